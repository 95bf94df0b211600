//! Between the lexer and the parser: the words that are keywords only in some places.
//!
//! A program may use `list`, `string`, `next` and `import` as names. Each becomes a keyword only where
//! a name would be a syntax error, which one token on each side is enough to tell.

use super::lexer::Token::{self, *};
use crate::lang::syntax::{Class, Token as _, lex};
use crate::source::Span;

/// The tokens of `text[span]`.
pub fn tokens(text: &str, span: Span) -> impl Iterator<Item = (Token, Span)> {
    let mut tokens = lex::<Token>(text, span).peekable();
    // For each open `[`, whether a comprehension has begun in it.
    let (mut previous, mut brackets) = (Semicolon, Vec::new());
    std::iter::from_fn(move || {
        let (mut token, span) = tokens.next()?;
        match token {
            Name => {
                let next = tokens.peek().map(|next| next.0);
                token = keyword(previous, &text[span.range()], next).unwrap_or(Name);
            }
            OpenBracket => brackets.push(false),
            CloseBracket => _ = brackets.pop(),
            Semicolon | Do => brackets.clear(),
            For | Foreach if let Some(has_begun) = brackets.last_mut() => *has_begun = true,
            If if brackets.last() == Some(&true) => token = Filter,
            _ => {}
        }
        previous = token;
        Some((token, span))
    })
}

#[inline]
fn keyword(previous: Token, word: &str, next: Option<Token>) -> Option<Token> {
    // A function's body starts after its parameters or its result's type.
    let may_start_statement =
        || matches!(previous, Semicolon | Then | Else | Do | CloseParen) || is_type(previous);
    let candidates: &[(&str, Token)] = match next {
        _ if matches!(previous, As | Isa) => &[("list", ListType), ("string", StringType)],
        Some(Name | X) if matches!(previous, OpenParen | Comma) => {
            &[("list", ListType), ("string", StringType)]
        }
        Some(Name | X) if may_start_statement() => {
            &[("list", ListType), ("string", StringType), ("next", Next)]
        }
        Some(String) if may_start_statement() => &[("import", Import)],
        _ => return None,
    };
    candidates.iter().find(|each| each.0.eq_ignore_ascii_case(word)).map(|each| each.1)
}

pub fn is_type(token: Token) -> bool {
    matches!(token, Int | Polyn | Bool | ListType | StringType | Var)
}

pub fn highlight(text: &str) -> Vec<(Span, Class)> {
    tokens(text, Span::new(0, text.len() as u32)).map(|(token, at)| (at, token.class())).collect()
}
