//! The language server. It builds each open deck from the editor's unsaved text after every change,
//! and answers from that build. `docs/install.md` says what it offers.

mod actions;
mod diagnostics;
mod fixes;
mod includers;
mod layout;
mod outline;
mod picture;
mod position;
mod preview;
mod protocol;
mod typing;
mod uri;
mod view;
mod workspace;

use std::collections::HashMap;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::time::Duration;

use futures_util::FutureExt;
use lsp_server::{Connection, ErrorCode, IoThreads, Message, Notification, Request, Response};
use serde_json::{Value, json};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};

use self::protocol::{At, Changed, Client, Opened, read};
use self::view::View;
use self::workspace::Workspace;
use crate::browser;
use crate::build::Settings;
use crate::diagnostic::{Failure, Outcome};

/// How often the files that no editor has open are looked at.
const POLL: Duration = Duration::from_millis(500);

/// All that the server waits for.
enum Event {
    Message(Message),
    /// The editor has gone, or has sent what is no message.
    Closed,
    Measured(PathBuf, Outcome<layout::Findings>),
    Clicked(crate::serve::Click),
}

pub(crate) struct Server {
    client: Client,
    threads: IoThreads,
    workspace: Workspace,
    published: diagnostics::Published,
    checker: layout::Checker,
    /// By the deck's path. One lasts as long as the server, since its window may stay open.
    previews: HashMap<PathBuf, crate::serve::EditorPreview>,
    events: UnboundedSender<Event>,
    inbox: UnboundedReceiver<Event>,
    is_shut_down: bool,
    has_input_ended: bool,
}

impl Server {
    /// Greets the editor on standard input and output. `settings` are those of every deck, but for
    /// its path. Without `browser`, nothing is laid out.
    pub(crate) fn connect(settings: Settings, browser: Option<browser::Options>) -> Outcome<Self> {
        let (connection, threads) = Connection::stdio();
        let (id, wishes) = connection.initialize_start().map_err(not_an_editor)?;
        let receiver = connection.receiver.clone();
        let client = Client::new(connection, &wishes);
        client.send(Response::new_ok(id, client.greeting()));
        let (events, inbox) = unbounded_channel();
        let forward = events.clone();
        std::thread::spawn(move || {
            let all = receiver.iter().map(Event::Message).chain([Event::Closed]);
            all.for_each(|event| _ = forward.send(event));
        });
        Ok(Self {
            client,
            threads,
            workspace: Workspace::new(settings),
            published: diagnostics::Published::default(),
            checker: layout::Checker::new(browser, events.clone()),
            previews: HashMap::new(),
            events,
            inbox,
            is_shut_down: false,
            has_input_ended: false,
        })
    }

    pub(crate) async fn run(&mut self) -> Outcome<()> {
        loop {
            let event = tokio::time::timeout(POLL, self.inbox.recv()).await.ok().flatten();
            match event {
                Some(Event::Closed) => {
                    self.has_input_ended = true;
                    let fault = || not_an_editor("its messages have ended before `shutdown`");
                    return self.is_shut_down.then_some(()).ok_or_else(fault);
                }
                Some(Event::Message(Message::Request(request))) => self.respond(request).await,
                Some(Event::Message(Message::Notification(notification))) => {
                    if let Err(failure) = self.hear(notification) {
                        self.client.log(&failure);
                    }
                }
                Some(Event::Message(Message::Response(_))) => {}
                Some(Event::Measured(deck, Ok(found))) => self.workspace.measured(&deck, found),
                Some(Event::Measured(_, Err(failure))) => self.client.log(&failure),
                Some(Event::Clicked(click)) => self.reveal(&click),
                None => self.workspace.look_at_disk(),
            }
            // Someone who types faster than a deck builds gets only the latest build.
            if self.inbox.is_empty() {
                self.catch_up();
            }
        }
    }

    /// Ends the browser, if one is at work, and lets the last answer be written whole.
    pub(crate) async fn close(self) {
        self.checker.close().await;
        // After a signal, the thread that reads would never end.
        if self.has_input_ended {
            drop(self.client);
            let _ = self.threads.join();
        }
    }

    fn require(&self, uri: &str) -> Outcome<View<'_>> {
        self.workspace.view(uri, self.client.encoding).ok_or_else(|| {
            Failure::new("this is no deck that can be read", "open one, or mend its first error")
        })
    }

    fn catch_up(&mut self) {
        if self.workspace.refresh() {
            self.published.renew(&self.workspace, &self.client);
            self.previews.values().for_each(|preview| preview.show(self.workspace.unsaved()));
        }
    }

    fn hear(&mut self, Notification { method, params }: Notification) -> Outcome<()> {
        match method.as_str() {
            "textDocument/didOpen" => {
                let Opened { text_document: opened } = read(params)?;
                self.workspace.write(opened.uri, opened.version, opened.text)?;
            }
            "textDocument/didChange" => {
                let Changed { text_document: named, mut content_changes } = read(params)?;
                if let Some(change) = content_changes.pop() {
                    self.workspace.write(named.uri, named.version, change.text)?;
                }
            }
            "textDocument/didSave" => {
                let uri = read::<At>(params)?.text_document.uri;
                self.workspace.saved(&uri);
                self.catch_up();
                if let Some(view) = self.workspace.view(&uri, self.client.encoding) {
                    self.checker.start(view.build);
                }
            }
            "textDocument/didClose" => self.workspace.close(&read::<At>(params)?.text_document.uri),
            "slidewright/cursor" => self.follow(&read(params)?),
            _ => {}
        }
        Ok(())
    }

    async fn respond(&mut self, Request { id, method, params }: Request) {
        if self.is_shut_down {
            let message = "the server has been shut down".into();
            return self.client.send(Response::new_err(
                id,
                ErrorCode::InvalidRequest as i32,
                message,
            ));
        }
        self.catch_up();
        // A bug that one request runs into must not take the diagnostics and the preview with it.
        let outcome = AssertUnwindSafe(self.answer(&method, params)).catch_unwind().await;
        let (code, message) = match outcome {
            Ok(Ok(Some(result))) => return self.client.send(Response::new_ok(id, result)),
            Ok(Ok(None)) => (ErrorCode::MethodNotFound, format!("there is no method {method}")),
            Ok(Err(failure)) => (ErrorCode::RequestFailed, failure.to_string()),
            Err(_) => (ErrorCode::InternalError, format!("{method} failed; report this bug")),
        };
        self.client.send(Response::new_err(id, code as i32, message));
    }

    /// Nothing if there is no such method.
    async fn answer(&mut self, method: &str, params: Value) -> Outcome<Option<Value>> {
        let takes_snippets = self.client.takes_snippets;
        let complete = |view: &View, at: &At| typing::complete(view, at, takes_snippets);
        Ok(Some(match method {
            "shutdown" => {
                self.is_shut_down = true;
                Value::Null
            }
            "workspace/executeCommand" => self.execute(read(params)?).await?,
            "slidewright/picture" => self.save_picture(read(params)?)?,
            "slidewright/deck" => self.answer_at(params, |view, _| json!(view.deck_path()))?,
            "textDocument/completion" => self.answer_at(params, complete)?,
            "textDocument/hover" => self.answer_at(params, typing::hover)?,
            "textDocument/semanticTokens/full" => self.answer_at(params, typing::tokens)?,
            "textDocument/definition" => self.answer_at(params, outline::definition)?,
            "textDocument/documentSymbol" => self.answer_at(params, outline::symbols)?,
            "textDocument/foldingRange" => self.answer_at(params, outline::folds)?,
            "textDocument/codeAction" => self.actions(&read(params)?),
            _ => return Ok(None),
        }))
    }

    /// Null for a document that is not open, or whose deck cannot be built.
    fn answer_at(&self, params: Value, answer: impl Fn(&View, &At) -> Value) -> Outcome<Value> {
        let at: At = read(params)?;
        let view = self.workspace.view(&at.text_document.uri, self.client.encoding);
        Ok(view.map_or(Value::Null, |view| answer(&view, &at)))
    }
}

fn not_an_editor(cause: impl std::fmt::Display) -> Failure {
    Failure::new(
        format!("the editor has not kept to the Language Server Protocol: {cause}"),
        "`slidewright lsp` is for an editor to start; `slidewright lsp --help` shows how",
    )
}
