//! The operators and procedures that are supported. An operator is a procedure like the others.

use std::sync::LazyLock;

use hlc_vm::bytecode::{Builtin, Type};

use super::Lowering;
use crate::lang::{builtin, name_in};
use crate::source::Span;

pub(super) struct BuiltIn {
    name: &'static str,
    /// A procedure's name and parameters, or an operator alone.
    call: &'static str,
    meaning: &'static str,
    form: Form,
}

#[derive(Clone, Copy)]
enum Form {
    Plain(Builtin),
    RemainderAndQuotient,
    Join,
    NotIdentical,
    Map,
    PrintWithSpace,
}

#[rustfmt::skip]
const OPERATORS: &[(&str, Builtin)] = &[
    ("+", builtin!("pop.add")), ("-", builtin!("pop.sub")), ("*", builtin!("pop.mul")),
    ("/", builtin!("pop.div")), ("**", builtin!("pop.pow")),
    ("div", builtin!("pop.quo")), ("rem", builtin!("pop.rem")), ("mod", builtin!("pop.mod")),
    ("=", builtin!("pop.eq")), ("/=", builtin!("pop.ne")), ("==", builtin!("pop.identical")),
    ("<", builtin!("pop.lt")), ("<=", builtin!("pop.le")),
    (">", builtin!("pop.gt")), (">=", builtin!("pop.ge")),
];

/// Those that take several instructions. The machine's library declares the other procedures.
const IN_LINE: &[(&str, &str, Form)] = &[
    ("//", "", Form::RemainderAndQuotient),
    ("<>", "", Form::Join),
    ("/==", "", Form::NotIdentical),
    ("maplist(list, f)", "a list of what f leaves for each item", Form::Map),
    ("spr(a)", "writes a and a space", Form::PrintWithSpace),
];

static TABLE: LazyLock<Vec<BuiltIn>> = LazyLock::new(|| {
    let operators = OPERATORS.iter().map(|&(sign, builtin)| (sign, "", Form::Plain(builtin)));
    let procedures = Builtin::functions("pop.").into_iter();
    let plain = operators.chain(procedures.map(|it| (it.usage(), it.help(), Form::Plain(it))));
    let rows = plain.chain(IN_LINE.iter().copied());
    rows.map(|(call, meaning, form)| BuiltIn { name: name_in(call), call, meaning, form }).collect()
});

pub(super) fn find(name: &str) -> Option<&'static BuiltIn> {
    TABLE.iter().find(|each| each.name == name)
}

pub(super) fn operator(text: &str) -> &'static BuiltIn {
    find(if text == "−" { "-" } else { text }).expect("the lexer knows no other operators")
}

pub(super) fn summaries() -> Vec<(&'static str, &'static str)> {
    let procedures = TABLE.iter().filter(|each| !each.meaning.is_empty());
    procedures.map(|each| (each.call, each.meaning)).collect()
}

pub(super) fn names<'s>() -> impl Iterator<Item = &'s str> {
    TABLE.iter().filter(|each| !each.meaning.is_empty()).map(|each| each.name)
}

impl Lowering<'_, '_> {
    /// Writes a call in line.
    pub(super) fn built_in(&mut self, built_in: &BuiltIn, span: Span) {
        match built_in.form {
            Form::Plain(builtin) => self.apply(builtin, span),
            Form::RemainderAndQuotient => {
                let [divisor, dividend] = [(); 2].map(|()| self.spill(span));
                for result in [builtin!("pop.rem"), builtin!("pop.quo")] {
                    self.load(dividend, span);
                    self.load(divisor, span);
                    self.apply(result, span);
                }
            }
            Form::Join => {
                self.helper("composition", "", 2, span, |this| {
                    for procedure in
                        ["first", "second"].map(|name| this.unit.code.local(name, Type::Any))
                    {
                        this.call(span, |this| this.unit.code.load(procedure, span));
                    }
                });
                self.apply(builtin!("pop.join"), span);
            }
            Form::NotIdentical => {
                self.apply(builtin!("pop.identical"), span);
                self.apply(builtin!("pop.not"), span);
            }
            Form::Map => self.map(span),
            Form::PrintWithSpace => {
                self.apply(builtin!("pop.pr"), span);
                self.constant(" ".to_owned(), span);
                self.apply(builtin!("pop.pr"), span);
            }
        }
    }

    pub(super) fn built_in_value(&mut self, built_in: &BuiltIn, span: Span) {
        let name = built_in.name;
        self.helper(name, name, 0, span, |this| this.built_in(built_in, span));
    }

    /// Makes one procedure of the procedure and the list on the stack.
    pub(super) fn freeze(&mut self, span: Span) {
        self.helper("closure", "", 2, span, |this| {
            let [procedure, frozen] =
                ["procedure", "frozen"].map(|name| this.unit.code.local(name, Type::Any));
            this.load(frozen, span);
            this.apply(builtin!("pop.spread"), span);
            this.call(span, |this| this.unit.code.load(procedure, span));
        });
        self.apply(builtin!("pop.freeze"), span);
    }

    /// Pushes a function that is written the first time that it is needed.
    fn helper(
        &mut self,
        name: &'static str,
        label: &str,
        bound: usize,
        span: Span,
        body: impl FnOnce(&mut Self),
    ) {
        let id = self.session.helpers.get(name).copied().unwrap_or_else(|| {
            let id = self.unit.code.declare_function();
            self.function(id, name, bound, span, body);
            *self.session.helpers.entry(name).or_insert(id)
        });
        self.procedure_value(id, label, span);
    }

    fn map(&mut self, span: Span) {
        let [procedure, list] = [(); 2].map(|()| self.spill(span));
        let of_list = |this: &mut Self, builtin| {
            this.load(list, span);
            this.apply(builtin, span);
        };
        let has_items = |this: &mut Self| {
            of_list(this, builtin!("pop.length"));
            this.constant(0, span);
            this.apply(builtin!("pop.gt"), span);
        };
        let step = |this: &mut Self| {
            of_list(this, builtin!("pop.hd"));
            this.call(span, |this| this.unit.code.load(procedure, span));
            of_list(this, builtin!("pop.tl"));
            this.take(1, span);
            this.unit.code.store(list, span);
        };
        self.gather(span, |this| this.repeat(span, has_items, step));
    }
}
