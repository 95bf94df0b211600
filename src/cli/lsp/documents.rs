//! The texts that the editor has open, and what has been found in each.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{diagnostics, places};
use crate::cli::options::LanguageOptions;
use crate::compiler::Session;
use crate::lang::Findings;
use crate::source::Span;
use crate::{Language, Source};

pub(super) struct Document {
    pub uri: String,
    version: Value,
    pub language: Language,
    /// Its lines end in LF, whatever the editor's do.
    pub source: Source,
    pub has_crlf: bool,
    pub findings: Findings,
}

pub(super) struct Documents {
    options: LanguageOptions,
    open: BTreeMap<String, Document>,
}

impl Documents {
    pub fn new(options: LanguageOptions) -> Self {
        Self { options, open: BTreeMap::new() }
    }

    pub fn get(&self, uri: &str) -> Option<&Document> {
        self.open.get(uri)
    }

    /// A place in a document, or in a file that one imports. An open file keeps the editor's URI.
    pub fn location(&self, source: &Source, span: Span) -> Option<Value> {
        let identity = source.path().and_then(|path| path.canonicalize().ok());
        let own = self.open.values().find(|it| it.source.is(source));
        let open = own.or_else(|| {
            self.open
                .values()
                .find(|it| identity.as_ref().is_some_and(|file| it.source.is_file(file)))
        });
        let uri = open.map(|it| it.uri.clone()).or_else(|| Some(places::uri(&identity?)))?;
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
                changes.for_each(|change| _ = document.apply(change));
            }
            ("textDocument/didSave", _) => {}
            ("textDocument/didClose", _) => {
                self.open.remove(uri);
                published.push(json!({ "uri": uri, "diagnostics": [] }));
            }
            _ => return Vec::new(),
        }
        for affected in self.affected_by(uri, method.ends_with("didSave")) {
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
        let (source, has_crlf) = (source(uri, text), text.contains("\r\n"));
        let (version, findings) = (told["version"].clone(), Findings::default());
        Document { uri: uri.into(), version, language, source, has_crlf, findings }
    }

    /// The document, and those that import it. A file that has just been saved may be one that an
    /// import could not find, so then those with errors are tried again too.
    fn affected_by(&self, uri: &str, is_saved: bool) -> Vec<String> {
        let identity = places::path(uri).and_then(|path| path.canonicalize().ok());
        let imports_it = |document: &&Document| {
            let Findings { imports, errors, .. } = &document.findings;
            document.uri != uri
                && (imports.iter().any(|import| Some(&import.identity) == identity.as_ref())
                    || is_saved && !errors.is_empty())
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

impl Document {
    /// A change has a range unless it replaces the whole text.
    fn apply(&mut self, change: &Value) -> Option<()> {
        let (new, old) = (change["text"].as_str()?, self.source.text());
        self.source = if change["range"].is_null() {
            source(&self.uri, new)
        } else {
            let [start, end] =
                ["start", "end"].map(|end| places::offset(&self.source, &change["range"][end]));
            let (start, end) = (start? as usize, end?.max(start?) as usize);
            source(&self.uri, &[&old[..start], new, &old[end..]].concat())
        };
        Some(())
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
