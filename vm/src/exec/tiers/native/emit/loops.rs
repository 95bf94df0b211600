//! The starts of loops, and the paths back to them.
//!
//! When a loop's start is written, the paths back to it are not known yet. So the facts there are speculations
//! from the profile, and each path guards those that it does not know to hold. A run that enters the
//! loop from the interpreter is just a path that knows nothing.
//!
//! A loop is *tight* if it is short, and has neither a call nor another loop in it. Nothing looks at
//! its variables' slots before it ends, so there they are dirty, as the stack's are everywhere.

use std::ops::Range;

use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, Value as Register};

use super::Emitter;
use super::facts::{Fact, Place, Scalar, View};
use super::flow::Path;
use crate::exec::op::{Op, Operand};
use crate::exec::tiers::native::bounds::Bounds;
use crate::exec::tiers::native::profile::Contents;
use crate::exec::tiers::native::region::{Use, mentions};
use crate::exec::tiers::native::site::Reason;
use crate::exec::tiers::native::specialisation::Specialisation;
use crate::library::Shortcut;
use crate::value::Form;

/// In operations. Every exit has to write back what is dirty, which would swell a longer loop's code.
const LONGEST_TIGHT: usize = 64;

#[derive(Clone, Copy)]
enum Speculation {
    /// It is kept in a register, or a list in three.
    Word(Bounds),
    Bool,
    List(Form),
    /// It stays in its slot. That is for a constant, or a word that only the code around the loop uses.
    Resting(Bounds),
    /// It can be overwritten.
    Plain,
}

#[derive(Clone)]
pub(super) struct LoopStart {
    speculations: Vec<(Place, Speculation)>,
    /// Paths enter the loop here, with the registers of all the speculations. What is computed from those that
    /// the loop does not change belongs in this block.
    before: Block,
    /// Each turn starts here, with the registers that do change.
    turn: Block,
    /// For each register of the speculations, the parameter of `before` that it is throughout, if any.
    fixed: Vec<Option<Register>>,
    /// The places that are dirty at the start of a turn.
    dirty: Vec<Place>,
}

impl Emitter<'_> {
    pub(super) fn start_loop(&mut self, paths: Vec<Path>, body: Range<usize>) {
        let pc = body.start;
        let ops: Vec<_> = self.region.iter().copied().filter(|pc| body.contains(pc)).collect();
        let (speculations, before, turn) =
            (self.speculations(pc, &ops, &paths), self.new_block(), self.new_block());
        for path in paths {
            self.resume(path);
            self.store_all();
            self.settle_and_jump(&speculations, pc, |_, registers| (before, registers));
        }
        self.begin(before, false);
        self.facts = speculations
            .iter()
            .map(|&(place, speculation)| (place, self.assume(speculation, before)))
            .collect();
        let (changed, is_tight) = (self.changed_by(&ops), self.is_tight(&ops));
        let mut start =
            LoopStart { speculations, before, turn, fixed: Vec::new(), dirty: Vec::new() };
        let pause = is_tight.then(|| {
            self.look_up_rows(&ops, &changed);
            // A quick form can take many microseconds, so a loop with one looks at the alarm on each turn.
            let is_brisk = ops.iter().all(|&pc| {
                !self.around.profile.seen[pc].specialisations.has(Specialisation::Quick)
            });
            is_brisk.then(|| self.pause(body.end - 1))?
        });
        self.begin_turn(&mut start, &changed, is_tight);
        self.tight = if is_tight { body } else { 0..0 };
        self.pause = pause.flatten().and_then(|pause| self.at_turn(pause));
        self.body.loops.insert(pc, start);
    }

    fn is_tight(&self, ops: &[usize]) -> bool {
        let (code, profile) = (self.around.code, self.around.profile);
        let calls = |pc: usize| {
            profile.seen[pc].specialisations.has(Specialisation::General)
                || matches!(code.ops[pc], Op::Call { .. })
                || code.ops[pc].shortcut() == Shortcut::Append
        };
        ops.len() <= LONGEST_TIGHT
            && !ops.iter().copied().any(calls)
            && ops[1..].iter().all(|&pc| profile.loops.starting_at(pc).is_none())
    }

    /// Goes from `before` to `turn`, where the places that the loop changes get new registers.
    fn begin_turn(&mut self, start: &mut LoopStart, changed: &[Place], is_tight: bool) {
        let mut arguments = Vec::new();
        for &(place, _) in &start.speculations {
            let (mut fact, is_changed) = (self.facts[&place], changed.contains(&place));
            for register in fact.registers_mut() {
                start.fixed.push(Some(*register).filter(|_| !is_changed));
                if is_changed {
                    arguments.push(BlockArg::from(*register));
                    *register = self.parameter(start.turn, self.bounds(*register));
                }
            }
            if let (true, Fact::Stored(kind, payload)) = (is_tight && is_changed, fact) {
                fact = Fact::Owed(kind, payload);
                start.dirty.push(place);
            }
            self.facts.insert(place, fact);
        }
        self.ins().jump(start.turn, &arguments);
        self.begin(start.turn, false);
    }

    /// Ends a path that goes back to the start of a loop. If a register that was to be fixed has been
    /// loaded anew, as after a call, the path enters the loop afresh.
    pub(super) fn go_round(&mut self, start: &LoopStart, pc: usize) {
        self.store_where(|place, fact| fact.list().is_some() || !start.dirty.contains(&place));
        self.settle_and_jump(&start.speculations, pc, |emitter, registers| {
            let pairs = || registers.iter().zip(&start.fixed);
            let is_next_turn = pairs().all(|(now, fixed)| fixed.is_none_or(|fixed| fixed == *now));
            if !(is_next_turn && emitter.will_pause_at == Some(pc)) {
                emitter.look_at_alarm(pc);
            }
            if is_next_turn {
                (
                    start.turn,
                    pairs().filter(|(_, fixed)| fixed.is_none()).map(|(now, _)| *now).collect(),
                )
            } else {
                emitter.store_all();
                (start.before, registers)
            }
        });
    }

    /// The places that the operations of a loop assign.
    fn changed_by(&self, ops: &[usize]) -> Vec<Place> {
        let code = self.around.code;
        let written = |&pc: &usize| {
            let by_step = match code.ops[pc] {
                Op::ForNext { first, target } => vec![first, code.loop_body(first + 3, target).0],
                Op::NextItem { first, target, .. } => {
                    vec![first + 1, code.loop_body(first + 2, target).0]
                }
                _ => Vec::new(),
            };
            let written = mentions(&code.ops[pc]).filter(|(_, how)| *how == Use::Write);
            written.map(|(variable, _)| variable).chain(by_step.into_iter().map(Operand::Copy))
        };
        ops.iter().flat_map(written).filter_map(|variable| self.place(variable)).collect()
    }

    /// What the loop reads before it writes it is kept in registers. Of a variable that it writes first,
    /// all that matters is that it can be overwritten. What the `paths` know of other words is carried along.
    fn speculations(&self, pc: usize, ops: &[usize], paths: &[Path]) -> Vec<(Place, Speculation)> {
        let (code, profile) = (self.around.code, self.around.profile);
        let uses: Vec<_> = ops.iter().flat_map(|&pc| mentions(&code.ops[pc])).collect();
        let keeps_facts =
            ops.iter().all(|&pc| !profile.seen[pc].specialisations.has(Specialisation::General));
        let is_carried = |place| {
            keeps_facts
                && paths
                    .iter()
                    .any(|path| path.facts.get(&place).is_some_and(|fact| fact.scalar().is_some()))
        };
        let speculation = |&(variable, contents): &(Operand, Contents)| {
            let place = self.place(variable)?;
            let first_use = uses.iter().find(|(used, _)| *used == variable).map(|(_, how)| *how);
            let speculation = match (first_use, contents) {
                (Some(Use::Read), Contents::Word(bounds)) if bounds.only().is_none() => {
                    Speculation::Word(bounds)
                }
                (Some(Use::Read), Contents::Word(bounds)) => Speculation::Resting(bounds),
                (Some(Use::Read), Contents::Bool) => Speculation::Bool,
                (Some(Use::Read), Contents::List(form)) => Speculation::List(form),
                (Some(_), _) if contents.is_plain() && !self.is_on_stack(place) => {
                    Speculation::Plain
                }
                (None, Contents::Word(bounds)) if is_carried(place) => Speculation::Resting(bounds),
                _ => return None,
            };
            Some((place, speculation))
        };
        profile.at_loop_start.get(&pc).into_iter().flatten().filter_map(speculation).collect()
    }

    /// The fact that a speculation gives, with new parameters of the block for its registers.
    fn assume(&mut self, speculation: Speculation, block: Block) -> Fact {
        match speculation {
            Speculation::Word(bounds) => Fact::Stored(Scalar::Word, self.parameter(block, bounds)),
            Speculation::Bool => Fact::Stored(Scalar::Bool, self.parameter(block, Bounds::ANY)),
            Speculation::List(form) => {
                let [list, items, count] =
                    [Bounds::ANY, Bounds::ANY, View::COUNTS].map(|it| self.parameter(block, it));
                Fact::List(list, Some(View { form, items, count }))
            }
            Speculation::Resting(bounds) => Fact::Resting(Scalar::Word, bounds),
            Speculation::Plain => Fact::Plain,
        }
    }

    /// Jumps to the block that `target` picks, with the registers that it picks. If a guard fails, it
    /// exits for the loop's start, at `pc`.
    fn settle_and_jump(
        &mut self,
        speculations: &[(Place, Speculation)],
        pc: usize,
        target: impl FnOnce(&mut Self, Vec<Register>) -> (Block, Vec<Register>),
    ) {
        let (outer_miss, facts) = (self.miss.take(), self.facts.clone());
        match self.settle(speculations).map(|registers| target(self, registers)) {
            Some((block, registers)) => {
                self.ins()
                    .jump(block, &registers.into_iter().map(BlockArg::from).collect::<Vec<_>>());
            }
            None => self.fail(),
        }
        if let Some(miss) = std::mem::replace(&mut self.miss, outer_miss) {
            self.begin(miss, true);
            self.facts = facts;
            self.leave_for(pc, Reason::Unforeseen);
        }
    }

    /// Guards the speculations, and gives their registers.
    fn settle(&mut self, speculations: &[(Place, Speculation)]) -> Option<Vec<Register>> {
        let mut registers = Vec::new();
        for &(place, speculation) in speculations {
            match (speculation, self.fact(place)) {
                (Speculation::Resting(wanted), Some(Fact::Resting(Scalar::Word, known)))
                    if known.is_within(wanted) => {}
                (Speculation::Word(bounds) | Speculation::Resting(bounds), _) => {
                    let word = self.scalar_in(place, Scalar::Word)?;
                    self.guard_within(word, bounds);
                    registers.extend(matches!(speculation, Speculation::Word(_)).then_some(word));
                }
                (Speculation::Bool, _) => registers.push(self.scalar_in(place, Scalar::Bool)?),
                (Speculation::List(form), _) => {
                    let (list, view) = self.view_in(place, form)?;
                    registers.extend([list, view.items, view.count]);
                }
                (Speculation::Plain, None) => self.guard_plain(place),
                (Speculation::Plain, Some(fact)) => fact.leaves_slot_plain().then_some(())?,
            }
        }
        Some(registers)
    }
}
