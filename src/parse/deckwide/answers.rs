//! Answers what slides ask of the talk. A slide with questions is read once to hear them, and again
//! with the answers. Both readings are cached, so a save reads only the slides whose text or
//! answers have changed, and every output gets plain text and formulas.

use std::ops::Range;
use std::sync::Arc;

use super::citations::{self, Bibliography, Circle, Cited, Work};
use super::numbers::Numbers;
use crate::deck::{Body, Meta, Question, Slide, Standing, Version};
use crate::diagnostic::Problem;
use crate::parse::body::Reader;

/// The index of a slide, and that of one of its versions.
pub(super) type Place = (usize, usize);

#[derive(Clone, Debug, Hash)]
pub(crate) enum Answer {
    Nothing,
    Number(usize),
    Target(Target),
    Cited(Arc<Cited>),
    /// With the size of the canvas that they must be shared out over.
    Works(Vec<Arc<Work>>, (u32, u32)),
    Language(String),
    Fault(Problem),
}

/// The equation or the theorem that has a label.
#[derive(Clone, Debug, Hash)]
pub(crate) struct Target {
    /// A number, or the TeX of a tag.
    pub(crate) number: String,
    /// Such as "Lemma", in the deck's language.
    pub(crate) noun: &'static str,
    pub(crate) is_equation: bool,
}

/// What the whole talk has to say.
pub(super) struct Talk<'a> {
    meta: &'a Meta,
    numbers: Numbers,
    citations: Arc<citations::Formatted>,
}

impl<'a> Talk<'a> {
    pub(super) fn new(slides: &[Slide], meta: &'a Meta, bibliography: &mut Bibliography) -> Self {
        let mut cited = Vec::new();
        for version in slides.iter().flat_map(|slide| &slide.versions) {
            let (on_slide, in_notes) = circles(version);
            let notes = version.notes.iter().map(|note| (&note.body, in_notes));
            for (body, circle) in [(&version.body, on_slide)].into_iter().chain(notes) {
                for (_, question) in in_reading_order(body) {
                    if let Question::Citation(citation) = question {
                        cited.push((citation, circle));
                    }
                }
            }
        }
        Self { meta, numbers: Numbers::of(slides), citations: bibliography.format(&cited, meta) }
    }

    /// For a version's own body.
    pub(super) fn answers(&self, body: &Body, place: Place) -> Vec<Answer> {
        let answer = |(index, (_, question)): (usize, &(usize, Question))| {
            self.numbers.given(place, index).unwrap_or_else(|| self.answer(question, place))
        };
        body.questions.iter().enumerate().map(answer).collect()
    }

    /// A note may refer and cite, but it takes no number.
    pub(super) fn answers_for_note(&self, body: &Body, place: Place) -> Vec<Answer> {
        body.questions.iter().map(|(_, question)| self.answer(question, place)).collect()
    }

    fn answer(&self, question: &Question, place: Place) -> Answer {
        match question {
            Question::Number(_) | Question::Label { .. } => Answer::Nothing,
            Question::Target(label) => self.numbers.target(label, place, &self.meta.lang),
            Question::Citation(citation) => self.citations.answer(citation),
            Question::Works => match self.citations.list() {
                Ok(works) => Answer::Works(works, self.meta.canvas()),
                Err(problem) => Answer::Fault(problem),
            },
            Question::Language => Answer::Language(self.meta.lang.clone()),
        }
    }
}

/// Who gets to see a version's citations, and those of its notes.
fn circles(version: &Version) -> (Circle, Circle) {
    match version.standing {
        Standing::Shown => (Circle::Shown, Circle::Notes),
        Standing::Cut => (Circle::Cut, Circle::Notes),
        Standing::Hidden | Standing::Unchosen => (Circle::Private, Circle::Private),
    }
}

/// Each question with its index. A block asks after its content has, though it stands before it.
pub(crate) fn in_reading_order(body: &Body) -> Vec<(usize, &Question)> {
    let mut questions: Vec<_> = body.questions.iter().enumerate().collect();
    questions.sort_by_key(|(_, (offset, _))| *offset);
    questions.into_iter().map(|(index, (_, question))| (index, question)).collect()
}

impl<'a> Reader<'a> {
    /// Asks for what is written at `range`. In the first reading, the answer is always nothing.
    pub(crate) fn ask(&mut self, range: &Range<usize>, question: Question) -> &'a Answer {
        let answer = self.input.answers.get(self.body.questions.len());
        self.body.questions.push((self.place(range.clone()).start, question));
        if let Some(Answer::Fault(problem)) = answer {
            self.report(range.clone(), problem.clone());
        }
        answer.unwrap_or(&Answer::Nothing)
    }
}
