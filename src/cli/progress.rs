//! Shows how far a long computation is, on a terminal's standard error.

use std::io::{self, IsTerminal, Write};

/// There is none where standard error is not a terminal that can move its cursor.
pub(super) fn display() -> Option<fn(Option<&str>)> {
    let is_dumb = std::env::var_os("TERM").is_none_or(|name| name == "dumb");
    (io::stderr().is_terminal() && !is_dumb).then_some(show)
}

/// The text goes after the cursor without wrapping, and the cursor stays where it is. So a line that the
/// program has begun to print is left alone.
fn show(line: Option<&str>) {
    const ERASE: &str = "\x1b[K";
    let text = line.map_or(ERASE.into(), |line| format!("{ERASE}\x1b7\x1b[?7l{line}\x1b[?7h\x1b8"));
    let _ = io::stderr().write_all(text.as_bytes());
}
