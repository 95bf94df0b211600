//! A program as the machine holds it in memory. None of this reaches a file.
//!
//! It is three-address code, as in a register machine: an operation names the slots that it reads
//! and the one that it writes. That takes fewer operations than pushing and popping does. See Shi,
//! Casey, Ertl and Gregg, Virtual Machine Showdown: Stack Versus Registers, 2008.
//!
//! A *frame* is a row of slots: the function's variables, then one for each depth of its stack. The
//! top level's frame starts with the globals. A callee's frame starts at its first argument, so a
//! call copies nothing.

use super::passes::liveness::GlobalUses;
use crate::bytecode::Type;
use crate::library::Primitive;
use crate::value::{Notation, Value};

/// Where an operation gets a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operand {
    /// A slot that is read again later.
    Copy(u32),
    /// A slot that is not: its value is moved out, so that it can be updated in place.
    Take(u32),
    Constant(u32),
    /// A list in a global, which a function looks into where it is. The second is its last use.
    Global(u32),
    TakeGlobal(u32),
}

impl Operand {
    pub fn slot(self) -> Option<u32> {
        match self {
            Self::Copy(slot) | Self::Take(slot) => Some(slot),
            _ => None,
        }
    }
}

/// `to` is the slot written, and `target` the index of the operation to go to. An operation on
/// several values finds them in consecutive slots from `first`.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    Move {
        to: u32,
        from: Operand,
    },
    Unary {
        primitive: &'static Primitive,
        to: u32,
        a: Operand,
    },
    Binary {
        primitive: &'static Primitive,
        to: u32,
        a: Operand,
        b: Operand,
        /// It does the `as.int` that follows it too, which then costs a handler of words nothing.
        as_int: bool,
    },
    /// `list[index] = value` or `list[outer][index] = value`, in the variable that `list` names.
    SetItem {
        primitive: &'static Primitive,
        list: Operand,
        outer: Option<Operand>,
        index: Operand,
        value: Operand,
    },
    /// Drops what the result of the call after it will replace.
    Vacate,
    /// Leaves its result, if any, in `first`.
    Effect {
        primitive: &'static Primitive,
        first: u32,
        count: u32,
    },
    Release {
        first: u32,
        count: u32,
    },
    GetGlobal {
        to: u32,
        global: u32,
        take: bool,
    },
    SetGlobal {
        global: u32,
        from: Operand,
    },
    Jump {
        target: u32,
    },
    Branch {
        condition: Operand,
        when: bool,
        target: u32,
    },
    /// Each of the `count` operations after it is a jump.
    Switch {
        index: Operand,
        count: u32,
    },
    ForEnter {
        first: u32,
        target: u32,
    },
    ForNext {
        first: u32,
        target: u32,
    },
    /// A step of `foreach`. It jumps if whether there is an item equals `when`.
    NextItem {
        first: u32,
        when: bool,
        target: u32,
    },
    Call {
        routine: u32,
        first: u32,
    },
    /// The function is in `first`, and `count` arguments follow it.
    CallValue {
        first: u32,
        count: u32,
    },
    /// Releases the first `occupied` slots, and leaves the value in slot 0.
    Return {
        value: Operand,
        occupied: u32,
    },
    /// Returns from the top level.
    Halt,
    Fail {
        message: u32,
    },
}

impl Op {
    pub fn target_mut(&mut self) -> Option<&mut u32> {
        match self {
            Self::Jump { target }
            | Self::Branch { target, .. }
            | Self::ForEnter { target, .. }
            | Self::ForNext { target, .. }
            | Self::NextItem { target, .. } => Some(target),
            _ => None,
        }
    }

    pub fn target(mut self) -> Option<u32> {
        self.target_mut().copied()
    }

    pub fn destination_mut(&mut self) -> Option<&mut u32> {
        match self {
            Self::Move { to, .. }
            | Self::Unary { to, .. }
            | Self::Binary { to, .. }
            | Self::GetGlobal { to, .. } => Some(to),
            _ => None,
        }
    }

    pub fn destination(mut self) -> Option<u32> {
        self.destination_mut().copied()
    }

    /// In the order that they are read. The variable of a `SetItem` is not among them.
    pub fn operands_mut(&mut self) -> [Option<&mut Operand>; 3] {
        match self {
            Self::Binary { a, b, .. } => [Some(a), Some(b), None],
            Self::SetItem { outer, index, value, .. } => [outer.as_mut(), Some(index), Some(value)],
            Self::Move { from: a, .. }
            | Self::Unary { a, .. }
            | Self::SetGlobal { from: a, .. }
            | Self::Branch { condition: a, .. }
            | Self::Switch { index: a, .. }
            | Self::Return { value: a, .. } => [Some(a), None, None],
            _ => [None, None, None],
        }
    }

    pub fn falls_through(&self) -> bool {
        !matches!(self, Self::Jump { .. } | Self::Return { .. } | Self::Halt | Self::Fail { .. })
    }
}

/// Where a function's operations are, and what its frame needs.
#[derive(Debug)]
pub(super) struct Routine {
    pub start: u32,
    pub parameters: u32,
    /// How many slots come before the stack's.
    pub variables: u32,
    pub frame: u32,
    /// The locals that may be read before they are written, which a call must give a value.
    pub unassigned: Vec<(u32, Type)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Fused,
    /// One operation for each instruction, with the whole stack in its slots after each.
    Literal,
}

#[derive(Debug)]
pub(super) struct Code {
    pub style: Style,
    pub notation: &'static Notation,
    pub ops: Vec<Op>,
    /// For each operation, the index of its instruction within its function.
    pub origins: Vec<u32>,
    /// For each operation of literal code, the depth of the stack before it.
    pub depths: Vec<u32>,
    pub routines: Vec<Routine>,
    /// The module's pool, and then the values that instructions hold themselves.
    pub constants: Vec<Value>,
    pub global_uses: GlobalUses,
}

impl Code {
    /// The function and the instruction that an operation comes from.
    pub fn origin(&self, pc: usize) -> (usize, usize) {
        let function = self.routines.partition_point(|routine| routine.start as usize <= pc) - 1;
        (function, self.origins[pc] as usize)
    }

    pub fn ops_of(&self, function: usize) -> std::ops::Range<usize> {
        let end =
            self.routines.get(function + 1).map_or(self.ops.len(), |next| next.start as usize);
        self.routines[function].start as usize..end
    }

    /// A loop's `body` starts by moving a value from `slot` into the loop's variable, which the step
    /// can do as well. Gives the slot that the step then writes, and where it goes on.
    pub fn loop_body(&self, slot: u32, body: u32) -> (u32, u32) {
        match self.ops[body as usize] {
            Op::Move { to, from } if from == Operand::Take(slot) => (to, body + 1),
            _ => (slot, body),
        }
    }

    pub fn constant(&self, operand: Operand) -> Option<&Value> {
        if let Operand::Constant(index) = operand {
            Some(&self.constants[index as usize])
        } else {
            None
        }
    }
}
