//! What a `:::` block may ask of its slide while it is read.

use std::ops::Range;

use super::body::Reader;
use super::deckwide::answers::Answer;
use crate::blocks::Slide;
use crate::deck::{Inline, NodeId, Part, Question, Reference, Series};
use crate::diagnostic::Problem;
use crate::files::source::Source;

impl Slide for Reader<'_> {
    fn node(&mut self, range: Range<usize>) -> NodeId {
        Reader::node(self, range)
    }

    fn range_of(&self, node: NodeId) -> Range<usize> {
        self.body.ranges[node].clone()
    }

    fn step_at(&self, offset: usize) -> usize {
        Reader::step_at(self, offset)
    }

    fn add_steps(&mut self, offset: usize, count: usize) -> Range<usize> {
        Reader::add_steps(self, offset, count)
    }

    fn takes_away(&mut self, step: usize) {
        self.body.removals.insert(step);
    }

    fn report(&mut self, range: Range<usize>, problem: Problem) {
        Reader::report(self, range, problem);
    }

    fn words(&mut self, markdown: &str, range: Range<usize>) -> Vec<Inline> {
        self.detached(markdown, range)
    }

    fn read(&mut self, range: &Range<usize>, name: &str) -> Result<Source, Problem> {
        Reader::read(self, range, name)
    }

    fn language(&mut self, range: &Range<usize>) -> String {
        match self.ask(range, Question::Language) {
            Answer::Language(lang) => lang.clone(),
            _ => String::new(),
        }
    }

    fn number_theorem(
        &mut self,
        range: &Range<usize>,
        kind: &'static str,
        label: Option<&str>,
    ) -> Option<usize> {
        let answer = self.ask(range, Question::Number(Series::Theorems));
        if let Some(name) = label {
            self.ask(range, Question::Label { name: name.to_owned(), tag: None, kind });
        }
        if let Answer::Number(number) = answer { Some(*number) } else { None }
    }

    fn references(&mut self, range: &Range<usize>) -> (Vec<Reference>, (u32, u32)) {
        Reader::references(self, range)
    }

    fn read_bytes(
        &mut self,
        range: &Range<usize>,
        name: &str,
        most: usize,
    ) -> Result<Vec<u8>, Problem> {
        // A slide keeps little of a workbook, and many may draw on the same one.
        const SHARE: usize = 32;
        let folder = self.folder_to_read(range)?;
        let bytes = self.files.read_bytes(&folder, name, most)?;
        self.borrow(bytes.len() / SHARE)?;
        Ok(bytes)
    }

    fn put_at_foot(&mut self, part: Part) {
        self.body.sources.push(part);
    }

    fn list_sections(&mut self) {
        self.body.has_agenda = true;
    }
}
