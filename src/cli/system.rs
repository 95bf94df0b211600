//! What the command asks of the system for the whole process, which a library must leave alone.

#![allow(unsafe_code, reason = "the standard library has none of these calls")]

/// It must be called before any thread is started.
pub(super) fn prepare() {
    // A write past `ulimit -f` then fails like any other, and can be undone and reported.
    #[cfg(unix)]
    // SAFETY: ignoring a signal runs no code.
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
    #[cfg(unix)]
    offer_main_stack();
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    tune_malloc();
}

/// Half of it is left for the arguments, the environment and the callers of the compiler.
#[cfg(unix)]
fn offer_main_stack() {
    use rustix::process::{Resource, getrlimit};
    const USUAL_LIMIT: u64 = 8 << 20;
    let limit = getrlimit(Resource::Stack).current.map_or(USUAL_LIMIT, |it| it.min(USUAL_LIMIT));
    // Under `ulimit -v`, a stack that cannot grow is a crash, where a thread that cannot start is an error.
    let can_grow = getrlimit(Resource::As).current.is_none();
    if can_grow && std::thread::current().name() == Some("main") {
        crate::lang::depth::offer_stack(limit as usize / 2);
    }
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn tune_malloc() {
    use rustix::process::{Resource, getrlimit};
    // SAFETY: no other thread exists yet, so none is inside `malloc`.
    let set = |parameter, value| unsafe { libc::mallopt(parameter, value) };
    // Keep freed workspaces of some megabytes, which the next product would ask the kernel for again.
    set(libc::M_MMAP_THRESHOLD, 8 << 20);
    set(libc::M_TRIM_THRESHOLD, 32 << 20);
    // Otherwise each thread sets 64 MiB of address space aside, and `ulimit -v` counts that.
    if getrlimit(Resource::As).current.is_some() {
        set(libc::M_ARENA_MAX, 1);
    }
}

/// Ends the process as Ctrl-C does where nothing handles it. It returns where that cannot be done.
pub(super) fn die_by_interrupt() {
    #[cfg(unix)]
    // SAFETY: the default action runs no code of this process.
    unsafe {
        libc::signal(libc::SIGINT, libc::SIG_DFL);
        libc::raise(libc::SIGINT);
    }
}

/// Another handle on a descriptor that the process was given, with the same position and mode.
#[cfg(unix)]
pub(super) fn duplicate(descriptor: i32) -> std::io::Result<std::fs::File> {
    use std::os::fd::FromRawFd;
    // SAFETY: `dup` refuses a descriptor that is not open, and nothing else owns the one it makes.
    unsafe {
        match libc::dup(descriptor) {
            -1 => Err(std::io::Error::last_os_error()),
            copy => Ok(std::fs::File::from_raw_fd(copy)),
        }
    }
}
