//! A function's code and line table, kept as a file has them, in a fifth of the space of a list.

use super::wire::{Reader, Result, Writer};
use super::{Instruction, Opcode, opcode::OperandKind};

const CHECKED: &str = "it was checked when it was read or written";

/// A function's instructions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instructions(Box<[u8]>);

impl Instructions {
    /// Packs them. An opcode that takes no operand loses its own.
    pub fn new(instructions: &[Instruction]) -> Self {
        let mut out = Writer(Vec::with_capacity(3 * instructions.len()));
        out.unsigned(instructions.len() as u64);
        for (index, &Instruction { opcode, operand }) in (0..).zip(instructions) {
            out.0.push(opcode as u8);
            match opcode.entry().operand {
                OperandKind::Nothing => {}
                OperandKind::Immediate => out.signed((operand as i32).into()),
                OperandKind::Target => out.signed(i64::from(operand) - index),
                _ => out.unsigned(operand.into()),
            }
        }
        Self(out.0[..].into())
    }

    /// Unpacks them.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Instruction> {
        self.with_ends().map(|(instruction, _)| instruction)
    }

    /// Each instruction's offset in bytes, and then the length of them all.
    pub(crate) fn offsets(&self) -> impl Iterator<Item = usize> {
        std::iter::once(0).chain(self.with_ends().map(|(_, end)| end))
    }

    fn with_ends(&self) -> impl ExactSizeIterator<Item = (Instruction, usize)> {
        let mut reader = Reader::new(&self.0, 0);
        let (count, len) = (reader.count().expect(CHECKED), reader.rest().len());
        (0..count).map(move |index| {
            (read_instruction(&mut reader, index).expect(CHECKED), len - reader.rest().len())
        })
    }

    pub(super) fn read(reader: &mut Reader) -> Result<Self> {
        let bytes = reader.passed_by(|reader| {
            (0..reader.count()?).try_for_each(|index| read_instruction(reader, index).map(drop))
        });
        Ok(Self(bytes?.into()))
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }
}

impl Default for Instructions {
    fn default() -> Self {
        Self::new(&[])
    }
}

#[inline]
fn read_instruction(reader: &mut Reader, index: usize) -> Result<Instruction> {
    let byte = reader.byte()?;
    let opcode = Opcode::from_byte(byte)
        .ok_or_else(|| reader.invalid(format_args!("{byte:#04x} is not an opcode")))?;
    let operand = match opcode.entry().operand {
        OperandKind::Nothing => 0,
        OperandKind::Immediate => reader.signed().and_then(|n| reader.fit::<i32, _>(n))? as u32,
        OperandKind::Target => u32::try_from(reader.signed()?.saturating_add(index as i64))
            .map_err(|_| reader.invalid("a jump leaves its function"))?,
        _ => reader.index()?,
    };
    Ok(Instruction { opcode, operand })
}

/// Pairs of an instruction's index and the source line that starts there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineTable(Box<[u8]>);

impl LineTable {
    /// Packs them. The verifier wants the indices to ascend.
    pub fn new(entries: &[(u32, u32)]) -> Self {
        let (mut out, mut previous) = (Writer(Vec::with_capacity(3 * entries.len())), (0, 0));
        out.list(entries, |out, &(instruction, line)| {
            // An index that goes back repeats the last, for the verifier to refuse.
            out.unsigned(instruction.saturating_sub(previous.0).into());
            out.signed(i64::from(line) - i64::from(previous.1));
            previous = (instruction.max(previous.0), line);
        });
        Self(out.0[..].into())
    }

    /// Unpacks them.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (u32, u32)> {
        let (mut reader, mut entry) = (Reader::new(&self.0, 0), (0, 0));
        (0..reader.count().expect(CHECKED))
            .map(move |_| read_entry(&mut reader, &mut entry).expect(CHECKED))
    }

    pub(crate) fn line_of(&self, instruction: usize) -> Option<u32> {
        Some(self.iter().take_while(|entry| entry.0 as usize <= instruction).last()?.1)
    }

    pub(super) fn read(reader: &mut Reader) -> Result<Self> {
        let mut entry = (0, 0);
        let bytes = reader.passed_by(|reader| {
            (0..reader.count()?).try_for_each(|_| read_entry(reader, &mut entry).map(drop))
        });
        Ok(Self(bytes?.into()))
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }
}

impl Default for LineTable {
    fn default() -> Self {
        Self::new(&[])
    }
}

fn read_entry(reader: &mut Reader, previous: &mut (u32, u32)) -> Result<(u32, u32)> {
    let instruction = reader.unsigned()?.saturating_add(previous.0.into());
    let line = reader.signed()?.saturating_add(previous.1.into());
    *previous = (reader.fit(instruction)?, reader.fit(line)?);
    Ok(*previous)
}
