//! Results go to standard output; diagnostics and failures go to standard error.

use std::io::{ErrorKind, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstream::ColorChoice;
use serde::Serialize;

use crate::diagnostic::{Diagnostic, Failure, Outcome};
use crate::files::Files;

/// More would scroll the first ones, which are often the cause of the rest, off the screen.
const MAX_SHOWN: usize = 50;

pub(super) fn result(text: &str) -> Outcome<()> {
    verbatim(&inert(text))
}

/// A result that is a file's content, and so keeps every character.
pub(super) fn verbatim(text: &str) -> Outcome<()> {
    write_line(std::io::stdout().lock(), text)
}

/// Text may quote a deck or a file from somebody else, which must not be able to command the
/// terminal.
fn inert(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

/// A result with colour codes in it, which a Windows console prints as text until it is asked not
/// to.
pub(super) fn coloured_result(text: &str) -> Outcome<()> {
    write_line(anstream::AutoStream::always(std::io::stdout().lock()), text)
}

/// A reader that has seen enough, such as `head`, is no failure.
fn write_line(mut output: impl Write, text: &str) -> Outcome<()> {
    match writeln!(output, "{text}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::new(
            format!("cannot write the output: {error}"),
            "check where it is redirected to",
        )),
        _ => Ok(()),
    }
}

pub(super) fn json(value: &impl Serialize) -> Outcome<()> {
    let text = serde_json::to_string_pretty(value);
    verbatim(&text.map_err(|error| Failure::new(error.to_string(), "report this bug"))?)
}

pub(super) fn status(text: &str) {
    let _ = writeln!(std::io::stderr().lock(), "{}", inert(text));
}

/// What one person said in a thread, as lines to go under its heading.
pub(super) fn remark(author: &str, text: &str) -> String {
    format!("\n   @{author}: {}", text.replace('\n', "\n     "))
}

pub(super) fn failure(failure: &Failure) {
    let help = Level::HELP.message(inert(&failure.hint));
    report(Level::ERROR.primary_title(&failure.message).element(help));
}

/// Each with the source line that it points at.
pub(super) fn diagnostics(files: &Files, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics.iter().take(MAX_SHOWN) {
        let (problem, span) = (&diagnostic.problem, files.origin(diagnostic.span));
        let source = &files.sources[span.file];
        let start = source.line_start(span.start);
        let line = source.text[start..].split('\n').next().unwrap_or_default();
        let within = |offset: usize| line.floor_char_boundary(offset - start);
        let slide = diagnostic.slide.map(|slide| match &diagnostic.variant {
            Some(variant) => format!("slide {slide}, variant {}", inert(variant)),
            None => format!("slide {slide}"),
        });
        let mark = AnnotationKind::Primary.span(within(span.start)..within(span.end)).label(slide);
        let snippet = Snippet::source(line).path(&source.name).line_start(source.line(start));
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(&problem.message).id(problem.code);
        let help = Level::HELP.message(inert(&problem.hint));
        report(title.element(snippet.annotation(mark)).element(help));
    }
    if diagnostics.len() > MAX_SHOWN {
        status(&format!("… and {} more", diagnostics.len() - MAX_SHOWN));
    }
}

fn report(group: Group) {
    // A Windows console shows colours only once it is asked to, which the stream does.
    let mut stderr = anstream::stderr().lock();
    let renderer = if stderr.current_choice() == ColorChoice::Never {
        Renderer::plain()
    } else {
        Renderer::styled()
    };
    let _ = writeln!(stderr, "{}", renderer.render(&[group]));
}
