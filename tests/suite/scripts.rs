//! Runs the scripts under `tests/scripts`, whose comments say what should happen.
//!
//! After the language's comment sign:
//!
//! | | |
//! | --- | --- |
//! | `= name` | starts a case, which is a program of its own |
//! | `> text` | a line of output; a final `¶` only keeps the spaces before it |
//! | `~ text` | output without a line end |
//! | `! status text` | an error that holds the text, at the last line with code so far |
//! | `? text` | the same for a warning |
//! | `< text` | a line of input |
//! | `$ text` | an argument |

use std::fs;
use std::path::Path;

use hlc::{Compiler, Language, Machine, Program, Source};

use crate::support::files_in;

/// An error's exit status, line and text.
type Error = (u8, u32, String);

#[derive(Default)]
pub struct Case {
    pub name: String,
    pub source: String,
    pub input: String,
    arguments: Vec<String>,
    pub output: String,
    errors: Vec<Error>,
    warnings: Vec<(u32, String)>,
}

fn comment_sign(language: Language) -> &'static str {
    match language {
        Language::Hoverfly => "::",
        Language::Gp => "\\\\",
        Language::Pop11 => ";;;",
        _ => "//",
    }
}

pub fn parse(language: Language, name: &str, text: &str) -> Vec<Case> {
    let sign = comment_sign(language);
    let mut cases = vec![Case { name: name.into(), ..Case::default() }];
    let mut last_code_line = 0;
    for line in text.lines() {
        let is_mark =
            |at: &usize| line[at + sign.len()..].starts_with(['=', '>', '~', '!', '?', '<', '$']);
        let (code, mark) = match line.match_indices(sign).map(|(at, _)| at).find(is_mark) {
            Some(at) => (&line[..at], &line[at + sign.len()..]),
            None => (line, " "),
        };
        let said = mark.get(2..).unwrap_or_default();
        if mark.starts_with('=') {
            cases.push(Case { name: format!("{name}: {said}"), ..Case::default() });
            continue;
        }
        let case = cases.last_mut().unwrap();
        case.source += code.trim_end();
        case.source += "\n";
        if !code.trim().is_empty() {
            last_code_line = case.source.lines().count() as u32;
        }
        match &mark[..1] {
            ">" => case.output += &format!("{}\n", said.trim_end_matches('¶')),
            "~" => case.output += said,
            "<" => case.input += &format!("{said}\n"),
            "$" => case.arguments.push(said.into()),
            "!" => case.errors.push((said[..1].parse().unwrap(), last_code_line, said[2..].into())),
            "?" => case.warnings.push((last_code_line, said.into())),
            _ => {}
        }
    }
    cases.retain(|case| !case.source.is_empty());
    cases
}

pub fn cases_in(folder: &str) -> Vec<(Language, Case)> {
    let read = |path: &Path| {
        let language = Language::from_path(path).unwrap();
        let cases = parse(
            language,
            &path.file_name().unwrap().to_string_lossy(),
            &fs::read_to_string(path).unwrap(),
        );
        cases.into_iter().map(move |case| (language, case))
    };
    files_in(&format!("tests/scripts/{folder}")).iter().flat_map(|path| read(path)).collect()
}

impl Case {
    /// Compiles it, stores and loads it, lists it and runs it: optimised and not, and as native code.
    pub fn fault(&self, language: Language) -> Option<String> {
        [(true, false), (false, false), (true, true)].into_iter().find_map(|(optimize, natively)| {
            let machine = if natively { Machine::new().jit_at_once() } else { Machine::new().jit(false) };
            let (output, errors) = self.run(Compiler::new(language).optimize(optimize), machine);
            let fits = |(got, wanted): (&Error, &Error)| {
                (got.0, got.1) == (wanted.0, wanted.1) && got.2.contains(&wanted.2)
            };
            let passed = output == self.output
                && errors.len() == self.errors.len()
                && errors.iter().zip(&self.errors).all(fits);
            let (name, wanted) = (&self.name, (&self.output, &self.errors));
            (!passed).then(|| {
                format!(
                    "{name} (optimize: {optimize}, natively: {natively})\n   got {:?}\n  want {wanted:?}",
                    (output, errors)
                )
            })
        })
    }

    /// Its warnings must be those that are marked, whether it is optimised or not.
    fn fault_in_warnings(&self, language: Language) -> Option<String> {
        [true, false].into_iter().find_map(|optimize| {
            let all = Compiler::new(language)
                .optimize(optimize)
                .check(&Source::new("case", &self.source));
            let warnings = all.iter().filter(|each| each.is_warning());
            let got: Vec<_> = warnings
                .map(|each| (each.start().line, text(each.message(), each.hint())))
                .collect();
            let passed = got.len() == self.warnings.len()
                && got
                    .iter()
                    .zip(&self.warnings)
                    .all(|(got, want)| got.0 == want.0 && got.1.contains(&want.1));
            (!passed)
                .then(|| format!("{}\n  warns {got:?}\n   want {:?}", self.name, self.warnings))
        })
    }

    fn run(&self, compiler: Compiler, machine: Machine<'static>) -> (String, Vec<Error>) {
        let program = match compiler.compile(&Source::new("case", &self.source)) {
            Ok(program) => Program::from_bytes(&program.to_bytes()).unwrap(),
            Err(error) => {
                let errors = error
                    .diagnostics()
                    .iter()
                    .map(|each| (3, each.start().line, text(each.message(), each.hint())));
                return (String::new(), errors.collect());
            }
        };
        program.disassemble(&[], &mut std::io::sink()).unwrap();
        let mut output = Vec::new();
        let ended = machine
            .arguments(&self.arguments)
            .input(self.input.as_bytes())
            .output(&mut output)
            .run(&program);
        let error = ended.err().map(|error| {
            (
                1,
                error.backtrace[0].source.as_ref().unwrap().1,
                text(&error.message, error.hint.as_deref()),
            )
        });
        (String::from_utf8_lossy(&output).into(), error.into_iter().collect())
    }
}

fn text(message: &str, hint: Option<&str>) -> String {
    format!("{message}; {}", hint.unwrap_or_default())
}

fn fault_of((language, case): &(Language, Case)) -> Option<String> {
    case.fault(*language).or_else(|| case.fault_in_warnings(*language))
}

fn check(folder: &str) {
    let faults: Vec<_> = cases_in(folder).iter().filter_map(fault_of).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn hl() {
    check("hl");
}

#[test]
fn generator() {
    check("generator");
}

#[test]
fn hoverfly() {
    check("hoverfly");
}

#[test]
fn gp() {
    check("gp");
}

#[test]
fn pop11() {
    check("pop11");
}

#[test]
fn a_wrong_expectation_is_noticed() {
    for script in [
        "1; //> 2",
        "1;",
        "1; //! 1 zero",
        "1/0; //! 3 zero",
        "1/0; //! 1 other",
        "1/0;\n2; //! 1 zero",
        "a = 1/2;",
        "a = 2/2; //? truncates",
    ] {
        let case = parse(Language::Hl, "", script).remove(0);
        assert!(fault_of(&(Language::Hl, case)).is_some(), "{script}");
    }
}
