//! Every form and algorithm of `Polyn`, against a map from exponents to coefficients.

use std::collections::BTreeMap;

use malachite_base::num::arithmetic::traits::{Mod, Pow, Sign};
use malachite_nz::integer::Integer;
use proptest::prelude::*;

use super::coefficients::Coefficients;
use super::packed::{Exponents, Packed};
use super::product::{floats, multipoint, planes, schoolbook, sparse};
use super::{Form, Polyn};
use crate::Int;
use crate::testing::{boundary_integer, integer, long_integer, seeded, with_threads};

#[derive(Clone, Debug, Default, PartialEq)]
struct Model(BTreeMap<i64, Integer>);

impl FromIterator<(i64, Integer)> for Model {
    fn from_iter<I: IntoIterator<Item = (i64, Integer)>>(terms: I) -> Self {
        let mut sums = BTreeMap::<i64, Integer>::new();
        terms.into_iter().for_each(|(exponent, c)| *sums.entry(exponent).or_default() += c);
        sums.retain(|_, c| *c != 0);
        Self(sums)
    }
}

impl Model {
    fn term(c: impl Into<Integer>, exponent: i64) -> Self {
        [(exponent, c.into())].into_iter().collect()
    }

    fn map(&self, change: impl Fn(i64, &Integer) -> (i64, Integer)) -> Self {
        self.0.iter().map(|(&exponent, c)| change(exponent, c)).collect()
    }

    fn plus(&self, other: &Self) -> Self {
        self.0.clone().into_iter().chain(other.0.clone()).collect()
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.map(|exponent, c| (exponent, -c)))
    }

    fn times(&self, other: &Self) -> Self {
        self.0.iter().flat_map(|(e, c)| other.0.iter().map(move |(f, d)| (e + f, c * d))).collect()
    }

    fn power(&self, n: i64) -> Self {
        (0..n).fold(Self::term(1, 0), |power, _| power.times(self))
    }

    fn below(&self, limit: i64) -> Self {
        Self(self.0.range(..limit).map(|(&exponent, c)| (exponent, c.clone())).collect())
    }

    /// The definition of long division, step by step.
    fn divided_by(&self, divisor: &Self) -> (Self, Self) {
        let (&degree, lead) = divisor.0.last_key_value().unwrap();
        let (mut quotient, mut rest, mut above) = (Self::default(), self.clone(), i64::MAX);
        while let Some((&exponent, c)) = rest.0.range(degree..above).next_back() {
            let digit = Self::term(c / lead, exponent - degree);
            (rest, quotient, above) =
                (rest.minus(&digit.times(divisor)), quotient.plus(&digit), exponent);
        }
        (quotient, rest)
    }

    fn polyn(&self) -> Polyn {
        Polyn::from_terms(self.0.iter().map(|(&exponent, c)| (exponent, c.clone().into())))
    }

    /// Built term by term in a scrambled order, which leaves other forms than `polyn` does.
    fn scrambled(&self) -> Polyn {
        let mut terms: Vec<_> = self.0.iter().collect();
        terms.sort_by_key(|(exponent, _)| exponent.wrapping_mul(0x61c8_8646_80b5_83eb));
        let mut polyn = Polyn::zero();
        terms.into_iter().for_each(|(&exponent, c)| polyn.add_term(c.clone().into(), exponent));
        polyn
    }

    fn built(&self, scrambled: bool) -> Polyn {
        if scrambled { self.scrambled() } else { self.polyn() }
    }
}

/// The polyn's terms, once its invariants have been checked.
fn model(polyn: &Polyn) -> Model {
    let packed = polyn.packed();
    let terms: Model = polyn.terms().map(|(exponent, c)| (exponent, c.into_integer())).collect();
    assert_eq!((polyn.count(), packed.count), (terms.0.len(), terms.0.len()));
    assert_eq!(polyn.degree(), terms.0.keys().next_back().copied().unwrap_or(0));
    assert_eq!(polyn.low_degree(), terms.0.keys().next().copied().unwrap_or(0));
    match &packed.exponents {
        Exponents::Dense { .. } => assert!(packed.len() <= 8 * packed.count + 1),
        Exponents::Sparse(exponents) => {
            assert!(exponents.is_sorted_by(|a, b| a < b) && exponents.len() == packed.count);
        }
    }
    terms
}

fn coefficients() -> impl Strategy<Value = BoxedStrategy<Integer>> {
    let words = |bound: i64| (-bound..=bound).prop_map(Integer::from).boxed();
    let kinds = vec![
        words(1),
        words(100),
        words(1 << 29),
        words(1 << 33),
        words(i64::MAX),
        boundary_integer().boxed(),
        long_integer(2).boxed(),
        long_integer(5).boxed(),
        long_integer(9).boxed(),
        integer().boxed(),
    ];
    prop::sample::select(kinds)
}

/// Up to `len` terms with exponents from 0 up: dense, thin, evenly spaced or far apart.
fn ordinary(len: usize, spreads: &'static [i64]) -> impl Strategy<Value = Model> {
    let shape = (
        coefficients(),
        0..=len,
        prop::sample::select(spreads),
        prop::sample::select(&[1, 1, 1, 2, 5][..]),
    );
    shape.prop_flat_map(|(coefficient, len, spread, stride)| {
        let exponent = (0..=len as i64 * spread).prop_map(move |exponent| exponent * stride);
        prop::collection::vec((exponent, coefficient), 0..=2 * len).prop_map(Model::from_iter)
    })
}

fn laurent(len: usize) -> impl Strategy<Value = Model> {
    let shift = prop_oneof![Just(0), -30i64..30, Just(-1 << 50)];
    (ordinary(len, &[1, 1, 3, 12, 40, 1 << 40]), shift)
        .prop_map(|(p, shift)| p.map(|e, c| (e + shift, c.clone())))
}

/// Coefficients as large as their length allows, and often of one sign, so that sums are too.
fn extreme_row() -> impl Strategy<Value = Vec<Integer>> {
    let bits = prop_oneof![3 => 18u64..=25, 1 => prop::sample::select(vec![1, 47, 48, 63, 64, 95, 96, 191, 192, 300])];
    let terms = prop::collection::vec((0u64..1000, 0..20), 1..80);
    (bits, terms, 0..20).prop_map(|(bits, terms, negatives)| {
        let term = |(less, lot): (u64, i32)| {
            let magnitude =
                (Integer::from(1) << bits) - Integer::from(1 + less % (1 << bits.min(9)));
            if lot < negatives - 10 { -magnitude } else { magnitude }
        };
        terms.into_iter().map(term).collect()
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn sums(a in laurent(30), b in laurent(30), scrambled: [bool; 2], shared: [bool; 2]) {
        for (negate, expected) in [(false, a.plus(&b)), (true, a.minus(&b))] {
            let (p, q) = (a.built(scrambled[0]), b.built(scrambled[1]));
            let others = (shared[0].then(|| p.clone()), shared[1].then(|| q.clone()));
            prop_assert_eq!(model(&if negate { p - q } else { p + q }), expected);
            prop_assert!(others.0.is_none_or(|p| model(&p) == a) && others.1.is_none_or(|q| model(&q) == b));
        }
        let order = a.minus(&b).0.last_key_value().map_or(std::cmp::Ordering::Equal, |term| term.1.sign());
        prop_assert_eq!(a.built(scrambled[0]).cmp(&b.built(scrambled[1])), order);
        prop_assert_eq!(model(&(a.plus(&b).scrambled() - b.polyn())), a);
    }

    #[test]
    fn edits_term_by_term(a in laurent(40), step in 1usize..7) {
        let (mut polyn, mut expected) = (a.scrambled(), a.clone());
        prop_assert_eq!(&model(&polyn), &a);
        for (&exponent, c) in (0..step).flat_map(|first| a.0.iter().skip(first).step_by(step)) {
            prop_assert_eq!(polyn.coefficient(exponent), c.clone().into());
            polyn.add_term((-c).into(), exponent);
            expected.0.remove(&exponent);
            prop_assert_eq!(&model(&polyn), &expected);
        }
    }

    #[test]
    fn products(a in prop_oneof![laurent(40), laurent(3)], b in prop_oneof![laurent(40), laurent(2)], c in laurent(10), cut in 0usize..200, scrambled: bool, threads in 1usize..=2) {
        let product = a.times(&b);
        let (p, q) = (a.built(scrambled), b.polyn());
        prop_assert_eq!(&model(&with_threads(threads, || p.clone().mul(q.clone()))), &product);
        prop_assert_eq!(model(&p.clone().mul(p.clone()).unwrap()), a.times(&a));
        prop_assert_eq!(model(&c.polyn().add_product(p.clone(), q.clone()).unwrap()), c.plus(&product));
        let limit = product.0.keys().nth(cut).copied().unwrap_or(cut as i64);
        prop_assert_eq!(model(&p.mul_truncated(q, limit).unwrap()), product.below(limit));
    }

    #[test]
    fn each_product_algorithm(a in ordinary(30, &[1, 3]), b in ordinary(30, &[1, 3]), threads in 1usize..=2) {
        prop_assume!(!a.0.is_empty() && !b.0.is_empty());
        let (p, q, expected) = (a.polyn(), b.polyn(), a.times(&b));
        let (long, short) = (p.packed(), q.packed());
        // The tightest bound that the algorithms may be given, but for the sums on the way.
        let longest = expected.polyn().max_bits().max(p.max_bits()).max(q.max_bits());
        let len = (long.width() + short.width()) as usize + 1;
        let row = with_threads(threads, || multipoint::multiply(&*long.row(1)?, &*short.row(1)?, longest, len));
        prop_assert_eq!(&model(&Packed::dense(long.low() + short.low(), row).into()), &expected);

        let bits = p.max_bits() + q.max_bits() + 6;
        let terms = with_threads(threads, || sparse::multiply(long, short, bits, i64::MAX));
        prop_assert_eq!(&model(&terms.into()), &expected);
        if long.is_dense() {
            let mut product = long.clone();
            schoolbook::in_place(&mut product, short, i64::MAX).unwrap();
            prop_assert_eq!(&model(&product.into()), &expected);
        }
        if bits < 64 && long.is_dense() {
            let words = schoolbook::words(long, short, p.max_bits().max(q.max_bits()), i64::MAX).unwrap();
            prop_assert_eq!(&model(&words.into()), &expected);
        }
    }

    #[test]
    fn rows_of_floats_and_planes(a in extreme_row(), b in extreme_row(), cut: prop::sample::Index) {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let mut expected = vec![Integer::default(); long.len() + short.len() - 1];
        for (place, factor) in short.iter().enumerate() {
            expected[place..].iter_mut().zip(&long).for_each(|(sum, each)| *sum += each * factor);
        }
        let [long, short] = [long, short].map(|row| {
            let mut row = Coefficients::Bigs(row.into());
            row.narrow();
            row
        });
        let bits = long.max_bits() + short.max_bits() + u64::from(short.len().next_power_of_two().ilog2());
        for len in [expected.len(), cut.index(expected.len()) + 1] {
            prop_assert_eq!(planes::multiply(&long, &short, bits, len).unwrap().as_bigs().to_vec(), &expected[..len]);
            if let (Coefficients::Words(long), Coefficients::Words(short), ..=53) = (&long, &short, bits) {
                prop_assert_eq!(floats::multiply(long, short, bits, len).unwrap().as_bigs().to_vec(), &expected[..len]);
            }
        }
    }

    #[test]
    fn ring_laws(a in laurent(12), b in laurent(12), c in laurent(12)) {
        let [a, b, c] = [a, b, c].map(|each| move || each.scrambled());
        let times = |p: Polyn, q: Polyn| p.mul(q).unwrap();
        prop_assert_eq!((a() + b()) + c(), a() + (b() + c()));
        prop_assert_eq!(a() + b(), b() + a());
        prop_assert_eq!(a() + -a(), Polyn::zero());
        prop_assert_eq!(times(times(a(), b()), c()), times(a(), times(b(), c())));
        prop_assert_eq!(times(a(), b()), times(b(), a()));
        prop_assert_eq!(times(a(), Int::ONE.into()), a());
        prop_assert_eq!(times(a(), b() + c()), times(a(), b()) + times(a(), c()));
    }

    #[test]
    fn termwise(a in laurent(30), b in laurent(30), k in integer(), shift in -40i64..40, scrambled: bool) {
        let (p, factor) = (|| a.built(scrambled), Int::from(k.clone()));
        let scaled = a.map(|e, c| (e + shift, c * &k));
        prop_assert_eq!(&model(&p().mul_term(&factor, shift).unwrap()), &scaled);
        let kept = p();
        prop_assert_eq!(model(&b.polyn().add_multiple(kept.clone(), factor.clone(), shift).unwrap()), b.plus(&scaled));
        prop_assert_eq!(model(&kept.clone().truncate(shift)), a.below(shift));
        prop_assert_eq!(model(&p().truncate(shift)), a.below(shift));
        prop_assert_eq!(model(&p().derivative().unwrap()), a.map(|e, c| (e - 1, c * Integer::from(e))));
        if k != 0 {
            prop_assert_eq!(model(&p().div_term(&factor, shift).unwrap()), a.map(|e, c| (e - shift, c / &k)));
            prop_assert_eq!(model(&p().modulo(&factor).unwrap()), a.map(|e, c| (e, c.mod_op(&k))));
        }
        let walk = std::iter::successors(kept.next_term(0), |(_, cursor)| kept.next_term(*cursor));
        prop_assert!(walk.map(|(term, _)| model(&term)).eq(a.0.iter().rev().map(|(&e, c)| Model::term(c.clone(), e))));
    }

    #[test]
    fn evaluation(a in ordinary(30, &[1, 12]), shift in -10i64..10, point in prop_oneof![(-3i64..=3).prop_map(Integer::from), boundary_integer()]) {
        let a = a.map(|e, c| (e + shift, c.clone()));
        let expected: Integer = a.0.range(0..).map(|(&e, c)| c * (&point).pow(e as u64)).sum();
        prop_assert_eq!(a.scrambled().evaluate(&point.into()).unwrap(), expected.into());
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn powers(a in laurent(2), n in 0i64..18) {
        prop_assert_eq!(model(&a.polyn().pow(&Int::Word(n)).unwrap()), a.power(n));
    }

    #[test]
    fn composition(outer in ordinary(3, &[1]), inner in laurent(2)) {
        let terms = outer.0.iter().flat_map(|(&e, c)| inner.power(e).times(&Model::term(c.clone(), 0)).0);
        prop_assert_eq!(model(&outer.polyn().compose(&inner.polyn()).unwrap()), terms.collect());
    }

    #[test]
    fn long_division(a in ordinary(12, &[1, 3]), b in ordinary(8, &[1, 3]), extra in ordinary(3, &[1, 12]), lead in -2i64..=2, exact: bool) {
        let b = b.plus(&Model::term(lead, b.polyn().degree() + 1));
        prop_assume!(!b.0.is_empty());
        let a = if exact { a.times(&b).plus(&extra) } else { extra };
        let (quotient, remainder) = a.polyn().quo_rem(&b.polyn()).unwrap();
        prop_assert_eq!(model(&a.polyn().rem(&b.polyn()).unwrap()), model(&remainder));
        prop_assert_eq!(model(&a.polyn().quo(&b.polyn()).unwrap()), model(&quotient));
        prop_assert_eq!((model(&quotient), model(&remainder)), a.divided_by(&b));
    }

    #[test]
    fn gcd_is_the_known_factor(common in ordinary(6, &[1, 3]), a in ordinary(6, &[1, 3]), b in ordinary(3, &[1, 200])) {
        // Nothing but a unit divides both `a` and `a*b + 1`.
        let coprime = a.times(&b).plus(&Model::term(1, 0));
        let gcd = common.times(&a).polyn().gcd(common.times(&coprime).polyn()).unwrap();
        prop_assert_eq!(gcd, common.polyn().abs());
    }
}

#[test]
fn the_form_follows_the_terms() {
    let form = |polyn: &Polyn| match &*polyn.0 {
        Form::Tree(_) => "tree",
        Form::Packed(packed) if packed.is_dense() => "dense",
        Form::Packed(_) => "sparse",
    };
    let spaced = |gap: i64| (0..50).map(|index| (index * gap, Integer::from(1))).collect::<Model>();
    assert_eq!(form(&spaced(2).polyn()), "dense");
    assert_eq!(form(&spaced(1000).polyn()), "sparse");
    assert_eq!(form(&spaced(1000).scrambled()), "tree");
    assert_eq!(form(&spaced(1).scrambled()), "dense");
}
