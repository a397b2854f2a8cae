//! Which of a placeholder's levels a paragraph or a list item takes.

use super::Area;
use crate::office::{Bullet, TextStyle};

/// As multiples of the type size: the least room that a bullet needs, and what one of ours gets.
const LEAST_HANG: f64 = 0.5;
const HANG: f64 = 0.9;
/// Many templates keep their first levels for plain text, and start their bullets further down.
const FIRST_BULLET_WITHIN: usize = 3;

impl Area {
    /// A paragraph takes the first level, without its bullet.
    pub(crate) fn paragraph(&self) -> TextStyle {
        let first = self.levels[0].clone();
        let is_hanging = first.bullet.is_some() || first.indent < 0.0;
        let margin = if is_hanging { (first.margin + first.indent).max(0.0) } else { first.margin };
        TextStyle { bullet: None, margin, indent: 0.0, ..first }
    }

    /// The level and the style of a list item at `depth`, which counts from 0.
    pub(crate) fn item(&self, depth: usize) -> (usize, TextStyle) {
        let has_bullet =
            |style: &TextStyle| style.bullet.as_ref().is_some_and(|it| it.numbering.is_none());
        let first = self.levels.iter().take(FIRST_BULLET_WITHIN).position(has_bullet);
        let level = (first.unwrap_or(0) + depth).min(self.levels.len() - 1);
        let own = self.levels[level].clone();
        let start = (own.margin + own.indent).max(0.0);
        // A level that is no further in than the one above would hide the nesting.
        let parent = depth.checked_sub(1).map(|above| self.item(above).1);
        let start = match parent {
            Some(parent) if start <= parent.margin + parent.indent => parent.margin,
            _ => start,
        };
        let is_sound = has_bullet(&own) && -own.indent >= own.size * LEAST_HANG;
        let hang = if is_sound { -own.indent } else { own.size * HANG };
        let plain = Bullet { mark: "•".into(), numbering: None, colour: own.colour, size: 1.0 };
        let bullet = if has_bullet(&own) { own.bullet.clone() } else { Some(plain) };
        (level, TextStyle { margin: start + hang, indent: -hang, bullet, ..own })
    }
}
