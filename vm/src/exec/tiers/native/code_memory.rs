//! Memory that machine code can run from. Each system has its own rules for making it.
//!
//! ARM does not fetch instructions through its cache of data, so new code must also be flushed. Only the thread that
//! makes a piece of code ever runs it, so no other thread has to be told.

#![allow(unsafe_code, reason = "the system is asked directly")]

use std::io;

pub(super) use system::CodeMemory;

#[cfg(not(target_vendor = "apple"))]
mod system {
    use memmap2::{Mmap, MmapMut};
    use wasmtime_internal_jit_icache_coherence::clear_cache;

    use super::io;

    pub struct CodeMemory(Mmap);

    impl CodeMemory {
        /// The code is written first, and the memory is made executable afterward.
        pub fn new(code: &[u8]) -> io::Result<Self> {
            // On ARM, the flush is known to be enough only on these systems.
            if !cfg!(any(
                target_arch = "x86_64",
                target_os = "linux",
                target_os = "android",
                windows
            )) {
                return Err(io::ErrorKind::Unsupported.into());
            }
            let mut memory = MmapMut::map_anon(code.len())?;
            memory.copy_from_slice(code);
            let memory = memory.make_exec()?;
            // SAFETY: the range is mapped, and holds code that has not run yet.
            unsafe { clear_cache(memory.as_ptr().cast(), memory.len()) }
                .map_err(io::Error::other)?;
            Ok(Self(memory))
        }

        pub fn as_ptr(&self) -> *const u8 {
            self.0.as_ptr()
        }
    }
}

/// Under macOS's hardened runtime, code that is made the usual way kills the process when it runs. Memory from `MAP_JIT`
/// is either allowed or refused at once. See Apple's "Porting just-in-time compilers to Apple silicon".
#[cfg(target_os = "macos")]
mod system {
    use libc::{MAP_ANON, MAP_FAILED, MAP_JIT, MAP_PRIVATE, PROT_EXEC, PROT_READ, PROT_WRITE};

    use super::io;

    pub struct CodeMemory {
        start: *mut libc::c_void,
        len: usize,
    }

    impl CodeMemory {
        pub fn new(code: &[u8]) -> io::Result<Self> {
            let (access, kind) =
                (PROT_READ | PROT_WRITE | PROT_EXEC, MAP_PRIVATE | MAP_ANON | MAP_JIT);
            // SAFETY: this asks for fresh memory, at an address of the system's choice.
            let start =
                unsafe { libc::mmap(std::ptr::null_mut(), code.len(), access, kind, -1, 0) };
            if start == MAP_FAILED {
                return Err(io::Error::last_os_error());
            }
            let memory = Self { start, len: code.len() };
            memory.fill(code).map(|()| memory)
        }

        /// Here each thread sees such memory as either writable or executable, and switches between the two.
        #[cfg(target_arch = "aarch64")]
        fn fill(&self, code: &[u8]) -> io::Result<()> {
            unsafe extern "C" {
                fn sys_icache_invalidate(start: *mut libc::c_void, len: usize);
            }
            // SAFETY: the mapping is as long as the code, and no native code runs on this thread meanwhile.
            unsafe {
                libc::pthread_jit_write_protect_np(0);
                self.start.cast::<u8>().copy_from_nonoverlapping(code.as_ptr(), self.len);
                libc::pthread_jit_write_protect_np(1);
                sys_icache_invalidate(self.start, self.len);
            }
            Ok(())
        }

        #[cfg(target_arch = "x86_64")]
        fn fill(&self, code: &[u8]) -> io::Result<()> {
            // SAFETY: the mapping is as long as the code, and nothing else refers to it.
            let status = unsafe {
                self.start.cast::<u8>().copy_from_nonoverlapping(code.as_ptr(), self.len);
                libc::mprotect(self.start, self.len, PROT_READ | PROT_EXEC)
            };
            if status == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
        }

        pub fn as_ptr(&self) -> *const u8 {
            self.start.cast()
        }
    }

    impl Drop for CodeMemory {
        fn drop(&mut self) {
            // SAFETY: it is this value's own mapping, and its code is no longer running.
            unsafe { libc::munmap(self.start, self.len) };
        }
    }
}

/// Apple's other systems allow no new code.
#[cfg(all(target_vendor = "apple", not(target_os = "macos")))]
mod system {
    use super::io;

    pub enum CodeMemory {}

    impl CodeMemory {
        pub fn new(_: &[u8]) -> io::Result<Self> {
            Err(io::ErrorKind::Unsupported.into())
        }

        pub fn as_ptr(&self) -> *const u8 {
            match *self {}
        }
    }
}
