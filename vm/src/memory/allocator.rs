//! Counts what each thread allocates, so that a run's memory can be bounded.

#![allow(unsafe_code, reason = "`GlobalAlloc` is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use hlc_math::budget::meter::{self, bytes_in_use, charge};
use hlc_math::budget::system;

use super::cache::{self, system_layout};

/// The system's allocator with a meter. Install it so that [`Limits::max_memory`] bounds slow
/// growth as well as single large results:
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: hlc_vm::MeteredAllocator = hlc_vm::MeteredAllocator::new();
/// ```
///
/// During a run it keeps up to 1 MiB of small freed blocks for reuse. On Linux it asks for huge
/// pages for its own large blocks. It changes no setting of the process.
///
/// [`Limits::max_memory`]: crate::Limits::max_memory
#[derive(Clone, Copy, Debug, Default)]
pub struct MeteredAllocator {
    last_words: Option<fn() -> !>,
}

impl MeteredAllocator {
    /// The allocator.
    pub const fn new() -> Self {
        Self { last_words: None }
    }

    /// Where the system has no more memory, it calls `last_words`, before the process is aborted or
    /// killed. That function must neither allocate nor unwind.
    #[doc(hidden)]
    pub const fn ending_with(last_words: fn() -> !) -> Self {
        Self { last_words: Some(last_words) }
    }

    /// Gets a block of `size` bytes from the system, which makes the thread's total `growth` larger.
    #[inline]
    fn ask_system(&self, size: usize, growth: i64, ask: impl FnOnce() -> *mut u8) -> *mut u8 {
        if bytes_in_use().saturating_add(growth) > NEXT_LOOK.get() {
            self.look_at_the_system(growth);
        }
        let block = ask();
        if block.is_null() {
            self.run_out();
            return block;
        } else if size >= HUGE_BLOCK {
            prefer_huge_pages(block, size);
        }
        charge(growth);
        block
    }

    /// A container does not refuse memory: it kills the process that uses it. So the room that is
    /// left is looked at whenever half of it has been taken.
    #[cold]
    fn look_at_the_system(&self, growth: i64) {
        // Looking allocates, and that must not look again.
        NEXT_LOOK.set(i64::MAX);
        if let Some(room) = self.last_words.and_then(|_| system::room()) {
            if growth + LAST_MARGIN > room.bytes as i64 {
                self.run_out();
            }
            NEXT_LOOK.set(bytes_in_use() + room.bytes as i64 / 2);
        }
    }

    #[cold]
    fn run_out(&self) {
        if let Some(last_words) = self.last_words.filter(|_| !meter::is_probing()) {
            last_words();
        }
    }
}

thread_local! {
    /// The meter's reading at which to look at the system again.
    static NEXT_LOOK: Cell<i64> = const { Cell::new(4 << 20) };
}

/// It is less than a run leaves, so that a run fails first, with its place.
const LAST_MARGIN: i64 = 1 << 20;

/// What the system's allocator spends on each block, roughly.
const BLOCK_OVERHEAD: i64 = 16;

#[inline]
fn cost(layout: Layout) -> i64 {
    layout.size() as i64 + BLOCK_OVERHEAD
}

/// From this size on, a block is worth backing with huge pages.
const HUGE_BLOCK: usize = 8 << 20;

/// A large product spends up to a quarter of its time in page faults on its fresh workspace.
#[cold]
#[cfg(target_os = "linux")]
fn prefer_huge_pages(block: *mut u8, size: usize) {
    // Whole pages around the block, so that its mapping is not split and can still be moved.
    let before = block.addr() % 4096;
    // SAFETY: this advice changes no memory, and may fail freely.
    unsafe { libc::madvise(block.wrapping_sub(before).cast(), size + before, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages(_: *mut u8, _: usize) {}

// SAFETY: every block comes from `System` and goes back to it with the same `system_layout`, which
// is at least what was asked for. Nothing here unwinds, and the only allocations, in
// `look_at_the_system`, are made before any state of this one is touched.
unsafe impl GlobalAlloc for MeteredAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        cache::take(layout).inspect(|_| charge(cost(layout))).unwrap_or_else(|| {
            // SAFETY: the caller's promises are the ones that `System` needs.
            self.ask_system(layout.size(), cost(layout), || unsafe {
                System.alloc(system_layout(layout))
            })
        })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let Some(block) = cache::take(layout) else {
            // SAFETY: as in `alloc`.
            let ask = || unsafe { System.alloc_zeroed(system_layout(layout)) };
            return self.ask_system(layout.size(), cost(layout), ask);
        };
        charge(cost(layout));
        // SAFETY: the block is at least this large.
        unsafe { block.write_bytes(0, layout.size()) };
        block
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let old = system_layout(layout);
        let new = Layout::from_size_align(size, layout.align())
            .ok()
            .filter(|&new| system_layout(new) != old);
        if let Some((new, moved)) = new.and_then(|new| Some((new, cache::take(new)?))) {
            charge(cost(new));
            // SAFETY: the two blocks are apart, and each has room for the smaller size. The old one is the caller's
            // to give up.
            unsafe {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            return moved;
        }
        self.ask_system(size, size as i64 - layout.size() as i64, || {
            match Layout::from_size_align(size, old.align()).map(system_layout) {
                Ok(new) if new == old => block,
                // SAFETY: the block has the layout `old`, and `new` is a valid one of its alignment.
                Ok(new) => unsafe { System.realloc(block, old, new.size()) },
                Err(_) => std::ptr::null_mut(),
            }
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        charge(-cost(layout));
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
    use crate::tests::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        /// Each block is filled with a byte of its own, which a block that overlapped would change.
        #[test]
        fn blocks_keep_their_contents(steps in prop::collection::vec((0..4, 1usize..700, 0..6u32, any::<Index>()), 1..250)) {
            let (allocator, _open, before) = (MeteredAllocator::new(), cache::Open::new(), bytes_in_use());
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
            prop_assert_eq!(bytes_in_use(), before);
        }
    }
}
