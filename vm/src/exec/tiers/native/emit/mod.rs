//! Writes Cranelift's instructions for a region, in one pass over its operations.
//!
//! An operation gets a piece of code for each of its specialisations. If a guard of one fails, the next is
//! tried, and after the last comes an exit. So a piece must pass all its guards before it changes
//! anything. A piece gives `None` if what is known shows that it can never pass them.
//!
//! `facts` is what is known of the slots, and `slots` reads and writes them by that. `flow` joins
//! paths, `loops` makes loops, and `rows` moves work out of them. `words`, `lists`, `counting` and `calls` have the pieces.

mod calls;
mod counting;
mod facts;
mod flow;
mod lists;
mod loops;
mod rows;
mod slots;
mod words;

use std::collections::BTreeMap;
use std::ops::Range;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, Block, Function, InstBuilder, MemFlagsData, SigRef, Signature, UserFuncName,
    Value as Register,
};
use cranelift_codegen::isa::CallConv;
use rustc_hash::FxHashMap;

use self::facts::{Facts, Place, Scalar};
use self::flow::Path;
use self::loops::LoopStart;
use super::bounds::Bounds;
use super::context::field;
use super::profile::Profile;
use super::runtime::Layout;
use super::site::{Reason, Site};
use super::specialisation::{Class, Specialisation};
use crate::exec::op::{Code, Op, Operand};
use crate::library::Shortcut;

/// What native code is made for.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub code: &'a Code,
    pub profile: &'a Profile,
    pub layout: Layout,
    pub convention: CallConv,
    /// A byte that is not 0 when the run must stop.
    pub alarm: *const (),
    /// The address of each function's code, or 0.
    pub starts: *const (),
}

/// What a compiled function offers, and rests on.
#[derive(Default)]
pub(super) struct Outline {
    /// The operation that each entry stands for. The first is for calls, and the rest are loops.
    pub entries: Vec<Option<usize>>,
    /// The starts of the functions that it calls.
    pub callees: Vec<usize>,
    /// The operations that it does or exits to.
    pub sources: Vec<usize>,
    /// How many slots from the start of its frame its calls need.
    pub slots: usize,
}

/// The function whose operations are being written: the compiled one, or a callee that is put in line.
struct Body {
    function: usize,
    /// As in a [`Site`].
    base: u32,
    depth: u32,
    /// The paths that lead to each operation ahead.
    arrivals: BTreeMap<usize, Vec<Path>>,
    loops: BTreeMap<usize, LoopStart>,
    /// The paths that have returned, if it is a callee.
    returned: Vec<Path>,
}

struct Emitter<'a> {
    around: Surroundings<'a>,
    cursor: FuncCursor<'a>,
    /// The function's arguments, and the address of the first global.
    context: Register,
    frame: Register,
    next_return: Register,
    globals: Register,
    /// It takes a packed site, and leaves the function.
    exit: Block,
    signatures: BTreeMap<(usize, bool), SigRef>,
    outline: Outline,
    /// For the registers of which more is known than that they hold words.
    bounds: FxHashMap<Register, Bounds>,
    /// The rows that have been looked up before the loops that use them.
    rows: FxHashMap<rows::Key, rows::Row>,
    /// The compiled function, and how many of its slots are variables.
    function: usize,
    variables: u32,
    /// How many slots and returns its calls need, and how many operations they have put in line.
    room: calls::Room,
    inlined: usize,
    body: Body,
    region: &'a [usize],
    /// The last loop that was started, if it is tight, and where its counter pauses.
    tight: Range<usize>,
    pause: Option<counting::Pause>,
    /// The start of the loop, while a path back to it is written that need not look at the alarm.
    will_pause_at: Option<usize>,
    pc: usize,
    facts: Facts,
    /// Where a failed guard leads. It is made for the first guard.
    miss: Option<Block>,
}

/// The most instructions and registers that Cranelift is handed at once. It cannot be interrupted, and its memory is not
/// metered. This many take it about a quarter of a second and 40 MB.
const MOST_WORK: usize = 100_000;

/// The most values that may be dirty at once. Every exit has to store them all, so without a bound the code for a
/// long list of arguments would grow with the square of its length.
const MOST_DIRTY: usize = 24;

/// It gives `None` if the code would be too long, or a slot's offset would not fit an instruction.
pub(super) fn function(around: Surroundings, region: &[usize]) -> Option<(Function, Outline)> {
    let (function, _) = around.code.origin(*region.first()?);
    let routine = &around.code.routines[function];
    if routine.frame.max(around.code.routines[0].frame) >= Site::BASES / Site::DEPTHS {
        return None;
    }
    let mut ir = Function::with_name_signature(UserFuncName::default(), signature(around, 4, true));
    let [entry, exit] = [(); 2].map(|()| ir.dfg.make_block());
    let [context, frame, next_return, wanted] =
        [(); 4].map(|()| ir.dfg.append_block_param(entry, I64));
    let mut cursor = FuncCursor::new(&mut ir);
    cursor.insert_block(entry);
    let globals =
        cursor.ins().load(I64, TRUSTED.with_readonly().with_can_move(), context, field::SLOTS);
    let mut emitter = Emitter {
        around,
        cursor,
        context,
        frame,
        next_return,
        globals,
        exit,
        signatures: BTreeMap::new(),
        outline: Outline::default(),
        bounds: FxHashMap::default(),
        rows: FxHashMap::default(),
        function,
        variables: routine.variables,
        room: calls::Room::default(),
        inlined: 0,
        body: Body::new(function, 0, 0),
        region,
        tight: 0..0,
        pause: None,
        will_pause_at: None,
        pc: 0,
        facts: Facts::new(),
        miss: None,
    };
    let entries = emitter.open_entries();
    emitter.operations(region);
    if emitter.is_too_long() {
        return None;
    }
    emitter.close_entries(entry, wanted, &entries);
    emitter.write_exit();
    let outline = Outline { slots: emitter.room.slots as usize, ..emitter.outline };
    Some((ir, outline))
}

const TRUSTED: MemFlagsData = MemFlagsData::trusted();

fn signature(around: Surroundings, parameters: usize, has_result: bool) -> Signature {
    let [params, returns] =
        [parameters, has_result.into()].map(|count| vec![AbiParam::new(I64); count]);
    Signature { params, returns, call_conv: around.convention }
}

impl Body {
    fn new(function: usize, base: u32, depth: u32) -> Self {
        let (arrivals, loops, returned) = Default::default();
        Self { function, base, depth, arrivals, loops, returned }
    }
}

impl<'a> Emitter<'a> {
    fn operations(&mut self, ops: &[usize]) {
        for &pc in ops {
            if !self.is_too_long() && self.arrive(pc) {
                self.operation(pc);
            }
        }
    }

    fn is_too_long(&self) -> bool {
        let graph = &self.cursor.func.dfg;
        graph.num_insts() + graph.num_values() > MOST_WORK
    }

    /// Writes the operation, up to where each of its paths goes on.
    fn operation(&mut self, pc: usize) {
        let (op, seen) = (self.around.code.ops[pc], self.around.profile.seen[pc]);
        self.outline.sources.push(pc);
        if self.facts.values().filter(|fact| !fact.is_in_slot()).count() > MOST_DIRTY {
            self.store_all();
        }
        // A list that is appended to must grow now and then.
        let specialisations = if op.shortcut() == Shortcut::Append {
            seen.specialisations.with(Specialisation::General)
        } else {
            seen.specialisations
        };
        // Counting an owner is a change, so it cannot wait until a piece is under way.
        if specialisations.has(Specialisation::Quick)
            || matches!(op.shortcut(), Shortcut::SetItem | Shortcut::Append | Shortcut::Slice)
        {
            self.store_borrowed();
        }
        let (before, specialisations) = (self.facts.clone(), specialisations.in_order(&op));
        for (index, &specialisation) in specialisations.iter().enumerate() {
            (self.pc, self.miss) = (pc, None);
            if self.piece(op, specialisation).is_none() {
                self.fail();
            }
            let Some(miss) = self.miss.take() else { return };
            self.begin(
                miss,
                specialisations.get(index + 1).is_none_or(|&next| next == Specialisation::General),
            );
            self.facts = before.clone();
        }
        self.leave_for(pc, Reason::Missed);
    }

    fn piece(&mut self, op: Op, specialisation: Specialisation) -> Option<()> {
        match (op, specialisation) {
            (_, Specialisation::General) => self.by_general(op),
            (Op::Unary { primitive, to, a }, Specialisation::Quick) => {
                self.quickly(primitive.quick?, to, a, None)?
            }
            (Op::Binary { primitive, to, a, b, as_int: false }, Specialisation::Quick) => {
                self.quickly(primitive.quick?, to, a, Some(b))?
            }
            (Op::Binary { to, a, b, .. }, Specialisation::WideProduct) => {
                self.wide_product(to, a, b)?
            }
            (_, Specialisation::InList(form, class)) => self.in_list(op, form, class)?,
            (_, Specialisation::Direct(class)) => self.direct(op, class)?,
            _ => return None,
        }
        Some(())
    }

    fn direct(&mut self, op: Op, class: Class) -> Option<()> {
        match op {
            Op::Move { to, from } => self.transfer(from, Operand::Copy(to), class)?,
            Op::SetGlobal { global, from } => {
                self.transfer(from, Operand::Global(global), class)?
            }
            Op::GetGlobal { to, global, take } => {
                let from = if take { Operand::TakeGlobal(global) } else { Operand::Global(global) };
                self.transfer(from, Operand::Copy(to), class)?
            }
            Op::Unary { primitive, to, a } => {
                self.compute(primitive.shortcut, to, a, None, class)?
            }
            Op::Binary { primitive, to, a, b, .. } => {
                self.compute(primitive.shortcut, to, a, Some(b), class)?
            }
            Op::Effect { primitive, first, .. } if primitive.shortcut == Shortcut::Slice => {
                self.slice(first)?
            }
            Op::Release { first, count } => self.release_row(first..first + count),
            Op::Jump { target } => {
                self.go(target as usize);
                return Some(());
            }
            Op::Branch { condition, when, target } => {
                let truth = self.scalar(condition, Scalar::Bool)?;
                self.consume(condition);
                self.go_if(truth, when, target);
                return Some(());
            }
            Op::Switch { index, count } => return self.switch(index, count),
            Op::ForEnter { first, target } => return self.enter_loop(first, target),
            Op::ForNext { first, target } => return self.step_loop(first, target),
            Op::Call { routine, first } => return self.call(routine as usize, first),
            Op::Return { value, occupied } => return self.give_back(value, occupied, class),
            _ => return None,
        }
        self.go(self.pc + 1);
        Some(())
    }

    fn ins(&mut self) -> cranelift_codegen::ir::InsertBuilder<'_, &mut FuncCursor<'a>> {
        self.cursor.ins()
    }

    fn new_block(&mut self) -> Block {
        self.cursor.func.dfg.make_block()
    }

    /// Goes on writing in a new block. A cold one is placed at the end of the function.
    fn begin(&mut self, block: Block, is_cold: bool) {
        self.cursor.func.layout.append_block(block);
        self.cursor.goto_bottom(block);
        if is_cold {
            self.cursor.func.layout.set_cold(block);
        }
    }

    fn is_cold(&self) -> bool {
        self.cursor.current_block().is_some_and(|block| self.cursor.func.layout.is_cold(block))
    }

    fn constant(&mut self, word: i64) -> Register {
        let register = self.ins().iconst(I64, word);
        self.within(Bounds::exactly(word), register)
    }

    fn bounds(&self, register: Register) -> Bounds {
        self.bounds.get(&register).copied().unwrap_or(Bounds::ANY)
    }

    /// The register's value, if it is a constant.
    fn known(&self, register: Register) -> Option<i64> {
        self.bounds(register).only()
    }

    /// Notes bounds that hold wherever a new register is used.
    fn within(&mut self, bounds: Bounds, register: Register) -> Register {
        self.bounds.insert(register, bounds);
        register
    }

    fn parameter(&mut self, block: Block, bounds: Bounds) -> Register {
        let register = self.cursor.func.dfg.append_block_param(block, I64);
        self.within(bounds, register)
    }

    fn guard_within(&mut self, register: Register, wanted: Bounds) {
        let known = self.bounds(register);
        match (known.low < wanted.low, known.high > wanted.high) {
            (false, false) => {}
            (true, false) => self.guard_that(register, IntCC::SignedGreaterThanOrEqual, wanted.low),
            (false, true) => self.guard_that(register, IntCC::SignedLessThanOrEqual, wanted.high),
            (true, true) => {
                let above = self.ins().iadd_imm_s(register, wanted.low.wrapping_neg());
                self.guard_that(
                    above,
                    IntCC::UnsignedLessThanOrEqual,
                    wanted.high.wrapping_sub(wanted.low),
                );
            }
        }
    }

    fn address_of<T>(&mut self, pointer: *const T) -> Register {
        self.constant(pointer.expose_provenance() as i64)
    }

    fn load(&mut self, address: Register, offset: i32) -> Register {
        self.ins().load(I64, TRUSTED, address, offset)
    }

    fn store(&mut self, word: Register, address: Register, offset: i32) {
        self.ins().store(TRUSTED, word, address, offset);
    }

    fn compare(&mut self, a: Register, relation: IntCC, b: i64) -> Register {
        self.ins().icmp_imm_s(relation, a, b)
    }

    fn miss(&mut self) -> Block {
        *self.miss.get_or_insert_with(|| self.cursor.func.dfg.make_block())
    }

    /// Goes on only if whether `condition` is other than 0 equals `holds`, and else to `otherwise`.
    fn require(&mut self, condition: Register, holds: bool, otherwise: Block) {
        let (next, is_cold) = (self.new_block(), self.is_cold());
        let (yes, no) = if holds { (next, otherwise) } else { (otherwise, next) };
        self.ins().brif(condition, yes, [], no, []);
        self.begin(next, is_cold);
    }

    fn guard(&mut self, condition: Register) {
        let miss = self.miss();
        self.require(condition, true, miss);
    }

    fn guard_against(&mut self, condition: Register) {
        let miss = self.miss();
        self.require(condition, false, miss);
    }

    fn guard_that(&mut self, a: Register, relation: IntCC, b: i64) {
        let condition = self.compare(a, relation, b);
        self.guard(condition);
    }

    /// A guard that never passes.
    fn fail(&mut self) {
        let miss = self.miss();
        self.ins().jump(miss, []);
    }

    /// Writes code that runs only if the condition holds, and changes no fact.
    fn only_if(&mut self, condition: Register, is_rare: bool, write: impl FnOnce(&mut Self)) {
        let (then, after, is_cold) = (self.new_block(), self.new_block(), self.is_cold());
        self.ins().brif(condition, then, [], after, []);
        self.begin(then, is_cold || is_rare);
        write(self);
        self.ins().jump(after, []);
        self.begin(after, is_cold);
    }

    fn slot(&self, slot: u32) -> Place {
        Place::Slot(self.body.base + slot)
    }

    fn site(&mut self, pc: usize, reason: Reason) -> Register {
        let Body { base, depth, .. } = self.body;
        self.constant(Site { pc: pc as u32, base, depth, reason }.pack())
    }

    /// Exits, for the interpreter to go on at `pc`.
    fn leave_for(&mut self, pc: usize, reason: Reason) {
        self.store_all();
        let (exit, site) = (self.exit, self.site(pc, reason));
        self.ins().jump(exit, &[site.into()]);
    }

    fn write_exit(&mut self) {
        let site = self.cursor.func.dfg.append_block_param(self.exit, I64);
        self.begin(self.exit, true);
        self.store(self.frame, self.context, field::FRAME);
        self.store(self.next_return, self.context, field::NEXT_RETURN);
        self.ins().return_(&[site]);
    }
}
