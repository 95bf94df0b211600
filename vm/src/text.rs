//! Text as people save and paste it, and as it can safely be shown.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8, UTF-16 in either order, or Windows-1252, and drops a byte-order mark.
pub fn decode(bytes: Vec<u8>) -> String {
    match utf16_order(&bytes) {
        Some(encoding) => encoding.decode_with_bom_removal(&bytes).0.into_owned(),
        None => decode_8_bit(bytes),
    }
}

/// The inverse of [`decode`], for a text made of the characters of `original`. Every byte has its own
/// character in Windows-1252, so even a file in another code page gets its bytes back.
pub fn encode_like(original: &[u8], text: &str) -> Vec<u8> {
    let mark = Encoding::for_bom(original).map_or(&[][..], |(_, len)| &original[..len]);
    let units = text.encode_utf16();
    let encoded: Cow<[u8]> = match utf16_order(original) {
        Some(order) if order == UTF_16LE => units.flat_map(u16::to_le_bytes).collect(),
        Some(_) => units.flat_map(u16::to_be_bytes).collect(),
        None if str::from_utf8(original).is_ok() => text.as_bytes().into(),
        None => WINDOWS_1252.encode(text).0,
    };
    [mark, &encoded].concat()
}

pub(crate) fn decode_8_bit(mut bytes: Vec<u8>) -> String {
    if bytes.starts_with(BYTE_ORDER_MARK) {
        bytes.drain(..BYTE_ORDER_MARK.len());
    }
    String::from_utf8(bytes).unwrap_or_else(|error| {
        WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
    })
}

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Whether text that starts with these bytes is UTF-16.
pub fn is_utf16(start: &[u8]) -> bool {
    utf16_order(start).is_some()
}

/// Tells UTF-16 by its byte-order mark, or else by the zero bytes beside its ASCII characters.
pub(crate) fn utf16_order(start: &[u8]) -> Option<&'static Encoding> {
    let units = || start.as_chunks::<2>().0.iter().take(64);
    let mostly = |zero: usize| {
        2 * units().filter(|unit| unit[zero] == 0 && unit[1 - zero] != 0).count() > units().count()
    };
    match start {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if mostly(1) => Some(UTF_16LE),
        _ if mostly(0) => Some(UTF_16BE),
        _ => None,
    }
}

/// The ASCII character that a superscript digit or sign stands for.
pub fn from_superscript(character: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().zip("0123456789-+".chars()).find(|pair| pair.0 == character).map(|p| p.1)
}

/// Whether a terminal would act on the character, or reorder text around it, and not show it.
fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{61c}')
        || matches!(character, '\u{200e}' | '\u{200f}')
}

/// Replaces control characters with escapes, so that the text stays text.
pub fn escape(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return Cow::Borrowed(text);
    }
    let shown = |c: char| if is_control(c) { c.escape_default().to_string() } else { c.into() };
    Cow::Owned(text.chars().map(shown).collect())
}

/// The first `most` characters of the text, escaped and in quotes.
pub(crate) fn quote(text: &str, most: usize) -> String {
    let end = text.char_indices().nth(most).map_or(text.len(), |(index, _)| index);
    let start = text[..end].replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"{}", escape(&start), if end < text.len() { "…" } else { "" })
}
