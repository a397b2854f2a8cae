//! From a PDF's bytes to its slides. This is the work that runs on a thread of its own.

use std::collections::BTreeSet;

use hayro_interpret::InterpreterCache;
use hayro_interpret::hayro_syntax::Pdf;
use hayro_interpret::hayro_syntax::page::Page as Source;
use hayro_svg::{RenderCache, SvgRenderSettings};

use super::blocks::{Block, Content};
use super::draft::{self, Draft, Slide, has_light_text};
use super::figures::Figure;
use super::lines::{Line, UNREADABLE};
use super::page::{Page, Rect, union};
use super::pictures::{self, Picture};
use super::survey::{MAX_PAGES, Survey, survey};
use super::tags::Tags;
use super::{damaged, furniture, over_limit, overlays, record};
use crate::diagnostic::Outcome;
use crate::import::beside;

/// Of all pages together, which are held until their furniture is known.
const MAX_RECORDED: usize = 1_000_000;
const MAX_ALT: usize = 4000;
/// In pixels.
const SLIDE_HEIGHT: f64 = 720.0;

pub(super) struct Document {
    pub(super) settings: Vec<(&'static str, String)>,
    pub(super) slides: Vec<Slide>,
    pub(super) fonts: Vec<String>,
    /// Some of the headers and footers that were dropped.
    pub(super) running: Vec<String>,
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
    for source in sources.iter() {
        let page = record::page(source, &cache, &survey.fonts);
        recorded +=
            page.marks.len() + page.lines.iter().map(|line| 1 + line.runs.len()).sum::<usize>();
        if recorded > MAX_RECORDED {
            return Err(over_limit(name, "1,000,000 lines and shapes"));
        }
        pages.push(page);
        tell(pages.len())?;
    }
    let running = furniture::remove(&mut pages);
    let settings = settings(&survey, &pages);
    let (mut slides, mut size, untagged) = (Vec::new(), 0, Tags::new());
    let tags = |index: usize| survey.tags.get(index).unwrap_or(&untagged);
    let areas: Vec<_> = pages.iter().map(|page| page.area).collect();
    let drafts = pages.into_iter().enumerate().map(|(index, page)| draft::of(page, tags(index)));
    for (index, draft) in join(drafts, survey.is_beamer) {
        let slide = with_pictures(draft, (&sources[index], &cache), areas[index], tags(index));
        size += slide.bytes();
        if size > beside::MAX_BYTES {
            return Err(over_limit(name, &format!("{} MB of pictures", beside::MAX_BYTES >> 20)));
        }
        slides.push(slide);
        tell(sources.len() + index + 1)?;
    }
    let is_upright = areas.iter().any(|area| area.height() > area.width());
    let fonts: BTreeSet<_> = survey.fonts.into_iter().map(|font| font.name).collect();
    Ok(Document { settings, slides, fonts: fonts.into_iter().collect(), running, is_upright })
}

fn settings(survey: &Survey, pages: &[Page]) -> Vec<(&'static str, String)> {
    let is_dark = pages.iter().filter(|page| has_light_text(page)).count() * 2 > pages.len();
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
                && (is_beamer || grows)
                && overlays::carry_steps(&last.blocks, &mut draft.blocks, index)
        };
        slides.pop_if(is_overlay);
        slides.push((index, draft));
    }
    slides
}

fn with_pictures<'a>(
    draft: Draft,
    (source, cache): (&'a Source<'a>, &InterpreterCache<'a>),
    area: Rect,
    tags: &Tags,
) -> Slide {
    let place = |content: &Content<Figure>| match content {
        Content::Markdown(..) => None,
        Content::Picture(figure) => figure.picture(),
        Content::Page(figure) => {
            Figure { rect: union(figure.marks.iter().map(|it| it.rect)), ..figure.clone() }
                .picture()
        }
    };
    let places: Vec<_> = draft
        .backdrop
        .into_iter()
        .chain(draft.blocks.iter().filter_map(|it| place(&it.content)))
        .collect();
    let mut files = record::pictures(source, cache, &places).into_iter();
    let backdrop = draft.backdrop.and_then(|_| files.next()?);
    let drawn = std::cell::LazyCell::new(|| {
        hayro_svg::convert(
            source,
            &RenderCache::new(),
            &record::settings(),
            &SvgRenderSettings::default(),
        )
    });
    let (mut blocks, mut losses) = (Vec::new(), draft.losses);
    for Block { content, step } in draft.blocks {
        let own = place(&content).and_then(|_| files.next()?);
        let picture = |figure: Figure| {
            let is_drawing = own.is_none();
            let file =
                own.or_else(|| pictures::crop(&drawn, area, figure.rect.inflate(3.0, 3.0)))?;
            // What is small stays small, and the rest takes the room that there is.
            let height = figure.rect.height() / area.height();
            let size = if height < 0.3 {
                format!("{{height={:.0}}}", (height * SLIDE_HEIGHT).max(10.0))
            } else {
                String::new()
            };
            Some(Picture { file, alt: alt(&figure, tags), size, is_drawing })
        };
        let content = match content {
            Content::Markdown(kind, text) => Some(Content::Markdown(kind, text)),
            Content::Picture(figure) => picture(figure).map(Content::Picture),
            Content::Page(figure) => picture(figure).map(Content::Page),
        };
        match content {
            Some(content) => blocks.push(Block { content, step }),
            None => losses.push("a picture could not be read, and is left out"),
        }
    }
    Slide {
        title: draft.title,
        heading: draft.heading,
        blocks,
        backdrop,
        has_light_text: draft.has_light_text,
        losses,
    }
}

/// What the tags say of it, or else its labels.
fn alt(figure: &Figure, tags: &Tags) -> String {
    let mut tagged =
        figure.marks.iter().filter_map(|mark| tags.get(&mark.tag?)).map(|tag| tag.alt.trim());
    let labels = || {
        figure.lines.iter().map(Line::text).collect::<Vec<_>>().join(" ").replace(UNREADABLE, "")
    };
    let words = tagged
        .find(|alt| !alt.is_empty())
        .filter(|_| figure.lines.is_empty())
        .map_or_else(labels, str::to_owned);
    words.chars().take(MAX_ALT).collect()
}

impl Slide {
    fn bytes(&self) -> usize {
        let size = |block: &Block| match &block.content {
            Content::Markdown(_, text) => text.len(),
            Content::Picture(picture) | Content::Page(picture) => picture.file.bytes.len(),
        };
        self.blocks.iter().map(size).chain(self.backdrop.iter().map(|file| file.bytes.len())).sum()
    }
}
