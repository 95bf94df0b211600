//! Code that no front end writes, which must do at full speed what it does an instruction at a time.

use std::time::Duration;

use hlc::bytecode::{
    Builtin, Constant, Function, Instruction, Instructions, Module, Opcode, Type, Variable,
};
use hlc::{Datum, Limits, Machine, Program};
use proptest::prelude::*;

use crate::support::seeded;

/// Making native code takes far longer than these programs run, so one in this many gets it.
const NATIVELY: u32 = 7;

fn with(opcode: Opcode, operand: u32) -> Instruction {
    Instruction { opcode, operand }
}

fn builtin(name: &str) -> Instruction {
    Builtin::named(name).unwrap().into()
}

/// A top level with one int slot, and the constants 2^62, 2^70 and `x`.
fn program(code: &[Instruction]) -> Option<Program> {
    let mut function = Function::default();
    function.slots.push(Variable::new("i", Type::Int));
    function.code =
        Instructions::new(&[code, &[Opcode::None.into(), Opcode::Return.into()]].concat());
    let mut module = Module::default();
    let big = Datum::from_digits("1180591620717411303424").unwrap();
    module
        .constants
        .extend([(1i64 << 62).into(), big, Datum::x()].iter().filter_map(Constant::new));
    module.functions.push(function);
    Program::new(module).ok()
}

/// Says whether the program ended soon enough to be compared.
fn assert_agrees(program: &Program, natively_too: bool) -> bool {
    const MOST_STEPS: u32 = 500;
    let (mut slow, mut steps) = (Vec::new(), 0);
    let traced = Machine::new().output(&mut slow).trace(program, |_| {
        steps += 1;
        if steps < MOST_STEPS { Ok(()) } else { Err(std::io::ErrorKind::Other.into()) }
    });
    let machines =
        [Some(Machine::new().jit(false)), natively_too.then(|| Machine::new().jit_at_once())];
    for machine in machines.into_iter().flatten().filter(|_| steps < MOST_STEPS) {
        let (mut limits, mut fast) = (Limits::default(), Vec::new());
        limits.timeout = Some(Duration::from_secs(10));
        let ran = { machine }.limits(limits).output(&mut fast).run(program);
        assert_eq!(
            (ran.map_err(|it| it.message), &fast),
            (traced.clone().map_err(|it| it.message), &slow)
        );
    }
    steps < MOST_STEPS
}

#[test]
fn any_web_of_jumps() {
    use Opcode::*;
    let compared = std::cell::Cell::new(0);
    let pieces = prop::collection::vec((0..5, 0u32..6, any::<prop::sample::Index>()), 2..9);
    proptest!(seeded(20_000), |(pieces in pieces)| {
        let (mut code, mut starts) = (Vec::new(), vec![0]);
        for &(kind, bound, target) in &pieces {
            let target = target.index(pieces.len() + 1) as u32;
            let test = |jump| vec![with(Load, 0), with(Int, bound), IntLt.into(), with(jump, target)];
            code.extend(match kind {
                0 | 1 => vec![with(Jump, target)],
                2 => test(JumpIfTrue),
                3 => test(JumpIfFalse),
                _ => vec![with(Load, 0), with(Int, 1), IntAdd.into(), Dup.into(), with(Store, 0), builtin("echo")],
            });
            starts.push(code.len() as u32);
        }
        for jump in code.iter_mut().filter(|each| each.opcode.has_target()) {
            jump.operand = starts[jump.operand as usize];
        }
        let program = program(&code).unwrap();
        compared.update(|count| count + u32::from(assert_agrees(&program, count % NATIVELY == 0)));
    });
    assert!(compared.get() > 5000, "too few ended: {}", compared.get());
}

#[test]
fn any_product_and_what_follows_it() {
    use Opcode::*;
    let of_each_language = |operation: &str| {
        let named = ["hl", "hoverfly", "gp", "pop"]
            .map(|it| hlc::bytecode::Builtin::named(&format!("{it}.{operation}")));
        named.into_iter().flatten().map(Instruction::from).collect::<Vec<_>>()
    };
    let mut products = of_each_language("mul");
    products.extend([IntMul, PolynMul, Mul].map(Instruction::from));
    let mut followers = ["add", "sub", "rem", "mod", "trunc"].map(of_each_language).concat();
    followers.extend([IntAdd, IntSub, IntRem, IntMod, PolynAdd, Add, Sub].map(Instruction::from));
    let operands = [with(Int, 7), with(Const, 0), with(Const, 1), with(Const, 2)];
    let mut verified = 0;
    for (&product, &follower) in products.iter().flat_map(|a| followers.iter().map(move |b| (a, b)))
    {
        for choice in 0..64 {
            let [a, b, c] = [0, 2, 4].map(|shift| operands[choice >> shift & 3]);
            for code in [[a, b, product, c, follower], [c, a, b, product, follower]] {
                let program = program(&[&code[..], &[builtin("echo")]].concat());
                verified += u32::from(
                    program
                        .is_some_and(|program| assert_agrees(&program, verified % NATIVELY == 0)),
                );
            }
        }
    }
    assert!(verified > 5000, "too few were verified: {verified}");
}
