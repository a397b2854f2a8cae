//! Which layout each kind of slide gets. Kinds and geometry decide, and names never do.
//!
//! A lone heading gets the section header, or else the cover. Plain, equal columns get a layout
//! with as many bodies side by side. A picture at one side gets a layout that has one there, or
//! else one with two bodies. Failing those, the one body is divided.

use super::fitness::points;
use super::layout::{Layout, Slot};
use crate::deck::PictureSlot;
use crate::office::{Presentation, Rect};

/// Enough of the file's own slides to tell which master it prefers.
const MOST_SAMPLES: usize = 60;

/// Indices of layouts.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub(crate) cover: usize,
    pub(crate) section: usize,
    pub(crate) content: usize,
}

/// The layout and the part of each of the file's first slides.
pub(super) fn samples(file: &Presentation) -> Vec<(usize, String)> {
    let sample = |(_, part): (_, &str)| {
        Some((file.layout_among(&file.archive.relations(part).ok()?)?, part.to_owned()))
    };
    file.slides().take(MOST_SAMPLES).filter_map(sample).collect()
}

/// The first of those with the highest score.
fn best(layouts: &[Layout], score: impl Fn(usize, &Layout) -> Option<f64>) -> Option<usize> {
    let scored = layouts.iter().enumerate().filter_map(|(at, it)| Some((at, score(at, it)?)));
    scored.reduce(|best, next| if next.1 > best.1 + 0.01 { next } else { best }).map(|(at, _)| at)
}

impl Choice {
    /// `opening` is the layout of the file's first slide.
    pub(super) fn among(layouts: &[Layout], opening: Option<usize>) -> Option<Self> {
        // How many of the file's own content slides have the layout's master.
        let popularity = |layout: &Layout| -> usize {
            layouts
                .iter()
                .filter(|it| it.shares_master(layout) && !it.is_display())
                .map(|it| it.uses)
                .sum()
        };
        let most = layouts.iter().map(popularity).max()?;
        let content =
            best(layouts, |_, it| Some(it.as_content()? + points(popularity(it) == most, 6.0)));
        let titled = || {
            best(layouts, |_, it| {
                it.title.as_ref().map(|_| points(!it.is_display(), 9.0) - it.clutter(0))
            })
        };
        let content = content.or_else(titled).unwrap_or(0);
        let is_kin = |layout: &Layout| layout.shares_master(&layouts[content]);
        let is_in_use =
            |layout: &Layout| layouts.iter().any(|it| it.shares_master(layout) && it.uses > 0);
        let cover = best(layouts, |at, it| {
            let kinship = points(is_kin(it), 3.0) + points(is_in_use(it), 6.0);
            Some(it.as_cover()? + kinship + points(Some(at) == opening, 6.0) + it.familiarity())
        });
        let is_bold = |layout: &Layout| layout.title_size() >= layouts[content].title_size() * 0.9;
        let section = best(layouts, |at, it| {
            let own = it.as_section().filter(|_| Some(at) != cover)?;
            Some(
                own + points(is_kin(it), 8.0)
                    + points(is_in_use(it), 4.0)
                    + points(is_bold(it), 4.0),
            )
        });
        let cover = cover.or(section).unwrap_or(content);
        Some(Self { cover, section: section.unwrap_or(cover), content })
    }

    /// A layout of the content's master with so many equal bodies side by side.
    pub(crate) fn columns(&self, layouts: &[Layout], count: usize) -> Option<usize> {
        self.best_variant(layouts, |layout| {
            let bodies = layout.major_bodies();
            let is_beside = |pair: &[&Slot]| {
                let (left, right) = (pair[0].room, pair[1].room);
                left.right() <= right.x
                    && (left.y - right.y).abs() < left.height / 20.0
                    && (0.8..1.25).contains(&(left.width / right.width))
            };
            let fits = bodies.len() == count && bodies.windows(2).all(is_beside);
            (fits && layout.pictures.is_empty()).then(|| -layout.clutter(count))
        })
    }

    /// The layout for text with a picture at one side.
    pub(crate) fn beside(&self, layouts: &[Layout], side: PictureSlot) -> usize {
        self.picture(layouts, side).or_else(|| self.columns(layouts, 2)).unwrap_or(self.content)
    }

    /// One with a tall picture at that side of a body.
    fn picture(&self, layouts: &[Layout], side: PictureSlot) -> Option<usize> {
        let usual = layouts[self.content].major_bodies().first()?.room;
        self.best_variant(layouts, |layout| {
            let ([picture], [body]) = (&layout.pictures[..], &layout.major_bodies()[..]) else {
                return None;
            };
            let (picture, body) = (picture.rect, body.room);
            let (left, right) =
                if side == PictureSlot::Left { (picture, body) } else { (body, picture) };
            let fits = left.right() <= right.x
                && picture.height > usual.height * 0.7
                && body.area() > usual.area() * 0.25;
            fits.then(|| body.area() / usual.area() - layout.clutter(2))
        })
    }

    /// One that looks like `layout`, and has no body that a slide would leave empty.
    pub(crate) fn without_body(layouts: &[Layout], layout: usize) -> Option<usize> {
        let model = &layouts[layout];
        let places = |layout: &Layout| -> Vec<Option<Rect>> {
            let slots = [&layout.title].into_iter().chain(&layout.footers);
            slots.map(|slot| slot.as_ref().map(|slot| slot.rect)).collect()
        };
        layouts.iter().position(|other| {
            other.shares_master(model)
                && other.clutter(0) == 0.0
                && places(other) == places(model)
                && other.artwork == model.artwork
                && other.look() == model.look()
        })
    }

    /// The best by `score` of the layouts that belong with the one for content.
    fn best_variant(
        &self,
        layouts: &[Layout],
        score: impl Fn(&Layout) -> Option<f64>,
    ) -> Option<usize> {
        let content = &layouts[self.content];
        best(layouts, |_, layout| {
            let is_kin = layout.shares_master(content)
                && (!layout.is_display() || !layout.pictures.is_empty());
            layout.title.as_ref().filter(|_| is_kin)?;
            Some(
                score(layout)?
                    + points(layout.look() == content.look(), 2.0)
                    + layout.familiarity(),
            )
        })
    }
}
