//! `Vecsmall`, a vector of words. Its products and powers are those of a permutation.

use std::cmp::Ordering;

use hlc_math::{Int, Sink, square_and_multiply};

use super::array::place;
use super::list::write_call;
use super::{Arithmetic, Gen, Level, Type};
use crate::fault::{Fault, Result};
use crate::library::gp::functions::vectors::items::row;
use crate::library::gp::value::arithmetic::{Operator, multiply};
use crate::library::gp::value::comparison::compare_lists;
use crate::value::{List, Value};

#[derive(Clone, Debug)]
pub struct Small(pub List);

impl Type for Small {
    fn name(&self) -> &'static str {
        "t_VECSMALL"
    }

    fn level(&self) -> Level {
        Level::Other
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        write_call("Vecsmall", &row(self.0.clone()), digits, sink)
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(false)
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        compare_lists(&self.0, &other.0)
    }

    fn arithmetic(&self) -> Arithmetic {
        |a, operator, b| match (&a, operator, &b) {
            (Gen::Small(a), Operator::Mul, Gen::Small(b)) => compose(&a.0, &b.0),
            _ => Err(operator.mismatch(&a, &b)),
        }
    }

    fn raised(&self, exponent: &Int) -> Result<Option<Gen>> {
        let mut places = Vec::from_iter(0..self.0.len());
        let base = match exponent.sign() {
            Ordering::Equal => return indices(&places).map(Some),
            Ordering::Greater => Gen::Small(self.clone()),
            Ordering::Less => {
                // To sort a permutation is to undo it.
                places.sort_by_key(|&place| self.0.get(place).and_then(|it| it.into_int().ok()));
                indices(&places)?
            }
        };
        square_and_multiply(&base, &exponent.clone().abs(), multiply).map(Some)
    }
}

/// `a*b`, which does `b` first.
fn compose(a: &List, b: &List) -> Result<Gen> {
    if a.len() != b.len() {
        return Err(Fault::value("inconsistent dimensions: the permutations differ in length"));
    }
    List::collect(
        b.iter().map(|index| Ok(a.get(place(index.into(), a.len())?).unwrap_or_default())),
    )
    .map(|words| Gen::Small(Small(words)))
}

/// The `Vecsmall` of the indices for these places.
pub fn indices(places: &[usize]) -> Result<Gen> {
    List::collect(places.iter().map(|&place| Ok(Value::Word(place as i64 + 1))))
        .map(|words| Gen::Small(Small(words)))
}
