use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::{interrupt, print};
use crate::diagnostic::{Outcome, counted};
use crate::import::{self, Report, Request};
use crate::threads::off_thread;

/// Turn a PowerPoint file, a PDF or another tool's Markdown into a deck
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  slidewright import talk.pptx\n  slidewright import scan.pdf \
                        --ocr -o talk.slides\n  slidewright import slides.md --theme paper --json")]
pub(super) struct Args {
    /// A .pptx, a .pdf, or Markdown for Marp, Slidev, reveal.js, Quarto, Deckset, remark or
    /// presenterm
    file: PathBuf,
    /// The deck to write; it is never overwritten [default: NAME.slides, beside the file]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// A built-in theme, a PowerPoint template or a CSS file, in place of the file's own look
    #[arg(long)]
    theme: Option<String>,
    /// Read the words of slides that are only a picture, with Tesseract
    #[arg(long)]
    ocr: bool,
    /// Print what was written, what the file held and what could not be carried, as JSON
    #[arg(long)]
    json: bool,
}

pub(super) async fn run(args: Args) -> Outcome<()> {
    let output = args.output.unwrap_or_else(|| import::default_output(&args.file));
    let request = Request { file: args.file, output, root: None, theme: args.theme, ocr: args.ocr };
    let work = off_thread(move || import::prepare(&request, &progress()));
    let report = interrupt::unless_stopped(work).await?.save()?;
    if args.json { print::json(&report) } else { tell(&report) }
}

fn tell(report: &Report) -> Outcome<()> {
    print::result(&report.deck)?;
    let slides = counted(report.description.slides.len(), "slide");
    print::status(&format!("Imported {slides} and {}.", counted(report.files.len(), "file")));
    if !report.not_carried.is_empty() {
        print::status("Not carried as it was:");
    }
    for loss in &report.not_carried {
        let place = loss.slide.map_or("deck".to_owned(), |number| format!("slide {number}"));
        print::status(&format!("  {place}: {}", loss.message.replace('\n', " ")));
    }
    Ok(())
}

/// Draws only on a terminal, and clears its line on drop.
fn progress() -> impl Fn(usize, usize) {
    let style = ProgressStyle::with_template("{bar:30} {pos} of {len} ({elapsed})");
    let bar = ProgressBar::no_length()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear);
    move |done, total| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    }
}
