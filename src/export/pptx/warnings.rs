//! What the export tells of each slide: what is lost, what leaves the slide, and what became a
//! picture.

use super::scene::{Loss, Source};
use super::{Page, math};
use crate::build::Build;
use crate::deck::{NodeId, Version};
use crate::diagnostic::{Diagnostic, Problem, Span};

const STILL: &str = "it looks the same, but cannot be edited there";

/// A problem, and the node that has it.
type Finding = (Option<NodeId>, Problem);

pub(super) fn all(build: &Build, pages: &[Page]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for page in pages {
        let (version, number) = (page.choice.of(&build.deck), page.choice.slide + 1);
        for (node, problem) in page.scene.losses.iter().map(loss).chain(pictures(version, page)) {
            let problem =
                Problem { message: format!("slide {number}: {}", problem.message), ..problem };
            let span = node.map_or(Span { end: version.span.start, ..version.span }, |node| {
                version.locate(node)
            });
            warnings.push(Diagnostic { slide: Some(number), ..problem.at(span) });
        }
    }
    warnings.dedup();
    // A long list is cut short, so the worst come first.
    warnings.sort_by_key(|warning| match warning.problem.code {
        "lost-text" => 0,
        "off-slide" => 1,
        _ => 2,
    });
    warnings
}

fn loss(loss: &Loss) -> Finding {
    let problem = match &loss.words {
        Some(words) => Problem::warning(
            "lost-text",
            format!("no shape or picture in PowerPoint holds {words}"),
            "write it as plain text on the slide, or export with `--pictures`",
        ),
        None => Problem::warning(
            "off-slide",
            "in PowerPoint this passes the edge of the slide",
            "move it in or shorten it; `check` tells what to cut from a slide that is too full",
        ),
    };
    (loss.node, problem)
}

/// The theme's own ornament is left out: nobody would edit it.
fn pictures(version: &Version, page: &Page) -> Vec<Finding> {
    let is_themed = version.options.background.is_none();
    let items = page
        .scene
        .all()
        .into_iter()
        .filter(|item| !is_themed || !page.scene.ornament.contains(item));
    let mut findings = Vec::new();
    for item in items {
        if let Some(Source { reason: Some(reason), node, .. }) = item.source() {
            let message = format!("PowerPoint cannot draw {reason}, so this is a picture");
            findings.push((*node, Problem::warning("as-picture", message, STILL)));
        }
        for text in item.texts().filter(|text| !math::is_native(&version.body, text)) {
            let (form, hint) = match item.source() {
                Some(_) => ("a picture", STILL),
                None => {
                    ("its TeX", "put it on a line of its own, between `$$`, to get a picture of it")
                }
            };
            let message = format!("PowerPoint has no equation for this formula, so it is {form}");
            findings.push((text.formulas().next(), Problem::warning("as-picture", message, hint)));
        }
    }
    findings
}
