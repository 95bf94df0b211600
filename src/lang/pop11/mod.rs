//! Pop-11. `docs/pop11.md` says how much of it.

mod ast;
mod built_ins;
mod control;
mod expression;
mod lexer;
mod operands;
mod procedures;
mod stack;
mod variables;

use rustc_hash::{FxHashMap, FxHashSet};

use super::scope::Globals;
use super::{Declaration, Definition, FrontEnd, Unit, syntax};
use crate::ir::FunctionId;
use ast::Tree;
use lexer::Token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/pop11.rs"
);

pub(super) static DEFINITION: Definition = Definition {
    name: "pop11",
    extensions: &["p"],
    front_end: || Box::new(Pop11::default()),
    highlight: syntax::highlight::<Token>,
    comment: ";;;",
    terminator: ";",
    keywords: lexer::KEYWORDS,
    built_ins: built_ins::summaries,
    explain: |name| super::called(name, built_ins::summaries()),
    ..Definition::PLAIN
};

#[derive(Clone, Default)]
struct Pop11 {
    globals: Globals,
    /// The functions that stand for built-ins as values, once they are written.
    helpers: FxHashMap<&'static str, FunctionId>,
}

impl FrontEnd for Pop11 {
    fn lower(&mut self, unit: &mut Unit) {
        let (source, mut tree) = (unit.source, Tree::default());
        let (program, errors) = syntax::parse(
            source,
            || operands::tokens(source),
            |errors, stream| grammar::ProgramParser::new().parse(&mut tree, errors, stream),
        );
        // What a syntax error has skipped may have declared names.
        if !errors.is_empty() {
            return unit.report_first(errors);
        }
        // `==` tells equal strings and numbers apart, and at the prompt it may yet come.
        if unit.code.settings().interactive || source.text().contains("==") {
            unit.code.preserve_identity();
        }
        let declared = variables::declared_in(&tree, source);
        let mut lowering =
            Lowering { tree: &tree, unit, session: self, declared, held: 0, procedure: None };
        lowering.block(&program.unwrap_or_default());
        lowering.flush(source.end());
    }

    fn duplicate(&self) -> Box<dyn FrontEnd> {
        Box::new(self.clone())
    }

    fn declarations(&self) -> Vec<Declaration> {
        self.globals.describe()
    }
}

/// The walk over one source.
struct Lowering<'a, 's> {
    tree: &'a Tree,
    unit: &'a mut Unit<'s>,
    session: &'a mut Pop11,
    /// The names that some part of the source declares or assigns to.
    declared: FxHashSet<&'s str>,
    /// See `stack.rs`.
    held: u32,
    procedure: Option<procedures::Context<'s>>,
}
