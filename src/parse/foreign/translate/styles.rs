//! A deck's own CSS. Ours has no style for all slides but a theme, so each slide gets the rules
//! that could select something on it. Sizes and margins of the slide itself are our theme's to set.

use std::collections::HashSet;

use super::piece::{Kind, Piece};
use super::slide::Slide;
use super::{steps, utilities};
use crate::css;
use crate::strings::single_spaced;

const FITTING: &str = include_str!("fitting.css");
/// In lines of code. A slide that is taller gets the class `sw-dense` of that sheet.
const DENSE_HEIGHT: usize = 26;
/// A sheet with more is a framework, of which a slide needs little.
const MAX_RULES: usize = 2000;
/// What a rule for the slide itself may set, besides variables and the background.
const SLIDE_PROPERTIES: [&str; 2] = ["color", "font-family"];
/// How the tools' own pages name a slide.
const SLIDE_NAMES: [&str; 6] =
    [":root", "section", ".slidev-layout", ".remark-slide-content", ".reveal .slides", ".reveal"];

#[derive(Default)]
pub(crate) struct Sheet(Vec<Rule>);

struct Rule {
    /// From the slide on, with `section` for the slide itself.
    selectors: Vec<String>,
    declarations: Vec<(String, String)>,
}

impl Sheet {
    pub(crate) fn of_deck(text: &str) -> Self {
        Self::read(&[FITTING, text].concat())
    }

    fn read(text: &str) -> Self {
        let rules = css::rules(text).into_iter().filter(|rule| !rule.prelude.starts_with('@'));
        let rule = |rule: css::Rule| {
            let selectors = css::items(rule.prelude).into_iter().map(selector).collect();
            Some(Rule { selectors, declarations: declarations(rule.block?) })
        };
        Self(rules.filter_map(rule).take(MAX_RULES).collect())
    }

    /// The value of a variable, if the text is one.
    fn resolve<'a>(&'a self, value: &'a str) -> &'a str {
        let name = value.strip_prefix("var(").and_then(|rest| rest.strip_suffix(')'));
        let mut all = self.0.iter().flat_map(|rule| &rule.declarations);
        name.and_then(|name| all.find(|(key, _)| key == name)).map_or(value, |(_, value)| value)
    }
}

fn selector(written: &str) -> String {
    let written = single_spaced(written);
    let rest = SLIDE_NAMES.iter().find_map(|name| {
        written
            .strip_prefix(name)
            .filter(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '-'))
    });
    match rest {
        Some(rest) if rest.starts_with(' ') => rest.trim_start_matches([' ', '>']).to_owned(),
        Some(rest) => format!("section{rest}"),
        None => written,
    }
}

fn declarations(block: &str) -> Vec<(String, String)> {
    let read = |rule: css::Rule| match rule.prelude.strip_prefix("@apply") {
        Some(classes) => utilities::declarations(&classes.split_whitespace().collect::<Vec<_>>()).0,
        None => Vec::from_iter(rule.declaration().map(|(key, value)| (key.into(), value.into()))),
    };
    css::rules(block).into_iter().flat_map(read).collect()
}

pub(crate) fn spell(declarations: &[(String, String)]) -> String {
    declarations.iter().map(|(key, value)| format!("{key}: {value}")).collect::<Vec<_>>().join("; ")
}

/// Gives the slide one `<style>`, from the deck's sheet and its own.
pub(crate) fn apply(sheet: &Sheet, slide: &mut Slide) {
    let is_style = |piece: &mut Piece| matches!(piece.kind, Kind::Style { .. });
    let own: Vec<_> = slide.pieces.extract_if(.., is_style).collect();
    slide.classes.extend((height(slide) > DENSE_HEIGHT).then(|| "sw-dense".into()));
    let place = own.first().map_or(slide.place, |piece| piece.place);
    let own = Sheet::read(&own.into_iter().map(|piece| piece.text + "\n").collect::<String>());
    let (names, has_background) = (names(slide), slide.get("bg").is_some());
    let (mut rules, mut of_slide) = (Vec::new(), Vec::new());
    for rule in sheet.0.iter().chain(&own.0) {
        let selectors = rule.selectors.iter().filter_map(|it| on_slide(it, slide, &names));
        let (itself, inner): (Vec<_>, Vec<_>) = selectors.partition(|it| it.is_empty());
        if !inner.is_empty() && !rule.declarations.is_empty() {
            rules.push(format!("{} {{ {} }}", inner.join(", "), spell(&rule.declarations)));
        }
        for (key, value) in rule.declarations.iter().filter(|_| !itself.is_empty()) {
            if ["background", "background-color", "background-image"].contains(&key.as_str()) {
                _ = !has_background && slide.set_background(sheet.resolve(value));
            } else if key.starts_with("--") || SLIDE_PROPERTIES.contains(&key.as_str()) {
                of_slide.retain(|(old, _)| old != key);
                of_slide.push((key.clone(), value.clone()));
            }
        }
    }
    // On a background of its own, a slide's text turns light or dark by itself.
    of_slide.retain(|(key, _)| key != "color" || slide.get("bg").is_none());
    let text = slide.pieces.iter().map(|piece| piece.text.as_str()).collect::<String>();
    let used = rules.concat() + &spell(&of_slide) + &text;
    of_slide.retain(|(key, _)| {
        !key.starts_with("--")
            || FITTING.contains(key.as_str())
            || used.contains(&format!("var({key}"))
    });
    rules
        .splice(..0, (!of_slide.is_empty()).then(|| format!("section {{ {} }}", spell(&of_slide))));
    if !rules.is_empty() {
        let rules = rules.join("\n").replace('<', "\\3c ");
        slide.pieces.push(Piece::new(Kind::Style { is_scoped: true }, rules, place));
    }
}

/// About how tall a slide's content is, in lines of code.
fn height(slide: &Slide) -> usize {
    // In halves of a line: what is done, the tallest column of the open grid, and its last column.
    let (mut done, mut tallest, mut column) = (0, 0, 0);
    for piece in slide.pieces.iter().filter(|piece| piece.shows()) {
        let line = piece.text.trim();
        match piece.kind {
            Kind::Ours if line.starts_with(":::") => {
                (done, tallest, column) = (done + column.max(tallest), 0, 0)
            }
            Kind::Ours => (tallest, column) = (column.max(tallest), 0),
            Kind::Code | Kind::Math => column += 2 * line.lines().count() + 1,
            _ if line.starts_with('<') && line.ends_with('>') => {}
            _ => column += 3 * (1 + line.split("](").next().unwrap_or(line).len() / 100),
        }
    }
    (done + column.max(tallest)) / 2
}

/// The words of a slide, among which are its classes and tags, and the elements of its Markdown.
fn names(slide: &Slide) -> HashSet<String> {
    let mut names = HashSet::new();
    for piece in slide.pieces.iter().filter(|piece| piece.shows()) {
        let line = piece.text.trim_start();
        let elements = [
            (true, "p"),
            (piece.kind == Kind::Code, "pre code"),
            (steps::is_item(piece), "ul ol li"),
            (line.starts_with('>'), "blockquote"),
            (line.contains('|'), "table thead tbody tr th td"),
            (line.contains('`'), "code"),
            (line.contains("!["), "img"),
            (line.contains("](") || line.contains("://"), "a"),
            (line.contains(['*', '_']), "strong em"),
        ];
        let implied = elements.into_iter().filter(|(is_there, _)| *is_there);
        names.extend(implied.flat_map(|(_, list)| list.split(' ')).map(str::to_owned));
        names.extend(piece.heading().map(|(level, _)| format!("h{level}")));
        for tag in piece.prose().map(super::tag::tags).unwrap_or_default() {
            names.insert(tag.name.to_lowercase());
            names.extend(tag.attributes.classes().map(|class| format!(".{class}")));
            names.extend(tag.attributes.get("id").map(|id| format!("#{id}")));
        }
    }
    names
}

/// The selector as this slide needs it, if it could match there. It is empty for the slide itself.
fn on_slide(selector: &str, slide: &Slide, names: &HashSet<String>) -> Option<String> {
    let (first, rest) = selector.split_once(' ').unwrap_or((selector, ""));
    let classes = first.strip_prefix("section").unwrap_or(first);
    let is_slide = (classes.is_empty() || classes.starts_with('.'))
        && classes.split('.').skip(1).all(|class| slide.classes.iter().any(|own| own == class));
    let selector = if is_slide { rest.trim_start_matches(['>', ' ']) } else { selector };
    let could_match = |compound: &str| {
        let simple = compound.split([':', '[']).next().unwrap_or_default();
        let mut parts = simple.split('.');
        let element = parts.next().unwrap_or_default();
        (["", "*"].contains(&element) || names.contains(element))
            && parts.all(|class| names.contains(&format!(".{class}")))
    };
    // A rule for a picture's alt text is a tool's way to place it, which our layout does.
    let is_usable = !selector.contains("[alt") && !selector.starts_with(['*', ':']);
    (is_usable && selector.split([' ', '>', '+', '~']).all(could_match))
        .then(|| selector.to_owned())
}
