//! Damaged bytecode and damaged source: a quick, seeded version of what `fuzz` does at length.

use hlc::{Compiler, Language, Program, Source};
use hlc_vm::bytecode::{
    Constant, Function, Instruction, Instructions, LineTable, Module, Opcode, Type, Variable,
};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::scripts::{Case, cases_in};
use crate::support::{Folder, seeded};

#[path = "../../fuzz/exercise.rs"]
mod exercise;

fn compiled(language: Language, case: &Case) -> Option<Vec<u8>> {
    Some(Compiler::new(language).compile(&Source::new("case", &case.source)).ok()?.to_bytes())
}

#[test]
fn every_truncation_and_every_changed_byte_is_refused() {
    let bytes = hlc::compile(include_str!("../../examples/torus_knot.hl")).unwrap().to_bytes();
    for at in 0..bytes.len() {
        assert!(Program::from_bytes(&bytes[..at]).is_err());
        for flip in 1..=255 {
            let mut changed = bytes.clone();
            changed[at] ^= flip;
            assert!(Program::from_bytes(&changed).is_err());
        }
    }
    let newer = [&bytes[..4], &[9], &bytes[5..]].concat();
    for (damaged, cause) in [
        (&bytes[..0], "cut short"),
        (&bytes[..2], "cut short"),
        (&bytes[..40], "checksum"),
        (&newer[..], "format version 9"),
    ] {
        for command in ["run", "disasm", "check"] {
            assert_eq!(
                Folder::with("a.hlb", damaged).hlc(&[command, "a.hlb"]).fails(4, &[cause]).stdout,
                ""
            );
        }
    }
}

#[test]
fn control_characters_stay_text() {
    const NASTY: &str = "a\u{1b}[2J\u{9b}\u{202e}\nb";
    let mut function = Function::default();
    (function.name, function.slots, function.lines) =
        (NASTY.into(), vec![Variable::new(NASTY, Type::Int)], LineTable::new(&[(0, 1)]));
    function.code = Instructions::new(
        &[(Opcode::Load, 0), (Opcode::Const, 0), (Opcode::Fail, 0)]
            .map(|(opcode, operand)| Instruction { opcode, operand }),
    );
    let mut module = Module::default();
    module.constants.extend(Constant::new(&NASTY.to_owned().into()));
    (module.globals, module.functions, module.files) =
        (function.slots.clone(), vec![function], vec![NASTY.into()]);
    let folder = Folder::with("a.hlb", Program::new(module).unwrap().to_bytes());
    folder.write("a.hl", "println(\"\u{1b}[2J\u{9b}\u{202e}\", \u{1b});");
    for arguments in
        [&["disasm", "a.hlb"][..], &["run", "--trace", "a.hlb"], &["run", "a.hl"], &["run", NASTY]]
    {
        let ran = folder.hlc(arguments);
        let shown = ran.stdout + &ran.stderr;
        assert!(
            shown.contains("\\u{1b}[2J")
                && !shown.contains(['\u{1b}', '\u{9b}', '\u{202e}'])
                && !shown.contains("\nb"),
            "{shown}"
        );
    }
}

#[derive(Clone, Copy, Debug)]
enum Edit {
    Set(Index, u8),
    Nudge(Index, i8),
    Remove(Index, usize),
    Copy(Index, Index, usize),
}

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let edit = prop_oneof![
        any::<(Index, u8)>().prop_map(|(at, byte)| Edit::Set(at, byte % 0x90)),
        (any::<Index>(), -2i8..=2).prop_map(|(at, by)| Edit::Nudge(at, by)),
        (any::<Index>(), 1usize..6).prop_map(|(at, len)| Edit::Remove(at, len)),
        (any::<[Index; 2]>(), 1usize..12).prop_map(|([from, to], len)| Edit::Copy(from, to, len)),
    ];
    prop::collection::vec(edit, 1..3)
}

fn edited(mut bytes: Vec<u8>, edits: &[Edit]) -> Vec<u8> {
    for &edit in edits {
        bytes.resize(bytes.len().max(1), 0);
        let len = bytes.len();
        let range = |at: Index, count: usize| at.index(len)..len.min(at.index(len) + count);
        match edit {
            Edit::Set(at, byte) => *at.get_mut(&mut bytes) = byte,
            Edit::Nudge(at, by) => *at.get_mut(&mut bytes) = at.get(&bytes).wrapping_add_signed(by),
            Edit::Remove(at, count) => _ = bytes.drain(range(at, count)),
            Edit::Copy(from, to, count) => {
                _ = bytes.splice(range(to, 0), bytes[range(from, count)].to_vec())
            }
        }
    }
    bytes
}

fn all_cases() -> Vec<(Language, Case)> {
    ["hl", "generator", "hoverfly", "gp", "pop11"]
        .into_iter()
        .flat_map(cases_in)
        .filter(|(_, case)| case.source.len() < 600)
        .collect()
}

#[test]
fn mutated_source_never_panics() {
    let (cases, accepted) = (all_cases(), std::cell::Cell::new(0));
    proptest!(seeded(3000), |(case: Index, edits in edits())| {
        let (language, case) = case.get(&cases);
        accepted.update(|count| count + u32::from(exercise::source(*language, &edited(case.source.clone().into(), &edits))));
    });
    assert!(accepted.get() > 200, "too few mutants got as far as running: {}", accepted.get());
}

#[test]
fn mutated_bytecode_never_panics() {
    let files: Vec<_> =
        all_cases().iter().filter_map(|(language, case)| compiled(*language, case)).collect();
    let accepted = std::cell::Cell::new(0);
    proptest!(seeded(10_000), |(file: Index, edits in edits())| {
        let file = file.get(&files);
        accepted.update(|count| count + u32::from(exercise::bytecode(&edited(file[6..file.len() - 4].into(), &edits))));
    });
    assert!(accepted.get() > 500, "too few mutants got past the verifier: {}", accepted.get());
}

#[test]
fn mutated_data_never_panics() {
    let cases = all_cases();
    let lines: Vec<_> = cases.iter().flat_map(|(_, case)| case.input.lines()).collect();
    let accepted = std::cell::Cell::new(0);
    proptest!(seeded(2000), |(line: Index, edits in edits())| {
        accepted.update(|count| count + u32::from(exercise::data(&edited(line.get(&lines).as_bytes().into(), &edits))));
    });
    assert!(accepted.get() > 200, "too few mutants were read: {}", accepted.get());
}
