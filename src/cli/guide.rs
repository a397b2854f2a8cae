use super::print;
use crate::diagnostic::Outcome;
use crate::embedded::GUIDE;

/// Print the guide for agents that write decks
#[derive(clap::Args)]
#[command(after_help = "Example:\n  slidewright guide > SLIDES.md")]
pub(super) struct Args {}

pub(super) fn run(Args {}: Args) -> Outcome<()> {
    print::verbatim(GUIDE.trim_end())
}
