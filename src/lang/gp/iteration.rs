//! The loops over primes, divisors and the items of vectors.

use hlc_vm::bytecode::{Builtin, Opcode};

use super::ast::{Argument, Clause, Expr, ExprId};
use super::control::Loop;
use super::lexer::Token;
use super::{Lowering, Yield, built_ins};
use crate::ir::{Label, Place};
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
        let limits =
            last.map(|last| self.kept(last)).map(|limit| [self.word_below(limit, span), limit]);
        self.in_loop(|this, Loop { next, exit, .. }| {
            let (index, code) =
                (this.frame.scope.declare(name, this.unit.code), &mut *this.unit.code);
            let start = code.here();
            code.load(from, span);
            code.emit(least, span);
            code.store(index, span);
            if let Some(limits) = limits {
                let within = code.label();
                for limit in limits {
                    [index, limit].into_iter().for_each(|slot| code.load(slot, span));
                    code.emit(builtin!("gp.le"), span);
                    code.jump_if(true, within, span);
                }
                code.jump(Opcode::Jump, exit, span);
                code.place(within);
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

    /// As `over_items`, for a loop that `break` cannot leave. The body is given the label that goes on to the next item.
    fn over_all_items(
        &mut self,
        name: &'s str,
        span: Span,
        body: impl FnOnce(&mut Self, Place, Label),
    ) {
        self.over_items(name, span, |this, item, own| {
            let loops = std::mem::take(&mut this.frame.loops);
            body(this, item, own.next);
            this.frame.loops = loops;
        });
    }

    /// Combines a slot with the value that `term` pushes.
    fn add_to(&mut self, total: Place, combine: Builtin, span: Span, term: impl FnOnce(&mut Self)) {
        self.unit.code.load(total, span);
        self.holding(1, term);
        self.unit.code.emit(combine, span);
        self.unit.code.store(total, span);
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
        let total = self.unit.code.spill(span);
        self.value(number);
        self.unit.code.emit(builtin!("gp.divisors"), span);
        self.over_all_items(name, span, |this, _, _| {
            this.add_to(total, builtin!("gp.add"), span, |this| this.operand_value(term))
        });
        self.unit.code.load(total, span);
    }

    /// `[item | name <- whole, filter; …]`
    pub(super) fn comprehension(&mut self, item: ExprId, clauses: &[Clause], span: Span) {
        self.unit.code.constant(0, span);
        self.unit.code.emit(builtin!("gp.vector"), span);
        let total = self.unit.code.spill(span);
        self.clauses(item, clauses, total);
        self.unit.code.load(total, span);
    }

    fn clauses(&mut self, item: ExprId, clauses: &[Clause], total: Place) {
        let Some((&Clause { name, whole, filter }, inner)) = clauses.split_first() else {
            return self
                .add_to(total, builtin!("gp.push"), self.tree[item].span, |this| this.value(item));
        };
        if !self.unit.descend(name) {
            return;
        }
        self.value(whole);
        self.unit.code.emit(builtin!("gp.items"), name);
        self.over_all_items(self.unit.text(name), name, |this, _, next| {
            filter.into_iter().for_each(|filter| this.branch(filter, false, next));
            this.clauses(item, inner, total);
        });
        self.unit.ascend();
    }

    /// The parameter and the body of `t -> …`, if nothing in that could tell that it is not run as a function.
    fn as_formula(&self, function: ExprId) -> Option<(&'s str, ExprId)> {
        let Expr::Lambda(head, body) = self.tree[function].kind else { return None };
        let parameter = self.tokens(self.tree[head].span).find(|token| token.0 == Token::Name)?.1;
        let could_tell = |(token, text): (Token, &str)| {
            token.assigns()
                || matches!(
                    token,
                    Token::Increment | Token::Decrement | Token::Ampersand | Token::Member
                )
                || token == Token::Name
                    && built_ins::find(text, &[]).is_some_and(|it| it.signature.assigns())
        };
        let is_name = self
            .tokens(self.tree[head].span)
            .filter(|token| !matches!(token.0, Token::OpenParen | Token::CloseParen))
            .map(|token| token.0)
            .eq([Token::Name]);
        (is_name && !self.tokens(self.tree[body].span).any(could_tell)).then_some((parameter, body))
    }

    /// Pushes the function's value for each of what `parts` finds in the whole, and then the whole.
    fn images(&mut self, function: ExprId, whole: ExprId, parts: Builtin, span: Span) {
        let in_line = self.as_formula(function);
        let function = in_line.is_none().then(|| self.kept(function));
        let (whole, code) = (self.kept(whole), &mut *self.unit.code);
        code.load(whole, span);
        code.emit(parts, span);
        code.emit(Opcode::Dup, span);
        code.emit(builtin!("gp.length"), span);
        code.emit(builtin!("gp.vector"), span);
        let total = code.spill(span);
        self.over_all_items(in_line.map_or("", |formula| formula.0), span, |this, item, _| {
            this.add_to(total, builtin!("gp.push"), span, |this| match in_line {
                Some((_, body)) => this.value(body),
                None => {
                    function
                        .into_iter()
                        .chain([item])
                        .for_each(|slot| this.unit.code.load(slot, span));
                    this.unit.code.call_value(1, span);
                    this.make_value(Yield::ValueOrVoid, span);
                }
            });
        });
        [total, whole].into_iter().for_each(|slot| self.unit.code.load(slot, span));
    }

    pub(super) fn apply_to_each(&mut self, function: ExprId, whole: ExprId, span: Span) -> Yield {
        self.images(function, whole, builtin!("gp.components"), span);
        self.apply(builtin!("gp.reshaped"), span)
    }

    pub(super) fn select_from(
        &mut self,
        function: ExprId,
        whole: ExprId,
        flag: Argument,
        span: Span,
    ) -> Yield {
        self.images(function, whole, builtin!("gp.items"), span);
        self.holding(2, |this| this.arguments([flag], span));
        self.apply(builtin!("gp.selected"), span)
    }
}
