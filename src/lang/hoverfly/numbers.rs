//! The variables `#n`.
//!
//! One whose name is a constant somewhere in the file is a variable of the machine. A computed name
//! is compared with those, and otherwise goes to an object that holds the rest.

use std::collections::BTreeMap;

use hlc_vm::bytecode::{Opcode, Type};
use rustc_hash::FxHashSet;

use super::assignment::Right;
use super::ast::{Expr, ExprId, Prefix};
use super::expression::Kind;
use super::file::Lowering;
use crate::ir::{FunctionId, Place};
use crate::lang::builtin;
use crate::source::Span;

#[derive(Default)]
pub(super) struct Numbers {
    named: BTreeMap<i64, Place>,
    computed: Option<Computed>,
    /// Those that are assigned before the file's first jump. No later read can find them unset.
    always_set: FxHashSet<i64>,
    has_jumped: bool,
    /// Globals that an import must give back as it found them, and the locals that keep their values.
    saved: Vec<(Place, Place)>,
}

#[derive(Clone, Copy)]
struct Computed {
    /// Takes a name and the value of `#0`. Gives the number, or none.
    get: FunctionId,
    /// Takes a name other than 0, and a value.
    set: FunctionId,
    name: Place,
    value: Place,
}

impl Lowering<'_, '_> {
    /// Makes the file's numbers, all unset.
    pub(super) fn open_numbers(&mut self, kept: Option<&mut Option<Place>>) {
        let (span, is_import) = (Span::default(), kept.is_none());
        let kept = kept.filter(|_| self.unit.code.settings().interactive);
        let names = self.tree.nodes().iter().filter_map(|node| {
            if let Expr::Prefixed(Prefix::Number, name) = node.kind { Some(name) } else { None }
        });
        let names: Vec<_> = names
            .map(|name| self.literal_value(name).filter(|&name| kept.is_none() || name == 0))
            .collect();
        let has_computed = names.contains(&None);

        // The functions for computed names must reach the variables, so those are globals then.
        let code = &mut *self.unit.code;
        let mut saved = Vec::new();
        let mut variable = |name: &str| {
            let place = if has_computed {
                code.global(name, Type::Optional)
            } else {
                code.local(name, Type::Optional)
            };
            if has_computed && is_import {
                let keeper = code.local(name, Type::Optional);
                code.load(place, span);
                code.store(keeper, span);
                code.emit(Opcode::None, span);
                code.store(place, span);
                saved.push((place, keeper));
            }
            place
        };
        for name in names.into_iter().flatten().filter(|&name| name != 0) {
            self.numbers.named.entry(name).or_insert_with(|| variable(&format!("#{name}")));
        }
        if has_computed {
            let rest = match kept {
                Some(kept) => *kept.get_or_insert_with(|| variable("#")),
                None => variable("#"),
            };
            code.load(rest, span);
            code.emit(builtin!("hoverfly.new"), span);
            code.emit(builtin!("or_else"), span);
            code.store(rest, span);
            self.numbers.computed = Some(self.write_computed_access(rest));
        }
        self.numbers.saved = saved;
    }

    pub(super) fn close_numbers(&mut self) {
        for &(place, keeper) in &self.numbers.saved {
            self.unit.code.load(keeper, Span::default());
            self.unit.code.store(place, Span::default());
        }
    }

    fn write_computed_access(&mut self, rest: Place) -> Computed {
        let span = Span::default();
        let names: Vec<i64> = self.numbers.named.keys().copied().collect();
        let mut with_counter = [&names[..], &[0]].concat();
        with_counter.sort_unstable();

        let code = &mut *self.unit.code;
        let (get, set) = (code.declare_function(), code.declare_function());
        code.begin_function(get, "get", 2, Type::Any);
        let (name, counter) = (code.local("name", Type::Any), code.local("counter", Type::Int));
        self.search(name, &with_counter, span, &mut |this, name| {
            this.unit.code.load(this.numbers.named.get(&name).copied().unwrap_or(counter), span);
            this.unit.code.emit(Opcode::Return, span);
        });
        let code = &mut *self.unit.code;
        [rest, name].into_iter().for_each(|place| code.load(place, span));
        code.emit(builtin!("hoverfly.find"), span);
        code.emit(Opcode::Return, span);
        code.end_function(span);

        code.begin_function(set, "set", 2, Type::Any);
        let (name, value, done) =
            (code.local("name", Type::Any), code.local("value", Type::Any), code.label());
        self.search(name, &names, span, &mut |this, name| {
            this.unit.code.load(value, span);
            this.unit.code.store(this.numbers.named[&name], span);
            this.unit.code.jump(Opcode::Jump, done, span);
        });
        let code = &mut *self.unit.code;
        [rest, name, value].into_iter().for_each(|place| code.load(place, span));
        code.emit(builtin!("hoverfly.put"), span);
        code.place(done);
        code.end_function(span);
        Computed {
            get,
            set,
            name: code.local("name", Type::Any),
            value: code.local("value", Type::Any),
        }
    }

    /// The name and the place of `#name`, if it has a place.
    fn named(&self, name: ExprId) -> Option<(i64, Place)> {
        let name = self.literal_value(name)?;
        Some((name, *self.numbers.named.get(&name)?))
    }

    pub(super) fn read_number(&mut self, name: ExprId, span: Span) -> Kind {
        match (self.named(name), self.numbers.computed) {
            (Some((name, place)), _) => {
                self.unit.code.load(place, span);
                if !self.numbers.always_set.contains(&name) {
                    self.unit.code.constant(name, span);
                    self.unit.code.emit(builtin!("hoverfly.number"), span);
                }
            }
            (None, Some(computed)) if self.literal_value(name) != Some(0) => {
                self.expect(name, Kind::Number);
                let code = &mut *self.unit.code;
                code.store(computed.name, span);
                code.load(computed.name, span);
                self.counter.push(code, span);
                code.call(computed.get, span);
                code.load(computed.name, span);
                code.emit(builtin!("hoverfly.number"), span);
            }
            _ => self.counter.push(self.unit.code, span),
        }
        Kind::Number
    }

    pub(super) fn assign_number(&mut self, name: ExprId, right @ Right { at, .. }: Right) {
        match (self.named(name), self.numbers.computed) {
            (Some((name, place)), _) => {
                self.right_side(right, Kind::Number);
                self.unit.code.store(place, at);
                if !self.numbers.has_jumped {
                    self.numbers.always_set.insert(name);
                }
                return;
            }
            (None, Some(computed)) if self.literal_value(name) != Some(0) => {
                self.expect(name, Kind::Number);
                self.right_side(right, Kind::Number);
                self.assign_computed(computed, at);
            }
            _ => self.jump(right),
        }
        self.numbers.has_jumped = true;
    }

    /// With a name and a value on the stack. If the name is 0, it is a jump.
    fn assign_computed(&mut self, Computed { set, name, value, .. }: Computed, at: Span) {
        let code = &mut *self.unit.code;
        let (plain, done) = (code.label(), code.label());
        code.store(value, at);
        code.store(name, at);
        code.load(name, at);
        code.constant(0, at);
        code.emit(Opcode::Ne, at);
        code.jump_if(true, plain, at);
        code.load(value, at);
        self.set_counter(at);
        let code = &mut *self.unit.code;
        code.jump(Opcode::Jump, done, at);
        code.place(plain);
        [name, value].into_iter().for_each(|place| code.load(place, at));
        code.call(set, at);
        code.pop(1, at);
        code.place(done);
    }
}
