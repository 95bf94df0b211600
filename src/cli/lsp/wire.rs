//! Messages on standard input and output. The crate `lsp-server` frames and parses them.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::json;

use crate::cli::output::print;
use crate::cli::{Failure, Outcome};
use crate::source::MAX_SOURCE;

/// JSON can take six bytes for one of a source.
const MAX_MESSAGE: usize = 8 * MAX_SOURCE;
const MAX_HEADER: u64 = 4096;

/// The next message, unless the input has ended. One that is framed but malformed is answered and
/// passed over.
pub(super) fn receive() -> Outcome<Option<Message>> {
    let unreadable = |error| Failure::usage(format!("cannot read the editor's message: {error}"));
    let mut input = io::stdin().lock();
    loop {
        let Some(header) = read_header(&mut input).map_err(unreadable)? else { return Ok(None) };
        match Message::read(&mut header.as_bytes().chain(&mut input)) {
            Err(error) if error.kind() == io::ErrorKind::InvalidData => refuse()?,
            read => return read.map_err(unreadable),
        }
    }
}

/// The crate would set aside as much memory as a header asks for, so the header is checked first.
fn read_header(input: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut length = None;
    for line in input.take(MAX_HEADER).lines() {
        let line = line?;
        match line.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse().ok().filter(|&length: &usize| length <= MAX_MESSAGE);
            }
            Some(_) => {}
            None if let Some(length) = length.filter(|_| line.is_empty()) => {
                return Ok(Some(format!("Content-Length: {length}\r\n\r\n")));
            }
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

/// The answer to a message whose id is unknown has none, which the crate cannot write.
fn refuse() -> Outcome {
    let error = json!({ "code": ErrorCode::ParseError as i32, "message": "this is not JSON-RPC" });
    let body = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
    print(|out| write!(out, "Content-Length: {}\r\n\r\n{body}", body.len()))
}

pub(super) fn send(message: impl Into<Message>) -> Outcome {
    print(|out| message.into().write(out))
}
