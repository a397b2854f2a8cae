//! All the words of one kind, from the tables that describe them and from the deck.

use std::collections::HashSet;
use std::path::Path;

use lucide_static_svg::Icon;

use super::paths::{self, FileKind};
use super::spot::{Spot, Wanted};
use super::{CompletionKind as Kind, Place, inserts};
use crate::blocks::{self, PartSpec, Spec};
use crate::build::Build;
use crate::deck::{Colour, NamedLayout, Version};
use crate::parse::settings::frontmatter::normal_key;
use crate::parse::settings::table::{DIRECTIVES, FRONTMATTER};
use crate::parse::{self, footnotes};
use crate::terms::Term;
use crate::theme;

pub(super) struct Word {
    pub(super) label: String,
    /// The label, in quotes if it needs them.
    pub(super) written: String,
    /// What joins it to its value.
    pub(super) sign: &'static str,
    pub(super) kind: Kind,
    pub(super) help: String,
    pub(super) place: Option<Place>,
}

impl Word {
    pub(super) fn new(label: impl Into<String>, kind: Kind, help: String) -> Self {
        let label = label.into();
        Self { written: label.clone(), label, sign: "", kind, help, place: None }
    }

    /// Among options, a space would end it.
    fn quoted(self) -> Self {
        let has_gap = self.written.contains([' ', ',']);
        Self {
            written: if has_gap { format!("\"{}\"", self.written) } else { self.written },
            ..self
        }
    }
}

/// The words that may stand at a spot, with the files that a value may name.
pub(super) fn list(
    build: &Build,
    folder: &Path,
    text: &str,
    spot: &Spot,
    offset: usize,
) -> Vec<Word> {
    let mut words = named(build, text, &spot.wanted);
    if let Some(kind) = spot.wanted.term().and_then(FileKind::of) {
        let (name, files) = paths::list(build, folder, kind, text, &spot.range, offset);
        let reached = text[spot.range.start..name.start].trim_start_matches(['"', '\'']);
        let is_option = text[..spot.range.start].ends_with('=');
        words.extend(files.into_iter().map(|file| {
            let path = Word::new(format!("{reached}{}", file.label), file.kind, file.help);
            if is_option { path.quoted() } else { path }
        }));
    }
    words
}

/// The word that is written at a spot.
pub(super) fn find(build: &Build, text: &str, spot: &Spot) -> Option<Word> {
    let (all, written) = (named(build, text, &spot.wanted), spot.word(text));
    let exact = all.iter().position(|word| word.label == written);
    let loose = || all.iter().position(|word| normal_key(&word.label) == normal_key(written));
    let index = exact.or_else(loose)?;
    all.into_iter().nth(index)
}

fn named(build: &Build, text: &str, wanted: &Wanted) -> Vec<Word> {
    match wanted {
        Wanted::Key => FRONTMATTER.iter().flat_map(|term| spellings(term, ": ")).collect(),
        Wanted::Directive => DIRECTIVES.iter().flat_map(|term| spellings(term, ": ")).collect(),
        Wanted::Block { .. } => blocks::ALL.iter().flat_map(block).collect(),
        Wanted::Part(spec) => spec.parts.iter().flat_map(part).collect(),
        Wanted::Options(terms) => terms.iter().flat_map(|term| spellings(term, "=")).collect(),
        Wanted::Arguments(terms) => {
            let colours = Colour::NAMES.map(|name| value(name, "One of the theme's colours"));
            terms.iter().flat_map(|term| spellings(term, "=")).chain(colours).collect()
        }
        Wanted::Value(term) => values(build, term),
        Wanted::Icon => {
            let help =
                |name| format!("The [Lucide icon](https://lucide.dev/icons/{name}) `{name}`");
            let names = Icon::all().iter().map(|icon| icon.name());
            names.map(|name| Word::new(name, Kind::Icon, help(name))).collect()
        }
        Wanted::Slide => slides(build),
        Wanted::Citation => works(build),
        Wanted::Footnote(slide) => notes(build, &text[slide.clone()], slide.start),
        Wanted::Path(_) => Vec::new(),
    }
}

/// A term's help, with its values and its example.
pub(super) fn describe(term: &Term) -> String {
    explained(&term.meaning(), term.example)
}

fn explained(help: &str, example: &str) -> String {
    format!("{}\n\n```slides\n{example}\n```", without_page_links(help))
}

/// The manual's pages link to each other by relative paths, which lead nowhere from an editor.
pub(super) fn without_page_links(help: &str) -> String {
    let link = help.split_once('[').and_then(|(before, rest)| {
        let (words, rest) = rest.split_once("](")?;
        let (address, after) = rest.split_once(')')?;
        Some((before, words, address, without_page_links(after)))
    });
    match link {
        Some((before, words, address, after)) if address.starts_with("https:") => {
            format!("{before}[{words}]({address}){after}")
        }
        Some((before, words, _, after)) => format!("{before}{words}{after}"),
        None => help.to_owned(),
    }
}

/// `sign` follows a name whose example has a value.
fn spellings(term: &Term, sign: &'static str) -> Vec<Word> {
    let has_value = !term.name.is_empty() && term.example.contains(sign);
    let (kind, sign) = if has_value { (Kind::Key, sign) } else { (Kind::Value, "") };
    let word = |name: &&str| Word { sign, ..Word::new(*name, kind, describe(term)) };
    term.spellings().iter().map(word).collect()
}

fn block(spec: &Spec) -> impl Iterator<Item = Word> {
    let word =
        |name: &&str| Word::new(*name, Kind::Block, explained(spec.help, &spec.sample(name)));
    spec.names.iter().map(word)
}

fn part(part: &PartSpec) -> impl Iterator<Item = Word> {
    part.names.iter().map(|name| Word::new(*name, Kind::Block, without_page_links(part.help)))
}

fn value(name: &str, help: &str) -> Word {
    Word::new(name, Kind::Value, help.to_owned())
}

fn values(build: &Build, term: &Term) -> Vec<Word> {
    let plain = |names: &[&str]| names.iter().map(|name| value(name, "")).collect();
    let example = term.example.rsplit([' ', '=']).next().unwrap_or_default();
    match term.name {
        "theme" => {
            let theme = |name| value(name, &theme::description(name).unwrap_or_default());
            theme::names().into_iter().map(theme).collect()
        }
        "layout" => layouts(build),
        "citation-style" => plain(&parse::citation_styles()),
        _ if !term.values.is_empty() => plain(term.values),
        _ if example == "off" => plain(&["on", "off"]),
        _ if example == "true" || example == term.name => plain(&["true", "false"]),
        _ => Vec::new(),
    }
}

/// Our own, and then those of the deck's template.
fn layouts(build: &Build) -> Vec<Word> {
    let own = NamedLayout::NAMES.into_iter().filter_map(NamedLayout::named);
    let mut words: Vec<_> = own.map(|it| value(it.name, inserts::layout_help(it))).collect();
    let of_template = inserts::template_layouts(build.theme.template.as_deref());
    words.extend(of_template.map(|(name, _, help)| value(name, &help).quoted()));
    words
}

/// Those with an id, and then all by their number.
fn slides(build: &Build) -> Vec<Word> {
    let word = |label: String, index: usize| {
        let title = as_text(build.deck.slides[index].main().title());
        Word::new(label, Kind::Slide, format!("Slide {}: {title}", index + 1))
    };
    let slides = build.deck.slides.iter().enumerate();
    let by_id = slides.filter_map(|(index, slide)| Some(word(slide.id.clone()?, index)));
    let by_number = (0..build.deck.slides.len()).map(|index| word((index + 1).to_string(), index));
    by_id.chain(by_number).collect()
}

fn works(build: &Build) -> Vec<Word> {
    let word = |work: parse::ListedWork| Word {
        place: Some(Place::Source(work.span)),
        ..Word::new(work.key, Kind::Citation, as_text(&work.summary))
    };
    parse::listed_works(&build.files).into_iter().map(word).collect()
}

/// The slide's own footnotes, then the talk's, and then the rest. `slide` starts at `start`.
fn notes(build: &Build, slide: &str, start: usize) -> Vec<Word> {
    let word = |label: String, markdown: &str, place| Word {
        place,
        ..Word::new(label, Kind::Citation, as_text(markdown))
    };
    let own = footnotes(slide).into_iter().map(|note| {
        let place = Place::Here(start + note.range.start..start + note.range.end);
        word(note.label, &note.markdown, Some(place))
    });
    let mut versions: Vec<&Version> =
        build.deck.slides.iter().flat_map(|it| &it.versions).collect();
    versions.sort_by_key(|version| version.standing);
    let others = versions.into_iter().flat_map(|version| {
        footnotes(&version.excerpt.text).into_iter().map(move |note| {
            word(note.label, &note.markdown, version.excerpt.locate(&note.range).map(Place::Source))
        })
    });
    let mut seen = HashSet::new();
    own.chain(others).filter(|word| seen.insert(word.label.clone())).collect()
}

/// The writer's words, which must not become a link or a picture in the editor's own Markdown.
fn as_text(words: &str) -> String {
    let escaped = |c: char| "\\[]<*_`".contains(c).then_some('\\').into_iter().chain([c]);
    words.chars().flat_map(escaped).collect()
}
