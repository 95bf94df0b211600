//! What a name stands for: a local, a global, a polynomial variable or one of gp's functions.

use std::sync::LazyLock;

use hlc_vm::bytecode::Opcode;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{Expr, ExprId, Tree};
use super::lexer::Token;
use super::{Lowering, Yield, built_ins};
use crate::diagnostic::{Diagnostic, nearest, quoted};
use crate::ir::Place;
use crate::lang::{builtin, syntax};
use crate::source::{Source, Span};

/// Whether gp 2.15 or hlc has a function of this name. Only a local may hide one.
fn is_reserved(name: &str) -> bool {
    static RESERVED: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        include_str!("reserved.txt").split_ascii_whitespace().chain(built_ins::names()).collect()
    });
    RESERVED.contains(name)
}

pub(super) fn offer(name: &str) -> Option<String> {
    match built_ins::find(name, &[]) {
        Some(_) => Some(format!("GP has `{name}`, and `--lang gp` runs GP")),
        None => is_reserved(name).then(|| format!("gp has `{name}`, but hlc does not, even in GP")),
    }
}

/// The names and members that may be given a value, and in how many places.
pub(super) fn assigned_in<'s>(tree: &Tree, source: &'s Source) -> FxHashMap<&'s str, usize> {
    let mut names = FxHashMap::default();
    let mut note = |id: ExprId| *names.entry(source.slice(tree[id].span)).or_default() += 1;
    let mut members = Vec::new();
    for node in tree.nodes() {
        match node.kind {
            Expr::Assign(target, ..) if let Expr::Vector(targets) = &tree[target].kind => {
                targets.iter().copied().for_each(&mut note)
            }
            Expr::Assign(target, ..) | Expr::Update(target, ..) | Expr::Reference(target) => {
                note(target)
            }
            Expr::Call(callee, ref arguments) if source.slice(tree[callee].span) == "local" => {
                arguments.iter().flatten().copied().for_each(&mut note)
            }
            Expr::Define(head, _) if let Expr::Call(callee, _) = tree[head].kind => note(callee),
            Expr::Define(head, _) if let Expr::Member(_, member) = tree[head].kind => {
                members.push(source.slice(member))
            }
            _ => {}
        }
    }
    names.extend(members.into_iter().map(|member| (member, 1)));
    names
}

impl<'s> Lowering<'_, 's> {
    /// The name that an expression is, for a new local. That may hide one of gp's functions.
    pub(super) fn local_name(&mut self, id: ExprId) -> Option<&'s str> {
        let span = self.tree[id].span;
        if matches!(self.tree[id].kind, Expr::Name) {
            return Some(self.unit.text(span));
        }
        match self.tree[id].kind {
            Expr::Reference(_) => _ = self.unsupported(span, "a parameter that is a reference"),
            _ => _ = self.unit.error(span, "expected the name of a variable"),
        }
        None
    }

    /// The name that an expression is, if it can be given a value. Otherwise that is reported.
    pub(super) fn assignable_name(&mut self, id: ExprId) -> Option<&'s str> {
        let name = self.local_name(id)?;
        if self.is_gp_function(name) { self.free_name(self.tree[id].span) } else { Some(name) }
    }

    pub(super) fn is_gp_function(&self, name: &str) -> bool {
        is_reserved(name) && self.frame.scope.find(name).is_none()
    }

    fn free_name(&mut self, span: Span) -> Option<&'s str> {
        let name = self.unit.text(span);
        if is_reserved(name) {
            self.unit.error(
                span,
                format!("`{name}` is a function of gp, so only a local can have its name"),
            );
        }
        Some(name).filter(|name| !is_reserved(name))
    }

    pub(super) fn place(&mut self, name: &str) -> Place {
        let local = self.frame.scope.find(name);
        local.unwrap_or_else(|| self.session.globals.place(name, self.unit.code))
    }

    pub(super) fn name(&mut self, id: ExprId) -> Yield {
        let span = self.tree[id].span;
        let name = self.unit.text(span);
        if self.is_gp_function(name) {
            return match built_ins::find(name, &[Some(id)]) {
                Some(built_in) => self.bare_built_in(built_in, span),
                None => self.unsupported_function(span, span),
            };
        }
        if self.is_never_set(name) {
            if let Some(&(_, slot)) =
                self.frame.hoisted.iter().flatten().find(|each| each.0 == name)
            {
                self.unit.code.load(slot, span);
                return Yield::Value;
            }
            self.unit.code.emit(Opcode::None, span);
        } else {
            let place = self.place(name);
            self.unit.code.load(place, span);
        }
        if self.may_be_unset(name) {
            self.or_variable(name, span);
        }
        Yield::Value
    }

    /// A polynomial variable has no components, so a name that is indexed need not be made one.
    pub(super) fn indexed_name(&mut self, id: ExprId) -> Yield {
        let span = self.tree[id].span;
        let name = self.unit.text(span);
        if self.is_gp_function(name) || self.is_never_set(name) {
            return self.name(id);
        }
        let place = self.place(name);
        self.unit.code.load(place, span);
        Yield::Value
    }

    fn may_be_unset(&self, name: &str) -> bool {
        self.frame.scope.find(name).is_none() && !self.surely_set.contains(name)
    }

    /// To `+=` and its like, an unset name is 0 until it has been used as a polynomial variable.
    pub(super) fn or_known_variable(&mut self, span: Span) {
        let name = self.unit.text(span);
        if self.may_be_unset(name) {
            self.unit.code.constant(name.to_owned(), span);
            self.unit.code.emit(builtin!("gp.or_known"), span);
        }
    }

    /// Lowers the loop that is written at `span`, with `x` and `y` looked up once. Other variables
    /// get their rank when they are first used, so they cannot be looked up early.
    pub(super) fn hoisting(&mut self, span: Span, lower: impl FnOnce(&mut Self) -> Yield) -> Yield {
        if self.frame.hoisted.is_some() {
            return lower(self);
        }
        let mut hoisted = Vec::new();
        for name in ["x", "y"] {
            if self.is_never_set(name) && self.tokens(span).any(|token| token.1 == name) {
                self.unit.code.emit(Opcode::None, span);
                self.or_variable(name, span);
                hoisted.push((name, self.unit.code.spill(span)));
            }
        }
        self.frame.hoisted = Some(hoisted);
        let left = lower(self);
        self.frame.hoisted = None;
        left
    }

    /// At the prompt, a later input may set any global.
    pub(super) fn is_never_set(&self, name: &str) -> bool {
        self.frame.scope.find(name).is_none()
            && !self.assigned.contains_key(name)
            && !self.unit.code.settings().interactive
    }

    /// `'x`
    pub(super) fn polynomial_variable(&mut self, span: Span) {
        let length = self.unit.text(span)[1..].trim_start().len() as u32;
        let name = Span::new(span.end - length, span.end);
        self.free_name(name);
        self.unit.code.emit(Opcode::None, span);
        self.or_variable(self.unit.text(name), name);
    }

    fn or_variable(&mut self, name: &str, span: Span) {
        self.unit.code.constant(name.to_owned(), span);
        self.unit.code.emit(builtin!("gp.or_variable"), span);
    }

    /// `eval`. Only where it meets a polynomial is it given the names and the values of the variables.
    pub(super) fn evaluate(&mut self, argument: ExprId, span: Span) -> Yield {
        let (value, end) = (self.kept(argument), self.unit.code.label());
        let code = &mut *self.unit.code;
        code.load(value, span);
        code.emit(builtin!("gp.eval"), span);
        code.emit(Opcode::Dup, span);
        code.emit(builtin!("is_value"), span);
        code.jump_if(true, end, span);
        code.pop(1, span);
        code.load(value, span);
        let mut names: Vec<_> = self
            .assigned
            .keys()
            .copied()
            .chain(self.frame.scope.names())
            .filter(|name| !is_reserved(name))
            .collect();
        names.retain(|name| name.chars().all(|it| it.is_alphanumeric() || it == '_'));
        names.sort_unstable();
        names.dedup();
        let pairs: Vec<_> =
            names.into_iter().flat_map(|name| [(name, false), (name, true)]).collect();
        self.vector(&pairs, span, |this, &(name, is_value)| match this.place(name) {
            place if is_value => this.unit.code.load(place, span),
            _ => this.unit.code.constant(name.to_owned(), span),
        });
        self.unit.code.emit(builtin!("gp.eval_with"), span);
        self.unit.code.place(end);
        Yield::Value
    }

    /// Pushes the function that a name or a member holds.
    pub(super) fn callee(&mut self, span: Span) {
        let name = self.unit.text(span);
        let place = self.place(name);
        if self.is_never_set(name) {
            let known = built_ins::names().chain(self.assigned.keys().copied().take(1000));
            let near = nearest(name, known).map(|near| format!("; did you mean `{near}`?"));
            let message = format!(
                "{} is undefined, or unsupported{}",
                quoted(name),
                near.unwrap_or_default()
            );
            self.unit.code.fail(&message, span);
        }
        self.unit.code.load(place, span);
    }

    /// Notes a function that is not supported. Its call is not lowered, so the others within that are noted too.
    pub(super) fn unsupported_function(&mut self, name: Span, call: Span) -> Yield {
        let is_lacking = |&(token, at): &(Token, Span)| {
            let name = self.unit.text(at);
            token == Token::Name
                && self.is_gp_function(name)
                && built_ins::find(name, &[]).is_none()
        };
        let within = syntax::lex::<Token>(self.unit.source.text(), call).filter(is_lacking);
        for at in [name].into_iter().chain(within.map(|token| token.1)).collect::<Vec<_>>() {
            if self.lacking.iter().all(|&known| self.unit.text(known) != self.unit.text(at)) {
                self.lacking.push(at);
            }
        }
        Yield::Nothing
    }

    /// Each name is reported once. Since only so many errors are shown, the first lists the others too.
    pub(super) fn report_lacking(&mut self) {
        let names: Vec<_> = self.lacking.iter().map(|&span| quoted(self.unit.text(span))).collect();
        let error = |(&span, name)| {
            Diagnostic::new(self.unit.source, span, format!("gp's {name} is unsupported"))
        };
        let mut errors: Vec<_> = self.lacking.iter().zip(&names).map(error).collect();
        if let [first, _, ..] = &mut errors[..] {
            first.suggest(format!("the script also needs {}", names[1..].join(", ")));
        }
        self.unit.report_first(errors);
    }

    pub(super) fn note_assignment(&mut self, name: &'s str) {
        if self.is_sure && !self.frame.has_returned && self.frame.scope.find(name).is_none() {
            self.surely_set.insert(name);
        }
    }
}
