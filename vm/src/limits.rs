//! The bounds of a run, as users set them.

use std::time::Duration;

use hlc_math::budget::{self, Budget};

use crate::fault;

/// The bounds of one run. `docs/limits.md` describes each.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// How many calls may be in progress at once.
    pub max_depth: usize,
    /// How many bytes the run may hold. The estimated size of each result is checked against it.
    /// What the run holds in all is known only where [`MeteredAllocator`](crate::MeteredAllocator)
    /// is installed. What the caller's own reader and writers allocate does not count.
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

impl Limits {
    pub(crate) fn budget(&self) -> Budget {
        let Self { max_memory: memory, timeout, threads, .. } = *self;
        Budget { memory, timeout, threads, interrupt: self.interrupt.0.clone(), progress: None }
    }

    /// The message and the hint of a run that is out of time.
    #[doc(hidden)]
    pub fn describe_timeout(&self) -> (String, Option<String>) {
        let (_, message, hint) = fault::into_parts(self.budget().timeout_fault());
        (message, hint)
    }
}

/// Stops runs from another thread. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(budget::Interrupt);

impl Interrupt {
    /// Ends every run in progress that has it among its limits, or the next if there is none. It
    /// takes a lock, so it is not for use inside a signal handler.
    pub fn raise(&self) {
        self.0.raise();
    }

    /// Withdraws a request that was made while no run was in progress.
    pub fn clear(&self) {
        self.0.clear();
    }
}
