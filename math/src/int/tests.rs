//! Every path of `Int`, against malachite's plain operators.

use fearless_simd::Level;
use malachite_base::num::arithmetic::traits::{Abs, DivRem, FloorRoot, Gcd, Mod, Pow};
use malachite_nz::integer::Integer;
use proptest::prelude::*;

use super::product::{columns, fourier, rows};
use super::{Int, big, division};
use crate::collect_text;
use crate::testing::{integer, long_integer, seeded, with_threads};

/// The int, and a second owner if `shared`, which must not see it change.
fn operand(integer: &Integer, shared: bool) -> (Int, Option<Int>) {
    let int = Int::from(integer.clone());
    (int.clone(), shared.then_some(int))
}

proptest! {
    #![proptest_config(seeded(3000))]

    // `Int`'s equality tells a `Word` from a `Big`, so these also check that results are demoted.
    #[test]
    fn ring_operations(a in integer(), b in integer(), c in integer(), shared: [bool; 3]) {
        type Operation = fn(Int, Int, Int) -> Int;
        let cases: [(Operation, Integer); 6] = [
            (|a, b, _| a + b, &a + &b),
            (|a, b, _| a - b, &a - &b),
            (|a, b, _| a.mul(b).unwrap(), &a * &b),
            (|a, b, c| c.add_product(a, b).unwrap(), &c + &a * &b),
            (|a, _, _| -a, -&a),
            (|a, _, _| a.abs(), (&a).abs()),
        ];
        for (operation, expected) in cases {
            let [x, y, z] = [(&a, shared[0]), (&b, shared[1]), (&c, shared[2])].map(|(n, s)| operand(n, s));
            prop_assert_eq!(operation(x.0, y.0, z.0), Int::from(expected));
            for (other_owner, original) in [(x.1, &a), (y.1, &b), (z.1, &c)] {
                prop_assert!(other_owner.is_none_or(|int| int.into_integer() == *original));
            }
        }
        prop_assert_eq!(Int::from(a.clone()).cmp(&b.clone().into()), a.cmp(&b));
    }

    #[test]
    fn divisions(quotient in integer(), b in integer(), extra in integer()) {
        // Built from its quotient, so that short quotients and exact divisions are common.
        let a = quotient * &b + extra;
        let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
        prop_assert_eq!(x.gcd(&y).unwrap(), a.unsigned_abs_ref().gcd(b.unsigned_abs_ref()).into());
        if b == 0 {
            prop_assert!(x.quo(&y).is_err() && x.rem(&y).is_err() && x.modulo(&y).is_err());
        } else {
            let expected = (Int::from(&a / &b), Int::from(&a % &b));
            prop_assert_eq!(&(x.quo(&y).unwrap(), x.rem(&y).unwrap()), &expected);
            prop_assert_eq!(x.quo_rem(&y).unwrap(), expected);
            prop_assert_eq!(x.modulo(&y).unwrap(), a.mod_op(b).into());
        }
    }

    #[test]
    fn powers(a in integer(), n in prop_oneof![9 => 0u64..8, 1 => 0u64..70]) {
        prop_assert_eq!(Int::from(a.clone()).pow(&n.into()).unwrap(), a.pow(n).into());
    }
}

/// Limbs whose 48-bit digits are all alike but for a few, and often as large as a digit can be.
fn extreme_limbs(most: usize) -> impl Strategy<Value = Vec<u64>> {
    let digit = || {
        let edges = vec![0u64, 1, (1 << 47) - 1, 1 << 47, (1 << 47) + 1, (1 << 48) - 1];
        prop_oneof![3 => prop::sample::select(edges), 1 => 0u64..1 << 48]
    };
    (digit(), prop::collection::vec((0..2 * most, digit()), 0..4), 1..=most).prop_map(
        |(usual, others, len)| {
            let mut digits = vec![usual; 2 * len];
            others.into_iter().for_each(|(at, digit)| digits[at % (2 * len)] = digit);
            let bytes: Vec<u8> =
                digits.iter().flat_map(|d| d.to_le_bytes().into_iter().take(6)).collect();
            bytes.as_chunks().0[..len].iter().map(|&limb| u64::from_le_bytes(limb)).collect()
        },
    )
}

fn limbs(most: usize) -> impl Strategy<Value = Vec<u64>> {
    let carrying = prop::sample::select(vec![0, 1, u64::MAX, u64::MAX - 1, 1 << 63]);
    prop_oneof![
        extreme_limbs(most),
        prop::collection::vec(any::<u64>(), 1..=most),
        prop::collection::vec(carrying, 1..=most),
    ]
}

proptest! {
    #![proptest_config(seeded(700))]

    #[test]
    fn each_product_of_limbs(a in limbs(130), b in limbs(60)) {
        let whole = |limbs: Vec<u64>| big::from_limbs(false, limbs);
        let (x, y) = (whole(a.clone()), whole(b.clone()));
        let (long, short) = if a.len() >= b.len() { (&a, &b) } else { (&b, &a) };
        for multiply in [rows::multiply, columns::multiply] {
            prop_assert_eq!(whole(multiply(long, short)), &x * &y);
        }
        for square in [rows::square, columns::square] {
            prop_assert_eq!(whole(square(&a)), &x * &x);
        }
    }

    #[test]
    fn division_by_a_word(a in limbs(40), near_largest in 0u64..5, shift in 0u32..62, other in 1u64..1 << 61, negative: bool) {
        let a = big::from_limbs(negative, a);
        for b in [((1 << 61) + 1 - near_largest) >> shift, other, other << (shift % 8)] {
            let b = Integer::from(b.max(1));
            let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
            prop_assert_eq!((x.quo(&y).unwrap(), x.rem(&y).unwrap()), ((&a / &b).into(), (&a % &b).into()));
        }
    }

    #[test]
    fn remainders_by_one_modulus(modulus in limbs(12), numbers in prop::collection::vec((limbs(26), any::<bool>()), 1..8)) {
        let modulus = big::from_limbs(false, modulus).max(Integer::from(1));
        for (limbs, negative) in numbers {
            let number = big::from_limbs(negative, limbs);
            prop_assert_eq!(Int::from(number.clone()).rem(&modulus.clone().into()).unwrap(), (number % &modulus).into());
        }
    }

    #[test]
    fn each_division_of_limbs(q in limbs(100), b in limbs(100), r in limbs(100), near in -2i64..=2, shape in 0..3) {
        let [q, b, r] = [q, b, r].map(|limbs| big::from_limbs(false, limbs));
        let b = b.max(Integer::from(1));
        // Beside a multiple of the divisor, the estimates of the quotient are at their worst.
        let a = match shape {
            0 => q * &b + Integer::from(near),
            1 => q * &b + r,
            _ => q,
        };
        prop_assert_eq!(division::quotient_and_remainder(&a, &b).unwrap(), a.div_rem(b));
    }
}

/// Each set of instructions that this processor can do a transform with.
fn levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = best.as_avx512().and(best.as_avx2()) {
        return vec![best, Level::Avx2(avx2)];
    }
    vec![best]
}

/// Every coefficient is as large as it can be, in the longest transform.
#[test]
#[ignore = "it takes minutes without `--release`"]
fn the_longest_transform() {
    let ones = vec![u64::MAX; fourier::LONGEST / 2];
    let bits = 64 * ones.len() as u64;
    let expected = (Integer::from(1) << (2 * bits)) - (Integer::from(2) << bits) + Integer::from(1);
    for level in levels() {
        assert!(
            big::from_limbs(false, fourier::multiply(level, &ones, &ones).unwrap()) == expected
        );
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn transforms(a in limbs(900), b in limbs(500), extra in limbs(400), threads in 1usize..=4) {
        let [x, y, z] = [&a, &b, &extra].map(|limbs| big::from_limbs(false, limbs.clone()));
        let target = &x * &y + &z;
        for level in levels() {
            let results = with_threads(threads, || Ok([
                fourier::multiply(level, &a, &b)?,
                fourier::multiply(level, &a, &a)?,
                fourier::shortfall(level, big::limbs(&target), [&a, &b], extra.len())?,
            ]));
            prop_assert_eq!(results.map(|limbs| big::from_limbs(false, limbs)), [&x * &y, &x * &x, z.clone()]);
        }
    }

    /// A power of two can be -1 modulo a transform's modulus, which is the one residue that does not
    /// fit its limbs.
    #[test]
    fn transforms_of_powers_of_two(places in [0u64..20, 0u64..20], near in [-2i64..=2, -2i64..=2]) {
        let [x, y] = [0, 1].map(|at| (Integer::from(1) << (64 * 22 * places[at])) + Integer::from(near[at]));
        for level in levels() {
            let product = fourier::multiply(level, big::limbs(&x), big::limbs(&y)).unwrap();
            prop_assert_eq!(big::from_limbs(false, product), (&x * &y).abs());
        }
    }

    #[test]
    fn half_gcds_and_inverses(a in limbs(60), b in limbs(60), common in long_integer(5)) {
        let [a, b] = [a, b].map(|limbs| big::from_limbs(false, limbs));
        let (x, y) = (&a * &common, &b * &common);
        let expected = x.unsigned_abs_ref().gcd(y.unsigned_abs_ref());
        prop_assert_eq!(Int::from(x).gcd(&y.into()).unwrap(), expected.into());
        let modulus = b + Integer::from(2);
        match Int::from(a.clone()).inverse_modulo(&modulus.clone().into()).unwrap() {
            Some(inverse) => prop_assert_eq!(inverse.into_integer() * a % modulus, 1),
            None => prop_assert!(a.unsigned_abs_ref().gcd(modulus.unsigned_abs_ref()) > 1),
        }
    }

    #[test]
    fn roots(root in long_integer(4), degree in 1u64..40, near in -1i64..=1, other in long_integer(30)) {
        for n in [(root.pow(degree) + Integer::from(near)).abs(), other.abs()] {
            prop_assert_eq!(Int::from(n.clone()).root(degree).unwrap(), n.floor_root(degree).into());
        }
    }

    #[test]
    fn threaded_products_and_text(a in long_integer(400), b in long_integer(200), zeros in 0u64..3000, threads in 1usize..=4) {
        let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
        prop_assert_eq!(with_threads(threads, || x.mul(y)), (&a * &b).into());

        // A run of zeros in the middle is what a split conversion can lose.
        let number = a * Integer::from(10).pow(zeros) + b % Integer::from(1000);
        let text = with_threads(threads, || collect_text(|sink| Int::from(number.clone()).write(sink)));
        prop_assert_eq!(&text, &number.to_string());
        prop_assert_eq!(Int::parse(text.trim_start_matches('-')).unwrap(), Some(number.abs().into()));
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn products_longer_than_a_transform(a in long_integer(1600), b in long_integer(1200)) {
        let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
        prop_assert_eq!(x.clone().mul(y).unwrap(), (&a * &b).into());
        prop_assert_eq!(x.clone().mul(x).unwrap(), (&a * &a).into());
    }
}
