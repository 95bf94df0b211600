//! The syntax mistakes that people are known to make in HL, and what to tell them.

use hlc_vm::text::escape;

use super::unknown::ONLY_X;
use crate::diagnostic::{Diagnostic, nearest, quoted};
use crate::lang::hl::syntax::lexer::{KEYWORDS, Token};
use crate::lang::syntax::Mistake;
use crate::source::{Source, Span};

pub fn diagnose(mistake: &Mistake<Token>) -> Option<Diagnostic> {
    match mistake.found? {
        Token::Invalid => invalid_token(mistake),
        found => misplaced_token(mistake, found),
    }
}

fn invalid_token(mistake: &Mistake<Token>) -> Option<Diagnostic> {
    let text = mistake.text();
    let not_hl =
        |hint: &str| mistake.error(format!("{} is not an operator of HL", quoted(text)), hint);
    match text {
        "**" => not_hl("a power is written `a^n`, or `pow(a, n)` for a polyn of several terms"),
        "%" => not_hl("the remainder is `rem(a, b)`, or `mod(a, m)` with the sign of `m`"),
        "&&" | "&" => not_hl("write `and`"),
        "||" | "|" => not_hl("write `or`"),
        "!" => not_hl("negation is `not`, and a factorial is `factorial(n)`"),
        ":=" => not_hl("assignment is `=`"),
        "≤" | "≥" | "≠" => not_hl("write `<=`, `>=` or `<>`"),
        "/=" => not_hl("write it out, as in `a = a / b`"),
        "{" | "}" => mistake.error(
            "HL has no braces",
            "blocks are `then … fi`, `do … od` and `fun … nuf`, and a list is `[a, b]`",
        ),
        ":" if mistake.expects("]") => not_hl("a part of a list is `slice(v, i, j)`"),
        "#" => mistake.error("unexpected character `#`", "a comment starts with `//`"),
        "'" => mistake.error(
            "unexpected character `'`",
            "strings take double quotes, and a derivative is `deriv(p)`",
        ),
        "*/" => mistake.error("this `*/` closes no comment", "a comment starts with `/*`"),
        _ if text.starts_with("/*") => {
            mistake.unclosed_comment("comments nest, so each `/*` needs a `*/` of its own")
        }
        _ if text.starts_with('"') => mistake.unclosed_string(),
        _ if text.contains('.') && text.len() > 1 => mistake.error(
            format!("{} is not an int: HL has no fractions", quoted(text)),
            "scale to whole numbers, as in `15*n/10`",
        ),
        _ => None,
    }
}

fn misplaced_token(mistake: &Mistake<Token>, found: Token) -> Option<Diagnostic> {
    use Token::*;
    let (previous, previous_span) = mistake.previous.unwrap_or((Semicolon, mistake.span));
    let previous_text = mistake.source.slice(previous_span);
    let is_operand = matches!(found, Name | Integer | X | OpenParen);
    let expected_keywords = KEYWORDS.iter().copied().filter(|keyword| mistake.expects(keyword));

    let is_type = crate::lang::hl::syntax::keywords::is_type(found);

    if found == Name
        && let Some(diagnostic) = foreign_name(mistake, (previous, previous_span))
    {
        Some(diagnostic)
    } else if (previous, found) == (CloseParen, Assign)
        && let Some(diagnostic) = equation(mistake)
    {
        Some(diagnostic)
    } else if found == In && mistake.expects("from") {
        mistake.hint("`foreach t in v` walks a list, and `for i from 1 to n` counts")
    } else if found == Comma && mistake.expects("]") {
        mistake.hint("an item of a row is `m[i][j]`, and a part of a list is `slice(v, i, j)`")
    } else if previous_text == "import" && found == Name {
        mistake.hint("the path is a string, as in `import \"tools.hl\"`")
    } else if is_type && previous == Fun {
        mistake.hint(format!("a result's type comes last, as in `fun f(n) as {}`", mistake.text()))
    } else if is_type && matches!(previous, For | Foreach) {
        mistake.hint("a loop declares its variable itself, without a type")
    } else if found.is_keyword() && mistake.expects("name") && !mistake.expects("integer")
        || found == Assign && previous == X && !mistake.expects("then") && !mistake.expects("do")
    {
        let (word, span) = if found == Assign {
            (previous_text, previous_span)
        } else {
            (mistake.text(), mistake.span)
        };
        let what =
            if word.eq_ignore_ascii_case("x") { "the variable of polyns" } else { "a keyword" };
        let mut diagnostic = Diagnostic::new(
            mistake.source,
            span,
            format!("{} is {what}, and cannot be used as a name", quoted(word)),
        );
        diagnostic.suggest("choose another name");
        Some(diagnostic)
    } else if found == Assign && mistake.expects("==") && !mistake.expects(";") {
        mistake.hint("`==` compares; `=` only assigns")
    } else if found.is_relation() && mistake.expects("and") {
        mistake.error("comparisons do not chain", "write `a < b and b < c`, or use parentheses")
    } else if found == Name
        && let Some(keyword) = nearest(mistake.text(), expected_keywords)
    {
        mistake.hint(format!("did you mean `{keyword}`?"))
    } else if previous == Name
        && mistake.expects("=")
        && mistake.expects("(")
        && !mistake.starts_line()
        && let Some(keyword) = intended_keyword(previous_text)
    {
        let mut diagnostic = Diagnostic::new(
            mistake.source,
            previous_span,
            format!("{} is not a keyword", quoted(previous_text)),
        );
        diagnostic.suggest(format!("did you mean `{keyword}`?"));
        Some(diagnostic)
    } else if mistake.expects(";")
        && !mistake.expects("while")
        && (mistake.starts_line() || matches!(previous, Fi | Od | Nuf))
        && !matches!(found, CloseParen | CloseBracket | Fi | Od | Nuf)
    {
        Some(missing_semicolon(mistake.source, previous_span, mistake.span))
    } else if (found, mistake.expects(";")) == (CloseParen, true) {
        mistake.error("this `)` closes nothing", "remove it, or add its `(`")
    } else if is_operand
        && mistake.expects("*")
        && !mistake.starts_line()
        && !mistake.expects("then")
        && !mistake.expects("do")
    {
        mistake.error(
            format!("an operator is missing before {}", quoted(mistake.text())),
            MULTIPLICATION,
        )
    } else if is_operand && mistake.expects("*") && previous_span.end == mistake.span.start {
        mistake.hint(MULTIPLICATION)
    } else if matches!(previous, Print | Println) {
        mistake.hint(format!("write `{previous_text}(…)`"))
    } else {
        None
    }
}

/// `f(x) = x^2 + 1`, as mathematics and GP define a function.
fn equation(mistake: &Mistake<Token>) -> Option<Diagnostic> {
    const LONGEST: usize = 40;
    let (source, line) = (mistake.source, mistake.source.line_at(mistake.span.start).1);
    let before = source.slice(Span::new(line.start, mistake.span.start)).trim_end();
    let (head, parameters) =
        before.strip_suffix(')').filter(|_| mistake.expects(";"))?.rsplit_once('(')?;
    let is_in_name = |character: char| character.is_alphanumeric() || character == '_';
    let name =
        head.rsplit(|character| !is_in_name(character)).next().filter(|it| !it.is_empty())?;
    let body = source.slice(Span::new(mistake.span.end, line.end)).split(';').next()?.trim();
    let [name, parameters, body] = [name, parameters.trim(), body]
        .map(|text| if text.len() > LONGEST { "…".into() } else { escape(text) });
    let hint = match &*parameters {
        "x" | "X" => format!(
            "a polyn is a value: write `{name} = {body}`, and `{name}[3]` for its value at 3. \
             A function is `fun {name}(n) return …; nuf`"
        ),
        _ if parameters.starts_with(|first: char| first.is_ascii_digit()) => {
            let hint = format!("an item of a list is `{name}[{parameters}]`");
            return mistake.error("a call cannot be assigned", hint);
        }
        _ => format!("write `fun {name}({parameters}) return {body}; nuf`"),
    };
    mistake.error("a function is not defined with `=`", hint)
}

pub fn missing_semicolon(source: &Source, last: Span, next: Span) -> Diagnostic {
    let message = format!("expected `;` before {}", quoted(source.slice(next)));
    let mut diagnostic = Diagnostic::new(source, Span::new(last.end, last.end), message);
    diagnostic.suggest("add `;` here: it ends every statement but the last of a block");
    diagnostic
}

/// A name where none can stand, that other languages give a meaning.
fn foreign_name(mistake: &Mistake<Token>, (previous, before): (Token, Span)) -> Option<Diagnostic> {
    let is_in_number = previous == Token::Integer && before.end == mistake.span.start;
    match mistake.text().as_bytes() {
        b"mod" | b"rem" => {
            mistake.hint(format!("it is a function: write `{}(a, b)`", mistake.text()))
        }
        b"end" => {
            let closer = ["fi", "od", "nuf"].into_iter().find(|closer| mistake.expects(closer))?;
            mistake.hint(format!("this block ends with `{closer}`"))
        }
        [b'e' | b'E' | b'x' | b'X' | b'_', b'0'..=b'9', ..] if is_in_number => mistake
            .hint("an int has only decimal digits; a million is `10^6`, and a power of x is `x^2`"),
        _ if ["𝑥", "𝐱", "𝒙", "х", "χ"].contains(&mistake.text()) => {
            mistake.hint("this only looks like `x`; type the plain letter")
        }
        [b't' | b'y' | b'z'] if is_in_number => mistake.error(
            format!("an operator is missing before {}", quoted(mistake.text())),
            format!("{ONLY_X}. Otherwise write `*` to multiply"),
        ),
        _ => None,
    }
}

pub const MULTIPLICATION: &str =
    "write `*` to multiply; only an integer before `x`, as in `3x`, may leave it out";

/// The keyword that a name at the start of a statement was meant to be.
pub fn intended_keyword(name: &str) -> Option<&'static str> {
    match name {
        "def" | "function" | "func" | "fn" => Some("fun"),
        "elseif" | "elsif" => Some("elif"),
        "let" => Some("var"),
        "break" => Some("stop"),
        "continue" => Some("next"),
        "endif" => Some("fi"),
        "done" => Some("od"),
        _ => nearest(name, KEYWORDS.iter().copied().filter(|keyword| keyword.len() > 2)),
    }
}
