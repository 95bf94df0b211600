//! Pop-11's tokens, and the mistakes that people make with them.

use logos::Logos;

use crate::diagnostic::{Diagnostic, quoted};
use crate::lang::syntax::{self, Class, Mistake, Nesting};
use crate::source::Span;

#[rustfmt::skip]
pub(super) const KEYWORDS: &[&str] = &[
    "vars", "lvars", "define", "enddefine", "if", "then", "elseif", "else", "endif", "while", "do",
    "endwhile", "for", "from", "by", "to", "endfor", "return", "and", "or", "nonop", "div", "rem", "mod",
];

/// Poplog's other syntax words. They are not reserved, so they are only looked for at a mistake.
const OTHER_SYNTAX: &str = "active cancel case compile_mode cons_with defclass endfast_for endforeach
    endforevery endgo_on endlblock endprocedure endrepeat endsection endswitchon endunless enduntil
    exacc exload external fast_for fast_repeat fi_div fi_rem forever forevery go_on goto help ident
    include isin lblock lib load loadlib macro matches nextunless nonactive nonmac nonsyntax notcase
    recordclass ref returnunless showlib step switchon syntax teach till times trace untrace updaterof
    vectorclass weak weakref with_nargs with_props";

/// Operators of one precedence are one token.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{feff}]+")]
#[logos(skip(r";;;[^\n]*", allow_greedy = true))]
#[logos(skip(r"/\*([^*]|\*+[^*/])*\*+/", priority = 20))]
#[logos(subpattern real = r"[0-9]+(_/[0-9]+|\.[0-9]+(e[-+]?[0-9]+)?)?")]
pub(crate) enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("-?(?&real)(_[-+]:(?&real))?")]
    Number,
    #[regex(r"'([^'\\\n]|\\[^\n])*'")]
    String,
    /// A run of signs is one word, so `+-` is never taken for `+` and `-`.
    #[regex(r"[-+*/<>=!#$&:?@\\^|~]+", priority = 1)]
    #[regex(r"'([^'\\\n]|\\[^\n])*")]
    #[regex(r#""[^"\n]*"|`[^`\n]*`|[0-9]+(\.[0-9]+[sd]|[sde:])[-+]?[0-9]+"#)]
    #[regex(
        "unless|until|repeat|procedure|lconstant|constant|dlocal|dlvars|global|in|on|uses",
        priority = 9
    )]
    #[regex(
        "quitif|quitloop|quitunless|nextif|nextloop|returnif|elseunless|foreach|section",
        priority = 9
    )]
    Invalid,
    /// Where an operand is left out. It has no text.
    Nothing,
    /// A `-` that follows no operand.
    Negate,
    #[regex("[<>]=?", priority = 9)]
    Relation,
    #[regex(r"\+|-|−|<>", priority = 9)]
    Addition,
    #[regex(r"\*|//?", priority = 9)]
    Multiplication,
    #[regex("div|rem|mod", priority = 9)]
    Division,
    #[regex(r"\(\s*%")]
    OpenFreeze,
    #[regex(r"%\s*\)")]
    CloseFreeze,
    #[token("=", priority = 9)]
    Equal,
    /// The other operators of the precedence of `=`, which also gives initial values.
    #[regex("/=|/?==", priority = 9)]
    Likeness,
    #[token("**", priority = 9)]
    Power,
    #[token("->", priority = 9)]
    Assign,
    #[token("=>", priority = 9)]
    Print,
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
    #[token("vars")]
    Vars,
    #[token("lvars")]
    Lvars,
    #[token("define")]
    Define,
    #[token("enddefine")]
    Enddefine,
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("elseif")]
    Elseif,
    #[token("else")]
    Else,
    #[token("endif")]
    Endif,
    #[token("while")]
    While,
    #[token("do")]
    Do,
    #[token("endwhile")]
    Endwhile,
    #[token("for")]
    For,
    #[token("from")]
    From,
    #[token("by")]
    By,
    #[token("to")]
    To,
    #[token("endfor")]
    Endfor,
    #[token("return")]
    Return,
    #[token("and")]
    And,
    #[token("or")]
    Or,
    #[token("nonop")]
    Nonop,
}

pub(super) fn unescape(literal: &str) -> Result<String, char> {
    syntax::unescape(literal, |escaped| match escaped {
        'n' => Some('\n'),
        't' => Some('\t'),
        's' => Some(' '),
        _ => "'\\".contains(escaped).then_some(escaped),
    })
}

impl syntax::Token for Token {
    const INVALID: Self = Self::Invalid;

    #[rustfmt::skip]
    const GROUPS: &[(&str, &[&str])] = &[
        ("an expression", &[
            "nothing", "negate", "number", "string", "name", "return", "nonop", "[", "(", "if", "while",
            "for", "define", "vars", "lvars",
        ]),
        ("an operator", &["*", "+", "**", "div", "<", "=", "/=", "and", "or", "->", "(", "(%"]),
        ("an item", &["number", "string", "["]),
        ("a name", &["name"]),
    ];

    fn nesting(self) -> Nesting {
        match self {
            Self::OpenParen => Nesting::Opens(")"),
            Self::CloseParen => Nesting::Closes(")"),
            Self::OpenBracket => Nesting::Opens("]"),
            Self::CloseBracket => Nesting::Closes("]"),
            Self::OpenFreeze => Nesting::Opens("%)"),
            Self::CloseFreeze => Nesting::Closes("%)"),
            Self::If => Nesting::Opens("endif"),
            Self::Endif => Nesting::Closes("endif"),
            Self::While => Nesting::Opens("endwhile"),
            Self::Endwhile => Nesting::Closes("endwhile"),
            Self::For => Nesting::Opens("endfor"),
            Self::Endfor => Nesting::Closes("endfor"),
            Self::Define => Nesting::Opens("enddefine"),
            Self::Enddefine => Nesting::Closes("enddefine"),
            _ => Nesting::Flat,
        }
    }

    fn class(self) -> Class {
        match (self, self.nesting()) {
            (Self::Number, _) => Class::Number,
            (Self::String, _) => Class::String,
            (Self::Invalid, _) => Class::Invalid,
            (_, Nesting::Opens(word) | Nesting::Closes(word)) if word.len() > 2 => Class::Keyword,
            (Self::Vars | Self::Lvars | Self::Then | Self::Else | Self::Elseif | Self::Do, _) => {
                Class::Keyword
            }
            _ => Class::Plain,
        }
    }

    fn diagnose(mistake: &Mistake<Self>) -> Option<Diagnostic> {
        let unsupported = format!("{} is unsupported", quoted(mistake.text().trim_end()));
        let is_syntax = |&(token, at): &(Self, Span)| {
            let mut words = OTHER_SYNTAX.split_ascii_whitespace();
            token == Self::Name && words.any(|word| word == mistake.source.slice(at))
        };
        let mut nearby = mistake.previous.into_iter().chain([(mistake.found?, mistake.span)]);
        if let Some((_, word)) = nearby.find(is_syntax).filter(|_| !mistake.expects("]")) {
            let message = format!("{} is unsupported", quoted(mistake.source.slice(word)));
            return Some(Diagnostic::new(mistake.source, word, message));
        }
        match (mistake.found?, mistake.text()) {
            (Self::Invalid, text) if text.starts_with('\'') => mistake.unclosed_string(),
            (_, text) if text.starts_with("/*") => mistake.unclosed_comment("end it with `*/`"),
            _ if mistake.expects("]") => {
                mistake.error(unsupported, "a list holds numbers, strings and lists")
            }
            (Self::Invalid, text) if text.trim_end() == "%" => {
                mistake.error(unsupported, "the remainder is `a rem b`")
            }
            (Self::Name, "end")
                if let Some(closer) = KEYWORDS
                    .iter()
                    .find(|word| word.starts_with("end") && mistake.expects(word)) =>
            {
                mistake.hint(format!("this block ends with `{closer}`"))
            }
            (Self::Invalid, "^") => mistake.error(unsupported, "a power is `a ** n`"),
            (Self::Invalid, text) if text.starts_with('"') => {
                mistake.error(unsupported, "that is a word; a string has single quotes")
            }
            (Self::Invalid, text) if text.ends_with('-') => mistake
                .error(unsupported, "signs in a row are one word; put a space before the `-`"),
            (Self::Invalid, text) if text.is_ascii() && !text.contains(char::is_control) => {
                Some(Diagnostic::new(mistake.source, mistake.span, unsupported))
            }
            (Self::Name | Self::Number, _) if mistake.expects("*") => {
                mistake.hint("a `;`, a `,` or an operator is missing before this")
            }
            _ => None,
        }
    }
}
