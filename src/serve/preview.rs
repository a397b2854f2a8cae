//! A slide as it is being typed in the browser's editor.

use std::ops::Range;
use std::path::PathBuf;

use serde::Deserialize;
use serde_json::{Value, json};

use super::api::Editor;
use super::utf16::in_utf16;
use crate::build::Build;
use crate::deck::Version;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::edit::{self, Change, Review, SlideRef};
use crate::files::{Asset, Drafts};
use crate::mutex::hold;
use crate::site::data::{self, Audience};

#[derive(Deserialize)]
pub(super) struct Typed {
    slide: SlideRef,
    variant: Option<String>,
    #[serde(default)]
    text: String,
}

impl Editor {
    pub(super) fn preview(&self, saved: &Build, typed: &Typed) -> Outcome<Value> {
        let index = saved.deck.require(&typed.slide.to_string())?;
        let variant = typed.variant.as_deref().unwrap_or_default();
        let which = saved.deck.slides[index].require(variant)?;
        let drafts = self.drafts(saved, (index, which), typed)?;
        let build = hold(&self.builder).build_with(drafts)?;
        edit::ensure_same_shape(&saved.deck, &build.deck, index)?;

        let version = &build.deck.slides[index].versions[which];
        let (sheet, mut assets) = unsaved_sheet(saved, &build);
        assets.extend(version.assets().cloned());
        *hold(&self.previewed) = assets;
        let found = build.diagnostics.iter().filter(|found| found.slide == Some(index + 1));
        let underlines = found.clone().filter_map(|found| {
            let range = place_in(&typed.text, &build, version, found)?;
            let Range { start, end } = in_utf16(&typed.text, &range);
            Some(json!({ "start": start, "end": end, "kind": found.problem.severity }))
        });
        Ok(json!({
            "shown": data::version(&build, index, which, Audience::Owner),
            "sheet": sheet,
            "diagnostics": found.map(|found| build.files.place(found)).collect::<Vec<_>>(),
            "underlines": underlines.collect::<Vec<_>>(),
        }))
    }

    /// The last build says where the slide is, so the deck need not be parsed to find it. The spans
    /// of another tool's file are those of its translation, and are of no use for that.
    fn drafts(&self, saved: &Build, place: (usize, usize), typed: &Typed) -> Outcome<Drafts> {
        if saved.files.origins.is_empty() {
            return edit::draft_source(&saved.files, &saved.deck, place, &typed.text);
        }
        let (slide, variant) = (typed.slide.clone(), typed.variant.clone());
        let change = Review::SetSource { slide, variant, base: None, text: typed.text.clone() };
        let parsed = hold(&self.builder).parsed();
        edit::draft(self.settings.target(), Drafts::new(), &[Change::Review(change)], parsed)
    }
}

/// A template's style sheet has only the layouts in use, and unsaved text may take another. Returns
/// the URL of the sheet that it then needs, and the files to serve for that.
pub(super) fn unsaved_sheet(saved: &Build, unsaved: &Build) -> (Option<String>, Vec<Asset>) {
    let css = unsaved.theme.css.as_bytes();
    if css == saved.theme.css.as_bytes() {
        return (None, Vec::new());
    }
    let url = format!("files/{:016x}.css", xxhash_rust::xxh3::xxh3_64(css));
    let sheet = Asset { path: PathBuf::new(), url: url.clone(), drawn: Some(css.into()) };
    (Some(url), unsaved.theme.assets.iter().cloned().chain([sheet]).collect())
}

/// Where a diagnostic is in `text`, which `version` was built from. One that marks only a point
/// gets the rest of its line.
fn place_in(
    text: &str,
    build: &Build,
    version: &Version,
    found: &Diagnostic,
) -> Option<Range<usize>> {
    let built = build.files.text(version.span);
    let built_start = version.span.end - built.trim_start().len();
    let offset = found.span.start.checked_sub(built_start)?;
    if found.span.file != version.span.file || offset >= built.trim().len() {
        return None;
    }
    let start = text.find(built.trim())? + offset;
    let rest = text.get(start..)?.lines().next()?;
    let marked = rest.get(..found.span.range().len()).filter(|marked| !marked.is_empty());
    Some(start..start + marked.unwrap_or(rest).len())
}
