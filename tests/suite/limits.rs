//! Large input works, and each limit holds just under and just over.

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use crate::support::{Folder, HLC, Ran, hlc, hlc_fed};

fn run(source: impl AsRef<[u8]>) -> Ran {
    hlc_fed(&["run", "-"], source)
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[test]
fn a_flat_sum_of_a_million_terms() {
    assert_eq!(run(format!("int a = 1; {}a;", "a+".repeat(999_999))).printed(), "1000000\n");
}

#[test]
fn a_pasted_polyn_in_any_order() {
    // A prime count, so that multiplying shuffles the exponents.
    const TERMS: usize = 100_003;
    for (gap, optimise) in [(1, "-O1"), (1000, "-O0")] {
        let polyn = joined(TERMS, "+", |index| format!("2x^{}", index * 7919 % TERMS * gap));
        let ran = hlc_fed(&["run", optimise, "-"], format!("p = {polyn}; terms(p); p[1];"));
        assert_eq!(ran.printed(), format!("{TERMS}\n{}\n", 2 * TERMS));
    }
}

#[test]
fn a_deep_horner_form() {
    assert_eq!(
        run(format!("terms({}1{});", "1 + x*(".repeat(4000), ")".repeat(4000))).printed(),
        "4001\n"
    );
}

#[test]
fn many_arms_names_and_constants() {
    let arms = joined(50_000, " elif ", |n| format!("n == {n} then println({n})"));
    assert_eq!(run(format!("int n = 49999; if {arms} fi;")).printed(), "49999\n");
    let names = joined(70_000, "", |n| format!("int v{n} = 10000000000{n};"));
    assert_eq!(
        run(format!("{names} v69999; fun f() {names} return v69998 nuf; f();")).printed(),
        "1000000000069999\n1000000000069998\n"
    );
}

#[test]
fn long_chains_of_other_operators() {
    let source = format!(
        "bool t = true; int a = 1; if t{} then println(a{}, a{}) fi;",
        " and t".repeat(50_000),
        "^a".repeat(50_000),
        "[a]".repeat(50_000)
    );
    assert_eq!(run(source).fails(0, &["groups to the left"]).stdout, "11\n");
    // The warnings look at the value of each link, which must not take them the whole chain again.
    let constants = format!("println(1{}, 7{})", "^-1".repeat(50_000), "/1".repeat(50_000));
    assert_eq!(run(constants).stdout, "17\n");
}

#[test]
fn long_literals_strings_and_comments() {
    let digits = "1234567890".repeat(100_000);
    let source = format!("{}{digits}; println(\"{digits}\");", "// nothing\n".repeat(1_000_000));
    assert!(run(source).printed() == format!("{digits}\n{digits}\n"));
    assert_eq!(run(format!("{}{} 1", "/*".repeat(100_000), "*/".repeat(100_000))).printed(), "1\n");
}

#[test]
fn an_error_far_along_a_line_is_short_and_has_its_column() {
    let ran = run(format!("{}oops + {}1", "1 + ".repeat(50_000), "1 + ".repeat(50_000)))
        .fails(3, &["<stdin>:1:200001", "oops"]);
    assert!(ran.stderr.len() < 1000);
}

#[test]
fn errors_stop_at_twenty() {
    for line in ["1 +;\n", "oops;\n"] {
        let ran = run(line.repeat(10_000)).fails(3, &["stopped after 20 errors"]);
        assert_eq!(ran.stderr.matches("error:").count(), 20);
    }
}

#[test]
fn a_huge_sparse_power() {
    assert_eq!(
        run("p = pow(x^(10^15) + x, 50); terms(p); p[1];").printed(),
        "51\n1125899906842624\n"
    );
}

#[test]
fn nesting() {
    type Shape = fn(usize) -> String;
    let shapes: [Shape; 6] = [
        |n| format!("{}1{}", "(".repeat(n), ")".repeat(n)),
        |n| format!("{}1", "+".repeat(n)),
        |n| format!("{}1{}", "abs(".repeat(n), ")".repeat(n)),
        |n| format!("int a; {} a = 1 {}; a", "if true then ".repeat(n), " fi".repeat(n)),
        |n| {
            format!(
                "int a; {} a = 1 {}; a",
                joined(n, "", |i| format!("for i{i} from 1 to 1 do ")),
                " od".repeat(n)
            )
        },
        // The most native frames for each level.
        |n| {
            format!(
                "fun f(a) return 1 nuf; {}1{}",
                "f(false or true and not 0 == 0 + 1*-2x^".repeat(n),
                ")".repeat(n)
            )
        },
    ];
    for shape in shapes {
        assert_eq!(run(shape(10_000)).printed(), "1\n");
        run(shape(10_001)).fails(3, &["nesting", "10000"]);
    }
}

#[test]
fn the_size_of_a_source() {
    let mut source = b"1; //".to_vec();
    source.resize(64 << 20, b' ');
    assert_eq!(run(&source).printed(), "1\n");
    source.push(b' ');
    run(&source).fails(3, &["64 MiB"]);
}

#[test]
fn call_depth() {
    let down = |n: usize| {
        format!("fun f(int n) as int if n == 1 then return 1 fi; return 1 + f(n - 1) nuf; f({n});")
    };
    assert_eq!(hlc(&["eval", "--max-depth", "100", &down(100)]).printed(), "100\n");
    hlc(&["eval", "--max-depth", "100", &down(101)]).fails(1, &["limit is 100", "--max-depth"]);
    assert_eq!(run(down(1_000_000)).printed(), "1000000\n");
    let ran = run(down(1_000_001)).fails(1, &["--max-depth", "999991 more calls"]);
    assert!(ran.stderr.lines().count() < 25);
}

#[test]
fn absurd_results_are_refused_before_they_are_computed() {
    for code in [
        "2^(10^12)",
        "3^(10^400)",
        "pow(x + 1, 10^9)",
        "(x^(10^12) + 1)[2]",
        "compose(x^(10^9), x + 1)",
        "quo(x^(10^12), x - 1)",
        "gcd(2x^(10^12) + 1, 2x + 3)",
        "pow(x^9 + x^(10^6) + x^(10^9) + 1, 10^5)",
    ] {
        hlc(&["eval", code]).fails(1, &["too large", "4 GiB", "--max-memory"]);
    }
    hlc(&["eval", "--max-memory", "100000000T", "2^(10^18)"])
        .fails(1, &["more memory than this system can give"]);
}

#[test]
fn memory() {
    let under = |code| hlc(&["eval", "--max-memory", "8M", code]);
    assert_eq!(under("2^(8*8000000) > 0").printed(), "true\n");
    under("2^(8*8400000) > 0").fails(1, &["8 MiB", "--max-memory"]);
    for slow_growth in [
        "polyn p; for i from 1 to 10^9 do p = p + x^(i*i) od",
        "int a = 3; while true do a = a*a od",
        "fun f(a) return f(a + 1) + a nuf; f(2^10000)",
        "fun f(a) f(a) nuf; f(0)",
    ] {
        under(slow_growth).fails(1, &["--max-memory"]);
    }
}

#[test]
fn a_timeout_ends_any_run_and_keeps_the_output() {
    for endless in [
        "while true do od",
        "fun f(n) if n > 0 then f(n - 1); f(n - 1) fi nuf; f(99)",
        "7^(10^9) > 0",
        "gcd(3^(10^7) + 1, 7^(10^7) + 1)",
    ] {
        let ran = hlc(&["eval", "--timeout", "0.2", &format!("print(1); {endless}")]);
        assert_eq!(ran.fails(1, &["timed out", "--timeout"]).stdout, "1");
    }
    assert_eq!(hlc(&["eval", "--timeout", "60", "1"]).printed(), "1\n");
}

fn spawn(arguments: &[&str]) -> std::process::Child {
    piped(Command::new(HLC).args(arguments))
}

fn piped(command: &mut Command) -> std::process::Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn a_timeout_ends_a_run_that_waits_to_read_or_to_write() {
    for code in ["read()", "while true do println(1) od"] {
        let mut child = spawn(&["eval", "--timeout", "0.2", code]);
        let _open_input = child.stdin.take();
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_a_run_and_keeps_the_output() {
    for endless in ["while true do od", "println(7^(10^9))"] {
        // `eof()` flushes, which tells the test that the run has begun. The 2 stays in the buffer.
        let code = format!("println(1); if eof() then print(2); {endless} fi");
        // The tests themselves may have been started with the signal ignored.
        let mut child =
            piped(Command::new("env").args(["--default-signal=INT", HLC, "eval", &code]));
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        let mut printed = String::new();
        drop(child.stdin.take());
        stdout.read_line(&mut printed).unwrap();
        std::thread::sleep(std::time::Duration::from_millis(500));
        Folder::new().shell(&format!("kill -INT {}", child.id()), "").printed();
        stdout.read_to_string(&mut printed).unwrap();
        Ran::from(child.wait_with_output().unwrap()).fails(130, &["interrupted"]);
        assert_eq!(printed, "1\n2");
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = spawn(&["eval", "while true do println(1) od"]);
    drop(child.stdout.take());
    assert_eq!(Ran::from(child.wait_with_output().unwrap()).printed(), "");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::with("a.hl", "1;");
    for command in [
        "run a.hl >",
        "disasm a.hl >",
        "explain 1 >",
        "plot x >",
        "completions zsh >",
        "repl a.hl >",
        "--help >",
        "--version >",
        "compile a.hl -o",
    ] {
        folder.shell(&format!("hlc {command} /dev/full"), "").fails(1, &["No space left"]);
    }
}

#[test]
fn code_does_not_count_as_data() {
    let source = format!("int n; {} n", "n = n + 1;".repeat(20_000));
    assert_eq!(hlc_fed(&["run", "--max-memory", "1M", "-"], source).printed(), "20000\n");
}

#[test]
fn one_long_coefficient_does_not_widen_the_rest() {
    let code = "p = fromcoeffs(fill(100000, 1)) + 2^500; v = [p + i for i from 1 to 4]; length(v)";
    assert_eq!(hlc(&["eval", "--max-memory", "20M", code]).printed(), "4\n");
}

#[test]
fn a_quotient_does_not_pay_for_its_remainder() {
    for step in [1, 1000] {
        let setup = format!(
            "polyn q; for i from 0 to 2000 do q = q + x^({step}*i); od; B = 3^(10^5); p = B*x^degree(q);"
        );
        let run = |last: &str| hlc(&["eval", "--max-memory", "4M", &format!("{setup} {last}")]);
        assert_eq!(run("quo(p, q) == B").printed(), "true\n");
        run("rem(p, q) == B").fails(1, &["memory limit"]);
    }
}

#[test]
fn runs_that_share_limits_have_timeouts_of_their_own_and_one_interrupt() {
    use hlc::{FaultKind, Limits, Machine};
    use std::sync::Barrier;

    /// Output that waits until both runs and the test have come to it.
    struct Meeting<'a>(&'a Barrier);
    impl std::io::Write for Meeting<'_> {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0.wait();
            Ok(bytes.len())
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }

    let (program, limits) =
        (hlc::compile("print(1); while true do od").unwrap(), Limits::default());
    let started = Barrier::new(3);
    std::thread::scope(|scope| {
        let endless =
            || Machine::new().limits(limits.clone()).output(Meeting(&started)).run(&program);
        let runs = [scope.spawn(endless), scope.spawn(endless)];
        started.wait();
        let mut brief = limits.clone();
        brief.timeout = Some(std::time::Duration::from_millis(20));
        assert_eq!(
            Machine::new().limits(brief).run(&program).unwrap_err().kind,
            FaultKind::Timeout
        );
        limits.interrupt.raise();
        for run in runs {
            assert_eq!(run.join().unwrap().unwrap_err().kind, FaultKind::Interrupted);
        }
    });
    assert!(Machine::new().limits(limits).run(&hlc::compile("1").unwrap()).is_ok());
}

#[test]
fn gp_loops_over_coefficients_keep_to_the_memory_limit() {
    for program in [
        "B = 3^(10^6); Pol(vector(20000, i, B));",
        "p = Pol(vector(20000, i, 1)) + y; p*3^(10^6);",
        r#"s = "a"; for(i = 1, 22, s = Str(s, s)); Vec(s);"#,
    ] {
        let line = format!("ulimit -v 2000000; hlc eval --lang gp --max-memory 16M '{program}'");
        Folder::new().shell(&line, "").fails(1, &["memory limit"]);
    }
}

#[test]
fn helper_threads_leave_the_meter_where_it_was() {
    use hlc_math::budget::meter::bytes_in_use;
    let mut limits = hlc::Limits::default();
    limits.threads = Some(2);
    let program = hlc::compile("a = 2^2000000 - 1; b = a*(a + 2);").unwrap();
    let run = || hlc::Machine::new().limits(limits.clone()).run(&program).unwrap();
    // The first run fills this thread's own caches.
    run();
    let before = bytes_in_use();
    run();
    assert_eq!(bytes_in_use(), before);
}
