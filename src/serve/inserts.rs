//! The Insert menu of the browser's editor.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::api::Editor;
use super::preview::unsaved_sheet;
use crate::assist::{self, Insert};
use crate::build::{Build, Builder};
use crate::diagnostic::Outcome;
use crate::embedded;
use crate::files::Drafts;
use crate::mutex::hold;
use crate::parse::settings::frontmatter;
use crate::site::data::{self, Audience};

/// What the examples show. The menu draws one of ours for it, and inserts a placeholder.
const PICTURE: &str = "(photo.svg)";

/// Each block and layout, with a slide that shows it under the deck's own frontmatter.
pub(super) fn answer(editor: &Editor, saved: &Build) -> Outcome<Value> {
    let deck = &saved.files.sources[0];
    let head = &deck.text[..frontmatter::end(&deck.text)];
    let inserts = assist::inserts(saved.theme.template.as_deref());
    let slides: String = (inserts.iter().enumerate())
        .map(|(number, insert)| format!("\n--- #example-{number}\n\n{}\n", insert.example))
        .collect();
    let picture = embedded::file("pictures/example.svg").unwrap_or_default();
    let picture = format!("(data:image/svg+xml;base64,{})", BASE64_STANDARD.encode(picture));
    let slides = slides.replace(PICTURE, &picture);
    let text = format!("{head}\n# Examples\n{slides}");
    // A builder of its own leaves the cache of the saves as it is.
    let drafts = Drafts::from([(deck.path.clone(), text.into_bytes())]);
    let build = Builder::new(editor.settings.clone()).build_with(drafts)?;
    let described = inserts.iter().enumerate().filter_map(|(number, insert)| {
        let index = build.deck.find(&format!("example-{number}"))?;
        let shown = data::version(&build, index, 0, Audience::Public);
        let Insert { kind, name, help, example } = insert;
        let example = example.trim_end().replace(PICTURE, "()");
        Some(
            json!({ "kind": kind, "name": name, "help": help, "example": example, "shown": shown }),
        )
    });
    let (sheet, assets) = unsaved_sheet(saved, &build);
    *hold(&editor.in_examples) = assets;
    Ok(json!({ "inserts": Value::from_iter(described), "sheet": sheet }))
}
