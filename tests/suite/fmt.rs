//! `hlc fmt`

use std::fs;

use hlc::{Compiler, Language, Source};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::scripts::cases_in;
use crate::support::{Folder, files_in, hlc, hlc_fed, seeded};

#[track_caller]
fn lays_out(source: &str, wanted: &str) {
    for text in [source, wanted] {
        assert_eq!(hlc_fed(&["fmt", "--quiet", "-"], text).printed(), wanted);
    }
}

#[test]
fn blocks_and_spaces() {
    lays_out(
        "\n\nINT a=1,b;;fun f(int n,list v)as int\n\nif n>0 then return-n * 2 elif not(n<0)then \
         return(3 X ^ 2) [n] else fi\n\n\n;\n\n\nreturn v [1]^ -2\n\nnuf;x² ³- -a;println ( )",
        "int a = 1, b;\nfun f(int n, list v) as int\n    if n > 0 then\n        return -n*2;\n    \
         elif not (n < 0) then\n        return (3x^2)[n];\n    else\n    fi;\n\n    return v[1]^-2;\n\
         nuf;\nx² ³ - -a;\nprintln();\n",
    );
    lays_out("", "");
}

#[test]
fn comments_stay_where_they_were() {
    lays_out(
        "#!/usr/bin/env hlc\n\n// a  \na=1/* b */+2 // c\n;if a>1 then//d\n/* e\n  f */\n\n// g\nfi;\
         v=[1//h\n,2\n// i\n]\n// j",
        "#!/usr/bin/env hlc\n\n// a\na = 1 /* b */ + 2; // c\nif a > 1 then //d\n    /* e\n  f */\n\n    \
         // g\nfi;\nv = [\n    1, //h\n    2\n    // i\n];\n// j\n",
    );
}

#[test]
fn long_lines_are_cut_at_their_loosest_operators() {
    let n = "1234567890".repeat(3);
    lays_out(
        &format!("p={n}x^3+{n}*x^2-{n}x+{n};println({n},[{n},{n}],{n});m=[[1,0],[0,1],]"),
        &format!(
            "p = {n}x^3 + {n}*x^2\n    - {n}x + {n};\nprintln(\n    {n},\n    [{n}, {n}], {n}\n);\n\
             m = [\n    [1, 0],\n    [0, 1],\n];\n"
        ),
    );
    lays_out(
        &format!("while {n}<{n} and {n}>{n} or true do stop od"),
        &format!("while {n} < {n}\n        and {n} > {n}\n        or true do\n    stop;\nod;\n"),
    );
}

#[test]
fn a_layout_that_is_warned_of_is_not_hidden() {
    lays_out("n=5\nx^2+1;n=5\n-n;17//5", "n = 5\nx^2 + 1;\nn = 5\n-n;\n17 //5\n");
    lays_out("p = x^3 +\nx^2\n-5x", "p = x^3 + x^2 - 5x;\n");
}

#[test]
fn files_are_rewritten_checked_or_left_alone() {
    let folder = Folder::with("untidy.hl", "a=1");
    for (name, text) in [("tidy.hl", "a = 1;\n"), ("faulty.hl", "a=b"), ("a.gp", "a=1")] {
        folder.write(name, text);
    }
    let checked = folder.hlc(&["fmt", "--check", "tidy.hl", "untidy.hl"]);
    assert_eq!((checked.status, &*checked.stdout), (1, "untidy.hl\n"));
    assert_eq!(folder.read("untidy.hl"), b"a=1");

    let modified = || fs::metadata(folder.path("tidy.hl")).unwrap().modified().unwrap();
    let before = modified();
    let ran = folder.hlc(&["fmt", "faulty.hl", "a.gp", "missing.hl", "untidy.hl", "tidy.hl"]);
    ran.fails(3, &["`b` is not declared", "only HL", "cannot read `missing.hl`"]);
    let after = ["faulty.hl", "a.gp", "untidy.hl"].map(|name| folder.read(name));
    assert_eq!(after, [&b"a=b"[..], b"a=1", b"a = 1;\n"]);
    assert_eq!(modified(), before);
    assert_eq!(hlc_fed(&["fmt", "-"], "a = (").fails(3, &[]).stdout, "");
}

#[test]
fn line_ends_and_the_encoding_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        // This is no UTF-8, and it ends in what Windows-1252 takes for a space.
        |text| [text.trim_end().as_bytes(), b"\x81\xb9\xa0\r\n"].concat(),
    ];
    for encode in encodings {
        let folder = Folder::with("a.hl", encode("a=1;\r\nb=2 // é\r\n"));
        folder.hlc(&["fmt", "a.hl"]).printed();
        assert_eq!(folder.read("a.hl"), encode("a = 1;\r\nb = 2; // é\r\n"));
    }
}

#[test]
fn the_deepest_source_is_laid_out() {
    let depth = 4000;
    let brackets = format!("a = {}1{};", "[1,".repeat(depth), ",]".repeat(depth));
    let source =
        format!("a = 0; {}{brackets}{}", "if true then ".repeat(depth), " fi".repeat(depth));
    for source in [brackets, source] {
        let once = hlc_fed(&["fmt", "-"], source).printed();
        assert!(once.len() < 1 << 20 && hlc_fed(&["fmt", "-"], &once).printed() == once);
    }
}

#[test]
fn the_examples_are_laid_out_and_have_no_warnings() {
    let mut files = ["examples", "examples/lib"].map(files_in).concat();
    files.retain(|file| Language::from_path(file) == Some(Language::Hl));
    let names: Vec<_> = files.iter().map(|file| file.to_str().unwrap()).collect();
    assert_eq!(hlc(&[&["fmt", "--check"], &names[..]].concat()).printed(), "");
}

/// The bytecode without its line table, if the source compiles.
fn bytecode(source: &str) -> Option<Vec<u8>> {
    let mut program =
        Compiler::new(Language::Hl).optimize(false).compile(&Source::new("", source)).ok()?;
    program.strip();
    Some(program.to_bytes())
}

/// Every script, with its spaces turned at random into line ends and numbered comments.
#[test]
fn any_layout_keeps_its_bytecode_and_its_comments_and_settles_at_once() {
    const GAPS: [&str; 9] = [
        "\n",
        "\n\n\n",
        "\t",
        " /* § */ ",
        " // §\n",
        "\n// §\n",
        "\n\n/* §\n */",
        "/* § */\n",
        " ;",
    ];
    let (mut runner, folder) = (TestRunner::new(seeded(1)), Folder::new());
    let mut sources = Vec::new();
    for (_, case) in cases_in("hl") {
        for rarity in [2, 12, 60] {
            let gaps = prop::collection::vec(0..rarity * GAPS.len(), case.source.len());
            let mut gaps = gaps.new_tree(&mut runner).unwrap().current().into_iter().enumerate();
            let mut vary = |piece: &str| {
                let (number, gap) = gaps.next().unwrap();
                let gap = GAPS.get(gap).filter(|_| !piece.ends_with(['\n', '"']));
                format!("{piece}{}", gap.unwrap_or(&"").replace('§', &format!("§{number}§")))
            };
            let vary_line = |line: &str| match line.contains("//") || line.contains('"') {
                true => line.to_owned(),
                false => {
                    line.split_inclusive([' ', '(', '[', ')', ']', '^']).map(&mut vary).collect()
                }
            };
            let source: String = case.source.split_inclusive('\n').map(vary_line).collect();
            sources.extend(
                bytecode(&source).map(|code| (format!("{}.hl", sources.len()), source, code)),
            );
        }
    }
    assert!(sources.len() > 300, "{}", sources.len());
    sources.iter().for_each(|(name, source, _)| folder.write(name, source));
    let names: Vec<_> = sources.iter().map(|each| &*each.0).collect();
    folder.hlc(&[&["fmt", "--quiet"], &names[..]].concat()).printed();
    let unsettled = folder.hlc(&[&["fmt", "--quiet", "--check"], &names[..]].concat()).stdout;
    for (name, source, code) in &sources {
        let laid_out = String::from_utf8(folder.read(name)).unwrap();
        let [before, after] = [source, &laid_out].map(|text| text.split('§').skip(1).step_by(2));
        let is_kept = bytecode(&laid_out).as_ref() == Some(code) && before.eq(after);
        assert!(
            is_kept && !unsettled.lines().any(|line| line == name),
            "{source}\n-----\n{laid_out}"
        );
    }
}
