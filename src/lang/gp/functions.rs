//! Closures, and calls of them.

use hlc_vm::bytecode::{Opcode, Type};
use rustc_hash::FxHashSet;

use super::ast::{Argument, Expr, ExprId};
use super::lexer::Token;
use super::{Frame, Lowering, Yield, built_ins};
use crate::ir::{FunctionId, Place};
use crate::lang::{builtin, syntax};
use crate::source::Span;

/// Each closure keeps its own text, so the cost of nested ones grows with the square of this.
const MAX_CLOSURE_NESTING: usize = 100;

impl<'s> Lowering<'_, 's> {
    /// `f(a, b)`, or `a.f`.
    pub(super) fn call(&mut self, id: ExprId, is_wanted: bool) -> Yield {
        let span = self.tree[id].span;
        if !self.unit.descend(span) {
            return Yield::Nothing;
        }
        let left = match &self.tree[id].kind {
            &Expr::Member(structure, member) => self.member(structure, member),
            // `f()` has one argument that is left out.
            Expr::Call(callee, arguments) if matches!(arguments[..], [None]) => {
                self.call_with(*callee, &[], is_wanted)
            }
            Expr::Call(callee, arguments)
                if built_ins::is_loop(self.unit.text(self.tree[*callee].span)) =>
            {
                self.hoisting(span, |this| this.call_with(*callee, arguments, is_wanted))
            }
            Expr::Call(callee, arguments) => self.call_with(*callee, arguments, is_wanted),
            _ => unreachable!("it is no call"),
        };
        self.unit.ascend();
        left
    }

    fn call_with(&mut self, callee: ExprId, arguments: &[Argument], is_wanted: bool) -> Yield {
        let span = self.tree[callee].span;
        match (&self.tree[callee].kind, self.unit.text(span)) {
            (Expr::Name, name) if self.is_gp_function(name) => {
                return match built_ins::find(name, arguments) {
                    Some(built_in) => self.built_in(built_in, arguments, span, is_wanted),
                    None => {
                        let spans = arguments.iter().flatten().map(|&id| self.tree[id].span);
                        self.unsupported_function(span, spans.fold(span, Span::to))
                    }
                };
            }
            (Expr::Name, _) if let Some(left) = self.direct_call(span, arguments) => return left,
            (Expr::Name, _) => self.callee(span),
            _ => self.value(callee),
        }
        self.holding(1, |this| this.arguments(arguments.iter().copied(), span));
        self.unit.code.call_value(arguments.len(), span);
        Yield::ValueOrVoid
    }

    pub(super) fn define(&mut self, head: ExprId, body: ExprId) {
        let span = self.tree[head].span;
        let (name, parameters) = match &self.tree[head].kind {
            Expr::Call(callee, parameters) => {
                (self.assignable_name(*callee), parameters.iter().flatten().copied().collect())
            }
            &Expr::Member(parameter, member) => (Some(self.unit.text(member)), vec![parameter]),
            _ => {
                let error = self.unit.error(span, "a value in parentheses cannot be assigned to");
                error.suggest("only a variable or a component of one can; `==` compares");
                return;
            }
        };
        let Some(name) = name else { return };
        let direct = self.direct.get(name).map(|it| (it.id, it.escapes));
        self.closure_as(direct, name, &parameters, body);
        let place = self.place(name);
        self.unit.code.emit(Opcode::Dup, span);
        self.unit.code.store(place, span);
        self.note_assignment(name);
    }

    /// Pushes a function. It gets copies of the locals that it names, as its first arguments.
    pub(super) fn closure(&mut self, name: &str, parameters: &[ExprId], body: ExprId) {
        self.closure_as(None, name, parameters, body);
    }

    /// For a function that is called directly, this is given its number and whether it is called otherwise too.
    fn closure_as(
        &mut self,
        direct: Option<(FunctionId, bool)>,
        name: &str,
        parameters: &[ExprId],
        body: ExprId,
    ) {
        let span = self.tree[body].span;
        if self.frame.depth == MAX_CLOSURE_NESTING {
            let limit =
                format!("functions are nested too deep: the limit is {MAX_CLOSURE_NESTING}");
            self.unit.error(span, limit);
            return;
        }
        let head = match parameters {
            [] => Span::new(span.start, span.start),
            [first, ..] => {
                self.tree[*first].span.to(self.tree[parameters[parameters.len() - 1]].span)
            }
        };
        let parameters: Vec<_> = parameters.iter().filter_map(|&id| self.declared(id)).collect();
        let captured = self.captured(&parameters, span);

        let names: Vec<_> = captured.iter().map(|each| each.0).collect();
        let label = [self.compact(head), names.join(","), self.compact(span)].join("\n");
        let (id, escapes) = direct.unwrap_or_else(|| (self.unit.code.declare_function(), true));
        self.unit.code.begin_function(id, name, captured.len() + parameters.len(), Type::Any);
        let inner = Frame { depth: self.frame.depth + 1, ..Frame::default() };
        let outer = std::mem::replace(&mut self.frame, inner);
        let copies =
            captured.iter().map(|each| self.frame.scope.declare(each.0, self.unit.code)).collect();
        self.frame.own = Some((id, label.clone(), copies));
        let slots: Vec<_> =
            parameters.iter().map(|each| self.unit.code.local(each.0, Type::Any)).collect();
        let is_member = name.starts_with('.');
        self.perhaps(|this| {
            // A default sees the parameters before it.
            for (&(name, default), slot) in parameters.iter().zip(slots) {
                if escapes || default.is_some() {
                    this.default(slot, default, head);
                }
                this.frame.scope.reveal(name, slot);
                if is_member {
                    this.begin_member(slot, head);
                }
            }
            this.result(body);
        });
        self.hand_back_receiver(span);
        self.unit.code.emit(Opcode::Return, span);
        self.unit.code.end_function(span);
        self.frame = outer;

        self.bind((id, label, captured.into_iter().map(|each| each.1).collect()), span);
    }

    fn bind(&mut self, (id, label, captured): (FunctionId, String, Vec<Place>), span: Span) {
        self.unit.code.constant(label, span);
        self.unit.code.function_value(id, span);
        for place in captured {
            self.unit.code.load(place, span);
            self.unit.code.emit(Opcode::Bind, span);
        }
    }

    pub(super) fn own_function(&mut self, span: Span) -> Yield {
        let Some(own) = self.frame.own.clone() else {
            return self.unsupported(span, "`self` outside a function");
        };
        self.bind(own, span);
        Yield::Value
    }

    /// An argument of `my`: `name`, `name = value`, `[a, b] = value` or `name(parameters) = body`. The new local cannot
    /// be seen from its own value.
    pub(super) fn declare_local(&mut self, id: ExprId, span: Span) {
        if let Expr::Assign(names, _, value) = self.tree[id].kind
            && let Expr::Vector(names) = &self.tree[names].kind
        {
            let whole = self.kept(value);
            for (index, &name) in (1i64..).zip(names) {
                let name = self.local_name(name).unwrap_or_default();
                let (place, code) =
                    (self.frame.scope.declare(name, self.unit.code), &mut *self.unit.code);
                code.load(whole, span);
                code.constant(index, span);
                code.emit(builtin!("gp.item"), span);
                code.store(place, span);
            }
            return;
        }
        if let Some(name) = self.initial_value(id, span) {
            let place = self.frame.scope.declare(name, self.unit.code);
            self.unit.code.store(place, span);
        }
    }

    /// Pushes the value for `name`, `name = value` or `name(parameters) = body`, and gives the name.
    pub(super) fn initial_value(&mut self, id: ExprId, span: Span) -> Option<&'s str> {
        if let Expr::Define(head, body) = self.tree[id].kind
            && let Expr::Call(callee, parameters) = &self.tree[head].kind
        {
            let parameters: Vec<_> = parameters.iter().flatten().copied().collect();
            return self.local_name(*callee).inspect(|name| self.closure(name, &parameters, body));
        }
        let (name, value) = self.declared(id)?;
        self.value_or_zero(value, span);
        Some(name)
    }

    /// Takes `name` or `name = value` apart.
    pub(super) fn declared(&mut self, id: ExprId) -> Option<(&'s str, Argument)> {
        match self.tree[id].kind {
            Expr::Assign(name, _, value) => Some((self.local_name(name)?, Some(value))),
            _ => Some((self.local_name(id)?, None)),
        }
    }

    /// The locals that a function's defaults and body name.
    fn captured(&self, parameters: &[(&str, Argument)], body: Span) -> Vec<(&'s str, Place)> {
        let names =
            |span| self.tokens(span).filter(|token| token.0 == Token::Name).map(|token| token.1);
        let hidden: FxHashSet<_> = parameters.iter().map(|each| each.0).collect();
        let in_defaults =
            parameters.iter().filter_map(|each| each.1).flat_map(|id| names(self.tree[id].span));
        let mut seen = FxHashSet::default();
        in_defaults
            .chain(names(body).filter(|name| !hidden.contains(name)))
            .filter_map(|name| Some((name, self.frame.scope.find(name)?)))
            .filter(|local| !matches!(local.1, Place::Global(_)) && seen.insert(local.0))
            .collect()
    }

    /// Source text as gp keeps it: without spaces, comments and braces.
    fn compact(&self, span: Span) -> String {
        let text: String =
            self.tokens(span).filter(|token| !token.0.is_layout()).map(|token| token.1).collect();
        text.trim_end_matches(';').into()
    }

    pub(super) fn tokens(&self, span: Span) -> impl Iterator<Item = (Token, &'s str)> + use<'s> {
        let source = self.unit.source;
        syntax::lex::<Token>(source.text(), span).map(move |(token, at)| (token, source.slice(at)))
    }

    /// Gives a parameter that was left out its default, or 0.
    fn default(&mut self, place: Place, default: Argument, span: Span) {
        let given = self.unit.code.label();
        self.unit.code.load(place, span);
        if let Some(default) = default {
            self.unit.code.emit(builtin!("is_value"), span);
            self.unit.code.jump_if(true, given, span);
            self.value(default);
        } else {
            self.make_value(Yield::ValueOrVoid, span);
        }
        self.unit.code.store(place, span);
        self.unit.code.place(given);
    }

    /// Pushes the function of `f`, `x` and `y` that is `f'(x, y)`, where `y` may be left out.
    pub(super) fn differentiator(&mut self, span: Span) {
        let code = &mut *self.unit.code;
        let id = *self.session.differentiator.get_or_insert_with(|| {
            let id = code.declare_function();
            code.begin_function(id, "'", 3, Type::Any);
            let [function, points, other] = ["f", "x", "y"].map(|name| code.local(name, Type::Any));
            code.load(points, span);
            code.emit(builtin!("gp.begin_derivative"), span);
            code.store(points, span);
            for side in [1, 2] {
                code.load(function, span);
                code.load(points, span);
                code.constant(side, span);
                code.emit(builtin!("gp.item"), span);
                let (two, end) = (code.label(), code.label());
                code.load(other, span);
                code.emit(builtin!("is_value"), span);
                code.jump_if(true, two, span);
                code.call_value(1, span);
                code.jump(Opcode::Jump, end, span);
                code.place(two);
                code.load(other, span);
                code.call_value(2, span);
                code.place(end);
            }
            code.emit(builtin!("gp.end_derivative"), span);
            code.emit(Opcode::Return, span);
            code.end_function(span);
            id
        });
        code.constant("'".to_owned(), span);
        code.function_value(id, span);
    }
}
