//! Results go to standard output; diagnostics and failures go to standard error.

use std::io::{ErrorKind, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstream::ColorChoice;
use serde::Serialize;

use crate::diagnostic::{Diagnostic, Failure, Outcome};
use crate::files::Files;

/// More would scroll the first ones, which are often the cause of the rest, off the screen.
const MAX_SHOWN: usize = 50;

/// A reader that has seen enough, such as `head`, is no failure.
pub(super) fn result(text: &str) -> Outcome<()> {
    write_line(std::io::stdout().lock(), text)
}

/// A result with colour codes in it, which a Windows console prints as text until it is asked not
/// to.
pub(super) fn coloured_result(text: &str) -> Outcome<()> {
    write_line(anstream::AutoStream::always(std::io::stdout().lock()), text)
}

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
    result(
        &serde_json::to_string_pretty(value)
            .map_err(|error| Failure::new(error.to_string(), "report this bug"))?,
    )
}

pub(super) fn status(text: &str) {
    let _ = writeln!(std::io::stderr().lock(), "{text}");
}

pub(super) fn failure(failure: &Failure) {
    report(
        Level::ERROR.primary_title(&failure.message).element(Level::HELP.message(&failure.hint)),
    );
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
            Some(variant) => format!("slide {slide}, variant {variant}"),
            None => format!("slide {slide}"),
        });
        let snippet =
            Snippet::source(line).path(&source.name).line_start(source.line(start)).annotation(
                AnnotationKind::Primary.span(within(span.start)..within(span.end)).label(slide),
            );
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(&problem.message).id(problem.code);
        report(title.element(snippet).element(Level::HELP.message(&problem.hint)));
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
