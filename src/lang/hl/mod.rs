//! HL. `docs/language.md` defines it.
//!
//! The folders are its stages. `syntax` parses a statement, with `recovery` to get past mistakes. `lowering` checks it and
//! writes its IR, and `warnings` looks at it on the way. `format` lays a source out afresh.

mod format;
mod lowering;
mod recovery;
mod syntax;
mod warnings;

use rustc_hash::FxHashSet;

use super::symbols::SymbolId;
use super::syntax::{Nesting, Token as _};
use super::{Declaration, Definition, FrontEnd, Unit};
use crate::source::Span;
use lowering::scope::{Globals, Locals};
use lowering::{built_ins, loops};
use recovery::closers;
use syntax::ast::{Tree, Type};
use syntax::lexer::Token;
use syntax::{ast, keywords, lexer, parser};

pub(super) static DEFINITION: Definition = Definition {
    name: "hl",
    extensions: &["hl"],
    front_end: || Box::new(Globals::default()),
    highlight: keywords::highlight,
    comment: "//",
    terminator: ";",
    keywords: lexer::KEYWORDS,
    built_ins: built_ins::summaries,
    explain: built_ins::explain,
    continues: warnings::continues,
    format: Some(format::format),
    ..Definition::PLAIN
};

impl Globals {
    fn lower_file(&mut self, unit: &mut Unit) {
        let source = unit.source;
        let parser::Preview { signatures, unclosed } = parser::preview(source);
        let mut state = State { unclosed: unclosed.clone(), ..State::default() };
        for signature in signatures {
            match signature {
                Ok(signature) => self.declare_function(&signature, unit),
                Err(name) => _ = state.doubtful.insert(source.slice(name)),
            }
        }
        let syntax_errors = parser::parse(source, &unclosed, |tree, statement| {
            let (state, quotients) = (&mut state, Default::default());
            Lowering { tree, unit, globals: self, state, quotients }.statement(statement);
        });
        unit.report_first(syntax_errors);
    }
}

impl FrontEnd for Globals {
    fn lower(&mut self, unit: &mut Unit) {
        self.start_source(unit);
        self.lower_file(unit);
    }

    fn duplicate(&self) -> Box<dyn FrontEnd> {
        Box::new(self.clone())
    }

    fn notes(&self) -> &[String] {
        &self.notes
    }

    fn declarations(&self) -> Vec<Declaration> {
        self.describe()
    }
}

/// What is known at some point of one source.
#[derive(Default)]
struct State<'s> {
    locals: Locals<'s>,
    /// The loops around this point, from the outermost in.
    loops: Vec<loops::Loop<'s>>,
    /// How many comprehensions this point is in the item of.
    comprehensions: usize,
    /// Inside a function: its name.
    function: Option<&'s str>,
    /// Inside a function: its declared result type, if it has one.
    result: Option<Option<Type>>,
    /// Names that a statement with a syntax error may have meant to declare.
    doubtful: FxHashSet<&'s str>,
    /// A syntax error has swallowed part of a block, so further checks would only mislead.
    is_lost: bool,
    /// The blocks whose ends had to be guessed.
    unclosed: Vec<closers::Missing>,
    /// For an editor: the locals whose blocks have ended, at a place that is not known yet.
    out_of_scope: Vec<SymbolId>,
    /// Room for the operators of a chain, kept between expressions.
    chain: Vec<ast::ExprId>,
}

/// The walk over one top-level statement.
struct Lowering<'a, 's> {
    tree: &'a Tree,
    unit: &'a mut Unit<'s>,
    globals: &'a mut Globals,
    state: &'a mut State<'s>,
    quotients: warnings::Quotients,
}

impl Lowering<'_, '_> {
    /// Whether this may belong outside all blocks, though a missing closer has left it inside one.
    fn may_be_top_level(&self, span: Span) -> bool {
        self.state.unclosed.iter().any(|missing| missing.is_unsure_of(span.start))
    }

    /// Takes note of what a syntax error made the parser skip.
    fn skipped(&mut self, span: Span) {
        self.warn_of_comments_in(span);
        for (token, at) in keywords::tokens(self.unit.source.text(), span) {
            match (token, token.nesting()) {
                (Token::Name, _) => _ = self.state.doubtful.insert(self.unit.text(at)),
                (_, Nesting::Opens("fi" | "od" | "nuf") | Nesting::Closes("fi" | "od" | "nuf")) => {
                    self.state.is_lost = true;
                }
                _ => {}
            }
        }
    }
}
