//! Checks and lowers the expressions that make lists and strings, and that read their items.

use hlc_vm::bytecode::{Instruction, Opcode};

use crate::diagnostic::quoted;
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::ast::{Comprehension, ExprId, Type};
use crate::source::Span;

impl Lowering<'_, '_> {
    pub fn list(&mut self, items: &[ExprId], span: Span) -> Type {
        items.iter().for_each(|&item| _ = self.expression(item));
        self.unit
            .code
            .emit(Instruction { opcode: Opcode::ListNew, operand: items.len() as u32 }, span);
        Type::List
    }

    /// The list grows in a slot of its own, since the loop keeps its progress on the stack.
    pub fn comprehension(
        &mut self,
        &Comprehension { item, walk, filter }: &Comprehension,
        span: Span,
    ) -> Type {
        let list = self.unit.code.local("", Type::List.machine_type());
        self.list(&[], span);
        self.unit.code.store(list, span);
        self.walk(walk, |this, found, round| {
            let variable = this.declare(walk.variable, found);
            this.amend(variable.symbol, |symbol| symbol.scope.start = span.start);
            this.unit.code.store(variable.place, walk.variable);
            if let Some(filter) = filter {
                this.branch(filter, false, round.next, "a condition");
            }
            this.unit.code.load(list, span);
            this.state.comprehensions += 1;
            this.expression(item);
            this.state.comprehensions -= 1;
            this.unit.code.emit(Opcode::ListAppend, span);
            this.unit.code.store(list, span);
        });
        self.unit.code.load(list, span);
        Type::List
    }

    /// Finishes `v[index]`, where `v` is on the stack and is a list, a string or a `var`.
    pub fn item(&mut self, of: Type, at: Span, index: ExprId) -> Type {
        self.index(of, index);
        self.unit.code.emit(if of == Type::List { Opcode::ListGet } else { Opcode::Item }, at);
        if of != Type::String {
            return Type::Var;
        }
        self.unit.code.emit(Opcode::AsText, at);
        Type::String
    }

    /// A `var` is left for the instruction to check, since its error can give the length.
    pub fn index(&mut self, of: Type, index: ExprId) {
        match self.expression(index) {
            Type::Int | Type::Var => {}
            Type::Polyn if of == Type::Var => self.refuse_polyn_as_point(index),
            found => self.convert(index, found, Type::Int, &|| "an index".into()),
        }
    }

    pub fn refuse_polyn_as_point(&mut self, point: ExprId) {
        let error = self
            .unit
            .error(self.tree[point].span, "a polyn is evaluated at an int, not at a polyn");
        error
            .label("this is a polyn")
            .suggest("`compose(p, q)` puts the polyn `q` in place of `x`");
    }

    /// Pushes a literal's text. The verifier does not know that it is a string.
    pub fn string(&mut self, span: Span) {
        let text = self.unescape(span);
        self.unit.code.constant(text, span);
    }

    pub fn unescape(&mut self, span: Span) -> String {
        let written = self.unit.text(span);
        let mut characters = written[1..written.len() - 1].char_indices();
        let mut text = String::new();
        while let Some((index, character)) = characters.next() {
            text.push(match (character == '\\').then(|| characters.next()).flatten() {
                None => character,
                Some((_, 'n')) => '\n',
                Some((_, 't')) => '\t',
                Some((_, escaped @ ('"' | '\\'))) => escaped,
                Some((_, other)) => {
                    let start = span.start + 1 + index as u32;
                    let escape = Span::new(start, start + 1 + other.len_utf8() as u32);
                    let message = format!("{} is not an escape", quoted(self.unit.text(escape)));
                    self.unit
                        .error(escape, message)
                        .suggest(r#"the escapes are `\n`, `\t`, `\"` and `\\`"#);
                    other
                }
            });
        }
        text
    }
}
