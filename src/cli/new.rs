use std::path::PathBuf;

use super::print;
use crate::diagnostic::Outcome;
use crate::edit::starter;

/// Start a deck from a short example
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  slidewright new talk\n  slidewright new board --theme \
                        corporate --ratio 4:3")]
pub(super) struct Args {
    /// Writes NAME.slides, and never overwrites
    name: PathBuf,
    /// A built-in theme, which `slidewright themes` lists, or a template or CSS file beside the
    /// deck
    #[arg(long, default_value = "default")]
    theme: String,
    /// Width to height, such as 4:3
    #[arg(long, visible_alias = "aspect", value_name = "W:H", default_value = "16:9")]
    ratio: String,
}

pub(super) fn run(args: &Args) -> Outcome<()> {
    let path = starter::create(&args.name, &args.theme, &args.ratio)?.display().to_string();
    print::result(&path)?;
    let quote = if path.contains(' ') { "\"" } else { "" };
    print::status(&format!("See it live with: slidewright serve {quote}{path}{quote}"));
    Ok(())
}
