use std::io::Read;

use serde_json::json;

use super::{DeckArgs, print};
use crate::build::build;
use crate::diagnostic::{Failure, Outcome};
use crate::edit::{self, Applied, Change, Operation};
use crate::files::source::decode;
use crate::files::{MAX_TEXT, too_much_text};

/// Apply a JSON list of operations from standard input: all of them, or none
#[derive(clap::Args)]
#[command(after_help = "Operations: insert, replace, move, delete, set_notes, add_variant, \
                        set_meta. `slidewright guide` describes them.\n\nExample:\n  echo \
                        '[{\"op\": \"insert\", \"after\": 2, \"text\": \"## Next steps\"}]' | \
                        slidewright edit talk.slides")]
pub(super) struct Args {
    #[command(flatten)]
    deck: DeckArgs,
    /// Refuse unless the deck is still this version, as `agent-context` gave it
    #[arg(long, value_name = "V")]
    if_version: Option<String>,
}

pub(super) fn run(args: &Args) -> Outcome<()> {
    let changes: Vec<_> = operations()?.into_iter().map(Change::Edit).collect();
    let applied = edit::apply(args.deck.settings().target(), args.if_version.as_deref(), &changes)?;
    applied.done.iter().for_each(|done| print::status(done));
    let diagnostics = build(args.deck.settings())?.located();
    let Applied { version, slides, .. } = applied;
    print::json(&json!({ "version": version, "slides": slides, "diagnostics": diagnostics }))
}

fn operations() -> Outcome<Vec<Operation>> {
    let hint = "give a JSON list such as [{\"op\": \"delete\", \"slide\": 3}] on standard input";
    let unreadable =
        |cause: String| Failure::new(format!("cannot read the operations: {cause}"), hint);
    let mut bytes = Vec::new();
    std::io::stdin()
        .take(MAX_TEXT as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(error.to_string()))?;
    if bytes.len() > MAX_TEXT {
        return Err(too_much_text("the input").into());
    }
    // PowerShell pipes text with a byte-order mark, or as UTF-16.
    let text = decode("the input", &bytes)?.text;
    let is_one = text.trim_start().starts_with('{');
    let read = if is_one {
        serde_json::from_str(&text).map(|one| vec![one])
    } else {
        serde_json::from_str(&text)
    };
    read.map_err(|error| unreadable(error.to_string()))
}
