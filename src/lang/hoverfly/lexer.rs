//! hoverfly's tokens, and the mistakes that people make with them.

use logos::Logos;

use crate::diagnostic::Diagnostic;
use crate::lang::syntax::{self, Class, Mistake, Nesting};

/// Blanks count for nothing outside quotes, even within a number or an arrow.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[[\s\u{feff}]&&[^\n]]+")]
#[logos(skip(r"::[^\n]*", allow_greedy = true))]
pub(crate) enum Token {
    #[regex(r"[0-9]([ \t]*[0-9])*")]
    Integer,
    #[regex(r"'([^\\\n]|\\[^\n])'")]
    Character,
    #[regex(r#""([^"\\\n]|\\[^\n])*""#)]
    String,
    #[regex(r"<=[ \t]*[A-Za-z]+[ \t]*:[^\n]*", allow_greedy = true)]
    Import,
    #[token("\n")]
    Newline,
    #[regex(r#""([^"\\\n]|\\[^\n])*"#)]
    #[regex(r"[A-Za-z_][A-Za-z_0-9]*|[0-9]+\.[0-9]+")]
    Invalid,
    #[regex(r"<[ \t]*=")]
    Assign,
    #[regex(r"=[ \t]*>")]
    Get,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("#")]
    Number,
    #[token("^")]
    Object,
    #[token("&")]
    Stream,
    #[token("!")]
    Flag,
}

/// The value of an integer, without its blanks.
pub(super) fn magnitude(literal: &str) -> Option<u64> {
    literal.replace([' ', '\t'], "").parse().ok()
}

/// The text between a literal's quotes. A `\` that starts no escape stands for itself.
pub(super) fn unescape(literal: &str) -> String {
    let mut characters = literal[1..literal.len() - 1].chars().peekable();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && "ntb0'\"\\".contains(*next));
        text.push(match escaped {
            Some('n') => '\n',
            Some('t') => '\t',
            Some('b') => '\u{8}',
            Some('0') => '\0',
            _ => escaped.unwrap_or(character),
        });
    }
    text
}

impl syntax::Token for Token {
    const INVALID: Self = Self::Invalid;

    const GROUPS: &[(&str, &[&str])] = &[
        ("a value", &["integer", "character", "string", "(", "+", "-", "#", "^", "&", "!"]),
        ("an operator", &["*", "/", "+", "-", "=>"]),
        ("an import", &["import"]),
        ("the end of the line", &["newline"]),
    ];

    fn nesting(self) -> Nesting {
        match self {
            Self::OpenParen => Nesting::Opens(")"),
            Self::CloseParen => Nesting::Closes(")"),
            Self::Plus | Self::Minus | Self::Number | Self::Object | Self::Stream | Self::Flag => {
                Nesting::Prefix
            }
            _ => Nesting::Flat,
        }
    }

    fn class(self) -> Class {
        match self {
            Self::Integer | Self::Character => Class::Number,
            Self::String | Self::Import => Class::String,
            Self::Number | Self::Object | Self::Stream | Self::Flag => Class::Keyword,
            Self::Invalid => Class::Invalid,
            _ => Class::Plain,
        }
    }

    fn diagnose(mistake: &Mistake<Self>) -> Option<Diagnostic> {
        match (mistake.found?, mistake.text().trim_end()) {
            (Self::Assign, _) if mistake.expects("import") => {
                mistake.hint("an import is `<= base:path` or `<= lib:path`")
            }
            (Self::Invalid, "=") => mistake.hint("`<=` assigns, and `=>` gets a property"),
            (Self::Invalid, "%") => mistake.hint("the remainder is `a - a / b * b`"),
            (Self::Invalid, "?") if mistake.previous?.0 == Self::Stream => mistake.error(
                "`&?` is unsupported",
                "it lists the open streams, which here are always `&0`, `&1` and `&2`",
            ),
            (Self::Invalid, "@") => mistake.error(
                "`@` is unsupported",
                "it is how hoverfly's own interpreter marks a string; write the string itself",
            ),
            (Self::Invalid, text) if text.starts_with('\'') => {
                mistake.hint("a character literal holds one character, as in `'a'` or `'\\n'`")
            }
            (Self::Invalid, text) if text.starts_with('"') => mistake.unclosed_string(),
            (Self::Invalid, text) if text.starts_with(char::is_alphabetic) => mistake
                .hint("variables have numbers, not names, as in `#1`; a comment starts with `::`"),
            (Self::Invalid, text) if text.contains('.') => {
                mistake.hint("hoverfly has only integers")
            }
            _ => None,
        }
    }
}
