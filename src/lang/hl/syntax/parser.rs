//! Drives the parser that LALRPOP generates from `grammar/hl.lalrpop`.

use std::cell::RefCell;

use super::ast::{Signature, StmtId, Tree};
use super::keywords;
use super::lexer::Token;
use crate::diagnostic::{Diagnostic, MAX_ERRORS};
use crate::lang::hl::recovery::closers::{self, Balance, Missing};
use crate::lang::hl::recovery::{hints, semicolons};
use crate::lang::syntax::{self, Errors, limit_nesting};
use crate::source::{Source, Span};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/hl.rs"
);

/// What the grammar calls with each top-level statement.
pub(crate) type Listener<'a> = dyn FnMut(&Tree, StmtId) + 'a;

fn tokens(source: &Source) -> impl Iterator<Item = (Token, Span)> {
    keywords::tokens(source.text(), syntax::body(source))
}

/// Hands each top-level statement over as it ends, and returns the syntax errors.
pub fn parse(
    source: &Source,
    unclosed: &[Missing],
    mut on_statement: impl FnMut(&Tree, StmtId),
) -> Vec<Diagnostic> {
    let parser = grammar::ProgramParser::new();
    let missing = RefCell::default();
    let (_, mut errors) = syntax::parse(
        source,
        || semicolons::supplied(source, closers::supplied(tokens(source), unclosed), &missing),
        |errors, stream| parser.parse(&mut Tree::default(), errors, &mut on_statement, stream),
    );
    // The tokens are read again to describe the errors, so some places are there twice.
    let mut missing = missing.into_inner();
    missing.sort_by_key(|(last, _)| last.start);
    missing.dedup();
    let described =
        missing.into_iter().map(|(last, next)| hints::missing_semicolon(source, last, next));
    errors.extend(described.take(MAX_ERRORS));
    errors.extend(unclosed.iter().map(|missing| missing.describe(source)));
    errors
}

/// What must be known of a whole source before its first statement is lowered.
pub struct Preview {
    pub signatures: Vec<Result<Box<Signature>, Span>>,
    pub unclosed: Vec<Missing>,
}

pub fn preview(source: &Source) -> Preview {
    let mut balance = Balance::default();
    let signatures = signatures(tokens(source).inspect(|next| balance.pass(next.0)));
    let unclosed = (!balance.is_sound()).then(|| closers::find(source, || tokens(source)));
    Preview { signatures, unclosed: unclosed.unwrap_or_default() }
}

/// Every function's signature, or just its name where the rest is malformed.
fn signatures(tokens: impl Iterator<Item = (Token, Span)>) -> Vec<Result<Box<Signature>, Span>> {
    let mut tokens = tokens.peekable();
    let mut found = Vec::new();
    while let Some(fun) = tokens.find(|token| token.0 == Token::Fun) {
        let mut header = vec![fun];
        let belongs = |token| {
            keywords::is_type(token)
                || matches!(token, Token::Name | Token::OpenParen | Token::Comma | Token::As)
        };
        header.extend(std::iter::from_fn(|| tokens.next_if(|next| belongs(next.0))));
        header.extend(tokens.next_if(|next| next.0 == Token::CloseParen));
        if let Some(keyword) = tokens.next_if(|next| next.0 == Token::As) {
            header.extend([Some(keyword), tokens.next()].into_iter().flatten());
        }
        let name = header.get(1).unwrap_or(&fun).1;
        let stream = limit_nesting(header.into_iter());
        let parsed = grammar::HeaderParser::new().parse(
            &mut Tree::default(),
            &Errors::default(),
            &mut |_, _| {},
            stream,
        );
        found.push(parsed.map_err(|_| name));
    }
    found
}
