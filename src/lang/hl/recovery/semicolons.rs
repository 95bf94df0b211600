//! Puts in the `;` that is missing between two lines, so that the statements after it are checked.

use std::cell::RefCell;

use crate::lang::hl::syntax::lexer::Token::{self, *};
use crate::source::{Source, Span};

/// The tokens, with a `;` wherever one line must end a statement and the next begin one. For each,
/// `missing` gets the tokens on both sides.
pub fn supplied(
    source: &Source,
    tokens: impl Iterator<Item = (Token, Span)>,
    missing: &RefCell<Vec<(Span, Span)>>,
) -> impl Iterator<Item = (Token, Span)> {
    let (mut tokens, mut place) = (tokens.peekable(), Place::default());
    std::iter::from_fn(move || {
        let &(token, span) = tokens.peek()?;
        if let Some(last) = place.statement_end
            && starts_statement(token)
            && source.has_break(last, span)
        {
            missing.borrow_mut().push((last, span));
            place = Place::default();
            return Some((Semicolon, Span::new(last.end, last.end)));
        }
        place.pass(token, span);
        tokens.next()
    })
}

/// Where the tokens so far have left off, within a statement.
#[derive(Default)]
pub struct Place {
    brackets: u32,
    /// The token that will end the heading of a block, within one.
    heading_end: Option<Token>,
    /// The last token, if a statement may end with it.
    statement_end: Option<Span>,
}

impl Place {
    pub fn is_in_heading(&self) -> bool {
        self.heading_end.is_some()
    }

    pub fn is_in_brackets(&self) -> bool {
        self.brackets > 0
    }

    pub fn pass(&mut self, token: Token, span: Span) {
        let was_in_heading = self.heading_end.is_some();
        match token {
            Semicolon => *self = Self::default(),
            If | Elif => self.heading_end = Some(Then),
            While | For | Foreach if self.brackets == 0 => self.heading_end = Some(Do),
            Fun => self.heading_end = Some(CloseParen),
            OpenParen | OpenBracket => self.brackets += 1,
            CloseParen | CloseBracket => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        self.heading_end.take_if(|end| *end == token);
        let ends = token.ends_operand() || matches!(token, Fi | Od | Nuf);
        self.statement_end = (ends && !was_in_heading && self.brackets == 0).then_some(span);
    }
}

/// Not those that can also go on with an expression, as `-`, `(` and `x` can.
pub fn starts_statement(token: Token) -> bool {
    matches!(token, Name | Integer | Int | Polyn | Bool | Var | Print | Println)
        || matches!(token, If | While | For | Foreach | Fun | Stop | Return)
        || matches!(token, ListType | StringType | Next | Import)
}
