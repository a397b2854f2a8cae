//! Turns a Markdown file that was written for another tool into the text of a deck of ours. The
//! parser reads that text in the file's place, and `import` writes it, so the two look the same.
//!
//! A file is cut into [`piece`]s. Its tool's translator, in `tools/`, makes [`slide`]s of them, and
//! [`write`] puts those together, with the line that each line came from.

mod arrange;
mod code;
mod components;
mod context;
mod detect;
mod evidence;
mod head;
mod html;
mod inline;
mod pictures;
mod piece;
mod slide;
mod spans;
mod steps;
mod styles;
mod tag;
mod tools;
mod utilities;
mod write;

use self::context::Context;
pub(crate) use self::detect::Tool;
use self::evidence::Verdict;
use self::head::Head;
pub(crate) use self::pictures::map_references;
use crate::diagnostic::{Diagnostic, Problem, Span};
use crate::files::Files;

pub(crate) struct Translated {
    pub(crate) tool: Tool,
    pub(crate) text: String,
    /// For each line of the text, the line that it came from.
    pub(crate) origins: Vec<Span>,
    /// What could not be carried, each with its slide.
    pub(crate) losses: Vec<Diagnostic>,
    /// For each slide, the name that its tool has for its layout, if any.
    pub(crate) layouts: Vec<Option<String>>,
}

/// Gives another path for a file that the deck names.
pub(crate) type Relocate<'a> = &'a mut dyn FnMut(&mut Files, &str) -> Option<String>;

/// Nothing if the deck that `files` was opened on is one of ours. Otherwise, the file is added to
/// the sources once more, and that is where the origins point.
pub(crate) fn translate(
    files: &mut Files,
    relocate: Relocate,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Translated> {
    let source = files.sources[0].clone();
    if source.path.extension().is_none_or(|it| it.eq_ignore_ascii_case("slides")) {
        return None;
    }
    let Verdict { tool, note } = detect::tool(&source);
    let Some(tool) = tool else {
        let shown = |(tool, line)| shown_note(tool).at(Span::new(0, source.line_range(line)));
        diagnostics.extend(note.map(shown));
        return None;
    };
    files.sources.push(source.clone());
    let file = files.sources.len() - 1;
    let head = Head::read(&source, file);
    let mut context = Context::new(files, tool, file);
    let pieces = piece::cut(&source, file, head.end);
    let mut slides = tools::slides(pieces, &head, &mut context);
    head.carry_over(&mut context);
    if let Some(place) = note.map(|(_, line)| piece::Place { file, line }) {
        context.lose(
            place,
            format!("for lines like this, the file is read as {} reads it", tool.name()),
        );
    }
    slides.iter_mut().for_each(|slide| html::rewrite(slide, &context));
    tools::fill_agendas(&mut slides);
    Some(write::deck(slides, context, relocate))
}

fn shown_note(tool: Tool) -> Problem {
    super::warning(
        format!("this shows on the slide, though in {} it would be a speaker note", tool.name()),
        format!("{} to keep it from the audience, or start it with `\\`", super::NOTE_HINT),
    )
}
