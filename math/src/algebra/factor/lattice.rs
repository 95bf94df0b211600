//! Lattice reduction by the algorithm of Lenstra, Lenstra and Lovász, on words and floats.
//!
//! A vector's *height* is its distance from the span of those before it. Reduction subtracts multiples of
//! earlier vectors from later ones, and swaps two neighbours whenever that lowers the first's height
//! enough. No combination that uses the last vector is shorter than its height, so once that is above a
//! bound, the vector can be dropped without losing any short one.
//!
//! The vectors are exact. Their coordinates along orthogonal axes are floats, which a rotation keeps
//! triangular after each swap. Rounding builds up in those, so they are made anew from the vectors now
//! and then, and always before one is dropped. See Nguyen and Vallée, The LLL Algorithm, chapter 5.

use multiversion::multiversion;

use crate::budget::{check_alarm, reserve};
use crate::fault::{Fault, Result};

/// A swap must take the square of a height to less than this share.
const GAIN: f64 = 0.97;

/// A height must pass the bound by this factor, which is far more than rounding can account for.
const SAFETY: f64 = 1.1;

/// No entry of a reduced vector comes near this, unless the floats have been too coarse.
const LARGEST_ENTRY: u64 = 1 << 30;

pub(super) struct Lattice(Vec<Vec<i64>>);

impl Lattice {
    pub fn diagonal(count: usize, entry: i64) -> Result<Self> {
        reserve(64.0 * (count as f64).powi(2))?;
        Ok(Self(
            (0..count)
                .map(|row| (0..count).map(|column| if row == column { entry } else { 0 }).collect())
                .collect(),
        ))
    }

    pub fn vectors(&self) -> &[Vec<i64>] {
        &self.0
    }

    /// Adds a column of zeros, and a first vector that is 1 there alone.
    pub fn add_column(&mut self) {
        self.0.iter_mut().for_each(|vector| vector.push(0));
        let len = self.0[0].len();
        self.0.insert(0, (1..=len).map(|column| (column == len).into()).collect());
    }

    pub fn change_last_column(&mut self, entry: impl Fn(&[i64]) -> i64) {
        for vector in &mut self.0 {
            let last = vector.len() - 1;
            vector[last] = entry(vector);
        }
    }

    /// Reduces the lattice, and drops the vectors that no combination up to the length `bound` uses.
    pub fn keep_short(&mut self, bound: f64) -> Result<()> {
        loop {
            let mut coordinates = coordinates(&self.0)?;
            while coordinates.pop_if(|last| last[self.0.len() - 1] > SAFETY * bound).is_some() {
                self.0.pop();
            }
            let has_swapped = reduce(&mut self.0, &mut coordinates)?;
            let is_sound =
                |largest: u64| self.0.iter().flatten().all(|entry| entry.unsigned_abs() < largest);
            if self.0.is_empty()
                || !is_sound(if has_swapped { LARGEST_ENTRY << 22 } else { LARGEST_ENTRY })
            {
                return Err(Fault::value(
                    "the polyn has too many factors modulo each prime to be factored",
                ));
            } else if !has_swapped {
                return Ok(());
            }
        }
    }
}

/// The coordinates of each vector, by the modified Gram-Schmidt process. The last that is not zero is its height.
#[multiversion(targets("x86_64+avx512f+avx512dq", "x86_64+avx2"))]
fn coordinates(vectors: &[Vec<i64>]) -> Result<Vec<Vec<f64>>> {
    const LANES: usize = 16;
    #[inline(always)]
    fn dot_product(a: &[f64], b: &[f64]) -> f64 {
        let mut sums = [0.0; LANES];
        for (a, b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
            for lane in 0..LANES {
                sums[lane] += a[lane] * b[lane];
            }
        }
        sums.iter().sum()
    }
    let mut rests: Vec<Vec<f64>> =
        vectors.iter().map(|vector| vector.iter().map(|&entry| entry as f64).collect()).collect();
    rests.iter_mut().for_each(|rest| rest.resize(rest.len().next_multiple_of(LANES), 0.0));
    let mut all = vec![vec![0.0; vectors.len()]; vectors.len()];
    for index in 0..vectors.len() {
        let mut axis = std::mem::take(&mut rests[index]);
        let height = dot_product(&axis, &axis).sqrt();
        axis.iter_mut().for_each(|entry| *entry /= height);
        all[index][index] = height;
        for (rest, coordinates) in rests.iter_mut().zip(&mut all).skip(index + 1) {
            let along = dot_product(rest, &axis);
            for (entry, unit) in rest.iter_mut().zip(&axis) {
                *entry -= along * unit;
            }
            coordinates[index] = along;
        }
        check_alarm()?;
    }
    Ok(all)
}

/// Goes on until the lattice is reduced or the coordinates are stale. Says whether it swapped any vectors.
#[multiversion(targets("x86_64+avx512f+avx512dq", "x86_64+avx2"))]
fn reduce(vectors: &mut [Vec<i64>], coordinates: &mut [Vec<f64>]) -> Result<bool> {
    let (count, mut at, mut swaps) = (vectors.len(), 1, 0);
    while at < count && swaps < count * count {
        shorten(vectors, coordinates, at, at - 1);
        let (before, along, height) =
            (coordinates[at - 1][at - 1], coordinates[at][at - 1], coordinates[at][at]);
        let squared = along * along + height * height;
        if squared < GAIN * before * before {
            vectors.swap(at - 1, at);
            coordinates.swap(at - 1, at);
            let (cosine, sine) = (along / squared.sqrt(), height / squared.sqrt());
            for row in &mut coordinates[at - 1..] {
                let (first, second) = (row[at - 1], row[at]);
                (row[at - 1], row[at]) =
                    (cosine * first + sine * second, sine * first - cosine * second);
            }
            coordinates[at - 1][at] = 0.0;
            (at, swaps) = ((at - 1).max(1), swaps + 1);
            check_alarm()?;
        } else {
            for earlier in (0..at - 1).rev() {
                shorten(vectors, coordinates, at, earlier);
            }
            at += 1;
        }
    }
    Ok(swaps > 0)
}

/// Subtracts the multiple of an earlier vector that leaves the least along that one's axis.
#[inline(always)]
fn shorten(vectors: &mut [Vec<i64>], coordinates: &mut [Vec<f64>], at: usize, earlier: usize) {
    let (along, height) = (coordinates[at][earlier], coordinates[earlier][earlier]);
    if along.abs() <= 0.6 * height {
        return;
    }
    let times = (along / height).round();
    let [target, source] = vectors.get_disjoint_mut([at, earlier]).expect("they differ");
    for (entry, each) in target.iter_mut().zip(&*source) {
        *entry = entry.wrapping_sub(each.wrapping_mul(times as i64));
    }
    let [target, source] = coordinates.get_disjoint_mut([at, earlier]).expect("they differ");
    for (entry, each) in target.iter_mut().zip(&source[..=earlier]) {
        *entry -= each * times;
    }
}
