use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use super::{LookArgs, invitation, print};
use crate::build::Settings;
use crate::diagnostic::{Failure, Outcome};
use crate::files;
use crate::serve::{Proxy, Reach, Report, Server, only_deck};

const FILE_HELP: &str = "A .slides or .md file, or a folder: its only deck, or a page of them all";

/// Show a deck in the browser, and update it on every save
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  slidewright serve talk.slides\n  slidewright serve \
                        talks/\n  slidewright serve talk.slides --presenter\n  slidewright serve \
                        talk.slides --remote\n  slidewright serve talk.slides --allow-host \
                        talk.example.com")]
#[command(mut_arg("file", |file| file.required(false).default_value(".").help(FILE_HELP)))]
pub(super) struct Args {
    #[command(flatten)]
    look: LookArgs,
    /// The port; 0 takes any free one [default: 8080, else the next free one]
    #[arg(long)]
    port: Option<u16>,
    /// The address to listen on. Other machines can only follow the talk [default: 127.0.0.1; with
    /// --remote, all]
    #[arg(long, value_name = "ADDRESS", value_parser = address)]
    bind: Option<IpAddr>,
    /// Listen on the local network, and print a QR code for a phone remote and a link for the
    /// audience
    #[arg(long)]
    remote: bool,
    /// Answer a tunnel or a proxy at this host name or URL. Its visitors can only follow, unless
    /// they hold the token
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<Proxy>,
    /// Do not open a browser
    #[arg(long)]
    no_open: bool,
    /// Open the presenter view too, and print its URL
    #[arg(long)]
    presenter: bool,
}

fn address(text: &str) -> Result<IpAddr, std::net::AddrParseError> {
    if text == "localhost" {
        Ok(Ipv4Addr::LOCALHOST.into())
    } else {
        text.trim_matches(['[', ']']).parse()
    }
}

pub(super) async fn run(args: Args) -> Outcome<()> {
    let bind = args
        .bind
        .unwrap_or(if args.remote { Ipv4Addr::UNSPECIFIED } else { Ipv4Addr::LOCALHOST }.into());
    let reach = Reach { bind, port: args.port, remote: args.remote, proxies: args.allow_host };
    let mut settings = args.look.settings();
    if settings.path.is_dir()
        && let Some(deck) = only_deck(&settings.path)
    {
        print::status(&format!("Serving {}, the only deck there.", deck.display()));
        settings.path = deck;
    }
    let is_folder = settings.path.is_dir();
    let server = if is_folder {
        start_folder(settings, &reach, args.presenter).await?
    } else {
        Server::start(settings, &reach, reporter()).await?
    };
    let host = if bind.is_unspecified() { Ipv4Addr::LOCALHOST.into() } else { bind };
    let url = format!("http://{}/", SocketAddr::new(host, server.address.port()));
    let pages = [Some(url.clone()), args.presenter.then(|| format!("{url}presenter"))];
    for page in pages.into_iter().flatten() {
        print::result(&page)?;
        if !args.no_open && open::that_detached(&page).is_err() {
            print::status("Could not open a browser. Open the URL above in one.");
        }
    }
    invitation::print(&server, &reach, !is_folder)?;
    print::status("Saves show at once. In the browser, ? lists the keys. Ctrl-C stops.");
    server.run().await
}

async fn start_folder(settings: Settings, reach: &Reach, presenter: bool) -> Outcome<Server> {
    let decks = files::decks_in_and_under(&settings.path);
    let flag = reach.remote.then_some("--remote").or(presenter.then_some("--presenter"));
    if let Some(flag) = flag {
        let example = settings.path.join(decks.first().map_or("talk.slides", String::as_str));
        return Err(Failure::new(
            format!("`{flag}` is for one deck, and the folder has {}", decks.len()),
            format!("name it: `slidewright serve {} {flag}`", example.display()),
        ));
    }
    if decks.is_empty() {
        print::status(
            "There is no deck here yet. Start one on the page, or run: slidewright new talk",
        );
    }
    Server::start_folder(settings, reach, || Box::new(reporter())).await
}

/// Prints a build's problems when they differ from the last one's.
fn reporter() -> impl FnMut(Report) {
    let mut last = Ok(Vec::new());
    move |report| {
        let problems = report
            .map(|build| build.diagnostics.iter().map(|found| found.problem.clone()).collect());
        let problems = problems.map_err(Clone::clone);
        match report {
            _ if problems == last => {}
            Ok(build) if build.diagnostics.is_empty() => print::status("No problems."),
            Ok(build) => print::diagnostics(&build.files, &build.diagnostics),
            Err(failure) => print::failure(failure),
        }
        last = problems;
    }
}
