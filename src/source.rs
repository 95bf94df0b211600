//! A program's text, and places in it.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// The longest source, in bytes.
pub(crate) const MAX_SOURCE: usize = 64 << 20;

pub(crate) fn too_large() -> String {
    format!("the source is larger than the limit of {} MiB", MAX_SOURCE >> 20)
}

/// One path for a file, whatever path led to it. The file need not exist: an editor can hold one that was never saved.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let found = path.ancestors().find_map(|start| Some((start, start.canonicalize().ok()?)));
    let Some((start, mut identity)) = found else { return path };
    for part in path.components().skip(start.components().count()) {
        if part == Component::ParentDir { _ = identity.pop() } else { identity.push(part) }
    }
    identity
}

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    /// Whether a cursor at the offset is in the span, or at either end.
    pub fn touches(self, offset: u32) -> bool {
        (self.start..=self.end).contains(&offset)
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A place in a source, as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// From 1.
    pub line: u32,
    /// In characters, from 1.
    pub column: u32,
}

/// A program's text and the name that messages call it by. Clones share the text.
#[derive(Clone)]
pub struct Source(Arc<Contents>);

struct Contents {
    name: String,
    text: String,
    /// The length of the file, before it was decoded.
    size: usize,
    line_starts: OnceLock<Vec<u32>>,
    /// The file that it was read from, which its imports start from.
    path: OnceLock<PathBuf>,
    /// For an import, the way to it from the program's folder.
    route: OnceLock<String>,
}

impl Source {
    /// A source whose lines may end in LF, CRLF or CR.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text = text.into();
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        Self::with_size(name.into(), text.len(), text)
    }

    /// As [`Source::new`], from UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
    pub fn from_bytes(name: impl Into<String>, bytes: Vec<u8>) -> Self {
        Self::with_size(name.into(), bytes.len(), hlc_vm::text::decode(bytes))
    }

    fn with_size(name: String, size: usize, mut text: String) -> Self {
        if size > MAX_SOURCE {
            text = String::new();
        } else if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        let (line_starts, path, route) = Default::default();
        Self(Arc::new(Contents { name, text, size, line_starts, path, route }))
    }

    /// Reads a file that a program imports.
    pub(crate) fn read(path: &Path) -> io::Result<Self> {
        if !path.metadata()?.is_file() {
            return Err(io::Error::other("it is not a file"));
        }
        let mut bytes = Vec::new();
        File::open(path)?.take(MAX_SOURCE as u64 + 1).read_to_end(&mut bytes)?;
        let source = Self::from_bytes(path.to_string_lossy(), bytes).read_from(path);
        if source.is_too_large() { Err(io::Error::other(too_large())) } else { Ok(source) }
    }

    pub(crate) fn read_from(self, path: &Path) -> Self {
        self.0.path.get_or_init(|| path.into());
        self
    }

    /// Notes the path as another source has written it. An absolute one is kept out of the bytecode.
    pub(crate) fn imported_by(self, importer: &Self, written: &str) -> Self {
        let route = Path::new(importer.stored_name()).with_file_name("").join(written);
        if route.is_relative() {
            let parts = route.components().filter(|part| *part != Component::CurDir);
            let parts: Vec<_> = parts.map(|part| part.as_os_str().to_string_lossy()).collect();
            self.0.route.get_or_init(|| parts.join("/"));
        }
        self
    }

    /// The same file, as it would be with another text.
    pub(crate) fn with_text(&self, text: &str) -> Self {
        self.path().into_iter().fold(Self::new(self.name(), text), Self::read_from)
    }

    /// Whether it was read from the file with this [`identity`].
    pub(crate) fn is_file(&self, file: &Path) -> bool {
        self.path().is_some_and(|path| identity(path) == file)
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.0.path.get().map(PathBuf::as_path)
    }

    /// Its name in bytecode, which does not depend on where the program is built.
    pub(crate) fn stored_name(&self) -> &str {
        let last_part = || self.name().rsplit(std::path::is_separator).next().unwrap_or_default();
        self.0.route.get().map_or_else(last_part, String::as_str)
    }

    /// Whether the two are clones of one source.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Just after the last of its text.
    pub(crate) fn end(&self) -> Span {
        let end = self.text().trim_end().len() as u32;
        Span::new(end, end)
    }

    pub(crate) fn name(&self) -> &str {
        &self.0.name
    }

    /// Every line ends in LF. It is empty if the source is too large.
    pub(crate) fn text(&self) -> &str {
        &self.0.text
    }

    pub(crate) fn is_too_large(&self) -> bool {
        self.0.size > MAX_SOURCE
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        &self.text()[span.range()]
    }

    fn line_starts(&self) -> &[u32] {
        self.0.line_starts.get_or_init(|| {
            let after_newlines = self.text().match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(after_newlines).collect()
        })
    }

    /// The number of the line that holds a byte, and that line's span without its end.
    pub(crate) fn line_at(&self, offset: u32) -> (u32, Span) {
        let starts = self.line_starts();
        let line = starts.partition_point(|&start| start <= offset);
        let end = starts.get(line).map_or(self.text().len() as u32, |next| next - 1);
        (line as u32, Span::new(starts[line - 1], end))
    }

    /// The span of a line without its end, by its number from 1.
    pub(crate) fn line(&self, number: usize) -> Option<Span> {
        Some(self.line_at(*self.line_starts().get(number.checked_sub(1)?)?).1)
    }

    /// How far the line that holds a byte is indented, with a tab as four spaces.
    pub(crate) fn indent_at(&self, offset: u32) -> usize {
        let line = self.slice(self.line_at(offset).1);
        let blanks = line.bytes().take(200).take_while(u8::is_ascii_whitespace);
        blanks.map(|blank| if blank == b'\t' { 4 } else { 1 }).sum()
    }

    /// Whether a line ends between two spans.
    pub(crate) fn has_break(&self, before: Span, after: Span) -> bool {
        self.slice(Span::new(before.end, after.start)).contains('\n')
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let (line, span) = self.line_at(offset);
        Position {
            line,
            column: self.slice(Span::new(span.start, offset)).chars().count() as u32 + 1,
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Source").field(&self.name()).finish()
    }
}
