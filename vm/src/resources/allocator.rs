//! Counts what each thread allocates, so that a run's memory can be bounded.

#![allow(unsafe_code, reason = "`GlobalAlloc` is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use super::cache::{self, system_layout};

/// The system's allocator with a meter. Install it so that [`Limits::max_memory`] bounds slow
/// growth as well as single large results:
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: hlc_vm::MeteredAllocator = hlc_vm::MeteredAllocator::new();
/// ```
///
/// During a run it keeps up to 1 MiB of small freed blocks for reuse. With glibc it also asks for huge
/// pages for large blocks, and the first large product has the process's `malloc` keep up to 32 MiB of
/// freed memory for reuse.
///
/// [`Limits::max_memory`]: crate::Limits::max_memory
#[derive(Clone, Copy, Debug, Default)]
pub struct MeteredAllocator(());

impl MeteredAllocator {
    /// The allocator.
    pub const fn new() -> Self {
        Self(())
    }
}

thread_local! {
    pub(super) static BALANCE: Cell<i64> = const { Cell::new(0) };
}

/// What the system's allocator spends on each block, roughly.
const BLOCK_OVERHEAD: i64 = 16;

#[inline]
pub(super) fn charge(bytes: i64) {
    BALANCE.set(BALANCE.get().wrapping_add(bytes));
}

#[inline]
fn charged(block: *mut u8, size: usize, bytes: i64) -> *mut u8 {
    if !block.is_null() {
        charge(bytes);
        if size >= HUGE_BLOCK {
            glibc::prefer_huge_pages(block, size);
        }
    }
    block
}

/// From this size on, a block is worth backing with huge pages.
const HUGE_BLOCK: usize = 8 << 20;

/// A large product spends up to a quarter of its time in page faults on its fresh workspace.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(super) mod glibc {
    #[cold]
    pub fn prefer_huge_pages(block: *mut u8, size: usize) {
        // Whole pages around the block, so that its mapping is not split and can still be moved.
        let before = block.addr() % 4096;
        // SAFETY: this advice changes no memory, and may fail freely.
        unsafe {
            libc::madvise(block.wrapping_sub(before).cast(), size + before, libc::MADV_HUGEPAGE)
        };
    }

    /// Has `malloc` keep freed blocks of some megabytes, and not return them to the kernel at once.
    pub fn keep_workspaces() {
        static ONCE: std::sync::Once = std::sync::Once::new();
        // SAFETY: both only change when `malloc` asks the kernel for memory or gives it back.
        ONCE.call_once(|| unsafe {
            libc::mallopt(libc::M_MMAP_THRESHOLD, super::HUGE_BLOCK as i32);
            libc::mallopt(libc::M_TRIM_THRESHOLD, 4 * super::HUGE_BLOCK as i32);
        });
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(super) mod glibc {
    pub fn prefer_huge_pages(_: *mut u8, _: usize) {}
    pub fn keep_workspaces() {}
}

pub(super) fn system_can_give(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let granted = probe.try_reserve_exact(bytes).is_ok();
    // An allocation that nothing observes may be optimised away, and would then never fail.
    std::hint::black_box(&probe);
    granted
}

// SAFETY: every block comes from `System` and goes back to it with the same `system_layout`, which
// is at least what was asked for. Neither the meter nor the cache allocates or unwinds.
unsafe impl GlobalAlloc for MeteredAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are the ones that `System` needs.
        let block =
            cache::take(layout).unwrap_or_else(|| unsafe { System.alloc(system_layout(layout)) });
        charged(block, layout.size(), layout.size() as i64 + BLOCK_OVERHEAD)
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let block = match cache::take(layout) {
            Some(block) => {
                // SAFETY: the block is at least this large.
                unsafe { block.write_bytes(0, layout.size()) };
                block
            }
            // SAFETY: as in `alloc`.
            None => unsafe { System.alloc_zeroed(system_layout(layout)) },
        };
        charged(block, layout.size(), layout.size() as i64 + BLOCK_OVERHEAD)
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let old = system_layout(layout);
        let moved = match Layout::from_size_align(size, old.align()).map(system_layout) {
            Ok(new) if new == old => block,
            // SAFETY: the block has the layout `old`, and `new` is a valid one of the same alignment.
            Ok(new) => unsafe { System.realloc(block, old, new.size()) },
            Err(_) => std::ptr::null_mut(),
        };
        charged(moved, size, size as i64 - layout.size() as i64)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        charge(-(layout.size() as i64 + BLOCK_OVERHEAD));
        // SAFETY: the caller gives up a block that one of the functions above made for `layout`.
        unsafe {
            if !cache::keep(block, layout) {
                System.dealloc(block, system_layout(layout));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::*;
    use crate::math::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        /// Each block is filled with a byte of its own, which a block that overlapped would change.
        #[test]
        fn blocks_keep_their_contents(steps in prop::collection::vec((0..4, 1usize..700, 0..6u32, any::<Index>()), 1..250)) {
            let (allocator, _open, before) = (MeteredAllocator::new(), cache::Open::new(), BALANCE.get());
            let mut live: Vec<(*mut u8, Layout, u8)> = Vec::new();
            // SAFETY: each block is used within its layout, and given back once.
            unsafe {
                let holds = |block: *mut u8, len, byte| std::slice::from_raw_parts(block, len).iter().all(|&it| it == byte);
                for (mark, (action, size, align, which)) in (1..).zip(steps) {
                    let mut layout = Layout::from_size_align(size, 1 << align).unwrap();
                    let block = match action {
                        2.. if !live.is_empty() => {
                            let (block, old, byte) = live.swap_remove(which.index(live.len()));
                            prop_assert!(holds(block, old.size(), byte));
                            if action == 2 {
                                allocator.dealloc(block, old);
                                continue;
                            }
                            layout = Layout::from_size_align(size, old.align()).unwrap();
                            let block = allocator.realloc(block, old, size);
                            prop_assert!(holds(block, size.min(old.size()), byte));
                            block
                        }
                        0 => allocator.alloc(layout),
                        _ => {
                            let block = allocator.alloc_zeroed(layout);
                            prop_assert!(holds(block, size, 0));
                            block
                        }
                    };
                    prop_assert_eq!(block.addr() % layout.align(), 0);
                    block.write_bytes(mark, size);
                    live.push((block, layout, mark));
                }
                for (block, layout, byte) in live {
                    prop_assert!(holds(block, layout.size(), byte));
                    allocator.dealloc(block, layout);
                }
            }
            prop_assert_eq!(BALANCE.get(), before);
        }
    }
}
