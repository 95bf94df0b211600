//! The call into native code, and the layout of the values that it works on.
//!
//! Native code is sound for the reasons that `fast/cursor.rs` gives, and because `emit` keeps these:
//!
//! - *Guards.* It uses a payload only after it has tested the tag, and an item only after it has
//!   tested the list's form and length. It changes a list only if that has one owner.
//! - *Owners.* Each copy of a value that reaches a slot is counted as an owner.
//! - *Stored.* The slots that a helper is handed hold values, as all do after an exit.

#![allow(unsafe_code, reason = "native code is called and calls back")]

use std::mem::{transmute, transmute_copy};
use std::rc::Rc;

use super::code_memory::CodeMemory;
use super::context::{Context, Links};
use super::site::Site;
use crate::exec::tiers::reference::State;
use crate::fault::Result;
use crate::library::World;
use crate::value::Value;

/// A compiled function takes its frame, the next free place in `State::returns`, and the number of
/// one of its entries. It gives `RETURNED`, `STOPPED`, or the packed [`Site`] of an exit.
type Function = unsafe extern "C" fn(*mut Context, *mut Value, *mut u32, usize) -> i64;

/// Machine code, which nothing can write once it can run. Dropping it frees its memory.
pub(super) struct Executable(CodeMemory);

impl Executable {
    /// It fails where the system allows no new code, and the interpreter then does everything.
    pub fn new(code: &[u8]) -> std::io::Result<Self> {
        CodeMemory::new(code).map(Self)
    }

    pub fn address(&self) -> usize {
        self.0.as_ptr().expose_provenance()
    }

    /// Runs from the entry that stands for the state's current operation, with at most `nesting`
    /// native calls within each other. It gives the exit, if that is how it ends.
    pub fn run(
        &self,
        entry: usize,
        nesting: usize,
        links: &Links,
        state: &mut State,
        world: &mut World,
    ) -> Result<Option<Site>> {
        Context::around(links, nesting, state, world, |context, frame, next_return| {
            // SAFETY: the code was made for this program, with this signature, and `entry` is for `pc`.
            unsafe {
                transmute::<*const u8, Function>(self.0.as_ptr())(
                    context,
                    frame,
                    next_return,
                    entry,
                )
            }
        })
    }
}

pub(super) extern "C" fn release(first: *mut Value, count: usize) {
    // SAFETY: they are slots of one frame, or a global (*stored*).
    let row = unsafe { std::slice::from_raw_parts_mut(first, count) };
    row.iter_mut().for_each(|slot| slot.set(Value::None));
}

/// Where the system does not tell, the thread is taken to have this many bytes of stack left.
const MODEST_STACK: usize = 256 << 10;

#[cfg(target_os = "linux")]
pub(super) fn stack_left() -> usize {
    let (mut attributes, mut lowest, mut size) =
        (std::mem::MaybeUninit::uninit(), std::ptr::null_mut(), 0);
    // SAFETY: the attributes are used only if the first call has filled them in.
    unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) == 0 {
            libc::pthread_attr_getstack(attributes.as_ptr(), &raw mut lowest, &raw mut size);
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
        }
    }
    (&raw const size)
        .addr()
        .checked_sub(lowest.addr())
        .filter(|&left| left <= size)
        .unwrap_or(MODEST_STACK)
}

#[cfg(not(target_os = "linux"))]
pub(super) fn stack_left() -> usize {
    MODEST_STACK
}

/// Where a list keeps what, in bytes from the address that is its value's payload. That address is
/// also where any value that owns memory counts its owners.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub form: i32,
    /// The three words of the row's vector, and then how many places at its front are spare.
    pub buffer: i32,
    pub len: i32,
    pub capacity: i32,
    pub start: i32,
}

impl Layout {
    /// The standard library does not promise how an `Rc` or a `Vec` is laid out, so this looks at
    /// some. It gives `None` if they are not as native code needs them.
    pub fn measure() -> Option<Self> {
        fn fields<T: Default + Clone>() -> Option<[i32; 3]> {
            let mut row = Vec::with_capacity(5);
            row.resize(2, T::default());
            // SAFETY: a vector is promised to be just these three words, in some order.
            let words: [usize; 3] = unsafe { transmute_copy(&row) };
            let offset = |field| Some(8 * words.iter().position(|&word| word == field)? as i32);
            Some([offset(row.as_ptr().addr())?, offset(row.len())?, offset(row.capacity())?])
        }
        let shared = Rc::new(0u64);
        let _owners = [shared.clone(), shared.clone()];
        // SAFETY: an `Rc` of a sized type is one pointer, to a block that starts with a word.
        let (block, first_word) = unsafe {
            let block: *const usize = transmute_copy(&shared);
            (block, block.read())
        };
        let form = (Rc::as_ptr(&shared).addr() - block.addr()) as i32;
        let (row, of_words) = (form + 8, fields::<i64>()?);
        let [buffer, len, capacity] = of_words.map(|offset| row + offset);
        let are_alike =
            [fields::<Value>(), fields::<bool>(), fields::<i8>()] == [Some(of_words); 3];
        (first_word == 3 && are_alike).then_some(Self {
            form,
            buffer,
            len,
            capacity,
            start: row + 24,
        })
    }
}
