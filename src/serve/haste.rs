//! The server's first build leaves the code of later slides plain, so that the first slide shows
//! sooner. Only a browser's viewer and its files come from that build, since its socket brings the
//! colours. All else waits for the next.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::{Request, State};
use axum::http::header::ACCEPT;
use axum::middleware::Next;
use axum::response::Response;

use super::Shared;

/// A browser that is open has drawn the first slide by then, and needs the processor no longer.
const HEAD_START: Duration = Duration::from_millis(300);

pub(super) async fn end_soon(shared: Arc<Shared>) {
    tokio::time::sleep(HEAD_START).await;
    end(&shared).await;
}

pub(super) async fn end_first(
    State(shared): State<Arc<Shared>>,
    request: Request,
    next: Next,
) -> Response {
    let accepted = request.headers().get(ACCEPT).and_then(|types| types.to_str().ok());
    let is_viewer =
        request.uri().path() == "/" && accepted.is_some_and(|types| types.contains("text/html"));
    if !is_viewer {
        end(&shared).await;
    }
    next.run(request).await
}

async fn end(shared: &Shared) {
    let mut state = shared.state.subscribe();
    if state.borrow().is_hasty {
        shared.waker.wake();
        _ = state.wait_for(|state| !state.is_hasty).await;
    }
}
