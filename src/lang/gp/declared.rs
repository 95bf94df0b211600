//! Calls of the machine's built-ins. Each one's declaration says how, by the names of its parameters:
//!
//! | parameter | argument |
//! | --- | --- |
//! | `{&r}` | a variable, which gets a second result |
//! | `~list` | a variable, whose new value is the result; the call's own value is that of the parameter `a` |
//! | `…` | any number more; all go in one vector |
//! | `X`, or `X = a` | the name of a local, or that and a value |
//! | `expr`, `{seq}` | code to run for each value of `X`; `break` and `next` can leave the second |
//! | `func` | a function to call |
//!
//! With the last three, the built-in begins a *walk*, and a loop after it answers the walk's questions.

use hlc_vm::bytecode::{Builtin, Opcode};

use super::ast::{Argument, Expr, ExprId, Operator};
use super::built_ins::BuiltIn;
use super::{Lowering, Yield};
use crate::ir::{Label, Place};
use crate::lang::builtin;
use crate::source::Span;

fn is_code(parameter: &str) -> bool {
    matches!(parameter, "expr" | "{seq}" | "func" | "{func}")
}

impl BuiltIn {
    /// Whether a call is more than the built-in on the arguments' values.
    pub fn is_special(&self) -> bool {
        self.parameters().any(|each| is_code(each) || each.starts_with(['~', '…']))
    }
}

impl<'s> Lowering<'_, 's> {
    pub(super) fn declared_call(
        &mut self,
        builtin: Builtin,
        declaration: &BuiltIn,
        arguments: &[Argument],
        span: Span,
    ) -> Yield {
        let padded = arguments.iter().copied().chain(std::iter::repeat(None));
        let given: Vec<_> = declaration.parameters().zip(padded).collect();
        let values = || given.iter().map(|each| each.1);
        match given[..] {
            [(_, whole), ("{func}", None), (_, flags)] => {
                self.arguments([whole, flags], span);
                return self.apply(builtin!("gp.vecsort"), span);
            }
            _ if given.iter().any(|each| is_code(each.0)) => {
                return self.walk(builtin, &given, span);
            }
            [(first, Some(container)), ..] if first.starts_with('~') => {
                let slots = self.put(builtin, container, values().skip(1));
                let Some(&item) = slots.first().filter(|_| given[1].0 == "a") else {
                    return Yield::Nothing;
                };
                self.unit.code.load(item, span);
                return Yield::Value;
            }
            [.., ("…", _)] => {
                self.vector(arguments, span, |this, &argument| this.value_or_zero(argument, span))
            }
            [.., (last, Some(reference))] if last.starts_with("{&") => {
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
                if declaration.call.starts_with("floor(")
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

    fn walk(&mut self, begin: Builtin, given: &[(&str, Argument)], span: Span) -> Yield {
        let (mut name, mut code, mut function, mut count) = ("", None, None, 0);
        for &(parameter, argument) in given {
            let operand = match (parameter, argument) {
                ("expr" | "{seq}", _) => {
                    code = Some((parameter == "expr", argument));
                    continue;
                }
                ("X", Some(variable)) => {
                    name = self.local_name(variable).unwrap_or_default();
                    continue;
                }
                (_, Some(counter)) if parameter.starts_with("X =") => {
                    self.counter(counter).map(|(own, first)| {
                        name = own;
                        first
                    })
                }
                _ => argument,
            };
            self.holding(count, |this| this.arguments([operand], span));
            // A key may be no function, so the built-in sees it too.
            if parameter == "{func}" {
                self.unit.code.emit(Opcode::Dup, span);
            }
            function = function.or(is_code(parameter).then(|| self.unit.code.spill(span)));
            count += u32::from(parameter != "func");
        }
        self.unit.code.emit(begin, span);
        let walk = self.unit.code.spill(span);
        if let Some((false, body)) = code {
            self.in_loop(|this, own| {
                this.unit.code.place(own.next);
                this.unit.code.emit(Opcode::None, span);
                this.next_question(walk, name, own.exit, span);
                body.into_iter().for_each(|body| this.effect(body));
                this.unit.code.jump(Opcode::Jump, own.next, span);
            });
            return Yield::Nothing;
        }
        let (end, loops) = (self.unit.code.label(), std::mem::take(&mut self.frame.loops));
        self.unit.code.emit(Opcode::None, span);
        let start = self.unit.code.here();
        self.perhaps(|this| {
            let question = this.next_question(walk, name, end, span);
            match function {
                Some(function) => this.call_with_items(function, question, span),
                None => this.value_or_zero(code.and_then(|code| code.1), span),
            }
        });
        self.frame.loops = loops;
        self.unit.code.emit(Opcode::AsAny, span);
        self.unit.code.jump(Opcode::Jump, start, span);
        self.unit.code.place(end);
        self.unit.code.load(walk, span);
        self.apply(builtin!("gp.outcome"), span)
    }

    /// Pops the answer, and puts the next question in a new local, or jumps if there is none.
    fn next_question(&mut self, walk: Place, name: &'s str, end: Label, span: Span) -> Place {
        let (question, code) =
            (self.frame.scope.declare(name, self.unit.code), &mut *self.unit.code);
        code.load(walk, span);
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
