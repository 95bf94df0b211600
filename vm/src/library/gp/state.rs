//! What GP's built-ins keep between calls: the order of variables, the precision, the column and some tables.

use super::arithmetic::subtract;
use super::array::{Array, Shape};
use super::polynomial::{Polynomial, Variable};
use super::slope::{points_around, slope};
use super::value::Gen;
use crate::fault::{Fault, Result};
use crate::library::Memory;
use crate::value::{Text, Value};
use hlc_math::number_theory::{Bernoulli, Partitions, PrimeTable};
use hlc_math::{Int, Polyn};

/// 38 decimal digits.
const DEFAULT_WORDS: usize = 2;

/// Arithmetic on a polynomial recurses once for each of its variables.
const MAX_VARIABLES: usize = 100;

#[derive(Default)]
pub(super) struct State {
    /// Each variable's name, and the polynomial that it is, in order of first use after `x` and `y`.
    variables: Vec<(Text, Value)>,
    /// For each numerical derivative in progress, the precision of its work and of its answer.
    derivatives: Vec<(usize, usize)>,
    /// Whether the output stops in the middle of a line.
    pub(super) is_mid_line: bool,
    pub(super) primes: PrimeTable,
    pub(super) partitions: Partitions,
    pub(super) bernoulli: Bernoulli,
}

impl Memory for State {
    fn begin_run(&mut self) {
        self.derivatives.clear();
        self.is_mid_line = false;
    }
}

impl State {
    /// The precision that exact numbers get where a real is needed.
    pub(super) fn words(&self) -> usize {
        self.derivatives.last().map_or(DEFAULT_WORDS, |precisions| precisions.0)
    }

    /// The polynomial that a name stands for while it has no value.
    pub(super) fn variable(&mut self, name: &Text) -> Result<Value> {
        match self.known_variable(name) {
            Some(known) => Ok(known),
            None if self.variables.len() < MAX_VARIABLES => Ok(self.add_variable(name.clone())),
            None => Err(Fault::value(format!(
                "too many polynomial variables: the limit is {MAX_VARIABLES}"
            ))),
        }
    }

    /// The same, if it has been asked for before.
    pub(super) fn known_variable(&mut self, name: &str) -> Option<Value> {
        if self.variables.is_empty() {
            ["x", "y"].into_iter().for_each(|name| _ = self.add_variable(name.into()));
        }
        self.variables.iter().find(|known| *known.0 == *name).map(|known| known.1.clone())
    }

    fn add_variable(&mut self, name: Text) -> Value {
        let variable = Variable { rank: self.variables.len(), name: name.clone() };
        let polynomial = Gen::from(Polynomial::rational(variable, Polyn::monomial(Int::ONE, 1)));
        self.variables.push_mut((name, polynomial.into())).1.clone()
    }

    /// Raises the precision, and gives the two points to call the function at.
    pub(super) fn begin_derivative(&mut self, point: Gen) -> Result<Gen> {
        let (points, working, answer) = points_around(point, self.words())?;
        self.derivatives.push((working, answer));
        Array::of(Shape::Row, &points)
    }

    pub(super) fn end_derivative(&mut self, before: Gen, after: Gen) -> Result<Gen> {
        let (_, answer) =
            self.derivatives.pop().ok_or_else(|| Fault::value("no derivative is in progress"))?;
        slope(subtract(after, before)?, answer)
    }
}
