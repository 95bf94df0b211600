//! Tells the user what a long computation is doing.
//!
//! Work that may be long runs inside `watched`, and calls `report` whenever it has news. Nothing
//! is shown for the first two seconds, or unless the budget says how. Only the thread that began the
//! work reports.

use std::cell::Cell;
use std::time::{Duration, Instant};

use super::current_run;

/// Shows a line in place of the last one. `None` takes it away.
pub type ShowProgress = fn(Option<&str>);

const PATIENCE: Duration = Duration::from_secs(2);
const PAUSE: Duration = Duration::from_millis(200);

#[derive(Clone, Copy)]
struct Watch {
    show: ShowProgress,
    next_report: Instant,
    has_shown: bool,
}

thread_local!(static WATCH: Cell<Option<Watch>> = const { Cell::new(None) });

pub(crate) fn watched<T>(work: impl FnOnce() -> T) -> T {
    let show = current_run().and_then(|run| run.budget.progress);
    let Some(show) = show.filter(|_| WATCH.get().is_none()) else { return work() };
    WATCH.set(Some(Watch { show, next_report: Instant::now() + PATIENCE, has_shown: false }));
    let result = work();
    if WATCH.take().is_some_and(|watch| watch.has_shown) {
        show(None);
    }
    result
}

pub(crate) fn report(line: std::fmt::Arguments) {
    if let Some(watch) = WATCH.get().filter(|watch| Instant::now() >= watch.next_report) {
        (watch.show)(Some(&line.to_string()));
        WATCH.set(Some(Watch { next_report: Instant::now() + PAUSE, has_shown: true, ..watch }));
    }
}

/// For a step so long that the first report could be late. It says only that the work goes on.
pub(crate) fn keep_alive() {
    if WATCH.get().is_some_and(|watch| !watch.has_shown) {
        report(format_args!("factoring"));
    }
}
