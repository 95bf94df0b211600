//! Strings.

use std::cmp::Ordering;

use hlc_math::Sink;

use super::{Level, Type};
use crate::fault::Result;
use crate::value::Text;

impl Type for Text {
    fn name(&self) -> &'static str {
        "t_STR"
    }

    fn level(&self) -> Level {
        Level::Other
    }

    fn write_to(&self, _: usize, sink: &mut Sink) -> Result<()> {
        let escapes =
            [("\\", "\\\\"), ("\"", "\\\""), ("\n", "\\n"), ("\t", "\\t"), ("\u{1b}", "\\e")];
        let escaped =
            escapes.iter().fold(self.to_string(), |text, (from, to)| text.replace(from, to));
        sink(&format!("\"{escaped}\""))
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(false)
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        Ok(self.cmp(other))
    }
}
