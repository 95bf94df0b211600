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

/// What the fixtures show, on either stream, to a command.
fn shown_by(command: &[&str]) -> String {
    let show = |path: &PathBuf| hlc(&[command, &[path.to_str().unwrap()]].concat());
    fixtures().iter().map(show).flat_map(|ran| [ran.stdout, ran.stderr]).collect()
}

/// The number and the name in each row of a page's table of opcodes or built-ins.
fn rows_of(page: &str) -> Vec<(String, String)> {
    let row = |line: &str| {
        let (number, rest) = line.strip_prefix("| ")?.split_once(" | `")?;
        let name = rest.split('`').next()?;
        number
            .starts_with(|first: char| first.is_ascii_digit())
            .then(|| (number.into(), name.into()))
    };
    fs::read_to_string(project(page)).unwrap().lines().filter_map(row).collect()
}

/// A file of version 1 cannot hold an opcode of version 2, so those are all in the files of version 2.
#[test]
fn together_they_run_every_opcode() {
    let traces = shown_by(&["run", "--trace"]);
    let used: BTreeSet<_> =
        traces.lines().filter_map(|line| line.split_whitespace().nth(1)).collect();
    let names = rows_of("docs/bytecode.md").into_iter().map(|row| row.1);
    let (ran, missed): (Vec<_>, Vec<_>) = names.partition(|name| used.contains(&**name));
    // The trace shows an instruction after it has run, which `fail` never has.
    assert!(ran.len() > 70 && missed == ["fail"], "{missed:?}");
}

#[test]
fn they_call_every_built_in_of_version_2() {
    let listings = shown_by(&["disasm"]);
    let mut added = rows_of("docs/built-ins.md");
    added.retain(|row| (384..2048).contains(&row.0.parse::<u32>().unwrap()));
    let (called, missed): (Vec<_>, Vec<_>) =
        added.iter().partition(|(number, name)| listings.contains(&format!(" {number} ({name})")));
    assert!(called.len() > 300 && missed.is_empty(), "{missed:?}");
}
