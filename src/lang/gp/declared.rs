//! Calls of the machine's built-ins. The [`Role`] of each parameter says what to do with its argument.
//!
//! A built-in that is given code to run begins a coroutine, and a loop after the call answers that one's questions.

use hlc_vm::bytecode::signature::{Role, Signature};
use hlc_vm::bytecode::{Builtin, Opcode};

use super::ast::{Argument, Expr, ExprId, Operator};
use super::{Lowering, Yield};
use crate::ir::{Label, Place};
use crate::lang::builtin;
use crate::source::Span;

impl<'s> Lowering<'_, 's> {
    pub(super) fn declared_call(
        &mut self,
        builtin: Builtin,
        signature: &Signature,
        arguments: &[Argument],
        span: Span,
    ) -> Yield {
        let padded = arguments.iter().copied().chain(std::iter::repeat(None));
        let given: Vec<_> = signature.parameters.iter().map(|each| each.role).zip(padded).collect();
        let values = || given.iter().map(|each| each.1);
        match given[..] {
            [(_, whole), (Role::Key, None), (_, flags)] => {
                self.arguments([whole, flags], span);
                return self.apply(builtin!("gp.vecsort"), span);
            }
            _ if given.iter().any(|each| each.0.is_code()) => {
                return self.coroutine(builtin, &given, span);
            }
            [(Role::Container, Some(container)), ..] => {
                let slots = self.put(builtin, container, values().skip(1));
                let Some(&item) = slots.first().filter(|_| signature.has(Role::Stored)) else {
                    return Yield::Nothing;
                };
                self.unit.code.load(item, span);
                return Yield::Value;
            }
            [.., (Role::Rest, _)] => {
                self.vector(arguments, span, |this, &argument| this.value_or_zero(argument, span))
            }
            [.., (Role::Reference, Some(reference))] => {
                let Expr::Reference(variable) = self.tree[reference].kind else {
                    self.unit.error(self.tree[reference].span, "expected `&` and a variable");
                    return Yield::Nothing;
                };
                self.arguments(values().take(given.len() - 1), span);
                self.unit.code.constant(1, span);
                self.apply(builtin, span);
                self.assign_found(variable, span);
                return Yield::Value;
            }
            [(_, Some(only))]
                if signature.name == "floor"
                    && let Some((top, bottom, at)) = self.as_quotient(only) =>
            {
                self.arguments([Some(top), Some(bottom)], span);
                return self.apply(builtin!("gp.floor_div"), at);
            }
            _ => self.arguments(values(), span),
        }
        self.apply(builtin, span)
    }

    /// The operands of a `/` that may be done together with what follows, and its place.
    fn as_quotient(&self, id: ExprId) -> Option<(ExprId, ExprId, Span)> {
        let (Expr::Binary(top, Operator(_, at), bottom), settings) =
            (&self.tree[id].kind, self.unit.code.settings())
        else {
            return None;
        };
        (self.unit.text(*at) == "/" && settings.optimize && !settings.nodes)
            .then_some((*top, *bottom, *at))
    }

    fn coroutine(&mut self, begin: Builtin, given: &[(Role, Argument)], span: Span) -> Yield {
        let (mut name, mut code, mut function, mut count) = ("", None, None, 0);
        for &(role, argument) in given {
            let operand = match (role, argument) {
                (Role::Expression | Role::Body, _) => {
                    code = Some((role == Role::Expression, argument));
                    continue;
                }
                (Role::Local, Some(variable)) => {
                    name = self.local_name(variable).unwrap_or_default();
                    continue;
                }
                (Role::Counter, Some(counter)) => self.counter(counter).map(|(own, first)| {
                    name = own;
                    first
                }),
                _ => argument,
            };
            self.holding(count, |this| this.arguments([operand], span));
            // A key may be no function, so the built-in sees it too.
            if role == Role::Key {
                self.unit.code.emit(Opcode::Dup, span);
            }
            function = function.or(role.is_code().then(|| self.unit.code.spill(span)));
            count += u32::from(role != Role::Function);
        }
        self.unit.code.emit(begin, span);
        let coroutine = self.unit.code.spill(span);
        if let Some((false, body)) = code {
            self.in_loop(|this, own| {
                this.unit.code.place(own.next);
                this.unit.code.emit(Opcode::None, span);
                this.next_question(coroutine, name, own.exit, span);
                body.into_iter().for_each(|body| this.effect(body));
                this.unit.code.jump(Opcode::Jump, own.next, span);
            });
            return Yield::Nothing;
        }
        let (end, loops) = (self.unit.code.label(), std::mem::take(&mut self.frame.loops));
        self.unit.code.emit(Opcode::None, span);
        let start = self.unit.code.here();
        self.perhaps(|this| {
            let question = this.next_question(coroutine, name, end, span);
            match function {
                Some(function) => this.call_with_items(function, question, span),
                None => this.value_or_zero(code.and_then(|code| code.1), span),
            }
        });
        self.frame.loops = loops;
        self.unit.code.emit(Opcode::AsAny, span);
        self.unit.code.jump(Opcode::Jump, start, span);
        self.unit.code.place(end);
        self.unit.code.load(coroutine, span);
        self.apply(builtin!("gp.outcome"), span)
    }

    /// Pops the answer, and puts the next question in a new local, or jumps if there is none.
    fn next_question(&mut self, coroutine: Place, name: &'s str, end: Label, span: Span) -> Place {
        let (question, code) =
            (self.frame.scope.declare(name, self.unit.code), &mut *self.unit.code);
        code.load(coroutine, span);
        code.emit(builtin!("gp.resume"), span);
        code.store(question, span);
        code.load(question, span);
        code.emit(builtin!("is_value"), span);
        code.jump_if(false, end, span);
        question
    }

    /// Pushes the function's value at the one or two items of a vector.
    fn call_with_items(&mut self, function: Place, items: Place, span: Span) {
        let code = &mut *self.unit.code;
        let (two, end) = (code.label(), code.label());
        let item = |code: &mut crate::ir::Code, index: i64| {
            code.load(items, span);
            code.constant(index, span);
            code.emit(builtin!("gp.item"), span);
        };
        code.load(function, span);
        item(code, 1);
        code.load(items, span);
        code.emit(builtin!("gp.length"), span);
        code.constant(1, span);
        code.emit(builtin!("gp.eq"), span);
        code.jump_if(false, two, span);
        code.call_value(1, span);
        code.jump(Opcode::Jump, end, span);
        code.place(two);
        item(code, 2);
        code.call_value(2, span);
        code.place(end);
    }
}
