//! Refuses a line that the terminal may have cut.
//!
//! Linux edits a line before it passes it on, in a buffer of 4,096 bytes. What does not fit is dropped
//! without a sign, so a full buffer is all there is to go by.

use std::io::{self, BufReader, IsTerminal, Read};

/// The bytes of a line that the terminal keeps.
pub(super) const KEPT: usize = 4095;

pub(super) fn cut_line() -> io::Error {
    io::Error::other(format!(
        "a terminal keeps only {KEPT} bytes of a line, so this one may have been cut; \
         give it in a file or through a pipe"
    ))
}

/// Fails if `line` is as long as a terminal that is editing lines allows.
pub(super) fn check_line(stream: &impl Stream, line: &[u8]) -> io::Result<()> {
    let is_full = line.strip_suffix(b"\n").unwrap_or(line).len() >= KEPT;
    if is_full && edits_lines(stream) { Err(cut_line()) } else { Ok(()) }
}

/// The stream, with that check if it is a terminal.
pub(super) fn whole_lines(stream: impl Stream + 'static) -> Box<dyn Read> {
    // With a buffer larger than the terminal's, each read gives a whole line.
    if stream.is_terminal() { Box::new(BufReader::new(Checked(stream))) } else { Box::new(stream) }
}

struct Checked<S>(S);

impl<S: Stream> Read for Checked<S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.0.read(buffer)?;
        check_line(&self.0, &buffer[..len]).map(|()| len)
    }
}

#[cfg(unix)]
use std::os::fd::AsFd as Handle;
#[cfg(windows)]
use std::os::windows::io::AsHandle as Handle;

pub(super) trait Stream: Read + IsTerminal + Handle {}

impl<S: Read + IsTerminal + Handle> Stream for S {}

#[cfg(unix)]
fn edits_lines(stream: &impl Stream) -> bool {
    use rustix::termios::{LocalModes, tcgetattr};
    tcgetattr(stream).is_ok_and(|settings| settings.local_modes.contains(LocalModes::ICANON))
}

#[cfg(windows)]
fn edits_lines(_: &impl Stream) -> bool {
    false
}
