//! Assignment to variables and their components.
//!
//! Vectors are values, so `v[i] = e` is `v = with_item(v, i, e)`. The machine does that in place
//! when `v` has the only reference.

use hlc_vm::bytecode::{Builtin, Opcode};

use super::ast::{Argument, Expr, ExprId, Operator, Selector};
use super::{Lowering, Yield};
use crate::diagnostic::quoted;
use crate::ir::Place;
use crate::lang::builtin;
use crate::source::Span;

/// A variable and a path into it, whose indices have been evaluated.
pub(super) struct Target {
    variable: Place,
    path: Vec<Step>,
    span: Span,
}

/// The slots that hold the one or two indices of a selection.
type Step = Vec<Place>;

/// What a component that can be assigned to is selected from.
fn selected(kind: &Expr) -> Option<ExprId> {
    match *kind {
        Expr::Select(base, Selector::Item(_) | Selector::Entry(..), _) => Some(base),
        _ => None,
    }
}

impl Lowering<'_, '_> {
    /// As in gp, the indices are evaluated before the value, and a void is stored as 0 but stays void.
    pub(super) fn assign(&mut self, id: ExprId, value: ExprId, is_wanted: bool) -> Yield {
        if let Expr::Vector(targets) = &self.tree[id].kind {
            return self.assign_each(targets, value);
        } else if !is_wanted && self.assign_item(id, value).is_some() {
            return Yield::Nothing;
        }
        let (target, span) = (self.target(id), self.tree[value].span);
        let left = self.expression(value, true);
        let Some(target) = target else { return Yield::Nothing };
        let may_be_void = is_wanted && left == Yield::ValueOrVoid;
        if may_be_void {
            self.unit.code.emit(Opcode::Dup, span);
        }
        self.make_value(left, span);
        if target.path.is_empty() {
            self.note_assignment(self.unit.text(target.span));
        }
        let written = self.write(&target, is_wanted && matches!(left, Yield::Bool | Yield::Value));
        if may_be_void { left } else { written }
    }

    /// `[a, b] = v`
    fn assign_each(&mut self, targets: &[ExprId], value: ExprId) -> Yield {
        self.value(value);
        for (index, &id) in (1..).zip(targets) {
            self.assign_part(id, index);
        }
        Yield::Value
    }

    /// Assigns an item of the vector on top of the stack, which stays there.
    fn assign_part(&mut self, id: ExprId, index: i64) {
        let Some(target) = self.holding(1, |this| this.target(id)) else { return };
        self.unit.code.emit(Opcode::Dup, target.span);
        self.unit.code.constant(index, target.span);
        self.unit.code.emit(builtin!("gp.item"), target.span);
        self.write(&target, false);
    }

    /// Finishes a test that was given `&variable`. Where it holds, it has left its answer and that value.
    pub(super) fn assign_found(&mut self, variable: ExprId, span: Span) {
        let end = self.unit.code.label();
        self.unit.code.emit(Opcode::AsAny, span);
        self.unit.code.emit(Opcode::Dup, span);
        self.unit.code.emit(Opcode::IsList, span);
        self.unit.code.jump_if(false, end, span);
        self.assign_part(variable, 2);
        self.unit.code.constant(1, span);
        self.unit.code.emit(builtin!("gp.item"), span);
        self.unit.code.place(end);
    }

    /// `listput` or its like, which changes the container in its variable. Gives the other arguments' slots.
    pub(super) fn put(
        &mut self,
        change: Builtin,
        container: ExprId,
        arguments: impl Iterator<Item = Argument>,
    ) -> Vec<Place> {
        let container =
            if let Expr::Reference(inner) = self.tree[container].kind { inner } else { container };
        let Some(target) = self.locate(container) else { return Vec::new() };
        let keep = |argument| {
            self.arguments([argument], target.span);
            self.unit.code.spill(target.span)
        };
        let slots: Vec<Place> = arguments.map(keep).collect();
        self.unit.code.load(target.variable, target.span);
        target.path.iter().for_each(|step| self.select(step, target.span));
        slots.iter().for_each(|&slot| self.unit.code.load(slot, target.span));
        self.unit.code.emit(change, target.span);
        self.write_in_place(&target);
        slots
    }

    /// Pushes an argument that its function may change. If it is a variable or a component, this gives its place.
    pub(super) fn lend(&mut self, id: ExprId) -> Option<Target> {
        if let Expr::Group(inner) = &self.tree[id].kind
            && let [inner] = inner[..]
        {
            return self.lend(inner);
        } else if !self.is_variable(self.tree.left_edge(id, selected).0) {
            self.value(id);
            return None;
        }
        let target = self.locate(id)?;
        if target.path.is_empty() {
            self.value(id);
        } else {
            self.unit.code.load(target.variable, target.span);
            target.path.iter().for_each(|step| self.select(step, target.span));
        }
        Some(target)
    }

    /// Pops a container that has been changed back into its place.
    pub(super) fn write_in_place(&mut self, target: &Target) {
        self.note_write(target.variable, true, target.span);
        self.write(target, false);
    }

    /// `v[i] = e` or `v[i][j] = e`, whose operands can wait on the stack and need no slots.
    fn assign_item(&mut self, id: ExprId, value: ExprId) -> Option<()> {
        let select = |id: ExprId| match self.tree[id].kind {
            Expr::Select(base, Selector::Item(index), _) => Some((base, index)),
            _ => None,
        };
        let (base, index) = select(id)?;
        let (root, outer) = select(base).map_or((base, None), |(root, outer)| (root, Some(outer)));
        let (name, span) = (self.unit.text(self.tree[root].span), self.tree[id].span);
        if !matches!(self.tree[root].kind, Expr::Name) || self.is_gp_function(name) {
            return None;
        }
        self.arguments(outer.into_iter().chain([index, value]).map(Some), span);
        let variable = self.place(name);
        self.note_write(variable, true, span);
        self.set_item(variable, outer.is_some(), span);
        Some(())
    }

    /// Pops one or two indices and a value.
    fn set_item(&mut self, variable: Place, is_inner: bool, span: Span) {
        self.unit.code.load(variable, span);
        self.unit.code.emit(
            if is_inner { builtin!("gp.set_inner_item") } else { builtin!("gp.set_item") },
            span,
        );
        self.unit.code.store(variable, span);
    }

    pub(super) fn update(
        &mut self,
        id: ExprId,
        Operator(builtin, at): Operator,
        operand: Option<ExprId>,
        is_wanted: bool,
    ) -> Yield {
        let Some(target) = self.target(id) else { return Yield::Nothing };
        self.unit.code.load(target.variable, target.span);
        if target.path.is_empty() {
            self.or_known_variable(target.span);
        }
        target.path.iter().for_each(|step| self.select(step, target.span));
        match operand {
            Some(operand) => self.holding(1, |this| this.value(operand)),
            None => self.unit.code.constant(1, at),
        }
        self.unit.code.emit(builtin, at);
        self.write(&target, is_wanted)
    }

    /// The left side of an assignment.
    fn target(&mut self, id: ExprId) -> Option<Target> {
        let target = self.locate(id)?;
        self.note_write(target.variable, !target.path.is_empty(), target.span);
        Some(target)
    }

    fn locate(&mut self, id: ExprId) -> Option<Target> {
        let (tree, span) = (self.tree, self.tree[id].span);
        let (root, selections) = tree.left_edge(id, selected);
        match tree[root].kind {
            Expr::Name => {}
            _ => {
                let message = format!("{} cannot be assigned to", quoted(self.unit.text(span)));
                let error = self.unit.error(span, message);
                error.suggest("only a variable or a component of one can; `==` compares");
                return None;
            }
        }
        let name = self.assignable_name(root)?;
        let mut evaluate = |index| {
            self.arguments([index], span);
            self.unit.code.spill(span)
        };
        let step = |selection: ExprId| match tree[selection].kind {
            Expr::Select(_, Selector::Item(index), _) => vec![evaluate(Some(index))],
            Expr::Select(_, Selector::Entry(row, column), _) => {
                vec![evaluate(row), evaluate(column)]
            }
            _ => unreachable!("the edge has only selections"),
        };
        let path = selections.into_iter().map(step).collect();
        Some(Target { variable: self.place(name), path, span })
    }

    fn select(&mut self, step: &Step, span: Span) {
        step.iter().for_each(|&index| self.unit.code.load(index, span));
        let selection = if step.len() == 1 { builtin!("gp.item") } else { builtin!("gp.entry") };
        self.unit.code.emit(selection, span);
    }

    /// Pops the top of the stack into a target.
    fn write(&mut self, &Target { variable, ref path, span }: &Target, is_wanted: bool) -> Yield {
        if is_wanted {
            self.unit.code.emit(Opcode::Dup, span);
        }
        if path.is_empty() {
            self.unit.code.store(variable, span);
        } else if path.len() <= 2 && path.iter().all(|step| step.len() == 1) {
            let value = self.unit.code.spill(span);
            path.iter().flatten().chain([&value]).for_each(|&slot| self.unit.code.load(slot, span));
            self.set_item(variable, path.len() == 2, span);
        } else {
            let value = self.unit.code.spill(span);
            let mut levels = vec![variable];
            for step in &path[..path.len() - 1] {
                let outer = levels[levels.len() - 1];
                self.unit.code.load(outer, span);
                self.select(step, span);
                levels.push(self.unit.code.spill(span));
                // Taken out, the inner vector has one owner. A prompt must survive a failure.
                if step.len() == 1 && !self.unit.code.settings().interactive {
                    self.replace(outer, step, None, span);
                }
            }
            levels.push(value);
            for (pair, step) in levels.windows(2).zip(path).rev() {
                self.replace(pair[0], step, Some(pair[1]), span);
            }
        }
        if is_wanted { Yield::Value } else { Yield::Nothing }
    }

    /// Replaces a component with what a slot holds, or with 0.
    fn replace(&mut self, container: Place, step: &Step, component: Option<Place>, span: Span) {
        let code = &mut *self.unit.code;
        code.load(container, span);
        step.iter().for_each(|&index| code.load(index, span));
        match component {
            Some(slot) => code.load(slot, span),
            None => code.constant(0, span),
        }
        let is_item = step.len() == 1;
        code.emit(if is_item { builtin!("gp.with_item") } else { builtin!("gp.with_entry") }, span);
        code.store(container, span);
    }
}
