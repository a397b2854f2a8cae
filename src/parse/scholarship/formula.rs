//! Reads a formula: its definitions, its numbers and labels, its references and its pauses.

use std::ops::Range;

use super::references;
use super::rows::{Rows, replace_commands};
use crate::deck::{Formula, Question, Series};
use crate::parse::body::Reader;
use crate::parse::deckwide::answers::Answer;

/// Keeps the place of a pause while the TeX around it is rewritten. Unicode sets it aside for a
/// program's own use.
const PAUSE: char = '\u{fdd1}';

impl Reader<'_> {
    /// A formula that only defines macros shows nothing.
    pub(crate) fn formula(&mut self, range: Range<usize>, display: bool) -> Option<Formula> {
        let tex = self.written_tex(&range, display);
        let mut tex = self.take_macros(&tex, &range);
        // One that is too long is refused as it is drawn.
        let is_tame = tex.len() <= Formula::MAX_BYTES;
        if is_tame && tex.contains("ref") {
            tex = replace_commands(&tex, &references::COMMANDS, |command, labels| {
                self.references_as_tex(command, labels, &range)
            });
        }
        let has_rows = tex.contains("\\begin") || tex.contains("\\label");
        if is_tame && has_rows && display && self.aside.is_none() {
            tex = self.numbered(&tex, &range);
        }
        let steps = self.step_at(range.start) + 1..;
        let places = tex.split(PAUSE).scan(0, |at, piece| {
            *at += piece.len();
            Some(*at)
        });
        let mut pauses: Vec<_> = places.zip(steps).collect();
        pauses.pop();
        let tex = tex.replace(PAUSE, "");
        (!tex.trim().is_empty())
            .then(|| Formula { pauses, ..self.bare_formula(tex, range, display) })
    }

    pub(super) fn bare_formula(
        &mut self,
        tex: String,
        range: Range<usize>,
        display: bool,
    ) -> Formula {
        let macros = self.body.macros.clone();
        Formula { id: self.node(range), tex, macros, display, pauses: Vec::new() }
    }

    /// Without its dollar signs, and without what Markdown needed around it.
    fn written_tex(&self, range: &Range<usize>, display: bool) -> String {
        let text = self.text();
        let is_environment = text[range.clone()].starts_with('\\');
        let fence = if is_environment { 0 } else { 1 + usize::from(display) };
        let (mut from, end) = (range.start + fence, range.end - fence);
        let mut tex = String::new();
        if display && self.aside.is_none() {
            for &pause in &self.step_starts[self.step_at(range.start)..self.step_at(end)] {
                let cut = text.floor_char_boundary(pause).max(from);
                tex.push_str(&text[from..cut].replace(PAUSE, ""));
                tex.push(PAUSE);
                from = cut;
            }
        }
        tex.push_str(&text[from..end].replace(PAUSE, ""));
        let before = text[..range.start].rsplit('\n').next().unwrap_or_default().trim_start();
        match before.chars().next() {
            Some('>') => tex.replace("\n>", "\n"),
            Some('|') => tex.replace("\\|", "|"),
            _ => tex,
        }
    }

    fn numbered(&mut self, tex: &str, range: &Range<usize>) -> String {
        let mut rows = Rows::of(tex, &self.body.macros);
        for row in &mut rows.rows {
            let is_blank =
                row.tex.trim_matches(|c: char| c.is_whitespace() || c == PAUSE).is_empty();
            let takes_number = row.takes_number && !is_blank;
            if takes_number
                && let Answer::Number(number) = self.ask(range, Question::Number(Series::Equations))
            {
                row.number(*number);
            }
            for name in row.labels.drain(..).filter(|_| takes_number || row.tag.is_some()) {
                self.ask(range, Question::Label { name, tag: row.tag.clone(), kind: "equation" });
            }
        }
        rows.tex()
    }
}
