//! `:::gallery`.

use super::fence::shown;
use super::{Fence, Outcome, Slide, Spec, grid};
use crate::deck::{Block, Component, Content, Inline, Kind, Nature, Page, Tag, is_blank};
use crate::diagnostic::Problem;
use crate::markup::Role;
use crate::terms::Term;

const STYLE: Term = Term {
    name: "",
    values: &["round", "logos"],
    help: "Circles, as for faces; or logos, which are not cropped and look equal in weight",
    example: "round",
};

pub(super) const GALLERY: Spec = Spec {
    names: &["gallery"],
    help: "Pictures as equal tiles. The text after each is its caption.",
    example: "![The old dock](photo.svg) Before\n![The new dock](photo.svg) After",
    arguments: &[
        Term { name: "", values: &[], help: "The number of columns", example: "4" },
        STYLE,
    ],
    read,
    ..Spec::PLAIN
};

#[derive(Debug)]
struct Gallery {
    columns: usize,
    style: Option<&'static str>,
    /// What stands before the first picture.
    lead: Vec<Block>,
    tiles: Vec<Tile>,
}

#[derive(Debug)]
struct Tile {
    picture: Block,
    caption: Vec<Block>,
}

fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    let (columns, style) = (fence.arguments.take(grid::count), fence.arguments.choice(&STYLE));
    let mut gallery = Gallery { columns: 0, style, lead: Vec::new(), tiles: Vec::new() };
    gallery.add(fence.take_blocks());
    if gallery.tiles.is_empty() {
        fence.blocks = gallery.lead;
        let hint = "write `![what it shows](a.jpg)` for each, with its caption after it";
        slide.report(
            fence.line.clone(),
            Problem::warning("block", "this gallery has no pictures", hint),
        );
        return Ok(None);
    }
    let in_one_row = if style.is_some() { 5 } else { 4 };
    shown(Gallery {
        columns: columns.unwrap_or(balanced(gallery.tiles.len(), in_one_row)),
        ..gallery
    })
}

/// The columns that fill the fewest rows evenly. More rows are lower, and so take more columns.
fn balanced(count: usize, in_one_row: usize) -> usize {
    let rows = (1..).find(|rows| rows * (in_one_row + rows - 1) >= count).unwrap_or(1);
    count.div_ceil(rows)
}

/// The step of the picture that it is.
fn picture_step(inline: &Inline) -> Option<usize> {
    match inline {
        // One with a size of its own belongs to a caption, as a small logo does.
        Inline::Image(image) if image.look.width.or(image.look.height).is_some() => None,
        Inline::Image(image) => Some(image.step),
        Inline::Open(Tag { name: "img", step, .. }) => Some(*step),
        Inline::Link { text, .. } if text.len() == 1 => picture_step(&text[0]),
        _ => None,
    }
}

impl Gallery {
    fn add(&mut self, blocks: Vec<Block>) {
        for block in blocks {
            match block.kind {
                Kind::Media(ref inlines) | Kind::Paragraph(ref inlines) => {
                    self.add_line(&block, inlines)
                }
                Kind::List { items, .. }
                    if items.iter().all(|item| starts_with_picture(&item.blocks)) =>
                {
                    items.into_iter().for_each(|item| self.add(item.blocks));
                }
                _ => self.text().push(block),
            }
        }
    }

    /// Each picture in it starts a tile.
    fn add_line(&mut self, block: &Block, inlines: &[Inline]) {
        for run in inlines.chunk_by(|_, next| picture_step(next).is_none()) {
            let piece = |step, kind| Block { id: block.id, step, colour: None, kind };
            let step = picture_step(&run[0]);
            let (picture, words) = run.split_at(usize::from(step.is_some()));
            if let Some(step) = step {
                let picture = piece(step, Kind::Media(picture.to_vec()));
                self.tiles.push(Tile { picture, caption: Vec::new() });
            }
            if !words.iter().all(is_blank) {
                self.text()
                    .push(piece(step.unwrap_or(block.step), Kind::Paragraph(words.to_vec())));
            }
        }
    }

    /// Where text goes now.
    fn text(&mut self) -> &mut Vec<Block> {
        self.tiles.last_mut().map_or(&mut self.lead, |tile| &mut tile.caption)
    }
}

fn starts_with_picture(blocks: &[Block]) -> bool {
    let Some(Kind::Media(inlines) | Kind::Paragraph(inlines)) = blocks.first().map(|it| &it.kind)
    else {
        return false;
    };
    inlines.first().and_then(picture_step).is_some()
}

impl Component for Gallery {
    fn content(&self) -> Vec<Content<'_>> {
        let tiles =
            self.tiles.iter().flat_map(|tile| [std::slice::from_ref(&tile.picture), &tile.caption]);
        [self.lead.as_slice()].into_iter().chain(tiles).map(Content::Blocks).collect()
    }

    fn nature(&self) -> Nature {
        if self.style == Some("logos") { Nature::Logos } else { Nature::Content }
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        page.blocks(&self.lead);
        let (columns, rows) = (self.columns, self.tiles.len().div_ceil(self.columns));
        page.open_block("div", "block-gallery", block)
            .attr("data-style", self.style.unwrap_or("tiles"))
            .attr("data-columns", columns)
            .attr("style", format!("--columns: {columns}"))
            .role(Role::Group("Gallery"))
            .parts("picture", "gallery");
        // A tile spans two tracks, so that a short last row can be centred.
        let gap = rows * columns - self.tiles.len();
        for (index, Tile { picture, caption }) in self.tiles.iter().enumerate() {
            let starts_short_row = gap > 0 && index == (rows - 1) * columns;
            page.open("div", "block-tile")
                .node(picture.id, picture.step)
                .maybe("style", starts_short_row.then(|| format!("grid-column-start: {}", gap + 1)))
                .role(Role::Group("Tile"));
            page.blocks(std::slice::from_ref(picture));
            page.group("div", "block-tile-caption", caption);
            page.close("div");
        }
        page.close("div");
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn rows_are_even_and_few() {
        let columns = [1, 4, 5, 6, 8, 9, 12, 18].map(|count| super::balanced(count, 4));
        assert_eq!(columns, [1, 4, 3, 3, 4, 5, 4, 6]);
    }
}
