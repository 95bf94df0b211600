//! The listing of a module.

use std::collections::BTreeSet;
use std::io::{Result, Write};

use crate::bytecode::opcode::OperandKind;
use crate::bytecode::{Function, Instruction, Module, Opcode, Variable};
use crate::library::Builtin;
use crate::text::escape;
use crate::{Datum, Program};

/// The most characters of a name or a source line that a listing shows.
const LONGEST_TEXT: usize = 100;

fn clipped(text: &str) -> String {
    match text.char_indices().nth(LONGEST_TEXT) {
        Some((end, _)) => format!("{}…", escape(&text[..end])),
        None => escape(text).into(),
    }
}

/// What is needed to name the instructions of a module.
pub(crate) struct Names<'a> {
    module: &'a Module,
    constants: Vec<String>,
    layouts: Vec<Layout>,
}

struct Layout {
    code: Vec<Instruction>,
    /// Each instruction's offset in bytes, and then the length of the code.
    offsets: Vec<usize>,
    /// The instructions that jumps lead to, in order. A label's number is its place here.
    targets: Vec<u32>,
}

impl Layout {
    fn of(function: &Function) -> Self {
        let code: Vec<_> = function.code.iter().collect();
        let jumps = code.iter().filter(|instruction| instruction.opcode.has_target());
        let targets: BTreeSet<u32> = jumps.map(|jump| jump.operand).collect();
        Self {
            code,
            offsets: function.code.offsets().collect(),
            targets: targets.into_iter().collect(),
        }
    }

    fn label(&self, instruction: u32) -> Option<String> {
        self.targets.binary_search(&instruction).ok().map(|number| format!("L{number}"))
    }
}

impl<'a> Names<'a> {
    pub fn new(module: &'a Module) -> Self {
        let constants = module.constants.iter().map(|c| Datum::new(c.into()).to_string()).collect();
        Self { module, constants, layouts: module.functions.iter().map(Layout::of).collect() }
    }

    pub fn offset(&self, function: usize, index: usize) -> usize {
        self.layouts[function].offsets[index]
    }

    /// The mnemonic and the operand, with what the operand stands for.
    pub fn instruction(&self, function: usize, index: usize) -> String {
        let code = &self.module.functions[function];
        let Instruction { opcode, operand } = self.layouts[function].code[index];
        let resolved = |name: &str| match name {
            "" => operand.to_string(),
            name => format!("{operand} ({})", clipped(name)),
        };
        let operand = match opcode.entry().operand {
            OperandKind::Nothing => return opcode.entry().mnemonic.into(),
            OperandKind::Immediate => (operand as i32).to_string(),
            OperandKind::Count => operand.to_string(),
            OperandKind::Constant => resolved(&self.constants[operand as usize]),
            OperandKind::Slot => resolved(&code.slots[operand as usize].name),
            OperandKind::Global => resolved(&self.module.globals[operand as usize].name),
            OperandKind::Function => resolved(&self.module.functions[operand as usize].name),
            OperandKind::Builtin => resolved(Builtin::numbered(operand).map_or("", Builtin::name)),
            OperandKind::Target => self.layouts[function].label(operand).unwrap_or_default(),
        };
        format!("{:<14} {operand}", opcode.entry().mnemonic)
    }
}

/// A function's name, or a stand-in where it has none.
pub(crate) fn function_name(module: &Module, index: usize) -> String {
    match &*module.functions[index].name {
        "" if index == 0 => "the top level".into(),
        "" => format!("function {index}"),
        name => clipped(name),
    }
}

pub(crate) fn write(program: &Program, source: &[&str], out: &mut dyn Write) -> Result<()> {
    let (module, bytes) = (&program.module, program.to_bytes());
    let names = Names::new(module);
    let checksum = crc32fast::hash(&bytes[..bytes.len() - 4]);
    let (version, len) = (program.version, bytes.len());
    writeln!(out, "hlc bytecode, format version {version}, {len} bytes, checksum {checksum:08x}")?;
    if module.files.is_empty() {
        writeln!(out, "stripped: no names or lines")?;
    }
    module.files.iter().try_for_each(|name| writeln!(out, "source: {}", clipped(name)))?;

    writeln!(out, "\nconstants: {}", module.constants.len())?;
    for (index, (constant, text)) in module.constants.iter().zip(&names.constants).enumerate() {
        let kind =
            if constant.is_text() { "string".into() } else { constant.type_of().to_string() };
        writeln!(out, "{index:>6}  {kind:<6} {text}")?;
    }
    writeln!(out, "\nglobals: {}", module.globals.len())?;
    write_variables(&module.globals, out)?;
    for index in 0..module.functions.len() {
        write_function(&names, index, source, out)?;
    }
    write_legend(module, out)
}

fn write_variables(variables: &[Variable], out: &mut dyn Write) -> Result<()> {
    variables.iter().enumerate().try_for_each(|(index, Variable { name, holds })| {
        writeln!(out, "{}", format!("{index:>6}  {holds:<6} {}", clipped(name)).trim_end())
    })
}

fn write_function(names: &Names, index: usize, source: &[&str], out: &mut dyn Write) -> Result<()> {
    let (function, layout) = (&names.module.functions[index], &names.layouts[index]);
    let parameters = function.slots[..function.parameters as usize].iter();
    let parameters: Vec<_> = parameters.map(|slot| slot.holds.to_string()).collect();
    let signature =
        format!("{}({}) → {}", clipped(&function.name), parameters.join(", "), function.result);
    let title = if index == 0 { "the top level" } else { &signature };
    writeln!(out, "\nfunction {index}: {title}, {} bytes", layout.offsets[layout.code.len()])?;
    if !function.slots.is_empty() {
        writeln!(out, "  slots:")?;
        write_variables(&function.slots, out)?;
    }
    let source = if function.file == 0 { source } else { &[] };
    let mut lines = function.lines.iter().peekable();
    for at in 0..layout.code.len() {
        if let Some((_, line)) = lines.next_if(|entry| entry.0 as usize == at) {
            match source.get((line as usize).wrapping_sub(1)) {
                Some(text) => writeln!(out, "  ; line {line}: {}", clipped(text.trim()))?,
                None => writeln!(out, "  ; line {line}")?,
            }
        }
        let label = layout.label(at as u32).map(|label| label + ":").unwrap_or_default();
        writeln!(out, "  {label:<6}{:04}  {}", layout.offsets[at], names.instruction(index, at))?;
    }
    Ok(())
}

/// Explains the opcodes and built-ins that the module uses.
fn write_legend(module: &Module, out: &mut dyn Write) -> Result<()> {
    let code = || module.functions.iter().flat_map(|function| function.code.iter());
    let opcodes: BTreeSet<u8> = code().map(|instruction| instruction.opcode as u8).collect();
    let builtins: BTreeSet<u32> =
        code().filter(|each| each.opcode == Opcode::Builtin).map(|each| each.operand).collect();
    writeln!(out, "\nlegend: [what is popped → what is pushed], with the top last")?;
    let mut explain = |name: &str, effect: String, meaning: &str| {
        writeln!(out, "  {name:<14} [{effect}] {meaning}")
    };
    for opcode in Opcode::ALL.iter().filter(|opcode| opcodes.contains(&(**opcode as u8))) {
        let entry = opcode.entry();
        explain(entry.mnemonic, entry.effect.describe(), entry.meaning)?;
    }
    for builtin in builtins.into_iter().filter_map(Builtin::numbered) {
        explain(builtin.name(), builtin.describe_effect(), &builtin.meaning())?;
    }
    Ok(())
}
