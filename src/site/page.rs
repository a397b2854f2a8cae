//! The HTML pages.

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use minijinja::{Environment, Value, context};
use serde::Serialize;

use super::{data, modules, version};
use crate::build::Build;
use crate::diagnostic::{Failure, Outcome};
use crate::embedded;

/// A deck may show pictures and fonts from anywhere, but only our own scripts run.
const POLICY: &str = "default-src 'self'; style-src * data: 'unsafe-inline'; img-src * data: \
                      blob:; media-src * data: blob:; font-src * data:; frame-src http: https:; \
                      object-src 'none'; base-uri 'none'; form-action 'none'";
/// Added under `--allow-scripts`, for a slide's scripts, event attributes and `javascript:` links.
const SCRIPTS_POLICY: &str = "; script-src 'self' 'unsafe-inline'";

/// Fills in a template from `static/pages/`, such as `viewer.html`.
pub(crate) fn render(template: &str, build: &Build, data: &impl Serialize) -> Outcome<String> {
    fill(template, &modules::with_preloads(&source(template)?), build, data, context! {})
}

/// Like [`render`], for a browser that will come back, and may keep what the page loads. `start` is
/// the link of the slide that the viewer may draw before it has heard from the server.
pub(crate) fn render_live(
    template: &str,
    build: &Build,
    data: &impl Serialize,
    start: Option<String>,
) -> Outcome<String> {
    fill(template, &live_source(template)?, build, data, context! { start })
}

/// A page that shows no deck, and so has nothing to fill in.
pub(crate) fn without_deck(template: &str) -> Response {
    live_source(template).map_or_else(failed, |html| with_policy(POLICY, html))
}

/// The answer for a page that could not be made.
pub(crate) fn failed(failure: Failure) -> Response {
    (StatusCode::INTERNAL_SERVER_ERROR, failure.to_string()).into_response()
}

fn live_source(template: &str) -> Outcome<String> {
    let source = modules::with_preloads(&source(template)?);
    Ok(source.replace("\"static/", &format!("\"{}", version::folder())))
}

/// Like [`render`], for a page whose modules are not fetched, and whose template takes `more`
/// values.
pub(crate) fn render_standalone(
    template: &str,
    build: &Build,
    data: &impl Serialize,
    more: Value,
) -> Outcome<String> {
    fill(template, &source(template)?, build, data, more)
}

fn source(template: &str) -> Outcome<String> {
    embedded::text(&format!("pages/{template}")).ok_or_else(|| broken(template, "it is missing"))
}

fn broken(template: &str, cause: impl std::fmt::Display) -> Failure {
    Failure::new(format!("cannot make the page {template}: {cause}"), "report this bug")
}

fn fill(
    template: &str,
    source: &str,
    build: &Build,
    data: &impl Serialize,
    more: Value,
) -> Outcome<String> {
    // With no `<`, nothing in the JSON can end the script element that holds it.
    let json = serde_json::to_string(data)
        .map_err(|error| broken(template, error))?
        .replace('<', "\\u003c");
    let values = context! {
        title => build.deck.meta.title.as_str(),
        lang => build.deck.meta.lang.as_str(),
        theme => Value::from_safe_string(data::theme_href(build, build.theme.name)),
        data => Value::from_safe_string(json),
        ..more
    };
    Environment::new()
        .render_named_str(template, source, values)
        .map_err(|error| broken(template, error))
}

pub(crate) fn respond(build: &Build, html: String) -> Response {
    let policy = [POLICY, if build.files.allow_scripts { SCRIPTS_POLICY } else { "" }].concat();
    with_policy(&policy, html)
}

fn with_policy(policy: &str, html: String) -> Response {
    let headers = [
        (header::CONTENT_TYPE, "text/html; charset=utf-8"),
        (header::CONTENT_SECURITY_POLICY, policy),
        (header::CACHE_CONTROL, "no-store"),
        (header::REFERRER_POLICY, "same-origin"),
    ];
    (headers, html).into_response()
}
