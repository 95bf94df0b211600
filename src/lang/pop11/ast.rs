//! Pop-11's syntax tree. A statement is an expression like any other.

use crate::lang::tree::{Arena, Id};
use crate::source::Span;

pub(crate) type Tree = Arena<Expr>;
pub(crate) type ExprId = Id<Expr>;
pub(crate) type Block = Vec<ExprId>;

pub(crate) enum Expr {
    /// An operand that is left out, so that the operator takes what is on the stack.
    Nothing,
    Number,
    String,
    Name,
    Nonop(Span),
    List(Block),
    Group(Block),
    Negate(Span, ExprId),
    /// The operator is the procedure that is written at the span.
    Binary(ExprId, Span, ExprId),
    /// `or` if it `stops_at` true, and `and` otherwise.
    Logic {
        left: ExprId,
        stops_at: bool,
        at: Span,
        right: ExprId,
    },
    Assign(ExprId, ExprId),
    Call(ExprId, Block),
    /// `f(% a, b %)`
    Freeze(ExprId, Block),
    If(Vec<(Block, Block)>, Block),
    While(Block, Block),
    For(Box<For>),
    Return,
    /// `=>`
    Print,
    Declare {
        is_lexical: bool,
        groups: Vec<Declaration>,
    },
    Define(Box<Procedure>),
    /// `define name = value enddefine`
    Alias(Span, Block),
}

pub(crate) struct For {
    pub variable: Span,
    pub first: Option<Block>,
    pub step: Option<Block>,
    pub last: Block,
    pub body: Block,
}

/// Names, and what gives them their values.
pub(crate) type Declaration = (Vec<Span>, Option<ExprId>);

pub(crate) struct Procedure {
    pub name: Span,
    pub parameters: Vec<Span>,
    /// In the order in which they are left on the stack.
    pub results: Vec<Span>,
    pub body: Block,
}

impl Expr {
    /// The part that runs before the rest.
    pub fn first_operand(&self) -> Option<ExprId> {
        match *self {
            Self::Binary(left, ..) | Self::Logic { left, .. } | Self::Assign(left, _) => Some(left),
            _ => None,
        }
    }
}
