//! The live preview: an HTTP server and a socket over a deck that is rebuilt on every save.

mod admission;
mod api;
mod assistance;
mod download;
mod editor_preview;
mod folder;
mod haste;
mod identity;
mod ink;
mod inserts;
mod listen;
mod memory;
mod picture;
mod position;
mod preview;
mod reach;
mod rebuild;
mod routes;
mod snapshot;
mod socket;
mod update;
mod utf16;

use std::net::SocketAddr;
use std::sync::{Arc, Mutex};

use axum::Router;
use axum::serve::ListenerExt;
pub(crate) use editor_preview::{Click, EditorPreview};
pub(crate) use folder::{Reporter, only_deck};
pub(crate) use picture::save as save_picture;
pub(crate) use reach::{Proxy, Reach, lan_address};
pub(crate) use rebuild::Report;
use tokio::sync::watch;

use self::admission::Admission;
use self::ink::Ink;
use self::position::Position;
use self::snapshot::Snapshot;
use crate::build::{Build, Builder, Settings};
use crate::diagnostic::{Failure, Located, Outcome};
use crate::files::watch::{Waker, Watcher};
use crate::site::token::{self, Token};

/// The latest of everything that windows show. Each socket sends its window the difference from
/// what it last sent.
#[derive(Clone)]
struct State {
    snapshot: Arc<Snapshot>,
    /// Of the last attempt to build, which may be newer than the snapshot.
    diagnostics: Arc<[Located]>,
    /// The build was made in [`haste`], and no other has been attempted.
    is_hasty: bool,
    talk: Option<Arc<Position>>,
    laser: Option<Arc<Ink>>,
    pen: Option<Arc<Ink>>,
    /// How many windows are presenter windows or in full screen.
    presenting: usize,
}

/// One deck that is being served.
struct Shared {
    state: watch::Sender<State>,
    editor: api::Editor,
    /// The channel on which an owner's windows reach each other while the server is away.
    room: String,
    /// Asks for a build though no file has changed.
    waker: Waker,
}

impl Shared {
    /// Takes over from the first build, and calls `report` for it and for each later attempt.
    fn follow(
        settings: Settings,
        builder: Builder,
        build: Build,
        mut report: impl FnMut(Report) + Send + 'static,
    ) -> Outcome<Arc<Self>> {
        report(Ok(&build));
        let diagnostics = build.located().into();
        let is_hasty = build.lacks_colours();
        let snapshot = Arc::new(Snapshot::new(Arc::new(build), None));
        let state = State {
            snapshot,
            diagnostics,
            is_hasty,
            talk: None,
            laser: None,
            pen: None,
            presenting: 0,
        };
        let inputs = builder.inputs.clone();
        let builder = Arc::new(Mutex::new(builder));
        let (editor, room) = (api::Editor::new(settings, builder.clone()), token::secret()?);
        let (state, watcher) = (watch::Sender::new(state), Watcher::new());
        let shared = Arc::new(Self { state, editor, room, waker: watcher.waker() });
        let for_thread = shared.clone();
        std::thread::spawn(move || {
            rebuild::on_every_save(&builder, watcher, inputs, &for_thread.state, report)
        });
        Ok(shared)
    }

    /// The build that the windows show.
    fn build(&self) -> Arc<Build> {
        self.state.borrow().snapshot.build.clone()
    }
}

pub(crate) struct Server {
    listener: tokio::net::TcpListener,
    admission: Admission,
    routes: Router,
    pub(crate) address: SocketAddr,
}

impl Server {
    /// Builds the deck, starts to listen, and from then on calls `report` after each attempt to
    /// build.
    pub(crate) async fn start(
        settings: Settings,
        reach: &Reach,
        report: impl FnMut(Report) + Send + 'static,
    ) -> Outcome<Self> {
        let mut builder = Builder::new(settings.clone());
        let build = builder.build_in_haste()?;
        let server = Self::listen(reach).await?;
        let shared = Shared::follow(settings, builder, build, report)?;
        tokio::spawn(haste::end_soon(shared.clone()));
        Ok(Self { routes: routes::router(shared), ..server })
    }

    /// Serves the decks of the folder that `settings` names. Each is built when it is first asked
    /// for.
    pub(crate) async fn start_folder(
        settings: Settings,
        reach: &Reach,
        reporter: Reporter,
    ) -> Outcome<Self> {
        Ok(Self { routes: folder::router(settings, reporter), ..Self::listen(reach).await? })
    }

    /// A server that has no routes yet.
    async fn listen(reach: &Reach) -> Outcome<Self> {
        let (listener, address) = listen::listen(reach.bind, reach.port).await?;
        let admission = Admission::new(reach, address.port())?;
        Ok(Self { listener, admission, routes: Router::new(), address })
    }

    /// What makes a page's URL an owner's link, if other machines may be owners.
    pub(crate) fn owner_query(&self) -> Option<String> {
        self.admission.guard.token.as_ref().map(Token::query)
    }

    pub(crate) async fn run(self) -> Outcome<()> {
        // A key press is one small message, which must not wait for another.
        let listener = self.listener.tap_io(|stream| _ = stream.set_nodelay(true));
        let routes = self.admission.before(self.routes);
        let service = routes.into_make_service_with_connect_info::<SocketAddr>();
        let served = axum::serve(listener, service).await;
        served
            .map_err(|error| Failure::new(format!("the server stopped: {error}"), "start it again"))
    }
}

#[test]
fn the_jsdoc_types_are_current() {
    let mut types = crate::jsdoc::sent();
    types.subschema_for::<crate::site::data::Deck>();
    types.subschema_for::<update::Update>();
    types.subschema_for::<socket::Command>();
    crate::jsdoc::assert_current("core/types.js", &types);
}
