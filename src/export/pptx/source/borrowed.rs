//! What a slide's Markdown takes from the rest of the deck: cited works, and definitions.

use super::Rewriter;
use crate::deck::{Block, Content, Kind, Name, Question, Standing};
use crate::export::markdown::Showing;
use crate::markdown::join;
use crate::parse::split::lines::lines;

impl Rewriter<'_> {
    /// A paragraph or a table that cites is written as it is shown, since the bibliography stays
    /// behind.
    pub(super) fn citations(&mut self) -> Option<()> {
        let body = &*self.version.body;
        let cites = body.questions.iter().filter(|(_, it)| matches!(it, Question::Citation(_)));
        for (at, _) in cites {
            let holds = |block: &&Block| {
                matches!(block.kind, Kind::Paragraph(_) | Kind::Table(_))
                    && body.ranges[block.id].contains(at)
            };
            let block = body.all_blocks().into_iter().find(holds)?;
            self.splices.push((self.range(block.id)?.0, Showing::All.block(block)));
        }
        Some(())
    }

    /// The works that citations put at the foot. They stand nowhere in the text.
    pub(super) fn works(&self) -> String {
        let body = &self.version.body;
        let works = body.sources.iter().filter(|part| body.ranges[part.id].is_empty());
        match join(works.flat_map(|part| &part.blocks).map(|block| Showing::All.block(block))) {
            works if works.is_empty() => works,
            works => format!(":::footnote\n{works}\n:::"),
        }
    }

    /// Takes out the links and footnotes that are defined here and used only elsewhere, or nowhere.
    pub(super) fn drop_unused_definitions(&mut self) {
        let used: Vec<_> = Name::mentions(self.text).collect();
        let mut is_dropping = false;
        for (at, line) in lines(self.text, 0) {
            let label = line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once("]:"));
            let name = label.and_then(|(label, _)| Name::mentions(&format!("[{label}]")).next());
            let goes_on = is_dropping && !line.trim().is_empty();
            is_dropping = name.map_or(goes_on, |name| !used.contains(&name));
            let blocks = self.version.body.blocks.iter();
            let mut ranges = blocks.map(|block| &self.version.body.ranges[block.id]);
            if is_dropping && !ranges.any(|range| range.contains(&at)) {
                self.splices.push((at..at + line.len(), String::new()));
            }
        }
    }

    /// What it takes from other slides. A macro from an exported slide comes with that slide.
    pub(super) fn definitions(&self) -> String {
        let mut used: Vec<_> = Name::mentions(self.text).collect();
        let mut written = Vec::new();
        for definition in self.version.uses.iter().rev() {
            let comes_by_itself =
                matches!(definition.name, Name::Macro(_)) && definition.standing == Standing::Shown;
            if used.contains(&definition.name) && !comes_by_itself {
                used.extend(Name::mentions(&definition.markdown));
                written.insert(0, definition.markdown.clone());
            }
        }
        join(written)
    }
}

/// The works of `:::references` as paragraphs, with a step for each of its pages.
pub(super) fn references(content: &[Content]) -> String {
    let works = content.iter().flat_map(|piece| match piece {
        Content::Blocks(blocks) => *blocks,
        _ => &[],
    });
    let works: Vec<_> = works.collect();
    let pages = works.chunk_by(|a, b| a.step == b.step);
    let pages: Vec<_> =
        pages.map(|page| join(page.iter().map(|it| Showing::All.block(it)))).collect();
    match pages.as_slice() {
        [] | [_] => pages.concat(),
        _ => format!(":::swap\n{}\n:::", pages.join("\n\n<!-- pause -->\n\n")),
    }
}
