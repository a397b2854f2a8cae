//! Link and footnote definitions, which hold across the whole deck.
//!
//! A slide's own definition wins. Then comes the first in the talk, then the first on a hidden
//! slide, and last one in a version that was not chosen.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::deck::{Definition, Name, Standing};
use crate::parse::split::draft::Draft;

/// The definitions of one version, or those that win in the deck.
#[derive(Default)]
pub(crate) struct Table {
    /// URL and title by lower-case label.
    links: BTreeMap<String, (String, String)>,
    /// Markdown by lower-case label.
    footnotes: BTreeMap<String, String>,
    /// Where each of both comes from.
    pub(crate) origins: BTreeMap<Name, Arc<Definition>>,
    /// A hash of the links and the footnotes.
    key: u64,
}

/// The definitions as one version sees them.
pub(crate) struct Definitions<'a> {
    pub(crate) links: Layers<'a, (String, String)>,
    pub(crate) footnotes: Layers<'a, String>,
    /// A hash of both.
    pub(crate) key: u64,
}

/// A version's own definitions, and then the deck's.
pub(crate) struct Layers<'a, T>([&'a BTreeMap<String, T>; 2]);

impl<T> Layers<'_, T> {
    pub(crate) fn get(&self, label: &str) -> Option<&T> {
        self.0.iter().find_map(|layer| layer.get(label))
    }
}

impl<'a> Definitions<'a> {
    pub(crate) fn new(own: &'a Table, deck: &'a Table) -> Self {
        Self {
            links: Layers([&own.links, &deck.links]),
            footnotes: Layers([&own.footnotes, &deck.footnotes]),
            key: own.key.rotate_left(1) ^ deck.key,
        }
    }
}

impl Table {
    /// What a version of the slide with that index defines.
    pub(crate) fn of(draft: &Draft, slide: usize) -> Self {
        let (mut table, text) = (Self::default(), &draft.excerpt.text);
        if !text.contains("]:") || crate::parse::limits::check_slide(text).is_err() {
            return table;
        }
        let mut record = |name: Name, markdown: String, range: &Range<usize>| {
            let span = draft.excerpt.locate(range).unwrap_or_default();
            let definition =
                Definition { name: name.clone(), markdown, span, slide, standing: draft.standing };
            table.origins.entry(name).or_insert(Arc::new(definition));
        };
        for (label, link) in
            Parser::new_ext(text, Options::ENABLE_FOOTNOTES).reference_definitions().iter()
        {
            let title = link.title.as_deref().unwrap_or_default().to_owned();
            record(
                Name::Link(label.to_lowercase()),
                text[link.span.clone()].trim().to_owned(),
                &link.span,
            );
            table.links.entry(label.to_lowercase()).or_insert((link.dest.to_string(), title));
        }
        for FootnoteDefinition { label, markdown, range } in footnotes(text) {
            record(Name::Footnote(label.clone()), format!("[^{label}]: {markdown}"), &range);
            table.footnotes.entry(label).or_insert(markdown);
        }
        table.with_key()
    }

    /// The definitions that win among those of all versions, which come in the deck's order.
    pub(crate) fn winners<'a>(tables: impl Iterator<Item = &'a Self>) -> Self {
        let rank = |definition: &Definition| rank(definition.standing);
        let mut all = Self::default();
        for table in tables {
            for (name, definition) in &table.origins {
                if all.origins.get(name).is_some_and(|earlier| rank(earlier) <= rank(definition)) {
                    continue;
                }
                all.origins.insert(name.clone(), definition.clone());
                match name {
                    Name::Link(label) => copy(label, &table.links, &mut all.links),
                    Name::Footnote(label) => copy(label, &table.footnotes, &mut all.footnotes),
                    Name::Macro(_) => {}
                }
            }
        }
        all.with_key()
    }

    fn with_key(self) -> Self {
        let mut hasher = xxhash_rust::xxh3::Xxh3Default::new();
        (&self.links, &self.footnotes).hash(&mut hasher);
        Self { key: hasher.finish(), ..self }
    }
}

/// Of two definitions of one name, that with the lower rank wins. `--pages` keeps the talk's
/// definitions, so a slide that it cuts ranks as one that is shown.
pub(super) fn rank(standing: Standing) -> Standing {
    standing.max(Standing::Cut)
}

fn copy<T: Clone>(label: &str, from: &BTreeMap<String, T>, to: &mut BTreeMap<String, T>) {
    to.extend(from.get(label).map(|value| (label.to_owned(), value.clone())));
}

/// The definitions that `texts` use, and those that these use in turn. `elsewhere` finds one on
/// another slide.
pub(crate) fn used<'a>(
    texts: Vec<&'a str>,
    elsewhere: impl Fn(&Name) -> Option<&'a Arc<Definition>>,
) -> Vec<Arc<Definition>> {
    let (mut unread, mut seen, mut used) = (texts, BTreeSet::new(), Vec::new());
    while let Some(text) = unread.pop() {
        for definition in Name::mentions(text).filter_map(|name| elsewhere(&name)) {
            if seen.insert(&definition.name) {
                unread.push(&definition.markdown);
                used.push(definition.clone());
            }
        }
    }
    used
}

pub(crate) struct FootnoteDefinition {
    pub(crate) label: String,
    pub(crate) markdown: String,
    pub(crate) range: Range<usize>,
}

pub(crate) fn footnotes(text: &str) -> Vec<FootnoteDefinition> {
    if !text.contains("[^") {
        return Vec::new();
    }
    let events = Parser::new_ext(text, Options::ENABLE_FOOTNOTES).into_offset_iter();
    let definitions = events.filter_map(|(event, mut range)| {
        let Event::Start(Tag::FootnoteDefinition(label)) = event else { return None };
        // Markdown would read the line that closes a block as more of the footnote.
        range.end = text[range.clone()].find("\n::").map_or(range.end, |at| range.start + at);
        let (_, markdown) = text[range.clone()].split_once("]:")?;
        let lines: Vec<_> = markdown.trim().lines().map(str::trim).collect();
        let markdown = crate::parse::markdown::cjk::one_line(&lines.join("\n"));
        Some(FootnoteDefinition { label: label.to_lowercase(), markdown, range })
    });
    definitions.collect()
}
