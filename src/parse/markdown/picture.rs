//! Pictures, and the braces after one: `![alt](a.jpg){width=40% round}`.

use std::ops::Range;

use crate::deck::{Block, Image, Inline, Kind, Look, Picture, Tag, is_blank};
use crate::diagnostic::{Problem, suggest};
use crate::parse::body::Reader;
use crate::parse::foreign;
use crate::parse::settings::table::PICTURE;
use crate::parse::split::lines::content;
use crate::terms::{self, unquote, value, words};

/// Braces that hold more are somebody's text.
const LONGEST_BRACES: usize = 200;

impl Reader<'_> {
    pub(super) fn image(
        &mut self,
        reference: &str,
        alt: &str,
        title: String,
        range: Range<usize>,
    ) -> Image {
        self.report_all(&range, foreign::image(alt));
        let (alt, mut look) = size_in_alt(alt);
        if let Some(inside) = braces(self.text().get(range.end..).unwrap_or_default()) {
            let (length, problems) = (inside.len() + 2, read_look(inside, &mut look));
            self.taken = range.end..range.end + length;
            self.report_all(&range, problems);
        }
        let path = reference.split(['?', '#']).next().unwrap_or(reference);
        let is_video =
            mime_guess::from_path(path).first().is_some_and(|mime| mime.type_() == "video");
        let picture = match (!reference.is_empty()).then(|| self.target(range.clone(), reference)) {
            Some(Some(target)) if is_video => Picture::Video(target),
            Some(Some(target)) => Picture::Still(target),
            Some(None) => Picture::Missing(reference.to_owned()),
            None => Picture::Placeholder,
        };
        let (step, id) = (self.step_at(range.start), self.node(range));
        Image { step, id, alt: alt.to_owned(), title, picture, look }
    }

    /// Markdown gives a picture to the last item of a list if no empty line parts them. One that is
    /// not indented was meant for the slide.
    pub(super) fn take_picture_under_list(&self, list: &mut Block) -> Option<Block> {
        let Kind::List { items, .. } = &mut list.kind else { return None };
        items.last_mut()?.blocks.pop_if(|last| {
            let before = self.text().get(..self.body.ranges[last.id].start);
            matches!(last.kind, Kind::Media(_)) && before.is_some_and(|text| text.ends_with('\n'))
        })
    }
}

/// `alt|300` and `alt|300x200`, as note-taking programs write a size.
fn size_in_alt(alt: &str) -> (&str, Look) {
    let sized = || {
        let (words, size) = alt.rsplit_once('|').filter(|(words, _)| !words.ends_with(' '))?;
        let (width, height) = match size.split_once('x') {
            Some((width, height)) => (width, Some(value::length("", height).ok()?)),
            None => (size, None),
        };
        Some((
            words,
            Look { width: Some(value::length("", width).ok()?), height, ..Look::default() },
        ))
    };
    sized().unwrap_or((alt, Look::default()))
}

/// What is in the braces that `text` starts with, if any of it is about a picture.
fn braces(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('{')?;
    let inside = &rest[..rest.bytes().take(LONGEST_BRACES).position(|byte| byte == b'}')?];
    let is_ours = |word: &&str| {
        let is_setting = word.split_once('=').is_some_and(|(key, _)| key.len() > 1);
        is_setting || terms::find(PICTURE, &split(word).0).is_some()
    };
    (!inside.contains('\n') && words(inside).iter().any(is_ours)).then_some(inside)
}

/// A word's key in lower case, and its value.
fn split(word: &str) -> (String, &str) {
    let (key, text) = word.split_once('=').unwrap_or((word, "true"));
    (key.trim_start_matches('.').to_lowercase(), unquote(text))
}

fn read_look(text: &str, look: &mut Look) -> Vec<Problem> {
    let given = words(text).into_iter().filter(|word| *word != ",");
    given.filter_map(|word| set(look, word).err()).collect()
}

fn set(look: &mut Look, word: &str) -> Result<(), Problem> {
    let (key, text) = split(word);
    let unknown = || {
        let hint = suggest(&key, &terms::spellings(PICTURE));
        Problem::warning("unknown-argument", format!("a picture takes no `{word}`"), hint)
    };
    let term = terms::find(PICTURE, &key).ok_or_else(unknown)?;
    match term.name {
        "width" => look.width = Some(value::length(&key, text)?),
        "height" => look.height = Some(value::length(&key, text)?),
        "fit" => look.fit = Some(term.choice(text)?),
        "focus" => look.focus = Some(focus(text)?),
        "round" => look.round = value::switch(&key, text)?,
        "frame" if text == "true" => look.frame = Some("line"),
        "frame" => look.frame = Some(term.choice(text)?),
        "plate" => look.plate = Some(value::switch(&key, text)?),
        _ => return Err(unknown()),
    }
    Ok(())
}

/// `top`, `bottom-left`, or a point such as `30%/70%`.
fn focus(text: &str) -> Result<(u8, u8), Problem> {
    let bad = || {
        value::bad(
            "focus",
            text,
            "write a side such as `top` or `top-left`, or a point such as `30%/70%`",
        )
    };
    if let Some((across, down)) =
        text.split_once(['/', ',', ' ']).filter(|_| text.starts_with(|c: char| c.is_ascii_digit()))
    {
        let share = |text: &str| value::percent("focus", text.trim(), 0..=100).map_err(|_| bad());
        return Ok((share(across)?, share(down)?));
    }
    text.split(['-', ' ']).try_fold((50, 50), |(across, down), side| {
        match side.to_lowercase().as_str() {
            "left" => Ok((0, down)),
            "right" => Ok((100, down)),
            "top" => Ok((across, 0)),
            "bottom" => Ok((across, 100)),
            "center" | "centre" => Ok((across, down)),
            _ => Err(bad()),
        }
    })
}

/// Whether it is pictures and nothing else, which then take the room that the text leaves.
pub(super) fn are_pictures(inlines: &[Inline]) -> bool {
    // A style or a class says that the author places it.
    let is_bare =
        |tag: &Tag| tag.attributes.iter().all(|(name, _)| name != "style" && name != "class");
    inlines.iter().all(|inline| match inline {
        Inline::Image(_) => true,
        Inline::Link { text, .. } => matches!(text.as_slice(), [Inline::Image(_)]),
        Inline::Open(tag) => tag.name == "img" && is_bare(tag),
        _ => is_blank(inline),
    })
}

/// Whether the line end at `range` has pictures alone on one side of it, and words on the other.
pub(super) fn borders_pictures(text: &str, range: &Range<usize>) -> bool {
    let is_pictures = |line: Option<&str>| {
        let line = content(line.unwrap_or_default()).trim_end();
        let mut pieces = line.split_inclusive(')').map(|piece| match braces(piece) {
            Some(inside) => piece[inside.len() + 2..].trim_start(),
            None => piece.trim_start(),
        });
        let is_part = |piece: &str| {
            let starts = ["![", "[![", "]("].iter().any(|start| piece.starts_with(start));
            piece.is_empty() || (starts && piece.ends_with(')'))
        };
        !line.is_empty() && pieces.all(is_part)
    };
    let above = text.get(..range.start).and_then(|text| text.rsplit('\n').next());
    is_pictures(above) != is_pictures(text.get(range.end..).and_then(|text| text.lines().next()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::deck::Length::{Percent, Pixels};

    #[test]
    fn braces_are_taken_only_if_they_speak_of_a_picture() {
        assert_eq!(braces("{frame=phone}"), Some("frame=phone"));
        assert_eq!(braces("{ .round } and"), Some(" .round "));
        assert_eq!(braces("{x, y}").or(braces(" {round}")).or(braces("{width=1")), None);
    }

    #[test]
    fn what_is_right_holds_beside_what_is_wrong() {
        let mut look = Look::default();
        let problems = read_look("width=40%, height=300 fit=crop focus=top-left rond", &mut look);
        let (width, height) = (Some(Percent(40.0)), Some(Pixels(300.0)));
        assert_eq!(look, Look { width, height, focus: Some((0, 0)), ..Look::default() });
        assert_eq!(problems.len(), 2);
        assert_eq!(problems[1].hint, "did you mean `round`?");
    }

    #[test]
    fn a_size_in_the_alt_text_follows_its_bar_at_once() {
        assert_eq!(size_in_alt("Map|300x200").1.height, Some(Pixels(200.0)));
        for alt in ["Sales | 2024", "a|b", "2024"] {
            assert_eq!(size_in_alt(alt), (alt, Look::default()));
        }
    }

    #[test]
    fn every_term_has_an_example_that_changes_the_look() {
        for term in PICTURE {
            let mut look = Look::default();
            assert!(
                set(&mut look, term.example).is_ok() && look != Look::default(),
                "{}",
                term.example
            );
        }
    }
}
