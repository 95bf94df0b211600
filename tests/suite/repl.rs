//! The prompt, through a pipe.

use crate::support::{Folder, Ran, hlc_fed};

fn repl(input: &str) -> Ran {
    hlc_fed(&["repl"], input)
}

#[test]
fn a_pipe_gets_only_results() {
    assert_eq!(
        repl("a = 2\n\na*x\nans + 1;\nprintln(7)\nans").printed(),
        "2x\n2x + 1\n7\n2x + 1\n"
    );
    assert_eq!(repl("1\n:quit\n2\n").printed(), "1\n");
}

#[test]
fn unfinished_input_continues() {
    assert_eq!(repl("fun f(n)\n\n  return (n +\n 1)\nnuf\n/* a\nb */ f(1)\n").printed(), "2\n");
    assert_eq!(repl("1\nwhile true do\n").fails(0, &["has no `od`"]).stdout, "1\n");
}

#[test]
fn names_may_be_declared_again() {
    let input = "int a = 1\nfun f() return a nuf\nfun g() return f() nuf\nint a = 2\ng()\nfun f() return 3 nuf\ng()\npolyn a = x\na\nfun a(n) return n nuf\na(4)\nf = 5\nf\n";
    let ran = repl(input).fails(0, &["`a` has other types now", "`f` has other types now"]);
    assert_eq!((&*ran.stdout, ran.stderr.lines().count()), ("2\n3\nx\n4\n5\n", 2));
}

#[test]
fn an_error_ends_that_input_alone() {
    let ran = repl(
        "p = x + 1\n7\np = p*2; q = 1; p = p + 1/0\noops\n2 +* 3\nfun f() f() nuf; f()\nans\np\nq\n",
    );
    assert_eq!(
        ran.fails(0, &["zero", "`oops`", "`*`", "--max-depth", "`q` is not declared"]).stdout,
        "7\n7\nx + 1\n"
    );
}

#[test]
fn no_part_of_a_faulty_block_runs() {
    for block in ["if false then\n b = 2(3);", "if a = 2 then", "if false then\n a = 2\n a = 3;"] {
        let ran = repl(&format!("a = 1\n{block}\n a = 99;\nfi\na\n"));
        assert_eq!(
            (&*ran.stdout, ran.stderr.matches("error:").count()),
            ("1\n", 1),
            "{}",
            ran.stderr
        );
    }
    assert_eq!(repl("int if = 3\n7\n").fails(0, &["keyword"]).stdout, "7\n");
}

#[test]
fn a_pipe_may_be_in_any_encoding() {
    let text = "\u{feff}3x² – 1\r\n \ra = read()\r5\ra + 2";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes(), &utf16] {
        assert_eq!(hlc_fed(&["repl"], input).printed(), "3x^2 - 1\n7\n");
    }
}

#[test]
fn limits_apply_to_each_input() {
    let ran = hlc_fed(&["repl", "--timeout", "0.3"], "a = 1\nwhile true do od\na\n");
    assert_eq!(ran.fails(0, &["timed out"]).stdout, "1\n");
}

#[test]
fn read_takes_the_next_line() {
    assert_eq!(repl("a = read()\n3x\na + 1\n").printed(), "3x + 1\n");
}

#[test]
fn files_are_loaded_and_sessions_saved() {
    let folder = Folder::with("lib.hl", "fun twice(a) return 2*a nuf // no semicolon");
    let saved = folder.hlc_fed(
        &["repl", "lib.hl"],
        "a = twice(4)\n1/0\nfun twice(a) return 0 nuf\n:save s.hl\n:save lib.hl\n",
    );
    saved.fails(0, &["`lib.hl` exists"]);
    assert_eq!(folder.hlc_fed(&["repl"], ":load s.hl\na\ntwice(1)\n").printed(), "8\n0\n");
    folder.hlc_fed(&["repl", "lib.hl"], "twice(x)\n:save s.hl\n").printed();
    assert_eq!(folder.hlc(&["run", "s.hl"]).printed(), "2x\n");
    folder.hlc(&["repl", "missing.hl"]).fails(2, &["missing.hl"]);
}

#[test]
fn commands() {
    assert_eq!(
        repl("int n = 3\nfun f(a) as int return 1 nuf\n:vars\n").printed(),
        "var ans = 0\nfun f(var a) as int\nint n = 3\n"
    );
    let help = repl(":help\n").printed();
    assert!(help.contains(":disasm") && help.contains("lowdegree(p)") && help.contains("eof()"));
    assert_eq!(repl(":help gcd\n").printed().lines().count(), 1);
    assert!(repl("int n\n:disasm n + 1\n").printed().contains("int.add"));
    assert!(
        repl("fun f(int n) return -n nuf\n:disasm f\n").printed().starts_with("function 1: f(int)")
    );
    assert!(repl(":time 1 + 1\n").printed().starts_with("2\ntime: "));
    repl("quit\nhelp\n").fails(0, &["`:quit`", "`:help`"]);
    repl(":lod a\n").fails(0, &["did you mean `:load`?"]);
}

#[test]
fn a_long_result_is_whole_in_a_pipe() {
    assert_eq!(repl("10^50000\n").printed().len(), 50_002);
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_a_prompt_history_and_short_results() {
    let folder = Folder::new();
    let typed = "(sleep 1; printf '10^50000\\rlowdeg\\tx^7)*6\\r\\033[200~a = 5000\\n-a + 1\\033[201~\\r:quit\\r'; sleep 1)";
    let screen = folder.shell(&format!("{typed} | TERM=xterm HLC_HISTORY=history script -qc 'stty cols 80 rows 24; hlc' /dev/null"), "").stdout;
    assert!(
        screen.contains(">> ")
            && screen.contains("50001 digits")
            && screen.contains("42")
            && screen.contains("-4999")
            && screen.len() < 20_000,
        "{screen}"
    );
    assert!(String::from_utf8_lossy(&folder.read("history")).contains("lowdegree(x^7)*6"));
}

#[test]
fn a_gp_line_that_goes_on_is_read_as_in_a_file() {
    let source = "print([1,\\\n2])\n1 + \\ \n2\n{if(1 <\n= 2, 1 000\n)}\nprint(\"a\\\nb\")\n4 \\\\ c:\\\n5\n";
    for command in [&["repl", "--lang", "gp"][..], &["run", "--lang", "gp", "-"]] {
        assert_eq!(hlc_fed(command, source).printed(), "[1, 2]\n3\n1000\nab\n4\n5\n");
    }
}
