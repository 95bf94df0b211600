//! HL's built-in functions, which the machine's library declares.

use std::sync::LazyLock;

use hlc_vm::bytecode::Builtin;

use crate::lang::name_in;

static ALL: LazyLock<Vec<(&str, Builtin)>> = LazyLock::new(|| {
    Builtin::functions("hl.").into_iter().map(|each| (name_in(each.usage()), each)).collect()
});

/// The forms of the built-in called `name`, which differ in their number of arguments.
pub(super) fn forms(name: &str) -> impl Iterator<Item = Builtin> {
    ALL.iter().filter(move |each| each.0 == name).map(|each| each.1)
}

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    ALL.iter().map(|each| each.0)
}

/// The built-in that other languages call by this name.
pub(super) fn called_elsewhere(name: &str) -> Option<&'static str> {
    match name {
        "len" | "size" => Some("length"),
        "push" => Some("append"),
        "sorted" | "vecsort" => Some("sort"),
        "reversed" => Some("reverse"),
        "sqrt" | "sqrtint" => Some("isqrt"),
        "eulerphi" | "phi" => Some("totient"),
        "factorint" => Some("factor"),
        "matdet" => Some("det"),
        "poldisc" => Some("discriminant"),
        "comb" | "choose" => Some("binomial"),
        _ => None,
    }
}

pub(super) fn summaries() -> Vec<(&'static str, &'static str)> {
    ALL.iter().map(|(_, each)| (each.usage(), each.help())).collect()
}
