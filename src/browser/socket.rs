//! The messages of the DevTools protocol, as JSON on a WebSocket.
//!
//! We send some twenty commands. The protocol's generated types would add minutes to every build.

use futures_util::{SinkExt, StreamExt};
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::net::TcpStream;
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;
use tokio_tungstenite::tungstenite::{self, Error};
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream, connect_async_with_config};

pub(super) struct Socket {
    stream: WebSocketStream<MaybeTlsStream<TcpStream>>,
    sent: u64,
}

/// The answer to a command if it has an `id`, and else an event.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Message {
    pub(super) id: Option<u64>,
    pub(super) result: Value,
    pub(super) error: Option<Refusal>,
    pub(super) method: String,
    pub(super) params: Value,
}

#[derive(Deserialize)]
pub(super) struct Refusal {
    pub(super) message: String,
}

impl Socket {
    pub(super) async fn connect(endpoint: &str) -> Result<Self, Error> {
        // A picture of a slide comes as one frame, however large it is.
        let limits = WebSocketConfig::default().max_message_size(None).max_frame_size(None);
        let no_delay = true;
        let (stream, _) = connect_async_with_config(endpoint, Some(limits), no_delay).await?;
        Ok(Self { stream, sent: 0 })
    }

    /// Sends a command to a tab, or else to the browser, and gives the `id` of its answer.
    pub(super) async fn send(&mut self, tab: Option<&str>, method: &str, params: Value) -> u64 {
        self.sent += 1;
        let mut command = json!({ "id": self.sent, "method": method, "params": params });
        if let Some(tab) = tab {
            command["sessionId"] = tab.into();
        }
        // If the browser has gone, the next `receive` says so.
        _ = self.stream.send(tungstenite::Message::text(command.to_string())).await;
        self.sent
    }

    /// Nothing once the browser has gone. No message is lost if the wait is given up.
    pub(super) async fn receive(&mut self) -> Option<Message> {
        loop {
            if let tungstenite::Message::Text(text) = self.stream.next().await?.ok()?
                && let Ok(message) = serde_json::from_str(&text)
            {
                return Some(message);
            }
        }
    }
}
