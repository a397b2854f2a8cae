//! What an owner's window asks of the server besides following the talk: reading a slide's source,
//! and writing.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use axum::Json;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::{Shared, assistance, inserts};
use crate::build::{Build, Builder, Settings};
use crate::diagnostic::Failure;
use crate::edit::{self, Change, Refusal, SlideRef, Undo};
use crate::files::Asset;
use crate::mutex::hold;
use crate::site::token::secret;
use crate::threads::off_thread;

/// The oldest writes are forgotten once the copies that could undo them take more memory than this.
const UNDO_BYTES: usize = 16 << 20;

/// Makes, previews and undoes the changes that a browser asks for.
pub(super) struct Editor {
    pub(super) settings: Settings,
    /// The one that builds each save, so that it already has every slide but the one being typed.
    pub(super) builder: Arc<Mutex<Builder>>,
    /// The files that the last preview shows, which the saved deck may not name yet.
    pub(super) previewed: Mutex<Vec<Asset>>,
    /// Likewise for the pictures of the Insert menu.
    pub(super) in_examples: Mutex<Vec<Asset>>,
    /// The latest writes, each with the token that undoes it.
    undoable: Mutex<VecDeque<(String, Undo)>>,
}

#[derive(Deserialize)]
struct Edit {
    version: Option<String>,
    changes: Vec<Change>,
}

#[derive(Deserialize)]
struct Slide {
    slide: SlideRef,
    variant: Option<String>,
}

#[derive(Deserialize)]
struct TakeBack {
    undo: String,
    /// Refuse if anything has been written since, and do not merge by lines.
    #[serde(default)]
    exact: bool,
}

/// A page of another origin cannot send JSON without asking first, and the guard refuses it then.
pub(super) async fn answer(
    State(shared): State<Arc<Shared>>,
    Path(action): Path<String>,
    Json(request): Json<Value>,
) -> Response {
    respond(move || shared.editor.answer(&shared.build(), &action, request)).await
}

/// Does work that may block, and sends its result or its refusal as JSON.
pub(super) async fn respond(
    work: impl FnOnce() -> Result<Value, Refusal> + Send + 'static,
) -> Response {
    match off_thread(|| Ok(work())).await.unwrap_or_else(|failure| Err(failure.into())) {
        Ok(answer) => Json(answer).into_response(),
        Err(refusal) => {
            let status = if let Refusal::Stale(_) = refusal {
                StatusCode::CONFLICT
            } else {
                StatusCode::UNPROCESSABLE_ENTITY
            };
            let Failure { message, hint } = refusal.into();
            (status, Json(json!({ "message": message, "hint": hint }))).into_response()
        }
    }
}

impl Editor {
    pub(super) fn new(settings: Settings, builder: Arc<Mutex<Builder>>) -> Self {
        let (previewed, in_examples, undoable) = Default::default();
        Self { builder, settings, previewed, in_examples, undoable }
    }

    /// A file that only a preview or an example shows.
    pub(super) fn previewed(&self, route: &str) -> Option<Asset> {
        let find =
            |assets| hold::<Vec<Asset>>(assets).iter().find(|it| it.route() == route).cloned();
        find(&self.previewed).or_else(|| find(&self.in_examples))
    }

    fn answer(&self, saved: &Build, action: &str, request: Value) -> Result<Value, Refusal> {
        match action {
            "edit" => self.edit(&read(request)?),
            "undo" => self.undo(&read(request)?),
            "source" => {
                let Slide { slide, variant } = read(request)?;
                let (text, version) =
                    edit::source(self.settings.target(), &slide, variant.as_deref())?;
                Ok(json!({ "text": text, "version": version }))
            }
            "preview" => Ok(self.preview(saved, &read(request)?)?),
            "assist" => Ok(assistance::answer(saved, &read(request)?)),
            "inserts" => Ok(inserts::answer(self, saved)?),
            _ => {
                Err(Failure::new(format!("there is no action `{action}`"), "reload the page")
                    .into())
            }
        }
    }

    fn edit(&self, request: &Edit) -> Result<Value, Refusal> {
        // Random, so that a window from before a restart cannot undo somebody else's write.
        let token = secret()?;
        let applied =
            edit::apply(self.settings.target(), request.version.as_deref(), &request.changes)?;
        let mut undoable = hold(&self.undoable);
        undoable.push_back((token.clone(), applied.undo));
        while undoable.len() > 1
            && undoable.iter().map(|(_, undo)| undo.bytes()).sum::<usize>() > UNDO_BYTES
        {
            undoable.pop_front();
        }
        Ok(json!({ "version": applied.version, "comment": applied.comment, "undo": token }))
    }

    fn undo(&self, request: &TakeBack) -> Result<Value, Refusal> {
        let mut undoable = hold(&self.undoable);
        let index = undoable.iter().position(|(token, _)| *token == request.undo);
        let index = index.ok_or_else(|| {
            Failure::new("that change is too old to undo", "change the file by hand")
        })?;
        let undo = &undoable[index].1;
        if request.exact { undo.apply_exactly() } else { undo.apply() }?;
        undoable.remove(index);
        Ok(json!({}))
    }
}

fn read<T: DeserializeOwned>(request: Value) -> Result<T, Failure> {
    serde_json::from_value(request).map_err(|error| {
        Failure::new(format!("cannot read the request: {error}"), "reload the page")
    })
}
