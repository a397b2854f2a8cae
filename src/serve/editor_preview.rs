//! A preview for a text editor. It shows text that is not saved yet, turns to the slide under the
//! cursor, and tells where a click on a slide leads.

use std::net::Ipv4Addr;
use std::sync::{Arc, Mutex};

use axum::extract::{Request, State};
use axum::http::{Method, StatusCode};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::post;
use axum::{Extension, Json, Router};
use serde::Deserialize;
use tokio::task::JoinHandle;

use super::admission::owners_only;
use super::position::Position;
use super::snapshot::key_name;
use super::{Reach, Server, Shared, api, routes};
use crate::build::{Builder, Settings};
use crate::deck::{NodeId, Version};
use crate::diagnostic::{Failure, Outcome, Span};
use crate::files::Drafts;
use crate::files::source::Source;
use crate::mutex::hold;
use crate::site::data::Audience;

pub(crate) struct EditorPreview {
    pub(crate) url: String,
    link: Arc<Link>,
    /// Waits for the build that the cursor's place is in.
    following: Option<JoinHandle<()>>,
}

/// The place in a file that a click on a slide leads to.
pub(crate) struct Click {
    pub(crate) source: Arc<Source>,
    pub(crate) offset: usize,
}

struct Link {
    shared: Arc<Shared>,
    /// A copy of the builder's, which can be read while that is at work.
    unsaved: Mutex<Drafts>,
    on_click: Box<dyn Fn(Click) + Send + Sync>,
}

/// What `static/js/review/reveal.js` sends.
#[derive(Deserialize)]
struct Clicked {
    key: String,
    variant: String,
    node: Option<NodeId>,
}

impl EditorPreview {
    /// It listens on a free port of this machine alone.
    pub(crate) async fn start(
        settings: Settings,
        unsaved: Drafts,
        on_click: impl Fn(Click) + Send + Sync + 'static,
    ) -> Outcome<Self> {
        let mut builder = Builder::new(settings.clone());
        builder.unsaved.clone_from(&unsaved);
        let build = builder.build()?;
        let bind = Ipv4Addr::LOCALHOST.into();
        let reach = Reach { bind, port: Some(0), remote: false, proxies: Vec::new() };
        let server = Server::listen(&reach).await?;
        let shared = Shared::follow(settings, builder, build, |_| {})?;
        let link = Arc::new(Link { shared, unsaved: unsaved.into(), on_click: Box::new(on_click) });
        let url = format!("http://{}/?editor", server.address);
        tokio::spawn(Server { routes: router(&link), ..server }.run());
        Ok(Self { url, link, following: None })
    }

    /// Shows these texts in place of their files.
    pub(crate) fn show(&self, unsaved: Drafts) {
        if std::mem::replace(&mut *hold(&self.link.unsaved), unsaved.clone()) != unsaved {
            hold(&self.link.shared.editor.builder).unsaved = unsaved;
            self.link.shared.waker.wake();
        }
    }

    /// Turns to the slide at `offset`, once the preview has this text. A talk is left alone.
    pub(crate) fn follow(&mut self, source: Arc<Source>, offset: usize) {
        let shared = self.link.shared.clone();
        let task = tokio::spawn(async move {
            let has_the_text = |state: &super::State| {
                let own = state.snapshot.build.files.written(&source.path);
                own.is_some_and(|own| own.text.trim_end() == source.text.trim_end())
            };
            if shared.state.subscribe().wait_for(has_the_text).await.is_ok() {
                shared.state.send_if_modified(|state| turn(state, &source, offset).is_some());
            }
        });
        self.following.replace(task).inspect(JoinHandle::abort);
    }
}

/// Nothing if the preview stays as it is.
fn turn(state: &mut super::State, source: &Source, offset: usize) -> Option<()> {
    let build = &state.snapshot.build;
    let (slide, which) =
        build.version_at(&source.path, offset).filter(|_| state.presenting == 0)?;
    let version = &build.deck.slides[slide].versions[which];
    let is_after_cursor = |span: Span| {
        let span = build.files.origin(span);
        build.files.sources[span.file].path == source.path && span.start > offset
    };
    let (key, step) = (key_name(state.snapshot.slides[slide].key), step(version, is_after_cursor));
    state.talk = Some(Arc::new(Position::moved(state.talk.as_deref(), key, &version.name, step)?));
    Some(())
}

/// The last step before the first that takes something away after the cursor.
fn step(version: &Version, is_after_cursor: impl Fn(Span) -> bool) -> usize {
    let body = &version.body;
    let is_later = |at: usize| version.excerpt.locate(&(at..at)).is_some_and(&is_after_cursor);
    let mut pauses = version.pauses.iter().zip(&body.pause_steps);
    let removal = pauses.find(|(at, step)| body.removals.contains(step) && is_later(**at));
    removal.map_or(body.steps, |(_, step)| *step).saturating_sub(1)
}

fn router(link: &Arc<Link>) -> Router {
    let guard = middleware::from_fn_with_state(link.clone(), unless_unsaved);
    Router::new()
        .route("/api/reveal", post(reveal))
        .route_layer(middleware::from_fn_with_state(routes::PRIVATE_SOURCE, owners_only))
        .with_state(link.clone())
        .fallback_service(routes::router(link.shared.clone()).layer(guard))
}

/// The page's requests read and write the files. With unsaved text, that would hit another slide
/// than the one shown, or be lost at the editor's next save.
async fn unless_unsaved(
    State(link): State<Arc<Link>>,
    Extension(audience): Extension<Audience>,
    request: Request,
    next: Next,
) -> Response {
    let build = link.shared.build();
    let is_unsaved = |source: &&Arc<Source>| hold(&link.unsaved).contains_key(&source.path);
    match build.files.sources.iter().find(is_unsaved) {
        Some(source) if request.method() == Method::POST && audience == Audience::Owner => {
            let name = source.path.file_name().unwrap_or_default().to_string_lossy();
            let message = format!("{name} has unsaved changes in your editor");
            api::respond(|| Err(Failure::new(message, "save it there first").into())).await
        }
        _ => next.run(request).await,
    }
}

async fn reveal(State(link): State<Arc<Link>>, Json(clicked): Json<Clicked>) -> Response {
    let snapshot = link.shared.state.borrow().snapshot.clone();
    let files = &snapshot.build.files;
    let slide = snapshot.find(&clicked.key).map(|index| &snapshot.build.deck.slides[index]);
    let mut versions = slide.into_iter().flat_map(|slide| &slide.versions);
    let Some(version) = versions.find(|version| version.name == clicked.variant) else {
        return (StatusCode::NOT_FOUND, "That slide is no longer in the deck.\n").into_response();
    };
    let span = files.origin(clicked.node.map_or(version.start(files), |node| version.locate(node)));
    (link.on_click)(Click { source: files.sources[span.file].clone(), offset: span.start });
    Json(serde_json::json!({})).into_response()
}
