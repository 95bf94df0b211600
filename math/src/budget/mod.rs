//! The memory, time and threads that a computation may use.
//!
//! A budget belongs to the thread that works under it, so arithmetic can consult it without carrying
//! a context through every call. Stopping is cooperative: every long loop calls [`check`] or
//! `check_alarm` now and then, and a large result is announced with [`reserve`] before it is made.
//! No work is ever left running.
//!
//! Memory has two bounds. One is the budget's own. The other is what the system has left, which is
//! slow to find out, so it is granted in stages: whenever the last grant is used up, `system` is
//! asked again, and half of what it reports is granted.

mod alarm;
pub mod meter;
pub mod progress;
pub mod system;
mod threads;

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::AtomicU8;
use std::time::Duration;

pub use alarm::Interrupt;
use alarm::{Alarm, Reason};
use meter::bytes_in_use;
pub(crate) use threads::{join_if, map_in_parallel, several_threads, thread_count};

use crate::fault::{Fault, Kind, Result};

#[derive(Clone, Debug)]
pub struct Budget {
    /// In bytes.
    pub memory: u64,
    pub timeout: Option<Duration>,
    /// `None` means as many as there are cores.
    pub threads: Option<usize>,
    pub interrupt: Interrupt,
    pub progress: Option<progress::ShowProgress>,
}

/// Work that is in progress under a budget. Its helper threads share this.
struct Run {
    budget: Budget,
    alarm: Alarm,
}

/// What the work on a thread is held to, beside its [`CEILING`].
#[derive(Clone)]
enum Terms {
    /// No budget is in force, but what the system cannot give is still refused.
    Free,
    /// Nothing is refused.
    Unlimited,
    /// `limit` is the meter's reading at which the budget's memory is used up.
    Run { run: Arc<Run>, limit: i64 },
}

thread_local! {
    static TERMS: RefCell<Terms> = const { RefCell::new(Terms::Free) };
    /// The meter's reading up to which memory has been granted.
    static CEILING: Cell<i64> = const { Cell::new(i64::MAX) };
    /// Within [`briefly`], how many more steps the work may take.
    static BRIEF_STEPS: Cell<Option<u32>> = const { Cell::new(None) };
}

/// A short program never uses more than this, and so never asks the system.
const FIRST_GRANT: i64 = 2 << 20;

/// What is left to the system, so that there is still room to report an error.
const MARGIN: u64 = 3 << 20;

/// Does `work` under other terms. The old ones come back however it ends, even by a panic.
fn under<T>(terms: Terms, ceiling: i64, brief_steps: Option<u32>, work: impl FnOnce() -> T) -> T {
    struct Outer(Terms, i64, Option<u32>);

    impl Drop for Outer {
        fn drop(&mut self) {
            TERMS.with_borrow_mut(|terms| std::mem::swap(terms, &mut self.0));
            CEILING.set(self.1);
            BRIEF_STEPS.set(self.2);
        }
    }

    let _outer =
        Outer(TERMS.replace(terms), CEILING.replace(ceiling), BRIEF_STEPS.replace(brief_steps));
    work()
}

impl Budget {
    /// Does `work` within this budget, with `held` bytes already counted against it.
    pub fn enforce<T>(&self, held: i64, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let alarm = self.interrupt.new_alarm();
        let _timer = self.timeout.map(|timeout| alarm.set_timer(timeout)).transpose()?;
        let allowance = i64::try_from(self.memory).unwrap_or(i64::MAX);
        let limit = (bytes_in_use() - held).saturating_add(allowance);
        let run = Arc::new(Run { budget: self.clone(), alarm });
        under(Terms::Run { run, limit }, limit.min(bytes_in_use() + FIRST_GRANT), None, work)
    }

    pub fn timeout_fault(&self) -> Fault {
        let seconds = self.timeout.unwrap_or_default().as_secs_f64();
        Fault::new(Kind::Timeout, format!("timed out: the time limit is {seconds} s"))
    }
}

/// Does `work` only if it is small and quick. That is judged by estimates and counted steps, never
/// by the clock or the meter, so that the same work always gets the same verdict.
pub fn briefly<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    under(Terms::Unlimited, i64::MAX, Some(64), work)
}

/// Does `work` outside any budget, for a caller that has no way to report a fault.
pub fn unlimited<T>(work: impl FnOnce() -> T) -> T {
    under(Terms::Unlimited, i64::MAX, None, work)
}

/// Fails if the work has been interrupted, is out of time or holds too much memory.
#[inline]
pub fn check() -> Result<()> {
    TERMS.with_borrow(|terms| match terms {
        Terms::Run { run, .. } if run.alarm.is_ringing() => Err(run.reason_to_stop()),
        Terms::Run { .. } if bytes_in_use() > CEILING.get() => grant(None, 0.0),
        Terms::Run { .. } => Ok(()),
        _ => spend_brief_step(0.0),
    })
}

/// As [`check`], for work whose memory has been reserved already.
#[inline]
pub fn check_alarm() -> Result<()> {
    TERMS.with_borrow(|terms| match terms {
        Terms::Run { run, .. } if run.alarm.is_ringing() => Err(run.reason_to_stop()),
        _ => Ok(()),
    })
}

/// Whether the work holds no more memory than it has been granted. If it holds more, [`check`] decides.
#[inline(always)]
pub fn is_within_grant() -> bool {
    bytes_in_use() <= CEILING.get()
}

/// Does what [`check`] does, for a loop so tight that finding the alarm each time would show.
#[derive(Clone)]
pub struct Checker(Alarm);

impl Checker {
    pub fn of_this_thread() -> Self {
        Self(current_run().map(|run| run.alarm.clone()).unwrap_or_default())
    }

    #[inline(always)]
    pub fn check(&self) -> Result<()> {
        if !self.0.is_ringing() && is_within_grant() { Ok(()) } else { check() }
    }

    /// A byte that is 0 until the work is interrupted or out of time, for code that can call nothing.
    pub fn alarm(&self) -> &AtomicU8 {
        &self.0.0
    }
}

fn current_run() -> Option<Arc<Run>> {
    TERMS.with_borrow(
        |terms| if let Terms::Run { run, .. } = terms { Some(run.clone()) } else { None },
    )
}

impl Run {
    #[cold]
    fn reason_to_stop(&self) -> Fault {
        match self.alarm.reason() {
            Reason::Interrupt => Fault::new(Kind::Interrupted, "interrupted"),
            Reason::Timeout => self.budget.timeout_fault(),
        }
    }
}

/// The largest result that [`briefly`] allows.
const BRIEF_BYTES: f64 = 16_384.0;

#[inline]
fn spend_brief_step(bytes: f64) -> Result<()> {
    match BRIEF_STEPS.get() {
        None => Ok(()),
        Some(steps @ 1..) if bytes <= BRIEF_BYTES => {
            BRIEF_STEPS.set(Some(steps - 1));
            Ok(())
        }
        Some(_) => Err(Fault::new(Kind::MemoryLimit, "too much work")),
    }
}

/// From this size on, a request is put to the allocator too, since not every system says what it has.
const PROBE_BYTES: f64 = 256e6;

/// Fails unless about `bytes` more can be allocated. It is a float because estimates can be absurd.
#[inline]
pub fn reserve(bytes: f64) -> Result<()> {
    reserve_for("the result is too large: computing it", bytes)
}

/// As [`reserve`]. An error says that `purpose` "needs" so much.
#[inline]
pub fn reserve_for(purpose: &str, bytes: f64) -> Result<()> {
    spend_brief_step(bytes)?;
    let left = CEILING.get().saturating_sub(bytes_in_use()) as f64;
    if bytes <= left.min(PROBE_BYTES) { Ok(()) } else { grant(Some(purpose), bytes) }
}

/// Raises the ceiling, if both the budget and the system have room for `bytes` more.
#[cold]
fn grant(purpose: Option<&str>, bytes: f64) -> Result<()> {
    let refuse = |kind, purpose: Option<&str>, relation: &str, bound: &str| {
        Err(Fault::new(
            kind,
            match purpose {
                Some(purpose) => format!("{purpose} needs {}, {relation} {bound}", estimate(bytes)),
                None => format!("out of memory: the program's data is too large for {bound}"),
            },
        ))
    };
    let (in_use, beyond_the_system) = (bytes_in_use(), "which is more memory than");
    let limit = match TERMS.with_borrow(Terms::clone) {
        Terms::Unlimited => return Ok(()),
        Terms::Free => None,
        Terms::Run { run, limit } if bytes > limit.saturating_sub(in_use) as f64 => {
            let bound = format!("the memory limit of {}", describe_size(run.budget.memory as f64));
            let fits_alone = bytes <= run.budget.memory as f64;
            let relation = if fits_alone {
                "which with what is in use would pass"
            } else {
                "which would pass"
            };
            return refuse(Kind::MemoryLimit, purpose, relation, &bound);
        }
        Terms::Run { limit, .. } => Some(limit),
    };
    let room = system::room();
    if let Some(room) = room.filter(|room| bytes + MARGIN as f64 > room.bytes as f64) {
        // A small request is not to blame for being the last.
        let purpose = purpose.filter(|_| bytes > MARGIN as f64);
        let bound = if purpose.is_some() { "this system can give" } else { "this system" };
        return refuse(Kind::SystemLimit, purpose, beyond_the_system, bound)
            .map_err(|fault| fault.with_hint(room.describe()));
    } else if bytes > PROBE_BYTES && !meter::can_allocate(bytes as usize) {
        return refuse(Kind::SystemLimit, purpose, beyond_the_system, "this system can give");
    }
    if let Some(limit) = limit {
        let share = room.map_or(i64::MAX, |room| (room.bytes / 2) as i64);
        CEILING.set(limit.min(in_use.saturating_add(share)));
    }
    Ok(())
}

fn estimate(bytes: f64) -> String {
    if bytes < 1e18 { format!("about {}", describe_size(bytes)) } else { "over an exabyte".into() }
}

fn describe_size(bytes: f64) -> String {
    const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    let unit = ((bytes.max(1.0).log2() / 10.0) as usize).min(UNITS.len() - 1);
    let amount = bytes / 1024f64.powi(unit as i32);
    format!("{} {}", (amount * 10.0).round() / 10.0, UNITS[unit])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::ample;

    #[test]
    fn the_old_terms_come_back_after_a_panic() {
        let tight = Budget { memory: 1000, threads: Some(7), ..ample() };
        let panics = || tight.enforce::<()>(0, || briefly(|| panic!("on purpose")));
        assert!(std::panic::catch_unwind(panics).is_err());
        assert!(reserve(1e6).is_ok() && current_run().is_none());
    }

    #[test]
    fn unlimited_work_within_a_budget_is_not_refused() {
        let tight = Budget { memory: 1000, ..ample() };
        let inside = tight.enforce(0, || Ok([unlimited(|| reserve(1e6)), reserve(1e6)]));
        assert_eq!(inside.unwrap().map(|verdict| verdict.is_ok()), [true, false]);
    }
}
