//! `:::chart` as HTML and as words. The page draws it from `data-chart`, since only there are its
//! room and its font known.

use super::plan::{Band, BandKind, Plan};
use super::{Chart, Column};
use crate::deck::{Block, Colour, Component, Content, Page};
use crate::markup::Role;

/// How many values of a series a screen reader is given.
const SPOKEN_VALUES: usize = 24;

impl Component for Chart {
    fn content(&self) -> Vec<Content<'_>> {
        let plan = &self.plan;
        let cue = |kind: String, detail: String, step: usize| Content::Cue {
            kind,
            detail,
            step: step.max(self.step),
        };
        let names: Vec<_> = plan.series.iter().map(|series| series.column.name.as_str()).collect();
        let mut content = vec![
            Content::Blocks(&self.title),
            cue(format!("Chart, {}", plan.kind.name()), names.join(", "), self.step),
            Content::Figures(cells(plan)),
        ];
        let rows: Vec<_> = plan.steps.iter().enumerate().filter(|(_, step)| **step > 0).collect();
        content.extend(rows.chunk_by(|a, b| a.1 == b.1).map(|rows| {
            let names: Vec<_> = rows.iter().map(|(row, _)| plan.name_of(*row)).collect();
            cue("The chart adds".into(), names.join(", "), *rows[0].1)
        }));
        content.extend(notes(plan).map(|(kind, text, step)| cue(kind.into(), text, step)));
        content.push(Content::Blocks(&self.caption));
        content
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        page.open_block("figure", "block-chart", block)
            .attr("data-kind", self.plan.kind.name())
            .style(palette(&self.colours));
        if !self.title.is_empty() {
            page.group("div", "block-chart-title", &self.title);
        }
        page.open("div", "block-chart-plot")
            .step(self.step)
            .attr("data-chart", serde_json::to_string(&self.plan).unwrap_or_default())
            .attr("role", "img")
            .attr("aria-label", description(&self.plan))
            .role(Role::Chart);
        // A drawing is made anew at each layout, and learns from these which steps are to come.
        for step in self.plan.later_steps() {
            page.open("span", "").step(step).flag("hidden", true);
            page.close("span");
        }
        page.close("div");
        if !self.caption.is_empty() {
            page.group("figcaption", "", &self.caption);
        }
        page.close("figure");
    }
}

/// Each colour has a theme variable of its name.
fn palette(colours: &[Colour]) -> impl Iterator<Item = Option<String>> {
    let numbered = colours.iter().zip(1..);
    numbered.map(|(colour, number)| Some(format!("--chart-{number}: var(--{})", colour.name())))
}

/// What each note is, what it says, and its step.
fn notes(plan: &Plan) -> impl Iterator<Item = (&str, String, usize)> {
    let marks = plan
        .marks
        .iter()
        .map(|mark| ("Mark", format!("{}, {}", plan.name_of(mark.row), mark.text), mark.step));
    let rules = plan.rules.iter().map(|rule| ("Rule", rule.text.clone(), rule.step));
    let bands = plan.bands.iter().map(|band| {
        let kind = if band.kind == BandKind::Bracket { "Bracket" } else { "Band" };
        (kind, band_words(plan, band), band.step)
    });
    marks.chain(rules).chain(bands)
}

fn band_words(plan: &Plan, band: &Band) -> String {
    let series = plan.series.iter().find(|series| series.axis == band.axis);
    let [from, to] = band.ends.map(|end| match (band.kind, series) {
        (BandKind::Values, Some(series)) => series.column.format.for_multiples_of(end).write(end),
        _ => plan.name_of(end as usize),
    });
    let comma = if band.text.is_empty() { "" } else { ", " };
    let stretch = if from == to { from } else { format!("{from} to {to}") };
    format!("{stretch}{comma}{}", band.text)
}

/// As a table with a header, for where nothing can be drawn.
fn cells(plan: &Plan) -> Vec<Vec<String>> {
    let series = || plan.series.iter().map(|series| &series.column);
    let columns = || plan.x.iter().chain(series()).chain(&plan.sizes);
    let header = [String::new()].into_iter().chain(columns().map(|column| column.name.clone()));
    let rows = plan.categories.iter().enumerate().map(|(row, label)| {
        [label.clone()]
            .into_iter()
            .chain(columns().map(|column| column.text_with_error(row)))
            .collect()
    });
    [header.collect()].into_iter().chain(rows).collect()
}

fn description(plan: &Plan) -> String {
    let point = |column: &Column, row: usize| {
        column.values[row]?;
        let x = plan.x.as_ref().map(|x| format!("{} {},", x.name, x.text(row)));
        let words =
            [plan.categories[row].clone(), x.unwrap_or_default(), column.text_with_error(row)];
        Some(words.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" "))
    };
    let sentences = plan.series.iter().map(|series| {
        let mut points = (0..plan.categories.len()).filter_map(|row| point(&series.column, row));
        let mut said: Vec<String> = points.by_ref().take(SPOKEN_VALUES).collect();
        said.extend(points.next_back().map(|last| format!("… {last}")));
        format!(" {}: {}.", series.column.name, said.join("; "))
    });
    let notes = notes(plan).map(|(kind, text, _)| format!(" {kind}: {text}."));
    format!("{} chart.{}", plan.kind.name(), sentences.chain(notes).collect::<String>())
}
