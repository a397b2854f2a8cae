//! A slide's arranged items as Markdown.

use super::arrange::Node;
use super::items::{Item, Kind};
use super::prose::{self, Norm};
use super::smart_art::SmartArt;
use super::source::Source;
use super::table::Table;
use super::text::Paragraph;
use super::{Converter, chart, join};
use crate::diagnostic::Outcome;
use crate::import::words::{self, Run, Style};
use crate::office::{Rect, Shape};

/// A line of no more words than this, above more in its column, is that column's heading.
const HEADING_WORDS: usize = 8;

impl Converter<'_> {
    pub(super) fn nodes<'a>(
        &mut self,
        source: &Source<'a>,
        nodes: &[Node<'a>],
        is_cell: bool,
    ) -> Outcome<String> {
        let mut blocks = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            blocks.push(match node {
                Node::Item(item)
                    if is_cell
                        && index == 0
                        && nodes.get(1).is_some_and(|next| is_heading(item, next)) =>
                {
                    let line = Norm::of_heading(&item.paragraphs, None).lines(item.worded());
                    let place =
                        if item.worded().all(|it| it.align == "ctr") { ".center " } else { "" };
                    format!("{}### {place}{line}", self.pauses.before(item.click))
                }
                Node::Item(item) if matches!(item.kind, Kind::Text | Kind::Box) => {
                    self.text(source, item, is_cell)
                }
                Node::Item(item) => self.item(source, item)?,
                Node::Grid(shares, cells) => self.grid(source, shares, cells)?,
            });
        }
        Ok(join(blocks))
    }

    fn grid<'a>(
        &mut self,
        source: &Source<'a>,
        shares: &[u32],
        cells: &[Vec<Node<'a>>],
    ) -> Outcome<String> {
        let is_even = shares.iter().all(|share| share.abs_diff(100 / shares.len() as u32) <= 5);
        let columns = match is_even {
            true if cells.len() == shares.len() && cells.len() <= 4 => String::new(),
            true => format!(" {}", shares.len()),
            false => {
                format!(" {}", shares.iter().map(u32::to_string).collect::<Vec<_>>().join("/"))
            }
        };
        let mut text = format!(":::grid{columns}\n");
        for cell in cells {
            text += &format!("::col\n{}\n", self.nodes(source, cell, true)?);
        }
        Ok(text + ":::")
    }

    /// A picture for a layout's slot, which gives it its size.
    pub(super) fn whole_picture<'a>(
        &mut self,
        source: &Source<'a>,
        item: &Item<'a>,
    ) -> Outcome<String> {
        let is_drawn = item.kind == Kind::Drawing;
        self.slide.count(if is_drawn { "drawing" } else { "picture" });
        if is_drawn {
            Ok(self.drawing(source, item)? + "{fit=contain plate=off}")
        } else {
            self.picture(source, item, false)
        }
    }

    fn item<'a>(&mut self, source: &Source<'a>, item: &Item<'a>) -> Outcome<String> {
        let pause = self.pauses.before(item.click);
        let (kind, text) = match item.kind {
            Kind::Table => ("table", self.table(source, item)),
            Kind::Chart => ("chart", self.chart(source, item)?),
            Kind::SmartArt => ("smartart", self.smart_art(source, item)?),
            Kind::Video => ("video", self.video(source, item)?),
            Kind::Picture => ("picture", linked(source, item, self.picture(source, item, true)?)),
            _ => ("drawing", self.drawing(source, item)? + &self.look(source, item, None)),
        };
        self.slide.count(kind);
        self.count_text(&text)?;
        Ok(pause + &text)
    }

    pub(super) fn text(&mut self, source: &Source, item: &Item, is_cell: bool) -> String {
        let is_card = item.kind == Kind::Box && !item.is_code();
        let first_click = item.worded().map(|it| it.click).min().unwrap_or(0);
        let pause = if is_card { self.pauses.before(first_click) } else { String::new() };
        let mut norm = Norm::of(&item.paragraphs, source.page.palette().named("accent1"));
        let given =
            |it: &Paragraph| item.shape().level_style(it.level, source.page.palette()).colour;
        let is_recoloured =
            |it: &Paragraph| it.look.as_ref().is_some_and(|look| look.colour != given(it));
        if item.kind == Kind::Text && item.worded().all(is_recoloured) {
            norm = norm.among(&self.norm);
        }
        // A layout centres a body that is all centred, but not the cells of a grid.
        norm.is_centred = is_card || (self.has_template && self.norm.is_centred && !is_cell);
        norm.size = if item.kind == Kind::Text { self.norm.size } else { norm.size };
        let (text, kinds) = prose::write(&item.paragraphs, &norm, &mut self.pauses);
        kinds.into_iter().for_each(|kind| self.slide.count(kind));
        if let Some(link) =
            item.shape().identity().and_then(|it| source.link(it)).filter(|it| !it.starts_with('#'))
        {
            self.lose(format!("a box has lost its link to {link}"));
        }
        let fill = item.shape().fill(source.page.palette()).colour();
        let colour = fill.and_then(prose::hue).map(|name| format!(" {name}")).unwrap_or_default();
        if is_card { format!("{pause}:::card{colour}\n{text}\n:::") } else { text }
    }

    fn table<'a>(&mut self, source: &Source<'a>, item: &Item<'a>) -> String {
        let table = source.newest(item.shape()).element.find("a:tbl");
        let rows = table.into_iter().flat_map(|it| it.all("a:tr")).skip(1);
        let fills =
            rows.flat_map(|row| row.all("a:tc")).filter_map(|it| it.get("a:tcPr/a:solidFill"));
        let mut hues = fills.filter_map(|it| prose::hue(source.page.palette().colour_in(it)?));
        if hues.next().is_some_and(|first| hues.any(|it| it != first)) {
            self.lose("the colours of a table's cells are left out");
        }
        table.map(|table| Table::read(source, table).markdown()).unwrap_or_default()
    }

    fn chart<'a>(&mut self, source: &Source<'a>, item: &Item<'a>) -> Outcome<String> {
        let reference = source.newest(item.shape()).element.get("a:graphic/a:graphicData/*");
        let space = reference.map(|it| source.xml(it, "r:id")).transpose()?.flatten();
        let Some(chart) = space.as_ref().and_then(chart::write) else {
            self.lose("a chart whose numbers cannot be read is left out");
            return Ok(String::new());
        };
        chart.losses.into_iter().for_each(|loss| self.lose(loss));
        if space.is_some_and(|it| it.get("c:userShapes").is_some()) {
            self.lose("the shapes and text boxes that are drawn inside a chart are left out");
        }
        Ok(chart.markdown)
    }

    /// If no block fits, it is drawn from the shapes that PowerPoint saved with it.
    fn smart_art<'a>(&mut self, source: &Source<'a>, item: &Item<'a>) -> Outcome<String> {
        let reference = item.shape().element.find("dgm:relIds");
        let data = reference.map(|it| source.xml(it, "r:dm")).transpose()?.flatten();
        let Some((art, data)) = data.and_then(|data| Some((SmartArt::read(&data)?, data))) else {
            self.lose("SmartArt that cannot be read is left out");
            return Ok(String::new());
        };
        let is_roomy = item.frame.width > source.bounds().width * 0.4;
        if let Some(block) = art.block().filter(|block| is_roomy || !block.starts_with(":::")) {
            return Ok(block);
        }
        let Some(part) = data.find("dsp:dataModelExt").and_then(|it| source.part(it, "relId"))
        else {
            self.lose("SmartArt is a list of its words");
            return Ok(art.as_list());
        };
        let page = source.file.slide(part)?;
        let shapes =
            page.root.get("dsp:spTree").map_or(Vec::new(), |tree| Shape::all_in(tree, &page));
        let frames = shapes.iter().filter_map(|it| Some(it.frame()?.bounds()));
        let view = frames.reduce(|all, it| all.union(&it)).unwrap_or(Rect {
            x: 0.0,
            y: 0.0,
            ..item.frame
        });
        let file = self.svg(source, &shapes, super::figures::grown(&view, 4.0));
        Ok(words::picture(&art.text(), &self.keep("", file)?))
    }
}

fn is_heading(item: &Item, next: &Node) -> bool {
    let is_one_of_several =
        matches!(next, Node::Item(it) if it.kind == Kind::Box && it.words <= HEADING_WORDS);
    let lines: Vec<_> = item.worded().collect();
    let is_line = matches!(lines.as_slice(), [only] if only.marker.is_none() && !only.is_code() && !only.text().ends_with('.'));
    matches!(item.kind, Kind::Text | Kind::Box)
        && is_line
        && !is_one_of_several
        && item.words <= HEADING_WORDS
}

fn linked(source: &Source, item: &Item, picture: String) -> String {
    match item.shape().identity().and_then(|it| source.link(it)) {
        None => picture,
        link => words::runs(&[Run {
            text: picture,
            style: Style { link, is_markdown: true, ..Style::default() },
        }]),
    }
}
