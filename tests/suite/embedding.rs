//! The library inside another program.

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;

use hlc::{Datum, Limits, Machine};

fn with_memory(bytes: u64) -> Limits {
    let mut limits = Limits::default();
    limits.max_memory = bytes;
    limits
}

/// Output that hands each write to a function.
struct Calling<F>(F);

impl<F: FnMut(&[u8])> Write for Calling<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn output_that_goes_to_another_thread_is_not_the_runs_memory() {
    let program = hlc::compile("a = 10^999; for i from 1 to 4000 do println(a) od").unwrap();
    let (sender, receiver) = mpsc::channel::<Vec<u8>>();
    let reader = std::thread::spawn(move || receiver.iter().map(|it| it.len()).sum::<usize>());
    let output = Calling(move |bytes: &[u8]| sender.send(bytes.to_vec()).unwrap());
    Machine::new().limits(with_memory(1 << 20)).output(output).run(&program).unwrap();
    assert_eq!(reader.join().unwrap(), 4000 * 1001);
}

#[test]
fn a_value_is_formatted_whatever_the_limits_of_the_run() {
    let (program, limits) = (hlc::compile("n = 100000; 10^n > 0").unwrap(), Limits::default());
    let mut longest = 0;
    let ended = Machine::new().limits(limits.clone()).trace(&program, |step| {
        for value in step.stack().filter(|value| value.as_i64().is_none()) {
            limits.interrupt.raise();
            longest = format!("{value:#}").len();
        }
        Ok(())
    });
    assert_eq!((longest, ended.unwrap_err().kind), (100_001, hlc::FaultKind::Interrupted));
}

#[test]
fn a_runs_limits_end_with_it_even_if_the_host_panics() {
    let program = hlc::compile("print(1)").unwrap();
    let output = Calling(|_: &[u8]| panic!("on purpose"));
    let mut machine = Machine::new().limits(with_memory(10_000)).output(output);
    assert!(catch_unwind(AssertUnwindSafe(|| machine.run(&program))).is_err());
    let digits = "9".repeat(100_000);
    assert!(format!("{:#}", Datum::from_digits(&digits).unwrap()) == digits);
}

#[test]
fn a_global_is_found_by_name_and_taken_apart() {
    let program = hlc::compile(r#"int n; answer = [-10^20, 3x^2 - x^-1, "é"];"#).unwrap();
    let mut machine = Machine::new();
    machine.run(&program).unwrap();
    let answer = machine.global(program.find_global("answer").unwrap()).unwrap();
    let [int, polyn, text] = &answer.items().unwrap().collect::<Vec<_>>()[..] else {
        panic!("{answer}")
    };
    assert_eq!(
        (int.digits().unwrap(), text.as_str()),
        (format!("-1{}", "0".repeat(20)), Some("é"))
    );
    assert!(polyn.terms().unwrap().map(|(n, c)| (n, c.as_i64().unwrap())).eq([(-1, -1), (2, 3)]));
    assert!(
        program.find_global("other").is_none() && int.items().is_none() && text.digits().is_none()
    );
}
