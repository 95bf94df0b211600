//! The intermediate form that every front end lowers to: typed stack code with labels and spans.
//!
//! A front end checks its program and writes it through a [`Code`]. Constant folding, the constant
//! pool, dead code and the line table are dealt with here, once for all languages.

mod code;

use std::path::PathBuf;

use hlc_vm::bytecode::{Constant, Function, Module, Type, Variable};
use hlc_vm::{BytecodeError, Program};
use rustc_hash::FxHashMap;

pub(crate) use code::{Code, Label, Place};

use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub optimize: bool,
    /// Keep each instruction's span, so that a run-time error can be underlined.
    pub spans: bool,
    /// Record each node of each expression, and make its value observable.
    pub nodes: bool,
    /// The source is an input of the REPL: names may be declared again, and `ans` is kept.
    pub interactive: bool,
    /// Record what each name is, for an editor.
    pub symbols: bool,
    /// Where imports are looked for: beside the program, and in its library.
    pub program_folder: Option<PathBuf>,
    pub library_folder: Option<PathBuf>,
    /// What an editor has open. An import takes the text from here, and not from the file.
    pub open_files: Vec<Source>,
}

impl Settings {
    /// Whether an expression may stand alone, in a language whose programs have no use for that.
    pub fn allows_bare_expressions(&self) -> bool {
        self.interactive || self.nodes
    }
}

/// A node of an expression. Its children are the nodes whose spans lie within its own.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub span: Span,
    pub role: Role,
    /// Its type, in the language's own words.
    pub type_name: &'static str,
    /// Its value is a list, whose items are the node's results.
    pub is_list: bool,
    /// The function, and the instruction after which the node's value is on top of the stack.
    pub probe: (usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A literal or a name.
    Operand,
    /// One operand that is written in several parts, such as `3x^2`. It is never taken apart.
    Compound,
    /// An operator, and where it is written.
    Operator(Span),
    /// A product that is written without its `*`.
    Juxtaposition,
    /// A call or a bracketed form, and where its name is written.
    Call(Span),
    /// Items in brackets.
    List,
    /// Parentheses.
    Group,
}

impl Role {
    pub fn is_operator(self) -> bool {
        matches!(self, Self::Operator(_) | Self::Juxtaposition)
    }
}

/// The index of a function in its module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FunctionId(u32);

const TOP_LEVEL: FunctionId = FunctionId(0);

/// A program, and what only its compiler knows about it.
pub(crate) struct Compiled {
    pub program: Program,
    /// For each function, its source and each instruction's span, if the settings ask for them.
    pub spans: Vec<(Source, Vec<Span>)>,
    pub nodes: Vec<Node>,
    pub warnings: Vec<Diagnostic>,
}

impl Compiled {
    pub fn locate(&self, function: usize, instruction: usize) -> Option<(&Source, Span)> {
        let (source, spans) = self.spans.get(function)?;
        Some((source, *spans.get(instruction)?))
    }
}

impl From<Program> for Compiled {
    fn from(program: Program) -> Self {
        Self { program, spans: Vec::new(), nodes: Vec::new(), warnings: Vec::new() }
    }
}

/// A module in the making.
#[derive(Clone)]
pub(crate) struct Builder {
    settings: Settings,
    module: Module,
    /// Where each constant is, unless equal ones are kept apart.
    pool: Option<FxHashMap<Constant, u32>>,
    spans: Vec<(Source, Vec<Span>)>,
    nodes: Vec<Node>,
}

impl Builder {
    pub fn new(settings: Settings) -> Self {
        let mut module = Module::default();
        module.functions.push(Function::default());
        Self {
            settings,
            module,
            pool: Some(FxHashMap::default()),
            spans: Vec::new(),
            nodes: Vec::new(),
        }
    }

    pub fn finish(self) -> Result<Compiled, BytecodeError> {
        Ok(Compiled { spans: self.spans, nodes: self.nodes, ..Program::new(self.module)?.into() })
    }

    fn add_global(&mut self, name: &str, holds: Type) -> u32 {
        self.module.globals.push(Variable::new(name, holds));
        self.module.globals.len() as u32 - 1
    }

    fn add_constant(&mut self, constant: Constant) -> u32 {
        let mut add = |constant: &Constant| {
            self.module.constants.push(constant.clone());
            self.module.constants.len() as u32 - 1
        };
        match &mut self.pool {
            Some(pool) => *pool.entry(constant).or_insert_with_key(add),
            None => add(&constant),
        }
    }

    fn add_file(&mut self, source: &Source) -> u32 {
        let name = source.stored_name();
        let files = &mut self.module.files;
        let known = files.iter().position(|file| **file == *name);
        known.unwrap_or_else(|| {
            files.push(name.into());
            files.len() - 1
        }) as u32
    }
}
