//! The findings that take a browser. `static/js/export/check/check.js` does the measuring.

use std::collections::{BTreeSet, HashMap};

use serde::Deserialize;
use serde_json::json;

use super::place::Place;
use crate::browser::Tab;
use crate::build::{self, Build};
use crate::diagnostic::{Diagnostic, Outcome, Problem, Severity};
use crate::sheets::{self, Choice};

const MOST_LISTED: usize = 12;

/// `Finding` in `static/js/export/check/survey.js`.
#[derive(Deserialize)]
struct Finding {
    code: Code,
    message: String,
    hint: String,
    place: Place,
    pixels: Option<u32>,
    #[serde(default)]
    cuts: Vec<Cut>,
    cause: Option<String>,
}

#[derive(Deserialize)]
struct Cut {
    what: String,
    place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Code {
    Overflow,
    MissingFile,
    Overlap,
    LowContrast,
    SmallText,
    Shrunk,
    MissingGlyph,
    Script,
}

impl Code {
    fn problem(self, message: String, hint: String) -> Problem {
        match self {
            Self::Overflow => Problem::error("overflow", message, hint),
            Self::MissingFile => Problem::error("missing-file", message, hint),
            Self::Script => Problem::error("script", message, hint),
            Self::Overlap => Problem::warning("overlap", message, hint),
            Self::LowContrast => Problem::warning("low-contrast", message, hint),
            Self::SmallText => Problem::warning("small-text", message, hint),
            Self::Shrunk => Problem::warning("shrunk", message, hint),
            Self::MissingGlyph => Problem::warning("missing-glyph", message, hint),
        }
    }
}

/// The tab shows `choices`, a sheet each.
pub(super) async fn measure(
    tab: &mut Tab<'_>,
    build: &Build,
    choices: &[Choice],
) -> Outcome<Vec<Diagnostic>> {
    let sheets: Vec<Vec<Finding>> =
        tab.call("export/check/check.js", "measure", &[json!(choices.len())]).await?;
    let mut found = unloaded(tab, build);
    // For each cause, its one diagnostic and the slides that share it.
    let mut causes: HashMap<(Code, String), (usize, BTreeSet<usize>)> = HashMap::new();
    for (&choice, findings) in choices.iter().zip(sheets) {
        for mut finding in findings {
            if let Some(cause) = finding.cause.take() {
                let (index, slides) =
                    causes.entry((finding.code, cause)).or_insert((found.len(), BTreeSet::new()));
                slides.insert(choice.slide + 1);
                if *index < found.len() {
                    continue;
                }
            }
            let diagnostic = finding.report(build, choice);
            // The pages of one slide have most of their content in common.
            if choice.pages == 1 || !found.contains(&diagnostic) {
                found.push(diagnostic);
            }
        }
    }
    for (index, slides) in causes.into_values().filter(|(_, slides)| slides.len() > 1) {
        let others: Vec<_> =
            slides.iter().skip(1).take(MOST_LISTED).map(usize::to_string).collect();
        let more = if slides.len() > MOST_LISTED + 1 { " and more" } else { "" };
        let plural = if others.len() > 1 { "s" } else { "" };
        found[index].problem.message +=
            &format!("; likewise on slide{plural} {}{more}", others.join(", "));
    }
    Ok(found)
}

impl Finding {
    fn report(self, build: &Build, choice: Choice) -> Diagnostic {
        let cut = |cut: &Cut| {
            let span = cut.place.span(build, choice.of(&build.deck));
            format!("{} (line {})", cut.what, build.files.file_and_line(span).1)
        };
        let cuts: Vec<_> = self.cuts.iter().map(cut).collect();
        let hint = if cuts.is_empty() {
            self.hint
        } else {
            format!("cut {}; {}", cuts.join(" and "), self.hint)
        };
        Diagnostic {
            pixels: self.pixels,
            ..self.place.report(build, choice, self.code.problem(self.message, hint))
        }
    }
}

/// An export goes on without a file that did not load, but here that is an error.
fn unloaded(tab: &Tab, build: &Build) -> Vec<Diagnostic> {
    let mut found = sheets::warnings([tab], build);
    for Diagnostic { problem, .. } in &mut found {
        problem.severity = Severity::Error;
        problem.hint = "check the address, or keep a copy of the file beside the deck".to_owned();
    }
    build::number(&build.deck, &mut found);
    found
}
