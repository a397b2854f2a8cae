//! Tables.

use std::ops::Range;

use super::Renderer;
use crate::deck::{Align, Block, Inline, Join, Table, is_blank};

impl Renderer {
    pub(super) fn table(&mut self, block: &Block, table: &Table) {
        let shortfalls: Vec<_> = (0..table.columns.len()).map(|at| shortfalls(table, at)).collect();
        let has_picture = |cells: &[Vec<Inline>]| cells.iter().any(|cell| is_lone_picture(cell));
        let pictured = table.rows.iter().filter(|row| has_picture(&row.cells)).count();
        let plain = table.rows.len() - pictured;
        self.out.open("table").node(block.id, block.step).style([
            (pictured > 0).then(|| format!("--picture-rows: {pictured}; --text-rows: {plain}"))
        ]);
        self.rows("thead", table, 0..table.headers, &shortfalls);
        self.rows("tbody", table, table.headers..table.rows.len(), &shortfalls);
        self.out.close("table");
    }

    fn rows(&mut self, group: &str, table: &Table, rows: Range<usize>, shortfalls: &[Vec<Tail>]) {
        self.out.open(group);
        for (at, row) in table.rows.iter().enumerate().take(rows.end).skip(rows.start) {
            self.out.open("tr").node(row.id, row.step);
            for (column, shortfalls) in shortfalls.iter().enumerate().take(row.cells.len()) {
                let shortfall = at.checked_sub(table.headers).and_then(|at| shortfalls.get(at));
                if row.join(column).is_none() {
                    self.cell(table, (at, column), shortfall.copied().unwrap_or_default());
                }
            }
            self.out.close("tr");
        }
        self.out.close(group);
    }

    fn cell(&mut self, table: &Table, (at, index): (usize, usize), shortfall: Tail) {
        let (row, column) = (&table.rows[at], &table.columns[index]);
        let (name, text) = (if at < table.headers { "th" } else { "td" }, &row.cells[index]);
        let across = 1 + (index + 1..).take_while(|it| row.join(*it) == Some(Join::Left)).count();
        let below = table.rows[at + 1..].iter();
        let down = 1 + below.take_while(|row| row.join(index) == Some(Join::Above)).count();
        let align = match column.align {
            _ if across > 1 && index > 0 => "align-center",
            Align::Start => "",
            Align::Center => "align-center",
            Align::End => "align-right",
        };
        let is_highlighted = table.columns[index..index + across].iter().all(|it| it.highlighted);
        let heat = row.heat.get(index).copied().flatten();
        self.out
            .open(name)
            .class(&format!(
                "{align} {}",
                if column.figures && across == 1 { "figure" } else { "" }
            ))
            .maybe("colspan", (across > 1).then_some(across))
            .maybe("rowspan", (down > 1).then_some(down))
            .flag("data-highlight", row.highlighted || is_highlighted)
            .flag("data-picture", is_lone_picture(text))
            .maybe("style", heat.map(|heat| format!("--heat: {heat:.2}")));
        if shortfall == Tail::default() {
            self.inlines(text);
        } else {
            let Tail { digits, marks } = shortfall;
            let style = format!("--digits: {digits}; --marks: {marks}");
            self.out.open("div").class("decimal").attr("style", style);
            self.inlines(text);
            self.out.close("div");
        }
        self.out.close(name);
    }
}

/// It has no size of its own, and so may fill its cell.
fn is_lone_picture(cell: &[Inline]) -> bool {
    let mut parts = cell.iter().filter(|inline| !is_blank(inline));
    let (Some(Inline::Image(image)), None) = (parts.next(), parts.next()) else { return false };
    image.look.width.or(image.look.height).is_none()
}

/// What follows the whole part of a number.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Tail {
    digits: usize,
    /// Its decimal mark, and signs as narrow, such as a star or a bracket.
    marks: usize,
}

/// For each row under the header, the room that brings its decimal mark in line with the others.
/// It is empty for a column that needs none.
fn shortfalls(table: &Table, index: usize) -> Vec<Tail> {
    let column = &table.columns[index];
    if !column.figures || column.align != Align::End {
        return Vec::new();
    }
    tails(&Vec::from_iter(table.texts(index))).map_or(Vec::new(), |tails| {
        let longest = tails.iter().flatten().max_by_key(|tail| 2 * tail.digits + tail.marks);
        let Tail { digits, marks } = longest.copied().unwrap_or_default();
        let short = |own: &Tail| Tail {
            digits: digits.saturating_sub(own.digits),
            marks: (2 * digits + marks).saturating_sub(2 * digits.max(own.digits) + own.marks),
        };
        tails.iter().map(|tail| tail.as_ref().map(short).unwrap_or_default()).collect()
    })
}

/// None unless the numbers are in one unit, and one has decimals.
fn tails(cells: &[Option<String>]) -> Option<Vec<Option<Tail>>> {
    let is_in_number = |c: char| c.is_ascii_digit() || ".,".contains(c);
    let digits_after = |cell: &str, mark: char| {
        cell.rsplit_once(mark)
            .map(|(_, rest)| rest.chars().take_while(char::is_ascii_digit).count())
    };
    let filled = || cells.iter().flatten();
    // A comma before three digits more likely sets thousands apart.
    let is_comma = filled().any(|cell| digits_after(cell, ',').is_some_and(|count| count != 3));
    let mark = if is_comma { ',' } else { '.' };
    let ending = |cell: &str| cell.rsplit(is_in_number).next().unwrap_or_default().to_owned();
    let is_narrow = |c: &char| "*†‡)]".contains(*c);
    let mut units =
        filled().map(|it| String::from_iter(ending(it).chars().filter(|c| !is_narrow(c))));
    let first = units.next()?;
    let has_decimals = filled().any(|cell| digits_after(cell, mark) > Some(0));
    let tail = |cell: &String| {
        let digits = digits_after(cell, mark);
        let signs = ending(cell).chars().filter(is_narrow).count();
        Tail { digits: digits.unwrap_or(0), marks: usize::from(digits.is_some()) + signs }
    };
    (has_decimals && units.all(|unit| unit == first))
        .then(|| cells.iter().map(|cell| cell.as_ref().map(tail)).collect())
}

#[cfg(test)]
mod tests {
    fn tails(cells: &[&str]) -> Option<Vec<(usize, usize)>> {
        let cells: Vec<_> = cells.iter().map(|cell| Some(cell.to_string())).collect();
        Some(super::tails(&cells)?.iter().flatten().map(|it| (it.digits, it.marks)).collect())
    }

    #[test]
    fn decimals_line_up_only_in_one_unit() {
        assert_eq!(tails(&["1,200", "3.25", "0.5**"]), Some(vec![(0, 0), (2, 1), (1, 3)]));
        assert_eq!(tails(&["1.200 €", "3,5 €"]), Some(vec![(0, 0), (1, 1)]));
        assert_eq!([tails(&["1.2M", "800k"]), tails(&["1", "(20)"])], [None, None]);
    }
}
