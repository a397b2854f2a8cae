//! A slide as Markdown, with its files beside the deck and its losses listed.

use std::collections::BTreeMap;

use super::blocks::{Block, Content};
use super::pictures::{File, Picture};
use super::signs::is_sign;
use super::slide::Slide;
use crate::diagnostic::Outcome;
use crate::import::translation::{Loss, SlideSummary, Translation};
use crate::import::words;
use crate::import::{Job, picture_slide};
use crate::markdown::PAUSE;

const DRAWN: &str = "This slide is one drawing, kept as a picture. Its words are the alt text.";
const IN_DOUBT: &str = "its text may be out of order, so its page is kept as the variant `picture`";
/// In letters, on a wide slide and on a narrow one. A longer title would not fit in the type of a
/// title slide.
const LONGEST_COVER_TITLE: (usize, usize) = (70, 45);

struct Writer<'a> {
    job: &'a Job<'a>,
    translation: &'a mut Translation,
    summary: SlideSummary,
    signs: BTreeMap<char, Option<Picture>>,
}

pub(super) fn slide(
    slide: Slide,
    number: usize,
    job: &Job,
    translation: &mut Translation,
) -> Outcome<String> {
    let summary = SlideSummary { number, title: slide.title, ..SlideSummary::default() };
    let mut writer = Writer { job, translation, summary, signs: slide.signs };
    let mut text = String::new();
    let longest = if slide.is_wide { LONGEST_COVER_TITLE.0 } else { LONGEST_COVER_TITLE.1 };
    let is_long_cover = number == 1 && slide.heading.chars().count() > longest;
    let mut options = Vec::from_iter(is_long_cover.then(|| "layout=center".to_owned()));
    if let Some(backdrop) = slide.backdrop {
        options.push(format!("bg-image={}", writer.keep(backdrop)?));
        options.extend((!slide.has_light_text).then(|| "bg=white".into()));
    }
    if !options.is_empty() {
        text += &format!("<!-- slide: {} -->\n\n", options.join(" "));
    }
    if !slide.heading.is_empty() {
        let level = if number == 1 && !is_long_cover { "#" } else { "##" };
        text += &format!("{level} {}", writer.with_signs(&slide.heading)?);
    }
    let (mut previous, mut reached) = ("", 0);
    for Block { content, step } in slide.blocks {
        let kind = content.kind();
        let continues_list = kind == "list" && previous == "list";
        let gap = if continues_list || previous == "grid" { "\n" } else { "\n\n" };
        if step > reached {
            text.extend([gap, PAUSE]);
        }
        (previous, reached) = (kind, step.max(reached));
        if !continues_list && kind != "grid" {
            writer.summary.count(kind);
        }
        text.extend([gap, &writer.content(content)?]);
    }
    if let Some(original) = slide.original {
        writer.lose(IN_DOUBT);
        text += &picture_slide::variant(&writer.whole(original)?);
    }
    slide.losses.into_iter().for_each(|message| writer.lose(message));
    writer.translation.description.slides.push(writer.summary);
    Ok(text)
}

impl Writer<'_> {
    fn lose(&mut self, message: &str) {
        let loss = Loss::on(self.summary.number, message);
        let losses = &mut self.translation.losses;
        if !losses.iter().rev().take_while(|it| it.slide == loss.slide).any(|it| *it == loss) {
            losses.push(loss);
        }
    }

    /// Returns the path of the file, which is named after the slide.
    fn keep(&mut self, file: File) -> Outcome<String> {
        let SlideSummary { number, title, .. } = &self.summary;
        let about = if title.is_empty() { format!("slide {number}") } else { title.clone() };
        self.translation.files.add(&about, file.extension, file.bytes)
    }

    fn content(&mut self, content: Content) -> Outcome<String> {
        match content {
            Content::Markdown(_, text) => self.with_signs(&text),
            Content::Picture(picture) => self.picture(picture, false),
            Content::Page(picture) => self.page(picture),
        }
    }

    fn picture(&mut self, picture: Picture, is_lone_sign: bool) -> Outcome<String> {
        if picture.is_drawing {
            self.lose("a drawing or a formula is kept as a picture");
        }
        let options = picture.options(is_lone_sign);
        Ok(words::picture(&picture.alt, &self.keep(picture.file)?) + &options)
    }

    /// Markdown with the picture of each sign in its place.
    fn with_signs(&mut self, markdown: &str) -> Outcome<String> {
        let words =
            markdown.trim_start_matches(|c: char| c.is_ascii_digit() || " \n-.".contains(c));
        let is_alone = words.chars().all(|letter| is_sign(letter) || letter == ' ');
        let mut text = String::new();
        for piece in markdown.split_inclusive(is_sign) {
            // Braces right after a picture would be read as its size.
            text += if text.ends_with(')') && piece.starts_with('{') { "<wbr>" } else { "" };
            text += piece.trim_end_matches(is_sign);
            if let Some(picture) =
                piece.chars().next_back().and_then(|it| self.signs.remove(&it)?)
            {
                text += &self.picture(picture, is_alone)?;
            }
        }
        Ok(text)
    }

    /// A slide that shows only a picture of its page.
    fn whole(&mut self, picture: Picture) -> Outcome<String> {
        let whole = picture_slide::whole(&self.keep(picture.file)?, &picture.alt);
        // The picture shows the title, and lists of slides still need it.
        Ok(match words::line(&self.summary.title) {
            title if title.is_empty() => whole,
            title => format!("{whole}\n\n## <span hidden>{title}</span>"),
        })
    }

    fn page(&mut self, picture: Picture) -> Outcome<String> {
        if picture.is_drawing && !picture.alt.is_empty() {
            self.lose("it is one drawing, and is kept as a picture");
            return Ok(format!("{}\n\n{}", self.whole(picture)?, words::ai_note(DRAWN)));
        }
        let pixels = if self.job.ocr { picture.file.bytes.clone() } else { Vec::new() };
        let path = self.keep(picture.file)?;
        let whole = picture_slide::write(self.job, &path, &picture.alt, &pixels)?;
        self.lose(whole.loss);
        self.summary.title.push_str(&whole.title);
        Ok(whole.text + &whole.variant)
    }
}
