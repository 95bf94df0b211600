//! Finds the last use of each variable, so that the value can be moved and updated in place.
//!
//! A variable is *live* at a point if some path from there reads it before writing it. That is
//! found by the usual backward data-flow analysis: what is live before an operation is what it
//! reads, and what is live after it but for what it writes. Passes over the function repeat until
//! nothing changes, which takes a few more than its loops nest deep. A call counts as reading the
//! globals that its callee may use. Leaving a last use unmarked only costs a copy, so the analysis
//! may stop early. See Aho, Lam, Sethi and Ullman, Compilers, section 9.2.5.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::op::{Op, Operand};
use crate::bytecode::{Module, Opcode};

/// Variables are followed this many at a time, one bit each.
type Set = u128;

/// How many operations may be visited for each one in the function. The analysis only saves
/// copies, so in a huge function it stops after the variables that loops use most.
const VISITS_PER_OP: usize = 16;
const FREE_VISITS: usize = 1 << 14;

/// Which globals a call may use. Globals whose indices are 64 apart share a bit, which at worst
/// costs a copy.
pub(super) struct GlobalUses {
    by_function: Vec<u64>,
    /// For a call whose function is not known.
    by_any: u64,
}

impl GlobalUses {
    pub fn of(module: &Module) -> Self {
        let mut by_function = vec![0u64; module.functions.len()];
        let mut callers = vec![Vec::new(); module.functions.len()];
        let mut call_values = Vec::new();
        for (index, function) in module.functions.iter().enumerate().skip(1) {
            for instruction in function.code.iter() {
                match instruction.opcode {
                    Opcode::LoadGlobal | Opcode::StoreGlobal => {
                        by_function[index] |= 1 << (instruction.operand % 64)
                    }
                    Opcode::Call => callers[instruction.operand as usize].push(index),
                    Opcode::CallValue => call_values.push(index),
                    _ => {}
                }
            }
        }
        let by_any = by_function.iter().fold(0, |all, uses| all | uses);
        call_values.into_iter().for_each(|index| by_function[index] = by_any);
        let mut changed: Vec<usize> = (0..by_function.len()).collect();
        while let Some(callee) = changed.pop() {
            for &caller in &callers[callee] {
                if by_function[callee] & !by_function[caller] != 0 {
                    by_function[caller] |= by_function[callee];
                    changed.push(caller);
                }
            }
        }
        Self { by_function, by_any }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Variable {
    Slot(u32),
    /// A global, seen from a function. For the top level it is a slot.
    Global(u32),
}

/// Turns each last `Copy` in `ops[start..]` into a `Take`. The first `variables` slots are
/// variables; at the top level, the first `globals` of those are globals.
///
/// Returns the slots that are known to be written before they are read.
pub(super) fn mark_last_uses(
    ops: &mut [Op],
    start: usize,
    variables: u32,
    globals: Option<u32>,
    uses: &GlobalUses,
) -> FxHashSet<u32> {
    let ops = &mut ops[start..];
    let mut budget = FREE_VISITS + VISITS_PER_OP * ops.len();
    let mut assigned = FxHashSet::default();
    for group in by_importance(ops, start, variables).chunks(Set::BITS as usize) {
        let bits: FxHashMap<Variable, Set> =
            (0..).zip(group).map(|(bit, &place)| (place, 1 << bit)).collect();
        let mut global_bits = [0; 64];
        for (place, bit) in &bits {
            match *place {
                Variable::Slot(slot) if slot >= globals.unwrap_or(0) => {}
                Variable::Slot(global) | Variable::Global(global) => {
                    global_bits[global as usize % 64] |= bit
                }
            }
        }
        let analysis = Analysis { bits, global_bits, uses, start };
        let Some(live) = analysis.solve(ops, &mut budget) else { break };
        for (index, op) in ops.iter_mut().enumerate() {
            analysis.step_back(op, analysis.live_after(op, index, &live));
        }
        assigned.extend(group.iter().filter_map(|place| match *place {
            Variable::Slot(slot) if live[0] & analysis.bits[place] == 0 => Some(slot),
            _ => None,
        }));
    }
    assigned
}

/// The places that the operations use, with those that loops use most at the front.
fn by_importance(ops: &[Op], start: usize, variables: u32) -> Vec<Variable> {
    let mut weights = FxHashMap::<Variable, u64>::default();
    let mut loop_start = usize::MAX;
    for (index, mut op) in ops.iter().copied().enumerate().rev() {
        if let Some(target) = op.target().map(|target| target as usize - start) {
            loop_start = loop_start.min(if target <= index { target } else { usize::MAX });
        }
        let mut mention = |place| {
            *weights.entry(place).or_default() += if loop_start <= index { 1 << 20 } else { 1 };
        };
        if let Op::GetGlobal { global, .. } | Op::SetGlobal { global, .. } = op {
            mention(Variable::Global(global));
        }
        let [a, b] = op.operands_mut().map(|operand| operand?.slot());
        let slots = [a, b, op.destination()].into_iter().flatten();
        slots.filter(|&slot| slot < variables).map(Variable::Slot).for_each(mention);
    }
    let mut places: Vec<Variable> = weights.keys().copied().collect();
    places.sort_by_cached_key(|place| (Reverse(weights[place]), *place));
    places
}

struct Analysis<'a> {
    bits: FxHashMap<Variable, Set>,
    /// For each bit of `GlobalUses`, the places that it stands for.
    global_bits: [Set; 64],
    uses: &'a GlobalUses,
    start: usize,
}

impl Analysis<'_> {
    fn globals(&self, mut uses: u64) -> Set {
        let mut places = 0;
        while uses != 0 {
            places |= self.global_bits[uses.trailing_zeros() as usize];
            uses &= uses - 1;
        }
        places
    }

    /// The places that are live before each operation, unless the budget runs out first.
    fn solve(&self, ops: &[Op], budget: &mut usize) -> Option<Vec<Set>> {
        let mut live = vec![0; ops.len()];
        loop {
            *budget = budget.checked_sub(ops.len())?;
            let mut changed = false;
            for (index, mut op) in ops.iter().copied().enumerate().rev() {
                let after = self.live_after(&op, index, &live);
                let before = self.step_back(&mut op, after);
                changed |= std::mem::replace(&mut live[index], before) != before;
            }
            if !changed {
                return Some(live);
            }
        }
    }

    fn live_after(&self, op: &Op, index: usize, live: &[Set]) -> Set {
        let on_jump = op.target().map_or(0, |target| live[target as usize - self.start]);
        match op {
            Op::Return { .. } | Op::Halt => self.globals(u64::MAX),
            Op::Call { routine, .. } => {
                live[index + 1] | self.globals(self.uses.by_function[*routine as usize])
            }
            Op::CallValue { .. } => live[index + 1] | self.globals(self.uses.by_any),
            Op::Switch { count, .. } => {
                live[index + 1..][..=*count as usize].iter().fold(0, |all, each| all | each)
            }
            _ if op.falls_through() => live[index + 1] | on_jump,
            _ => on_jump,
        }
    }

    /// From what is live after the operation to what is live before it, marking its last uses.
    fn step_back(&self, op: &mut Op, mut live: Set) -> Set {
        let bit = |place| self.bits.get(&place).copied().unwrap_or(0);
        if let Some(slot) = op.destination() {
            live &= !bit(Variable::Slot(slot));
        }
        match op {
            Op::SetGlobal { global, .. } => live &= !bit(Variable::Global(*global)),
            Op::GetGlobal { global, take, .. } => {
                let bit = bit(Variable::Global(*global));
                *take |= bit & !live != 0;
                live |= bit;
            }
            _ => {}
        }
        for operand in op.operands_mut().into_iter().rev().flatten() {
            if let Operand::Copy(slot) = *operand {
                let bit = bit(Variable::Slot(slot));
                if bit & !live != 0 {
                    *operand = Operand::Take(slot);
                }
                live |= bit;
            }
        }
        live
    }
}
