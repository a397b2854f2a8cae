//! An export for the browser to download. Nothing is written beside the deck, where a file of that
//! name may be one that it was imported from.
//!
//! The answer is lines of JSON, each with a `progress`, and then one with a `failure`, or one with
//! a `name`, `problems` and the number of `bytes` of the file that follows it.

use std::convert::Infallible;
use std::sync::Arc;

use axum::Json;
use axum::body::Body;
use axum::extract::State;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::mpsc::unbounded_channel;

use super::Shared;
use crate::browser::{Launch, Options};
use crate::build::{self, Settings};
use crate::deck::Selection;
use crate::diagnostic::{Failure, Outcome};
use crate::export::{self, Format, Output, Phase};
use crate::threads::off_thread;
use crate::{sheets, theme};

#[derive(Deserialize)]
pub(super) struct Request {
    format: Kind,
    /// A built-in theme that is being tried.
    theme: Option<String>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Pdf,
    Pptx,
    Html,
}

pub(super) async fn export(
    State(shared): State<Arc<Shared>>,
    Json(request): Json<Request>,
) -> Response {
    let (sender, mut chunks) = unbounded_channel();
    tokio::spawn(async move {
        let say = |message: Value| _ = sender.send(format!("{message}\n").into_bytes());
        let progress = |text: &str| say(json!({ "progress": text }));
        let outcome = tokio::select! {
            // The window has given up, and the export's browser ends with the work.
            () = sender.closed() => return,
            outcome = make(shared.editor.settings.clone(), request, progress) => outcome,
        };
        match outcome {
            Ok((summary, bytes)) => {
                say(summary);
                let _ = sender.send(bytes);
            }
            Err(failure) => {
                // `serve` has no such flag, and reads the variable.
                let text = failure.to_string().replace("--browser PATH", "SLIDEWRIGHT_BROWSER");
                say(json!({ "failure": text }));
            }
        }
    });
    let chunks = futures_util::stream::poll_fn(move |context| {
        chunks.poll_recv(context).map(|chunk| chunk.map(Ok::<_, Infallible>))
    });
    let headers =
        [(header::CONTENT_TYPE, "application/octet-stream"), (header::CACHE_CONTROL, "no-store")];
    (headers, Body::from_stream(chunks)).into_response()
}

/// The last line of the answer, and the file.
async fn make(
    mut settings: Settings,
    request: Request,
    progress: impl Fn(&str),
) -> Outcome<(Value, Vec<u8>)> {
    let format = match request.format {
        Kind::Pdf => Format::Pdf,
        Kind::Pptx => Format::Pptx,
        Kind::Html => Format::Html,
    };
    if let Some(name) = request.theme {
        settings.theme = Some(theme::named(&name)?.to_owned());
    }
    let name = settings.path.with_extension(format.extension());
    let name = name.file_name().unwrap_or_default().to_string_lossy().into_owned();

    progress("Reading the deck");
    let launch = format.needs_browser().then(|| Launch::begin(&Options::default())).transpose()?;
    let build = Arc::new(off_thread(move || build::build(settings)).await?);
    let choices = sheets::choose(&build.deck, &Selection::default(), false)?;
    let pages = sheets::page_count(&choices);
    let folder = tempfile::tempdir().map_err(no_room)?;
    let output = Output::new(&build, Some(folder.path().join(&name)), Some(format))?;
    let mut browser = match launch {
        Some(launch) => Some(launch.finish().await?),
        None => None,
    };
    let report = |phase: Phase| progress(&phase.describe(pages));
    let warnings = export::export(browser.as_mut(), &build, &choices, &output, report).await?;

    let bytes = tokio::fs::read(&output.path).await.map_err(no_room)?;
    let found = build.diagnostics.iter().chain(&warnings);
    let problems: Vec<_> = found.map(|found| build.files.place(found)).collect();
    Ok((json!({ "name": name, "bytes": bytes.len(), "problems": problems }), bytes))
}

fn no_room(error: std::io::Error) -> Failure {
    Failure::new(format!("cannot use a temporary folder: {error}"), "free some space")
}
