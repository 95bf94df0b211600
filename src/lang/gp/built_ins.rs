//! The functions of gp that are supported.

use std::sync::LazyLock;

use hlc_vm::bytecode::signature::Effect::{self, Assigns, Prints, Pure, Reads};
use hlc_vm::bytecode::signature::{Parameter, Role, Signature};
use hlc_vm::bytecode::{Builtin, Instruction, Opcode, Type};

use super::ast::{Argument, Expr};
use super::{Lowering, Yield};
use crate::lang::tree::Node;
use crate::lang::{builtin, called};
use crate::source::Span;

#[derive(Clone, Copy)]
pub(super) struct BuiltIn {
    pub signature: Signature,
    meaning: &'static str,
    form: Form,
}

#[derive(Clone, Copy)]
enum Form {
    /// A built-in of the machine, which is called as its parameters say.
    Declared(Builtin),
    If,
    While,
    Until,
    For,
    /// What combines the terms, and the value of no terms.
    Fold(Builtin, i64),
    /// With what turns the row into another kind of vector.
    Vector(Option<Builtin>),
    Matrix,
    /// A loop over primes or their like, with what finds the next.
    ForFound(Builtin),
    /// A loop over a vector, with what makes that.
    ForItems(Builtin),
    SumDiv,
    Apply,
    Select,
    Eval,
    Default,
    /// It asks for what is not needed here.
    Ignored,
    Itself,
    Local,
    Return,
    Break,
    Next,
    My,
    /// With what is done with the string of the arguments.
    Joined(Option<Builtin>),
    PrintLine,
    Printf,
}

const fn given(name: &'static str) -> Parameter {
    Parameter::new(name, Role::Value)
}

const fn optional(name: &'static str) -> Parameter {
    Parameter { is_optional: true, ..given(name) }
}

const REST: Parameter = Parameter::new("", Role::Rest);

const fn in_line(
    name: &'static str,
    parameters: &'static [Parameter],
    effect: Effect,
    meaning: &'static str,
    form: Form,
) -> BuiltIn {
    BuiltIn { signature: Signature { name, parameters, effect }, meaning, form }
}

/// Those that the compiler writes in line. The machine's library declares the rest.
#[rustfmt::skip]
const IN_LINE: &[BuiltIn] = &[
    in_line("if", &[given("a"), optional("then"), optional("else"), REST], Pure,
        "the branch after the first condition that is not zero", Form::If),
    in_line("while", &[given("a"), optional("body")], Pure,
        "runs the body while a is not zero", Form::While),
    in_line("until", &[optional("a"), optional("body")], Pure,
        "runs the body, then stops if a is not zero", Form::Until),
    in_line("for", &[given("i = a"), given("b"), optional("body")], Pure,
        "runs the body for i from a to b", Form::For),
    in_line("forstep", &[given("i = a"), given("b"), given("step"), optional("body")], Pure,
        "the same by a step, or by a vector of steps in turn", Form::For),
    in_line("sum", &[given("i = a"), given("b"), given("term"), optional("start")], Pure,
        "the sum of the terms", Form::Fold(builtin!("gp.add"), 0)),
    in_line("prod", &[given("i = a"), given("b"), given("term"), optional("start")], Pure,
        "the product of the terms", Form::Fold(builtin!("gp.mul"), 1)),
    in_line("vector", &[given("n"), optional("i"), optional("item")], Pure,
        "a vector of n items", Form::Vector(None)),
    in_line("vectorv", &[given("n"), optional("i"), optional("item")], Pure,
        "the same as a column", Form::Vector(Some(builtin!("gp.col")))),
    in_line("vectorsmall", &[given("n"), optional("i"), optional("item")], Pure,
        "the same as a Vecsmall", Form::Vector(Some(builtin!("gp.vecsmall")))),
    in_line("matrix", &[given("m"), optional("n"), optional("i"), optional("j"), optional("entry")], Pure,
        "a matrix of m rows and n columns", Form::Matrix),
    in_line("forprime", &[given("p = a"), optional("b"), optional("body")], Pure,
        "runs the body for each prime from a to b", Form::ForFound(builtin!("gp.nextprime"))),
    in_line("forcomposite", &[given("n = a"), optional("b"), optional("body")], Pure,
        "runs the body for each composite from a to b", Form::ForFound(builtin!("gp.next_composite"))),
    in_line("fordiv", &[given("n"), given("d"), optional("body")], Pure,
        "runs the body for each divisor d", Form::ForItems(builtin!("gp.divisors"))),
    in_line("foreach", &[given("v"), given("t"), optional("body")], Pure,
        "runs the body for each item t", Form::ForItems(builtin!("gp.items"))),
    in_line("sumdiv", &[given("n"), given("d"), given("term")], Pure,
        "the sum of the terms over the divisors d", Form::SumDiv),
    in_line("apply", &[given("f"), given("v")], Pure,
        "the value of f for each item", Form::Apply),
    in_line("select", &[given("f"), given("v"), optional("flag")], Pure,
        "the items for which f is not zero; with a flag, their indices", Form::Select),
    in_line("eval", &[given("a")], Reads,
        "the data that a string spells, or a polynomial at the values of its variables", Form::Eval),
    in_line("default", &[given("name"), optional("value")], Assigns,
        "gives or sets realprecision, seriesprecision or primelimit", Form::Default),
    in_line("allocatemem", &[optional("bytes")], Pure,
        "does nothing: memory is found as it is needed", Form::Ignored),
    in_line("self", &[], Assigns,
        "the function that is running", Form::Itself),
    in_line("local", &[optional("name = a"), REST], Assigns,
        "gives globals new values until the sequence ends", Form::Local),
    in_line("return", &[optional("a")], Assigns,
        "leaves the function", Form::Return),
    in_line("break", &[optional("n")], Assigns,
        "leaves n loops", Form::Break),
    in_line("next", &[optional("n")], Assigns,
        "goes on to the next round of the nth loop out", Form::Next),
    in_line("my", &[optional("name = a"), REST], Assigns,
        "declares locals", Form::My),
    in_line("print", &[optional("a"), REST], Prints,
        "writes its arguments and ends the line", Form::PrintLine),
    in_line("print1", &[optional("a"), REST], Prints,
        "writes its arguments", Form::Joined(Some(builtin!("gp.print")))),
    in_line("printf", &[given("template"), REST], Prints,
        "writes what strprintf gives", Form::Printf),
    in_line("Str", &[optional("a"), REST], Pure,
        "what print1 would write, as a string", Form::Joined(None)),
    in_line("error", &[optional("a"), REST], Pure,
        "ends the program with this message", Form::Joined(Some(builtin!("gp.error")))),
];

/// Old spellings, and the parallel forms, each with the function that it stands for.
const OTHER_NAMES: &[(&str, &str)] = &[
    ("polcoeff", "polcoef"),
    ("bezout", "gcdext"),
    ("Strchr", "strchr"),
    ("Strprintf", "strprintf"),
    ("parsum", "sum"),
    ("parvector", "vector"),
    ("parapply", "apply"),
    ("parselect", "select"),
];

/// A function may have a second row, with more parameters, after its first.
static TABLE: LazyLock<Vec<BuiltIn>> = LazyLock::new(|| {
    let declared = Builtin::with_signatures().map(|(it, &signature)| BuiltIn {
        signature,
        meaning: it.help(),
        form: Form::Declared(it),
    });
    IN_LINE.iter().copied().chain(declared).collect()
});

/// The first row for the name that takes these arguments, or else the last.
pub(super) fn find(name: &str, arguments: &[Argument]) -> Option<&'static BuiltIn> {
    let name = OTHER_NAMES.iter().find(|other| other.0 == name).map_or(name, |other| other.1);
    let mut rows = TABLE.iter().filter(|each| each.signature.name == name);
    rows.clone().find(|each| each.accepts(arguments)).or_else(|| rows.next_back())
}

pub(super) fn is_loop(name: &str) -> bool {
    use Form::*;
    find(name, &[]).is_some_and(|each| {
        matches!(
            each.form,
            While
                | Until
                | For
                | Fold(..)
                | Vector(_)
                | Matrix
                | ForFound(_)
                | ForItems(_)
                | SumDiv
        )
    })
}

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    TABLE.iter().map(|each| each.signature.name)
}

pub(super) fn summaries() -> Vec<(&'static str, &'static str)> {
    static SUMMARIES: LazyLock<Vec<(String, &str)>> = LazyLock::new(|| {
        let is_last = |&(place, row): &(usize, &BuiltIn)| {
            TABLE[place + 1..].iter().all(|later| later.signature.name != row.signature.name)
        };
        let rows = TABLE.iter().enumerate().filter(is_last);
        rows.map(|(_, row)| (row.signature.to_string(), row.meaning)).collect()
    });
    SUMMARIES.iter().map(|(usage, meaning)| (usage.as_str(), *meaning)).collect()
}

pub(super) fn explain(name: &str) -> Vec<(String, &'static str)> {
    find(name, &[]).map_or_else(Vec::new, |found| called(found.signature.name, summaries()))
}

impl BuiltIn {
    fn accepts(&self, arguments: &[Argument]) -> bool {
        let signature = &self.signature;
        arguments.iter().take_while(|each| each.is_some()).count() >= signature.required()
            && (signature.has(Role::Rest) || arguments.len() <= signature.parameters.len())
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
            self.unit.error(span, message).suggest(format!("write `{}`", built_in.signature));
            return Yield::Nothing;
        }
        let nth = |index: usize| arguments.get(index).copied().flatten();
        let given = |index: usize| nth(index).expect("it is required");
        match built_in.form {
            Form::Declared(builtin) => {
                return self.declared_call(builtin, &built_in.signature, arguments, span);
            }
            Form::If => return self.choose(arguments, span, is_wanted),
            Form::While => self.while_loop(given(0), nth(1), span),
            Form::Until => self.until_loop(nth(0), nth(1), span),
            Form::For if built_in.signature.required() == 2 => {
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
            Form::Vector(conversion) => {
                if arguments.len() == 1 {
                    self.value(given(0));
                    self.unit.code.emit(Opcode::AsInt, span);
                    self.unit.code.emit(builtin!("gp.zeros"), span);
                } else {
                    let length = self.size(given(0));
                    self.tabulate(length, nth(1), span, |this, _| this.value_or_zero(nth(2), span));
                }
                if let Some(conversion) = conversion {
                    self.unit.code.emit(Opcode::None, span);
                    self.unit.code.emit(conversion, span);
                }
                return Yield::Value;
            }
            Form::Matrix => {
                if let [Some(row), Some(column)] =
                    [2, 3].map(|it| nth(it).map(|id| self.tree[id].span))
                    && self.unit.text(row) == self.unit.text(column)
                {
                    self.unit.error(column, "the two indices of `matrix` need different names");
                }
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
            Form::Apply => return self.apply_to_each(given(0), given(1), span),
            Form::Select => return self.select_from(given(0), given(1), nth(2), span),
            Form::Eval => return self.evaluate(given(0), span),
            Form::Default => {
                match self.tree[given(0)] {
                    Node { kind: Expr::Name, span } => {
                        self.unit.code.constant(self.unit.text(span).to_owned(), span)
                    }
                    _ => self.value(given(0)),
                }
                self.holding(1, |this| this.arguments([nth(1)], span));
                self.unit.code.emit(builtin!("gp.default"), span);
                return Yield::ValueOrVoid;
            }
            Form::Ignored => arguments.iter().flatten().for_each(|&argument| self.effect(argument)),
            Form::Itself => return self.own_function(span),
            Form::Local => self.scoped(span, |this| this.declare_dynamic(arguments, span)),
            Form::Return => self.leave_function(nth(0), span),
            Form::Break => self.leave_loop(nth(0), span, |each| each.exit),
            Form::Next => self.leave_loop(nth(0), span, |each| each.next),
            Form::My => {
                arguments.iter().flatten().for_each(|&local| self.declare_local(local, span))
            }
            Form::Joined(finish) => {
                self.join(
                    arguments,
                    finish.is_some_and(|it| Instruction::from(it) == builtin!("gp.print").into()),
                    span,
                );
                return finish.map_or(Yield::Value, |finish| self.apply(finish, span));
            }
            Form::PrintLine => {
                self.join(arguments, true, span);
                self.unit.code.emit(builtin!("gp.print"), span);
                self.unit.code.constant("\n".to_owned(), span);
                self.unit.code.emit(builtin!("gp.print"), span);
            }
            Form::Printf => {
                self.vector(arguments, span, |this, &argument| this.value_or_zero(argument, span));
                self.unit.code.emit(builtin!("gp.strprintf"), span);
                self.unit.code.emit(builtin!("gp.print"), span);
            }
        }
        Yield::Nothing
    }

    /// Without parentheses, one that needs no argument is called, and another is a closure.
    pub(super) fn bare_built_in(&mut self, built_in: &BuiltIn, span: Span) -> Yield {
        let (name, parameters) = (self.unit.text(span), built_in.signature.parameters);
        let (builtin, parameters) = match built_in.form {
            _ if built_in.signature.required() == 0 => {
                return self.built_in(built_in, &[], span, true);
            }
            Form::Declared(builtin)
                if parameters.iter().all(|it| matches!(it.role, Role::Value | Role::Reference)) =>
            {
                (builtin, parameters.iter().map(|it| it.name).collect())
            }
            Form::Eval => (builtin!("gp.eval_data"), vec!["a"]),
            Form::Declared(_) if name == "vecsort" => (builtin!("gp.vecsort"), vec!["v", "flag"]),
            _ => return self.unsupported(span, &format!("`{name}` as a value")),
        };
        let code = &mut *self.unit.code;
        let id = code.declare_function();
        code.begin_function(id, name, parameters.len(), Type::Any);
        for parameter in parameters {
            let place = code.local(parameter, Type::Any);
            code.load(place, span);
        }
        code.emit(builtin, span);
        if builtin.result().is_none() {
            code.emit(Opcode::None, span);
        }
        code.emit(Opcode::Return, span);
        code.end_function(span);
        code.constant(name.to_owned(), span);
        code.function_value(id, span);
        Yield::Value
    }

    pub(super) fn value_or_zero(&mut self, argument: Argument, span: Span) {
        match argument {
            Some(id) => self.value(id),
            None => self.unit.code.constant(0, span),
        }
    }

    /// Pushes the string of the arguments. If it is only to be printed, a lone one will do as it is.
    fn join(&mut self, arguments: &[Argument], is_printed: bool, span: Span) {
        if let (&[Some(only)], true) = (arguments, is_printed) {
            return self.value(only);
        }
        self.unit.code.constant(String::new(), span);
        for &argument in arguments.iter().flatten() {
            self.holding(1, |this| this.value(argument));
            self.unit.code.emit(builtin!("gp.append"), span);
        }
    }
}
