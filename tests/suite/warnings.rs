//! How the commands give warnings and notes. `tests/scripts/hl/warnings.hl` has what is warned of.

use serde_json::Value;

use crate::support::{Folder, Ran, hlc, hlc_fed};

const TOWER: &str = "2^2^5 + 1";

fn count(ran: &Ran, heading: &str) -> usize {
    ran.stderr.lines().filter(|line| line.starts_with(heading)).count()
}

#[test]
fn every_command_that_compiles_warns_unless_it_is_quiet() {
    let folder = Folder::with("a.hl", format!("{TOWER};\n"));
    folder.write("main.hl", "import \"a.hl\";");
    for command in [
        &["run", "a.hl"][..],
        &["run", "-O0", "main.hl"],
        &["eval", TOWER],
        &["compile", "a.hl"],
        &["check", "a.hl"],
        &["disasm", "a.hl"],
        &["fmt", "a.hl"],
        &["repl", "a.hl"],
        &["explain", TOWER],
        &["plot", TOWER],
    ] {
        let warned = folder.hlc(command).fails(0, &["groups to the left"]);
        assert_eq!(count(&warned, "warning:"), 1, "{command:?}");
        let quiet = [&command[..1], &["--quiet"], &command[1..]].concat();
        assert_eq!(folder.hlc(&quiet).printed(), warned.stdout);
    }
    assert_eq!(folder.hlc(&["run", "a.hlb"]).printed(), "1025\n");
    assert_eq!(hlc(&["eval", "--quiet", "parse(\"1 -2\")"]).printed(), "-1\n");
}

#[test]
fn check_can_deny_them_and_give_them_as_json() {
    hlc_fed(&["check", "--deny-warnings", "-"], TOWER).fails(3, &["warning:", "`--deny-warnings`"]);
    hlc_fed(&["check", "--deny-warnings", "--quiet", "-"], TOWER).fails(3, &["has warnings"]);
    hlc_fed(&["check", "--deny-warnings", "-"], "2^(2^5)").printed();

    let severities = |options: &[&str], source: &str| {
        let ran = hlc_fed(&[&["check", "--format", "json", "-"], options].concat(), source);
        let objects = ran.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let initials = objects.map(|object| object["severity"].as_str().unwrap()[..1].to_owned());
        (ran.status, initials.collect::<String>(), ran.stderr)
    };
    let said = |status, initials: &str| (status, initials.to_owned(), String::new());
    assert_eq!(severities(&[], TOWER), said(0, "w"));
    assert_eq!(severities(&["--deny-warnings"], TOWER), said(3, "w"));
    assert_eq!(severities(&[], "a; 1/2; b"), said(3, "ewe"));
    assert_eq!(severities(&["--quiet"], "a; 1/2; b"), said(3, "ee"));
}

#[test]
fn an_update_by_two_slashes_is_a_comment_too() {
    assert_eq!(hlc(&["eval", "n = 17; n //= 5"]).fails(0, &["`= 5` is ignored"]).stdout, "17\n");
    hlc(&["eval", "2*3 //= 6"]).printed();
}

#[test]
fn they_are_limited_and_are_not_counted_as_errors() {
    assert_eq!(count(&hlc(&["eval", &"1/2;".repeat(100)]), "warning:"), 20);
    hlc(&["eval", "1/2; a; b"]).fails(3, &["warning:", "\n2 errors"]);
    assert_eq!(hlc::compile("1/2; a").unwrap_err().diagnostics().len(), 1);
}

#[test]
fn a_truncated_polyn_gets_one_note_where_things_are_tried_out() {
    let code =
        "p = 3x + 2; for i from 1 to 50000 do p*2/2; od; p/2 + p/3".replace("p*2/2", "p = p*2/2");
    let column = code.rfind("/2").unwrap() + 1;
    for options in [&[][..], &["-O0"], &["--no-jit"], &["--jit-at-once"]] {
        let ran = hlc(&[&["eval", &code], options].concat());
        let ran = ran.fails(0, &["this gave x + 1", &format!("<eval>:1:{column}")]);
        assert_eq!((count(&ran, "note:"), &*ran.stdout), (1, "2x + 1\n"));
    }
    for command in ["explain", "plot"] {
        assert_eq!(count(&hlc(&[command, "polyn p = 3x; p/2x"]).fails(0, &[]), "note:"), 1);
    }
    assert_eq!(count(&hlc(&["eval", "p = x; p/2; 1/0"]).fails(1, &["zero"]), "note:"), 1);
    let session = "fun half(p) return p/2 nuf\nhalf(x)\nhalf(2x)\nhalf(3x)\n";
    assert_eq!(count(&hlc_fed(&["repl"], session), "note:"), 2);

    // A warning has said it already.
    assert_eq!(count(&hlc(&["eval", "-O0", "x/2"]), "note:"), 0);
    hlc(&["eval", "p = 4x + 2; n = 7; [p/2, p/x, p/-1, n/2, n/x]"]).printed();
    hlc(&["eval", "--quiet", &code]).printed();
    hlc_fed(&["run", "-"], &code).printed();
}

#[test]
fn a_piped_line_that_goes_on_from_the_last_is_warned_of() {
    let ran = hlc_fed(&["repl"], "r = x^2 + 3x\n- 5\nr\n").fails(0, &["an input of its own"]);
    assert_eq!(ran.stdout, "-5\nx^2 + 3x\n");
    for input in ["r = x\n\n// wrapped\n- 5", "x^3 + x^2\n-5x + 1"] {
        assert_eq!(count(&hlc_fed(&["repl"], input), "warning:"), 1);
    }
    assert_eq!(
        hlc_fed(&["repl"], "r = x\n-5\nr = x;\n- 5\nr + 1\n-5").printed(),
        "-5\n-5\nx + 1\n-5\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_paste_that_goes_on_is_one_input() {
    let pasted = "r = x^3 + 3x^2\\n\\n- 7x\\n  + 1000\\nq = x^2+x\\n-4000\\nr[10]\\nq[10]";
    let typed = format!("(sleep 1; printf '\\033[200~{pasted}\\033[201~\\r:quit\\r'; sleep 1)");
    let line = format!("{typed} | TERM=xterm HLC_HISTORY=history script -qc hlc /dev/null");
    let screen = Folder::new().shell(&line, "").stdout;
    assert!(
        screen.contains("2230") && screen.contains("-3890") && !screen.contains("warning"),
        "{screen}"
    );
}

#[test]
fn the_last_result_in_gp_is_a_percent_sign() {
    assert_eq!(hlc_fed(&["repl", "--lang", "gp"], "1/2\n% + 1\n").printed(), "1/2\n3/2\n");
}
