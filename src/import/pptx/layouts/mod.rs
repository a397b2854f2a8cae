//! Chooses each slide's layout in the template. Where a slide has moved, resized or recoloured what
//! its layout gave it, or has a backdrop of its own, the template gets a layout that says so. The
//! slide then looks as it did, and its Markdown stays plain.

mod areas;

use std::sync::Arc;

use self::areas::areas;
use super::items::Item;
use super::source::Source;
use crate::deck::NamedLayout;
use crate::office::variation::{Area, Areas, Scenery, Variation};
use crate::office::{Presentation, Rect, Shape, TextStyle};
use crate::strings::single_spaced;

/// As a share of the slide's height: how far an edge may move unnoticed.
const SLACK: f64 = 0.045;
/// A template with more would be no use to a person, and each is compared with each slide.
const MAX_ADDED: usize = 200;

/// What a slide shows, sorted by where it goes.
pub(super) struct Parts<'s, 'a> {
    pub(super) title: Option<&'s Item<'a>>,
    pub(super) body: Vec<&'s Item<'a>>,
    /// It takes room under the body, and says nothing of the body's type.
    pub(super) fine_print: &'s [Item<'a>],
    /// It stands beside the title as well as the body.
    pub(super) picture: Option<Rect>,
    pub(super) artwork: Vec<Shape<'a>>,
    /// Text may have stood on a shape that is left out, so its colour cannot be trusted.
    pub(super) has_lost_panels: bool,
}

#[derive(Default)]
pub(super) struct Layouts {
    pub(super) added: Vec<Variation>,
    /// The one that a plain slide gets without naming it. It is known once the template is made.
    pub(super) usual: Option<String>,
}

impl Layouts {
    /// The name for `layout=`. None if the slide has no layout.
    pub(super) fn choose(&mut self, source: &Source, parts: &Parts) -> Option<String> {
        let base = source.page.parent.as_ref().filter(|it| it.parent.is_some())?;
        let scenery = Scenery::of(source.page, &parts.artwork);
        let areas = areas(source, base, parts, !scenery.is_empty());
        let is_plain = scenery.is_empty() && areas.is_none();
        let own = Some(base.name()).filter(|name| is_usable(name, source.file));
        if is_plain && own.is_some() {
            return own;
        }
        let slack = source.bounds().height * SLACK;
        let is_alike = |it: &&Variation| {
            Arc::ptr_eq(&it.base, base)
                && it.scenery == scenery
                && agree(&it.areas, &areas, |a, b| are_alike(a, b, slack))
        };
        if let Some(known) = self.added.iter().find(is_alike) {
            return Some(known.name.clone());
        }
        if self.added.len() == MAX_ADDED {
            return own;
        }
        let stem: String = base
            .name()
            .chars()
            .filter(|c| c.is_alphanumeric() || " -_".contains(*c))
            .take(40)
            .collect();
        let stem = Some(single_spaced(&stem)).filter(|it| !it.is_empty());
        let taken = || {
            source
                .file
                .layouts
                .iter()
                .map(|it| it.name())
                .chain(self.added.iter().map(|it| it.name.clone()))
        };
        let mut names =
            (2..).map(|count| format!("{} {count}", stem.as_deref().unwrap_or("Layout")));
        let name =
            names.find(|name| !taken().any(|it| it.to_lowercase() == name.to_lowercase()))?;
        self.added.push(Variation { base: base.clone(), name: name.clone(), scenery, areas });
        Some(name)
    }
}

/// Whether `layout="…"` can spell the name, and it means that one layout.
fn is_usable(name: &str, file: &Presentation) -> bool {
    let lower = name.to_lowercase();
    let is_plain =
        !name.is_empty() && !name.contains(['"', '=', '<', '>', '“', '”']) && !name.contains("--");
    let namesakes = file.layouts.iter().filter(|it| it.name().to_lowercase() == lower).count();
    is_plain && namesakes == 1 && NamedLayout::named(&lower).is_none()
}

/// Whether both are missing, or both are there and alike.
fn agree<T>(one: &Option<T>, other: &Option<T>, are_alike: impl Fn(&T, &T) -> bool) -> bool {
    one.as_ref()
        .zip(other.as_ref())
        .map_or(one.is_none() && other.is_none(), |(a, b)| are_alike(a, b))
}

fn are_alike(one: &Areas, other: &Areas, slack: f64) -> bool {
    let same = |a: &Area, b: &Area| {
        is_near(&a.rect, &b.rect, slack)
            && a.text_box.anchor == b.text_box.anchor
            && a.levels.iter().zip(&b.levels).all(|(a, b)| looks_like(a, b, 0.92..1.09))
    };
    agree(&one.title, &other.title, same)
        && agree(&one.body, &other.body, same)
        && agree(&one.picture, &other.picture, |a, b| is_near(a, b, slack / 4.0))
}

fn is_near(one: &Rect, other: &Rect, slack: f64) -> bool {
    let edges = |it: &Rect| [it.x, it.y, it.right(), it.bottom()];
    edges(one).into_iter().zip(edges(other)).all(|(a, b)| (a - b).abs() <= slack)
}

fn looks_like(one: &TextStyle, other: &TextStyle, sizes: std::ops::Range<f64>) -> bool {
    let is_same_colour = one.colour.0.iter().zip(other.colour.0).all(|(a, b)| a.abs_diff(b) < 60);
    let side = |style: &TextStyle| if style.align == "just" { "l" } else { style.align };
    sizes.contains(&(one.size / other.size))
        && is_same_colour
        && side(one) == side(other)
        && (one.bold, one.italic) == (other.bold, other.italic)
}
