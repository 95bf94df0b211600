//! Checks and lowers loops, `stop` and `next`.
//!
//! A `for` or a `foreach` keeps its progress on the stack, where no function can change it, and
//! copies each value into the loop's variable.

use hlc_vm::bytecode::Opcode;

use super::scope::Variable;
use crate::diagnostic::quoted;
use crate::ir::{Label, Place};
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::ast::{Block, ExprId, Over, Type, Walk};
use crate::source::Span;

pub struct Loop<'s> {
    variable: Option<(&'s str, Place, Span)>,
    round: Round,
    /// How many values the loops around it keep on the stack.
    kept_outside: u32,
}

/// The ways out of one round of a loop.
#[derive(Clone, Copy)]
pub struct Round {
    pub next: Label,
    exit: Label,
    /// How many values the loop keeps on the stack.
    kept: u32,
    /// For a `foreach` on a `var`: a slot that says whether it walks a list or a string.
    walks_items: Option<Place>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Leave {
    Stop,
    Next,
}

impl<'s> Lowering<'_, 's> {
    fn round(&mut self, kept: u32) -> Round {
        Round {
            next: self.unit.code.label(),
            exit: self.unit.code.label(),
            kept,
            walks_items: None,
        }
    }

    pub fn while_loop(&mut self, condition: ExprId, body: &Block, span: Span) {
        let round = self.round(0);
        self.unit.code.place(round.next);
        self.branch(condition, false, round.exit, "a condition");
        self.loop_body(None, round, body);
        self.unit.code.jump(Opcode::Jump, round.next, span);
        self.unit.code.place(round.exit);
    }

    /// Lowers a loop whose `body`, in a block of its own, finds a value of the given type on the stack.
    pub fn walk(
        &mut self,
        Walk { variable, over }: Walk,
        body: impl FnOnce(&mut Self, Type, Round),
    ) {
        match over {
            Over::Range { from, to, by } => {
                for bound in [from, to] {
                    self.expect(bound, Type::Int, &|| "a bound of the loop".into());
                }
                match by {
                    Some(step) => {
                        _ = self.expect(step, Type::Int, &|| "the step of the loop".into())
                    }
                    None => self.unit.code.constant(1, variable),
                }
                let round = self.round(3);
                self.unit.code.jump(
                    Opcode::ForEnter,
                    round.exit,
                    by.map_or(variable, |step| self.tree[step].span),
                );
                let start = self.unit.code.here();
                self.in_block(|this| body(this, Type::Int, round));
                self.unit.code.place(round.next);
                self.unit.code.jump(Opcode::ForNext, start, variable);
                self.unit.code.place(round.exit);
            }
            Over::Parts(whole) => {
                let mut round = self.round(2);
                let (step, part) = self.begin_parts(whole, variable, &mut round);
                self.unit.code.constant(0, variable);
                self.unit.code.place(round.next);
                self.unit.code.jump(step, round.exit, variable);
                if part == Type::String {
                    self.unit.code.emit(Opcode::AsText, variable);
                }
                self.in_block(|this| body(this, part, round));
                self.unit.code.jump(Opcode::Jump, round.next, variable);
                self.unit.code.place(round.exit);
            }
        }
    }

    /// Pushes what a `foreach` walks. Gives the instruction that takes a step, and the type of a part.
    fn begin_parts(&mut self, whole: ExprId, variable: Span, round: &mut Round) -> (Opcode, Type) {
        let (found, span) = (self.expression(whole), self.tree[whole].span);
        match found {
            Type::Int | Type::Polyn => {
                self.convert(whole, found, Type::Polyn, &String::new);
                return (Opcode::PolynNext, Type::Polyn);
            }
            Type::Bool => _ = self.refuse(whole, found, "`foreach`", "a list, a string or a polyn"),
            Type::Var
                if self.lookup(self.unit.text(variable)).is_some_and(|it| !it.takes_terms()) =>
            {
                let code = &mut self.unit.code;
                let (slot, known) = (code.local("", Type::Bool.machine_type()), code.label());
                for test in [Opcode::IsList, Opcode::IsText] {
                    code.emit(Opcode::Dup, span);
                    code.emit(test, span);
                    code.store(slot, span);
                    code.load(slot, span);
                    code.jump_if(true, known, span);
                }
                code.place(known);
                round.walks_items = Some(slot);
            }
            Type::List | Type::String | Type::Var => {}
        }
        self.unit.code.emit(Opcode::AsAny, span);
        (Opcode::ItemNext, if found == Type::String { Type::String } else { Type::Var })
    }

    pub fn loop_with_variable(&mut self, walk: Walk, body: &Block) {
        let (span, name) = (walk.variable, self.unit.text(walk.variable));
        self.walk(walk, |this, found, round| {
            let fits = |known: &Variable| {
                found == Type::Var || [found, Type::Var].contains(&known.declared)
            };
            let variable = match (this.lookup(name).filter(fits), round.walks_items) {
                (None, _) => this.declare(span, found),
                (Some(known), None) => known,
                // A declared variable gets items and characters, and is passed over for a polyn's terms.
                (Some(known), Some(walks_items)) => {
                    let passed_over = this.unit.code.label();
                    this.unit.code.load(walks_items, span);
                    this.unit.code.jump_if(false, passed_over, span);
                    this.unit.code.emit(Opcode::Dup, span);
                    this.store_part(known, found, span);
                    this.unit.code.place(passed_over);
                    this.declare(span, found)
                }
            };
            this.globals.mention(this.unit, span, variable.symbol);
            this.refuse_loop_variable(variable, span);
            this.store_part(variable, found, span);
            this.loop_body(Some((name, variable.place, span)), round, body);
        });
    }

    fn store_part(&mut self, variable: Variable, found: Type, span: Span) {
        if let Some(check) = variable.declared.conversion().filter(|_| found != variable.declared) {
            self.unit.code.emit(check, span);
        }
        self.unit.code.store(variable.place, span);
    }

    fn loop_body(&mut self, variable: Option<(&'s str, Place, Span)>, round: Round, body: &Block) {
        let kept_outside = self.kept();
        self.state.loops.push(Loop { variable, round, kept_outside });
        self.block(body);
        self.state.loops.pop();
    }

    /// Whether a loop or a comprehension repeats this point.
    pub fn is_repeated(&self) -> bool {
        !self.state.loops.is_empty() || self.state.comprehensions > 0
    }

    /// How many values all the loops around this point keep on the stack.
    fn kept(&self) -> u32 {
        self.state.loops.last().map_or(0, |innermost| innermost.kept_outside + innermost.round.kept)
    }

    pub fn refuse_loop_variable(&mut self, variable: Variable, assigned: Span) {
        let mut variables = self.state.loops.iter().filter_map(|each| each.variable);
        if let Some((name, _, header)) = variables.find(|each| each.1 == variable.place)
            && !self.may_be_top_level(assigned)
        {
            let message = format!(
                "{} is the variable of a loop, so the loop's body cannot assign it",
                quoted(name)
            );
            let error = self.unit.error(assigned, message).relate(header, "the loop sets it here");
            error.suggest("use another variable, or a `while` loop");
        }
    }

    pub fn leave_round(&mut self, how: Leave, variable: Option<Span>, span: Span) {
        let (name, loops) = (variable.map(|variable| self.unit.text(variable)), &self.state.loops);
        let is_meant =
            |each: &&Loop| name.is_none() || each.variable.map(|variable| variable.0) == name;
        let word = if how == Leave::Stop { "stop" } else { "next" };
        match loops.iter().rfind(is_meant) {
            Some(&Loop { round, kept_outside, .. }) => {
                if let Some(span) = variable {
                    self.resolve(span);
                }
                let (target, kept) = match how {
                    Leave::Stop => (round.exit, kept_outside),
                    Leave::Next => (round.next, kept_outside + round.kept),
                };
                self.unit.code.pop(self.kept() - kept, span);
                self.unit.code.jump(Opcode::Jump, target, span);
            }
            None if loops.is_empty() => {
                _ = self.unit.error(span, format!("`{word}` is only allowed in a loop"))
            }
            None => {
                let name = quoted(name.unwrap_or_default());
                let error = self
                    .unit
                    .error(span, format!("no loop around this `{word}` has the variable {name}"));
                error.suggest(format!("`{word}` alone means the innermost loop"));
            }
        }
    }
}

impl Variable {
    fn takes_terms(self) -> bool {
        matches!(self.declared, Type::Polyn | Type::Var)
    }
}
