//! The words after `:::chart`.

use super::ChartKind::{self, Area, Bar, Donut, Line, Pie, Radar, Scatter, Waterfall};
use super::number::DecimalMark;
use crate::blocks::{Arguments, Fault};
use crate::diagnostic::Problem;
use crate::terms::Term;

const KIND: Term = Term {
    name: "",
    values: &ChartKind::NAMES,
    help: "The kind of chart; `bar`, unless given",
    example: "line",
};
const STACKED: Term =
    Term { name: "", values: &["stacked"], help: "For `bar` and `area`", example: "stacked" };
const HORIZONTAL: Term = Term {
    name: "",
    values: &["horizontal"],
    help: "For `bar`; the best choice for long labels",
    example: "horizontal",
};
const LABELS: Term = Term {
    name: "",
    values: &["labels"],
    help: "Writes the [values](charts.md#values); a slice shows its share without it",
    example: "labels",
};
const LOG: Term = Term {
    name: "",
    values: &["log"],
    help: "The axis of values goes by powers of ten",
    example: "log",
};
const LOG_X: Term = Term {
    name: "",
    values: &["log-x"],
    help: "For `scatter` and `line`: so does the axis across",
    example: "log-x",
};
const JOINED: Term = Term {
    name: "",
    values: &["joined"],
    help: "For `scatter`: a line through the points, for a curve over unevenly spaced numbers",
    example: "joined",
};
const PERCENT: Term = Term {
    name: "",
    values: &["percent"],
    help: "For `bar` and `area`: stacks each row's shares of its sum, up to 100%",
    example: "percent",
};
const MIN: Term = Term {
    name: "min",
    values: &[],
    help: "Where the axis of values [starts](charts.md#the-range-of-an-axis)",
    example: "min=0",
};
const MAX: Term = Term { name: "max", values: &[], help: "Where it ends", example: "max=200" };
const TREND: Term = Term {
    name: "",
    values: &["trend"],
    help: "For `scatter` and `line`: a straight [line of best fit](charts.md#trends-and-bubbles)",
    example: "trend",
};
const SIZE: Term = Term {
    name: "size",
    values: &[],
    help: "For `scatter`: the column that gives each point its area, for a bubble chart",
    example: "size=Staff",
};
const AS_LINE: Term = Term {
    name: "line",
    values: &[],
    help: "Draws these series as [lines](charts.md#lines-and-a-second-axis) over bars or areas",
    example: "line=Orders",
};
const ERROR: Term = Term {
    name: "error",
    values: &[],
    help: "The columns of [error bars](charts.md#error-bars): margins, or bounds as in \
           `error=Low,High`. A cell such as `12 ± 3` needs none",
    example: "error=Spread",
};
const BAND: Term = Term {
    name: "",
    values: &["band"],
    help: "For `line` and `scatter`: shades the errors as a band around each line",
    example: "band",
};
const FORECAST: Term = Term {
    name: "forecast",
    values: &[],
    help: "From this row on, bars are [paler](charts.md#forecasts-and-highlights) and lines dashed",
    example: "forecast=Q2",
};
const HIGHLIGHT: Term = Term {
    name: "highlight",
    values: &[],
    help: "The bars, slices or series that stand out. The others are paler",
    example: "highlight=Q2",
};
const X: Term = Term {
    name: "x",
    values: &[],
    help: "The [column](charts.md#columns) that labels the rows, or that is x in a scatter chart",
    example: "x=Quarter",
};
const Y: Term = Term {
    name: "y",
    values: &[],
    help: "The columns to draw, in order, as in `y=Web,Shops`",
    example: "y=Orders",
};
const X_TITLE: Term = Term {
    name: "x-title",
    values: &[],
    help: "Names the axis along the rows",
    example: "x-title=\"Fiscal quarter\"",
};
const Y_TITLE: Term = Term {
    name: "y-title",
    values: &[],
    help: "Names the axis of values",
    example: "y-title=Parcels",
};
const SRC: Term = Term {
    name: "src",
    values: &[],
    help: "Reads a CSV file or a [spreadsheet](charts.md#spreadsheets) in place of a table, and \
           redraws when it is saved. Only a heading is then the title",
    example: "src=sales.csv",
};
const DECIMAL: Term = Term {
    name: "decimal",
    values: &["point", "comma"],
    help: "Says what `1.234` and `1,234` mean",
    example: "decimal=comma",
};

pub(super) const TERMS: &[Term] = &[
    KIND, STACKED, HORIZONTAL, LABELS, LOG, LOG_X, JOINED, PERCENT, MIN, MAX, TREND, SIZE, AS_LINE,
    ERROR, BAND, FORECAST, HIGHLIGHT, X, Y, X_TITLE, Y_TITLE, SRC, DECIMAL,
];

#[derive(Debug, Default)]
pub(super) struct Options {
    pub(super) kind: ChartKind,
    pub(super) stacked: bool,
    pub(super) horizontal: bool,
    pub(super) labels: bool,
    pub(super) log: bool,
    pub(super) log_x: bool,
    pub(super) joined: bool,
    pub(super) percent: bool,
    /// `min=` and `max=`, as they were typed.
    pub(super) ends: [Option<String>; 2],
    pub(super) trend: bool,
    pub(super) size: Option<String>,
    pub(super) lines: Vec<String>,
    pub(super) errors: Vec<String>,
    pub(super) band: bool,
    pub(super) forecast: Option<String>,
    pub(super) highlights: Vec<String>,
    pub(super) x: Option<String>,
    pub(super) y: Vec<String>,
    pub(super) x_title: Option<String>,
    pub(super) y_title: Option<String>,
    pub(super) file: Option<String>,
    pub(super) mark: Option<DecimalMark>,
}

/// Leaves out, with a warning, what does not go with the rest.
pub(super) fn read(words: &mut Arguments, warnings: &mut Vec<Fault>) -> Options {
    let mut text = |term| words.value(term, |text| Ok(text.to_owned()));
    let [x, x_title, y_title, file, forecast] =
        [&X, &X_TITLE, &Y_TITLE, &SRC, &FORECAST].map(&mut text);
    let (ends, size) = ([&MIN, &MAX].map(&mut text), text(&SIZE));
    let mut kind = words.choice(&KIND).and_then(ChartKind::named).unwrap_or_default();
    if kind == Bar {
        // People write `bar waterfall`, as they write `bar stacked`.
        let waterfall = |word: &str| word.eq_ignore_ascii_case("waterfall").then_some(Waterfall);
        kind = words.take(waterfall).unwrap_or(Bar);
    }
    let mark = words.choice(&DECIMAL);
    let mut options = Options {
        kind,
        stacked: words.flag(&STACKED),
        horizontal: words.flag(&HORIZONTAL),
        labels: words.flag(&LABELS),
        log: words.flag(&LOG),
        log_x: words.flag(&LOG_X),
        joined: words.flag(&JOINED),
        percent: words.flag(&PERCENT),
        ends,
        trend: words.flag(&TREND),
        size,
        lines: words.list(&AS_LINE),
        errors: words.list(&ERROR),
        band: words.flag(&BAND),
        forecast,
        highlights: words.list(&HIGHLIGHT),
        x,
        y: words.list(&Y),
        x_title,
        y_title,
        file,
        mark: mark.map(|it| if it == "comma" { DecimalMark::Comma } else { DecimalMark::Point }),
    };
    warnings.extend(options.drop_misfits().into_iter().map(Fault::from));
    options
}

impl Options {
    fn drop_misfits(&mut self) -> Vec<Problem> {
        // Only a scatter chart has numbers along its rows.
        if self.kind == Line && self.log_x {
            (self.kind, self.joined) = (Scatter, true);
        }
        self.joined |= self.kind == Scatter && self.band;
        let kind = self.kind;
        let mut problems = vec![
            only_for(&mut self.stacked, "stacked", kind, &[Bar, Area]),
            only_for(&mut self.horizontal, "horizontal", kind, &[Bar]),
            only_for(&mut self.log, "log", kind, &[Bar, Line, Area, Scatter]),
            only_for(&mut self.lines, "line=", kind, &[Bar, Area]),
            only_for(&mut self.log_x, "log-x", kind, &[Scatter]),
            only_for(&mut self.percent, "percent", kind, &[Bar, Area]),
            only_for(&mut self.ends[0], "min=", kind, &[Bar, Line, Area, Scatter, Radar]),
            only_for(&mut self.ends[1], "max=", kind, &[Bar, Line, Area, Scatter, Radar]),
            only_for(&mut self.trend, "trend", kind, &[Scatter, Line]),
            only_for(&mut self.size, "size=", kind, &[Scatter]),
            only_for(&mut self.band, "band", kind, &[Line, Scatter]),
            only_for(&mut self.joined, "joined", kind, &[Scatter]),
            only_for(&mut self.forecast, "forecast=", kind, &[Bar, Line, Waterfall]),
            only_for(&mut self.highlights, "highlight=", kind, &[Bar, Line, Waterfall, Pie, Donut]),
            only_for(&mut self.x_title, "x-title=", kind, &ChartKind::WITH_AXES),
            only_for(&mut self.y_title, "y-title=", kind, &ChartKind::WITH_AXES),
        ];
        self.stacked |= self.percent;
        let clash = |word, other| {
            let message = format!("`{word}` does not apply to a chart that is `{other}`");
            Problem::warning("unknown-argument", message, "remove one of the two")
        };
        problems.push((self.stacked && clear(&mut self.log)).then(|| clash("log", "stacked")));
        problems.push(
            (self.horizontal && clear(&mut self.lines)).then(|| clash("line=", "horizontal")),
        );
        problems.into_iter().flatten().collect()
    }
}

/// Clears an option that this kind of chart does not have.
fn only_for<T: Default + PartialEq>(
    option: &mut T,
    word: &str,
    kind: ChartKind,
    kinds: &[ChartKind],
) -> Option<Problem> {
    (!kinds.contains(&kind) && clear(option))
        .then(|| does_not_apply("unknown-argument", word, kind, kinds))
}

/// Returns whether it was set.
fn clear<T: Default + PartialEq>(option: &mut T) -> bool {
    std::mem::take(option) != T::default()
}

pub(super) fn does_not_apply(
    code: &'static str,
    word: &str,
    kind: ChartKind,
    kinds: &[ChartKind],
) -> Problem {
    let message = format!("`{word}` does not apply to `:::chart {}`", kind.name());
    let kinds: Vec<_> = kinds.iter().map(|kind| format!("`{}`", kind.name())).collect();
    Problem::warning(code, message, format!("remove it, or use {}", kinds.join(" or ")))
}
