//! A note as paragraphs. Whatever blocks it has, it keeps their words.

use crate::deck::{Block, Body, Code, Content, Diagram, Inline, Item, Kind, Style, plain};
use crate::export::gap::Gap;
use crate::export::pptx::text::{LEVEL_STYLES, MAX_START, RAISED, TASK_MARKS, bullet_character};
use crate::export::pptx::tree::Tree;
use crate::export::pptx::units::emu;
use crate::export::pptx::xml::{Element, el};

/// In pixels, for each list that a paragraph is in.
const INDENT: f64 = 20.0;
/// The counterpart of [`RAISED`].
const LOWERED: i32 = -25_000;

struct Writer<'a, 'b> {
    tree: &'a mut Tree<'b>,
    paragraphs: Vec<Element>,
    /// How many lists the next paragraph is in.
    depth: usize,
    /// Of the next paragraph, if that is the first of an item.
    bullet: Option<Vec<Element>>,
    /// Those of the paragraph that is being written.
    runs: Vec<Element>,
    /// An HTML block has started or ended since the last run.
    is_line_due: bool,
}

pub(super) fn paragraphs(tree: &mut Tree, note: &Body) -> Vec<Element> {
    let (paragraphs, runs) = (Vec::new(), Vec::new());
    let mut writer = Writer { tree, paragraphs, depth: 0, bullet: None, runs, is_line_due: false };
    writer.blocks(&note.blocks);
    for (footnote, number) in note.footnotes.iter().zip(1..) {
        let mark = [Inline::FootnoteMark(number), Inline::Text(" ".into())];
        writer.paragraph(&[&mark[..], &footnote.text].concat());
    }
    note.sources.iter().for_each(|part| writer.blocks(&part.blocks));
    writer.paragraphs
}

impl Writer<'_, '_> {
    fn blocks(&mut self, blocks: &[Block]) {
        blocks.iter().for_each(|block| self.block(block));
    }

    fn block(&mut self, block: &Block) {
        match &block.kind {
            Kind::Heading { text, .. } => self.heading(text),
            Kind::Code(Code { text, .. }) | Kind::Diagram(Diagram { source: text, .. }) => {
                text.lines().for_each(|line| self.paragraph(&[Inline::Code(line.to_owned())]));
            }
            Kind::Math(formula) => self.paragraph(&[Inline::Math(formula.clone())]),
            Kind::Table(table) => {
                let tab = Inline::Text("\t".into());
                table.rows.iter().for_each(|row| self.paragraph(&row.cells.join(&tab)));
            }
            Kind::Paragraph(text) | Kind::Media(text) | Kind::Html(text) if !text.is_empty() => {
                self.paragraph(text)
            }
            Kind::Paragraph(_) | Kind::Media(_) | Kind::Html(_) | Kind::Rule | Kind::Problem(_) => {
            }
            Kind::List { start, items } => self.list(*start, items),
            Kind::Quote(inner) => self.blocks(inner),
            Kind::Component(component) => self.content(component.content()),
        }
    }

    fn content(&mut self, content: Vec<Content>) {
        for piece in content {
            match piece {
                Content::Blocks(blocks) => self.blocks(blocks),
                Content::Row(pieces) => pieces.iter().for_each(|blocks| self.blocks(blocks)),
                Content::Label([], _) | Content::Cue { .. } => {}
                Content::Label(text, _) => self.heading(text),
                Content::Chain(links) => {
                    let phrases: Vec<_> = links.iter().map(|(text, _)| *text).collect();
                    self.paragraph(&phrases.join(&Inline::Text(" → ".into())));
                }
                Content::List { start, items } => self.list(start, items),
                Content::Aside(inner) => self.content(inner),
                Content::Address(url) => {
                    let (title, text) = (String::new(), vec![Inline::Text(url.to_owned())]);
                    self.paragraph(&[Inline::Link { url: url.to_owned(), title, text }]);
                }
                Content::Figures(rows) => {
                    rows.iter().for_each(|cells| self.paragraph(&[Inline::Text(cells.join("\t"))]))
                }
            }
        }
    }

    fn list(&mut self, first_number: Option<u64>, items: &[Item]) {
        let outer_bullet = self.bullet.take();
        self.depth += 1;
        // PowerPoint counts on only while numbered paragraphs follow each other. After anything
        // else, the list has to start again, from the number that it has reached.
        let mut start = first_number;
        for (item, count) in items.iter().zip(1..) {
            let before = self.paragraphs.len();
            self.bullet = Some(bullet(item, start));
            self.blocks(&item.blocks);
            if self.paragraphs.len() != before + 1 || item.task.is_some() {
                start = first_number.map(|first| first + count);
            }
        }
        self.depth -= 1;
        self.bullet = outer_bullet;
    }

    fn heading(&mut self, text: &[Inline]) {
        self.paragraph(&[Inline::Styled(Style::Strong, text.to_vec())]);
    }

    fn paragraph(&mut self, text: &[Inline]) {
        let (depth, bullet) = (self.depth, self.bullet.take());
        // An inner list needs a level of its own, or it would count on from the outer one.
        let level = (bullet.is_some() && depth > 1).then(|| depth.min(LEVEL_STYLES.len()) - 1);
        let properties = el("a:pPr")
            .maybe("marL", (depth > 0).then(|| emu(INDENT * depth as f64)))
            .maybe("lvl", level)
            .maybe("indent", bullet.as_ref().map(|_| -emu(INDENT)))
            .flag("rtl", self.tree.shared.build.deck.meta.rtl)
            .with(bullet.unwrap_or_default());
        self.is_line_due = false;
        self.inlines(text, &[], None);
        self.paragraphs.push(el("a:p").child(properties).with(self.runs.drain(..)));
    }

    /// `styles` and `link` are those of the text around.
    fn inlines(&mut self, text: &[Inline], styles: &[Style], link: Option<&str>) {
        for inline in text {
            match (inline, Gap::of(inline)) {
                (Inline::Styled(style, inner), _) => {
                    self.inlines(inner, &[styles, &[*style]].concat(), link)
                }
                (Inline::Link { url, text, .. }, _) => self.inlines(text, styles, Some(url)),
                (Inline::Step(_, inner), _) => self.inlines(inner, styles, link),
                (_, Some(Gap::Block)) => self.is_line_due = true,
                (_, Some(Gap::Break)) => self.runs.push(el("a:br")),
                _ => self.run(inline, styles, link),
            }
        }
    }

    fn run(&mut self, inline: &Inline, styles: &[Style], link: Option<&str>) {
        let words = words(inline);
        // The white space between two HTML blocks is no line of its own.
        if words.is_empty() || (self.is_line_due && words.trim_matches(' ').is_empty()) {
            return;
        }
        let is_cell_end = matches!(Gap::of(inline), Some(Gap::Cell));
        if !is_cell_end && std::mem::take(&mut self.is_line_due) && self.is_within_line() {
            self.runs.push(el("a:br"));
        }
        let baseline = styles.iter().find_map(|style| match style {
            Style::Raised => Some(RAISED),
            Style::Lowered => Some(LOWERED),
            _ => None,
        });
        let is_code = matches!(inline, Inline::Code(_));
        // A notes page may be related to no slide but its own.
        let link = link.filter(|link| !link.starts_with('#')).and_then(|link| self.tree.link(link));
        let look = el("a:rPr")
            .attr("lang", &self.tree.shared.build.deck.meta.lang)
            .flag("b", styles.contains(&Style::Strong))
            .flag("i", styles.contains(&Style::Emphasis))
            .maybe("baseline", baseline)
            .maybe("strike", styles.contains(&Style::Strike).then_some("sngStrike"))
            .with(is_code.then(|| el("a:latin").attr("typeface", "Courier New")))
            .with(link);
        self.runs.push(el("a:r").child(look).child(el("a:t").text(words)));
    }

    fn is_within_line(&self) -> bool {
        self.runs.last().is_some_and(|last| last.name() != "a:br")
    }
}

/// Those of an inline that holds no others.
fn words(inline: &Inline) -> String {
    match (inline, Gap::of(inline)) {
        (Inline::Text(words) | Inline::Code(words), _) => words.replace('\n', " "),
        (Inline::FootnoteMark(number), _) => format!("[{number}]"),
        (Inline::Image(image), _) => image.alt.clone(),
        (_, Some(Gap::Cell)) => "\t".into(),
        (_, Some(Gap::Space)) => " ".into(),
        _ => plain(std::slice::from_ref(inline)),
    }
}

/// `start` is the number that the item's list counts from, if it is numbered.
fn bullet(item: &Item, start: Option<u64>) -> Vec<Element> {
    match (item.task, start) {
        (Some(is_done), _) => {
            bullet_character(&TASK_MARKS[usize::from(is_done)].to_string()).into()
        }
        (None, Some(start)) => {
            let start = start.clamp(1, MAX_START.into());
            vec![el("a:buAutoNum").attr("type", "arabicPeriod").attr("startAt", start)]
        }
        (None, None) => vec![el("a:buChar").attr("char", "•")],
    }
}
