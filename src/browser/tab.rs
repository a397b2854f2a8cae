//! One of our pages in the browser: loading it, calling its functions, printing it, taking pictures
//! of it.

use std::collections::BTreeMap;
use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tokio::time::timeout_at;

use super::Page;
use super::host::Host;
use super::session::{Session, answer, field, refusal, within};
use super::traffic::Traffic;
use crate::diagnostic::Outcome;

/// How long other servers may stay silent before the page goes on without their files.
const REMOTE_PATIENCE: Duration = Duration::from_secs(10);
const PIXELS_PER_INCH: f64 = 96.0;
const STREAM_CHUNK: i64 = 1 << 20;
const EVALUATE: &str = "Runtime.evaluate";
const SET_BACKGROUND: &str = "Emulation.setDefaultBackgroundColorOverride";
const LOAD: &str = "lay out the slides";

/// A part of the page, in CSS pixels from its top left corner.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Clip {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

pub(crate) struct Tab<'a> {
    session: &'a mut Session,
    host: Host,
    viewport: (f64, f64),
    /// The pictures, fonts and style sheets that did not load: why, by URL.
    pub(crate) missing: BTreeMap<String, String>,
}

impl<'a> Tab<'a> {
    pub(super) async fn open(session: &'a mut Session, page: Page) -> Outcome<Self> {
        let (module, (width, height)) = (page.module, page.build.deck.meta.canvas());
        let viewport = (width.into(), height.into());
        let mut tab =
            Self { session, host: Host::start(page).await?, viewport, missing: BTreeMap::new() };
        let screen =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        tab.session.send("Emulation.setDeviceMetricsOverride", screen).await;
        // What a theme loads only for print must be there before printing starts.
        tab.session.send("Emulation.setEmulatedMedia", json!({ "media": "print" })).await;
        // The browser would otherwise keep a copy of every picture for us.
        tab.session.send("Network.enable", json!({ "maxTotalBufferSize": 0 })).await;
        tab.session.send("Fetch.disable", json!({})).await;
        tab.missing = within(tab.session.address.timeout, LOAD, tab.load(module)).await?;
        Ok(tab)
    }

    /// The protocol cannot cancel one request, so a page that waits in vain is loaded again with
    /// those refused.
    async fn load(&mut self, module: &str) -> Outcome<BTreeMap<String, String>> {
        let patience = REMOTE_PATIENCE.min(self.session.address.timeout / 2);
        let mut traffic = Traffic::new(&self.host.url);
        let mut refused = Vec::new();
        loop {
            let address = json!({ "url": self.host.url });
            let arrival = self.session.ask(LOAD, "Page.navigate", address).await?;
            if let Some(error) = arrival["errorText"].as_str() {
                return Err(refusal(LOAD, &error));
            }
            traffic.restart(arrival["loaderId"].as_str().unwrap_or_default().to_owned());
            if self.settle(module, &mut traffic, patience).await? {
                return Ok(traffic.missing);
            }
            refused.extend(traffic.give_up(patience).iter().map(|url| exactly(url)));
            self.session.ask(LOAD, "Fetch.enable", json!({ "patterns": refused })).await?;
        }
    }

    /// True once the page is ready and has its files; false if other servers stay silent for
    /// `patience`.
    async fn settle(
        &mut self,
        module: &str,
        traffic: &mut Traffic,
        patience: Duration,
    ) -> Outcome<bool> {
        let call = self.session.send(EVALUATE, self.invocation(module, "ready", &[])).await;
        let mut ready = false;
        while !(ready && traffic.is_idle()) {
            let deadline = traffic.silent_since().map(|since| since + patience);
            let message = match deadline {
                Some(deadline) => timeout_at(deadline, self.session.receive()).await,
                None => Ok(self.session.receive().await),
            };
            let Ok(message) = message else { return Ok(false) };
            let message = message?;
            match message.id {
                Some(id) if id == call => {
                    returned::<Value>(LOAD, answer(LOAD, message)?)?;
                    ready = true;
                }
                Some(_) => {}
                None if message.method == "Fetch.requestPaused" => {
                    let id = &message.params["requestId"];
                    let failure = json!({ "requestId": id, "errorReason": "TimedOut" });
                    self.session.send("Fetch.failRequest", failure).await;
                }
                None => traffic.note(&message.method, &message.params),
            }
        }
        Ok(true)
    }

    /// Calls a function that a module under `static/js/` exports, and waits for what it returns.
    pub(crate) async fn call<T: DeserializeOwned>(
        &mut self,
        module: &str,
        name: &str,
        with: &[Value],
    ) -> Outcome<T> {
        let task = format!("run {name} in {module}");
        returned(
            &task,
            self.session.ask(&task, EVALUATE, self.invocation(module, name, with)).await?,
        )
    }

    fn invocation(&self, module: &str, name: &str, arguments: &[Value]) -> Value {
        let url = json!(format!("{}static/js/{module}", self.host.url));
        let call = format!("import({url}).then(m => m.{name}(...{}))", json!(arguments));
        // The protocol passes one text much sooner than the objects that it stands for.
        let expression = format!("{call}.then(JSON.stringify)");
        json!({ "expression": expression, "awaitPromise": true, "returnByValue": true })
    }

    /// A PNG with `scale` pixels for each CSS pixel. If `transparent`, what the page leaves
    /// unpainted is not white.
    pub(crate) async fn screenshot(
        &mut self,
        clip: Clip,
        scale: f64,
        transparent: bool,
    ) -> Outcome<Vec<u8>> {
        const TASK: &str = "take a picture";
        if transparent {
            let clear = json!({ "color": { "r": 0, "g": 0, "b": 0, "a": 0 } });
            self.session.send(SET_BACKGROUND, clear).await;
        }
        let Clip { x, y, width, height } = clip;
        // Reaching beyond the viewport costs a layout of the whole page.
        let beyond = x + width > self.viewport.0 || y + height > self.viewport.1;
        let capture = json!({
            "clip": { "x": x, "y": y, "width": width, "height": height, "scale": scale },
            "captureBeyondViewport": beyond,
            // A picture at this size is for a quick look, so its speed matters more than its bytes.
            "optimizeForSpeed": scale <= 1.0 && !beyond,
        });
        let picture = self.session.ask(TASK, "Page.captureScreenshot", capture).await;
        self.session.send(SET_BACKGROUND, json!({})).await;
        let picture = picture?;
        BASE64_STANDARD.decode(field(TASK, &picture, "data")?).map_err(|it| refusal(TASK, &it))
    }

    /// A tagged PDF with no margins, on paper of this size in CSS pixels.
    pub(crate) async fn print(&mut self, (width, height): (u32, u32)) -> Outcome<Vec<u8>> {
        const TASK: &str = "print the slides";
        let paper = json!({
            "paperWidth": f64::from(width) / PIXELS_PER_INCH,
            "paperHeight": f64::from(height) / PIXELS_PER_INCH,
            "marginTop": 0,
            "marginRight": 0,
            "marginBottom": 0,
            "marginLeft": 0,
            "printBackground": true,
            "generateTaggedPDF": true,
            "transferMode": "ReturnAsStream",
        });
        let printed = self.session.ask(TASK, "Page.printToPDF", paper).await?;
        let handle = field(TASK, &printed, "stream")?;
        let mut pdf = Vec::new();
        loop {
            let read = json!({ "handle": handle, "size": STREAM_CHUNK });
            let chunk = self.session.ask(TASK, "IO.read", read).await?;
            let data = field(TASK, &chunk, "data")?;
            if chunk["base64Encoded"] == true {
                BASE64_STANDARD.decode_vec(data, &mut pdf).map_err(|it| refusal(TASK, &it))?;
            } else {
                pdf.extend(data.bytes());
            }
            if chunk["eof"] == true {
                self.session.send("IO.close", json!({ "handle": handle })).await;
                return Ok(pdf);
            }
        }
    }
}

/// What a script gave back, or what it threw.
fn returned<T: DeserializeOwned>(task: &str, outcome: Value) -> Outcome<T> {
    if let Some(thrown) = outcome.get("exceptionDetails") {
        let description = thrown["exception"]["description"].as_str().or(thrown["text"].as_str());
        return Err(refusal(
            task,
            &description.and_then(|it| it.lines().next()).unwrap_or_default(),
        ));
    }
    let json = outcome["result"]["value"].as_str().unwrap_or("null");
    serde_json::from_str(json).map_err(|error| refusal(task, &error))
}

/// A pattern for `Fetch.enable` that matches this URL alone.
fn exactly(url: &str) -> Value {
    json!({ "urlPattern": url.replace('\\', r"\\").replace('*', r"\*").replace('?', r"\?") })
}
