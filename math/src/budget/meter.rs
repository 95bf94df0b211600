//! How much memory the work on a thread holds.
//!
//! The meter is a balance for each thread, which the program's allocator moves if it wants to; with
//! any other allocator it stays at 0. Keeping it per thread costs no atomic operation, and lets
//! computations on different threads have budgets of their own. The price is that memory which
//! changes threads must be accounted for by hand: a helper thread hands its balance over when it
//! ends, and code that may pass memory to any thread runs [`unmetered`].

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

thread_local! {
    static BALANCE: Cell<i64> = const { Cell::new(0) };
    static IS_PROBING: Cell<bool> = const { Cell::new(false) };
}

/// The bytes that this thread has allocated and not freed.
#[inline]
pub fn bytes_in_use() -> i64 {
    BALANCE.get()
}

/// Counts bytes as allocated, or as freed if they are negative.
#[inline]
pub fn charge(bytes: i64) {
    BALANCE.set(BALANCE.get().wrapping_add(bytes));
}

/// Does `work`, and counts nothing that it allocates or frees.
#[inline]
pub fn unmetered<T>(work: impl FnOnce() -> T) -> T {
    let before = BALANCE.get();
    let result = work();
    BALANCE.set(before);
    result
}

/// Carries a helper thread's balance to the thread that started it.
///
/// It must be the balance of the helper's whole life. Starting a thread allocates blocks that the new thread frees, and
/// the helper's own caches are freed only as it ends. Leaving either out would move the meter a little with each helper.
#[derive(Default)]
pub(super) struct Handover(Arc<AtomicI64>);

impl Handover {
    /// The helper calls this first. Thread-locals are dropped newest first, so this one then outlives its caches.
    pub fn send_when_this_thread_ends(&self) {
        struct Sender(Arc<AtomicI64>);

        impl Drop for Sender {
            fn drop(&mut self) {
                self.0.store(bytes_in_use(), Relaxed);
            }
        }

        thread_local!(static SENDER: Cell<Option<Sender>> = const { Cell::new(None) });
        SENDER.set(Some(Sender(self.0.clone())));
    }

    /// The helper has been joined.
    pub fn receive(self) {
        charge(self.0.load(Relaxed));
    }
}

/// Whether the allocator would give a block of this size now.
pub(super) fn can_allocate(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    IS_PROBING.set(true);
    let granted = probe.try_reserve_exact(bytes).is_ok();
    IS_PROBING.set(false);
    // An allocation that nothing observes may be optimised away, and would then never fail.
    std::hint::black_box(&probe);
    granted
}

/// Whether the allocation in progress is only a question, so that to refuse it is no emergency.
pub fn is_probing() -> bool {
    IS_PROBING.get()
}
