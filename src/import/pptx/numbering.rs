//! Lists that count in letters or Roman numerals. Markdown counts in numbers, so a slide says the
//! rest in a `<style>`.

use std::collections::BTreeSet;

use super::Converter;
use super::items::{Item, Kind};
use super::text::{Marker, Paragraph};

const NUMBERS: &str = "decimal";
/// How the name of one of PowerPoint's schemes starts, and the same in CSS.
const STYLES: [(&str, &str); 5] = [
    ("arabic", NUMBERS),
    ("alphaLc", "lower-alpha"),
    ("alphaUc", "upper-alpha"),
    ("romanLc", "lower-roman"),
    ("romanUc", "upper-roman"),
];

fn scheme(paragraph: &Paragraph) -> Option<&str> {
    let numbering = paragraph.look.as_ref()?.bullet.as_ref()?.numbering.as_deref();
    numbering.filter(|_| matches!(paragraph.marker, Some(Marker::Number(_))))
}

/// The level of each numbered item among the numbered ones that it is in, and its scheme.
fn depths<'a>(item: &'a Item) -> Vec<(usize, &'a str)> {
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for paragraph in item.worded() {
        open.retain(|level| *level < paragraph.level);
        if let Some(scheme) = scheme(paragraph) {
            found.push((open.len(), scheme));
            open.push(paragraph.level);
        }
    }
    found
}

impl Converter<'_> {
    /// Empty if every list counts in numbers.
    pub(super) fn numbering(&mut self, items: &[Item]) -> String {
        let texts = items.iter().filter(|it| matches!(it.kind, Kind::Text | Kind::Box));
        let style = |scheme: &str| STYLES.into_iter().find(|it| scheme.starts_with(it.0));
        let styles: BTreeSet<_> = (texts.flat_map(depths))
            .map(|(depth, scheme)| (depth, style(scheme).map(|(_, css)| css)))
            .collect();
        let (mut rules, mut above) = (Vec::new(), NUMBERS);
        for alike in Vec::from_iter(styles).chunk_by(|a, b| a.0 == b.0) {
            let css = if let [(_, Some(only))] = alike {
                only
            } else {
                self.lose("a list that counted in letters or other signs counts in numbers");
                NUMBERS
            };
            if std::mem::replace(&mut above, css) != css {
                rules.push(format!("{}{{ list-style-type: {css} }}", "ol ".repeat(alike[0].0 + 1)));
            }
        }
        if rules.is_empty() { String::new() } else { format!("<style>{}</style>", rules.join(" ")) }
    }
}
