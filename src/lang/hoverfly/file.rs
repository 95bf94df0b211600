//! Lowers one file: its flags, and then its statements.

use std::collections::BTreeMap;

use hlc_vm::bytecode::Opcode;

use super::ast::{Expr, ExprId, Line, Prefix, Tree};
use super::imports::Imports;
use super::jumps::{Counter, Jumps};
use super::lexer::Token;
use super::numbers::Numbers;
use crate::ir::{FunctionId, Place};
use crate::lang::{Unit, builtin, syntax};
use crate::source::Span;

/// What `!0` is unless the file defines it. Assigning it to `#0` ends the file.
const DEFAULT_EXIT: i64 = -2;

pub(super) struct Lowering<'a, 's> {
    pub tree: &'a Tree,
    pub unit: &'a mut Unit<'s>,
    pub flags: BTreeMap<i64, i64>,
    /// The function that looks a flag up by a computed name, once something needs it.
    pub flag_lookup: Option<FunctionId>,
    pub numbers: Numbers,
    pub jumps: Jumps,
    pub counter: Counter,
}

/// `kept_numbers` is given for the program itself, and not for what it imports.
pub(super) fn lower(
    unit: &mut Unit,
    imports: &mut Imports,
    kept_numbers: Option<&mut Option<Place>>,
) {
    let (source, mut tree) = (unit.source, Tree::default());
    let tokens = || syntax::lex::<Token>(source.text(), syntax::body(source));
    let (lines, errors) = syntax::parse(source, tokens, |errors, stream| {
        super::grammar::ProgramParser::new().parse(&mut tree, errors, stream)
    });
    unit.report_first(errors);

    let (flags, jumps) = (BTreeMap::new(), Jumps::new(unit.code));
    let mut lowering = Lowering {
        tree: &tree,
        unit,
        flags,
        flag_lookup: None,
        numbers: Numbers::default(),
        jumps,
        counter: Counter::Fixed(0),
    };
    let statements = lowering.take_flags(lines.unwrap_or_default());
    let is_import = kept_numbers.is_none();
    lowering.jumps.label_statements(statements.len(), lowering.unit.code);
    lowering.open_numbers(kept_numbers);
    let moving = lowering.lines_that_may_move_the_counter();
    for (index, statement) in statements.into_iter().enumerate() {
        let span = statement.first_span(&tree);
        let may_move = !moving.is_empty() && moving.contains(&source.line_at(span.start).0);
        lowering.begin_statement(index, may_move, span);
        lowering.statement(statement, imports);
        lowering.end_statement(span);
    }
    lowering.finish_jumps();
    if is_import {
        lowering.close_numbers();
    }
}

impl Lowering<'_, '_> {
    /// Defines the flags, and returns the other lines.
    fn take_flags(&mut self, lines: Vec<Line>) -> Vec<Line> {
        let (mut statements, mut flags) = (Vec::new(), BTreeMap::from([(0, DEFAULT_EXIT)]));
        for line in lines {
            let Line::Alone(id) = line else {
                statements.push(line);
                continue;
            };
            match self.tree[id].kind {
                Expr::Prefixed(Prefix::Flag, name) if self.only_reads_flag(name) => {
                    statements.push(line)
                }
                Expr::Prefixed(Prefix::Flag, name) => match self.literal_value(name) {
                    Some(name) => _ = flags.insert(name, statements.len() as i64 - 1),
                    None => {
                        _ = self.unit.error(
                            self.tree[name].span,
                            "a flag is defined by a constant of 64 bits, as in `!1`",
                        )
                    }
                },
                _ => statements.push(line),
            }
        }
        self.flags = flags;
        statements
    }

    /// hoverfly takes `!(#1)` and `!1 0` for lines that read a flag, and not for definitions.
    fn only_reads_flag(&self, name: ExprId) -> bool {
        match (self.tree[name].kind, self.literal_value(name)) {
            (Expr::Group(_), None) => true,
            _ => syntax::lex::<Token>(self.unit.source.text(), self.tree[name].span).any(
                |(token, at)| token == Token::Integer && self.unit.text(at).contains([' ', '\t']),
            ),
        }
    }

    fn statement(&mut self, line: Line, imports: &mut Imports) {
        match line {
            Line::Assign(assignment) => _ = self.assignment(assignment, None),
            Line::Import(span) => {
                if let Some(function) = imports.function(span, self.unit) {
                    self.unit.code.call(function, span);
                    self.unit.code.pop(1, span);
                }
            }
            Line::Alone(value) if self.unit.code.settings().allows_bare_expressions() => {
                self.expression(value);
                self.unit.code.emit(builtin!("echo"), self.tree[value].span);
            }
            Line::Alone(value) => {
                self.expression(value);
                self.unit.code.pop(1, self.tree[value].span);
            }
        }
    }

    /// Compares the int in `key` with the sorted `keys` by halving. It runs `found` for the one that
    /// is equal, which must not come back, and goes on if none is.
    pub(super) fn search(
        &mut self,
        key: Place,
        keys: &[i64],
        span: Span,
        found: &mut dyn FnMut(&mut Self, i64),
    ) {
        let missing = self.unit.code.label();
        let mut pending = vec![(keys, None)];
        while let Some((keys, entry)) = pending.pop() {
            let code = &mut *self.unit.code;
            entry.inspect(|&entry| code.place(entry));
            let Some(&pivot) = keys.get(keys.len() / 2) else { continue };
            code.load(key, span);
            code.constant(pivot, span);
            if keys.len() == 1 {
                code.emit(Opcode::Eq, span);
                code.jump_if(false, missing, span);
                found(self, pivot);
            } else {
                let ((lower, upper), upper_entry) = (keys.split_at(keys.len() / 2), code.label());
                code.emit(Opcode::Ge, span);
                code.jump_if(true, upper_entry, span);
                pending.extend([(upper, Some(upper_entry)), (lower, None)]);
            }
        }
        self.unit.code.place(missing);
    }
}
