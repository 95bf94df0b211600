//! hoverfly. `docs/hoverfly.md` defines it.
//!
//! The program is the top level, and each file that it imports is a function.

mod assignment;
mod ast;
mod expression;
mod file;
mod imports;
mod jumps;
mod lexer;
mod numbers;

use super::{Definition, FrontEnd, Unit, syntax};
use crate::ir::Place;
use imports::Imports;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/hoverfly.rs"
);

pub(super) static DEFINITION: Definition = Definition {
    name: "hoverfly",
    extensions: &["hf", "fly"],
    front_end: || Box::new(Hoverfly::default()),
    highlight: syntax::highlight::<lexer::Token>,
    comment: "::",
    ..Definition::PLAIN
};

#[derive(Clone, Default)]
struct Hoverfly {
    /// At the prompt, the object that keeps the numbers from one input to the next.
    kept_numbers: Option<Place>,
}

impl FrontEnd for Hoverfly {
    fn lower(&mut self, unit: &mut Unit) {
        let mut imports = Imports::default();
        file::lower(unit, &mut imports, Some(&mut self.kept_numbers));
        while let Some((function, source)) = imports.next_unwritten() {
            unit.code.begin_function(
                function,
                file_stem(source.name()),
                0,
                hlc_vm::bytecode::Type::Any,
            );
            unit.code.set_source(&source);
            file::lower(&mut unit.within(&source), &mut imports, None);
            unit.code.end_function(Default::default());
        }
    }

    fn duplicate(&self) -> Box<dyn FrontEnd> {
        Box::new(self.clone())
    }
}

fn file_stem(path: &str) -> &str {
    std::path::Path::new(path).file_stem().and_then(|stem| stem.to_str()).unwrap_or(path)
}
