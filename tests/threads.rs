//! A process of its own, so that its threads can be counted.

#![cfg(target_os = "linux")]

use std::time::Duration;

use hlc::{FaultKind, Limits, Machine};

#[test]
fn a_timeout_leaves_no_work_running() {
    let threads = || std::fs::read_dir("/proc/self/task").unwrap().count();
    let mut limits = Limits::default();
    (limits.timeout, limits.threads) = (Some(Duration::from_millis(50)), Some(4));
    let before = threads();
    for code in
        ["7^(10^9)", "a = 2^(10^8); gcd(a + 3^40, (a - 1)/3 + 2^(10^7))", "pow(x + 3, 50000)"]
    {
        let ended = Machine::new().limits(limits.clone()).run(&hlc::compile(code).unwrap());
        assert_eq!(ended.unwrap_err().kind, FaultKind::Timeout, "{code}");
        // A thread that has been joined takes a moment to leave the list.
        std::thread::sleep(Duration::from_millis(100));
        assert_eq!(threads(), before, "{code}");
    }
}
