//! What is known of each slot at one point of the native code.
//!
//! This is what spares the tests of tags, and keeps words in registers. Outside tight loops, a variable is
//! stored as soon as it is assigned, so its register is only a copy. A value on the stack is *dirty*: it is not written to its slot
//! until something needs it there, and most never are.

use std::collections::BTreeMap;

use cranelift_codegen::ir::Value as Register;

use crate::exec::tiers::native::bounds::Bounds;
use crate::value::{Form, tag};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    /// Counted from the start of the compiled function's frame.
    Slot(u32),
    Global(u32),
}

/// A word, or a bool as 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scalar {
    Word,
    Bool,
}

impl Scalar {
    pub fn tag(self) -> i64 {
        if self == Self::Word { tag::WORD } else { tag::BOOL }
    }
}

/// The address of a list's first item, and how many it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct View {
    pub form: Form,
    pub items: Register,
    pub count: Register,
}

impl View {
    /// No machine has the memory for more.
    pub const COUNTS: Bounds = Bounds::new(0, 1 << 60);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fact {
    /// The slot holds something that owns no memory.
    Plain,
    /// The slot owns no memory, and nothing will read it. It may still be known to have a scalar's tag.
    Dead(Option<Scalar>),
    /// The slot holds a scalar, which is in no register.
    Resting(Scalar, Bounds),
    /// The value is in the slot and in the register.
    Stored(Scalar, Register),
    /// The value is in the register alone, and the slot owns no memory.
    Owed(Scalar, Register),
    /// The slot holds a list.
    List(Register, Option<View>),
    /// The value is a list that is not counted as an owner yet, and the slot owns no memory. Some
    /// other slot keeps the list alive, so this must be stored before any list is changed or released.
    Borrowed(Register, Option<View>),
}

impl Fact {
    pub fn scalar(self) -> Option<Scalar> {
        match self {
            Self::Resting(scalar, _) | Self::Stored(scalar, _) | Self::Owed(scalar, _) => {
                Some(scalar)
            }
            _ => None,
        }
    }

    /// The scalar whose tag the slot is known to have.
    pub fn slot_tag(self) -> Option<Scalar> {
        if let Self::Dead(scalar) = self {
            scalar
        } else {
            self.scalar().filter(|_| self.is_in_slot())
        }
    }

    pub fn list(self) -> Option<(Register, Option<View>)> {
        if let Self::List(list, view) | Self::Borrowed(list, view) = self {
            Some((list, view))
        } else {
            None
        }
    }

    /// Whether its slot can be overwritten with nothing to release.
    pub fn leaves_slot_plain(self) -> bool {
        !matches!(self, Self::List(..))
    }

    pub fn is_in_slot(self) -> bool {
        !matches!(self, Self::Owed(..) | Self::Borrowed(..))
    }

    /// Its registers, in a fixed order.
    pub fn registers_mut(&mut self) -> Vec<&mut Register> {
        match self {
            Self::Plain | Self::Dead(_) | Self::Resting(..) => Vec::new(),
            Self::Stored(_, payload) | Self::Owed(_, payload) => vec![payload],
            Self::List(list, view) | Self::Borrowed(list, view) => {
                let viewed = view.iter_mut().flat_map(|view| [&mut view.items, &mut view.count]);
                [list].into_iter().chain(viewed).collect()
            }
        }
    }

    /// What can be made to hold where two paths meet, without a guard. Its registers mean nothing yet.
    pub fn meet(self, other: Self) -> Option<Self> {
        use Fact::*;
        let view =
            |a: Option<View>, b: Option<View>| a.filter(|a| b.is_some_and(|b| a.form == b.form));
        Some(match (self, other) {
            // What is dead on one path is dead where they meet.
            (Dead(_), rest) | (rest, Dead(_)) if rest.leaves_slot_plain() => {
                Dead(self.slot_tag().filter(|_| self.slot_tag() == other.slot_tag()))
            }
            (Resting(a, first), Resting(b, second)) if a == b => Resting(a, first.or(second)),
            (dirty @ Owed(kind, _), rest) | (rest, dirty @ Owed(kind, _))
                if rest.scalar() == Some(kind) =>
            {
                dirty
            }
            (stored @ Stored(kind, _), rest) | (rest, stored @ Stored(kind, _))
                if rest.scalar() == Some(kind) =>
            {
                stored
            }
            (Borrowed(list, a), Borrowed(_, b)) => Borrowed(list, view(a, b)),
            (List(list, a) | Borrowed(list, a), List(_, b) | Borrowed(_, b)) => {
                List(list, view(a, b))
            }
            _ if self.list().is_none() && other.list().is_none() => Plain,
            _ => return None,
        })
    }
}

/// A place that has no fact holds any value.
pub(super) type Facts = BTreeMap<Place, Fact>;
