//! The colours of a layout's style sheet: its ground, its ink, its accents and its tables.

use minijinja::{Value, context};

use super::Writer;
use crate::office::{Palette, Rgba};
use crate::theme::template::arrangement::Arrangement;
use crate::theme::template::ground::Ground;

/// The least contrast with the ground at which a colour shows as a bar, and reads as a link.
const VISIBLE: f64 = 1.4;
const READABLE: f64 = 3.0;
/// Text with less contrast than this cannot be dimmed and still be read.
const STRONG: f64 = 13.0;

impl Writer<'_> {
    pub(super) fn colours(&self, arrangement: &Arrangement, ground: Ground) -> Value {
        let palette = self.layout.page.palette();
        let text = arrangement.main_text(self.layout);
        // Blocks derive fainter colours from this one, so it must be strong itself.
        let inks = [
            Some(text.levels[0].colour),
            palette.named("tx1"),
            Some(Rgba::BLACK),
            Some(Rgba::WHITE),
        ];
        let ink = inks.into_iter().flatten().find(|ink| ink.contrast(ground.colour) >= 7.0);
        let ink = ink.unwrap_or(text.levels[0].colour);
        let accents = (1..=6).filter_map(|number| palette.named(&format!("accent{number}")));
        let mut accents: Vec<_> =
            accents.filter(|it| it.contrast(ground.colour) >= VISIBLE).collect();
        accents.dedup();
        let link = palette.named("hlink").filter(|link| link.contrast(ground.colour) >= READABLE);
        let rows = ["a:firstRow", "a:band1H", "a:band2H"].map(|row| self.row(row, palette));
        context! {
            ground => ground.colour.to_string(),
            is_plain => ground.is_plain,
            ink => ink.to_string(),
            is_faint => ink.contrast(ground.colour) < STRONG,
            accents => Vec::from_iter(accents.iter().map(Rgba::to_string)),
            link => link.map(|link| link.to_string()),
            rows => Vec::from(rows),
        }
    }

    fn row(&self, row: &str, palette: Palette) -> Value {
        let look = self.template.table.row(row, palette);
        let rules =
            ["below", "between", "left", "top", "right", "bottom"].into_iter().zip(look.rules);
        let rules = rules.map(|(side, rule)| {
            let (width, colour) = rule.unwrap_or((0.0, Rgba::BLACK));
            context! { side, width => self.length(width), colour => colour.to_string() }
        });
        let rules = Vec::from_iter(rules);
        let [fill, ink] = [look.fill, look.ink].map(|colour| colour.map(|it| it.to_string()));
        context! { name => row.trim_start_matches("a:"), fill, ink, rules, is_bold => look.is_bold }
    }
}
