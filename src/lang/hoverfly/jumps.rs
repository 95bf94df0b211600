//! Flags, and assignments to `#0`.

use hlc_vm::bytecode::{Opcode, Type};
use rustc_hash::FxHashSet;

use super::assignment::Right;
use super::ast::{Expr, ExprId, Prefix, ungrouped};
use super::expression::Kind;
use super::file::Lowering;
use crate::ir::{Code, Label, Place};
use crate::lang::builtin;
use crate::source::Span;

/// With up to this many flags, a jump to a computed one compares with each on the spot.
const INLINE_FLAGS: usize = 16;

/// The value of `#0` in the statement that is being lowered.
#[derive(Clone, Copy)]
pub(super) enum Counter {
    /// The statement's index.
    Fixed(i64),
    /// An operand may assign it, so it is kept here, and the jump waits for the end of the statement.
    Moving(Place),
}

impl Counter {
    pub fn fixed(self) -> Option<i64> {
        if let Self::Fixed(index) = self { Some(index) } else { None }
    }

    pub fn push(self, code: &mut Code, span: Span) {
        match self {
            Self::Fixed(index) => code.constant(index, span),
            Self::Moving(slot) => code.load(slot, span),
        }
    }
}

pub(super) struct Jumps {
    statements: Vec<Label>,
    exit: Label,
    /// Takes the index of the next statement from the stack, and goes there.
    dispatcher: Label,
    /// Where the name of a computed flag is put to be compared.
    flag_name: Option<Place>,
}

impl Jumps {
    pub fn new(code: &mut Code) -> Self {
        Self {
            statements: Vec::new(),
            exit: code.label(),
            dispatcher: code.label(),
            flag_name: None,
        }
    }

    pub fn label_statements(&mut self, count: usize, code: &mut Code) {
        self.statements = (0..count).map(|_| code.label()).collect();
    }

    /// Jumps as `#0 <= counter` does: to the statement after that one.
    fn jump_after(&self, counter: i64, code: &mut Code, span: Span) {
        let next = counter
            .checked_add(1)
            .and_then(|next| self.statements.get(usize::try_from(next).ok()?));
        code.jump(Opcode::Jump, *next.unwrap_or(&self.exit), span);
    }

    /// The same, with the counter on the stack.
    fn jump_after_computed(&self, code: &mut Code, span: Span) {
        code.constant(1, span);
        code.emit(Opcode::Add, span);
        code.emit(Opcode::AsAny, span);
        code.jump(Opcode::Jump, self.dispatcher, span);
    }
}

impl Lowering<'_, '_> {
    /// The numbers of the lines where an operand assigns `#0`, or a number with a computed name.
    pub(super) fn lines_that_may_move_the_counter(&self) -> FxHashSet<u32> {
        let may_move = |target| match self.tree[ungrouped(self.tree, target)].kind {
            Expr::Prefixed(Prefix::Number, name) => {
                matches!(self.literal_value(name), None | Some(0))
            }
            _ => false,
        };
        let nodes = self.tree.nodes().iter();
        nodes
            .filter(|node| matches!(node.kind, Expr::Assign(it) if may_move(it.target)))
            .map(|node| self.unit.source.line_at(node.span.start).0)
            .collect()
    }

    pub(super) fn begin_statement(&mut self, index: usize, may_move: bool, span: Span) {
        let code = &mut *self.unit.code;
        code.place_entry(self.jumps.statements[index]);
        self.counter = Counter::Fixed(index as i64);
        if may_move {
            let slot = code.local("#0", Type::Int);
            self.counter.push(code, span);
            code.store(slot, span);
            self.counter = Counter::Moving(slot);
        }
    }

    pub(super) fn end_statement(&mut self, span: Span) {
        if let Counter::Moving(slot) = self.counter {
            self.unit.code.load(slot, span);
            self.jumps.jump_after_computed(self.unit.code, span);
        }
    }

    /// Pops a number into `#0`.
    pub(super) fn set_counter(&mut self, span: Span) {
        match self.counter {
            Counter::Fixed(_) => self.jumps.jump_after_computed(self.unit.code, span),
            Counter::Moving(slot) => {
                self.unit.code.emit(Opcode::AsInt, span);
                self.unit.code.store(slot, span);
            }
        }
    }

    /// `#0 <= value`
    pub(super) fn jump(&mut self, right @ Right { value, at, .. }: Right) {
        let is_fixed = self.counter.fixed().is_some();
        let known = value.map_or(Some(0), |value| self.constant_value(value));
        match (known, value.map(|value| &self.tree[ungrouped(self.tree, value)])) {
            (Some(counter), _) if is_fixed => self.jumps.jump_after(counter, self.unit.code, at),
            (_, Some(flag))
                if let Expr::Prefixed(Prefix::Flag, name) = flag.kind
                    && is_fixed
                    && self.flags.len() <= INLINE_FLAGS =>
            {
                self.expect(name, Kind::Number);
                let key = *self
                    .jumps
                    .flag_name
                    .get_or_insert_with(|| self.unit.code.local("flag", Type::Any));
                self.unit.code.store(key, flag.span);
                self.search_flags(key, flag.span, &mut |this, counter| {
                    this.jumps.jump_after(counter, this.unit.code, at)
                });
                self.unit.code.load(key, flag.span);
                self.unit.code.emit(Opcode::None, flag.span);
                self.unit.code.emit(builtin!("hoverfly.flag"), flag.span);
                self.unit.code.pop(1, flag.span);
            }
            _ => {
                self.right_side(right, Kind::Number);
                self.set_counter(at);
            }
        }
    }

    pub(super) fn read_flag(&mut self, name: ExprId, span: Span) -> Kind {
        match self.constant_value(name).and_then(|name| self.flags.get(&name)) {
            Some(&value) => self.unit.code.constant(value, span),
            None => {
                self.expect(name, Kind::Number);
                self.unit.code.emit(Opcode::Dup, span);
                let lookup =
                    *self.flag_lookup.get_or_insert_with(|| self.unit.code.declare_function());
                self.unit.code.call(lookup, span);
                self.unit.code.emit(builtin!("hoverfly.flag"), span);
            }
        }
        Kind::Number
    }

    /// Runs `found` on the value of the flag named by `key`, and goes on if there is none.
    fn search_flags(&mut self, key: Place, span: Span, found: &mut dyn FnMut(&mut Self, i64)) {
        let names: Vec<i64> = self.flags.keys().copied().collect();
        self.search(key, &names, span, &mut |this, name| found(this, this.flags[&name]));
    }

    /// Ends the statements, and writes what their computed jumps and flags need.
    pub(super) fn finish_jumps(&mut self) {
        let (span, code) = (Span::default(), &mut *self.unit.code);
        code.jump(Opcode::Jump, self.jumps.exit, span);
        code.place(self.jumps.dispatcher);
        code.jump_table(&self.jumps.statements, span);
        code.place(self.jumps.exit);
        if let Some(lookup) = self.flag_lookup {
            code.begin_function(lookup, "flag", 1, Type::Any);
            let name = code.local("name", Type::Any);
            self.search_flags(name, span, &mut |this, value| {
                this.unit.code.constant(value, span);
                this.unit.code.emit(Opcode::Return, span);
            });
            self.unit.code.end_function(span);
        }
    }
}
