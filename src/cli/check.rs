use std::path::PathBuf;
use std::sync::Arc;

use serde_json::json;

use super::{BrowserArgs, LookArgs, interrupt, print};
use crate::browser::Launch;
use crate::build::{Build, build};
use crate::check::{self, Shots};
use crate::diagnostic::{Diagnostic, Failure, Outcome, clock, counted};
use crate::threads::off_thread;

/// Lay out every slide and report what is wrong, with a remedy
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  slidewright check talk.slides\n  slidewright check \
                        talk.slides --strict --shots shots")]
pub(super) struct Args {
    #[command(flatten)]
    look: LookArgs,
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Write a picture of each slide and variant, and a contact sheet, into this folder
    #[arg(long, value_name = "DIR")]
    shots: Option<PathBuf>,
    /// Only the checks that need no layout
    #[arg(long, conflicts_with_all = ["shots", "browser", "timeout"])]
    no_browser: bool,
    #[command(flatten)]
    browser: BrowserArgs,
}

pub(super) async fn run(args: Args) -> Outcome<()> {
    let (build, found) = interrupt::unless_stopped(examine(&args)).await?;
    if args.json {
        let located: Vec<_> = found.iter().map(|finding| build.files.place(finding)).collect();
        print::json(&json!({ "diagnostics": located, "seconds": build.deck.seconds() }))?;
    } else {
        print::diagnostics(&build.files, &found);
    }
    if let Some(folder) = &args.shots {
        print::status(&format!("The pictures are in {}; start with sheet.png", folder.display()));
    }
    let errors = found.iter().filter(|finding| finding.is_error()).count();
    let summary = summary(&build, errors, found.len() - errors, args.no_browser);
    if errors > 0 || (args.strict && !found.is_empty()) {
        return Err(Failure::new(summary, "follow each remedy, then check again"));
    }
    if args.json { Ok(()) } else { print::result(&summary) }
}

async fn examine(args: &Args) -> Outcome<(Arc<Build>, Vec<Diagnostic>)> {
    // The browser starts up while the deck is built.
    let launch = (!args.no_browser).then(|| Launch::begin(&args.browser.options()));
    let settings = args.look.settings();
    let build = Arc::new(off_thread(move || build(settings)).await?);
    let Some(launch) = launch else { return Ok((build.clone(), check::without_browser(&build))) };
    let launch = launch.map_err(|failure| Failure {
        hint: format!("{}; `--no-browser` runs the checks that need no layout", failure.hint),
        ..failure
    })?;
    let shots = args.shots.as_deref().map(|folder| Shots::new(&build, folder)).transpose()?;
    let found = check::check(&mut launch.finish().await?, &build, shots.as_ref()).await?;
    Ok((build, found))
}

fn summary(build: &Build, errors: usize, warnings: usize, no_browser: bool) -> String {
    let list = |counts: [(usize, &str); 2]| {
        let parts: Vec<_> = counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(n, noun)| counted(*n, noun))
            .collect();
        parts.join(" and ")
    };
    let slides = &build.deck.slides;
    let variants = slides.iter().map(|slide| slide.versions.len() - 1).sum();
    let found = if errors + warnings == 0 {
        "no problems".into()
    } else {
        list([(errors, "error"), (warnings, "warning")])
    };
    let limit = if no_browser { " (layout not checked)" } else { "" };
    let is_planned = slides.iter().any(|slide| slide.main().options.seconds.is_some());
    let (takes, its) =
        if is_planned { ("the talk takes", "its") } else { ("the notes take", "the talk's") };
    let time = match (build.deck.seconds(), build.deck.meta.duration) {
        (0, None) => String::new(),
        (total, None) => format!("; {takes} {}", clock(total)),
        (total, Some(duration)) => {
            format!("; {takes} {} of {its} {}", clock(total), clock(duration.into()))
        }
    };
    format!(
        "{}: {found} in {}{limit}{time}",
        build.files.sources[0].name,
        list([(slides.len(), "slide"), (variants, "variant")])
    )
}
