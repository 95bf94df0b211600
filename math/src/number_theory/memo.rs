//! Remembers the factorials, binomials, Fibonacci numbers and powers that a program has asked for.
//!
//! A sum over `k` asks for the same ones again and again, or for the next. One that is kept costs nothing, and the
//! next costs a product by a word. What is kept stays within a few megabytes.

use super::{binomial, factorial, fibonacci};
use crate::fault::Result;
use crate::{Int, threshold};

/// The tables of factorials and of Fibonacci numbers go up to this index, and the rows of binomials too.
const TABLED: usize = threshold(30, 2048);

/// When the rows of binomials have more bytes than this, they are dropped.
const ROW_BYTES: usize = threshold(5000, 8 << 20);

/// A longer power or factorial is not kept.
const LONGEST_BITS: u64 = 1 << 19;

#[derive(Default)]
pub struct Memo {
    factorials: Vec<Int>,
    /// One beyond the table, and its index.
    last_factorial: (u64, Int),
    fibonacci: Vec<Int>,
    rows: Vec<Row>,
    row_bytes: usize,
    /// A base, an exponent and the power, with the latest first.
    powers: [(i64, i64, Int); 4],
}

/// The start of a row of Pascal's triangle.
#[derive(Clone, Default)]
struct Row {
    entries: Vec<Int>,
    /// How many entries have been found without it.
    misses: usize,
}

impl Memo {
    pub fn factorial(&mut self, n: u64) -> Result<Int> {
        if n as usize <= TABLED {
            for next in self.factorials.len()..=n as usize {
                self.factorials.push(
                    self.factorials
                        .last()
                        .map_or(Ok(Int::ONE), |last| last.clone().mul(Int::Word(next as i64)))?,
                );
            }
            return Ok(self.factorials[n as usize].clone());
        }
        let value = match std::mem::take(&mut self.last_factorial) {
            (last @ 1.., value) if (last..last + 32).contains(&n) => {
                (last + 1..=n).try_fold(value, |value, next| value.mul(next.into()))?
            }
            _ => factorial(n)?,
        };
        if value.bits() <= LONGEST_BITS {
            self.last_factorial = (n, value.clone());
        }
        Ok(value)
    }

    pub fn fibonacci(&mut self, index: i64) -> Result<Int> {
        let Some(place) = usize::try_from(index).ok().filter(|&place| place <= TABLED) else {
            return fibonacci(index);
        };
        for next in self.fibonacci.len()..=place {
            self.fibonacci.push(match &self.fibonacci[..] {
                [.., a, b] => a.clone() + b.clone(),
                _ => Int::Word(next as i64),
            });
        }
        Ok(self.fibonacci[place].clone())
    }

    pub fn binomial(&mut self, n: i64, k: i64) -> Result<Int> {
        if !(0..=n).contains(&k) || n as usize > TABLED {
            return binomial(&n.into(), &k.into());
        } else if self.row_bytes > ROW_BYTES {
            (self.rows, self.row_bytes) = Default::default();
        }
        self.rows.resize(self.rows.len().max(n as usize + 1), Row::default());
        let (row, place) = (&mut self.rows[n as usize], k.min(n - k) as usize);
        // Each entry on the way costs about a twentieth of one that is found by itself.
        if place > row.entries.len() + 20 * (row.misses + 1) {
            row.misses += 1;
            return binomial(&n.into(), &k.into());
        }
        for next in row.entries.len() as i64..=place as i64 {
            let entry = row.entries.last().map_or(Ok(Int::ONE), |last| {
                last.clone().mul(Int::Word(n + 1 - next))?.quo(&next.into())
            })?;
            self.row_bytes += 96 + entry.bits() as usize / 8;
            row.entries.push(entry);
        }
        Ok(row.entries[place].clone())
    }

    /// The exponent is not negative.
    pub fn power(&mut self, base: i64, exponent: i64) -> Result<Int> {
        let place =
            self.powers.iter().position(|kept| kept.0 == base).unwrap_or(self.powers.len() - 1);
        let (kept_base, kept_exponent, kept) = std::mem::take(&mut self.powers[place]);
        let step = u32::try_from(exponent.abs_diff(kept_exponent))
            .ok()
            .and_then(|gap| base.checked_pow(gap));
        let power = match step.filter(|_| kept_base == base && base != 0) {
            Some(1) if exponent == kept_exponent => kept,
            Some(step) if exponent > kept_exponent => kept.mul(step.into())?,
            Some(step) => kept.quo(&step.into())?,
            None => Int::Word(base).pow(&exponent.into())?,
        };
        if power.bits() <= LONGEST_BITS {
            self.powers[..=place].rotate_right(1);
            self.powers[0] = (base, exponent, power.clone());
        }
        Ok(power)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(30))]

        #[test]
        fn it_gives_what_it_would_without_remembering(questions in prop::collection::vec((-4i64..70, 0i64..40), 200)) {
            let mut memo = Memo::default();
            for (n, k) in questions {
                prop_assert_eq!(memo.factorial(n.unsigned_abs()).unwrap(), factorial(n.unsigned_abs()).unwrap());
                prop_assert_eq!(memo.fibonacci(n).unwrap(), fibonacci(n).unwrap());
                prop_assert_eq!(memo.binomial(n, k).unwrap(), binomial(&n.into(), &k.into()).unwrap());
                prop_assert_eq!(memo.power(n % 5, k + 30).unwrap(), Int::Word(n % 5).pow(&(k + 30).into()).unwrap());
            }
        }
    }
}
