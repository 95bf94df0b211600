//! Adds up a series, and charges the terms that it leaves out to the error of the sum.
//!
//! Those terms are estimated and not proved to be small: they count as the last one times the number taken. Each
//! caller picks a method whose terms fall steadily from some point on, and says where that is.

use std::ops::RangeInclusive;

use super::Approx;
use super::ball::Ball;
use super::magnitude::Magnitude;

impl Approx {
    /// The size of a term that makes no difference to this sum: it is below the last place, or below the error.
    pub(super) fn noise(&self) -> Magnitude {
        Magnitude::power_of_two(self.size() - self.bits()).max(self.error())
    }

    /// Adds `term(1)`, `term(2)` and so on, for as long as they matter. `counts` has the fewest terms that may be taken,
    /// and the most. An asymptotic series diverges in the end, so one that has used them all has no known sum.
    pub(super) fn add_terms(
        mut self,
        counts: RangeInclusive<i64>,
        mut term: impl FnMut(i64) -> Self,
    ) -> Self {
        let mut previous = self.clone();
        for k in 1..=*counts.end() {
            let term = term(k);
            self = self + &term;
            let is_falling = term.size() <= previous.size();
            let is_negligible = term.is_zero() || term.size() < self.noise().exponent();
            if self.is_unknown() || is_falling && is_negligible && counts.contains(&k) {
                // Beside an axis, one part of every term is tiny, and so is that part of the rest. One term could be so
                // by chance, but not two in a row.
                let parts = [[&term.re, &previous.re], [&term.im, &previous.im]];
                let rest = |[a, b]: [&Ball; 2]| term.upper().min((a.upper() + b.upper()).times(k));
                return self.with_errors(parts.map(|pair| rest(pair).times(k)));
            }
            previous = term;
        }
        self.unknown()
    }

    /// The sum of a series whose first term is `self`. `next` makes term `k` from the one before.
    pub(super) fn series(
        self,
        counts: RangeInclusive<i64>,
        next: impl Fn(&Self, i64) -> Self,
    ) -> Self {
        let mut term = self.clone();
        self.add_terms(counts, |k| {
            term = next(&term, k);
            term.clone()
        })
    }
}

/// The counts for a series that converges, and whose terms rise at most once.
pub(super) const CONVERGENT: RangeInclusive<i64> = 1..=i64::MAX;
