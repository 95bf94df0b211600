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
            Some(walk()).filter(|_| limit == MAX_NESTING || !ROOM.get().1)
        };
        let outcome = thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(BASE_STACK + STACK_PER_LEVEL * limit);
            let joined = builder.spawn_scoped(scope, attempt)?.join();
            io::Result::Ok(joined.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        if let Some(outcome) = outcome? {
            return Ok(outcome);
        }
    }
    unreachable!("the last limit is final")
}
