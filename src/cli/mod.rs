//! The command line: arguments in, text out.

mod agent_context;
mod check;
mod comment;
mod completions;
mod doctor;
mod edit;
mod export;
mod guide;
mod import;
mod interrupt;
mod invitation;
mod licences;
mod lsp;
mod mcp;
mod misuse;
mod new;
mod print;
mod reviewed;
mod serve;
mod themes;
mod variant;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, Subcommand};

use crate::browser;
use crate::build::Settings;
use crate::diagnostic::{Failure, Outcome};

/// The exit status that clap gives too.
const WRONG_USAGE: u8 = 2;

/// Plain-text slides for people and agents.
#[derive(Parser)]
#[command(
    version,
    after_help = "Start with:\n  slidewright new talk\n  slidewright serve talk.slides"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    New(new::Args),
    Import(import::Args),
    Serve(serve::Args),
    Export(export::Args),
    Check(check::Args),
    Themes(themes::Args),
    AgentContext(agent_context::Args),
    Comment(comment::Args),
    Variant(variant::Args),
    Edit(edit::Args),
    Mcp(mcp::Args),
    Lsp(lsp::Args),
    Guide(guide::Args),
    Doctor(doctor::Args),
    Completions(completions::Args),
    Licences(licences::Args),
}

/// The arguments of every command that reads a deck.
#[derive(clap::Args)]
struct DeckArgs {
    /// The deck: a .slides or .md file
    file: PathBuf,
    /// The folder that the deck may read files from [default: its git repository, else its folder]
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
}

/// The arguments of every command that shows a deck.
#[derive(clap::Args)]
struct LookArgs {
    #[command(flatten)]
    deck: DeckArgs,
    /// A built-in theme, a PowerPoint template or a CSS file, in place of the deck's own
    #[arg(long)]
    theme: Option<String>,
    #[command(flatten)]
    trust: TrustArgs,
}

/// Only the command line can say this: no deck, theme or tool call.
#[derive(clap::Args)]
struct TrustArgs {
    /// Run the slides' own scripts. They have your rights over the deck, so use it only on decks
    /// that you trust
    #[arg(long)]
    allow_scripts: bool,
}

/// The arguments of every command that lays slides out.
#[derive(clap::Args)]
struct BrowserArgs {
    /// Chrome, Chromium, Edge or Brave [default: $SLIDEWRIGHT_BROWSER, $CHROME_PATH, else the first
    /// one found]
    #[arg(long, value_name = "PATH")]
    browser: Option<PathBuf>,
    /// How long the browser may take to start, to lay out or to print [default: 120]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..))]
    timeout: Option<u32>,
}

impl BrowserArgs {
    fn options(&self) -> browser::Options {
        let timeout = self.timeout.map(|seconds| Duration::from_secs(seconds.into()));
        let timeout = timeout.unwrap_or(browser::Options::default().timeout);
        browser::Options { program: self.browser.clone(), timeout }
    }
}

impl DeckArgs {
    fn settings(&self) -> Settings {
        Settings { path: self.file.clone(), root: self.root.clone(), ..Settings::default() }
    }
}

impl LookArgs {
    fn settings(&self) -> Settings {
        Settings {
            theme: self.theme.clone(),
            allow_scripts: self.trust.allow_scripts,
            ..self.deck.settings()
        }
    }
}

pub(crate) fn run() -> ExitCode {
    let command = Cli::try_parse().unwrap_or_else(|error| misuse::with_tip(error).exit()).command;
    if let Command::Export(args) = &command
        && let Err(failure) = args.check_usage()
    {
        print::failure(&failure);
        return ExitCode::from(WRONG_USAGE);
    }
    match execute(command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            print::failure(&failure);
            ExitCode::FAILURE
        }
    }
}

fn execute(command: Command) -> Outcome<()> {
    match command {
        Command::New(args) => new::run(&args),
        Command::Import(args) => block_on(import::run(args)),
        Command::Serve(args) => block_on(serve::run(args)),
        Command::Export(args) => block_on(export::run(args)),
        Command::Check(args) => block_on(check::run(args)),
        Command::Themes(args) => themes::run(&args),
        Command::AgentContext(args) => agent_context::run(args),
        Command::Comment(args) => comment::run(&args),
        Command::Variant(args) => variant::run(&args),
        Command::Edit(args) => edit::run(&args),
        Command::Mcp(args) => block_on(mcp::run(args)),
        Command::Lsp(args) => block_on(lsp::run(args)),
        Command::Guide(args) => guide::run(args),
        Command::Doctor(args) => block_on(doctor::run(args)),
        Command::Completions(args) => completions::run(&args),
        Command::Licences(args) => licences::run(args),
    }
}

fn block_on(work: impl Future<Output = Outcome<()>>) -> Outcome<()> {
    let runtime =
        tokio::runtime::Builder::new_multi_thread().worker_threads(2).enable_all().build();
    let runtime = runtime
        .map_err(|error| Failure::new(format!("cannot start: {error}"), "close some programs"))?;
    let outcome = runtime.block_on(work);
    // A blocked read of standard input or of a file must not hold up the exit.
    runtime.shutdown_background();
    outcome
}
