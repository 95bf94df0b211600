//! Each layer uses only those below it, as `docs/architecture.md` draws them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::project;

const LANGUAGES: [&str; 5] = ["generator", "gp", "hl", "hoverfly", "pop11"];

fn sources_under(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources_under(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

/// The lines of code under `folder` that name a path through one of the modules.
fn uses(folder: &str, modules: &[&str]) -> Vec<String> {
    let mut found = Vec::new();
    for file in sources_under(&project(folder)) {
        for line in fs::read_to_string(&file).unwrap().lines() {
            let code = line.split("//").next().unwrap();
            let paths = code.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':');
            let mut names =
                paths.filter(|path| path.contains("::")).flat_map(|path| path.split("::"));
            if names.any(|name| modules.contains(&name)) {
                found.push(format!("{}: {line}", file.display()));
            }
        }
    }
    found
}

#[test]
fn no_layer_uses_one_above_it() {
    for (folder, above) in [
        ("vm/src/bytecode", &["library", "exec", "program", "listing"][..]),
        ("vm/src/value", &["library", "exec", "program", "listing"]),
        ("vm/src/library", &["exec"]),
        ("src/ir", &["lang", "compiler", "cli"]),
        ("src/lang", &["compiler", "cli"]),
        ("src/compiler.rs", &["cli"]),
    ] {
        assert_eq!(uses(folder, above), [""; 0]);
    }
    assert!(!uses("vm/src/exec", &["library"]).is_empty());
}

#[test]
fn no_layer_of_the_mathematics_uses_one_above_it() {
    // Each has its modules, and the names that the crate's root gives to what is in them.
    const LAYERS: [&[&str]; 6] = [
        &["budget", "fault"],
        &["int", "power", "Int"],
        &[
            "polyn",
            "ratio",
            "rational_function",
            "rational_polyn",
            "real",
            "ring",
            "dense",
            "fraction",
            "Polyn",
            "Ratio",
            "RationalFunction",
            "RationalPolyn",
            "Real",
            "Ring",
        ],
        &["modular", "number_theory", "residue_polyn"],
        &["algebra", "matrix", "series"],
        &["analysis"],
    ];
    for entry in fs::read_dir(project("math/src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        let Some(layer) = LAYERS.iter().position(|layer| layer.contains(&module)) else {
            assert!(["lib", "testing"].contains(&module), "{module} is in no layer");
            continue;
        };
        let above = LAYERS[layer + 1..].concat();
        for file in sources_under(&path).iter().filter(|file| !file.ends_with("tests.rs")) {
            let text = fs::read_to_string(file).unwrap();
            let code =
                text.lines().map(|line| line.split("//").next().unwrap()).collect::<String>();
            for after in code.split("crate::").skip(1) {
                let is_name = |c: char| c.is_alphanumeric() || c == '_';
                let end = if after.starts_with('{') {
                    after.find('}')
                } else {
                    after.find(|c| !is_name(c))
                };
                let upward =
                    after[..end.unwrap()].split(|c| !is_name(c)).find(|name| above.contains(name));
                assert_eq!(upward, None, "in {}", file.display());
            }
        }
    }
}

#[test]
fn no_language_uses_another_and_nothing_else_uses_one() {
    for layer in ["src/lang", "vm/src/library"] {
        for language in LANGUAGES {
            let others: Vec<_> = LANGUAGES.into_iter().filter(|other| *other != language).collect();
            assert_eq!(uses(&format!("{layer}/{language}"), &others), [""; 0]);
        }
    }
    for folder in ["src/cli", "src/ir", "vm/src/exec", "vm/src/value", "vm/src/bytecode"] {
        assert_eq!(uses(folder, &LANGUAGES), [""; 0]);
    }
}
