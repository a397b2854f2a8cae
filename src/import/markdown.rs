//! Another tool's Markdown. The translators are the parser's, so that the deck that is written
//! looks as the file does when it is served.

use std::path::Path;

use super::beside::Beside;
use super::translation::{Description, Loss, SlideSummary, Translation};
use super::{Job, MAX_FILE, Request};
use crate::deck::{Selection, Version};
use crate::diagnostic::{Diagnostic, Failure, Outcome};
use crate::files::{self, Files};
use crate::parse::foreign::translate::{self, map_references};
use crate::{build, parse};

pub(super) fn translate(job: &Job, request: &Request) -> Outcome<Translation> {
    let open = || {
        let mut files = Files::default();
        files.open(&request.file, request.root.as_deref()).map(|()| files)
    };
    // This refuses a deck that is over a limit, and finds the files that are missing.
    let mut read = open()?;
    let (deck, mut diagnostics) =
        parse::parse(&mut read, &Selection::default(), &mut parse::Cache::default());
    read.within_limits(&diagnostics)?;
    for version in deck.slides.iter().flat_map(|slide| &slide.versions) {
        let problems = version.body.problems.iter();
        diagnostics
            .extend(problems.map(|(node, problem)| problem.clone().at(version.locate(*node))));
    }
    build::number(&deck, &mut diagnostics);

    let mut files = open()?;
    let source = files.sources[0].clone();
    let home =
        files::absolute(&request.output).parent().and_then(|it| dunce::canonicalize(it).ok());
    let mut copier = Copier { beside: Beside::new(job.folder), failure: None };
    // Beside the file, its paths hold as they are.
    let moves = home.as_deref() != Some(source.folder());
    let mut relocate = |files: &mut Files, path: &str| {
        moves.then(|| copier.copy(files, source.folder(), path)).flatten()
    };
    let translated = translate::translate(&mut files, &mut relocate, &mut Vec::new());
    let (format, text, layouts) = match translated {
        Some(translated) => (translated.tool.id(), translated.text, translated.layouts),
        None => {
            let lines = source.text.split_inclusive('\n');
            let text = lines.map(|line| map_references(line, |path| relocate(&mut files, path)));
            ("markdown", text.collect(), Vec::new())
        }
    };
    copier.failure.map_or(Ok(()), Err)?;

    let mut description = Description { format, ..Description::default() };
    for (index, slide) in deck.slides.iter().enumerate() {
        let layout = layouts.get(index).cloned().flatten();
        description.layouts.extend(layout.clone());
        description.slides.push(SlideSummary {
            number: index + 1,
            layout,
            ..summary(slide.main())
        });
    }
    description.layouts.sort();
    description.layouts.dedup();
    (job.progress)(deck.slides.len(), deck.slides.len());
    let is_loss = |it: &&Diagnostic| it.is_error() || it.problem.code == "foreign-syntax";
    let losses = diagnostics.iter().filter(is_loss);
    let losses =
        losses.map(|it| Loss { slide: it.slide, message: it.problem.message.clone() }).collect();
    Ok(Translation { text, files: copier.beside, losses, description })
}

struct Copier {
    beside: Beside,
    failure: Option<Failure>,
}

impl Copier {
    /// The path of the copy, if the file is there and is one that a deck may show or cite from.
    fn copy(&mut self, files: &mut Files, folder: &Path, reference: &str) -> Option<String> {
        let path = match reference.ends_with(".bib") {
            true => files.resolve(folder, reference).ok()?,
            false => files.asset(folder, reference).ok()?.path,
        };
        let part = |part: Option<&std::ffi::OsStr>| {
            part.unwrap_or_default().to_string_lossy().into_owned()
        };
        let bytes =
            files::read_up_to(&path, reference, MAX_FILE).ok().filter(|it| it.len() <= MAX_FILE)?;
        let added = self.beside.add(&part(path.file_stem()), &part(path.extension()), bytes);
        let fragment = reference.find('#').map_or("", |at| &reference[at..]);
        added.map_err(|failure| self.failure = Some(failure)).ok().map(|copy| copy + fragment)
    }
}

fn summary(version: &Version) -> SlideSummary {
    let mut summary = SlideSummary::default();
    summary.take_from(version);
    version.notes.iter().for_each(|_| summary.count("note"));
    summary
}
