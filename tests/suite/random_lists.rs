//! Random HL programs on lists must do the same however they are compiled and run.

use proptest::prelude::*;

use crate::random_programs::{Text, assert_all_runs_agree, fill, one_of};
use crate::support::seeded;

/// `u` and `v` hold any items, `n` ints, `t` bools, and `m` rows of ints.
fn index() -> Text {
    one_of(&[
        "1",
        "2",
        "i",
        "j",
        "i",
        "j",
        "3 - i",
        "k*0 + j",
        "(i + 1) - 1",
        "length(n) - 1",
        "mod(n[i], 2) + 1",
        "next_j()",
    ])
}

fn int() -> Text {
    let leaves = &[
        "n[{0}]",
        "m[{0}][{1}]",
        "m[{0}][{1}]",
        "i",
        "7",
        "length(m[{0}])",
        "length(u)",
        "last(n)",
        "4611686018427387904",
    ];
    fill(leaves, [&index(); 3])
        .prop_recursive(2, 6, 2, |inner| {
            fill(
                &[
                    "({0} + {1})",
                    "({0} - {1})",
                    "rem({0}*{1}, 1000)",
                    "min({0}, {1})",
                    "max({0}, 2)",
                ],
                [&inner.boxed(); 3],
            )
        })
        .boxed()
}

fn value() -> Text {
    let templates = &[
        "{0}",
        "{0}",
        "u[{1}]",
        "v[{1}]",
        "t[{1}]",
        "m[{1}]",
        "n",
        "true",
        "x",
        "\"s\"",
        "[{0}, u[{1}]]",
    ];
    fill(templates, [&int(), &index(), &index()])
}

fn block() -> Text {
    let on_ints = &[
        "n[{1}] = {0};",
        "n[{1}] += {0};",
        "m[{1}][{2}] = {0};",
        "m[{1}][{2}] -= {0};",
        "k = {0};",
        "t[{1}] = {0} > 3;",
        "t[{1}] = false;",
        "n = append(n, {0});",
        "n = touched(n, {0});",
        "m[{1}] = append(m[{2}], {0});",
        "m[{1}] = touched(m[{2}], {0});",
        "m[{1}] = n;",
        "n = m[{1}];",
        "m[{1}] = meddling(m[{1}]);",
        "n = meddling(n);",
        "n = slice(append(n, {0}), 2, length(n) + 1);",
        "foreach k in n do n[{1}] = k + 1; print(k) od;",
        "foreach row in m do m[{1}] = reverse(row) od;",
        "m = [[e + 1 foreach e in row] foreach row in m];",
        "j = 3 - j;",
        "println({0});",
    ];
    let on_any = &[
        "u[{1}] = {0};",
        "v[{1}] = {0};",
        "u = append(u, {0});",
        "u = v;",
        "v = touched(u, {0});",
        "u = concat(slice(v, 1, 2), slice(u, 2, 4));",
        "if u[{1}] isa list then u[{1}][{2}] = {0} fi;",
        "println({0}, u == v, find(u, {0}));",
    ];
    // These may well fail, which ends the run.
    let risky =
        &["k = u[{1}];", "if u[{1}] then print(1) fi;", "u[{1}][{2}] += 1;", "println(n[u[{1}]]);"];
    let simple = prop_oneof![
        24 => fill(on_ints, [&int(), &index(), &index()]),
        12 => fill(on_any, [&value(), &index(), &index()]),
        1 => fill(risky, [&value(), &index(), &index()]),
    ];
    let sequence = |statement: Text| {
        prop::collection::vec(statement, 1..6).prop_map(|all| all.join("\n")).boxed()
    };
    let statement = simple.prop_recursive(1, 6, 4, move |inner| {
        let templates = &[
            "if t[{1}] then {0} fi;",
            "if not t[{1}] or n[{2}] < 5 then {0} fi;",
            "foreach once in [1, x] do {0} od;",
        ];
        fill(templates, [&sequence(inner.boxed()), &index(), &index()])
    });
    sequence(statement.boxed())
}

fn program() -> impl Strategy<Value = String> {
    (block(), block(), 0..3usize, any::<bool>()).prop_map(|(inside, outside, locals, untyped)| {
        let parameters = ["list p, list q", "list n, list u", "list m, list t"][locals];
        let arguments = ["n, u", "n, u", "m, t"][locals];
        let text = format!(
            "list u = [1, x, [2, 3]], v = [4, 5], n = [1, 2, 3], t = [true, false], m = [[1, 2], [3, 4]]; int j = 1, k;
            fun touched(list w, e) as list w[2] = e; return w; nuf;
            fun meddling(list w) as list n[1] = m[1][1] + length(m[2]); return reverse(w); nuf;
            fun last(w) return w[length(w)]; nuf;
            fun next_j() as int j = 3 - j; return j; nuf;
            fun f({parameters}) for i from 1 to 2 do {inside} od; println(u, n, t, m); nuf;
            for i from 1 to 2 do {outside} od; f({arguments}); println(u, v, n, t, m, k);"
        );
        if untyped { text.replace("list u", "var u").replace("list m", "var m") } else { text }
    })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn optimised_fused_literal_and_native_runs_agree(text in program()) {
        assert_all_runs_agree(&text);
    }
}
