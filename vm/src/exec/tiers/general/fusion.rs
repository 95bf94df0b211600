//! A product and the operation that consumes it, done as one.
//!
//! In `s + a*b` and `trunc(a*b, n)` the product can be far larger than it needs to be, and is
//! dropped at once. So before a product, the machine looks at the next operation and at the values.
//! If the pair is one that the arithmetic can do in a single step, it does that and skips the
//! second. The result and any error must be just what the two would have given.

use crate::exec::op::{Op, Operand};
use crate::exec::tiers::reference::State;
use crate::fault::Result;
use crate::library::{self, Primitive, Reach, Shortcut, WordOp};
use crate::value::Value;

#[derive(Clone, Copy)]
enum Kind {
    /// `c + a*b`, with `c` or the product negated.
    Sum { negated: [bool; 2] },
    /// `trunc(a*b, c)`
    Truncated,
    /// `rem(a*b, c)` or `mod(a*b, c)`, where `a*b` needs two words.
    Remainder(WordOp),
}

/// What to do in place of the current operation and the next.
pub struct Fusion {
    kind: Kind,
    c: Operand,
    to: u32,
}

impl Fusion {
    #[cfg(native)]
    pub fn is_remainder(&self) -> bool {
        matches!(self.kind, Kind::Remainder(_))
    }
}

impl State<'_> {
    /// Only fuses where the second operation could not have failed, so that an error keeps its place.
    #[inline(always)]
    pub fn fusion(
        &self,
        first: &Primitive,
        to: u32,
        as_int: bool,
        a: &Value,
        b: &Value,
    ) -> Option<Fusion> {
        match first.shortcut {
            _ if as_int => None,
            Shortcut::Word(WordOp::Mul) => self.product_fusion(first, to, a, b),
            Shortcut::Polyn(WordOp::Mul) if is_polyn(a) || is_polyn(b) => {
                self.product_fusion(first, to, a, b)
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn product_fusion(
        &self,
        first: &Primitive,
        product: u32,
        a: &Value,
        b: &Value,
    ) -> Option<Fusion> {
        let Op::Binary { primitive, to, a: left, b: right, as_int } = self.code.ops[self.pc + 1]
        else {
            return None;
        };
        let on_left = left == Operand::Take(product);
        let c = if on_left { right } else { left };
        if !on_left && right != Operand::Take(product) || c.slot() == Some(product) {
            return None;
        }
        let other = self.peek(c);
        // Even a product of words may be big.
        let needed =
            if [a, b, other].into_iter().any(is_polyn) { Reach::Polyns } else { Reach::Ints };
        let reach = if as_int { primitive.reach.min(Reach::Ints) } else { primitive.reach };
        if first.reach.min(reach) < needed {
            return None;
        }
        let all_numbers = [a, b, other].into_iter().all(Value::is_number);
        let has_polyn = is_polyn(a) || is_polyn(b);
        let kind = match (primitive.shortcut, a, b, other) {
            (
                Shortcut::Word(op @ (WordOp::Rem | WordOp::Mod)),
                Value::Word(_),
                Value::Word(_),
                Value::Word(1..),
            ) if on_left => Kind::Remainder(op),
            (_, Value::Word(_), Value::Word(_), Value::Word(_)) => return None,
            (Shortcut::Truncate, Value::Polyn(_), Value::Polyn(_), Value::Word(_)) if on_left => {
                Kind::Truncated
            }
            (Shortcut::Polyn(_), ..) if !has_polyn => return None,
            (Shortcut::Word(op) | Shortcut::Polyn(op), ..) if all_numbers => match op {
                WordOp::Add => Kind::Sum { negated: [false, false] },
                WordOp::Sub => Kind::Sum { negated: [on_left, !on_left] },
                _ => return None,
            },
            _ => return None,
        };
        Some(Fusion { kind, c, to })
    }

    #[inline(always)]
    pub fn fuse(&mut self, Fusion { kind, c, to }: Fusion, a: Value, b: Value) -> Result<()> {
        let c = self.fetch(c);
        self.vacate(to, self.pc + 1);
        let result = match (kind, a, b, c) {
            (Kind::Sum { negated }, a, b, c) => library::add_product(c, a, b, negated)?,
            (Kind::Truncated, Value::Polyn(a), Value::Polyn(b), Value::Word(limit)) => {
                a.mul_truncated(b, limit)?.into()
            }
            (Kind::Remainder(op), Value::Word(a), Value::Word(b), Value::Word(modulus)) => {
                let signed = product_remainder(a, b, modulus);
                Value::Word(if op == WordOp::Mod && signed < 0 { signed + modulus } else { signed })
            }
            _ => unreachable!("the operands were looked at when the fusion was chosen"),
        };
        self.slot(to).set(result);
        Ok(())
    }
}

/// `rem(a*b, modulus)`, for a positive modulus.
#[inline]
pub fn product_remainder(a: i64, b: i64, modulus: i64) -> i64 {
    let magnitude = u128::from(a.unsigned_abs()) * u128::from(b.unsigned_abs());
    let remainder = (magnitude % modulus as u128) as i64;
    if (a < 0) == (b < 0) { remainder } else { -remainder }
}

fn is_polyn(value: &Value) -> bool {
    matches!(value, Value::Polyn(_))
}
