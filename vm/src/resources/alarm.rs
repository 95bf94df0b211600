//! How an interrupt or a timeout reaches a run: each run has one flag, which either may set.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;

use super::threads;
use crate::fault::Result;

/// Stops runs from another thread. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<Mutex<Listeners>>);

#[derive(Debug, Default)]
struct Listeners {
    runs: Vec<Weak<AtomicU8>>,
    /// It was raised while no run was in progress.
    is_pending: bool,
}

impl Interrupt {
    /// Ends every run in progress that has it among its limits, or the next if there is none. It
    /// takes a lock, so it is not for use inside a signal handler.
    pub fn raise(&self) {
        let mut listeners = self.listeners();
        listeners.is_pending = listeners.runs.is_empty();
        listeners
            .runs
            .iter()
            .filter_map(Weak::upgrade)
            .for_each(|run| Alarm(run).ring(Cause::Interrupt));
    }

    /// Withdraws a request that was made while no run was in progress.
    pub fn clear(&self) {
        self.listeners().is_pending = false;
    }

    pub(super) fn new_alarm(&self) -> Alarm {
        let (alarm, mut listeners) = (Alarm::default(), self.listeners());
        if std::mem::take(&mut listeners.is_pending) {
            alarm.ring(Cause::Interrupt);
        }
        listeners.runs.push(Arc::downgrade(&alarm.0));
        alarm
    }

    fn listeners(&self) -> MutexGuard<'_, Listeners> {
        let mut listeners = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        listeners.runs.retain(|run| run.strong_count() > 0);
        listeners
    }
}

#[derive(Clone, Copy)]
pub(super) enum Cause {
    Interrupt = 1,
    Timeout,
}

/// 0, or the [`Cause`] for which one run must stop.
#[derive(Clone, Default)]
pub(super) struct Alarm(Arc<AtomicU8>);

impl Alarm {
    #[inline]
    pub fn is_ringing(&self) -> bool {
        self.0.load(Relaxed) != 0
    }

    pub fn cause(&self) -> Option<Cause> {
        [Cause::Interrupt, Cause::Timeout].into_iter().find(|&it| it as u8 == self.0.load(Relaxed))
    }

    fn ring(&self, cause: Cause) {
        let _ = self.0.compare_exchange(0, cause as u8, Relaxed, Relaxed);
    }

    /// Rings after `timeout`, unless what this returns is dropped first.
    pub fn set_timer(&self, timeout: Duration) -> Result<mpsc::Sender<()>> {
        let (cancel, cancelled) = mpsc::channel();
        let run = Arc::downgrade(&self.0);
        threads::spawn(move || {
            if cancelled.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout)
                && let Some(run) = run.upgrade()
            {
                Self(run).ring(Cause::Timeout);
            }
        })?;
        Ok(cancel)
    }
}
