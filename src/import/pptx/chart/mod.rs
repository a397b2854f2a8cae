//! A chart's part as `:::chart`, with the numbers that the file has cached.

mod cells;

use self::cells::Cells;
use crate::import::words;
use crate::office::xml::Element;
use crate::strings::single_spaced;

/// Those of `:::chart`.
const MAX_SERIES: usize = 16;

/// As many series as PowerPoint allows.
const MAX_COLUMNS: usize = 255;

pub(super) struct Chart {
    pub(super) markdown: String,
    pub(super) losses: Vec<String>,
}

struct Series {
    name: String,
    /// The kind of ours that draws it.
    kind: &'static str,
    places: Cells,
    values: Cells,
}

/// None if it has no numbers, or more series than a chart can have.
pub(super) fn write(space: &Element) -> Option<Chart> {
    let area = space.find("c:plotArea").or(space.find("cx:plotArea"))?;
    let plots: Vec<_> = area.children().iter().filter(|it| it.name().ends_with("Chart")).collect();
    if space.descendants().filter(|it| matches!(it.name(), "c:ser" | "cx:series")).count()
        > MAX_COLUMNS
    {
        return None;
    }
    let mut losses = Vec::new();
    let mut series: Vec<_> = plots.iter().flat_map(|plot| series_of(plot, &mut losses)).collect();
    series.extend(newer_series(space, &mut losses));
    series.retain(|it| it.values.numbers().next().is_some());
    let filled = series.iter().find(|it| matches!(it.kind, "bar" | "area"));
    let kind = fitting_kind(filled.or(series.first())?.kind, &series, &mut losses);

    let first = plots.iter().find(|plot| kind_of(plot.name()).0 == kind).copied();
    let setting = |name| first.and_then(|plot| plot.get(name)?.value("val")).unwrap_or_default();
    let is_on =
        |it: &Element| it.name() == "c:showVal" && matches!(it.value("val"), Some("1" | "true"));
    let has_labels = area.descendants().any(is_on);
    let is_stacked = setting("c:grouping").ends_with("tacked") && matches!(kind, "bar" | "area");
    let is_shares = is_stacked && setting("c:grouping") == "percentStacked" && series.len() > 1;
    let trend = area.find("c:trendlineType").and_then(|it| it.value("val"));
    let has_trend = trend == Some("linear") && matches!(kind, "scatter" | "line");
    losses.extend(
        (trend.is_some() && !has_trend).then(|| "a chart's trend lines are left out".into()),
    );
    let sizes = area.find("c:bubbleSize").map(|it| Cells::read(Some(it)));
    let has_sizes = sizes.is_some() && kind == "scatter" && series.len() == 1;
    match sizes {
        Some(values) if has_sizes => series.push(Series {
            name: "Size".into(),
            kind,
            places: series[0].places.clone(),
            values,
        }),
        Some(_) => losses.push("a bubble chart is drawn without the sizes of its bubbles".into()),
        None => {}
    }
    let is_horizontal = setting("c:barDir") == "bar";
    let is_log = area.find("c:logBase").is_some()
        && !is_stacked
        && series.iter().flat_map(|it| it.values.numbers()).all(|value| value > 0.0);
    let rows = rows(&series, kind, has_labels);
    if has_labels && series.iter().any(|it| it.values.shows_less_than_it_holds()) {
        losses.push("a chart's values are rounded as its labels showed them".into());
    }
    let table = words::table(&rows, &[]);
    let title =
        space.find("c:chart").and_then(title_of).map(|it| format!("### {}\n\n", words::line(&it)));
    let title = title.unwrap_or_default();
    if kind == "table" {
        return Some(Chart { markdown: title + &table, losses });
    }

    let switches = [
        (is_stacked && !is_shares && series.len() > 1, "stacked"),
        (is_shares, "percent"),
        (has_trend, "trend"),
        (has_sizes, "size=Size"),
        (is_horizontal, "horizontal"),
        (has_labels, "labels"),
        (is_log, "log"),
        (
            rows[1..].iter().flat_map(|row| &row[1..]).any(|it| has_three_decimals(it)),
            "decimal=point",
        ),
    ];
    let mut arguments = vec![kind.to_owned()];
    arguments.extend(switches.iter().filter(|(is_on, _)| *is_on).map(|(_, word)| word.to_string()));
    let lines = series.iter().filter(|it| it.kind == "line").map(|it| quoted(&it.name));
    let lines: Vec<_> =
        lines.filter(|_| matches!(kind, "bar" | "area") && !is_horizontal).collect();
    arguments.extend((!lines.is_empty()).then(|| format!("line={}", lines.join(","))));
    if !matches!(kind, "pie" | "donut" | "radar") {
        let mut axes: Vec<_> =
            area.children().iter().filter(|it| it.name().ends_with("Ax")).collect();
        axes.sort_by_key(|axis| axis.name() == "c:valAx");
        let along = axes.first().copied();
        let values = axes.iter().skip(1).find(|axis| axis.name() == "c:valAx").copied();
        let titles = [("x-title", along), ("y-title", values)].into_iter();
        arguments.extend(
            titles.filter_map(|(key, axis)| Some(format!("{key}={}", quoted(&title_of(axis?)?)))),
        );
    }
    Some(Chart {
        markdown: format!(":::chart {}\n{title}{table}\n:::", arguments.join(" ")),
        losses,
    })
}

/// Our kind for a plot, and what that cannot show.
fn kind_of(plot: &str) -> (&'static str, Option<&'static str>) {
    match plot.trim_start_matches("c:").trim_end_matches("Chart").trim_end_matches("3D") {
        "bar" => ("bar", None),
        "line" => ("line", None),
        "area" => ("area", None),
        "pie" => ("pie", None),
        "ofPie" => ("pie", Some("a pie of a pie is drawn as one pie")),
        "doughnut" => ("donut", None),
        "scatter" | "bubble" => ("scatter", None),
        "radar" => ("radar", None),
        "stock" => ("line", Some("a stock chart is drawn as lines")),
        _ => ("table", Some("a surface chart is a table of its numbers")),
    }
}

fn series_of(plot: &Element, losses: &mut Vec<String>) -> Vec<Series> {
    let (kind, loss) = kind_of(plot.name());
    losses.extend(loss.map(str::to_owned));
    losses.extend(plot.name().contains("3D").then(|| "a 3D chart is drawn flat".to_owned()));
    losses.extend(plot.find("c:errBars").map(|_| "a chart's error bars are left out".to_owned()));
    let read = |(series, number): (&Element, usize)| {
        let cells = |names: [&str; 2]| Cells::read(names.iter().find_map(|name| series.get(name)));
        let name = series.get("c:tx").and_then(|it| it.find("c:v")).map(Element::words);
        let name = name.filter(|it| !it.trim().is_empty()).map(|it| it.trim().to_owned());
        Series {
            name: name.unwrap_or_else(|| format!("Series {number}")),
            kind,
            places: cells(["c:cat", "c:xVal"]),
            values: cells(["c:val", "c:yVal"]),
        }
    };
    plot.all("c:ser").zip(1..).map(read).collect()
}

/// Those of the kinds that came with Office 2016, which have a vocabulary of their own.
fn newer_series(space: &Element, losses: &mut Vec<String>) -> Vec<Series> {
    let series = space.descendants().filter(|it| it.name() == "cx:series");
    let data = space.descendants().filter(|it| it.name() == "cx:data");
    let read = |(series, data): (&Element, &Element)| {
        let layout = series.value("layoutId").unwrap_or_default();
        let kind = if layout == "waterfall" { "waterfall" } else { "table" };
        losses.extend(
            (kind == "table").then(|| format!("a {layout} chart is a table of its numbers")),
        );
        Series {
            name: series.find("cx:v").map_or("Value", Element::words).to_owned(),
            kind,
            places: Cells::read(data.get("cx:strDim")),
            values: Cells::read(data.get("cx:numDim")),
        }
    };
    series.zip(data).map(read).collect()
}

/// The kind that was asked for, if ours can draw these numbers so.
fn fitting_kind(kind: &'static str, series: &[Series], losses: &mut Vec<String>) -> &'static str {
    let values = || series.iter().flat_map(|it| it.values.numbers());
    let is_whole =
        series.len() == 1 && values().count() <= MAX_SERIES && values().all(|it| it >= 0.0);
    let has_x = series.iter().all(|it| it.places.numbers().count() == it.places.len());
    let fitting = match kind {
        _ if series.len() > MAX_SERIES => "table",
        "pie" | "donut" if !is_whole || values().all(|value| value == 0.0) => "bar",
        "radar" if series[0].values.len() < 3 => "bar",
        "scatter" if !has_x => "line",
        _ => kind,
    };
    losses.extend((fitting != kind).then(|| format!("a {kind} chart is shown as `{fitting}`")));
    if series.iter().any(|it| it.values.is_cut) {
        losses.push(format!("a chart keeps only its first {} rows", cells::MAX_ROWS));
    }
    fitting
}

/// The header, and a row for each place. Points that have x values of their own get rows of their own.
fn rows(series: &[Series], kind: &str, is_labelled: bool) -> Vec<Vec<String>> {
    let cell = |text: &str| words::cell(&words::line(&text.replace('\n', " ")));
    let corner = if kind == "scatter" { "x" } else { "" };
    let names = std::iter::once(corner).chain(series.iter().map(|it| it.name.as_str()));
    let mut rows = vec![names.map(cell).collect::<Vec<_>>()];
    let shares_rows = kind != "scatter" || series.iter().all(|it| it.places == series[0].places);
    let labelled = series.iter().find(|it| it.places.len() > 0).unwrap_or(&series[0]);
    for (column, own) in series.iter().enumerate() {
        let (first, places) =
            if shares_rows { (1, &labelled.places) } else { (rows.len(), &own.places) };
        for row in 0..own.values.len().min((cells::MAX_ROWS + 1).saturating_sub(first)) {
            if rows.len() <= first + row {
                rows.push(vec![String::new(); series.len() + 1]);
                rows[first + row][0] = cell(&places.label(row));
            }
            rows[first + row][column + 1] = own.values.figure(row, is_labelled);
        }
    }
    rows
}

fn title_of(holder: &Element) -> Option<String> {
    let title = holder.get("c:title")?;
    let line = |line: &Element| -> String {
        line.descendants()
            .filter(|it| matches!(it.name(), "a:t" | "c:v"))
            .map(Element::words)
            .collect()
    };
    let lines = title.descendants().filter(|it| matches!(it.name(), "a:p" | "c:strCache"));
    let text = lines.map(line).collect::<Vec<_>>().join(" ");
    Some(single_spaced(&text)).filter(|it| !it.is_empty())
}

/// As an argument of a block.
fn quoted(text: &str) -> String {
    let text = text.replace('"', "”").replace("<!", "< !").replace(char::is_control, " ");
    if text.chars().all(char::is_alphanumeric) { text } else { format!("\"{text}\"") }
}

/// Such a number could be read as thousands.
fn has_three_decimals(cell: &str) -> bool {
    let decimals =
        cell.split_once('.').map(|(_, rest)| rest.bytes().take_while(u8::is_ascii_digit));
    decimals.is_some_and(|digits| digits.count() == 3)
}
