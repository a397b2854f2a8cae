//! Weighs the signs of other tools that a deck of ours may have too, such as a line that starts
//! with `^`. One of them alone decides nothing.

use super::head::Head;
use super::piece::{Kind, Piece};
use super::tools::{deckset, is_theme_of_ours_alone, quarto, remark};
use super::{Tool, pictures, tag};
use crate::parse::foreign::tokens::note_label;
use crate::parse::split::lines::{Separator, separator};

/// The score from which a file is another tool's, if ours is lower.
const ENOUGH: usize = 2;

pub(super) struct Verdict {
    /// None if the file is ours.
    pub(super) tool: Option<Tool>,
    /// A tool and a line that is a note in it, if the verdict may have got that line wrong.
    pub(super) note: Option<(Tool, usize)>,
}

/// What speaks for one tool.
struct Case {
    tool: Tool,
    /// On each slide that has one, the first line that this tool alone takes for a note.
    notes: Vec<usize>,
    /// How many slides have syntax that plain text is unlikely to look like.
    syntax: usize,
    /// For each kind of thing that plain text may well look like, whether the file has it.
    hints: Vec<bool>,
}

impl Case {
    fn score(&self) -> usize {
        self.notes.len() + ENOUGH * self.syntax + self.hints.iter().filter(|it| **it).count()
    }
}

pub(super) fn weigh(head: &Head, pieces: &[Piece]) -> Verdict {
    let slides: Vec<_> = pieces.split(|piece| piece.is_line("---")).collect();
    let has_our_theme = head.get("theme").is_some_and(|name| is_theme_of_ours_alone(&name));
    let ours = count(&slides, is_ours) + usize::from(has_our_theme);
    let cases = cases(head, pieces, &slides);
    // Where several tools could be meant, it matters most that no note reaches the audience.
    let won = (cases.iter().rev())
        .filter(|case| case.score() >= ENOUGH && case.score() > ours)
        .max_by_key(|case| (case.notes.len(), case.score()));
    let doubted = match won {
        Some(case) => Some(case).filter(|case| case.syntax == 0),
        // Our own splitter keeps reveal.js's notes private.
        None => cases
            .iter()
            .filter(|case| case.tool != Tool::Reveal)
            .find(|case| case.notes.len() >= if ours == 0 { 1 } else { ENOUGH }),
    };
    Verdict {
        tool: won.map(|case| case.tool),
        note: doubted.and_then(|case| Some((case.tool, *case.notes.first()?))),
    }
}

fn count(slides: &[&[Piece]], is_sign: fn(&Piece) -> bool) -> usize {
    slides.iter().filter(|slide| slide.iter().any(is_sign)).count()
}

fn cases(head: &Head, pieces: &[Piece], slides: &[&[Piece]]) -> [Case; 6] {
    let has = |is_sign: fn(&Piece) -> bool| pieces.iter().any(is_sign);
    let has_key = |key| head.find(key).is_some();
    let notes = |find: fn(&[Piece]) -> Option<&Piece>| {
        slides.iter().filter_map(|slide| Some(find(slide)?.place.line)).collect()
    };
    let note_blocks = count(slides, |piece| piece.kind == Kind::Note);
    // Pandoc needs no `---`, and reveal.js does.
    let (pandocs, reveals) = if slides.len() == 1 { (note_blocks, 0) } else { (0, note_blocks) };
    let is_slidevs = head.get("transition").is_some_and(|name| name.starts_with("slide-"))
        || head.get("class").is_some_and(|classes| classes.contains("text-center"))
        || has_key("themeconfig");
    [
        Case {
            tool: Tool::Deckset,
            notes: notes(deckset::first_note),
            syntax: 0,
            hints: vec![has(deckset::is_hint), deckset::has_settings(pieces)],
        },
        Case {
            tool: Tool::Quarto,
            notes: Vec::new(),
            syntax: count(slides, quarto::is_div)
                + pandocs
                + usize::from(quarto::has_byline(pieces)),
            hints: vec![
                has(|piece| piece.is_line(". . .")),
                quarto::has_title_block(pieces),
                slides.len() == 1 && pieces.iter().filter_map(Piece::heading).count() > 2,
            ],
        },
        Case {
            tool: Tool::Remark,
            notes: notes(remark::first_note),
            syntax: count(slides, remark::is_sign),
            hints: vec![slides.iter().copied().any(remark::has_properties), has(is_two_dashes)],
        },
        Case {
            tool: Tool::Marp,
            notes: Vec::new(),
            syntax: count(slides, is_marp_picture),
            hints: Vec::new(),
        },
        Case {
            tool: Tool::Slidev,
            notes: Vec::new(),
            syntax: usize::from(is_slidevs),
            hints: ["info", "fonts", "linenumbers"].map(has_key).into(),
        },
        Case {
            tool: Tool::Reveal,
            notes: notes(|slide| slide.iter().find(|it| it.prose().and_then(note_label).is_some())),
            syntax: reveals + count(slides, is_fragment) + count(slides, is_two_dashes) / 2,
            hints: vec![has(is_two_dashes)],
        },
    ]
}

/// Comments and variants say nothing, since a review adds them to any tool's file.
fn is_ours(piece: &Piece) -> bool {
    let block = piece.prose().and_then(|line| line.strip_prefix(":::")?.split(' ').next());
    let directives = ["<!-- slide:", "<!-- pause", "<!-- include:", "<!-- note:", "<!-- ai:"];
    block.is_some_and(|name| crate::blocks::named(name).is_some())
        || matches!(piece.prose().and_then(separator), Some(Separator::Slide(Some(_))))
        || piece.kind == Kind::Ours && directives.iter().any(|start| piece.text.starts_with(start))
}

/// A step in remark, and a vertical slide in reveal.js.
fn is_two_dashes(piece: &Piece) -> bool {
    piece.is_line("--")
}

fn is_marp_picture(piece: &Piece) -> bool {
    let is_marps = |alt: &str| {
        alt.split(' ').next() == Some("bg")
            || crate::parse::foreign::image(alt).is_some() && alt.contains(':')
    };
    piece.prose().is_some_and(|line| pictures::find(line).iter().any(|it| is_marps(it.alt)))
}

fn is_fragment(piece: &Piece) -> bool {
    piece
        .prose()
        .is_some_and(|line| tag::tags(line).iter().any(|it| it.attributes.has_class("fragment")))
}
