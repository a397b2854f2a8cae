//! Which tool a Markdown file was written for. Only what stands outside code counts.

use super::evidence::{self, Verdict};
use super::head::Head;
use super::piece::{self, Piece};
use super::tools::{deckset, presenterm, quarto, remark};
use crate::files::source::Source;
use crate::parse::foreign::dialect::{self, Dialect};
use crate::parse::settings::frontmatter::is_known;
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

/// A sign that nobody would write in a deck of ours settles it. Lesser ones are weighed.
pub(super) fn tool(source: &Source) -> Verdict {
    let head = Head::read(source, 0);
    let pieces = piece::cut(source, 0, head.end);
    let tokens = scan(&source.text, 0, head.end, &mut Vec::new());
    let dialect = Dialect::of(source, &tokens, Dialect::default()).tool;
    let has = |is_sign: fn(&Piece) -> bool| pieces.iter().any(is_sign);
    let format = head.find("format").or(head.find("output")).map_or("", |it| it.written.as_str());
    let extension = source.path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_remarks = pieces.split(|piece| piece.is_line("---")).any(remark::has_own_properties);
    let tool = match dialect {
        _ if head.get("marp").is_some_and(|value| value == "true") => Tool::Marp,
        _ if format.contains("xaringan") => Tool::Remark,
        _ if ["qmd", "rmd"].contains(&extension.as_str()) || quarto::is_format(format) => {
            Tool::Quarto
        }
        _ if has(presenterm::is_sign) || presenterm::is_head(&head) => Tool::Presenterm,
        _ if is_remarks && head.entries.iter().all(|it| is_known(&it.key)) => Tool::Remark,
        dialect::Tool::Marp => Tool::Marp,
        dialect::Tool::Slidev => Tool::Slidev,
        dialect::Tool::Reveal => Tool::Reveal,
        _ if is_remarks => Tool::Remark,
        _ if has(deckset::is_sign) || deckset::has_own_settings(&pieces) => Tool::Deckset,
        _ => return evidence::weigh(&head, &pieces),
    };
    Verdict { tool: Some(tool), note: None }
}
