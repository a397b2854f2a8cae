use super::{DeckArgs, print};
use crate::build::build;
use crate::diagnostic::Outcome;
use crate::edit::{self, Change, Review, SlideRef};
use crate::report::review;

/// List the variants of slides, or pick or drop one
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  slidewright variant talk.slides\n  slidewright variant \
                        talk.slides --pick bold --slide 2")]
pub(super) struct Args {
    #[command(flatten)]
    deck: DeckArgs,
    /// Make this variant the main version, and keep the old one as the variant `previous`
    #[arg(long, value_name = "NAME", conflicts_with = "drop")]
    pick: Option<String>,
    /// Delete this variant; its open comments move to the main version
    #[arg(long, value_name = "NAME")]
    drop: Option<String>,
    /// Only on the slide with this number or id [default: every slide]
    #[arg(long, value_name = "N")]
    slide: Option<String>,
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Outcome<()> {
    let slide = args.slide.clone().map(SlideRef::Id);
    let change = match (args.pick.clone(), args.drop.clone()) {
        (Some(name), _) => Some(Review::Pick { name, slide }),
        (_, name) => name.map(|name| Review::Drop { name, slide }),
    };
    let only_lists = change.is_none();
    if let Some(change) = change {
        let applied = edit::apply(args.deck.settings().target(), None, &[Change::Review(change)])?;
        print::status(&applied.done.join("\n"));
    }
    let build = build(args.deck.settings())?;
    let variants = review::variants(&build, args.slide.as_deref())?;
    if args.json {
        return print::json(&variants);
    }
    if variants.is_empty() && only_lists {
        print::status("No variants.");
    }
    variants.iter().try_for_each(|it| {
        print::result(format!("slide {}  {}  {}", it.slide, it.name, it.title).trim_end())
    })
}
