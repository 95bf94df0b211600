//! The shape of the code: its loops, and which of its operations are compiled together.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::profile::Profile;
use crate::exec::op::{Code, Op, Operand};
use crate::library::{Shortcut, WordOp};

/// The most operations of a function whose code is put in place of a call of it.
const LONGEST_INLINED: usize = 32;

/// For each operation that a jump goes back to, the end of the last such jump.
pub(super) struct Loops(FxHashMap<usize, usize>);

impl Loops {
    pub fn of(code: &Code) -> Self {
        let back_jumps = code.ops.iter().enumerate().filter_map(|(pc, op)| {
            let target = op.target().filter(|&target| target as usize <= pc)?;
            let start = match *op {
                Op::ForNext { first, .. } => code.loop_body(first + 3, target).1,
                Op::NextItem { first, when: true, .. } => code.loop_body(first + 2, target).1,
                _ => target,
            };
            Some((start as usize, pc + 1))
        });
        Self(back_jumps.collect())
    }

    pub fn starting_at(&self, pc: usize) -> Option<Range<usize>> {
        self.0.get(&pc).map(|&end| pc..end)
    }

    /// The outermost loop that the operation is in.
    pub fn around(&self, pc: usize) -> Range<usize> {
        let loops = self.0.iter().map(|(&start, &end)| start..end);
        loops.filter(|body| body.contains(&pc)).min_by_key(|body| body.start).unwrap_or_default()
    }

    /// Whether a function is so short and straight that its code is worth repeating for each call.
    pub fn suits_inlining(&self, code: &Code, function: usize) -> bool {
        let mut ops = code.ops_of(function);
        ops.len() <= LONGEST_INLINED
            && code.routines[function].unassigned.is_empty()
            && ops.all(|pc| !self.0.contains_key(&pc))
    }
}

/// The operations of one function that have been reached, and can be from the `roots`. They are in order.
pub(super) fn region(code: &Code, profile: &Profile, roots: &[usize]) -> Vec<usize> {
    let (mut found, mut waiting) = (BTreeSet::new(), roots.to_vec());
    while let Some(pc) = waiting.pop() {
        if profile.is_reached(pc) && found.insert(pc) {
            waiting.extend(successors(code, pc));
        }
    }
    found.into_iter().collect()
}

/// Where `general` can go on after an operation, within its function.
pub(super) fn successors(code: &Code, pc: usize) -> impl Iterator<Item = usize> + use<> {
    let op = &code.ops[pc];
    let following = match (op, op.shortcut()) {
        (&Op::Switch { count, .. }, _) => count as usize + 1,
        (_, Shortcut::Word(WordOp::Mul) | Shortcut::Polyn(WordOp::Mul))
            if matches!(code.ops[pc + 1], Op::Binary { .. }) =>
        {
            code.longest_chain(pc).max(2)
        }
        _ => code.longest_chain(pc).max(op.falls_through().into()),
    };
    (pc + 1..).take(following).chain(op.target().map(|target| target as usize))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Read,
    Write,
}

/// The slots and globals that an operation reads one by one, and then those that it writes. Each is
/// named as a `Copy` or a `Global`.
pub(super) fn mentions(op: &Op) -> impl Iterator<Item = (Operand, Use)> + use<> {
    let (mut op, slot) = (*op, |slot| Some(Operand::Copy(slot)));
    let (read, written) = match op {
        Op::GetGlobal { to, global, .. } => ([Some(Operand::Global(global)), None, None], slot(to)),
        Op::SetGlobal { global, .. } => ([None; 3], Some(Operand::Global(global))),
        Op::SetItem { list, .. } => ([Some(list), None, None], None),
        Op::ForEnter { first, .. } | Op::ForNext { first, .. } => {
            ([first, first + 1, first + 2].map(slot), slot(first + 3))
        }
        Op::NextItem { first, .. } => ([slot(first), slot(first + 1), None], slot(first + 2)),
        Op::Effect { first, .. } | Op::Call { first, .. } | Op::CallValue { first, .. } => {
            ([None; 3], slot(first))
        }
        _ => ([None; 3], op.destination().and_then(slot)),
    };
    let read = read.into_iter().chain(op.operands_mut().map(|operand| operand.copied()));
    let uses = read.map(|operand| (operand, Use::Read)).chain([(written, Use::Write)]);
    uses.filter_map(|(operand, how)| match operand? {
        Operand::Copy(slot) | Operand::Take(slot) => Some((Operand::Copy(slot), how)),
        Operand::Global(global) | Operand::TakeGlobal(global) => {
            Some((Operand::Global(global), how))
        }
        Operand::Constant(_) => None,
    })
}
