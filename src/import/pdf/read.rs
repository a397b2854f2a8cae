//! From a PDF's bytes to its slides. This is the work that runs on a thread of its own.

use std::collections::BTreeSet;

use hayro_interpret::InterpreterCache;
use hayro_interpret::hayro_syntax::Pdf;

use super::draft::{self, Draft, has_light_text};
use super::furniture::Furniture;
use super::page::Page;
use super::slide::{self, Slide};
use super::survey::{MAX_PAGES, Survey, survey};
use super::tags::Tags;
use super::{damaged, furniture, outlines, over_limit, overlays, record};
use crate::diagnostic::Outcome;
use crate::import::beside;

/// Of all pages together, which are held until their furniture is known.
const MAX_RECORDED: usize = 1_000_000;

pub(super) struct Document {
    pub(super) settings: Vec<(&'static str, String)>,
    pub(super) slides: Vec<Slide>,
    pub(super) fonts: Vec<String>,
    pub(super) furniture: Furniture,
    pub(super) is_upright: bool,
}

/// `tell` takes the progress, and returns whether anybody is still waiting.
pub(super) fn document(
    bytes: Vec<u8>,
    name: &str,
    tell: &dyn Fn(usize, usize) -> bool,
) -> Outcome<Document> {
    let survey = survey(&bytes, name)?;
    let pdf = Pdf::new(bytes).map_err(|_| damaged(name))?;
    let (sources, cache) = (pdf.pages(), InterpreterCache::new());
    if !(1..=MAX_PAGES).contains(&sources.len()) {
        return Err(damaged(name));
    }
    // Each page is gone through twice, and counts as half each time.
    let tell =
        |halves: usize| tell(halves / 2, sources.len()).then_some(()).ok_or_else(|| damaged(name));
    let (mut pages, mut recorded) = (Vec::new(), 0);
    let untagged = Tags::new();
    let tags = |index: usize| survey.tags.get(index).unwrap_or(&untagged);
    for (index, source) in sources.iter().enumerate() {
        let mut page = record::page(source, &cache, &survey);
        outlines::read(&mut page, tags(index));
        recorded +=
            page.marks.len() + page.lines.iter().map(|line| 1 + line.runs.len()).sum::<usize>();
        if recorded > MAX_RECORDED {
            return Err(over_limit(name, "1,000,000 lines and shapes"));
        }
        pages.push(page);
        tell(pages.len())?;
    }
    let furniture = furniture::remove(&mut pages);
    let is_dark = pages.iter().filter(|page| has_light_text(page)).count() * 2 > pages.len();
    let settings = settings(&survey, &pages, is_dark);
    let (mut slides, mut size) = (Vec::new(), 0);
    let is_upright = pages.iter().any(|page| page.area.height() > page.area.width());
    let drafts = pages.into_iter().enumerate().map(|(index, page)| draft::of(page, tags(index)));
    for (index, mut draft) in join(drafts, survey.is_beamer) {
        // Second copies must not take the room of the slides' own pictures.
        if size > beside::MAX_BYTES / 4 && draft.original.take().is_some() {
            draft.losses.push("its text may be out of order, so check it against the PDF");
        }
        let slide = slide::of(draft, (&sources[index], &cache), tags(index), is_dark);
        size += slide.bytes();
        if size > beside::MAX_BYTES {
            return Err(over_limit(name, &format!("{} MB of pictures", beside::MAX_BYTES >> 20)));
        }
        slides.push(slide);
        tell(sources.len() + index + 1)?;
    }
    let fonts: BTreeSet<_> = survey.fonts.iter().map(|font| font.name.clone()).collect();
    Ok(Document { settings, slides, fonts: fonts.into_iter().collect(), furniture, is_upright })
}

fn settings(survey: &Survey, pages: &[Page], is_dark: bool) -> Vec<(&'static str, String)> {
    let ratio = pages.first().map_or(1.0, |page| page.area.width() / page.area.height());
    let aspects = [("", 16.0 / 9.0), ("16:10", 1.6), ("3:2", 1.5), ("4:3", 4.0 / 3.0)];
    let nearest =
        aspects.into_iter().min_by(|a, b| (a.1 - ratio).abs().total_cmp(&(b.1 - ratio).abs()));
    // That is the title of any presentation whose author has set none.
    let title = Some(survey.title.clone()).filter(|title| !title.contains("PowerPoint"));
    vec![
        ("title", title.unwrap_or_default()),
        ("author", survey.author.clone()),
        ("theme", if is_dark { "default" } else { "light" }.into()),
        ("aspect", nearest.map_or("", |(name, _)| name).into()),
    ]
}

/// Each slide with the index of its last page.
fn join(drafts: impl Iterator<Item = Draft>, is_beamer: bool) -> Vec<(usize, Draft)> {
    let mut slides: Vec<(usize, Draft)> = Vec::new();
    for (index, mut draft) in drafts.enumerate() {
        // Elsewhere, a title alone is a slide of its own, and so is a page that is repeated.
        let is_overlay = |(_, last): &mut (usize, Draft)| {
            let grows = !last.blocks.is_empty() && draft.blocks.len() > last.blocks.len();
            last.title == draft.title
                && (last.title_rect.y0 - draft.title_rect.y0).abs() < 0.05 * draft.area.height()
                && (is_beamer || grows)
                && overlays::carry_steps(last, &mut draft, index)
        };
        slides.pop_if(is_overlay);
        slides.push((index, draft));
    }
    slides
}
