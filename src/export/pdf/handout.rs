//! The handout: each slide above its notes, on paper. The browser lets long notes flow on to
//! further pages.

use std::sync::Arc;

use serde_json::json;

use super::finish::{self, Paging};
use super::{BATCH, Phase};
use crate::browser::Browser;
use crate::build::Build;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::export::Extras;
use crate::sheets::{self, Choice, page_count};
use crate::threads::off_thread;
use crate::{render, theme};

const MODULE: &str = "export/print/handout.js";

#[derive(
    Clone, Copy, Debug, Default, clap::ValueEnum, serde::Deserialize, schemars::JsonSchema,
)]
#[serde(rename_all = "lowercase")]
#[schemars(inline)]
pub(crate) enum Paper {
    #[default]
    A4,
    Letter,
}

impl Paper {
    /// In CSS pixels.
    fn size(self) -> (u32, u32) {
        match self {
            Self::A4 => (794, 1123),
            Self::Letter => (816, 1056),
        }
    }
}

pub(in crate::export) async fn make(
    browser: &mut Browser,
    build: &Arc<Build>,
    choices: &[Choice],
    extras: Extras,
    progress: &impl Fn(Phase),
) -> Outcome<(Vec<u8>, Vec<Diagnostic>)> {
    let paper = extras.paper.unwrap_or_default();
    let notes = choices.iter().flat_map(|choice| &choice.of(&build.deck).notes);
    let assets = notes.flat_map(|note| &note.body.assets).cloned().collect();
    let entries: Vec<_> = choices.iter().flat_map(|choice| entries(build, *choice)).collect();
    let options = json!({
        "entries": entries,
        "paper": paper.size(),
        "base": theme::base()?,
        "mark": finish::SHEET_MARK,
    });
    let mut tab =
        sheets::open_with(browser, build, choices, ("handout.html", MODULE), options, assets)
            .await?;
    tab.call::<()>(MODULE, "linkEntries", &[json!(finish::PAGE_LINK)]).await?;
    if !extras.full_pictures {
        super::shrink_photos(&mut tab, build, choices).await?;
    }
    let (mut batches, mut printed) = (Vec::new(), 0);
    for done in (0..page_count(choices)).step_by(BATCH) {
        progress(Phase::Print { done });
        tab.call::<()>(MODULE, "showEntries", &[json!(done), json!(BATCH), json!(printed + 1)])
            .await?;
        let batch = finish::read(tab.print(paper.size()).await?).await?;
        printed += batch.page_iter().count();
        batches.push(batch);
    }
    progress(Phase::Write);
    let warnings = sheets::warnings([&tab], build);
    let (build, choices) = (build.clone(), choices.to_vec());
    Ok((
        off_thread(move || finish::finish(batches, &build.deck, &choices, Paging::Flowing, extras))
            .await?,
        warnings,
    ))
}

/// An `Entry` of `static/js/export/print/handout.js` for each sheet, with the notes of the steps
/// since the sheet before it.
fn entries(build: &Build, choice: Choice) -> impl Iterator<Item = serde_json::Value> {
    let version = choice.of(&build.deck);
    choice.stretches(&build.deck).map(move |steps| {
        let notes = version.notes.iter().filter(|note| steps.contains(&note.step));
        let notes =
            notes.map(|note| json!({ "step": note.step, "html": render::note(&note.body) }));
        json!({
            "number": choice.slide + 1,
            "title": version.title(),
            "step": (choice.pages > 1).then_some(steps.end()),
            "notes": notes.collect::<Vec<_>>(),
        })
    })
}
