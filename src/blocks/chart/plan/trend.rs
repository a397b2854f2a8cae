//! Lines of best fit, by least squares. They are straight on the axes as those are drawn.

use super::Plan;

pub(super) fn fit(plan: &mut Plan, is_log: bool) {
    let is_log_x = plan.x_axis.as_ref().is_some_and(|axis| axis.is_log);
    let along = |value: f64, is_log: bool| if is_log { value.ln() } else { value };
    for series in &mut plan.series {
        let is_log = is_log && series.axis == 0;
        let point = |(row, value): (usize, &Option<f64>)| {
            let x = plan.x.as_ref().map_or(Some(row as f64), |x| x.values[row])?;
            Some((row, along(x, is_log_x), along((*value)?, is_log)))
        };
        let points: Vec<_> = series.column.values.iter().enumerate().filter_map(point).collect();
        let ends =
            ends(&points).map(|ends| ends.map(|(row, y)| (row, if is_log { y.exp() } else { y })));
        series.trend = ends.filter(|ends| ends.iter().all(|(_, value)| value.is_finite()));
    }
}

/// The height of the line at the first and the last of some points, which each have a row, an x
/// and a y.
fn ends(points: &[(usize, f64, f64)]) -> Option<[(usize, f64); 2]> {
    let count = points.len() as f64;
    let mean_x = points.iter().map(|(_, x, _)| x).sum::<f64>() / count;
    let mean_y = points.iter().map(|(.., y)| y).sum::<f64>() / count;
    let together: f64 = points.iter().map(|(_, x, y)| (x - mean_x) * (y - mean_y)).sum();
    let slope = together / points.iter().map(|(_, x, _)| (x - mean_x).powi(2)).sum::<f64>();
    let first = points.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
    let last = points.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
    Some([first, last].map(|(row, x, _)| (*row, mean_y + slope * (x - mean_x))))
}
