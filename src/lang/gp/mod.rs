//! GP. `docs/gp.md` says how much of it.

mod assignment;
mod ast;
mod built_ins;
mod control;
mod declared;
mod direct;
mod dynamic;
mod expression;
mod functions;
mod iteration;
mod lexer;
mod lines;
mod members;
mod names;
mod parser;

use hlc_vm::bytecode::{Opcode, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::scope::{Globals, Scope};
use super::{Declaration, Definition, FrontEnd, Unit, builtin, syntax};
use crate::ir::{FunctionId, Label, Place};
use crate::source::Span;
use ast::{Expr, ExprId, Tree};
use lexer::Token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/gp.rs"
);

pub(super) static DEFINITION: Definition = Definition {
    name: "gp",
    extensions: &["gp"],
    front_end: || Box::new(Gp::default()),
    highlight: syntax::highlight::<Token>,
    comment: "\\\\",
    built_ins: built_ins::summaries,
    explain: built_ins::explain,
    offer: names::offer,
    ..Definition::PLAIN
};

#[derive(Clone, Default)]
struct Gp {
    globals: Globals,
    /// What `f'` calls, once it is written.
    differentiator: Option<FunctionId>,
    /// The global that holds `%`, once that may be needed.
    history: Option<Place>,
    /// The global in which a member function leaves its changed argument.
    changed_receiver: Option<Place>,
}

impl FrontEnd for Gp {
    fn lower(&mut self, unit: &mut Unit) {
        let parser::Parsed { source, tree, lines, errors } = parser::parse(unit.source);
        unit.report_first(errors);
        unit.code.set_source(&source);
        let is_interactive = unit.code.settings().interactive;
        if self.history.is_none()
            && (is_interactive
                || tree.nodes().iter().any(|node| matches!(node.kind, Expr::History)))
        {
            self.history = Some(unit.code.global("%", Type::Optional));
        }
        let assigned = names::assigned_in(&tree, &source);
        let mut lowering = Lowering {
            direct: if is_interactive {
                FxHashMap::default()
            } else {
                direct::find(&tree, &lines, &source, &assigned, unit.code)
            },
            assigned,
            tree: &tree,
            unit: &mut unit.within(&source),
            session: self,
            surely_set: FxHashSet::default(),
            lacking: Vec::new(),
            is_sure: true,
            frame: Frame::default(),
        };
        lines.into_iter().for_each(|line| lowering.line(line));
        lowering.report_lacking();
    }

    fn duplicate(&self) -> Box<dyn FrontEnd> {
        Box::new(self.clone())
    }

    fn declarations(&self) -> Vec<Declaration> {
        self.globals.describe()
    }
}

/// The walk over one source.
struct Lowering<'a, 's> {
    tree: &'a Tree,
    unit: &'a mut Unit<'s>,
    session: &'a mut Gp,
    /// The names that the source assigns to, and in how many places.
    assigned: FxHashMap<&'s str, usize>,
    direct: FxHashMap<&'s str, direct::Function>,
    /// The globals that have a value by now, and so need no test for being a polynomial variable.
    surely_set: FxHashSet<&'s str>,
    /// The first use of each of gp's functions that is not supported.
    lacking: Vec<Span>,
    /// Whether every run that reaches the next line has come through here.
    is_sure: bool,
    frame: Frame<'s>,
}

/// What is known within one function, or one line of the top level.
#[derive(Default)]
struct Frame<'s> {
    scope: Scope<'s>,
    loops: Vec<control::Loop>,
    /// The globals that `local` has changed.
    saved: Vec<dynamic::Saved>,
    /// Within a loop: the polynomial variables that were put in slots before it.
    hoisted: Option<Vec<(&'s str, Place)>>,
    /// How many operands wait on the stack. A jump out of an expression drops them.
    held: u32,
    /// At the top level: the end of the line, and whether its value is shown.
    line: Option<(Label, bool)>,
    has_returned: bool,
    /// For `self`: the function, its label, and the slots of the locals that it has captured.
    own: Option<(FunctionId, String, Vec<Place>)>,
    /// Within a member function: its parameter.
    receiver: Option<members::Receiver>,
    /// How many functions this one is written within.
    depth: usize,
}

/// What the code of an expression leaves on the stack.
#[derive(Clone, Copy, PartialEq)]
enum Yield {
    Nothing,
    Bool,
    Value,
    /// A value, or `none` for GP's void, which is not shown and counts as 0.
    ValueOrVoid,
}

impl Lowering<'_, '_> {
    fn line(&mut self, id: ExprId) {
        let (span, end) = (self.tree[id].span, self.unit.code.label());
        let is_shown = !self.unit.text(span).ends_with(';');
        self.frame = Frame { line: Some((end, is_shown)), ..Frame::default() };
        if is_shown || self.session.history.is_some() {
            self.result(id);
            // A line without a value counts as 0, but a command such as `\p` is no line to `%`.
            if let Some(history) = self.session.history
                && !matches!(self.tree[id].kind, Expr::Command)
            {
                self.unit.code.emit(Opcode::Dup, span);
                self.unit.code.constant(0, span);
                self.unit.code.emit(builtin!("or_else"), span);
                self.unit.code.store(history, span);
            }
            if is_shown {
                self.unit.code.emit(builtin!("gp.echo"), span)
            } else {
                self.unit.code.pop(1, span)
            }
        } else {
            self.effect(id);
        }
        self.unit.code.place(end);
        // Like gp, end what `print1` has left of a line.
        self.unit.code.emit(Opcode::None, span);
        self.unit.code.emit(builtin!("gp.echo"), span);
    }

    /// Lowers an expression whose value is not wanted.
    fn effect(&mut self, id: ExprId) {
        if self.expression(id, false) != Yield::Nothing {
            self.unit.code.pop(1, self.tree[id].span);
        }
    }

    /// Pushes an expression's value, or `none` for void. Says whether that can happen.
    fn result(&mut self, id: ExprId) -> Yield {
        match self.expression(id, true) {
            Yield::Nothing => self.unit.code.emit(Opcode::None, self.tree[id].span),
            Yield::ValueOrVoid => {}
            other => {
                self.make_value(other, self.tree[id].span);
                return Yield::Value;
            }
        }
        Yield::ValueOrVoid
    }

    /// Pushes the operand of an operator, which takes void for 0 by itself.
    fn operand_value(&mut self, id: ExprId) {
        self.result(id);
    }

    /// Pushes an expression's value, or 0 for void.
    fn value(&mut self, id: ExprId) {
        let left = self.expression(id, true);
        self.make_value(left, self.tree[id].span);
    }

    fn make_value(&mut self, left: Yield, span: Span) {
        match left {
            Yield::Nothing => self.unit.code.constant(0, span),
            Yield::Bool => self.unit.code.emit(builtin!("gp.count"), span),
            Yield::ValueOrVoid => {
                self.unit.code.constant(0, span);
                self.unit.code.emit(builtin!("or_else"), span);
            }
            Yield::Value => {}
        }
    }

    /// Lowers with `count` more operands waiting on the stack.
    fn holding<T>(&mut self, count: u32, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.frame.held += count;
        let lowered = lower(self);
        self.frame.held -= count;
        lowered
    }

    /// Lowers code that a run may skip, in a scope of its own.
    fn perhaps<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let (was_sure, mark) = (std::mem::take(&mut self.is_sure), self.frame.scope.mark());
        let lowered = lower(self);
        self.frame.scope.leave(mark);
        self.is_sure = was_sure;
        lowered
    }

    /// Pushes each argument, and `none` for one that is left out.
    fn arguments(&mut self, arguments: impl IntoIterator<Item = ast::Argument>, span: Span) {
        for (index, argument) in (0..).zip(arguments) {
            match argument {
                Some(id) => self.holding(index, |this| this.value(id)),
                None => self.unit.code.emit(Opcode::None, span),
            }
        }
    }

    fn unsupported(&mut self, span: Span, what: &str) -> Yield {
        self.unit.error(span, format!("{what} is unsupported"));
        Yield::Nothing
    }
}
