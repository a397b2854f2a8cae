//! The live preview: an HTTP server and a socket over a deck that is rebuilt on every save.

mod admission;
mod api;
mod identity;
mod ink;
mod listen;
mod memory;
mod position;
mod reach;
mod rebuild;
mod routes;
mod snapshot;
mod socket;
mod update;

use std::net::SocketAddr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::serve::ListenerExt;
pub(crate) use reach::{Proxy, Reach, lan_address};
pub(crate) use rebuild::Report;
use tokio::sync::watch;

use self::ink::Ink;
use self::position::Position;
use self::snapshot::Snapshot;
use crate::build::{Builder, Settings};
use crate::diagnostic::{Failure, Located, Outcome};
use crate::site::guard::Guard;
use crate::site::token::{self, Token};

/// The latest of everything that windows show. Each socket sends its window the difference from
/// what it last sent.
#[derive(Clone)]
struct State {
    snapshot: Arc<Snapshot>,
    /// Of the last attempt to build, which may be newer than the snapshot.
    diagnostics: Arc<[Located]>,
    talk: Option<Arc<Position>>,
    laser: Option<Arc<Ink>>,
    pen: Option<Arc<Ink>>,
    /// How many windows are presenter windows or in full screen.
    presenting: usize,
}

struct Shared {
    state: watch::Sender<State>,
    guard: Guard,
    /// The paths that proxies put before ours.
    prefixes: Vec<String>,
    editor: api::Editor,
    /// The channel on which an owner's windows reach each other while the server is away.
    room: String,
}

pub(crate) struct Server {
    listener: tokio::net::TcpListener,
    shared: Arc<Shared>,
    pub(crate) address: SocketAddr,
}

impl Server {
    /// Builds the deck, starts to listen, and from then on calls `report` after each attempt to
    /// build.
    pub(crate) async fn start(
        settings: Settings,
        reach: &Reach,
        mut report: impl FnMut(Report) + Send + 'static,
    ) -> Outcome<Self> {
        let mut builder = Builder::new(settings.clone());
        let build = Arc::new(builder.build()?);
        #[cfg(unix)]
        reach::make_room_for_guests();
        let (listener, address) = listen::listen(reach.bind, reach.port).await?;
        report(Ok(&build));
        let diagnostics = build.located().into();
        let snapshot = Arc::new(Snapshot::new(build, None));
        let state =
            State { snapshot, diagnostics, talk: None, laser: None, pen: None, presenting: 0 };
        let guard = Guard {
            any_address: !reach.bind.is_loopback(),
            names: reach.proxies.iter().map(|proxy| proxy.name.clone()).collect(),
            token: (reach.remote || !reach.proxies.is_empty())
                .then(|| Token::new(address.port()))
                .transpose()?,
        };
        let prefixes = reach
            .proxies
            .iter()
            .map(|proxy| proxy.prefix.clone())
            .filter(|it| !it.is_empty())
            .collect();
        let inputs = builder.inputs.clone();
        let builder = Arc::new(Mutex::new(builder));
        let (editor, room) = (api::Editor::new(settings, builder.clone()), token::secret()?);
        let shared =
            Arc::new(Shared { state: watch::Sender::new(state), guard, prefixes, editor, room });
        let for_thread = shared.clone();
        std::thread::spawn(move || {
            memory::release_after_start();
            rebuild::on_every_save(&builder, inputs, &for_thread.state, report)
        });
        Ok(Self { listener, shared, address })
    }

    /// What makes a page's URL an owner's link, if other machines may be owners.
    pub(crate) fn owner_query(&self) -> Option<String> {
        self.shared.guard.token.as_ref().map(Token::query)
    }

    pub(crate) async fn run(self) -> Outcome<()> {
        // A key press is one small message, which must not wait for another.
        let listener = self.listener.tap_io(|stream| _ = stream.set_nodelay(true));
        let service =
            routes::router(self.shared).into_make_service_with_connect_info::<SocketAddr>();
        let served = axum::serve(listener, service).await;
        served
            .map_err(|error| Failure::new(format!("the server stopped: {error}"), "start it again"))
    }
}

fn hold<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[test]
fn the_jsdoc_types_are_current() {
    let mut types = crate::jsdoc::sent();
    types.subschema_for::<crate::site::data::Deck>();
    types.subschema_for::<update::Update>();
    types.subschema_for::<socket::Command>();
    crate::jsdoc::assert_current("core/types.js", &types);
}
