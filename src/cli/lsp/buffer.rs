//! A text just as the editor holds it, with its own line ends and its byte-order mark.

use serde_json::{Value, json};

/// It is kept in UTF-16, since a change may begin or end in the middle of a character.
pub(super) struct Buffer(Vec<u16>);

const LF: u16 = b'\n' as u16;
const CR: u16 = b'\r' as u16;

/// It stands for half of a character, which the server cannot write back.
const UNKNOWN: char = char::REPLACEMENT_CHARACTER;
const BYTE_ORDER_MARK: char = '\u{feff}';

impl Buffer {
    pub fn new(text: &str) -> Self {
        Self(text.encode_utf16().collect())
    }

    pub fn text(&self) -> String {
        String::from_utf16_lossy(&self.0)
    }

    /// A change has a range unless it replaces the whole text.
    pub fn apply(&mut self, change: &Value) -> Option<()> {
        let (start, end) = match &change["range"] {
            Value::Null => (0, self.0.len()),
            range => (self.offset(&range["start"])?, self.offset(&range["end"])?),
        };
        self.0.splice(start..end.max(start), change["text"].as_str()?.encode_utf16());
        Some(())
    }

    fn line_starts(&self) -> impl Iterator<Item = usize> {
        let is_start = |&at: &usize| match self.0[..at].last() {
            None | Some(&LF) => true,
            Some(&last) => last == CR && self.0.get(at) != Some(&LF),
        };
        (0..=self.0.len()).filter(is_start)
    }

    /// A position past the end of its line, or of the text, stands for that end.
    fn offset(&self, position: &Value) -> Option<usize> {
        let [line, character] = ["line", "character"].map(|key| position[key].as_u64());
        let start = self.line_starts().nth(line? as usize).unwrap_or(self.0.len());
        let line = self.0[start..].iter().take_while(|unit| ![LF, CR].contains(unit));
        Some(start + line.take(character? as usize).count())
    }

    /// The edits that give it a new layout, whose lines end in LF. They keep its kind of line end, and go around its
    /// byte-order mark and around each character that is not known.
    pub fn edits_to(&self, layout: &str) -> Option<Vec<Value>> {
        let whole = self.text();
        let old = whole.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&whole);
        let line_end = ["\r\n", "\n", "\r"].into_iter().find(|&end| old.contains(end));
        let new = layout.replace('\n', line_end.unwrap_or("\n"));
        if old.matches(UNKNOWN).count() != new.matches(UNKNOWN).count() {
            return None;
        }
        let starts: Vec<_> = self.line_starts().collect();
        let position = |offset: usize| {
            let line = starts.partition_point(|&start| start <= offset) - 1;
            json!({ "line": line, "character": offset - starts[line] })
        };
        let (mut edits, mut start) = (Vec::new(), usize::from(old.len() < whole.len()));
        for (old, new) in old.split(UNKNOWN).zip(new.split(UNKNOWN)) {
            let end = start + old.encode_utf16().count();
            if old != new {
                let range = json!({ "start": position(start), "end": position(end) });
                edits.push(json!({ "range": range, "newText": new }));
            }
            start = end + 1;
        }
        Some(edits)
    }
}
