//! What has been seen of each operation, which is what native code speculates on.
//!
//! The interpreter keeps no notes, since that would slow it. Now and then a short stretch of the run
//! is done here instead, by `general`, with a look at the values before and after each operation.
//! Notes only ever grow more general, so the code that is made from them stops changing.

use std::ops::Range;

use hlc_math::budget::meter::unmetered;
use rustc_hash::FxHashMap;

use super::bounds::Bounds;
use super::region::{Loops, mentions};
use super::specialisation::{Specialisation, Specialisations};
use crate::exec::op::{Code, Op, Operand};
use crate::exec::tiers::reference::State;
use crate::fault::Result;
use crate::library::World;
use crate::value::{Form, Value};

/// The most variables that are watched at the start of one loop.
const WATCHED: usize = 48;

#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    /// None if the operation has not been reached.
    pub specialisations: Specialisations,
    /// Whether a value that it overwrote or released has owned memory.
    pub drops: bool,
    /// The reading of [`Profile::clock`] when these notes last changed. It is 0 for a guess.
    pub changed_at: u32,
    /// For a branch: how often it has gone on to the next operation, and how often it has jumped.
    pub outcomes: [u32; 2],
}

/// What a variable has held at the start of a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Contents {
    Word(Bounds),
    Bool,
    List(Form),
    /// Various values, of which none owned memory.
    Plain,
    Various,
}

impl Contents {
    /// With `is_constant`, 1 and -1 are taken to stay as they are. That is for the step of a counting loop.
    fn of(value: &Value, is_constant: bool) -> Self {
        match *value {
            Value::Word(step @ (1 | -1)) if is_constant => Self::Word(Bounds::exactly(step)),
            Value::Word(word) => Self::Word(Bounds::around(word)),
            Value::Bool(_) => Self::Bool,
            Value::None => Self::Plain,
            Value::List(ref list) => Self::List(list.form()),
            _ => Self::Various,
        }
    }

    pub fn is_plain(self) -> bool {
        !matches!(self, Self::List(_) | Self::Various)
    }

    fn or(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Word(old), Self::Word(new)) => Self::Word(old.or(new)),
            _ if self.is_plain() && other.is_plain() => Self::Plain,
            _ => Self::Various,
        }
    }
}

pub(super) struct Profile {
    pub seen: Vec<Seen>,
    pub loops: Loops,
    /// For the start of each loop that has been passed, the variables that it and the loops around it use.
    pub at_loop_start: FxHashMap<usize, Vec<(Operand, Contents)>>,
    /// It advances with each change to the notes.
    pub clock: u32,
}

impl Profile {
    pub fn new(code: &Code) -> Self {
        let seen = vec![Seen::default(); code.ops.len()];
        Self { seen, loops: Loops::of(code), at_loop_start: FxHashMap::default(), clock: 0 }
    }

    pub fn is_reached(&self, pc: usize) -> bool {
        self.seen[pc].specialisations != Specialisations::default()
    }

    /// Does what [`State::step`] does, and takes notes.
    pub fn watch(&mut self, state: &mut State, world: &mut World) -> Result<bool> {
        let (pc, op) = (state.pc, state.code.ops[state.pc]);
        let (specialisation, drops) = (state.specialisation(), drops(state, op));
        unmetered(|| self.note_loop_start(state));
        let goes_on = match state.word_result() {
            // `general` might do the next operation along with this one, and that would go unseen.
            Some((to, word)) => {
                (*state.slot(to), state.pc) = (Value::Word(word), pc + 1);
                true
            }
            None => state.step_apart(world)?,
        };
        self.note(pc, specialisation, drops);
        let outcome = &mut self.seen[pc].outcomes[usize::from(state.pc != pc + 1)];
        *outcome = outcome.saturating_add(1);
        Ok(goes_on)
    }

    pub fn note(&mut self, pc: usize, specialisation: Specialisation, drops: bool) {
        let old = Some(self.seen[pc]).filter(|old| old.changed_at > 0).unwrap_or_default();
        if !old.specialisations.has(specialisation) || drops && !old.drops {
            self.clock += 1;
            let (specialisations, drops) =
                (old.specialisations.with(specialisation), drops || old.drops);
            self.seen[pc] = Seen { specialisations, drops, changed_at: self.clock, ..old };
        }
    }

    fn note_loop_start(&mut self, state: &State) {
        let Some(body) = self.loops.starting_at(state.pc) else { return };
        if self.seen[state.pc].changed_at == 0 {
            // Whatever is there is a guess.
            self.at_loop_start.remove(&state.pc);
        }
        let mut has_changed = false;
        let watched = self.at_loop_start.entry(state.pc).or_insert_with(|| {
            has_changed = true;
            first_look(state, [body, self.loops.around(state.pc)])
        });
        for (variable, contents) in watched {
            let now = Contents::of(state.peek(*variable), true);
            has_changed |= std::mem::replace(contents, contents.or(now)) != *contents;
        }
        if has_changed {
            self.clock += 1;
            // The operation's own notes are taken next, and must not pass for a guess until then.
            let seen = &mut self.seen[state.pc];
            seen.specialisations = if seen.changed_at == 0 {
                Specialisations::default()
            } else {
                seen.specialisations
            };
            seen.changed_at = self.clock;
        }
    }
}

fn first_look(state: &State, bodies: [Range<usize>; 2]) -> Vec<(Operand, Contents)> {
    let mut watched: Vec<(Operand, Contents)> = Vec::new();
    for op in bodies.into_iter().flat_map(|body| &state.code.ops[body]) {
        for (variable, _) in mentions(op) {
            let is_step =
                matches!(*op, Op::ForNext { first, .. } if variable == Operand::Copy(first + 2));
            let first = (variable, Contents::of(state.peek(variable), is_step));
            match watched.iter().position(|(other, _)| *other == variable) {
                Some(index) if is_step => watched[index] = first,
                None if watched.len() < WATCHED => watched.push(first),
                _ => {}
            }
        }
    }
    watched
}

/// Whether the operation, which is next, will overwrite or release a value that owns memory.
fn drops(state: &State, op: Op) -> bool {
    let owns = |operand| !state.peek(operand).owns_no_memory();
    match op {
        Op::SetGlobal { global, .. } => owns(Operand::Global(global)),
        Op::Release { first, count } => (first..first + count).map(Operand::Copy).any(owns),
        Op::Return { value, occupied } => {
            (0..occupied).any(|slot| value != Operand::Take(slot) && owns(Operand::Copy(slot)))
        }
        _ => op.destination().map(Operand::Copy).is_some_and(owns),
    }
}
