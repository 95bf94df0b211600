//! Messages on standard input and output. Their types are those of the crate `lsp-server`.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use crate::cli::output::print;
use crate::cli::{Failure, Outcome};
use crate::source::MAX_SOURCE;

/// JSON can take six bytes for one of a source.
const MAX_MESSAGE: u64 = 8 * MAX_SOURCE as u64;
const MAX_HEADER: u64 = 4096;

/// The next message, unless the input has ended. One that is framed but malformed is answered and
/// passed over.
pub(super) fn receive() -> Outcome<Option<Message>> {
    let unreadable = |error| Failure::usage(format!("cannot read the editor's message: {error}"));
    while let Some(body) = read_body(&mut io::stdin().lock()).map_err(unreadable)? {
        let Ok(json) = serde_json::from_slice::<Value>(&without_lone_surrogates(body)) else {
            refuse(Value::Null, ErrorCode::ParseError, "this is not JSON")?;
            continue;
        };
        let id = Some(&json["id"]).filter(|id| id.is_number() || id.is_string()).cloned();
        // The crate would take a request whose id it cannot hold for a notification, and never answer it.
        let has_id = json.get("id").is_some();
        match serde_json::from_value(json) {
            Ok(message) if !(has_id && matches!(message, Message::Notification(_))) => {
                return Ok(Some(message));
            }
            _ => refuse(id.into(), ErrorCode::InvalidRequest, "this is not a request of JSON-RPC")?,
        }
    }
    Ok(None)
}

fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let Some(length) = read_header(input)? else { return Ok(None) };
    let mut body = Vec::new();
    match input.take(length).read_to_end(&mut body)? as u64 == length {
        true => Ok(Some(body)),
        false => Err(io::Error::other("the input ends in the middle of it")),
    }
}

/// Gives the length of the body.
fn read_header(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length = None;
    for line in input.take(MAX_HEADER).lines() {
        let line = line?;
        match line.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse().ok().filter(|&length| length <= MAX_MESSAGE);
            }
            Some(_) => {}
            None if length.is_some() && line.is_empty() => return Ok(length),
            None => {
                let most = MAX_MESSAGE >> 20;
                return Err(io::Error::other(format!(
                    "it needs a `Content-Length` of up to {most} MiB"
                )));
            }
        }
    }
    Ok(None)
}

/// An editor's text is UTF-16, and may hold half of a pair, which no Rust string can. Each such escape becomes that of
/// U+FFFD. That is one unit long too, so the positions after it still agree with the editor's.
fn without_lone_surrogates(mut json: Vec<u8>) -> Vec<u8> {
    let unit_at = |json: &[u8], at: usize| {
        let digits = json.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while let Some(gap) = json.get(at..).and_then(|rest| rest.iter().position(|&it| it == b'\\')) {
        at += gap;
        at += match (unit_at(&json, at), unit_at(&json, at + 6)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => 12,
            (Some(0xd800..0xe000), _) => {
                json[at + 2..at + 6].copy_from_slice(b"fffd");
                6
            }
            _ => 2,
        };
    }
    json
}

/// The id may be unknown, and the crate cannot write an answer without one.
fn refuse(id: Value, code: ErrorCode, message: &str) -> Outcome {
    let error = json!({ "code": code as i32, "message": message });
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    print(|out| write!(out, "Content-Length: {}\r\n\r\n{body}", body.len()))
}

pub(super) fn send(message: impl Into<Message>) -> Outcome {
    print(|out| message.into().write(out))
}
