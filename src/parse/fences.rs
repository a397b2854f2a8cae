//! The grammar that all blocks share: `:::name arguments` opens, `::part arguments` starts a part,
//! `:::` closes.

use std::ops::Range;

use super::body::{MAX_DEPTH, Reader};
use super::markdown::mask::Masked;
use super::markers::{Cursor, Marker, marker};
use crate::blocks::{self, Arguments, Fault, Fence, FencePart, Inside, PartLine, Slide, Spec};
use crate::deck::{Block, Colour, Kind, Part};
use crate::diagnostic::{Problem, suggest};

impl<'a> Reader<'a> {
    /// All the blocks of a slide.
    pub(super) fn slide_blocks(&mut self, masked: &Masked) -> Vec<Block> {
        self.section(&mut Cursor::new(masked), None).0
    }

    /// Reads up to the next part or the end of the block `within`, and leaves that line to the
    /// caller. With the blocks come the places at which pauses have cut them.
    fn section(&mut self, cursor: &mut Cursor, within: Option<&str>) -> (Vec<Block>, Vec<usize>) {
        let text = &self.input.excerpt.text;
        let inside = within.and_then(blocks::named).map_or(Inside::Markdown, |spec| spec.inside);
        let mut outer = self.tags.enter();
        let (mut blocks, mut cuts) = (Vec::new(), Vec::new());
        loop {
            let next = self.next_marker(cursor, within);
            let end = next.as_ref().map_or(text.len(), |(_, line)| line.start);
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
            match next {
                // The Markdown just read has turned out to hold this line in a script or a style
                // sheet.
                Some((_, line)) if self.tags.hides(&line) => cursor.skip(),
                Some((Marker::Open(name, arguments), line)) => {
                    blocks.extend(self.fenced(cursor, name, arguments, line));
                }
                Some((Marker::Close, line)) if within.is_none() => {
                    cursor.skip();
                    let message = "this `:::` closes no block";
                    self.report(line, Problem::warning("stray-close", message, "remove it"));
                }
                _ => break,
            }
        }
        self.close_blocks(outer, &mut blocks);
        (blocks, cuts)
    }

    /// The next line that opens or closes a block, or starts a part of the block `within`.
    fn next_marker(
        &mut self,
        cursor: &mut Cursor,
        within: Option<&str>,
    ) -> Option<(Marker<'a>, Range<usize>)> {
        let text = &self.input.excerpt.text;
        loop {
            let line = cursor.peek()?;
            match marker(&text[line.clone()]).filter(|_| !self.tags.hides(&line)) {
                Some(Marker::Part(name, _)) if !self.starts_part(within, &name, line.clone()) => {}
                Some(found) => return Some((found, line)),
                None => {}
            }
            cursor.keep_as_text();
        }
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

    /// Reads the block that opens at `line`, with its closing line.
    fn fenced(
        &mut self,
        cursor: &mut Cursor,
        name: String,
        rest: &str,
        line: Range<usize>,
    ) -> Vec<Block> {
        cursor.skip();
        if self.depth >= MAX_DEPTH {
            cursor.skip_block(&self.input.excerpt.text);
            let kind = self.too_deep(line.clone());
            return vec![self.block(line, kind)];
        }
        self.depth += 1;
        let (blocks, cuts) = self.section(cursor, Some(&name));
        let mut parts = Vec::new();
        while let Some(part) = self.part(cursor, &name) {
            parts.push(part);
        }
        self.depth -= 1;
        let (inside, closed) = (line.end..cursor.at, cursor.peek().is_some());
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
        let mut out = self.meaning(fence, spec, cursor.at);
        if !closed {
            let problem = Problem::error(
                "unclosed",
                format!("`:::{name}` is never closed"),
                "close it with a line `:::`",
            );
            let kind = self.broken(line.clone(), problem);
            out.push(self.block(line, kind));
        }
        out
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
        let line = cursor.peek()?;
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
