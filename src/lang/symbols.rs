//! What the names in a source stand for, as an editor asks it. A front end records them while it
//! lowers the source, so they follow the very rules that the program does.

use crate::source::{Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Function,
    Global,
    Parameter,
    Local,
}

/// Something that a program declares.
pub(crate) struct Symbol {
    pub kind: Kind,
    /// As the language would write it, such as `int n`.
    pub description: String,
    pub source: Source,
    pub name: Span,
    /// The whole declaration.
    pub extent: Span,
    /// Where in its source it can be named.
    pub scope: Span,
}

impl Symbol {
    pub fn text(&self) -> &str {
        self.source.slice(self.name)
    }

    pub fn is_top_level(&self) -> bool {
        matches!(self.kind, Kind::Function | Kind::Global)
    }
}

/// An index into [`Symbols::all`].
pub(crate) type SymbolId = u32;

#[derive(Default)]
pub(crate) struct Symbols {
    /// In the order in which they were met, from every source.
    pub all: Vec<Symbol>,
    /// Where the program's own source declares or uses each, by the start of the name.
    pub mentions: rustc_hash::FxHashMap<u32, SymbolId>,
}

impl Symbols {
    /// Those that can be named at a place in the program's own source, the innermost first.
    pub fn visible(&self, program: &Source, offset: u32) -> impl Iterator<Item = &Symbol> {
        self.all.iter().rev().filter(move |symbol| match symbol.source.is(program) {
            true => symbol.scope.touches(offset),
            false => symbol.is_top_level(),
        })
    }

    pub fn mentioned_at(&self, name: Span) -> Option<&Symbol> {
        self.mentions.get(&name.start).map(|&id| &self.all[id as usize])
    }
}
