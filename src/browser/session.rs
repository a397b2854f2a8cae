//! Commands and events of the DevTools protocol, for one tab of a browser.

use std::collections::VecDeque;
use std::time::Duration;

use serde_json::{Value, json};

use super::process::{Process, TRY_ANOTHER};
use super::socket::{Message, Socket};
use crate::diagnostic::{Failure, Outcome};

const OPEN: &str = "open a tab";
const RETRY: &str = "try again; if the machine is short of memory, take fewer slides at a time";

pub(super) struct Session {
    socket: Socket,
    tab: Option<String>,
    /// Events that came while an answer was awaited.
    backlog: VecDeque<Message>,
    pub(super) address: Address,
    /// The first tab's session has it.
    process: Option<Process>,
}

/// Where a running browser takes connections.
#[derive(Clone)]
pub(crate) struct Address {
    endpoint: String,
    /// The longest that one answer may take.
    pub(super) timeout: Duration,
}

impl Address {
    async fn connect(&self) -> Outcome<Socket> {
        within(self.timeout, "start", async {
            Socket::connect(&self.endpoint).await.map_err(|error| {
                Failure::new(format!("cannot connect to the browser: {error}"), TRY_ANOTHER)
            })
        })
        .await
    }
}

impl Session {
    pub(super) async fn connect(mut process: Process, timeout: Duration) -> Outcome<Self> {
        let address =
            Address { endpoint: within(timeout, "start", process.endpoint()).await?, timeout };
        let socket = address.connect().await;
        // A browser that may not run headless says so only after it has announced its socket.
        process.require_allowed()?;
        Self::with_tab(socket?, address, Some(process)).await
    }

    /// Another tab, with a connection of its own.
    pub(super) async fn beside(address: Address) -> Outcome<Self> {
        Self::with_tab(address.connect().await?, address, None).await
    }

    async fn with_tab(socket: Socket, address: Address, process: Option<Process>) -> Outcome<Self> {
        // In the same window, it would put the first tab in the background.
        let create = match process {
            Some(_) => json!({ "url": "about:blank" }),
            None => json!({ "url": "about:blank", "newWindow": true }),
        };
        let mut session = Self { socket, tab: None, backlog: VecDeque::new(), address, process };
        let target = session.ask(OPEN, "Target.createTarget", create).await?;
        let attach = json!({ "targetId": target["targetId"], "flatten": true });
        let attached = session.ask(OPEN, "Target.attachToTarget", attach).await?;
        session.tab = Some(field(OPEN, &attached, "sessionId")?.to_owned());
        Ok(session)
    }

    /// Sends a command and waits for its answer. `task` completes "the browser did not …".
    pub(super) async fn ask(&mut self, task: &str, method: &str, params: Value) -> Outcome<Value> {
        within(self.address.timeout, task, async {
            let id = self.send(method, params).await;
            loop {
                let message = self.read().await?;
                match message.id {
                    Some(answered) if answered == id => return answer(task, message),
                    Some(_) => {}
                    None => self.backlog.push_back(message),
                }
            }
        })
        .await
    }

    /// Sends a command without waiting for its answer, and gives the `id` that the answer will have.
    pub(super) async fn send(&mut self, method: &str, params: Value) -> u64 {
        self.socket.send(self.tab.as_deref(), method, params).await
    }

    /// The next event or answer, however long it takes.
    pub(super) async fn receive(&mut self) -> Outcome<Message> {
        match self.backlog.pop_front() {
            Some(event) => Ok(event),
            None => self.read().await,
        }
    }

    async fn read(&mut self) -> Outcome<Message> {
        match self.socket.receive().await {
            Some(event) if event.method == "Inspector.targetCrashed" => {
                Err(Failure::new("the browser's page crashed or was killed", RETRY))
            }
            Some(message) => Ok(message),
            None => {
                let mut status = None;
                if let Some(process) = &mut self.process {
                    status = process.exit_status().await.map(|status| format!(" ({status})"));
                    process.require_allowed()?;
                }
                let message =
                    format!("the browser crashed or was killed{}", status.unwrap_or_default());
                Err(Failure::new(message, RETRY))
            }
        }
    }
}

pub(super) fn answer(task: &str, message: Message) -> Outcome<Value> {
    match message.error {
        Some(error) => Err(refusal(task, &error.message)),
        None => Ok(message.result),
    }
}

/// A text that an answer must have.
pub(super) fn field<'a>(task: &str, answer: &'a Value, name: &str) -> Outcome<&'a str> {
    answer[name].as_str().ok_or_else(|| refusal(task, &format!("its answer has no {name}")))
}

pub(super) fn refusal(task: &str, cause: &dyn std::fmt::Display) -> Failure {
    Failure::new(
        format!("the browser could not {task}: {cause}"),
        "update the browser, or take fewer slides at a time",
    )
}

pub(super) async fn within<T>(
    timeout: Duration,
    task: &str,
    work: impl Future<Output = Outcome<T>>,
) -> Outcome<T> {
    tokio::time::timeout(timeout, work).await.map_err(|_| {
        Failure::new(
            format!("the browser did not {task} within {} s", timeout.as_secs()),
            "it may have hung; try again, or allow more time with `--timeout SECONDS`",
        )
    })?
}
