//! HL's tokens.

use logos::{FilterResult, Lexer, Logos};

use crate::diagnostic::Diagnostic;
use crate::lang::syntax::{self, Class, Mistake, Nesting};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{200b}\u{feff}]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub(crate) enum Token {
    #[regex(r"[_\p{L}][_0-9\p{L}]*", priority = 1)]
    Name,
    #[regex("[0-9]+")]
    Integer,
    #[regex("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Superscript,
    #[regex(r#""([^"\\\n]|\\[^\n])*""#)]
    String,

    /// Mistakes that are worth taking whole, so that `hints` can name them.
    #[regex(r"[0-9]+\.[0-9]*|\.[0-9]+")]
    #[regex(r#""([^"\\\n]|\\[^\n])*"#)]
    #[regex(r"\*\*|\*/|&&|\|\||:=|/=")]
    #[token("/*", comment)]
    Invalid,

    #[token("and", ignore(case))]
    And,
    #[token("as", ignore(case))]
    As,
    #[token("bool", ignore(case))]
    Bool,
    #[token("by", ignore(case))]
    By,
    #[token("do", ignore(case))]
    Do,
    #[token("elif", ignore(case))]
    Elif,
    #[token("else", ignore(case))]
    Else,
    #[token("false", ignore(case))]
    False,
    #[token("fi", ignore(case))]
    Fi,
    #[token("for", ignore(case))]
    For,
    #[token("foreach", ignore(case))]
    Foreach,
    #[token("from", ignore(case))]
    From,
    #[token("fun", ignore(case))]
    Fun,
    #[token("if", ignore(case))]
    If,
    #[token("in", ignore(case))]
    In,
    #[token("int", ignore(case))]
    Int,
    #[token("isa", ignore(case))]
    Isa,
    #[token("not", ignore(case))]
    Not,
    #[token("nuf", ignore(case))]
    Nuf,
    #[token("od", ignore(case))]
    Od,
    #[token("or", ignore(case))]
    Or,
    #[token("polyn", ignore(case))]
    Polyn,
    #[token("print", ignore(case))]
    Print,
    #[token("println", ignore(case))]
    Println,
    #[token("return", ignore(case))]
    Return,
    #[token("stop", ignore(case))]
    Stop,
    #[token("then", ignore(case))]
    Then,
    #[token("to", ignore(case))]
    To,
    #[token("true", ignore(case))]
    True,
    #[token("var", ignore(case))]
    Var,
    #[token("while", ignore(case))]
    While,
    #[token("x", ignore(case))]
    X,

    /// These are not reserved. `keywords.rs` makes them where a name could not stand.
    ListType,
    StringType,
    Next,
    Import,
    /// The `if` of a comprehension, which has no `fi`.
    Filter,

    #[token("+")]
    Plus,
    #[regex("[-−–]")]
    Minus,
    #[regex("[*×·⋅]")]
    Star,
    #[regex("[/÷]")]
    Slash,
    #[token("^")]
    Caret,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("=")]
    Assign,
    #[token("+=")]
    PlusAssign,
    #[regex("[-−–]=")]
    MinusAssign,
    #[regex("[*×·⋅]=")]
    StarAssign,
    #[token("==")]
    Equal,
    #[regex("<>|!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessOrEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterOrEqual,
}

pub const KEYWORDS: &[&str] = &[
    "and", "as", "bool", "by", "do", "elif", "else", "false", "fi", "for", "foreach", "from",
    "fun", "if", "in", "int", "isa", "not", "nuf", "od", "or", "polyn", "print", "println",
    "return", "stop", "then", "to", "true", "var", "while", "x",
];

/// Skips a comment. One that is never closed is an invalid token.
fn comment(lexer: &mut Lexer<Token>) -> FilterResult<(), ()> {
    let len = comment_length(lexer.remainder());
    lexer.bump(len.unwrap_or(lexer.remainder().len()));
    if len.is_some() { FilterResult::Skip } else { FilterResult::Emit(()) }
}

/// How far it is from just after a `/*` to the end of that comment, which may hold others.
pub fn comment_length(rest: &str) -> Option<usize> {
    let (mut depth, mut len) = (1, 0);
    while depth > 0 {
        (depth, len) = match rest.as_bytes()[len..] {
            [] => return None,
            [b'/', b'*', ..] => (depth + 1, len + 2),
            [b'*', b'/', ..] => (depth - 1, len + 2),
            _ => (depth, len + 1),
        };
    }
    Some(len)
}

impl syntax::Token for Token {
    const INVALID: Self = Self::Invalid;

    #[rustfmt::skip]
    const GROUPS: &[(&str, &[&str])] = &[
        ("a statement", &[
            "while", "if", "for", "foreach", "fun", "stop", "return", "print", "println", "int", "polyn",
            "bool", "var", "integer", "name", "text", "x", "true", "false", "(", "-", "+", "not", ";", "[",
            "list", "string", "next", "import",
        ]),
        ("an expression", &["integer", "name", "text", "x", "true", "false", "(", "[", "-", "+", "not"]),
        ("an operator", &[
            "*", "/", "+", "-", "^", "superscript", "[", "(", "x", "=", "==", "<>", "<", "<=", ">", ">=",
            "isa", "and", "or", "+=", "-=", "*=",
        ]),
        ("an operator", &["or", "and"]),
        ("a type", &["int", "polyn", "bool", "list", "string", "var"]),
        ("`if`", &["filter"]),
        ("a name", &["name"]),
    ];

    fn nesting(self) -> Nesting {
        match self {
            Self::OpenParen => Nesting::Opens(")"),
            Self::OpenBracket => Nesting::Opens("]"),
            Self::If => Nesting::Opens("fi"),
            Self::Do => Nesting::Opens("od"),
            Self::Fun => Nesting::Opens("nuf"),
            Self::CloseParen => Nesting::Closes(")"),
            Self::CloseBracket => Nesting::Closes("]"),
            Self::Fi => Nesting::Closes("fi"),
            Self::Od => Nesting::Closes("od"),
            Self::Nuf => Nesting::Closes("nuf"),
            Self::Minus | Self::Plus | Self::Not => Nesting::Prefix,
            _ => Nesting::Flat,
        }
    }

    fn class(self) -> Class {
        match self {
            Self::Integer | Self::Superscript | Self::X | Self::True | Self::False => Class::Number,
            Self::String => Class::String,
            Self::Invalid => Class::Invalid,
            _ if self.is_keyword() => Class::Keyword,
            _ => Class::Plain,
        }
    }

    fn diagnose(mistake: &Mistake<Self>) -> Option<Diagnostic> {
        crate::lang::hl::recovery::hints::diagnose(mistake)
    }
}

impl Token {
    /// Whether an operand can end with it.
    pub fn ends_operand(self) -> bool {
        use Token::*;
        matches!(self, Name | Integer | String | Superscript | X | True | False)
            || matches!(self, CloseParen | CloseBracket)
    }

    pub fn is_relation(self) -> bool {
        use Token::*;
        matches!(self, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | Isa)
    }

    /// Whether it ends the statements of a block.
    pub fn ends_block(self) -> bool {
        matches!(self, Self::Fi | Self::Od | Self::Nuf | Self::Elif | Self::Else)
    }

    pub fn is_keyword(self) -> bool {
        (Self::And as u8..=Self::Filter as u8).contains(&(self as u8))
    }
}
