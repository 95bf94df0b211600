//! hoverfly's syntax tree.

use crate::lang::tree::{Arena, Id};
use crate::source::Span;

pub(crate) type Tree = Arena<Expr>;
pub(crate) type ExprId = Id<Expr>;

#[derive(Clone, Copy)]
pub(crate) enum Line {
    Assign(Assignment),
    Import(Span),
    /// A flag's definition, if the expression is a flag.
    Alone(ExprId),
}

impl Line {
    pub fn first_span(self, tree: &Tree) -> Span {
        match self {
            Self::Assign(Assignment { target: first, .. }) | Self::Alone(first) => tree[first].span,
            Self::Import(span) => span,
        }
    }
}

/// Without a value, it is an initialisation.
#[derive(Clone, Copy)]
pub(crate) struct Assignment {
    pub target: ExprId,
    pub at: Span,
    pub value: Option<ExprId>,
}

#[derive(Clone, Copy)]
pub(crate) enum Expr {
    Integer,
    Character,
    String,
    Group(ExprId),
    /// In parentheses, it is an operand with the value that it assigns.
    Assign(Assignment),
    Prefixed(Prefix, ExprId),
    Binary {
        op: Operator,
        at: Span,
        left: ExprId,
        right: ExprId,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Prefix {
    Plus,
    Minus,
    Number,
    Object,
    Stream,
    Flag,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Get,
}

pub(super) fn ungrouped(tree: &Tree, mut id: ExprId) -> ExprId {
    while let Expr::Group(inner) = tree[id].kind {
        id = inner;
    }
    id
}
