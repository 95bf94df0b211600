//! Numbers modulo `B + 1`, where `B` is a power of `2^64`.
//!
//! A transform gives a product only modulo such a number: what would overflow wraps around with its
//! sign changed, since `B` is -1. Moduli of this form whose lengths are different powers of two
//! have no common factor, so [`combine`] recovers the product from several residues by the Chinese
//! remainder theorem. That needs only sums and shifts, and costs `n`.

use crate::int::limbs::{accumulate, add_into, negate, propagate, shifted_down};

/// `limbs + top*B`, where `B` is one more than the limbs can hold.
pub(super) struct Wrapped {
    pub limbs: Vec<u64>,
    pub top: i64,
}

impl Wrapped {
    pub fn zero(len: usize) -> Self {
        Self { limbs: vec![0; len], top: 0 }
    }

    /// `B` is -1, so the pieces of a long number count with alternating signs.
    pub fn add(&mut self, negative: bool, number: &[u64]) {
        for (index, piece) in number.chunks(self.limbs.len()).enumerate() {
            self.add_piece(0, negative != (index % 2 == 1), piece);
        }
    }

    /// Adds a carry into the limb `place`, which may be the one past the last.
    pub fn carry(&mut self, place: usize, carry: i128) {
        let (wraps, magnitude) = (place == self.limbs.len(), carry.unsigned_abs());
        let piece = [magnitude as u64, (magnitude >> 64) as u64];
        self.add_piece(place % self.limbs.len(), (carry < 0) != wraps, &piece);
    }

    pub fn negate(&mut self) {
        self.top = negate(&mut self.limbs) as i64 - 1 - self.top;
    }

    fn add_piece(&mut self, place: usize, negative: bool, piece: &[u64]) {
        let (low, high) = self.limbs[place..].split_at_mut(piece.len());
        match negative {
            true => self.top -= propagate::<true>(high, accumulate::<true>(low, piece)) as i64,
            false => self.top += propagate::<false>(high, accumulate::<false>(low, piece)) as i64,
        }
    }

    fn add_modulus(&mut self, times: i64) {
        self.top += times;
        self.carry(0, times.into());
    }

    fn halve(&mut self) {
        self.add_modulus((self.limbs[0] % 2) as i64);
        self.limbs.push(self.top as u64);
        self.limbs = shifted_down(&self.limbs, 1);
        self.limbs.pop();
        self.top >>= 1;
    }

    /// The remainder, from 0 to `B`.
    fn into_limbs(mut self) -> Vec<u64> {
        self.add_modulus(-self.top);
        self.add_modulus(-self.top.max(0));
        self.add_modulus(-self.top.min(0));
        self.limbs.push(self.top as u64);
        self.limbs
    }
}

/// The least number with these residues. Each must be at least twice as long as the next, by a power
/// of two.
///
/// It is the first plus a multiple of its modulus. That modulus is 2 modulo each of the others, which
/// gives the residues of the multiplier.
pub(super) fn combine(mut residues: Vec<Wrapped>) -> Vec<u64> {
    let mut number = residues.remove(0).into_limbs();
    if residues.is_empty() {
        return number;
    }
    for residue in &mut residues {
        residue.add(true, &number);
        residue.halve();
    }
    let (len, multiplier) = (number.len() - 1, combine(residues));
    number.resize(len + multiplier.len(), 0);
    add_into::<false>(&mut number, &multiplier);
    add_into::<false>(&mut number[len..], &multiplier);
    number
}
