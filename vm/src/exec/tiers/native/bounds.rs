//! The least and the greatest that a word can be.
//!
//! Most words in a loop are small. Native code speculates on that once, at the loop's start, and works out
//! bounds for what is computed from them. Where those show that a result fits, no overflow is checked
//! for, and Cranelift is free to move the work out of the loop.

/// A sum of eight products of such words still fits a word, and `10^9 + 7` is one.
const SMALL: i64 = (1 << 30) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Bounds {
    pub low: i64,
    pub high: i64,
}

impl Bounds {
    pub const ANY: Self = Self::new(i64::MIN, i64::MAX);
    pub const NATURAL: Self = Self::new(0, i64::MAX);

    pub const fn new(low: i64, high: i64) -> Self {
        Self { low, high }
    }

    pub const fn exactly(word: i64) -> Self {
        Self::new(word, word)
    }

    /// What to assume of a variable that has been seen to hold this word.
    pub fn around(word: i64) -> Self {
        match (word >= 0, (-SMALL..=SMALL).contains(&word)) {
            (true, true) => Self::new(0, SMALL),
            (true, false) => Self::NATURAL,
            (false, true) => Self::new(-SMALL, SMALL),
            (false, false) => Self::ANY,
        }
    }

    pub fn only(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn holds(self, word: i64) -> bool {
        (self.low..=self.high).contains(&word)
    }

    pub fn is_within(self, outer: Self) -> bool {
        outer.holds(self.low) && outer.holds(self.high)
    }

    pub fn or(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// For an operation that is greatest and least at the corners, as sums and products are. Gives the
    /// bounds of the results that fit a word, and whether all do.
    pub fn combine(self, other: Self, operation: fn(i128, i128) -> i128) -> (Self, bool) {
        let corners = [self.low, self.high]
            .map(|a| [other.low, other.high].map(|b| operation(a.into(), b.into())));
        let corners = corners.as_flattened().iter();
        let clamped = |&corner: &i128| corner.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        let bounds = corners.clone().map(clamped).map(Self::exactly).reduce(Self::or);
        (
            bounds.unwrap_or(Self::ANY),
            corners.into_iter().all(|&corner| i64::try_from(corner).is_ok()),
        )
    }

    /// The greatest magnitude, or the greatest word if that is less.
    pub fn magnitude(self) -> i64 {
        self.low.saturating_abs().max(self.high.saturating_abs())
    }

    /// The greatest magnitude of a remainder by such a divisor.
    pub fn below_magnitude(self) -> i64 {
        self.low.unsigned_abs().max(self.high.unsigned_abs()).saturating_sub(1) as i64
    }

    /// For a remainder of such a word, which has its sign and at most this magnitude.
    pub fn shrunk_to(self, magnitude: i64) -> Self {
        Self::new(self.low.clamp(-magnitude, 0), self.high.clamp(0, magnitude))
    }
}
