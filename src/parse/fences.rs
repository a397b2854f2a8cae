//! The grammar that all blocks share: `:::name arguments` opens, `::part arguments` starts a part,
//! `:::` closes.

use std::iter::Peekable;
use std::ops::Range;

use super::body::{MAX_DEPTH, Reader};
use super::deckwide::answers::Answer;
use super::markdown::mask::Masked;
use crate::blocks::{self, Arguments, Fault, Fence, FencePart, Inside, PartLine, Slide, Spec};
use crate::deck::{Block, Colour, Inline, Kind, NodeId, Part, Question, Reference, Series};
use crate::diagnostic::{Problem, suggest};
use crate::files::source::Source;

/// A line that starts with `::`: a name in lower case, and what follows it.
pub(crate) enum Marker<'a> {
    Open(String, &'a str),
    Part(String, &'a str),
    Close,
}

struct Cursor<'a> {
    masked: &'a str,
    markers: Peekable<std::slice::Iter<'a, Range<usize>>>,
    /// Where the Markdown that has not been read starts.
    at: usize,
}

pub(crate) fn marker(line: &str) -> Option<Marker<'_>> {
    let line = line.trim();
    let rest = line.trim_start_matches(':');
    let opens = line.len() - rest.len() > 2;
    let rest = if opens { rest.trim_start() } else { rest };
    let (name, arguments) =
        rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '-').unwrap_or(rest.len()));
    let name = name.to_lowercase();
    match opens {
        true if rest.is_empty() => Some(Marker::Close),
        true => (!name.is_empty()).then(|| Marker::Open(name, arguments.trim())),
        false => Some(Marker::Part(name, arguments.trim())),
    }
}

impl Reader<'_> {
    /// All the blocks of a slide.
    pub(super) fn slide_blocks(&mut self, masked: &Masked) -> Vec<Block> {
        let mut cursor =
            Cursor { masked: &masked.text, markers: masked.markers.iter().peekable(), at: 0 };
        self.section(&mut cursor, None).0
    }

    /// Reads up to the next part or the end of the block `within`, and leaves that line to the
    /// caller. With the blocks come the places at which pauses have cut them.
    fn section(&mut self, cursor: &mut Cursor, within: Option<&str>) -> (Vec<Block>, Vec<usize>) {
        let text = &self.input.excerpt.text;
        let inside = within.and_then(blocks::named).map_or(Inside::Markdown, |spec| spec.inside);
        let mut outer = self.tags.enter();
        let (mut blocks, mut cuts) = (Vec::new(), Vec::new());
        loop {
            let line = cursor.markers.peek().map(|line| (*line).clone());
            let found = line
                .clone()
                .filter(|line| !self.tags.hides(line))
                .and_then(|line| marker(&text[line]));
            let is_text = match &found {
                Some(Marker::Part(name, _)) => {
                    !self.starts_part(within, name, line.clone().unwrap_or_default())
                }
                Some(_) => false,
                None => line.is_some(),
            };
            if is_text {
                cursor.markers.next();
                continue;
            }
            let end = line.as_ref().map_or(text.len(), |line| line.start);
            if inside == Inside::MarkdownCutAtPauses {
                for pause in self.pauses_between_lines(cursor.masked, cursor.at..end) {
                    blocks.extend(self.markdown(cursor.masked, cursor.at..pause));
                    self.close_blocks(outer, &mut blocks);
                    outer = self.tags.enter();
                    cuts.push(blocks.len());
                    cursor.at = pause;
                }
            }
            if inside != Inside::Own {
                blocks.extend(self.markdown(cursor.masked, cursor.at..end));
            }
            cursor.at = end;
            match (found, line) {
                // The Markdown just read has turned out to hold this line in a script or a style
                // sheet.
                (_, Some(line)) if self.tags.hides(&line) => cursor.skip(),
                (Some(Marker::Open(name, arguments)), Some(line)) => {
                    self.fenced(cursor, name, arguments, line, &mut blocks)
                }
                (Some(Marker::Close), Some(line)) if within.is_none() => {
                    cursor.skip();
                    self.report(
                        line,
                        Problem::warning("stray-close", "this `:::` closes no block", "remove it"),
                    );
                }
                _ => break,
            }
        }
        self.close_blocks(outer, &mut blocks);
        (blocks, cuts)
    }

    /// Those inside a formula, which is masked, are left out.
    fn pauses_between_lines(&self, masked: &str, range: Range<usize>) -> Vec<usize> {
        let text = self.input.excerpt.text.as_bytes();
        let starts_line = |at: usize| text.get(at) == Some(&b'\n') || text[..at].ends_with(b"\n");
        let is_unmasked = |at: usize| masked.as_bytes().get(at) == text.get(at);
        let pauses = self.input.pauses.iter().copied();
        let within = pauses.filter(|at| (range.start..=range.end).contains(at));
        within.filter(|at| starts_line(*at) && is_unmasked(*at)).collect()
    }

    /// A `::` line that the block around it has no use for stays on the slide as text.
    fn starts_part(&mut self, within: Option<&str>, name: &str, line: Range<usize>) -> bool {
        let spec = within.and_then(blocks::named);
        let home = blocks::ALL.iter().find(|other| other.part_names().contains(&name));
        let missing =
            spec.and_then(|spec| spec.missing_parts.iter().find(|(part, _)| *part == name));
        let hint = match (spec, home) {
            (Some(spec), _) if spec.part(name).is_some() => return true,
            _ if let Some((_, remedy)) = missing => (*remedy).to_owned(),
            (Some(spec), _) if !spec.parts.is_empty() => suggest(name, &spec.part_names()),
            (_, Some(home)) => format!("put it between `:::{}` and `:::`", home.names[0]),
            (Some(_), None) => "this block has no parts".into(),
            (None, None) => return false,
        };
        self.report(
            line,
            Problem::warning("unknown-part", format!("`::{name}` means nothing here"), hint),
        );
        false
    }

    fn fenced(
        &mut self,
        cursor: &mut Cursor,
        name: String,
        rest: &str,
        line: Range<usize>,
        out: &mut Vec<Block>,
    ) {
        cursor.skip();
        if self.depth >= MAX_DEPTH {
            cursor.skip_block(&self.input.excerpt.text);
            let kind = self.too_deep(line.clone());
            return out.push(self.block(line, kind));
        }
        self.depth += 1;
        let (blocks, cuts) = self.section(cursor, Some(&name));
        let mut parts = Vec::new();
        while let Some(part) = self.part(cursor, &name) {
            parts.push(part);
        }
        self.depth -= 1;
        let (inside, closed) = (line.end..cursor.at, cursor.markers.peek().is_some());
        cursor.skip();
        let spec = blocks::named(&name);
        let arguments = Arguments::new(rest, spec.map_or(&[], |spec| spec.arguments));
        let text = &self.input.excerpt.text[inside.clone()];
        let fence = Fence {
            name: name.clone(),
            line: line.clone(),
            rest,
            arguments,
            blocks,
            cuts,
            parts,
            inside,
            text,
        };
        out.extend(self.meaning(fence, spec, cursor.at));
        if !closed {
            let problem = Problem::error(
                "unclosed",
                format!("`:::{name}` is never closed"),
                "close it with a line `:::`",
            );
            let kind = self.broken(line.clone(), problem);
            out.push(self.block(line, kind));
        }
    }

    /// The block that the fence stands for, and whatever that had no place for.
    fn meaning(&mut self, mut fence: Fence, spec: Option<&Spec>, end: usize) -> Vec<Block> {
        let (line, colour) = (fence.line.clone(), fence.arguments.colour());
        let kind = match spec.map(|spec| (spec.read)(&mut fence, self)) {
            Some(Ok(component)) => component.map(Kind::Component),
            Some(Err(Fault { node, problem })) => {
                Some(self.broken(node.map_or(line.clone(), |node| self.range_of(node)), problem))
            }
            None => {
                let names: Vec<_> =
                    blocks::ALL.iter().flat_map(|spec| spec.names).copied().collect();
                let (message, hint) =
                    (format!("unknown block `:::{}`", fence.name), suggest(&fence.name, &names));
                self.report(line.clone(), Problem::warning("unknown-block", message, hint));
                None
            }
        };
        if spec.is_some() {
            fence.arguments.report(&line, self);
        }
        let own = kind.map(|kind| Block { colour, ..self.block(line.start..end, kind) });
        let left_over = fence
            .blocks
            .into_iter()
            .chain(fence.parts.into_iter().flat_map(|written| written.part.blocks));
        // What stands before the first of a row of entries introduces them.
        let has_entries = spec.is_some_and(|spec| spec.part("").is_some());
        if has_entries {
            left_over.chain(own).collect()
        } else {
            own.into_iter().chain(left_over).collect()
        }
    }

    fn part(&mut self, cursor: &mut Cursor, block: &str) -> Option<FencePart> {
        let text = &self.input.excerpt.text;
        let line = (*cursor.markers.peek()?).clone();
        let Some(Marker::Part(name, after_name)) = marker(&text[line.clone()]) else { return None };
        cursor.skip();
        let form = blocks::named(block).and_then(|spec| spec.part(&name)).map(|part| part.line);
        let (colour, rest) = match form {
            Some(PartLine::Label(_)) => {
                leading_colour(text[line.clone()].trim().trim_start_matches(':').trim_start())
            }
            Some(PartLine::Words) => leading_colour(after_name),
            Some(PartLine::Arguments(_)) | None => (None, after_name),
        };
        let mut blocks = Vec::new();
        if matches!(form, Some(PartLine::Words)) && !rest.is_empty() {
            let words = Kind::Paragraph(self.detached(rest, line.clone()));
            blocks.push(self.block(line.clone(), words));
        }
        blocks.extend(self.section(cursor, Some(block)).0);
        let part = Part {
            step: self.step_at(line.start),
            id: self.node(line.start..cursor.at),
            colour,
            blocks,
        };
        Some(FencePart { name, line, rest: rest.to_owned(), part })
    }
}

/// Before other words, a colour needs its dot.
fn leading_colour(text: &str) -> (Option<Colour>, &str) {
    Colour::named(text).map_or_else(|| Colour::leading(text), |colour| (Some(colour), ""))
}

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
        self.borrow(0)?;
        let folder = self.folder(range);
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

impl Cursor<'_> {
    /// Moves past the next marker line.
    fn skip(&mut self) {
        self.at = self.markers.next().map_or(self.at, |line| line.end);
    }

    /// Moves past the end of the block that has just opened, without reading it.
    fn skip_block(&mut self, text: &str) {
        let mut depth = 1;
        self.at = text.len();
        for line in self.markers.by_ref() {
            match marker(&text[line.clone()]) {
                Some(Marker::Open(..)) => depth += 1,
                Some(Marker::Close) if depth == 1 => return self.at = line.end,
                Some(Marker::Close) => depth -= 1,
                _ => {}
            }
        }
    }
}
