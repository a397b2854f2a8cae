//! Writing speaker notes, each on its step.

use super::asides::pauses;
use super::change::Notes;
use super::session::{Session, ensure};
use super::text::{Splice, append, remove};
use super::{SlideRef, remark};
use crate::deck::{Remark, Version};
use crate::diagnostic::{Failure, Outcome};

impl Session<'_> {
    pub(super) fn set_notes(
        &mut self,
        slide: &SlideRef,
        variant: Option<&str>,
        notes: &Notes,
    ) -> Outcome<()> {
        let (place, version) = self.version(slide, variant)?;
        let notes = match notes {
            Notes::One(note) => std::slice::from_ref(note),
            Notes::Many(notes) => notes,
        };
        let placed = steps_for(version, notes.len()).into_iter().zip(notes.iter().cloned());
        self.write_notes(
            place,
            &placed.filter(|(_, note)| !note.trim().is_empty()).collect::<Vec<_>>(),
        )
    }

    /// Replaces a version's notes with these, each given with its step. Old notes give up their
    /// places to new ones.
    pub(super) fn write_notes(
        &mut self,
        (index, which): (usize, usize),
        notes: &[(usize, String)],
    ) -> Outcome<()> {
        let version = &self.deck.slides[index].versions[which];
        version.notes.iter().try_for_each(|note| self.require_bare(&note.remark))?;
        let (span, starts) = (version.span, &version.body.pause_steps);
        // Pauses that an included file brings in cannot be written beside.
        let pauses = Some(pauses(self.files.text(span)))
            .filter(|own| own.len() == starts.len())
            .unwrap_or_default();
        let pauses_before =
            |step: usize| starts.partition_point(|start| *start <= step).min(pauses.len());
        let write = |file: usize, note: &str| {
            remark::write(&self.files.sources[file], "note", None, None, note)
        };
        let mut splices = Vec::new();
        // The pauses cut the slide into stretches, and each note goes into that of its step.
        for stretch in 0..=pauses.len() {
            let is_here = |step: usize| pauses_before(step) == stretch;
            let mut new = notes.iter().filter(|(step, _)| is_here(*step)).map(|(_, note)| note);
            let old_notes = version.notes.iter().filter(|old| is_here(old.step));
            for old in old_notes.map(|old| old.remark.span) {
                let rewritten = new.next().map(|note| Splice::new(old, write(old.file, note)));
                splices.push(rewritten.unwrap_or_else(|| remove(&self.files, old)));
            }
            let more: Vec<_> = new.map(|note| write(span.file, note)).collect();
            splices.extend((!more.is_empty()).then(|| match pauses.get(stretch) {
                Some(pause) => self.before(span.file, span.start + pause, &more),
                None => append(&self.files, span, &more.join("\n")),
            }));
        }
        self.splice(&[index], splices)?;
        let version = self.deck.slides.get(index).and_then(|slide| slide.versions.get(which));
        let wanted = notes.iter().map(|(_, note)| note);
        ensure(
            version.is_some_and(|version| {
                version.notes.iter().map(|note| &note.remark.text).eq(wanted)
            }),
        )
    }

    /// A note that is left open, or written for another tool, can share its text with comments or a
    /// slide's settings.
    fn require_bare(&self, note: &Remark) -> Outcome<()> {
        let written = self.files.text(note.span);
        let inside = written.strip_prefix("<!--").unwrap_or(written);
        let comments = |text: &str| text.matches("<!--").count();
        if comments(inside) <= comments(&note.text) && !inside.trim_start().starts_with(".slide:") {
            return Ok(());
        }
        let source = &self.files.sources[note.span.file];
        let place = format!("{}:{}", source.name, source.line(note.span.start));
        Err(Failure::new(
            format!("the note at {place} also holds a comment or a setting, which would be lost"),
            "in the file, write it as a `<!-- note: … -->` of its own first; nothing was changed",
        ))
    }

    /// Puts directives before another: on lines of their own if that one starts a line.
    fn before(&self, file: usize, offset: usize, directives: &[String]) -> Splice {
        let source = &self.files.sources[file];
        let indent = &source.text[source.line_start(offset)..offset];
        let gap = if indent.trim().is_empty() { format!("\n{indent}") } else { String::new() };
        Splice::at(file, offset, directives.join(&gap) + &gap)
    }
}

/// The step for each of `count` new notes.
fn steps_for(version: &Version, count: usize) -> Vec<usize> {
    // Stepping through code makes steps that no pause starts.
    let starts = &version.body.pause_steps;
    if count == version.body.steps {
        (0..count).collect()
    } else if count == version.notes.len() && count != starts.len() + 1 {
        version.notes.iter().map(|note| note.step).collect()
    } else {
        (0..count).map(|at| starts[..at.min(starts.len())].last().copied().unwrap_or(0)).collect()
    }
}
