//! HL programs of several files.

use hlc::{Compiler, Language, Source};

use crate::support::{Folder, Ran};

fn folder_of(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    files.iter().for_each(|(name, text)| folder.write(name, text));
    folder
}

fn run(files: &[(&str, &str)]) -> Ran {
    folder_of(files).hlc(&["run", files[0].0])
}

#[test]
fn each_file_runs_once_and_the_bytecode_holds_them_all() {
    let folder = folder_of(&[
        ("app/main.hl", r#"1; import "lib/a.hl"; import "lib/../lib/b.hl"; twice(base); half(0);"#),
        ("app/lib/a.hl", r#"import "b.hl"; "a"; fun twice(n) return 2*n nuf"#),
        ("app/lib/b.hl", "\"b\"; int base = 21;\nfun half(n) return 1/n nuf"),
    ]);
    let printed = "1\nb\na\n42\n";
    assert_eq!(
        folder.hlc(&["run", "app/main.hl"]).fails(1, &["app/lib/b.hl:2:21"]).stdout,
        printed
    );
    folder.shell("hlc compile app/main.hl -o main.hlb && rm -r app", "").printed();
    assert_eq!(folder.hlc(&["run", "main.hlb"]).fails(1, &["half, at lib/b.hl:2"]).stdout, printed);
}

#[test]
fn what_is_refused() {
    let (main, library) = (("main.hl", r#"int n; import "a.hl"; f(1);"#), "fun f(k) return k nuf;");
    for (text, causes) in [
        (r#"import "main.hl";"#, &["cycle", "`main.hl` imports `a.hl` imports `main.hl`"][..]),
        (r#"import "none.hl";"#, &["a.hl:1:", "cannot import `none.hl`"]),
        ("n = 2;", &["a.hl:1:", "`n` is also declared in `main.hl`"]),
        ("println(n);", &["a.hl:1:", "this file has not imported"]),
        (r#"if true then import "a.hl" fi;"#, &["outside all blocks"]),
        ("1 +;", &["a.hl:1:"]),
    ] {
        let ran = run(&[main, ("a.hl", &format!("{library} {text}"))]).fails(3, causes);
        assert_eq!(ran.stderr.matches("error:").count(), 1, "{}", ran.stderr);
    }
}

#[test]
fn a_library_keeps_the_built_ins_that_its_importer_hides() {
    let main = r#"import "a.hl"; fun sum(v) return 0 nuf; [total([1, 2]), sum([1, 2])]"#;
    assert_eq!(
        run(&[("main.hl", main), ("a.hl", "fun total(v) return sum(v) nuf")]).printed(),
        "[3, 0]\n"
    );
}

#[test]
fn a_chain_of_imports_has_a_limit() {
    let folder = Folder::with("0.hl", "7");
    (1..=65).for_each(|n| folder.write(&format!("{n}.hl"), format!("import \"{}.hl\"", n - 1)));
    assert_eq!(folder.hlc(&["run", "64.hl"]).printed(), "7\n");
    folder.hlc(&["run", "65.hl"]).fails(3, &["the limit is 64"]);
}

#[test]
fn the_prompt_imports_once_and_loads_beside_the_file() {
    let folder = folder_of(&[
        ("lib/a.hl", r#""a"; fun f() return 1 nuf"#),
        ("lib/b.hl", r#"import "a.hl"; 2"#),
    ]);
    assert_eq!(
        folder.hlc_fed(&["repl"], ":load lib/b.hl\nimport \"lib/a.hl\"\nf()\n").printed(),
        "a\n2\n1\n"
    );
}

#[test]
fn a_compiler_reads_no_file_unless_it_is_given_a_folder() {
    let (folder, source) = (Folder::with("a.hl", "1"), Source::new("main", r#"import "a.hl""#));
    let compiler = Compiler::new(Language::Hl);
    assert!(compiler.compile(&source).unwrap_err().to_string().contains("no folder to read"));
    assert!(compiler.base_folder(folder.path("")).compile(&source).is_ok());
}
