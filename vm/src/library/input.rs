//! A program's standard input, in whatever encoding and with whatever line ends it comes.

use std::collections::VecDeque;
use std::io::{ErrorKind, Read, Write};

use encoding_rs::Decoder;

use super::world::Outside;
use crate::fault::{self, FaultKind, Result};
use crate::text;
use hlc_math::budget::check;

const CHUNK: usize = 1 << 16;

/// Whether a line is empty, or is a spreadsheet's row of empty cells.
pub(super) fn is_blank(line: &str) -> bool {
    let is_empty = |cell: &str| matches!(cell.trim(), "" | "\"\"");
    [',', ';', '\t'].into_iter().any(|separator| line.split(separator).all(is_empty))
}

pub(crate) struct Input<'io> {
    source: Outside<dyn Read + 'io>,
    ended: bool,
    /// Bytes that have arrived, of which the first `consumed` have been used.
    buffer: Vec<u8>,
    consumed: usize,
    /// Whether the start of the input has been looked at, and the decoder if it is UTF-16.
    sniffed: bool,
    utf16: Option<Decoder>,
    after_carriage_return: bool,
    lines_read: u64,
    /// The lines that `has_line` has looked at and nothing has taken, and how often each comes in a row.
    waiting: VecDeque<(String, u64)>,
}

impl<'io> Input<'io> {
    pub fn new(source: Outside<dyn Read + 'io>) -> Self {
        Self {
            source,
            ended: false,
            buffer: Vec::new(),
            consumed: 0,
            sniffed: false,
            utf16: None,
            after_carriage_return: false,
            lines_read: 0,
            waiting: VecDeque::new(),
        }
    }

    /// A terminal can give more after it has signalled an end.
    pub fn reopen(&mut self) {
        self.ended = false;
    }

    pub fn read_byte(&mut self, output: &mut dyn Write) -> Result<Option<u8>> {
        if self.consumed == self.buffer.len() {
            self.fill(output)?;
        }
        Ok(self.buffer.get(self.consumed).copied().inspect(|_| self.consumed += 1))
    }

    /// Whether a line is left that is not blank. It takes none.
    pub fn has_line(&mut self, output: &mut dyn Write) -> Result<bool> {
        while self.waiting.back().is_none_or(|(line, _)| is_blank(line)) {
            let Some(line) = self.decoded_line(output)? else { return Ok(false) };
            match self.waiting.back_mut() {
                Some((last, count)) if *last == line => *count += 1,
                _ => self.waiting.push_back((line, 1)),
            }
        }
        Ok(true)
    }

    pub fn read_line(&mut self, output: &mut dyn Write) -> Result<Option<(u64, String)>> {
        let line = match self.waiting.front_mut() {
            Some((line, count @ 2..)) => {
                *count -= 1;
                Some(line.clone())
            }
            Some(_) => self.waiting.pop_front().map(|(line, _)| line),
            None => self.decoded_line(output)?,
        };
        self.lines_read += u64::from(line.is_some());
        Ok(line.map(|line| (self.lines_read, line)))
    }

    fn decoded_line(&mut self, output: &mut dyn Write) -> Result<Option<String>> {
        if !self.sniffed {
            self.sniff(output)?;
        }
        Ok(self.next_line(output)?.map(text::decode_8_bit))
    }

    fn sniff(&mut self, output: &mut dyn Write) -> Result<()> {
        // A lone line end is a whole line: waiting for a second byte would hang a prompt.
        while !matches!(self.buffer[..], [b'\n'] | [_, _, ..]) && self.fill(output)? {}
        self.sniffed = true;
        if let Some(encoding) = text::utf16_order(&self.buffer) {
            self.utf16 = Some(encoding.new_decoder_with_bom_removal());
            self.transcode(0);
        }
        Ok(())
    }

    fn next_line(&mut self, output: &mut dyn Write) -> Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        while self.consumed < self.buffer.len() || self.fill(output)? {
            let rest = &self.buffer[self.consumed..];
            let Some(&first) = rest.first() else { continue };
            if std::mem::take(&mut self.after_carriage_return) && first == b'\n' {
                self.consumed += 1;
                continue;
            }
            let len =
                rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
            line.extend(&rest[..len]);
            self.consumed += len;
            if let Some(&end) = rest.get(len) {
                self.consumed += 1;
                self.after_carriage_return = end == b'\r';
                return Ok(Some(line));
            }
        }
        Ok(Some(line).filter(|line| !line.is_empty()))
    }

    /// Waits for more bytes, and says whether any came. A prompt is flushed first, so that it shows.
    fn fill(&mut self, output: &mut dyn Write) -> Result<bool> {
        self.buffer.drain(..std::mem::take(&mut self.consumed));
        output.flush().map_err(fault::output)?;
        let mut chunk = [0; CHUNK];
        while !self.ended {
            check()?;
            match self.source.read(&mut chunk) {
                Ok(len) => {
                    self.ended = len == 0;
                    self.buffer.extend(&chunk[..len]);
                    self.transcode(self.buffer.len() - len);
                    return Ok(len > 0);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(fault::new(
                        FaultKind::Input,
                        format!("cannot read the input: {error}"),
                    ));
                }
            }
        }
        Ok(false)
    }

    /// Turns the buffer from `start` on into UTF-8, if the input is UTF-16.
    fn transcode(&mut self, start: usize) {
        if let Some(decoder) = &mut self.utf16 {
            let units = self.buffer.split_off(start);
            let mut text = String::with_capacity(2 * units.len() + 8);
            let _ = decoder.decode_to_string(&units, &mut text, false);
            self.buffer.extend(text.as_bytes());
        }
    }
}
