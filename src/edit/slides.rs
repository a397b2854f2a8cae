//! Adding, removing and moving whole slides.

use super::SlideRef;
use super::given::Given;
use super::session::{Session, ensure};
use super::text::{Splice, append, paragraph, starts_file};
use crate::deck::Version;
use crate::diagnostic::{Failure, Outcome, Span, counted};
use crate::parse::settings::frontmatter;
use crate::parse::split::lines::next_line;

impl Session<'_> {
    pub(super) fn insert(&mut self, after: Option<&SlideRef>, text: &str) -> Outcome<()> {
        let place = after.map_or(Ok(self.deck.slides.len()), |after| self.place(after))?;
        let given = Given::new(text)?;
        if given.main.is_empty() {
            return Err(Failure::new("the new slide is empty", "give it at least a heading"));
        }
        self.check_id(given.id.as_deref(), None)?;
        self.insert_at(place, &given)
    }

    pub(super) fn check_id(&self, id: Option<&str>, owner: Option<usize>) -> Outcome<()> {
        match id.and_then(|id| self.deck.find(id)).filter(|index| Some(*index) != owner) {
            Some(index) => Err(Failure::new(
                format!("slide {} already goes by that id", self.number(index)),
                "choose another",
            )),
            None => Ok(()),
        }
    }

    fn insert_at(&mut self, place: usize, given: &Given) -> Outcome<()> {
        let opened = format!("{}\n\n{}", given.opener(), given.text);
        // A bare separator at the top of a file could be taken for frontmatter.
        let leading = if given.id.is_some() { &opened } else { &given.text };
        let splice = match place.checked_sub(1) {
            _ if self.is_empty() => {
                paragraph(&self.files, 0, self.files.sources[0].text.len(), leading)
            }
            Some(before) => append(&self.files, self.extent(before)?, &opened),
            None => {
                let first = self.extent(0)?;
                let is_opened = first.start < self.deck.slides[0].main().frame.start;
                paragraph(
                    &self.files,
                    first.file,
                    first.start,
                    &format!("{leading}{}", if is_opened { "" } else { "\n\n---" }),
                )
            }
        };
        let (count, settings) =
            (self.deck.slides.len() - usize::from(self.is_empty()), self.settings());
        self.splice(&[], vec![splice])?;
        ensure(self.deck.slides.len() > count && self.settings() == settings)
    }

    /// Deletes a slide for good, and tells of the open comments that go with it.
    pub(super) fn discard(&mut self, index: usize) -> Outcome<()> {
        let open = self.deck.slides[index].versions.iter().flat_map(Version::open_comments).count();
        let number = self.number(index);
        self.done.extend(
            (open > 0).then(|| {
                format!("Slide {number}: deleted, with {}.", counted(open, "open comment"))
            }),
        );
        self.delete(index)
    }

    fn delete(&mut self, index: usize) -> Outcome<()> {
        let count = self.deck.slides.len();
        if count == 1 {
            return Err(Failure::new("this is the deck's only slide", "replace its text instead"));
        }
        let mut extent = self.extent(index)?;
        let text = &self.files.sources[extent.file].text;
        let next = extent.end..next_line(text, extent.end);
        if extent.start == self.deck.slides[index].main().frame.start {
            // It has no separator before it, so the one after it goes, unless that names the next
            // slide.
            if text[next.clone()].trim_end() == "---" && starts_file(&self.files, extent) {
                extent.end =
                    if text[next.end..].starts_with('\n') { next.end + 1 } else { next.end };
            }
        } else if next.is_empty() && text[..extent.start].ends_with("\n\n") {
            extent.start -= 1;
        }
        let settings = self.settings();
        self.splice(&[index], vec![Splice::new(extent, "")])?;
        ensure(self.deck.slides.len() < count && self.settings() == settings)
    }

    pub(super) fn move_slide(&mut self, slide: &SlideRef, after: &SlideRef) -> Outcome<()> {
        let (index, place) = (self.slide(slide)?, self.place(after)?);
        if place == index || place == index + 1 {
            return Ok(());
        }
        let (count, before) = (self.deck.slides.len(), self.all_text(&self.deck.slides[index]));
        let given = Given::new(self.files.text(self.extent(index)?))?;
        let place = place - usize::from(place > index);
        self.delete(index)?;
        ensure(self.deck.slides.len() + 1 == count)?;
        self.insert_at(place, &given)?;
        if self.deck.slides.len() == count && self.all_text(&self.deck.slides[place]) == before {
            return Ok(());
        }
        Err(Failure::new(
            "the slide would not be the same in that place",
            "its paths are relative to its file; move it by hand",
        ))
    }

    /// A slide with its variants and the separator before it.
    pub(super) fn extent(&self, index: usize) -> Outcome<Span> {
        let slide = &self.deck.slides[index];
        let (first, last) = (slide.main().frame, slide.versions[slide.versions.len() - 1].frame);
        ensure(first.file == last.file && first.start <= last.end)?;
        Ok(Span {
            start: slide.main().own_opener().map_or(first.start, |opener| opener.start),
            ..last
        })
    }

    /// The deck's frontmatter, which no change to a slide may touch or bring about.
    fn settings(&self) -> Option<String> {
        let text = &self.files.sources[0].text;
        Some(text[frontmatter::find(text)?.inner].to_owned())
    }
}
