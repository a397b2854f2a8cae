//! Cells of a `:::table` that span several columns or rows.

use crate::deck::{Join, Table, is_blank, plain};
use crate::diagnostic::Problem;

/// Reads `<` and `^`, and settles how many rows the header has.
pub(super) fn merge(table: &mut Table, headers: Option<usize>) -> Result<(), Problem> {
    let mut joins: Vec<Vec<Option<Join>>> = Vec::new();
    for (at, row) in table.rows.iter().enumerate() {
        let join = |(column, cell): (usize, &Vec<_>)| match plain(cell).as_str() {
            "<" if column > 0 => Some(Join::Left),
            "^" if at > 0 => Some(Join::Above),
            _ => None,
        };
        joins.push(row.cells.iter().enumerate().map(join).collect());
    }
    let reach_up = joins.iter().skip(1).take_while(|row| row.contains(&Some(Join::Above))).count();
    table.headers = headers.unwrap_or(1 + reach_up).min(table.rows.len());
    // Above the header's last row, an empty cell goes on with the name before it.
    for (row, joins) in table.rows.iter().zip(&mut joins).take(table.headers - 1) {
        let is_empty = |column: &usize| row.cells[*column].iter().all(is_blank);
        let after_first_name = (0..joins.len()).skip_while(is_empty);
        if !joins.contains(&Some(Join::Left)) {
            after_first_name.filter(is_empty).for_each(|column| joins[column] = Some(Join::Left));
        }
    }
    let outcome = square_off(&mut joins, table.headers);
    for (row, joins) in table.rows.iter_mut().zip(joins).filter(|_| outcome.is_ok()) {
        let merged = row.cells.iter_mut().zip(&joins).filter(|(_, join)| join.is_some());
        merged.for_each(|(cell, _)| cell.clear());
        row.joins = joins;
    }
    table.align_columns();
    outcome
}

/// Checks that merged cells are rectangles. Below its first row, each cell of one joins the cell
/// above, whichever way it was written.
fn square_off(joins: &mut [Vec<Option<Join>>], headers: usize) -> Result<(), Problem> {
    // The row and the column of the cell that each is a part of.
    let mut owners: Vec<Vec<(usize, usize)>> = Vec::new();
    for (at, row) in joins.iter().enumerate() {
        let mut own: Vec<(usize, usize)> = Vec::new();
        for (column, join) in row.iter().enumerate() {
            own.push(match join {
                Some(Join::Left) => own[column - 1],
                Some(Join::Above) => owners[at - 1][column],
                None => (at, column),
            });
        }
        owners.push(own);
    }
    for (at, pair) in owners.windows(2).enumerate() {
        for (column, (above, own)) in pair[0].iter().zip(&pair[1]).enumerate() {
            let goes_on = |owner: &(usize, usize)| pair[1][owner.1] == *owner;
            let is_from_above = own.0 <= at;
            if goes_on(above) != (above == own)
                || (is_from_above && (above != own || at + 1 == headers))
            {
                let message = "these merged cells are no rectangle, or reach out of the header";
                let hint = "write `^` under every column of the cell above, and `<` only beside it";
                return Err(Problem::warning("block", message, hint));
            }
            if is_from_above {
                joins[at + 1][column] = Some(Join::Above);
            }
        }
    }
    Ok(())
}
