//! Arithmetic and comparisons on words and bools. A result that outgrows a word fails a guard.
//!
//! Each gives a result only where [`WordOp::apply`] does, or for bits the primitive's quick form.

use std::ops::{Add, Div, Mul, Sub};

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value as Register};

use super::Emitter;
use super::facts::Scalar;
use super::slots::Held;
use crate::bytecode::Type;
use crate::exec::op::{Op, Operand};
use crate::exec::tiers::native::bounds::Bounds;
use crate::exec::tiers::native::context::{DECLINED, Helper};
use crate::exec::tiers::native::specialisation::Class;
use crate::library::{BitOp, Comparison, Shortcut, WordOp};
use crate::value::{Value, tag};

/// A power up to this constant exponent is written out as products.
const WRITTEN_OUT: i64 = 4;

impl Emitter<'_> {
    pub(super) fn compute(
        &mut self,
        shortcut: Shortcut,
        to: u32,
        a: Operand,
        b: Option<Operand>,
        class: Class,
    ) -> Option<()> {
        if let Shortcut::Keep(kept) = shortcut {
            return self.keep(kept, to, a, b, class);
        }
        let kind = if matches!(shortcut, Shortcut::Count | Shortcut::Not) {
            Scalar::Bool
        } else {
            Scalar::Word
        };
        let first = self.scalar(a, kind)?;
        let second = b.map_or(Some(first), |b| self.word(b))?;
        let result = match shortcut {
            Shortcut::Word(operation) => {
                Held::Scalar(Scalar::Word, self.arithmetic(operation, first, second))
            }
            Shortcut::Bits(operation) => {
                Held::Scalar(Scalar::Word, self.bits(operation, first, second))
            }
            Shortcut::Compare(comparison) => {
                Held::Scalar(Scalar::Bool, self.holds(first, relation(comparison), second))
            }
            Shortcut::Count => Held::Scalar(Scalar::Word, self.within(Bounds::new(0, 1), first)),
            Shortcut::Not => Held::Scalar(Scalar::Bool, self.ins().bxor_imm_u(first, 1)),
            _ => return None,
        };
        self.finish(to, [Some(a), b], result);
        Some(())
    }

    /// The end of a piece that has its result: the last guard, and then the changes.
    pub(super) fn finish<const N: usize>(
        &mut self,
        to: u32,
        operands: [Option<Operand>; N],
        result: Held,
    ) {
        self.prepare(self.slot(to));
        operands.into_iter().flatten().for_each(|operand| self.consume(operand));
        self.put(self.slot(to), result);
    }

    /// A check that hands its first operand on.
    fn keep(
        &mut self,
        kept: Type,
        to: u32,
        a: Operand,
        b: Option<Operand>,
        class: Class,
    ) -> Option<()> {
        let constant = |operand| self.around.code.constant(operand);
        // A second operand that is moved out of its slot would have to be released.
        if matches!(b, Some(Operand::Take(_) | Operand::TakeGlobal(_)))
            || matches!(constant(a), Some(Value::None))
        {
            return None;
        }
        match kept {
            Type::Int => _ = self.word(a)?,
            Type::Bool => _ = self.scalar(a, Scalar::Bool)?,
            Type::List => _ = self.list_in(self.place(a)?)?,
            Type::Any => self.expect(a, class)?,
            _ => return None,
        }
        let is_known = |place| {
            self.fact(place).is_some_and(|fact| fact.scalar().is_some() || fact.list().is_some())
        };
        if let Some(place) = self.place(a).filter(|&place| !is_known(place)) {
            let tag = self.tag(place);
            self.guard_that(tag, IntCC::NotEqual, tag::NONE);
        }
        self.transfer(a, Operand::Copy(to), class)
    }

    fn holds(&mut self, a: Register, relation: IntCC, b: Register) -> Register {
        let truth = self.ins().icmp(relation, a, b);
        self.ins().uextend(I64, truth)
    }

    /// The result of an operation that is `checked` only if its bounds do not show that it fits.
    fn exact(
        &mut self,
        [a, b]: [Register; 2],
        operation: fn(i128, i128) -> i128,
        unchecked: fn(&mut Self, Register, Register) -> Register,
        checked: fn(&mut Self, Register, Register) -> (Register, Register),
    ) -> Register {
        let (bounds, fits) = self.bounds(a).combine(self.bounds(b), operation);
        let result = if fits {
            unchecked(self, a, b)
        } else {
            let (result, overflows) = checked(self, a, b);
            self.guard_against(overflows);
            result
        };
        self.within(bounds, result)
    }

    pub(super) fn sum(&mut self, a: Register, b: Register) -> Register {
        let checked = |emitter: &mut Self, a, b| {
            // Where a term's sign is known, a comparison makes shorter code than a test of the flag.
            let (other, has_overflowed) = match (emitter.bounds(a), emitter.bounds(b)) {
                (_, Bounds { low: 0.., .. }) => (a, IntCC::SignedLessThan),
                (_, Bounds { high: ..=0, .. }) => (a, IntCC::SignedGreaterThan),
                (Bounds { low: 0.., .. }, _) => (b, IntCC::SignedLessThan),
                _ => return emitter.ins().sadd_overflow(a, b),
            };
            let sum = emitter.ins().iadd(a, b);
            (sum, emitter.ins().icmp(has_overflowed, sum, other))
        };
        self.exact([a, b], i128::add, |emitter, a, b| emitter.ins().iadd(a, b), checked)
    }

    fn difference(&mut self, a: Register, b: Register) -> Register {
        if let Some(negated) = self.known(b).and_then(i64::checked_neg) {
            let negated = self.constant(negated);
            return self.sum(a, negated);
        }
        let checked = |emitter: &mut Self, a, b| {
            if emitter.bounds(b).low < 0 {
                return emitter.ins().ssub_overflow(a, b);
            }
            let difference = emitter.ins().isub(a, b);
            (difference, emitter.ins().icmp(IntCC::SignedGreaterThan, difference, a))
        };
        self.exact([a, b], i128::sub, |emitter, a, b| emitter.ins().isub(a, b), checked)
    }

    fn product(&mut self, a: Register, b: Register) -> Register {
        let checked = |emitter: &mut Self, a, b| emitter.ins().smul_overflow(a, b);
        self.exact([a, b], i128::mul, |emitter, a, b| emitter.ins().imul(a, b), checked)
    }

    /// Guards against the two divisors that can make the processor trap, 0 and -1.
    fn check_divisor(&mut self, divisor: Register) {
        let bounds = self.bounds(divisor);
        if bounds.holds(0) || bounds.holds(-1) {
            let raised = self.ins().iadd_imm_s(divisor, 1);
            self.guard_that(raised, IntCC::UnsignedGreaterThan, 1);
        }
    }

    fn check_positive(&mut self, word: Register) {
        self.guard_within(word, Bounds::new(1, i64::MAX));
    }

    /// Divides in the narrowest way that the bounds allow. By a constant, Cranelift multiplies instead.
    fn divide(&mut self, a: Register, b: Register, for_remainder: bool) -> Register {
        let both = self.bounds(a).or(self.bounds(b));
        let is_narrow = both.is_within(Bounds::new(0, u32::MAX.into())) && self.known(b).is_none();
        let [a, b] =
            [a, b].map(|word| if is_narrow { self.ins().ireduce(I32, word) } else { word });
        let result = match (both.low >= 0, for_remainder) {
            (true, true) => self.ins().urem(a, b),
            (true, false) => self.ins().udiv(a, b),
            (false, true) => self.ins().srem(a, b),
            (false, false) => self.ins().sdiv(a, b),
        };
        if is_narrow { self.ins().uextend(I64, result) } else { result }
    }

    fn quotient(&mut self, a: Register, b: Register) -> Register {
        let bounds = match self.bounds(b) {
            Bounds { low: least @ 0.., .. } => {
                self.bounds(a)
                    .or(Bounds::exactly(0))
                    .combine(Bounds::exactly(least.max(1)), i128::div)
                    .0
            }
            _ => Bounds::ANY,
        };
        let quotient = self.divide(a, b, false);
        self.within(bounds, quotient)
    }

    fn remainder(&mut self, a: Register, b: Register) -> Register {
        let remainder = self.divide(a, b, true);
        self.within(self.bounds(a).shrunk_to(self.bounds(b).below_magnitude()), remainder)
    }

    /// Turns a remainder that has the dividend's sign into one that is not negative.
    fn lifted(&mut self, remainder: Register, divisor: Register) -> Register {
        if self.bounds(remainder).low >= 0 {
            return remainder;
        }
        let sign = self.ins().sshr_imm_u(remainder, 63);
        let correction = self.ins().band(sign, divisor);
        let lifted = self.ins().iadd(remainder, correction);
        self.within(Bounds::new(0, self.bounds(divisor).below_magnitude()), lifted)
    }

    fn unless_declined(&mut self, helper: Helper, a: Register, b: Register) -> Register {
        let result = self.call_helper(helper, &[a, b]);
        self.guard_that(result, IntCC::NotEqual, DECLINED);
        result
    }

    /// An operation on one operand gets it twice.
    fn arithmetic(&mut self, operation: WordOp, a: Register, b: Register) -> Register {
        use WordOp::*;
        match operation {
            Quo | Rem | ExactQuo => self.check_divisor(b),
            Mod | FloorQuo => self.check_positive(b),
            Abs => self.guard_within(a, Bounds::new(-i64::MAX, i64::MAX)),
            _ => {}
        }
        let power_of_two = self.known(b).filter(|&known| known > 0 && known.count_ones() == 1);
        match operation {
            Add => self.sum(a, b),
            Sub => self.difference(a, b),
            Mul => self.product(a, b),
            Quo => self.quotient(a, b),
            Rem => self.remainder(a, b),
            Mod if let Some(divisor) = power_of_two => {
                let low_bits = self.ins().band_imm_s(a, divisor - 1);
                self.within(Bounds::new(0, divisor - 1), low_bits)
            }
            Mod => {
                let remainder = self.remainder(a, b);
                self.lifted(remainder, b)
            }
            FloorQuo if self.bounds(a).low >= 0 => self.quotient(a, b),
            FloorQuo if let Some(divisor) = power_of_two => {
                self.ins().sshr_imm_u(a, i64::from(divisor.ilog2()))
            }
            FloorQuo => {
                // For a negative `a`, the quotient is the complement of that of its complement.
                let sign = self.ins().sshr_imm_u(a, 63);
                let flipped = self.ins().bxor(a, sign);
                let quotient = self.ins().udiv(flipped, b);
                self.ins().bxor(quotient, sign)
            }
            ExactQuo => {
                let quotient = self.quotient(a, b);
                let product = self.ins().imul(quotient, b);
                let is_exact = self.ins().icmp(IntCC::Equal, product, a);
                self.guard(is_exact);
                quotient
            }
            Pow if let Some(exponent @ 1..=WRITTEN_OUT) = self.known(b) => {
                (1..exponent).fold(a, |power, _| self.product(power, a))
            }
            Pow => self.unless_declined(Helper::Power, a, b),
            Gcd => self.unless_declined(Helper::Gcd, a, b),
            Min | Max => {
                let chosen =
                    if operation == Min { self.ins().smin(a, b) } else { self.ins().smax(a, b) };
                self.within(self.bounds(a).or(self.bounds(b)), chosen)
            }
            Neg => {
                let zero = self.constant(0);
                self.difference(zero, a)
            }
            Abs => {
                let magnitude = self.ins().iabs(a);
                self.within(Bounds::new(0, self.bounds(a).magnitude()), magnitude)
            }
            Narrow => {
                self.guard_within(a, Bounds::new(i32::MIN.into(), i32::MAX.into()));
                a
            }
            Nonzero => {
                let zero = self.constant(0);
                self.holds(a, IntCC::NotEqual, zero)
            }
        }
    }

    fn bits(&mut self, operation: BitOp, a: Register, b: Register) -> Register {
        use BitOp::*;
        if matches!(operation, ShiftLeft | ShiftRight | Test) {
            self.guard_within(b, Bounds::new(0, 62));
        }
        match operation {
            And => self.ins().band(a, b),
            Or => self.ins().bor(a, b),
            Xor => self.ins().bxor(a, b),
            ShiftLeft => {
                let shifted = self.ins().ishl(a, b);
                let restored = self.ins().sshr(shifted, b);
                let fits = self.ins().icmp(IntCC::Equal, restored, a);
                self.guard(fits);
                shifted
            }
            ShiftRight => {
                self.guard_within(a, Bounds::NATURAL);
                let shifted = self.ins().ushr(a, b);
                self.within(Bounds::new(0, self.bounds(a).magnitude()), shifted)
            }
            Test => {
                let shifted = self.ins().sshr(a, b);
                self.ins().band_imm_u(shifted, 1)
            }
        }
    }

    /// `rem(a*b, modulus)` or `mod(a*b, modulus)`, which are this operation and the next. `general` has
    /// been seen to fuse them, so their primitives allow it.
    pub(super) fn wide_product(&mut self, product: u32, a: Operand, b: Operand) -> Option<()> {
        let Op::Binary { primitive, to, b: modulus, .. } = self.around.code.ops[self.pc + 1] else {
            return None;
        };
        let words = [self.word(a)?, self.word(b)?, self.word(modulus)?];
        self.check_positive(words[2]);
        self.prepare(self.slot(to));
        let mut remainder = self.call_helper(Helper::ProductRemainder, &words);
        if primitive.shortcut == Shortcut::Word(WordOp::Mod) {
            remainder = self.lifted(remainder, words[2]);
        }
        debug_assert!(modulus.slot() != Some(product));
        self.finish(to, [a, b, modulus].map(Some), Held::Scalar(Scalar::Word, remainder));
        self.go(self.pc + 2);
        Some(())
    }
}

fn relation(comparison: Comparison) -> IntCC {
    match comparison {
        Comparison::Eq => IntCC::Equal,
        Comparison::Ne => IntCC::NotEqual,
        Comparison::Lt => IntCC::SignedLessThan,
        Comparison::Le => IntCC::SignedLessThanOrEqual,
        Comparison::Gt => IntCC::SignedGreaterThan,
        Comparison::Ge => IntCC::SignedGreaterThanOrEqual,
    }
}
