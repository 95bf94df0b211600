//! The functions that decide when their arguments run: `if`, the loops, and the ways out of them.

use hlc_vm::bytecode::{Builtin, Opcode, Type};

use super::ast::{Argument, Expr, ExprId};
use super::{Lowering, Yield};
use crate::ir::{Label, Place};
use crate::lang::builtin;
use crate::source::Span;

/// Where `next` and `break` go. Neither may leave a `sum` or its like.
#[derive(Clone, Copy)]
pub(super) struct Loop {
    pub next: Label,
    pub exit: Label,
    held: u32,
    /// How many globals `local` had changed before it.
    saved: usize,
}

/// How `for` and `forstep` move their index.
#[derive(Clone, Copy)]
enum Stride {
    Constant(i64),
    /// The slots of a vector of steps, of the sign of their sum, and of the steps taken so far.
    Cycle {
        steps: Place,
        direction: Place,
        taken: Place,
        /// The step, if there is just one and it is positive. Otherwise it is 0.
        rise: Place,
    },
}

impl<'s> Lowering<'_, 's> {
    pub(super) fn choose(&mut self, arguments: &[Argument], span: Span, is_wanted: bool) -> Yield {
        let end = self.unit.code.label();
        let mut left = if is_wanted { Yield::Value } else { Yield::Nothing };
        let mut arm = |this: &mut Self, arm: Argument| match (arm, is_wanted) {
            (Some(arm), true) => {
                if this.perhaps(|this| this.result(arm)) != Yield::Value {
                    left = Yield::ValueOrVoid;
                }
                this.unit.code.emit(Opcode::AsAny, span);
            }
            (Some(arm), false) => this.perhaps(|this| this.effect(arm)),
            (None, true) => {
                left = Yield::ValueOrVoid;
                this.unit.code.emit(Opcode::None, span);
            }
            (None, false) => {}
        };
        // A lone condition is still evaluated.
        let padded = [arguments[0], None];
        let (pairs, rest) = if arguments.len() == 1 { &padded } else { arguments }.as_chunks();
        for &[condition, then] in pairs {
            let Some(condition) = condition else { continue };
            let otherwise = self.unit.code.label();
            self.perhaps(|this| this.branch(condition, false, otherwise));
            arm(self, then);
            self.unit.code.jump(Opcode::Jump, end, span);
            self.unit.code.place(otherwise);
        }
        arm(self, rest.first().copied().flatten());
        self.unit.code.place(end);
        left
    }

    /// Lowers a loop, whose exit comes after what `lower` writes.
    pub(super) fn in_loop(&mut self, lower: impl FnOnce(&mut Self, Loop)) {
        let (next, exit) = (self.unit.code.label(), self.unit.code.label());
        let this = Loop { next, exit, held: self.frame.held, saved: self.frame.saved.len() };
        self.frame.loops.push(this);
        self.perhaps(|lowering| lower(lowering, this));
        self.frame.loops.pop();
        self.unit.code.place(exit);
    }

    pub(super) fn body(&mut self, body: Argument, next: Label) {
        if let Some(body) = body {
            self.perhaps(|this| this.effect(body));
        }
        self.unit.code.place(next);
    }

    pub(super) fn while_loop(&mut self, condition: ExprId, body: Argument, span: Span) {
        self.in_loop(|this, Loop { next, exit, .. }| {
            let start = this.unit.code.here();
            this.branch(condition, false, exit);
            this.body(body, next);
            this.unit.code.jump(Opcode::Jump, start, span);
        });
    }

    pub(super) fn until_loop(&mut self, condition: Argument, body: Argument, span: Span) {
        self.in_loop(|this, Loop { next, .. }| {
            let start = this.unit.code.here();
            this.body(body, next);
            match condition {
                Some(condition) => this.branch(condition, false, start),
                None => this.unit.code.jump(Opcode::Jump, start, span),
            }
        });
    }

    /// Takes the `i = a` of a loop apart.
    pub(super) fn counter(&mut self, id: ExprId) -> Option<(&'s str, ExprId)> {
        let (name, first) = self.declared(id)?;
        if first.is_none() {
            self.unit.error(self.tree[id].span, format!("expected `{name} = ` and a first value"));
        }
        Some((name, first?))
    }

    /// The body may change the index, and the index need not be an integer.
    pub(super) fn for_loop(
        &mut self,
        counter: ExprId,
        last: ExprId,
        step: Argument,
        body: Argument,
    ) {
        let Some((name, first)) = self.counter(counter) else { return };
        let span = self.tree[counter].span;
        self.arguments([Some(first), Some(last)], span);
        let limit = self.unit.code.spill(span);
        let stride = self.holding(1, |this| this.stride(step));
        let is_whole = matches!(self.tree[last].kind, Expr::Integer) || self.is_unary(last, "#");
        let word = (matches!(stride, Stride::Constant(1..)) && !is_whole)
            .then(|| self.word_below(limit, span));
        let first = word.filter(|_| step.is_none()).map(|_| {
            self.unit.code.emit(Opcode::Dup, span);
            self.unit.code.spill(span)
        });
        self.in_loop(|this, Loop { next, exit, .. }| {
            let index = this.frame.scope.declare(name, this.unit.code);
            this.unit.code.store(index, span);
            this.is_within(index, limit, stride, span);
            this.unit.code.jump_if(false, exit, span);
            let start = this.unit.code.here();
            this.body(body, next);
            if let Stride::Cycle { rise, .. } = stride {
                this.rise(index, limit, rise, [start, exit], span);
            }
            this.advance(index, stride, span);
            if let Some(word) = word {
                this.is_within(index, word, stride, span);
                this.unit.code.jump_if(true, start, span);
            }
            if let Some(first) = first {
                // Only an index that is huge or not whole gets past this test.
                this.is_within(index, limit, stride, span);
                let code = &mut *this.unit.code;
                code.jump_if(false, exit, span);
                [limit, first].into_iter().for_each(|slot| code.load(slot, span));
                code.emit(builtin!("gp.limit"), span);
                code.store(limit, span);
            }
            this.is_within(index, limit, stride, span);
            this.unit.code.jump_if(true, start, span);
        });
    }

    /// A limit such as `oo`, `n/2` or `sqrt(n)` is slow to compare with. An index is tried against this word first.
    pub(super) fn word_below(&mut self, limit: Place, span: Span) -> Place {
        self.unit.code.load(limit, span);
        self.unit.code.emit(builtin!("gp.word_below"), span);
        self.unit.code.spill(span)
    }

    fn stride(&mut self, step: Argument) -> Stride {
        let Some(step) = step else { return Stride::Constant(1) };
        let span = self.tree[step].span;
        if let Ok(constant) = self.unit.text(span).parse()
            && constant != 0
        {
            return Stride::Constant(constant);
        }
        self.value(step);
        self.unit.code.emit(builtin!("gp.steps"), span);
        let steps = self.unit.code.spill(span);
        self.unit.code.load(steps, span);
        self.unit.code.emit(builtin!("gp.direction"), span);
        let direction = self.unit.code.spill(span);
        self.unit.code.load(steps, span);
        self.unit.code.emit(builtin!("gp.rise"), span);
        let rise = self.unit.code.spill(span);
        self.unit.code.constant(0, span);
        Stride::Cycle { steps, direction, rise, taken: self.unit.code.spill(span) }
    }

    /// The short way to end a round, which goes on to the general one if `rise` is 0.
    fn rise(
        &mut self,
        index: Place,
        limit: Place,
        rise: Place,
        [start, exit]: [Label; 2],
        span: Span,
    ) {
        let code = &mut *self.unit.code;
        let general = code.label();
        code.load(rise, span);
        code.constant(0, span);
        code.emit(builtin!("gp.eq"), span);
        code.jump_if(true, general, span);
        [index, rise].into_iter().for_each(|slot| code.load(slot, span));
        code.emit(builtin!("gp.add"), span);
        code.store(index, span);
        [index, limit].into_iter().for_each(|slot| code.load(slot, span));
        code.emit(builtin!("gp.le"), span);
        code.jump_if(true, start, span);
        code.jump(Opcode::Jump, exit, span);
        code.place(general);
    }

    fn is_within(&mut self, index: Place, limit: Place, stride: Stride, span: Span) {
        let code = &mut *self.unit.code;
        for side in [index, limit] {
            code.load(side, span);
            if let Stride::Cycle { direction, .. } = stride {
                code.load(direction, span);
                code.emit(builtin!("gp.mul"), span);
            }
        }
        let falls = matches!(stride, Stride::Constant(..0));
        code.emit(if falls { builtin!("gp.ge") } else { builtin!("gp.le") }, span);
    }

    fn advance(&mut self, index: Place, stride: Stride, span: Span) {
        let code = &mut *self.unit.code;
        code.load(index, span);
        match stride {
            Stride::Constant(step) => code.constant(step, span),
            Stride::Cycle { steps, taken, .. } => {
                // steps[taken = taken % #steps + 1]
                [steps, taken, steps].into_iter().for_each(|slot| code.load(slot, span));
                code.emit(builtin!("gp.length"), span);
                code.emit(builtin!("gp.rem"), span);
                code.constant(1, span);
                code.emit(builtin!("gp.add"), span);
                code.emit(Opcode::Dup, span);
                code.store(taken, span);
                code.emit(builtin!("gp.item"), span);
            }
        }
        code.emit(builtin!("gp.add"), span);
        code.store(index, span);
    }

    /// `sum` or `prod`, whose starting value is on the stack.
    pub(super) fn fold(&mut self, combine: Builtin, counter: ExprId, last: ExprId, term: ExprId) {
        let Some((name, first)) = self.counter(counter) else { return };
        let span = self.tree[counter].span;
        let total = self.unit.code.spill(span);
        self.value(first);
        self.unit.code.emit(Opcode::AsInt, self.tree[first].span);
        self.holding(1, |this| this.value(last));
        self.unit.code.emit(builtin!("gp.floor"), span);
        self.unit.code.emit(Opcode::AsInt, self.tree[last].span);
        self.accumulate(total, combine, name, span, |this, _| this.operand_value(term));
    }

    /// Evaluates a length into a slot.
    pub(super) fn size(&mut self, id: ExprId) -> Place {
        let (span, slot) = (self.tree[id].span, self.unit.code.local("", Type::Int));
        self.value(id);
        self.unit.code.emit(Opcode::AsInt, span);
        self.unit.code.store(slot, span);
        slot
    }

    /// Pushes a vector whose items `item` pushes, with `index` counting from 1.
    pub(super) fn tabulate(
        &mut self,
        length: Place,
        index: Argument,
        span: Span,
        item: impl FnOnce(&mut Self, Place),
    ) {
        let name = index.and_then(|index| self.local_name(index)).unwrap_or_default();
        self.unit.code.load(length, span);
        self.unit.code.emit(builtin!("gp.vector"), span);
        let vector = self.unit.code.spill(span);
        self.unit.code.constant(1, span);
        self.unit.code.load(length, span);
        self.accumulate(vector, builtin!("gp.push"), name, span, item);
    }

    /// Pops two bounds, combines `total` with a term for each integer between, and pushes it.
    fn accumulate(
        &mut self,
        total: Place,
        combine: Builtin,
        index: &'s str,
        span: Span,
        term: impl FnOnce(&mut Self, Place),
    ) {
        let (exit, loops) = (self.unit.code.label(), std::mem::take(&mut self.frame.loops));
        self.unit.code.constant(1, span);
        self.unit.code.jump(Opcode::ForEnter, exit, span);
        let start = self.unit.code.here();
        self.perhaps(|this| {
            let index = this.frame.scope.declare(index, this.unit.code);
            this.unit.code.store(index, span);
            this.unit.code.load(total, span);
            this.holding(4, |this| term(this, index));
        });
        self.frame.loops = loops;
        let code = &mut *self.unit.code;
        code.emit(combine, span);
        code.store(total, span);
        code.jump(Opcode::ForNext, start, span);
        code.place(exit);
        code.load(total, span);
    }

    pub(super) fn leave_loop(&mut self, count: Argument, span: Span, target: fn(&Loop) -> Label) {
        let count = count.map_or("1", |count| self.unit.text(self.tree[count].span));
        let outward = count.parse::<usize>().ok().and_then(|count| count.checked_sub(1));
        match outward.and_then(|outward| self.frame.loops.iter().nth_back(outward)) {
            Some(&left) => {
                self.restore(left.saved, span);
                self.unit.code.pop(self.frame.held - left.held, span);
                self.unit.code.jump(Opcode::Jump, target(&left), span);
            }
            None => {
                let error = self.unit.error(span, "there is no such loop to leave");
                error.suggest(
                    "leaving a function, `sum`, `prod` or `vector` this way is unsupported, \
                     and so is a computed count",
                );
            }
        }
    }

    /// At the top level, `return` ends the line.
    pub(super) fn leave_function(&mut self, value: Argument, span: Span) {
        match value {
            Some(value) => _ = self.result(value),
            None => self.unit.code.emit(Opcode::None, span),
        }
        self.restore(0, span);
        self.hand_back_receiver(span);
        self.frame.has_returned = true;
        let code = &mut *self.unit.code;
        let Some((end, is_shown)) = self.frame.line else { return code.emit(Opcode::Return, span) };
        if is_shown {
            code.emit(builtin!("gp.echo"), span);
        }
        code.pop(self.frame.held + u32::from(!is_shown), span);
        code.jump(Opcode::Jump, end, span);
    }
}
