//! Which tool a Markdown file was written for. Only what stands outside code counts.

use super::head::Head;
use super::piece::{self, Piece};
use super::tools::{deckset, presenterm, quarto, remark};
use super::{pictures, tag};
use crate::files::source::Source;
use crate::parse::foreign::dialect::{self, Dialect};
use crate::parse::foreign::tokens::note_label;
use crate::parse::split::scan::scan;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tool {
    Marp,
    Slidev,
    Reveal,
    Quarto,
    Deckset,
    Remark,
    Presenterm,
}

impl Tool {
    /// As JSON has it.
    pub(crate) fn id(self) -> &'static str {
        ["marp", "slidev", "reveal", "quarto", "deckset", "remark", "presenterm"][self as usize]
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Marp => "Marp",
            Self::Slidev => "Slidev",
            Self::Reveal => "reveal.js",
            Self::Quarto => "Quarto",
            Self::Deckset => "Deckset",
            Self::Remark => "remark",
            Self::Presenterm => "presenterm",
        }
    }
}

/// With it comes the line that decided, if the writer may have meant that line as plain text.
pub(crate) fn tool(source: &Source) -> Option<(Tool, Option<usize>)> {
    let head = Head::read(source, 0);
    let pieces = piece::cut(source, 0, head.end);
    let tokens = scan(&source.text, 0, head.end, &mut Vec::new());
    let dialect = Dialect::of(source, &tokens, Dialect::default()).tool;
    let has = |is_sign: fn(&Piece) -> bool| pieces.iter().any(is_sign);
    let lines = |is_sign: fn(&str) -> bool| {
        let signs = pieces.iter().filter(|piece| piece.prose().is_some_and(is_sign));
        signs.map(|piece| piece.place.line).collect::<Vec<_>>()
    };
    let format = head.find("format").or(head.find("output")).map_or("", |it| it.written.as_str());
    let extension = source.path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let sure = match dialect {
        _ if head.get("marp").is_some_and(|value| value == "true") => Some(Tool::Marp),
        _ if format.contains("xaringan") => Some(Tool::Remark),
        _ if ["qmd", "rmd"].contains(&extension.as_str()) || quarto::is_format(format) => {
            Some(Tool::Quarto)
        }
        _ if has(presenterm::is_sign) || presenterm::is_head(&head) => Some(Tool::Presenterm),
        _ if head.entries.is_empty() && remark::has_properties(&pieces) => Some(Tool::Remark),
        dialect::Tool::Marp => Some(Tool::Marp),
        dialect::Tool::Slidev => Some(Tool::Slidev),
        dialect::Tool::Reveal => Some(Tool::Reveal),
        _ if has(deckset::is_sign) || deckset::has_settings(&pieces) => Some(Tool::Deckset),
        _ if has(quarto::is_sign) || quarto::has_title_block(&pieces) => Some(Tool::Quarto),
        _ if has(remark::is_sign) => Some(Tool::Remark),
        _ if has(is_marp_picture) => Some(Tool::Marp),
        _ if is_slidev_head(&head) => Some(Tool::Slidev),
        _ if has(is_fragment) || head.find("revealoptions").is_some() => Some(Tool::Reveal),
        _ => None,
    };
    if let Some(tool) = sure {
        return Some((tool, None));
    }
    // Where the tool is in doubt, a note that might reach the audience decides.
    let doubts = [
        (Tool::Deckset, lines(deckset::is_note)),
        (Tool::Remark, lines(|line| line.trim_end() == "???")),
        (Tool::Reveal, lines(|line| note_label(line).is_some())),
    ];
    let (tool, signs) = doubts.into_iter().max_by_key(|(_, signs)| signs.len())?;
    // Our splitter keeps reveal.js's notes private too, so a deck that is plainly ours stays so.
    if tool == Tool::Reveal && has(is_ours) {
        return None;
    }
    match signs.first() {
        Some(line) => Some((tool, Some(*line))),
        None if dialect != dialect::Tool::ProbablyReveal => None,
        None if source.text.contains(":::") && !has(|it| it.is_line("---")) => {
            Some((Tool::Quarto, None))
        }
        None => Some((Tool::Reveal, None)),
    }
}

fn is_ours(piece: &Piece) -> bool {
    let block = piece.prose().and_then(|line| line.strip_prefix(":::")?.split(' ').next());
    block.is_some_and(|name| crate::blocks::named(name).is_some())
        || ["<!-- slide:", "<!-- pause", "<!-- include:"]
            .iter()
            .any(|start| piece.text.starts_with(start))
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

fn is_slidev_head(head: &Head) -> bool {
    head.get("transition").is_some_and(|name| name.starts_with("slide-"))
        || ["info", "themeconfig", "fonts", "linenumbers"]
            .iter()
            .any(|key| head.find(key).is_some())
        || head.get("class").is_some_and(|classes| classes.contains("text-center"))
}
