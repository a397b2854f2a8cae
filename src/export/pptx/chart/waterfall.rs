//! A waterfall as series that every version of PowerPoint reads.

use super::traces::{Group, Role, Traces};
use super::workbook::cell_name;
use crate::blocks::chart::ChartKind;
use crate::blocks::chart::plan::{Bar, Series};

impl<'a> Traces<'a> {
    /// Stacked bars that formulas work out from the changes. A bar that crosses zero has a part on
    /// each side.
    pub(super) fn add_waterfall(&mut self, series: &'a Series) {
        let rows = || 0..self.plan.categories.len();
        let spans: Vec<_> = rows().map(|row| series.span(row).unwrap_or_default()).collect();
        let column = &series.column;
        self.add(Role::Spacer, &column.name, column.values.clone(), None);
        let levels =
            self.add(Role::Spacer, "Level", spans.iter().map(|it| Some(it[1])).collect(), None);
        let is_total = |row: usize| series.bars[row] == Bar::Total;
        let [value, level] = [1, 2].map(|column| move |row: usize| cell_name(column, row + 1));
        let before =
            |row: usize| if is_total(row) || row == 0 { "0".into() } else { level(row - 1) };
        levels.formulas =
            (0..spans.len()).map(|row| format!("{}+{}", before(row), value(row))).collect();
        // A total that is the sum of the rows above follows them.
        let is_sum = |row: usize| row > 0 && is_total(row) && spans[row][1] == spans[row - 1][1];
        let sum = |row: usize| if is_sum(row) { level(row - 1) } else { String::new() };
        self.all[0].formulas = (0..spans.len()).map(sum).collect();

        // Each formula has `a` for where a bar starts, and `b` for where it ends.
        type Part = (&'static str, &'static str, fn(f64, f64) -> f64);
        let base: Part = ("Base", "MAX(0,MIN(a,b))+MIN(0,MAX(a,b))", |a, b| {
            a.min(b).max(0.0) + a.max(b).min(0.0)
        });
        let total: Part = ("Total", "b", |_, b| b);
        let rise: Part = ("Rise", "MAX(0,b-MAX(0,a))", |a, b| (b - a.max(0.0)).max(0.0));
        let fall: Part = ("Fall", "MAX(0,a-MAX(0,b))", |a, b| (a - b.max(0.0)).max(0.0));
        let low_rise: Part =
            ("Rise below 0", "MIN(0,a-MIN(0,b))", |a, b| (a - b.min(0.0)).min(0.0));
        let low_fall: Part =
            ("Fall below 0", "MIN(0,b-MIN(0,a))", |a, b| (b - a.min(0.0)).min(0.0));
        let top: Part = ("Top", "MAX(a,b)", f64::max);
        for (role, (name, formula, work_out)) in [
            (Role::Spacer, base),
            (Role::Bars(Bar::Total), total),
            (Role::Bars(Bar::Rise), rise),
            (Role::Bars(Bar::Fall), fall),
            (Role::Bars(Bar::Rise), low_rise),
            (Role::Bars(Bar::Fall), low_fall),
            (Role::Tops(series), top),
        ] {
            let has_row = |row: &usize| match role {
                Role::Bars(bar) => (bar == Bar::Total) == is_total(*row),
                _ => true,
            };
            let own_rows = || (0..spans.len()).map(|row| Some(row).filter(has_row));
            let values =
                own_rows().map(|row| row.map(|row| work_out(spans[row][0], spans[row][1])));
            let fill = |row| formula.replace('a', &before(row)).replace('b', &level(row));
            let formulas = own_rows().map(|row| row.map(fill).unwrap_or_default()).collect();
            let values = values.collect();
            let kind = if matches!(role, Role::Tops(_)) { ChartKind::Line } else { ChartKind::Bar };
            self.add(role, name, values, Some(Group { axis: 0, kind })).formulas = formulas;
        }
        self.add_links(&spans, level);
    }

    /// A line joins all its neighbouring points, so each has every third link, with gaps between.
    fn add_links(&mut self, spans: &[[f64; 2]], level: impl Fn(usize) -> String) {
        const LINES: usize = 3;
        for line in 0..LINES.min(spans.len().saturating_sub(1)) {
            let mut sources = vec![None; spans.len()];
            for row in (line..spans.len() - 1).step_by(LINES) {
                sources[row..=row + 1].fill(Some(row));
            }
            let values = sources.iter().map(|row| row.map(|row| spans[row][1])).collect();
            let group = Some(Group { axis: 0, kind: ChartKind::Line });
            self.add(Role::Links, &format!("Link {}", line + 1), values, group).formulas =
                sources.iter().map(|row| row.map(&level).unwrap_or_default()).collect();
        }
    }
}
