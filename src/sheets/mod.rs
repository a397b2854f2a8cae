//! The chosen slides laid out in a browser, a sheet for each page.

mod pictures;
mod selection;
mod shares;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) use pictures::{
    CONTACT_LIMIT, contact_png, contact_sheet, padded_number, picture, slide_png,
};
pub(crate) use selection::{Choice, Paging, by_page, choose, page_count};
use serde::Serialize;
use serde_json::Value;
pub(crate) use shares::Shares;

use crate::browser::{Browser, Page, Tab};
use crate::build::Build;
use crate::diagnostic::{Diagnostic, Outcome, Problem};
use crate::files::Asset;
use crate::site::data::{self, Audience};
use crate::site::page;

pub(crate) const MODULE: &str = "export/print/print.js";

/// `Job` in `static/js/export/print/print.js`.
#[derive(Serialize)]
struct Job<'a> {
    meta: data::Meta<'a>,
    slides: Vec<Slide<'a>>,
    /// For the page's own module.
    options: Value,
}

/// Every slide of the deck has one, so that numbers and links hold. One that is not chosen is
/// empty.
#[derive(Serialize)]
struct Slide<'a> {
    #[serde(flatten)]
    slide: data::Slide<'a>,
    /// For each of the versions, the step that each of its sheets shows.
    pages: Vec<Vec<usize>>,
}

/// The sheets come in the deck's order.
pub(crate) async fn open<'a>(
    browser: &'a mut Browser,
    build: &Arc<Build>,
    choices: &[Choice],
) -> Outcome<Tab<'a>> {
    open_in(browser, build, choices, ("print.html", MODULE), Value::Null).await
}

/// Like [`open`], with another template and the module that makes it ready.
pub(crate) async fn open_in<'a>(
    browser: &'a mut Browser,
    build: &Arc<Build>,
    choices: &[Choice],
    page: (&str, &'static str),
    options: Value,
) -> Outcome<Tab<'a>> {
    open_with(browser, build, choices, page, options, Vec::new()).await
}

/// Like [`open_in`], for a page that shows other files besides those of the slides.
pub(crate) async fn open_with<'a>(
    browser: &'a mut Browser,
    build: &Arc<Build>,
    choices: &[Choice],
    (template, module): (&str, &'static str),
    options: Value,
    mut assets: Vec<Asset>,
) -> Outcome<Tab<'a>> {
    let deck = &build.deck;
    let empty = |index: usize| Slide {
        slide: data::empty_slide(build, index, index.to_string()),
        pages: Vec::new(),
    };
    let mut slides: Vec<_> = (0..deck.slides.len()).map(empty).collect();
    for choice in choices {
        let Slide { slide, pages } = &mut slides[choice.slide];
        slide.add_version(build, (choice.slide, choice.version), Audience::Public);
        pages.push(choice.steps(deck));
    }
    let html = page::render(template, build, &Job { meta: data::meta(build), slides, options })?;
    assets.extend(choices.iter().flat_map(|choice| choice.of(deck).assets()).cloned());
    browser.open(Page { build: build.clone(), html, module, assets }).await
}

/// A warning for each file that the browser did not get, at the place that names it.
pub(crate) fn warnings<'a>(
    tabs: impl IntoIterator<Item = &'a Tab<'a>>,
    build: &Build,
) -> Vec<Diagnostic> {
    let warning = |(url, reason): (&String, &String)| {
        let span = build.files.find(url);
        let hint = "the export goes without it; check the address, or keep a copy of the file \
                    beside the deck";
        Problem::warning("missing-file", format!("cannot load {url}: {reason}"), hint)
            .at(span.unwrap_or_default())
    };
    let missing: BTreeMap<_, _> = tabs.into_iter().flat_map(|tab| &tab.missing).collect();
    missing.into_iter().map(warning).collect()
}
