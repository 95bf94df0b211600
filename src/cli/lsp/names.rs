//! Hover, definitions, completion and the outline.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::documents::{Document, Documents};
use super::places;
use crate::lang::name_in;
use crate::lang::symbols::{Kind, Symbol};
use crate::lang::syntax::Class;
use crate::source::Span;

// The protocol's numbers for the kinds of completion, and of symbol.
const COMPLETES_FUNCTION: u8 = 3;
const COMPLETES_VARIABLE: u8 = 6;
const COMPLETES_KEYWORD: u8 = 14;
const OUTLINES_FUNCTION: u8 = 12;
const OUTLINES_VARIABLE: u8 = 13;

/// The most lines of a declaration's comment that a hover shows.
const COMMENT_LINES: usize = 20;

impl Document {
    fn tokens(&self) -> Vec<(Span, Class)> {
        (self.language.definition().highlight)(self.source.text())
    }

    /// The name or keyword that a cursor is in or next to.
    fn word_at(&self, offset: u32) -> Option<Span> {
        let spans = self.tokens().into_iter().map(|token| token.0);
        spans.filter(|span| span.touches(offset)).rfind(|&span| is_word(self.source.slice(span)))
    }

    pub fn is_called(&self, name: Span) -> bool {
        self.source.text()[name.end as usize..].trim_start().starts_with('(')
    }

    /// A statement with a syntax error has no mentions, so there the name is looked up.
    fn symbol_at(&self, name: Span) -> Option<&Symbol> {
        let symbols = &self.findings.symbols;
        symbols.mentioned_at(name).or_else(|| {
            symbols.visible(&self.source, name.start).find(|symbol| {
                symbol.text() == self.source.slice(name)
                    && (symbol.kind == Kind::Function) == self.is_called(name)
            })
        })
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

/// It is plain text, so that nothing in a user's comment is taken for markup.
pub(super) fn hover(document: &Document, offset: u32) -> Option<Value> {
    let (name, language) = (document.word_at(offset)?, document.language.definition());
    let paragraphs: Vec<_> = match document.symbol_at(name) {
        Some(symbol) => {
            vec![format!("{}\n{}", symbol.description, comment_of(symbol, language.comment))]
        }
        None => {
            let forms = (language.explain)(document.source.slice(name)).into_iter();
            forms.map(|(usage, help)| format!("{usage}\n{help}")).collect()
        }
    };
    let contents = json!({ "kind": "plaintext", "value": paragraphs.join("\n\n").trim_end() });
    (!paragraphs.is_empty())
        .then(|| json!({ "contents": contents, "range": places::range(&document.source, name) }))
}

/// The lines of comment right above a declaration.
fn comment_of(symbol: &Symbol, sign: &str) -> String {
    let line = symbol.source.line_at(symbol.name.start).1;
    let above = symbol.source.slice(Span::new(0, line.start)).lines().rev().take(COMMENT_LINES);
    let mut lines: Vec<_> =
        above.map_while(|line| Some(line.trim().strip_prefix(sign)?.trim())).collect();
    lines.reverse();
    if symbol.kind == Kind::Parameter { String::new() } else { lines.join("\n") }
}

/// Where the name at this offset is declared, or the file that an import there names.
pub(super) fn definition(documents: &Documents, document: &Document, offset: u32) -> Option<Value> {
    let mut own_imports =
        document.findings.imports.iter().filter(|it| it.importer.is(&document.source));
    if let Some(import) = own_imports.find(|import| import.span.touches(offset)) {
        return documents.location(&import.source, Span::default());
    }
    let symbol = document.symbol_at(document.word_at(offset)?)?;
    documents.location(&symbol.source, symbol.name)
}

/// All that can be named at the cursor. The editor picks those that match what has been typed.
pub(super) fn completion(document: &Document, offset: u32) -> Option<Value> {
    if is_in_prose(document, offset) {
        return Some(json!([]));
    }
    let language = document.language.definition();
    // A variable may have a function's name, so the two are kept apart.
    let mut items = BTreeMap::new();
    let mut offer = |name: &str, kind: u8, detail: &str, help: &str| {
        let item =
            || json!({ "label": name, "kind": kind, "detail": detail, "documentation": help });
        items.entry((name.to_owned(), kind)).or_insert_with(item);
    };
    for symbol in document.findings.symbols.visible(&document.source, offset) {
        let kind =
            if symbol.kind == Kind::Function { COMPLETES_FUNCTION } else { COMPLETES_VARIABLE };
        offer(symbol.text(), kind, &symbol.description, "");
    }
    for (usage, help) in (language.built_ins)() {
        offer(name_in(usage), COMPLETES_FUNCTION, usage, help);
    }
    language.keywords.iter().for_each(|keyword| offer(keyword, COMPLETES_KEYWORD, "", ""));
    Some(items.into_values().collect())
}

/// Whether a cursor is in a string or a comment.
fn is_in_prose(document: &Document, offset: u32) -> bool {
    let last = document.tokens().into_iter().rfind(|token| token.0.start < offset);
    let text_from = |start| document.source.slice(Span::new(start, offset));
    match last {
        // A string or a comment that is not closed yet is an invalid token.
        Some((span, Class::Invalid)) if offset <= span.end => {
            text_from(span.start).starts_with('"') || text_from(span.start).starts_with("/*")
        }
        Some((span, class)) if offset < span.end => class == Class::String,
        _ => {
            let gap = text_from(last.map_or(0, |last| last.0.end));
            let line = gap.rsplit('\n').next().unwrap_or_default().trim();
            gap.rfind("/*") > gap.rfind("*/") || !line.is_empty() && !line.ends_with("*/")
        }
    }
}

/// The document's functions and globals. The protocol has two forms, and an editor says if it `nests`.
pub(super) fn outline(document: &Document, nests: bool) -> Value {
    let Document { source, uri, findings, .. } = document;
    let own = findings.symbols.all.iter().filter(|it| it.is_top_level() && it.source.is(source));
    let mut symbols: Vec<_> = own.collect();
    symbols.sort_by_key(|symbol| symbol.name.start);
    let describe = |symbol: &Symbol| {
        let kind =
            if symbol.kind == Kind::Function { OUTLINES_FUNCTION } else { OUTLINES_VARIABLE };
        let (name, range) = (symbol.text(), places::range(source, symbol.extent));
        if !nests {
            return json!({ "name": name, "kind": kind, "location": { "uri": uri, "range": range } });
        }
        let (detail, selected) = (&symbol.description, places::range(source, symbol.name));
        json!({ "name": name, "kind": kind, "detail": detail, "range": range, "selectionRange": selected })
    };
    symbols.into_iter().map(describe).collect()
}
