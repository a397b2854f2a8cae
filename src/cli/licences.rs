use super::print;
use crate::diagnostic::Outcome;
use crate::embedded;

/// Print the licences of slidewright and of the fonts, icons and grammars in it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  slidewright licences > LICENCES.md")]
pub(super) struct Args {}

pub(super) fn run(Args {}: Args) -> Outcome<()> {
    let mut page = embedded::text("licences/README.md").unwrap_or_default();
    let listing = two_face::acknowledgement::listing();
    let grammars = listing
        .for_syntaxes()
        .iter()
        .map(|it| (it.rel_path.display().to_string(), it.text.clone()));
    for (name, text) in embedded::licences().chain(grammars) {
        page += &format!("\n## {name}\n\n{}\n", text.trim());
    }
    print::verbatim(page.trim_end())
}
