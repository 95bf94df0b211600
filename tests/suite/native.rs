//! Native code, as a run makes it when code is hot, changes nothing but the speed.

#![cfg(all(feature = "jit", any(target_arch = "x86_64", target_arch = "aarch64")))]

use crate::support::{Folder, Ran, hlc_fed};

/// Runs a program with and without native code, which must make no difference.
#[track_caller]
fn both_ways(options: &[&str], source: &str) -> Ran {
    let run = |more: &[&str]| hlc_fed(&[&["run"], options, more, &["-"]].concat(), source);
    let ran = run(&[]);
    assert_eq!(ran, run(&["--no-jit"]));
    ran
}

#[test]
fn ints_outgrow_a_word_in_a_hot_loop() {
    let source = "int s; for i from 1 to 2000000 do s += i*i*i od; println(s);";
    assert_eq!(
        both_ways(&[], source).printed(),
        format!("{}\n", (2_000_000i128 * 2_000_001 / 2).pow(2))
    );
}

#[test]
fn a_counter_reaches_the_last_word() {
    let source = "int n; for i from 2^63 - 1000000 to 2^63 + 2 do n += 1 od;
        for i from 1000000 - 2^63 to -2^63 by -1 do n += 1 od; println(n);";
    assert_eq!(both_ways(&[], source).printed(), "2000004\n");
}

#[test]
fn an_error_has_its_calls_even_where_they_were_put_in_line() {
    let source = "fun inverse(int n) as int return 1000/n; nuf;
        fun shifted(int n) as int return inverse(n - 900000) + 1; nuf;
        fun total(int n) as int int s; for i from n - 1 to n do s += shifted(i) od; return s; nuf;
        for i from 1 to 1000000 do total(i) od;";
    let calls = [
        "division by zero",
        "inverse, at <stdin>:1",
        "shifted, at <stdin>:2",
        "total, at <stdin>:3",
    ];
    both_ways(&[], source).fails(1, &calls);
}

#[test]
fn a_million_nested_calls_and_no_more() {
    let source = "fun depth(int n) as int if n == 1 then return 1 fi; return depth(n - 1) + 1; nuf;
        for i from 1 to 2 do println(depth(1000000)) od; depth(1000001);";
    assert_eq!(
        both_ways(&[], source).fails(1, &["recursion is too deep"]).stdout,
        "1000000\n1000000\n"
    );
}

#[test]
fn the_memory_limit_holds() {
    let source = "list v; while true do v = append(v, 1000) od;";
    both_ways(&["--max-memory", "16M"], source).fails(1, &["memory limit of 16 MiB"]);
}

#[test]
fn a_timeout_ends_each_kind_of_endless_work() {
    for source in [
        "while true do od;",
        "int s; for i from 1 to 2^62 do s = 1 - s od;",
        "fun f(int n) as int if n < 2 then return n fi; return f(n - 1) + f(n - 2); nuf; f(200);",
    ] {
        // Only the machine, and not the watchdog, can say where the run was.
        hlc_fed(&["run", "--jit-at-once", "--timeout", "1", "-"], source)
            .fails(1, &["timed out", "<stdin>:1"]);
    }
}

#[test]
fn a_timeout_is_not_late_where_each_turn_is_slow() {
    let source =
        "f(v, n) = sum(i = 1, n, #Set(v))\nf([1, 2], 10^3); f(vector(4000, i, i^3%10007), 10^9)";
    hlc_fed(&["run", "--lang", "gp", "--jit-at-once", "--timeout", "1", "-"], source)
        .fails(1, &["timed out", "<stdin>:1"]);
}

#[test]
fn a_panic_of_the_hosts_writer_reaches_the_host() {
    struct Panicking;

    impl std::io::Write for Panicking {
        fn write(&mut self, _: &[u8]) -> std::io::Result<usize> {
            std::panic::resume_unwind(Box::new("on purpose"))
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    let program = hlc::compile("fun f() println(1) nuf; f();").unwrap();
    let run = || hlc::Machine::new().jit_at_once().output(Panicking).run(&program).is_ok();
    let panic = std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"on purpose"));
}

#[test]
fn a_listing_shows_each_function() {
    let folder =
        Folder::with("f.hl", "fun square(int n) as int return n*n; nuf; println(square(7));");
    let listing = folder.hlc(&["disasm", "--native", "f.hl"]).printed();
    let (_, square) = listing.split_once("function 1: square, ").unwrap();
    assert!(square.contains("mul") && square.contains("ret"), "{square}");
}

#[test]
fn the_code_for_a_long_list_grows_in_step_with_it() {
    let lines = |count: usize| {
        let items = Vec::from_iter((2..count).map(|n| format!("a*{n}"))).join(", ");
        let folder = Folder::with("f.hl", format!("fun f(int a) return [{items}] nuf;"));
        folder.hlc(&["disasm", "--native", "f.hl"]).printed().lines().count()
    };
    let [short, long] = [100, 300].map(lines);
    assert!(short > 1000 && long < 4 * short, "{short} and {long} lines");
}

#[cfg(target_os = "linux")]
mod memory {
    use std::io::Write;

    use hlc::{Machine, Program};

    use crate::support::{Folder, HLC, feed};

    const HOT: &str = "int s; for i from 1 to 1000000 do s += i od; println(s);";

    /// The permissions of each page of this process that is executable, and that no file backs.
    fn code_mappings() -> Vec<String> {
        let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
        let fields = maps.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
        let pages = |mapping: Vec<&str>| {
            let (start, end) = mapping[0].split_once('-').unwrap();
            let [start, end] = [start, end].map(|it| usize::from_str_radix(it, 16).unwrap());
            vec![mapping[1].to_owned(); (end - start) / rustix::param::page_size()]
        };
        fields.filter(|it| it.len() == 5 && it[1].contains('x')).flat_map(pages).collect()
    }

    struct Onlooker<'a>(&'a mut Vec<String>);

    impl Write for Onlooker<'_> {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            *self.0 = code_mappings();
            Ok(bytes.len())
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }

    fn mappings_while_it_prints(program: &Program, jit: bool) -> Vec<String> {
        let mut seen = Vec::new();
        Machine::new().jit(jit).output(Onlooker(&mut seen)).run(program).unwrap();
        seen
    }

    /// Other tests make code too, so this one runs again in a process of its own.
    #[test]
    fn code_is_made_only_when_hot_is_never_writable_and_is_freed() {
        if std::env::var_os("HLC_TEST_ALONE").is_none() {
            let mut alone = std::process::Command::new(std::env::current_exe().unwrap());
            let ran = feed(alone.env("HLC_TEST_ALONE", "").arg("code_is_made_only_when_hot"), b"");
            return assert!(ran.stdout.contains("1 passed"), "{}", ran.stdout);
        }
        let [hot, cold] =
            [HOT, &HOT.replace("1000000", "1000")].map(|it| hlc::compile(it).unwrap());
        assert_eq!(mappings_while_it_prints(&hot, true), ["r-xp"]);
        assert_eq!(code_mappings(), [""; 0]);
        assert_eq!(mappings_while_it_prints(&hot, false), [""; 0]);
        assert_eq!(mappings_while_it_prints(&cold, true), [""; 0]);
        // Each loop of one function gets code as soon as the first did.
        let many =
            format!("int s; {} println(s);", "for i from 1 to 1000000 do s += i od;".repeat(10));
        assert_eq!(mappings_while_it_prints(&hlc::compile(&many).unwrap(), true).len(), 10);
    }

    #[test]
    fn the_memory_limit_holds_where_native_calls_allocate() {
        let source = "f(n, u) = my(w = Vecrev(u)); if(n, f(n - 1, u) + w[1], 0);
            for(i = 1, 300, f(1000, [1])); f(5000, [1..4096])";
        let peak_in_kib = "import resource, subprocess, sys
subprocess.run(sys.argv[1:])
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";
        let folder = Folder::with("deep.gp", source);
        let arguments = ["-c", peak_in_kib, HLC, "run", "--max-memory", "16M", "deep.gp"];
        let ran =
            feed(folder.command("python3").args(arguments), b"").fails(0, &["limit of 16 MiB"]);
        assert!(ran.stdout.trim().parse::<u32>().unwrap() < 80_000, "{}", ran.stdout);
    }

    /// From Linux 6.3 on, `prctl` 65 makes the system refuse to turn memory executable.
    #[test]
    fn where_the_system_refuses_code_the_interpreter_runs() {
        let refusing = "import ctypes, os, sys
ctypes.CDLL(None).prctl(65, 1, 0, 0, 0)
os.execv(sys.argv[1], sys.argv[1:])";
        let folder = Folder::with("hot.hl", HOT);
        let ran = feed(folder.command("python3").args(["-c", refusing, HLC, "run", "hot.hl"]), b"");
        assert_eq!(ran.printed(), "500000500000\n");
    }
}
