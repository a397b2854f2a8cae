//! Goes through the slides of a file, within the limits on their number and their size.

use super::source::{Indices, Source};
use crate::diagnostic::{Failure, Outcome};
use crate::office::stamp::{self, Stamp};
use crate::office::xml::Element;
use crate::office::{Page, Presentation};

/// As many as a deck may have.
const MAX_SLIDES: usize = 10_000;
/// On one slide. Shapes are compared with each other, and each paragraph is read with its styles.
const MAX_SHAPES: usize = 20_000;
/// The most pages of one slide of ours that are held in memory together.
const MAX_PAGES: usize = 200;

/// Reads one slide at a time, with its `p:sldId`. The pages that our export made of one slide come
/// together.
pub(super) fn for_each_slide(
    file: &Presentation,
    mut take: impl FnMut(&Element, &[Source]) -> Outcome<()>,
) -> Outcome<()> {
    let entries: Vec<_> = file.slides().collect();
    let indices: Indices =
        entries.iter().enumerate().map(|(index, (_, part))| (*part, index)).collect();
    if entries.len() > MAX_SLIDES {
        let message = format!("the file is over the limit of {MAX_SLIDES} slides");
        return Err(Failure::new(message, "split it into several files"));
    }
    if indices.len() < entries.len() {
        return Err(file.archive.damaged("ppt/presentation.xml", "lists a slide twice").into());
    }
    let position = |page: &Page| stamp::read::<Stamp>(&page.root).map_or((0, 1), |it| it.page);
    let is_shape = |it: &&Element| {
        matches!(it.name(), "p:sp" | "p:pic" | "p:cxnSp" | "p:grpSp" | "p:graphicFrame" | "a:p")
    };
    let mut next = 0;
    while let Some((entry, part)) = entries.get(next) {
        let mut pages = vec![file.slide(part)?];
        let (index, count) = position(&pages[0]);
        for (_, part) in entries[next + 1..].iter().take(count.min(MAX_PAGES).saturating_sub(1)) {
            let page = file.slide(part)?;
            if index > 0 || position(&page) != (pages.len(), count) {
                break;
            }
            pages.push(page);
        }
        if pages.iter().flat_map(|it| it.root.descendants()).filter(is_shape).count() > MAX_SHAPES {
            let message = format!(
                "slide {} is over the limit of {MAX_SHAPES} shapes and paragraphs",
                next + 1
            );
            return Err(Failure::new(message, "in PowerPoint, paste its drawing as a picture"));
        }
        next += pages.len();
        take(
            entry,
            &pages.iter().map(|page| Source::new(file, page, &indices)).collect::<Vec<_>>(),
        )?;
    }
    Ok(())
}
