//! How deep a source may nest, and a native stack that is deep enough to walk its tree.
//!
//! The deepest source needs a stack of hundreds of megabytes. Only address space is spent until it is
//! used, but `ulimit -v` counts that too. So a source is first tried on a small stack, with a low
//! limit on nesting, and gets a larger one only if it passes that limit.

use std::cell::Cell;
use std::{io, thread};

/// The deepest that brackets, blocks and prefix operators may nest.
pub(crate) const MAX_NESTING: usize = 10_000;

/// The limits that are tried in turn.
const LIMITS: [usize; 3] = [40, 1000, MAX_NESTING];

/// The stack that one level may take. It is enough for a build without optimisation.
const STACK_PER_LEVEL: usize = 32 << 10;
const BASE_STACK: usize = 1 << 19;

thread_local! {
    /// The levels that this thread's stack has room for, and whether a source has wanted more.
    static ROOM: Cell<(usize, bool)> = const { Cell::new((0, false)) };
    /// The bytes of stack that this thread is known to have to spare.
    static SPARE_STACK: Cell<usize> = const { Cell::new(0) };
}

/// Lets shallow sources be walked on this thread. To start another takes as long as compiling a short program.
#[cfg(unix)]
pub(crate) fn offer_stack(bytes: usize) {
    SPARE_STACK.set(bytes);
}

/// Whether the walk may go this deep.
pub(super) fn allows(depth: usize) -> bool {
    let (limit, _) = ROOM.get();
    if depth > limit {
        ROOM.set((limit, true));
    }
    depth <= limit
}

/// Runs `walk` on a thread with enough stack. It may be run more than once.
pub(crate) fn with_enough_stack<T: Send>(walk: impl Fn() -> T + Sync) -> io::Result<T> {
    for limit in LIMITS {
        let attempt = || {
            ROOM.set((limit, false));
            let outcome = walk();
            let (_, wanted_more) = ROOM.replace((0, false));
            Some(outcome).filter(|_| limit == MAX_NESTING || !wanted_more)
        };
        let needed = BASE_STACK + STACK_PER_LEVEL * limit;
        let outcome = thread::scope(|scope| {
            if needed <= SPARE_STACK.get() {
                return Ok(attempt());
            }
            let builder = thread::Builder::new().stack_size(needed);
            let joined = builder.spawn_scoped(scope, attempt)?.join();
            io::Result::Ok(joined.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        if let Some(outcome) = outcome? {
            return Ok(outcome);
        }
    }
    unreachable!("the last limit is final")
}
