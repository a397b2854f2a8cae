//! What a page loads: our own files, themes, and the files that the deck refers to.

use std::io::SeekFrom;

use axum::body::{Body, Bytes};
use axum::http::{HeaderMap, HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use tokio::io::{AsyncReadExt, AsyncSeekExt};

use super::data::{self, Audience};
use super::version;
use crate::build::Build;
use crate::embedded;
use crate::files::Asset;
use crate::theme::{self, Theme};

/// For a URL that changes when its content does. No proxy may keep it.
const FOREVER: &str = "private, max-age=31536000, immutable";
const CHUNK: usize = 256 << 10;

/// Answers a request for `path`, which has no leading slash.
pub(crate) async fn respond(
    build: &Build,
    (path, query): (&str, Option<&str>),
    audience: Audience,
    request: &HeaderMap,
) -> Response {
    if version::file_of(path).is_some() {
        return built_in(path);
    }
    if let Some(name) = path.strip_prefix("themes/").and_then(|name| name.strip_suffix(".css")) {
        let caching = caching(query == Some(&data::theme_query(build)));
        return style_sheet(build, name)
            .map_or_else(not_found, |css| typed(path, caching, css.into()));
    }
    match assets(build, audience).find(|asset| asset.route() == path) {
        Some(asset) => file(asset, request).await,
        None => not_found(),
    }
}

/// Answers a request for a file under `static/`, which takes no deck.
pub(crate) fn built_in(path: &str) -> Response {
    let is_current = path.starts_with("static/v-") && path.starts_with(&version::folder());
    let found = version::file_of(path).and_then(|name| {
        embedded::file(name).map(|bytes| typed(name, caching(is_current), Body::from(bytes)))
    });
    found.unwrap_or_else(not_found)
}

/// A page from before a restart or a save gets today's file, which must not be kept as that of its
/// own version.
fn caching(is_current: bool) -> &'static str {
    if is_current { FOREVER } else { "no-cache" }
}

fn style_sheet(build: &Build, name: &str) -> Option<String> {
    if name == build.theme.name {
        return Some(build.theme.css.clone());
    }
    let theme = theme::named(name).and_then(Theme::built_in).ok()?;
    Some(theme.branded(&build.deck.meta.brand).css)
}

/// The deck's files that `audience` may fetch.
fn assets(build: &Build, audience: Audience) -> impl Iterator<Item = &Asset> {
    let owner = audience == Audience::Owner;
    let slides = build.deck.slides.iter().filter(move |slide| owner || !slide.hidden());
    let versions = slides
        .flat_map(move |slide| slide.versions.iter().take(if owner { usize::MAX } else { 1 }));
    let own = versions.flat_map(move |version| {
        let notes = version.notes.iter().filter(move |_| owner);
        version.assets().chain(notes.flat_map(|note| &note.body.assets))
    });
    build.theme.assets.iter().chain(own)
}

pub(crate) async fn file(asset: &Asset, request: &HeaderMap) -> Response {
    let response = match &asset.drawn {
        Some(picture) => {
            Some(typed(asset.route(), FOREVER, Bytes::from_owner(picture.clone()).into()))
        }
        None => stream(asset, request).await,
    };
    let Some(mut response) = response else { return not_found() };
    // An SVG that is opened on its own would otherwise run its scripts as the owner.
    let sandbox = HeaderValue::from_static("sandbox");
    response.headers_mut().insert(header::CONTENT_SECURITY_POLICY, sandbox);
    response
}

/// Video needs ranges, and may be larger than memory.
async fn stream(asset: &Asset, request: &HeaderMap) -> Option<Response> {
    let mut file = tokio::fs::File::from_std(asset.open().ok()?);
    let length = file.metadata().await.ok()?.len();
    let range =
        request.get(header::RANGE).and_then(|range| byte_range(range.to_str().ok()?, length));
    let (start, end) = range.unwrap_or((0, length));
    file.seek(SeekFrom::Start(start)).await.ok()?;
    let chunks = futures_util::stream::try_unfold(file.take(end - start), |mut file| async move {
        let mut chunk = Vec::with_capacity(CHUNK);
        let read = file.read_buf(&mut chunk).await?;
        std::io::Result::Ok((read > 0).then_some((chunk, file)))
    });
    let mut response = typed(&asset.path.to_string_lossy(), FOREVER, Body::from_stream(chunks));
    let headers = response.headers_mut();
    headers.insert(header::CONTENT_LENGTH, (end - start).into());
    headers.insert(header::ACCEPT_RANGES, HeaderValue::from_static("bytes"));
    if range.is_some() {
        headers.insert(
            header::CONTENT_RANGE,
            format!("bytes {start}-{}/{length}", end - 1).parse().ok()?,
        );
        *response.status_mut() = StatusCode::PARTIAL_CONTENT;
    }
    Some(response)
}

/// The start and the exclusive end of a single range. A server may answer any other with the whole
/// file.
fn byte_range(header: &str, length: u64) -> Option<(u64, u64)> {
    let (start, end) = match header.strip_prefix("bytes=")?.split_once('-')? {
        ("", suffix) => (length.saturating_sub(suffix.parse().ok()?), length),
        (first, "") => (first.parse().ok()?, length),
        (first, last) => {
            (first.parse().ok()?, last.parse::<u64>().ok()?.saturating_add(1).min(length))
        }
    };
    (start < end).then_some((start, end))
}

fn typed(name: &str, caching: &'static str, body: Body) -> Response {
    let mime = mime_guess::from_path(name).first_or_octet_stream();
    let charset = if mime.type_() == "text" { "; charset=utf-8" } else { "" };
    let headers = [
        (header::CONTENT_TYPE, format!("{mime}{charset}")),
        (header::CACHE_CONTROL, caching.into()),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff".into()),
    ];
    (headers, body).into_response()
}

fn not_found() -> Response {
    (StatusCode::NOT_FOUND, "Not found. Only the files that the deck refers to are served.\n")
        .into_response()
}
