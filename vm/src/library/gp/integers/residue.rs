//! `Mod(a, m)`, for integers.

use super::factors::{multiplied_out, positive};
use crate::library::gp::polynomials::{algebra, modular};
use crate::library::gp::prelude::*;
use hlc_math::Sink;

#[derive(Clone, Debug, PartialEq)]
pub struct Residue {
    /// From 0 up.
    pub value: Int,
    /// It is positive.
    pub modulus: Int,
}

fn no_inverse() -> Fault {
    Fault::value("impossible inverse: the number shares a factor with the modulus")
}

pub fn reduced(value: &Int, modulus: Int) -> Result<Gen> {
    Ok(Gen::Residue(Residue { value: value.modulo(&modulus)?, modulus }))
}

/// A rational or a residue, as an integer that stands for it modulo a number.
fn representative(value: &Gen, modulus: &Int) -> Option<Result<Int>> {
    match value {
        Gen::Int(int) => Some(Ok(int.clone())),
        Gen::Ratio(ratio) => {
            Some(ratio.modulo(modulus).and_then(|found| found.ok_or_else(no_inverse)))
        }
        Gen::Residue(residue) => Some(Ok(residue.value.clone())),
        _ => None,
    }
}

pub fn new(value: Gen, modulus: Gen) -> Result<Gen> {
    match (&value, &modulus) {
        (Gen::Array(array), _) => array.map(|item| new(item, modulus.clone())),
        (Gen::Int(int), Gen::Int(modulus)) => reduced(int, modulus.clone().abs()),
        (_, Gen::Int(modulus)) => multiply(value, reduced(&Int::ONE, modulus.clone().abs())?),
        (_, Gen::Polynomial(modulus)) => modular::new(value, modulus),
        _ => Err(modulus.unsupported_in("the modulus")),
    }
}

/// The integer that an integer or a `Mod` of one stands for.
pub fn lifted(value: &Gen) -> Option<Int> {
    match value {
        Gen::Int(int) => Some(int.clone()),
        Gen::Residue(residue) => Some(residue.value.clone()),
        _ => None,
    }
}

/// The modulus, if some values are `Mod`s of one integer, and the rest are integers.
pub fn common_modulus(values: &[Gen]) -> Option<&Int> {
    let mut moduli =
        values.iter().filter(|each| !matches!(each, Gen::Int(_))).map(|each| match each {
            Gen::Residue(residue) => Some(&residue.modulus),
            _ => None,
        });
    moduli.next()?.filter(|&first| moduli.all(|other| other == Some(first)))
}

/// Two residues meet modulo the gcd of their moduli.
pub fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    let modulus = match (&a, &b) {
        (Gen::Residue(a), Gen::Residue(b)) if a.modulus != b.modulus => {
            a.modulus.gcd(&b.modulus)?
        }
        (Gen::Residue(own), _) | (_, Gen::Residue(own)) => own.modulus.clone(),
        _ => return Err(operator.mismatch(&a, &b)),
    };
    let int = |value: &Gen| {
        representative(value, &modulus).unwrap_or_else(|| Err(operator.mismatch(&a, &b)))
    };
    let value = match operator {
        Operator::Add => int(&a)? + int(&b)?,
        Operator::Mul => int(&a)?.mul(int(&b)?)?,
        Operator::Div => {
            int(&a)?.mul(int(&b)?.inverse_modulo(&modulus)?.ok_or_else(no_inverse)?)?
        }
    };
    reduced(&value, modulus)
}

impl Residue {
    pub fn pow(&self, exponent: &Int) -> Result<Gen> {
        reduced(
            &self.value.pow_modulo(exponent, &self.modulus)?.ok_or_else(no_inverse)?,
            self.modulus.clone(),
        )
    }

    pub fn write(&self, sink: &mut Sink) -> Result<()> {
        sink("Mod(")?;
        self.value.write(sink)?;
        sink(", ")?;
        self.modulus.write(sink)?;
        sink(")")
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Lift {
    /// The outermost `Mod`s.
    Once,
    /// The same, to the integers that are nearest to 0.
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
        Gen::Array(array) => array.map(inside),
        Gen::Polynomial(polynomial) if !polynomial.nested().is_empty() => {
            Ok(polynomial.map(inside)?.into())
        }
        Gen::Series(series) => Ok(series.map(|_, each| inside(each))?.into()),
        Gen::Complex(complex) => complex.map(inside),
        Gen::List(_) | Gen::Map(_) | Gen::Modular(_) | Gen::Quotient(_) => {
            Err(value.unsupported_in("lift"))
        }
        _ => Ok(value),
    }
}

fn unit(value: &Gen, user: &str) -> Result<Residue> {
    match value {
        Gen::Residue(residue) if residue.value.gcd(&residue.modulus)?.is_unit() => {
            Ok(residue.clone())
        }
        Gen::Residue(_) => Err(domain_error(user, "the number shares a factor with the modulus")),
        _ => Err(value.wrong_for(user)),
    }
}

/// Refuses a number that is said to be a multiple of the unit's order and is not. gp would trust it, and give nonsense.
fn check_multiple(unit: &Residue, multiple: Option<Gen>, user: &str) -> Result<()> {
    let Some(multiple) = multiple else { return Ok(()) };
    match unit.pow(&positive(multiplied_out(multiple)?, user)?)? {
        power if are_equal(&power, &Gen::ONE)? => Ok(()),
        _ => Err(domain_error(user, "the last argument is no multiple of the order")),
    }
}

/// `znorder`
pub fn order(value: Gen, multiple: Option<Gen>) -> Result<Gen> {
    let unit = unit(&value, "znorder")?;
    check_multiple(&unit, multiple, "znorder")?;
    Ok(theory::multiplicative_order(&unit.value, &unit.modulus)?.into())
}

/// `znlog`
pub fn logarithm(value: Gen, base: Gen, order: Option<Gen>) -> Result<Gen> {
    let base = unit(&base, "znlog")?;
    check_multiple(&base, order, "znlog")?;
    if matches!(&value, Gen::Residue(own) if !own.modulus.rem(&base.modulus)?.is_zero()) {
        return Err(Fault::value("inconsistent moduli in znlog"));
    }
    let value = representative(&value, &base.modulus)
        .unwrap_or_else(|| Err(value.unsupported_in("znlog")))?;
    theory::discrete_log(&value, &base.value, &base.modulus)?
        .map_or_else(|| Array::of(Shape::Row, &[]), |found| Ok(found.into()))
}

pub fn primitive_root(modulus: Gen) -> Result<Gen> {
    let modulus = positive(abs(modulus)?, "znprimroot")?;
    let root = theory::primitive_root(&modulus)?;
    reduced(
        &root.ok_or_else(|| {
            domain_error("znprimroot", "the units modulo this number have no generator")
        })?,
        modulus,
    )
}

/// `znstar`. Which generators gp gives follows from its method, so those are withheld.
pub fn units(modulus: Gen) -> Result<Gen> {
    let modulus = int(modulus, "znstar")?.abs();
    let lengths =
        if modulus.is_zero() { vec![Int::Word(2)] } else { theory::cycle_lengths(&modulus)? };
    let generators = row_of(lengths.iter().map(|_| Gen::Withheld("generator from znstar")))?;
    row_of([theory::product(lengths.clone())?.into(), row_of(lengths)?, generators])
}

/// The lesser of the two roots, modulo a prime.
pub fn square_root(residue: &Residue) -> Result<Gen> {
    let square = Polynomial::rational(
        Variable::x(),
        Polyn::from_row([-residue.value.clone(), Int::ZERO, Int::ONE]),
    );
    let roots =
        items(algebra::roots_modulo(square.into(), Some(residue.modulus.clone().into()))?, "sqrt")?;
    roots.get(0).map(Gen::from).ok_or_else(|| domain_error("sqrt", "the Mod is not a square"))
}

pub fn chinese(a: Gen, b: Option<Gen>) -> Result<Gen> {
    let Some(b) = b else {
        return items(a, "chinese")?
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
    let [gcd, u, v] = int(a, "gcdext")?.extended_gcd(&int(b, "gcdext")?)?;
    row_of([u, v, gcd])
}
