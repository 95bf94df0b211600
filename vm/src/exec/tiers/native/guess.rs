//! Notes on code that has not been watched: its values are taken to be small words, or lists of words,
//! or lists of those. This is for listings, and for tests that compile everything before it runs.

use std::ops::Range;

use super::bounds::Bounds;
use super::profile::{Contents, Profile};
use super::region::mentions;
use super::specialisation::{Class, Specialisation};
use crate::bytecode::Type;
use crate::exec::op::{Code, Op, Operand};
use crate::library::{Primitive, Shortcut};
use crate::value::Form;

/// How many operations ahead the use of an item is looked for, and how many variables a loop gets notes on.
const REACH: usize = 16;

impl Profile {
    /// A first real look at an operation replaces its notes.
    pub fn guessed(code: &Code) -> Self {
        let mut profile = Self::new(code);
        for (pc, seen) in profile.seen.iter_mut().enumerate() {
            seen.specialisations = seen.specialisations.with(specialisation(&code.ops[pc..]));
            if let Some(body) = profile.loops.starting_at(pc) {
                profile.at_loop_start.insert(pc, at_loop_start(code, body));
            }
        }
        profile
    }
}

/// For the first of these operations.
fn specialisation(ops: &[Op]) -> Specialisation {
    use Shortcut::*;
    match (ops[0], ops[0].shortcut()) {
        (Op::Binary { to, .. }, Item) if is_looked_into(to, &ops[1..]) => {
            Specialisation::InList(Form::Values, Class::List)
        }
        (Op::NextItem { .. } | Op::SetItem { .. }, _) | (_, Item | Length | Append) => {
            Specialisation::InList(Form::Words, Class::Word)
        }
        (Op::Branch { .. }, _) | (_, Count | Not | Keep(Type::Bool)) => {
            Specialisation::Direct(Class::Bool)
        }
        (_, Keep(Type::List) | Slice) => Specialisation::Direct(Class::List),
        (Op::Switch { .. } | Op::ForEnter { .. } | Op::ForNext { .. }, _)
        | (_, Word(_) | Bits(_) | Compare(_) | Keep(Type::Int)) => {
            Specialisation::Direct(Class::Word)
        }
        (_, Keep(Type::Any)) => Specialisation::Direct(Class::Any),
        (Op::Vacate | Op::CallValue { .. } | Op::Halt | Op::Fail { .. }, _) => {
            Specialisation::General
        }
        (op, _) => match op.primitive() {
            Some(Primitive { quick: Some(_), .. }) => Specialisation::Quick,
            Some(_) => Specialisation::General,
            Option::None => Specialisation::Direct(Class::Any),
        },
    }
}

fn is_looked_into(slot: u32, later: &[Op]) -> bool {
    let user = later
        .iter()
        .take(REACH)
        .find(|op| mentions(op).any(|(used, _)| used == Operand::Copy(slot)));
    user.is_some_and(|op| list_operand(op) == Some(Operand::Copy(slot)))
}

/// The variable or the slot whose list the operation looks into.
fn list_operand(op: &Op) -> Option<Operand> {
    let has_list = matches!(op, Op::NextItem { .. } | Op::SetItem { .. })
        || matches!(op.shortcut(), Shortcut::Item | Shortcut::Length | Shortcut::Append);
    mentions(op).next().map(|(variable, _)| variable).filter(|_| has_list)
}

fn at_loop_start(code: &Code, body: Range<usize>) -> Vec<(Operand, Contents)> {
    let mut notes: Vec<(Operand, Contents)> = Vec::new();
    for pc in body {
        let op = code.ops[pc];
        for (variable, _) in mentions(&op) {
            let contents = match (op, specialisation(&code.ops[pc..])) {
                (Op::SetItem { outer: Some(_), list, .. }, _) if variable == list => {
                    Contents::List(Form::Values)
                }
                (_, Specialisation::InList(form, _)) if list_operand(&op) == Some(variable) => {
                    Contents::List(form)
                }
                (Op::ForNext { first, .. }, _) if variable == Operand::Copy(first + 2) => {
                    Contents::Word(Bounds::exactly(1))
                }
                (_, Specialisation::Direct(Class::Bool)) => Contents::Bool,
                (_, Specialisation::Direct(Class::Word) | Specialisation::InList(..)) => {
                    Contents::Word(Bounds::around(0))
                }
                _ => continue,
            };
            if notes.len() < REACH && notes.iter().all(|(other, _)| *other != variable) {
                notes.push((variable, contents));
            }
        }
    }
    notes
}
