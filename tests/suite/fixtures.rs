//! Files of each released format version still run. They are never regenerated.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use crate::support::{files_in, hlc, project};

fn fixtures() -> Vec<PathBuf> {
    let mut files = ["tests/fixtures/v1", "tests/fixtures/v2"].map(files_in).concat();
    files.retain(|path| path.extension().unwrap() == "hlb");
    files
}

/// `NAME.out` is what `NAME.hlb` prints, on standard output and then on standard error.
#[test]
fn they_print_what_they_did() {
    for path in fixtures() {
        let ran = hlc(&["run", path.to_str().unwrap()]);
        let first_error = ran.stderr.lines().next().map(|line| format!("{line}\n"));
        let printed = ran.stdout + &first_error.unwrap_or_default();
        assert_eq!(printed, fs::read_to_string(path.with_extension("out")).unwrap(), "{path:?}");
    }
}

#[test]
fn together_they_run_every_opcode() {
    let trace = |path: &PathBuf| hlc(&["run", "--trace", path.to_str().unwrap()]).stderr;
    let traces: String = fixtures().iter().map(trace).collect();
    let used: BTreeSet<_> = traces.split_whitespace().collect();
    let manual = fs::read_to_string(project("docs/bytecode.md")).unwrap();
    let rows = manual.lines().filter(|line| line.starts_with("| 0x"));
    let (ran, missed): (Vec<_>, Vec<_>) =
        rows.map(|row| row.split('`').nth(1).unwrap()).partition(|name| used.contains(name));
    // The trace shows an instruction after it has run, which `fail` never has.
    assert!(ran.len() > 70 && missed == ["fail"], "{missed:?}");
}
