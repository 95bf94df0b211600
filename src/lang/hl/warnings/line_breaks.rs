//! Whether a line goes on from the one before.
//!
//! In a file only `;` ends a statement, and at the prompt a line does. So a file can join two lines
//! that were meant apart, and the prompt can part two that were meant as one.

use crate::diagnostic::quoted;
use crate::lang::Continues;
use crate::lang::hl::lexer::Token::{self, *};
use crate::lang::hl::{Lowering, keywords};
use crate::source::Span;

impl Lowering<'_, '_> {
    #[inline]
    pub(super) fn warn_of_line_breaks(&mut self, statement: Span) {
        let source = self.unit.source;
        if !source.slice(statement).contains('\n') {
            return;
        }
        let (mut previous, mut brackets) = ((Semicolon, statement), 0);
        for (token, span) in keywords::tokens(source.text(), statement) {
            if previous.0.ends_operand() && source.has_break(previous.1, span) {
                self.warn_of_comment_within(previous.1);
                if brackets == 0 {
                    self.warn_if_joined(statement.to(previous.1), (token, span));
                }
            }
            brackets += i32::from(matches!(token, OpenParen | OpenBracket));
            brackets -= i32::from(matches!(token, CloseParen | CloseBracket));
            previous = (token, span);
        }
    }

    /// For the first token of a line, and what its statement has `before` it.
    fn warn_if_joined(&mut self, before: Span, (token, span): (Token, Span)) {
        let source = self.unit.source;
        let line = source.slice(span.to(source.line_at(span.start).1));
        let is_flush = source.indent_at(span.start) <= source.indent_at(before.start);
        let effect = match token {
            X => "takes the number before it as its coefficient",
            OpenParen if is_flush => "calls the name before it",
            OpenBracket if is_flush => "indexes the value before it",
            Minus | Plus if is_flush && continues(source.slice(before), line) == Continues::No => {
                if token == Minus {
                    "subtracts from the value before it"
                } else {
                    "adds to the value before it"
                }
            }
            _ => return,
        };
        let message =
            format!("two lines are one statement: this {} {effect}", quoted(source.slice(span)));
        self.warn_of_place(
            span,
            message,
            "end the first line with `;`, or join the two if this is meant",
        );
    }
}

/// Whether `line` reads as the rest of `before`. Only a sign leaves doubt, since a statement can
/// start with one too.
pub(in crate::lang::hl) fn continues(before: &str, line: &str) -> Continues {
    let last_line = before.rsplit('\n').next().unwrap_or_default();
    let [above, below] = [last_line, line]
        .map(|text| keywords::tokens(text, Span::new(0, text.len() as u32)).collect::<Vec<_>>());
    let Some((_, &(first, span))) =
        above.last().filter(|it| it.0.ends_operand()).zip(below.first())
    else {
        return Continues::No;
    };
    match first {
        Star | Slash | Caret | And | Or => return Continues::Surely,
        _ if first.is_relation() => return Continues::Surely,
        Plus | Minus if !is_tight(line, span) => return Continues::Surely,
        Plus | Minus => {}
        _ => return Continues::No,
    }
    // A polyn that another program has printed without spaces, or wrapped without them.
    let is_literal = |&(token, _): &(Token, Span)| {
        matches!(token, Integer | X | Superscript | Plus | Minus | Star | Caret | Semicolon)
    };
    let has_tight_sum = above.windows(2).any(|pair| {
        pair[0].0.ends_operand()
            && matches!(pair[1].0, Plus | Minus)
            && is_tight(last_line, pair[1].1)
    });
    let assigns = before.chars().take(100).any(|character| character == '=');
    let is_wrapped_polyn = above.iter().any(|each| each.0 == X)
        && below.iter().all(is_literal)
        && (has_tight_sum || assigns);
    let indent = |text: &str| text.len() - text.trim_start().len();
    if is_wrapped_polyn || indent(line) > indent(before) {
        Continues::Perhaps
    } else {
        Continues::No
    }
}

/// Whether a sign has no space after it.
fn is_tight(line: &str, sign: Span) -> bool {
    line[sign.end as usize..].starts_with(|next: char| !next.is_whitespace())
}
