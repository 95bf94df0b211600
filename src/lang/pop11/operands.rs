//! Between the lexer and the parser: which `-` negates, and where an operand is left out.

use super::lexer::Token::{self, *};
use crate::lang::syntax;
use crate::source::{Source, Span};

fn is_operator(token: Token) -> bool {
    matches!(token, Equal | Likeness | Relation | Addition | Multiplication | Power | Division)
        || matches!(token, And | Or | Assign)
}

fn starts_operand(token: Token) -> bool {
    matches!(token, Name | Number | String | Return | Nonop | Negate | OpenParen | OpenBracket)
        || matches!(token, If | While | For | Define | Invalid)
}

fn ends_operand(token: Token) -> bool {
    matches!(token, Name | Number | String | Return | CloseParen | CloseBracket | CloseFreeze)
        || matches!(token, Endif | Endwhile | Endfor | Enddefine)
}

pub(super) fn tokens(source: &Source) -> impl Iterator<Item = (Token, Span)> {
    let (mut previous, mut follows_operand, mut lists) = (Semicolon, false, 0usize);
    syntax::lex::<Token>(source.text(), syntax::body(source)).flat_map(
        move |(mut token, mut span)| {
            let (text, start) = (source.slice(span), span.start);
            let (mut before, mut sign) = (None, None);
            if lists > 0 || previous == Nonop {
                // Here an operator is only a word.
            } else if token == Number && follows_operand && text.starts_with('-') {
                // `a -1` subtracts. The sign of a complex number belongs to its first part alone.
                before = Some((Addition, Span::new(start, start + 1)));
                match text.contains(':') {
                    true => sign = Some((Negate, Span::new(start, start + 1))),
                    false => span.start += 1,
                }
            } else if matches!(text, "-" | "−") && !follows_operand && previous != Negate {
                token = Negate;
            } else if !follows_operand
                && (is_operator(token)
                    || (is_operator(previous) || previous == Negate) && !starts_operand(token))
            {
                before = Some((Nothing, Span::new(start, start)));
            }
            follows_operand = ends_operand(token) || previous == Nonop;
            lists = (lists + usize::from(token == OpenBracket))
                .saturating_sub((token == CloseBracket).into());
            previous = token;
            [before, sign, Some((token, span))].into_iter().flatten()
        },
    )
}
