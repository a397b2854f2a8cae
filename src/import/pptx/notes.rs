//! Speaker notes.

use super::prose::{self, Norm, Pauses};
use super::source::Source;
use super::text::Paragraph;
use crate::diagnostic::Problem;
use crate::import::words;

/// All the text of the notes page but its header, footer, date and number.
pub(super) fn paragraphs(slide: &Source) -> Result<Vec<Paragraph>, Problem> {
    let Some(part) = slide.parts("notesSlide").next() else { return Ok(Vec::new()) };
    let page = slide.file.slide(part)?;
    let source = slide.of_part(&page);
    let shapes = page.shapes().into_iter().map(|shape| source.newest(&shape));
    let spoken =
        shapes.filter(|it| it.placeholder().is_none_or(|it| matches!(it.kind, "body" | "obj")));
    let bodies = spoken.filter_map(|shape| shape.child("txBody"));
    Ok(bodies.flat_map(|body| source.bare_paragraphs(body)).collect())
}

/// Empty if they have no words.
pub(super) fn write(paragraphs: &[Paragraph]) -> String {
    match prose::write(paragraphs, &Norm::colourless(), &mut Pauses::default()) {
        (text, _) if text.is_empty() => text,
        (text, _) => words::note(&text),
    }
}
