//! HL's syntax tree. A name or a literal is just its span.

use std::ops::Index;

use crate::lang::tree::{Arena, Id, Node};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Int,
    Polyn,
    Bool,
    List,
    String,
    /// Any of those, known at run time. An expression with an error in it has this type too,
    /// since it fits everywhere and so causes no further errors.
    Var,
}

pub(crate) type ExprId = Id<ExprKind>;
pub(crate) type StmtId = Id<StmtKind>;
pub(crate) type Block = Vec<StmtId>;

pub(crate) enum ExprKind {
    Integer,
    Superscript,
    String,
    Bool(bool),
    X,
    Name,
    Call {
        name: Span,
        arguments: Box<[ExprId]>,
    },
    List(Box<[ExprId]>),
    Comprehension(Box<Comprehension>),
    /// Parentheses.
    Group(ExprId),
    /// Such as `3x^2`.
    Term {
        coefficient: Span,
        power: ExprId,
    },
    Unary {
        op: UnaryOp,
        at: Span,
        operand: ExprId,
    },
    Binary {
        op: BinaryOp,
        at: Span,
        left: ExprId,
        right: ExprId,
    },
    Isa {
        operand: ExprId,
        at: Span,
        tested: Type,
    },
    /// It had a syntax error.
    Broken,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnaryOp {
    Minus,
    Plus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    /// `a[b]`
    Eval,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    And,
    Or,
}

/// A binary operator, and where it is written.
pub(crate) type Operator = (BinaryOp, Span);

pub(crate) enum StmtKind {
    Declare(Type, Vec<(Span, Option<ExprId>)>),
    /// With an `update`, it is `+=` or its like.
    Assign {
        target: ExprId,
        update: Option<Operator>,
        value: ExprId,
    },
    Expr(ExprId),
    Print {
        arguments: Vec<ExprId>,
        newline: bool,
    },
    If {
        arms: Vec<(ExprId, Block)>,
        otherwise: Option<Block>,
    },
    While(ExprId, Block),
    Loop(Walk, Block),
    Stop(Option<Span>),
    /// With a loop's variable. Without one, it is parsed as a name.
    Next(Span),
    Import(Span),
    Return(Option<ExprId>),
    Function {
        signature: Box<Signature>,
        body: Block,
        end: Span,
    },
    /// The text that was skipped after a syntax error.
    Broken(Span),
}

/// What a `for` or a `foreach` sets its variable to.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    pub variable: Span,
    pub over: Over,
}

#[derive(Clone, Copy)]
pub(crate) enum Over {
    Range {
        from: ExprId,
        to: ExprId,
        by: Option<ExprId>,
    },
    /// Items, characters or terms.
    Parts(ExprId),
}

pub(crate) struct Comprehension {
    pub item: ExprId,
    pub walk: Walk,
    pub filter: Option<ExprId>,
}

pub(crate) struct Signature {
    pub name: Span,
    pub parameters: Vec<(Option<Type>, Span)>,
    pub result: Option<Type>,
}

#[derive(Default)]
pub(crate) struct Tree {
    exprs: Arena<ExprKind>,
    stmts: Arena<StmtKind>,
}

impl Tree {
    pub fn clear(&mut self) {
        self.exprs.clear();
        self.stmts.clear();
    }

    pub fn stmt(&mut self, kind: StmtKind, span: Span) -> StmtId {
        self.stmts.add(kind, span)
    }

    pub fn expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.exprs.add(kind, span)
    }

    pub fn unary(&mut self, op: UnaryOp, at: Span, operand: ExprId) -> ExprId {
        self.expr(ExprKind::Unary { op, at, operand }, at.to(self[operand].span))
    }

    pub fn binary(&mut self, left: ExprId, (op, at): Operator, right: ExprId) -> ExprId {
        self.expr(ExprKind::Binary { op, at, left, right }, self[left].span.to(self[right].span))
    }

    pub fn evaluation(&mut self, left: ExprId, at: Span, right: ExprId, end: u32) -> ExprId {
        let kind =
            ExprKind::Binary { op: BinaryOp::Eval, at: Span::new(at.start, end), left, right };
        self.expr(kind, Span::new(self[left].span.start, end))
    }

    pub fn isa(&mut self, operand: ExprId, at: Span, tested: Type, end: u32) -> ExprId {
        let kind = ExprKind::Isa { operand, at: Span::new(at.start, end), tested };
        self.expr(kind, Span::new(self[operand].span.start, end))
    }

    pub fn term(&mut self, coefficient: Span, power: ExprId) -> ExprId {
        self.expr(ExprKind::Term { coefficient, power }, coefficient.to(self[power].span))
    }

    /// The expression inside any parentheses.
    pub fn ungrouped(&self, mut id: ExprId) -> ExprId {
        while let ExprKind::Group(inner) = self[id].kind {
            id = inner;
        }
        id
    }
}

impl Index<ExprId> for Tree {
    type Output = Node<ExprKind>;

    fn index(&self, id: ExprId) -> &Self::Output {
        &self.exprs[id]
    }
}

impl Index<StmtId> for Tree {
    type Output = Node<StmtKind>;

    fn index(&self, id: StmtId) -> &Self::Output {
        &self.stmts[id]
    }
}
