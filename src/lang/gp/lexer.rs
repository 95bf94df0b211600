//! GP's tokens, and the mistakes that people make with them.

use logos::Logos;

use crate::diagnostic::{Diagnostic, quoted};
use crate::lang::syntax::{self, Class, Mistake, Nesting};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{feff}&&[^\n]]+|\\[ \t]*\n")]
#[logos(skip(r"\\\\[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub(crate) enum Token {
    #[regex("[A-Za-z][A-Za-z0-9_]*")]
    Name,
    #[regex(r"\.[A-Za-z][A-Za-z0-9_]*")]
    Member,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)( ?[Ee][-+]?[0-9]+)?|[0-9]+[Ee][-+]?[0-9]+")]
    #[token(".")]
    Real,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    String,
    #[regex(r#""([^"\\\n]|\\.)*|0[xXbB][0-9A-Fa-f]+|\*\*"#)]
    #[regex(r"/\*([^*]|\*+[^*/])*\**")]
    Invalid,
    #[token("\n")]
    Newline,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    /// Two tokens, as in `n!==1`.
    #[regex("!===?")]
    FactorialEqual,
    /// The `=` of a function's definition.
    Define,
    /// Where the right side of an assignment or a definition stops. It has no text.
    End,
    /// Two tokens, as in `1..n`.
    #[regex(r"[0-9]+\.\.")]
    IntegerDots,
    #[token("..")]
    Dots,
    #[token("&")]
    Ampersand,
    #[token("|")]
    Bar,
    #[token("&&")]
    And,
    #[token("||")]
    Or,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    #[token("==")]
    Equal,
    #[token("!=")]
    #[token("<>")]
    NotEqual,
    #[token("===")]
    Identical,
    #[token("+")]
    Plus,
    #[token("-")]
    #[token("−")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("\\")]
    Backslash,
    #[token("%")]
    Percent,
    #[token("\\/")]
    Round,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("!")]
    Bang,
    #[token("'")]
    Quote,
    #[token("~")]
    Tilde,
    #[token(":")]
    Colon,
    #[token("++")]
    Increment,
    #[token("--")]
    Decrement,
    #[token("=")]
    Assign,
    #[token("+=")]
    PlusAssign,
    #[token("-=")]
    MinusAssign,
    #[token("*=")]
    StarAssign,
    #[token("/=")]
    SlashAssign,
    #[token("\\=")]
    BackslashAssign,
    #[token("%=")]
    PercentAssign,
    #[token("\\/=")]
    RoundAssign,
    #[token("<<=")]
    ShiftLeftAssign,
    #[token(">>=")]
    ShiftRightAssign,
    #[token("->")]
    Arrow,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
}

impl Token {
    /// Whether it only says which lines belong together.
    pub fn is_layout(self) -> bool {
        matches!(self, Self::Newline | Self::OpenBrace | Self::CloseBrace)
    }

    pub fn assigns(self) -> bool {
        use Token::*;
        matches!(self, Assign | PlusAssign | MinusAssign | StarAssign | SlashAssign | PercentAssign)
            || matches!(self, BackslashAssign | RoundAssign | ShiftLeftAssign | ShiftRightAssign)
    }
}

pub(super) fn unescape(literal: &str) -> String {
    let meaning = |escaped| {
        Some(match escaped {
            'n' => '\n',
            't' => '\t',
            'e' => '\u{1b}',
            other => other,
        })
    };
    syntax::unescape(literal, meaning).expect("every escape has a meaning")
}

impl syntax::Token for Token {
    const INVALID: Self = Self::Invalid;

    #[rustfmt::skip]
    const GROUPS: &[(&str, &[&str])] = &[
        ("an expression", &["integer", "real", "string", "name", "'", "(", "[", "+", "-", "!", "#", "%", "quo"]),
        ("an operator", &[
            "*", "/", "quo", "%", "round", "<<", ">>", "+", "-", "^", "<", "<=", ">", ">=", "==", "!=",
            "===", "&&", "&", "||", "!", "'", "~", ":", "++", "--", "=", "+=", "-=", "*=", "/=", "quo=", "%=",
            "round=", "<<=", ">>=", "->", "define", "member", "(", "[",
        ]),
        ("a name", &["name"]),
        ("the end of the line", &["newline"]),
        ("", &["end"]),
    ];

    fn nesting(self) -> Nesting {
        match self {
            Self::OpenParen => Nesting::Opens(")"),
            Self::CloseParen => Nesting::Closes(")"),
            Self::OpenBracket => Nesting::Opens("]"),
            Self::CloseBracket => Nesting::Closes("]"),
            Self::Define | Self::Arrow => Nesting::Opens(""),
            _ if self.assigns() => Nesting::Opens(""),
            Self::End => Nesting::Closes(""),
            Self::Plus | Self::Minus | Self::Bang | Self::Hash => Nesting::Prefix,
            _ => Nesting::Flat,
        }
    }

    fn class(self) -> Class {
        match self {
            Self::Integer | Self::Real => Class::Number,
            Self::String => Class::String,
            Self::Invalid => Class::Invalid,
            _ => Class::Plain,
        }
    }

    fn closing_advice(mistake: &Mistake<Self>) -> &'static str {
        match mistake.found {
            Some(Self::Newline) => ", or put `{` and `}` around the lines that belong together",
            Some(Self::Semicolon) => "; a sequence can be an argument, but not an operand",
            _ => "",
        }
    }

    fn diagnose(mistake: &Mistake<Self>) -> Option<Diagnostic> {
        let unsupported = |what: &str| {
            let message = format!("{what} is unsupported");
            Some(Diagnostic::new(mistake.source, mistake.span, message))
        };
        match (mistake.found?, mistake.text()) {
            (Self::OpenBrace, _) => {
                let mut error = mistake.error("this `{` is never closed", "end it with `}`")?;
                error.mark_incomplete();
                Some(error)
            }
            (Self::End, _) => mistake.error("expected an expression", "the right side stops here"),
            (_, text) if text.starts_with("/*") => mistake.unclosed_comment("end it with `*/`"),
            (Self::Invalid, text) if text.starts_with('"') => mistake.unclosed_string(),
            (_, "**") => mistake.error("`**` is not an operator of GP", "a power is `a^n`"),
            (_, "|") => unsupported("`|` outside a comprehension, `[e | x <- v]`,"),
            (_, "?") | (Self::Backslash, _) => unsupported("a command of gp's prompt"),
            (Self::Integer, _)
                if mistake.source.text()[..mistake.span.start as usize].ends_with('%') =>
            {
                unsupported("a numbered result, such as `%1`,")
            }
            (Self::Dots | Self::Caret, _) if mistake.expects("]") => unsupported("this range"),
            (Self::Invalid, text) if text.starts_with('0') => {
                unsupported(&format!("the base of {}", quoted(text)))
            }
            (Self::Name | Self::Integer | Self::Real, _) if mistake.expects("*") => {
                mistake.hint("write `*` to multiply")
            }
            _ => None,
        }
    }
}
