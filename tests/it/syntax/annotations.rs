//! What points something out: errors and bands, merged cells, stickers, insets, and pauses in code
//! and in a diagram's styles.

use serde_json::{Value, json};

use crate::support::Project;
use crate::support::pptx::Xml;

const PICTURE: &str = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 800 400'>\
                       <rect width='800' height='400' fill='#8ac'/></svg>";

fn project(deck: &str) -> Project {
    let project = Project::with_deck(deck);
    project.write("a.svg", PICTURE);
    project
}

/// Left, top, width and height of the first shape that matches, in pixels.
fn rect(slide: &Xml, shape: &str) -> [f64; 4] {
    [("a-off", "x"), ("a-off", "y"), ("a-ext", "cx"), ("a-ext", "cy")].map(|(part, name)| {
        slide.values(&format!("{shape} {part}[{name}]"), name)[0].parse::<f64>().unwrap() / 9525.0
    })
}

#[test]
fn each_passes_the_check_and_is_native_in_powerpoint() {
    let project = project(include_str!("annotations.slides"));
    assert_eq!(project.json(&["check", "talk.slides", "--json"])["diagnostics"], json!([]));
    let file = project.pptx(&[]);
    file.audit();
    assert_eq!(file.warnings, "");

    let (chart, slide) = (file.xml("ppt/charts/chart1.xml"), file.slide(1));
    assert_eq!(chart.texts("c-errBars c-v"), ["5", "10", "5", "14"]);
    assert_eq!(chart.values("c-dPt:has(a-alpha) > c-idx", "val"), ["1"]);
    assert_eq!(slide.texts("p-sp:has([name^='Chart note']) a-t"), ["p < 0.01", "Healthy"]);
    // The band from 50 to 100 covers the upper half of the plot that the chart is held to.
    assert_eq!(chart.values("c-valAx :is(c-max, c-min)", "val"), ["100", "0"]);
    let share = chart.values("c-manualLayout c-h", "val")[0].parse::<f64>().unwrap();
    let band = rect(&slide, "p-sp:has([name^='Chart band'])")[3];
    assert!((rect(&slide, "p-graphicFrame")[3] * share / 2.0 - band).abs() < 1.0);
    assert_eq!(file.slide(2).count("p-sp:has([name^='Chart band']) a-custGeom"), 1);
    assert_eq!(file.xml("ppt/charts/chart2.xml").count("c-dPt a-prstDash"), 1);

    let table = file.slide(3);
    assert_eq!(table.texts("a-tc[gridspan='2'], a-tc[rowspan='2']"), ["Model", "Accuracy"]);
    assert_eq!([table.count("a-tc[hmerge]"), table.count("a-tc[vmerge]")], [1, 1]);
    let margins = table.values("a-tr:nth-last-of-type(-n+2) a-tc:nth-child(2) a-tcPr", "marr");
    assert!(margins[0].parse::<u32>().unwrap() + 200_000 < margins[1].parse().unwrap());
    assert!(rect(&file.slide(4), "p-pic")[3] > 150.0);

    assert_eq!(file.slide(5).values("p-pRg", "st"), ["1"]);
    assert_eq!(file.slide(5).texts("m-r:has(a-schemeClr[val=tx1])"), ["a", "=", "+", "c"]);
    assert_eq!(file.slide(6).values("p-grpSpPr > a-xfrm[rot]", "rot"), ["20880000"]);
    let inset = file.slide(7);
    assert_eq!(inset.count("[prst=ellipse]"), 1);
    let crop =
        ["l", "t", "r", "b"].map(|side| inset.values("a-srcRect[l]", side)[0].parse::<i32>());
    let wanted = [10_000, 20_000, 70_000, 60_000];
    assert!(crop.iter().zip(wanted).all(|(it, wanted)| (it.clone().unwrap() - wanted).abs() < 300));
    let label = rect(&inset, "p-sp:has(a-t)");
    assert!(label[0] > 0.0 && label[0] + label[2] < rect(&inset, "p-pic")[0], "{label:?}");

    let timeline = file.slide(8);
    let dots = timeline.values("p-sp:has([prst=ellipse]) a-off", "x");
    let [a, b, c] = [0, 1, 2].map(|at| dots[at].parse::<f64>().unwrap());
    assert!(((b - a) / (c - a) - 0.25).abs() < 0.01, "{dots:?}");
    assert_eq!(file.slide(9).count("[nodeType=clickEffect]"), 1);

    let bubbles = file.xml("ppt/charts/chart3.xml");
    assert_eq!(
        bubbles.values("c-dPt c-size, c-trendlineType, c-max", "val"),
        ["33", "66", "log", "500"]
    );
    assert_eq!(file.slide(11).texts("a-p:has([algn=r]) a-t"), ["Fine print"]);
    let [.., width, height] = rect(&file.slide(11), "p-sp:has([name^=Plate])");
    assert_eq!([width.round(), height.round()], [370.0, 190.0]);
}

#[test]
fn a_pause_in_code_holds_back_lines_only_where_the_fence_asks() {
    let fence = |opening: &str| format!("```{opening}\nfirst\n<!-- pause -->\nsecond\n```\n");
    let project = project(&["console pauses", "html", "text pauses"].map(fence).join("\n---\n\n"));
    let wanted = ["first", "first second", "first <!-- pause --> second", "first", "first second"];
    assert_eq!(project.export(&["--steps"]).pages(), wanted);
    project.write("talk.slides", fence("sh"));
    let context = project.context();
    assert_eq!(
        context["diagnostics"][0]["hint"],
        "to make it a step, open the fence with `sh pauses`"
    );
    assert_eq!(project.slides().texts("pre .line")[1].trim(), "<!-- pause -->");
}

#[test]
fn each_mistake_is_named_at_its_line() {
    let table = "| A | B |\n|-|-|\n";
    let project = project(&format!(
        ":::chart\n{table}| x | 5 (6–9) |\n:::\n\
         :::chart pie\n{table}| x | 5 ± 1 |\n:::\n\
         :::chart\n{table}| x | 5 |\n::band soon\n:::\n\
         :::table\n{table}| x | < |\n| ^ | y |\n:::\n\
         :::place 120,5\nWords\n:::\n\
         :::timeline scale\n:: 2020\n:: Soon\n:::\n\
         :::image\nWords\n::zoom 1,1 9,9\n:::\n\
         ```mermaid\nflowchart LR\nA --> B\n%% pause\n```\n"
    ));
    let context = project.context();
    let found = context["diagnostics"].as_array().unwrap().iter();
    let lines: Vec<&Value> = found.map(|it| &it["line"]).collect();
    assert_eq!(json!(lines), json!([4, 6, 15, 17, 23, 26, 32, 37]), "{context}");
}
