//! A line that goes on from an input that is whole without it, as one of a wrapped polyn does.

use super::streams::SharedInput;
use crate::cli::warnings;
use crate::diagnostic::Severity;
use crate::lang::{Continues, Definition};
use crate::{Diagnostic, Source};

/// Lines that were pasted together are all there before the first runs, so they can be joined.
pub(super) fn take_pasted_rest(language: &Definition, text: &mut String, input: &SharedInput) {
    while let Some(line) =
        input.waiting_line_if(|line| (language.continues)(text, line) != Continues::No)
    {
        text.push('\n');
        text.push_str(&line);
    }
}

/// A typed or piped line has run before the next is read, so all that is left is to say so.
pub(super) fn warn_if_parted(language: &Definition, previous: &str, line: &str) {
    if (language.continues)(previous, line) == Continues::Surely
        && let Some(&(operator, _)) = (language.highlight)(line).first()
    {
        let message = "this line is an input of its own: the one before it was whole, and has run";
        let warning = Diagnostic::new(&Source::new("<repl>", line), operator, message);
        let mut warning = warning.with_severity(Severity::Warning);
        warning.suggest("to go on, end a line with the operator, or put parentheses around it all");
        warnings::show(&[warning]);
    }
}
