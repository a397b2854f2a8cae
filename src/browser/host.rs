//! Serves one page and its resources to our own browser. Snap builds could not read them from a
//! temporary folder.

use std::net::Ipv4Addr;
use std::sync::Arc;

use axum::Router;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::serve::ListenerExt;
use tokio::net::TcpListener;
use tokio::task::JoinHandle;

use super::Page;
use crate::diagnostic::{Failure, Outcome};
use crate::site::data::Audience;
use crate::site::guard::Guard;
use crate::site::{page, resource, token};

/// Stops listening on drop.
pub(super) struct Host {
    /// Of the page; its resources are below it. The path is a secret, since any user of the machine
    /// can reach the port.
    pub(super) url: String,
    server: JoinHandle<()>,
}

impl Host {
    pub(super) async fn start(page: Page) -> Outcome<Self> {
        let failure = |cause: String| {
            Failure::new(
                format!("cannot serve the slides to the browser: {cause}"),
                "allow listening on 127.0.0.1",
            )
        };
        let prefix = format!("/{}/", token::secret()?);
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))
            .await
            .map_err(|error| failure(error.to_string()))?;
        let url = format!(
            "http://{}{prefix}",
            listener.local_addr().map_err(|error| failure(error.to_string()))?
        );
        let router = Router::new().fallback(get(respond)).with_state(Arc::new((prefix, page)));
        let listener = listener.tap_io(|stream| _ = stream.set_nodelay(true));
        Ok(Self { url, server: tokio::spawn(async { _ = axum::serve(listener, router).await }) })
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        self.server.abort();
    }
}

async fn respond(
    State(state): State<Arc<(String, Page)>>,
    uri: Uri,
    headers: HeaderMap,
) -> Response {
    let (prefix, page) = &*state;
    if let Err(refusal) = Guard::default().admit(Ipv4Addr::LOCALHOST.into(), &headers) {
        return refusal.into_response();
    }
    match uri.path().strip_prefix(prefix) {
        None => StatusCode::NOT_FOUND.into_response(),
        Some("") => page::respond(&page.build, page.html.clone()),
        Some(path) => match page.assets.iter().find(|asset| asset.route() == path) {
            Some(asset) => resource::file(asset, &headers).await,
            None => {
                resource::respond(&page.build, (path, uri.query()), Audience::Public, &headers)
                    .await
            }
        },
    }
}
