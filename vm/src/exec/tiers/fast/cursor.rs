//! A handler's view of the machine, without bounds checks.
//!
//! It is sound because of what the verifier proves and `translate` keeps:
//!
//! - *Slots.* Every slot and stack depth that a function uses is within its frame, and every global
//!   exists. A frame is entered only if all of it fits in `State::slots`.
//! - *Jumps.* Every target is in its function, a table is all jumps, and no code runs off its end.
//! - *Calls.* The top level is never called, so each return has a call to go back to.
//!
//! Types are not among these: every read looks at the value's tag.

#![allow(unsafe_code, reason = "this is the dispatch loop")]

use std::mem::MaybeUninit;
use std::rc::Rc;

use super::select::select;
use crate::exec::op::{Code, Operand};
use crate::exec::tiers::reference::State;
use crate::value::Value;

/// An optimised build turns a handler's last call into a jump, but nothing promises that. So the
/// handlers return after this many jumps, and `select` bounds the cells between two jumps. That
/// bounds the native stack in any build, and is also when the run's limits are looked at.
const FUEL: usize = if cfg!(all(optimised, not(debug_assertions))) { 256 } else { 4 };

/// A slot's distance in bytes from the start of its frame. The verifier's limit on frames keeps it
/// within 32 bits.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Offset(u32);

impl Offset {
    pub fn of(slot: u32) -> Self {
        Self(slot.wrapping_mul(size_of::<Value>() as u32))
    }
}

/// One cell's distance in bytes from another.
#[derive(Clone, Copy, Default)]
pub(super) struct Distance(isize);

impl Distance {
    pub fn between(from: usize, to: usize) -> Self {
        Self((to as isize - from as isize) * size_of::<Cell>() as isize)
    }
}

/// An operation's operands, laid out for its handler. Each handler says what it uses them for.
#[derive(Clone, Copy, Default)]
pub(super) struct Operands {
    pub to: Offset,
    pub a: Offset,
    pub b: Offset,
    pub count: u32,
    pub immediate: i64,
    pub reciprocal: u64,
    pub jump: Distance,
}

pub(super) struct Cell {
    pub handler: Handler,
    /// For when the previous cell hands operand `a` over in a register, and has not stored it.
    pub fed: Handler,
    /// Whether the handler can ever do more than give up.
    pub is_fast: bool,
    pub operands: Operands,
}

/// The arguments stay in registers from one handler to the next. The last is the word that a `fed`
/// handler is handed; the others ignore it.
#[derive(Clone, Copy)]
pub(super) struct Handler(
    fn(*const Cell, *mut Value, &mut Shared, usize, MaybeUninit<i64>) -> Exit,
);

/// The work of a handler.
pub(super) trait Fast {
    fn run(at: Cursor) -> Exit;
}

/// The rest of the work, with a word in hand.
pub(super) trait Then {
    fn with(word: i64, at: Cursor) -> Exit;
}

/// The rest of the work, with a value in hand. To give up here is to retry the current cell.
pub(super) trait Finish {
    fn finish(value: Value, at: Cursor) -> Exit;
}

impl Handler {
    pub fn of<F: Fast>() -> Self {
        Self(|cell, frame, shared, fuel, _| {
            F::run(Cursor { cell, retry: cell, unstored: None, frame, shared, fuel })
        })
    }

    pub fn fed<T: Then>() -> Self {
        Self(|cell, frame, shared, fuel, word| {
            // SAFETY: `select` puts these in `Cell::fed` alone, which only `feed` calls.
            let word = unsafe { word.assume_init() };
            T::with(word, Cursor { cell, retry: cell, unstored: Some(word), frame, shared, fuel })
        })
    }
}

/// The cell for `general` to run. It is one word, since the optimiser gives up turning calls into
/// jumps when they return two.
pub(super) struct Exit(*const Cell);

/// What only calls, globals and exits need.
struct Shared {
    cells: *const Cell,
    code: *const Code,
    /// The frame that the handlers ended in.
    last_frame: *mut Value,
    fuel_left: usize,
    slots: *mut Value,
    slots_end: *mut Value,
    next_return: *mut u32,
    returns_end: *mut u32,
}

pub struct Cells<'a> {
    code: &'a Code,
    cells: Vec<Cell>,
}

impl<'a> Cells<'a> {
    pub fn new(code: &'a Code) -> Self {
        Self { code, cells: select(code) }
    }

    /// Runs from the state's current operation up to one that is left to `general`. Gives the number of
    /// jumps that it has taken.
    #[inline(always)]
    pub fn run(&self, state: &mut State) -> usize {
        debug_assert!(std::ptr::eq(self.code, state.code));
        let Cell { handler, is_fast: true, .. } = self.cells[state.pc] else { return 0 };
        let cells = self.cells.as_ptr();
        let (slots, returns) = (state.slots.as_mut_ptr_range(), state.returns.as_mut_ptr_range());
        let frame = slots.start.wrapping_add(state.base);
        let mut shared = Shared {
            cells,
            code: self.code,
            last_frame: frame,
            fuel_left: FUEL,
            slots: slots.start,
            slots_end: slots.end,
            next_return: returns.start.wrapping_add(state.depth),
            returns_end: returns.end,
        };
        let Exit(cell) = handler.0(
            cells.wrapping_add(state.pc),
            frame,
            &mut shared,
            FUEL,
            MaybeUninit::uninit(),
        );
        // SAFETY: each pointer has stayed within its vector (*jumps*, *slots*, *calls*).
        unsafe {
            state.pc = cell.offset_from_unsigned(cells);
            state.base = shared.last_frame.offset_from_unsigned(slots.start);
            state.depth = shared.next_return.offset_from_unsigned(returns.start);
        }
        FUEL - shared.fuel_left
    }

    /// Makes the handlers stop whenever they go to this operation.
    #[cfg(native)]
    pub fn divert(&mut self, pc: usize) {
        (self.cells[pc].handler, self.cells[pc].is_fast) =
            (Handler::of::<super::handlers::General>(), false);
    }
}

pub(super) struct Cursor<'a> {
    cell: *const Cell,
    /// The first cell whose work has not been stored yet.
    retry: *const Cell,
    /// That cell's operand `a`, if it was handed over and is not in its slot.
    unstored: Option<i64>,
    frame: *mut Value,
    shared: &'a mut Shared,
    fuel: usize,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub fn code(&self) -> &'a Code {
        // SAFETY: it outlives the run.
        unsafe { &*self.shared.code }
    }

    /// The value of one of the current operation's operands, left where it is.
    #[inline(always)]
    pub fn peek(&self, operand: Operand) -> &Value {
        let (start, slot) = match operand {
            Operand::Copy(slot) | Operand::Take(slot) => (self.frame, slot),
            Operand::Global(global) | Operand::TakeGlobal(global) => (self.shared.slots, global),
            Operand::Constant(index) => return &self.code().constants[index as usize],
        };
        // SAFETY: it is within the frame, or is a global (*slots*).
        unsafe { &*start.add(slot as usize) }
    }

    #[inline(always)]
    pub fn operands(&self) -> Operands {
        // SAFETY: the cursor is always at a cell (*jumps*).
        unsafe { (*self.cell).operands }
    }

    /// The operands of the next cell, for an operation that can go on to it.
    #[inline(always)]
    pub fn next_operands(&self) -> Operands {
        // SAFETY: no code runs off its end (*jumps*).
        unsafe { (*self.cell.add(1)).operands }
    }

    #[inline(always)]
    pub fn slot(&mut self, offset: Offset) -> &mut Value {
        self.slot_after(offset, 0)
    }

    /// The slot at `index` in the row that starts at `first`.
    #[inline(always)]
    pub fn slot_after(&mut self, first: Offset, index: usize) -> &mut Value {
        // SAFETY: the whole row is within the frame (*slots*).
        unsafe { &mut *self.frame.byte_add(first.0 as usize).add(index) }
    }

    #[inline(always)]
    pub fn global(&mut self, offset: Offset) -> &mut Value {
        // SAFETY: the globals are the first slots of all (*slots*).
        unsafe { &mut *self.shared.slots.byte_add(offset.0 as usize) }
    }

    /// Goes on to the next cell, with work in hand that would have to be done again.
    #[inline(always)]
    pub fn next(self) -> Self {
        Self { cell: self.cell.wrapping_add(1), ..self }
    }

    /// Goes on to the next cell, with all the work so far stored.
    #[inline(always)]
    pub fn done(self) -> Self {
        let next = self.next();
        Self { retry: next.cell, unstored: None, ..next }
    }

    /// Leaves the work in hand to `general`.
    #[inline(always)]
    pub fn give_up(self) -> Exit {
        std::hint::cold_path();
        self.shared.fuel_left = self.fuel;
        match self.unstored {
            Some(word) => store_and_exit(self.retry, self.frame, self.shared, word),
            None => {
                self.shared.last_frame = self.frame;
                Exit(self.retry)
            }
        }
    }

    #[inline(always)]
    pub fn dispatch(self) -> Exit {
        // SAFETY: the cursor is always at a cell (*jumps*).
        let handler = unsafe { (*self.cell).handler };
        handler.0(self.cell, self.frame, self.shared, self.fuel, MaybeUninit::uninit())
    }

    /// As `dispatch`, with the cell's operand `a` in hand.
    #[inline(always)]
    pub fn feed(self, word: i64) -> Exit {
        // SAFETY: the cursor is always at a cell (*jumps*).
        let handler = unsafe { (*self.cell).fed };
        handler.0(self.cell, self.frame, self.shared, self.fuel, MaybeUninit::new(word))
    }

    /// Leaves the rest to a function of its own. Code that clones or drops a value needs a native
    /// frame, and this spares the handler that cost on its usual path.
    #[inline(always)]
    pub fn finish<F: Finish>(self, value: Value) -> Exit {
        #[inline(never)]
        fn apart<F: Finish>(
            cell: *const Cell,
            frame: *mut Value,
            shared: &mut Shared,
            fuel: usize,
            value: Value,
        ) -> Exit {
            F::finish(value, Cursor { cell, retry: cell, unstored: None, frame, shared, fuel })
        }
        apart::<F>(self.cell, self.frame, self.shared, self.fuel, value)
    }

    /// The words in `N` slots from `first` on, after one test of all their tags.
    #[inline(always)]
    pub fn words<const N: usize>(&mut self, first: Offset) -> Option<[&mut i64; N]> {
        // SAFETY: the row is within the frame (*slots*). `Value` is `repr(u64)`, so it is a tag and
        // then the payload, and the tag of a `Word` is 0.
        unsafe {
            let row = self.frame.byte_add(first.0 as usize);
            let tags = (0..N).fold(0, |tags, index| tags | *row.add(index).cast::<u64>());
            (tags == 0)
                .then(|| std::array::from_fn(|index| &mut *row.add(index).cast::<i64>().add(1)))
        }
    }

    #[inline(always)]
    pub fn jump(self) -> Exit {
        let target = self.cell.wrapping_byte_offset(self.operands().jump.0);
        self.go_to(target)
    }

    #[inline(always)]
    fn go_to(self, cell: *const Cell) -> Exit {
        let moved = Self { cell, retry: cell, unstored: None, fuel: self.fuel - 1, ..self };
        if moved.fuel == 0 { moved.give_up() } else { moved.dispatch() }
    }

    /// Takes the jump of the `index`th of the next `count` cells, or goes on after them.
    #[inline(always)]
    pub fn switch(self, index: i64) -> Exit {
        let (table, count) = (self.cell.wrapping_add(1), self.operands().count as usize);
        match usize::try_from(index) {
            Ok(index) if index < count => Self { cell: table.wrapping_add(index), ..self }.jump(),
            _ => self.go_to(table.wrapping_add(count)),
        }
    }

    /// Opens a frame from `a` up to `b` and jumps. The cell at index `count` comes after the return.
    #[inline(always)]
    pub fn call(self) -> Exit {
        if self.has_room(self.operands().b.0 as usize) {
            self.enter().jump()
        } else {
            self.give_up()
        }
    }

    /// The same for the function in slot `a`, if the `immediate` arguments after it are all that it needs.
    #[inline(always)]
    pub fn call_value(mut self) -> Exit {
        let Operands { a, immediate: arguments, .. } = self.operands();
        let routines = &self.code().routines;
        let callee = match self.slot(a) {
            Value::Function(closure)
                if closure.bound.is_empty() && Rc::strong_count(closure) > 1 =>
            {
                routines.get(closure.function)
            }
            _ => None,
        };
        let Some(callee) = callee.filter(|callee| {
            i64::from(callee.parameters) == arguments
                && callee.unassigned.is_empty()
                && self.has_room(a.0 as usize + Offset::of(callee.frame).0 as usize)
        }) else {
            return self.give_up();
        };
        // The frame starts where the function was, so the arguments move down.
        let mut carried = Value::None;
        for index in (0..=arguments as usize).rev() {
            carried = std::mem::replace(self.slot_after(a, index), carried);
        }
        match carried {
            Value::Function(shared) if Rc::strong_count(&shared) > 1 => drop(shared),
            impossible => std::mem::forget(impossible),
        }
        let start = self.shared.cells.wrapping_add(callee.start as usize);
        self.enter().go_to(start)
    }

    /// Whether another call can be made, whose frame ends this many bytes after the current one starts.
    #[inline(always)]
    fn has_room(&self, bytes: usize) -> bool {
        // Sizes are compared, since the address of a frame's end could wrap around.
        bytes <= self.shared.slots_end.addr() - self.frame.addr()
            && self.shared.next_return != self.shared.returns_end
    }

    /// For a call that has room.
    #[inline(always)]
    fn enter(self) -> Self {
        let Operands { a, count, .. } = self.operands();
        // SAFETY: `has_room` has found it to be short of the end.
        unsafe { self.shared.next_return.write(count) };
        self.shared.next_return = self.shared.next_return.wrapping_add(1);
        Self { frame: self.frame.wrapping_byte_add(a.0 as usize), ..self }
    }

    /// Goes back to the caller, whose call says in `a` how far below its frame is.
    #[inline(always)]
    pub fn leave(self) -> Exit {
        let shared = &mut *self.shared;
        shared.next_return = shared.next_return.wrapping_sub(1);
        // SAFETY: a call wrote this index, which is that of the cell after its own (*calls*).
        let (cell, call) = unsafe {
            let cell = shared.cells.add(*shared.next_return as usize);
            (cell, (*cell.sub(1)).operands)
        };
        Self { frame: self.frame.wrapping_byte_sub(call.a.0 as usize), ..self }.go_to(cell)
    }
}

#[cold]
#[inline(never)]
fn store_and_exit(cell: *const Cell, frame: *mut Value, shared: &mut Shared, word: i64) -> Exit {
    let mut at =
        Cursor { cell, retry: cell, unstored: None, frame, fuel: shared.fuel_left, shared };
    *at.slot(at.operands().a) = Value::Word(word);
    // If its callers could see that it returns `cell`, they would save that and not jump here.
    std::hint::black_box(at.give_up())
}
