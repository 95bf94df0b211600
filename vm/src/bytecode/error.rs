//! Why bytecode is refused.

use super::file;

/// Why a file or a module was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BytecodeError {
    /// The file does not start with the magic number.
    #[error("it is not a bytecode file: it does not start with the magic number")]
    NotBytecode,
    /// The file is in this format version, which only a later release can read.
    #[error("it is in format version {0}, and this hlc reads up to version {max}", max = file::LATEST_VERSION)]
    NewerVersion(u16),
    /// The file has been cut short or changed.
    #[error("it is damaged or cut short: its checksum does not match")]
    Damaged,
    /// The checksum is right, but the contents break this rule of the format or of the verifier.
    #[error("{0}")]
    Invalid(String),
}
