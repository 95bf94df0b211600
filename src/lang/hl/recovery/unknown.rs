//! What to say of a name that is not declared.

use hlc_vm::text::from_superscript;

use super::hints::intended_keyword;
use crate::diagnostic::{nearest, quoted};
use crate::lang::hl::Lowering;
use crate::lang::hl::lowering::built_ins;
use crate::lang::hl::lowering::scope::LAST_RESULT;
use crate::lang::offered_elsewhere;
use crate::source::Span;

impl Lowering<'_, '_> {
    pub fn report_unknown_variable(&mut self, span: Span) {
        let name = self.unit.text(span);
        if self.state.doubtful.contains(name) || self.unit.has_enough_errors() {
            return;
        }
        let hint = self.explanation(span).unwrap_or_else(|| {
            let variables = self.variable_names().chain(self.state.doubtful.iter().copied());
            let exponent =
                name.strip_prefix('x').filter(|n| n.len() < 7 && n.parse::<u32>().is_ok());
            let own = match nearest(name, variables).or_else(|| intended_keyword(name)) {
                Some(near) => format!("did you mean `{near}`?"),
                None if let Some(exponent) = exponent => {
                    format!("a power of x is written `x^{exponent}`")
                }
                None if self.state.result.is_some() => {
                    "declare it first; a function sees only the globals declared above it.".into()
                }
                None => "declare it first, with `int`, `polyn`, `bool`, `list`, `string` or `var`."
                    .into(),
            };
            match offered_elsewhere(name) {
                Some(offer) => format!("{own} {offer}"),
                None => own.trim_end_matches('.').into(),
            }
        });
        self.unit.error(span, format!("{} is not declared", quoted(name))).suggest(hint);
    }

    /// A hint that is surer than a guess at a slip.
    fn explanation(&self, span: Span) -> Option<String> {
        let name = self.unit.text(span);
        let is_function = self.globals.functions.contains_key(name)
            || built_ins::names().any(|each| each == name);
        Some(match name {
            _ if let Some(hint) = self.globals.hint_for_unseen(name) => hint,
            _ if is_function => format!("it is a function; call it as `{name}(…)`"),
            LAST_RESULT => "only the prompt keeps the last result in `ans`".into(),
            "continue" => "`next` goes on to the next round of a loop".into(),
            "next" => "as a statement, `next` is only allowed in a loop".into(),
            "end" => "a block ends with `fi`, `od` or `nuf`".into(),
            _ if self.is_like_x(span) => format!("{ONLY_X}. Otherwise declare `{name}` first"),
            _ => return None,
        })
    }

    /// Whether this is a letter that polynomials are often in, or any letter with an exponent in a
    /// program that has no variables.
    fn is_like_x(&self, span: Span) -> bool {
        let (name, after) = (self.unit.text(span), &self.unit.source.text()[span.end as usize..]);
        let next = after.trim_start().chars().next().unwrap_or(';');
        let is_raised = (next == '^' || from_superscript(next).is_some())
            && self.variable_names().all(|other| other == LAST_RESULT);
        name.chars().count() == 1
            && offered_elsewhere(name).is_none()
            && (is_raised || "tyzTYZ".contains(name) && next != '=' && next != '[')
    }

    pub fn report_unknown_function(&mut self, span: Span) {
        let name = self.unit.text(span);
        if self.state.doubtful.contains(name) {
            return;
        }
        let functions = self.globals.functions.keys().map(|name| &**name);
        let known = functions.chain(built_ins::names()).chain(["print", "println"]);
        let near = built_ins::called_elsewhere(name).or_else(|| nearest(name, known));
        let hint = match (near, offered_elsewhere(name)) {
            _ if let Some(hint) = self.globals.hint_for_unseen(name) => Some(hint),
            (Some(near), Some(offer)) => Some(format!("{offer}; in HL, did you mean `{near}`?")),
            (near, offer) => offer.or(near.map(|near| format!("did you mean `{near}`?"))),
        };
        let error = self.unit.error(span, format!("there is no function {}", quoted(name)));
        hint.map(|hint| error.suggest(hint));
    }
}

pub const ONLY_X: &str =
    "polyns are in `x` alone, as in `x^2 + 1`, and `--lang gp` has other variables";
