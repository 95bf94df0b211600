//! A `//` that was meant as Python's division.
//!
//! It is taken for one where it follows an operand, and the comment reads as code: operands and
//! operators take turns, and every name is declared. Prose does neither.

use crate::diagnostic::quoted;
use crate::lang::hl::Lowering;
use crate::lang::hl::lowering::built_ins;
use crate::lang::hl::syntax::ast::{ExprId, ExprKind};
use crate::lang::hl::syntax::keywords;
use crate::lang::hl::syntax::lexer::Token::*;
use crate::source::Span;

/// How likely a comment is to be code, before its words are looked at.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    /// It may well give the call's result, such as `2x + 1`.
    AfterCall,
    AfterOperand,
    /// It holds a `;`, or has caused an error.
    Code,
}

impl Lowering<'_, '_> {
    /// For the value that a statement ends in.
    #[inline]
    pub(super) fn warn_of_comment_after(&mut self, value: ExprId) {
        let span = self.tree[value].span;
        let Some((comment, is_set_apart)) = self.comment_after(span) else { return };
        let said = self.unit.text(comment)["//".len()..].trim();
        let updates = said.starts_with('=') && matches!(self.tree[value].kind, ExprKind::Name);
        let is_code = said.contains(';') || updates;
        // As in `2^10 // 1024`.
        let gives_result =
            |this: &mut Self| this.constant(value).is_some_and(|it| it.to_string() == said);
        let evidence = match self.tree[value].kind {
            _ if is_code => Evidence::Code,
            _ if is_set_apart || gives_result(self) => return,
            ExprKind::Call { .. } => Evidence::AfterCall,
            _ => Evidence::AfterOperand,
        };
        self.warn_if_divisor(comment, evidence);
    }

    /// For a token that its statement goes on from, on a later line.
    pub(super) fn warn_of_comment_within(&mut self, token: Span) {
        let comment = self.comment_after(token).map(|found| found.0);
        if let Some(comment) = comment.filter(|&it| self.unit.text(it).trim_end().ends_with(';')) {
            self.warn_if_divisor(comment, Evidence::Code);
        }
    }

    /// For text with a syntax error, which a comment may have caused by taking a `)` or a `do`.
    pub(in crate::lang::hl) fn warn_of_comments_in(&mut self, skipped: Span) {
        for (token, span) in keywords::tokens(self.unit.source.text(), skipped) {
            if token.ends_operand()
                && let Some((comment, false)) = self.comment_after(span)
            {
                self.warn_if_divisor(comment, Evidence::Code);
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

    fn warn_if_divisor(&mut self, comment: Span, evidence: Evidence) {
        let said = Span::new(comment.start + "//".len() as u32, comment.end);
        if self.reads_as_divisor(said, evidence) {
            let message = format!(
                "`//` starts a comment, so {} is ignored",
                quoted(self.unit.text(said).trim())
            );
            let hint =
                "to divide, write `a/b` or `quo(a, b)`; for a comment, put the `;` before it";
            self.warn_and_pin(comment, message, hint);
        }
    }

    /// Without other evidence only plain arithmetic counts: a real comment may well say `n > 0` or
    /// `1, 2, 3`.
    fn reads_as_divisor(&self, said: Span, evidence: Evidence) -> bool {
        let is_code = evidence == Evidence::Code;
        let starts_with_digit = self.unit.text(said).trim_start().starts_with(char::is_numeric);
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
                (Invalid, _) if name == "#" => break,
                (Assign, true) if is_code && span.start == said.start => true,
                // As in a date.
                (Integer, _) if name.len() > 1 && name.starts_with('0') => return false,
                (Name, true) if is_call() => true,
                (Name, true) if self.lookup(name).is_some() => false,
                (Integer, true) | (CloseParen | CloseBracket | Superscript, false) => false,
                (X, _) if evidence != Evidence::AfterCall || brackets > 0 => false,
                (OpenParen | Minus, true) => true,
                (Plus | Minus | Star | Slash | Caret | OpenBracket, false) => true,
                (Comma, false) if is_code || brackets > 0 => true,
                (And | Or | To | By, false) if is_code => true,
                (_, false) if token.is_relation() && (is_code || starts_with_digit) => true,
                _ => return false,
            };
        }
        !wants_operand
    }
}
