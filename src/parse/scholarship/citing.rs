//! Citations and references among a slide's words, and the works at its foot.

use std::ops::Range;

use super::mentions::{self, Mention};
use crate::deck::{Block, Inline, Kind, Part, Question, Reference, Style, Tag};
use crate::diagnostic::Problem;
use crate::parse::body::Reader;
use crate::parse::deckwide::answers::{Answer, in_reading_order};
use crate::parse::deckwide::citations::{Piece, Work};
use crate::parse::markdown::inline::Run;

/// More works than this are run together, to leave the slide its room.
const MAX_FOOT_LINES: usize = 4;

impl Reader<'_> {
    /// Takes the text at `range` if it is a mention that the talk can resolve.
    pub(crate) fn mention(&mut self, range: &Range<usize>, run: &mut Run) -> bool {
        let found = mentions::at(self.text(), range.start);
        let inlines = match found.filter(|(_, length)| *length == range.len()) {
            Some((Mention::Citation(citation), _)) => {
                let Answer::Cited(cited) = self.ask(range, Question::Citation(citation)) else {
                    return false;
                };
                if cited.text.first().is_some_and(|piece| piece.is_raised) {
                    change_gap(&mut run.inlines, [' ', '~'], "");
                }
                self.pieces(&cited.text, range)
            }
            Some((Mention::Reference { command, labels }, _)) => {
                let (command, labels) = (command.to_owned(), labels.to_owned());
                let Some(inlines) = self.references_as_words(&command, &labels, range) else {
                    return false;
                };
                inlines
            }
            Some((Mention::Leftover, _)) => {
                self.report_leftover(range);
                return false;
            }
            Some((Mention::Environment(name), _)) => {
                let hint = format!("start a line with it, and close it with `\\end{{{name}}}`");
                let message = "this is shown as text, and not as a formula";
                self.report(range.clone(), Problem::warning("math", message, hint));
                return false;
            }
            None => return false,
        };
        // LaTeX's tie.
        change_gap(&mut run.inlines, ['~'; 2], "\u{a0}");
        inlines.into_iter().for_each(|inline| run.push(inline, self.step_at(range.start)));
        true
    }

    /// Each work that the slide cites, from the step that first cites it.
    pub(crate) fn put_works_at_foot(&mut self) {
        let mut works: Vec<(&Work, usize)> = Vec::new();
        for (index, _) in in_reading_order(&self.body) {
            let Some(Answer::Cited(cited)) = self.input.answers.get(index) else { continue };
            for work in &cited.works {
                if works.iter().all(|(other, _)| other.key != work.key) {
                    works.push((work, self.body.questions[index].0));
                }
            }
        }
        works.sort_by_key(|(work, _)| work.number);
        let in_a_line = if works.len() > MAX_FOOT_LINES { works.len() } else { 1 };
        for line in works.chunks(in_a_line) {
            let start = line.iter().map(|(_, at)| *at).min().unwrap_or_default();
            let mut run = Run { inlines: Vec::new(), floor: self.step_at(start) };
            for (index, &(work, at)) in line.iter().enumerate() {
                let words = if line.len() > 1 { &work.shortest } else { &work.short };
                let gap = (index > 0).then(|| Inline::Text("  ·  ".into()));
                let text = gap.into_iter().chain(self.pieces(words, &(at..at)));
                text.for_each(|inline| run.push(inline, self.step_at(at)));
            }
            let text: Block = self.block(start..start, Kind::Paragraph(run.inlines));
            let part = Part { id: text.id, step: text.step, colour: None, blocks: vec![text] };
            self.body.sources.push(part);
        }
    }

    /// What the talk cites, and the size of the canvas.
    pub(crate) fn references(&mut self, range: &Range<usize>) -> (Vec<Reference>, (u32, u32)) {
        let Answer::Works(works, canvas) = self.ask(range, Question::Works) else {
            return Default::default();
        };
        let reference = |work: &Work| Reference {
            label: work.label.clone(),
            text: self.pieces(&work.full, range),
        };
        (works.iter().map(|work| &**work).map(reference).collect(), *canvas)
    }

    fn pieces(&mut self, pieces: &[Piece], range: &Range<usize>) -> Vec<Inline> {
        let bytes = pieces.iter().map(|piece| piece.text.len()).sum();
        if self.borrow(bytes).is_err() {
            return Vec::new();
        }
        pieces.iter().flat_map(|piece| self.piece(piece, range)).collect()
    }

    fn piece(&mut self, piece: &Piece, range: &Range<usize>) -> Vec<Inline> {
        let mut inline = match piece.is_math {
            true => Inline::Math(self.bare_formula(piece.text.clone(), range.clone(), false)),
            false => Inline::Text(piece.text.clone()),
        };
        for (is_on, style) in [(piece.is_italic, Style::Emphasis), (piece.is_bold, Style::Strong)] {
            if is_on {
                inline = Inline::Styled(style, vec![inline]);
            }
        }
        if let Some(url) = piece.url.clone() {
            inline = Inline::Link { url, title: String::new(), text: vec![inline] };
        }
        if !piece.is_raised {
            return vec![inline];
        }
        let tag =
            Tag { id: self.node(range.clone()), step: 0, name: "sup", attributes: Vec::new() };
        vec![Inline::Open(tag), inline, Inline::Close("sup")]
    }
}

/// Changes one of those characters at the end of the text so far.
fn change_gap(inlines: &mut [Inline], gaps: [char; 2], to: &str) {
    match inlines.last_mut() {
        Some(Inline::Step(_, inner)) => change_gap(inner, gaps, to),
        Some(Inline::Text(text)) if text.ends_with(gaps) => {
            text.pop();
            text.push_str(to);
        }
        _ => {}
    }
}
