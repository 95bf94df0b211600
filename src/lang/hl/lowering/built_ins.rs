//! HL's built-in functions, which the machine's library declares.

use std::sync::LazyLock;

use hlc_vm::bytecode::{Builtin, Gives, Takes};

use crate::lang::hl::syntax::ast::Type;
use crate::lang::name_in;

static ALL: LazyLock<Vec<(&str, Builtin)>> = LazyLock::new(|| {
    Builtin::functions("hl.").into_iter().map(|each| (name_in(each.usage()), each)).collect()
});

/// The forms of the built-in called `name`, which differ in their number of arguments.
pub fn forms(name: &str) -> impl Iterator<Item = Builtin> {
    ALL.iter().filter(move |each| each.0 == name).map(|each| each.1)
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    ALL.iter().map(|each| each.0)
}

/// The built-in that other languages call by this name.
pub fn called_elsewhere(name: &str) -> Option<&'static str> {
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

pub fn summaries() -> Vec<(&'static str, &'static str)> {
    ALL.iter().map(|(_, each)| (each.usage(), each.help())).collect()
}

pub fn is_variadic(form: Builtin) -> bool {
    form.usage().ends_with("…)")
}

pub fn explain(name: &str) -> Vec<(String, &'static str)> {
    let (usage, help) = match name {
        // These are keywords, but they read as built-ins.
        "x" => ("polyn x", "the variable of polyns"),
        "print" => ("print(a, …)", "writes each argument, with nothing between"),
        "println" => ("println(a, …)", "writes each argument, and ends the line"),
        _ => return forms(name).map(|form| (typed_usage(form), form.help())).collect(),
    };
    vec![(usage.into(), help)]
}

/// Such as `coeff(int|polyn p, int n) as int`.
fn typed_usage(form: Builtin) -> String {
    let type_of = |takes: &Takes| match *takes {
        Takes::Verified(wanted) => Type::of_machine(wanted).name(),
        Takes::Numeric => "int|polyn",
        Takes::Items => "list",
        Takes::Sequence => "list|string",
    };
    let result = match form.gives() {
        Gives::Always(result) => Type::of_machine(result).name(),
        _ => form.takes().first().map_or("var", type_of),
    };
    if is_variadic(form) {
        return format!("{} as {result}", form.usage());
    }
    let names = form.usage().split(['(', ',', ')']).skip(1).map(str::trim);
    let parameters: Vec<_> = form
        .takes()
        .iter()
        .zip(names)
        .map(|(takes, name)| format!("{} {name}", type_of(takes)))
        .collect();
    format!("{}({}) as {result}", name_in(form.usage()), parameters.join(", "))
}
