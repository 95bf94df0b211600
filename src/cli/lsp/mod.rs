//! `hlc lsp`
//!
//! Like `explain`, it knows no language. After each change a front end goes through the text, as it
//! would for `check`, and every answer comes from what that found. No program is made, so none can run.

mod buffer;
mod diagnostics;
mod documents;
mod highlighting;
mod names;
mod places;
mod wire;

use clap::Args;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use super::failure::RUN_FAILED;
use super::options::LanguageOptions;
use super::{Failure, Outcome};
use documents::{Document, Documents};

#[derive(Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    language: LanguageOptions,

    /// Has no effect. Some editors always pass it
    #[arg(long, hide = true)]
    stdio: bool,
}

#[derive(PartialEq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

struct Server {
    stage: Stage,
    documents: Documents,
    /// Whether the editor takes an outline as a tree.
    nests_symbols: bool,
}

type Answer = Result<Value, (ErrorCode, String)>;

pub(super) fn main(Arguments { language, .. }: Arguments) -> Outcome {
    let documents = Documents::new(language);
    let mut server = Server { stage: Stage::Starting, documents, nests_symbols: false };
    while let Some(message) = wire::receive()? {
        match message {
            Message::Request(Request { id, method, params }) => {
                wire::send(match server.answer(&method, &params) {
                    Ok(result) => Response { id, response_result: Ok(result) },
                    Err((code, message)) => Response::new_err(id, code as i32, message),
                })?
            }
            Message::Notification(told) if told.method == "exit" => break,
            Message::Notification(told) if server.stage == Stage::Serving => {
                for params in server.documents.take_in(&told.method, &told.params) {
                    wire::send(Notification {
                        method: "textDocument/publishDiagnostics".into(),
                        params,
                    })?;
                }
            }
            _ => {}
        }
    }
    // The protocol asks for this status where the editor leaves without a `shutdown`.
    if server.stage == Stage::ShutDown { Ok(()) } else { Err(Failure::Silent(RUN_FAILED)) }
}

impl Server {
    fn answer(&mut self, method: &str, params: &Value) -> Answer {
        match (&self.stage, method) {
            (Stage::Starting, "initialize") => {
                let told = &params["capabilities"]["textDocument"];
                self.nests_symbols =
                    told["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true;
                self.documents.takes_related_places =
                    told["publishDiagnostics"]["relatedInformation"] == true;
                self.stage = Stage::Serving;
                Ok(introduction())
            }
            (Stage::Starting, _) => {
                Err((ErrorCode::ServerNotInitialized, "`initialize` comes first".into()))
            }
            (Stage::ShutDown, _) | (_, "initialize") => {
                Err((ErrorCode::InvalidRequest, format!("it is too late for `{method}`")))
            }
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            _ => self.answer_about_document(method, params),
        }
    }

    fn answer_about_document(&self, method: &str, params: &Value) -> Answer {
        let invalid =
            |what: &str| (ErrorCode::InvalidParams, format!("the request names no {what}"));
        let document = || {
            let uri = params["textDocument"]["uri"].as_str();
            uri.and_then(|uri| self.documents.get(uri)).ok_or_else(|| invalid("open document"))
        };
        let at_cursor = |ask: &dyn Fn(&Document, u32) -> Option<Value>| {
            let document = document()?;
            let offset = places::offset(&document.source, &params["position"]);
            Ok(ask(document, offset.ok_or_else(|| invalid("position"))?).unwrap_or_default())
        };
        match method.strip_prefix("textDocument/").unwrap_or_default() {
            "hover" => at_cursor(&names::hover),
            "definition" => {
                at_cursor(&|document, at| names::definition(&self.documents, document, at))
            }
            "completion" => at_cursor(&names::completion),
            "documentSymbol" => Ok(names::outline(document()?, self.nests_symbols)),
            "semanticTokens/full" => Ok(highlighting::tokens(document()?)),
            "formatting" => Ok(formatting(&self.documents, document()?).unwrap_or_default()),
            _ => Err((ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
    }
}

fn introduction() -> Value {
    const INCREMENTAL: u8 = 2;
    json!({
        "serverInfo": { "name": "hlc", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
            "hoverProvider": true,
            "definitionProvider": true,
            "completionProvider": {},
            "documentSymbolProvider": true,
            "documentFormattingProvider": true,
            "semanticTokensProvider": { "legend": highlighting::legend(), "full": true },
        },
    })
}

/// As `fmt`, it leaves a text with errors alone.
fn formatting(documents: &Documents, document: &Document) -> Option<Value> {
    let Document { source, findings, .. } = document;
    let format = document.language.definition().format.filter(|_| findings.errors.is_empty())?;
    let text = documents.session(document).lay_out(format, source, findings);
    document.buffer.edits_to(&text).map(Value::from)
}
