//! Finds the functions that can be called without looking them up.
//!
//! In GP a function is a value in a global, which any line may replace. But most are defined once, on a line of their
//! own, before anything calls them. A call of one of those is an ordinary call, as in HL.

use hlc_vm::bytecode::Opcode;
use rustc_hash::FxHashMap;

use super::ast::{Argument, Expr, ExprId, Tree};
use super::{Lowering, Yield};
use crate::ir::{Code, FunctionId};
use crate::source::{Source, Span};

#[derive(Clone)]
pub(super) struct Function {
    pub id: FunctionId,
    /// No code from this place in the source on can run before the definition has.
    defined_from: u32,
    /// For each parameter, whether it has a default.
    has_default: Vec<bool>,
    /// Whether a call may come another way, and so with `none` for an argument that has no default.
    pub escapes: bool,
}

impl Function {
    fn is_reached_by(&self, call: Span, arguments: &[Argument]) -> bool {
        call.start >= self.defined_from
            && arguments.len()
                <= self.has_default.len().max(usize::from(matches!(arguments, [None])))
    }
}

pub(super) fn find<'s>(
    tree: &Tree,
    lines: &[ExprId],
    source: &'s Source,
    assigned: &FxHashMap<&str, usize>,
    code: &mut Code,
) -> FxHashMap<&'s str, Function> {
    let (mut found, mut run_start) = (FxHashMap::default(), None);
    for &line in lines {
        // Nothing is called between definitions that follow each other, so they may call each other.
        let Expr::Define(head, _) = tree[line].kind else {
            run_start = None;
            continue;
        };
        let defined_from = *run_start.get_or_insert(tree[line].span.start);
        if let Expr::Call(callee, parameters) = &tree[head].kind
            && let name = source.slice(tree[*callee].span)
            && assigned.get(name) == Some(&1)
        {
            let has_default = parameters
                .iter()
                .flatten()
                .map(|&id| matches!(tree[id].kind, Expr::Assign(..)))
                .collect();
            found.insert(
                name,
                Function { id: code.declare_function(), defined_from, has_default, escapes: false },
            );
        }
    }
    // How often each is named, less how often that is to call it directly.
    let mut other_uses = FxHashMap::<&str, i64>::default();
    for node in tree.nodes() {
        match &node.kind {
            Expr::Name => *other_uses.entry(source.slice(node.span)).or_default() += 1,
            Expr::Call(callee, arguments)
                if let name = source.slice(tree[*callee].span)
                    && found.get(name).is_some_and(|it| it.is_reached_by(node.span, arguments)) =>
            {
                *other_uses.entry(name).or_default() -= 1
            }
            _ => {}
        }
    }
    let has_nameless_uses = other_uses.contains_key("self")
        || tree.nodes().iter().any(|node| matches!(node.kind, Expr::History));
    for (name, function) in &mut found {
        function.escapes = other_uses.get(name) != Some(&0) || has_nameless_uses;
    }
    found
}

impl Lowering<'_, '_> {
    /// Lowers the call, if it can be a direct one.
    pub(super) fn direct_call(&mut self, name: Span, arguments: &[Argument]) -> Option<Yield> {
        let is_global = self.frame.scope.find(self.unit.text(name)).is_none();
        let function = self
            .direct
            .get(self.unit.text(name))
            .filter(|it| is_global && it.is_reached_by(name, arguments))?
            .clone();
        for (index, has_default) in (0..).zip(function.has_default) {
            match arguments.get(index as usize).copied().flatten() {
                None if has_default => self.unit.code.emit(Opcode::None, name),
                argument => self.holding(index, |this| this.value_or_zero(argument, name)),
            }
        }
        self.unit.code.call(function.id, name);
        Some(Yield::ValueOrVoid)
    }
}
