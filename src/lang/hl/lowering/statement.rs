//! Checks and lowers statements, apart from assignments, loops and functions.

use hlc_vm::bytecode::Opcode;

use super::loops::Leave;
use crate::ir::Role;
use crate::lang::builtin;
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::ast::{BinaryOp, Block, ExprId, ExprKind, StmtId, StmtKind, Type};
use crate::source::Span;

impl Lowering<'_, '_> {
    pub fn statement(&mut self, id: StmtId) {
        let span = self.tree[id].span;
        match &self.tree[id].kind {
            _ if self.state.is_lost => {}
            StmtKind::Declare(declared, names) => {
                names.iter().for_each(|&(name, value)| self.declaration(*declared, name, value));
            }
            &StmtKind::Assign { target, update, value } => self.assignment(target, update, value),
            StmtKind::Expr(value) => self.expression_statement(*value),
            StmtKind::Print { arguments, newline } => self.print(arguments, *newline, span),
            StmtKind::If { arms, otherwise } => self.if_statement(arms, otherwise.as_ref()),
            StmtKind::While(condition, body) => self.while_loop(*condition, body, span),
            StmtKind::Loop(walk, body) => self.loop_with_variable(*walk, body),
            StmtKind::Stop(variable) => self.leave_round(Leave::Stop, *variable, span),
            StmtKind::Next(variable) => self.leave_round(Leave::Next, Some(*variable), span),
            StmtKind::Import(path) => self.import(*path),
            StmtKind::Return(value) => self.return_statement(*value, span),
            StmtKind::Function { signature, body, end } => {
                self.function(signature, body, *end, span)
            }
            StmtKind::Broken(skipped) => self.skipped(*skipped),
        }
        self.warn_of_layout(id);
        self.end_scopes(span.end);
    }

    pub fn block(&mut self, block: &Block) {
        self.in_block(|this| block.iter().for_each(|&statement| this.statement(statement)));
        if let Some(&last) = block.last() {
            self.end_scopes_after(self.tree[last].span);
        }
    }

    fn expression_statement(&mut self, id: ExprId) {
        let (span, inner) = (self.tree[id].span, &self.tree[self.tree.ungrouped(id)]);
        match inner.kind {
            ExprKind::Call { name, ref arguments } => {
                let result = self.call(name, arguments).unwrap_or(Type::Var);
                self.unit.code.node(inner.span, Role::Call(name), result.name());
                self.warn_of_lost_change(inner.span, name, arguments);
            }
            _ if self.is_top_level() => _ = self.expression(id),
            // Inside a block, no name may stand alone.
            ExprKind::Name if self.unit.text(span).eq_ignore_ascii_case("next") => {
                return self.leave_round(Leave::Next, None, span);
            }
            _ if self.may_be_top_level(span) => _ = self.expression(id),
            ExprKind::Name if self.resolve(inner.span).is_none() => return,
            ref kind => {
                let error = self.unit.error(span, "inside a block, only a call may stand alone");
                error.label("this value is never used").suggest(match kind {
                    ExprKind::Binary { op: BinaryOp::Eq, .. } => "`=` assigns; `==` only compares",
                    _ => "print it with `println(…)`, assign it, or `return` it",
                });
                return;
            }
        }
        if !self.is_top_level() {
            return self.unit.code.pop(1, span);
        }
        let code = &mut self.unit.code;
        if let Some(last_result) = self.globals.last_result {
            code.emit(Opcode::Dup, span);
            code.load(last_result, span);
            code.emit(builtin!("or_else"), span);
            code.store(last_result, span);
        }
        code.emit(builtin!("echo"), span);
    }

    fn print(&mut self, arguments: &[ExprId], newline: bool, statement: Span) {
        for &argument in arguments {
            let span = self.tree[argument].span;
            match self.tree[argument].kind {
                ExprKind::String => self.string(span),
                _ => _ = self.expression(argument),
            }
            self.unit.code.emit(builtin!("print"), span);
        }
        if newline {
            let last = arguments.last().map_or(statement, |&last| self.tree[last].span);
            self.unit.code.emit(builtin!("newline"), last);
        }
    }

    fn if_statement(&mut self, arms: &[(ExprId, Block)], otherwise: Option<&Block>) {
        let end = self.unit.code.label();
        for (index, (condition, body)) in arms.iter().enumerate() {
            let next = self.unit.code.label();
            self.branch(*condition, false, next, "a condition");
            self.block(body);
            if otherwise.is_some() || index + 1 < arms.len() {
                let last =
                    body.last().map_or(self.tree[*condition].span, |&last| self.tree[last].span);
                self.unit.code.jump(Opcode::Jump, end, Span::new(last.end, last.end));
            }
            self.unit.code.place(next);
        }
        otherwise.into_iter().for_each(|body| self.block(body));
        self.unit.code.place(end);
    }
}
