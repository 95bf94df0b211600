//! The commands, their files and their exit statuses.

use std::fs;

use crate::support::{Folder, hlc, hlc_fed};

const FAILING: &str = "fun inner(int n) as int\n    return 1/n;\nnuf;\nfun outer() return inner(0) nuf;\nprintln(\"before\");\nouter();\n";

#[test]
fn bytecode_runs_without_its_source_and_under_any_name() {
    let folder = Folder::with("a.hl", "pow(x + 1, 2);");
    assert_eq!(folder.hlc(&["compile", "a.hl"]).printed(), "");
    fs::remove_file(folder.path("a.hl")).unwrap();
    folder.write("renamed.hl", folder.read("a.hlb"));
    for ran in [
        folder.hlc(&["run", "a.hlb"]),
        folder.hlc(&["run", "renamed.hl"]),
        hlc_fed(&["run", "-"], folder.read("a.hlb")),
    ] {
        assert_eq!(ran.printed(), "x^2 + 2x + 1\n");
    }
}

#[test]
fn equal_source_gives_equal_bytes() {
    let folder = Folder::with("one/a.hl", FAILING);
    folder.write("two/a.hl", FAILING);
    folder.hlc(&["compile", "one/a.hl"]).printed();
    folder.hlc(&["compile", "two/a.hl", "-o", "b.hlb"]).printed();
    assert_eq!(folder.read("one/a.hlb"), folder.read("b.hlb"));
}

#[test]
fn a_failed_compile_leaves_the_old_file() {
    let folder = Folder::with("a.hl", "1 +;");
    folder.write("a.hlb", "old");
    folder.hlc(&["compile", "a.hl"]).fails(3, &["a.hl:1:4"]);
    assert_eq!(folder.read("a.hlb"), b"old");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn compile_never_overwrites_its_input() {
    let folder = Folder::with("a.hl", "1;");
    fs::hard_link(folder.path("a.hl"), folder.path("link.hlb")).unwrap();
    for arguments in [&["a.hl", "-o", "./a.hl"][..], &["a.hl", "-o", "link.hlb"], &["link.hlb"]] {
        folder.hlc(&[&["compile"], arguments].concat()).fails(2, &["overwrite"]);
    }
    assert_eq!(folder.read("a.hl"), b"1;");
}

#[test]
fn statuses_of_usage_and_files() {
    let folder = Folder::with("a.hl", "1;");
    folder.write("text.hlb", "1;");
    folder.hlc(&[]).fails(2, &["Usage"]);
    folder.hlc(&["run", "--bogus", "a.hl"]).fails(2, &["--bogus"]);
    folder.hlc(&["run", "--max-memory", "lots", "a.hl"]).fails(2, &["64M"]);
    folder.hlc(&["run", "missing.hl"]).fails(2, &["cannot read `missing.hl`"]);
    folder.hlc(&["run", "."]).fails(2, &["cannot read"]);
    folder.hlc(&["compile", "-"]).fails(2, &["-o"]);
    folder.hlc(&["compile", "a.hl", "-o", "no/such/folder.hlb"]).fails(1, &["cannot write"]);
    folder.hlc(&["run", "text.hlb"]).fails(4, &["not a bytecode file"]);
}

#[test]
fn everything_after_the_file_is_the_programs() {
    let folder = Folder::with("a.hl", "args(); arg(1); arg(2);");
    assert_eq!(
        folder.hlc(&["run", "-O0", "a.hl", "-5", "-x", "--help", "--", "--trace"]).printed(),
        "5\n-5\n-x\n"
    );
    assert_eq!(hlc(&["eval", "-O0", "--x", "--lang", "hl"]).printed(), "x\n");
    assert_eq!(hlc(&["eval", "-2^2"]).printed(), "-4\n");
    assert_eq!(hlc(&["eval", "--timeout", "60", "-arg(1)", "-5"]).printed(), "5\n");
}

#[test]
fn check_writes_nothing() {
    let folder = Folder::with("a.hl", "println(1/0);");
    assert_eq!(folder.hlc(&["check", "a.hl"]).printed(), "");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn check_reports_json() {
    let ran = hlc_fed(
        &["check", "--format", "json", "-"],
        "int total;\n/* é */ totl + true;\n\"\u{1b}\\\"\" ** 2",
    )
    .fails(3, &[]);
    assert_eq!(ran.stderr, "");
    let objects: Vec<serde_json::Value> =
        ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let expected = serde_json::json!({
        "file": "<stdin>",
        "span": { "start": { "line": 2, "column": 9 }, "end": { "line": 2, "column": 13 } },
        "severity": "error",
        "message": "`totl` is not declared",
        "hint": "did you mean `total`?",
    });
    assert_eq!(
        (objects.len(), &objects[0], &objects[1]["hint"]),
        (3, &expected, &serde_json::Value::Null)
    );
    assert_eq!(hlc_fed(&["check", "--format", "json", "-"], "1;").printed(), "");
}

#[test]
fn a_run_time_error_has_its_place_and_its_calls() {
    let folder = Folder::with("a.hl", FAILING);
    folder.hlc(&["run", "a.hl"]).fails(1, &["a.hl:2:13", "return 1/n;", "^"]);
    folder.hlc(&["compile", "a.hl"]).printed();
    let calls = "    inner, at a.hl:2\n    outer, at a.hl:4\n    the top level, at a.hl:6\n";
    assert_eq!(
        folder.hlc(&["run", "a.hlb"]).fails(1, &["division by zero", calls]).stdout,
        "before\n"
    );
}

#[test]
fn strip_drops_names_and_lines() {
    let folder = Folder::with("a.hl", FAILING);
    folder.hlc(&["compile", "--strip", "a.hl"]).printed();
    let (bytes, listing) = (folder.read("a.hlb"), folder.hlc(&["disasm", "a.hlb"]).printed());
    assert!(!String::from_utf8_lossy(&bytes).contains("inner") && !listing.contains("; line"));
    folder.hlc(&["run", "a.hlb"]).fails(1, &["division by zero", "function 1, at offset 0004"]);
}

#[test]
fn constants_are_pooled_and_folded_but_not_into_huge_ones() {
    let listing = |options: &[&str], source: &str| {
        hlc_fed(&[&["disasm"], options, &["-"]].concat(), source).printed()
    };
    let folded = listing(&[], "(x + 1)*(x - 1); x^2 - 1; 2*3;");
    assert!(
        folded.contains("constants: 1\n     0  polyn  x^2 - 1\n") && !folded.contains("mul"),
        "{folded}"
    );
    assert!(listing(&["-O0"], "2*3;").contains("int.mul"));
    assert!(
        listing(&[], "2^1000; pow(x + 1, 100); 1/0;")
            .contains("constants: 1\n     0  polyn  x + 1\n")
    );
}

#[test]
fn declared_types_pick_the_opcodes() {
    let listing = hlc_fed(
        &["disasm", "-"],
        "int i; polyn p; var v; i + i; p + p; v + v; i*p; i*x^i; p[i]; p/x;",
    )
    .printed();
    let code = listing.split("legend").next().unwrap();
    for opcode in [
        "int.add",
        "polyn.add",
        "  add",
        "polyn.scale",
        "polyn.monomial",
        "polyn.eval",
        "polyn.div",
    ] {
        assert!(code.contains(opcode), "no {opcode} in:\n{code}");
    }
}

#[test]
fn a_trace_names_instructions_as_the_listing_does() {
    let folder = Folder::with(
        "a.hl",
        "fun f(int n) as int return -n nuf; for i from 1 to 2 do print(f(i)) od;",
    );
    let (listing, ran) =
        (folder.hlc(&["disasm", "a.hl"]).printed(), folder.hlc(&["run", "--trace", "a.hl"]));
    assert_eq!((ran.status, &*ran.stdout, ran.stderr.lines().count()), (0, "-1-2", 22));
    for line in ran.stderr.lines() {
        let instruction = line.split_once(':').unwrap().1.split_once('[').unwrap().0.trim_end();
        assert!(listing.contains(instruction), "{line}");
    }
    assert!(
        ran.stderr.lines().any(|line| line.contains("return") && line.ends_with("[2, 2, 1, -2]"))
    );
}

#[test]
fn every_command_has_an_example_and_a_completion() {
    let script = hlc(&["completions", "bash"]).printed();
    for command in
        ["run", "eval", "compile", "check", "disasm", "repl", "explain", "plot", "completions"]
    {
        assert!(
            hlc(&[command, "--help"]).printed().contains(&format!("Example:\n  hlc {command} "))
        );
        assert!(script.contains(&format!("hlc,{command})")));
    }
}

#[test]
fn a_pipe_gets_no_colour() {
    assert!(!hlc(&["eval", "1 +"]).fails(3, &[]).stderr.contains('\u{1b}'));
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_colour_unless_it_is_refused() {
    let on_terminal = |setting: &str| {
        Folder::new()
            .shell(&format!("TERM=xterm {setting} script -qc 'hlc eval 1+' /dev/null"), "")
            .stdout
    };
    assert!(on_terminal("NO_COLOR=").contains("\u{1b}["));
    let plain = on_terminal("NO_COLOR=1");
    assert!(plain.contains("error") && !plain.contains('\u{1b}'));
}

#[test]
fn a_trace_shows_a_product_and_its_sum_apart() {
    let trace = hlc(&["eval", "--trace", "p = x + 1; q = p + p*p"]).stderr;
    assert!(trace.contains("[x + 1, x^2 + 2x + 1]") && trace.contains("  add "), "{trace}");
}

#[test]
fn a_stripped_file_fails_at_an_offset_of_its_listing() {
    let folder = Folder::with("a.hl", "int zero; 1000/zero");
    folder.hlc(&["compile", "--strip", "a.hl"]).printed();
    let listing = folder.hlc(&["disasm", "a.hlb"]).printed();
    let offset = listing.lines().find_map(|line| line.trim().strip_suffix("  int.div")).unwrap();
    folder.hlc(&["run", "a.hlb"]).fails(1, &[&format!("at offset {offset}")]);
}

#[test]
fn each_missing_semicolon_is_reported_and_hides_nothing() {
    let ran = hlc(&["eval", "int a = 1\nfun f(n)\n  int b = 2\n  return b\nnuf\nprintln(c)\n"]);
    let ran = ran.fails(3, &["`c` is not declared", "4 errors"]);
    assert_eq!(ran.stderr.matches("expected `;`").count(), 3);
}

#[test]
fn slips_on_the_command_line_get_advice() {
    assert_eq!(hlc(&["eval", "1", "+", "2"]).fails(0, &["in quotes"]).stdout, "1\n");
    hlc(&["pi.hl"]).fails(2, &["hlc run FILE"]);
    let folder = Folder::with("a.hl", "1");
    folder.hlc(&["compile", "a.hl"]).printed();
    folder.hlc(&["compile", "a.hlb"]).fails(2, &["bytecode already"]);
}

#[test]
fn a_program_that_quits_chooses_its_status() {
    for command in [&["run", "--lang", "gp", "-"][..], &["repl", "--lang", "gp"]] {
        let ran = hlc_fed(command, "print(1)\nquit(5)\nprint(2)\n");
        assert_eq!((ran.status, &*ran.stdout, &*ran.stderr), (5, "1\n", ""));
        assert_eq!(hlc_fed(command, "1\nquit\n2\n").printed(), "1\n");
    }
}
