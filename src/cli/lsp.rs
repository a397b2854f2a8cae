use std::path::PathBuf;

use super::{BrowserArgs, TrustArgs, interrupt};
use crate::build::Settings;
use crate::diagnostic::Outcome;
use crate::lsp::Server;

/// Help an editor with decks, by the Language Server Protocol on standard input and output
#[derive(clap::Args)]
#[command(after_help = "Example, in Helix's languages.toml:\n  [language-server.slidewright]\n  \
                        command = \"slidewright\"\n  args = [\"lsp\"]")]
pub(super) struct Args {
    /// The folder that decks may read files from [default: each one's git repository, else its
    /// folder]
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
    /// Do not look for overflow after a save
    #[arg(long, conflicts_with_all = ["browser", "timeout"])]
    no_browser: bool,
    #[command(flatten)]
    browser: BrowserArgs,
    #[command(flatten)]
    trust: TrustArgs,
}

pub(super) async fn run(args: Args) -> Outcome<()> {
    let allow_scripts = args.trust.allow_scripts;
    let settings = Settings { root: args.root, allow_scripts, ..Settings::default() };
    let mut server = Server::connect(settings, (!args.no_browser).then(|| args.browser.options()))?;
    let outcome = interrupt::unless_stopped(server.run()).await;
    server.close().await;
    outcome
}
