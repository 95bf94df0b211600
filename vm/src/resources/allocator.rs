//! Counts what each thread allocates, so that a run's memory can be bounded.

#![allow(unsafe_code, reason = "`GlobalAlloc` is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// The system's allocator with a meter. Install it so that [`Limits::max_memory`] bounds slow
/// growth as well as single large results:
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: hlc_vm::MeteredAllocator = hlc_vm::MeteredAllocator::new();
/// ```
///
/// With glibc it also asks for huge pages for large blocks, and the first large product has the
/// process's `malloc` keep up to 32 MiB of freed memory for reuse.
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

/// Up to this size, glibc has a quick cache of blocks, which its `calloc` does not use.
const SMALL_BLOCK: usize = 1024;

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

// SAFETY: every request goes to `System` with its layout unchanged, and the meter neither allocates nor unwinds.
unsafe impl GlobalAlloc for MeteredAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are the ones that `System` needs.
        charged(
            unsafe { System.alloc(layout) },
            layout.size(),
            layout.size() as i64 + BLOCK_OVERHEAD,
        )
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if layout.size() <= SMALL_BLOCK {
            // SAFETY: as in `alloc`. Without `black_box`, the compiler makes this `calloc` again.
            let block = std::hint::black_box(unsafe { self.alloc(layout) });
            if !block.is_null() {
                // SAFETY: the block has just been given this size.
                unsafe { block.write_bytes(0, layout.size()) };
            }
            return block;
        }
        // SAFETY: as in `alloc`.
        charged(
            unsafe { System.alloc_zeroed(layout) },
            layout.size(),
            layout.size() as i64 + BLOCK_OVERHEAD,
        )
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`.
        charged(
            unsafe { System.realloc(block, layout, size) },
            size,
            size as i64 - layout.size() as i64,
        )
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        charge(-(layout.size() as i64 + BLOCK_OVERHEAD));
        // SAFETY: as in `alloc`.
        unsafe { System.dealloc(block, layout) }
    }
}
