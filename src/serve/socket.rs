//! One window's socket. A slow window holds up only its own task, and skips to the latest state
//! when it is ready.

use std::sync::Arc;

use axum::extract::ws::{CloseFrame, Message, WebSocket, close_code};
use serde::Deserialize;

use super::ink::Ink;
use super::position::Position;
use super::{Shared, State, update};
use crate::site::data::Audience;

/// Room for a ping. Anything longer is not worth parsing.
const MAX_FROM_GUEST: usize = 256;

/// A message to the server. Of a guest's, it heeds only a ping.
#[derive(Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "type", rename_all = "lowercase")]
pub(super) enum Command {
    Talk { talk: Position },
    Laser { mark: Ink },
    Pen { mark: Ink },
    Presenting { on: bool },
    Ping,
}

struct Window {
    shared: Arc<Shared>,
    audience: Audience,
    presenting: bool,
    /// The state that the window is known to have.
    sent: Option<State>,
}

pub(super) async fn attend(mut socket: WebSocket, shared: Arc<Shared>, audience: Audience) {
    let mut changes = shared.state.subscribe();
    changes.mark_changed();
    let mut window = Window { shared, audience, presenting: false, sent: None };
    loop {
        let reply = tokio::select! {
            _ = changes.changed() => {
                let now = changes.borrow_and_update().clone();
                window.catch_up(now)
            }
            message = socket.recv() => match message {
                Some(Ok(Message::Text(text))) => window.obey(&text),
                Some(Ok(_)) => None,
                Some(Err(_)) => return refuse(socket).await,
                None => return,
            },
        };
        if let Some(reply) = reply
            && socket.send(Message::text(reply)).await.is_err()
        {
            return;
        }
    }
}

async fn refuse(mut socket: WebSocket) {
    let reason = "a message is broken, or over the limit of 1 MB".into();
    let _ = socket.send(Message::Close(Some(CloseFrame { code: close_code::SIZE, reason }))).await;
}

impl Window {
    /// The message that brings the window to that state, if it needs one.
    fn catch_up(&mut self, now: State) -> Option<String> {
        let message = update::between(self.sent.as_ref(), &now, self.audience, &self.shared.room);
        self.sent = Some(now);
        message
    }

    /// Returns the answer, if it has one.
    fn obey(&mut self, text: &str) -> Option<String> {
        let is_owner = self.audience == Audience::Owner;
        if !is_owner && text.len() > MAX_FROM_GUEST {
            return None;
        }
        match serde_json::from_str(text).ok()? {
            Command::Ping => return Some(update::time()),
            _ if !is_owner => {}
            Command::Talk { talk } => self.move_to(Arc::new(talk)),
            Command::Laser { mark } => self.draw(mark, |state| &mut state.laser),
            Command::Pen { mark } => self.draw(mark, |state| &mut state.pen),
            Command::Presenting { on } => self.present(on),
        }
        None
    }

    fn draw(&mut self, mark: Ink, field: fn(&mut State) -> &mut Option<Arc<Ink>>) {
        if !mark.is_within_limits() {
            return;
        }
        let mark = Arc::new(mark);
        self.shared.state.send_modify(|state| {
            if field(state).as_ref().is_none_or(|latest| latest.clock < mark.clock) {
                *field(state) = Some(mark.clone());
            }
        });
        if let Some(sent) = &mut self.sent {
            *field(sent) = Some(mark);
        }
    }

    fn move_to(&mut self, talk: Arc<Position>) {
        self.shared.state.send_modify(|state| {
            if state.talk.as_ref().is_none_or(|latest| latest.clock < talk.clock) {
                state.talk = Some(talk.clone());
            }
        });
        // The window gets no echo of its own talk, but does get the newer one if its own was out of
        // date.
        if let Some(sent) = &mut self.sent {
            sent.talk = Some(talk);
        }
    }

    fn present(&mut self, on: bool) {
        if std::mem::replace(&mut self.presenting, on) != on {
            self.shared.state.send_modify(|state| {
                if on { state.presenting += 1 } else { state.presenting -= 1 }
            });
        }
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.present(false);
    }
}
