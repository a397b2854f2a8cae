//! `:::table`.

use super::arguments::suggest_name;
use super::fence::shown;
use super::swap::Swap;
use super::{Fence, Outcome, Slide, Spec, chart, merging};
use crate::deck::{Block, Column, Component, Content, Inline, Join, Kind, Page, Row, Table, plain};
use crate::diagnostic::Problem;
use crate::terms::Term;

const HIGHLIGHT: Term = Term {
    name: "highlight",
    values: &[],
    help: "Makes a column or a row stand out, by its first cell. Quote a name that has spaces",
    example: "highlight=Pro",
};
const HEAT: Term = Term {
    name: "",
    values: &["heat"],
    help: "Shades the cells by their values: all on one scale, or each column on its own if \
           their units differ",
    example: "heat",
};
const ROWS: Term = Term {
    name: "rows",
    values: &[],
    help: "Shows this many rows at a time. The table goes on in steps, with its header repeated",
    example: "rows=12",
};
const HEADERS: Term = Term {
    name: "headers",
    values: &[],
    help: "How many rows the header has. See [merged cells](#merged-cells)",
    example: "headers=2",
};
const SRC: Term = Term {
    name: "src",
    values: &[],
    help: "Shows a CSV file or a [spreadsheet](charts.md#spreadsheets) in place of a Markdown \
           table, and follows when it is saved",
    example: "src=sales.csv",
};

pub(super) const TABLE: Spec = Spec {
    names: &["table"],
    help: "Options for the Markdown table inside it, or a table from a file.",
    example: "| Plan | Free | Pro |\n|---|---|---|\n| Rides | 10 | 100 |\n| Minutes | 15 | 45 |",
    arguments: &[HIGHLIGHT, HEAT, ROWS, HEADERS, SRC],
    read,
    ..Spec::PLAIN
};

/// The table, and the text around it.
#[derive(Debug)]
struct TableBlock(Vec<Block>);

fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    let lists = std::iter::repeat_with(|| fence.arguments.list(&HIGHLIGHT));
    let names: Vec<_> = lists.take_while(|names| !names.is_empty()).flatten().collect();
    let is_shaded = fence.arguments.flag(&HEAT);
    let [rows, headers] = [&ROWS, &HEADERS].map(|term| fence.arguments.rows(term));
    if let Some(name) = fence.arguments.value(&SRC, |name| Ok(name.to_owned())) {
        insert_file(&name, fence, slide)?;
    }
    let first = fence.blocks.iter_mut().find(|block| matches!(block.kind, Kind::Table(_)));
    let Some(Block { id, step, kind, .. }) = first else {
        let hint = "put a Markdown table in it, with a `|---|---|` line under the header, or \
                    add `src=data.csv`";
        return Err(Problem::error("block", "this block has no table", hint).into());
    };
    if let Kind::Table(table) = kind {
        let mut problems = Vec::from_iter(merging::merge(table, headers).err());
        problems.extend(names.iter().filter_map(|name| highlight(table, name).err()));
        problems.extend(is_shaded.then(|| shade(table).err()).flatten());
        problems.into_iter().for_each(|problem| slide.report(fence.line.clone(), problem));
        let pages = rows.map(|rows| pages(table, rows)).unwrap_or_default();
        if pages.len() > 1 {
            let later = slide.add_replacing_steps(fence.inside.end, pages.len() - 1);
            let frame = |(step, page)| {
                vec![Block { id: *id, step, colour: None, kind: Kind::Table(at_step(page, step)) }]
            };
            let frames = [*step].into_iter().chain(later).zip(pages).map(frame).collect();
            *kind = Kind::Component(Box::new(Swap { frames }));
        }
    }
    shown(TableBlock(fence.take_blocks()))
}

/// Puts the table of a file after the block's headings, and before its other text.
fn insert_file(name: &str, fence: &mut Fence, slide: &mut dyn Slide) -> Result<(), Problem> {
    if fence.blocks.iter().any(|block| matches!(block.kind, Kind::Table(_))) {
        return Err(Problem::error(
            "block",
            "this block has both a table and `src=`",
            "remove one",
        ));
    }
    let texts = chart::texts_of_file(name, &fence.line, slide)?;
    let Some(width) = texts.first().map(Vec::len) else {
        let hint = "give it a header row, and rows under that";
        return Err(Problem::error("block", format!("{name} has no cells to show"), hint));
    };
    let (id, step) = (slide.node(fence.line.clone()), slide.step_at(fence.line.start));
    let row = |texts: Vec<String>| {
        let cells = texts.into_iter().map(|text| vec![Inline::Text(text)]).collect();
        Row { id, step, cells, ..Row::default() }
    };
    let rows = texts.into_iter().map(row).collect();
    let table = Table { columns: vec![Column::default(); width], rows, headers: 1 };
    let block = Block { id, step, colour: None, kind: Kind::Table(table) };
    fence.blocks.insert(fence.leading_headings(), block);
    Ok(())
}

fn highlight(table: &mut Table, name: &str) -> Result<(), Problem> {
    let header = table.rows.iter().take(table.headers).flat_map(|row| &row.cells);
    let columns: Vec<String> = header.map(|cell| plain(cell)).collect();
    let first_cell = |row: &Row| row.cells.first().map(|cell| plain(cell)).unwrap_or_default();
    let rows: Vec<String> = table.rows.iter().skip(table.headers).map(first_cell).collect();
    let find =
        |names: &[String]| names.iter().position(|it| it.to_lowercase() == name.to_lowercase());
    if let Some(at) = find(&columns) {
        let (row, first) = (&table.rows[at / table.columns.len()], at % table.columns.len());
        let width = 1 + (first + 1..).take_while(|it| row.join(*it) == Some(Join::Left)).count();
        table.columns[first..first + width].iter_mut().for_each(|it| it.highlighted = true);
    } else if let Some(at) = find(&rows) {
        table.rows[at + table.headers].highlighted = true;
    } else {
        let known: Vec<_> = columns.iter().chain(&rows).map(String::as_str).collect();
        let hint = suggest_name(name, &known, |whole| format!("highlight=\"{whole}\""));
        let message = format!("no column or row of this table starts with `{name}`");
        return Err(Problem::warning("bad-value", message, hint));
    }
    Ok(())
}

/// The first column labels the rows, even if it is of years.
fn shade(table: &mut Table) -> Result<(), Problem> {
    let numbers_in = |column: usize| -> Vec<_> {
        let cells = table.rows.iter().enumerate().skip(table.headers);
        let texts =
            cells.filter_map(|(row, it)| Some(((row, column), plain(it.cells.get(column)?))));
        texts.filter(|(_, text)| chart::values(vec![text.clone()]).is_some()).collect()
    };
    let columns: Vec<_> = (1..table.columns.len()).map(numbers_in).collect();
    let each_alone = || columns.iter().filter_map(|column| shares(column)).flatten().collect();
    let shaded = shares(&columns.concat()).unwrap_or_else(each_alone);
    if shaded.is_empty() {
        return Err(Problem::warning(
            "bad-value",
            "this table has no numbers to shade",
            "take out `heat`",
        ));
    }
    for ((row, column), share) in shaded {
        let row = &mut table.rows[row];
        row.heat.resize(row.cells.len(), None);
        row.heat[column] = Some(share);
    }
    Ok(())
}

/// Where each cell lies between the least and the greatest, if all are in one unit.
fn shares<T: Copy>(cells: &[(T, String)]) -> Option<Vec<(T, f64)>> {
    let values = chart::values(cells.iter().map(|(_, text)| text.clone()).collect())?;
    let least = values.iter().copied().reduce(f64::min)?;
    let range = values.iter().copied().reduce(f64::max)? - least;
    let share = |value: f64| if range > 0.0 { (value - least) / range } else { 0.5 };
    Some(cells.iter().zip(values).map(|((place, _), value)| (*place, share(value))).collect())
}

fn pages(table: &Table, rows: usize) -> Vec<Table> {
    let (header, body) = table.rows.split_at(table.headers);
    // Rows that share a cell stay on one page.
    let mut pages: Vec<Vec<Row>> = Vec::new();
    for together in body.chunk_by(|_, next| next.joins.contains(&Some(Join::Above))) {
        match pages.last_mut().filter(|page| page.len() + together.len() <= rows) {
            Some(page) => page.extend_from_slice(together),
            None => pages.push(together.to_vec()),
        }
    }
    let page = |rows: &Vec<Row>| Table {
        columns: table.columns.clone(),
        rows: [header, rows].concat(),
        headers: table.headers,
    };
    pages.iter().map(page).collect()
}

fn at_step(mut table: Table, step: usize) -> Table {
    table.rows.iter_mut().for_each(|row| row.step = row.step.max(step));
    table
}

impl Component for TableBlock {
    fn content(&self) -> Vec<Content<'_>> {
        vec![Content::Blocks(&self.0)]
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        page.open_block("div", "block-table", block);
        page.blocks(&self.0);
        page.close("div");
    }
}
