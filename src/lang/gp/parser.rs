//! Parses a source, and reads a faulty line again as gp would.
//!
//! gp drops every space before it reads a line, so `1 000` is a number and `- >` an arrow. Here
//! tokens are kept apart wherever that makes sense, as in `a - -1`, which gp refuses. Only a line that
//! makes no sense that way has its tokens joined.

use super::ast::{Expr, ExprId, Tree};
use super::lexer::Token;
use super::{grammar, lines};
use crate::diagnostic::Diagnostic;
use crate::lang::syntax;
use crate::source::{Source, Span};

pub(super) struct Parsed {
    /// What the spans refer to: the source, with the tokens of some lines joined.
    pub source: Source,
    pub tree: Tree,
    pub lines: Vec<ExprId>,
    pub errors: Vec<Diagnostic>,
}

pub(super) fn parse(source: &Source) -> Parsed {
    let parsed = Parsed::new(source.clone());
    if parsed.first_fault().is_none() {
        return parsed;
    }
    let (mut text, mut start) = (source.text().to_owned(), syntax::body(source).start);
    for (_, end) in lines::tokens(source).filter(|token| token.0 == Token::Newline) {
        let line = Span::new(std::mem::replace(&mut start, end.end), end.start);
        if let Some(joined) = mended(source.slice(line)) {
            text.replace_range(line.range(), &joined);
        }
    }
    let mut parsed = Parsed::new(Source::new(source.name(), text));
    if let Some(first) = parsed.errors.first_mut().filter(|_| goes_on(source)) {
        first.mark_incomplete();
    }
    parsed
}

/// Whether the last line is cut short by an open `{` or a final `\`. gp reads on before it looks at such a line, so
/// whatever seems wrong with it may still be mended.
fn goes_on(source: &Source) -> bool {
    let (mut is_in_braces, mut end) = (false, 0);
    for (token, span) in syntax::lex::<Token>(source.text(), syntax::body(source)) {
        is_in_braces = token == Token::OpenBrace || is_in_braces && token != Token::CloseBrace;
        end = span.end as usize;
    }
    // A `\` within a comment is part of no token.
    let text = source.text().trim_end_matches([' ', '\t']);
    is_in_braces || text.ends_with('\\') && end >= text.len()
}

impl Parsed {
    fn new(source: Source) -> Self {
        let mut tree = Tree::default();
        let (lines, errors) = syntax::parse(
            &source,
            || lines::tokens(&source),
            |errors, stream| grammar::ProgramParser::new().parse(&mut tree, errors, stream),
        );
        Self { source, tree, lines: lines.into_iter().flatten().flatten().collect(), errors }
    }

    /// Where the text first makes no sense. `n! = 1` parses, but only `n != 1` can be meant.
    fn first_fault(&self) -> Option<u32> {
        let assigns_to_factorial = self.tree.nodes().iter().filter_map(|node| match node.kind {
            Expr::Assign(left, at, _) if self.source.slice(self.tree[left].span).ends_with('!') => {
                Some(at.start)
            }
            _ => None,
        });
        // More lines may mend an incomplete text, so its fault is at its end.
        let end = self.source.text().len() as u32;
        let errors =
            self.errors.iter().map(|it| if it.is_incomplete() { end } else { it.span().start });
        errors.chain(assigns_to_factorial).min()
    }
}

/// The line with its tokens joined, if it then makes sense for longer.
fn mended(line: &str) -> Option<String> {
    let joined = Some(join_tokens(line)).filter(|joined| joined != line)?;
    let first_fault = |text: &str| Parsed::new(Source::new("", text)).first_fault();
    let before = first_fault(line)?;
    first_fault(&joined).is_none_or(|after| after > before).then_some(joined)
}

/// Moves each gap that would be inside a token to the end of that token: `1 000+2` becomes
/// `1000 +2`. Everything else stays on its line and in its column.
fn join_tokens(line: &str) -> String {
    let tokens = |text| syntax::lex::<Token>(text, Span::new(0, str::len(text) as u32));
    // The text without its gaps, and each gap with its place in that text.
    let (mut compact, mut gaps, mut copied) = (String::new(), Vec::new(), 0);
    for (_, span) in tokens(line).filter(|token| !token.0.is_layout()) {
        gaps.push((compact.len(), &line[copied..span.start as usize]));
        compact += &line[span.range()];
        copied = span.end as usize;
    }
    gaps.push((compact.len(), &line[copied..]));

    let valid = tokens(&compact).filter(|token| token.0 != Token::Invalid);
    let mut wholes = valid.map(|token| token.1.range()).peekable();
    let (mut joined, mut copied) = (String::new(), 0);
    for (place, gap) in gaps {
        while wholes.next_if(|whole| whole.end <= place).is_some() {}
        let place =
            wholes.peek().filter(|whole| whole.start < place).map_or(place, |whole| whole.end);
        joined.extend([&compact[copied..place], gap]);
        copied = place;
    }
    joined
}
