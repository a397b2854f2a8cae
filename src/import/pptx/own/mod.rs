//! A slide of our own export, as the Markdown that it was. What a person has changed since wins.

pub(super) mod reword;

use super::Converter;
use super::source::{Source, id_of};
use super::text::{Paragraph, count_words};
use super::{items, notes};
use crate::deck::Deck;
use crate::diagnostic::{Outcome, Problem};
use crate::office::Picture;
use crate::office::stamp::tokens::Hash;
use crate::office::stamp::{self, Line, NOTE, PICTURE, Skeleton, Stamp, Wording, fill_in};
use crate::parse::split::directive::{self, Keyword};
use crate::parse::split::scan::{Token, scan};

/// No slide has more steps with a note.
const MAX_NOTES: usize = 200;

/// The pages of one slide of ours, as they were exported and as they are now.
pub(super) struct Exported {
    pub(super) stamps: Vec<Stamp>,
    pub(super) wordings: Vec<Wording>,
}

impl Source<'_> {
    pub(super) fn wording(&self) -> Result<Wording, Problem> {
        let parts = self.parts("chart").chain(self.parts("notesSlide"));
        let parts: Vec<_> =
            parts.map(|part| self.file.archive.xml(part)).collect::<Result<_, _>>()?;
        let links = self.page.relations.iter().filter(|it| it.kind() == "hyperlink");
        Ok(Wording::of(
            &self.page.root,
            &parts,
            &links.map(|it| it.target.as_str()).collect::<Vec<_>>(),
        ))
    }
}

impl Exported {
    /// None unless every page has our stamp.
    pub(super) fn read(pages: &[Source]) -> Result<Option<Self>, Problem> {
        let Some(stamps) = pages.iter().map(|it| stamp::read(&it.page.root)).collect() else {
            return Ok(None);
        };
        Ok(Some(Self {
            stamps,
            wordings: pages.iter().map(Source::wording).collect::<Result<_, _>>()?,
        }))
    }

    pub(super) fn paragraphs(&self) -> Vec<Vec<Hash>> {
        self.stamps.iter().flat_map(Stamp::paragraphs).collect()
    }

    pub(super) fn lines(&self) -> Vec<Line> {
        self.wordings.iter().flat_map(|wording| wording.lines.clone()).collect()
    }

    /// Whether one of the sums is no longer what it was.
    pub(super) fn differs_in(&self, sum: fn(&stamp::Sums) -> u32) -> bool {
        self.stamps.iter().zip(&self.wordings).any(|(then, now)| sum(&then.sums) != sum(&now.sums))
    }

    /// The Markdown, with holes for pictures and notes. None if it has changed beyond its words.
    fn markdown(&self) -> Option<(String, &Skeleton)> {
        let first = self.stamps.first()?;
        let skeleton = first.skeleton.as_ref().filter(|_| first.page.1 == self.stamps.len())?;
        let (exported, now) = (self.paragraphs(), self.lines());
        let is_reworded = !reword::edits(&exported, &now).is_empty();
        if self.differs_in(|sums| sums.rest) || (self.differs_in(|sums| sums.words) && !is_reworded)
        {
            return None;
        }
        let markdown =
            reword::reword(&skeleton.filled(&exported.concat(), &now)?, &exported, &now)?;
        (!Skeleton::has_stand_in(&markdown)).then_some((markdown, skeleton))
    }
}

impl Converter<'_> {
    /// The slide's text with its notes, or None if it must be read like anybody's.
    pub(super) fn own_slide(
        &mut self,
        pages: &[Source],
        exported: &Exported,
    ) -> Outcome<Option<String>> {
        let Some((markdown, skeleton)) = exported.markdown() else { return Ok(None) };
        let Some(deck) = harmless(&markdown) else { return Ok(None) };
        self.slide.take_from(deck.slides[0].main());
        let mut paths = Vec::new();
        for (page, id) in &skeleton.pictures {
            let shapes = pages.get(*page).map_or(Vec::new(), |it| it.page.shapes());
            let shape = shapes.iter().flat_map(items::with_members).find(|it| id_of(it) == id);
            let picture = shape.as_ref().and_then(Picture::of);
            let Some(Ok(file)) = picture.map(|it| it.file(&pages[0].file.archive)) else {
                return Ok(None);
            };
            let alt = shape.and_then(|it| it.identity()?.value("descr")).unwrap_or_default();
            paths.push(self.keep(alt, file)?);
        }
        let mut spoken = Vec::new();
        for page in pages {
            spoken.extend(notes::paragraphs(page)?);
        }
        if spoken.iter().any(|paragraph| !paragraph.is_blank()) {
            self.slide.count("note");
        }
        let mut notes = shared_out(&spoken, &skeleton.notes).into_iter().map(notes::write);
        let markdown = fill_in(&markdown, PICTURE, |index| paths.get(index).cloned());
        let markdown = markdown.and_then(|it| fill_in(&it, NOTE, |_| notes.next()));
        Ok(markdown.map(|it| super::join([it].into_iter().chain(notes))))
    }
}

/// The paragraphs of a notes page as notes of about those lengths. There is at least one.
fn shared_out<'a>(mut paragraphs: &'a [Paragraph], lengths: &[usize]) -> Vec<&'a [Paragraph]> {
    let mut notes = Vec::new();
    for wanted in lengths.iter().take(lengths.len().min(MAX_NOTES).saturating_sub(1)) {
        let sums = paragraphs.chunks(1).scan(0, |sum, paragraph| {
            *sum += count_words(paragraph);
            Some(*sum)
        });
        let nearest = sums.enumerate().min_by_key(|(_, sum)| sum.abs_diff(*wanted));
        let note;
        (note, paragraphs) = paragraphs.split_at(nearest.map_or(0, |(last, _)| last + 1));
        notes.push(note);
    }
    notes.push(paragraphs);
    notes
}

/// Anybody can forge a stamp. So its Markdown must be one slide that runs nothing, tells an agent
/// nothing, and reads no file but its own pictures.
fn harmless(markdown: &str) -> Option<Deck> {
    let mut problems = Vec::new();
    let is_plain = scan(markdown, 0, 0, &mut problems).into_iter().all(|token| match token {
        Token::Comment(range) => directive::parse(&markdown[range])
            .is_some_and(|it| matches!(it.keyword, Keyword::Pause | Keyword::Slide)),
        Token::Separator(_) | Token::Garbled(_) => false,
        _ => true,
    });
    let bare = markdown.replace(&format!("bg-image={PICTURE}"), &PICTURE.to_string());
    let bare =
        fill_in(&fill_in(&bare, PICTURE, |_| Some(String::new()))?, NOTE, |_| Some(String::new()))?;
    let has_script = markdown.to_lowercase().contains("<script");
    let deck =
        (is_plain && problems.is_empty() && !has_script).then(|| crate::parse::alone(&bare))??;
    (deck.slides.len() == 1).then_some(deck)
}
