use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::{BrowserArgs, LookArgs, interrupt, print};
use crate::browser::Launch;
use crate::build::Builder;
use crate::deck::{Pages, Selection};
use crate::diagnostic::{Failure, Outcome};
use crate::export::{self, Extras, Format, Output, Phase};
use crate::sheets::{self, page_count};
use crate::threads::off_thread;

/// Fewer pages are done before anyone wonders.
const LONG_EXPORT: usize = 40;
const SPINNER_TICK: Duration = Duration::from_millis(100);

/// Write a deck as a PDF, a PowerPoint file, one HTML file, a PNG for each page, a handout or a
/// script
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  slidewright export talk.slides\n  slidewright export \
                        talk.slides --format handout\n  slidewright export talk.slides -o \
                        short.pdf --pages 1-5,9- --variant bold")]
pub(super) struct Args {
    #[command(flatten)]
    look: LookArgs,
    /// The file to write; its extension sets the format [default: NAME.pdf, beside the deck]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// The format, whatever the extension
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Take this variant on every slide that has it; repeat the flag or use commas for more
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    variant: Vec<String>,
    /// Only the slides with these numbers, such as 1-5,7,9-
    #[arg(long, value_name = "LIST")]
    pages: Option<Pages>,
    /// A page for each step of a slide
    #[arg(long)]
    steps: bool,
    /// Fail and write nothing if the deck has errors
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    extras: Extras,
    #[command(flatten)]
    browser: BrowserArgs,
}

impl Args {
    /// Nothing if the output's name does not tell it, which is reported once the deck has been
    /// read.
    fn known_format(&self) -> Option<Format> {
        Format::asked(self.format, self.output.as_deref()).ok()
    }

    /// Refuses a flag that would do nothing in the format.
    pub(super) fn check_usage(&self) -> Outcome<()> {
        let Some(format) = self.known_format() else { return Ok(()) };
        format.admit_theme(self.look.theme.as_deref())?;
        let given = [
            ("browser", self.browser.browser.is_some()),
            ("timeout", self.browser.timeout.is_some()),
        ];
        match given.into_iter().find(|(_, is_given)| *is_given && !format.needs_browser()) {
            Some((name, _)) => Err(Failure::new(
                format!("`--{name}` does not apply to this format"),
                "leave it out: no browser runs",
            )),
            None => format.admit(self.extras, self.steps),
        }
    }
}

pub(super) async fn run(args: Args) -> Outcome<()> {
    let paths = interrupt::unless_stopped(write(args)).await?;
    paths.iter().try_for_each(|path| print::result(&path.display().to_string()))
}

async fn write(args: Args) -> Outcome<Vec<PathBuf>> {
    // The browser starts up while the deck is built. What is wrong with the deck or the flags is
    // told first.
    let launch = args
        .known_format()
        .is_some_and(Format::needs_browser)
        .then(|| Launch::begin(&args.browser.options()));
    let selection = Selection { pages: args.pages, variants: args.variant };
    let (mut builder, asked) = (Builder::new(args.look.settings()), selection.clone());
    let build = Arc::new(off_thread(move || builder.build_talk(&asked)).await?);
    print::diagnostics(&build.files, &build.diagnostics);
    if args.strict && build.has_errors() {
        return Err(Failure::new(
            "the deck has errors, so nothing was written",
            "fix them, or leave out `--strict`",
        ));
    }
    let choices = sheets::choose(&build.deck, &selection, args.steps)?;
    let output = Output::new(&build, args.output, args.format)?.with(args.extras, args.steps)?;
    let paths = output.files(&build, &choices)?;
    let mut browser = match launch {
        Some(launch) => Some(launch?.finish().await?),
        None => None,
    };
    let progress = progress(page_count(&choices));
    let warnings = export::export(browser.as_mut(), &build, &choices, &output, progress).await?;
    print::diagnostics(&build.files, &warnings);
    Ok(paths)
}

/// Draws only on a terminal, and clears its line on drop.
fn progress(pages: usize) -> impl Fn(Phase) {
    let spinner =
        if pages < LONG_EXPORT { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
    let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})");
    let spinner = spinner.with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
    let spinner = spinner.with_finish(ProgressFinish::AndClear);
    spinner.enable_steady_tick(SPINNER_TICK);
    move |phase| spinner.set_message(phase.describe(pages))
}
