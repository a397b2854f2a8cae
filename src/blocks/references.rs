//! `:::references`.

use unicode_width::UnicodeWidthStr;

use super::fence::shown;
use super::{Fence, Outcome, Slide, Spec};
use crate::deck::{Block, Component, Content, Inline, Kind, Page, Reference, plain};
use crate::terms::Term;

/// In pixels, as `references.css` has them. A letter is as wide as in the widest theme.
const LINE: f64 = 26.0;
const GAP: f64 = 10.0;
const LETTER: f64 = 11.5;
/// What the margins, the labels and the title take of the canvas.
const TAKEN: (f64, f64) = (200.0, 230.0);

const ROWS: Term = Term {
    name: "rows",
    values: &[],
    help: "How many works a step shows. Unset, as many as fit under a title",
    example: "rows=4",
};

pub(super) const REFERENCES: Spec = Spec {
    names: &["references"],
    help: "All that the talk [cites](scholarship.md#citations). A long list goes on in steps.",
    example: "",
    arguments: &[ROWS],
    read,
    ..Spec::PLAIN
};

#[derive(Debug)]
struct References {
    /// What each step shows. None is empty.
    frames: Vec<Vec<Listed>>,
}

#[derive(Debug)]
struct Listed {
    label: String,
    /// One paragraph, which starts with the label.
    text: [Block; 1],
}

fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    let rows = fence.arguments.rows(&ROWS);
    let (references, canvas) = slide.references(&fence.line);
    let counts = match rows {
        Some(rows) => references.chunks(rows).map(<[_]>::len).collect(),
        None => share_out(&heights(&references, canvas.0), f64::from(canvas.1) - TAKEN.1),
    };
    let first = slide.step_at(fence.line.start);
    let later = slide.add_replacing_steps(fence.line.end, counts.len().saturating_sub(1));

    let (id, mut references) = (slide.node(fence.line.clone()), references.into_iter());
    let frames = counts.into_iter().zip([first].into_iter().chain(later)).map(|(count, step)| {
        let listed = references.by_ref().take(count).map(|Reference { label, mut text }| {
            text.insert(0, Inline::Text(format!("{label} ")));
            Listed { label, text: [Block { id, step, colour: None, kind: Kind::Paragraph(text) }] }
        });
        listed.collect()
    });
    shown(References { frames: frames.collect() })
}

fn heights(references: &[Reference], width: u32) -> Vec<f64> {
    let letters = ((f64::from(width) - TAKEN.0) / LETTER).max(1.0);
    let lines = |reference: &Reference| (plain(&reference.text).width() as f64 / letters).ceil();
    references.iter().map(|reference| lines(reference) * LINE + GAP).collect()
}

/// How many entries each step gets. The steps are as few as can be, and about equally full.
fn share_out(heights: &[f64], room: f64) -> Vec<usize> {
    let fewest = fill(heights, room).len();
    let lesser = (1..).map(|lines| f64::from(lines) * LINE).take_while(|lesser| *lesser < room);
    let mut tried = lesser.map(|lesser| fill(heights, lesser));
    tried.find(|counts| counts.len() == fewest).unwrap_or_else(|| fill(heights, room))
}

fn fill(heights: &[f64], room: f64) -> Vec<usize> {
    let (mut counts, mut used) = (Vec::new(), 0.0);
    for height in heights {
        used += height;
        match counts.last_mut() {
            Some(count) if used <= room => *count += 1,
            _ => {
                counts.push(1);
                used = *height;
            }
        }
    }
    counts
}

impl Component for References {
    fn content(&self) -> Vec<Content<'_>> {
        self.frames.iter().flatten().map(|listed| Content::Blocks(&listed.text)).collect()
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        let widest = self.frames.iter().flatten().map(|listed| listed.label.width()).max();
        let label_width = widest.filter(|widest| *widest > 0);
        page.open_block("div", "block-references", block)
            .attr("role", "doc-bibliography")
            .maybe("style", label_width.map(|letters| format!("--label: {letters}ch")));
        for (index, frame) in self.frames.iter().enumerate() {
            let step = |frame: &Vec<Listed>| frame[0].text[0].step;
            page.open("div", "block-reference-list")
                .step(step(frame))
                .until(self.frames.get(index + 1).map(step))
                .attr("role", "list")
                .parts("reference", "list");
            frame.iter().for_each(|listed| listed.write(page));
            page.close("div");
        }
        page.close("div");
    }
}

impl Listed {
    fn write(&self, page: &mut dyn Page) {
        let [Block { kind: Kind::Paragraph(text), .. }] = &self.text else { return };
        page.open("div", "block-reference").attr("role", "listitem");
        if !self.label.is_empty() {
            page.out().leaf("p", "block-reference-label", &self.label);
        }
        page.phrase("p", "", &text[1..]);
        page.close("div");
    }
}

#[cfg(test)]
mod tests {
    use super::share_out;

    #[test]
    fn steps_are_few_and_evenly_filled() {
        assert_eq!(share_out(&[62.0; 8], 490.0), [4, 4]);
        assert_eq!(share_out(&[62.0; 7], 490.0), [7]);
        assert_eq!(share_out(&[900.0, 36.0], 490.0), [1, 1]);
        assert!(share_out(&[], 490.0).is_empty());
    }
}
