//! The texts that the editor has open, and what has been found in each.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::buffer::Buffer;
use super::{diagnostics, places};
use crate::cli::options::LanguageOptions;
use crate::compiler::Session;
use crate::lang::Findings;
use crate::source::{Span, identity};
use crate::{Language, Source};

pub(super) struct Document {
    pub uri: String,
    version: Value,
    pub language: Language,
    pub buffer: Buffer,
    /// The same text. Its lines end in LF, whatever the editor's do.
    pub source: Source,
    pub findings: Findings,
}

pub(super) struct Documents {
    options: LanguageOptions,
    open: BTreeMap<String, Document>,
    /// Whether the editor has said that it takes a second place with a diagnostic.
    pub takes_related_places: bool,
}

impl Documents {
    pub fn new(options: LanguageOptions) -> Self {
        Self { options, open: BTreeMap::new(), takes_related_places: false }
    }

    pub fn get(&self, uri: &str) -> Option<&Document> {
        self.open.get(uri)
    }

    /// A place in a document, or in a file that one imports. An open file keeps the editor's URI.
    pub fn location(&self, source: &Source, span: Span) -> Option<Value> {
        let file = source.path().map(identity);
        let own = self.open.values().find(|it| it.source.is(source));
        let open = own.or_else(|| {
            self.open.values().find(|it| file.as_ref().is_some_and(|file| it.source.is_file(file)))
        });
        let uri = open.map(|it| it.uri.clone()).or_else(|| Some(places::uri(&file?)))?;
        Some(json!({ "uri": uri, "range": places::range(source, span) }))
    }

    /// Follows a notification, and gives the diagnostics to publish after it.
    pub fn take_in(&mut self, method: &str, params: &Value) -> Vec<Value> {
        let told = &params["textDocument"];
        let Some(uri) = told["uri"].as_str() else { return Vec::new() };
        let mut published = Vec::new();
        match (method, self.open.get_mut(uri)) {
            ("textDocument/didOpen", _) => _ = self.open.insert(uri.into(), self.opened(uri, told)),
            ("textDocument/didChange", Some(document)) => {
                document.version = told["version"].clone();
                let changes = params["contentChanges"].as_array().into_iter().flatten();
                changes.for_each(|change| _ = document.buffer.apply(change));
                document.source = source(uri, &document.buffer.text());
            }
            ("textDocument/didSave", _) => {}
            ("textDocument/didClose", _) => {
                self.open.remove(uri);
                published.push(json!({ "uri": uri, "diagnostics": [] }));
            }
            _ => return Vec::new(),
        }
        for affected in self.affected_by(uri) {
            self.study(&affected);
            let document = &self.open[&affected];
            let diagnostics = diagnostics::of(self, document);
            published.push(
                json!({ "uri": affected, "version": document.version, "diagnostics": diagnostics }),
            );
        }
        published
    }

    fn opened(&self, uri: &str, told: &Value) -> Document {
        let by_id = || Language::named(told["languageId"].as_str()?);
        let language = self.options.chosen(Some(uri.as_ref())).or_else(by_id).unwrap_or_default();
        let text = told["text"].as_str().unwrap_or_default();
        let (buffer, source) = (Buffer::new(text), source(uri, text));
        let (version, findings) = (told["version"].clone(), Findings::default());
        Document { uri: uri.into(), version, language, buffer, source, findings }
    }

    /// The document, and those that import it or have tried to.
    fn affected_by(&self, uri: &str) -> Vec<String> {
        let file = places::path(uri).map(|path| identity(&path));
        let imports_it = |document: &&Document| {
            let sought = &document.findings.sought_files;
            document.uri != uri && file.as_ref().is_some_and(|file| sought.contains(file))
        };
        let others = self.open.values().filter(imports_it);
        self.get(uri).into_iter().chain(others).map(|document| document.uri.clone()).collect()
    }

    fn study(&mut self, uri: &str) {
        let findings = self.get(uri).map(|document| self.session(document).study(&document.source));
        if let Some((document, findings)) = self.open.get_mut(uri).zip(findings) {
            document.findings = findings;
        }
    }

    pub fn session(&self, document: &Document) -> Session {
        let compiler = self.options.compiler_of(document.language, document.source.path());
        compiler.optimize(false).session(|settings| {
            settings.symbols = true;
            settings.open_files = self.open.values().map(|open| open.source.clone()).collect();
        })
    }
}

fn source(uri: &str, text: &str) -> Source {
    // The editor counts a byte-order mark as a character, so a space takes its place.
    let rest = text.strip_prefix('\u{feff}').filter(|rest| !rest.starts_with("#!"));
    let text = rest.map_or_else(|| text.into(), |rest| format!(" {rest}"));
    match places::path(uri) {
        Some(path) => Source::new(path.to_string_lossy(), text).read_from(&path),
        None => Source::new(uri, text),
    }
}
