//! The findings that a slide's HTML gives away with no layout.

use super::elements::{Contents, Element};
use super::place::Place;
use crate::build::Build;
use crate::css::own::OWN;
use crate::deck::{Layout, Version};
use crate::diagnostic::{Diagnostic, Problem};
use crate::sheets::Choice;

/// An audience that reads more has stopped listening.
const MOST_WORDS: usize = 100;
/// In lower case. A bare "todo" could be the heading of a board.
const FILLERS: [&str; 5] = ["lorem ipsum", "todo:", "[todo]", "fixme:", "[tbd]"];

pub(super) fn examine(build: &Build, choice: Choice) -> Vec<Diagnostic> {
    let version = choice.of(&build.deck);
    let contents = Contents::read(&build.rendered[choice.slide][choice.version].html);
    let mut found = Vec::new();
    for element in &contents.elements {
        let place = Place { node: element.node, ..Place::default() };
        found.extend(picture(element, version).map(|problem| (place, problem)));
        found.extend(link(element, build, version));
    }
    found.extend(contents.filler());
    let emptiness = contents.emptiness().filter(|_| !is_only_artwork(build, version));
    let amount = emptiness.or_else(|| contents.density());
    found.extend(amount.map(|problem| (Place::default(), problem)));
    found.into_iter().map(|(place, problem)| place.report(build, choice, problem)).collect()
}

/// Whether the slide names a layout of its template that is complete without words: the cover, or
/// one that has no place for any.
fn is_only_artwork(build: &Build, version: &Version) -> bool {
    let placement = version.placement.filter(|_| version.options.other_layout.is_some());
    let Some((template, placement)) = build.theme.template.as_ref().zip(placement) else {
        return false;
    };
    let layout = &template.layouts[placement.layout];
    version.layout == Layout::Title || (layout.title.is_none() && layout.bodies.is_empty())
}

/// All that a slide's HTML says: its text, then the descriptions of its pictures.
pub(super) fn words(html: &str) -> String {
    let Contents { elements, texts } = Contents::read(html);
    let described =
        elements.iter().filter_map(|it| it.attribute("alt").or_else(|| it.attribute("aria-label")));
    texts.iter().map(|(_, text)| text.as_str()).chain(described).collect()
}

fn picture(element: &Element, version: &Version) -> Option<Problem> {
    if element.attribute("class") == Some("image-placeholder") && element.attribute(OWN).is_none() {
        let hint = "put a picture's path between the round brackets, or take it out";
        return Some(Problem::warning("placeholder", "this picture is still a placeholder", hint));
    }
    let range = version.body.ranges.get(element.node.filter(|_| element.name == "img")?)?;
    let is_html = version.excerpt.text.get(range.clone())?.starts_with('<');
    let hint = match element.attribute("alt") {
        None => "say what it shows in `alt=\"…\"`; an ornament takes `alt=\"\"`",
        Some(alt) if alt.trim().is_empty() && !is_html => {
            "say what it shows between the square brackets: `![…](…)`"
        }
        Some(_) => return None,
    };
    Some(Problem::warning(
        "missing-alt",
        "this picture has no alt text for those who cannot see it",
        hint,
    ))
}

/// The parser checks links to slides, and those to other sites are never followed.
fn linked_file(href: &str) -> Option<&str> {
    let path = href.trim().split(['?', '#']).next()?;
    let is_elsewhere = path.starts_with('/') || path.split('/').next()?.contains(':');
    (!path.is_empty() && !is_elsewhere).then_some(path)
}

/// Whether its findings may change while the slide stays as it is.
pub(super) fn links_to_file(html: &str) -> bool {
    let mut addresses = html.split(" href=\"").skip(1).filter_map(|rest| rest.split('"').next());
    addresses.any(|href| linked_file(href).is_some())
}

fn link(element: &Element, build: &Build, version: &Version) -> Option<(Place, Problem)> {
    let href = element.attribute("href").filter(|_| element.name == "a")?.trim();
    let path = linked_file(href)?;
    let place = Place { node: element.node, quote: Some(href.to_owned()), ..Place::default() };
    let folder = build.files.sources[place.span(build, version).file].folder();
    let decoded = percent_encoding::percent_decode_str(path).decode_utf8_lossy();
    if folder.join(path).exists() || folder.join(&*decoded).exists() {
        return None;
    }
    let hint = "correct the path, which starts at this file's folder; a web address starts with \
                `https://`";
    let message = format!("the link leads to {decoded}, which does not exist");
    Some((place, Problem::error("dead-link", message, hint)))
}

impl Contents {
    fn filler(&self) -> Option<(Place, Problem)> {
        self.prose().find_map(|(holder, text)| {
            let lower = text.to_ascii_lowercase();
            // "Todo:" and "método:" are Spanish.
            let is_filler =
                |filler: &&str| text.contains(&filler.to_ascii_uppercase()) || filler.contains(' ');
            let (at, length) = FILLERS
                .into_iter()
                .filter(is_filler)
                .find_map(|it| Some((lower.find(it)?, it.len())))?;
            let quote = &text[at..at + length];
            let hint = "write the real words; a reminder belongs in `<!-- ai: … -->` or a comment";
            let problem = Problem::warning(
                "placeholder",
                format!("`{quote}` stands in for text to come"),
                hint,
            );
            Some((
                Place { node: holder.node, quote: Some(quote.to_owned()), ..Place::default() },
                problem,
            ))
        })
    }

    /// A slide with only a background of its own is a pause that the author meant.
    fn emptiness(&self) -> Option<Problem> {
        let shows = |element: &Element| {
            matches!(element.name.as_str(), "img" | "svg" | "video" | "figure" | "style")
                || element.attribute("style").is_some()
        };
        let empty = self.texts.iter().all(|(_, text)| text.trim().is_empty())
            && !self.elements.iter().any(shows);
        let hint = "write its content, or take out the `---` that starts it; for a blank, add \
                    `<!-- slide: bg=#000 -->`";
        empty.then(|| Problem::warning("empty-slide", "this slide shows nothing", hint))
    }

    fn density(&self) -> Option<Problem> {
        let pieces = self.prose().flat_map(|(_, text)| text.split_whitespace());
        // Chinese and Japanese have no spaces, and about two characters to a word.
        let words = pieces.filter(|piece| piece.contains(char::is_alphanumeric)).map(|piece| {
            (piece.chars().filter(|c| ('\u{3040}'..='\u{9fff}').contains(c)).count() / 2).max(1)
        });
        let words: usize = words.sum();
        let over = words.checked_sub(MOST_WORDS).filter(|over| *over > 0)?;
        let message = format!(
            "this slide has {words} words, over the {MOST_WORDS} that an audience will read"
        );
        Some(Problem::warning(
            "too-dense",
            message,
            format!("move {over} or more of them to the notes, or split it"),
        ))
    }
}
