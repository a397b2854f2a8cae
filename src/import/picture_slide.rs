//! A slide or a page that is only a picture.

use super::{Job, ocr, words};
use crate::diagnostic::Outcome;

const UNREAD: &str = "This slide is only a picture, so its words cannot be edited or searched. \
                      `slidewright import --ocr` can read them.";
const WORDLESS: &str = "This slide is only a picture, in which OCR found no words.";
const READ: &str = "OCR read this slide from a picture, so check its words against the variant \
                    `picture`.";

pub(super) struct PictureSlide {
    /// Its Markdown. Notes and comments can follow it.
    pub(super) text: String,
    /// If OCR found words, this is the picture as a variant, to follow the notes and comments.
    pub(super) variant: String,
    /// Empty unless OCR found one.
    pub(super) title: String,
    /// What to tell in the list of losses.
    pub(super) loss: &'static str,
}

/// `path` is what [`super::beside::Beside::add`] gave for the picture. `pixels` is a PNG or a JPEG
/// of it, which only OCR looks at.
pub(super) fn write(job: &Job, path: &str, alt: &str, pixels: &[u8]) -> Outcome<PictureSlide> {
    let picture = whole(path, alt);
    let lines = if job.ocr { ocr::read(pixels)? } else { Vec::new() };
    let Some((first, rest)) = lines.split_first() else {
        let note = words::ai_note(if job.ocr { WORDLESS } else { UNREAD });
        return Ok(PictureSlide {
            text: format!("{picture}\n\n{note}"),
            variant: String::new(),
            title: String::new(),
            loss: "it is only a picture, and stays one",
        });
    };
    let body = body(rest);
    Ok(PictureSlide {
        text: format!(
            "## {}\n\n{}\n\n{}",
            words::line(&first.text),
            body.trim(),
            words::ai_note(READ)
        ),
        variant: variant(&picture),
        title: first.text.clone(),
        loss: "its words were read by OCR, and its picture is the variant `picture`",
    })
}

/// The Markdown of a slide that shows all of one picture, and nothing else.
pub(super) fn whole(path: &str, alt: &str) -> String {
    let picture = words::picture(alt, path);
    format!("<!-- slide: layout=image scrim=0 no-chrome -->\n\n{picture}{{fit=contain}}")
}

/// What follows a slide to give it `picture` as its other version.
pub(super) fn variant(picture: &str) -> String {
    format!("\n\n---variant: picture\n\n{picture}")
}

/// Paragraphs and lists. A line that starts close under another, and is no item, goes on from it.
fn body(lines: &[ocr::Line]) -> String {
    let (mut text, mut was_item) = (String::new(), false);
    for (index, line) in lines.iter().enumerate() {
        // These are what Tesseract makes of a bullet.
        let item = line
            .text
            .split_once(' ')
            .filter(|(first, _)| first.chars().count() == 1 && "•·*+-–«»°®©¢=e".contains(first));
        let is_close = |above: &ocr::Line| {
            line.top - above.top < 1.6 * above.height && above.width > line.width
        };
        let lead = match item {
            Some(_) if was_item => "\n- ",
            Some(_) => "\n\n- ",
            None if lines[..index].last().is_some_and(is_close) => " ",
            None => "\n\n",
        };
        was_item = item.is_some() || was_item && lead == " ";
        text.extend([lead, &words::line(item.map_or(&line.text, |(_, words)| words))]);
    }
    text
}
