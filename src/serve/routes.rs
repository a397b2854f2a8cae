//! The URLs of one deck.

use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, State, WebSocketUpgrade};
use axum::http::{HeaderMap, Uri};
use axum::response::Response;
use axum::routing::{MethodRouter, get, post};
use axum::{Extension, Router, middleware};

use super::admission::owners_only;
use super::{Shared, api, download, haste, picture, socket};
use crate::site::data::Audience;
use crate::site::{page, resource};

/// The most that a request or a socket message may hold.
pub(super) const MAX_MESSAGE: usize = 1 << 20;
/// Windows send little, and the default of 128 KB a socket adds up over a large audience.
const READ_BUFFER: usize = 4 << 10;

type Context = State<Arc<Shared>>;

const PRIVATE_PAGE: &str = "Only the speaker can open this page. If that is you, use the link or \
                            the QR code in your terminal.\n";
pub(super) const PRIVATE_SOURCE: &str = "Only the speaker can read or change the source.\n";

pub(super) fn router(shared: Arc<Shared>) -> Router {
    let page =
        |template: &'static str| get(async move |State(shared): Context| show(&shared, template));
    let private = |refusal: &'static str, route: MethodRouter<Arc<Shared>>| {
        route.route_layer(middleware::from_fn_with_state(refusal, owners_only))
    };
    let answer = post(api::answer).layer(DefaultBodyLimit::max(MAX_MESSAGE));
    let upload = post(picture::upload).layer(DefaultBodyLimit::max(picture::MAX_PICTURE));
    Router::new()
        .route("/", page("viewer.html"))
        .route("/ws", get(upgrade))
        .route("/presenter", private(PRIVATE_PAGE, page("presenter.html")))
        .route("/remote", private(PRIVATE_PAGE, page("remote.html")))
        .route("/cover", private(PRIVATE_PAGE, page("cover.html")))
        .route("/api/{action}", private(PRIVATE_SOURCE, answer))
        .route("/api/picture", private(PRIVATE_SOURCE, upload))
        .route("/api/export", private(PRIVATE_SOURCE, post(download::export)))
        .route_layer(middleware::from_fn_with_state(shared.clone(), haste::end_first))
        .fallback(get(fetch))
        .with_state(shared)
}

fn show(shared: &Shared, template: &str) -> Response {
    let super::State { snapshot, talk, .. } = shared.state.borrow().clone();
    let start = talk.map_or_else(|| snapshot.first_link(), |talk| talk.plain_link(&snapshot));
    let html = page::render_live(template, &snapshot.build, &snapshot.public_deck(), start);
    html.map_or_else(page::failed, |html| page::respond(&snapshot.build, html))
}

async fn upgrade(
    State(shared): Context,
    Extension(audience): Extension<Audience>,
    request: WebSocketUpgrade,
) -> Response {
    let request = request
        .max_message_size(MAX_MESSAGE)
        .max_frame_size(MAX_MESSAGE)
        .read_buffer_size(READ_BUFFER);
    request.on_upgrade(move |socket| socket::attend(socket, shared, audience))
}

async fn fetch(
    State(shared): Context,
    Extension(audience): Extension<Audience>,
    uri: Uri,
    headers: HeaderMap,
) -> Response {
    let state = shared.state.borrow().clone();
    let (build, path) = (&state.snapshot.build, uri.path().trim_start_matches('/'));
    // A variant is public for as long as it is on stage.
    let on_stage = state.talk.as_ref().and_then(|talk| talk.on_stage(&state.snapshot));
    let version = on_stage.map(|(slide, version)| &build.deck.slides[slide].versions[version]);
    let staged = version.and_then(|version| version.assets().find(|asset| asset.route() == path));
    let previewed = shared.editor.previewed(path).filter(|_| audience == Audience::Owner);
    match staged.or(previewed.as_ref()) {
        Some(asset) => resource::file(asset, &headers).await,
        None => resource::respond(build, (path, uri.query()), audience, &headers).await,
    }
}
