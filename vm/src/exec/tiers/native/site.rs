//! A place in native code, in the interpreter's terms. It travels packed in one word.

/// Why native code gives way to the interpreter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    /// The operation has no code, or the variables at the start of a loop are not as expected.
    Unforeseen = 1,
    /// A guard of the operation has failed.
    Missed,
    /// The alarm rings, a stack is full, or `general` has the operation to do. No speculation has failed.
    Routine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Site {
    pub pc: u32,
    /// Within a call whose code was put in line: how many slots above the compiled function's frame
    /// the current one starts, and how many calls deeper it is.
    pub base: u32,
    pub depth: u32,
    pub reason: Reason,
}

impl Site {
    /// These bound `base` and `depth`.
    pub const BASES: u32 = 1 << 26;
    pub const DEPTHS: u32 = 4;

    /// It is positive.
    pub fn pack(self) -> i64 {
        let rest = self.base << 4 | self.depth << 2 | self.reason as u32;
        i64::from(rest) << 32 | i64::from(self.pc)
    }

    #[inline(always)]
    pub fn unpack(word: i64) -> Self {
        let rest = (word >> 32) as u32;
        let reason = match rest & 3 {
            1 => Reason::Unforeseen,
            2 => Reason::Missed,
            _ => Reason::Routine,
        };
        Self { pc: word as u32, base: rest >> 4, depth: rest >> 2 & 3, reason }
    }
}
