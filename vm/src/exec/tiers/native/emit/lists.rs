//! Reads and changes the items of lists, where they lie.
//!
//! A list's view is loaded once and then kept among the facts, so an item costs one comparison and
//! one load. A row of a list of lists is only borrowed, so `m[i][j]` counts no owner. Copying a list,
//! growing it and changing its form are left to `general`.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{InstBuilder, Value as Register};

use super::facts::{Fact, Place, Scalar, View};
use super::slots::{Held, PAYLOAD};
use super::{Emitter, TRUSTED};
use crate::exec::op::{Op, Operand};
use crate::exec::tiers::native::bounds::Bounds;
use crate::exec::tiers::native::context::Helper;
use crate::exec::tiers::native::specialisation::Class;
use crate::library::Shortcut;
use crate::value::{Form, tag};

const BYTES: Bounds = Bounds::new(i8::MIN as i64, i8::MAX as i64);

impl Emitter<'_> {
    pub(super) fn in_list(&mut self, op: Op, form: Form, class: Class) -> Option<()> {
        match (op, op.shortcut()) {
            (Op::Unary { to, a, .. }, Shortcut::Length) => {
                let (_, view) = self.view_in(self.place(a)?, form)?;
                self.finish(to, [Some(a)], Held::Scalar(Scalar::Word, view.count));
            }
            (Op::Binary { to, a, b, as_int, .. }, Shortcut::Item) => {
                self.item(to, a, b, form, if as_int { Class::Word } else { class })?
            }
            (Op::Binary { to, a, b, .. }, Shortcut::Append) => {
                self.append(to, a, b, form, class)?
            }
            (Op::SetItem { list, outer, index, value, .. }, _) => {
                self.set_item(list, [outer, Some(index), Some(value)], form, class)?
            }
            (Op::NextItem { first, when, target }, _) => {
                return self.next_item(first, when, target, form, class);
            }
            _ => return None,
        }
        self.go(self.pc + 1);
        Some(())
    }

    /// Guards that the place has a list of this form.
    pub(super) fn view_in(&mut self, place: Place, form: Form) -> Option<(Register, View)> {
        let (list, known) = self.list_in(place)?;
        let view = known.unwrap_or_else(|| self.view(list, form));
        if let Some(Fact::List(_, kept) | Fact::Borrowed(_, kept)) = self.facts.get_mut(&place) {
            *kept = Some(view);
        }
        (view.form == form).then_some((list, view))
    }

    pub(super) fn view(&mut self, list: Register, form: Form) -> View {
        let layout = self.around.layout;
        let actual = self.ins().uload32(TRUSTED, list, layout.form);
        self.guard_that(actual, IntCC::Equal, form as i64);
        let [buffer, len, start] =
            [layout.buffer, layout.len, layout.start].map(|field| self.load(list, field));
        let (items, count) = (self.item_address(buffer, start, form), self.ins().isub(len, start));
        View { form, items, count: self.within(View::COUNTS, count) }
    }

    fn item_address(&mut self, items: Register, place: Register, form: Form) -> Register {
        let offset = self.ins().ishl_imm_u(place, i64::from(form.item_size().ilog2()));
        self.ins().iadd(items, offset)
    }

    /// Guards that there is an item with this index, and gives its address.
    pub(super) fn find(&mut self, view: View, index: Register) -> Register {
        let place = self.ins().iadd_imm_s(index, -1);
        let exists = self.ins().icmp(IntCC::UnsignedLessThan, place, view.count);
        self.guard(exists);
        self.item_address(view.items, place, view.form)
    }

    fn guard_unshared(&mut self, list: Register) {
        let owners = self.load(list, 0);
        self.guard_that(owners, IntCC::Equal, 1);
    }

    pub(super) fn payload_if(&mut self, item: Register, tag: i64) -> Register {
        let actual = self.load(item, 0);
        self.guard_that(actual, IntCC::Equal, tag);
        self.load(item, PAYLOAD)
    }

    /// No guard may follow it, since it may count an owner.
    fn read(&mut self, item: Register, form: Form, class: Class) -> Held {
        match (form, class) {
            (Form::Words, _) => Held::Scalar(Scalar::Word, self.load(item, 0)),
            (Form::Bytes, _) => {
                let byte = self.ins().sload8(I64, TRUSTED, item, 0);
                Held::Scalar(Scalar::Word, self.within(BYTES, byte))
            }
            (Form::Bools, _) => {
                Held::Scalar(Scalar::Bool, self.ins().uload8(I64, TRUSTED, item, 0))
            }
            (Form::Values, Class::Word) => {
                Held::Scalar(Scalar::Word, self.payload_if(item, tag::WORD))
            }
            (Form::Values, Class::Bool) => {
                Held::Scalar(Scalar::Bool, self.payload_if(item, tag::BOOL))
            }
            (Form::Values, Class::List) => Held::Borrowed(self.payload_if(item, tag::LIST), None),
            (Form::Values, Class::Any) => self.copy_any(item),
        }
    }

    fn item(
        &mut self,
        to: u32,
        list: Operand,
        index: Operand,
        form: Form,
        class: Class,
    ) -> Option<()> {
        let place = self.place(list).filter(|_| form != Form::Bools || class != Class::Word)?;
        let (_, view) = self.view_in(place, form)?;
        let word = self.word(index)?;
        self.prepare(self.slot(to));
        let mut held = match (class == Class::List).then(|| self.row_at_hand(view, word)).flatten()
        {
            Some(row) => Held::Borrowed(row.list, Some(row.view)),
            None => {
                let item = self.find(view, word);
                self.read(item, form, class)
            }
        };
        if matches!(
            (list, self.fact(place)),
            (Operand::Take(_) | Operand::TakeGlobal(_), Some(Fact::List(..)))
        ) {
            held = self.owned(held);
        }
        self.finish(to, [Some(list), Some(index)], held);
        Some(())
    }

    /// Guards that the value is of this class, and fits a list of this form.
    fn fitting(&mut self, value: Operand, form: Form, class: Class) -> Option<(Scalar, Register)> {
        let kind = match (form, class) {
            (Form::Words | Form::Bytes | Form::Values, Class::Word) => Scalar::Word,
            (Form::Bools | Form::Values, Class::Bool) => Scalar::Bool,
            _ => return None,
        };
        let payload = self.scalar(value, kind)?;
        if form == Form::Bytes {
            self.guard_within(payload, BYTES);
        }
        Some((kind, payload))
    }

    fn write(&mut self, item: Register, form: Form, (kind, payload): (Scalar, Register)) {
        match form {
            Form::Words => self.store(payload, item, 0),
            Form::Bools | Form::Bytes => {
                let byte = self.ins().ireduce(I8, payload);
                self.store(byte, item, 0);
            }
            Form::Values => {
                let tag = self.constant(kind.tag());
                self.store(tag, item, 0);
                self.store(payload, item, PAYLOAD);
            }
        }
    }

    /// The operands are the outer index, the index and the value.
    fn set_item(
        &mut self,
        list: Operand,
        operands: [Option<Operand>; 3],
        form: Form,
        class: Class,
    ) -> Option<()> {
        let [outer, index, value] = operands;
        let (whole, mut view) =
            self.view_in(self.place(list)?, if outer.is_some() { Form::Values } else { form })?;
        self.guard_unshared(whole);
        if let Some(outer) = outer {
            let outer = self.word(outer)?;
            let row;
            (row, view) = match self.row_at_hand(view, outer).filter(|row| row.view.form == form) {
                Some(row) => (row.list, row.view),
                None => {
                    let item = self.find(view, outer);
                    let row = self.payload_if(item, tag::LIST);
                    (row, self.view(row, form))
                }
            };
            self.guard_unshared(row);
        }
        let index = self.word(index?)?;
        let (item, new) = (self.find(view, index), self.fitting(value?, form, class)?);
        if form == Form::Values {
            let old = self.load(item, 0);
            self.guard_that(old, IntCC::UnsignedLessThanOrEqual, tag::NONE);
        }
        self.write(item, form, new);
        operands.into_iter().flatten().for_each(|operand| self.consume(operand));
        Some(())
    }

    fn append(
        &mut self,
        to: u32,
        from: Operand,
        value: Operand,
        form: Form,
        class: Class,
    ) -> Option<()> {
        let (layout, place) =
            (self.around.layout, self.place(from).filter(|_| matches!(from, Operand::Take(_)))?);
        let ((list, view), new) = (self.view_in(place, form)?, self.fitting(value, form, class)?);
        self.guard_unshared(list);
        let (len, capacity) = (self.load(list, layout.len), self.load(list, layout.capacity));
        let has_room = self.ins().icmp(IntCC::UnsignedLessThan, len, capacity);
        self.guard(has_room);
        self.prepare(self.slot(to));
        let end = self.item_address(view.items, view.count, form);
        self.write(end, form, new);
        let [len, count] = [len, view.count].map(|old| self.ins().iadd_imm_s(old, 1));
        self.store(len, list, layout.len);
        self.facts.insert(place, Fact::List(list, Some(View { count, ..view })));
        self.consume(value);
        self.transfer(from, Operand::Copy(to), Class::List)
    }

    /// The list and the two bounds are in the slots from `first`.
    pub(super) fn slice(&mut self, first: u32) -> Option<()> {
        let place = self.slot(first);
        let (list, _) = self.list_in(place)?;
        let bounds = [first + 1, first + 2].map(Operand::Take);
        let arguments = [self.address(place), self.word(bounds[0])?, self.word(bounds[1])?];
        let is_done = self.call_helper(Helper::Slice, &arguments);
        self.guard(is_done);
        self.facts.insert(place, Fact::List(list, None));
        bounds.into_iter().for_each(|bound| self.consume(bound));
        Some(())
    }

    /// The list and the place of its next item are in the slots from `first`.
    fn next_item(
        &mut self,
        first: u32,
        when: bool,
        target: u32,
        form: Form,
        class: Class,
    ) -> Option<()> {
        let ((_, view), place) =
            (self.view_in(self.slot(first), form)?, self.word(Operand::Copy(first + 1))?);
        let (next, target) = (self.pc + 1, target as usize);
        let (body, end) = if when { (target, next) } else { (next, target) };
        let exists = self.ins().icmp(IntCC::UnsignedLessThan, place, view.count);
        let goes_on = |emitter: &mut Self| {
            let item = emitter.item_address(view.items, place, form);
            let held = emitter.read(item, form, class);
            let after = emitter.ins().iadd_imm_s(place, 1);
            emitter.within(Bounds::NATURAL, after);
            emitter.advance(emitter.slot(first + 1), after);
            emitter.put(emitter.slot(first + 2), held);
            emitter.go(body);
        };
        self.branch(exists, goes_on, |emitter| {
            emitter.release_prepared(first..first + 2, true);
            emitter.go(end);
        });
        Some(())
    }
}
