//! The built-ins that no one language owns.

use super::{Library, Primitive as P, Shortcut, World, builtins};
use crate::bytecode::Type;
use crate::fault::Result;
use crate::value::Value;

pub(super) const LIBRARY: Library = Library { tables: &[BUILTINS], notation: None };

builtins! {
    0 "print" [Any ->] "Write the value, as HL does." => P::effect(|world, a| world.print(&a[0]));
    1 "newline" [->] "End the line." => P::effect(|world, _| world.print_text("\n"));
    2 "echo" [Any ->] "Write the value on a line, if there is one." => P::effect(echo);
    3 "or_else" [Any Any -> Any] "The first value, or the second if the first is `none`."
        => P::binary(|a, b| Ok(if a == Value::None { b } else { a })).with(Shortcut::Keep(Type::Any));
    4 "is_value" [Any -> Bool] "Whether the value is anything but `none`." => P::unary(|a| Ok((a != Value::None).into()));
}

fn echo(world: &mut World, operands: &mut [Value]) -> Result<Value> {
    match &operands[0] {
        Value::None => Ok(Value::None),
        value => world.print_result(|sink| value.write(sink)),
    }
}
