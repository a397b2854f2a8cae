//! Tells whether a reviewer reworded a slide, and writes their version in our own Markdown.

use crate::deck::{Inline, Slide, Version};
use crate::diagnostic::Outcome;
use crate::files::Files;
use crate::import::pptx::own::Exported;
use crate::import::pptx::own::reword::{self, Edit};
use crate::import::pptx::source::{JUMP, Source};
use crate::import::pptx::{Converter, join, notes};
use crate::office::stamp::Line;
use crate::office::stamp::tokens::{self, Hash, is_word};

/// Where the pictures of a reviewed slide seem to go. No file is written.
pub(super) const FOLDER: &str = "\u{e004}";

const UNKNOWN_AUTHOR: &str = "the file no longer tells whether the reviewer changed it, or you did";
const FROM_SHAPES: &str = "it was read from the slide's shapes, so compare its layout and pictures";
const OTHER_CHANGES: &str = "a chart, a formula, a picture, a link or an emphasis was changed";

pub(super) struct Proposal {
    pub(super) text: String,
    pub(super) caution: Option<&'static str>,
}

/// The deck's side of a comparison.
pub(super) struct Ours<'a> {
    pub(super) files: &'a Files,
    pub(super) slide: &'a Slide,
    /// The index of the version that was exported.
    pub(super) which: usize,
    pub(super) html: &'a str,
}

fn words_of(text: &str) -> Vec<Hash> {
    tokens::hashes(text).into_iter().filter(|hash| is_word(*hash)).collect()
}

fn holds(words: &[Hash], part: &[Hash]) -> bool {
    part.is_empty() || words.windows(part.len()).any(|window| window == part)
}

impl Ours<'_> {
    fn version(&self) -> &Version {
        &self.slide.versions[self.which]
    }

    /// A variant, unless the slide needs none, and a change that no variant can carry.
    pub(super) fn compare(
        &self,
        converter: &mut Converter,
        pages: &[Source],
        exported_sums: &[u32],
    ) -> Outcome<(Option<Proposal>, Option<&'static str>)> {
        let Some(exported) = Exported::read(pages)? else {
            return Ok((self.without_stamp(converter, &pages[0], exported_sums)?, None));
        };
        let rest = exported.differs_in(|sums| sums.rest).then_some(OTHER_CHANGES);
        let note = if exported.differs_in(|sums| sums.notes) {
            self.new_note(pages)?
        } else {
            String::new()
        };
        let (before, now) = (exported.paragraphs(), exported.lines());
        let edits = reword::edits(&before, &now);
        let is_reworded = !edits.is_empty() || exported.differs_in(|sums| sums.words);
        let is_known = || self.slide.versions.iter().any(|it| has_edits(it, &edits, &before, &now));
        if note.is_empty() && (!is_reworded || is_known()) {
            return Ok((None, rest));
        }
        let is_clear = !is_reworded || !edits.is_empty();
        let reworded =
            reword::reword(&self.version().content(self.files), &before, &now).filter(|_| is_clear);
        Ok((self.propose(converter, pages, reworded, note)?, rest))
    }

    /// Another program has saved the file. Our own words stand in for those that were exported.
    fn without_stamp(
        &self,
        converter: &mut Converter,
        page: &Source,
        sums: &[u32],
    ) -> Outcome<Option<Proposal>> {
        let wording = page.wording()?;
        if sums.contains(&wording.sums.words) || wording.lines.is_empty() {
            return Ok(None);
        }
        let theirs: String = wording.lines.iter().map(|line| line.text.clone() + "\n").collect();
        let says_the_same = |version: &Version| {
            let (text, own) = (version.body.words(), words_of(&theirs));
            let has_math = version.excerpt.text.contains(['$', '\\']);
            // The page has words of its own, such as an agenda's. A formula may have become text.
            let shown = words_of(&format!("{text} {} {}", self.html, version.excerpt.text));
            let is_shown = |word: &str| {
                shown.contains(&words_of(word)[0]) || (has_math && word.chars().count() < 4)
            };
            let is_whole = !version.body.removals.is_empty()
                || words_of(&text).iter().all(|it| own.contains(it));
            is_whole && tokens::words(&theirs).all(is_shown)
        };
        if self.slide.versions.iter().any(says_the_same) {
            return Ok(None);
        }
        let text = self.version().body.words();
        let before: Vec<_> = text.lines().map(tokens::hashes).filter(|it| !it.is_empty()).collect();
        let reworded = reword::reword(&self.version().content(self.files), &before, &wording.lines);
        let proposal =
            self.propose(converter, std::slice::from_ref(page), reworded, String::new())?;
        Ok(proposal.map(|it| Proposal {
            caution: sums.is_empty().then_some(UNKNOWN_AUTHOR).or(it.caution),
            ..it
        }))
    }

    /// The reviewer's notes, unless a version has them already.
    fn new_note(&self, pages: &[Source]) -> Outcome<String> {
        let mut paragraphs = Vec::new();
        for page in pages {
            paragraphs.extend(notes::paragraphs(page)?);
        }
        let theirs = words_of(&paragraphs.iter().map(|it| it.text() + "\n").collect::<String>());
        let note = notes::write(&paragraphs);
        let has_them = |version: &Version| {
            let own: String = version.notes.iter().map(|note| note.body.words() + "\n").collect();
            words_of(&own) == theirs || self.files.text(version.span).contains(&note)
        };
        Ok(if self.slide.versions.iter().any(has_them) { String::new() } else { note })
    }

    fn propose(
        &self,
        converter: &mut Converter,
        pages: &[Source],
        reworded: Option<String>,
        note: String,
    ) -> Outcome<Option<Proposal>> {
        let caution = reworded.is_none().then_some(FROM_SHAPES);
        let content = reworded.map_or_else(|| self.read_from_shapes(converter, pages), Ok)?;
        let is_known =
            self.slide.versions.iter().any(|it| it.content(self.files) == content.trim());
        let is_new = !content.trim().is_empty() && (!is_known || !note.is_empty());
        Ok(is_new.then(|| Proposal { text: join([content, note]), caution }))
    }

    /// A picture becomes ours that has the same alt text, and else a placeholder.
    fn read_from_shapes(&self, converter: &mut Converter, pages: &[Source]) -> Outcome<String> {
        let texts = pages
            .iter()
            .map(|page| Ok(converter.slide(page)?.text))
            .collect::<Outcome<Vec<_>>>()?;
        let version = self.version();
        let own_path = |before: &str| {
            version.body.all_inlines().into_iter().find_map(|inline| {
                let Inline::Image(image) = inline else { return None };
                let written = version.excerpt.text.get(version.body.ranges[image.id].clone())?;
                let path = written.rsplit_once("](")?.1.strip_suffix(')')?;
                before.ends_with(&format!("![{}", image.alt)).then_some(path)
            })
        };
        let (text, opener) = (join(texts).replace(JUMP, "#"), format!("]({FOLDER}"));
        let mut pieces = text.split(&opener);
        let start = pieces.next().unwrap_or_default().to_owned();
        Ok(pieces.fold(start, |text, piece| {
            let rest = piece.split_once(')').map_or("", |(_, rest)| rest);
            format!("{text}]({}){rest}", own_path(&text).unwrap_or_default())
        }))
    }
}

/// Whether a version says already what the reviewer wrote, and no longer what they took out.
fn has_edits(version: &Version, edits: &[Edit], before: &[Vec<Hash>], now: &[Line]) -> bool {
    let own = tokens::hashes(&version.body.words());
    let has = |edit: &Edit| match *edit {
        Edit::Removed(old) => !holds(&own, &before[old]),
        Edit::Added { line, .. } => holds(&own, &tokens::hashes(&now[line].text)),
        Edit::Changed(old, new) => {
            let new = tokens::hashes(&now[new].text);
            holds(&own, &new) && (!holds(&own, &before[old]) || holds(&new, &before[old]))
        }
    };
    !edits.is_empty() && edits.iter().all(has)
}
