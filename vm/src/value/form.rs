//! The ways in which a list keeps its items.

/// It numbers the variants of a list's `Items`, and native code reads it from there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Words,
    Values,
    Bools,
    Bytes,
}

#[cfg(native)]
impl Form {
    pub const ALL: [Self; 4] = [Self::Words, Self::Values, Self::Bools, Self::Bytes];

    /// In bytes.
    pub fn item_size(self) -> usize {
        match self {
            Self::Words => size_of::<i64>(),
            Self::Values => size_of::<super::Value>(),
            Self::Bools | Self::Bytes => 1,
        }
    }
}
