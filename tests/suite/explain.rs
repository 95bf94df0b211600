//! `hlc explain`

use crate::support::hlc;

/// The steps of the evaluation, of which the first is the parenthesised form.
pub fn steps(language: &str, expression: &str) -> Vec<String> {
    let text = hlc(&["explain", "--quiet", "--lang", language, expression]).printed();
    text.rsplit("evaluation:\n").next().unwrap().lines().map(|line| line[2..].into()).collect()
}

#[test]
fn one_reduction_at_a_time() {
    assert_eq!(steps("hl", "2^3^2"), ["(2^3)^2", "8^2", "64"]);
    assert_eq!(
        steps("hl", "-2^2 + ((6x/2x))"),
        ["(-(2^2)) + ((6x)/(2x))", "(-4) + ((6x)/(2x))", "(-4) + 3", "-1"]
    );
    assert_eq!(
        steps("hl", "(x*x + 1)[1 + 1]"),
        ["((x*x) + 1)[1 + 1]", "((x^2) + 1)[1 + 1]", "(x^2 + 1)[1 + 1]", "(x^2 + 1)[2]", "5"]
    );
    assert_eq!(
        steps("hl", "a = 4; gcd(a + 2, a)"),
        ["gcd(a + 2, a)", "gcd(4 + 2, a)", "gcd(6, a)", "gcd(6, 4)", "2"]
    );
    assert_eq!(
        steps("hl", "1 < 2 or 1/0 == 1"),
        ["(1 < 2) or ((1/0) == 1)", "true or ((1/0) == 1)", "true"]
    );
}

#[test]
fn an_error_comes_after_the_steps_that_led_to_it() {
    assert!(
        hlc(&["explain", "1/(2 - 2)"]).fails(1, &["division by zero"]).stdout.ends_with("= 1/0\n")
    );
    hlc(&["explain", "1 +"]).fails(3, &["expected an expression"]);
    hlc(&["explain", ""]).fails(2, &["no expression"]);
}

#[test]
fn the_limit_on_parts() {
    let sum = "1+".repeat(499);
    assert_eq!(steps("hl", &format!("{sum}-1")).last().unwrap(), "498");
    hlc(&["explain", &format!("{sum}1+1")]).fails(2, &["1000"]);
}

#[test]
fn a_term_is_taken_apart_unless_it_is_plain() {
    assert_eq!(steps("hl", "3x^2^3"), ["3*((x^2)^3)", "3*(x^6)", "3x^6"]);
    assert_eq!(steps("hl", "3x^(1+1)"), ["3*(x^(1+1))", "3*(x^2)", "3x^2"]);
    assert_eq!(steps("hl", "3x^-2 + 0"), ["(3x^-2) + 0", "3x^-2"]);
}

#[test]
fn no_step_is_false() {
    assert_eq!(steps("gp", "sum(k=1,1+2,k^2)"), ["sum(k=1,1+2,k^2)", "sum(k=1,3,k^2)", "14"]);
    assert_eq!(steps("gp", "(x->x^2)(3)")[0], "(x->x^2)(3)");
    for (expression, results) in [
        ("-(6,3)", "6 -3"),
        ("1 + 10 // 3", "1 4"),
        ("(nonop - <> sqrt)(8,4)", "2.0"),
        ("tl([1 2])", "[2]"),
    ] {
        assert_eq!(steps("pop11", expression).last().unwrap(), results);
    }
}

#[test]
fn lists_and_their_items() {
    let text = crate::support::hlc(&["explain", "[1 + 1, x][2][3]"]).printed();
    assert!(
        text.contains("[…] : list") && text.ends_with("= ([2, x][2])[3]\n= x[3]\n= 3\n"),
        "{text}"
    );
}
