//! The front ends. Each folder is one language, and none uses another.

pub(crate) mod depth;
mod mistakes;
mod scope;
pub(crate) mod symbols;
pub(crate) mod syntax;
mod tree;
mod unit;

// Each of these is registered in `languages!` below, and its built-ins in the machine's `library`.
mod generator;
mod gp;
mod hl;
mod hoverfly;
mod pop11;

use std::path::Path;

pub(crate) use unit::{Findings, Unit};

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

    /// By its name for `--lang`.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|each| each.definition().name == name)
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
    /// The same for those of one name, with their types where the language has types.
    pub explain: fn(&str) -> Vec<(String, &'static str)>,
    /// What to tell a user of another language who has tried a name that this one has.
    pub offer: fn(&str) -> Option<String>,
    /// Whether a line at the prompt is the rest of the input before it, which was whole already.
    pub continues: fn(&str, &str) -> Continues,
    pub format: Option<Format>,
}

/// Lays out a source that has no errors, but for what is [pinned](Findings::pinned) at these offsets.
pub(crate) type Format = fn(&Source, &[u32]) -> String;

impl Definition {
    /// For the fields that a language has no use for.
    const PLAIN: Self = Self {
        name: "",
        extensions: &[],
        front_end: || unreachable!("every language has its own"),
        highlight: |_| Vec::new(),
        comment: "",
        terminator: "",
        keywords: &[],
        built_ins: Vec::new,
        explain: |_| Vec::new(),
        offer: |_| None,
        continues: |_, _| Continues::No,
        format: None,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Continues {
    No,
    /// It does if the two were pasted together.
    Perhaps,
    Surely,
}

/// What to write in place of a `/` that truncates a polyn's coefficients.
pub(crate) const FOR_TRUNCATED_POLYNS: &str = "evaluate before you divide, as in `p[n]/2`; write \
    `quo(a, b)` if this is meant; or use `--lang gp` for fractions";

/// A hint for an unknown name, if another language has it.
fn offered_elsewhere(name: &str) -> Option<String> {
    Language::ALL.iter().find_map(|language| (language.definition().offer)(name))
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

/// The name in a usage such as `coeff(p, n)`.
pub(crate) fn name_in(usage: &str) -> &str {
    usage.split_once('(').map_or(usage, |(name, _)| name)
}

/// The usage and the help of each built-in that has this name.
fn called(name: &str, all: Vec<(&str, &'static str)>) -> Vec<(String, &'static str)> {
    all.into_iter().filter(|each| name_in(each.0) == name).map(|it| (it.0.into(), it.1)).collect()
}

/// One of the machine's built-ins, by name. A wrong name does not compile.
macro_rules! builtin {
    ($name:expr) => {
        const { hlc_vm::bytecode::Builtin::named($name).expect("no built-in has this name") }
    };
}
use builtin;
