//! The front ends. Each folder is one language, and none uses another.

pub(crate) mod depth;
mod mistakes;
mod scope;
pub(crate) mod syntax;
mod tree;

// Each of these is registered in `languages!` below, and its built-ins in the machine's `library`.
mod generator;
mod gp;
mod hl;
mod hoverfly;
mod pop11;

use std::path::Path;

use crate::diagnostic::{Diagnostic, MAX_ERRORS};
use crate::ir::Code;
use crate::source::{Source, Span};

macro_rules! languages {
    ($($(#[$attribute:meta])* $variant:ident in $module:ident: $summary:literal;)*) => {
        /// A language that `hlc` compiles.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Language {
            $($(#[$attribute])* #[doc = $summary] $variant),*
        }

        impl Language {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn definition(self) -> &'static Definition {
                match self {
                    $(Self::$variant => &$module::DEFINITION),*
                }
            }
        }
    };
}

languages! {
    #[default]
    Hl in hl: "HL: exact arithmetic on integers and polynomials.";
    Generator in generator: "Generator: ranges mapped through 32-bit arithmetic.";
    Hoverfly in hoverfly: "hoverfly: one assignment a line, with computed jumps.";
    Gp in gp: "GP: the operators of PARI/GP, and some of its functions.";
    Pop11 in pop11: "Pop-11: arithmetic on an open stack.";
}

impl Language {
    /// The language that a file's extension stands for, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?;
        Self::ALL.iter().copied().find(|each| {
            each.definition().extensions.iter().any(|it| extension.eq_ignore_ascii_case(it))
        })
    }

    pub(crate) fn front_end(self) -> Box<dyn FrontEnd> {
        (self.definition().front_end)()
    }
}

/// What the commands need to know of a language.
pub(crate) struct Definition {
    /// For `--lang`.
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    pub front_end: fn() -> Box<dyn FrontEnd>,
    /// The pieces of a text that are coloured at the prompt.
    pub highlight: fn(&str) -> Vec<(Span, syntax::Class)>,
    /// What starts a comment that runs to the end of the line.
    pub comment: &'static str,
    /// What must follow an input of the prompt before another can, in a file.
    pub terminator: &'static str,
    pub keywords: &'static [&'static str],
    /// How each built-in is called, and what it gives.
    pub built_ins: fn() -> Vec<(&'static str, &'static str)>,
}

/// A language's compiler. It remembers what the sources so far have declared.
pub(crate) trait FrontEnd: Send + Sync {
    fn lower(&mut self, unit: &mut Unit);

    fn duplicate(&self) -> Box<dyn FrontEnd>;

    /// What a user at the prompt can name.
    fn declarations(&self) -> Vec<Declaration> {
        Vec::new()
    }

    /// What a user at the prompt should be told about the last source.
    fn notes(&self) -> &[String] {
        &[]
    }
}

pub(crate) struct Declaration {
    pub name: String,
    /// As the language would write it, such as `int n`.
    pub description: String,
    /// Where its value is, if it is a variable.
    pub global: Option<u32>,
}

/// One source on its way to the IR.
pub(crate) struct Unit<'a> {
    pub source: &'a Source,
    pub code: &'a mut Code,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// How deep the walk is in nesting that the tokens do not show, such as `2^2^2`.
    depth: usize,
}

impl<'a> Unit<'a> {
    pub fn new(
        source: &'a Source,
        code: &'a mut Code,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Self { source, code, diagnostics, depth: 0 }
    }

    /// The same compile, for another of its sources.
    pub fn within<'b>(&'b mut self, source: &'b Source) -> Unit<'b> {
        Unit::new(source, self.code, self.diagnostics)
    }

    /// Goes a level deeper, unless that is too deep. [`Unit::ascend`] comes back.
    #[must_use]
    pub fn descend(&mut self, span: Span) -> bool {
        let fits = depth::allows(self.depth + 1);
        match fits {
            true => self.depth += 1,
            false if !self.has_enough_errors() => {
                self.diagnostics.push(mistakes::too_deep(self.source, span))
            }
            false => {}
        }
        fits
    }

    pub fn ascend(&mut self) {
        self.depth -= 1;
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// Reports an error, which the caller can go on to describe.
    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        // The last place is scratch, for the errors that are too many to keep.
        self.diagnostics.truncate(2 * MAX_ERRORS);
        self.diagnostics.push_mut(Diagnostic::new(self.source, span, message))
    }

    /// Takes in errors that matter more than those so far.
    pub fn report_first(&mut self, diagnostics: Vec<Diagnostic>) {
        self.diagnostics.splice(0..0, diagnostics);
    }

    /// Whether more errors would go unreported, so that costly hints can be skipped.
    pub fn has_enough_errors(&self) -> bool {
        self.diagnostics.len() >= MAX_ERRORS
    }
}

/// The name in a usage such as `coeff(p, n)`.
fn name_in(usage: &str) -> &str {
    usage.split_once('(').map_or(usage, |(name, _)| name)
}

/// One of the machine's built-ins, by name. A wrong name does not compile.
macro_rules! builtin {
    ($name:expr) => {
        const { hlc_vm::bytecode::Builtin::named($name).expect("no built-in has this name") }
    };
}
use builtin;
