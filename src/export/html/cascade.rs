//! The font families, weights and styles that style sheets may ask for. With no browser to ask, it
//! errs towards more.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::selector::may_match;
use super::{inline_styles, values_after};
use crate::css;

/// Browsers ask for these by themselves, for plain text and for bold.
const USUAL_WEIGHTS: [u16; 2] = [400, 700];
/// What browsers set in italics by themselves.
const SLANTED: [&str; 6] = ["<em", "<i ", "<cite", "<dfn", "<var", "<address"];
/// Rules that are nested deeper are not read.
const MAX_DEPTH: usize = 32;

pub(super) struct Usage {
    /// In lower case: the value of every font property that may apply, and of the variables in
    /// them.
    values: String,
    pub(super) weights: BTreeSet<u16>,
    pub(super) italic: bool,
}

#[derive(Default)]
struct Reader<'a> {
    /// Nothing if any selector may match.
    markup: Option<&'a str>,
    values: Vec<&'a str>,
    /// The value that wins on the root element, with the number of times that its selector says
    /// `:root`.
    on_root: HashMap<&'a str, (usize, &'a str)>,
    /// The values that a variable may have besides.
    elsewhere: HashMap<&'a str, Vec<&'a str>>,
}

impl Usage {
    /// The sheets are in the page's order. A script may add any element.
    pub(super) fn of_slides<'a>(
        sheets: impl Iterator<Item = &'a str>,
        markup: &str,
        is_scripted: bool,
    ) -> Self {
        let styles: BTreeSet<_> = inline_styles(markup).collect();
        let mut reader = Reader { markup: (!is_scripted).then_some(markup), ..Reader::default() };
        sheets.for_each(|sheet| reader.read(sheet, &[]));
        styles.iter().for_each(|style| reader.read(style, &[]));
        for attribute in [" font-family=\"", " font-weight=\"", " font-style=\""] {
            reader.values.extend(values_after(markup, attribute));
        }
        if is_scripted {
            reader.values.extend(values_after(markup, " data-scripts=\""));
        }
        reader.finish(is_scripted || SLANTED.iter().any(|tag| markup.contains(tag)))
    }

    /// For our own sheets, around the slides.
    pub(super) fn of_controls<'a>(sheets: impl Iterator<Item = &'a str>, italic: bool) -> Self {
        let mut reader = Reader::default();
        sheets.for_each(|sheet| reader.read(sheet, &[]));
        reader.finish(italic)
    }

    /// `family` is in lower case.
    pub(super) fn names(&self, family: &str) -> bool {
        self.values.contains(family)
    }
}

impl<'a> Reader<'a> {
    /// Reads a sheet or a block, which is inside the rules with those `selectors`.
    fn read(&mut self, block: &'a str, selectors: &[&'a str]) {
        for rule in css::rules(block) {
            match (rule.block, rule.declaration()) {
                (Some(_), _) if rule.is_at(&["font-face"]) || selectors.len() >= MAX_DEPTH => {}
                (Some(block), _) if !may_matter(block) => {}
                (Some(block), _) => self.read(block, &[selectors, &[rule.prelude]].concat()),
                (None, Some((name, value))) => self.declare(name, value, selectors),
                (None, None) => {}
            }
        }
    }

    fn declare(&mut self, name: &'a str, value: &'a str, selectors: &[&str]) {
        if name.starts_with("--") {
            match selectors {
                [root] if root.split(":root").all(str::is_empty) && !value.contains('!') => {
                    let rank = root.matches(":root").count();
                    if self.on_root.get(name).is_none_or(|(best, _)| rank >= *best) {
                        self.on_root.insert(name, (rank, value));
                    }
                }
                _ => self.elsewhere.entry(name).or_default().push(value),
            }
        } else if css::is_one_of(name, &["font", "font-family", "font-weight", "font-style"]) {
            let applies =
                |markup| selectors.iter().all(|it| it.starts_with('@') || may_match(it, markup));
            if self.markup.is_none_or(applies) {
                self.values.push(value);
            }
        }
    }

    fn finish(mut self, italic: bool) -> Usage {
        let mut seen = HashSet::new();
        let mut values = String::new();
        while let Some(value) = self.values.pop() {
            if seen.insert(value) {
                values.extend([value, ";"]);
                for name in words(value).filter(|word| word.starts_with("--")) {
                    self.values.extend(self.on_root.get(name).map(|(_, value)| *value));
                    self.values.extend(self.elsewhere.remove(name).unwrap_or_default());
                }
            }
        }
        let values = values.to_lowercase();
        let weight = |word: &str| match word {
            "lighter" => Some(100),
            "bolder" => Some(900),
            _ => word.parse().ok().filter(|weight| (100..=1000).contains(weight)),
        };
        let weights = words(&values).filter_map(weight).chain(USUAL_WEIGHTS).collect();
        let italic = italic || words(&values).any(|word| word == "italic" || word == "oblique");
        Usage { values, weights, italic }
    }
}

/// A quick look for a font property or a variable.
fn may_matter(block: &str) -> bool {
    block.contains("--") || block.to_ascii_lowercase().contains("font")
}

fn words(value: &str) -> impl Iterator<Item = &str> {
    value.split(|c: char| !c.is_alphanumeric() && !"-_.".contains(c))
}
