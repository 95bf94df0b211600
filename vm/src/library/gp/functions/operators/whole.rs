//! The short way for polynomials in one variable with integer coefficients: straight to HL's polyn
//! arithmetic, and in the same box if it has one owner.

use hlc_math::{Int, Polyn};

use super::{arithmetic, on_both};
use crate::fault::Result;
use crate::library::WordOp;
use crate::library::gp::types::Gen;
use crate::value::Value;

/// The rank of the variable, and the terms.
#[inline(always)]
pub fn parts(value: &Value) -> Option<(usize, &Polyn)> {
    match value {
        Value::Polyn(terms) => Some((0, terms)),
        _ if let Gen::Polynomial(polynomial) = value.as_object()? => polynomial.as_whole(),
        _ => None,
    }
}

/// Replaces the terms of a value that has [`parts`].
#[inline(always)]
pub fn change(mut value: Value, new: impl FnOnce(Polyn) -> Result<Polyn>) -> Result<Value> {
    thread_local!(static VACANT: Polyn = Polyn::zero());
    if let Value::Polyn(terms) = value {
        return new(terms).map(Value::from);
    } else if let Value::Foreign(foreign) = &mut value
        && let Some(Gen::Polynomial(polynomial)) = foreign.get_mut()
        && let Some(terms) = polynomial.as_rational_mut()
    {
        let old = std::mem::replace(&mut terms.numerator, VACANT.with(Polyn::clone));
        terms.numerator = new(old)?;
    }
    Ok(value)
}

/// `subst`, of an integer for the polynomial's own variable.
pub fn evaluate(polynomial: &Value, variable: &Value, point: &Value) -> Option<Result<Value>> {
    let ((rank, terms), (variable_rank, variable)) = (parts(polynomial)?, parts(variable)?);
    let applies = rank == variable_rank
        && point.is_int()
        && matches!(variable.as_monomial(), Some((Int::Word(1), 1)));
    applies.then(|| Ok(terms.evaluate(&point.clone().into_int()?)?.into()))
}

/// A sum, a difference or a product.
#[inline(always)]
pub fn combine(operation: WordOp, a: Value, b: Value) -> Result<Value> {
    let (polynomial, int) = match (parts(&a), parts(&b)) {
        (Some((rank, _)), Some((other_rank, other))) if rank == other_rank => {
            let other = other.clone();
            drop(b);
            return change(a, |terms| match operation {
                WordOp::Add => Ok(terms + other),
                WordOp::Sub => Ok(terms - other),
                _ => terms.mul(other),
            });
        }
        (Some(_), None) if b.is_int() => (a, b.into_int()?),
        (None, Some(_)) if a.is_int() && operation != WordOp::Sub => (b, a.into_int()?),
        _ => return on_both(a, b, general(operation)),
    };
    change(polynomial, |mut terms| {
        match operation {
            WordOp::Add => terms.add_term(int, 0),
            WordOp::Sub => terms.add_term(-int, 0),
            _ => return terms.mul_term(&int, 0),
        }
        Ok(terms)
    })
}

#[inline(always)]
fn general(operation: WordOp) -> fn(Gen, Gen) -> Result<Gen> {
    match operation {
        WordOp::Add => arithmetic::add,
        WordOp::Sub => arithmetic::subtract,
        _ => arithmetic::multiply,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::library::gp::functions::polynomials::calculus::{as_variable, substitute};
    use crate::library::gp::types::polynomial::{Polynomial, Variable};
    use crate::tests::seeded;
    use hlc_math::collect_text;

    /// An int, or a polynomial in one of two variables.
    fn values() -> impl Strategy<Value = (usize, Vec<i64>)> {
        (0usize..3, prop::collection::vec(prop_oneof![-2i64..3, any::<i64>()], 1..4))
    }

    fn value((rank, coefficients): &(usize, Vec<i64>)) -> Value {
        let Some(&name) = ["x", "y"].get(*rank) else { return Value::Word(coefficients[0]) };
        let variable = Variable { rank: *rank, name: name.into() };
        let coefficients = coefficients.iter().copied().map(Gen::from).collect();
        Gen::from(Polynomial::new(variable, coefficients).unwrap()).into()
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn it_agrees_with_the_general_way_and_spares_shared_values(a in values(), b in values()) {
            let text = |value: &Value| (value.kind(), collect_text(|sink| value.write(sink)).unwrap());
            for operation in [WordOp::Add, WordOp::Sub, WordOp::Mul] {
                let shared = value(&a);
                let short = combine(operation, shared.clone(), value(&b)).unwrap();
                let long = on_both(value(&a), value(&b), general(operation)).unwrap();
                prop_assert_eq!((text(&short), text(&shared)), (text(&long), text(&value(&a))));
            }
            let [polynomial, x, point] = [&a, &(0, vec![0, 1]), &b].map(value);
            if let Some(short) = evaluate(&polynomial, &x, &point) {
                let x = as_variable(x.into()).unwrap();
                let long = on_both(polynomial, point, |polynomial, point| substitute(polynomial, &x, &point));
                prop_assert_eq!(short.unwrap(), long.unwrap());
            }
        }
    }
}
