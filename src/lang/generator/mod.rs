//! Generator. `docs/generator.md` defines it.

mod ast;
mod lexer;

use hlc_vm::bytecode::{Instruction, Opcode, Type};

use super::{Definition, FrontEnd, Unit, builtin, syntax};
use crate::diagnostic::quoted;
use crate::ir::{Place, Role};
use crate::source::Span;
use ast::{Expr, ExprId, Operator, Statement, Tree};
use lexer::Token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/generator.rs"
);

pub(super) static DEFINITION: Definition = Definition {
    name: "gen",
    extensions: &["gen"],
    front_end: || Box::new(Generator),
    highlight: syntax::highlight::<Token>,
    comment: "//",
    terminator: ";",
    keywords: &["in"],
    ..Definition::PLAIN
};

/// No statement can affect another, so there is nothing to remember.
struct Generator;

impl FrontEnd for Generator {
    fn lower(&mut self, unit: &mut Unit) {
        let (source, mut tree) = (unit.source, Tree::default());
        let tokens = || syntax::lex::<Token>(source.text(), syntax::body(source));
        let (program, errors) = syntax::parse(source, tokens, |errors, stream| {
            grammar::ProgramParser::new().parse(&mut tree, errors, stream)
        });
        unit.report_first(errors);
        let (statements, unterminated) = program.unwrap_or_default();
        if let Some(Some(Statement::Generator { end, .. })) = unterminated
            && !unit.code.settings().allows_bare_expressions()
        {
            unit.error(Span::new(end, end), "expected `;` after the generator");
        }
        let mut lowering = Lowering { tree: &tree, unit, index: None };
        statements
            .into_iter()
            .chain(unterminated)
            .flatten()
            .for_each(|statement| lowering.statement(&statement));
    }

    fn duplicate(&self) -> Box<dyn FrontEnd> {
        Box::new(Self)
    }
}

struct Lowering<'a, 's> {
    tree: &'a Tree,
    unit: &'a mut Unit<'s>,
    /// The name and the place of the current generator's index.
    index: Option<(&'s str, Place)>,
}

impl Lowering<'_, '_> {
    fn statement(&mut self, statement: &Statement) {
        match *statement {
            Statement::Generator { index, low, high, value, .. } => {
                self.generator(index, [low, high], value)
            }
            Statement::Expr(value) if self.unit.code.settings().allows_bare_expressions() => {
                self.expression(value);
                self.unit.code.emit(builtin!("echo"), self.tree[value].span);
            }
            Statement::Expr(value) => {
                let error =
                    self.unit.error(self.tree[value].span, "an expression cannot stand alone");
                error.suggest("put it in a generator: `[i in 1..1 | …];`");
            }
        }
    }

    fn generator(&mut self, index: Span, bounds: [Span; 2], value: ExprId) {
        let [low, high] = bounds.map(|bound| self.literal(bound));
        if low.zip(high).is_some_and(|(low, high)| low > high) {
            let error =
                self.unit.error(bounds[0].to(bounds[1]), "the bounds are in the wrong order");
            error.suggest("the lower bound comes first");
        }
        let (name, high) = (self.unit.text(index), high.unwrap_or(0));
        let code = &mut *self.unit.code;
        let (place, exit) = (code.local(name, Type::Int), code.label());
        [low.unwrap_or(0), high, 1].into_iter().for_each(|number| code.constant(number, index));
        code.jump(Opcode::ForEnter, exit, index);
        let start = code.here();
        code.store(place, index);

        self.index = Some((name, place));
        self.expression(value);
        self.index = None;

        let code = &mut *self.unit.code;
        code.load(place, index);
        code.constant(high, index);
        code.emit(Opcode::IntEq, index);
        code.emit(builtin!("gen.write"), index);
        code.jump(Opcode::ForNext, start, index);
        code.place(exit);
    }

    fn literal(&mut self, span: Span) -> Option<i64> {
        let text = self.unit.text(span);
        let value = text.parse::<i32>().ok().map(i64::from);
        if value.is_none() {
            self.unit.error(span, format!("{} does not fit in 32 signed bits", quoted(text)));
        }
        value
    }

    fn expression(&mut self, id: ExprId) {
        let (first, operations) = self.tree.left_edge(id, |kind| {
            if let Expr::Binary { left, .. } = kind { Some(*left) } else { None }
        });
        self.operand(first);
        operations.into_iter().for_each(|operation| self.operation(operation));
    }

    fn operand(&mut self, id: ExprId) {
        let span = self.tree[id].span;
        match (&self.tree[id].kind, self.index) {
            (&Expr::Group(inner), _) => {
                self.expression(inner);
                return self.unit.code.node(span, Role::Group, "int");
            }
            (Expr::Name, Some((name, place))) if name == self.unit.text(span) => {
                self.unit.code.load(place, span)
            }
            (Expr::Name, index) => {
                let error = self.unit.error(
                    span,
                    format!("{} is not the generator's index", quoted(self.unit.text(span))),
                );
                index.map(|(name, _)| {
                    error.suggest(format!("the only name here is {}", quoted(name)))
                });
            }
            _ => {
                let value = self.literal(span).unwrap_or(0);
                self.unit.code.constant(value, span);
            }
        }
        self.unit.code.node(span, Role::Operand, "int");
    }

    /// Finishes an operation whose left operand is on the stack.
    fn operation(&mut self, id: ExprId) {
        let Expr::Binary { op, at, right, .. } = self.tree[id].kind else { unreachable!() };
        if op != Operator::Pow {
            self.expression(right);
        } else if self.unit.descend(at) {
            self.expression(right);
            self.unit.ascend();
        }
        let instruction: Instruction = match op {
            Operator::Add => Opcode::IntAdd.into(),
            Operator::Sub => Opcode::IntSub.into(),
            Operator::Mul => Opcode::IntMul.into(),
            Operator::Div => Opcode::IntDiv.into(),
            Operator::Rem => Opcode::IntRem.into(),
            Operator::Pow => builtin!("gen.pow").into(),
        };
        self.unit.code.emit(instruction, at);
        if op != Operator::Rem {
            self.unit.code.emit(builtin!("gen.check"), at);
        }
        self.unit.code.node(self.tree[id].span, Role::Operator(at), "int");
    }
}
