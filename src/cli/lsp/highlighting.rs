//! Semantic tokens: what each piece of a text is, for the editor to colour.

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::documents::Document;
use super::places::units;
use crate::Source;
use crate::lang::name_in;
use crate::lang::symbols::Kind;
use crate::lang::syntax::Class;
use crate::source::Span;

/// A token's type is its index here.
const TYPES: [&str; 7] =
    ["keyword", "number", "string", "comment", "function", "variable", "parameter"];

#[derive(Clone, Copy)]
enum Type {
    Keyword,
    Number,
    String,
    Comment,
    Function,
    Variable,
    Parameter,
}

/// A modifier is the bit with its index here.
const MODIFIERS: [&str; 2] = ["declaration", "defaultLibrary"];
const DECLARATION: usize = 1;
const BUILT_IN: usize = 2;

pub(super) fn legend() -> Value {
    json!({ "tokenTypes": TYPES, "tokenModifiers": MODIFIERS })
}

pub(super) fn tokens(document: &Document) -> Value {
    let (source, language) = (&document.source, document.language.definition());
    let built_ins: FxHashSet<_> =
        (language.built_ins)().into_iter().map(|it| name_in(it.0)).collect();
    let of_name = |span: Span| match document.findings.symbols.mentioned_at(span) {
        Some(symbol) => {
            let kind = match symbol.kind {
                Kind::Function => Type::Function,
                Kind::Parameter => Type::Parameter,
                Kind::Global | Kind::Local => Type::Variable,
            };
            let is_declaration = symbol.name == span && symbol.source.is(source);
            Some((kind, if is_declaration { DECLARATION } else { 0 }))
        }
        None => (built_ins.contains(source.slice(span)) && document.is_called(span))
            .then_some((Type::Function, BUILT_IN)),
    };
    let mut encoder = Encoder { source, data: Vec::new(), last: (1, 0) };
    let mut end = 0;
    for (span, class) in (language.highlight)(source.text()) {
        // What lies between tokens is blank, or a comment.
        encoder.add(Span::new(std::mem::replace(&mut end, span.end), span.start), Type::Comment, 0);
        match class {
            Class::Keyword => encoder.add(span, Type::Keyword, 0),
            Class::Number => encoder.add(span, Type::Number, 0),
            Class::String => encoder.add(span, Type::String, 0),
            Class::Plain if let Some((kind, modifiers)) = of_name(span) => {
                encoder.add(span, kind, modifiers)
            }
            Class::Plain | Class::Invalid => {}
        }
    }
    encoder.add(Span::new(end, source.text().len() as u32), Type::Comment, 0);
    json!({ "data": encoder.data })
}

/// A token is five numbers, and gives its place from that of the one before.
struct Encoder<'a> {
    source: &'a Source,
    data: Vec<usize>,
    /// The line and the offset where the last token starts.
    last: (u32, u32),
}

impl Encoder<'_> {
    /// No token may cross a line's end, so each line of the span is one, less the blanks around it.
    fn add(&mut self, span: Span, kind: Type, modifiers: usize) {
        let mut end = span.start;
        for piece in self.source.slice(span).split_inclusive('\n') {
            end += piece.len() as u32;
            let (start, text) = (end - piece.trim_start().len() as u32, piece.trim());
            if !text.is_empty() {
                let (number, line) = self.source.line_at(start);
                let (last_number, last_start) = std::mem::replace(&mut self.last, (number, start));
                let along = units(self.source.slice(Span::new(last_start.max(line.start), start)));
                let down = (number - last_number) as usize;
                self.data.extend([down, along, units(text), kind as usize, modifiers]);
            }
        }
    }
}
