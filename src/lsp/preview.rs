//! The preview of an open deck.

use std::collections::hash_map::Entry;

use serde_json::{Value, json};

use super::position::Position;
use super::protocol::{At, Command};
use super::{Event, Server};
use crate::diagnostic::{Failure, Outcome};
use crate::serve::{Click, EditorPreview};

/// Its arguments are a document's URI, which is the latest one's if left out, and
/// `{"open": false}` from an editor that shows the page itself. It answers with the page's URL.
pub(super) const COMMAND: &str = "slidewright.preview";
const SHOW_AS_INFORMATION: u8 = 3;

impl Server {
    pub(super) async fn execute(
        &mut self,
        Command { command, arguments }: Command,
    ) -> Outcome<Value> {
        if command != COMMAND {
            return Err(Failure::new(
                format!("there is no command {command}"),
                format!("use {COMMAND}"),
            ));
        }
        let arguments = arguments.unwrap_or_default();
        let named = arguments.first().and_then(Value::as_str);
        let uri = named.or(self.workspace.latest.as_deref()).unwrap_or_default();
        let deck = self.require(uri)?.deck_path().to_owned();
        let preview = match self.previews.entry(deck.clone()) {
            Entry::Occupied(running) => running.into_mut(),
            Entry::Vacant(place) => {
                let events = self.events.clone();
                let on_click = move |click| _ = events.send(Event::Clicked(click));
                let (settings, unsaved) =
                    (self.workspace.settings(&deck), self.workspace.unsaved());
                place.insert(EditorPreview::start(settings, unsaved, on_click).await?)
            }
        };
        if arguments.get(1).is_none_or(|options| options["open"] != false) {
            // Where no browser opens, as over SSH, the address is still of use.
            let _ = open::that_detached(&preview.url);
            let message = format!("The preview is at {}", preview.url);
            let params = json!({ "type": SHOW_AS_INFORMATION, "message": message });
            self.client.notify("window/showMessage", params);
        }
        Ok(preview.url.clone().into())
    }

    pub(super) fn follow(&mut self, at: &At) {
        self.follow_to(&at.text_document.uri, at.position);
    }

    /// Turns the preview to the slide under the cursor.
    pub(super) fn follow_to(&mut self, uri: &str, position: Position) {
        self.catch_up();
        let Some(view) = self.workspace.view(uri, self.client.encoding) else { return };
        if let Some(preview) = self.previews.get_mut(view.deck_path()) {
            preview.follow(view.source.clone(), view.offset(position));
        }
    }

    /// Puts the editor's cursor on what was clicked in the preview. Helix does so without saying
    /// that it can, and an editor that cannot only answers with an error.
    pub(super) fn reveal(&self, Click { source, offset }: &Click) {
        let params = json!({
            "uri": self.workspace.uri_of(&source.path),
            "takeFocus": true,
            "selection": self.client.encoding.range(source, *offset..*offset),
        });
        self.client.request("window/showDocument", params);
    }
}
