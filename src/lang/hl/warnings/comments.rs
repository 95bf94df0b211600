//! A `//` that was meant as Python's division.
//!
//! It is taken for one where it follows an operand, and the comment reads as code: operands and
//! operators take turns, and every name is declared. Prose does neither.

use crate::diagnostic::quoted;
use crate::lang::hl::ast::ExprId;
use crate::lang::hl::lexer::Token::*;
use crate::lang::hl::{Lowering, built_ins, keywords};
use crate::source::Span;

impl Lowering<'_, '_> {
    /// For the value that a statement ends in.
    #[inline]
    pub(super) fn warn_of_comment_after(&mut self, value: ExprId) {
        let span = self.tree[value].span;
        let Some((comment, is_set_apart)) = self.comment_after(span) else { return };
        let said = self.unit.text(comment)["//".len()..].trim();
        let is_code = said.contains(';');
        // As in `2^10 // 1024`.
        let gives_result =
            |this: &mut Self| this.constant(value).is_some_and(|it| it.to_string() == said);
        if is_code || !is_set_apart && !gives_result(self) {
            self.warn_if_divisor(comment, is_code);
        }
    }

    /// For a token that its statement goes on from, on a later line.
    pub(super) fn warn_of_comment_within(&mut self, token: Span) {
        let comment = self.comment_after(token).map(|found| found.0);
        if let Some(comment) = comment.filter(|&it| self.unit.text(it).trim_end().ends_with(';')) {
            self.warn_if_divisor(comment, true);
        }
    }

    /// For text with a syntax error, which a comment may have caused by taking a `)` or a `do`.
    pub(in crate::lang::hl) fn warn_of_comments_in(&mut self, skipped: Span) {
        for (token, span) in keywords::tokens(self.unit.source.text(), skipped) {
            if token.ends_operand()
                && let Some((comment, false)) = self.comment_after(span)
            {
                self.warn_if_divisor(comment, true);
            }
        }
    }

    /// The `//` comment right after a span, and whether it is set further off than an operator would be.
    #[inline]
    fn comment_after(&self, span: Span) -> Option<(Span, bool)> {
        let spaces = |text: &str| text.len() - text.trim_start_matches(' ').len();
        let rest = &self.unit.source.text()[span.end as usize..];
        let before = spaces(rest);
        let after = spaces(rest[before..].strip_prefix("//")?);
        let line = self.unit.source.line_at(span.end).1;
        Some((Span::new(span.end + before as u32, line.end), before > after.max(1)))
    }

    fn warn_if_divisor(&mut self, comment: Span, is_code: bool) {
        let said = Span::new(comment.start + "//".len() as u32, comment.end);
        if self.reads_as_divisor(said, is_code) {
            let message = format!(
                "`//` starts a comment, so {} is ignored",
                quoted(self.unit.text(said).trim())
            );
            let hint =
                "to divide, write `a/b` or `quo(a, b)`; for a comment, put the `;` before it";
            self.warn_of_place(comment, message, hint);
        }
    }

    /// Unless there is other evidence that it `is_code`, only plain arithmetic counts: a real comment
    /// may well say `n > 0`, `1, 2, 3` or `2x + 1`.
    fn reads_as_divisor(&self, said: Span, is_code: bool) -> bool {
        let text = self.unit.source.text();
        let (mut wants_operand, mut brackets) = (true, 0);
        for (token, span) in keywords::tokens(text, said) {
            let name = self.unit.text(span);
            let is_call = || {
                text[span.end as usize..].starts_with('(')
                    && (self.globals.function(name).is_some() || built_ins::forms(name).count() > 0)
            };
            brackets += i32::from(token == OpenParen) - i32::from(token == CloseParen);
            wants_operand = match (token, wants_operand) {
                (Semicolon | Do | Then, _) => break,
                (Name, true) if is_call() => true,
                (Name, true) if self.lookup(name).is_some() => false,
                (Integer, true) | (CloseParen | CloseBracket | Superscript, false) => false,
                (X, _) if is_code || brackets > 0 => false,
                (OpenParen | Minus, true) => true,
                (Plus | Minus | Star | Slash | Caret | OpenBracket, false) => true,
                (Comma, false) if is_code || brackets > 0 => true,
                (And | Or | To | By, false) if is_code => true,
                (_, false) if is_code && token.is_relation() => true,
                _ => return false,
            };
        }
        !wants_operand
    }
}
