//! Arithmetic on ints of a few words, several operations at a time.
//!
//! In `rem(a*a + 1, n)`, each result goes to the next operation and nowhere else. Such a *chain* is
//! worked out in one [`Short`], from operands that are only looked at, so its results are never made
//! into values. The last one reuses the memory of a value that the chain replaces or uses up.

use std::rc::Rc;

use hlc_math::short::{self, Short};

use super::general::State;
use super::op::{Code, Op, Operand, Style};
use crate::library::{Reach, Shortcut, WordOp};
use crate::value::Value;

const LONGEST_CHAIN: usize = 4;

/// An operation of a chain.
#[derive(Clone, Copy)]
struct Link {
    operation: WordOp,
    to: u32,
    operands: [Operand; 2],
}

impl Code {
    #[inline(always)]
    fn link(&self, pc: usize) -> Option<Link> {
        let Op::Binary { primitive, to, a, b, .. } = self.ops[pc] else { return None };
        let Shortcut::Word(operation) = primitive.shortcut else { return None };
        (primitive.reach >= Reach::Ints).then_some(Link { operation, to, operands: [a, b] })
    }

    /// The link at `pc`, if it takes the result in the slot `previous`, and which of its operands that is.
    #[inline(always)]
    fn link_after(&self, previous: u32, pc: usize) -> Option<(Link, usize)> {
        let link = self.link(pc)?;
        let side = link.operands.iter().position(|&operand| operand == Operand::Take(previous))?;
        (link.operands[1 - side].slot() != Some(previous)).then_some((link, side))
    }

    /// The most operations that a chain from `pc` can do.
    #[cfg(native)]
    pub(super) fn longest_chain(&self, pc: usize) -> usize {
        let next =
            |&(link, pc): &(Link, usize)| Some((self.link_after(link.to, pc + 1)?.0, pc + 1));
        std::iter::successors(self.link(pc).map(|link| (link, pc)), next)
            .take(LONGEST_CHAIN)
            .count()
    }
}

impl State<'_> {
    /// Does the chain that starts here, if its operands suit. Gives the operation after it.
    #[inline(never)]
    pub(super) fn chain(&mut self, a: Operand, b: Operand) -> Option<usize> {
        let [a, b] = [self.short(a)?, self.short(b)?];
        let first = self.code.link(self.pc).filter(|_| self.code.style == Style::Fused)?;
        let short = match (first.operation, a, b) {
            (WordOp::Mul, short::Operand::Word(_), short::Operand::Word(_))
                if self.is_remainder_of_words(first.to) =>
            {
                return None;
            }
            (WordOp::Mul, ..) => Short::product(a, b),
            (WordOp::Pow, _, short::Operand::Word(2)) => Short::product(a, a),
            (WordOp::Add | WordOp::Sub, short::Operand::Word(_), short::Operand::Word(_)) => {
                return None;
            }
            (WordOp::Add | WordOp::Sub, ..) => {
                let mut sum = Short::new(a);
                sum.add(b, [false, first.operation == WordOp::Sub]).map(|()| sum)?
            }
            _ => return None,
        };
        Some(self.finish_chain(first, short))
    }

    /// `fusion` has a quicker way for that.
    fn is_remainder_of_words(&self, product: u32) -> bool {
        matches!(
            self.code.link_after(product, self.pc + 1),
            Some((Link { operation: WordOp::Rem | WordOp::Mod, operands: [_, divisor], .. }, 0))
                if matches!(self.peek(divisor), Value::Word(_))
        )
    }

    #[inline(always)]
    fn short(&self, operand: Operand) -> Option<short::Operand<'_>> {
        match self.peek(operand) {
            Value::Word(word) => Some(short::Operand::Word(*word)),
            Value::Big(big) => short::Operand::of(big),
            _ => None,
        }
    }

    #[inline(always)]
    fn finish_chain(&mut self, first: Link, mut short: Short) -> usize {
        let (mut last, mut next, mut spare) = (first, self.pc + 1, None);
        first.operands.into_iter().for_each(|operand| self.use_up(operand, &mut spare));
        while next < self.pc + LONGEST_CHAIN
            && let Some((link, side)) = self.code.link_after(last.to, next)
            && let Some(other) = self.short(link.operands[1 - side])
            && apply(&mut short, link.operation, side, other).is_some()
        {
            self.use_up(link.operands[1 - side], &mut spare);
            (last, next) = (link, next + 1);
        }
        self.use_up(Operand::Take(last.to), &mut spare);
        *self.slot(last.to) = short.to_int(spare).into();
        next
    }

    /// Empties an operand's slot at its last use, and keeps its int as the spare if it is the only owner.
    #[inline(always)]
    fn use_up(&mut self, operand: Operand, spare: &mut Option<Rc<hlc_math::Integer>>) {
        if let Operand::Take(slot) = operand
            && !self.slot(slot).owns_no_memory()
            && let Value::Big(big) = std::mem::take(self.slot(slot))
            && spare.is_none()
            && Rc::strong_count(&big) == 1
        {
            *spare = Some(big);
        }
    }
}

/// The result so far is the operation's first operand if `side` is 0, and otherwise its second.
#[inline(always)]
fn apply(short: &mut Short, operation: WordOp, side: usize, other: short::Operand) -> Option<()> {
    match (operation, side) {
        (WordOp::Add, _) => short.add(other, [false, false]),
        (WordOp::Sub, _) => short.add(other, [side == 1, side == 0]),
        (WordOp::Mul, _) => short.multiply(other),
        (WordOp::Rem | WordOp::Mod, 0) => short.reduce(other, operation == WordOp::Rem),
        _ => None,
    }
}
