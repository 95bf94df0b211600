//! The entries of the constant pool.

use malachite_nz::integer::Integer;

use super::Type;
use super::wire::{Reader, Result, Writer};
use crate::Datum;
use crate::math::int::big;
use crate::math::{Int, Polyn};
use crate::value::Value;

const INT: u8 = 1;
const POLYN: u8 = 2;
const TEXT: u8 = 3;

/// A constant as the file holds it. Equal values have equal bytes, so it can key a pool.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constant(Box<[u8]>);

impl Constant {
    /// Encodes an int, a polyn or a string. Other values are built by instructions.
    pub fn new(datum: &Datum) -> Option<Self> {
        let mut out = Writer::default();
        match &datum.0 {
            int if int.is_int() => {
                out.0.push(INT);
                write_integer(&mut out, &int.clone().into_int().ok()?.as_integer());
            }
            Value::Polyn(polyn) => {
                out.0.push(POLYN);
                out.unsigned(polyn.count() as u64);
                let mut previous = 0i64;
                for (exponent, coefficient) in polyn.terms() {
                    out.signed(exponent.wrapping_sub(previous));
                    write_integer(&mut out, &coefficient);
                    previous = exponent;
                }
            }
            Value::Text(text) => {
                out.0.push(TEXT);
                out.text(text);
            }
            _ => return None,
        }
        Some(Self(out.0.into()))
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }

    pub(super) fn read(reader: &mut Reader) -> Result<Self> {
        let start = reader.rest();
        read_value(reader)?;
        Ok(Self(start[..start.len() - reader.rest().len()].into()))
    }

    pub(crate) fn value(&self) -> Value {
        read_value(&mut Reader::new(&self.0, 0)).expect("a constant is checked when it is made")
    }

    pub(super) fn type_of(&self) -> Type {
        match self.0[0] {
            INT => Type::Int,
            POLYN => Type::Polyn,
            _ => Type::Any,
        }
    }

    pub(super) fn is_text(&self) -> bool {
        self.0[0] == TEXT
    }
}

/// A signed count of bytes, whose sign is the integer's, then the magnitude from its lowest byte.
fn write_integer(out: &mut Writer, integer: &Integer) {
    let len = big::bits(integer).div_ceil(8) as i64;
    out.signed(if big::is_negative(integer) { -len } else { len });
    out.0.extend(big::limbs(integer).iter().flat_map(|limb| limb.to_le_bytes()).take(len as usize));
}

fn read_integer(reader: &mut Reader) -> Result<Integer> {
    let signed_len = reader.signed()?;
    let bytes = reader.bytes(reader.fit(signed_len.unsigned_abs())?)?;
    if bytes.last() == Some(&0) {
        return Err(reader.invalid("an integer has a leading zero byte"));
    }
    let limb = |bytes: &[u8]| bytes.iter().rfold(0, |limb, &byte| limb << 8 | u64::from(byte));
    Ok(big::from_limbs(signed_len < 0, bytes.chunks(8).map(limb).collect()))
}

fn read_value(reader: &mut Reader) -> Result<Value> {
    match reader.byte()? {
        INT => Ok(Int::from(read_integer(reader)?).into()),
        POLYN => {
            let mut previous = None;
            let terms = reader.list(|reader| {
                let exponent = reader.signed()?.wrapping_add(previous.unwrap_or(0));
                if previous.replace(exponent).is_some_and(|previous| previous >= exponent) {
                    return Err(reader.invalid("a polyn's terms are out of order"));
                }
                match read_integer(reader)? {
                    zero if zero == 0 => Err(reader.invalid("a polyn has a zero coefficient")),
                    coefficient => Ok((exponent, coefficient)),
                }
            })?;
            Ok(Polyn::from_terms(terms).into())
        }
        TEXT => Ok(reader.text()?.to_owned().into()),
        tag => Err(reader.invalid(format_args!("{tag} is not a kind of constant"))),
    }
}
