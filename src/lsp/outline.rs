//! Finding one's way: the outline, folding, and going to what a word names.

use std::ops::Range;

use serde_json::{Value, json};

use super::position;
use super::protocol::At;
use super::view::View;
use crate::assist::{self, Place};
use crate::deck::Version;
use crate::parse::settings::frontmatter;

/// The protocol's kinds of symbol, Module and EnumMember.
const SLIDE: u8 = 2;
const VARIANT: u8 = 22;

/// A version of a slide, as far as it is written in one document.
struct Entry<'a> {
    /// The slide's index.
    slide: usize,
    version: &'a Version,
    /// From its separator to its last word.
    range: Range<usize>,
    /// Where its text starts.
    first: usize,
}

fn entries<'a>(view: &'a View) -> Vec<Entry<'a>> {
    let mut entries = Vec::new();
    for (slide, versions) in view.build.deck.slides.iter().map(|it| &it.versions).enumerate() {
        for version in versions {
            let written = view.here(version.start(&view.build.files)).or(view.here(version.frame));
            let Some(first) = written.map(|range| range.start) else { continue };
            let opener = version.own_opener().and_then(|opener| view.here(opener));
            let start = opener.map_or(first, |opener| opener.start.min(first));
            entries.push(Entry { slide, version, range: start..start, first });
        }
    }
    // A file may be included twice.
    entries.sort_by_key(|entry| entry.range.start);
    entries.dedup_by_key(|entry| entry.range.start);
    let mut next = view.source.text.len();
    for entry in entries.iter_mut().rev() {
        // Of a slide that was written for another tool, only the start is known.
        let is_translated = !view.build.files.origins.is_empty();
        let own = view.here(entry.version.span).filter(|_| !is_translated);
        let end = own.map_or(next, |own| own.end.min(next));
        entry.range.end = view.source.text[..end].trim_end().len().max(entry.first);
        next = entry.range.start;
    }
    entries
}

pub(super) fn symbols(view: &View, _: &At) -> Value {
    let entries = entries(view);
    let symbol = |entry: &Entry, name: String, kind: u8, end: usize| {
        json!({
            "name": name,
            "kind": kind,
            "range": view.range(entry.range.start..end),
            "selectionRange": view.range(entry.first..entry.first),
        })
    };
    let variant = |it: &Entry| symbol(it, it.version.name.clone(), VARIANT, it.range.end);
    let slide = |versions: &[Entry]| {
        let (main, slide) = (&versions[0], &view.build.deck.slides[versions[0].slide]);
        let name = format!("{} {}", main.slide + 1, main.version.title());
        let end = versions[versions.len() - 1].range.end;
        let mut symbol = symbol(main, name.trim_end().to_owned(), SLIDE, end);
        let id = slide.id.as_ref().map(|id| format!("#{id}"));
        let details: Vec<_> =
            id.into_iter().chain(slide.hidden().then(|| "hidden".into())).collect();
        symbol["detail"] = details.join(", ").into();
        symbol["children"] = versions[1..].iter().map(variant).collect();
        symbol
    };
    entries.chunk_by(|a, b| a.slide == b.slide).map(slide).collect()
}

/// A folded slide shows its first line, which is mostly its heading.
pub(super) fn folds(view: &View, _: &At) -> Value {
    let settings = frontmatter::find(&view.source.text).map(|found| found.inner);
    let settings = settings.map(|inner| inner.start - 1..inner.end - 1);
    let slides = entries(view).into_iter().map(|entry| entry.first..entry.range.end);
    let ranges = settings.into_iter().chain(slides).map(|range| view.range(range));
    let of_several_lines = ranges.filter(|range| range.start.line < range.end.line);
    of_several_lines
        .map(|it| json!({ "startLine": it.start.line, "endLine": it.end.line }))
        .collect()
}

pub(super) fn definition(view: &View, at: &At) -> Value {
    let (source, files) = (&view.source, &view.build.files);
    let offset = view.offset(at.position);
    let (path, range) = match assist::definition(&view.build, source.folder(), &source.text, offset)
    {
        None => return Value::Null,
        Some(Place::File(path)) => (path, position::Range::default()),
        Some(Place::Here(range)) => (source.path.clone(), view.range(range.start..range.start)),
        Some(Place::Source(span)) => {
            let span = files.origin(span);
            let source = &files.sources[span.file];
            (source.path.clone(), view.encoding.range(source, span.start..span.start))
        }
    };
    json!({ "uri": view.workspace.uri_of(&path), "range": range })
}
