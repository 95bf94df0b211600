//! GP's syntax tree.

use hlc_vm::bytecode::Builtin;

use crate::lang::tree::{Arena, Id};
use crate::source::Span;

pub(crate) type Tree = Arena<Expr>;
pub(crate) type ExprId = Id<Expr>;

/// An argument or an index may be left out.
pub(crate) type Argument = Option<ExprId>;

/// The built-in that computes an operator, and where the operator is written.
#[derive(Clone, Copy)]
pub(crate) struct Operator(pub Builtin, pub Span);

#[derive(Clone, Copy)]
pub(crate) enum Selector {
    Item(ExprId),
    Entry(Argument, Argument),
    Submatrix(Argument, Argument),
    Slice(ExprId, ExprId),
    /// `v[^i]`
    Without(ExprId),
}

impl Selector {
    pub fn of_matrix(tree: &Tree, rows: Argument, columns: Argument) -> Self {
        let are_several = [rows, columns]
            .into_iter()
            .flatten()
            .any(|id| matches!(tree[id].kind, Expr::Indices(_)));
        if are_several { Self::Submatrix(rows, columns) } else { Self::Entry(rows, columns) }
    }
}

/// `name <- whole, filter`
#[derive(Clone, Copy)]
pub(crate) struct Clause {
    pub name: Span,
    pub whole: ExprId,
    pub filter: Argument,
}

pub(crate) enum Expr {
    Integer,
    Real,
    String,
    Name,
    /// `'x`
    Variable,
    /// Parentheses. They hold exactly one expression, unless `->` follows.
    Group(Vec<ExprId>),
    Vector(Vec<ExprId>),
    Matrix(Vec<Vec<ExprId>>),
    Range(ExprId, ExprId),
    Comprehension {
        item: ExprId,
        clauses: Vec<Clause>,
    },
    /// In the selection from a matrix, the ends of `i..j` or the index of `^i`.
    Indices(Vec<ExprId>),
    /// `%`
    History,
    /// A line that starts with `\`.
    Command,
    /// `&x` or `~x`, as an argument.
    Reference(ExprId),
    Sequence(Vec<ExprId>),
    Unary(Operator, ExprId),
    Plus(Span, ExprId),
    Not(Span, ExprId),
    Derivative(ExprId, Span),
    Binary(ExprId, Operator, ExprId),
    Power(ExprId, Operator, ExprId),
    /// `||` if it `stops_at` true, and `&&` otherwise.
    Logic {
        left: ExprId,
        stops_at: bool,
        at: Span,
        right: ExprId,
    },
    Select(ExprId, Selector, Span),
    Member(ExprId, Span),
    Call(ExprId, Vec<Argument>),
    Assign(ExprId, Span, ExprId),
    /// `x += y`, or without an operand `x++`.
    Update(ExprId, Operator, Option<ExprId>),
    /// `f(a) = body` or `a.name = body`
    Define(ExprId, ExprId),
    Lambda(ExprId, ExprId),
}

impl Expr {
    /// The operand that is on the stack before anything else of the expression happens.
    pub fn first_operand(&self) -> Option<ExprId> {
        match *self {
            Self::Unary(_, first)
            | Self::Derivative(first, _)
            | Self::Binary(first, ..)
            | Self::Power(first, ..)
            | Self::Select(first, ..) => Some(first),
            _ => None,
        }
    }
}

/// What follows an operand, as a function of that operand.
pub(crate) type Suffix = Box<dyn FnOnce(ExprId) -> Expr>;

pub(crate) fn binary(tree: &mut Tree, left: ExprId, op: Operator, right: ExprId) -> ExprId {
    tree.join(left, Expr::Binary(left, op, right), right)
}

pub(crate) fn prefixed(tree: &mut Tree, at: Span, kind: Expr, operand: ExprId) -> ExprId {
    tree.add(kind, at.to(tree[operand].span))
}

pub(crate) fn suffixed(tree: &mut Tree, operand: ExprId, suffix: Suffix, end: u32) -> ExprId {
    tree.add(suffix(operand), Span::new(tree[operand].span.start, end))
}
