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

use crate::bytecode::{Module, Opcode, Type};
use crate::exec::op::{Code, Op, Operand};

/// Variables are followed this many at a time, one bit each.
type Set = u128;

/// How many operations may be visited for each one in the function. The analysis only saves
/// copies, so in a huge function it stops after the variables that loops use most.
const VISITS_PER_OP: usize = 16;
const FREE_VISITS: usize = 1 << 14;

/// Which globals a call may use, as a set of bits. A global that no function uses has none.
#[derive(Debug)]
pub struct GlobalUses {
    bits: Vec<Set>,
    by_function: Vec<Set>,
    /// For a call whose function is not known.
    by_any: Set,
}

impl GlobalUses {
    /// Whether this slot of the top level's frame is a global.
    pub fn is_global(&self, slot: u32) -> bool {
        (slot as usize) < self.bits.len()
    }

    pub fn may_use(&self, callee: Option<u32>, global: u32) -> bool {
        self.of_callee(callee) & self.bits[global as usize] != 0
    }

    fn of_callee(&self, callee: Option<u32>) -> Set {
        callee.map_or(self.by_any, |routine| self.by_function[routine as usize])
    }

    pub fn of(module: &Module) -> Self {
        let (mut bits, mut by_function) =
            (vec![0; module.globals.len()], vec![0; module.functions.len()]);
        // Ints and bools have half of the bits, and the rest the other half. Beyond that globals
        // share one, which at worst costs a copy.
        let mut given = [0; 2];
        let mut bit = |global: usize| {
            if bits[global] == 0 {
                let half =
                    usize::from(matches!(module.globals[global].holds, Type::Int | Type::Bool));
                bits[global] = 1 << (64 * half + given[half] % 64);
                given[half] += 1;
            }
            bits[global]
        };
        let mut callers = vec![Vec::new(); module.functions.len()];
        let mut call_values = Vec::new();
        for (index, function) in module.functions.iter().enumerate().skip(1) {
            for instruction in function.code.iter() {
                match instruction.opcode {
                    Opcode::LoadGlobal | Opcode::StoreGlobal => {
                        by_function[index] |= bit(instruction.operand as usize)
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
        Self { bits, by_function, by_any }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Variable {
    Slot(u32),
    /// A global, seen from a function. For the top level it is a slot.
    Global(u32),
}

impl Variable {
    fn of(operand: Operand) -> Option<Self> {
        match operand {
            Operand::Copy(slot) | Operand::Take(slot) => Some(Self::Slot(slot)),
            Operand::Global(global) | Operand::TakeGlobal(global) => Some(Self::Global(global)),
            Operand::Constant(_) => None,
        }
    }
}

/// Turns each last `Copy` in `ops[start..]` into a `Take`. The first `variables` slots are
/// variables; at the top level, the first `globals` of those are globals.
///
/// Returns the slots that are known to be written before they are read.
pub fn mark_last_uses(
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
        let analysis = Analysis::new(group, start, globals, uses);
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

/// Where in one function each of its most used variables is live.
pub struct Lives {
    start: usize,
    variables: Vec<Variable>,
    live: Vec<Set>,
}

impl Lives {
    pub fn of(code: &Code, function: usize) -> Self {
        let (routine, uses) = (&code.routines[function], &code.global_uses);
        let (start, globals) =
            (routine.start as usize, (function == 0).then_some(uses.bits.len() as u32));
        let ops = &code.ops[code.ops_of(function)];
        let mut variables = by_importance(ops, start, routine.variables);
        variables.truncate(Set::BITS as usize);
        let mut budget = FREE_VISITS + VISITS_PER_OP * ops.len();
        let live = Analysis::new(&variables, start, globals, uses).solve(ops, &mut budget);
        Self { start, variables, live: live.unwrap_or_default() }
    }

    /// Slots whose values neither the operation at `pc` nor any after it can read.
    pub fn dead_slots(&self, pc: usize) -> impl Iterator<Item = u32> {
        let live = self.live.get(pc - self.start).copied().unwrap_or(Set::MAX);
        (0..).zip(&self.variables).filter_map(move |(bit, variable)| match *variable {
            Variable::Slot(slot) if live >> bit & 1 == 0 => Some(slot),
            _ => None,
        })
    }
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
        let written = if let Op::SetItem { list, .. } = op {
            Some(list)
        } else {
            op.destination().map(Operand::Copy)
        };
        let operands =
            op.operands_mut().map(|operand| operand.copied()).into_iter().chain([written]);
        let is_variable = |operand: &Operand| operand.slot().is_none_or(|slot| slot < variables);
        operands.flatten().filter(is_variable).filter_map(Variable::of).for_each(mention);
    }
    let mut places: Vec<Variable> = weights.keys().copied().collect();
    places.sort_by_cached_key(|place| (Reverse(weights[place]), *place));
    places
}

struct Analysis<'a> {
    bits: FxHashMap<Variable, Set>,
    /// For each bit of `GlobalUses`, the places that it stands for, and then the other globals.
    global_bits: [Set; Set::BITS as usize + 1],
    uses: &'a GlobalUses,
    start: usize,
}

impl<'a> Analysis<'a> {
    fn new(group: &[Variable], start: usize, globals: Option<u32>, uses: &'a GlobalUses) -> Self {
        let bits: FxHashMap<Variable, Set> =
            (0..).zip(group).map(|(bit, &place)| (place, 1 << bit)).collect();
        let mut global_bits = [0; Set::BITS as usize + 1];
        for (place, bit) in &bits {
            match *place {
                Variable::Slot(slot) if slot >= globals.unwrap_or(0) => {}
                Variable::Slot(global) | Variable::Global(global) => {
                    global_bits[uses.bits[global as usize].trailing_zeros() as usize] |= bit
                }
            }
        }
        Self { bits, global_bits, uses, start }
    }

    fn globals(&self, mut uses: Set) -> Set {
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
            Op::Return { .. } | Op::Halt => self.global_bits.iter().fold(0, |all, each| all | each),
            Op::Call { routine, .. } => {
                live[index + 1] | self.globals(self.uses.of_callee(Some(*routine)))
            }
            Op::CallValue { .. } => live[index + 1] | self.globals(self.uses.of_callee(None)),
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
            Op::SetItem { list, .. } => live |= Variable::of(*list).map_or(0, bit),
            _ => {}
        }
        for operand in op.operands_mut().into_iter().rev().flatten() {
            let (variable, taken) = match *operand {
                Operand::Copy(slot) | Operand::Take(slot) => {
                    (Variable::Slot(slot), Operand::Take(slot))
                }
                Operand::Global(global) | Operand::TakeGlobal(global) => {
                    (Variable::Global(global), Operand::TakeGlobal(global))
                }
                Operand::Constant(_) => continue,
            };
            if bit(variable) & !live != 0 {
                *operand = taken;
            }
            live |= bit(variable);
        }
        live
    }
}
