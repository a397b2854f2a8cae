//! A draft with the files of its pictures.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use hayro_interpret::InterpreterCache;
use hayro_interpret::hayro_syntax::page::Page as Source;
use hayro_svg::{RenderCache, SvgRenderSettings};

use super::blocks::{Block, Content};
use super::crop::DrawnPage;
use super::draft::Draft;
use super::figures::Figure;
use super::page::{Rect, union};
use super::pictures::{File, Picture};
use super::record;
use super::signs::{Sign, Signs, is_sign};
use super::tags::Tags;

const MAX_ALT: usize = 4000;
/// In pixels: the height of our slides, and the size of their text.
const SLIDE_HEIGHT: f64 = 720.0;
const TEXT_SIZE: f64 = 28.0;
/// In sizes of the text: the height that our themes give a picture in a line.
const LINE_HEIGHT: f64 = 1.4;
const UNREAD: &str = "a picture could not be read, and is left out";

pub(super) struct Slide {
    pub(super) title: String,
    /// The title as Markdown.
    pub(super) heading: String,
    pub(super) blocks: Vec<Block>,
    /// The picture for each sign in the Markdown, unless it could not be drawn.
    pub(super) signs: BTreeMap<char, Option<Picture>>,
    pub(super) backdrop: Option<File>,
    /// All of the page, if the text may not say what the page does.
    pub(super) original: Option<Picture>,
    pub(super) is_wide: bool,
    pub(super) has_light_text: bool,
    pub(super) losses: Vec<&'static str>,
}

/// `is_dark` is whether the deck gets our dark theme.
pub(super) fn of<'a>(
    draft: Draft,
    (source, cache): (&'a Source<'a>, &InterpreterCache<'a>),
    tags: &Tags,
    is_dark: bool,
) -> Slide {
    let Draft { area, title, heading, has_light_text, mut losses, signs, carried, .. } = draft;
    let places = draft.blocks.iter().filter_map(|block| place(&block.content));
    let places: Vec<_> = draft.backdrop.into_iter().chain(places).collect();
    let mut files = record::pictures(source, cache, &places).into_iter();
    let backdrop = draft.backdrop.and_then(|_| files.next()?);
    let drawn = LazyCell::new(|| {
        let (cache, settings) = (RenderCache::new(), SvgRenderSettings::default());
        DrawnPage::new(hayro_svg::convert(source, &cache, &record::settings(), &settings), area)
    });
    let (mut blocks, mut letters) = (Vec::new(), heading.clone());
    for Block { content, step } in draft.blocks {
        let own = place(&content).and_then(|_| files.next()?);
        let picture = |figure: Figure| {
            let is_drawing = own.is_none();
            // Without the template's photo, the ground is white.
            let keeps_photo =
                backdrop.is_some() || has_light_text || is_dark || figure.rect == area;
            let file =
                own.or_else(|| drawn.figure(figure.rect.inflate(3.0, 3.0), &carried, keeps_photo))?;
            // What is small stays small, and the rest takes the room that there is.
            let share = figure.rect.height() / area.height();
            let height = (share < 0.3).then(|| (share * SLIDE_HEIGHT).max(10.0));
            let refuses_plate = file.is_clear && has_light_text == is_dark;
            Some(Picture {
                file,
                alt: alt(&figure, &signs, tags),
                height,
                is_drawing,
                refuses_plate,
            })
        };
        let content = match content {
            Content::Markdown(kind, text) => {
                letters.push_str(&text);
                Some(Content::Markdown(kind, text))
            }
            Content::Picture(figure) => picture(figure).map(Content::Picture),
            Content::Page(figure) => picture(figure).map(Content::Page),
        };
        match content {
            Some(content) => blocks.push(Block { content, step }),
            None => losses.push(UNREAD),
        }
    }
    let original = draft.original.and_then(|page| {
        let (file, alt) = (drawn.figure(area, &[], true)?, alt(&page, &signs, tags));
        Some(Picture { file, alt, height: None, is_drawing: true, refuses_plate: false })
    });
    let is_ground_dark = if backdrop.is_some() { has_light_text } else { is_dark };
    let picture = |letter| sign_picture(signs.get(letter)?, &signs, &drawn, is_ground_dark);
    let used = letters.chars().filter(|letter| is_sign(*letter));
    let signs: BTreeMap<_, _> = used.map(|letter| (letter, picture(letter))).collect();
    losses.extend(signs.values().any(Option::is_none).then_some(UNREAD));
    let is_wide = area.width() > 1.55 * area.height();
    Slide { title, heading, blocks, signs, backdrop, original, is_wide, has_light_text, losses }
}

/// The place among the page's pictures of the one that it shows, if it shows nothing else.
fn place(content: &Content<Figure>) -> Option<usize> {
    match content {
        Content::Markdown(..) => None,
        Content::Picture(figure) => figure.picture(),
        Content::Page(page) => {
            Figure { rect: union(page.marks.iter().map(|it| it.rect)), ..page.clone() }.picture()
        }
    }
}

/// It is centred on its line, as a picture in our text is, and is at least as tall as that.
fn sign_picture(
    sign: &Sign,
    signs: &Signs,
    page: &DrawnPage,
    is_ground_dark: bool,
) -> Option<Picture> {
    let Sign { ink, axis, size, .. } = *sign;
    let reach = (axis - ink.y0).max(ink.y1 - axis) + 0.05 * size;
    let half = reach.max(LINE_HEIGHT * size / 2.0);
    let view = Rect::new(ink.x0 - 0.08 * size, axis - half, ink.x1 + 0.08 * size, axis + half);
    // Ink in the tone of our slide needs a ground of its own.
    let paper = if sign.is_light { "#222" } else { "white" };
    let file = page.sign(view, ink, (sign.is_light != is_ground_dark).then_some(paper))?;
    let height = Some(view.height() / size * TEXT_SIZE).filter(|_| half == reach);
    Some(Picture {
        file,
        alt: signs.spelled(&sign.words),
        height,
        is_drawing: true,
        refuses_plate: false,
    })
}

/// What the tags say of it, or else its labels.
fn alt(figure: &Figure, signs: &Signs, tags: &Tags) -> String {
    let tagged = figure.marks.iter().filter_map(|mark| tags.get(&mark.tag?));
    let described = tagged.map(|tag| tag.alt.trim()).find(|alt| !alt.is_empty());
    let words = match described.filter(|_| figure.lines.is_empty()) {
        Some(alt) => alt.to_owned(),
        None => figure.labels(signs),
    };
    words.chars().take(MAX_ALT).collect()
}

impl Picture {
    /// The braces that follow it. `is_alone` is whether it is a sign with no words beside it, which
    /// would fill the slide if it had no size.
    pub(super) fn options(&self, is_alone: bool) -> String {
        let height = self.height.or(is_alone.then_some(LINE_HEIGHT * TEXT_SIZE));
        let height = height.map(|pixels| format!("height={pixels:.0}"));
        let all: Vec<_> =
            height.into_iter().chain(self.refuses_plate.then(|| "plate=off".into())).collect();
        if all.is_empty() { String::new() } else { format!("{{{}}}", all.join(" ")) }
    }
}

impl Slide {
    pub(super) fn bytes(&self) -> usize {
        let size = |block: &Block| match &block.content {
            Content::Markdown(_, text) => text.len(),
            Content::Picture(picture) | Content::Page(picture) => picture.file.bytes.len(),
        };
        let pictures = self.signs.values().flatten().chain(&self.original);
        let files = pictures.map(|it| &it.file).chain(&self.backdrop);
        self.blocks.iter().map(size).chain(files.map(|file| file.bytes.len())).sum()
    }
}
