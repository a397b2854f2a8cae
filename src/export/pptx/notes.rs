//! Speaker notes on notes pages, from the model: they are never laid out in the browser.

use super::Shared;
use super::package::{Package, Relations};
use super::scene::Rect;
use super::tree::{Tree, common, geometry, identity, masters_colours, root};
use super::units::{emu, transform};
use super::xml::{Element, el, val};
use crate::deck::{Block, Code, Content, Diagram, Inline, Item, Kind, Style, Tag, plain};

/// A notes page in pixels: PowerPoint's usual 7.5 by 10 inches.
pub(super) const PAGE: (f64, f64) = (720.0, 960.0);
const MARGIN: f64 = 72.0;
const SLIDE_HEIGHT: f64 = 432.0;
const INDENT: f64 = 20.0;
/// The HTML elements whose last word does not run on into the next one's first.
const APART: [&str; 16] = [
    "p",
    "div",
    "li",
    "dt",
    "dd",
    "pre",
    "blockquote",
    "summary",
    "figcaption",
    "text",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
];

/// Its theme gets that number. PowerPoint refuses two masters that share a theme part.
pub(super) fn write_master(shared: &Shared, package: &mut Package, theme: usize) {
    let (width, height) = shared.build.deck.meta.canvas();
    let room = PAGE.0 - 2.0 * MARGIN;
    let scale = (room / f64::from(width)).min(SLIDE_HEIGHT / f64::from(height));
    let (width, height) = (f64::from(width) * scale, f64::from(height) * scale);
    let top = MARGIN + height + MARGIN / 2.0;
    let rects = [
        [(PAGE.0 - width) / 2.0, MARGIN, width, height],
        [MARGIN, top, room, PAGE.1 - MARGIN - top],
    ];
    let text =
        el("a:defRPr").attr("sz", 1200).child(el("a:solidFill").child(val("a:schemeClr", "tx1")));
    let style = el("a:lvl1pPr")
        .child(el("a:spcBef").child(val("a:spcPts", 600)))
        .child(text.child(el("a:latin").attr("typeface", "+mn-lt")));
    let paper = el("a:solidFill").child(val("a:srgbClr", "FFFFFF"));
    let part = root("p:notesMaster")
        .child(common(Some(paper), placeholders(Some(rects), vec![el("a:p")])))
        .child(shared.theme.colour_map(true))
        .child(el("p:notesStyle").child(style));
    let mut relations = Relations::default();
    relations.to("theme", format!("../theme/theme{theme}.xml"));
    package.xml(
        "ppt/notesMasters/notesMaster1.xml",
        "presentationml.notesMaster",
        &part,
        relations,
    );
    package.xml(
        &format!("ppt/theme/theme{theme}.xml"),
        "theme",
        &shared.theme.part("notes"),
        Relations::default(),
    );
}

/// Returns the name of the part under `ppt/`, if the slide has notes.
pub(super) fn write(
    shared: &Shared,
    package: &mut Package,
    page: &super::Page,
    number: usize,
) -> Option<String> {
    let mut tree = Tree::new(shared, package);
    tree.relations.to("notesMaster", "../notesMasters/notesMaster1.xml");
    tree.relations.to("slide", format!("../slides/slide{number}.xml"));
    let mut paragraphs = Vec::new();
    let notes = &page.choice.of(&shared.build.deck).notes;
    for note in notes.iter().filter(|note| page.steps.contains(&note.step)) {
        tree.note_blocks(&note.body.blocks, 0, &mut None, &mut paragraphs);
        for (footnote, number) in note.body.footnotes.iter().zip(1..) {
            let mark = [Inline::FootnoteMark(number), Inline::Text(" ".into())];
            paragraphs.push(tree.note_paragraph(&[&mark[..], &footnote.text].concat(), 0, None));
        }
        note.body
            .sources
            .iter()
            .for_each(|part| tree.note_blocks(&part.blocks, 0, &mut None, &mut paragraphs));
    }
    paragraphs.first()?;
    let part = root("p:notes")
        .child(common(None, placeholders(None, paragraphs)))
        .child(masters_colours());
    let (name, relations) = (format!("notesSlides/notesSlide{number}.xml"), tree.relations);
    package.xml(&format!("ppt/{name}"), "presentationml.notesSlide", &part, relations);
    Some(name)
}

/// The picture of the slide, and the notes below it.
fn placeholders(rects: Option<[Rect; 2]>, paragraphs: Vec<Element>) -> [Element; 2] {
    let shape = |index: usize, name, kind| {
        let reference = el("p:nvPr").child(el("p:ph").attr("type", kind).attr("idx", index + 2));
        let names = el("p:nvSpPr").with([
            identity(index + 2, name),
            el("p:cNvSpPr").child(el("a:spLocks").attr("noGrp", 1)),
            reference,
        ]);
        let place = rects
            .into_iter()
            .flat_map(|rects| [transform("a:xfrm", rects[index]), geometry("rect", None)]);
        el("p:sp").child(names).child(el("p:spPr").with(place))
    };
    [
        shape(0, "Slide image", "sldImg"),
        shape(1, "Notes", "body")
            .child(el("p:txBody").with([el("a:bodyPr"), el("a:lstStyle")]).with(paragraphs)),
    ]
}

impl Tree<'_> {
    /// `bullet` is for the next paragraph, which takes it.
    fn note_blocks(
        &mut self,
        blocks: &[Block],
        depth: usize,
        bullet: &mut Option<Element>,
        out: &mut Vec<Element>,
    ) {
        for block in blocks {
            let mut line =
                |text: &[Inline]| out.push(self.note_paragraph(text, depth, bullet.take()));
            match &block.kind {
                Kind::Heading { text, .. } => line(&[Inline::Styled(Style::Strong, text.clone())]),
                Kind::Code(Code { text, .. }) | Kind::Diagram(Diagram { source: text, .. }) => {
                    text.lines().for_each(|text| line(&[Inline::Code(text.to_owned())]));
                }
                Kind::Math(formula) => line(&[Inline::Math(formula.clone())]),
                Kind::Table(table) => table
                    .rows
                    .iter()
                    .for_each(|row| line(&row.cells.join(&Inline::Text("\t".into())))),
                Kind::Paragraph(text) | Kind::Media(text) | Kind::Html(text)
                    if !text.is_empty() =>
                {
                    line(text)
                }
                Kind::Paragraph(_)
                | Kind::Media(_)
                | Kind::Html(_)
                | Kind::Rule
                | Kind::Problem(_) => {}
                Kind::List { start, items } => self.note_list(*start, items, depth, out),
                Kind::Quote(inner) => self.note_blocks(inner, depth, bullet, out),
                Kind::Component(component) => {
                    self.note_content(component.content(), depth, bullet, out)
                }
            }
        }
    }

    fn note_content(
        &mut self,
        content: Vec<Content>,
        depth: usize,
        bullet: &mut Option<Element>,
        out: &mut Vec<Element>,
    ) {
        for piece in content {
            let mut line =
                |text: &[Inline]| out.push(self.note_paragraph(text, depth, bullet.take()));
            match piece {
                Content::Blocks(blocks) => self.note_blocks(blocks, depth, bullet, out),
                Content::Row(pieces) => {
                    pieces.iter().for_each(|blocks| self.note_blocks(blocks, depth, bullet, out))
                }
                Content::Label([], _) | Content::Cue { .. } => {}
                Content::Label(text, _) => line(&[Inline::Styled(Style::Strong, text.to_vec())]),
                Content::Chain(links) => {
                    let phrases: Vec<_> = links.iter().map(|(text, _)| *text).collect();
                    line(&phrases.join(&Inline::Text(" → ".into())));
                }
                Content::List { start, items } => self.note_list(start, items, depth, out),
                Content::Aside(inner) => self.note_content(inner, depth, bullet, out),
                Content::Address(url) => {
                    let text = vec![Inline::Text(url.to_owned())];
                    line(&[Inline::Link { url: url.to_owned(), title: String::new(), text }]);
                }
                Content::Figures(rows) => {
                    rows.iter().for_each(|cells| line(&[Inline::Text(cells.join("\t"))]))
                }
            }
        }
    }

    fn note_list(
        &mut self,
        start: Option<u64>,
        items: &[Item],
        depth: usize,
        out: &mut Vec<Element>,
    ) {
        let mark = match start {
            Some(start) => el("a:buAutoNum")
                .attr("type", "arabicPeriod")
                .attr("startAt", start.clamp(1, 32_767)),
            None => el("a:buChar").attr("char", "•"),
        };
        for item in items {
            self.note_blocks(&item.blocks, depth + 1, &mut Some(mark.clone()), out);
        }
    }

    fn note_paragraph(
        &mut self,
        text: &[Inline],
        depth: usize,
        bullet: Option<Element>,
    ) -> Element {
        let properties = el("a:pPr").maybe("marL", (depth > 0).then(|| emu(INDENT * depth as f64)));
        let properties = properties
            .maybe("indent", bullet.as_ref().map(|_| -emu(INDENT)))
            .flag("rtl", self.shared.build.deck.meta.rtl);
        let mut runs = Vec::new();
        self.note_runs(text, &[], None, &mut runs);
        el("a:p").child(properties.with(bullet)).with(runs)
    }

    fn note_runs(
        &mut self,
        text: &[Inline],
        styles: &[Style],
        link: Option<&str>,
        out: &mut Vec<Element>,
    ) {
        for inline in text {
            let words = match inline {
                Inline::Styled(style, inner) => {
                    self.note_runs(inner, &[styles, &[*style]].concat(), link, out);
                    continue;
                }
                Inline::Link { url, text, .. } => {
                    self.note_runs(text, styles, Some(url), out);
                    continue;
                }
                Inline::Step(_, text) => {
                    self.note_runs(text, styles, link, out);
                    continue;
                }
                Inline::Break | Inline::Open(Tag { name: "br", .. }) => {
                    out.push(el("a:br"));
                    continue;
                }
                Inline::Text(words) | Inline::Code(words) => words.replace('\n', " "),
                Inline::FootnoteMark(number) => format!("[{number}]"),
                Inline::Close("td" | "th") => "\t".into(),
                Inline::Close(name) if APART.contains(name) => " ".into(),
                Inline::Image(image) => image.alt.clone(),
                other => plain(std::slice::from_ref(other)),
            };
            let look = el("a:rPr")
                .attr("lang", &self.shared.build.deck.meta.lang)
                .flag("b", styles.contains(&Style::Strong))
                .flag("i", styles.contains(&Style::Emphasis))
                .maybe(
                    "baseline",
                    styles.iter().find_map(|style| match style {
                        Style::Raised => Some(30_000),
                        Style::Lowered => Some(-25_000),
                        _ => None,
                    }),
                )
                .maybe("strike", styles.contains(&Style::Strike).then_some("sngStrike"))
                .with(
                    matches!(inline, Inline::Code(_))
                        .then(|| el("a:latin").attr("typeface", "Courier New")),
                )
                // A notes page may be related to no slide but its own.
                .with(link.filter(|link| !link.starts_with('#')).and_then(|link| self.link(link)));
            out.extend(
                (!words.is_empty()).then(|| el("a:r").child(look).child(el("a:t").text(words))),
            );
        }
    }
}
