//! `:::theorem` and its kin.

use super::fence::shown;
use super::{Fence, Outcome, Slide, Spec};
use crate::deck::{Block, Colour, Component, Content, Inline, Page};
use crate::markup::Role;

pub(crate) const NAMES: [&str; 8] =
    ["theorem", "lemma", "proposition", "corollary", "definition", "example", "remark", "proof"];
/// This many of those, from the first, are numbered. They share one count.
const NUMBERED: usize = 5;
/// A row for each language, with these headings in the same order and then the word for an
/// equation. The first row serves any other language.
const HEADINGS: &str = include_str!("theorem.tsv");

pub(super) const THEOREM: Spec = Spec {
    names: &NAMES,
    help: "A statement under a heading in the deck's `lang`. Words after the block's name are its \
           own name. All but the last three are [numbered through the \
           talk](scholarship.md#theorems).",
    example: "There are infinitely many primes.",
    read,
    ..Spec::PLAIN
};

#[derive(Debug)]
struct Theorem {
    kind: &'static str,
    colour: Option<Colour>,
    /// Such as "Theorem 2", and then its name in brackets.
    heading: Vec<Inline>,
    step: usize,
    blocks: Vec<Block>,
}

fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    // The words are a name, in which "Green" is no colour.
    fence.arguments.clear();
    let (name, label) = without_label(fence.rest);
    let (first, others) = name.split_once(' ').unwrap_or((&name, ""));
    let colour = first.strip_prefix('.').and_then(Colour::named);
    let name = if colour.is_some() { others.trim() } else { &name };

    let index = NAMES.iter().position(|name| *name == fence.name).unwrap_or_default();
    let kind = NAMES[index];
    let mut title = heading(kind, &slide.language(&fence.line)).to_owned();
    // A label asks for a number, as it does in a formula.
    if (index < NUMBERED || label.is_some())
        && let Some(number) = slide.number_theorem(&fence.line, kind, label)
    {
        title = format!("{title} {number}");
    }
    let mut heading = vec![Inline::Text(title)];
    if !name.is_empty() {
        heading.push(Inline::Text(" ".into()));
        // A citation brings its own brackets.
        let is_citation = name.starts_with("[@") && name.find(']') == Some(name.len() - 1);
        let name = if is_citation { name.to_owned() } else { format!("({name})") };
        heading.extend(slide.words(&name, fence.line.clone()));
    }
    let step = slide.step_at(fence.line.start);
    shown(Theorem { kind, colour, heading, step, blocks: fence.take_blocks() })
}

fn without_label(words: &str) -> (String, Option<&str>) {
    let parts = words.split_once("\\label{").and_then(|(before, rest)| {
        let (label, after) = rest.split_once('}')?;
        Some((format!("{before}{after}").trim().to_owned(), Some(label.trim())))
    });
    parts.unwrap_or((words.to_owned(), None))
}

/// What a kind of theorem, or else an equation, is called in a language. `zh-TW` has a row of its
/// own, and `de-AT` takes that of `de`.
pub(crate) fn heading(kind: &str, lang: &str) -> &'static str {
    let index = NAMES.iter().position(|name| *name == kind).unwrap_or(NAMES.len());
    let row = |lang: &str| {
        let is_for = |row: &&str| {
            let tags = row.split('\t').next().unwrap_or_default();
            tags.split(' ').any(|tag| tag.eq_ignore_ascii_case(lang))
        };
        HEADINGS.lines().find(is_for)
    };
    let shorter = lang.rmatch_indices('-').map(|(at, _)| &lang[..at]);
    let row = [lang].into_iter().chain(shorter).find_map(row).or(HEADINGS.lines().next());
    row.and_then(|row| row.split('\t').nth(index + 1)).unwrap_or_default()
}

impl Component for Theorem {
    fn content(&self) -> Vec<Content<'_>> {
        let heading = Content::Label(&self.heading, self.step);
        vec![Content::Aside(vec![heading, Content::Blocks(&self.blocks)])]
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        page.open("div", "block-theorem")
            .node(block.id, block.step)
            .colour(self.colour)
            .attr("data-kind", self.kind)
            .role(Role::Group(if self.kind == "proof" { "Proof" } else { "Theorem" }));
        page.open("p", "block-theorem-heading");
        let (title, name) = self.heading.split_at(1);
        page.phrase("strong", "", title);
        page.inlines(name);
        page.close("p");
        page.blocks(&self.blocks);
        page.close("div");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_has_every_heading() {
        assert!(HEADINGS.lines().all(|row| row.split('\t').count() == NAMES.len() + 2));
        let proofs = ["de-AT", "zh-Hant-HK", "zh-CN", "tlh"].map(|lang| heading("proof", lang));
        assert_eq!(proofs, ["Beweis", "證明", "证明", "Proof"]);
    }
}
