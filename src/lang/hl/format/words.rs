//! Tokens, each with what the layout must know of its surroundings.

use std::borrow::Cow;

use crate::lang::hl::syntax::keywords;
use crate::lang::hl::syntax::lexer;
use crate::lang::hl::syntax::lexer::Token::{self, *};
use crate::lang::syntax;
use crate::source::{Source, Span};

/// The token of the last word, which has no text and holds the last comments.
pub(super) const END: Token = Invalid;

pub(super) struct Word<'s> {
    pub token: Token,
    pub text: Cow<'s, str>,
    /// Those between the previous word and this one.
    pub comments: Vec<Comment<'s>>,
    pub follows_blank: bool,
    /// A space parts it from the previous word on its line.
    pub is_spaced: bool,
    /// It is a `+` or a `-` with no left operand.
    pub is_sign: bool,
    /// It starts a line and has been warned of for that, so it must go on doing so.
    pub is_pinned: bool,
    /// It closes a list whose last item has a comma, which asks for a line for each.
    pub ends_spread_list: bool,
    /// How many brackets are around it. A bracket is not around itself.
    pub depth: u32,
}

pub(super) struct Comment<'s> {
    pub text: &'s str,
    pub starts_line: bool,
    pub follows_blank: bool,
    /// It has been warned of as a division, so no `;` may come before it.
    pub is_pinned: bool,
}

impl Comment<'_> {
    pub fn ends_line(&self) -> bool {
        self.starts_line || self.text.starts_with("//") || self.text.contains('\n')
    }
}

impl<'s> Word<'s> {
    fn new(token: Token, text: &'s str) -> Self {
        let has_capitals = token.is_keyword() && text.contains(char::is_uppercase);
        Self {
            token,
            text: if has_capitals { text.to_lowercase().into() } else { text.into() },
            comments: Vec::new(),
            follows_blank: false,
            is_spaced: false,
            is_sign: false,
            is_pinned: false,
            ends_spread_list: false,
            depth: 0,
        }
    }

    pub fn semicolon() -> Self {
        Self::new(Semicolon, ";")
    }

    pub fn has_pinned_comment(&self) -> bool {
        self.comments.iter().any(|comment| comment.is_pinned)
    }

    pub fn opens(&self) -> bool {
        matches!(self.token, OpenParen | OpenBracket)
    }

    pub fn closes(&self) -> bool {
        matches!(self.token, CloseParen | CloseBracket)
    }
}

/// `pinned` has the ascending offsets of the tokens and comments that must stay as they stand.
pub(super) fn read<'s>(source: &'s Source, pinned: &[u32]) -> impl Iterator<Item = Word<'s>> {
    let body = syntax::body(source);
    let tokens =
        keywords::tokens(source.text(), body).chain([(END, Span::new(body.end, body.end))]);
    let (mut previous, mut follows_sign, mut end) = (Semicolon, false, body.start);
    let (mut comments, mut depth) = (Vec::new(), 0);
    tokens.map(move |(token, span)| {
        let is_pinned = |offset| pinned.binary_search(&offset).is_ok();
        let mut word = Word::new(token, source.slice(span));
        word.follows_blank =
            read_gap(source, Span::new(end, span.start), &is_pinned, &mut comments);
        // Punctuation goes before the comments that stood in its way.
        if !matches!(token, Comma | Semicolon) || comments.iter().any(|it| it.is_pinned) {
            word.comments = std::mem::take(&mut comments);
        }
        word.is_pinned = is_pinned(span.start);
        word.is_sign =
            matches!(token, Plus | Minus) && (!previous.ends_operand() || word.is_pinned);
        word.is_spaced = !follows_sign && is_spaced(previous, token);
        word.ends_spread_list = (previous, token) == (Comma, CloseBracket);
        depth -= u32::from(word.closes());
        word.depth = depth;
        depth += u32::from(word.opens());
        (previous, follows_sign, end) = (token, word.is_sign, span.end);
        word
    })
}

/// Adds the comments between two tokens. Says whether a blank line follows the last.
fn read_gap<'s>(
    source: &'s Source,
    gap: Span,
    is_pinned: &dyn Fn(u32) -> bool,
    comments: &mut Vec<Comment<'s>>,
) -> bool {
    let mut rest = source.slice(gap);
    loop {
        let (space, from_comment) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
        let breaks = space.matches('\n').count();
        let len = match from_comment.strip_prefix("/*") {
            _ if from_comment.is_empty() => return breaks > 1,
            Some(inside) => "/*".len() + lexer::comment_length(inside).unwrap_or(inside.len()),
            None => from_comment.find('\n').unwrap_or(from_comment.len()),
        };
        comments.push(Comment {
            text: from_comment[..len].trim_ascii_end(),
            starts_line: breaks > 0 || gap.start == 0 && comments.is_empty(),
            follows_blank: breaks > 1,
            is_pinned: is_pinned(gap.end - from_comment.len() as u32),
        });
        rest = &from_comment[len..];
    }
}

fn is_spaced(previous: Token, next: Token) -> bool {
    match (previous, next) {
        // Without a space they would be one exponent.
        (Superscript, Superscript) => true,
        (OpenParen | OpenBracket | Star | Slash | Caret, _) => false,
        (_, CloseParen | CloseBracket | Star | Slash | Caret | Superscript | Comma | Semicolon) => {
            false
        }
        (Name | Print | Println, OpenParen) | (Integer, X) => false,
        (_, OpenBracket) => !previous.ends_operand(),
        _ => true,
    }
}
