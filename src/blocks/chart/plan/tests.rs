use super::{Axis, Bar, Plan};
use crate::blocks::Arguments;
use crate::blocks::chart::sheet::{Origin, Row, Sheet};
use crate::blocks::chart::{data, notes, options};

/// Gives `check` the plan and the warnings of a chart. Each line is a row with `;` between its
/// cells, a note, or `pause`.
fn with_plan(arguments: &str, lines: &str, check: impl FnOnce(&Plan, &[&str])) {
    let (mut rows, mut notes, mut step) = (Vec::new(), Vec::new(), 0);
    for (at, line) in lines.lines().enumerate() {
        if let Some(note) = line.strip_prefix("::") {
            notes.push((note.split_once(' ').unwrap(), step));
        } else if line == "pause" {
            step += 1;
        } else {
            let cells = line.split(';').map(str::to_owned).collect();
            rows.push(Row { at, step, cells, ..Row::default() });
        }
    }
    let mut warnings = Vec::new();
    let options = options::read(&mut Arguments::new(arguments, options::TERMS), &mut warnings);
    let data = data::read(Sheet { origin: Origin::Table, rows }, &options, &mut warnings);
    let data = data.map_err(|fault| fault.problem).unwrap();
    let mut plan = Plan::new(data, &options, false, &mut warnings);
    for ((part, line), step) in notes {
        notes::place(&mut plan, part, line, step, |words| words.trim().to_owned()).unwrap();
    }
    let messages: Vec<_> = warnings.iter().map(|it| it.problem.message.as_str()).collect();
    check(&plan, &messages);
}

/// With about four steps.
fn ticks(axis: &Axis) -> String {
    axis.scales[2].texts.join(" ")
}

fn axes(plan: &Plan) -> Vec<usize> {
    plan.series.iter().map(|series| series.axis).collect()
}

#[test]
fn the_jsdoc_types_are_current() {
    let mut types = crate::jsdoc::sent();
    types.subschema_for::<Plan>();
    crate::jsdoc::assert_current("chart/types.js", &types);
}

#[test]
fn ticks_are_round_and_in_the_unit_of_the_cells() {
    for (kind, cells, wanted) in [
        ("bar", ["$1.2M", "$2.4M"], "0 $1M $2M $3M"),
        ("bar", ["$1.1M", "$120k"], "0 $0.5M $1.0M $1.5M"),
        ("bar", ["-3", "1"], "−3 −2 −1 0 1"),
        ("bar", ["1", "2"], "0 1 2"),
        ("bar", ["0", "0"], "0 1"),
        ("line", ["98,5%", "99,3%"], "98,4% 98,6% 98,8% 99,0% 99,2% 99,4%"),
        ("line", ["20", "100"], "0 25 50 75 100"),
        ("line log", ["3", "40000"], "1 10 100 1k 10k 100k"),
        ("bar log", ["0.1 ms", "1 ms"], "0.01 ms 0.1 ms 1 ms"),
    ] {
        with_plan(kind, &format!("a;b\nx;{}\ny;{}", cells[0], cells[1]), |plan, _| {
            assert_eq!(ticks(&plan.axes[0]), wanted, "{cells:?}");
        });
    }
}

#[test]
fn a_spreadsheet_writes_the_same_ticks_from_the_code() {
    for (kind, cells) in [("bar", ["-$20,000", "$45,000"]), ("line log", ["$300", "$80M"])] {
        with_plan(kind, &format!("a;b\nx;{}\ny;{}", cells[0], cells[1]), |plan, _| {
            let (code, scale) = (&plan.axes[0].code, &plan.axes[0].scales[2]);
            let shown = scale.ticks.iter().map(|tick| ssfmt::format_default(*tick, code).unwrap());
            assert_eq!(shown.collect::<Vec<_>>(), scale.texts, "{code}");
        });
    }
}

#[test]
fn every_scale_holds_its_range_and_a_second_has_the_same_gridlines() {
    let mut random = fastrand::Rng::with_seed(4);
    for round in 0..200 {
        let mut cell = |power: i32| {
            let sign = if round % 4 != 0 && random.u8(..4) == 0 { "-" } else { "" };
            format!("{sign}{}e{power}", random.u32(1..1000))
        };
        let (left, right) = (round % 23 - 8, round % 7 - 3);
        let rows = [0; 2].map(|_| format!("\nx;{}€;{}%", cell(left), cell(right))).concat();
        let kind = ["line log", "bar line=c", "line", "bar"][round as usize % 4];
        with_plan(kind, &format!("a;b;c{rows}"), |plan, _| {
            for (one, other) in plan.axes[0].scales.iter().zip(&plan.axes[1].scales) {
                assert_eq!(one.ticks.len(), other.ticks.len(), "{kind} {rows}");
                let zeros = [one, other].map(|it| it.ticks.iter().position(|tick| *tick == 0.0));
                assert!(kind != "bar" || zeros[0] == zeros[1], "{rows}");
            }
            for Axis { scales, range: [low, high], .. } in &plan.axes {
                let slack = (high - low) * 0.002;
                let holds = |it: &[f64]| it[0] <= low + slack && it[it.len() - 1] >= high - slack;
                assert!(scales.iter().all(|scale| holds(&scale.ticks)), "{kind} {rows}");
            }
        });
    }
}

#[test]
fn another_unit_gets_the_second_axis_or_a_warning() {
    for (arguments, table, wanted, warnings) in [
        ("line=b", "a;b;c\nx;30%;$5", vec![1, 0], 0),
        ("line", "a;b;c;d\nx;$5;30%;$900k", vec![0, 1, 0], 0),
        ("line=c", "a;b;c\nx;$5;6", vec![0, 1], 0),
        ("line=c", "a;b;c\nx;5;600", vec![0, 0], 0),
        ("bar", "a;Sales ($);Margin %\nx;5;6", vec![0, 1], 0),
        ("bar", "a;Top 10%;Rest\nx;500;6", vec![0, 0], 0),
        ("bar", "a;b;c\nx;$120;100", vec![0, 0], 0),
        ("bar", "a;b;c;d\nx;10;$12;9%", vec![0, 0, 1], 0),
        ("bar", "a;b;c\nx;1200;3%", vec![0, 1], 0),
        ("bar stacked", "a;b;c\nx;$1200;3", vec![0, 0], 0),
        ("bar stacked", "a;b;c\nx;$5;3%", vec![0, 0], 1),
        ("bar horizontal", "a;b;c\nx;$5;3%", vec![0, 0], 1),
        ("line", "a;b;c;d\nx;$5;3%;4 ms", vec![0, 1, 0], 1),
    ] {
        with_plan(arguments, table, |plan, messages| {
            assert_eq!((axes(plan), messages.len()), (wanted, warnings), "{arguments} {table}");
        });
    }
}

#[test]
fn columns_are_chosen_by_name_or_by_what_they_hold() {
    let table = "Web;Month;Red;Note;Big shops\n1;Jan;2;dry;3\n4;Feb;5;wet;6";
    for (arguments, label, wanted) in [
        ("", "Jan", vec!["Web", "Red", "Big shops"]),
        ("x=note y=Red,web labels", "dry", vec!["Red", "Web"]),
        ("y=Web,Red, \"Big shops\", labels", "Jan", vec!["Web", "Red", "Big shops"]),
        ("y=\"Big shops, Web\"", "Jan", vec!["Big shops", "Web"]),
        ("x=Web y=Red line=\"Big shops\"", "1", vec!["Red", "Big shops"]),
        ("scatter x=Web y=Web,web", "Jan", vec!["Web"]),
        ("scatter x=Red", "Jan", vec!["Web", "Big shops"]),
    ] {
        with_plan(arguments, table, |plan, messages| {
            let names: Vec<_> = plan.series.iter().map(|it| it.column.name.as_str()).collect();
            assert_eq!((plan.categories[0].as_str(), names), (label, wanted), "{arguments}");
            assert_eq!(messages, [""; 0], "{arguments}");
            assert!(plan.series[0].column.values.iter().all(Option::is_some), "{arguments}");
        });
    }
    with_plan("", "Year;b\n2024;1", |plan, _| assert_eq!(plan.categories, ["2024"]));
    with_plan("", ";a;b\n0;x;1", |plan, _| assert_eq!(plan.series.len(), 1));
    with_plan("", "a;b;c\nx;1;2\ny;1;few\nz;1;many", |_, messages| {
        assert!(messages[0].ends_with("so its column was left out"));
    });
}

#[test]
fn a_stack_has_bases_totals_and_shorter_wordings() {
    with_plan("stacked labels", "a;b;c\nx;$1.1M;$120k\ny;$950k;-$5k", |plan, _| {
        assert_eq!(plan.series[1].bases, [1.1e6, 0.0]);
        assert_eq!(plan.series[0].wordings[0], ["$1.1M", "$950k"]);
        assert_eq!(plan.totals.as_ref().unwrap().wordings[0], ["$1.22M", ""]);
    });
    with_plan("labels", "a;b\nx;12345 ms", |plan, _| {
        assert_eq!(plan.series[0].wordings.concat(), ["12,345 ms", "12.3k ms", "12,345"]);
    });
    with_plan("", "a;b\nx;1", |plan, _| assert!(plan.series[0].wordings.is_empty()));
}

#[test]
fn a_pie_has_no_empty_slice_and_turns_its_slivers_to_the_side() {
    with_plan("donut", "a;b\nw;9960\nx;0\ny;30\nz;10", |plan, _| {
        let pie = plan.pie.as_ref().unwrap();
        let slices: Vec<_> = pie.slices.iter().map(|it| (it.row, it.figure.as_str())).collect();
        assert_eq!(slices, [(0, "100%"), (2, "<1%"), (3, "<1%")]);
        assert_eq!(pie.sums, ["10,000", "10k"]);
        assert_eq!((pie.start * 100.0).round(), -25.0);
    });
}

#[test]
fn a_waterfall_finds_its_totals() {
    let table = "a;b\nSales;100\nGoods;-40\nGross;60\nRent;-90\nNet;\nGrant;45\nLoan;+15\nTotal;30";
    with_plan("bar waterfall labels", table, |plan, messages| {
        use Bar::{Fall, Rise, Total};
        let series = &plan.series[0];
        assert_eq!(series.bars, [Total, Fall, Total, Fall, Total, Rise, Rise, Total]);
        assert_eq!(series.bases, [0.0, 100.0, 0.0, 60.0, 0.0, -30.0, 15.0, 0.0]);
        assert_eq!(series.wordings[0].join(" "), "100 −40 60 −90 −30 +45 +15 30");
        assert_eq!((plan.axes[0].range, messages.len()), ([-30.0, 100.0], 0));
    });
    with_plan("waterfall", "a;b\nStart;5\nMore;3\nTotal;9", |_, messages| {
        assert_eq!(messages, ["`Total` is 9, but the rows above add up to 8"]);
    });
}

#[test]
fn notes_find_their_row_their_axis_and_their_step() {
    let table = "a;b;c\nNew;$1M;5%\npause\nNew York;$2M;6%\n::mark new york We won\n\
                 ::mark New: ideas\n::rule 3m Plan\npause\n::rule 8 % 2030 goal\n\
                 ::rule $1M";
    with_plan("line=c", table, |plan, messages| {
        assert_eq!(messages, [""; 0]);
        let marks: Vec<_> = plan.marks.iter().map(|it| (it.row, &*it.text, it.step)).collect();
        assert_eq!(marks, [(1, "We won", 1), (0, "ideas", 1)]);
        let rules: Vec<_> = plan.rules.iter().map(|it| (it.axis, &*it.text, it.step)).collect();
        assert_eq!(rules, [(0, "Plan: $3m", 1), (1, "2030 goal: 8 %", 2), (0, "$1M", 2)]);
        assert_eq!((plan.axes[0].range[1], plan.axes[1].range[1]), (3e6, 8.0));
        assert_eq!(plan.steps, [0, 1]);
    });
}

#[test]
fn errors_are_read_in_each_form_and_the_axis_holds_them() {
    for (arguments, cells, value, errors) in [
        ("", "12 ± 3 ms", 12.0, [3.0, 3.0]),
        ("", "$1.5M +/- 0.5", 1.5e6, [5e5, 5e5]),
        ("", "$200 ± 5%", 200.0, [10.0, 10.0]),
        ("", "45 ± 3%", 45.0, [3.0, 3.0]),
        ("", "12 (9-16)", 12.0, [3.0, 4.0]),
        ("", "-2 [-5, 1]", -2.0, [3.0, 3.0]),
        ("error=B y=A", "12;2;0", 12.0, [2.0, 2.0]),
        ("error=B,C", "12;11;20", 12.0, [1.0, 8.0]),
    ] {
        with_plan(arguments, &format!("Row;A;B;C\nx;{cells}"), |plan, warnings| {
            let column = &plan.series[0].column;
            assert_eq!(
                (column.values[0], column.errors[0]),
                (Some(value), Some(errors)),
                "{cells}"
            );
            assert!(plan.axes[0].range[1] >= value + errors[1] && warnings.is_empty(), "{cells}");
        });
    }
}

#[test]
fn a_band_is_of_rows_if_it_can_be_and_else_of_values() {
    for (line, wanted) in [
        ("band 2020 2021 Covid", "Rows [0.0, 1.0] Covid"),
        ("band 2021-2020", "Rows [0.0, 1.0] "),
        ("band 2021 Strike", "Rows [1.0, 1.0] Strike"),
        ("band 90 110 Normal", "Values [90.0, 110.0] Normal"),
        ("band -5 to 5 Noise", "Values [-5.0, 5.0] Noise"),
        ("bracket 2020 2021 +5-fold", "Bracket [0.0, 1.0] +5-fold"),
    ] {
        with_plan("", &format!("Year;A\n2020;1\n2021;5\n::{line}"), |plan, _| {
            let band = &plan.bands[0];
            assert_eq!(format!("{:?} {:?} {}", band.kind, band.ends, band.text), wanted);
        });
    }
}

#[test]
fn what_is_forecast_or_not_highlighted_is_pale() {
    let rows = "Q;A;B\nQ1;1;\nQ2;2;\nQ3;;3";
    for (arguments, wanted) in [
        ("forecast=q2", [vec![1, 2], vec![1, 2]]),
        ("highlight=Q1,Q3", [vec![1], vec![1]]),
        ("line highlight=B forecast=Q3", [vec![0, 1, 2], vec![]]),
    ] {
        with_plan(arguments, rows, |plan, _| {
            assert_eq!([0, 1].map(|at| plan.series[at].pale_rows.clone()), wanted);
            assert_eq!(plan.abreast, 1);
        });
    }
    with_plan("forecast=Q9", rows, |_, warnings| {
        assert_eq!(warnings, ["this chart has no row `Q9`"])
    });
}

#[test]
fn a_stack_of_one_part_has_its_value_once() {
    with_plan("stacked labels", "Q;A;B\nQ1;1;\nQ2;2;3", |plan, _| {
        assert_eq!(plan.series[0].wordings[0], ["", "2"]);
        assert_eq!(plan.totals.as_ref().unwrap().wordings[0], ["1", "5"]);
    });
}

#[test]
fn an_axis_keeps_to_its_given_ends_unless_they_cut_something_off() {
    let rows = "Q;A;B\nQ1;30;90\nQ2;85;15";
    for (arguments, wanted, problems) in [
        ("line min=10 max=90", "10 20 30 40 50 60 70 80 90", 0),
        ("max=200", "0 50 100 150 200", 0),
        ("min=10 max=50", "0 25 50 75 100", 2),
        ("percent", "0 25% 50% 75% 100%", 0),
    ] {
        with_plan(arguments, rows, |plan, warnings| {
            assert_eq!((ticks(&plan.axes[0]).as_str(), warnings.len()), (wanted, problems));
        });
    }
    with_plan("percent labels", rows, |plan, _| {
        assert_eq!(plan.series[1].wordings[0], ["75%", "15%"])
    });
}

#[test]
fn a_trend_is_straight_on_its_axes_and_a_bubble_has_its_size_as_area() {
    with_plan("scatter trend log log-x size=S", "X;Y;S\n10;2;1\n1000;8;4\n100;4;4", |plan, _| {
        let ends = plan.series[0].trend.unwrap().map(|(row, value)| format!("{row}: {value:.3}"));
        assert_eq!(
            (ends, &plan.radii),
            (["0: 2.000", "1: 8.000"].map(String::from), &vec![22.0, 44.0, 44.0])
        );
    });
    with_plan("line band log-x", "X;Y\n100;6 ± 1\n5000;8 ± 1", |plan, warnings| {
        assert!(plan.is_joined && plan.shades_errors && warnings.is_empty());
        assert_eq!(ticks(plan.x_axis.as_ref().unwrap()), "100 1k 10k");
    });
    with_plan("line trend", "Q;A\nQ1;5", |plan, _| assert_eq!(plan.series[0].trend, None));
}
