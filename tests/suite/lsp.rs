//! `hlc lsp`, as an editor talks to it.

use std::io::{BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::scripts::cases_in;
use crate::support::{Folder, HLC, hlc_fed};

struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
    folder: Folder,
    capabilities: Value,
}

impl Editor {
    fn new() -> Self {
        Self::able_to(json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } }))
    }

    fn able_to(abilities: Value) -> Self {
        let mut command = Command::new(HLC);
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Self { server, replies, folder: Folder::new(), capabilities: Value::Null };
        let told = json!({ "capabilities": { "textDocument": abilities } });
        editor.capabilities = editor.request("initialize", told)["capabilities"].clone();
        editor
    }

    fn uri(&self, name: &str) -> String {
        let path = self.folder.path("").canonicalize().unwrap().join(name);
        format!("file://{}", path.display()).replace(' ', "%20")
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params));
        match Message::read(&mut self.replies).unwrap() {
            Some(Message::Response(response)) => response.response_result.unwrap(),
            other => panic!("{other:?}"),
        }
    }

    fn ask(&mut self, method: &str, name: &str, [line, character]: [usize; 2]) -> Value {
        let position = json!({ "line": line, "character": character });
        let params = json!({ "textDocument": { "uri": self.uri(name) }, "position": position });
        self.request(&format!("textDocument/{method}"), params)
    }

    fn tell(&mut self, method: &str, params: Value) -> Vec<String> {
        self.send(Notification::new(format!("textDocument/{method}"), params));
        self.diagnostics()
    }

    /// The next that are published, each as `range severity message`.
    fn diagnostics(&mut self) -> Vec<String> {
        let Some(Message::Notification(told)) = Message::read(&mut self.replies).unwrap() else {
            panic!()
        };
        let describe = |it: &Value| {
            format!(
                "{} {} {}",
                range(&it["range"]),
                it["severity"],
                it["message"].as_str().unwrap()
            )
        };
        told.params["diagnostics"].as_array().unwrap().iter().map(describe).collect()
    }

    fn open(&mut self, name: &str, text: &str) -> Vec<String> {
        let document =
            json!({ "uri": self.uri(name), "languageId": "", "version": 1, "text": text });
        self.tell("didOpen", json!({ "textDocument": document }))
    }

    fn change(&mut self, name: &str, changes: Value) -> Vec<String> {
        let document = json!({ "uri": self.uri(name), "version": 2 });
        self.tell("didChange", json!({ "textDocument": document, "contentChanges": changes }))
    }

    /// Each edit that formatting gives, as its range and its new text.
    fn edits(&mut self, name: &str) -> Vec<String> {
        let edits = self.ask("formatting", name, [0, 0]);
        let describe =
            |it: &Value| format!("{} {}", range(&it["range"]), it["newText"].as_str().unwrap());
        edits.as_array().unwrap().iter().map(describe).collect()
    }

    fn hover(&mut self, name: &str, at: [usize; 2]) -> String {
        self.ask("hover", name, at)["contents"]["value"].as_str().unwrap_or_default().into()
    }

    /// Which of the names are offered.
    fn offered(&mut self, name: &str, at: [usize; 2], names: &str) -> String {
        let items = self.ask("completion", name, at);
        let is_offered =
            |name: &&str| items.as_array().unwrap().iter().any(|it| it["label"] == *name);
        names.split(' ').filter(is_offered).collect::<Vec<_>>().join(" ")
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        self.server.wait().unwrap();
    }
}

fn range(range: &Value) -> String {
    let [start, end] =
        ["start", "end"].map(|end| format!("{}:{}", range[end]["line"], range[end]["character"]));
    format!("{start}-{end}")
}

#[track_caller]
fn begin(found: &[String], starts: &[&str]) {
    let fits =
        found.len() == starts.len() && found.iter().zip(starts).all(|(a, b)| a.starts_with(b));
    assert!(fits, "{found:?}");
}

#[test]
fn errors_and_warnings_follow_each_change_in_utf_16() {
    let mut editor = Editor::new();
    let found = editor.open("a.hl", "\u{feff}s = \"😀é\"; t = u;\r\n2^3^2;\r\n");
    begin(&found, &["0:16-0:17 1 `u` is not declared\nhelp: ", "1:0-1:5 2 `^` groups"]);
    let at = |line, character| json!({ "line": line, "character": character });
    let edits = json!([
        { "range": { "start": at(0, 16), "end": at(0, 17) }, "text": "s" },
        { "range": { "start": at(1, 3), "end": at(1, 99) }, "text": ";\n/* 𝑥 */ w" },
    ]);
    begin(&editor.change("a.hl", edits), &["2:9-2:10 1 `w`"]);
    begin(&editor.change("a.hl", json!([{ "text": "while true do od; 1/0" }])), &[]);
    editor.change("a.hl", json!([{ "text": "?" }]));
    begin(&editor.tell("didClose", json!({ "textDocument": { "uri": editor.uri("a.hl") } })), &[]);
}

#[test]
fn every_language_is_checked_and_nothing_is_run() {
    let mut editor = Editor::new();
    for (folder, name) in [
        ("hl", "a.hl"),
        ("gp", "a.gp"),
        ("pop11", "a.p"),
        ("generator", "a.gen"),
        ("hoverfly", "a.hf"),
    ] {
        for (language, case) in cases_in(folder).into_iter().step_by(3) {
            let compiler = hlc::Compiler::new(language).base_folder(editor.folder.path(""));
            let wanted = compiler.check(&hlc::Source::new(name, &*case.source)).len();
            assert_eq!(editor.open(name, &case.source).len(), wanted, "{}", case.name);
            for method in
                ["semanticTokens/full", "documentSymbol", "formatting", "hover", "completion"]
            {
                editor.ask(method, name, [1, 5]);
            }
        }
    }
}

const PROGRAM: &str = "import \"the lib.hl\";
int total;
// Adds *one*.
fun bump(int n) as int
    if n > 0 then
        polyn total = x;
        return degree(total);
    else
        return twice(n) + total;
    fi;
nuf;
[k for k from 1 to bump(total)];
";

fn with_program() -> Editor {
    let mut editor = Editor::new();
    editor.folder.write("the lib.hl", "/* é */ fun twice(a) var hidden; return 2*a; nuf;");
    begin(&editor.open("a.hl", PROGRAM), &[]);
    editor
}

#[test]
fn hover_gives_types_and_help() {
    let mut editor = with_program();
    assert_eq!(editor.hover("a.hl", [6, 24]), "polyn total");
    assert_eq!(editor.hover("a.hl", [8, 31]), "int total");
    assert_eq!(editor.hover("a.hl", [11, 1]), "int k");
    assert_eq!(editor.hover("a.hl", [11, 19]), "fun bump(int n) as int\nAdds *one*.");
    assert_eq!(editor.hover("a.hl", [6, 15]), "degree(int|polyn p) as int\nthe highest exponent");
    assert_eq!([editor.hover("a.hl", [2, 4]), editor.hover("a.hl", [99, 0])], ["", ""]);

    editor.open("b.hl", "p = x + 1; p");
    assert_eq!(editor.hover("b.hl", [0, 11]), "var p, at first a polyn");

    editor.open("a.gp", "f(n) = sigma(n) + polcoeff(x, 1) \\\\ sigma");
    assert!(editor.hover("a.gp", [0, 9]).starts_with("sigma(n"));
    assert!(editor.hover("a.gp", [0, 20]).starts_with("polcoef("));
    assert_eq!(editor.hover("a.gp", [0, 38]), "");
    assert_eq!(editor.offered("a.gp", [0, 9], "sigma forprime totient"), "sigma forprime");
}

#[test]
fn definitions_are_found_across_imports() {
    let mut editor = with_program();
    for (at, file, wanted) in [
        ([8, 16], "the lib.hl", "0:12-0:17"),
        ([0, 10], "the lib.hl", "0:0-0:0"),
        ([6, 24], "a.hl", "5:14-5:19"),
        ([8, 21], "a.hl", "3:13-3:14"),
    ] {
        let found = editor.ask("definition", "a.hl", at);
        assert_eq!((&found["uri"], &*range(&found["range"])), (&json!(editor.uri(file)), wanted));
    }
    assert_eq!(editor.ask("definition", "a.hl", [6, 15]), Value::Null);
}

#[test]
fn an_import_sees_unsaved_text_and_shows_its_errors() {
    let mut editor = with_program();
    begin(
        &editor.open("the lib.hl", "fun twice(a) return b; nuf; 1/2;"),
        &["0:20-0:21 1", "0:28-0:31 2"],
    );
    let found = editor.diagnostics();
    begin(&found, &["0:7-0:19 1 "]);
    assert!(found[0].contains("the lib.hl:1:21: `b` is not declared"));
    editor.tell("didClose", json!({ "textDocument": { "uri": editor.uri("the lib.hl") } }));
    begin(&editor.diagnostics(), &[]);
}

#[test]
fn completion_offers_what_is_in_scope_even_in_unfinished_code() {
    let mut editor = with_program();
    let names = "total bump n twice hidden k degree while";
    assert_eq!(editor.offered("a.hl", [8, 8], names), "total bump n twice degree while");
    assert_eq!(editor.offered("a.hl", [12, 0], names), "total bump twice degree while");
    assert_eq!([[2, 6], [0, 10]].map(|at| editor.offered("a.hl", at, names)), ["", ""]);
    editor.open("b.hl", "fun f(count)\n    for index from 1 to 2 do\n        println(co");
    assert_eq!(editor.offered("b.hl", [2, 18], "count index f"), "count index f");
    editor.open("b.hl", "v = [ite foreach item in [1]];\nfun f(count)\n    var last;\n    ");
    assert_eq!(editor.offered("b.hl", [0, 8], "item count"), "item");
    assert_eq!(editor.offered("b.hl", [3, 4], "item count last"), "count last");
    for (text, at) in [("print(\"a", [0, 8]), ("/* a", [0, 4]), ("/*\n\n*/", [1, 0])] {
        editor.open("b.hl", text);
        assert_eq!(editor.offered("b.hl", at, "abs"), "");
    }
}

#[test]
fn an_outline_colours_and_formatting() {
    let mut editor = with_program();
    let outline = editor.ask("documentSymbol", "a.hl", [0, 0]);
    let entries = outline
        .as_array()
        .unwrap()
        .iter()
        .map(|it| format!("{} {}", it["name"], range(&it["range"])));
    assert_eq!(entries.collect::<Vec<_>>(), ["\"total\" 1:4-1:9", "\"bump\" 3:0-10:3"]);

    editor.open("b.hl", "fun f(a) /* 😀\n */ print(\"😀\", abs(a)) nuf");
    let data = editor.ask("semanticTokens/full", "b.hl", [0, 0])["data"].clone();
    let types = &editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let describe = |it: &[Value]| {
        let kind = types[it[3].as_u64().unwrap() as usize].as_str().unwrap();
        format!("{} {} {} {kind} {}", it[0], it[1], it[2], it[4])
    };
    assert_eq!(
        data.as_array().unwrap().chunks(5).map(describe).collect::<Vec<_>>().join(", "),
        "0 0 3 keyword 0, 0 4 1 function 1, 0 2 1 parameter 1, 0 3 5 comment 0, 1 1 2 comment 0, \
         0 3 5 keyword 0, 0 6 4 string 0, 0 6 3 function 2, 0 4 1 parameter 0, 0 4 3 keyword 0"
    );

    assert_eq!(editor.ask("formatting", "a.hl", [0, 0]), json!([]));
    editor.open("c.hl", "s=\"😀\"");
    let edit = &editor.ask("formatting", "c.hl", [0, 0])[0];
    assert_eq!((&*range(&edit["range"]), &edit["newText"]), ("0:0-0:6", &json!("s = \"😀\";\n")));
    editor.open("c.hl", "s=1\r\n");
    assert_eq!(editor.ask("formatting", "c.hl", [0, 0])[0]["newText"], "s = 1;\r\n");
    editor.open("c.hl", "fun f() nuf;\nfun f(a) nuf;");
    assert_eq!(range(&editor.ask("documentSymbol", "c.hl", [0, 0])[0]["range"]), "0:0-0:11");
    editor.open("c.hl", "s=t");
    assert_eq!(editor.ask("formatting", "c.hl", [0, 0]), Value::Null);
}

#[test]
fn the_protocol_is_kept_whatever_is_sent() {
    let framed = |bodies: &[&str]| -> String {
        bodies.iter().map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len())).collect()
    };
    let request = |method: &str| json!({ "id": 1, "method": method }).to_string();
    let methods =
        ["shutdown", "initialize", "odd", "textDocument/hover", "shutdown", "odd"].map(request);
    let malformed = ["{", r#"{"id":7}"#, "[]", r#"{"id":1.5,"method":"odd"}"#];
    let bodies: Vec<_> = malformed.into_iter().chain(methods.iter().map(|it| &**it)).collect();
    let printed = hlc_fed(&["lsp"], framed(&bodies) + &framed(&[r#"{"method":"exit"}"#])).printed();
    let codes: Vec<_> = printed.split("\"code\":").skip(1).map(|rest| &rest[..6]).collect();
    assert_eq!(
        codes,
        ["-32700", "-32600", "-32600", "-32600", "-32002", "-32601", "-32602", "-32600"]
    );

    assert_eq!(hlc_fed(&["lsp"], framed(&[&request("initialize")])).status, 1);
    for header in
        ["Content-Length: 18446744073709551615\r\n\r\n", "hello\n", "Content-Length: 9\r\n\r\n{"]
    {
        hlc_fed(&["lsp"], header).fails(2, &["cannot read the editor's message"]);
    }
}

fn typed(line: usize, character: usize, text: &str) -> Value {
    let at = json!({ "line": line, "character": character });
    json!([{ "range": { "start": at, "end": at }, "text": text }])
}

#[test]
fn formatting_keeps_what_is_no_part_of_the_layout() {
    let mut editor = Editor::new();
    editor.open("a.hl", "a=1;");
    editor.change("a.hl", typed(0, 4, "\r\nb=2;"));
    assert_eq!(editor.edits("a.hl"), ["0:0-1:4 a = 1;\r\nb = 2;\r\n"]);
    editor.open("a.hl", "\u{feff}a=1;");
    assert_eq!(editor.edits("a.hl"), ["0:1-0:5 a = 1;\n"]);
    editor.open("a.hl", "\u{feff}a = 1;\n");
    assert_eq!(editor.edits("a.hl"), [""; 0]);

    // No Rust string holds half of a pair, so this change is written by hand.
    editor.open("a.hl", r#"s="";"#);
    let changes = typed(0, 3, r"HALF\ud83d");
    let params =
        json!({ "textDocument": { "uri": editor.uri("a.hl") }, "contentChanges": changes });
    let body = json!({ "method": "textDocument/didChange", "params": params }).to_string();
    let body = body.replace("HALF", r"\ud83d");
    let input = editor.server.stdin.as_mut().unwrap();
    write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    editor.diagnostics();
    editor.change("a.hl", typed(0, 4, "\\"));
    assert_eq!(editor.edits("a.hl"), ["0:0-0:3 s = \"", "0:4-0:13 \\\\ud83d\";\n"]);
}

#[test]
fn an_import_finds_a_file_that_was_never_saved() {
    let mut editor = Editor::new();
    assert_eq!(editor.open("a.hl", "import \"new/b.hl\"; f();").len(), 1);
    assert_eq!(editor.open("new/b.hl", "fun f() nuf;"), [""; 0]);
    assert_eq!(editor.diagnostics(), [""; 0]);
    assert_eq!(editor.ask("definition", "a.hl", [0, 19])["uri"], editor.uri("new/b.hl"));
}

#[test]
fn a_second_place_goes_only_to_an_editor_that_takes_it() {
    let places = [false, true].map(|takes_it| {
        let mut editor =
            Editor::able_to(json!({ "publishDiagnostics": { "relatedInformation": takes_it } }));
        let document = json!({ "uri": editor.uri("a.hl"), "text": "int a; int a;" });
        editor.send(Notification::new(
            "textDocument/didOpen".into(),
            json!({ "textDocument": document }),
        ));
        let Some(Message::Notification(told)) = Message::read(&mut editor.replies).unwrap() else {
            panic!()
        };
        told.params["diagnostics"][0]
            .get("relatedInformation")
            .map(|it| it.as_array().unwrap().len())
    });
    assert_eq!(places, [None, Some(1)]);
}
