//! Random HL programs must do the same however they are compiled and run, and values must read back.

use hlc::{CallSite, Compiler, Language, Machine, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::seeded;

pub type Text = BoxedStrategy<String>;

pub fn one_of(options: &'static [&'static str]) -> Text {
    select(options).prop_map(String::from).boxed()
}

/// One of the templates, with `{0}`, `{1}` and `{2}` filled in.
pub fn fill(templates: &'static [&'static str], parts: [&Text; 3]) -> Text {
    let filled = |(template, parts): (&str, [String; 3])| {
        template.replace("{0}", &parts[0]).replace("{1}", &parts[1]).replace("{2}", &parts[2])
    };
    (select(templates), parts.map(Text::clone)).prop_map(filled).boxed()
}

/// Constants at which the fast handlers change course.
pub const CONSTANTS: &[&str] = &[
    "1",
    "2",
    "3",
    "7",
    "8",
    "10",
    "(-1)",
    "(-3)",
    "(-4)",
    "2147483648",
    "3037000500",
    "1000000007",
    "4611686018427387904",
    "9223372036854775807",
    "(-9223372036854775807)",
    "(-9223372036854775808)",
    "9223372036854775808",
    "(2^130 + 5)",
];

fn int(depth: u32) -> Text {
    let leaf = prop_oneof![2 => one_of(&["a", "b", "c", "g"]), 1 => one_of(CONSTANTS)].boxed();
    leaf.prop_recursive(depth, 16, 2, |inner| {
        let divisor = prop_oneof![one_of(CONSTANTS), one_of(&["d"])].boxed();
        let templates = &[
            "({0} + {1})",
            "({0} - {1})",
            "({0}*{1})",
            "({0} + {1})",
            "({0} - {1})",
            "({0}/{2})",
            "rem({0}, {2})",
            "mod({0}, {2})",
            "rem({0}*{1}, {2})",
            "mod({0}*{1}, {2})",
            "(-{0})",
            "abs({0})",
            "gcd({0}, {1})",
            "{0}^2",
            "2^mod({0}, 70)",
            "bump({0})",
            "({2}/(abs({0}) + 1))",
            "rem({2}, abs({0}) + 1)",
            "mod({2}, abs({0}) + 1)",
            "mod(p[2], {2})",
            "same({0})",
        ];
        fill(templates, [&inner, &inner, &divisor])
    })
    .boxed()
}

fn polyn() -> Text {
    let leaf = one_of(&["p", "q", "p", "q", "x", "(x + 1)", "(2x^3 - x^-1)"]);
    leaf.prop_recursive(2, 8, 2, |inner| {
        let templates = &[
            "({0} + {1})",
            "({0} - {1})",
            "({0} + {2}*{1})",
            "({2}*{1} - {0})",
            "({0} - x*{1})",
            "({0}*{1} + {2})",
            "({2} - {0})",
            "trunc({0}*{1}, 4)",
            "({0} + {2}*x^2)",
            "deriv({0})",
            "(-{0})",
            "grow({0})",
            "({0}/3x)",
        ];
        fill(templates, [&inner, &inner, &int(1)])
    })
    .boxed()
}

fn condition() -> Text {
    let comparison = fill(
        &[
            "{0} < {1}",
            "{0} <= {1}",
            "{0} > {1}",
            "{0} >= {1}",
            "{0} == {1}",
            "{0} <> {1}",
            "{2} < q",
            "t",
            "true",
        ],
        [&int(1), &int(1), &polyn()],
    );
    comparison
        .prop_recursive(2, 6, 2, |inner| {
            fill(&["({0} and {1})", "({0} or {1})", "not {0}"], [&inner, &inner, &inner])
        })
        .boxed()
}

fn block() -> Text {
    let sequence = |statement: Text| {
        prop::collection::vec(statement, 1..5).prop_map(|all| all.join("\n")).boxed()
    };
    let simple = fill(
        &[
            "a = {0};",
            "b = {0};",
            "c = a; a = b; b = c;",
            "g = g + {0};",
            "println({0});",
            "println({0}, {2});",
            "t = {2};",
            "p = {1};",
            "q = {1};",
            "p = p + {1};",
            "println({1});",
            "d = mod({0}, 9) - 1;",
        ],
        [&int(3), &polyn(), &condition()],
    );
    let statement = simple.prop_recursive(2, 12, 4, move |inner| {
        let templates = &[
            "if {2} then {0} else {1} fi;",
            "if {2} then {0} fi;",
            "if true then int i; for i from 1 to 3 do tame(); {0} a = a + i; od; fi;",
            "if true then var i; for i from 9223372036854775806 to 9223372036854775808 do tame(); {0} if {2} then stop fi; od; fi;",
            "if true then bool i; for i from 2 to -2 by -3 do tame(); {0} od; fi;",
            "if true then int n = 0; while n < 2 do tame(); {0} n = n + 1; od; fi;",
            "if true then polyn term; foreach term in x + 2 do tame(); {0} if {2} then stop term fi; od; fi;",
        ];
        let body = sequence(inner.boxed());
        fill(templates, [&body, &body, &condition()])
    });
    // Keeping the values small keeps the test quick.
    sequence(statement.prop_map(|statement| statement + " tame();").boxed())
        .prop_map(|text| text.replace("tame();", "a = rem(a, 2^200); b = rem(b, 2^200); g = rem(g, 2^200); p = mod(trunc(p*x^2, 8), 2^70)/x^2; q = mod(trunc(q, 5), 999);"))
        .boxed()
}

fn program() -> impl Strategy<Value = String> {
    (block(), block(), any::<bool>()).prop_map(|(inside, outside, untyped)| {
        let text = format!(
            "int a = 5, b = -7, c = 9223372036854775807, d = 3, g; polyn p = x + 1, q = 2x^2 - 3; bool t;
            fun bump(int n) as int g = g + 1; return n - 1; nuf;
            fun same(n) return n; nuf;
            fun grow(polyn r) as polyn q = q + 1; r = r + x; return r; nuf;
            fun f(int a, polyn p) as int int b = 2; {inside} println(p); return a + b; nuf;
            {outside} println(f(b, q)); println(a, b, c, g, t, p, q);"
        );
        let variable = |line: &str| line.replace("int a", "var a").replace("polyn p", "var p").replace("int b", "var b");
        if untyped { variable(&text) } else { text }
    })
}

#[derive(Clone, Copy)]
pub enum Tier {
    /// Each instruction by itself, with no fusing, no moving and no fast handler.
    Trace,
    Interpreter,
    Native,
}

/// What it prints, and the message of its error with the line of each call.
pub type Outcome = (String, Option<(String, Vec<u32>)>);

pub fn outcome_in(language: Language, text: &str, optimize: bool, tier: Tier) -> Outcome {
    let program =
        Compiler::new(language).optimize(optimize).compile(&Source::new("random", text)).unwrap();
    let mut output = Vec::new();
    let mut machine = Machine::new().jit(false).output(&mut output);
    let ended = match tier {
        Tier::Trace => machine.trace(&program, |_| Ok(())),
        Tier::Interpreter => machine.run(&program),
        Tier::Native => {
            machine = machine.jit_at_once();
            machine.run(&program)
        }
    };
    drop(machine);
    let lines =
        |calls: &[CallSite]| calls.iter().map(|call| call.source.as_ref().unwrap().1).collect();
    (
        String::from_utf8(output).unwrap(),
        ended.err().map(|error| (error.message, lines(&error.backtrace))),
    )
}

pub fn outcome(text: &str, optimize: bool, tier: Tier) -> Outcome {
    outcome_in(Language::Hl, text, optimize, tier)
}

#[track_caller]
pub fn assert_all_runs_agree(text: &str) {
    let plain = outcome(text, false, Tier::Trace);
    assert_eq!(outcome(text, false, Tier::Interpreter), plain);
    assert_eq!(outcome(text, true, Tier::Interpreter), plain);
    assert_eq!(outcome(text, true, Tier::Native), plain);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn optimised_fused_literal_and_native_runs_agree(text in program()) {
        assert_all_runs_agree(&text);
    }

    #[test]
    fn division_by_a_constant(divisor in (1..=i64::MAX, 0..63u32).prop_map(|(n, shift)| (n >> shift).max(1)), multiple: i64, offset in -1i64..=1) {
        let dividends = [(multiple / divisor * divisor).saturating_add(offset), multiple, i64::MIN, i64::MAX];
        let calls: String = dividends.iter().map(|n| format!("f({n});")).collect();
        let text = format!("fun f(int n) println(n/{divisor}, \" \", rem(n, {divisor}), \" \", mod(n, {divisor})) nuf; {calls}");
        let expected = dividends.map(|n| format!("{} {} {}\n", n / divisor, n % divisor, n.rem_euclid(divisor)));
        for tier in [Tier::Interpreter, Tier::Native] {
            prop_assert_eq!(outcome(&text, true, tier).0, expected.concat());
        }
    }

    #[test]
    fn a_printed_polyn_reads_back(terms in prop::collection::vec((select(CONSTANTS), prop_oneof![-3i64..3, any::<i64>(), Just(i64::MIN)]), 0..6)) {
        let sum: String = terms.iter().map(|(coefficient, exponent)| format!(" + {coefficient}*x^({exponent})")).collect();
        let printed = outcome(&format!("0{sum}"), false, Tier::Interpreter).0;
        let program = hlc::compile(&format!("p = 0{sum}; p == {printed}; p == read();")).unwrap();
        let mut output = Vec::new();
        Machine::new().input(printed.as_bytes()).output(&mut output).run(&program).unwrap();
        prop_assert_eq!(output, b"true\ntrue\n");
    }
}
