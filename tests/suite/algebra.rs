//! Number theory and algebra under the limits of a run.

use crate::support::hlc;

/// The message has a place only if the run stopped by itself, and was not ended from outside.
#[test]
fn a_timeout_stops_each_of_them() {
    for code in [
        "isprime(2^86243 - 1)",
        "nextprime(10^10000)",
        "primes(10^40, 10^40 + 10^7)",
        "factor(2^1277 - 1)",
        "factor((2^107 - 1)*(2^127 - 1))",
        "powmod(3, 2^(10^8), 1001)",
        "factor(x^9000 + x + 1)",
        "factormod(x^9000 + x + 1, 2^61 - 1)",
        "resultant(x^9000 + x + 1, 2x^8999 + 3)",
        "realroots(x^300 - 2*pow(10^9*x - 1, 2), 5)",
        "det([[i^j for i from 1 to 130] for j from 1 to 130])",
    ] {
        hlc(&["eval", "--timeout", "0.2", code]).fails(1, &["timed out", "<eval>:1:"]);
    }
}

#[test]
fn what_would_not_fit_is_refused() {
    for code in [
        "primes(1, 10^12)",
        "divisors(factorial(100))",
        "factorial(10^30)",
        "binomial(-10^30, 10^30)",
        "factor(x^(10^12) + x + 1)",
        "factormod(x^(10^12) + 1, 7)",
        "resultant(x^(10^12) + 1, 2x + 1)",
        "realroots(x^2 - 2, 10^30)",
        "cyclotomic(10^18 + 3)",
        "det(fill(10^5, fill(10^5, 1)))",
    ] {
        hlc(&["eval", "--max-memory", "32M", code]).fails(1, &["too large", "--max-memory"]);
    }
    hlc(&["eval", "mod(3^(10^20), 7)"]).fails(1, &["`powmod(a, k, m)`"]);
}

#[test]
fn the_compiler_leaves_long_work_for_the_run() {
    assert_eq!(
        hlc(&["eval", "if args() > 0 then println(totient(2^1277 - 1)) fi; 1"]).printed(),
        "1\n"
    );
}
