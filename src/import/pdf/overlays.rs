//! Joins the pages on which one slide is built up, as Beamer's overlays are, into its steps.

use super::blocks::{Block, Content};
use super::draft::Draft;
use super::figures::Figure;
use super::lines::Line;
use super::signs::Signs;

/// Gives the blocks of a page the steps that they had on the page before it, and `step` to those
/// that are new. False, with nothing changed, if the page takes anything away.
pub(super) fn carry_steps(before: &Draft, now: &mut Draft, step: usize) -> bool {
    let signs = [&before.signs, &now.signs];
    let mut old = before.blocks.iter().filter(|block| block.content.kind() != "grid").peekable();
    let step_of = |block: &Block<Figure>| match old
        .next_if(|old| grows_into(&old.content, &block.content, signs))
    {
        Some(old) => old.step,
        None if block.content.kind() == "grid" => 0,
        None => step,
    };
    let steps: Vec<_> = now.blocks.iter().map(step_of).collect();
    if old.peek().is_some() {
        return false;
    }
    now.blocks.iter_mut().zip(steps).for_each(|(block, step)| block.step = step);
    true
}

/// A paragraph, a listing or a table may gain words at its end.
fn grows_into(old: &Content<Figure>, new: &Content<Figure>, signs: [&Signs; 2]) -> bool {
    let letters = |text: &str, signs: &Signs| {
        signs.described(text).replace(|c: char| !c.is_alphanumeric(), "")
    };
    let outline = |figure: &Figure| {
        let sizes = figure.marks.iter().map(|mark| mark.rect.size().round());
        (
            sizes.collect::<Vec<_>>(),
            figure.lines.iter().map(Line::text).collect::<Vec<_>>(),
            figure.pictures(),
        )
    };
    match (old, new) {
        (Content::Markdown(_, old), Content::Markdown(kind, new)) => {
            *kind != "grid" && letters(new, signs[1]).starts_with(&letters(old, signs[0]))
        }
        (Content::Picture(old), Content::Picture(new)) => outline(old) == outline(new),
        _ => false,
    }
}
