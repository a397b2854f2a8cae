//! PDF: the browser prints the sheets, and we finish the file.

mod finish;
pub(super) mod handout;
mod join;

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use futures_util::future::{join, try_join_all};
use lopdf::Document;
use serde_json::json;

use super::{Extras, Phase};
use crate::browser::{Browser, Tab};
use crate::build::Build;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::sheets::{self, Choice, MODULE, Shares, page_count};
use crate::threads::off_thread;

/// Chromium walks the whole document for each page that it prints, so its time grows with the
/// square of their number. Each batch costs a copy of the fonts.
const BATCH: usize = 200;

/// What the tabs of one export share.
struct Job<'a, Progress> {
    build: &'a Arc<Build>,
    choices: &'a [Choice],
    extras: Extras,
    progress: &'a Progress,
    /// How many pages they have printed.
    done: AtomicUsize,
}

/// The file, and warnings about what it goes without.
pub(super) async fn make(
    browser: &mut Browser,
    build: &Arc<Build>,
    choices: &[Choice],
    extras: Extras,
    progress: &impl Fn(Phase),
) -> Outcome<(Vec<u8>, Vec<Diagnostic>)> {
    let job = Job { build, choices, extras, progress, done: AtomicUsize::new(0) };
    let mut shares = Shares::open(browser, page_count(choices)).await?;
    let printing = shares.each().into_iter().map(|(browser, share)| job.print(browser, share));
    let (tabs, batches): (Vec<_>, Vec<_>) = try_join_all(printing).await?.into_iter().unzip();
    let warnings = sheets::warnings(&tabs, build);
    drop(tabs);
    let batches = batches.into_iter().flatten().collect();
    progress(Phase::Write);
    let (build, choices) = (build.clone(), choices.to_vec());
    let file = off_thread(move || {
        finish::finish(batches, &build.deck, &choices, finish::Paging::Sheets, extras)
    });
    let (file, ()) = join(file, shares.close()).await;
    Ok((file?, warnings))
}

impl<Progress: Fn(Phase)> Job<'_, Progress> {
    /// Lays out and prints one tab's share of the pages.
    async fn print<'a>(
        &self,
        browser: &'a mut Browser,
        share: Range<usize>,
    ) -> Outcome<(Tab<'a>, Vec<Document>)> {
        let Self { build, choices, .. } = *self;
        let options = json!({ "share": share });
        let mut tab =
            sheets::open_in(browser, build, choices, ("print.html", MODULE), options).await?;
        tab.call::<()>(MODULE, "linkSheets", &[json!(finish::PAGE_LINK)]).await?;
        if !self.extras.full_pictures {
            shrink_photos(&mut tab, build, choices).await?;
        }
        let mut batches = Vec::new();
        for first in (0..share.len()).step_by(BATCH) {
            (self.progress)(Phase::Print { done: self.done.load(Ordering::Relaxed) });
            tab.call::<()>(MODULE, "showSheets", &[json!(first), json!(BATCH)]).await?;
            batches.push(finish::read(tab.print(finish::paper(&build.deck.meta)).await?).await?);
            self.done.fetch_add(BATCH.min(share.len() - first), Ordering::Relaxed);
        }
        Ok((tab, batches))
    }
}

async fn shrink_photos(tab: &mut Tab<'_>, build: &Build, choices: &[Choice]) -> Outcome<()> {
    let mut assets = build
        .theme
        .assets
        .iter()
        .chain(choices.iter().flat_map(|choice| choice.of(&build.deck).assets()));
    match assets.next() {
        Some(_) => tab.call("export/print/photos.js", "shrinkPhotos", &[]).await,
        None => Ok(()),
    }
}
