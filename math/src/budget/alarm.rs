//! How an interrupt or a timeout reaches a computation.
//!
//! Each computation has one atomic flag, its alarm, which it reads in its loops at the cost of one
//! load. An [`Interrupt`] sets the alarms of all that listen to it, and a timeout is a sleeping
//! thread that sets one. An alarm that rings stays ringing, so every level of a recursion and every
//! helper thread sees it.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;

use crate::fault::{Fault, Kind, Result};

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
    /// Ends every run in progress that has it in its budget, or the next if there is none.
    pub fn raise(&self) {
        let mut listeners = self.listeners();
        listeners.is_pending = listeners.runs.is_empty();
        listeners
            .runs
            .iter()
            .filter_map(Weak::upgrade)
            .for_each(|run| Alarm(run).ring(Reason::Interrupt));
    }

    /// Withdraws a request that was made while no run was in progress.
    pub fn clear(&self) {
        self.listeners().is_pending = false;
    }

    pub(super) fn new_alarm(&self) -> Alarm {
        let (alarm, mut listeners) = (Alarm::default(), self.listeners());
        if std::mem::take(&mut listeners.is_pending) {
            alarm.ring(Reason::Interrupt);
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
pub(super) enum Reason {
    Interrupt = 1,
    Timeout,
}

/// 0, or the [`Reason`] for which one run must stop.
#[derive(Clone, Default)]
pub(super) struct Alarm(pub Arc<AtomicU8>);

impl Alarm {
    #[inline]
    pub fn is_ringing(&self) -> bool {
        self.0.load(Relaxed) != 0
    }

    /// Why it rings, if it does.
    pub fn reason(&self) -> Reason {
        if self.0.load(Relaxed) == Reason::Timeout as u8 {
            Reason::Timeout
        } else {
            Reason::Interrupt
        }
    }

    fn ring(&self, reason: Reason) {
        let _ = self.0.compare_exchange(0, reason as u8, Relaxed, Relaxed);
    }

    /// Rings after `timeout`, unless what this returns is dropped first.
    pub fn set_timer(&self, timeout: Duration) -> Result<mpsc::Sender<()>> {
        let (cancel, cancelled) = mpsc::channel();
        let run = Arc::downgrade(&self.0);
        let timer = std::thread::Builder::new().spawn(move || {
            if cancelled.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout)
                && let Some(run) = run.upgrade()
            {
                Self(run).ring(Reason::Timeout);
            }
        });
        timer.map(|_| cancel).map_err(|error| {
            Fault::new(Kind::SystemLimit, format!("the system cannot start a thread: {error}"))
        })
    }
}
