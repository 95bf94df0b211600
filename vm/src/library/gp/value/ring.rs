//! Finds the ring that some values lie in, so that the algorithms of `hlc_math` can work on them.

use hlc_math::{Int, Ring};

use super::arithmetic::{add, divide, multiply, negate};
use super::comparison::is_zero;
use crate::fault::Result;
use crate::library::gp::types::{Gen, Level};

/// The modulus, if some values are `Mod`s of one integer, and the rest are integers. Those can be worked on as integers.
pub fn common_modulus(values: &[Gen]) -> Option<&Int> {
    let mut moduli =
        values.iter().filter(|each| !matches!(each, Gen::Int(_))).map(|each| match each {
            Gen::Residue(residue) => Some(&residue.modulus),
            _ => None,
        });
    moduli.next()?.filter(|&first| moduli.all(|other| other == Some(first)))
}

/// Values of any types, with GP's own operators. It is slower than the rings of integers, and takes whatever they do not.
pub struct GeneralRing {
    /// It has every modulus that occurs in the values.
    pub one: Gen,
    /// The precision of the least precise real in them, if there is one.
    words: Option<usize>,
}

impl GeneralRing {
    /// For an algorithm that needs neither a 1 nor a pivot. Each value carries its own modulus through the operators.
    pub const PLAIN: Self = Self { one: Gen::ONE, words: None };

    pub fn of(values: &[Gen]) -> Result<Self> {
        values.iter().try_fold(Self::PLAIN, Self::with)
    }

    fn with(mut self, value: &Gen) -> Result<Self> {
        if let Gen::Real(real) = value
            && !real.is_zero()
        {
            self.words = Some(self.words.map_or(real.words(), |words| words.min(real.words())));
        } else if let Some(one) = value.as_type().modular_one()? {
            self.one = multiply(self.one, one)?;
        }
        value.parts().iter().try_fold(self, Self::with)
    }

    /// 1, with the modulus only if that is an integer.
    pub fn residue_one(self) -> Gen {
        if let Gen::Residue(_) = self.one { self.one } else { Gen::ONE }
    }

    /// Gives a result the ring's moduli. Without this, a result such as 0 could come out as a plain integer.
    pub fn embed(&self, value: Gen) -> Result<Gen> {
        if self.one.is_rational() { Ok(value) } else { multiply(value, self.one.clone()) }
    }
}

impl Ring for GeneralRing {
    type Element = Gen;

    fn zero(&self) -> Gen {
        Gen::ZERO
    }

    fn one(&self) -> Gen {
        self.one.clone()
    }

    fn is_zero(&self, a: &Gen) -> bool {
        a.is_exact_zero()
    }

    fn add(&self, a: Gen, b: Gen) -> Result<Gen> {
        add(a, b)
    }

    fn mul(&self, a: Gen, b: Gen) -> Result<Gen> {
        multiply(a, b)
    }

    fn div(&self, a: Gen, b: Gen) -> Result<Gen> {
        divide(a, b)
    }

    fn int(&self, n: i64) -> Result<Gen> {
        Ok(n.into())
    }

    fn neg(&self, a: Gen) -> Result<Gen> {
        negate(a)
    }

    fn pivot_size(&self, a: &Gen) -> Option<i64> {
        match (a, self.words) {
            _ if is_zero(a).unwrap_or(true) => None,
            (Gen::Series(series), _) => Some(-series.valuation),
            // A real that has lost half of its words is what rounding left of a zero.
            (Gen::Real(real), Some(words)) => (2 * real.words() > words).then(|| real.exponent()),
            (Gen::Int(int), Some(_)) => Some(int.bits() as i64 - 1),
            (Gen::Ratio(ratio), Some(_)) => {
                Some(ratio.numerator().bits() as i64 - ratio.denominator().bits() as i64)
            }
            (_, Some(_)) if a.level() == Level::Extension => {
                a.parts().iter().filter_map(|part| self.pivot_size(part)).max()
            }
            _ => Some(0),
        }
    }
}
