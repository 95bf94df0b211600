//! Terminals, signals and the system's own limits.

#![cfg(target_os = "linux")]

use crate::support::Folder;

/// What a terminal shows when `command` runs in it and `typed` is typed.
fn on_a_terminal(command: &str, typed: &str) -> String {
    let folder = Folder::with("command.sh", command);
    let line = "TERM=dumb HLC_HISTORY=history script -qc 'bash command.sh' /dev/null";
    folder.shell(line, typed).stdout
}

#[test]
fn a_line_that_the_terminal_cut_is_refused() {
    let power_of_ten = |zeros| format!("1{}\n\u{4}", "0".repeat(zeros));
    let read = "hlc eval 'read() == 10^4093'; echo status $?";
    assert!(on_a_terminal(read, &power_of_ten(4093)).contains("true\r\nstatus 0"));
    for (command, status) in [
        ("eval 'read()'", 1),
        ("eval --lang hoverfly '&0'", 1),
        ("explain 'read()'", 1),
        ("run -", 2),
        ("run /dev/tty", 2),
        ("repl", 0),
    ] {
        let screen = on_a_terminal(&format!("hlc {command}; echo status $?"), &power_of_ten(5000));
        assert!(screen.contains("only 4095 bytes"), "{command}");
        assert!(screen.contains(&format!("status {status}")), "{command}");
    }
}

#[test]
fn a_long_factoring_shows_its_progress_only_on_a_terminal() {
    let command = "hlc eval --timeout 4 'factor(2^1277 - 1)'";
    let screen = on_a_terminal(
        &format!("TERM=xterm {command} 2>log & TERM=xterm {command}; wait; cat log"),
        "",
    );
    let (shown, after) = screen.rsplit_once("\x1b[K").unwrap();
    assert!(shown.contains("factoring") && after.contains("timed out"), "{screen:?}");
    assert!(!after.contains("factoring"), "{screen:?}");
}

/// Interrupts a run once it has begun, and says how it ended.
const INTERRUPT: &str = r#"
import signal, subprocess, sys
ignored = sys.argv[1] == "ignored"
start = lambda: signal.signal(signal.SIGINT, signal.SIG_IGN if ignored else signal.SIG_DFL)
pipe = subprocess.PIPE
errors = subprocess.DEVNULL if sys.argv[1] == "redirected" else None
run = subprocess.Popen(["hlc", "eval", "println(1); eof()"], stdin=pipe, stdout=pipe, stderr=errors, preexec_fn=start)
run.stdout.readline()
run.send_signal(signal.SIGINT)
try:
    run.wait(1 if ignored else 60)
except subprocess.TimeoutExpired:
    run.stdin.close()
print("ended", run.wait())
"#;

#[test]
fn ctrl_c_kills_at_a_terminal_unless_it_is_ignored() {
    for (how, end) in
        [("terminal", "ended -2"), ("redirected", "ended 130"), ("ignored", "ended 0")]
    {
        let screen = on_a_terminal(&format!("python3 - {how} <<'END'{INTERRUPT}END"), "");
        assert!(screen.contains(end), "{how}: {screen}");
    }
}

#[test]
fn the_systems_limit_on_memory_ends_a_run_with_a_message() {
    for limit in ["-v 150000", "-d 60000"] {
        for code in [
            "3^(10^9)",
            "fun f(a) return f(a + 1) + a nuf; f(2^100000)",
            "polyn p; a = 2^100000; for i from 1 to 10^9 do p = p + a*x^(i*i) od",
        ] {
            let ran =
                Folder::new().shell(&format!("ulimit {limit}; hlc eval 'print(7); {code}'"), "");
            assert_eq!(ran.fails(1, &["this system", "`ulimit -"]).stdout, "7");
        }
    }
}

#[test]
fn so_it_does_outside_a_run() {
    let line = "ulimit -v 120000; head -c 60000000 /dev/zero | tr '\\0' '\\r' | hlc run -";
    Folder::new().shell(line, "").fails(1, &["out of memory"]);
}
