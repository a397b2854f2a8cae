//! A chart's numbers as a workbook of one sheet: the rows' labels, a scatter chart's x, then a
//! column for each series. Columns and rows count from 0, and the header is row 0.

use std::collections::HashSet;

use super::traces::{self, Trace};
use crate::blocks::chart::column_letters;
use crate::blocks::chart::plan::Plan;
use crate::export::pptx::package::{Package, Relations};
use crate::export::pptx::xml::{Element, el, val};

const SPREADSHEET: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
/// Excel's own number for the format `0.00%`.
const PERCENT_FORMAT: usize = 10;
/// The heading of a table's column may have 255 characters.
const LONGEST_HEADING: usize = 100;

pub(super) fn cell_name(column: usize, row: usize) -> String {
    format!("{}{}", column_letters(column), row + 1)
}

pub(super) fn fixed_cell(column: usize, row: usize) -> String {
    format!("${}${}", column_letters(column), row + 1)
}

/// A column without its header.
pub(super) fn fixed_rows(column: usize, count: usize) -> String {
    format!("{}:{}", fixed_cell(column, 1), fixed_cell(column, count))
}

pub(super) fn of(plan: &Plan, traces: &[Trace]) -> Package {
    let across = traces::across(plan);
    let columns: Vec<&Trace> = across.iter().chain(traces).collect();
    let headings = headings(&columns);
    let mut package = Package::default();
    let [mut of_root, mut of_book, mut of_sheet] = std::array::from_fn(|_| Relations::default());

    let table_id = of_sheet.to("table", "../tables/table1.xml");
    let tables = el("tableParts").attr("count", 1).child(el("tablePart").attr("r:id", table_id));
    let sheet = part("worksheet").spaces(&["r"]).with([cells(plan, &columns, &headings), tables]);
    let sheet_id = of_book.to("worksheet", "worksheets/sheet1.xml");
    let entry = el("sheet").attr("name", "Sheet1").attr("sheetId", 1).attr("r:id", sheet_id);
    let book = part("workbook").spaces(&["r"]).child(el("sheets").child(entry));
    of_book.to("styles", "styles.xml");
    of_root.to("officeDocument", "xl/workbook.xml");

    package.xml("xl/workbook.xml", "spreadsheetml.sheet.main", &book, of_book);
    package.xml("xl/worksheets/sheet1.xml", "spreadsheetml.worksheet", &sheet, of_sheet);
    let table = table(&headings, plan.categories.len());
    package.xml("xl/tables/table1.xml", "spreadsheetml.table", &table, Relations::default());
    package.xml("xl/styles.xml", "spreadsheetml.styles", &styles(), Relations::default());
    package.relate("", of_root);
    package
}

fn part(name: &'static str) -> Element {
    el(name).attr("xmlns", SPREADSHEET)
}

/// Excel repairs a table that has an empty heading, or two that are alike. Spaces tell them apart.
fn headings(columns: &[&Trace]) -> Vec<String> {
    let mut taken = HashSet::from([String::new()]);
    let names = [""].into_iter().chain(columns.iter().map(|trace| trace.name.as_str()));
    let distinct = names.map(|name| {
        let letters = name.chars().filter(|letter| !letter.is_control());
        let mut heading: String = letters.take(LONGEST_HEADING).collect();
        while !taken.insert(heading.to_lowercase()) {
            heading.push(' ');
        }
        heading
    });
    distinct.collect()
}

fn cells(plan: &Plan, columns: &[&Trace], headings: &[String]) -> Element {
    let place = |column, row| el("c").attr("r", cell_name(column, row));
    let words = |cell: Element, words: &str| {
        let text = el("t").attr("xml:space", "preserve").text(words);
        cell.attr("t", "inlineStr").child(el("is").child(text))
    };
    let names = headings.iter().enumerate().map(|(column, name)| words(place(column, 0), name));
    let rows = plan.categories.iter().enumerate().map(|(index, label)| {
        let numbers = columns.iter().filter_map(|trace| {
            let formula = trace.formulas.get(index).filter(|formula| !formula.is_empty());
            let cell = place(trace.column, index + 1).flag("s", trace.is_percent);
            let cell = cell.with(formula.map(|it| el("f").text(it)));
            Some(cell.child(el("v").text(trace.values[index]?)))
        });
        el("row").attr("r", index + 2).child(words(place(0, index + 1), label)).with(numbers)
    });
    el("sheetData").child(el("row").attr("r", 1).with(names)).with(rows)
}

/// A row that is typed under a table joins it, and so the chart.
fn table(headings: &[String], rows: usize) -> Element {
    let column = |(name, id): (&String, usize)| el("tableColumn").attr("id", id).attr("name", name);
    let columns = headings.iter().zip(1..).map(column);
    part("table")
        .attr("id", 1)
        .attr("name", "Table1")
        .attr("displayName", "Table1")
        .attr("ref", format!("A1:{}", cell_name(headings.len() - 1, rows)))
        .attr("totalsRowShown", 0)
        .child(el("tableColumns").attr("count", headings.len()).with(columns))
}

/// The least that Excel takes, and style 1 for percentages.
fn styles() -> Element {
    let fill = |pattern| el("fill").child(el("patternFill").attr("patternType", pattern));
    let format = |number: usize| {
        let parts = ["fontId", "fillId", "borderId"].into_iter();
        parts.fold(el("xf").attr("numFmtId", number), |format, name| format.attr(name, 0))
    };
    let font = el("font").with([val("sz", 11), val("name", "Calibri")]);
    part("styleSheet").with([
        el("fonts").child(font),
        el("fills").with([fill("none"), fill("gray125")]),
        el("borders").child(el("border")),
        el("cellStyleXfs").child(format(0)),
        el("cellXfs").with([format(0), format(PERCENT_FORMAT).flag("applyNumberFormat", true)]),
    ])
}
