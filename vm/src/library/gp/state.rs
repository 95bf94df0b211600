//! What GP's built-ins keep between calls: the order of variables, the settings, the column and some tables.

use hlc_math::Real;
use hlc_math::analysis::{Bernoulli, Partitions};
use hlc_math::number_theory::{Memo, PrimeTable, PrimeWalk, Random, Stirling};
use hlc_math::real::{DEFAULT_DIGITS, words_for_digits};

use super::functions::analysis::slope::{points_around, slope};
use super::types::Gen;
use super::types::array::{Array, Shape};
use super::types::polynomial::Variable;
use super::value::arithmetic::subtract;
use crate::fault::{Fault, Result};
use crate::library::Memory;
use crate::value::{Text, Value};

/// Arithmetic on a polynomial recurses once for each of its variables.
const MAX_VARIABLES: usize = 100;

const MOST_REALS: usize = 32;

pub struct State {
    /// Each variable's name, and the polynomial that it is, in order of first use after `x` and `y`.
    variables: Vec<(Text, Value)>,
    /// For each numerical derivative in progress, the precision of its work and of its answer.
    derivatives: Vec<(usize, usize)>,
    /// Whether the output stops in the middle of a line.
    pub is_mid_line: bool,
    /// `realprecision`, and the words that hold it.
    pub digits: usize,
    words: usize,
    /// `seriesprecision`: how many terms a polynomial or a rational function gets where a series is needed.
    pub series_len: i64,
    /// `primelimit`, which some programs take as the end of a loop. It limits nothing here.
    pub prime_limit: i64,
    /// The reals that literals have spelled at each precision.
    reals: Vec<((Text, usize), Gen)>,
    pub random: Random,
    pub primes: PrimeTable,
    pub prime_walk: PrimeWalk,
    pub partitions: Partitions,
    pub bernoulli: Bernoulli,
    /// At the precision that it was last wanted with.
    pi: Gen,
    pub stirling: Stirling,
    pub memo: Memo,
}

impl Default for State {
    fn default() -> Self {
        Self {
            variables: Vec::new(),
            derivatives: Vec::new(),
            is_mid_line: false,
            digits: DEFAULT_DIGITS,
            words: words_for_digits(DEFAULT_DIGITS),
            series_len: 16,
            prime_limit: 500_000,
            reals: Vec::new(),
            random: Random::default(),
            primes: PrimeTable::default(),
            prime_walk: PrimeWalk::default(),
            partitions: Partitions::default(),
            bernoulli: Bernoulli::default(),
            pi: Gen::ZERO,
            stirling: Stirling::default(),
            memo: Memo::default(),
        }
    }
}

impl Memory for State {
    fn begin_run(&mut self) {
        self.derivatives.clear();
        self.is_mid_line = false;
    }
}

impl State {
    /// The precision that exact numbers get where a real is needed.
    pub fn words(&self) -> usize {
        self.derivatives.last().map_or(self.words, |precisions| precisions.0)
    }

    pub fn set_digits(&mut self, digits: usize) {
        (self.digits, self.words) = (digits, words_for_digits(digits));
    }

    pub fn pi(&mut self) -> Result<Gen> {
        let words = self.words();
        if !matches!(&self.pi, Gen::Real(known) if known.words() == words) {
            self.pi = Real::pi(words)?.into();
        }
        Ok(self.pi.clone())
    }

    /// A literal in a loop is read only once.
    pub fn real(&mut self, literal: Text) -> Result<Gen> {
        let key = (literal, self.words());
        if let Some((_, known)) = self.reals.iter().rfind(|each| each.0 == key) {
            return Ok(known.clone());
        } else if self.reals.len() == MOST_REALS {
            self.reals.clear();
        }
        let real = Real::parse(&key.0, key.1);
        Ok(self.reals.push_mut((key, real?.into())).1.clone())
    }

    /// The polynomial that a name stands for while it has no value.
    pub fn variable(&mut self, name: &Text) -> Result<Value> {
        match self.known_variable(name) {
            Some(known) => Ok(known),
            None if self.variables.len() < MAX_VARIABLES => Ok(self.add_variable(name.clone())),
            None => Err(Fault::value(format!(
                "too many polynomial variables: the limit is {MAX_VARIABLES}"
            ))),
        }
    }

    /// The polynomial variable with this name, if the program has used it before.
    pub fn known_variable(&mut self, name: &str) -> Option<Value> {
        if self.variables.is_empty() {
            ["x", "y"].into_iter().for_each(|name| _ = self.add_variable(name.into()));
        }
        self.variables.iter().find(|known| *known.0 == *name).map(|known| known.1.clone())
    }

    fn add_variable(&mut self, name: Text) -> Value {
        let variable = Variable { rank: self.variables.len(), name: name.clone() };
        let polynomial = variable.as_polynomial();
        self.variables.push_mut((name, polynomial.into())).1.clone()
    }

    /// Raises the precision, and gives the two points to call the function at.
    pub fn begin_derivative(&mut self, point: Gen) -> Result<Gen> {
        let (points, working, answer) = points_around(point, self.words())?;
        self.derivatives.push((working, answer));
        Array::of(Shape::Row, &points)
    }

    pub fn end_derivative(&mut self, before: Gen, after: Gen) -> Result<Gen> {
        let (_, answer) =
            self.derivatives.pop().ok_or_else(|| Fault::value("no derivative is in progress"))?;
        slope(subtract(after, before)?, answer)
    }
}
