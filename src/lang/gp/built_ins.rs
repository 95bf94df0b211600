//! The functions of gp that are supported.

use std::sync::LazyLock;

use hlc_vm::bytecode::{Builtin, Opcode, Type};

use super::ast::{Argument, Expr};
use super::{Lowering, Yield};
use crate::lang::{builtin, name_in};
use crate::source::Span;

pub(super) struct BuiltIn {
    name: &'static str,
    /// Its name and parameters. Those in braces may be left out.
    call: &'static str,
    meaning: &'static str,
    form: Form,
}

#[derive(Clone, Copy)]
enum Form {
    /// A built-in of the machine, on the arguments' values.
    Plain(Builtin),
    If,
    While,
    Until,
    For,
    /// What combines the terms, and the value of no terms.
    Fold(Builtin, i64),
    Vector,
    Matrix,
    /// A loop over primes or their like, with what finds the next.
    ForFound(Builtin),
    /// A loop over a vector, with what makes that.
    ForItems(Builtin),
    SumDiv,
    /// With what makes the result from a function's values.
    Map(Builtin),
    Sort,
    ListPut,
    MapPut,
    Itself,
    Local,
    Return,
    Break,
    Next,
    My,
    Print {
        ends_line: bool,
    },
    Str,
}

/// Those that the compiler writes in line. The machine's library declares the rest.
#[rustfmt::skip]
const IN_LINE: &[(&str, &str, Form)] = &[
    ("if(a, {then}, {else}, …)", "the branch after the first condition that is not zero", Form::If),
    ("while(a, {body})", "runs the body while a is not zero", Form::While),
    ("until(a, {body})", "runs the body, then stops if a is not zero", Form::Until),
    ("for(i = a, b, {body})", "runs the body for i from a to b", Form::For),
    ("forstep(i = a, b, step, {body})", "the same by a step, or by a vector of steps in turn", Form::For),
    ("sum(i = a, b, term, {start})", "the sum of the terms", Form::Fold(builtin!("gp.add"), 0)),
    ("prod(i = a, b, term, {start})", "the product of the terms", Form::Fold(builtin!("gp.mul"), 1)),
    ("vector(n, {i}, {item})", "a vector of n items", Form::Vector),
    ("matrix(m, {n}, {i}, {j}, {entry})", "a matrix of m rows and n columns", Form::Matrix),
    ("forprime(p = a, {b}, {body})", "runs the body for each prime from a to b", Form::ForFound(builtin!("gp.nextprime"))),
    ("forcomposite(n = a, b, {body})", "runs the body for each composite from a to b", Form::ForFound(builtin!("gp.next_composite"))),
    ("fordiv(n, d, {body})", "runs the body for each divisor d", Form::ForItems(builtin!("gp.divisors"))),
    ("foreach(v, t, {body})", "runs the body for each item t", Form::ForItems(builtin!("gp.items"))),
    ("sumdiv(n, d, term)", "the sum of the terms over the divisors d", Form::SumDiv),
    ("apply(f, v)", "the value of f for each item", Form::Map(builtin!("gp.reshaped"))),
    ("select(f, v)", "the items for which f is not zero", Form::Map(builtin!("gp.selected"))),
    ("vecsort(v, {key}, {flag})", "the items in order; the flag 4 reverses that, and 8 drops repeats", Form::Sort),
    ("listput(list, a)", "adds a to the end of the list in a variable", Form::ListPut),
    ("mapput(map, key, value)", "sets the key's value in the map in a variable", Form::MapPut),
    ("self()", "the function that is running", Form::Itself),
    ("local({name = a}, …)", "gives globals new values until the sequence ends", Form::Local),
    ("polcoeff(p, n, {v})", "an old spelling of polcoef", Form::Plain(builtin!("gp.polcoef"))),
    ("factorint(n)", "the same as factor", Form::Plain(builtin!("gp.factor"))),
    ("return({a})", "leaves the function", Form::Return),
    ("break({n})", "leaves n loops", Form::Break),
    ("next({n})", "goes on to the next round of the nth loop out", Form::Next),
    ("my({name = a}, …)", "declares locals", Form::My),
    ("print({a}, …)", "writes its arguments and ends the line", Form::Print { ends_line: true }),
    ("print1({a}, …)", "writes its arguments", Form::Print { ends_line: false }),
    ("Str({a}, …)", "what print1 would write, as a string", Form::Str),
];

static TABLE: LazyLock<Vec<BuiltIn>> = LazyLock::new(|| {
    let plain = Builtin::functions("gp.").into_iter();
    let rows =
        IN_LINE.iter().copied().chain(plain.map(|it| (it.usage(), it.help(), Form::Plain(it))));
    rows.map(|(call, meaning, form)| BuiltIn { name: name_in(call), call, meaning, form }).collect()
});

pub(super) fn find(name: &str) -> Option<&'static BuiltIn> {
    TABLE.iter().find(|each| each.name == name)
}

pub(super) fn is_loop(name: &str) -> bool {
    use Form::*;
    find(name).is_some_and(|each| {
        matches!(
            each.form,
            While | Until | For | Fold(..) | Vector | Matrix | ForFound(_) | ForItems(_) | SumDiv
        )
    })
}

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    TABLE.iter().map(|each| each.name)
}

pub(super) fn summaries() -> Vec<(&'static str, &'static str)> {
    TABLE.iter().map(|each| (each.call, each.meaning)).collect()
}

impl BuiltIn {
    fn parameters(&self) -> impl Iterator<Item = &'static str> {
        self.call.split(['(', ',', ')']).skip(1).map(str::trim).filter(|each| !each.is_empty())
    }

    fn required(&self) -> usize {
        self.parameters().take_while(|each| !each.starts_with('{')).count()
    }

    fn accepts(&self, arguments: &[Argument]) -> bool {
        arguments.iter().take_while(|each| each.is_some()).count() >= self.required()
            && (self.call.contains('…') || arguments.len() <= self.parameters().count())
    }
}

impl Lowering<'_, '_> {
    pub(super) fn built_in(
        &mut self,
        built_in: &BuiltIn,
        arguments: &[Argument],
        span: Span,
        is_wanted: bool,
    ) -> Yield {
        if !built_in.accepts(arguments) {
            let message = format!("these arguments of `{}` are unsupported", self.unit.text(span));
            self.unit.error(span, message).suggest(format!("write `{}`", built_in.call));
            return Yield::Nothing;
        }
        let nth = |index: usize| arguments.get(index).copied().flatten();
        let given = |index: usize| nth(index).expect("it is required");
        match built_in.form {
            Form::Plain(builtin)
                if let Some(place) =
                    built_in.parameters().position(|each| each.starts_with("{&"))
                    && let Some(last) = nth(place) =>
            {
                let Expr::Reference(variable) = self.tree[last].kind else {
                    self.unit.error(self.tree[last].span, "expected `&` and a variable");
                    return Yield::Nothing;
                };
                self.arguments((0..place).map(nth), span);
                self.unit.code.constant(1, span);
                self.apply(builtin, span);
                self.assign_found(variable, span);
                return Yield::Value;
            }
            Form::Plain(builtin) => {
                self.arguments((0..builtin.parameters().len()).map(nth), span);
                return self.apply(builtin, span);
            }
            Form::If => return self.choose(arguments, span, is_wanted),
            Form::While => self.while_loop(given(0), nth(1), span),
            Form::Until => self.until_loop(given(0), nth(1)),
            Form::For if built_in.required() == 2 => {
                self.for_loop(given(0), given(1), None, nth(2))
            }
            Form::For => self.for_loop(given(0), given(1), nth(2), nth(3)),
            Form::Fold(builtin, empty) => {
                match nth(3) {
                    Some(start) => self.value(start),
                    None => self.unit.code.constant(empty, span),
                }
                self.fold(builtin, given(0), given(1), given(2));
                return Yield::Value;
            }
            Form::Vector if arguments.len() == 1 => {
                self.value(given(0));
                self.unit.code.emit(Opcode::AsInt, span);
                return self.apply(builtin!("gp.zeros"), span);
            }
            Form::Vector => {
                let length = self.size(given(0));
                self.tabulate(length, nth(1), span, |this, _| this.value_or_zero(nth(2), span));
                return Yield::Value;
            }
            Form::Matrix => {
                let rows = self.size(given(0));
                let columns = nth(1).map_or(rows, |columns| self.size(columns));
                self.tabulate(columns, None, span, |this, column| {
                    this.tabulate(rows, nth(2), span, |this, _| {
                        // Each entry gets a fresh copy, since it may change it.
                        if let Some(name) = nth(3).and_then(|index| this.local_name(index)) {
                            let copy = this.frame.scope.declare(name, this.unit.code);
                            this.unit.code.load(column, span);
                            this.unit.code.store(copy, span);
                        }
                        this.value_or_zero(nth(4), span);
                    });
                });
                return self.apply(builtin!("gp.matrix"), span);
            }
            Form::ForFound(least) => self.for_each_found(least, given(0), nth(1), nth(2)),
            Form::ForItems(items) => self.for_each_item(items, given(0), given(1), nth(2)),
            Form::SumDiv => {
                self.sum_over_divisors(given(0), given(1), given(2));
                return Yield::Value;
            }
            Form::Map(finish) => return self.map_items(finish, given(0), given(1), span),
            Form::Sort => return self.sort(given(0), nth(1), nth(2), span),
            Form::ListPut => {
                if let Some(item) = self.put(builtin!("gp.listput"), given(0), &arguments[1..]) {
                    self.unit.code.load(item, span);
                    return Yield::Value;
                }
            }
            Form::MapPut => _ = self.put(builtin!("gp.mapput"), given(0), &arguments[1..]),
            Form::Itself => return self.own_function(span),
            Form::Local => self.scoped(span, |this| this.declare_dynamic(arguments, span)),
            Form::Return => self.leave_function(nth(0), span),
            Form::Break => self.leave_loop(nth(0), span, |each| each.exit),
            Form::Next => self.leave_loop(nth(0), span, |each| each.next),
            Form::My => {
                arguments.iter().flatten().for_each(|&local| self.declare_local(local, span))
            }
            Form::Print { ends_line } => {
                match arguments {
                    &[Some(only)] => self.value(only),
                    _ => self.join(arguments, span),
                }
                self.unit.code.emit(builtin!("gp.print"), span);
                if ends_line {
                    self.unit.code.constant("\n".to_owned(), span);
                    self.unit.code.emit(builtin!("gp.print"), span);
                }
            }
            Form::Str => {
                self.join(arguments, span);
                return Yield::Value;
            }
        }
        Yield::Nothing
    }

    /// Without parentheses, one that needs no argument is called, and another is a closure.
    pub(super) fn bare_built_in(&mut self, built_in: &BuiltIn, span: Span) -> Yield {
        let (name, code) = (self.unit.text(span), &mut *self.unit.code);
        match built_in.form {
            _ if built_in.required() == 0 => self.built_in(built_in, &[], span, true),
            Form::Plain(builtin) => {
                let id = code.declare_function();
                code.begin_function(id, name, builtin.parameters().len(), Type::Any);
                for parameter in built_in.parameters() {
                    let place = code.local(parameter.trim_matches(['{', '&', '}']), Type::Any);
                    code.load(place, span);
                }
                code.emit(builtin, span);
                code.emit(Opcode::Return, span);
                code.end_function(span);
                code.constant(name.to_owned(), span);
                code.function_value(id, span);
                Yield::Value
            }
            _ => self.unsupported(span, &format!("`{name}` as a value")),
        }
    }

    pub(super) fn value_or_zero(&mut self, argument: Argument, span: Span) {
        match argument {
            Some(id) => self.value(id),
            None => self.unit.code.constant(0, span),
        }
    }

    fn join(&mut self, arguments: &[Argument], span: Span) {
        self.unit.code.constant(String::new(), span);
        for &argument in arguments.iter().flatten() {
            self.holding(1, |this| this.value(argument));
            self.unit.code.emit(builtin!("gp.append"), span);
        }
    }
}
