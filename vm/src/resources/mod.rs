//! The memory, time and threads that a run may use.
//!
//! They belong to the thread that runs the program, so arithmetic can ask for them without
//! carrying a context through every call.

mod alarm;
mod allocator;
mod cache;
mod threads;

use std::cell::{Cell, RefCell};
use std::time::Duration;

pub use alarm::Interrupt;
use alarm::{Alarm, Cause};
pub use allocator::MeteredAllocator;
pub(crate) use threads::{abandonable, join_if, several_threads};

use crate::fault::{Fault, FaultKind, Result};

/// The bounds of one run. `docs/limits.md` describes each.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// How many calls may be in progress at once.
    pub max_depth: usize,
    /// How many bytes the run may hold. The estimated size of each result is checked against it.
    /// What the run holds in all is known only where [`MeteredAllocator`] is installed.
    pub max_memory: u64,
    /// How long the run may take.
    pub timeout: Option<Duration>,
    /// How many threads one large operation may use; `None` means as many as there are cores.
    pub threads: Option<usize>,
    /// Lets another thread stop the run.
    pub interrupt: Interrupt,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_depth: 1_000_000,
            max_memory: 4 << 30,
            timeout: None,
            threads: None,
            interrupt: Interrupt::default(),
        }
    }
}

/// The run that is in progress on a thread.
struct Run {
    limits: Limits,
    alarm: Alarm,
}

impl Run {
    #[cold]
    fn reason_to_stop(&self) -> Fault {
        match self.alarm.cause() {
            Some(Cause::Interrupt) => Fault::new(FaultKind::Interrupted, "interrupted"),
            Some(Cause::Timeout) => {
                let seconds = self.limits.timeout.unwrap_or_default().as_secs_f64();
                Fault::new(FaultKind::Timeout, format!("timed out: the time limit is {seconds} s"))
                    .with_hint("`--timeout` raises the limit")
            }
            None => self.limits.memory_fault("out of memory: the program's data is too large for"),
        }
    }
}

thread_local! {
    static RUN: RefCell<Option<Run>> = const { RefCell::new(None) };
    /// The allocator's reading at which the memory limit is reached.
    static CEILING: Cell<i64> = const { Cell::new(i64::MAX) };
    /// Within [`briefly`], how many more steps the work may take.
    static BRIEF_STEPS: Cell<Option<u32>> = const { Cell::new(None) };
}

impl Limits {
    /// Does `work` under these limits, with `held` bytes already counted against them.
    pub(crate) fn enforce<T>(&self, held: i64, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let alarm = self.interrupt.new_alarm();
        let _timer = self.timeout.map(|timeout| alarm.set_timer(timeout)).transpose()?;
        let allowance = i64::try_from(self.max_memory).unwrap_or(i64::MAX);
        let outer_ceiling = CEILING.replace((bytes_in_use() - held).saturating_add(allowance));
        let outer_run = RUN.replace(Some(Run { limits: self.clone(), alarm }));
        let _cache = cache::Open::new();
        let result = work();
        RUN.set(outer_run);
        CEILING.set(outer_ceiling);
        result
    }

    fn memory_fault(&self, cause: &str) -> Fault {
        let limit = describe_size(self.max_memory as f64);
        Fault::new(FaultKind::MemoryLimit, format!("{cause} the memory limit of {limit}"))
            .with_hint("`--max-memory` raises the limit")
    }
}

/// Does `work` only if it is small and quick. That is judged by estimates and counted steps, never
/// by the clock or the allocator, so that equal source compiles to equal bytes.
pub(crate) fn briefly<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = BRIEF_STEPS.replace(Some(64));
    let result = work();
    BRIEF_STEPS.set(outer);
    result
}

/// The bytes that this thread has allocated and not freed.
#[inline]
pub(crate) fn bytes_in_use() -> i64 {
    allocator::BALANCE.get()
}

/// Fails if the run has been interrupted, is out of time or holds too much memory.
#[inline]
pub(crate) fn check() -> Result<()> {
    RUN.with_borrow(|run| match run {
        Some(run) if run.alarm.is_ringing() || bytes_in_use() > CEILING.get() => {
            Err(run.reason_to_stop())
        }
        Some(_) => Ok(()),
        None => spend_brief_step(0.0),
    })
}

/// Does what [`check`] does, for a loop so tight that finding the limits each time would show.
pub(crate) fn checker() -> impl Fn() -> Result<()> {
    let alarm = RUN.with_borrow(|run| run.as_ref().map(|run| run.alarm.clone()));
    let (alarm, ceiling) = (alarm.unwrap_or_default(), CEILING.get());
    move || if !alarm.is_ringing() && bytes_in_use() <= ceiling { Ok(()) } else { check() }
}

/// The largest result that [`briefly`] allows.
const BRIEF_BYTES: f64 = 16_384.0;

fn spend_brief_step(bytes: f64) -> Result<()> {
    match BRIEF_STEPS.get() {
        None => Ok(()),
        Some(steps @ 1..) if bytes <= BRIEF_BYTES => {
            BRIEF_STEPS.set(Some(steps - 1));
            Ok(())
        }
        Some(_) => Err(Fault::new(FaultKind::MemoryLimit, "too much work")),
    }
}

/// As [`reserve`], for memory that is freed again at once, and will be wanted again.
#[inline]
pub(crate) fn reserve_workspace(bytes: f64) -> Result<()> {
    // The meter moves only where the program has chosen our allocator.
    if bytes > 1e6 && bytes_in_use() != 0 {
        allocator::glibc::keep_workspaces();
    }
    reserve(bytes)
}

/// From this size on, ask the system too: the limit may be more than it can give.
const PROBE_BYTES: f64 = 256e6;

/// Fails unless about `bytes` more can be allocated. It is a float because estimates can be absurd.
#[inline]
pub(crate) fn reserve(bytes: f64) -> Result<()> {
    reserve_for("the result is too large: computing it", bytes)
}

#[inline]
pub(crate) fn reserve_for(purpose: &str, bytes: f64) -> Result<()> {
    spend_brief_step(bytes)?;
    let left = CEILING.get().saturating_sub(bytes_in_use()) as f64;
    if bytes <= left.min(PROBE_BYTES) { Ok(()) } else { reserve_large(purpose, bytes, left) }
}

#[cold]
fn reserve_large(purpose: &str, bytes: f64, left: f64) -> Result<()> {
    let needs = || format!("{purpose} needs {}", estimate(bytes));
    RUN.with_borrow(|run| match run {
        Some(Run { limits, .. }) if bytes > left => {
            Err(limits.memory_fault(&format!("{}, which would pass", needs())))
        }
        _ if allocator::system_can_give(bytes as usize) => Ok(()),
        _ => Err(Fault::new(
            FaultKind::MemoryLimit,
            format!("{}, which is more memory than this system can give", needs()),
        )),
    })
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
