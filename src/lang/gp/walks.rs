//! The loops over primes, divisors and the items of vectors.

use hlc_vm::bytecode::{Builtin, Opcode};

use super::ast::{Argument, Expr, ExprId};
use super::control::Loop;
use super::{Lowering, Yield};
use crate::ir::Place;
use crate::lang::builtin;
use crate::source::Span;

impl<'s> Lowering<'_, 's> {
    /// `forprime` and its like. `least` gives the least index that is not below a number.
    pub(super) fn for_each_found(
        &mut self,
        least: Builtin,
        counter: ExprId,
        last: Argument,
        body: Argument,
    ) {
        let Some((name, first)) = self.counter(counter) else { return };
        let span = self.tree[counter].span;
        self.value(first);
        let from = self.unit.code.spill(span);
        let limit = last.map(|last| self.kept(last));
        self.in_loop(|this, Loop { next, exit, .. }| {
            let (index, code) =
                (this.frame.scope.declare(name, this.unit.code), &mut *this.unit.code);
            let start = code.here();
            code.load(from, span);
            code.emit(least, span);
            code.store(index, span);
            if let Some(limit) = limit {
                [index, limit].into_iter().for_each(|slot| code.load(slot, span));
                code.emit(builtin!("gp.le"), span);
                code.jump_if(false, exit, span);
            }
            this.increment(index, from, span);
            this.body(body, next);
            this.unit.code.jump(Opcode::Jump, start, span);
        });
    }

    fn increment(&mut self, from: Place, to: Place, span: Span) {
        let code = &mut *self.unit.code;
        code.load(from, span);
        code.constant(1, span);
        code.emit(builtin!("gp.add"), span);
        code.store(to, span);
    }

    /// Evaluates an expression into a slot.
    pub(super) fn kept(&mut self, id: ExprId) -> Place {
        self.value(id);
        self.unit.code.spill(self.tree[id].span)
    }

    /// Pops a vector, and lowers a loop whose `body` has each of its items under the name.
    fn over_items(&mut self, name: &'s str, span: Span, body: impl FnOnce(&mut Self, Place, Loop)) {
        let items = self.unit.code.spill(span);
        self.unit.code.constant(0, span);
        let index = self.unit.code.spill(span);
        self.in_loop(|this, own| {
            let start = this.unit.code.here();
            this.increment(index, index, span);
            let (item, code) =
                (this.frame.scope.declare(name, this.unit.code), &mut *this.unit.code);
            [index, items].into_iter().for_each(|slot| code.load(slot, span));
            code.emit(builtin!("gp.length"), span);
            code.emit(builtin!("gp.le"), span);
            code.jump_if(false, own.exit, span);
            [items, index].into_iter().for_each(|slot| code.load(slot, span));
            code.emit(builtin!("gp.item"), span);
            code.store(item, span);
            body(this, item, own);
            this.unit.code.place(own.next);
            this.unit.code.jump(Opcode::Jump, start, span);
        });
    }

    /// The same, where `combine` joins the `term` of each item that passes the filter to the value that is
    /// beneath the vector. It pushes the total.
    fn combine_items(
        &mut self,
        combine: Builtin,
        name: &'s str,
        filter: Argument,
        span: Span,
        term: impl FnOnce(&mut Self, Place),
    ) {
        let (items, total) = (self.unit.code.spill(span), self.unit.code.spill(span));
        self.unit.code.load(items, span);
        self.over_items(name, span, |this, item, own| {
            let loops = std::mem::take(&mut this.frame.loops);
            if let Some(filter) = filter {
                this.branch(filter, false, own.next);
            }
            this.unit.code.load(total, span);
            this.holding(1, |this| term(this, item));
            this.unit.code.emit(combine, span);
            this.unit.code.store(total, span);
            this.frame.loops = loops;
        });
        self.unit.code.load(total, span);
    }

    /// `fordiv` or `foreach`. `items` makes the vector to walk.
    pub(super) fn for_each_item(
        &mut self,
        items: Builtin,
        whole: ExprId,
        name: ExprId,
        body: Argument,
    ) {
        let span = self.tree[whole].span;
        self.value(whole);
        self.unit.code.emit(items, span);
        let name = self.local_name(name).unwrap_or_default();
        self.over_items(name, span, |this, _, _| {
            body.into_iter().for_each(|body| this.perhaps(|this| this.effect(body)))
        });
    }

    pub(super) fn sum_over_divisors(&mut self, number: ExprId, name: ExprId, term: ExprId) {
        let (span, name) = (self.tree[number].span, self.local_name(name).unwrap_or_default());
        self.unit.code.constant(0, span);
        self.holding(1, |this| this.value(number));
        self.unit.code.emit(builtin!("gp.divisors"), span);
        self.combine_items(builtin!("gp.add"), name, None, span, |this, _| this.value(term));
    }

    /// Pushes the vector of the terms for a vector's items.
    fn collect(
        &mut self,
        whole: Place,
        name: &'s str,
        filter: Argument,
        span: Span,
        term: impl FnOnce(&mut Self, Place),
    ) {
        let code = &mut *self.unit.code;
        code.constant(0, span);
        code.emit(builtin!("gp.vector"), span);
        code.load(whole, span);
        code.emit(builtin!("gp.items"), span);
        self.combine_items(builtin!("gp.push"), name, filter, span, term);
    }

    /// `[item | name <- whole, filter]`
    pub(super) fn comprehension(
        &mut self,
        item: ExprId,
        name: Span,
        whole: ExprId,
        filter: Argument,
    ) {
        let whole = self.kept(whole);
        self.collect(whole, self.unit.text(name), filter, name, |this, _| this.value(item));
    }

    /// Pushes the function's value for each item.
    fn images(&mut self, function: Place, whole: Place, span: Span) {
        self.collect(whole, "", None, span, |this, item| {
            [function, item].into_iter().for_each(|slot| this.unit.code.load(slot, span));
            this.unit.code.call_value(1, span);
            this.unit.code.emit(builtin!("gp.value"), span);
        });
    }

    /// `apply` or `select`. `finish` makes the result from the function's values and the vector.
    pub(super) fn map_items(
        &mut self,
        finish: Builtin,
        function: ExprId,
        whole: ExprId,
        span: Span,
    ) -> Yield {
        let (function, whole) = (self.kept(function), self.kept(whole));
        self.images(function, whole, span);
        self.unit.code.load(whole, span);
        self.apply(finish, span)
    }

    /// A key that is written as a function of one parameter is called here, since a built-in cannot.
    pub(super) fn sort(
        &mut self,
        whole: ExprId,
        key: Argument,
        flags: Argument,
        span: Span,
    ) -> Yield {
        let is_function = |&key: &ExprId| match self.tree[key].kind {
            Expr::Lambda(head, _) => {
                !matches!(&self.tree[head].kind, Expr::Group(all) if all.len() != 1)
            }
            _ => false,
        };
        let Some(function) = key.filter(is_function) else {
            self.arguments([Some(whole), key, flags], span);
            return self.apply(builtin!("gp.vecsort"), span);
        };
        let (whole, function) = (self.kept(whole), self.kept(function));
        self.unit.code.load(whole, span);
        self.holding(1, |this| this.images(function, whole, span));
        self.holding(2, |this| this.arguments([flags], span));
        self.apply(builtin!("gp.sort_by"), span)
    }
}
