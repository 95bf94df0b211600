//! Standard output, and colour.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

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

    /// Ends the line where a message on standard error would share it.
    pub fn make_way() {
        if io::stdout().is_terminal() && io::stderr().is_terminal() {
            let _ = Self::end_line();
        }
    }

    /// Flushes what it can without allocating or waiting for another thread.
    pub fn salvage() {
        if let Some(Ok(mut buffer)) = LazyLock::get(&BUFFER).map(Mutex::try_lock) {
            let _ = buffer.flush();
        }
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
