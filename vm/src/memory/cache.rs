//! Keeps a run's small freed blocks for its next allocations. Arithmetic on ints of a few limbs
//! spends a third of its time in the system's allocator without it.

#![allow(unsafe_code, reason = "a free block holds the address of the next")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;

/// Class `c` holds blocks of `16c + 8` bytes, which are the sizes that glibc gives anyway.
const CLASSES: usize = 128;
const ALIGN: usize = align_of::<*mut u8>();

/// The most that is kept, in bytes.
const CAPACITY: usize = 1 << 20;

struct Cache {
    /// For each class, a list of blocks that are linked through their first words.
    heads: [Cell<*mut u8>; CLASSES],
    /// It is 0 outside a run, so a thread never ends with blocks in its cache.
    room: Cell<usize>,
    is_open: Cell<bool>,
}

thread_local! {
    static CACHE: Cache = const {
        Cache {
            heads: [const { Cell::new(null_mut()) }; CLASSES],
            room: Cell::new(0),
            is_open: Cell::new(false),
        }
    };
}

#[inline]
fn class(layout: Layout) -> Option<usize> {
    Some((layout.size() + 7) / 16).filter(|&class| class < CLASSES && layout.align() <= ALIGN)
}

#[inline]
fn class_layout(class: usize) -> Layout {
    Layout::from_size_align(16 * class + 8, ALIGN).expect("it is small")
}

/// What the system must be asked for, so that any block of a class can serve for any other.
#[inline]
pub(super) fn system_layout(layout: Layout) -> Layout {
    class(layout).map_or_else(|| layout.align_to(ALIGN).unwrap_or(layout), class_layout)
}

#[inline]
pub(super) fn take(layout: Layout) -> Option<*mut u8> {
    let class = class(layout)?;
    CACHE.with(|cache| {
        let block = Some(cache.heads[class].get()).filter(|block| !block.is_null())?;
        // SAFETY: `keep` put the next block's address there, and nothing else has had the block.
        cache.heads[class].set(unsafe { block.cast::<*mut u8>().read() });
        cache.room.set(cache.room.get() + class_layout(class).size());
        Some(block)
    })
}

/// Takes a block over, unless it says `false`.
///
/// # Safety
///
/// The system gave the block for the [`system_layout`] of `layout`, and it is no longer in use.
#[inline]
pub(super) unsafe fn keep(block: *mut u8, layout: Layout) -> bool {
    let Some(class) = class(layout) else { return false };
    CACHE.with(|cache| {
        let Some(room) = cache.room.get().checked_sub(class_layout(class).size()) else {
            return false;
        };
        cache.room.set(room);
        // SAFETY: the smallest class has room for an address, and is aligned for one.
        unsafe { block.cast::<*mut u8>().write(cache.heads[class].replace(block)) };
        true
    })
}

/// While this lasts, its thread keeps blocks.
pub(crate) struct Open(());

impl Open {
    /// `None` within another.
    pub fn new() -> Option<Self> {
        CACHE.with(|cache| {
            (!cache.is_open.replace(true)).then(|| {
                cache.room.set(CAPACITY);
                Self(())
            })
        })
    }
}

impl Drop for Open {
    fn drop(&mut self) {
        for layout in (0..CLASSES).map(class_layout) {
            while let Some(block) = take(layout) {
                // SAFETY: as the caller of `keep` promised.
                unsafe { System.dealloc(block, layout) };
            }
        }
        CACHE.with(|cache| (cache.room.set(0), cache.is_open.set(false)));
    }
}
