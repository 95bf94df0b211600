//! Karatsuba's product: three products of halves, where long multiplication has four.

use super::of_limbs;
use crate::math::int::limbs::add_into;

pub(in crate::math::int) fn multiply(long: &[u64], short: &[u64]) -> Vec<u64> {
    let half = long.len().div_ceil(2);
    let (a, b) = (long.split_at(half), short.split_at(half.min(short.len())));
    let mut product = of_limbs(a.0, b.0);
    product.resize(long.len() + short.len() + 1, 0);
    if b.1.is_empty() {
        add_into::<false>(&mut product[half..], &of_limbs(a.1, short));
        return product;
    }
    let high = of_limbs(a.1, b.1);
    let mut middle = match std::ptr::eq(long, short) {
        true => {
            let sum = sum(a);
            of_limbs(&sum, &sum)
        }
        false => of_limbs(&sum(a), &sum(b)),
    };
    add_into::<true>(&mut middle, &product[..2 * half]);
    add_into::<true>(&mut middle, &high);
    add_into::<false>(&mut product[2 * half..], &high);
    add_into::<false>(&mut product[half..], &middle);
    product
}

fn sum((low, high): (&[u64], &[u64])) -> Vec<u64> {
    let mut sum = [low, &[0]].concat();
    add_into::<false>(&mut sum, high);
    sum
}
