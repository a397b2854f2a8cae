//! A real Chromium, driven with real input events. Calls block, so that tests read as plain
//! scripts.

mod gestures;
mod keys;

use std::fs;
use std::process::Command;
use std::time::{Duration, Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use chromiumoxide::Page;
use chromiumoxide::cdp::browser_protocol::browser::{
    PermissionDescriptor, PermissionSetting, SetPermissionParams,
};
use chromiumoxide::cdp::browser_protocol::emulation::{
    MediaFeature, SetDeviceMetricsOverrideParams, SetEmulatedMediaParams,
};
use chromiumoxide::cdp::browser_protocol::network::{Headers, SetExtraHttpHeadersParams};
use chromiumoxide::cdp::browser_protocol::page::{
    CaptureScreenshotParams, NavigateParams, PrintToPdfParams,
};
use chromiumoxide::cdp::browser_protocol::target::{CreateTargetParams, GetTargetsParams};
use chromiumoxide::handler::HandlerConfig;
use futures_util::StreamExt;
use image::GenericImageView;
use serde_json::{Value, json};
use tempfile::TempDir;
use tokio::runtime::Runtime;

use super::process::Process;
use super::{PATIENCE, runtime, wait_until};

const POLL_INTERVAL: Duration = Duration::from_millis(25);
pub(super) const PROBE: &str = include_str!("probe.js");
const ANY_FILE: &str = concat!("file://", env!("CARGO_MANIFEST_DIR"), "/tests/it/support/probe.js");
const FLAGS: &[&str] = &[
    "--headless",
    "--remote-debugging-port=0",
    "--window-size=1280,800",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--no-startup-window",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup",
    "--disable-background-timer-throttling",
    "--disable-backgrounding-occluded-windows",
    "--disable-renderer-backgrounding",
    "--host-resolver-rules=MAP talk.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE \
     127.0.0.1",
];

/// The title of the slide on the viewer's stage.
pub const TITLE: &str = ".sw-stage .slide-title";

fn spawn(flags: &[&str]) -> Process {
    let profile = TempDir::new().unwrap();
    let program = ["SLIDEWRIGHT_BROWSER", "CHROME_PATH"].iter().find_map(std::env::var_os);
    let mut command = Command::new(program.unwrap_or_else(|| "chromium".into()));
    command.args(FLAGS).args(flags).arg(format!("--user-data-dir={}", profile.path().display()));
    #[cfg(unix)]
    // SAFETY: geteuid has no preconditions.
    if unsafe { libc::geteuid() } == 0 {
        command.arg("--no-sandbox");
    }
    Process::start(command, profile)
        .expect("these tests need Chromium: install it, or set CHROME_PATH")
}

/// Where Chromium listens, once it does.
fn endpoint(process: &Process) -> Option<String> {
    let text = fs::read_to_string(process.profile.path().join("DevToolsActivePort")).ok()?;
    let (port, path) = text.split_once('\n')?;
    Some(format!("ws://127.0.0.1:{port}{}", path.trim()))
}

pub struct Browser {
    session: chromiumoxide::Browser,
    runtime: Runtime,
    _process: Process,
}

impl Browser {
    pub fn launch() -> Self {
        Self::launch_with(&[])
    }

    pub fn launch_with(flags: &[&str]) -> Self {
        let process = spawn(flags);
        wait_until("Chromium to listen", || endpoint(&process).is_some());
        let runtime = runtime();
        let config = HandlerConfig { request_timeout: PATIENCE, ..HandlerConfig::default() };
        let connecting =
            chromiumoxide::Browser::connect_with_config(endpoint(&process).unwrap(), config);
        let (session, mut handler) = runtime.block_on(connecting).unwrap();
        // Some events fail to deserialise; the handler must be polled past them.
        runtime.spawn(async move { while handler.next().await.is_some() {} });
        Self { session, runtime, _process: process }
    }

    /// Opens a window, and waits until the page has heard from the server.
    pub fn open(&self, url: &str) -> Window<'_> {
        self.open_with_headers(url, json!({}))
    }

    /// Opens a window whose requests seem to come through a proxy.
    pub fn open_as_guest(&self, url: &str) -> Window<'_> {
        self.open_with_headers(url, json!({"X-Forwarded-For": "203.0.113.7"}))
    }

    /// Opens a window at a page that has no socket.
    pub fn open_page(&self, url: &str) -> Window<'_> {
        self.visit(url, json!({}))
    }

    fn open_with_headers(&self, url: &str, headers: Value) -> Window<'_> {
        let window = self.visit(url, headers);
        window.await_connection();
        window
    }

    fn visit(&self, url: &str, headers: Value) -> Window<'_> {
        // Only a file may go to a file.
        let start = if url.starts_with("file:") { ANY_FILE } else { "about:blank" };
        let target = CreateTargetParams::builder().url(start).new_window(true).build().unwrap();
        let window = Window {
            page: self.runtime.block_on(self.session.new_page(target)).unwrap(),
            browser: self,
        };
        window.run(window.page.evaluate_on_new_document(PROBE));
        window.run(window.page.execute(SetExtraHttpHeadersParams::new(Headers::new(headers))));
        // Under load `Page::goto` at times never returns, so the page navigates itself and we wait
        // on its state.
        window.run(window.page.evaluate_expression(PROBE));
        if url.starts_with("file:") {
            // A page may not go to a file by itself. Here too only the state is waited on.
            let page = window.page.clone();
            let navigate = NavigateParams::new(url);
            self.runtime.spawn(async move { page.execute(navigate).await.is_ok() });
        } else {
            window.ask("visit", &[url]);
        }
        window
    }

    /// Answers, for every page, the browser's question about a permission such as
    /// `window-management`.
    pub fn permit(&self, name: &str, granted: bool) {
        let setting = if granted { PermissionSetting::Granted } else { PermissionSetting::Denied };
        let command = SetPermissionParams::new(PermissionDescriptor::new(name), setting);
        self.runtime.block_on(self.session.execute(command)).unwrap();
    }

    /// The window that a page has opened at `url`.
    pub fn opened(&self, url: &str) -> Window<'_> {
        let is_there = |page: &Page| {
            self.runtime.block_on(page.url()).is_ok_and(|at| at.as_deref() == Some(url))
        };
        let mut found = None;
        wait_until(&format!("a window at {url}"), || {
            found = self.runtime.block_on(self.session.pages()).unwrap().into_iter().find(is_there);
            found.is_some()
        });
        let window = Window { page: found.unwrap(), browser: self };
        wait_until("the window to take the probe", || {
            self.runtime.block_on(window.page.evaluate_expression(PROBE)).is_ok()
        });
        window.await_connection();
        window
    }

    /// Waits until `count` windows or tabs are at `url`.
    pub fn await_windows(&self, url: &str, count: usize) {
        wait_until(&format!("{count} windows at {url}"), || {
            let targets =
                self.runtime.block_on(self.session.execute(GetTargetsParams::default())).unwrap();
            targets.target_infos.iter().filter(|target| target.url == url).count() == count
        });
    }
}

/// Puts a question to a page until it answers `wanted`, or throws an error.
#[track_caller]
pub(super) fn await_answer<Fault: std::fmt::Debug>(
    ask: impl Fn(&str, &[&str]) -> Result<Value, Fault>,
    question: &str,
    arguments: &[&str],
    wanted: &Value,
) {
    let deadline = Instant::now() + PATIENCE;
    loop {
        // A call fails while the page navigates.
        let answer = ask(question, arguments);
        assert_eq!(ask("errors", &[]).unwrap_or(json!([])), json!([]), "the page threw an error");
        if answer.as_ref().is_ok_and(|answer| answer == wanted) {
            return;
        }
        assert!(Instant::now() < deadline, "{question}{arguments:?} is {answer:?}, not {wanted}");
        std::thread::sleep(POLL_INTERVAL);
    }
}

/// A page. Its `expect` methods wait for their condition; the others answer at once.
pub struct Window<'a> {
    page: Page,
    browser: &'a Browser,
}

impl Window<'_> {
    #[track_caller]
    fn run<T>(&self, call: impl Future<Output = chromiumoxide::error::Result<T>>) -> T {
        self.browser.runtime.block_on(call).unwrap()
    }

    fn try_ask(&self, question: &str, arguments: &[&str]) -> chromiumoxide::error::Result<Value> {
        let call =
            self.page.evaluate_expression(format!("probe.{question}(...{})", json!(arguments)));
        Ok(self.browser.runtime.block_on(call)?.value().cloned().unwrap_or_default())
    }

    /// Runs a script that adds questions to those of probe.js.
    pub fn extend_probe(&self, script: &str) {
        self.run(self.page.evaluate_expression(script));
    }

    /// Likewise for each page that the window loads from now on, before the page's own scripts.
    pub fn extend_every_page(&self, script: &str) {
        self.run(self.page.evaluate_on_new_document(script));
    }

    /// Calls a function of probe.js.
    #[track_caller]
    pub fn ask(&self, question: &str, arguments: &[&str]) -> Value {
        self.try_ask(question, arguments).unwrap()
    }

    /// Waits for a function of probe.js to return `wanted`. Fails too if the page has thrown an
    /// error.
    #[track_caller]
    pub fn expect(&self, question: &str, arguments: &[&str], wanted: Value) {
        await_answer(
            |question, arguments| self.try_ask(question, arguments),
            question,
            arguments,
            &wanted,
        );
    }

    /// Waits until the visible elements that match have exactly these texts.
    #[track_caller]
    pub fn expect_texts(&self, selector: &str, texts: &[&str]) {
        self.expect("texts", &[selector], json!(texts));
    }

    #[track_caller]
    pub fn expect_count(&self, selector: &str, count: usize) {
        self.expect("count", &[selector], json!(count));
    }

    /// Waits for the viewer to show the slide with this title, at this link.
    #[track_caller]
    pub fn expect_slide(&self, title: &str, hash: &str) {
        self.expect_texts(TITLE, &[title]);
        self.expect("hash", &[], json!(hash));
    }

    #[track_caller]
    pub fn await_connection(&self) {
        self.expect("state", &["connection"], json!("open"));
    }

    /// The whole DOM as it is now.
    pub fn html(&self) -> String {
        self.run(self.page.content())
    }

    pub fn reload(&self) {
        self.ask("reload", &[]);
        self.await_connection();
    }

    /// What the window shows at that point.
    pub fn colour_at(&self, x: u32, y: u32) -> [u8; 3] {
        let capture = CaptureScreenshotParams::builder().optimize_for_speed(true).build();
        let png = BASE64_STANDARD.decode(&self.run(self.page.execute(capture)).data).unwrap();
        let [red, green, blue, _] = image::load_from_memory(&png).unwrap().get_pixel(x, y).0;
        [red, green, blue]
    }

    /// The PDF that the browser's Print saves with its settings left alone.
    pub fn print(&self) -> Vec<u8> {
        self.run(self.page.pdf(PrintToPdfParams::builder().prefer_css_page_size(true).build()))
    }

    pub fn resize(&self, width: i64, height: i64) {
        self.run(self.page.execute(SetDeviceMetricsOverrideParams::new(width, height, 1.0, false)));
    }

    pub fn reduce_motion(&self) {
        let feature = MediaFeature::new("prefers-reduced-motion", "reduce");
        self.run(self.page.execute(SetEmulatedMediaParams::builder().feature(feature).build()));
    }

    pub fn close(self) {
        self.run(self.page.clone().close());
    }
}
