//! The entries of the constant pool.

use hlc_math::{Int, Polyn};

use super::Type;
use super::wire::{Reader, Result, Writer};

const INT: u8 = 1;
const POLYN: u8 = 2;
const TEXT: u8 = 3;

/// A constant as the file holds it. Equal values have equal bytes, so it can key a pool.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constant(Box<[u8]>);

/// What a constant stands for.
pub(crate) enum Literal<'a> {
    Int(Int),
    Polyn(Polyn),
    Text(&'a str),
}

impl Constant {
    pub(crate) fn encode(literal: Literal) -> Self {
        let mut out = Writer::default();
        match literal {
            Literal::Int(int) => {
                out.0.push(INT);
                write_integer(&mut out, &int);
            }
            Literal::Polyn(polyn) => {
                out.0.push(POLYN);
                out.unsigned(polyn.count() as u64);
                let mut previous = 0i64;
                for (exponent, coefficient) in polyn.terms() {
                    out.signed(exponent.wrapping_sub(previous));
                    write_integer(&mut out, &coefficient);
                    previous = exponent;
                }
            }
            Literal::Text(text) => {
                out.0.push(TEXT);
                out.text(text);
            }
        }
        Self(out.0.into())
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }

    pub(super) fn read(reader: &mut Reader) -> Result<Self> {
        let start = reader.rest();
        read_literal(reader)?;
        Ok(Self(start[..start.len() - reader.rest().len()].into()))
    }

    pub(crate) fn literal(&self) -> Literal<'_> {
        read_literal(&mut Reader::new(&self.0, 0)).expect("a constant is checked when it is made")
    }

    pub(crate) fn type_of(&self) -> Type {
        match self.0[0] {
            INT => Type::Int,
            POLYN => Type::Polyn,
            _ => Type::Any,
        }
    }

    pub(crate) fn is_text(&self) -> bool {
        self.0[0] == TEXT
    }
}

/// A signed count of bytes, whose sign is the integer's, then the magnitude from its lowest byte.
fn write_integer(out: &mut Writer, int: &Int) {
    let len = int.bits().div_ceil(8) as i64;
    out.signed(if int.is_negative() { -len } else { len });
    out.0.extend(int.limbs().iter().flat_map(|limb| limb.to_le_bytes()).take(len as usize));
}

fn read_integer(reader: &mut Reader) -> Result<Int> {
    let signed_len = reader.signed()?;
    let bytes = reader.bytes(reader.fit(signed_len.unsigned_abs())?)?;
    if bytes.last() == Some(&0) {
        return Err(reader.invalid("an integer has a leading zero byte"));
    }
    let limb = |bytes: &[u8]| bytes.iter().rfold(0, |limb, &byte| limb << 8 | u64::from(byte));
    Ok(Int::from_limbs(signed_len < 0, bytes.chunks(8).map(limb).collect()))
}

fn read_literal<'a>(reader: &mut Reader<'a>) -> Result<Literal<'a>> {
    match reader.byte()? {
        INT => read_integer(reader).map(Literal::Int),
        POLYN => {
            let mut previous = None;
            let terms = reader.list(|reader| {
                let exponent = reader.signed()?.wrapping_add(previous.unwrap_or(0));
                if previous.replace(exponent).is_some_and(|previous| previous >= exponent) {
                    return Err(reader.invalid("a polyn's terms are out of order"));
                }
                match read_integer(reader)? {
                    Int::Word(0) => Err(reader.invalid("a polyn has a zero coefficient")),
                    coefficient => Ok((exponent, coefficient)),
                }
            })?;
            Ok(Literal::Polyn(Polyn::from_terms(terms)))
        }
        TEXT => reader.text().map(Literal::Text),
        tag => Err(reader.invalid(format_args!("{tag} is not a kind of constant"))),
    }
}
