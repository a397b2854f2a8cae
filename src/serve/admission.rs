//! What every request passes before it is routed: the guard, a proxy's prefix, and the owner's
//! link.

use std::net::SocketAddr;
use std::sync::Arc;

use axum::extract::{ConnectInfo, Request, State};
use axum::http::{HeaderMap, StatusCode, Uri, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Redirect, Response};
use axum::{Extension, Router};

use super::Reach;
use super::picture::MAX_PICTURE;
use super::routes::MAX_MESSAGE;
use crate::diagnostic::Outcome;
use crate::site::data::Audience;
use crate::site::guard::Guard;
use crate::site::token::Token;

pub(super) struct Admission {
    pub(super) guard: Guard,
    /// The paths that proxies put before ours.
    prefixes: Vec<String>,
}

impl Admission {
    pub(super) fn new(reach: &Reach, port: u16) -> Outcome<Self> {
        let has_token = reach.remote || !reach.proxies.is_empty();
        let guard = Guard {
            any_address: !reach.bind.is_loopback(),
            names: reach.proxies.iter().map(|proxy| proxy.name.clone()).collect(),
            token: has_token.then(|| Token::new(port)).transpose()?,
        };
        let prefixes = reach.proxies.iter().map(|proxy| proxy.prefix.clone());
        Ok(Self { guard, prefixes: prefixes.filter(|it| !it.is_empty()).collect() })
    }

    /// Puts it before `routes`. A router's own layers run after it has chosen a route, too late to
    /// take a prefix off the path.
    pub(super) fn before(self, routes: Router) -> Router {
        let layer = middleware::from_fn_with_state(Arc::new(self), admit);
        Router::new().fallback_service(routes).layer(layer)
    }
}

/// Answers a guest with `refusal`, before the body of the request is read.
pub(super) async fn owners_only(
    State(refusal): State<&'static str>,
    Extension(audience): Extension<Audience>,
    request: Request,
    next: Next,
) -> Response {
    match audience {
        Audience::Owner => next.run(request).await,
        Audience::Public => (StatusCode::FORBIDDEN, refusal).into_response(),
    }
}

async fn admit(
    State(admission): State<Arc<Admission>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    mut request: Request,
    next: Next,
) -> Response {
    let audience = match admission.guard.admit(peer.ip(), request.headers()) {
        Ok(audience) => audience,
        Err(refusal) => return refusal.into_response(),
    };
    if let Some(refusal) = too_long(&request, audience) {
        return refusal;
    }
    // Some proxies take their prefix off, and some pass it on.
    if let Some(inner) = admission.prefixes.iter().find_map(|prefix| without(prefix, request.uri()))
    {
        *request.uri_mut() = inner;
    } else if let Some(prefix) =
        admission.prefixes.iter().find(|prefix| *prefix == request.uri().path())
    {
        return Redirect::temporary(&format!("{prefix}/")).into_response();
    }
    if let Some(answer) = answer_to_link(&request, admission.guard.token.as_ref()) {
        return answer;
    }
    request.extensions_mut().insert(audience);
    next.run(request).await
}

/// The refusal of a request that says that it is over the limit.
fn too_long(request: &Request, audience: Audience) -> Option<Response> {
    let length: usize =
        request.headers().get(header::CONTENT_LENGTH)?.to_str().ok()?.parse().ok()?;
    let is_picture = audience == Audience::Owner && request.uri().path().ends_with("/api/picture");
    let limit = if is_picture { MAX_PICTURE } else { MAX_MESSAGE };
    (length > limit).then(|| {
        let refusal = format!("The request is over the limit of {} MB.\n", limit >> 20);
        (StatusCode::PAYLOAD_TOO_LARGE, refusal).into_response()
    })
}

/// Nothing unless the request is for a page, and has a token, right or wrong, in its URL.
fn answer_to_link(request: &Request, token: Option<&Token>) -> Option<Response> {
    const OUT_OF_DATE: &str =
        "This link is out of date. Use the one that the server printed last.\n";
    let page = request.uri().path().strip_prefix('/');
    let page = page.filter(|page| matches!(*page, "" | "presenter" | "remote"))?;
    let offered = Token::offered(request.uri().query()?)?;
    Some(match token.filter(|token| token.is(offered)) {
        Some(token) => hand_over(token, page, request.headers()),
        None => (StatusCode::FORBIDDEN, OUT_OF_DATE).into_response(),
    })
}

/// The rest of a URL whose path starts with the folder `prefix`.
pub(super) fn without(prefix: &str, uri: &Uri) -> Option<Uri> {
    uri.path_and_query()?
        .as_str()
        .strip_prefix(prefix)
        .filter(|rest| rest.starts_with('/'))?
        .parse()
        .ok()
}

/// Moves the token into a cookie before any page loads, so that no script, address bar or `Referer`
/// holds it.
fn hand_over(token: &Token, page: &str, request: &HeaderMap) -> Response {
    let secure = request.get("x-forwarded-proto").is_some_and(|scheme| scheme == "https");
    let headers = [
        (header::SET_COOKIE, token.set_cookie(secure)),
        (header::CACHE_CONTROL, "no-store".into()),
    ];
    (headers, Redirect::to(&format!("./{page}"))).into_response()
}
