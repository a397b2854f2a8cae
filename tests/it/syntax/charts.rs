use serde_json::{Value, json};

use crate::support::Project;
use crate::support::browser::Browser;

mod workbooks;

const FROM_FILE: &str = "## Sales\n\n:::chart bar labels src=data.csv\n:::\n\nafter";

fn with_file(deck: &str, csv: impl AsRef<[u8]>) -> Project {
    let project = Project::with_deck(deck);
    project.write("data.csv", csv);
    project
}

fn charts(project: &Project) -> Vec<Value> {
    let attributes = project.slides().attrs(".block-chart-plot", "data-chart");
    attributes.iter().map(|json| serde_json::from_str(json).unwrap()).collect()
}

/// A chart of one series.
fn chart_of(arguments: &str, cells: &[&str]) -> String {
    let rows: String =
        cells.iter().enumerate().map(|(row, cell)| format!("| r{row} | {cell} |\n")).collect();
    format!(":::chart {arguments}\n| Name | Sales |\n|---|---|\n{rows}:::\n")
}

fn message(project: &Project) -> String {
    project.context()["diagnostics"][0]["message"].as_str().unwrap().to_owned()
}

#[test]
fn numbers_are_read_as_people_type_them() {
    let cases: [(&[&str], Value); 11] = [
        (&["12%", "0.5 %", "7"], json!([12.0, 0.5, 7.0])),
        (&["$1,200", "($300)", "-$5", "$-6", "$ -"], json!([1200.0, -300.0, -5.0, -6.0, null])),
        (&["−5", "+5", "5-", "**8**", ".5"], json!([-5.0, 5.0, -5.0, 8.0, 0.5])),
        (
            &["1 200", "1\u{202f}200", "1'200", "1,20,000"],
            json!([1200.0, 1200.0, 1200.0, 120_000.0]),
        ),
        (&["800", "1.2k", "1.1m", "2bn"], json!([800.0, 1200.0, 1.1e6, 2e9])),
        (&["5m", "7 m"], json!([5.0, 7.0])),
        (&["1.234", "2,5"], json!([1234.0, 2.5])),
        (&["1,234", "0,125"], json!([1.234, 0.125])),
        (&["1.234", "2.5"], json!([1.234, 2.5])),
        (&["", "n/a", "—", "0"], json!([null, null, null, 0.0])),
        (&["1.5E+06", "2e-3", "٤٢", "１２"], json!([1.5e6, 0.002, 42.0, 12.0])),
    ];
    let project =
        Project::with_deck(cases.iter().map(|(cells, _)| chart_of("", cells)).collect::<String>());
    assert_eq!(project.problems(), [""; 0]);
    let values: Vec<Value> =
        charts(&project).iter().map(|chart| chart["series"][0]["values"].clone()).collect();
    assert_eq!(values, cases.map(|(_, values)| values));
}

#[test]
fn the_plan_keeps_the_options_the_texts_and_the_words() {
    let project = Project::with_deck(
        ":::chart stacked horizontal labels red\n### Title\n| | A \"<b |\n|-|-|\n| Q1 | $1.25M \
         |\n| Q2 | $2M |\n\nSource\n:::\n:::chart scatter\n| City | Rent | Time |\n|-|-|-|\n| Esk \
         | 900 | 22 |\n:::",
    );
    let [bar, scatter] = charts(&project).try_into().unwrap();
    assert_eq!(
        json!([bar["kind"], bar["stacked"], bar["horizontal"], bar["categories"]]),
        json!(["bar", true, true, ["Q1", "Q2"]])
    );
    let series = &bar["series"][0];
    assert_eq!(
        json!([series["name"], series["values"], bar["totals"]["wordings"]]),
        json!(["A \"<b", [1.25e6, 2e6], [["$1.25M", "$2.00M"]]])
    );
    assert_eq!(
        [&scatter["categories"], &scatter["x"]["values"]],
        [&json!(["Esk"]), &json!([900.0])]
    );
    let dom = project.slides();
    assert_eq!(
        dom.texts(".block-chart[data-colour=red] :is(.block-chart-title h3, figcaption)"),
        ["Title", "Source"]
    );
    assert_eq!(
        dom.attrs("[role=img]", "aria-label")[0],
        "bar chart. A \"<b: Q1 $1.25M; Q2 $2.00M."
    );
}

#[test]
fn every_form_of_a_file_gives_the_same_chart() {
    let utf16 = "\u{feff}Area\tSales\r\nNorth\t1234.5\r\nSouth\t7\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes);
    let texts = [
        "Area,Sales\nNorth,1234.5\nSouth,7",
        "\u{feff}\"Area\",\"Sales\"\r\n\"North\",\"1,234.5\"\r\n\"South\",\"7\"\r\n",
        "Area;Sales\nNorth;1.234,5\nSouth;7,0\n",
        "sep=;\nArea;Sales\nNorth;1234,5\nSouth;7\n",
        "Sales, 2025\n\nArea;Sales\nNorth;1 234,5\nSouth;7\n\nSource: accounts\n",
        ",Report,,\n,,,\n,Area,,Sales\n,North,,1234.5\n,,,\n,South,,7\n,,,\n",
        "```csv\nArea,Sales\n,-\nNorth\x0b,1234.5\nSouth,7\n```\n",
        ",Sales\nNorth, 1234.5\nSouth, \"7\"\n",
    ];
    for file in texts.map(|text| text.as_bytes().to_vec()).into_iter().chain([utf16.collect()]) {
        let (project, shown) = (with_file(FROM_FILE, &file), String::from_utf8_lossy(&file));
        assert_eq!(project.problems(), [""; 0], "{shown}");
        let chart = &charts(&project)[0];
        let read =
            json!([chart["categories"], chart["series"][0]["name"], chart["series"][0]["values"]]);
        assert_eq!(read, json!([["North", "South"], "Sales", [1234.5, 7.0]]), "{shown}");
    }
}

#[test]
fn a_row_of_units_joins_the_header_and_a_total_is_left_out() {
    let project = with_file(FROM_FILE, "Area,Sales\n,[t]\nNorth,1\nSouth,2\nTotal,3\n");
    assert_eq!(message(&project), "the total in data.csv, line 5 was left out");
    let series = &charts(&project)[0]["series"][0];
    assert_eq!(json!([series["name"], series["values"]]), json!(["Sales (t)", [1.0, 2.0]]));
}

#[test]
fn a_number_with_two_meanings_is_never_guessed_in_silence() {
    let csv = "Area;Sales\nNorth;1.234\nSouth;980\n";
    let guessed = with_file(FROM_FILE, csv);
    assert!(
        message(&guessed)
            .starts_with("`1.234` in data.csv, line 2, column 2 (Sales) has two meanings")
    );
    assert_eq!(charts(&guessed)[0]["series"][0]["values"], json!([1234.0, 980.0]));
    let told = with_file(":::chart src=data.csv decimal=point\n:::", csv);
    assert_eq!(told.problems(), [""; 0]);
    assert_eq!(charts(&told)[0]["series"][0]["values"], json!([1.234, 980.0]));
    assert_eq!(Project::with_deck(chart_of("", &["980", "1.234"])).problems(), ["chart-cell:5"]);
}

#[test]
fn a_bad_cell_of_a_file_is_named_and_the_rest_of_the_slide_shows() {
    for (csv, wanted) in [
        (
            "Title\n\nArea,Sales\n\nNorth,lots\n",
            "`lots` in data.csv, line 5, column 2 (Sales) is not a number",
        ),
        (
            "Area,Sales\nNorth,1,200\n",
            "`200` in data.csv, line 2, column 3 has no heading above it",
        ),
        ("", "data.csv has no numbers to draw"),
        (
            &format!("Area,Sales\n{}", "a,1\n".repeat(2001)),
            "data.csv has more than the limit of 2000 rows",
        ),
    ] {
        let project = with_file(FROM_FILE, csv);
        assert_eq!(message(&project), wanted);
        assert_eq!(project.slides().texts(".slide-body > p"), [wanted, "after"]);
    }
}

#[test]
fn each_fault_is_reported_on_its_line() {
    let wide =
        format!(":::chart\n{}|\n{}|\n{}|\n:::", "|a".repeat(18), "|-".repeat(18), "|1".repeat(18));
    for (deck, wanted, broken) in [
        (chart_of("", &["1", "two"]), "chart-cell:5", true),
        (chart_of("", &["12", "1O"]), "chart-cell:5", true),
        (chart_of("", &["5 ms", "2 s"]), "chart-cell:5", true),
        (chart_of("", &["$5", "€5"]), "chart-cell:5", true),
        (chart_of("", &["5%", "$5"]), "chart-cell:5", true),
        (chart_of("log", &["1", "0"]), "chart-cell:5", true),
        (chart_of("y=Sale", &["1"]), "chart:1", true),
        (chart_of("x=Sales y=Name", &["1"]), "chart-cell:4", true),
        (chart_of("stacked log", &["1"]), "unknown-argument:1", false),
        (chart_of("horizontal line=Sales", &["1"]), "unknown-argument:1", false),
        (chart_of("pie x-title=Shop", &["1"]), "unknown-argument:1", false),
        (chart_of("", &["1.2.3"]), "chart-cell:4", true),
        (chart_of("", &["1e999"]), "chart-cell:4", true),
        (chart_of("", &["1.5", "2,5", "1,234"]), "chart-cell:6", true),
        (chart_of("pie", &["1", "-2"]), "chart-cell:5", true),
        (chart_of("scatter", &["1"]), "chart-cell:4", true),
        (chart_of("pie", &["0", "0"]), "chart:1", true),
        (chart_of("pie", &["1"; 17]), "limit:1", true),
        (chart_of("radar", &["1", "2"]), "chart:1", true),
        (chart_of("", &["n/a"]), "chart:1", true),
        (chart_of("src=data.csv", &["1"]), "chart:1", true),
        (wide, "limit:1", true),
        (":::chart\n:::".into(), "chart:1", true),
        (":::chart src=none.csv\n:::".into(), "missing-file:1", true),
        (chart_of("line stacked", &["1"]), "unknown-argument:1", false),
        (chart_of("doughnut", &["1"]), "unknown-argument:1", false),
    ] {
        let project = Project::with_deck(&deck);
        assert_eq!(project.problems(), [wanted], "{deck}");
        let dom = project.slides();
        assert_eq!(
            [dom.count(".problem"), dom.count(".block-chart")],
            [broken, !broken].map(usize::from),
            "{deck}"
        );
    }
}

#[test]
fn the_drawing_code_loads_with_the_first_chart_and_a_saved_file_redraws() {
    let project = with_file("## Sales\n\nNo chart yet", "Area,Sales\nNorth,$1200\nSouth,(30)\n");
    let server = project.serve(&[]);
    let browser = Browser::launch();
    let viewer = browser.open(&server.url);
    viewer.expect_texts(".sw-stage .slide-body p", &["No chart yet"]);
    assert_eq!(viewer.ask("fetched", &["/chart"]), json!(false));
    project.write("talk.slides", FROM_FILE);
    viewer.expect_texts(".sw-stage .chart-value", &["$1200", "−$30"]);
    assert_eq!(viewer.ask("fetched", &["/chart"]), json!(true));
    project.write("data.csv", "Area;Sales\nNorth;1,5%\nEast;\nSouth;2%\n");
    viewer.expect_texts(".sw-stage .chart-value", &["1,5%", "2,0%"]);
    viewer.expect_texts(".sw-stage .chart-category", &["North", "East", "South"]);
}

#[test]
fn no_label_touches_another_or_leaves_its_box() {
    let slides = include_str!("../support/charts.slides");
    let browser = Browser::launch();
    for front in ["theme: default", "theme: terminal\naspect: \"4:3\"", "theme: light\ndir: rtl"] {
        let project = Project::with_deck(format!("---\n{front}\n---\n\n{slides}"));
        let rows = |name: fn(usize) -> String| {
            (0..60).map(move |row| format!("{},{}\n", name(row), row * 37 % 90))
        };
        let file = |name| format!("Name,Sales\n{}", rows(name).collect::<String>());
        project.write("names.csv", file(|row| format!("Department of area {row}")));
        project.write("dates.csv", file(|row| format!("{}-{:02}", 2020 + row / 12, row % 12 + 1)));
        assert_eq!(project.problems(), [""; 0]);
        let server = project.serve(&[]);
        let viewer = browser.open(&server.url);
        for (index, title) in project.each("title").as_array().unwrap().iter().enumerate() {
            viewer.expect_slide(title.as_str().unwrap(), &format!("#{}", index + 1));
            viewer.expect_count(
                ".sw-stage .sw-waiting, .sw-stage .block-chart-plot:not(:has(text))",
                0,
            );
            viewer.expect("chartFaults", &[".sw-stage .block-chart-plot"], json!([]));
            viewer.press("ArrowRight");
        }
        viewer.close();
    }
}

const LATENCY: &str = "Month,p50,p95,p99\nJan,120 ms,480 ms,1250 ms\nFeb,118 ms,510 ms,1400 \
                       ms\nMar,95 ms,390 ms,980 ms\nApr,60 ms,210 ms,520 ms\nMay,42 ms,150 ms,310 \
                       ms\nJun,40 ms,140 ms,290 ms\n";

/// Asserts that the chart writes each value of its file, less `dropped`, clear of the others and of
/// the lines.
fn expect_every_value(browser: &Browser, arguments: &str, csv: &str, dropped: &str) {
    let project =
        with_file(&format!("## Latency\n\n:::chart {arguments} labels src=data.csv\n:::"), csv);
    let server = project.serve(&[]);
    let viewer = browser.open(&server.url);
    viewer.expect_slide("Latency", "#1");
    viewer.extend_probe(include_str!("../support/charts.js"));
    let cells = csv.lines().skip(1).flat_map(|row| row.split(',').skip(1));
    let mut values: Vec<_> = cells.map(|cell| cell.replace(dropped, "")).collect();
    values.sort();
    viewer.expect("chartValues", &[], json!(values));
    viewer.expect("struckLabels", &[], json!([]));
    viewer.expect("chartFaults", &[".sw-stage .block-chart-plot"], json!([]));
    viewer.close();
}

#[test]
fn a_line_has_every_value_and_runs_through_none() {
    expect_every_value(&Browser::launch(), "line", LATENCY, "");
}

#[test]
fn a_rule_shows_on_a_bar_a_pale_bar_is_grey_and_a_trend_strikes_no_label() {
    let project = with_file(
        "## Rule\n\n:::chart highlight=c,d src=data.csv y=Trips\n::rule 150 Goal\n:::\n---\n\
         ## Points\n\n:::chart scatter trend src=towns.csv\n:::\n---\n\
         ## Line\n\n:::chart line trend labels src=data.csv\n:::",
        "Town,Trips\na,100\nb,260\nc,120\nd,400\n",
    );
    let town =
        |number| format!("The town of number {number},{number},{}\n", number * 50 + number % 2);
    project
        .write("towns.csv", format!("Town,Docks,Trips\n{}", String::from_iter((1..7).map(town))));
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let viewer = browser.open(&server.url);
    viewer.expect_slide("Rule", "#1");
    viewer.extend_probe(include_str!("../support/charts.js"));
    let bars = json!([[true, false], [true, false], [false, false], [false, true]]);
    viewer.expect("barsUnderRule", &[], bars);
    for (title, hash, labels) in [("Points", "#2", 6), ("Line", "#3", 8)] {
        viewer.press("ArrowRight");
        viewer.expect_slide(title, hash);
        viewer.expect_count(".sw-stage :is(.chart-category, .chart-value)", labels);
        viewer.expect("struckLabels", &[], json!([]));
    }
    let file = project.pptx(&[]);
    let chart = file.xml("ppt/charts/chart1.xml");
    assert_eq!(chart.values("c-dPt a-schemeClr", "val"), ["tx1"; 2]);
}

#[test]
fn values_wider_than_their_bars_lose_the_unit_or_turn_upright() {
    let browser = Browser::launch();
    expect_every_value(&browser, "bar", LATENCY, " ms");
    expect_every_value(&browser, "bar horizontal", LATENCY, "");
    expect_every_value(
        &browser,
        "bar",
        &format!("{LATENCY}{}", LATENCY.split_once('\n').unwrap().1),
        "",
    );
}

#[test]
fn text_in_a_series_colour_is_legible_in_every_theme() {
    let slide = |(options, arguments, file)| {
        format!(
            "---\n\n{options}\n\n## {arguments} {file}\n\n:::chart {arguments} labels \
             src={file}.csv\n:::\n\n"
        )
    };
    let slides = [
        ("", "line", "sixteen"),
        ("", "line red green yellow blue aqua dim", "eight"),
        ("", "area", "data"),
        ("", "radar", "data"),
        ("", "area stacked", "eight"),
        ("", "bar stacked", "eight"),
        ("<!-- slide: bg=#2563eb -->", "line", "eight"),
        ("<!-- slide: bg=#fde68a -->", "line", "eight"),
    ];
    let project = with_file(&format!("# Colours\n\n{}", slides.map(slide).concat()), LATENCY);
    for (name, count) in [("eight.csv", 8), ("sixteen.csv", 16)] {
        let row = |name: &str, cell: fn(usize) -> String| {
            format!("{name}{}\n", (0..count).map(cell).collect::<String>())
        };
        let rows = ["a", "b", "c"].map(|name| row(name, |series| format!(",{}", 100 + series * 5)));
        project.write(name, row("Row", |series| format!(",s{series}")) + &rows.concat());
    }
    assert_eq!(project.problems(), [""; 0]);
    for theme in
        ["default", "light", "corporate", "minimal", "paper", "neon", "terminal", "vibrant"]
    {
        let report = project.json(&["check", "talk.slides", "--theme", theme, "--json"]);
        assert_eq!(report["diagnostics"], json!([]), "{theme}");
    }
}

const IN_STEPS: &str = "## Orders\n\n:::chart bar line=Share labels\n| Q | Sales | Share |\n\
    |-|-|-|\n| Q1 | $120k | 5% |\n<!-- pause -->\n| Q2 | $1.1M | 9% |\n::mark Q2 We <3 it\n\
    <!-- pause -->\n::rule $2M Target\n\nSource\n:::\n";

#[test]
fn rows_and_notes_appear_at_their_steps_and_nothing_moves() {
    let project = Project::with_deck(IN_STEPS);
    assert_eq!(project.problems(), [""; 0]);
    let server = project.serve(&[]);
    let browser = Browser::launch();
    let viewer = browser.open(&server.url);
    viewer.expect_slide("Orders", "#1");
    viewer.extend_probe(include_str!("../support/charts.js"));
    let shown = ".sw-stage :is(.chart-inside, .chart-value, .chart-note, .chart-legend)\
                 :not([data-sw-pending])";
    viewer.expect_texts(shown, &["Sales", "Share", "5%", "$120k"]);
    let drawing = viewer.ask("chartGeometry", &[]);
    viewer.press("ArrowRight");
    viewer.expect_texts(shown, &["Sales", "Share", "9%", "5%", "$120k", "$1.1M", "We <3 it"]);
    viewer.expect_count(".sw-stage .chart-rule[data-sw-pending]", 2);
    viewer.press("ArrowRight");
    viewer.expect_count(".sw-stage .block-chart [data-sw-pending]", 0);
    assert_eq!(viewer.ask("chartGeometry", &[]), drawing);

    let pages = project.export(&["--steps"]).pages();
    let has = |word| pages.iter().map(|page| page.contains(word)).collect::<Vec<_>>();
    assert_eq!([has("$1.1M"), has("Target")], [[false, true, true], [false, false, true]]);
}

#[test]
fn a_note_with_no_place_warns_and_shows_under_the_chart() {
    for (arguments, note, wanted) in [
        ("", "::mark r9 Lost", "this chart has no row `r9` to mark"),
        ("", "::mark r0", "this mark has nothing to say"),
        ("", "::rule 5% Lost", "this rule does not start with a value in the unit of a series"),
        (
            "log",
            "::rule 0 Lost",
            "this rule is not above zero, so a `log` axis has no place for it",
        ),
        ("pie", "::mark r0 Lost", "`::mark` does not apply to `:::chart pie`"),
    ] {
        let chart = chart_of(arguments, &["$1", "$2"]).replace("\n:::", &format!("\n{note}\n:::"));
        let project = Project::with_deck(chart);
        let found = &project.context()["diagnostics"][0];
        assert_eq!(json!([found["message"], found["line"]]), json!([wanted, 6]));
        assert_eq!(project.slides().texts("figcaption"), [&note["::mark ".len()..]]);
    }
}
