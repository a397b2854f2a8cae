//! Puts the slides together, once it is known what holds for them all.

use std::collections::HashSet;

use super::join;
use super::source::JUMP;
use crate::import::translation::SlideSummary;

/// A slide as the deck will have it.
pub(super) struct Converted {
    pub(super) id: Option<String>,
    /// The name of a layout of the template.
    pub(super) layout: Option<String>,
    pub(super) options: Vec<String>,
    pub(super) transition: Option<&'static str>,
    pub(super) has_footer: bool,
    pub(super) text: String,
    pub(super) summary: SlideSummary,
}

/// A slide need not name the layout that it would get anyway. The first of the talk, a lone title, a
/// grid and a picture would be placed otherwise.
pub(super) fn drop_usual_layout(slides: &mut [Converted], usual: Option<&str>) {
    let first = slides.iter().position(|it| !it.options.contains(&"hidden".into())).unwrap_or(0);
    for slide in slides.iter_mut().skip(first + 1) {
        let has_body = slide.summary.held.keys().any(|kind| !["note", "comment"].contains(kind));
        let is_plain = has_body
            && !slide.summary.title.is_empty()
            && ![":::grid", "!["].iter().any(|it| slide.text.contains(it));
        slide.layout.take_if(|name| is_plain && Some(name.as_str()) == usual);
    }
}

/// The transition that the deck can set for all, since each slide that another leads to has it.
pub(super) fn take_shared_transition(slides: &mut [Converted]) -> Option<&'static str> {
    let shared = slides.get(1)?.transition?;
    slides[1..].iter().all(|it| it.transition == Some(shared)).then(|| {
        slides.iter_mut().for_each(|slide| _ = slide.transition.take_if(|it| *it == shared));
        shared
    })
}

/// `numbers` has the number in the deck of each slide of the file. If the deck has a footer, a slide
/// that had none says so.
pub(super) fn joined(slides: &[Converted], numbers: &[usize], has_footer: bool) -> String {
    let (mut text, mut taken) = (String::new(), HashSet::new());
    for (index, slide) in slides.iter().enumerate() {
        let id = slide.id.as_deref().filter(|id| is_name(id) && taken.insert(*id));
        let mut options =
            Vec::from_iter(slide.layout.iter().map(|name| format!("layout=\"{name}\"")));
        options.extend(slide.options.clone());
        options.extend(slide.transition.map(|name| format!("transition={name}")));
        options.extend(
            (has_footer && !slide.has_footer && !slide.text.contains("no-chrome"))
                .then(|| "no-chrome".into()),
        );
        match id {
            _ if index == 0 => options.extend(id.map(|id| format!("id={id}"))),
            Some(id) => text += &format!("\n--- #{id}\n\n"),
            None => text += "\n---\n\n",
        }
        // A slide with nothing at all would not count as one.
        if options.is_empty()
            && !slide.text.lines().any(|line| !line.is_empty() && !line.starts_with("<!--"))
        {
            options.push("layout=content".into());
        }
        let options =
            (!options.is_empty()).then(|| format!("<!-- slide: {} -->", options.join(" ")));
        text.extend([join([options.unwrap_or_default(), slide.text.clone()]), "\n".into()]);
    }
    with_jumps(&text, numbers)
}

fn is_name(id: &str) -> bool {
    id.starts_with(char::is_alphabetic)
        && id.chars().all(|c| c.is_alphanumeric() || "-_".contains(c))
}

/// Gives each link to a slide of the file that slide's number in the deck.
fn with_jumps(text: &str, numbers: &[usize]) -> String {
    let mut pieces = text.split(JUMP);
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, piece| {
        let target = piece
            .split_once(';')
            .and_then(|(index, rest)| Some((numbers.get(index.parse::<usize>().ok()?)?, rest)));
        text + &target
            .map_or_else(|| format!("#{piece}"), |(number, rest)| format!("#{number}{rest}"))
    })
}
