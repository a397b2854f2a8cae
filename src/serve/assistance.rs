//! What the browser's editor knows of the syntax. All of it comes from `assist`, as the language
//! server's does.

use std::ops::Range;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Deserialize;
use serde_json::{Value, json};

use super::api::Editor;
use super::preview::{in_utf16, unsaved_sheet};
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

#[derive(Deserialize)]
pub(super) struct Question {
    text: String,
    /// In UTF-16 units. Without it, nothing is completed.
    caret: Option<usize>,
}

pub(super) fn answer(build: &Build, Question { text, caret }: &Question) -> Value {
    // Tokens are in order, so each is counted from the one before.
    let (mut bytes, mut units) = (0, 0);
    let tokens = assist::tokens(text).into_iter().map(|token| {
        let from_last = token.range.start - bytes..token.range.end - bytes;
        let Range { start, end } = in_utf16(&text[bytes..], &from_last);
        let mark = json!({ "start": units + start, "end": units + end, "kind": token.kind });
        (bytes, units) = (token.range.end, units + end);
        mark
    });
    let found = caret.map(|caret| assist::complete(build, text, in_bytes(text, caret)));
    let completions = found.into_iter().flatten().map(|found| {
        let Range { start, end } = in_utf16(text, &found.range);
        let assist::Completion { label, insert, help, .. } = found;
        json!({ "start": start, "end": end, "label": label, "insert": insert, "help": help })
    });
    json!({ "tokens": Value::from_iter(tokens), "completions": Value::from_iter(completions) })
}

fn in_bytes(text: &str, units: usize) -> usize {
    let mut counted = 0;
    let is_past = |(_, character): &(usize, char)| {
        counted += character.len_utf16();
        counted > units
    };
    text.char_indices().find(is_past).map_or(text.len(), |(offset, _)| offset)
}

/// Each block and layout, with a slide that shows it under the deck's own frontmatter.
pub(super) fn inserts(editor: &Editor, saved: &Build) -> Outcome<Value> {
    let deck = &saved.files.sources[0];
    let head = &deck.text[..frontmatter::find(&deck.text).map_or(0, |found| found.end)];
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
    *hold(&editor.exemplified) = assets;
    Ok(json!({ "inserts": Value::from_iter(described), "sheet": sheet }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_are_counted_as_javascript_counts_them() {
        let text = "é😀x";
        assert_eq!([0, 1, 3, 4, 9].map(|units| in_bytes(text, units)), [0, 2, 6, 7, 7]);
        assert_eq!(in_utf16(text, &(2..7)), 1..4);
    }
}
