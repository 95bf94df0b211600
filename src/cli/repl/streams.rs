//! The input and output of a program that runs at the prompt.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read};
use std::rc::Rc;

use hlc_vm::text;

use crate::cli::terminal::check_line;
use crate::source::MAX_SOURCE;

/// Keeps the two ends of a result that would not fit the screen.
pub(super) fn shorten(result: String) -> String {
    let (width, height) = terminal_size::terminal_size()
        .map_or((80, 24), |(w, h)| (usize::from(w.0), usize::from(h.0)));
    let len = result.chars().count();
    if len <= width.max(40) * height.saturating_sub(2).max(8) {
        return result;
    }
    let kept = 2 * width.max(40) - 2;
    let (start, end) = (
        &result[..result.floor_char_boundary(kept)],
        &result[result.ceil_char_boundary(result.len() - kept)..],
    );
    let size = match (
        result.trim_start_matches('-'),
        result.matches(" + ").count() + result.matches(" - ").count(),
    ) {
        (digits, _) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            format!("{} digits", digits.len())
        }
        _ if result.starts_with('[') => format!("a list, {len} characters"),
        (_, 0) => format!("{len} characters"),
        (_, signs) => format!("{} terms, {len} characters", signs + 1),
    };
    format!("{start} … {end}\n({size}; print it to see all of it)")
}

/// Standard input, which the program shares with the prompt, and so gets a line at a time.
#[derive(Clone, Default)]
pub(super) struct SharedInput(Rc<RefCell<Lines>>);

#[derive(Default)]
struct Lines {
    /// Text that has arrived and not been taken, in UTF-8, with LF after each line.
    waiting: VecDeque<u8>,
    has_begun: bool,
}

impl SharedInput {
    /// Takes in one line, or several that were pasted together.
    pub fn add(&self, text: &str) {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let waiting = &mut self.0.borrow_mut().waiting;
        waiting.extend(text.strip_suffix('\n').unwrap_or(&text).bytes().chain([b'\n']));
    }

    pub fn waiting_line(&self) -> Option<String> {
        self.waiting_line_if(|_| true)
    }

    /// Takes the next line if one has arrived, and it is wanted.
    pub fn waiting_line_if(&self, is_wanted: impl FnOnce(&str) -> bool) -> Option<String> {
        let waiting = &mut self.0.borrow_mut().waiting;
        let len = waiting.iter().position(|&byte| byte == b'\n')?;
        let line = String::from_utf8_lossy(&waiting.make_contiguous()[..len]).into_owned();
        is_wanted(&line).then(|| {
            waiting.drain(..=len);
            line
        })
    }

    /// Waits for more of standard input, unless that has ended.
    pub fn fill(&self) -> io::Result<()> {
        let (mut input, mut bytes) = (io::stdin().lock().take(MAX_SOURCE as u64 + 1), Vec::new());
        let is_first = !std::mem::replace(&mut self.0.borrow_mut().has_begun, true);
        // Nobody types UTF-16, so it is all there already.
        let len = match is_first && text::is_utf16(input.fill_buf()?) {
            true => input.read_to_end(&mut bytes)?,
            false => input.read_until(b'\n', &mut bytes)?,
        };
        check_line(&io::stdin(), &bytes)?;
        if len > MAX_SOURCE {
            return Err(io::Error::other("a line is longer than the limit on a source"));
        } else if len > 0 {
            self.add(&text::decode(bytes));
        }
        Ok(())
    }
}

impl Read for SharedInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.borrow().waiting.is_empty() {
            if io::stdin().is_terminal() && !has_typed_line() {
                return Err(io::ErrorKind::Interrupted.into());
            }
            self.fill()?;
        }
        let waiting = &mut self.0.borrow_mut().waiting;
        let end = waiting.iter().take(buffer.len()).position(|&byte| byte == b'\n');
        let len = end.map_or(buffer.len(), |end| end + 1);
        waiting.read(&mut buffer[..len])
    }
}

/// Waits only briefly, so that the machine gets to see Ctrl-C.
#[cfg(unix)]
fn has_typed_line() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    let patience = Timespec { tv_sec: 0, tv_nsec: 50_000_000 };
    poll(&mut [PollFd::new(&io::stdin(), PollFlags::IN)], Some(&patience))
        .is_ok_and(|ready| ready > 0)
}

#[cfg(not(unix))]
fn has_typed_line() -> bool {
    true
}
