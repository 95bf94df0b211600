//! Infinite sums that converge too slowly to be added up.
//!
//! An alternating sum is taken with weights from a Chebyshev polynomial, which gains 2.54 bits a term. A sum of
//! positive terms is first made an alternating one, by van Wijngaarden's trick. See Cohen, Rodriguez Villegas and
//! Zagier, Convergence Acceleration of Alternating Series, 2000, whose first algorithm this is.

use super::Approx;
use crate::Int;
use crate::fault::{Fault, Result};

/// Where the terms are less smooth than the method needs, the last digits depend on how many are taken. This is as
/// many as gp takes.
fn terms_for(words: usize) -> i64 {
    ((64 * words + 7) as f64 / (3.0 + 8f64.sqrt()).log2()) as i64
}

/// The sum of `term(k)` from `k = 0` on, to this precision. The terms have their signs.
pub async fn alternating_sum(
    words: usize,
    term: impl AsyncFnMut(i64) -> Result<Approx>,
) -> Result<Approx> {
    weighted_sum(terms_for(words), words, term).await
}

async fn weighted_sum(
    n: i64,
    words: usize,
    mut term: impl AsyncFnMut(i64) -> Result<Approx>,
) -> Result<Approx> {
    let one = Approx::zero(words + 1).int(1i64);
    let power = (one.int(8i64).sqrt() + 3).powi(n);
    let total = (&power + 1 / &power).shifted(-1);
    let (mut coefficient, mut weight, mut sum) = (one.clone(), total.clone(), one.int(0i64));
    for k in 0..n {
        weight = weight - &coefficient;
        sum = sum + &weight * term(k).await?;
        coefficient = coefficient * (2 * (n + k)) * (n - k) / (2 * k + 1) / (k + 1);
    }
    Ok(sum / total)
}

/// The sum of `term(k)` from `k = 1` on. It is the alternating sum of `b(k) = term(k) + 2*b(2k)`.
pub async fn positive_sum(
    words: usize,
    mut term: impl AsyncFnMut(Int) -> Result<Approx>,
) -> Result<Approx> {
    let (n, bits) = ((terms_for(words) + 1) & !1, 64 * words as i64);
    let mut sums = std::collections::BTreeMap::new();
    for k in (1..=n).rev() {
        let mut sum = term(Int::Word(k)).await?;
        if let Some(doubled) = sums.get(&(2 * k)) {
            sum = sum + Approx::shifted(doubled, 1);
        } else {
            for doublings in 1.. {
                let next = term(Int::Word(k).shifted(doublings)?).await?.shifted(doublings);
                sum = sum + &next;
                if next.size() < -bits - 5 {
                    break;
                } else if doublings > 100 * bits {
                    return Err(Fault::value(
                        "domain error: the sum converges too slowly, or not at all",
                    ));
                }
            }
        }
        sums.insert(k, sum);
    }
    weighted_sum(n, words, async |k| Ok(&sums[&(k + 1)] * (1 - 2 * (k % 2)))).await
}
