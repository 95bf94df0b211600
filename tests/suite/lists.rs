//! Lists at size: what is not copied, and the limits.

use crate::support::{hlc, hlc_fed};

/// `big()` is a list of 8 MB, and the limit leaves no room for a second.
#[test]
fn a_list_with_one_owner_is_never_copied() {
    let functions = "fun big() return fill(10^6, 1000) nuf;
        fun touched(list t, n) as list t[1] = n; return t nuf;
        fun size(t) return length(t) nuf;";
    for statement in [
        "v[1] = 5; v[2] += v[3]",
        "v = touched(v, 1)",
        "v = touched(v, length(v) + v[2])",
        "v = touched(v, size(v))",
        "v = append(slice(v, 1, length(v) - 1), size([]))",
        "v = concat([7], slice(v, 2, length(v)))",
        "v = sort(reverse(v))",
        "v = [v, 0]; v[1][2] *= 3; v[1] = touched(v[1], 1); v[1] = reverse(v[1]); v = v[1]",
        "v = [[[v]]]; v[1][1][1][2] += 1; v = v[1][1][1]",
        "var pair = [v, 1]; v = pair[1]; int n = pair[2]; v[n] = 1",
        "list w = v; if i == 0 then println(w) fi; v[1] = 1",
        "list w = v; for j from 1 to 2 do int k = w[j] od; v = touched(v, 1)",
        "v = [v]; list unread = v[1]; v[1][1] = 1; v = v[1]",
        "v = [v]; v[1] = append(slice(v[1], 2, 10^6), i); v = v[1]",
        "v = [v]; v[1] = touched(touched(v[1], i), 2); v = v[1]",
    ] {
        for declared in ["list", "var"] {
            let body = format!("for i from 1 to 2 do {statement} od");
            for program in [
                format!("{declared} v = big(); {body}; length(v)"),
                format!("{declared} v = big(); fun f() {body} nuf; f(); length(v)"),
                format!("fun f({declared} v) {body}; return length(v) nuf; f(big())"),
            ] {
                let ran = hlc(&["eval", "--max-memory", "12M", &format!("{functions} {program}")]);
                assert_eq!((&*ran.stdout, &*ran.stderr), ("1000000\n", ""), "{program}");
            }
        }
    }
    let shared = format!("{functions} v = big(); w = v; v[1] = 1; w");
    hlc(&["eval", "--max-memory", "12M", &shared]).fails(1, &["memory limit"]);
}

#[test]
fn nor_where_another_function_reads_it_meanwhile() {
    let program = "list v = fill(10^6, 1000); fun first() return v[1] nuf;
        fun touched(list t, n) as list t[1] = n + 1; return t nuf;
        v = touched(v, first()); v = append(v, first()); v[10^6 + 1]";
    assert_eq!(hlc(&["eval", "--max-memory", "12M", program]).printed(), "1001\n");
}

#[test]
fn what_will_be_read_again_is_kept() {
    let start = "list m = [fill(1000, 7), [0]]; int i = 1;
        fun touched(list t) as list t[1] = 1; return t nuf;
        fun peek(list t) as list t[2] = m[1][1]; return t nuf;
        fun moved(list t) as list t[1] = 1; i = 2; return t nuf;";
    for (code, expected) in [
        ("m[1] = concat(touched(m[1]), m[1]); println(m[1][1001])", "7"),
        ("m[1] = peek(touched(m[1])); println(m[1][2])", "7"),
        ("list t = moved(m[1]); m[i] = t; println(m[1][1])", "7"),
        ("list t = touched(m[1]); m[1] = m; println(m[1][1][1], t[1])", "71"),
        ("list t = m[1]; m[1][1] = 2; if i == 1 then println(t[1]) fi", "7"),
    ] {
        for program in [format!("{start} {code}"), format!("{start} fun f() {code} nuf; f()")] {
            assert_eq!(hlc(&["eval", &program]).printed().trim(), expected, "{program}");
        }
    }
}

#[test]
fn a_list_that_would_not_fit_is_refused() {
    for code in [
        "fill(10^12, 0)",
        "fill(10^30, [])",
        "coeffs(x^(10^12))",
        "digits(2^(10^8), 2)",
        "[i for i from 1 to 10^12]",
        "v = [1]; while true do v = concat(v, v) od",
        r#"s = "ab"; while true do s = str(s, s) od"#,
        "v = fill(10^7, true); v[1] = 1",
    ] {
        hlc(&["eval", "--max-memory", "32M", code]).fails(1, &["--max-memory"]);
    }
}

#[test]
fn nesting_has_a_limit() {
    let nested =
        |depth: usize| format!("v = []; w = []; for i from 2 to {depth} do v = [v]; w = [w] od;");
    let uses = "v == w and v <= w and parse(str(v)) == w";
    assert_eq!(hlc(&["eval", &(nested(500) + uses)]).printed(), "true\n");
    for too_deep in [nested(501), nested(500) + "v[1] = w", nested(499) + "v[1][1] = w"] {
        hlc(&["eval", &too_deep]).fails(1, &["the limit is 500"]);
    }
    assert_eq!(hlc(&["eval", &(nested(500) + "v[1] = 0; [[v]]")]).printed(), "[[[0]]]\n");
    hlc_fed(&["eval", "read()"], "(".repeat(100_000)).fails(1, &["nested too deep"]);
}

#[test]
fn a_timeout_ends_a_walk_over_lists_that_share_their_parts() {
    for walk in ["v == w", "v < w", "length(str(v))"] {
        let code =
            format!("v = [x]; w = [x]; for i from 1 to 99 do v = [v, v]; w = [w, w] od; {walk}");
        hlc(&["eval", "--timeout", "0.2", &code]).fails(1, &["timed out"]);
    }
}

#[test]
fn a_row_that_reads_as_a_sum_gets_one_warning() {
    let ran = hlc_fed(&["eval", "[read(), read(), read()]"], "1 - 2\n1 -2\n3 -4\n")
        .fails(0, &["warning: line 2 "]);
    assert_eq!((&*ran.stdout, ran.stderr.lines().count()), ("[-1, -1, -1]\n", 1));
}
