//! Arithmetic on ints of a few words, several operations at a time.
//!
//! In `rem(a*a + 1, n)`, each result goes to the next operation and nowhere else. Such a *chain* is
//! worked out in one [`Short`], from operands that are only looked at, so its results are never made
//! into values. The last one reuses the memory of a value that the chain replaces or uses up.

use std::rc::Rc;

use hlc_math::short::Operand::Word;
use hlc_math::short::{self, Short};

use crate::exec::op::{Code, Op, Operand};
use crate::exec::tiers::reference::State;
use crate::library::{Primitive, Reach, Shortcut, WordOp};
use crate::value::Value;

const LONGEST_CHAIN: usize = 4;

/// An operation of a chain.
#[derive(Clone, Copy)]
struct Link<'a> {
    operation: WordOp,
    to: u32,
    /// The operand that is not the result so far, and whether it is the operation's second.
    other: &'a Operand,
    is_second: bool,
}

impl Code {
    /// It counts the operation's first operand as the result so far.
    #[inline(always)]
    fn link(&self, pc: usize) -> Option<(Link<'_>, &Operand)> {
        let Op::Binary { primitive, to, a, b, .. } = &self.ops[pc] else { return None };
        let Shortcut::Word(operation) = primitive.shortcut else { return None };
        (primitive.reach >= Reach::Ints)
            .then_some((Link { operation, to: *to, other: b, is_second: true }, a))
    }

    /// The link at `pc`, if it takes the result in the slot `previous`.
    #[inline(always)]
    fn link_after(&self, previous: u32, pc: usize) -> Option<Link<'_>> {
        let link = match self.link(pc)? {
            (link, &Operand::Take(a)) if a == previous => link,
            (link, a) if *link.other == Operand::Take(previous) => {
                Link { other: a, is_second: false, ..link }
            }
            _ => return None,
        };
        (link.other.slot() != Some(previous)).then_some(link)
    }

    /// The most operations that a chain from `pc` can do.
    #[cfg(native)]
    pub fn longest_chain(&self, pc: usize) -> usize {
        let next = |&(to, pc): &(u32, usize)| Some((self.link_after(to, pc + 1)?.to, pc + 1));
        let first = self.link(pc).map(|(link, _)| (link.to, pc));
        std::iter::successors(first, next).take(LONGEST_CHAIN).count()
    }
}

impl State<'_> {
    /// Does the chain that starts here, if its operands suit. Gives the operation after it.
    #[inline(always)]
    pub fn chain(&mut self, primitive: &Primitive, a: Operand, b: Operand) -> Option<usize> {
        let may_start = match primitive.shortcut {
            _ if primitive.reach < Reach::Ints => false,
            Shortcut::Word(WordOp::Add | WordOp::Sub | WordOp::Mul) => true,
            Shortcut::Word(WordOp::Pow) => matches!(self.peek(b), Value::Word(2)),
            _ => false,
        };
        if may_start && self.short(a).is_some() && self.short(b).is_some() {
            self.run_chain()
        } else {
            None
        }
    }

    #[inline(never)]
    fn run_chain(&mut self) -> Option<usize> {
        let code = self.code;
        let (first, start) = code.link(self.pc)?;
        let (a, b, mut short) = (self.short(*start)?, self.short(*first.other)?, Short::default());
        match first.operation {
            WordOp::Mul if self.is_for_fusion(first.to, [a, b]) => return None,
            WordOp::Mul => short.start_with_product(a, b),
            WordOp::Pow => short.start_with_product(a, a),
            _ => {
                short.add(a, [false; 2])?;
                apply(&mut short, first, b)?;
            }
        }
        let (mut to, mut next, mut spare) = (first.to, self.pc + 1, None);
        self.use_up(*start, &mut spare);
        self.use_up(*first.other, &mut spare);
        while next < self.pc + LONGEST_CHAIN
            && let Some(link) = code.link_after(to, next)
            && let Some(other) = self.short(*link.other)
            && apply(&mut short, link, other).is_some()
        {
            self.use_up(*link.other, &mut spare);
            (to, next) = (link.to, next + 1);
        }
        self.use_up(Operand::Take(to), &mut spare);
        self.slot(to).set(short.to_int(spare).into());
        Some(next)
    }

    /// `fusion` is quicker for the remainder of a product of words, and for adding a product to a long int.
    #[inline(always)]
    fn is_for_fusion(&self, product: u32, factors: [short::Operand; 2]) -> bool {
        let Some(link) = self.code.link_after(product, self.pc + 1) else { return false };
        match (link.operation, factors, self.short(*link.other)) {
            (WordOp::Rem | WordOp::Mod, [Word(_), Word(_)], Some(Word(_))) => link.is_second,
            (operation, _, other) => {
                matches!(operation, WordOp::Add | WordOp::Sub) && other.is_none()
            }
        }
    }

    #[inline(always)]
    fn short(&self, operand: Operand) -> Option<short::Operand<'_>> {
        match self.peek(operand) {
            Value::Word(word) => Some(Word(*word)),
            Value::Big(big) => short::Operand::of(big),
            _ => None,
        }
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

#[inline(always)]
fn apply(short: &mut Short, link: Link, other: short::Operand) -> Option<()> {
    match link.operation {
        WordOp::Add => short.add(other, [false; 2]),
        WordOp::Sub => short.add(other, [!link.is_second, link.is_second]),
        WordOp::Mul => short.multiply(other),
        WordOp::Rem | WordOp::Mod if link.is_second => {
            short.reduce(other, link.operation == WordOp::Rem)
        }
        _ => None,
    }
}
