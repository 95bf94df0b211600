//! Declaring, reading and assigning variables.

use rustc_hash::FxHashSet;

use super::Lowering;
use super::ast::{Declaration, Expr, ExprId, Tree};
use super::built_ins::{self, BuiltIn};
use crate::diagnostic::{nearest, quoted};
use crate::ir::Place;
use crate::lang::builtin;
use crate::source::{Source, Span};

/// The globals that a source may give a value. Any other name is taken for one of Poplog's own.
pub(super) fn declared_in<'s>(tree: &Tree, source: &'s Source) -> FxHashSet<&'s str> {
    let names = |expr: &Expr| match expr {
        Expr::Declare { groups, .. } => groups.iter().flat_map(|group| group.0.clone()).collect(),
        Expr::Assign(_, target) => targets(tree, target).iter().map(|&id| tree[id].span).collect(),
        Expr::Define(procedure) => vec![procedure.name],
        Expr::Alias(name, _) => vec![*name],
        Expr::For(details) => vec![details.variable],
        _ => Vec::new(),
    };
    tree.nodes().iter().flat_map(|node| names(&node.kind)).map(|name| source.slice(name)).collect()
}

fn targets<'t>(tree: &'t Tree, target: &'t ExprId) -> &'t [ExprId] {
    if let Expr::Group(all) = &tree[*target].kind { all } else { std::slice::from_ref(target) }
}

impl Lowering<'_, '_> {
    fn local(&self, name: Span) -> Option<Place> {
        self.procedure.as_ref()?.scope.find(self.unit.text(name))
    }

    pub(super) fn built_in_named(&self, name: Span) -> Option<&'static BuiltIn> {
        self.unhidden_built_in(self.unit.text(name)).filter(|_| self.local(name).is_none())
    }

    /// Poplog protects all of them. But programs for hlc may have a `spr` of their own.
    fn unhidden_built_in(&self, name: &str) -> Option<&'static BuiltIn> {
        let is_own = || self.declared.contains(name) || self.session.globals.find(name).is_some();
        built_ins::find(name).filter(|_| name != "spr" || !is_own())
    }

    pub(super) fn name(&mut self, span: Span) {
        let name = self.unit.text(span);
        if let Some(local) = self.local(span) {
            return self.load(local, span);
        } else if let Some(built_in) = self.unhidden_built_in(name) {
            return self.built_in_value(built_in, span);
        } else if let Ok(truth) = name.parse::<bool>() {
            return self.constant(truth, span);
        }
        // At the prompt, a procedure may call one that is defined later.
        let may_come = self.unit.code.settings().interactive && self.procedure.is_some();
        if !(may_come || self.declared.contains(name) || self.session.globals.find(name).is_some())
        {
            self.undeclared(span);
        }
        let global = self.session.globals.place(name, self.unit.code);
        self.unit.code.load(global, span);
        self.unit.code.constant(name.to_owned(), span);
        self.unit.code.emit(builtin!("pop.or_undefined"), span);
        self.hold(span);
    }

    fn undeclared(&mut self, span: Span) {
        let name = self.unit.text(span);
        let mut known: Vec<_> = built_ins::names().collect();
        if !self.unit.has_enough_errors() {
            known.extend(&self.declared);
            known.sort_unstable();
        }
        let hint = match nearest(name, known.into_iter()) {
            Some(other) => format!("did you mean {}?", quoted(other)),
            None => "a variable is declared with `vars`".into(),
        };
        self.unit
            .error(span, format!("{} is undeclared, or unsupported", quoted(name)))
            .suggest(hint);
    }

    pub(super) fn load(&mut self, slot: Place, span: Span) {
        self.unit.code.load(slot, span);
        self.hold(span);
    }

    /// Pops into a slot of its own.
    pub(super) fn spill(&mut self, span: Span) -> Place {
        self.take(1, span);
        self.unit.code.spill(span)
    }

    /// A global that the program may change.
    fn global(&mut self, span: Span) -> Place {
        let name = self.unit.text(span);
        // These are among the variables that steer Poplog.
        let is_setting = name.starts_with("pop_")
            || ["popdprecision", "popradians", "poplinewidth", "poplinemax"].contains(&name);
        if is_setting {
            self.unit.error(span, format!("{} is unsupported", quoted(name)));
        } else if self.unhidden_built_in(name).is_some() || name.parse::<bool>().is_ok() {
            self.unit.error(span, format!("`{name}` is built in, and cannot be changed"));
        }
        self.session.globals.place(name, self.unit.code)
    }

    pub(super) fn assign(&mut self, name: Span) {
        let place = self.local(name).unwrap_or_else(|| self.global(name));
        self.take(1, name);
        self.unit.code.store(place, name);
    }

    /// `-> a` or `-> (a, b)`
    pub(super) fn assign_all(&mut self, target: ExprId) {
        for &id in targets(self.tree, &target).iter().rev() {
            let span = self.tree[id].span;
            match self.tree[id].kind {
                Expr::Name => self.assign(span),
                // `-> ;` drops an item.
                Expr::Nothing => _ = self.spill(span),
                _ => {
                    _ = self
                        .unit
                        .error(span, "assignment to anything but a variable is unsupported")
                }
            }
        }
    }

    pub(super) fn declare(&mut self, (names, value): &Declaration, is_lexical: bool) {
        for &span in names {
            let (name, local) = (self.unit.text(span), self.local(span));
            match &mut self.procedure {
                Some(_) if is_lexical && local.is_some() => {}
                Some(procedure) if is_lexical => _ = procedure.scope.declare(name, self.unit.code),
                Some(_) if local.is_some() => {
                    let error =
                        self.unit.error(span, "`vars` of a parameter or an `lvars` is unsupported");
                    error.suggest("write `lvars`");
                }
                _ => {
                    let global = self.global(span);
                    if let Some(procedure) = &mut self.procedure {
                        procedure.dynamic.push(global);
                    } else if is_lexical && value.is_none() {
                        self.unit.code.constant(0, span);
                        self.unit.code.store(global, span);
                    }
                }
            }
        }
        if let Some(value) = value {
            self.expression(*value);
            names.iter().rev().for_each(|&name| self.assign(name));
        }
    }
}
