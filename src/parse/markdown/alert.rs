//! `> [!WARNING] Safety first`: an alert with a title, which Markdown itself reads as a quote.

use std::ops::Range;

use pulldown_cmark::BlockQuoteKind;

use crate::blocks::alert::{Alert, KINDS};
use crate::deck::{Block, Inline, Kind, is_blank};
use crate::diagnostic::{Problem, suggest};
use crate::parse::body::Reader;

impl Reader<'_> {
    pub(super) fn untitled_alert(
        &self,
        kind: BlockQuoteKind,
        blocks: Vec<Block>,
        range: &Range<usize>,
    ) -> Kind {
        let [note, tip, important, warning, caution] = &KINDS;
        let kind = match kind {
            BlockQuoteKind::Note => note,
            BlockQuoteKind::Tip => tip,
            BlockQuoteKind::Important => important,
            BlockQuoteKind::Warning => warning,
            BlockQuoteKind::Caution => caution,
        };
        Kind::Component(Box::new(Alert {
            kind,
            title: Vec::new(),
            step: self.step_at(range.start),
            blocks,
        }))
    }

    pub(super) fn quote_or_alert(&mut self, mut blocks: Vec<Block>, range: &Range<usize>) -> Kind {
        // The source tells `[!` from an escaped one.
        let source = self.text().get(range.clone()).unwrap_or_default();
        let is_marked = source.trim_start_matches(['>', ' ', '\t']).starts_with("[!");
        if let Some(Block { kind: Kind::Paragraph(text), .. }) =
            blocks.first_mut().filter(|_| is_marked)
            && let Some(Inline::Text(first)) = text.first_mut()
            && let Some((name, rest)) =
                first.strip_prefix("[!").and_then(|rest| rest.split_once(']'))
        {
            if let Some(kind) = KINDS.iter().find(|kind| kind.name.eq_ignore_ascii_case(name)) {
                *first = rest.trim_start_matches([' ', '\t']).to_owned();
                let title = first_line(text);
                if text.iter().all(is_blank) {
                    blocks.remove(0);
                }
                return Kind::Component(Box::new(Alert {
                    kind,
                    title,
                    step: self.step_at(range.start),
                    blocks,
                }));
            }
            let names = KINDS.map(|kind| kind.name.to_lowercase());
            let hint = suggest(name, &names.each_ref().map(String::as_str));
            self.report(
                range.clone(),
                Problem::warning("unknown-block", format!("unknown alert `[!{name}]`"), hint),
            );
        }
        Kind::Quote(blocks)
    }
}

/// Takes the first line off a paragraph.
fn first_line(text: &mut Vec<Inline>) -> Vec<Inline> {
    let mut rest = std::mem::take(text).into_iter();
    let mut line = Vec::new();
    for inline in rest.by_ref() {
        match inline {
            Inline::Break => break,
            Inline::Text(ref words) if let Some((before, after)) = words.split_once('\n') => {
                line.push(Inline::Text(before.to_owned()));
                text.push(Inline::Text(after.to_owned()));
                break;
            }
            inline => line.push(inline),
        }
    }
    text.extend(rest);
    if line.iter().all(is_blank) { Vec::new() } else { line }
}
