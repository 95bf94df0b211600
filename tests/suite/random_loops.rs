//! Random loops that turn often enough for native code to speculate on their values, and then fail its guards.

use hlc::Language;
use hlc_math::budget::meter::bytes_in_use;
use proptest::prelude::*;

use crate::random_programs::{CONSTANTS, Text, Tier, fill, one_of, outcome_in};
use crate::support::seeded;

/// Words at which the bounds that native code assumes change.
const EDGES: &[&str] =
    &["0", "127", "(-128)", "1073741800", "1073741823", "(-1073741823)", "4294967295"];

fn int(operations: &'static [&'static str]) -> Text {
    let variables =
        &["a", "b", "c", "i", "j", "v[j]", "m[i][j]", "m[j][i]", "m[i + 1][j]", "length(m[i])"];
    let leaf =
        prop_oneof![6 => one_of(variables), 1 => one_of(EDGES), 1 => one_of(&CONSTANTS[..16])];
    leaf.prop_recursive(3, 8, 2, move |inner| {
        let divisor =
            prop_oneof![2 => one_of(&CONSTANTS[..13]), 1 => one_of(&["i", "j", "d"])].boxed();
        fill(operations, [&inner, &inner, &divisor])
    })
    .boxed()
}

/// `{0}` and `{1}` stand for ints in the `statements`, and `{0}` for a body in the `loops`.
fn nest(
    operations: &'static [&'static str],
    statements: &'static [&'static str],
    loops: &'static [&'static str],
) -> Text {
    let statement = fill(statements, [&int(operations); 3]);
    let body = prop::collection::vec(statement, 1..4).prop_map(|all| all.join("\n")).boxed();
    fill(loops, [&body; 3])
}

fn hl() -> impl Strategy<Value = String> {
    let operations = &[
        "({0} + {1})",
        "({0} - {1})",
        "({0}*{1})",
        "({0}/{2})",
        "rem({0}, {2})",
        "mod({0}, {2})",
        "mod({0}*{1}, {2})",
        "(-{0})",
        "abs({0})",
        "min({0}, {1})",
        "max({0}, {1})",
        "gcd({0}, {1})",
        "({0})^2",
        "twice({0})",
        "at(m[i], j)",
    ];
    let statements = &[
        "a = rem({0}, 2^65);",
        "a = rem({0}, 1000);",
        "b += rem({0}, 2^61);",
        "c = a; a = b; b = c;",
        "c += 1;",
        "if {0} < {1} then c -= 7 fi;",
        "if {0} == {1} then stop fi;",
        "if c > 25 and j == 2 then d -= 1 fi;",
        "v[j] = rem({0}, 2^64);",
        "m[i][j] = rem({0}, 2^64);",
        "m[j][i] += 1;",
        "if j == t then w = m[i] fi;",
        "if t == 5 then m[j] = v fi;",
        "w = v; v[j] += 1; c += w[j];",
        "w = m[j]; m[j][1] = i; c += w[1];",
        "if length(v) < 30 then v = append(v, j) fi;",
        "v = with(v, j, c);",
        "bump();",
        "c = fib(j) - c;",
        "foreach e in m[i] do a = rem(a + e, 2^63) od;",
        "foreach r in m do m[j][i] = t; c += r[i] od;",
        "if t == 4 then v = slice(append(v, 1), 2, 99) fi;",
        "print({0}, \" \");",
    ];
    let loops = &[
        "for i from 1 to 3 do for j from 1 to 4 do {0} od od;",
        "for i from 3 to 1 by -1 do {1} for j from 4 to i by -1 do {0} od od;",
        "for i from 1 to 3 do for j from 1 to 4 by i do {0} od; j = 2; {1} od;",
        "for i from 1 to 3 do j = 0; while j < 4 do j += 1; {0} od od;",
        "foreach j in [1, 2, 3, 4] do i = 1 + rem(t, 3); {0} od;",
    ];
    (nest(operations, statements, loops), one_of(EDGES), any::<bool>()).prop_map(
        |(nest, start, is_in_function)| {
            let variables =
                format!("int a = {start}, b = 1, i = 1, j = 1, d = 3; list v = [5, 6, 7, 8], w;");
            let work = format!("for t from 1 to 9 do {nest} od; println(a, b, c, v, w, m);");
            let (outside, rest) = match is_in_function {
                true => (String::new(), format!("fun main() {variables} {work} nuf; main();")),
                false => (variables, work),
            };
            format!(
                "int c; list m = [[r*s for s from 1 to 4] for r from 1 to 4]; {outside}
            fun twice(int n) as int return n + n; nuf;
            fun at(list row, int k) return row[k]; nuf;
            fun with(list row, int k, e) as list row[k] = e; return row; nuf;
            fun bump() c += 1; m[1][2] = c; nuf;
            fun fib(int n) as int if n < 2 then return n fi; return fib(n - 1) + fib(n - 2); nuf;
            {rest}"
            )
        },
    )
}

fn gp() -> impl Strategy<Value = String> {
    let operations = &[
        "({0} + {1})",
        "({0} - {1})",
        "({0}*{1})",
        "({0}\\{2})",
        "({0}%{2})",
        "floor({0}/{2})",
        "({0}*{1}%{2})",
        "bitand({0}, {1})",
        "bitor({0}, {1})",
        "bitxor({0}, {1})",
        "({0} << j*t*2)",
        "({0} >> j*t*2)",
        "({0} >> 1)",
        "bittest({0}, 20*j)",
        "({0} < {1})",
        "(!{0})",
        "hammingweight({0})",
        "lift(Mod({0}, 7)^j)",
        "sign({0})",
        "f({0})",
    ];
    let statements = &[
        "a = {0}%2^65;",
        "a = {0}%1000;",
        "b += {0}%2^61;",
        "c++;",
        "if({0} < {1}, next);",
        "if({0} == {1}, break);",
        "v[j] = {0}%2^64;",
        "m[i][j] = {0}%2^64;",
        "w = v; v[j]++; c += w[j];",
        "c += apply(e -> e + j, v)[i]%9;",
        "w = {0}/j;",
        "if(t == 6, f = e -> e - 1);",
        "print1({0}, \" \");",
    ];
    let loops = &[
        "for(i = 1, 3, for(j = 1, 4, {0}))",
        "for(i = 1, 3, forstep(j = 4, 1, -i, {0}))",
        "for(i = 1, 3, my(j = 0); while(j++ <= 4, {0}))",
    ];
    (nest(operations, statements, loops), one_of(EDGES)).prop_map(|(nest, start)| {
        format!(
            "a = {start}; b = 1; c = 0; d = -3; w = 0; v = [5, 6, 7, 8]; m = vector(4, r, vector(4, s, r*s)); f = e -> 2*e;
            {{for(t = 1, 9, {nest})}}
            print([a, b, c, v, w, m])"
        )
    })
}

/// A value that native code fails to release would change no output, so the memory that is left is compared too.
#[track_caller]
fn assert_tiers_agree(language: Language, text: &str) {
    let run = |tier| {
        let before = bytes_in_use();
        (outcome_in(language, text, true, tier), bytes_in_use() - before)
    };
    // This first run fills the arithmetic's caches.
    run(Tier::Interpreter);
    assert_eq!(run(Tier::Native), run(Tier::Interpreter));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn in_hl(text in hl()) {
        assert_tiers_agree(Language::Hl, &text);
    }

    #[test]
    fn in_gp(text in gp()) {
        assert_tiers_agree(Language::Gp, &text);
    }
}
