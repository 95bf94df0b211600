//! A line that goes on from an input that is whole without it, as one of a wrapped polyn does.

use super::streams::SharedInput;
use crate::cli::warnings;
use crate::diagnostic::Severity;
use crate::lang::{Continues, Definition};
use crate::{Diagnostic, Source};

/// Lines that were pasted together are all there before the first runs, so they can be joined.
pub(super) fn take_pasted_rest(language: &Definition, text: &mut String, input: &SharedInput) {
    let is_rest = |text: &str, line: &str| {
        is_blank(language, line) || (language.continues)(text, line) != Continues::No
    };
    while let Some(line) = input.waiting_line_if(|line| is_rest(text, line)) {
        text.push('\n');
        text.push_str(&line);
    }
}

/// It may hold a comment.
fn is_blank(language: &Definition, line: &str) -> bool {
    (language.highlight)(line).is_empty()
}

/// A typed or piped line has run before the next is read, so all that is left is to say so. `previous`
/// is the last input, and is kept across blank lines.
pub(super) fn warn_if_parted(language: &Definition, previous: &mut String, line: &str) {
    if let Some(&(operator, _)) = (language.highlight)(line).first()
        && (language.continues)(&std::mem::take(previous), line) == Continues::Surely
    {
        let message = "this line is an input of its own: the one before it was whole, and has run";
        let warning = Diagnostic::new(&Source::new("<repl>", line), operator, message);
        let mut warning = warning.with_severity(Severity::Warning);
        warning.suggest("to go on, end a line with the operator, or put parentheses around it all");
        warnings::show(&[warning]);
    }
}
