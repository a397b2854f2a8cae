//! Pictures of sheets, as PNG: one at a time, or many side by side.

use std::sync::Arc;

use serde_json::json;

use super::{Choice, MODULE, open};
use crate::browser::{Browser, Clip, Tab};
use crate::build::Build;
use crate::deck::Deck;
use crate::diagnostic::{Failure, Outcome};

/// The most slides on one contact sheet. More would be too small to read.
pub(crate) const CONTACT_LIMIT: usize = 30;

/// One slide with every step shown. At a `scale` of 1, a 16:9 slide has 1280 by 720 pixels.
pub(crate) async fn slide_png(
    browser: &mut Browser,
    build: &Arc<Build>,
    choice: Choice,
    scale: f64,
) -> Outcome<Vec<u8>> {
    let mut tab = open(browser, build, &[choice.at_last_step()]).await?;
    picture(&mut tab, &build.deck, 0, scale).await
}

/// Up to [`CONTACT_LIMIT`] slides in the deck's order, each with its label, in at most 2000 by 2000
/// pixels.
pub(crate) async fn contact_png(
    browser: &mut Browser,
    build: &Arc<Build>,
    choices: &[Choice],
) -> Outcome<Vec<u8>> {
    if !(1..=CONTACT_LIMIT).contains(&choices.len()) {
        let message =
            format!("a contact sheet holds 1 to {CONTACT_LIMIT} slides, not {}", choices.len());
        return Err(Failure::new(
            message,
            format!("take a range of them at a time, such as 1-{CONTACT_LIMIT}"),
        ));
    }
    let mut choices: Vec<_> = choices.iter().map(|choice| choice.at_last_step()).collect();
    choices.sort_by_key(|choice| (choice.slide, choice.version));
    let mut tab = open(browser, build, &choices).await?;
    contact_sheet(&mut tab, &build.deck, 0, &choices).await
}

/// The sheet with that index.
pub(crate) async fn picture(
    tab: &mut Tab<'_>,
    deck: &Deck,
    sheet: usize,
    scale: f64,
) -> Outcome<Vec<u8>> {
    tab.call::<()>(MODULE, "showSheets", &[json!(sheet), json!(1)]).await?;
    let (width, height) = deck.meta.canvas();
    tab.screenshot(
        Clip { x: 0.0, y: 0.0, width: width.into(), height: height.into() },
        scale,
        false,
    )
    .await
}

/// The sheets from `first` on, which show `choices`. It rearranges the page, so single pictures
/// must come before it.
pub(crate) async fn contact_sheet(
    tab: &mut Tab<'_>,
    deck: &Deck,
    first: usize,
    choices: &[Choice],
) -> Outcome<Vec<u8>> {
    let label = |choice: &Choice| {
        let mut parts = vec![(choice.slide + 1).to_string()];
        parts.extend(deck.slides[choice.slide].id.iter().map(|id| format!("#{id}")));
        parts.extend((choice.version > 0).then(|| format!("variant: {}", choice.of(deck).name)));
        parts.extend(deck.slides[choice.slide].hidden().then(|| "hidden".to_owned()));
        parts.join(" · ")
    };
    let labels: Vec<_> = choices.iter().map(label).collect();
    let clip =
        tab.call("export/print/contact.js", "arrange", &[json!(first), json!(labels)]).await?;
    tab.screenshot(clip, 1.0, false).await
}

/// A slide's number for a file name, padded so that the names sort.
pub(crate) fn padded_number(deck: &Deck, choice: Choice) -> String {
    format!("{:0digits$}", choice.slide + 1, digits = deck.slides.len().to_string().len().max(2))
}
