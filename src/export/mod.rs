//! A build as a file to hand out.

mod format;
mod gap;
pub(crate) mod html;
mod markdown;
mod output;
mod pdf;
mod photos;
mod png;
mod pptx;
pub(crate) mod script;

use std::sync::Arc;

pub(crate) use format::{Extras, Format};
pub(crate) use output::Output;
pub(crate) use pdf::handout::Paper;

use crate::browser::Browser;
use crate::build::Build;
use crate::diagnostic::{Diagnostic, Failure, Outcome};
use crate::files;
use crate::sheets::{self, Choice, page_count};
use crate::threads::off_thread;

/// What an export has begun to do.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Phase {
    Layout,
    /// `done` counts pages.
    Print {
        done: usize,
    },
    Write,
}

impl Phase {
    /// In words, for an export of that many pages.
    pub(crate) fn describe(self, pages: usize) -> String {
        match self {
            Self::Layout => format!("Laying out {pages} pages"),
            Self::Print { done } => format!("Printing: {done} of {pages} pages done"),
            Self::Write => "Writing the file".to_owned(),
        }
    }
}

/// Writes the chosen slides, and returns warnings about what it had to leave out.
/// It takes a browser if [`Format::needs_browser`].
pub(crate) async fn export(
    browser: Option<&mut Browser>,
    build: &Arc<Build>,
    choices: &[Choice],
    output: &Output,
    progress: impl Fn(Phase),
) -> Outcome<Vec<Diagnostic>> {
    let paths = output.files(build, choices)?;
    progress(Phase::Layout);
    let (contents, warnings) = match (output.format, browser) {
        (Format::Html, _) => {
            let (build, choices, extras) = (build.clone(), choices.to_vec(), output.extras);
            let (bytes, warnings) =
                off_thread(move || html::make(&build, &choices, extras)).await?;
            (vec![bytes], warnings)
        }
        (Format::Script, _) => (vec![script::make(&build.deck, choices)], Vec::new()),
        (_, None) => {
            return Err(Failure::new(
                "this format needs a browser, and none was started",
                "report this bug",
            ));
        }
        (Format::Pdf, Some(browser)) => {
            let (bytes, warnings) =
                pdf::make(browser, build, choices, output.extras, &progress).await?;
            (vec![bytes], warnings)
        }
        (Format::Handout, Some(browser)) => {
            let (bytes, warnings) =
                pdf::handout::make(browser, build, choices, output.extras, &progress).await?;
            (vec![bytes], warnings)
        }
        (Format::Png, Some(browser)) => {
            let mut tab = sheets::open(browser, build, choices).await?;
            (
                png::make(&mut tab, &build.deck, page_count(choices), &progress).await?,
                sheets::warnings([&tab], build),
            )
        }
        (Format::Pptx, Some(browser)) => {
            let (bytes, warnings) =
                pptx::make(browser, build, choices, output.extras, &progress).await?;
            (vec![bytes], warnings)
        }
    };
    // On this thread, so that an interruption cannot come between the temporary file and its
    // rename.
    paths.iter().zip(&contents).try_for_each(|(path, bytes)| files::write_atomic(path, bytes))?;
    Ok(warnings)
}
