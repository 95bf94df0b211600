//! Checks and lowers functions, calls and returns.

use hlc_vm::bytecode::{self, Builtin, Gives, Opcode, Takes};

use super::built_ins::{self, is_variadic};
use crate::diagnostic::quoted;
use crate::lang::hl::Lowering;
use crate::lang::hl::recovery::hints::MULTIPLICATION;
use crate::lang::hl::syntax::ast::{Block, ExprId, Signature, Type};
use crate::lang::symbols::Kind;
use crate::source::Span;

impl Lowering<'_, '_> {
    pub fn function(&mut self, signature: &Signature, body: &Block, end: Span, whole: Span) {
        let name = self.unit.text(signature.name);
        if !self.is_top_level() {
            let error =
                self.unit.error(signature.name, "a function cannot be declared inside a block");
            error.suggest(
                "move it outside, or add the `fi`, `od` or `nuf` that is missing above it",
            );
            return;
        }
        let Some(function) = self.globals.function(name) else { return };
        let result = signature.result.unwrap_or(Type::Var).machine_type();
        let id = function.id;
        // A second function of this name has no symbol of its own.
        let symbol = function.symbol.filter(|_| function.span == Some(signature.name));
        self.amend(symbol, |symbol| symbol.extent = whole);
        self.unit.code.begin_function(id, name, signature.parameters.len(), result);
        (self.state.function, self.state.result) = (Some(name), Some(signature.result));
        self.in_block(|this| {
            for &(declared, name) in &signature.parameters {
                let parameter = this.declare(name, declared.unwrap_or(Type::Var));
                this.amend(parameter.symbol, |symbol| symbol.kind = Kind::Parameter);
            }
            body.iter().for_each(|&statement| this.statement(statement));
        });
        if let Some(result) = signature.result {
            let message =
                format!("the function reached `nuf`, but it must return {}", result.with_article());
            self.unit.code.fail(&message, end);
        }
        (self.state.function, self.state.result) = (None, None);
        self.unit.code.end_function(end);
    }

    pub fn return_statement(&mut self, value: Option<ExprId>, span: Span) {
        match (self.state.result, value) {
            (None, _) => {
                self.unit.error(span, "`return` is only allowed in a function");
                return;
            }
            (Some(result), Some(value)) => {
                self.expect(value, result.unwrap_or(Type::Var), &|| {
                    "the value of this `return`".into()
                });
            }
            (Some(Some(result)), None) => {
                let message = format!(
                    "this `return` needs a value: the function gives {}",
                    result.with_article()
                );
                self.unit.error(span, message);
            }
            (Some(None), None) => self.unit.code.emit(Opcode::None, span),
        }
        self.unit.code.emit(Opcode::Return, span);
    }

    pub fn call_for_value(&mut self, name: Span, arguments: &[ExprId]) -> Type {
        self.call(name, arguments).unwrap_or_else(|| {
            self.unit.code.emit(Opcode::AsValue, name);
            Type::Var
        })
    }

    /// Gives the type of the result, or `None` where the function may return no value.
    pub fn call(&mut self, span: Span, arguments: &[ExprId]) -> Option<Type> {
        let name = self.unit.text(span);
        let fits =
            |form: &Builtin| form.parameters().len() == arguments.len() || is_variadic(*form);
        let function = self.globals.function(name);
        self.globals.mention(self.unit, span, function.and_then(|function| function.symbol));
        match function {
            Some(function) if function.parameters.len() == arguments.len() => {
                let (id, result) = (function.id, function.result);
                for (index, &argument) in arguments.iter().enumerate() {
                    let wanted = self.globals.functions[name].parameters[index].0;
                    self.expect(argument, wanted, &|| argument_role(index, name));
                }
                self.unit.code.call(id, span);
                self.note_use(name);
                return result;
            }
            None if let Some(form) = built_ins::forms(name).find(fits) => {
                return Some(self.built_in(form, span, arguments));
            }
            _ => self.report_bad_call(span, arguments.len()),
        }
        arguments.iter().for_each(|&argument| _ = self.expression(argument));
        Some(Type::Var)
    }

    fn built_in(&mut self, form: Builtin, span: Span, arguments: &[ExprId]) -> Type {
        if is_variadic(form) {
            return self.accumulate_text(form, span, arguments);
        }
        let (name, mut types) = (self.unit.text(span), [Type::Int; 3]);
        let power = <[ExprId; 2]>::try_from(arguments).ok().filter(|_| name == "pow");
        power.inspect(|&[_, exponent]| self.warn_of_root(exponent));
        for (index, (&argument, &takes)) in arguments.iter().zip(form.takes()).enumerate() {
            types[index] = self.argument(argument, takes, index, name);
        }
        let result = match (form.gives(), types) {
            (Gives::Nothing, _) => unreachable!("each of HL's functions has a value"),
            (Gives::Always(result), _) => Type::of_machine(result),
            (Gives::First, [first, ..]) => first,
            (Gives::Widest, [first, second, _]) => first.widest(second),
            (Gives::Common, [first, second, _]) if first == second => first,
            (Gives::Common, [first, second, _]) => {
                if !first.is_like(second) {
                    let user = format!("after {}, {}", first.with_article(), quoted(name));
                    self.refuse(arguments[1], second, &user, "another");
                }
                Type::Var
            }
        };
        if let Some(power) = power {
            self.warn_of_negative_power(span, power, result);
        }
        let proved = |index: usize| match form.parameters().get(index) {
            Some(bytecode::Type::Any) | None => types[index].machine_type(),
            Some(&converted) => converted,
        };
        match form.opcode_for(&[proved(0), proved(1)]) {
            Some(opcode) => self.unit.code.emit(opcode, span),
            None => {
                self.unit.code.emit(form, span);
                // The machine's signature is looser than HL's rule, so the verifier needs telling.
                let conversion =
                    result.conversion().filter(|_| form.result() != Some(result.machine_type()));
                conversion.into_iter().for_each(|conversion| self.unit.code.emit(conversion, span));
            }
        }
        result
    }

    /// Lowers and checks an argument of the built-in `name`.
    fn argument(&mut self, id: ExprId, takes: Takes, index: usize, name: &str) -> Type {
        let found = self.expression(id);
        let wanted = match takes {
            Takes::Verified(wanted) => {
                self.convert(id, found, Type::of_machine(wanted), &|| argument_role(index, name));
                return found;
            }
            Takes::Numeric => return self.number(id, found, &|| quoted(name)),
            _ if matches!(found, Type::List | Type::Var) => return found,
            Takes::Sequence if found == Type::String => return found,
            Takes::Sequence => "a list or a string",
            Takes::Items => "a list",
        };
        let error = self.refuse(id, found, &quoted(name), wanted);
        if (name, index) == ("concat", 1) {
            error.suggest("`append(v, e)` adds one item to a list");
        }
        Type::Var
    }

    /// `str`, whose built-in adds one value to a string.
    fn accumulate_text(&mut self, form: Builtin, span: Span, arguments: &[ExprId]) -> Type {
        self.unit.code.constant(String::new(), span);
        self.unit.code.emit(Opcode::AsText, span);
        for &argument in arguments {
            self.expression(argument);
            self.unit.code.emit(form, span);
        }
        Type::String
    }

    fn report_bad_call(&mut self, span: Span, given: usize) {
        let name = self.unit.text(span);
        let (counts, usage): (Vec<_>, Vec<_>) = match self.globals.function(name) {
            _ if self.unit.has_enough_errors() => return,
            Some(function) => (
                vec![function.parameters.len().to_string()],
                vec![quoted(&function.describe(name)[4..])],
            ),
            None => built_ins::forms(name)
                .map(|form| (form.parameters().len().to_string(), quoted(form.usage())))
                .unzip(),
        };
        if !counts.is_empty() {
            let noun = if counts == ["1"] { "argument" } else { "arguments" };
            let message = format!(
                "{} takes {} {noun}, but is given {given}",
                quoted(name),
                counts.join(" or ")
            );
            self.unit.error(span, message).suggest(format!("it is {}", usage.join(" or ")));
        } else if self.lookup(name).is_some() {
            let error =
                self.unit.error(span, format!("{} is a variable, not a function", quoted(name)));
            error.suggest(format!(
                "`v[i]` is an item of a list, and `p[n]` evaluates a polyn; {MULTIPLICATION}"
            ));
        } else {
            self.report_unknown_function(span);
        }
    }
}

fn argument_role(index: usize, function: &str) -> String {
    format!("argument {} of {}", index + 1, quoted(function))
}
