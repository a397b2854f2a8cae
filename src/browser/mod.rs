//! A headless Chromium that shows one build after another. Dropping it leaves no process and no
//! file.

mod find;
mod group;
mod host;
mod process;
mod profile;
#[cfg(unix)]
mod sentinel;
mod session;
mod socket;
mod tab;
mod traffic;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use process::Process;
use serde_json::json;
pub(crate) use session::Address;
use session::{Session, field};
pub(crate) use tab::{Clip, Tab};

use crate::build::Build;
use crate::diagnostic::Outcome;
use crate::files::Asset;

/// How long an idle browser may take to answer before it is taken for hung.
const PULSE_PATIENCE: Duration = Duration::from_secs(10);

#[derive(Clone, Debug)]
pub(crate) struct Options {
    /// Left out, a browser is looked for.
    pub(crate) program: Option<PathBuf>,
    /// The longest that the browser may take over one task, such as starting or printing.
    pub(crate) timeout: Duration,
}

impl Default for Options {
    fn default() -> Self {
        Self { program: None, timeout: Duration::from_secs(120) }
    }
}

/// What a tab shows.
pub(crate) struct Page {
    pub(crate) build: Arc<Build>,
    pub(crate) html: String,
    /// The file under `static/js/` whose `ready()` lays the page out, and resolves when that is
    /// done.
    pub(crate) module: &'static str,
    /// What it may load beyond the files that any audience may, such as the pictures of a variant.
    pub(crate) assets: Vec<Asset>,
}

/// A browser that is starting up, so that the caller can do other work meanwhile.
pub(crate) struct Launch {
    process: Process,
    timeout: Duration,
}

pub(crate) struct Browser {
    session: Session,
}

impl Launch {
    pub(crate) fn begin(options: &Options) -> Outcome<Self> {
        Ok(Self {
            process: Process::spawn(find::find(options.program.as_deref())?)?,
            timeout: options.timeout,
        })
    }

    pub(crate) fn program(&self) -> &Path {
        &self.process.program
    }

    pub(crate) async fn finish(self) -> Outcome<Browser> {
        Ok(Browser { session: Session::connect(self.process, self.timeout).await? })
    }
}

impl Address {
    /// Another tab, which works beside the first on a core of its own.
    pub(crate) async fn open_tab(self) -> Outcome<Browser> {
        Ok(Browser { session: Session::beside(self).await? })
    }
}

impl Browser {
    pub(crate) fn address(&self) -> Address {
        self.session.address.clone()
    }

    /// Closes a tab that came from [`Address::open_tab`]. It may go before it has answered.
    pub(crate) async fn close_tab(mut self) {
        let close = self.session.ask("close a tab", "Page.close", json!({}));
        let _ = tokio::time::timeout(PULSE_PATIENCE, close).await;
    }

    pub(crate) async fn version(&mut self) -> Outcome<String> {
        const TASK: &str = "tell its version";
        let version = self.session.ask(TASK, "Browser.getVersion", json!({})).await?;
        Ok(field(TASK, &version, "product")?.to_owned())
    }

    /// Whether it and its page are still alive after standing idle.
    pub(crate) async fn responds(&mut self) -> bool {
        let pulse = self.session.ask("answer", "Runtime.evaluate", json!({ "expression": "0" }));
        matches!(tokio::time::timeout(PULSE_PATIENCE, pulse).await, Ok(Ok(_)))
    }

    /// Shows a page in place of the last one, and waits until it is laid out.
    pub(crate) async fn open(&mut self, page: Page) -> Outcome<Tab<'_>> {
        Tab::open(&mut self.session, page).await
    }
}
