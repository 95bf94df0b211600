//! Places as the protocol writes them: lines and UTF-16 units from 0, in files that are named by URIs.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::{Value, json};

use crate::Source;
use crate::source::Span;

pub(super) fn units(text: &str) -> usize {
    text.encode_utf16().count()
}

pub(super) fn range(source: &Source, span: Span) -> Value {
    let [start, end] = [span.start, span.end].map(|offset| {
        let offset = source.text().floor_char_boundary(offset as usize) as u32;
        let (number, line) = source.line_at(offset);
        json!({ "line": number - 1, "character": units(source.slice(Span::new(line.start, offset))) })
    });
    json!({ "start": start, "end": end })
}

/// A position past the end of its line, or of the text, stands for that end.
pub(super) fn offset(source: &Source, position: &Value) -> Option<u32> {
    let (number, mut left) = (position["line"].as_u64()?, position["character"].as_u64()?);
    let Some(line) = source.line(number.saturating_add(1) as usize) else {
        return Some(source.text().len() as u32);
    };
    for (index, character) in source.slice(line).char_indices() {
        match left.checked_sub(character.len_utf16() as u64) {
            Some(rest) => left = rest,
            None => return Some(line.start + index as u32),
        }
    }
    Some(line.end)
}

/// The file that a URI names, if it names one on this machine.
pub(super) fn path(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let rest = rest.strip_prefix("//").map_or(rest, |rest| rest.trim_start_matches("localhost"));
    let path = percent_decode_str(rest).decode_utf8().ok().filter(|path| path.starts_with('/'))?;
    // On Windows, a drive's letter follows the slash.
    Some(path[usize::from(cfg!(windows))..].into())
}

pub(super) fn uri(path: &Path) -> String {
    const RESERVED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let path = path.trim_start_matches("//?/").trim_start_matches('/');
    format!("file:///{}", percent_encode(path.as_bytes(), RESERVED))
}
