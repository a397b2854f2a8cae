//! What is wrong with a deck, each finding with a line, a figure and a remedy. `docs/checking.md`
//! lists the codes.

mod content;
mod elements;
mod layout;
mod pins;
mod place;
mod shots;
mod timing;

use std::collections::HashSet;
use std::sync::Arc;

pub(crate) use pins::stray_pin;
pub(crate) use shots::Shots;

use crate::browser::Browser;
use crate::build::Build;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::sheets::{self, Choice};

/// The keys of the rendered slides in which nothing was found, for someone who checks at each
/// keystroke. Reading every slide's HTML takes several times as long as a build.
#[derive(Default)]
pub(crate) struct Sound(HashSet<u64>);

/// Every finding, the build's own included, in the order of the slides. `Files::place` turns one
/// into JSON.
pub(crate) async fn check(
    browser: &mut Browser,
    build: &Arc<Build>,
    shots: Option<&Shots>,
) -> Outcome<Vec<Diagnostic>> {
    let choices = Choice::all(&build.deck);
    let mut tab = sheets::open(browser, build, &choices).await?;
    let measured = layout::measure(&mut tab, build, &sheets::by_page(&choices)).await?;
    if let Some(shots) = shots {
        shots.take(&mut tab, build, &choices).await?;
    }
    Ok(with_measured(build, measured, &mut Sound::default()))
}

/// Only the findings that take a browser.
pub(crate) async fn measure(browser: &mut Browser, build: &Arc<Build>) -> Outcome<Vec<Diagnostic>> {
    let choices = Choice::all(&build.deck);
    let mut tab = sheets::open(browser, build, &choices).await?;
    layout::measure(&mut tab, build, &sheets::by_page(&choices)).await
}

/// Those findings, and the ones that need no layout.
pub(crate) fn with_measured(
    build: &Build,
    measured: Vec<Diagnostic>,
    sound: &mut Sound,
) -> Vec<Diagnostic> {
    let overfull = |dense: &Diagnostic| {
        let mut here =
            measured.iter().filter(|it| (it.slide, &it.variant) == (dense.slide, &dense.variant));
        here.any(|it| matches!(it.problem.code, "overflow" | "shrunk"))
    };
    let mut found = unmeasured(build, sound);
    // It would be a second finding for the same cause.
    found.retain(|it| it.problem.code != "too-dense" || !overfull(it));
    found.extend(measured);
    found.sort_by_key(|it| (it.slide, it.span));
    found
}

/// The findings that need no layout.
pub(crate) fn without_browser(build: &Build) -> Vec<Diagnostic> {
    unmeasured(build, &mut Sound::default())
}

fn unmeasured(build: &Build, sound: &mut Sound) -> Vec<Diagnostic> {
    let mut found = build.diagnostics.clone();
    let known = std::mem::take(&mut sound.0);
    for choice in Choice::all(&build.deck) {
        let rendered = &build.rendered[choice.slide][choice.version];
        if !known.contains(&rendered.key) {
            let own = content::examine(build, choice);
            if !own.is_empty() || content::links_to_file(&rendered.html) {
                found.extend(own);
                continue;
            }
        }
        sound.0.insert(rendered.key);
    }
    found.extend(timing::examine(build));
    found.sort_by_key(|it| (it.slide, it.span));
    found
}
