//! The layout pass: the browser lays out each page, and tells what is where.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use futures_util::future::try_join_all;
use serde_json::json;

use super::scene::{Design, Scene};
use super::{MODULE, Page, layouts};
use crate::browser::Tab;
use crate::build::Build;
use crate::diagnostic::Outcome;
use crate::export::{Extras, Phase};
use crate::sheets::{self, Choice, Shares};

/// How many slides the page measures for one message.
const BATCH: usize = 50;

pub(super) struct Measured<'a> {
    pub(super) design: Design,
    pub(super) pages: Vec<Page>,
    /// They still show the pages, so that pictures can be taken of them.
    pub(super) tabs: Vec<Tab<'a>>,
}

pub(super) async fn all<'a>(
    shares: &'a mut Shares<'_>,
    build: &Arc<Build>,
    choices: &[Choice],
    extras: Extras,
    progress: &impl Fn(Phase),
) -> Outcome<Measured<'a>> {
    let template = build.theme.template.as_ref().map(|it| it.usual_placement().key());
    let done = &AtomicUsize::new(0);
    let measuring = shares.each().into_iter().enumerate().map(|(index, (browser, share))| {
        let options = json!({
            "keepFonts": extras.keep_fonts,
            "pictures": extras.pictures,
            "template": template,
            "share": share,
            "tab": index,
        });
        async move {
            let page = ("pptx.html", MODULE);
            let mut tab = sheets::open_in(browser, build, choices, page, options).await?;
            let mut scenes: Vec<Scene> = Vec::new();
            for first in (0..share.len()).step_by(BATCH) {
                progress(Phase::Print { done: done.load(Ordering::Relaxed) });
                let batch: Vec<_> =
                    tab.call(MODULE, "scenes", &[json!(first), json!(BATCH)]).await?;
                done.fetch_add(batch.len(), Ordering::Relaxed);
                scenes.extend(batch);
            }
            Outcome::Ok((tab, scenes))
        }
    });
    let (mut tabs, scenes): (Vec<_>, Vec<_>) = try_join_all(measuring).await?.into_iter().unzip();
    let design = tabs[0].call(MODULE, "design", &[]).await?;

    let deck = &build.deck;
    let pages_of = |&choice: &Choice| choice.stretches(deck).map(move |steps| (choice, steps));
    let page = |((choice, steps), scene): ((Choice, _), Scene)| {
        let layout = layouts::own::choose(choice.of(deck), &scene);
        Page { choice, steps, layout, scene }
    };
    let pages = choices.iter().flat_map(pages_of).zip(scenes.into_iter().flatten()).map(page);
    Ok(Measured { design, pages: pages.collect(), tabs })
}
