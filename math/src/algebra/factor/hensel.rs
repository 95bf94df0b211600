//! Hensel lifting: from factors modulo a prime to factors modulo any power of it.
//!
//! It is Newton's method. If `f = g*h` and `s*g + t*h = 1` hold modulo `m`, then sharing the error
//! `f - g*h` between `g` and `h` in the proportions `t` and `s` makes the first hold modulo `m^2`. The
//! factors are the leaves of a binary tree with such a pair at each node, so a doubling of the precision
//! costs a few products of polyns for each level. See von zur Gathen and Gerhard, Modern Computer Algebra,
//! section 15.5.

use crate::budget::check;
use crate::fault::Result;
use crate::residue_polyn::{Coefficients, Ints, Polyns, Row, Words};
use crate::{Int, Polyn};

/// A monic product of local factors.
struct Node<T> {
    product: Vec<T>,
    /// Its two parts, each with its cofactor: `s` for `g`, and `t` for `h`. The cofactors are one step
    /// behind, since the last step does not need them.
    parts: Vec<(Node<T>, Vec<T>)>,
}

pub(super) struct Lifted {
    pub polyn: Polyn,
    /// The prime to the `exponent`.
    pub modulus: Int,
    prime: Int,
    exponent: u64,
    tree: Node<Int>,
}

impl Lifted {
    /// It lifts as far as words go, since that costs little.
    pub fn new(polyn: Polyn, polyns: &Polyns<Words>, factors: Vec<Vec<u64>>) -> Result<Self> {
        let (prime, mut tree) = (polyns.0.modulus(), Node::new(polyns, &factors)?);
        let word = prime.as_word().expect("it is that of words") as u64;
        let exponent = (i64::MAX as u64).ilog(word).into();
        for [old, new] in steps(1, exponent) {
            let [old, new] =
                [old, new].map(|exponent| Polyns(Words::new(word.pow(exponent as u32))));
            tree.lift(&old, &new, new.monic(new.row(&polyn)?)?)?;
        }
        Ok(Self {
            polyn,
            modulus: prime.pow(&exponent.into())?,
            prime,
            exponent,
            tree: tree.widened(),
        })
    }

    /// Lifts until the modulus has about this many bits, if it has fewer.
    pub fn lift(&mut self, bits: u64) -> Result<()> {
        let exponent = (bits as f64 / self.prime.approximate().log2()) as u64;
        for [_, new] in steps(self.exponent, exponent) {
            let modulus = self.prime.pow(&new.into())?;
            let [old_polyns, polyns] =
                [&self.modulus, &modulus].map(|modulus| Polyns(Ints(modulus.clone())));
            self.tree.lift(&old_polyns, &polyns, polyns.monic(polyns.row(&self.polyn)?)?)?;
            (self.modulus, self.exponent) = (modulus, new);
        }
        Ok(())
    }

    /// They are monic, and always in the same order.
    pub fn factors(&self) -> Vec<&[Int]> {
        let (mut factors, mut pending) = (Vec::new(), vec![&self.tree]);
        while let Some(node) = pending.pop() {
            pending.extend(node.parts.iter().map(|part| &part.0));
            factors.extend(node.parts.is_empty().then_some(&node.product[..]));
        }
        factors
    }
}

/// Pairs of exponents, from `first` to `last`, of which the second is at most twice the first.
fn steps(first: u64, last: u64) -> Vec<[u64; 2]> {
    let halves = std::iter::successors(Some(last), |exponent| Some(exponent.div_ceil(2)));
    let mut steps: Vec<_> = halves
        .take_while(|&new| new > first)
        .map(|new| [new.div_ceil(2).max(first), new])
        .collect();
    steps.reverse();
    steps
}

impl Node<u64> {
    fn new(polyns: &Polyns<Words>, factors: &[Vec<u64>]) -> Result<Self> {
        if let [factor] = factors {
            return Ok(Self { product: factor.clone(), parts: Vec::new() });
        }
        let (first, second) = factors.split_at(factors.len() / 2);
        let (g, h) = (Self::new(polyns, first)?, Self::new(polyns, second)?);
        let [s, t] = polyns.cofactors(&g.product, &h.product)?;
        Ok(Self { product: polyns.mul(&g.product, &h.product)?, parts: vec![(g, s), (h, t)] })
    }

    fn widened(self) -> Node<Int> {
        let ints = |row: Vec<u64>| row.iter().map(Words::int).collect();
        let parts = self.parts.into_iter().map(|(part, cofactor)| (part.widened(), ints(cofactor)));
        Node { product: ints(self.product), parts: parts.collect() }
    }
}

impl<T> Node<T> {
    /// `product` is this node's, modulo the new modulus.
    fn lift<C: Coefficients<Item = T>>(
        &mut self,
        old: &Polyns<C>,
        new: &Polyns<C>,
        product: Row<C>,
    ) -> Result<()>
    where
        T: Clone,
    {
        check()?;
        if let [(g, s), (h, t)] = &mut self.parts[..] {
            let excess =
                old.sub(old.add(old.mul(s, &g.product)?, &old.mul(t, &h.product)?), &[C::ONE]);
            for (cofactor, other) in [(&mut *s, &h.product), (&mut *t, &g.product)] {
                let correction = old.rem(old.mul(cofactor, &excess)?, other)?;
                *cofactor = old.sub(std::mem::take(cofactor), &correction);
            }
            let error = new.sub(product.clone(), &new.mul(&g.product, &h.product)?);
            for (part, share) in [(g, t), (h, s)] {
                let correction = new.rem(new.mul(share, &error)?, &part.product)?;
                part.lift(old, new, new.add(correction, &part.product))?;
            }
        }
        self.product = product;
        Ok(())
    }
}
