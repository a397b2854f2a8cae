use crate::support::Project;
use crate::support::pptx::{Xml, unzip};

const SALES: &str = "| Quarter | Web & app | Shops |\n|---|---|---|\n| <Q1> | $1.2M | $0.8M |\n| \
                     Q2 | | $0.7M |\n| Q3 | $2.4M | $0.9M |";
const SHARES: &str = "| Plan | Seats |\n|---|---|\n| Free | 70 |\n| None | 0 |\n| Team | 30 |";
const POINTS: &str =
    "| Shop | Staff | Orders |\n|---|---|---|\n| North | 4 | 120 |\n| South | 9 | 310 |";

fn deck(charts: &[(&str, &str)]) -> Project {
    let slides = charts.iter().map(|(kind, table)| {
        format!(
            "## Chart\n\n:::chart {kind}\n{}\n:::\n",
            table.replace('<', "\\<").replace("PAUSE", "<!-- pause -->")
        )
    });
    Project::with_deck(slides.collect::<Vec<_>>().join("\n---\n\n"))
}

#[test]
fn every_kind_of_chart_is_native_and_valid() {
    let cases = [
        (
            "bar labels",
            SALES,
            "c-barChart:has(c-barDir[val=col]):has(c-grouping[val=clustered]):has([val=outEnd])",
        ),
        (
            "bar stacked labels",
            SALES,
            "c-barChart:has(c-overlap[val='100']):has([val=ctr]):not(:has([val=outEnd]))",
        ),
        ("bar horizontal", SALES, "c-barChart:has(c-barDir[val=bar]):not(:has(c-dLbls))"),
        ("line labels", SALES, "c-lineChart:has(c-smooth[val='0'])"),
        ("area stacked labels", SALES, "c-areaChart:has([val=stacked]):not(:has(c-dLblPos))"),
        ("radar labels", SALES, "c-radarChart:not(:has(c-dLblPos))"),
        ("pie", SHARES, "c-pieChart:has(c-showPercent[val='1']):has(c-dLbl > c-delete)"),
        ("donut labels", SHARES, "c-doughnutChart:has(c-showVal[val='1']):not(:has(c-dLblPos))"),
        ("scatter", POINTS, "c-scatterChart:has(c-xVal):has(c-dLbl a-t)"),
    ];
    let file = deck(&cases.map(|(kind, table, _)| (kind, table))).pptx(&[]);
    file.audit();
    for ((kind, _, selector), number) in cases.iter().zip(1..) {
        assert_eq!(
            file.slide(number).count("p-graphicFrame:has([descr*=' chart.']) c-chart"),
            1,
            "{kind}"
        );
        let chart = file.xml(&format!("ppt/charts/chart{number}.xml"));
        assert_eq!(chart.count(selector), 1, "{kind}");
        assert_eq!(chart.values("c-ser a-schemeClr", "val")[0], "accent1", "{kind}");
    }
}

#[test]
fn each_reference_finds_its_cached_values_in_the_workbook() {
    let file = deck(&[("bar labels", SALES), ("scatter", POINTS)]).pptx(&[]);
    for number in [1, 2] {
        let book = file
            .xml(&format!("ppt/charts/_rels/chart{number}.xml.rels"))
            .values("[type$=package]", "target");
        let sheet = Xml::parse(
            &unzip(&file.parts[&book[0].replace("..", "ppt")])["xl/worksheets/sheet1.xml"],
        );
        let chart = file.xml(&format!("ppt/charts/chart{number}.xml"));
        assert!(chart.count("c-f") >= 3);
        for range in chart.texts("c-f") {
            let first = range.split(['$', ':']).collect::<Vec<_>>();
            let reference = chart
                .all("c-strRef, c-numRef")
                .into_iter()
                .find(|it| it.text().next() == Some(&range));
            for point in
                reference.unwrap().descendent_elements().filter(|it| it.value().name() == "c-pt")
            {
                let row = first[2].parse::<usize>().unwrap()
                    + point.attr("idx").unwrap().parse::<usize>().unwrap();
                assert_eq!(
                    sheet.texts(&format!("c[r={}{row}]", first[1])),
                    [point.text().collect::<String>()]
                );
            }
        }
    }
    let chart = file.xml("ppt/charts/chart1.xml");
    assert_eq!(
        chart.texts("c-ser:first-of-type c-v"),
        ["Web & app", "<Q1>", "Q2", "Q3", "1200000", "2400000"]
    );
    assert_eq!(chart.values("c-ser:first-of-type c-val c-pt", "idx"), ["0", "2"]);
    assert_eq!(chart.values("c-dLbls c-numFmt", "formatCode")[0], "\"$\"#,##0.0,,\"M\"");
}

#[test]
fn several_colours_go_to_the_series_or_slices_in_order() {
    let file =
        deck(&[("bar red green", SALES), ("bar green red", SALES), ("pie red green", SHARES)])
            .pptx(&[]);
    let fills = |number: usize, mark: &str| {
        file.xml(&format!("ppt/charts/chart{number}.xml"))
            .values(&format!("{mark} > c-spPr > a-solidFill > *"), "val")
    };
    let [red, green]: [String; 2] = fills(1, "c-ser").try_into().unwrap();
    assert!(red[..2] > red[2..4] && green[..2] < green[2..4], "{red} {green}");
    assert_eq!([fills(2, "c-ser"), fills(3, "c-dPt")], [[&*green, &*red], [&*red, &*green]]);
}

#[test]
fn values_wider_than_their_bars_are_turned_upright() {
    let crowded = format!(
        "| Month | a | b | c |\n|-|-|-|-|{}",
        "\n| May | 120 ms | 480 ms | 1250 ms |".repeat(6)
    );
    let file = deck(&[("bar labels", &crowded), ("bar labels", SALES)]).pptx(&[]);
    file.audit();
    let turned = |number| {
        file.xml(&format!("ppt/charts/chart{number}.xml")).count("c-dLbls [rot='-5400000']")
    };
    assert_eq!([1, 2].map(turned), [3, 0]);
}

const MIXED: &str = "| Q | Sales | Costs | Margin |\n|-|-|-|-|\n| Q1 | $120k | $90k | -5% |\n\
                     | Q2 | $1.1M | $70k | 9% |\n::mark Q2 Launch\n::rule $2M Target";
const CHANGES: &str = "| Item | Profit |\n|-|-|\n| Sales | 50 |\n| Rent | -80 |\n| Net | |";

#[test]
fn lines_axes_notes_and_waterfalls_are_series_of_a_valid_chart() {
    let file = deck(&[
        ("bar line=Margin labels x-title=When y-title=Money", MIXED),
        ("bar", MIXED),
        ("bar horizontal log y=Sales", MIXED),
        ("area stacked line=Margin", MIXED),
        ("scatter x=Costs y=Sales", MIXED),
        ("waterfall labels", CHANGES),
        ("pie labels y=Sales", MIXED.split("\n::").next().unwrap()),
    ])
    .pptx(&[]);
    file.audit();
    let chart = |number: usize| file.xml(&format!("ppt/charts/chart{number}.xml"));
    let names = |number, group: &str| chart(number).texts(&format!("{group} > c-ser > c-tx c-v"));
    let second = ":has(> c-axId[val='104'])";
    assert_eq!(names(1, second), ["Margin"]);
    assert_eq!(names(1, "c-lineChart"), ["Target: $2M", "Launch", "Margin"]);
    assert_eq!(chart(1).texts("c-title a-t"), ["When", "Money"]);
    assert_eq!(
        chart(1).values("c-barChart c-dLbl c-numFmt", "formatCode"),
        ["\"$\"#,##0,\"k\"", "\"$\"#,##0.0,,\"M\""]
    );
    assert_eq!(names(2, second), ["(spacer)", "(spacer)", "Margin"]);
    assert_eq!(chart(3).values("c-logBase", "val"), ["10", "10"]);
    assert_eq!(chart(6).texts("c-dLbl a-t"), ["50", "−80", "−30"]);
    // The base, the totals, and the fall on each side of zero.
    let values = |at: usize| chart(6).texts(&format!("c-ser:has(> c-idx[val='{at}']) c-val c-v"));
    assert_eq!([0, 1, 3, 5].map(|at| values(at).join(" ")), ["0 0 0", "50 -30", "50", "-30"]);
}

#[test]
fn a_pause_in_a_chart_brings_in_its_rows_or_its_notes() {
    let pause = |before: &str| format!("<!-- pause -->\n{before}");
    let by_row = SALES.replace("<Q1>", "Q1").replace("| Q3", &pause("| Q3"));
    let by_note = MIXED.replace("::rule", &pause("::rule"));
    let by_both = by_note.replace("| Q2", &pause("| Q2"));
    let slides = [by_row, by_note, by_both].map(|it| format!(":::chart line\n{it}\n:::\n"));
    let file = Project::with_deck(slides.join("\n---\n\n")).pptx(&[]);
    file.audit();
    for (number, build, clicks, series, rows) in [
        (1, "category", 1, "-4", "2"),
        (2, "series", 1, "2", "-4"),
        (3, "categoryEl", 2, "0 1 3 4 2 2", "1 1 1 1 0 1"),
    ] {
        let slide = file.slide(number);
        assert_eq!(slide.values("a-bldChart", "bld"), [build]);
        assert_eq!(slide.count("[nodeType=clickEffect]"), clicks);
        let indexes = ["seriesidx", "categoryidx"].map(|it| slide.values("a-chart", it).join(" "));
        assert_eq!(indexes, [series, rows]);
    }
}

#[test]
fn a_chart_edits_like_one_that_powerpoint_made() {
    let file = deck(&[
        (
            "bar labels",
            "| Q | Won | won |\n|-|-|-|\n| Q1 | 7% | 12.5% |\n| Q2 | 30% | 9% |\n::rule 20% Aim",
        ),
        ("bar", "| Q | Seats |\n|-|-|\n| Q1 | 95 |\n| Q2 | 100 |"),
        ("waterfall", &CHANGES.replace("| Net", "| Tax | -5 |\n| Fees | 9 |\n| Net")),
        (
            "area stacked",
            "| Q | A | B |\n|-|-|-|\n| Q1 | 1 | 2 |\n| Q2 | 3 | 4 |\nPAUSE\n| Q3 | 5 | 6 |",
        ),
    ])
    .pptx(&[]);
    file.audit();
    let chart = |number: usize| file.xml(&format!("ppt/charts/chart{number}.xml"));
    assert_eq!(chart(1).texts("c-val c-v"), ["0.07", "0.3", "0.125", "0.09", "0.2", "0.2"]);
    assert_eq!(chart(1).values("c-barChart c-dLbls > c-numFmt", "formatcode"), ["0%", "0.0%"]);
    let fills = chart(1).values("c-barChart > c-ser > c-spPr > a-solidFill > a-schemeClr", "val");
    assert_eq!(fills, ["accent1", "accent2"]);
    // Only bars of like lengths need to be told to start at zero.
    assert_eq!([1, 2].map(|number| chart(number).count("c-min")), [0, 1]);
    let book = unzip(&file.parts["ppt/embeddings/Microsoft_Excel_Worksheet1.xlsx"]);
    let table = String::from_utf8_lossy(&book["xl/tables/table1.xml"]);
    assert!(table.contains("ref=\"A1:D3\"") && table.contains("name=\"won \""), "{table}");
    assert_eq!(Xml::parse(&book["xl/worksheets/sheet1.xml"]).count("c[s='1']"), 6);

    let links = chart(3).texts("c-lineChart > c-ser:not(:first-of-type) c-val c-v");
    assert_eq!(links, ["50", "50", "-26", "-26", "-30", "-30", "-35", "-35"]);
    // Lines through the first two rows are there from the start, and the areas come at the click.
    assert_eq!(chart(4).texts("c-lineChart c-val c-v"), ["1", "3", "3", "7"]);
    assert_eq!(file.slide(4).values("a-chart", "seriesidx"), ["0", "1"]);
}
