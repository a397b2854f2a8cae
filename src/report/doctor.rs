//! What this machine's browser can do, found by having it lay out and print a slide.

use std::sync::Arc;

use serde_json::json;

use crate::browser::Browser;
use crate::build::{Settings, build};
use crate::diagnostic::{Failure, Outcome};
use crate::edit::starter;
use crate::sheets::{self, Choice};

/// Scripts that the built-in fonts lack, each with a character that only its own fonts have.
const SAMPLES: [(&str, char); 8] = [
    ("Chinese", '这'),
    ("Japanese", 'の'),
    ("Korean", '한'),
    ("Arabic", 'ع'),
    ("Hebrew", 'ש'),
    ("Devanagari", 'क'),
    ("Thai", 'ก'),
    ("emoji", '🚀'),
];

pub(crate) struct Report {
    pub(crate) version: String,
    /// The scripts that the system has a font for.
    pub(crate) drawn: Vec<&'static str>,
    pub(crate) lacking: Vec<&'static str>,
}

pub(crate) async fn examine(browser: &mut Browser) -> Outcome<Report> {
    let version = browser.version().await?;
    let folder = tempfile::tempdir().map_err(|error| {
        Failure::new(
            format!("cannot make a temporary folder: {error}"),
            "set TMPDIR to one that you can write to",
        )
    })?;
    let path = folder.path().join("test.slides");
    starter::write_new(&path, "# Test page\n")?;
    let build = Arc::new(build(Settings { path, ..Settings::default() })?);
    let mut tab = sheets::open(browser, &build, &Choice::all(&build.deck)).await?;
    let found: Vec<bool> = tab
        .call("export/check/glyphs.js", "canDraw", &[json!(SAMPLES.map(|(_, sample)| sample))])
        .await?;
    tab.print(build.deck.meta.canvas()).await?;
    let names = |wanted| {
        SAMPLES.iter().zip(&found).filter(move |(_, is)| **is == wanted).map(|((name, _), _)| *name)
    };
    Ok(Report { version, drawn: names(true).collect(), lacking: names(false).collect() })
}
