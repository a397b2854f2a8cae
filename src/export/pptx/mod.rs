//! PowerPoint. Meaning comes from the model; positions and computed styles come from one layout
//! pass in the browser.

mod chart;
mod ids;
mod layouts;
mod link;
mod math;
mod measure;
mod media;
mod notes;
mod presentation;
mod scene;
mod shapes;
mod slide;
mod source;
mod stamps;
mod table;
mod table_style;
mod text;
mod theme;
mod timing;
mod tree;
mod units;
mod warnings;

use std::ops::RangeInclusive;
use std::sync::Arc;

use self::layouts::Layout;
use self::measure::Measured;
use self::media::Media;
use self::package::Package;
use self::scene::Scene;
use self::table_style::TableStyle;
use self::theme::Theme;
use super::{Extras, Phase};
use crate::browser::Browser;
use crate::build::Build;
use crate::diagnostic::{Diagnostic, Failure, Outcome};
use crate::office::{self, package, xml};
use crate::sheets::{self, Choice, Shares};

const MODULE: &str = "export/pptx/pptx.js";
/// PowerPoint's longest side of 56 inches, in canvas pixels.
const LONGEST_SIDE: u32 = 56 * 96;

/// A slide of the file.
struct Page {
    choice: Choice,
    /// Those of the deck's slide that it plays. A step that takes something away starts a new one.
    steps: RangeInclusive<usize>,
    scene: Scene,
    /// An index into [`Shared::layouts`].
    layout: usize,
}

/// What all the parts of the file draw on.
struct Shared<'a> {
    build: &'a Build,
    choices: &'a [Choice],
    /// For each page.
    ids: &'a [ids::Ids],
    theme: &'a Theme,
    layouts: &'a [Layout],
    table: &'a TableStyle,
    media: &'a Media,
}

impl Shared<'_> {
    /// The number in the file of the slide that a link names, if it is exported.
    fn number_of(&self, target: &str) -> Option<usize> {
        let index = self.build.deck.find_link(target)?;
        let at = self.choices.binary_search_by_key(&index, |choice| choice.slide).ok()?;
        Some(sheets::page_count(&self.choices[..at]) + 1)
    }
}

/// The file, and warnings about what it could not keep as it is.
pub(super) async fn make(
    browser: &mut Browser,
    build: &Arc<Build>,
    choices: &[Choice],
    extras: Extras,
    progress: &impl Fn(Phase),
) -> Outcome<(Vec<u8>, Vec<Diagnostic>)> {
    let deck = &build.deck;
    if <[u32; 2]>::from(deck.meta.canvas()).iter().any(|side| *side > LONGEST_SIDE) {
        return Err(Failure::new(
            "PowerPoint has no slides this long",
            "use an `aspect` between 1:7 and 7:1",
        ));
    }
    let template = build.theme.template.as_deref();
    let mut shares = Shares::open(browser, sheets::page_count(choices)).await?;
    let Measured { mut design, mut pages, mut tabs } =
        measure::all(&mut shares, build, choices, extras, progress).await?;
    let mut layouts = layouts::own::all(&design, &pages);
    let mut package = Package::default();
    let items = layouts
        .iter()
        .flat_map(|layout| &layout.ornament)
        .chain(pages.iter().flat_map(|page| page.scene.all()));
    let assets =
        build.theme.assets.iter().chain(choices.iter().flat_map(|choice| choice.of(deck).assets()));
    let media = Media::gather(
        &mut tabs,
        &items.collect::<Vec<_>>(),
        &assets.collect::<Vec<_>>(),
        extras,
        &mut package,
    )
    .await?;
    let missing = sheets::warnings(&tabs, build);
    drop(tabs);
    shares.close().await;

    progress(Phase::Write);
    let text: String = choices.iter().map(|choice| choice.of(deck).excerpt.text.as_str()).collect();
    let mut theme = Theme::new(&design, &deck.meta, &text);
    let copied =
        template.map(|it| office::design::Design::copy(&it.file, &mut package)).transpose()?;
    if let Some((template, copied)) = template.zip(copied.as_ref()) {
        layouts = layouts::template::adopt(template, copied, deck, &mut pages);
        theme = Theme::of_page(&template.layouts[template.choice.content].page);
        design.table.iter_mut().for_each(|sample| sample.scale(1.0 / template.scale()));
    }
    let (ids, table) = (ids::of(deck, &pages), TableStyle::new(design.table, &theme, template));
    let shared = Shared {
        build,
        choices,
        ids: &ids,
        theme: &theme,
        layouts: &layouts,
        table: &table,
        media: &media,
    };
    presentation::write(&shared, &mut package, &pages, copied.as_ref());
    if template.is_none() {
        layouts::master::write(&shared, &mut package, &pages);
    }
    pages
        .iter()
        .zip(1..)
        .for_each(|(page, number)| slide::write(&shared, &mut package, page, number));
    stamps::write(&shared, &mut package, &pages);
    Ok((package.finish()?, [missing, warnings::all(build, &pages)].concat()))
}
