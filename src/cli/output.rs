//! Standard output, colour, and files that are written whole or not at all.

use std::fs;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use anyhow::Context;

use super::input::is_standard_stream;
use super::{Failure, Outcome};

pub(super) fn has_colour(stream: &impl IsTerminal) -> bool {
    let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    stream.is_terminal() && !refused && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// One buffer for the whole process, so that the watchdog can flush it too. A terminal gets no more
/// than the line buffer that `Stdout` has.
static BUFFER: LazyLock<Mutex<BufWriter<Stdout>>> = LazyLock::new(|| {
    let capacity = if io::stdout().is_terminal() { 0 } else { 1 << 16 };
    Mutex::new(BufWriter::with_capacity(capacity, io::stdout()))
});

static IS_MID_LINE: AtomicBool = AtomicBool::new(false);

/// Buffered standard output.
pub(super) struct Output;

impl Output {
    /// Starts a new line, unless the output is at the start of one.
    pub fn end_line() -> io::Result<()> {
        if IS_MID_LINE.load(Relaxed) { writeln!(Self).and_then(|()| Self.flush()) } else { Ok(()) }
    }

    fn buffer() -> MutexGuard<'static, BufWriter<Stdout>> {
        BUFFER.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        bytes.last().inspect(|&&last| IS_MID_LINE.store(last != b'\n', Relaxed));
        Self::buffer().write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Self::buffer().flush()
    }
}

/// Writes a command's output, and reports a failure to.
pub(super) fn print(write: impl FnOnce(&mut Output) -> io::Result<()>) -> Outcome {
    write(&mut Output).and_then(|()| Output.flush()).map_err(Failure::Output)
}

/// Replaces a file in one step, so that a failure leaves the old one. `-` is standard output.
pub(super) fn write_file(path: &Path, bytes: &[u8]) -> Outcome {
    if is_standard_stream(path) {
        return print(|out| out.write_all(bytes));
    }
    replace(path, bytes)
        .with_context(|| format!("cannot write `{}`", path.display()))
        .map_err(Failure::Write)
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe is written to, not replaced; and so is the file behind a link.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    // `File::create_new` gives the usual permissions, where a temporary file's would be private.
    let mut new = tempfile::Builder::new()
        .prefix(".hlc")
        .make_in(folder, |name| fs::File::create_new(name))?;
    new.as_file_mut().write_all(bytes)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_data()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}
