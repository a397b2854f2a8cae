//! What stays a picture, and what is read from one.

use std::process::Command;

use serde_json::json;

use super::{curve, document, imported, line, picture, text, text_of, title, with_pdf};
use crate::support::Project;
use crate::support::mcp::each;

const SMALL: &[u8] = include_bytes!("../small.pdf");

#[test]
fn a_formula_is_a_picture_in_its_line_and_the_rest_stays_text() {
    let sign = |left: u32, top: u32| format!("q 14 0 0 18 {left} {} cm /P Do Q\n", 403 - top);
    let fraction =
        text("R", 12, (152, 132), "1") + "150 270 10 0.5 re f\n" + &text("R", 12, (152, 147), "2");
    // As LaTeX's listings do, which spread each word evenly over its columns.
    let spread = |left, spacing, word| format!("q {spacing} Tc {}Q\n", line(left, 140, word));
    let pages = [
        title("Drawn")
            + &line(40, 140, "\\225 We find")
            + &sign(135, 140)
            + &line(155, 140, "{by} search"),
        title("Effects of") + &sign(240, 58) + &line(40, 140, "Larger is better"),
        title("Typeset")
            + &line(40, 140, "\\225 The half")
            + &fraction
            + &line(166, 140, "is sold")
            + &line(40, 170, "\\225 Not this")
            + "60 240 81 0.5 re f\n",
        title("Listing") + &spread(40, 0.7, "profiler") + &spread(137, 1.5, "enable"),
        title("Limit")
            + &line(40, 140, "\\225 Take the min")
            + &text("R", 12, (155, 152), "x")
            + &line(186, 140, "of all"),
        title("Chart") + "q 720 0 0 390 0 0 cm /P Do Q",
    ];
    let (written, report, project) = imported(&pages);
    for wanted in [
        "- We find ![](talk-files/drawn.svg) {by} search",
        "## Effects of ![](talk-files/effects-of.svg)\n\nLarger is better",
        "- The half ![12](talk-files/typeset.svg){height=",
        "} is sold\n- ~~Not this~~",
        "```\nprofiler enable\n```",
        "- Take the ![minx](talk-files/limit.svg)",
        "## Chart\n\n![](talk-files/chart.png)",
    ] {
        assert!(written.contains(wanted), "no {wanted} in {written}");
    }
    let fraction = project.read("talk-files/typeset.svg");
    assert_eq!(fraction.matches("<use ").count(), 2, "{fraction}");
    assert_eq!(each(&report["not_carried"], "slide"), json!([1, 1, 2, 3, 3, 5, 5]));
    assert_eq!(project.problems(), [""; 0]);
}

#[test]
fn what_would_be_misread_is_a_picture_beside_the_title_and_the_lists() {
    let list = line(40, 120, "\\225 Three ways") + &line(40, 150, "\\225 All slow");
    let pages = [
        title("Scattered")
            + &list
            + &curve(50)
            + &curve(300)
            + &curve(550)
            + &line(310, 330, "Mid"),
        title("Around") + "30 50 m 30 350 600 350 600 50 c S\n" + &line(40, 120, "\\225 Within it"),
        title("Rows")
            + &line(40, 140, "Before")
            + &line(40, 300, "After")
            + "q 300 0 0 220 300 90 cm /P Do Q",
        title("Overwritten")
            + &list
            + &line(40, 340, "The first words")
            + &line(46, 343, "Other ones"),
        title("Plain")
            + &line(40, 120, "1. Bold")
            + &line(41, 120, "1. Bold")
            + &line(70, 150, "1.1 Within")
            + &line(400, 200, "Painted over")
            + "1 g 390 190 200 40 re f 0 g\n"
            + &text("R", 10, (40, 385), "Source: the club"),
    ];
    let (written, report, project) = imported(&pages);
    for wanted in [
        "# Scattered\n\n- Three ways\n- All slow\n\n![Mid](talk-files/scattered.svg)",
        "- Within it",
        "![Before After](",
        "- All slow\n\n![The first words Other ones](",
        "## Plain\n\n1. Bold\n   1. Within\n\n:::footnote\nSource: the club\n:::",
    ] {
        assert!(written.contains(wanted), "no {wanted} in {written}");
    }
    assert!(!project.read("talk-files/around.svg").contains("<use "), "the list shows twice");
    assert_eq!(each(&report["not_carried"], "slide"), json!([1, 2, 3, 4]));
}

#[test]
fn a_figure_that_comes_back_is_kept_and_a_logo_is_listed() {
    let node = |left: u32, label| {
        format!("{left} 270 80 40 re S\n") + &text("R", 12, (left + 10, 120), label)
    };
    let diagram = node(200, "Hive") + "280 290 m 300 300 320 280 340 290 c S\n" + &node(340, "Jar");
    let logo = "q 40 0 0 40 670 350 cm /P Do Q\n";
    let pages =
        ["One", "Two", "Ten"].map(|it| title(it) + logo + &diagram + &line(40, 250, "\\225 Text"));
    let (written, report, _) = imported(&pages);
    assert_eq!(written.matches("![Hive Jar](").count(), 3, "{written}");
    assert_eq!(written.matches("\n- Text").count(), 3, "{written}");
    assert!(report["not_carried"][0].to_string().contains("logos"), "{report}");

    let page =
        |(name, has_curve)| title(name) + &if has_curve { curve(300) } else { String::new() };
    let names = ["One", "Two", "Six", "Ten", "End"].into_iter();
    let (written, ..) =
        imported(&names.zip([true, true, true, false, false]).map(page).collect::<Vec<_>>());
    assert_eq!(written.matches(".svg)").count(), 3, "{written}");
}

#[test]
fn ocr_reads_a_page_that_is_a_picture_or_says_what_to_install() {
    let source = Project::empty();
    source.write("talk.pdf", SMALL);
    let flags = ["-png", "-gray", "-singlefile", "-r", "100", "talk.pdf", "page"];
    assert!(
        Command::new("pdftoppm")
            .args(flags)
            .current_dir(source.path(""))
            .status()
            .unwrap()
            .success()
    );
    let pixels = image::open(source.path("page.png")).unwrap().into_luma8();
    let scan = picture(pixels.width().into(), pixels.height().into(), pixels.into_raw());
    let project = with_pdf(document(&["q 720 0 0 405 0 0 cm /P Do Q".into()], scan));

    let without =
        project.command(&["import", "talk.pdf", "--ocr"]).env("PATH", "").output().unwrap();
    assert!(
        String::from_utf8_lossy(&without.stderr).contains("apt install tesseract-ocr"),
        "{without:?}"
    );
    assert!(!project.path("talk.slides").exists());

    project.json(&["import", "talk.pdf", "--ocr", "--json"]);
    let slide = &project.context()["slides"][0];
    assert_eq!(
        [&slide["title"], &slide["variants"]],
        [&json!("Keeping bees"), &json!(["picture"])]
    );
    assert!(slide["content"].as_str().unwrap().contains("Ten frames"), "{slide}");
}

#[test]
fn a_drawn_sign_with_a_rule_of_no_height_under_it_is_read_to_the_end() {
    let sign = "105 285 m 110 300 115 300 120 285 c f 104 283 17 0 re f ";
    let (written, ..) = imported(&[title("Forage") + &text("R", 18, (40, 120), "Clover") + sign]);
    assert!(written.contains("Clover"), "{written}");
}

#[test]
fn a_page_whose_reading_is_a_guess_keeps_its_picture_as_a_variant() {
    let photo = |left: u32| format!("q 120 0 0 120 {left} 100 cm /P Do Q\n");
    let pages = [
        title("Plain") + &line(40, 140, "\\225 One reading") + &photo(500),
        title("Several")
            + &line(40, 120, "Spring")
            + &photo(40)
            + &line(400, 120, "Autumn")
            + &photo(400),
        title("Stray") + &line(40, 140, "!"),
        text("R", 20, (40, 40), "Small") + &text("R", 23, (40, 200), "\\225 Larger"),
    ];
    let (written, report, project) = imported(&pages);
    assert_eq!(
        project.each("variants"),
        json!([[], ["picture"], ["picture"], ["picture"]]),
        "{written}"
    );
    assert_eq!(each(&report["not_carried"], "slide"), json!([2, 3, 4]));
    let (text, picture) = written.split_once("---variant: picture").unwrap();
    assert!(text.contains("::col\nAutumn") && picture.contains("![Several Spring Autumn]("));
    assert_eq!(project.read("talk-files/several.svg").matches("<image ").count(), 2);
    assert_eq!(project.problems(), [""; 0]);
}

#[test]
fn a_page_that_would_not_read_right_or_fit_stays_a_picture() {
    let small = |row: u32| text("R", 10, (40, 100 + 11 * row), "\\225 One item among very many");
    let pages = [
        title("Labels")
            + &line(40, 120, "Query")
            + &line(300, 120, "Result")
            + "q 500 0 0 100 40 130 cm /P Do Q",
        title("Crowded") + &(0..24).map(small).collect::<String>(),
        "q 720 0 0 405 0 0 cm /P Do Q\n".to_owned()
            + &text("R", 12, (40, 300), "\\251 The club")
            + &text("R", 12, (40, 340), "May"),
    ];
    let (written, ..) = imported(&pages);
    for wanted in ["# Labels\n\n![Query Result](", "## Crowded\n\n![One item", "![© The club May]("]
    {
        assert!(written.contains(wanted), "no {wanted} in {written}");
    }
}

#[test]
fn a_clear_picture_gets_no_plate_where_the_slide_has_the_tone_of_its_page() {
    let page = title("Clear") + "q 200 0 0 200 200 60 cm /P Do Q";
    let mut document = document(&[page], picture(2, 1, vec![255, 0]));
    let mask = document.add_object(picture(2, 1, vec![255, 0]));
    let mut streams = document.objects.values_mut().filter_map(|it| it.as_stream_mut().ok());
    streams.next().unwrap().dict.set("SMask", mask);
    let written = text_of(document);
    assert!(written.contains(".png){plate=off}"), "{written}");
}
