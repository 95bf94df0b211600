//! How much memory the work on a thread holds.
//!
//! The meter is a balance for each thread, which the program's allocator moves if it wants to; with
//! any other allocator it stays at 0. Keeping it per thread costs no atomic operation, and lets
//! computations on different threads have budgets of their own. The price is that memory which
//! changes threads must be accounted for by hand: a helper thread hands its balance over when it
//! ends, and code that may pass memory to any thread runs [`unmetered`].

use std::cell::Cell;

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
