//! Errors and warnings, as the protocol writes them.

use serde_json::{Value, json};

use super::documents::{Document, Documents};
use super::places;
use crate::Diagnostic;
use crate::cli::warnings;
use crate::source::Span;

const ERROR: u8 = 1;
const WARNING: u8 = 2;

pub(super) fn of(documents: &Documents, document: &Document) -> Vec<Value> {
    let all = document.findings.verdict().unwrap_or_else(|error| error.with_warnings());
    warnings::wanted(&all).filter_map(|each| describe(documents, document, each)).collect()
}

/// An error in an imported file is shown at the import. A warning there is left for that file.
fn describe(documents: &Documents, document: &Document, found: &Diagnostic) -> Option<Value> {
    let (span, mut message, related) = match import_leading_to(document, found) {
        None => {
            let related = found.related().map(|(span, label)| (&document.source, *span, &**label));
            (found.span(), found.message().to_owned(), related)
        }
        Some(_) if found.is_warning() => return None,
        Some(import) => {
            (import, found.to_string(), Some((found.source(), found.span(), found.message())))
        }
    };
    message.extend(found.hint().map(|hint| format!("\nhelp: {hint}")));
    let related = related.and_then(|(source, span, message)| {
        Some(json!({ "location": documents.location(source, span)?, "message": message }))
    });
    let mut diagnostic = json!({
        "range": places::range(&document.source, span),
        "severity": if found.is_warning() { WARNING } else { ERROR },
        "source": "hlc",
        "message": message,
    });
    if documents.takes_related_places {
        diagnostic["relatedInformation"] = Vec::from_iter(related).into();
    }
    Some(diagnostic)
}

/// The document's own import that brings in the diagnostic's file, if that is another.
fn import_leading_to(document: &Document, found: &Diagnostic) -> Option<Span> {
    let import_of = |source| document.findings.imports.iter().find(|it| it.source.is(source));
    let chain = std::iter::successors(import_of(found.source()), |it| import_of(&it.importer));
    chain.last().map(|import| import.span)
}
