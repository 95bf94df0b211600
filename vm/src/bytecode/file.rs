//! The `.hlb` file.

use super::wire::{Reader, Result, Writer};
use super::{BytecodeError, Constant, Function, Instructions, LineTable, Module, Type, Variable};

pub(crate) const MAGIC: &[u8; 4] = b"\x7fHLB";
pub(crate) const LATEST_VERSION: u16 = 3;
const HEADER_LEN: usize = 6;

pub(crate) fn encode(module: &Module, version: u16) -> Vec<u8> {
    let mut out = Writer([&MAGIC[..], &version.to_le_bytes()].concat());
    let write_type = |out: &mut Writer, variable: &Variable| out.0.push(variable.holds as u8);
    out.list(&module.constants, |out, constant| out.0.extend(constant.bytes()));
    out.list(&module.globals, write_type);
    out.list(&module.functions, |out, function| {
        out.unsigned(function.parameters.into());
        out.list(&function.slots, write_type);
        out.0.push(function.result as u8);
        out.0.extend(function.code.bytes());
    });
    out.list(&module.files, |out, name| out.text(name));
    if !module.files.is_empty() {
        write_names_and_lines(&mut out, module);
    }
    let checksum = crc32fast::hash(&out.0);
    out.0.extend(checksum.to_le_bytes());
    out.0
}

fn write_names_and_lines(out: &mut Writer, module: &Module) {
    module.globals.iter().for_each(|global| out.text(&global.name));
    for function in &module.functions {
        out.text(&function.name);
        out.unsigned(function.file.into());
        function.slots.iter().for_each(|slot| out.text(&slot.name));
        out.0.extend(function.lines.bytes());
    }
}

/// The module, and the version of its format.
pub(crate) fn decode(bytes: &[u8]) -> Result<(Module, u16)> {
    let (contents, version) = checked_contents(bytes)?;
    let mut reader = Reader::new(contents, HEADER_LEN);
    let mut module = Module {
        constants: reader.list(Constant::read)?,
        globals: reader.list(read_variable)?,
        functions: reader.list(read_function)?,
        files: reader.list(|reader| reader.text().map(Box::from))?,
    };
    if !module.files.is_empty() {
        read_names_and_lines(&mut reader, &mut module)?;
    }
    match reader.rest().len() {
        0 => Ok((module, version)),
        len => {
            Err(reader.invalid(format_args!("{len} bytes are left over after the last section")))
        }
    }
}

/// All but the checksum, and the version, once those and the magic number are found to be right.
fn checked_contents(bytes: &[u8]) -> Result<(&[u8], u16)> {
    if !bytes.starts_with(&MAGIC[..bytes.len().min(MAGIC.len())]) {
        return Err(BytecodeError::NotBytecode);
    }
    let (contents, checksum) = bytes.split_last_chunk().ok_or(BytecodeError::Damaged)?;
    let &[.., low, high] = contents.first_chunk::<HEADER_LEN>().ok_or(BytecodeError::Damaged)?;
    match u16::from_le_bytes([low, high]) {
        // A later format may be summed differently, so the version is looked at first.
        version if version > LATEST_VERSION => Err(BytecodeError::NewerVersion(version)),
        _ if crc32fast::hash(contents) != u32::from_le_bytes(*checksum) => {
            Err(BytecodeError::Damaged)
        }
        0 => Err(BytecodeError::Invalid("there is no format version 0".into())),
        version => Ok((contents, version)),
    }
}

fn read_type(reader: &mut Reader) -> Result<Type> {
    let byte = reader.byte()?;
    let found = Type::ALL.get(usize::from(byte)).copied();
    found.ok_or_else(|| reader.invalid(format_args!("{byte} is not a type")))
}

fn read_variable(reader: &mut Reader) -> Result<Variable> {
    Ok(Variable::new("", read_type(reader)?))
}

fn read_function(reader: &mut Reader) -> Result<Function> {
    Ok(Function {
        parameters: reader.index()?,
        slots: reader.list(read_variable)?,
        result: read_type(reader)?,
        code: Instructions::read(reader)?,
        ..Function::default()
    })
}

fn read_names_and_lines(reader: &mut Reader, module: &mut Module) -> Result<()> {
    for global in &mut module.globals {
        global.name = reader.text()?.into();
    }
    for function in &mut module.functions {
        function.name = reader.text()?.into();
        function.file = reader.index()?;
        for slot in &mut function.slots {
            slot.name = reader.text()?.into();
        }
        function.lines = LineTable::read(reader)?;
    }
    Ok(())
}
