//! Reads, writes and releases slots, with no more work than the facts leave to do.

use std::ops::Range;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value as Register};

use super::Emitter;
use super::facts::{Fact, Place, Scalar, View};
use crate::exec::op::Operand;
use crate::exec::tiers::native::context::Helper;
use crate::exec::tiers::native::specialisation::Class;
use crate::value::{Value, tag};

pub(super) const SLOT_SIZE: i32 = size_of::<Value>() as i32;
pub(super) const PAYLOAD: i32 = 8;

/// More slots than this, of which nothing is known, are released by one call.
const FEW_SLOTS: usize = 8;

/// A value on its way to a slot.
#[derive(Clone, Copy)]
pub(super) enum Held {
    Scalar(Scalar, Register),
    /// A list that is counted as an owner, and one that is not.
    List(Register, Option<View>),
    Borrowed(Register, Option<View>),
    Nothing,
    /// The tag and the payload of any value, which is counted as an owner.
    Any(Register, Register),
}

impl Emitter<'_> {
    /// `None` for a constant. The top level's frame starts with the globals.
    pub(super) fn place(&self, operand: Operand) -> Option<Place> {
        Some(match operand {
            Operand::Copy(slot) | Operand::Take(slot) => self.slot(slot),
            Operand::Global(global) | Operand::TakeGlobal(global) if self.function == 0 => {
                Place::Slot(global)
            }
            Operand::Global(global) | Operand::TakeGlobal(global) => Place::Global(global),
            Operand::Constant(_) => return None,
        })
    }

    fn locate(&self, place: Place) -> (Register, i32) {
        match place {
            Place::Slot(slot) => (self.frame, slot as i32 * SLOT_SIZE),
            Place::Global(global) => (self.globals, global as i32 * SLOT_SIZE),
        }
    }

    pub(super) fn address(&mut self, place: Place) -> Register {
        let (start, offset) = self.locate(place);
        self.ins().iadd_imm_s(start, i64::from(offset))
    }

    pub(super) fn fact(&self, place: Place) -> Option<Fact> {
        self.facts.get(&place).copied()
    }

    /// Whether it is a slot of the current function's stack, which owns no memory while it is not in use.
    pub(super) fn is_on_stack(&self, place: Place) -> bool {
        let first = self.body.base + self.around.code.routines[self.body.function].variables;
        matches!(place, Place::Slot(slot) if slot >= first)
    }

    fn is_stored_at_once(&self, place: Place) -> bool {
        // The move into a loop's variable comes just before the loop's start.
        let is_in_tight_loop = self.tight.contains(&self.pc) || self.tight.contains(&(self.pc + 1));
        !is_in_tight_loop && !matches!(place, Place::Slot(slot) if slot >= self.variables)
    }

    pub(super) fn tag(&mut self, place: Place) -> Register {
        let (start, offset) = self.locate(place);
        self.load(start, offset)
    }

    fn payload(&mut self, place: Place) -> Register {
        let (start, offset) = self.locate(place);
        self.load(start, offset + PAYLOAD)
    }

    fn guard_tag(&mut self, place: Place, relation: IntCC, other: i64) {
        let tag = self.tag(place);
        self.guard_that(tag, relation, other);
    }

    fn set_tag(&mut self, place: Place, tag: i64) {
        let ((start, offset), tag) = (self.locate(place), self.constant(tag));
        self.store(tag, start, offset);
    }

    fn set_payload(&mut self, place: Place, payload: Register) {
        let (start, offset) = self.locate(place);
        self.store(payload, start, offset + PAYLOAD);
    }

    pub(super) fn word(&mut self, operand: Operand) -> Option<Register> {
        self.scalar(operand, Scalar::Word)
    }

    /// Guards that the operand is of this kind, and gives its payload.
    pub(super) fn scalar(&mut self, operand: Operand, kind: Scalar) -> Option<Register> {
        match (self.around.code.constant(operand), kind) {
            (Some(&Value::Word(word)), Scalar::Word) => Some(self.constant(word)),
            (Some(&Value::Bool(truth)), Scalar::Bool) => Some(self.constant(truth as i64)),
            _ => self.scalar_in(self.place(operand)?, kind),
        }
    }

    pub(super) fn scalar_in(&mut self, place: Place, kind: Scalar) -> Option<Register> {
        let payload = match self.fact(place) {
            Some(Fact::Stored(known, payload) | Fact::Owed(known, payload)) => {
                return (known == kind).then_some(payload);
            }
            Some(Fact::Resting(known, bounds)) if known == kind => {
                let payload = match bounds.only() {
                    Some(word) => self.constant(word),
                    None => self.payload(place),
                };
                self.within(bounds, payload)
            }
            None | Some(Fact::Plain | Fact::Dead(_)) => {
                self.guard_tag(place, IntCC::Equal, kind.tag());
                self.payload(place)
            }
            _ => return None,
        };
        self.facts.insert(place, Fact::Stored(kind, payload));
        Some(payload)
    }

    /// Frees the register of a scalar that is in its slot.
    pub(super) fn resting(&self, fact: Fact) -> Fact {
        if let Fact::Stored(kind, payload) = fact {
            Fact::Resting(kind, self.bounds(payload))
        } else {
            fact
        }
    }

    /// Guards that the place has a list.
    pub(super) fn list_in(&mut self, place: Place) -> Option<(Register, Option<View>)> {
        if let Some(fact) = self.fact(place) {
            return fact.list();
        }
        self.guard_tag(place, IntCC::Equal, tag::LIST);
        let list = self.payload(place);
        self.facts.insert(place, Fact::List(list, None));
        Some((list, None))
    }

    pub(super) fn guard_plain(&mut self, place: Place) {
        self.guard_tag(place, IntCC::UnsignedLessThanOrEqual, tag::NONE);
        self.facts.insert(place, Fact::Plain);
    }

    /// Bets that the value that is about to be overwritten owns no memory, if it never has.
    pub(super) fn prepare(&mut self, to: Place) {
        if self.fact(to).is_none()
            && !self.is_on_stack(to)
            && !self.around.profile.seen[self.pc].drops
        {
            self.guard_plain(to);
        }
    }

    /// Lets go of an operand that has been read, if that was its last use.
    pub(super) fn consume(&mut self, operand: Operand) {
        if let (Operand::Take(_) | Operand::TakeGlobal(_), Some(place)) =
            (operand, self.place(operand))
        {
            self.release(place);
        }
    }

    /// Leaves the slot owning no memory. A word that stays behind in it does no harm.
    pub(super) fn release(&mut self, place: Place) {
        let fact = self.fact(place);
        match fact {
            Some(Fact::List(list, _)) => {
                self.store_borrowed();
                let owners = self.load(list, 0);
                let is_last = self.compare(owners, IntCC::Equal, 1);
                self.set_owners(list, owners, -1);
                self.only_if(is_last, true, |emitter| {
                    emitter.store(owners, list, 0);
                    emitter.call_release(place, 1);
                });
                self.set_tag(place, tag::NONE);
            }
            Some(_) => {}
            None => {
                self.store_borrowed();
                let tag = self.tag(place);
                let owns = self.compare(tag, IntCC::UnsignedGreaterThan, tag::NONE);
                self.only_if(owns, false, |emitter| emitter.call_release(place, 1));
            }
        }
        self.facts.insert(place, Fact::Dead(fact.and_then(Fact::slot_tag)));
    }

    fn call_release(&mut self, first: Place, count: usize) {
        let arguments = [self.address(first), self.constant(count as i64)];
        self.call_for_effect(Helper::Release, &arguments);
    }

    /// The guards for [`Self::release_prepared`]. Says whether so few slots are unknown that each is released by itself.
    pub(super) fn prepare_row(&mut self, row: Range<u32>, spared: Option<Place>) -> bool {
        let unknown = |place: &Place| Some(*place) != spared && self.fact(*place).is_none();
        let unknown: Vec<_> =
            row.map(|slot| self.slot(slot)).filter(unknown).take(FEW_SLOTS + 1).collect();
        let is_short = unknown.len() <= FEW_SLOTS;
        if is_short && !self.around.profile.seen[self.pc].drops {
            unknown.into_iter().for_each(|place| self.guard_plain(place));
        }
        is_short
    }

    pub(super) fn release_row(&mut self, row: Range<u32>) {
        let is_short = self.prepare_row(row.clone(), None);
        self.release_prepared(row, is_short);
    }

    pub(super) fn release_prepared(&mut self, row: Range<u32>, is_short: bool) {
        let places = self.slot(row.start)..self.slot(row.end);
        // What the row has borrowed need not be counted only to be released.
        for (_, fact) in self.facts.range_mut(places.clone()).filter(|(_, fact)| !fact.is_in_slot())
        {
            *fact = Fact::Plain;
        }
        if is_short {
            row.for_each(|slot| self.release(self.slot(slot)));
        } else {
            self.store_borrowed();
            self.call_release(places.start, row.len());
            self.facts.retain(|place, _| !places.contains(place));
        }
    }

    fn set_owners(&mut self, shared: Register, owners: Register, change: i64) {
        let owners = self.ins().iadd_imm_s(owners, change);
        self.store(owners, shared, 0);
    }

    fn add_owner(&mut self, shared: Register) {
        let owners = self.load(shared, 0);
        self.set_owners(shared, owners, 1);
    }

    pub(super) fn owned(&mut self, held: Held) -> Held {
        let Held::Borrowed(list, view) = held else { return held };
        self.add_owner(list);
        Held::List(list, view)
    }

    /// A copy of the value at an address.
    pub(super) fn copy_any(&mut self, address: Register) -> Held {
        let (tag, payload) = (self.load(address, 0), self.load(address, PAYLOAD));
        let owns = self.compare(tag, IntCC::UnsignedGreaterThan, tag::NONE);
        self.only_if(owns, false, |emitter| emitter.add_owner(payload));
        Held::Any(tag, payload)
    }

    /// The guards for [`Self::fetch`].
    pub(super) fn expect(&mut self, operand: Operand, class: Class) -> Option<()> {
        let Some(place) = self.place(operand) else { return Some(()) };
        match (self.fact(place), class) {
            (None | Some(Fact::Plain), Class::Word) => {
                self.scalar_in(place, Scalar::Word).map(drop)
            }
            (None | Some(Fact::Plain), Class::Bool) => {
                self.scalar_in(place, Scalar::Bool).map(drop)
            }
            (None, Class::List) => self.list_in(place).map(drop),
            _ => Some(()),
        }
    }

    /// Copies an operand's value, or moves it out if this is its last use.
    pub(super) fn fetch(&mut self, operand: Operand) -> Held {
        let Some(place) = self.place(operand) else { return self.fetch_constant(operand) };
        let is_taken = matches!(operand, Operand::Take(_) | Operand::TakeGlobal(_));
        let fact = self.fact(place);
        let held = match fact {
            _ if let Some(kind) = fact.and_then(Fact::scalar) => {
                Held::Scalar(kind, self.scalar_in(place, kind).expect("it is known to be one"))
            }
            Some(Fact::List(list, view)) if is_taken => Held::List(list, view),
            Some(Fact::List(list, view) | Fact::Borrowed(list, view)) => Held::Borrowed(list, view),
            _ if is_taken || fact.is_some() => Held::Any(self.tag(place), self.payload(place)),
            _ => {
                let address = self.address(place);
                self.copy_any(address)
            }
        };
        if is_taken && fact.is_none_or(|fact| !fact.leaves_slot_plain()) {
            self.set_tag(place, tag::NONE);
            self.facts.insert(place, Fact::Plain);
        }
        self.consume(operand);
        held
    }

    fn fetch_constant(&mut self, operand: Operand) -> Held {
        match self.around.code.constant(operand) {
            Some(&Value::Word(word)) => Held::Scalar(Scalar::Word, self.constant(word)),
            Some(&Value::Bool(truth)) => Held::Scalar(Scalar::Bool, self.constant(truth as i64)),
            None | Some(Value::None) => Held::Nothing,
            Some(other) => {
                let address = self.address_of(other);
                self.copy_any(address)
            }
        }
    }

    /// Assigns a value, and releases the old one.
    pub(super) fn put(&mut self, to: Place, mut held: Held) {
        let old = self.fact(to);
        let is_vacant = old.map_or(self.is_on_stack(to), Fact::leaves_slot_plain);
        if !is_vacant {
            held = self.owned(held);
            self.release(to);
        }
        let fact = match held {
            Held::Scalar(kind, payload)
                if old.and_then(Fact::slot_tag) == Some(kind) && self.is_stored_at_once(to) =>
            {
                return self.update(to, kind, payload);
            }
            Held::Scalar(kind, payload) => Fact::Owed(kind, payload),
            Held::Borrowed(list, view) => Fact::Borrowed(list, view),
            Held::List(list, view) => self.store_list(to, list, view),
            Held::Nothing => {
                self.set_tag(to, tag::NONE);
                Fact::Plain
            }
            Held::Any(tag, payload) => {
                let (start, offset) = self.locate(to);
                self.store(tag, start, offset);
                self.set_payload(to, payload);
                self.facts.remove(&to);
                return;
            }
        };
        self.facts.insert(to, fact);
        if self.is_stored_at_once(to) {
            self.store_place(to);
        }
    }

    /// Stores a new payload in a slot that has the right tag already.
    pub(super) fn update(&mut self, place: Place, kind: Scalar, payload: Register) {
        self.set_payload(place, payload);
        self.facts.insert(place, Fact::Stored(kind, payload));
    }

    /// Assigns a word to the place of a word, which is stored there if the old one is.
    pub(super) fn advance(&mut self, place: Place, word: Register) {
        match self.fact(place) {
            Some(Fact::Stored(Scalar::Word, _)) => self.update(place, Scalar::Word, word),
            _ => self.put(place, Held::Scalar(Scalar::Word, word)),
        }
    }

    pub(super) fn transfer(&mut self, from: Operand, to: Operand, class: Class) -> Option<()> {
        let to = self.place(to)?;
        self.expect(from, class)?;
        if self.place(from) != Some(to) {
            self.prepare(to);
            let held = self.fetch(from);
            self.put(to, held);
        }
        Some(())
    }

    fn store_list(&mut self, place: Place, list: Register, view: Option<View>) -> Fact {
        self.set_tag(place, tag::LIST);
        self.set_payload(place, list);
        Fact::List(list, view)
    }

    /// Writes a dirty value back to its slot.
    pub(super) fn store_place(&mut self, place: Place) {
        match self.fact(place) {
            Some(Fact::Owed(kind, payload)) => {
                self.set_tag(place, kind.tag());
                self.update(place, kind, payload);
            }
            Some(Fact::Borrowed(list, view)) => {
                self.add_owner(list);
                let fact = self.store_list(place, list, view);
                self.facts.insert(place, fact);
            }
            _ => {}
        }
    }

    pub(super) fn store_where(&mut self, chosen: impl Fn(Place, Fact) -> bool) {
        let dirty =
            self.facts.iter().filter(|&(&place, &fact)| !fact.is_in_slot() && chosen(place, fact));
        for place in dirty.map(|(&place, _)| place).collect::<Vec<_>>() {
            self.store_place(place);
        }
    }

    pub(super) fn store_all(&mut self) {
        self.store_where(|_, _| true);
    }

    pub(super) fn store_borrowed(&mut self) {
        self.store_where(|_, fact| matches!(fact, Fact::Borrowed(..)));
    }
}
