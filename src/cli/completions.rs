use clap::CommandFactory;

use super::{Cli, print};
use crate::diagnostic::Outcome;

/// Print a script that completes commands and flags in your shell
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  source <(slidewright completions bash)\n  slidewright \
                        completions fish > ~/.config/fish/completions/slidewright.fish")]
pub(super) struct Args {
    shell: clap_complete::Shell,
}

pub(super) fn run(args: &Args) -> Outcome<()> {
    // The generator panics at a closed pipe, so it does not get standard output.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), env!("CARGO_PKG_NAME"), &mut script);
    print::verbatim(String::from_utf8_lossy(&script).trim_end())
}
