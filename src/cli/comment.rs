use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::{DeckArgs, print, reviewed};
use crate::build::{Build, Builder, build};
use crate::check;
use crate::diagnostic::{Failure, Outcome};
use crate::edit::{self, Change, Review, SlideRef};
use crate::report::review::{self, Comment, Filter, Seen};

/// List, add, answer and resolve review comments
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("action"))]
#[command(after_help = "Examples:\n  slidewright comment talk.slides\n  \
    slidewright comment talk.slides --slide 2 --on 12% --add \"Against last year?\"\n  \
    slidewright comment talk.slides --reply c3f9a01 \"Against the control group.\" \
    --author agent\n  \
    slidewright comment talk.slides --resolve 1\n  \
    slidewright comment talk.slides --from reviewed.pptx")]
pub(super) struct Args {
    #[command(flatten)]
    deck: DeckArgs,
    /// The number or id of the slide to list, or to comment on
    #[arg(long, value_name = "N", conflicts_with_all = ["reply", "resolve"])]
    slide: Option<String>,
    /// Whose comments to list, or who is writing [default: your user name]
    #[arg(long, conflicts_with = "resolve")]
    author: Option<String>,
    /// List resolved comments too
    #[arg(long, conflicts_with = "action")]
    all: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Add a comment
    #[arg(
        long,
        value_name = "TEXT",
        group = "action",
        requires = "slide",
        allow_hyphen_values = true
    )]
    add: Option<String>,
    /// Pin the new comment to these words of the slide
    #[arg(long, value_name = "WORDS", requires = "add", allow_hyphen_values = true)]
    on: Option<String>,
    /// Put the new comment on this variant
    #[arg(long, value_name = "NAME", requires = "add")]
    variant: Option<String>,
    /// Answer a comment
    #[arg(long, num_args = 2, value_names = ["ID", "TEXT"], group = "action")]
    #[arg(allow_hyphen_values = true, action = clap::ArgAction::Set)]
    reply: Option<Vec<String>>,
    /// Resolve a comment, by its id or its number in the listing
    #[arg(long, value_name = "ID", group = "action")]
    resolve: Option<String>,
    /// Bring in the comments and the rewording of a PowerPoint file that was exported from the deck
    #[arg(long, value_name = "FILE", group = "action", conflicts_with_all = ["slide", "author"])]
    from: Option<PathBuf>,
    /// Block until a new comment or reply comes, and list it
    #[arg(long, group = "action")]
    wait: bool,
    /// Stop waiting after this many seconds, and fail
    #[arg(long, value_name = "SECONDS", requires = "wait")]
    timeout: Option<u64>,
}

pub(super) fn run(args: &Args) -> Outcome<()> {
    let filter =
        Filter { slide: args.slide.clone(), author: args.author.clone(), resolved_too: args.all };
    if let Some(file) = &args.from {
        return reviewed::run(args.deck.settings(), file, args.json);
    }
    if args.wait {
        return wait(args, &filter);
    }
    let Some(change) = change(args) else {
        return list(&review::comments(&build(args.deck.settings())?, &filter)?, args.json);
    };
    let applied = edit::apply(args.deck.settings().target(), None, &[Change::Review(change)])?;
    let id = applied.comment.unwrap_or_default();
    let build = build(args.deck.settings())?;
    let mut comments =
        review::comments(&build, &Filter { resolved_too: true, ..Filter::default() })?;
    comments.retain(|comment| comment.thread.id == id);
    if args.resolve.is_some() {
        comments.iter().for_each(|comment| print::status(&describe(comment)));
    }
    if args.add.is_some() {
        print::diagnostics(&build.files, check::stray_pin(&build, &id).as_slice());
    }
    if args.json { print::json(&comments) } else { print::result(&id) }
}

fn change(args: &Args) -> Option<Review> {
    let author = args.author.clone();
    if let (Some(text), Some(slide)) = (args.add.clone(), args.slide.clone()) {
        return Some(Review::Comment {
            slide: SlideRef::Id(slide),
            variant: args.variant.clone(),
            author,
            on: args.on.clone(),
            text,
        });
    }
    if let Some([id, text]) = args.reply.as_deref() {
        return Some(Review::Reply { id: id.clone(), author, text: text.clone() });
    }
    args.resolve.clone().map(|id| Review::Resolve { id })
}

fn wait(args: &Args, filter: &Filter) -> Outcome<()> {
    let start = Instant::now();
    let is_late =
        || args.timeout.is_some_and(|seconds| start.elapsed() >= Duration::from_secs(seconds));
    let mut seen: Option<Seen> = None;
    let news = |build: &Build| {
        let Some(seen) = &mut seen else {
            // All of them, so that an old one is no news when slides move into the filter.
            let all = review::comments(build, &Filter::default())?;
            let seen = seen.insert(Seen::default());
            all.iter().for_each(|comment| _ = seen.is_news(comment));
            // A slide that is not there is refused before the wait.
            review::comments(build, filter)?;
            print::status("Waiting for a new comment.");
            return Ok(None);
        };
        let mut comments = review::comments(build, filter)?;
        comments.retain(|comment| seen.is_news(comment));
        Ok((!comments.is_empty()).then(|| list(&comments, args.json)))
    };
    let listed = review::wait(Builder::new(args.deck.settings()), is_late, news)?;
    listed.unwrap_or_else(|| {
        Err(Failure::new("no new comment came in time", "wait again, or raise `--timeout`"))
    })
}

fn list(comments: &[Comment], json: bool) -> Outcome<()> {
    if json {
        return print::json(&comments);
    }
    if comments.is_empty() {
        print::status("No comments.");
        return Ok(());
    }
    print::result(&comments.iter().map(describe).collect::<Vec<_>>().join("\n"))
}

fn describe(comment: &Comment) -> String {
    let thread = &comment.thread;
    let number = comment.number.map_or("resolved".into(), |number| format!("{number}."));
    let variant = comment.variant.map(|name| format!(", variant {name}")).unwrap_or_default();
    let on = thread.on.map(|on| format!(", on \"{on}\"")).unwrap_or_default();
    let first = print::remark(thread.author, thread.text);
    let replies: String =
        thread.replies.iter().map(|it| print::remark(it.author, it.text)).collect();
    format!("{number} {} slide {}{variant}{on}{first}{replies}", thread.id, comment.slide)
}
