//! The reference interpreter: what each operation does, for any values.
//!
//! [`State::step_plainly`] matches on one operation and does it, in safe code and with no shortcut. It is the definition
//! of the machine. `hlc run --trace` runs on it alone, and the other tiers are tested against that. Calls use no
//! native stack: their frames lie one after another in one vector of slots.

use std::mem::take;

use hlc_math::Int;
use hlc_math::budget::reserve_for;
use rustc_hash::FxHashMap;

use crate::exec::op::{Code, Op, Operand, Routine};
use crate::exec::passes::liveness::Lives;
use crate::fault::{self, Fault, FaultKind, Result};
use crate::library::{self, Primitive, Run, World};
use crate::text::escape;
use crate::value::{Closure, Value};

/// A run in progress.
pub struct State<'a> {
    pub code: &'a Code,
    /// Every frame, from the top level's up. A slot that is not in use owns no memory.
    pub slots: Vec<Value>,
    /// The operation to run next.
    pub pc: usize,
    /// Where the current frame starts.
    pub base: usize,
    /// The first `depth` of these say where each call in progress continues. The rest are room.
    pub returns: Vec<u32>,
    pub depth: usize,
    pub max_depth: usize,
    /// Whether a fault comes from the `as.int` that the current operation includes.
    pub failed_as_int: bool,
    /// For the functions in which a long list was nearly copied.
    pub lives: FxHashMap<usize, Lives>,
}

impl<'a> State<'a> {
    pub fn new(code: &'a Code, globals: Vec<Value>, max_depth: usize) -> Self {
        Self {
            code,
            slots: globals,
            pc: 0,
            base: 0,
            returns: Vec::new(),
            depth: 0,
            max_depth,
            failed_as_int: false,
            lives: FxHashMap::default(),
        }
    }

    /// Runs one operation, and says whether the program goes on. After a fault, `pc` is unchanged.
    #[inline(always)]
    pub fn step_plainly(&mut self, world: &mut World) -> Result<bool> {
        let code = self.code;
        let mut next = self.pc + 1;
        let mut jump_if = |condition: bool, target: u32| {
            if condition {
                next = target as usize;
            }
        };
        match code.ops[self.pc] {
            Op::Move { to, from } => {
                let value = self.fetch(from);
                self.slot(to).set(value);
            }
            Op::Unary { primitive, to, a } => {
                let a = self.fetch(a);
                self.apply_unary(primitive, to, a, world)?;
            }
            Op::Binary { primitive, to, a, b, as_int } => {
                let operands = (self.fetch(a), self.fetch(b));
                self.apply_binary(primitive, to, operands, as_int, world)?;
            }
            Op::Effect { primitive, first, count } => {
                let Run::Effect(run) = primitive.run else { unreachable!() };
                let result = run(world, self.row(first, count))?;
                self.release(first, count);
                *self.slot(first) = result;
            }
            Op::SetItem { primitive, list, outer, index, value } => {
                let Run::Effect(run) = primitive.run else { unreachable!() };
                let first = outer.map(|outer| self.fetch(outer)).unwrap_or_default();
                let mut operands =
                    [first, self.fetch(index), self.fetch(value), take(self.variable(list))];
                *self.variable(list) = run(world, &mut operands[usize::from(outer.is_none())..])?;
            }
            Op::Vacate => {}
            Op::Release { first, count } => self.release(first, count),
            Op::GetGlobal { to, global, take: last_use } => {
                let global = &mut self.slots[global as usize];
                *self.slot(to) = if last_use { take(global) } else { global.clone() };
            }
            Op::SetGlobal { global, from } => self.slots[global as usize] = self.fetch(from),
            Op::Jump { target } => jump_if(true, target),
            Op::Branch { condition, when, target } => {
                jump_if(self.fetch(condition).to_bool()? == when, target);
            }
            Op::Switch { index, count } => {
                let entry = self
                    .fetch(index)
                    .into_int()?
                    .as_word()
                    .and_then(|word| u32::try_from(word).ok());
                next += entry.map_or(count, |entry| entry.min(count)) as usize;
            }
            Op::ForEnter { first, target } => jump_if(!self.continue_loop(first, false)?, target),
            Op::ForNext { first, target } => jump_if(self.continue_loop(first, true)?, target),
            Op::NextItem { first, when, target } => jump_if(self.next_item(first)? == when, target),
            Op::Call { routine, first } => {
                next = self.call(&code.routines[routine as usize], first)?
            }
            Op::CallValue { first, count } => next = self.call_value(first, count)?,
            Op::Return { value, occupied } => next = self.leave(value, occupied),
            Op::Halt => return Ok(false),
            Op::Fail { message } => {
                let Value::Text(text) = &code.constants[message as usize] else { unreachable!() };
                return Err(Fault::value(escape(text)));
            }
        }
        self.pc = next;
        Ok(true)
    }

    #[inline(always)]
    pub fn apply_unary(
        &mut self,
        primitive: &Primitive,
        to: u32,
        a: Value,
        world: &mut World,
    ) -> Result<()> {
        let result = match primitive.run {
            Run::Unary(run) => run(a)?,
            Run::StatefulUnary(run) => run(world, a)?,
            _ => unreachable!(),
        };
        self.slot(to).set(result);
        Ok(())
    }

    #[inline(always)]
    pub fn apply_binary(
        &mut self,
        primitive: &Primitive,
        to: u32,
        (a, b): (Value, Value),
        as_int: bool,
        world: &mut World,
    ) -> Result<()> {
        let result = match primitive.run {
            Run::Binary(run) => run(a, b)?,
            Run::Stateful(run) => {
                world.pc = self.pc;
                run(world, a, b)?
            }
            _ => unreachable!(),
        };
        if as_int && !result.is_int() {
            self.failed_as_int = true;
            return Err(result.unexpected("an int"));
        }
        self.slot(to).set(result);
        Ok(())
    }

    #[inline(always)]
    pub fn slot(&mut self, slot: u32) -> &mut Value {
        &mut self.slots[self.base + slot as usize]
    }

    fn row(&mut self, first: u32, count: u32) -> &mut [Value] {
        &mut self.slots[self.base + first as usize..][..count as usize]
    }

    fn release(&mut self, first: u32, count: u32) {
        self.row(first, count).iter_mut().for_each(|slot| slot.set(Value::None));
    }

    #[inline(always)]
    pub fn fetch(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Copy(slot) => self.slot(slot).clone(),
            Operand::Take(slot) => take(self.slot(slot)),
            Operand::Constant(index) => self.code.constants[index as usize].clone(),
            Operand::Global(global) => self.slots[global as usize].clone(),
            Operand::TakeGlobal(global) => take(&mut self.slots[global as usize]),
        }
    }

    /// The value of an operand, left where it is.
    #[inline(always)]
    pub fn peek(&self, operand: Operand) -> &Value {
        match operand {
            Operand::Copy(slot) | Operand::Take(slot) => &self.slots[self.base + slot as usize],
            Operand::Constant(index) => &self.code.constants[index as usize],
            Operand::Global(global) | Operand::TakeGlobal(global) => &self.slots[global as usize],
        }
    }

    /// The variable that an operand names.
    pub fn variable(&mut self, operand: Operand) -> &mut Value {
        match operand {
            Operand::Copy(slot) | Operand::Take(slot) => self.slot(slot),
            Operand::Global(global) | Operand::TakeGlobal(global) => {
                &mut self.slots[global as usize]
            }
            Operand::Constant(_) => unreachable!("a constant is no variable"),
        }
    }

    /// Pushes the counter of the loop whose state is at `first`, or ends the loop.
    fn continue_loop(&mut self, first: u32, advance: bool) -> Result<bool> {
        let [counter, limit, step] = [0, 1, 2].map(|index| take(self.slot(first + index)));
        let (mut counter, limit, step) = (counter.into_int()?, limit.into_int()?, step.into_int()?);
        if advance {
            counter = counter + step.clone();
        } else if step.is_zero() {
            return Err(Fault::value("the loop's step is 0, so it would never end"));
        }
        let goes_on = if step.is_negative() { counter >= limit } else { counter <= limit };
        if goes_on {
            let state = [counter.clone(), limit, step, counter].map(Value::from);
            self.row(first, 4).iter_mut().zip(state).for_each(|(slot, value)| *slot = value);
        }
        Ok(goes_on)
    }

    fn next_item(&mut self, first: u32) -> Result<bool> {
        let cursor = match self.slot(first + 1).clone().into_int()? {
            Int::Word(cursor) => usize::try_from(cursor).unwrap_or(usize::MAX),
            Int::Big(_) => usize::MAX,
        };
        let next = match self.slot(first) {
            sequence @ (Value::List(_) | Value::Text(_)) => {
                library::item_at(sequence, cursor).map(|item| (item, cursor + 1))
            }
            number if number.is_number() => {
                let term = number.clone().into_polyn()?.next_term(cursor);
                term.map(|(term, cursor)| (term.into(), cursor))
            }
            other => return Err(other.unexpected("a list, a string, an int or a polyn")),
        };
        let Some((item, cursor)) = next else {
            self.release(first, 2);
            return Ok(false);
        };
        *self.slot(first + 1) = Value::Word(cursor as i64);
        *self.slot(first + 2) = item;
        Ok(true)
    }

    fn call(&mut self, routine: &Routine, first: u32) -> Result<usize> {
        if self.depth == self.returns.len() {
            self.deepen()?;
        }
        self.open_frame(routine, self.base + first as usize)?;
        self.returns[self.depth] = self.pc as u32 + 1;
        self.depth += 1;
        Ok(routine.start as usize)
    }

    #[inline(never)]
    fn call_value(&mut self, first: u32, count: u32) -> Result<usize> {
        let function = take(self.slot(first));
        let Value::Function(closure) = &function else {
            let kind = (self.code.notation.of(&function).kind)(&function);
            return Err(Closure::expected(&function, kind));
        };
        let routine = self
            .code
            .routines
            .get(closure.function)
            .ok_or_else(|| function.unexpected("a function of this program"))?;
        let free = (routine.parameters as usize).checked_sub(closure.bound.len());
        if free.is_none_or(|free| count as usize > free) {
            let free = free.unwrap_or(0);
            return Err(fault::wrong_type(format!(
                "too many arguments: the function takes {free}, and is given {count}"
            )));
        }
        // The frame starts where the function was, so the arguments move down.
        let (row, count) = (self.row(first, count + 1), count as usize);
        (0..count).for_each(|index| row.swap(index, index + 1));
        let start = self.call(routine, first)?;
        let parameters = self.row(0, routine.parameters);
        parameters[count..].iter_mut().for_each(|slot| slot.set(Value::None));
        if !closure.bound.is_empty() {
            parameters.rotate_right(closure.bound.len());
            parameters[..closure.bound.len()].clone_from_slice(&closure.bound);
        }
        Ok(start)
    }

    #[cold]
    fn deepen(&mut self) -> Result<()> {
        if self.depth >= self.max_depth {
            let message =
                format!("recursion is too deep: the call depth limit is {}", self.max_depth);
            return Err(fault::new(FaultKind::DepthLimit, message)
                .with_hint("if the recursion does end, `--max-depth` raises the limit"));
        }
        grow(&mut self.returns, (2 * self.depth + 64).min(self.max_depth))
    }

    /// Makes room for so many slots from the start of the frame, and so many more calls, if the limits allow.
    #[cfg(native)]
    #[inline(always)]
    pub fn spare_room(&mut self, slots: usize, calls: usize) {
        if self.returns.len() < (self.depth + calls).min(self.max_depth) {
            let _ = self.deepen();
        }
        let _ = self.extend_slots(self.base + slots);
    }

    #[inline(always)]
    fn extend_slots(&mut self, end: usize) -> Result<()> {
        if end > self.slots.len() { grow(&mut self.slots, end + end / 4 + 256) } else { Ok(()) }
    }

    pub fn open_frame(&mut self, routine: &Routine, base: usize) -> Result<()> {
        self.extend_slots(base + routine.frame as usize)?;
        self.base = base;
        for &(slot, holds) in &routine.unassigned {
            *self.slot(slot) = Value::initial(holds);
        }
        Ok(())
    }

    fn leave(&mut self, value: Operand, occupied: u32) -> usize {
        let value = self.fetch(value);
        self.release(0, occupied);
        *self.slot(0) = value;
        self.return_to_caller()
    }

    /// Closes the current frame, and gives the operation after its call.
    #[inline]
    pub fn return_to_caller(&mut self) -> usize {
        self.depth -= 1;
        let next = self.returns[self.depth] as usize;
        let (Op::Call { first, .. } | Op::CallValue { first, .. }) = self.code.ops[next - 1] else {
            unreachable!()
        };
        self.base -= first as usize;
        next
    }
}

fn grow<T: Clone + Default>(row: &mut Vec<T>, len: usize) -> Result<()> {
    let more = len - row.len();
    reserve_for("the call stack is too large: growing it", more as f64 * size_of::<T>() as f64)?;
    row.reserve_exact(more);
    row.resize(len, T::default());
    Ok(())
}
