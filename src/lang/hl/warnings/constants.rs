//! The values of expressions that hold no variable.
//!
//! The optimiser folds the same ones, but a warning must not depend on whether that is on.

use hlc_vm::Datum;
use hlc_vm::bytecode::{Instruction, Opcode, fold};
use hlc_vm::text::from_superscript;
use rustc_hash::FxHashMap;

use crate::lang::hl::Lowering;
use crate::lang::hl::lowering::built_ins;
use crate::lang::hl::syntax::ast::{BinaryOp, ExprId, ExprKind, UnaryOp};
use crate::source::Span;

/// A longer literal is too long to fold, so it is not even read.
const MOST_DIGITS: usize = 1300;

/// What each `/` of a statement gives, by its place. A chain of them is so worked out only once.
pub(in crate::lang::hl) type Quotients = FxHashMap<u32, Option<Quotient>>;

#[derive(Clone)]
pub(in crate::lang::hl) struct Quotient {
    pub value: Datum,
    pub is_exact: bool,
}

pub(super) fn apply<const N: usize>(operation: Opcode, operands: [&Datum; N]) -> Option<Datum> {
    folded(operation.into(), operands.map(Datum::clone).into())
}

fn folded(operation: Instruction, mut operands: Vec<Datum>) -> Option<Datum> {
    fold(operation, &mut operands).then(|| operands.pop())?
}

pub(super) fn are_equal(a: &Datum, b: &Datum) -> bool {
    apply(Opcode::Eq, [a, b]).and_then(|equal| equal.as_bool()) == Some(true)
}

pub(super) fn divide(a: &Datum, b: &Datum) -> Option<Quotient> {
    let value = apply(Opcode::Div, [a, b])?;
    Some(Quotient { is_exact: are_equal(&apply(Opcode::Mul, [&value, b])?, a), value })
}

impl Lowering<'_, '_> {
    pub(super) fn constant(&mut self, id: ExprId) -> Option<Datum> {
        let (mut first, mut above) = (id, Vec::new());
        while let ExprKind::Binary { op, at, left, right } = self.tree[first].kind
            && !self.quotients.contains_key(&at.start)
        {
            above.push((op, at, right));
            first = left;
        }
        let mut value = self.constant_operand(first);
        for (op, at, right) in above.into_iter().rev() {
            let operands = value.and_then(|a| Some((a, self.constant(right)?)));
            value = match op {
                BinaryOp::Div => {
                    let quotient = operands.and_then(|(a, b)| divide(&a, &b));
                    self.quotients.insert(at.start, quotient.clone());
                    quotient.map(|quotient| quotient.value)
                }
                _ => operands.and_then(|(a, b)| combine(op, a, b)),
            };
        }
        value
    }

    /// What a division of two constants gives.
    pub(super) fn quotient(&mut self, id: ExprId) -> Option<Quotient> {
        let ExprKind::Binary { op: BinaryOp::Div, at, right, .. } = self.tree[id].kind else {
            return None;
        };
        if matches!(self.tree[right].kind, ExprKind::Name) {
            return None;
        }
        // Working out its value notes the quotient.
        self.constant(id);
        self.quotients[&at.start].clone()
    }

    fn constant_operand(&mut self, id: ExprId) -> Option<Datum> {
        let span = self.tree[id].span;
        match self.tree[id].kind {
            ExprKind::Integer | ExprKind::Superscript => self.literal(span),
            ExprKind::X => Some(Datum::x()),
            ExprKind::Group(inner) | ExprKind::Unary { op: UnaryOp::Plus, operand: inner, .. } => {
                self.constant(inner)
            }
            ExprKind::Unary { op: UnaryOp::Minus, operand, .. } => {
                apply(Opcode::Neg, [&self.constant(operand)?])
            }
            ExprKind::Term { coefficient, power } => {
                apply(Opcode::Mul, [&self.literal(coefficient)?, &self.constant(power)?])
            }
            ExprKind::Binary { at, .. } => Some(self.quotients[&at.start].clone()?.value),
            ExprKind::Call { name, ref arguments } => {
                let name = self.unit.text(name);
                let form = built_ins::forms(name)
                    .filter(|_| self.globals.function(name).is_none())
                    .find(|form| form.parameters().len() == arguments.len())?;
                let values = arguments.iter().map(|&argument| self.constant(argument));
                folded(form.into(), values.collect::<Option<_>>()?)
            }
            _ => None,
        }
    }

    pub(super) fn literal(&self, span: Span) -> Option<Datum> {
        let text = Some(self.unit.text(span)).filter(|text| text.len() <= MOST_DIGITS)?;
        let plain: String = text.chars().map(|c| from_superscript(c).unwrap_or(c)).collect();
        let size = Datum::from_digits(plain.trim_start_matches(['-', '+']))?;
        if plain.starts_with('-') { apply(Opcode::Neg, [&size]) } else { Some(size) }
    }
}

fn combine(op: BinaryOp, a: Datum, b: Datum) -> Option<Datum> {
    let opcode = match op {
        BinaryOp::Add => Opcode::Add,
        BinaryOp::Sub => Opcode::Sub,
        BinaryOp::Mul => Opcode::Mul,
        BinaryOp::Pow => Opcode::Pow,
        BinaryOp::Eval => Opcode::Eval,
        _ => return None,
    };
    folded(opcode.into(), vec![a, b])
}
