//! `:::grid` and `:::compare`.

use lucide_static_svg::Icon;

use super::arguments::{ICON, SOLID};
use super::fence::shown;
use super::stat::Stat;
use super::{Arguments, Fence, FencePart, Outcome, PartLine, PartSpec, Slide, Spec};
use crate::deck::{Block, Colour, Columns, Component, Content, Kind, Nature, Page, Part};
use crate::markup::Role;
use crate::terms::{Term, value};

const MAX_COLUMNS: usize = 12;

const FILL: Term = Term {
    name: "",
    values: &["fill"],
    help: "Takes all the height that is left",
    example: "fill",
};
const VALIGN: Term = Term {
    name: "valign",
    values: &["top", "center", "bottom"],
    help: "Where the text stands in a cell",
    example: "valign=center",
};
const SPAN: Term =
    Term { name: "span", values: &[], help: "How many columns the cell takes", example: "span=2" };
const CELL_ARGUMENTS: &[Term] = &[ICON, SOLID, SPAN, VALIGN];

pub(super) const GRID: Spec = Spec {
    names: &["grid"],
    help: "Cells side by side. With no `::col`, each block, or each heading with what follows it, \
           is a cell.",
    example: "::col\n- Four fields, not nine\n::col\n![The new form](photo.svg)",
    arguments: &[
        Term {
            name: "",
            values: &[],
            help: "The columns, up to 12: their number, a matrix such as `2x2`, or their shares. \
                   Unset, up to four cells share one row, and more go in three columns",
            example: "35/65",
        },
        FILL,
        VALIGN,
    ],
    parts: &[PartSpec {
        names: &["col", "cell"],
        help: "Starts a cell",
        line: PartLine::Arguments(CELL_ARGUMENTS),
    }],
    read: read_grid,
    ..Spec::PLAIN
};

pub(super) const COMPARE: Spec = Spec {
    names: &["compare"],
    help: "Two sides, each in a frame.",
    example: "::left red\n### Before\nNine fields\n::right green\n### After\nFour fields",
    arguments: &[
        Term { name: "", values: &[], help: "The shares of the two sides", example: "35/65" },
        FILL,
        VALIGN,
    ],
    parts: &[PartSpec {
        names: &["left", "right"],
        help: "Starts that side",
        line: PartLine::Arguments(CELL_ARGUMENTS),
    }],
    read: read_comparison,
    ..Spec::PLAIN
};

#[derive(Debug)]
struct Grid {
    /// It is a `:::compare`, whose two sides always have frames.
    is_comparison: bool,
    /// The relative width of each column.
    tracks: Vec<u16>,
    /// Its rows are all as tall as each other, as `2x2` asks.
    matrix: bool,
    /// It takes all the height that is left.
    fill: bool,
    cells: Vec<Cell>,
}

#[derive(Debug)]
struct Cell {
    part: Part,
    icon: Option<Icon>,
    solid: bool,
    span: usize,
    valign: Option<&'static str>,
}

pub(super) fn count(word: &str) -> Option<usize> {
    word.parse().ok().filter(|count| (1..=MAX_COLUMNS).contains(count))
}

/// `35/65`.
fn shares(word: &str) -> Option<Vec<u16>> {
    let share =
        |share: &str| share.trim_end_matches('%').parse::<u16>().ok().filter(|share| *share > 0);
    word.split('/')
        .map(share)
        .collect::<Option<Vec<_>>>()
        .filter(|all| (2..=MAX_COLUMNS).contains(&all.len()))
}

fn read_grid(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    // `3x2` is three columns. The rows follow from the cells.
    let matrix = fence
        .arguments
        .take(|word| word.split_once(['x', '×']).and_then(|(a, b)| count(b).and(count(a))));
    let even = matrix.or_else(|| fence.arguments.take(count)).map(|count| vec![1; count]);
    let tracks = even.or_else(|| fence.arguments.take(shares));
    let cells = cells(fence, slide);
    let tracks =
        tracks.unwrap_or_else(|| vec![1; if cells.len() > 4 { 3 } else { cells.len().max(1) }]);
    shown(Grid { matrix: matrix.is_some(), ..Grid::new(tracks, cells, &mut fence.arguments) })
}

fn read_comparison(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    let tracks = fence
        .arguments
        .take(|word| shares(word).filter(|all| all.len() == 2))
        .unwrap_or(vec![1, 1]);
    if let [first, second] = fence.parts.as_mut_slice()
        && first.name == "right"
    {
        std::mem::swap(first, second);
    }
    let cells = cells(fence, slide);
    shown(Grid { is_comparison: true, ..Grid::new(tracks, cells, &mut fence.arguments) })
}

/// Without parts, each block is a cell, so a row of stats or cards needs no `::col`.
fn cells(fence: &mut Fence, slide: &mut dyn Slide) -> Vec<Cell> {
    let blocks = fence.take_blocks();
    // Raw HTML may open in one block and close in another, so it cannot be dealt out.
    let together =
        !fence.parts.is_empty() || blocks.iter().any(|block| matches!(block.kind, Kind::Html(_)));
    let mut groups: Vec<Vec<Block>> = Vec::new();
    let mut under_heading = false;
    for block in blocks {
        let is_heading = matches!(block.kind, Kind::Heading { .. });
        match groups.last_mut() {
            Some(group) if together || (under_heading && !is_heading) => group.push(block),
            _ => groups.push(vec![block]),
        }
        under_heading |= is_heading;
    }
    let mut cells = Vec::new();
    for blocks in groups {
        let id = slide.node(slide.range_of(blocks[0].id));
        let part = Part { id, step: blocks[0].step, colour: None, blocks };
        cells.push(Cell { part, icon: None, solid: false, span: 1, valign: None });
    }
    cells.extend(fence.parts.drain(..).map(|written| cell(written, slide)));
    cells
}

fn cell(written: FencePart, slide: &mut dyn Slide) -> Cell {
    let mut arguments = Arguments::new(&written.rest, CELL_ARGUMENTS);
    let span = |text: &str| {
        count(text).ok_or_else(|| value::bad("span", text, "write a number of columns"))
    };
    // A pause right after `::col` holds back its frame too.
    let step = written.part.blocks.first().map_or(written.part.step, |block| block.step);
    // A cell with a colour gives the others their frames.
    let solid = arguments.flag(&SOLID);
    let colour = arguments.colour().or(solid.then_some(Colour::Accent));
    let cell = Cell {
        part: Part { colour, step, ..written.part },
        solid,
        icon: arguments.icon(),
        span: arguments.value(&SPAN, span).unwrap_or(1),
        valign: arguments.choice(&VALIGN),
    };
    arguments.report(&written.line, slide);
    cell
}

impl Grid {
    fn new(tracks: Vec<u16>, mut cells: Vec<Cell>, arguments: &mut Arguments) -> Self {
        let valign = arguments.choice(&VALIGN);
        for cell in &mut cells {
            cell.span = cell.span.min(tracks.len());
            cell.valign = cell.valign.or(valign);
            cell.part.colour = cell.part.colour.or(arguments.colour());
        }
        Self { is_comparison: false, tracks, matrix: false, fill: arguments.flag(&FILL), cells }
    }
}

impl Component for Grid {
    fn content(&self) -> Vec<Content<'_>> {
        self.cells.iter().map(|cell| Content::Blocks(&cell.part.blocks)).collect()
    }

    fn nature(&self) -> Nature {
        let is_boxed = |block: &Block| {
            block.component::<Stat>().is_some() || block.component::<super::card::Card>().is_some()
        };
        let is_plain = |cell: &Cell| {
            cell.part.colour.is_none()
                && cell.icon.is_none()
                && cell.span == 1
                && !cell.part.blocks.iter().any(is_boxed)
        };
        let count = self.cells.len();
        if self.is_comparison || self.matrix || count < 2 || !self.cells.iter().all(is_plain) {
            return Nature::Content;
        }
        let are_even = self.tracks == vec![self.tracks[0]; count];
        Nature::Columns(Columns { count, are_even })
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        let tracks: Vec<_> =
            self.tracks.iter().map(|share| format!("minmax(0, {share}fr)")).collect();
        let stats = self
            .cells
            .iter()
            .flat_map(|cell| &cell.part.blocks)
            .filter_map(Block::component::<Stat>);
        let longest = stats.filter_map(Stat::characters).max();
        let longest =
            longest.map(|count| format!("; --longest-figure: {count}")).unwrap_or_default();
        let class = if self.is_comparison { "block-grid block-compare" } else { "block-grid" };
        page.open_block("div", class, block)
            .attr("data-columns", tracks.len())
            .flag("data-matrix", self.matrix)
            .flag("data-fill", self.fill)
            .attr("style", format!("grid-template-columns: {}{longest}", tracks.join(" ")))
            .role(Role::Group("Grid"))
            .parts("cell", "grid");
        for cell in &self.cells {
            page.open_part("div", "block-cell", &cell.part)
                .flag("data-solid", cell.solid)
                .maybe("data-valign", cell.valign)
                .maybe("style", (cell.span > 1).then(|| format!("grid-column: span {}", cell.span)))
                .role(Role::Group("Cell"))
                .parts("block", "column");
            page.out().icon(cell.icon, "block-icon");
            page.blocks(&cell.part.blocks);
            page.close("div");
        }
        page.close("div");
    }
}
