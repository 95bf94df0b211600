//! The file format, and a test for each rule of the verifier.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::Datum;
use crate::bytecode::opcode::{self, OperandKind};
use crate::bytecode::wire::Writer;
use crate::bytecode::{
    Builtin, BytecodeError, Constant, Function, Instruction, Instructions, LineTable, Module,
    Opcode, Opcode::*, Program, Type, Variable, file,
};
use crate::value::Value;
use hlc_math::{Int as Integer, Polyn};

pub(crate) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: Option::None,
        ..Config::default()
    }
}

/// A top level with this code and one int slot, a function `(int) → bool`, a polyn global, and the
/// constants `x` and a string.
fn module(code: &[(Opcode, u32)]) -> Module {
    let function = |code: &[(Opcode, u32)], parameters, result| Function {
        parameters,
        slots: vec![Variable::new("", Type::Int)],
        result,
        code: Instructions::new(
            &code
                .iter()
                .map(|&(opcode, operand)| Instruction { opcode, operand })
                .collect::<Vec<_>>(),
        ),
        ..Function::default()
    };
    Module {
        constants: [Datum::x(), String::from("text").into()]
            .iter()
            .filter_map(Constant::new)
            .collect(),
        globals: vec![Variable::new("", Type::Polyn)],
        functions: vec![
            function(code, 0, Type::Any),
            function(&[(True, 0), (Return, 0)], 1, Type::Bool),
        ],
        files: Vec::new(),
    }
}

const END: [(Opcode, u32); 2] = [(None, 0), (Return, 0)];

#[track_caller]
fn assert_refused(bytes: &[u8], cause: &str) {
    match Program::from_bytes(bytes) {
        Err(BytecodeError::Invalid(message)) => assert!(message.contains(cause), "{message}"),
        other => panic!("expected {cause:?}, got {other:?}"),
    }
}

fn encoded(module: &Module) -> Vec<u8> {
    file::encode(module, file::LATEST_VERSION)
}

/// A file with a right header and checksum around these contents.
fn sealed(contents: &[u8]) -> Vec<u8> {
    let mut bytes = [&file::MAGIC[..], &file::LATEST_VERSION.to_le_bytes(), contents].concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

#[test]
fn wrong_code_is_refused() {
    let cases: &[(&[(Opcode, u32)], &str)] = &[
        (&[(Jump, 3)], "no jump target 3"),
        (&[(Const, 2)], "no constant 2"),
        (&[(Fail, 0)], "no string constant 0"),
        (&[(Load, 1)], "no slot 1"),
        (&[(LoadGlobal, 1)], "no global 1"),
        (&[(Call, 2)], "no callable function 2"),
        (&[(Call, 0)], "no callable function 0"),
        (&[(Builtin, 9999)], "no built-in 9999"),
        (&[(Jump, 2), (Load, 7)], "no slot 7"),
        (&[(Int, 0), (JumpTable, 1)], "no row of jumps"),
        (&[(Int, 0), (JumpTable, 9), (Jump, 3)], "no row of jumps"),
        (&[(None, 0), (Opcode::Function, 1)], "no untyped function 1"),
        (&[(None, 0), (Opcode::Function, 0)], "no untyped function 0"),
        (&[(None, 0), (CallValue, 1)], "underflows"),
        (&[(JumpTable, 0)], "underflows"),
        (&[(Pop, 1)], "underflows"),
        (&[(Int, 1), (Pop, u32::MAX)], "underflows"),
        (&[(Dup, 0)], "underflows"),
        (&[(Int, 1), (IntAdd, 0)], "underflows"),
        (&[(Call, 1)], "underflows"),
        (&[(Builtin, 0)], "underflows"),
        (&[(Return, 0)], "underflows"),
        (&[(Int, 1), (Const, 0), (IntAdd, 0)], "needs the type int, and gets polyn"),
        (&[(Int, 1), (True, 0), (PolynAdd, 0)], "needs the type number, and gets bool"),
        (&[(Int, 1), (Int, 1), (Add, 0), (IntNeg, 0)], "needs the type int, and gets any"),
        (&[(Int, 1), (JumpIfTrue, 2)], "needs the type bool"),
        (&[(True, 0), (Store, 0)], "needs the type int"),
        (&[(Int, 1), (StoreGlobal, 0)], "needs the type polyn"),
        (&[(Const, 0), (Call, 1)], "needs the type int"),
        (&[(Const, 0), (Const, 0), (Builtin, 12)], "needs the type int"),
        (&[(Int, 1), (ListNew, 2)], "underflows"),
        (&[(Int, 1), (ListNew, 0), (ListSet, 1)], "underflows"),
        (&[(Int, 1), (ListNew, 0), (ListSet, u32::MAX)], "underflows"),
        (&[(Int, 1), (ListNew, 0), (ListSet, 0)], "no index"),
        (&[(Int, 1), (Int, 1), (ListGet, 0)], "needs the type list, and gets int"),
        (&[(Const, 1), (AsText, 0), (ListLength, 0)], "needs the type list, and gets string"),
        (&[(None, 0), (None, 0), (ListAppend, 0)], "needs the type list, and gets any"),
        (&[(ListNew, 0), (Int, 0), (ItemNext, 3)], "different stacks"),
        (&[(Int, 1), (Jump, 0)], "different stacks"),
        (&[(True, 0), (JumpIfTrue, 4), (Int, 1), (Jump, 5), (True, 0)], "different stacks"),
    ];
    for (code, cause) in cases {
        assert_refused(&encoded(&module(&[code, &END[..]].concat())), cause);
    }
    assert_refused(&encoded(&module(&[(Int, 1)])), "runs off its end");
    assert_refused(&encoded(&module(&[])), "runs off its end");
    assert!(Program::from_bytes(&encoded(&module(&END))).is_ok());
}

#[test]
fn wrong_tables_are_refused() {
    type Damage = fn(&mut Module);
    let cases: &[(Damage, &str)] = &[
        (|module| module.functions.clear(), "no function"),
        (|module| module.functions[0].parameters = 1, "top level has parameters"),
        (|module| module.functions[1].parameters = 2, "more parameters than slots"),
        (|module| module.functions[1].result = Type::Int, "needs the type int"),
        (|module| module.functions[1].file = 1, "no file 1"),
        (|module| module.functions[1].lines = LineTable::new(&[(2, 1)]), "line table"),
        (|module| module.functions[1].lines = LineTable::new(&[(1, 1), (0, 2)]), "line table"),
        (|module| module.functions[1].lines = LineTable::new(&[(1, 1), (1, 2)]), "line table"),
    ];
    for (damage, cause) in cases {
        let mut module = Module { files: vec!["a.hl".into()], ..module(&END) };
        damage(&mut module);
        assert_refused(&encoded(&module), cause);
    }
}

#[test]
fn many_paths_to_a_large_call_are_bounded() {
    let with_paths = |paths: u32| {
        let mut code = vec![(Int, 0); 100];
        for after in (1..=paths).map(|path| 100 + 4 * path) {
            code.extend([(True, 0), (JumpIfTrue, after), (Call, 1), (Return, 0)]);
        }
        let mut module = module(&[&code, &END[..]].concat());
        module.functions[1].parameters = 100;
        module.functions[1].slots = vec![Variable::new("", Type::Int); 100];
        encoded(&module)
    };
    assert!(Program::from_bytes(&with_paths(45)).is_ok());
    assert_refused(&with_paths(46), "too many arguments");
}

#[test]
fn wrong_encodings_are_refused() {
    let cases: &[(&[u8], &str)] = &[
        (&[], "ends too soon"),
        (&[0xff, 0xff, 0xff, 0xff, 0x0f], "more than the file holds"),
        (&[1, 1, 0xfe, 0xff, 0xff, 0xff, 0x0f], "ends too soon"),
        (&[0x80, 0], "shortest form"),
        (&[0xff; 11], "does not fit 64 bits"),
        (&[1, 9], "not a kind of constant"),
        (&[1, 1, 2, 0], "leading zero"),
        (&[1, 2, 2, 4, 2, 1, 1, 2, 1], "out of order"),
        (&[1, 2, 2, 4, 2, 1, 0, 2, 1], "out of order"),
        (&[1, 2, 1, 4, 0], "zero coefficient"),
        (&[1, 3, 1, 0xff], "not UTF-8"),
        (&[0, 1, 9], "not a type"),
        (&[0, 0, 1, 0, 0, 0, 1, 0], "not an opcode"),
        (&[0, 0, 1, 0, 0, 0, 1, Jump as u8, 1], "leaves its function"),
        (&[0, 0, 1, 0, 0, 0, 1, Int as u8, 0x80, 0x80, 0x80, 0x80, 0x10], "out of range"),
        (&[0, 0, 1, 0, 0, 0, 2, None as u8, Return as u8, 0, 7], "left over"),
    ];
    for (contents, cause) in cases {
        assert_refused(&sealed(contents), cause);
    }
}

#[test]
fn a_newer_version_is_named() {
    let mut bytes = encoded(&module(&END));
    let newer = file::LATEST_VERSION + 1;
    bytes[4..6].copy_from_slice(&newer.to_le_bytes());
    assert_eq!(Program::from_bytes(&bytes), Err(BytecodeError::NewerVersion(newer)));
}

#[test]
fn a_file_has_the_lowest_version_that_holds_its_code() {
    let version_of = |module| Program::new(module).unwrap().to_bytes()[4];
    let quit = Instruction::from(Builtin::named("gp.quit").unwrap());
    let newer = module(&[(Int, 0), (quit.opcode, quit.operand), END[0], END[1]]);
    assert_refused(&file::encode(&newer, 1), "version");
    let with_opcode = module(&[(ListNew, 0), (Return, 0)]);
    let with_type = Module { globals: vec![Variable::new("", Type::Text)], ..module(&END) };
    assert_eq!([module(&END), newer, with_opcode, with_type].map(version_of), [1, 2, 2, 2]);
}

#[test]
fn built_ins_have_one_number_and_one_name_each() {
    let all: Vec<_> = Builtin::all().map(Instruction::from).collect();
    let found = |call: &Instruction| Builtin::numbered(call.operand).map(Builtin::name);
    assert!(all.iter().map(found).eq(Builtin::all().map(|each| Some(each.name()))));
    assert!(
        Builtin::all().map(|each| Instruction::from(Builtin::named(each.name()).unwrap())).eq(all)
    );
}

fn integer() -> impl Strategy<Value = Integer> {
    let limb = prop_oneof![any::<u64>(), 0u64..3, Just(1 << 63), Just(u64::MAX)];
    (any::<bool>(), prop::collection::vec(limb, 0..5))
        .prop_map(|(negative, limbs)| Integer::from_limbs(negative, limbs))
}

fn constant() -> impl Strategy<Value = Value> {
    prop_oneof![
        integer().prop_map(Value::from),
        prop::collection::btree_map(prop_oneof![-5i64..5, any::<i64>()], integer(), 0..6)
            .prop_map(|terms| Polyn::from_terms(terms).into()),
        any::<String>().prop_map(Value::from),
    ]
}

fn instruction() -> impl Strategy<Value = Instruction> {
    (prop::sample::select(Opcode::ALL), prop_oneof![0u32..200, any::<u32>()]).prop_map(
        |(opcode, operand)| Instruction {
            opcode,
            operand: if opcode.entry().operand == OperandKind::Nothing { 0 } else { operand },
        },
    )
}

fn variables() -> impl Strategy<Value = Vec<Variable>> {
    let variable = (any::<String>(), prop::sample::select(&Type::ALL[..]));
    prop::collection::vec(variable.prop_map(|(name, holds)| Variable::new(&name, holds)), 0..4)
}

fn function() -> impl Strategy<Value = Function> {
    let lines = prop::collection::btree_map(any::<u32>(), any::<u32>(), 0..5);
    (any::<(String, u32, u32)>(), variables(), prop::collection::vec(instruction(), 0..30), lines)
        .prop_map(|((name, parameters, file), slots, code, lines)| Function {
            name: name.into(),
            parameters,
            slots,
            result: Type::Polyn,
            code: Instructions::new(&code),
            file,
            lines: LineTable::new(&Vec::from_iter(lines)),
        })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn encoding_then_decoding(values in prop::collection::vec(constant(), 0..5), globals in variables(), functions in prop::collection::vec(function(), 0..3)) {
        let constants = values.iter().map(|value| Constant::new(&Datum::new(value.clone())).unwrap()).collect();
        let mut module = Module { constants, globals, functions, files: vec!["é.hl".into()] };
        let decoded = file::decode(&file::encode(&module, 1)).unwrap().0;
        prop_assert!(decoded.constants.iter().map(Value::from).eq(values));
        prop_assert_eq!(&decoded, &module);
        module.strip();
        prop_assert_eq!(file::decode(&file::encode(&module, 1)).unwrap().0, module);
    }

    #[test]
    fn packing_then_unpacking(code in prop::collection::vec(instruction(), 0..30), lines: std::collections::BTreeMap<u32, u32>) {
        prop_assert!(Instructions::new(&code).iter().eq(code));
        let lines = Vec::from_iter(lines);
        prop_assert!(LineTable::new(&lines).iter().eq(lines));
    }

    #[test]
    fn a_long_pop_uncovers_the_right_type(bools in prop::collection::vec(any::<bool>(), 1..200), count: prop::sample::Index) {
        let mut code: Vec<_> = bools.iter().map(|&is_bool| (if is_bool { True } else { Int }, 0)).collect();
        let count = count.index(bools.len());
        code.extend([(Pop, count as u32), (Not, 0), (Return, 0)]);
        prop_assert_eq!(Program::new(module(&code)).is_ok(), bools[bools.len() - 1 - count]);
    }

    #[test]
    fn numbers_take_the_fewest_bytes(number: u64, shift in 0u32..64) {
        let mut out = Writer::default();
        out.unsigned(number >> shift);
        prop_assert_eq!(out.0.len() as u32, (number >> shift).max(1).ilog2() / 7 + 1);
    }
}

/// The manual's tables are what other VMs are written from, so this also pins every number.
#[test]
fn the_manual_lists_every_opcode_and_built_in() {
    let opcodes = Opcode::ALL.iter().map(|&opcode| {
        let opcode::Entry { mnemonic, operand, effect, meaning } = opcode.entry();
        let operand = format!("{operand:?}").to_lowercase().replace("nothing", "");
        format!(
            "| {:#04x} | `{mnemonic}` | {operand} | {} | {meaning} |",
            opcode as u8,
            effect.describe()
        )
    });
    let mut built_ins: Vec<_> = Builtin::all().collect();
    built_ins.sort_by_key(|&each| Instruction::from(each).operand);
    let built_ins = built_ins.into_iter().map(|each| {
        let number = Instruction::from(each).operand;
        format!(
            "| {number} | `{}` | {} | {} |",
            each.name(),
            each.describe_effect(),
            if each.meaning() == each.help() {
                each.meaning()
            } else {
                format!("{}: {}", each.meaning(), each.help())
            }
        )
    });
    let expected: Vec<_> = opcodes.chain(built_ins).collect();
    let pages = ["bytecode.md", "built-ins.md"]
        .map(|page| format!("{}/../docs/{page}", env!("CARGO_MANIFEST_DIR")));
    let manual = pages.map(|page| std::fs::read_to_string(page).unwrap()).concat();
    let is_numbered = |line: &&str| {
        line.strip_prefix("| ")
            .is_some_and(|rest| rest.starts_with(char::is_numeric) && rest.contains(" | `"))
    };
    let listed: Vec<_> = manual.lines().filter(is_numbered).collect();
    assert!(listed == expected, "the rows should be:\n{}", expected.join("\n"));
}
