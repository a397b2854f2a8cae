//! What is written at the bars, points and slices.

use super::{Drawing, percent};
use crate::blocks::chart::ChartKind;
use crate::blocks::chart::plan::{Pie, Series};
use crate::export::pptx::scene::Colour;
use crate::export::pptx::xml::{Element, el, val};

/// The width of a bold digit, as a share of its size.
const LETTER: f64 = 0.6;
/// The switches of a label, in the schema's order.
const PARTS: [&str; 6] = [
    "c:showLegendKey",
    "c:showVal",
    "c:showCatName",
    "c:showSerName",
    "c:showPercent",
    "c:showBubbleSize",
];

/// How a label looks, and what it shows.
#[derive(Clone, Copy)]
struct Style<'a> {
    colour: Colour,
    plate: Option<Colour>,
    /// One that its kind of chart lacks makes PowerPoint repair the file.
    position: Option<&'a str>,
    parts: &'a [&'a str],
    is_turned: bool,
    is_bold: bool,
}

impl Drawing<'_> {
    /// PowerPoint thins out no labels, so they are left out where they would lie on each other.
    pub(super) fn shows_values(&self) -> bool {
        let plan = self.plan;
        let breadth = if self.turns_values() { 1.4 } else { 2.5 };
        let room = if plan.horizontal { self.rect[3] } else { self.rect[2] / breadth };
        let slot = room / (plan.categories.len() * plan.abreast) as f64;
        plan.labels && (plan.kind == ChartKind::Scatter || slot >= self.text.size)
    }

    /// Whether values would be wider than their upright bars, by an estimate of the longest.
    pub(super) fn turns_values(&self) -> bool {
        let plan = self.plan;
        let bars = plan.series.iter().filter(|series| !series.is_line);
        let texts = bars.filter_map(|series| series.wordings.first()).flatten();
        let letters = texts.map(|text| text.chars().count()).max().unwrap_or(0);
        let slot = self.rect[2] / (plan.categories.len() * plan.abreast) as f64;
        let is_upright = plan.kind.has_bars() && !plan.stacked && !plan.horizontal;
        is_upright && letters as f64 * self.text.size * LETTER > slot
    }

    /// Bars that are long enough keep their values out of the way of a line or an error bar.
    fn is_labelled_at_foot(&self) -> bool {
        let plan = self.plan;
        let is_long = |series: &Series| {
            let [low, high] = plan.axes[series.axis].range;
            let least = (high - low) * 2.5 * self.text.size / self.rect[3];
            series.column.values.iter().flatten().all(|value| value.abs() >= least)
        };
        let (lines, bars): (Vec<_>, Vec<_>) = plan.series.iter().partition(|series| series.is_line);
        let is_crossed = !lines.is_empty() || bars.iter().any(|it| !it.column.errors.is_empty());
        is_crossed && !self.turns_values() && bars.into_iter().all(is_long)
    }

    fn style(&self, position: Option<&'static str>) -> Style<'static> {
        let (colour, parts) = (self.text.colour, &["c:showVal"]);
        Style { colour, plate: None, position, parts, is_turned: false, is_bold: true }
    }

    pub(super) fn labels(&self, index: usize, series: &Series, kind: ChartKind) -> Option<Element> {
        let (plan, own) = (self.plan, self.colour(index));
        let inside = |position| Style { colour: ink_on(own), ..self.style(position) };
        let is_pale = |row: usize| !series.is_line && series.pale_rows.binary_search(&row).is_ok();
        let style = match kind {
            ChartKind::Pie | ChartKind::Donut => {
                return plan.pie.as_ref().map(|pie| self.slice_labels(pie, series));
            }
            ChartKind::Scatter if plan.categories.iter().any(|name| !name.is_empty()) => {
                return self.own_words(series, Style { is_bold: false, ..self.style(Some("r")) });
            }
            ChartKind::Bar if plan.stacked => inside(Some("ctr")),
            ChartKind::Bar if self.is_labelled_at_foot() => inside(Some("inBase")),
            ChartKind::Bar | ChartKind::Waterfall => {
                Style { is_turned: self.turns_values(), ..self.style(Some("outEnd")) }
            }
            ChartKind::Area if plan.stacked => inside(None),
            // It may lie on a bar.
            ChartKind::Line if plan.kind.has_bars() => {
                Style { plate: Some(own), ..inside(Some("ctr")) }
            }
            ChartKind::Line | ChartKind::Scatter => self.style(Some("t")),
            ChartKind::Area | ChartKind::Radar => self.style(None),
        };
        self.shows_values().then(|| {
            let has_format =
                |row: usize| series.column.own_formats.get(row).is_some_and(Option::is_some);
            let rows = (0..plan.categories.len()).filter(|row| has_format(*row) || is_pale(*row));
            let own = rows.map(|row| {
                let colour = if is_pale(row) { self.text.colour } else { style.colour };
                self.label(
                    point(row).child(self.format(series, Some(row))),
                    Style { colour, ..style },
                )
            });
            self.label(el("c:dLbls").with(own).child(self.format(series, None)), style)
        })
    }

    /// The labels of a pie stand outside it, and name their slices. PowerPoint puts those of a
    /// donut on its ring, where only a figure fits, so its legend has the names.
    fn slice_labels(&self, pie: &Pie, series: &Series) -> Element {
        let (column, is_pie) = (&series.column, self.plan.kind == ChartKind::Pie);
        let figure = if pie.shows_values { "c:showVal" } else { "c:showPercent" };
        let parts = [figure, "c:showCatName"];
        let style = match is_pie {
            true => Style { parts: &parts, is_bold: false, ..self.style(Some("outEnd")) },
            false => Style { parts: &parts[..1], ..self.style(None) },
        };
        let separator = || el("c:separator").text("\n");
        let own = (0..column.values.len()).filter_map(|row| {
            let format = if pie.shows_values { self.format(series, Some(row)) } else { code("0%") };
            let label = |style| self.label(point(row).child(format), style).child(separator());
            match pie.slices.iter().position(|slice| slice.row == row) {
                Some(_) if is_pie => (!column.own_formats.is_empty()).then(|| label(style)),
                Some(index) if !pie.slices[index].is_sliver() => {
                    let is_pale = series.pale_rows.contains(&row);
                    let colour = if is_pale { style.colour } else { ink_on(self.colour(index)) };
                    Some(label(Style { colour, ..style }))
                }
                _ => Some(point(row).child(val("c:delete", 1))),
            }
        });
        let format = if pie.shows_values { self.format(series, None) } else { code("0%") };
        self.label(el("c:dLbls").with(own).child(format), style)
            .with([separator(), val("c:showLeaderLines", u8::from(is_pie))])
    }

    pub(super) fn waterfall_labels(&self, series: &Series) -> Option<Element> {
        let style = Style { is_turned: self.turns_values(), ..self.style(Some("t")) };
        self.own_words(series, style).filter(|_| self.shows_values())
    }

    /// Labels that are the plan's texts, since they are not the values of their points.
    fn own_words(&self, series: &Series, style: Style) -> Option<Element> {
        let texts = series.wordings.first()?.iter().enumerate();
        let own = texts.filter(|(_, text)| !text.is_empty()).map(|(row, text)| {
            let words = self.words(text, body(style), style.colour, style.is_bold);
            let position = style.position.map(|it| val("c:dLblPos", it));
            point(row).child(words).with(position).with(switches(style.parts))
        });
        Some(el("c:dLbls").with(own).with(switches(&[])))
    }

    /// The name of a series, at one of its points.
    pub(super) fn name_at(&self, row: usize) -> Element {
        let position = if self.plan.horizontal { "outEnd" } else { "t" };
        let style =
            Style { parts: &["c:showSerName"], is_bold: false, ..self.style(Some(position)) };
        el("c:dLbls").child(self.label(point(row), style)).with(switches(&[]))
    }

    /// That of one row, or of all.
    fn format(&self, series: &Series, row: Option<usize>) -> Element {
        let column = &series.column;
        let written = match row.and_then(|row| column.own_formats.get(row)) {
            Some(Some(own)) => own.code(0.0),
            _ => column.format.code(column.size()),
        };
        code(&percent::code_for(written, percent::is_stored_as_fraction(self.plan, series.axis)))
    }

    fn label(&self, start: Element, style: Style) -> Element {
        start
            .child(style.plate.map_or_else(super::bare, |plate| self.filled(plate, None)))
            .child(self.text_style(body(style), style.colour, style.is_bold))
            .with(style.position.map(|it| val("c:dLblPos", it)))
            .with(switches(style.parts))
    }
}

fn point(row: usize) -> Element {
    el("c:dLbl").child(val("c:idx", row))
}

fn body(style: Style) -> Element {
    // LibreOffice would break a pie's labels in the middle of a word.
    let body = el("a:bodyPr").attr("wrap", "none");
    if style.is_turned { super::turned(body) } else { body }
}

/// Turns each part of a label on or off. PowerPoint takes a switch that is left out as on.
fn switches(on: &[&str]) -> [Element; 6] {
    PARTS.map(|part| val(part, u8::from(on.contains(&part))))
}

fn ink_on(fill: Colour) -> Colour {
    Colour(if fill.lightness() > 1200 { [0, 0, 0, 255] } else { [255; 4] })
}

pub(super) fn code(code: &str) -> Element {
    el("c:numFmt").attr("formatCode", code).attr("sourceLinked", 0)
}
