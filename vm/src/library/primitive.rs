//! An operation as the machine sees it: a function, and promises that let it be run faster.

use std::cmp::Ordering;

use super::World;
use crate::bytecode::Type;
use crate::fault::Result;
use crate::value::Value;

/// An operation on values, and what the machine may assume about it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Primitive {
    pub run: Run,
    pub shortcut: Shortcut,
    pub reach: Reach,
    pub quick: Option<Quick>,
    /// It can take long even on short operands, so it is never folded.
    pub is_costly: bool,
}

/// A way to the result of a primitive of one or two operands, for the commonest values. It only looks at them, has no
/// effect and cannot fail. It gives `none` to leave the case to [`Primitive::run`]. A missing second operand is `none`.
pub(crate) type Quick = fn(&Value, &Value) -> Value;

/// The operands on which a [`Shortcut`]'s sum, product, square or remainder is HL's own. Within it,
/// several operations may be done as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    Words,
    Ints,
    Polyns,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Run {
    Unary(fn(Value) -> Result<Value>),
    Binary(fn(Value, Value) -> Result<Value>),
    /// These two need the world too. They are never folded.
    StatefulUnary(fn(&mut World, Value) -> Result<Value>),
    Stateful(fn(&mut World, Value, Value) -> Result<Value>),
    /// It has an effect, or another number of operands. It is never folded.
    Effect(fn(&mut World, &mut [Value]) -> Result<Value>),
}

/// A promise that lets the machine skip [`Primitive::run`]. This is how every language gets the
/// fast path without the dispatch loop knowing of any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shortcut {
    None,
    /// Where the operation on words gives a result, that is the primitive's.
    Word(WordOp),
    /// An operation on the bits of words. Only native code has a form of its own for these.
    Bits(BitOp),
    /// Where an operand is a polyn, it is this operation.
    Polyn(WordOp),
    /// On two words it gives a bool by this comparison.
    Compare(Comparison),
    /// It returns its first operand unchanged, if the type accepts that. This promises nothing of
    /// `none`, nor for the type int of an int that is not a word.
    Keep(Type),
    /// On a bool, it gives 0 or 1.
    Count,
    /// On a bool, it gives the other.
    Not,
    /// On a polyn and a word `n`, it keeps the terms below `x^n`.
    Truncate,
    /// On a list, it gives the number of items.
    Length,
    /// On a list and the index of one of its items, it gives that item.
    Item,
    /// On a list and a value, it gives the list with the value at its end.
    Append,
    /// On indices, a value and a list, it is `list.set` where that does not fail.
    SetItem,
    /// On a list and two words, it is HL's `slice`.
    Slice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordOp {
    Add,
    Sub,
    Mul,
    /// The quotient truncated toward zero, and its remainder.
    Quo,
    Rem,
    /// The remainder that is not negative, for a positive divisor.
    Mod,
    /// For an exponent that is not negative.
    Pow,
    Gcd,
    Min,
    Max,
    /// The quotient, where the division is exact.
    ExactQuo,
    /// The quotient rounded down, for a positive divisor.
    FloorQuo,
    Neg,
    Abs,
    /// The operand, where it fits 32 signed bits.
    Narrow,
    /// 0 for 0, and otherwise 1.
    Nonzero,
}

impl WordOp {
    /// The result, where a [`Shortcut`] promises one. An operation on one operand ignores `b`.
    #[inline(always)]
    pub fn apply(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Self::Add => a.checked_add(b),
            Self::Sub => a.checked_sub(b),
            Self::Mul => a.checked_mul(b),
            Self::Quo => a.checked_div(b),
            Self::Rem => a.checked_rem(b),
            Self::Mod => (b > 0).then(|| a.rem_euclid(b)),
            Self::Pow => a.checked_pow(b.try_into().ok()?),
            Self::Gcd => hlc_math::word_gcd(a, b).try_into().ok(),
            Self::Min => Some(a.min(b)),
            Self::Max => Some(a.max(b)),
            Self::ExactQuo => (a.checked_rem(b)? == 0).then(|| a / b),
            Self::FloorQuo => (b > 0).then(|| a.div_euclid(b)),
            Self::Neg => a.checked_neg(),
            Self::Abs => a.checked_abs(),
            Self::Narrow => i32::try_from(a).ok().map(i64::from),
            Self::Nonzero => Some(i64::from(a != 0)),
        }
    }
}

/// The last three are for a second operand from 0 to 62.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BitOp {
    And,
    Or,
    Xor,
    ShiftLeft,
    /// For a first operand that is not negative.
    ShiftRight,
    /// The bit that stands for that power of two, in two's complement.
    Test,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl Comparison {
    pub const ALL: [Self; 6] = [Self::Eq, Self::Ne, Self::Lt, Self::Le, Self::Gt, Self::Ge];

    #[inline(always)]
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Eq => order.is_eq(),
            Self::Ne => order.is_ne(),
            Self::Lt => order.is_lt(),
            Self::Le => order.is_le(),
            Self::Gt => order.is_gt(),
            Self::Ge => order.is_ge(),
        }
    }

    pub fn negated(self) -> Self {
        [Self::Ne, Self::Eq, Self::Ge, Self::Gt, Self::Le, Self::Lt][self as usize]
    }

    /// The comparison that says the same of swapped operands.
    pub fn mirrored(self) -> Self {
        [Self::Eq, Self::Ne, Self::Gt, Self::Ge, Self::Lt, Self::Le][self as usize]
    }
}

impl Primitive {
    const fn new(run: Run) -> Self {
        Self { run, shortcut: Shortcut::None, reach: Reach::Words, quick: None, is_costly: false }
    }

    pub(super) const fn costly(self) -> Self {
        Self { is_costly: true, ..self }
    }

    pub(super) const fn unary(run: fn(Value) -> Result<Value>) -> Self {
        Self::new(Run::Unary(run))
    }

    pub(super) const fn binary(run: fn(Value, Value) -> Result<Value>) -> Self {
        Self::new(Run::Binary(run))
    }

    pub(super) const fn stateful_unary(run: fn(&mut World, Value) -> Result<Value>) -> Self {
        Self::new(Run::StatefulUnary(run))
    }

    pub(super) const fn stateful(run: fn(&mut World, Value, Value) -> Result<Value>) -> Self {
        Self::new(Run::Stateful(run))
    }

    pub(super) const fn effect(run: fn(&mut World, &mut [Value]) -> Result<Value>) -> Self {
        Self::new(Run::Effect(run))
    }

    pub(super) const fn with(self, shortcut: Shortcut) -> Self {
        Self { shortcut, ..self }
    }

    pub(super) const fn quickly(self, quick: Quick) -> Self {
        Self { quick: Some(quick), ..self }
    }

    pub(super) const fn reaching(self, reach: Reach) -> Self {
        Self { reach, ..self }
    }

    pub(super) const fn on_bits(self, operation: BitOp) -> Self {
        self.with(Shortcut::Bits(operation))
    }

    pub(super) const fn on_words(self, operation: WordOp) -> Self {
        self.with(Shortcut::Word(operation))
    }
}
