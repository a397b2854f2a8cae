//! A folder's decks: a page of them all at `/`, and each one's own routes under `/decks/NAME/`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::UNIX_EPOCH;

use axum::extract::{Request, State};
use axum::handler::Handler;
use axum::http::{StatusCode, Uri};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{any_service, get, post};
use axum::{Json, Router, middleware};
use percent_encoding::percent_decode_str;
use serde::Deserialize;
use serde_json::{Value, json};

use super::admission::{owners_only, without};
use super::{Report, Shared, api, routes};
use crate::build::{Builder, Settings};
use crate::diagnostic::{Failure, Outcome};
use crate::edit::starter;
use crate::files;
use crate::mutex::hold;
use crate::site::{page, resource};
use crate::threads::off_thread;

/// A folder may hold drafts that no audience is meant to see.
const PRIVATE: &str = "Only the speaker can open a folder's decks. To show one to an audience, \
                       name it: `slidewright serve talk.slides --remote`.\n";

/// Makes what hears of one deck's builds.
pub(crate) type Reporter = fn() -> Box<dyn FnMut(Report) + Send>;

struct Folder {
    /// Its path is the folder's. The rest applies to every deck.
    settings: Settings,
    reporter: Reporter,
    /// The routes of each deck that has been asked for, by its name.
    opened: Mutex<HashMap<String, Router>>,
    /// Held while a deck is first built, so that none is built twice and no open one has to wait.
    opening: Mutex<()>,
}

#[derive(Deserialize)]
struct NewDeck {
    name: String,
}

type Context = State<Arc<Folder>>;

/// The deck to open in place of the page. Files in a subfolder may be parts that it includes, so
/// they count only if the folder has no deck of its own.
pub(crate) fn only_deck(folder: &Path) -> Option<PathBuf> {
    let own = files::decks_in(folder);
    let names = if own.is_empty() { files::decks_in_and_under(folder) } else { own };
    let [name] = names.as_slice() else { return None };
    Some(path_of(folder, name))
}

/// As messages should show it.
fn path_of(folder: &Path, name: &str) -> PathBuf {
    if folder == Path::new(".") { name.into() } else { folder.join(name) }
}

pub(super) fn router(settings: Settings, reporter: Reporter) -> Router {
    let folder = Folder { settings, reporter, opened: Mutex::default(), opening: Mutex::default() };
    Router::new()
        .route("/", get(async || page::without_deck("decks.html")))
        .route("/api/decks", post(list))
        .route("/api/new", post(create))
        .fallback(pass_on)
        .layer(middleware::from_fn_with_state(PRIVATE, owners_only))
        .with_state(Arc::new(folder))
}

async fn list(State(folder): Context) -> Response {
    api::respond(move || {
        let path = files::absolute(&folder.settings.path);
        let describe = |name: String| {
            let saved = path.join(&name).metadata().and_then(|file| file.modified()).ok();
            let saved = saved.and_then(|time| time.duration_since(UNIX_EPOCH).ok());
            json!({ "name": name, "saved": saved.unwrap_or_default().as_millis() as u64 })
        };
        let decks: Value = files::decks_in_and_under(&path).into_iter().map(describe).collect();
        let real = dunce::canonicalize(&path).unwrap_or(path);
        let name = real.file_name().unwrap_or(real.as_os_str()).to_string_lossy();
        Ok(json!({ "folder": name, "decks": decks }))
    })
    .await
}

async fn create(State(folder): Context, Json(NewDeck { name }): Json<NewDeck>) -> Response {
    api::respond(move || {
        let name = name.trim();
        let is_plain = !name.is_empty() && !name.starts_with('.') && !name.contains(['/', '\\']);
        if !is_plain || !files::is_fit_name(name) {
            let message = format!("`{name}` cannot be the name of a file");
            return Err(Failure::new(message, "use letters, digits, spaces and hyphens").into());
        }
        let path = starter::create(&path_of(&folder.settings.path, name), "default", "16:9")?;
        Ok(json!({ "name": path.file_name().unwrap_or_default().to_string_lossy() }))
    })
    .await
}

/// Hands a request to the deck that its path names.
async fn pass_on(State(folder): Context, mut request: Request) -> Response {
    let Some(encoded) = deck_in(request.uri()) else {
        return resource::built_in(request.uri().path().trim_start_matches('/'));
    };
    let Some(inner) = without(&format!("/decks/{encoded}"), request.uri()) else {
        let file = encoded.rsplit('/').next().unwrap_or_default();
        return Redirect::temporary(&format!("./{file}/")).into_response();
    };
    *request.uri_mut() = inner;
    let name = percent_decode_str(&encoded).decode_utf8_lossy().into_owned();
    let routes = match folder.routes_of(&name) {
        Some(routes) => Ok(routes),
        None => off_thread(move || folder.open(name)).await,
    };
    match routes {
        Ok(routes) => any_service(routes).call(request, ()).await,
        Err(failure) => (StatusCode::NOT_FOUND, failure.to_string()).into_response(),
    }
}

/// The deck's name in a URL such as `/decks/2027/talk.slides/presenter`, still encoded.
fn deck_in(uri: &Uri) -> Option<String> {
    let parts: Vec<&str> = uri.path().strip_prefix("/decks/")?.split('/').collect();
    let last = parts.iter().position(|part| files::is_deck(Path::new(part)))?;
    Some(parts[..=last].join("/"))
}

impl Folder {
    fn routes_of(&self, name: &str) -> Option<Router> {
        hold(&self.opened).get(name).cloned()
    }

    /// Only a name that the page lists is opened, so no URL can choose another file.
    fn open(&self, name: String) -> Outcome<Router> {
        let _turn = hold(&self.opening);
        if let Some(routes) = self.routes_of(&name) {
            return Ok(routes);
        }
        if !files::decks_in_and_under(&self.settings.path).contains(&name) {
            let message = format!("{name} is not one of this folder's decks");
            return Err(Failure::new(message, "choose one from the first page"));
        }
        let path = path_of(&self.settings.path, &name);
        let settings = Settings { path, ..self.settings.clone() };
        let mut builder = Builder::new(settings.clone());
        let build = builder.build()?;
        let routes = routes::router(Shared::follow(settings, builder, build, (self.reporter)())?);
        hold(&self.opened).insert(name, routes.clone());
        Ok(routes)
    }
}
