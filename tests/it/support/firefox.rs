//! A real Firefox, driven over WebDriver BiDi. Its pages answer the same questions as those of
//! browser.rs.

use std::cell::{Cell, RefCell};
use std::net::TcpStream;
use std::process::Command;

use serde_json::{Value, json};
use tokio_tungstenite::tungstenite::{self, Message, WebSocket};

use super::browser::{PROBE, TITLE, await_answer};
use super::process::Process;
use super::{PATIENCE, wait_until};

/// With no names resolved, it reaches nothing but loopback.
const PREFERENCES: [(&str, bool); 2] =
    [("network.dns.disabled", true), ("network.captive-portal-service.enabled", false)];

pub struct Firefox {
    socket: RefCell<WebSocket<TcpStream>>,
    calls: Cell<u64>,
    _process: Process,
}

pub struct Tab<'a> {
    context: Value,
    firefox: &'a Firefox,
}

impl Firefox {
    /// `probe` is a script that adds questions to those of probe.js.
    pub fn launch(probe: &str) -> Self {
        let profile = tempfile::tempdir().unwrap();
        let lines = PREFERENCES.map(|(name, value)| format!("user_pref({name:?}, {value});\n"));
        std::fs::write(profile.path().join("user.js"), lines.concat()).unwrap();
        let mut command =
            Command::new(std::env::var_os("FIREFOX_PATH").unwrap_or_else(|| "firefox-esr".into()));
        command
            .args(["--headless", "--no-remote", "--remote-debugging-port=0", "--profile"])
            .arg(profile.path());
        command.env("HOME", profile.path());
        let process = Process::start(command, profile)
            .expect("this needs firefox-esr: install it, or set FIREFOX_PATH");
        let port = || {
            let text =
                std::fs::read(process.profile.path().join("WebDriverBiDiServer.json")).ok()?;
            serde_json::from_slice::<Value>(&text).ok()?["ws_port"].as_u64()
        };
        wait_until("Firefox to listen", || port().is_some());
        let address = format!("127.0.0.1:{}", port().unwrap());
        let stream = TcpStream::connect(&address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        let (socket, _) = tungstenite::client(format!("ws://{address}/session"), stream).unwrap();
        let firefox = Self { socket: RefCell::new(socket), calls: Cell::new(0), _process: process };
        firefox.call("session.new", json!({"capabilities": {}})).unwrap();
        let script = json!({"functionDeclaration": format!("() => {{\n{PROBE}\n{probe}\n}}")});
        firefox.call("script.addPreloadScript", script).unwrap();
        firefox
    }

    fn call(&self, method: &str, params: Value) -> Result<Value, Value> {
        let id = self.calls.replace(self.calls.get() + 1);
        let mut socket = self.socket.borrow_mut();
        socket
            .send(Message::text(json!({"id": id, "method": method, "params": params}).to_string()))
            .unwrap();
        loop {
            let mut reply: Value =
                serde_json::from_str(socket.read().unwrap().to_text().unwrap()).unwrap();
            if reply["id"] == id {
                return if reply["type"] == "success" {
                    Ok(reply["result"].take())
                } else {
                    Err(reply)
                };
            }
        }
    }

    /// Opens a window with a viewport of 1280 by 720, and waits until its page has the deck.
    pub fn open(&self, url: &str) -> Tab<'_> {
        let context =
            self.call("browsingContext.create", json!({"type": "window"})).unwrap()["context"]
                .take();
        let tab = Tab { context, firefox: self };
        tab.resize(1280, 720);
        tab.call("browsingContext.navigate", json!({"url": url, "wait": "complete"}));
        tab.expect("state", &["connection"], json!("open"));
        tab
    }

    /// The window that a page has opened at `url`.
    pub fn opened(&self, url: &str) -> Tab<'_> {
        let find = || {
            let tree = self.call("browsingContext.getTree", json!({})).unwrap();
            Some(
                tree["contexts"].as_array()?.iter().find(|window| window["url"] == url)?["context"]
                    .clone(),
            )
        };
        wait_until(&format!("a window at {url}"), || find().is_some());
        Tab { context: find().unwrap(), firefox: self }
    }
}

impl Tab<'_> {
    #[track_caller]
    fn call(&self, method: &str, mut params: Value) {
        params["context"] = self.context.clone();
        self.firefox.call(method, params).unwrap();
    }

    /// Calls a function of the probe.
    pub fn ask(&self, question: &str, arguments: &[&str]) -> Result<Value, Value> {
        let expression = format!(
            "Promise.resolve(probe.{question}(...{})).then(JSON.stringify)",
            json!(arguments)
        );
        let params = json!({"expression": expression, "target": {"context": self.context}, "awaitPromise": true});
        let outcome = self.firefox.call("script.evaluate", params)?;
        if outcome["type"] != "success" {
            return Err(outcome);
        }
        Ok(outcome["result"]["value"]
            .as_str()
            .map_or(Value::Null, |json| serde_json::from_str(json).unwrap()))
    }

    #[track_caller]
    pub fn expect(&self, question: &str, arguments: &[&str], wanted: Value) {
        await_answer(
            |question, arguments| self.ask(question, arguments),
            question,
            arguments,
            &wanted,
        );
    }

    #[track_caller]
    pub fn expect_title(&self, title: &str) {
        self.expect("texts", &[TITLE], json!([title]));
    }

    /// Presses the key of each character, as WebDriver names them.
    pub fn press(&self, keys: &str) {
        let stroke =
            |key: char| ["keyDown", "keyUp"].map(|kind| json!({"type": kind, "value": key}));
        let actions: Vec<_> = keys.chars().flat_map(stroke).collect();
        self.call(
            "input.performActions",
            json!({"actions": [{"type": "key", "id": "keys", "actions": actions}]}),
        );
    }

    pub fn resize(&self, width: i64, height: i64) {
        self.call(
            "browsingContext.setViewport",
            json!({"viewport": {"width": width, "height": height}}),
        );
    }
}
