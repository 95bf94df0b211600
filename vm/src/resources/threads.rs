//! Helper threads for the largest operations. None exists until one is needed.

use std::cell::Cell;
use std::sync::{LazyLock, mpsc};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::{RUN, allocator, bytes_in_use, check};
use crate::fault::{Fault, FaultKind, Result};

/// How long a run may wait for a helper before it looks at the clock and the interrupt again.
const PATIENCE: Duration = Duration::from_millis(10);

thread_local! {
    /// This thread's share of the run's threads, while they are divided.
    static SHARE: Cell<Option<usize>> = const { Cell::new(None) };
}

fn share() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    let limit = || RUN.with_borrow(|run| run.as_ref()?.limits.threads);
    SHARE.get().or_else(limit).unwrap_or_else(|| *CORES)
}

pub(crate) fn several_threads() -> bool {
    share() > 1
}

fn with_share<T>(threads: usize, work: impl FnOnce() -> T) -> T {
    let outer = SHARE.replace(Some(threads));
    let result = work();
    SHARE.set(outer);
    result
}

/// Works on a helper thread, and says how much memory the result takes back to the caller's meter.
fn as_helper<T>(threads: usize, work: impl FnOnce() -> T) -> (T, i64) {
    let before = bytes_in_use();
    (with_share(threads, work), bytes_in_use() - before)
}

fn adopt<T>((result, bytes): (T, i64)) -> T {
    allocator::charge(bytes);
    result
}

/// Does both jobs: side by side if that is `worthwhile` and a thread can be had, else in turn.
pub(crate) fn join_if<A, B: Send>(
    worthwhile: bool,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let threads = if worthwhile { share() } else { 1 };
    if threads < 2 {
        return (first(), second());
    }
    // The job stays here, so that it can still be done if the system refuses a thread.
    let mut job = Some(second);
    let (a, b) = thread::scope(|scope| {
        let helper = thread::Builder::new()
            .spawn_scoped(scope, || as_helper(threads / 2, || job.take().map(|job| job())));
        let a = with_share(threads - threads / 2, first);
        let joined = helper.ok().map(|helper| helper.join());
        (a, joined.map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
    });
    let b = b.and_then(adopt).or_else(|| job.map(|job| job()));
    (a, b.expect("the job ran on one thread or the other"))
}

/// Does a long job that cannot look at the clock itself. If the run is stopped meanwhile, the job
/// is left to finish unobserved.
pub(crate) fn abandonable<T: Send + 'static>(
    job: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    let (sender, receiver) = mpsc::channel();
    let threads = share();
    let helper = spawn(move || drop(sender.send(as_helper(threads, job))))?;
    loop {
        match receiver.recv_timeout(PATIENCE) {
            Ok(result) => return Ok(adopt(result)),
            Err(mpsc::RecvTimeoutError::Timeout) => check()?,
            Err(mpsc::RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(helper.join().expect_err("only a panic sends nothing"))
            }
        }
    }
}

pub(super) fn spawn(job: impl FnOnce() + Send + 'static) -> Result<JoinHandle<()>> {
    thread::Builder::new().spawn(job).map_err(|error| {
        Fault::new(FaultKind::MemoryLimit, format!("the system cannot start a thread: {error}"))
    })
}
