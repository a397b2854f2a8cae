//! A picture that is pasted into a document.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value;

use super::Server;
use super::protocol::Picture;
use crate::diagnostic::{Failure, Outcome};
use crate::serve;

impl Server {
    /// Saves it beside the document, and answers with the path for the editor to write.
    pub(super) fn save_picture(&self, picture: Picture) -> Outcome<Value> {
        let view = self.require(&picture.text_document.uri)?;
        let bytes = BASE64_STANDARD.decode(&picture.base64).map_err(|error| {
            Failure::new(format!("the picture is not in Base64: {error}"), "paste it again")
        })?;
        let place = view.build.version_at(&view.source.path, view.offset(picture.position));
        let version = place.map(|(slide, which)| &view.build.deck.slides[slide].versions[which]);
        let title = version.map_or("", |version| version.title());
        Ok(serve::save_picture(view.source.folder(), &picture.name, title, &bytes)?.path.into())
    }
}
