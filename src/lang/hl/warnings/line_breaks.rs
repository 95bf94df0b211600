//! Whether a line goes on from the one before.
//!
//! In a file only `;` ends a statement, and at the prompt a line does. So a file can join two lines
//! that were meant apart, and the prompt can part two that were meant as one.

use hlc_vm::text::from_superscript;

use crate::diagnostic::quoted;
use crate::lang::Continues;
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::keywords;
use crate::lang::hl::syntax::lexer::Token::{self, *};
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
        self.warn_and_pin(
            span,
            message,
            "end the first line with `;`, or join the two if this is meant",
        );
    }
}

/// Whether `line` reads as the rest of `before`. Only a sign leaves doubt, since a statement can
/// start with one too.
pub(in crate::lang::hl) fn continues(before: &str, line: &str) -> Continues {
    let tokens =
        |text: &str| keywords::tokens(text, Span::new(0, text.len() as u32)).collect::<Vec<_>>();
    let mut lines_above = before.rsplit('\n').map(|line| (line, tokens(line)));
    let (last_line, above) = lines_above.find(|line| !line.1.is_empty()).unwrap_or_default();
    let mut below = tokens(line);
    below.pop_if(|last| last.0 == Semicolon);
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
    let is_literal = below
        .iter()
        .all(|(token, _)| matches!(token, Integer | X | Superscript | Plus | Minus | Star | Caret));
    let sums_above: Vec<_> =
        above.windows(2).filter(|pair| is_sum(pair)).map(|pair| pair[1].1).collect();
    let next_term = &below[..below.windows(2).position(is_sum).map_or(below.len(), |at| at + 1)];
    let indent = |text: &str| text.len() - text.trim_start_matches([' ', '\t']).len();
    // The rest of a polyn has lower powers, or is spaced as the line above is.
    match (last_exponent(last_line, &above), last_exponent(line, next_term)) {
        (Some(high), low) if is_literal && !sums_above.is_empty() && low.unwrap_or(0) < high => {
            if low.is_some() {
                Continues::Surely
            } else {
                Continues::Perhaps
            }
        }
        (_, Some(_)) if is_literal && sums_above.iter().any(|&sign| is_tight(last_line, sign)) => {
            Continues::Perhaps
        }
        _ if indent(line) > indent(before) => Continues::Perhaps,
        _ => Continues::No,
    }
}

/// Whether the second of two tokens is a binary `+` or `-`.
fn is_sum(pair: &[(Token, Span)]) -> bool {
    pair[0].0.ends_operand() && matches!(pair[1].0, Plus | Minus)
}

/// The exponent of `x` in the term that the tokens end in, if it is written out.
fn last_exponent(line: &str, tokens: &[(Token, Span)]) -> Option<u64> {
    match tokens {
        [.., (X, _)] => Some(1),
        [.., (X, _), (Caret, _), (Integer, at)] | [.., (X, _), (Superscript, at)] => {
            let digits = line[at.range()].chars().map(|c| from_superscript(c).unwrap_or(c));
            digits.collect::<std::string::String>().parse().ok()
        }
        _ => None,
    }
}

/// Whether a sign has no space after it.
fn is_tight(line: &str, sign: Span) -> bool {
    line[sign.end as usize..].starts_with(|next: char| !next.is_whitespace())
}
