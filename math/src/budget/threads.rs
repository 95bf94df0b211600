//! Helper threads for the largest operations, in the fork-join style.
//!
//! [`join_if`] starts a thread for one of two jobs and waits for it, so no thread outlives its
//! operation, and none exists until one is needed. That costs some tens of microseconds, so callers
//! say whether the jobs are long enough. Each job gets half of its caller's share of the threads,
//! which keeps a recursive algorithm within the budget.

use std::cell::Cell;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use super::meter::Handover;
use super::{Terms, check_alarm, current_run, under};
use crate::fault::Result;

thread_local! {
    /// This thread's share of the budget's threads, while they are divided.
    static SHARE: Cell<Option<usize>> = const { Cell::new(None) };
}

pub(crate) fn thread_count() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    SHARE.get().or_else(|| current_run()?.budget.threads).unwrap_or_else(|| *CORES)
}

pub(crate) fn several_threads() -> bool {
    thread_count() > 1
}

fn with_share<T>(threads: usize, work: impl FnOnce() -> T) -> T {
    struct Outer(Option<usize>);

    impl Drop for Outer {
        fn drop(&mut self) {
            SHARE.set(self.0);
        }
    }

    let _outer = Outer(SHARE.replace(Some(threads)));
    work()
}

/// Does both jobs: side by side if that is `worthwhile` and a thread can be had, else in turn. The
/// caller must have reserved the memory for both.
pub(crate) fn join_if<A, B: Send>(
    worthwhile: bool,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let threads = if worthwhile { thread_count() } else { 1 };
    if threads < 2 {
        return (first(), second());
    }
    // The jobs stay here, so that the second can still be done if the system refuses a thread.
    let (mut jobs, mut results) = ((Some(first), Some(second)), (None, None));
    side_by_side(threads, &mut || results.0 = jobs.0.take().map(|job| job()), &mut || {
        results.1 = jobs.1.take().map(|job| job())
    });
    let second = results.1.or_else(|| jobs.1.map(|job| job()));
    results.0.zip(second).expect("each job ran on one thread or the other")
}

/// The results of the jobs numbered below `count`, in order. If it is `worthwhile`, each thread takes the
/// next job whenever it is free. The caller must have reserved the memory for them all.
pub(crate) fn map_in_parallel<T: Send>(
    worthwhile: bool,
    count: usize,
    job: &(dyn Fn(usize) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    fn on_each<T: Send>(
        threads: usize,
        work: &(dyn Fn() -> Result<Vec<T>> + Sync),
    ) -> Result<Vec<T>> {
        if threads < 2 {
            return work();
        }
        let (own, helped) =
            join_if(true, || on_each(threads - threads / 2, work), || on_each(threads / 2, work));
        Ok(own?.into_iter().chain(helped?).collect())
    }
    let next = AtomicUsize::new(0);
    let work = || {
        let taken = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
            .take_while(|&index| index < count);
        let done = taken
            .map(|index| check_alarm().and_then(|()| Ok((index, job(index)?))))
            .collect::<Result<_>>();
        done.inspect_err(|_| next.store(count, Relaxed))
    };
    let mut slots = Vec::from_iter((0..count).map(|_| None));
    for (index, result) in on_each(if worthwhile { thread_count().min(count) } else { 1 }, &work)? {
        slots[index] = Some(result);
    }
    Ok(slots.into_iter().flatten().collect())
}

/// It is not generic, so that the code to start a thread is compiled once.
fn side_by_side(threads: usize, here: &mut dyn FnMut(), on_helper: &mut (dyn FnMut() + Send)) {
    let terms = current_run().map_or(Terms::Unlimited, |run| Terms::Run { run, limit: i64::MAX });
    let balance = Handover::default();
    thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, || {
            balance.send_when_this_thread_ends();
            under(terms, i64::MAX, None, || with_share(threads / 2, on_helper));
        });
        with_share(threads - threads / 2, here);
        if let Ok(Err(panic)) = helper.map(|helper| helper.join()) {
            std::panic::resume_unwind(panic);
        }
    });
    balance.receive();
}
