//! The editor at the other end: what it can do, what it is offered, and what it sends.

use std::cell::Cell;

use lsp_server::{Connection, Message, Notification, Request};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::position::{Encoding, Position, Range};
use super::{preview, typing};
use crate::diagnostic::{Failure, Outcome};

const LOG_AS_INFORMATION: u8 = 3;

pub(super) struct Client {
    connection: Connection,
    pub(super) encoding: Encoding,
    /// It refuses an edit that was made for an older version of the text.
    pub(super) checks_versions: bool,
    /// It reads `$0` in a completion as the place for the cursor.
    pub(super) takes_snippets: bool,
    requests: Cell<i32>,
}

impl Client {
    /// `wishes` are the parameters of `initialize`.
    pub(super) fn new(connection: Connection, wishes: &Value) -> Self {
        let can = &wishes["capabilities"];
        let offered = can["general"]["positionEncodings"].as_array().into_iter().flatten();
        let completion = &can["textDocument"]["completion"]["completionItem"];
        let mut known = offered.filter_map(|name| Encoding::deserialize(name).ok());
        Self {
            connection,
            encoding: known.next().unwrap_or(Encoding::Utf16),
            checks_versions: can["workspace"]["workspaceEdit"]["documentChanges"] == true,
            takes_snippets: completion["snippetSupport"] == true,
            requests: Cell::new(0),
        }
    }

    pub(super) fn greeting(&self) -> Value {
        // A whole deck is small, and a text that is sent whole cannot drift from the editor's.
        const WHOLE_TEXT: u8 = 1;
        json!({
            "serverInfo": { "name": "slidewright", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": self.encoding,
                "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT, "save": true },
                "completionProvider": { "triggerCharacters": typing::TRIGGERS },
                "hoverProvider": true,
                "semanticTokensProvider": {
                    "legend": { "tokenTypes": typing::token_types(), "tokenModifiers": [] },
                    "full": true,
                },
                "definitionProvider": true,
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "codeActionProvider": { "codeActionKinds": ["quickfix", "refactor", "source"] },
                "executeCommandProvider": { "commands": [preview::COMMAND] },
            },
        })
    }

    /// If the editor has gone, its input ends too, and that ends the server.
    pub(super) fn send(&self, message: impl Into<Message>) {
        let _ = self.connection.sender.send(message.into());
    }

    pub(super) fn notify(&self, method: &str, params: Value) {
        self.send(Notification { method: method.into(), params });
    }

    /// Asks for something whose answer does not matter.
    pub(super) fn request(&self, method: &str, params: Value) {
        self.requests.update(|count| count.wrapping_add(1));
        self.send(Request { id: self.requests.get().into(), method: method.into(), params });
    }

    pub(super) fn log(&self, failure: &Failure) {
        let params = json!({ "type": LOG_AS_INFORMATION, "message": failure.to_string() });
        self.notify("window/logMessage", params);
    }
}

pub(super) fn read<T: DeserializeOwned>(params: Value) -> Outcome<T> {
    serde_json::from_value(params).map_err(|error| {
        Failure::new(format!("cannot read the parameters: {error}"), "check the editor's set-up")
    })
}

/// A document as a message names it. Only the opening message has its text.
#[derive(Deserialize)]
pub(super) struct Named {
    pub(super) uri: String,
    pub(super) version: Option<i64>,
    #[serde(default)]
    pub(super) text: String,
}

/// A document, and as much of a place in it as the method has.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct At {
    pub(super) text_document: Named,
    #[serde(default)]
    pub(super) position: Position,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Opened {
    pub(super) text_document: Named,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Changed {
    pub(super) text_document: Named,
    pub(super) content_changes: Vec<WholeText>,
}

#[derive(Deserialize)]
pub(super) struct WholeText {
    pub(super) text: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Selected {
    pub(super) text_document: Named,
    pub(super) range: Range,
    #[serde(default)]
    pub(super) context: Value,
}

#[derive(Deserialize)]
pub(super) struct Command {
    pub(super) command: String,
    pub(super) arguments: Option<Vec<Value>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Picture {
    pub(super) text_document: Named,
    /// The name of the file that it came from, if any.
    #[serde(default)]
    pub(super) name: String,
    pub(super) base64: String,
    pub(super) position: Position,
}
