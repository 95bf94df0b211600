//! Takes arbitrary bytes as far as they go. Nothing here may panic, abort or hang.

use std::io::{self, Write};
use std::time::Duration;

use hlc::{Compiler, FaultKind, Language, Limits, Machine, Program, RuntimeError, Source};

/// Says whether the source compiled.
pub fn source(language: Language, bytes: &[u8]) -> bool {
    let source = Source::from_bytes("fuzz", bytes.to_vec());
    let [plain, optimised] =
        [false, true].map(|optimize| Compiler::new(language).optimize(optimize).compile(&source));
    for warning in Compiler::new(language).check(&source).iter().filter(|it| it.is_warning()) {
        assert!(warning.render(false).starts_with("warning"));
    }
    match (plain, optimised) {
        (Ok(plain), Ok(optimised)) => {
            assert_eq!(Program::from_bytes(&optimised.to_bytes()).as_ref(), Ok(&optimised));
            agree(&plain, &optimised);
            true
        }
        (Err(error), Err(_)) => {
            // The verifier's messages start like this, and it must never refuse the compiler's work.
            assert!(!error.diagnostics()[0].message().starts_with("function "), "{error}");
            error
                .diagnostics()
                .iter()
                .for_each(|each| assert!(each.render(false).starts_with("error")));
            false
        }
        _ => panic!("optimising changed whether it compiles"),
    }
}

/// Reads the bytes as data, which must print as text that reads back.
pub fn data(bytes: &[u8]) -> bool {
    let program = hlc::compile("v = read(); if parse(str(v)) <> v then print(1) fi").unwrap();
    let mut limits = Limits::default();
    (limits.max_memory, limits.timeout) = (1 << 20, Some(Duration::from_millis(100)));
    let mut output = Vec::new();
    let ended = Machine::new().limits(limits).input(bytes).output(&mut output).run(&program);
    assert!(output.is_empty());
    ended.is_ok()
}

/// Takes what lies between a file's header and its checksum. Says whether the verifier accepted it.
pub fn bytecode(contents: &[u8]) -> bool {
    let mut file = [b"\x7fHLB\x02\0", contents].concat();
    file.extend(crc32fast::hash(&file).to_le_bytes());
    let Ok(program) = Program::from_bytes(&file) else { return false };
    assert_eq!(program.to_bytes(), file);
    program.disassemble(&[], &mut io::sink()).unwrap();
    agree(&program, &program);
    true
}

#[derive(Clone, Copy, PartialEq)]
enum Tier {
    Trace,
    Interpreter,
    Native,
}

/// The first program, run an instruction at a time, must do what the second does at full speed and
/// as native code.
fn agree(literal: &Program, fast: &Program) {
    let interpreted = run(fast, Tier::Interpreter);
    // Native code is run even where a limit has ended the interpreter, since it must end there too.
    let native = run(fast, Tier::Native);
    if let (Some(interpreted), Some(native)) = (&interpreted, &native) {
        assert_eq!(interpreted, native);
    }
    if let Some(fast) = interpreted
        && let Some(literal) = run(literal, Tier::Trace)
    {
        let brief = |(output, error): Outcome| (output, error.map(|error| error.message));
        assert_eq!(brief(literal), brief(fast));
    }
}

type Outcome = (Vec<u8>, Option<RuntimeError>);

/// The output and the error, unless a limit ended the run.
fn run(program: &Program, tier: Tier) -> Option<Outcome> {
    let mut limits = Limits::default();
    (limits.max_depth, limits.max_memory, limits.threads) = (200, 1 << 20, Some(1));
    // Making native code counts as part of the run.
    limits.timeout = Some(Duration::from_millis(if tier == Tier::Native { 200 } else { 20 }));
    let mut output = Capped(Vec::new());
    let machine =
        if tier == Tier::Native { Machine::new().jit_at_once() } else { Machine::new().jit(false) };
    let mut machine = machine
        .limits(limits)
        .arguments(["3", "x"])
        .input(&b"1\nx - 2\n\n[1, [x]]\n2, (x + 1)^2\n"[..])
        .output(&mut output);
    let ended =
        if tier == Tier::Trace { machine.trace(program, |_| Ok(())) } else { machine.run(program) };
    drop(machine);
    match ended.err() {
        Some(error)
            if matches!(
                error.kind,
                FaultKind::Timeout | FaultKind::MemoryLimit | FaultKind::Output(_)
            ) =>
        {
            None
        }
        error => Some((output.0, error)),
    }
}

struct Capped(Vec<u8>);

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() > 1 << 14 {
            Err(io::ErrorKind::StorageFull.into())
        } else {
            self.0.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
