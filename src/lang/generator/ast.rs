//! Generator's syntax tree.

use crate::lang::tree::{Arena, Id};
use crate::source::Span;

pub(crate) type Tree = Arena<Expr>;
pub(crate) type ExprId = Id<Expr>;

pub(crate) enum Statement {
    /// `[index in low..high | value]`, which ends at the byte `end`.
    Generator {
        index: Span,
        low: Span,
        high: Span,
        value: ExprId,
        end: u32,
    },
    Expr(ExprId),
}

pub(crate) enum Expr {
    Integer,
    Name,
    Group(ExprId),
    Binary { op: Operator, at: Span, left: ExprId, right: ExprId },
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Pow,
}
