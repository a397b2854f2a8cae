//! `comment --from`.

use std::path::Path;

use super::print;
use crate::build::{Settings, build};
use crate::diagnostic::{Outcome, counted};
use crate::edit;
use crate::import::review::{self, Report, Unplaced};

pub(super) fn run(settings: Settings, file: &Path, json: bool) -> Outcome<()> {
    let build = build(settings.clone())?;
    let (changes, report) = review::plan(&build, file)?;
    if !changes.is_empty() {
        edit::apply(settings.target(), Some(&build.deck.version), &changes)?;
    }
    if json { print::json(&report) } else { print::result(&describe(&report)) }
}

fn describe(report: &Report) -> String {
    let replies =
        if report.replies == 1 { "1 reply".into() } else { format!("{} replies", report.replies) };
    let (comments, variants) =
        (counted(report.comments, "comment"), counted(report.variants.len(), "variant"));
    let mut lines = vec![format!("Added {comments}, {replies} and {variants}.")];
    lines.extend(
        (report.resolved > 0).then(|| format!("Resolved {}.", counted(report.resolved, "comment"))),
    );
    lines.extend((report.deleted > 0).then(|| {
        format!(
            "Left out {} that you have deleted since. To get them back, remove the line \
             `reviewed:` from the frontmatter.",
            report.deleted
        )
    }));
    for variant in &report.variants {
        let caution = variant.caution.map(|caution| format!(": {caution}")).unwrap_or_default();
        lines.push(format!(
            "Slide {} has the new variant `{}`{caution}.",
            variant.slide, variant.name
        ));
    }
    lines.extend(report.not_placed.iter().map(unplaced));
    lines.join("\n")
}

fn unplaced(slide: &Unplaced) -> String {
    let title =
        if slide.title.is_empty() { String::new() } else { format!(", \"{}\"", slide.title) };
    let remarks = slide
        .comments
        .iter()
        .flat_map(|thread| std::iter::once(&thread.first).chain(&thread.replies));
    let remarks = remarks.map(|said| print::remark(&said.author, &said.text));
    let text = slide.text.lines().map(|line| format!("\n   > {line}"));
    let details: String = text.chain(remarks).collect();
    format!("Not placed: slide {} of the file{title}: {}.{details}", slide.slide, slide.reason)
}
