//! The entries of a matrix as integers, where they are rationals or `Mod`s of one integer. Those have faster methods.

use hlc_math::budget::{check, reserve};
use hlc_math::{Int, matrix};

use super::Array;
use crate::fault::Result;
use crate::library::gp::types::{Gen, residue};
use crate::library::gp::value::arithmetic::{divide, multiply};
use crate::library::gp::value::ring::common_modulus;

pub struct Scaled {
    pub entries: Vec<Int>,
    /// Each entry stands for its quotient by this.
    pub denominator: Int,
    pub modulus: Option<Int>,
}

impl Scaled {
    pub fn of(entries: Vec<Gen>) -> Result<Option<Self>> {
        if let Some(modulus) = common_modulus(&entries) {
            let lifted = entries.iter().filter_map(residue::lifted).collect();
            return Ok(Some(Self {
                entries: lifted,
                denominator: Int::ONE,
                modulus: Some(modulus.clone()),
            }));
        }
        let mut denominator = Int::ONE;
        for entry in &entries {
            match entry {
                Gen::Int(_) => {}
                Gen::Ratio(ratio) => {
                    denominator = check().and_then(|()| denominator.lcm(ratio.denominator()))?
                }
                _ => return Ok(None),
            }
        }
        let scaled = |entry: Gen| match entry {
            Gen::Int(int) if denominator.is_unit() => Ok(int),
            _ => multiply(entry, denominator.clone().into())?.into_int(),
        };
        Ok(Some(Self {
            entries: entries.into_iter().map(scaled).collect::<Result<_>>()?,
            denominator,
            modulus: None,
        }))
    }

    pub fn of_rows(array: &Array) -> Result<Option<Self>> {
        let columns = array.size().1;
        reserve(array.items.len() as f64 * size_of::<Gen>() as f64)?;
        Self::of(
            (0..array.items.len())
                .map(|place| array.at(place / columns, place % columns))
                .collect(),
        )
    }

    pub fn lines(&self, len: usize) -> Vec<Vec<Int>> {
        self.entries.chunks(len.max(1)).map(<[Int]>::to_vec).collect()
    }

    /// The value of a polynomial in the entries, all of whose terms have this degree, from its value at the integers.
    pub fn unscaled(&self, value: Int, degree: usize) -> Result<Gen> {
        match &self.modulus {
            Some(modulus) => residue::reduced(&value, modulus.clone()),
            None if self.denominator.is_unit() => Ok(value.into()),
            None => divide(value.into(), self.denominator.pow(&(degree as u64).into())?.into()),
        }
    }

    /// These rows times those columns, which are `len` long, unless the two are of unlike kinds.
    pub fn times(&self, columns: &Self, len: usize) -> Result<Option<Vec<Gen>>> {
        let denominator = self.denominator.clone().mul(columns.denominator.clone())?;
        let modulus = self.modulus.as_ref().or(columns.modulus.as_ref());
        if modulus.is_some()
            && (!denominator.is_unit()
                || columns.modulus.as_ref().is_some_and(|its| Some(its) != modulus))
        {
            return Ok(None);
        }
        let entry = |int: Int| match modulus {
            Some(modulus) => residue::reduced(&int, modulus.clone()),
            None if denominator.is_unit() => Ok(int.into()),
            None => divide(int.into(), denominator.clone().into()),
        };
        matrix::integer_product(&self.entries, &columns.entries, len)?
            .into_iter()
            .map(entry)
            .collect::<Result<_>>()
            .map(Some)
    }
}
