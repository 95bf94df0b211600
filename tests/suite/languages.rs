//! The other languages have HL's commands, limits and tolerance of saved files.

use crate::explain::steps;
use crate::saved_files::variants;
use crate::support::{Folder, Ran, hlc, hlc_fed};

/// A language's name and extension, and a program around `{}`, with what it prints for 65.
const LANGUAGES: [(&str, &str, &str, &str); 4] = [
    ("gen", "gen", "// café\n[i in 1..1 | {}];\n", "65\n"),
    ("hoverfly", "hf", ":: café\n&1 <= {}\n", "A"),
    ("gp", "gp", "\\\\ café\n{}\n", "65\n"),
    ("pop11", "p", ";;; café\n{} =>\n", "** 65 \n"),
];

fn run(language: &str, source: impl AsRef<[u8]>) -> Ran {
    hlc_fed(&["run", "--lang", language, "-"], source)
}

#[test]
fn each_has_every_command() {
    for (language, extension, frame, printed) in LANGUAGES {
        let (name, source) = (format!("a.{extension}"), frame.replace("{}", "5 * 13"));
        let folder = Folder::with(&name, &source);
        assert_eq!(folder.hlc(&["check", &name]).printed(), "");
        folder.hlc(&["compile", "-O0", &name]).printed();
        assert_eq!(folder.hlc(&["run", "a.hlb"]).printed(), printed);
        assert!(folder.hlc(&["disasm", "a.hlb"]).printed().contains("mul"));
        assert_eq!(folder.hlc(&["run", "--trace", "a.hlb"]).fails(0, &["mul"]).stdout, printed);
        assert_eq!(hlc(&["eval", "--lang", language, &source]).printed(), printed);
        assert_eq!(hlc_fed(&["repl", "--lang", language], &source).printed(), printed);
    }
}

#[test]
fn explain_shows_how_they_differ() {
    assert_eq!(steps("gen", "2^3^2"), ["2^(3^2)", "2^9", "512"]);
    assert_eq!(steps("gp", "2^3^2"), ["2^(3^2)", "2^9", "512"]);
    assert_eq!(steps("pop11", "2**3**2"), ["(2**3)**2", "8**2", "64"]);
    assert_eq!(steps("hoverfly", "1 + 0 / 0"), ["1 + (0 / 0)", "1 + 0", "1"]);
    assert_eq!(
        steps("gp", "1 || 0 && 2 < 1"),
        ["(1 || 0) && (2 < 1)", "1 && (2 < 1)", "1 && 0", "0"]
    );
    assert_eq!(steps("pop11", "2 * 5 // 3"), ["(2 * 5) // 3", "10 // 3", "1 3"]);
}

#[test]
fn the_prompt_keeps_definitions_through_errors() {
    let input =
        "v = [[1], 2];\nf(n) = {\n g(n) + 1\n};\ng(n) = 2*n;\nv[1][5] = 0\nv[7] = 0\n[f(3), v]\n";
    let ran = hlc_fed(&["repl", "--lang", "gp"], input);
    assert_eq!(ran.fails(0, &["index"]).stdout, "[7, [[1], 2]]\n");
    let input =
        "define f(n);\n g(n) + 1\nenddefine\ndefine g(n); 2 * n enddefine\n1/0\n4\nf(3) =>\n";
    assert_eq!(
        hlc_fed(&["repl", "--lang", "pop11"], input).fails(0, &["zero"]).stdout,
        "** 4 7 \n"
    );
}

#[test]
fn saved_files_give_the_clean_files_result() {
    for (language, _, frame, printed) in LANGUAGES {
        for bytes in variants(&format!("#!/usr/bin/env hlc\n{}", frame.replace("{}", "65"))) {
            assert_eq!(run(language, bytes).printed(), printed);
        }
        run(language, frame.replace("{}", "“65”")).fails(3, &["curly quote", ":2:"]);
    }
}

#[test]
fn long_chains_work_and_nesting_is_limited() {
    for (language, _, frame, printed) in LANGUAGES {
        let run = |expression: String| run(language, frame.replace("{}", &expression));
        let nested = |depth| format!("{}65{}", "0+(".repeat(depth), ")".repeat(depth));
        assert_eq!(run(format!("{}65", "0 + ".repeat(100_000))).printed(), printed);
        assert_eq!(run(nested(10_000)).printed(), printed);
        run(nested(10_001)).fails(3, &["nesting is too deep"]);
    }
}

#[test]
fn nesting_without_brackets_is_limited_too() {
    for (language, start, link, end) in [
        ("gen", "[i in 1..1 | 1", "^1", "];"),
        ("gp", "1", "^1", ""),
        ("gp", "", "a=", "1"),
        ("gp", "", "!", "1"),
        ("gp", "f", "()", ""),
        ("gp", "f", ".a", ""),
        ("gp", "f", "[1]()", ""),
        ("pop11", "hd", "()", ""),
        ("pop11", "hd", "(% %)", ""),
    ] {
        run(language, [start, &link.repeat(100_000), end].concat())
            .fails(3, &["nesting is too deep"]);
    }
    assert_eq!(run("gp", format!("1{}", "&&1".repeat(100_000))).printed(), "1\n");
    assert_eq!(run("pop11", format!("1{} =>", " and 1".repeat(100_000))).printed(), "** 1 \n");
}

#[test]
fn the_deepest_blocks_fit_the_stack() {
    for (language, opening, closing) in [
        ("gp", "if(1,", ")"),
        ("gp", "for(i=1,1,", ")"),
        ("gp", "sum(i=1,1,", ")"),
        ("gp", "matrix(1,1,i,j,", ")[1,1]"),
        ("gp", "1&&-(", ")^1"),
        ("pop11", "for i to 1 do ", " endfor"),
        ("pop11", "if 1 then ", " endif"),
    ] {
        // Where a level has two parts that nest, each counts.
        let depth = if closing.ends_with("^1") { 4_999 } else { 9_998 };
        let source =
            [opening.repeat(depth), "1".into(), closing.repeat(depth), ";".into()].concat();
        assert_eq!(run(language, source).printed(), "");
    }
}

#[test]
fn their_own_limits_hold_just_under_and_just_over() {
    let vectors = |depth| run("gp", format!("v = 0; for(i = 1, {depth}, v = [v]); #Str(v)"));
    assert_eq!(vectors(500).printed(), "1001\n");
    vectors(501).fails(1, &["limit is 500"]);
    let closures =
        |depth| run("pop11", format!("vars f = hd, i; for i to {depth} do f <> hd -> f endfor;"));
    assert_eq!(closures(500).printed(), "");
    closures(501).fails(1, &["limit is 500"]);
    let variables = |count| run("gp", (2..count).map(|n| format!("v{n};")).collect::<String>());
    assert_eq!(variables(100).printed(), "");
    variables(101).fails(1, &["limit is 100"]);
    let functions = |depth| run("gp", format!("{}1;", "a->".repeat(depth)));
    assert_eq!(functions(100).printed(), "");
    functions(101).fails(3, &["limit is 100"]);
}

#[test]
fn runs_are_bounded() {
    for (language, source, cause) in [
        ("gp", "2^10^12", "too large"),
        ("gp", "(10^12)!", "too large"),
        ("gp", "vector(10^12)", "too large"),
        ("gp", "(1/3)^10^12", "too large"),
        ("gp", "s = \"a\"; while(1, s = Str(s, s))", "memory limit"),
        ("gp", "f(n) = f(n + 1);\nf(0)", "depth limit"),
        ("pop11", "2 ** (10 ** 12)", "too large"),
        ("pop11", "while true do 1 endwhile", "memory limit"),
        ("pop11", "vars l = [1]; while true do l <> l -> l endwhile", "memory limit"),
        ("pop11", "define f(); f() enddefine; f()", "depth limit"),
    ] {
        hlc(&["eval", "--lang", language, "--max-memory", "8M", "--max-depth", "999", source])
            .fails(1, &[cause]);
    }
    for (language, source) in
        [("gp", "while(1,)"), ("pop11", "while 1 do endwhile"), ("hoverfly", "#0 <= -1")]
    {
        hlc(&["eval", "--lang", language, "--timeout", "0.1", source]).fails(1, &["time"]);
    }
}
