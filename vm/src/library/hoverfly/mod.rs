//! hoverfly's built-ins: 64-bit arithmetic, objects and streams.

use std::cell::RefCell;
use std::fmt;
use std::mem::take;

use rustc_hash::FxHashMap;

use super::{Library, Memory, Primitive as P, Shortcut, WordOp, World, builtins};
use crate::bytecode::Type;
use crate::fault::{self, Fault, Result};
use crate::value::{self, Value};
use hlc_math::Sink;

pub(super) const LIBRARY: Library = Library { tables: &[BUILTINS], notation: None };

builtins! {
    80 "hoverfly.add" [Any Any -> Int] "`a + b`, within 64 bits." => P::binary(|a, b| exact(a, b, i64::checked_add)).on_words(WordOp::Add);
    81 "hoverfly.sub" [Any Any -> Int] "`a - b`, within 64 bits." => P::binary(|a, b| exact(a, b, i64::checked_sub)).on_words(WordOp::Sub);
    82 "hoverfly.mul" [Any Any -> Int] "`a*b`, within 64 bits." => P::binary(|a, b| exact(a, b, i64::checked_mul)).on_words(WordOp::Mul);
    83 "hoverfly.div" [Any Any -> Int] "`a/b`, truncated, where `0/0` is 0." => P::binary(divide).on_words(WordOp::Quo);
    84 "hoverfly.neg" [Any -> Int] "`-a`, within 64 bits." => P::unary(|a| exact(Value::Word(0), a, i64::checked_sub)).on_words(WordOp::Neg);
    85 "hoverfly.nonzero" [Any -> Int] "`a/a`" => P::unary(|a| Ok(Value::Word((word(&a)? != 0).into()))).on_words(WordOp::Nonzero);
    86 "hoverfly.number" [Any Any -> Int] "`a`, which is the value of `#b`. It fails if that was never set."
        => P::binary(|value, name| word(&set(value, '#', &name)?).map(Value::Word)).with(Shortcut::Keep(Type::Int));
    87 "hoverfly.flag" [Any Any -> Int] "`b`, which is the value of `!a`. It fails if there is none."
        => P::binary(|name, value| word(&set(value, '!', &name)?).map(Value::Word));

    88 "hoverfly.new" [-> Any] "A new, empty object." => P::effect(|_, _| Ok(Object::default().into()));
    89 "hoverfly.string" [Any -> Any] "A new object with the string's bytes and then a 0." => P::effect(|_, a| string(&a[0]));
    90 "hoverfly.find" [Any Any -> Any] "The object's property, or `none`." => P::binary(|object, key| find(&object, &key));
    91 "hoverfly.get" [Any Any -> Any] "The object's property, which must exist." => P::binary(get);
    92 "hoverfly.put" [Any Any Any ->] "Set the object's property." => P::effect(put);
    93 "hoverfly.object" [Any -> Any] "`^a`, which must have been set." => P::effect(|world, a| object(world, &a[0]));
    94 "hoverfly.set_object" [Any Any ->] "`^a <= b`" => P::effect(set_object);
    95 "hoverfly.read" [Any -> Int] "`&a`" => P::effect(|world, a| read(world, word(&a[0])?));
    96 "hoverfly.write" [Any Any ->] "`&a <= b`" => P::effect(|world, a| write(world, word(&a[0])?, &a[1]));
}

/// The variables `^n`, which a program shares with all that it imports.
#[derive(Default)]
struct Objects(FxHashMap<i64, Value>);

impl Memory for Objects {}

#[derive(Default)]
struct Object(RefCell<FxHashMap<i64, Value>>);

impl Object {
    fn len(&self) -> usize {
        self.0.borrow().len()
    }

    fn of(value: &Value) -> Result<&Self> {
        value.as_object().ok_or_else(|| value.unexpected("an object"))
    }
}

/// Its depth counts as 0, since it is dropped by a loop and never printed or compared in depth.
impl value::Object for Object {
    fn kind(&self) -> &'static str {
        "an object"
    }

    fn write(&self, sink: &mut Sink) -> Result<()> {
        sink(&format!("<object of {}>", self.len()))
    }
}

/// Objects can hold themselves, so this must not look inside.
impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Object").field(&self.len()).finish()
    }
}

/// A loop, since a chain of objects can be millions long.
impl Drop for Object {
    fn drop(&mut self) {
        let is_foreign = |value: &Value| matches!(value, Value::Foreign(_));
        let mut orphans: Vec<Value> =
            take(self.0.get_mut()).into_values().filter(is_foreign).collect();
        while let Some(orphan) = orphans.pop() {
            if let Value::Foreign(foreign) = orphan
                && let Some(object) = foreign.get::<Self>().filter(|_| foreign.is_unshared())
            {
                orphans.extend(object.0.take().into_values().filter(is_foreign));
            }
        }
    }
}

impl From<Object> for Value {
    fn from(object: Object) -> Self {
        Self::from_object(object)
    }
}

fn word(value: &Value) -> Result<i64> {
    if let Value::Word(word) = *value {
        Ok(word)
    } else {
        Err(value.unexpected("a number of 64 bits"))
    }
}

fn exact(a: Value, b: Value, operation: fn(i64, i64) -> Option<i64>) -> Result<Value> {
    let result = operation(word(&a)?, word(&b)?).map(Value::Word);
    result.ok_or_else(|| Fault::value("overflow: the result does not fit in 64 signed bits"))
}

fn divide(a: Value, b: Value) -> Result<Value> {
    match (word(&a)?, word(&b)?) {
        (0, 0) => Ok(a),
        (_, 0) => Err(Fault::division_by_zero().with_hint("only 0 may be divided by 0")),
        _ => exact(a, b, i64::checked_div),
    }
}

/// The value of a variable, which must have one.
fn set(value: Value, sigil: char, name: &Value) -> Result<Value> {
    match (value, sigil) {
        (Value::None, '!') => {
            Err(Fault::value(format!("the flag !{} is not defined", word(name)?)))
        }
        (Value::None, _) => Err(Fault::value(format!("{sigil}{} was never set", word(name)?))),
        (value, _) => Ok(value),
    }
}

fn string(text: &Value) -> Result<Value> {
    let bytes = text.as_text()?.bytes().chain([0]).map(|byte| Value::Word(byte.into()));
    Ok(Object(RefCell::new((0..).zip(bytes).collect())).into())
}

fn find(object: &Value, key: &Value) -> Result<Value> {
    Ok(Object::of(object)?.0.borrow().get(&word(key)?).cloned().unwrap_or_default())
}

fn get(object: Value, key: Value) -> Result<Value> {
    match find(&object, &key)? {
        Value::None => Err(Fault::value(format!("the object has no property {}", word(&key)?))),
        value => Ok(value),
    }
}

fn put(_: &mut World, operands: &mut [Value]) -> Result<Value> {
    let value = take(&mut operands[2]);
    // Anything else could hide an object from the loop that drops them.
    if word(&value).is_err() {
        Object::of(&value)?;
    }
    let replaced = Object::of(&operands[0])?.0.borrow_mut().insert(word(&operands[1])?, value);
    drop(replaced);
    Ok(Value::None)
}

fn object(world: &mut World, name: &Value) -> Result<Value> {
    set(world.memory::<Objects>().0.get(&word(name)?).cloned().unwrap_or_default(), '^', name)
}

fn set_object(world: &mut World, operands: &mut [Value]) -> Result<Value> {
    Object::of(&operands[1])?;
    world.memory::<Objects>().0.insert(word(&operands[0])?, take(&mut operands[1]));
    Ok(Value::None)
}

fn wrong_stream(stream: i64, action: &str) -> Fault {
    Fault::value(format!("the stream &{stream} cannot be {action}"))
        .with_hint("&0 is read; &1 and &2 are written")
}

fn read(world: &mut World, stream: i64) -> Result<Value> {
    if stream != 0 {
        return Err(wrong_stream(stream, "read"));
    }
    Ok(Value::Word(world.read_byte()?.unwrap_or(0).into()))
}

fn write(world: &mut World, stream: i64, value: &Value) -> Result<Value> {
    if value.as_object::<Object>().is_some() {
        return Err(fault::unsupported(
            "opening a file or a socket, by giving a stream an object,",
        ));
    }
    let value = word(value)?;
    let byte = u8::try_from(value)
        .map_err(|_| Fault::value(format!("{value} is not a byte, from 0 to 255")));
    match stream {
        1 => world.write_bytes(&[byte?])?,
        2 => world.write_error(&[byte?])?,
        _ => return Err(wrong_stream(stream, "written")),
    }
    Ok(Value::None)
}
