//! What a slide says, read in the same way when it is exported and when it comes back.

use unicode_normalization::UnicodeNormalization;
use xxhash_rust::xxh3::xxh3_64;

use super::{Sums, tokens};
use crate::office::plain_text;
use crate::office::xml::Element;

const SUM_MASK: u64 = (1 << 24) - 1;

/// A paragraph, or a picture's alt text.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub(crate) text: String,
    /// It is in the same box as the one before it.
    pub(crate) follows: bool,
}

#[derive(Default)]
pub(crate) struct Wording {
    /// Those that have any token, without the footer.
    pub(crate) lines: Vec<Line>,
    pub(crate) sums: Sums,
    /// What [`Sums::rest`] is made from.
    rest: Vec<String>,
    /// The hashes of its words, added up. Alt texts are left out, since other programs drop some.
    total: u64,
    /// It is read as by a program that has no equations, and takes their stand-ins.
    takes_fallbacks: bool,
}

impl Wording {
    /// `parts` are the slide's charts and its notes page, and `links` the addresses that it leads to.
    pub(crate) fn of(slide: &Element, parts: &[Element], links: &[&str]) -> Self {
        let mut wording = Self::default();
        slide.get("p:cSld").into_iter().for_each(|content| wording.read(content, &mut false));
        let mut notes = Self::default();
        for part in parts {
            match part.name() {
                "p:notes" => notes.read(part, &mut false),
                _ => wording
                    .rest
                    .extend(part.descendants().filter(|it| it.name() == "c:v").map(cell)),
            }
        }
        wording.rest.extend(links.iter().map(|link| link.trim_end_matches('/').to_owned()));
        wording.rest.sort();
        wording.rest.dedup_by(|a, b| a == b && a.contains("://"));
        let rest = xxh3_64(wording.rest.join("\n").as_bytes()) & SUM_MASK;
        wording.sums = Sums { words: wording.sum(), notes: notes.sum(), rest: rest as u32 };
        wording
    }

    /// [`Sums::words`] of the slide after LibreOffice has saved it.
    pub(crate) fn sum_of_fallbacks(slide: &Element) -> u32 {
        let mut wording = Self { takes_fallbacks: true, ..Self::default() };
        wording.read(slide, &mut false);
        wording.sum()
    }

    fn sum(&self) -> u32 {
        (self.total & SUM_MASK) as u32
    }

    /// `has_begun` is whether the box that is being read has had a line.
    fn read(&mut self, element: &Element, has_begun: &mut bool) {
        let placeholder = element.get("p:nvSpPr/p:nvPr/p:ph").and_then(|it| it.value("type"));
        match element.name() {
            "mc:Fallback" if !self.takes_fallbacks => return,
            "mc:Choice" if self.takes_fallbacks => return,
            _ if matches!(placeholder, Some("ftr" | "dt" | "sldNum" | "hdr")) => return,
            "a:p" => return self.paragraph(element, has_begun),
            "p:sp" => *has_begun = false,
            "p:graphicFrame" => {
                *has_begun = false;
                self.rest.push("frame".into());
            }
            "p:pic" => {
                let alt = element.get("*/p:cNvPr").and_then(|it| it.value("descr"));
                self.add(alt.unwrap_or_default().to_owned(), &mut false);
                self.rest.push("picture".into());
            }
            _ => {}
        }
        element.children().iter().for_each(|child| self.read(child, has_begun));
    }

    fn paragraph(&mut self, paragraph: &Element, has_begun: &mut bool) {
        let text = plain_text(paragraph);
        self.total = tokens::words(&text)
            .fold(self.total, |sum, it| sum.wrapping_add(xxh3_64(it.as_bytes())));
        self.add(text, has_begun);
        // PowerPoint saves a formula's letters in another alphabet, and joins and splits runs.
        let formulas = paragraph.descendants().filter(|it| it.name() == "m:t");
        let signs = formulas.flat_map(|it| it.words().nfkc());
        let signs: String = signs.filter(|c| c.is_alphanumeric() || "+=<>".contains(*c)).collect();
        self.rest.extend(Some(signs).filter(|it| !it.is_empty()));
        for name in ["b", "i"] {
            let is_on =
                |run: &Element| run.get("a:rPr").and_then(|it| it.switch(name)) == Some(true);
            let states: Vec<_> = paragraph.all("a:r").map(is_on).collect();
            let stretches =
                states.chunk_by(|a, b| a == b).filter(|same| same[0] && same.len() < states.len());
            self.rest.extend(stretches.map(|_| name.to_owned()));
        }
    }

    fn add(&mut self, text: String, has_begun: &mut bool) {
        if !tokens::tokens(&text).is_empty() {
            self.lines.push(Line { text, follows: std::mem::replace(has_begun, true) });
        }
    }
}

/// PowerPoint saves a number with more digits than it was given.
fn cell(value: &Element) -> String {
    value.words().parse::<f64>().map_or(value.words().to_owned(), |number| format!("{number:.9e}"))
}
