//! Code actions. The server writes no deck: the editor makes each edit in its own text, where it
//! can be undone.

use std::ops::Range;
use std::path::Path;

use serde_json::{Map, Value, json};

use super::protocol::Selected;
use super::view::View;
use super::{Server, diagnostics, fixes, preview};
use crate::build::Build;
use crate::diagnostic::Diagnostic;
use crate::edit::{self, Change, Review, SlideRef};
use crate::files::Drafts;
use crate::files::source::Source;
use crate::strings::difference;

/// The protocol's trigger for an editor that asks at every move of the cursor.
const AUTOMATIC: u8 = 2;
/// A selection may hold hundreds of problems, and each fix takes a build.
const MAX_FIXES: usize = 8;

impl Server {
    pub(super) fn actions(&mut self, selected: &Selected) -> Value {
        let (uri, encoding) = (&selected.text_document.uri, self.client.encoding);
        let is_automatic = selected.context["triggerKind"] == AUTOMATIC;
        if !is_automatic {
            self.follow_to(uri, selected.range.start);
        }
        let Some(view) = self.workspace.view(uri, encoding) else { return Value::Null };
        let lines = lines_of(&view, selected);
        let (build, deck) = (view.build.clone(), view.deck_path().to_owned());
        let starts_here =
            |it: &&Diagnostic| view.here(it.span).is_some_and(|at| lines.contains(&at.start));
        let problems: Vec<_> =
            build.diagnostics.iter().filter(starts_here).take(MAX_FIXES).collect();
        let mut changes = comment_changes(&view, &lines, is_automatic);
        if !is_automatic {
            changes.extend(slide_changes(&view, view.offset(selected.range.start)));
        }

        let mut actions = Vec::new();
        for found in problems {
            let fix = self.workspace.builder(&deck).and_then(|it| fixes::find(&build, it, found));
            actions.extend(fix.map(|(title, drafts)| {
                json!({
                    "title": title,
                    "kind": "quickfix",
                    "isPreferred": true,
                    "diagnostics": [diagnostics::placed(&build, found, encoding)],
                    "edit": self.edit(&build, drafts),
                })
            }));
        }
        for (title, change) in changes {
            let edit = self.draft(&deck, change).map(|drafts| self.edit(&build, drafts));
            actions
                .extend(edit.map(|it| json!({ "title": title, "kind": "refactor", "edit": it })));
        }
        let title = "Open the preview in a browser";
        let command = json!({ "title": title, "command": preview::COMMAND, "arguments": [uri] });
        if !is_automatic {
            actions.push(json!({ "title": title, "kind": "source", "command": command }));
        }
        if let Some(kinds) = selected.context["only"].as_array() {
            actions.retain(|action| kinds.contains(&action["kind"]));
        }
        actions.into()
    }

    /// Nothing if the change would alter more than it should.
    fn draft(&mut self, deck: &Path, change: Review) -> Option<Drafts> {
        let (settings, parsed) =
            (self.workspace.settings(deck), self.workspace.builder(deck)?.parsed());
        edit::draft(settings.target(), self.workspace.drafts(), &[Change::Review(change)], parsed)
            .ok()
    }

    /// What turns the files of `build` into `drafts`.
    fn edit(&self, build: &Build, drafts: Drafts) -> Value {
        let (mut versioned, mut plain) = (Vec::new(), Map::new());
        for (path, bytes) in drafts {
            let Some(old) = build.files.written(&path) else { continue };
            let Ok(new) = Source::new(path.clone(), String::new(), bytes) else { continue };
            if old.text == new.text {
                continue;
            }
            let (range, text) = difference(&old.text, &new.text);
            let has_returns = old.bytes.contains(&b'\r');
            let text = if has_returns { text.replace('\n', "\r\n") } else { text.to_owned() };
            let edits =
                json!([{ "range": self.client.encoding.range(old, range), "newText": text }]);
            let uri = self.workspace.uri_of(&path);
            let version = self.workspace.documents.get(&path).and_then(|it| it.version);
            versioned.push(
                json!({ "textDocument": { "uri": uri, "version": version }, "edits": edits }),
            );
            plain.insert(uri, edits);
        }
        match self.client.checks_versions {
            true => json!({ "documentChanges": versioned }),
            false => json!({ "changes": plain }),
        }
    }
}

/// The whole lines that are selected, with the last one's end.
fn lines_of(view: &View, selected: &Selected) -> Range<usize> {
    let (start, end) = (view.offset(selected.range.start), view.offset(selected.range.end));
    view.source.line_start(start)..view.source.line_range(view.source.line(end)).end + 1
}

/// The open comments on those lines or, for someone who asks, anywhere on that slide.
fn comment_changes(view: &View, lines: &Range<usize>, is_automatic: bool) -> Vec<(String, Review)> {
    const LONGEST_QUOTE: usize = 40;
    let cursor = view.build.version_at(&view.source.path, lines.start).filter(|_| !is_automatic);
    let mut changes = Vec::new();
    for (place, thread) in edit::listing(&view.build.deck).filter(|(_, it)| !it.resolved) {
        let mut ranges = thread.remarks().filter_map(|remark| view.here(remark.span));
        if Some(place) == cursor || ranges.any(|it| it.start < lines.end && lines.start < it.end) {
            let words = thread.remark.text.replace('\n', " ");
            let quote: String = words.chars().take(LONGEST_QUOTE).collect();
            let more = if quote.len() < words.len() { "…" } else { "" };
            let title = format!("Resolve the comment “{quote}{more}”");
            changes.push((title, Review::Resolve { id: thread.id.clone() }));
        }
    }
    changes
}

/// In a variant, that one may be picked. In the main version, any may.
fn slide_changes(view: &View, offset: usize) -> Vec<(String, Review)> {
    let Some((index, which)) = view.build.version_at(&view.source.path, offset) else {
        return Vec::new();
    };
    let (slide, number) = (&view.build.deck.slides[index], SlideRef::Number(index + 1));
    let variants = if which == 0 { &slide.versions[1..] } else { &slide.versions[which..=which] };
    let picks = variants.iter().map(|variant| {
        let pick = Review::Pick { name: variant.name.clone(), slide: Some(number.clone()) };
        (format!("Pick the variant “{}”", variant.name), pick)
    });
    let title = if slide.hidden() { "Show this slide" } else { "Hide this slide" };
    let hide = Review::SetHidden { slide: number.clone(), hidden: !slide.hidden() };
    picks.chain([(title.to_owned(), hide)]).collect()
}
