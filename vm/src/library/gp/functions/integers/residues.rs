//! The functions on a `Mod`.

use hlc_math::{Int, Polyn, number_theory as theory};

use super::factors::{multiplied_out, positive};
use crate::fault::{Fault, Result};
use crate::library::gp::functions::operators::magnitude::abs;
use crate::library::gp::functions::polynomials::algebra;
use crate::library::gp::functions::vectors::items::{items, row_of};
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::types::polynomial::{Polynomial, Variable};
use crate::library::gp::types::residue::{Residue, reduced, representative};
use crate::library::gp::types::withheld::Withheld;
use crate::library::gp::value::comparison::are_equal;
use crate::library::gp::value::refusal::{domain_error, int, mismatch};

#[derive(Clone, Copy, PartialEq)]
pub enum Lift {
    /// The outermost `Mod`s.
    Once,
    /// The outermost `Mod`s, each to the integer that is nearest to 0.
    Centered,
    All,
}

pub fn lift(value: Gen, how: Lift) -> Result<Gen> {
    let inside = |part| lift(part, how);
    match &value {
        Gen::Residue(residue) if how == Lift::Centered => {
            Ok(residue.value.nearest_residue(&residue.modulus)?.into())
        }
        Gen::Residue(residue) => Ok(residue.value.clone().into()),
        Gen::Modular(modular) if how == Lift::Once => Ok(modular.value.clone()),
        Gen::Modular(modular) if how == Lift::All || modular.value.is_over_rationals() => {
            inside(modular.value.clone())
        }
        Gen::Modular(_) => Err(value.unsupported()),
        _ if value.parts().is_empty() => Ok(value),
        _ => value.map_parts(inside),
    }
}

fn unit(value: &Gen) -> Result<Residue> {
    match value {
        Gen::Residue(residue) if residue.value.gcd(&residue.modulus)?.is_unit() => {
            Ok(residue.clone())
        }
        Gen::Residue(_) => Err(domain_error("the number shares a factor with the modulus")),
        _ => Err(value.wrong_type()),
    }
}

/// Refuses a number that is said to be a multiple of the unit's order and is not. gp would trust it, and give nonsense.
fn check_multiple(unit: &Residue, multiple: Option<Gen>) -> Result<()> {
    let Some(multiple) = multiple else { return Ok(()) };
    match unit.pow(&positive(multiplied_out(multiple)?)?)? {
        power if are_equal(&power, &Gen::ONE)? => Ok(()),
        _ => Err(domain_error("the last argument is no multiple of the order")),
    }
}

/// `znorder`
pub fn order(value: Gen, multiple: Option<Gen>) -> Result<Gen> {
    let unit = unit(&value)?;
    check_multiple(&unit, multiple)?;
    Ok(theory::multiplicative_order(&unit.value, &unit.modulus)?.into())
}

/// `znlog`
pub fn logarithm(value: Gen, base: Gen, order: Option<Gen>) -> Result<Gen> {
    let base = unit(&base)?;
    check_multiple(&base, order)?;
    if matches!(&value, Gen::Residue(own) if !own.modulus.rem(&base.modulus)?.is_zero()) {
        return Err(Fault::value("inconsistent moduli in znlog"));
    }
    let value =
        representative(&value, &base.modulus).unwrap_or_else(|| Err(value.unsupported()))?;
    theory::discrete_log(&value, &base.value, &base.modulus)?
        .map_or_else(|| Array::of(Shape::Row, &[]), |found| Ok(found.into()))
}

pub fn primitive_root(modulus: Gen) -> Result<Gen> {
    let modulus = positive(abs(modulus)?)?;
    let root = theory::primitive_root(&modulus)?;
    reduced(
        &root.ok_or_else(|| domain_error("the units modulo this number have no generator"))?,
        modulus,
    )
}

/// `znstar`. Which generators gp gives follows from its method, so those are withheld.
pub fn units(modulus: Gen) -> Result<Gen> {
    let modulus = int(modulus)?.abs();
    let lengths =
        if modulus.is_zero() { vec![Int::Word(2)] } else { theory::cycle_lengths(&modulus)? };
    let generators =
        row_of(lengths.iter().map(|_| Gen::Withheld(Withheld("generator from znstar"))))?;
    row_of([theory::product(lengths.clone())?.into(), row_of(lengths)?, generators])
}

/// The lesser of the two roots, modulo a prime.
pub fn square_root(residue: &Residue) -> Result<Gen> {
    let square = Polynomial::rational(
        Variable::x(),
        Polyn::from_row([-residue.value.clone(), Int::ZERO, Int::ONE]),
    );
    let roots = items(algebra::roots_modulo(square.into(), Some(residue.modulus.clone().into()))?)?;
    roots.get(0).map(Gen::from).ok_or_else(|| domain_error("the Mod is not a square"))
}

pub fn chinese(a: Gen, b: Option<Gen>) -> Result<Gen> {
    let Some(b) = b else {
        return items(a)?
            .iter()
            .try_fold(reduced(&Int::ZERO, Int::ONE)?, |all, each| chinese(all, Some(each.into())));
    };
    let (Gen::Residue(a), Gen::Residue(b)) = (&a, &b) else {
        return Err(mismatch(&a, "chinese", &b));
    };
    let common = a.modulus.gcd(&b.modulus)?;
    let ((gap, rest), step) =
        ((b.value.clone() - a.value.clone()).quo_rem(&common)?, b.modulus.quo(&common)?);
    if !rest.is_zero() {
        return Err(Fault::value("inconsistent chinese: no number has both residues"));
    }
    let times = a.modulus.quo(&common)?.inverse_modulo(&step)?.unwrap_or_default().mul(gap)?;
    reduced(&a.value.clone().add_product(a.modulus.clone(), times)?, a.modulus.clone().mul(step)?)
}

/// `gcdext`
pub fn extended_gcd(a: Gen, b: Gen) -> Result<Gen> {
    let [gcd, u, v] = int(a)?.extended_gcd(&int(b)?)?;
    row_of([u, v, gcd])
}
