//! The one table of opcodes. Encoding, verification, listings and the manual all follow it.

use super::Type::{self, Any, Bool, Int, List, Number, Polyn, Text};

/// What an instruction's operand means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OperandKind {
    Nothing,
    Immediate,
    Count,
    Constant,
    Slot,
    Global,
    Function,
    Builtin,
    Target,
}

/// What an instruction does to the stack. Types are listed with the top last.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Effect {
    Fixed {
        pops: &'static [Type],
        /// What it pushes before the next instruction, if it can go there.
        falls: Option<&'static [Type]>,
        /// What it pushes before its target, if it has one.
        jumps: Option<&'static [Type]>,
    },
    /// It depends on the operand. The text describes it for people.
    Varies(&'static str),
}

pub(crate) struct Entry {
    pub mnemonic: &'static str,
    pub operand: OperandKind,
    pub effect: Effect,
    pub meaning: &'static str,
}

macro_rules! effect {
    ($description:literal) => { Effect::Varies($description) };
    ($($pop:ident)* $(-> $($push:ident)*)? $(; jump $($carry:ident)*)?) => {
        Effect::Fixed {
            pops: &[$($pop),*],
            falls: effect!(@optional $(&[$($push),*])?),
            jumps: effect!(@optional $(&[$($carry),*])?),
        }
    };
    (@optional) => { None };
    (@optional $types:expr) => { Some($types) };
}

macro_rules! opcodes {
    ($($number:literal $name:ident $mnemonic:literal $operand:ident [$($effect:tt)*] $meaning:literal)*) => {
        /// An operation of the stack machine. Its number is its byte in a file.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[repr(u8)]
        pub enum Opcode {
            $(#[doc = $meaning] $name = $number,)*
        }

        impl Opcode {
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];

            pub(crate) fn from_byte(byte: u8) -> Option<Self> {
                match byte {
                    $($number => Some(Self::$name),)*
                    _ => None,
                }
            }

            pub(crate) fn entry(self) -> &'static Entry {
                match self {
                    $(Self::$name => &Entry {
                        mnemonic: $mnemonic,
                        operand: OperandKind::$operand,
                        effect: effect!($($effect)*),
                        meaning: $meaning,
                    },)*
                }
            }
        }
    };
}

opcodes! {
    0x01 Int         "int"            Immediate [-> Int]    "Push the operand."
    0x02 Const       "const"          Constant  ["→ c"]     "Push a constant of the pool."
    0x03 True        "true"           Nothing   [-> Bool]   "Push `true`."
    0x04 False       "false"          Nothing   [-> Bool]   "Push `false`."
    0x05 None        "none"           Nothing   [-> Any]    "Push the absence of a value."
    0x06 Pop         "pop"            Count     ["a₁ … aₙ →"] "Drop that many values."
    0x07 Dup         "dup"            Nothing   ["a → a a"] "Push the top value again."
    0x08 Load        "load"           Slot      ["→ v"]     "Push a parameter or a local."
    0x09 Store       "store"          Slot      ["v →"]     "Pop into a parameter or a local."
    0x0a LoadGlobal  "load.global"    Global    ["→ v"]     "Push a global."
    0x0b StoreGlobal "store.global"   Global    ["v →"]     "Pop into a global."

    0x10 Jump        "jump"           Target    [; jump]         "Go to the target."
    0x11 JumpIfTrue  "jump.true"      Target    [Bool -> ; jump] "Go to the target if the value is `true`."
    0x12 JumpIfFalse "jump.false"     Target    [Bool -> ; jump] "Go to the target if the value is `false`."
    0x13 ForEnter    "for.enter"      Target    [Int Int Int -> Int Int Int Int; jump]
        "Start a loop on a counter, a limit and a step: push the counter again, or drop all three and jump if it is past the limit. A step of 0 fails."
    0x14 ForNext     "for.next"       Target    [Int Int Int -> ; jump Int Int Int Int]
        "Add the step to the counter: push the counter again and jump, or drop all three if it is past the limit. A step of 0 counts as positive."
    0x15 Call        "call"           Function  ["a₁ … aₙ → r"] "Call a function on its arguments."
    0x16 Builtin     "builtin"        Builtin   ["a₁ … aₙ → r?"] "Call a built-in on its arguments."
    0x17 Return      "return"         Nothing   ["r"]       "Leave the function with the top value, and drop the rest of its stack."
    0x18 Fail        "fail"           Constant  []          "End the run with an error, whose message is the constant."
    0x19 JumpTable   "jump.table"     Count     ["a →"]     "Go to the `a`th of that many `jump`s that follow, counting from 0, or past them all if there is none. It fails unless `a` is an int."
    0x1a Function    "function"       Function  [Any -> Any]     "Make a function a value, whose label is `a`. It fails unless `a` is a string."
    0x1b Bind        "bind"           Nothing   [Any Any -> Any] "The function value `a`, with `b` fixed as its first free argument."
    0x1c CallValue   "call.value"     Count     ["f a₁ … aₙ → r"] "Call a function value on that many arguments. Missing ones are `none`; too many fail."

    0x20 AsInt       "as.int"         Nothing   [Any -> Int]   "Fail unless the value is an int."
    0x21 AsPolyn     "as.polyn"       Nothing   [Any -> Polyn] "Widen an int to a polyn; fail unless the value is one or the other."
    0x22 AsBool      "as.bool"        Nothing   [Any -> Bool]  "Fail unless the value is a bool."
    0x23 AsValue     "as.value"       Nothing   [Any -> Any]   "Fail if there is no value."
    0x24 IsInt       "is.int"         Nothing   [Any -> Bool]  "Whether the value is an int."
    0x25 IsPolyn     "is.polyn"       Nothing   [Any -> Bool]  "Whether the value is a polyn."
    0x26 IsBool      "is.bool"        Nothing   [Any -> Bool]  "Whether the value is a bool."
    0x27 Not         "not"            Nothing   [Bool -> Bool] "The other bool."
    0x28 AsAny       "as.any"         Nothing   [Any -> Any]   "Forget the value's type, so that paths with different types can meet."

    0x30 IntAdd      "int.add"        Nothing   [Int Int -> Int]  "`a + b`"
    0x31 IntSub      "int.sub"        Nothing   [Int Int -> Int]  "`a - b`"
    0x32 IntMul      "int.mul"        Nothing   [Int Int -> Int]  "`a*b`"
    0x33 IntDiv      "int.div"        Nothing   [Int Int -> Int]  "`a/b`, truncated toward zero."
    0x34 IntRem      "int.rem"        Nothing   [Int Int -> Int]  "The remainder with the sign of `a`."
    0x35 IntMod      "int.mod"        Nothing   [Int Int -> Int]  "The remainder with the sign of `b`."
    0x36 IntPow      "int.pow"        Nothing   [Int Int -> Int]  "`a^b`"
    0x37 IntGcd      "int.gcd"        Nothing   [Int Int -> Int]  "The greatest common divisor, which is not negative."
    0x38 IntNeg      "int.neg"        Nothing   [Int -> Int]      "`-a`"
    0x39 IntAbs      "int.abs"        Nothing   [Int -> Int]      "The magnitude."
    0x3a IntEq       "int.eq"         Nothing   [Int Int -> Bool] "`a == b`"
    0x3b IntNe       "int.ne"         Nothing   [Int Int -> Bool] "`a <> b`"
    0x3c IntLt       "int.lt"         Nothing   [Int Int -> Bool] "`a < b`"
    0x3d IntLe       "int.le"         Nothing   [Int Int -> Bool] "`a <= b`"
    0x3e IntGt       "int.gt"         Nothing   [Int Int -> Bool] "`a > b`"
    0x3f IntGe       "int.ge"         Nothing   [Int Int -> Bool] "`a >= b`"

    0x40 PolynAdd    "polyn.add"      Nothing   [Number Number -> Polyn] "`a + b`"
    0x41 PolynSub    "polyn.sub"      Nothing   [Number Number -> Polyn] "`a - b`"
    0x42 PolynMul    "polyn.mul"      Nothing   [Number Number -> Polyn] "`a*b`"
    0x43 PolynDiv    "polyn.div"      Nothing   [Number Number -> Polyn] "`a/b`, where `b` has exactly one term."
    0x44 PolynScale  "polyn.scale"    Nothing   [Int Polyn -> Polyn]     "Each coefficient of `b` times `a`."
    0x45 PolynMonomial "polyn.monomial" Nothing [Int Int -> Polyn]       "`a*x^b`"
    0x46 PolynPow    "polyn.pow"      Nothing   [Polyn Int -> Polyn]     "`a^b`, where `a` has one term at most unless `b` is 0 or 1."
    0x47 PolynEval   "polyn.eval"     Nothing   [Polyn Int -> Int]       "`a[b]`: the value at `b`, without the negative powers."
    0x48 PolynNeg    "polyn.neg"      Nothing   [Polyn -> Polyn]         "`-a`"
    0x49 PolynNext   "polyn.next"     Target    [Polyn Int -> Polyn Int Polyn; jump]
        "Advance a cursor, which starts at 0, and push the polyn's next highest term, or drop both and jump if there is none."

    0x50 Add         "add"            Nothing   [Any Any -> Any]  "`a + b`, on ints or polyns."
    0x51 Sub         "sub"            Nothing   [Any Any -> Any]  "`a - b`, on ints or polyns."
    0x52 Mul         "mul"            Nothing   [Any Any -> Any]  "`a*b`, on ints or polyns."
    0x53 Div         "div"            Nothing   [Any Any -> Any]  "`a/b`, on ints or polyns."
    0x54 Pow         "pow"            Nothing   [Any Any -> Any]  "`a^b`, on an int or a polyn and an int."
    0x55 Eval        "eval"           Nothing   [Any Any -> Int]  "`a[b]`, on an int or a polyn and an int."
    0x56 Neg         "neg"            Nothing   [Any -> Any]      "`-a`, on an int or a polyn."
    0x57 Plus        "plus"           Nothing   [Any -> Any]      "`+a`: fail unless the value is an int or a polyn."
    0x5a Eq          "eq"             Nothing   [Any Any -> Bool] "`a == b`, on two numbers, bools, strings or lists."
    0x5b Ne          "ne"             Nothing   [Any Any -> Bool] "`a <> b`, on two numbers, bools, strings or lists."
    0x5c Lt          "lt"             Nothing   [Any Any -> Bool] "`a < b`, on two numbers, strings or lists."
    0x5d Le          "le"             Nothing   [Any Any -> Bool] "`a <= b`, on two numbers, strings or lists."
    0x5e Gt          "gt"             Nothing   [Any Any -> Bool] "`a > b`, on two numbers, strings or lists."
    0x5f Ge          "ge"             Nothing   [Any Any -> Bool] "`a >= b`, on two numbers, strings or lists."

    // These are in the format from its version 2 on.
    0x60 AsList      "as.list"        Nothing   [Any -> List]     "Fail unless the value is a list."
    0x61 AsText      "as.string"      Nothing   [Any -> Text]     "Fail unless the value is a string."
    0x62 IsList      "is.list"        Nothing   [Any -> Bool]     "Whether the value is a list."
    0x63 IsText      "is.string"      Nothing   [Any -> Bool]     "Whether the value is a string."
    0x64 ListNew     "list.new"       Count     ["a₁ … aₙ → list"] "Make a list of that many values."
    0x65 ListLength  "list.length"    Nothing   [List -> Int]     "The number of items."
    0x66 ListGet     "list.get"       Nothing   [List Any -> Any] "The item at the index `b`, counting from 1. It fails if there is none."
    0x67 ListSet     "list.set"       Count     ["i₁ … iₙ e v → list"] "`v` after `v[i₁]…[iₙ] = e`, for that many indices. It fails unless that is an item of a list."
    0x68 ListAppend  "list.append"    Nothing   [List Any -> List] "The list `a`, with `b` at its end."
    0x69 Item        "item"           Nothing   [Any Any -> Any]  "`a[b]`: an item of a list, a character of a string, or what `eval` gives."
    0x6a ItemNext    "item.next"      Target    [Any Int -> Any Int Any; jump]
        "As `polyn.next`, for the items of a list, the characters of a string, or the terms of an int or a polyn."
}

impl Opcode {
    /// Whether the operand is the index of an instruction to jump to.
    pub fn has_target(self) -> bool {
        self.entry().operand == OperandKind::Target
    }

    /// Whether the next instruction can run after this one.
    pub fn falls_through(self) -> bool {
        self != Self::Return && !matches!(self.entry().effect, Effect::Fixed { falls: None, .. })
    }
}

impl Effect {
    /// Such as `int int → bool`.
    pub fn describe(self) -> String {
        let list = |types: &[Type]| types.iter().map(|each| format!("{each} ")).collect::<String>();
        let text = match self {
            Self::Varies(text) => text.into(),
            Self::Fixed { pops, falls: Some(falls), jumps: Some(jumps) } if falls != jumps => {
                let side = |types| Some(list(types)).filter(|text| !text.is_empty());
                let [falls, jumps] = [falls, jumps].map(|s| side(s).unwrap_or("nothing ".into()));
                format!("{}→ {falls}or, on a jump, {jumps}", list(pops))
            }
            Self::Fixed { pops, falls: Some(falls), .. } => {
                format!("{}→ {}", list(pops), list(falls))
            }
            Self::Fixed { pops, .. } => list(pops),
        };
        text.trim_end().into()
    }
}
