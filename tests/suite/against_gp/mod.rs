//! GP programs must do what they do in gp. Most of these tests need `gp`, so they are ignored unless asked for:
//! `cargo test --test suite -- --ignored against_gp`.

mod expressions;
mod functions;

use std::process::Command;

use hlc::{Compiler, Language, Machine, Source};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::random_programs::Text;
use crate::support::{feed, project, seeded};

/// What hlc may refuse where gp has an answer: a part of the message, and the words in the manual that say so.
const REFUSALS: &[(&str, &str)] = &[
    ("t_RFRAC % ", OF_FRACTIONS),
    (" % t_RFRAC", OF_FRACTIONS),
    ("t_RFRAC \\ ", OF_FRACTIONS),
    (" \\ t_RFRAC", OF_FRACTIONS),
    ("t_RFRAC gcd ", OF_FRACTIONS),
    (" gcd t_RFRAC", OF_FRACTIONS),
    ("as a coefficient", "a vector as a coefficient"),
    ("concat of this", "`concat` of a matrix and a row"),
    ("vecmax of a t_LIST", "`vecmax`, `vecmin` and `vecsum` of a `List`"),
    ("vecmin of a t_LIST", "`vecmax`, `vecmin` and `vecsum` of a `List`"),
    ("sorting a", "sorting matrices"),
    ("of a power series", NOT_EXPANDED),
    ("of a series whose", NOT_EXPANDED),
    ("of a series in several variables", NOT_EXPANDED),
    ("of a series with no known term", "or of one with no known term"),
    ("of the zero polynomial", "or of one with no known term"),
    ("this substitution in a series", "a substitution that starts with a constant"),
    ("have a common factor", "`forprimestep` in a progression with a common factor"),
];

const NOT_EXPANDED: &str = "a function of a series at a point where";
const OF_FRACTIONS: &str = "`%`, `\\`, `gcd` and `lcm` of a rational function";

#[test]
fn the_manual_states_each_refusal() {
    let manual = std::fs::read_to_string(project("docs/gp.md")).unwrap();
    let manual = manual.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(REFUSALS.iter().find(|refusal| !manual.contains(refusal.1)), None);
}

fn sample(strategy: Text, count: usize) -> Vec<String> {
    let mut runner = TestRunner::new(seeded(0));
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// What hlc prints, or why it does not.
fn in_hlc(program: &str) -> Result<String, String> {
    let compiled = Compiler::new(Language::Gp).compile(&Source::new("case", program));
    let compiled = compiled.map_err(|error| error.diagnostics()[0].message().to_owned())?;
    let mut output = Vec::new();
    Machine::new().output(&mut output).run(&compiled).map_err(|error| error.message.clone())?;
    Ok(String::from_utf8(output).unwrap())
}

/// Whether what hlc prints may stand for what gp does.
type Tolerance = fn(&str, &str) -> bool;

const EXACTLY: Tolerance = |ours, theirs| ours == theirs;
const BUT_FOR_TWO_DIGITS: Tolerance = |ours, theirs| are_close(ours, theirs, 100);

/// Whether two texts are the same, but that their reals may differ by less than so many units of the last place.
fn are_close(ours: &str, theirs: &str, units: i64) -> bool {
    let [ours, theirs] = [ours, theirs].map(|text| {
        text.split_inclusive(|it: char| !it.is_ascii_digit() && it != '.').collect::<Vec<_>>()
    });
    let is_close = |(a, b): (&&str, &&str)| {
        let digits =
            |text: &str| text.bytes().filter(u8::is_ascii_digit).map(i64::from).collect::<Vec<_>>();
        let gap = digits(a)
            .iter()
            .zip(digits(b))
            .fold(0, |gap, (p, q)| (10 * gap + p - q).clamp(-10 * units, 10 * units));
        a == b
            || a.contains('.')
                && a.find('.') == b.find('.')
                && a.len() == b.len()
                && gap.abs() < units
    };
    ours.len() == theirs.len() && ours.iter().zip(&theirs).all(is_close)
}

/// Runs programs of one line in both, which must agree. Says of each whether it gave a value.
fn compare(programs: &[String], agree: Tolerance) -> Vec<bool> {
    let script: String = programs
        .iter()
        .map(|each| format!("{each}\nprint(\"@\");default(realprecision,38)\n"))
        .collect();
    let answers =
        feed(Command::new("gp").args(["-q", "-f"]), format!("'z;\n{script}").as_bytes()).stdout;
    let answers: Vec<_> = answers.split_terminator("@\n").collect();
    assert_eq!(answers.len(), programs.len());

    let (mut are_values, mut differences) = (Vec::new(), Vec::new());
    for (program, answer) in programs.iter().zip(answers) {
        let outcome = in_hlc(program);
        are_values.push(outcome.is_ok());
        match outcome {
            Ok(output) if agree(&output, answer) => {}
            Err(cause)
                if answer.is_empty()
                    || REFUSALS.iter().any(|refusal| cause.contains(refusal.0)) => {}
            other => differences.push(format!("{program}\n  gp: {answer:?}\n  hlc: {other:?}")),
        }
    }
    differences.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    differences.dedup();
    assert!(
        differences.is_empty(),
        "{} differ:\n{}",
        differences.len(),
        differences[..differences.len().min(8)].join("\n")
    );
    are_values
}
