//! The call to hayagriva, and the short reference for the foot of a slide.

use std::sync::Arc;

use hayagriva::citationberg::taxonomy::Locator;
use hayagriva::citationberg::{CitationFormat, IndependentStyle, Locale, StyleCategory};
use hayagriva::{
    BibliographyDriver, BibliographyItem, BibliographyRequest, CitationItem, CitationRequest,
    CitePurpose, ElemChild, Entry, LocatorPayload, SpecificLocator,
};

use super::format::Work;
use super::others;
use super::pieces::{self, Piece};
use crate::deck::Citation;

/// With its authors and its year, a title of this many characters has room on one line.
const SHORT_TITLE: usize = 80;
/// Enough to know a work by.
const SHORTEST_TITLE: usize = 28;
/// The words that name a place in a work, each of which a style has its own way to write.
const LOCATORS: [(&str, Locator); 7] = [
    ("p pp page pages", Locator::Page),
    ("ch chap chapter", Locator::Chapter),
    ("sec section §", Locator::Section),
    ("fig figure", Locator::Figure),
    ("vol volume", Locator::Volume),
    ("eq equation", Locator::Equation),
    ("tbl table", Locator::Table),
];

pub(super) struct Driver<'a> {
    pub(super) rules: &'a IndependentStyle,
    /// The deck's language comes first.
    pub(super) locales: &'a [Locale],
}

pub(super) struct Output {
    /// For each citation.
    pub(super) texts: Vec<Vec<Piece>>,
    /// In the style's order.
    pub(super) list: Vec<Arc<Work>>,
}

impl Driver<'_> {
    /// `works` are in the order in which they are first cited. `counted` others come before them.
    pub(super) fn run<'a>(
        &'a self,
        works: &[&'a Entry],
        citations: &'a [Citation],
        counted: usize,
    ) -> Output {
        let lang = self.locales.first().and_then(|locale| locale.lang.clone());
        let mut driver = BibliographyDriver::new().with_citation_number_offset(counted);
        let mut requests = 0..;
        let mut request = |items| {
            driver.citation(CitationRequest::new(
                items,
                self.rules,
                lang.clone(),
                self.locales,
                None,
            ));
            requests.next().unwrap_or_default()
        };
        // Each work is first cited alone. That gives the form that it has on every slide.
        // hayagriva adds no title to the first of two that read alike, unless it is cited again.
        let may_add_titles =
            !self.rules.citation.disambiguate_add_year_suffix && !self.has_labels();
        for work in works.iter().chain(works.iter().filter(|_| may_add_titles)) {
            request(vec![CitationItem::with_entry(*work)]);
        }
        let index = |key: &str| works.iter().position(|work| work.key() == key);
        let mut ask = |citation: &'a Citation, with_places| {
            let purpose = (citation.is_prose && !self.has_labels()).then_some(CitePurpose::Prose);
            let items = items(citation, with_places, purpose, |key| Some(works[index(key)?]));
            match items.as_slice() {
                [] => None,
                [only] if only.locator.is_none() && only.purpose.is_none() => {
                    index(only.entry.key())
                }
                _ => Some(request(items)),
            }
        };
        let has_places = |it: &Citation| it.works.iter().any(|work| !work.place.is_empty());
        let asked: Vec<_> = citations
            .iter()
            .map(|it| (ask(it, true), has_places(it).then(|| ask(it, false)).flatten()))
            .collect();
        let done = driver.finish(BibliographyRequest::new(self.rules, lang.clone(), self.locales));

        let text = |request: usize| self.pieces(&done.citations[request].citation.0);
        let texts = citations.iter().zip(asked).map(|(citation, (whole, without_places))| {
            let mut whole = whole.map(text).unwrap_or_default();
            // Some styles have no way to name a page.
            if without_places.is_some_and(|request| text(request) == whole) {
                pieces::push(&mut whole, Piece::plain(format!(" ({})", places(citation))));
            }
            if citation.is_prose {
                self.add_authors(&mut whole, citation, works);
            }
            whole
        });
        let items = done.bibliography.as_ref().map_or(&[][..], |list| &list.items);
        let item = |work: &Entry| items.iter().enumerate().find(|(_, it)| it.key == work.key());
        let mut list: Vec<_> =
            works.iter().enumerate().map(|(at, work)| (item(work), at)).collect();
        list.sort_by_key(|(item, at)| item.map_or(*at, |(place, _)| place));
        let list = list.into_iter().zip(counted..).map(|((item, at), number)| {
            Arc::new(self.work(works[at], text(at), item.map(|(_, item)| item), number))
        });
        Output { texts: texts.collect(), list: list.collect() }
    }

    fn pieces(&self, children: &[ElemChild]) -> Vec<Piece> {
        let mut pieces = pieces::of(children);
        pieces.iter_mut().for_each(|it| it.text = others::as_et_al(&it.text, self.locales));
        pieces
    }

    /// `alone` is its citation. A style need not have a list, and then there is no `item`.
    fn work(
        &self,
        entry: &Entry,
        alone: Vec<Piece>,
        item: Option<&BibliographyItem>,
        number: usize,
    ) -> Work {
        let is_labelled = self.has_labels() || !pieces::text(&alone).contains(char::is_alphabetic);
        let (mark, source) = match is_labelled {
            true => (alone, authors_and_year(entry)),
            false => (Vec::new(), pieces::text(&alone).trim_matches(['(', ')', '[', ']']).into()),
        };
        let (label, full) = match item {
            Some(item) => (
                pieces::text(&self.pieces(item.first_field.as_slice())),
                self.pieces(&item.content.0),
            ),
            None => (pieces::text(&mark), with_title(&source, entry, usize::MAX)),
        };
        let gap = is_labelled.then(|| Piece::plain(" "));
        let for_foot = |most| {
            mark.iter().chain(&gap).cloned().chain(with_title(&source, entry, most)).collect()
        };
        Work {
            key: entry.key().to_owned(),
            number: is_labelled.then_some(number),
            short: for_foot(SHORT_TITLE),
            shortest: for_foot(SHORTEST_TITLE),
            label: label.trim().to_owned(),
            full,
        }
    }

    /// Whether the style says that it cites by a number or a label, and not by the author.
    pub(super) fn has_labels(&self) -> bool {
        use CitationFormat::{Label, Numeric};
        let mut categories = self.rules.info.category.iter();
        categories.any(|it| matches!(it, StyleCategory::CitationFormat { format: Numeric | Label }))
    }

    /// For a sentence. In a style of labels, hayagriva would give the names as the list has them.
    fn add_authors(&self, text: &mut Vec<Piece>, citation: &Citation, works: &[&Entry]) {
        let entry = |key: &str| works.iter().find(|work| work.key() == key);
        let names = citation.works.iter().filter_map(|work| authors(entry(&work.key)?));
        let names = names.collect::<Vec<_>>().join(", ");
        if self.has_labels() && !names.is_empty() {
            let gap = if text.first().is_some_and(|label| label.is_raised) { "" } else { " " };
            text.insert(0, Piece::plain(names + gap));
        } else if let Some(last) = text.last_mut() {
            // A style without years leaves its brackets empty.
            last.text.truncate(last.text.trim_end_matches(" ()").len());
        }
    }
}

fn items<'a>(
    citation: &'a Citation,
    with_places: bool,
    purpose: Option<CitePurpose>,
    entry: impl Fn(&str) -> Option<&'a Entry>,
) -> Vec<CitationItem<'a, Entry>> {
    let items = citation.works.iter().filter_map(|work| {
        let place = (with_places && !work.place.is_empty()).then(|| locator(&work.place));
        Some(CitationItem::new(entry(&work.key)?, place, None, false, purpose))
    });
    items.collect()
}

/// A bare number is a page. Other words, such as "Theorem 2", stay as they are.
fn locator(place: &str) -> SpecificLocator<'_> {
    let (word, number) = place.split_at(place.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
    let word = word.trim_end_matches(['.', ' ', '\u{a0}']).to_lowercase();
    let named = LOCATORS.iter().find(|(words, _)| words.split(' ').any(|known| known == word));
    let (kind, text) = match named {
        Some((_, kind)) => (*kind, number),
        None if place.starts_with(|c: char| c.is_ascii_digit()) => (Locator::Page, place),
        None => (Locator::Custom, place),
    };
    SpecificLocator(kind, LocatorPayload::Str(text))
}

fn places(citation: &Citation) -> String {
    let places = citation.works.iter().map(|work| work.place.as_str());
    places.filter(|place| !place.is_empty()).collect::<Vec<_>>().join("; ")
}

fn authors(entry: &Entry) -> Option<String> {
    let people = entry.authors().filter(|all| !all.is_empty()).or(entry.editors());
    let surname = |person: &hayagriva::types::Person| match &person.prefix {
        Some(prefix) => format!("{prefix} {}", person.name),
        None => person.name.clone(),
    };
    match people.unwrap_or_default() {
        [] => None,
        [only] => Some(surname(only)),
        [first, second] if second.name != others::STAND_IN => {
            Some(format!("{} & {}", surname(first), surname(second)))
        }
        [first, ..] => Some(format!("{} et al.", surname(first))),
    }
}

fn authors_and_year(entry: &Entry) -> String {
    let year = entry.date_any().map(|date| date.year.to_string());
    authors(entry).into_iter().chain(year).collect::<Vec<_>>().join(", ")
}

/// The title is cut after `most` characters.
fn with_title(source: &str, entry: &Entry, most: usize) -> Vec<Piece> {
    let title = entry.title().map(|title| pieces::title(&title.value, most));
    let title = title.unwrap_or_default();
    let lead = match source {
        "" => return title,
        _ if title.is_empty() => source.to_owned(),
        _ => format!("{}. ", source.trim_end_matches('.')),
    };
    // A work without an author is cited by its title.
    let is_said =
        lead.to_lowercase().contains(pieces::text(&title).to_lowercase().trim_end_matches('…'));
    match is_said {
        true => vec![Piece::plain(lead.trim_end())],
        false => [Piece::plain(lead)].into_iter().chain(title).collect(),
    }
}
