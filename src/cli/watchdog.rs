//! Ends the process after Ctrl-C or a timeout if the machine does not end the run itself, which it
//! cannot while it waits to read or to write.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::failure::{INTERRUPTED, RUN_FAILED, exit};
use super::output::{Output, has_colour};
use crate::Limits;
use crate::diagnostic::render_plain;

/// How long the machine gets to stop by itself and say where it was.
const GRACE: Duration = Duration::from_millis(250);

/// Set by whichever thread gets to say how the run ended.
static ENDED: AtomicBool = AtomicBool::new(false);

pub(super) fn start(limits: &Limits) {
    let interrupt = limits.interrupt.clone();
    // This leaves alone a Ctrl-C that the caller ignores, as a shell does for a job in the background.
    let _ = ctrlc::try_set_handler(move || {
        interrupt.raise();
        end_after(GRACE, "interrupted", None, INTERRUPTED);
        // The run was over, and the command is still writing what came of it.
        thread::sleep(2 * GRACE);
        exit(INTERRUPTED);
    });
    if let Some(timeout) = limits.timeout {
        let (message, hint) = limits.describe_timeout();
        let _ = thread::Builder::new()
            .spawn(move || end_after(timeout + GRACE, &message, hint.as_deref(), RUN_FAILED));
    }
}

/// Says that the run is over. If the watchdog was quicker, this waits for it to end the process.
pub(super) fn stand_down() {
    while ENDED.swap(true, SeqCst) {
        thread::park();
    }
}

fn end_after(delay: Duration, message: &str, hint: Option<&str>, status: u8) {
    thread::sleep(delay);
    if ENDED.swap(true, SeqCst) {
        return;
    }
    // Each of these blocks for ever if nothing reads the stream.
    within_grace(|| _ = Output.flush());
    let report = render_plain(message, None, hint, has_colour(&io::stderr()));
    within_grace(move || _ = writeln!(io::stderr(), "{report}"));
    exit(status);
}

fn within_grace(work: impl FnOnce() + Send + 'static) {
    let (done, finished) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || {
        work();
        done.send(())
    });
    let _ = finished.recv_timeout(GRACE);
}
