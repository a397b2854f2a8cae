//! A body as plain Markdown. It is written from the model, so it has no directive, raw HTML or
//! block that is left open.

mod text;

use self::text::{append, bold, cue, escape_start, link, wrap};
pub(super) use self::text::{escape, plain_table};
use super::gap::Gap;
use crate::deck::{Align, Block, Body, Code, Content, Inline, Item, Kind, Style, Table, plain};
use crate::markdown::{code_span, fence, indent, join, join_with, quote};

/// Which of a body's content is written.
#[derive(Clone, Copy)]
pub(super) enum Showing {
    All,
    /// Only what appears at this step.
    Step(usize),
}

impl Showing {
    /// Without its title.
    pub(super) fn slide(self, body: &Body) -> String {
        match body.blocks.as_slice() {
            [Block { kind: Kind::Heading { .. }, .. }, rest @ ..] => {
                self.with_footnotes(rest, body)
            }
            blocks => self.with_footnotes(blocks, body),
        }
    }

    pub(super) fn note(self, body: &Body) -> String {
        self.with_footnotes(&body.blocks, body)
    }

    fn with_footnotes(self, blocks: &[Block], body: &Body) -> String {
        let footnotes =
            body.footnotes.iter().zip(1..).filter(|(footnote, _)| self.has(footnote.step));
        let footnotes =
            footnotes.map(|(it, number)| format!("\\[{number}\\] {}", Self::All.line(&it.text, 0)));
        let sources = body.sources.iter().map(|part| self.blocks(&part.blocks));
        join([self.blocks(blocks)].into_iter().chain(footnotes).chain(sources))
    }

    /// Whether what appears at `step` is written.
    fn has(self, step: usize) -> bool {
        !matches!(self, Self::Step(own) if own != step)
    }

    /// The text of something that appears at `step`, or nothing if that is not written.
    fn at(self, step: usize, text: String) -> String {
        if self.has(step) { text } else { String::new() }
    }

    fn blocks(self, blocks: &[Block]) -> String {
        join(blocks.iter().map(|block| self.block(block)))
    }

    pub(super) fn block(self, block: &Block) -> String {
        let step = block.step;
        match &block.kind {
            // The script's own headings are its slides and steps.
            Kind::Heading { text, .. } => bold(&self.line(text, step)),
            Kind::Paragraph(text) | Kind::Media(text) | Kind::Html(text) => self.line(text, step),
            Kind::List { start, items } => self.list(*start, items),
            Kind::Quote(blocks) => quote(&self.blocks(blocks)),
            Kind::Code(code) => self.code(code, step),
            Kind::Diagram(diagram) => self.at(step, fence("mermaid", &diagram.source)),
            Kind::Math(formula) => self.at(step, format!("$$\n{}\n$$", formula.tex.trim())),
            Kind::Table(table) => self.table(table),
            Kind::Rule => self.at(step, "***".into()),
            Kind::Component(component) => self.content(component.content(), step),
            Kind::Problem(message) => self.at(step, cue("Problem", message)),
        }
    }

    fn content(self, content: Vec<Content>, step: usize) -> String {
        join(content.into_iter().map(|piece| match piece {
            Content::Blocks(blocks) => self.blocks(blocks),
            Content::Row(pieces) => {
                join_with(pieces.iter().map(|blocks| self.blocks(blocks)), " · ")
            }
            Content::Label(text, step) => bold(&self.line(text, step)),
            Content::Chain(links) => {
                join_with(links.iter().map(|(text, step)| self.line(text, *step)), " → ")
            }
            Content::List { start, items } => self.list(start, items),
            Content::Aside(inner) => quote(&self.content(inner, step)),
            Content::Cue { kind, detail, step } => self.at(step, cue(&kind, &detail)),
            Content::Address(url) => self.at(step, cue("Page", url)),
            // A slide's chart is there to be seen, but a note's numbers are nowhere else.
            Content::Figures(rows) if matches!(self, Self::All) => plain_table(&rows),
            Content::Figures(_) => String::new(),
        }))
    }

    fn list(self, start: Option<u64>, items: &[Item]) -> String {
        let written = items.iter().zip(0..).filter_map(|(item, index)| {
            let text = Some(self.blocks(&item.blocks)).filter(|text| !text.is_empty())?;
            // An item that was there before has only gained something, such as a nested item.
            if !self.has(item.step) {
                return Some(text);
            }
            let marker = start.map_or("- ".to_owned(), |start| format!("{}. ", start + index));
            let task = item.task.map_or("", |done| if done { "[x] " } else { "[ ] " });
            Some(format!("{marker}{task}{}", indent(&text, &" ".repeat(marker.len())).trim_start()))
        });
        written.collect::<Vec<_>>().join("\n")
    }

    fn code(self, code: &Code, first: usize) -> String {
        let lines = code.text.split('\n').enumerate();
        let lines: Vec<_> =
            lines.filter(|(at, _)| self.has(first + code.delay(*at))).map(|it| it.1).collect();
        let language = if code.diff { "diff" } else { &code.language };
        let listing =
            if lines.is_empty() { String::new() } else { fence(language, &lines.join("\n")) };
        let marks = code
            .marks
            .iter()
            .zip(first..)
            .filter(|(lines, step)| !lines.is_empty() && self.has(*step));
        let cues = marks.map(|(lines, _)| {
            let runs = lines.iter().map(|run| match (run.start + code.first_line, run.len()) {
                (line, ..=1) => line.to_string(),
                (line, count) => format!("{line}–{}", line.saturating_add(count - 1)),
            });
            cue("Marked lines", &runs.collect::<Vec<_>>().join(", "))
        });
        join(std::iter::once(listing).chain(cues))
    }

    /// Rows that come later get the header again.
    fn table(self, table: &Table) -> String {
        let Some((header, rest)) = table.rows.split_first() else { return String::new() };
        let row = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
        let cell = |text: &Vec<Inline>| {
            // Even in code, a bare bar would end the cell.
            Self::All.line(text, 0).replace("\\\n", " ").replace("\\|", "|").replace('|', "\\|")
        };
        let rest: Vec<_> = rest.iter().filter(|row| self.has(row.step)).collect();
        if rest.is_empty() && !self.has(header.step) {
            return String::new();
        }
        let rules = table.columns.iter().map(|column| match column.align {
            Align::Start => "---".to_owned(),
            Align::Center => ":-:".to_owned(),
            Align::End => "--:".to_owned(),
        });
        let mut lines = vec![row(header.cells.iter().map(cell).collect()), row(rules.collect())];
        lines.extend(rest.iter().map(|it| row(it.cells.iter().map(cell).collect())));
        lines.join("\n")
    }

    fn line(self, text: &[Inline], step: usize) -> String {
        let text = self.inlines(text, step);
        let lines = text.split('\n').map(str::trim).filter(|line| !line.is_empty());
        lines.map(escape_start).collect::<Vec<_>>().join("\\\n")
    }

    /// A line end in the result is a hard break.
    fn inlines(self, text: &[Inline], step: usize) -> String {
        let written = text.iter().map(|inline| match inline {
            Inline::Step(later, text) => self.inlines(text, *later),
            Inline::Styled(style, text) => {
                wrap(mark_of(*style), &self.inlines(text, step), mark_of(*style))
            }
            Inline::Link { url, text, .. } => link(self.inlines(text, step), url),
            Inline::Image(image) => self.at(image.step.max(step), cue("Picture", &image.alt)),
            _ if !self.has(step) => String::new(),
            Inline::Text(text) => escape(text),
            Inline::Code(code) => code_span(code),
            Inline::Math(_) => format!("${}$", plain(std::slice::from_ref(inline))),
            Inline::FootnoteMark(number) => format!("\\[{number}\\]"),
            Inline::Icon(_) => String::new(),
            Inline::Break | Inline::Open(_) | Inline::Close(_) => match Gap::of(inline) {
                Some(Gap::Break | Gap::Block) => "\n".into(),
                Some(Gap::Space | Gap::Cell) => " ".into(),
                None => String::new(),
            },
        });
        written.fold(String::new(), append)
    }
}

fn mark_of(style: Style) -> &'static str {
    match style {
        Style::Strong => "**",
        Style::Emphasis => "*",
        Style::Strike => "~~",
        Style::Raised => "^",
        Style::Highlight | Style::Lowered | Style::Colour(_) | Style::Badge(_) | Style::Set(_) => {
            ""
        }
    }
}
