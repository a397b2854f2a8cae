use image::{ImageFormat, Rgb, RgbImage};

use crate::support::Project;
use crate::support::files::encoded;

/// 400 by 200 pixels.
fn photo(format: ImageFormat) -> Vec<u8> {
    encoded(&RgbImage::from_pixel(400, 200, Rgb([200, 30, 30])), format)
}

#[test]
fn tables_are_native_blocks_are_groups_and_connectors_are_attached() {
    let project = Project::with_deck(
        "## Table\n\n| Region | Orders |\n|---|---|\n| North | 12 |\n| | 7 |\n\n---\n\n## \
         Flow\n\n:::flow\n[Draft] --> [Review] -.-> [Ship]\n:::\n\n:::timeline\n:: \
         2025\nPilot\n:: 2026\nEverywhere\n:::\n\n<div style=\"background:#fc0;box-shadow:0 4px \
         8px #000\">Raised</div>\n",
    );
    let file = project.pptx(&[]);
    file.audit();
    let table = file.slide(1);
    assert_eq!(table.texts("a-tc"), ["Region", "Orders", "North", "12", "", "7"]);
    assert_eq!(table.texts("a-tc:has([algn=r])"), ["Orders", "12", "7"]);
    assert_eq!((table.count("a-tblPr[firstRow]"), table.count("a-gridCol")), (1, 2));

    let blocks = file.slide(2);
    let group = |name| format!("p-spTree > p-grpSp:has(> * > [name^={name}])");
    let words = |id: &String| blocks.texts(&format!("p-sp:has([id='{id}']) a-p")).concat();
    let ends = blocks.values(&format!("{} :is(a-stCxn, a-endCxn)", group("Flow")), "id");
    assert_eq!(ends.iter().map(words).collect::<Vec<_>>(), ["Draft", "Review", "Review", "Ship"]);
    assert_eq!(blocks.values("a-stCxn, a-endCxn", "idx"), ["3", "1", "3", "1"]);
    assert_eq!(blocks.count("p-cxnSp:has(a-stCxn):has(a-prstDash)"), 1);
    assert_eq!(
        blocks.texts(&format!("{} a-p:has(a-t)", group("Timeline"))),
        ["2025", "Pilot", "2026", "Everywhere"]
    );
    assert_eq!(blocks.texts("p-sp:has(a-outerShdw[dir='5400000']) a-p"), ["Raised"]);
}

#[test]
fn a_picture_is_stored_once_as_it_is_and_cropped_as_shown() {
    let project = Project::with_deck(
        "## Whole\n\n![A red field](a.jpg)\n\n---\n\n## Cut\n\n<img src=\"copy.jpg\" \
         style=\"width:200px;height:200px;object-fit:cover\">\n\n---\n\n## \
         Turned\n\n![](side.jpg)\n",
    );
    let jpeg = photo(ImageFormat::Jpeg);
    let quarter_turn =
        b"\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    project.write("a.jpg", &jpeg);
    project.write("copy.jpg", &jpeg);
    project.write("side.jpg", [&jpeg[..2], quarter_turn, &jpeg[2..]].concat());
    let file = project.pptx(&[]);
    assert_eq!(file.parts.values().filter(|bytes| **bytes == jpeg).count(), 1);
    assert_eq!(file.targets(1, "[type$=image]"), file.targets(2, "[type$=image]"));
    assert_eq!(file.slide(1).values("p-pic p-cNvPr", "descr"), ["A red field"]);
    let crop = |number| {
        ["l", "t", "r", "b"].map(|side| file.slide(number).values("a-srcRect", side).concat())
    };
    assert_eq!([crop(1), crop(2)], [[""; 4], ["25000", "", "25000", ""]]);
    assert_eq!(file.picture(3, 0).dimensions(), (200, 400));
}

#[test]
fn a_drawing_is_an_svg_with_a_true_png() {
    let mut deck = "## File\n\n![Green](a.svg)\n".to_owned();
    if cfg!(feature = "mermaid") {
        deck += "\n---\n\n## Diagram\n\n```mermaid\nflowchart LR\n  Start --> End\n```\n";
    }
    let project = Project::with_deck(deck);
    let svg = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 1'><path d='M0 0h2v1H0' \
               fill='#0f0'/></svg>";
    project.write("a.svg", svg);
    let file = project.pptx(&[]);
    let vector = |number| {
        let id = file.slide(number).values("asvg-svgBlip", "r-embed").concat();
        file.targets(number, &format!("[id={id}]")).concat().replace("..", "ppt")
    };
    assert_eq!(file.parts[&vector(1)], svg.as_bytes());
    let png = file.picture(1, 0);
    assert!(png.width() >= 1600 && png.get_pixel(800, 400).0 == [0, 255, 0, 255]);
    if cfg!(feature = "mermaid") {
        assert_eq!(file.xml(&vector(2)).texts("tspan"), ["Start", "End"]);
        let png = file.picture(2, 0);
        assert!(
            png.pixels().any(|pixel| pixel.0[3] == 0)
                && png.pixels().any(|pixel| pixel.0[3] == 255)
        );
    }
}

#[test]
fn what_powerpoint_cannot_draw_is_a_picture_of_that_alone_and_is_listed() {
    let project = Project::with_deck(
        "## Effects\n\n<div \
         style=\"width:200px;height:200px;rotate:45deg;background:#0f0\">Turned</div>\n\nPlain \
         and <span style=\"filter:blur(1px)\">blurred</span>\n",
    );
    let file = project.pptx_of("talk.slides", &[]);
    for expected in
        ["slide 1: PowerPoint cannot draw a transform", "talk.slides:3:", "cannot draw a filter"]
    {
        assert!(file.warnings.contains(expected), "{}", file.warnings);
    }
    let slide = file.slide(1);
    assert_eq!(slide.values("p-pic p-cNvPr", "descr"), ["Turned", "blurred"]);
    assert_eq!(slide.texts("a-r:not(:has(a-alpha[val='0']))"), ["Effects", "Plain and "]);
    let png = file.picture(1, 0);
    assert_eq!(png.get_pixel(png.width() / 2, png.height() / 2).0, [0, 255, 0, 255]);
    assert!(png.enumerate_pixels().all(|(x, y, pixel)| x + y > png.width() / 3 || pixel.0[3] == 0));
}

#[test]
fn a_picture_takes_in_the_words_that_stick_out_and_a_missing_one_is_left_out() {
    let project = Project::with_deck(
        "## Edges\n\n<div style=\"width:100px;white-space:nowrap;rotate:2deg\">Inside and <b>far \
         outside</b></div>\n\n<img src=\"gone.png\">\n",
    );
    let file = project.pptx_of("talk.slides", &[]);
    assert_eq!(file.slide(1).values("p-pic p-cNvPr", "descr"), ["Inside and far outside"]);
    let (width, height) = file.picture(1, 0).dimensions();
    assert!(width > 3 * height, "{width} by {height}");
}

#[test]
fn a_funnel_is_native_shapes_whose_widths_follow_its_numbers() {
    let deck = "## Sales\n\n:::funnel\n:: Seen 1,000\n:: Tried 500\nFor free\n:: Paid 100\n:::\n";
    let file = Project::with_deck(deck).pptx(&[]);
    file.audit();
    let slide = file.slide(1);
    assert_eq!((file.warnings.as_str(), slide.count("p-pic")), ("", 0));
    assert_eq!(slide.values("a-custGeom a-moveTo a-pt", "x"), ["0", "25000", "45000"]);
    let words = slide.texts("p-grpSp:has(> * > [name^=Funnel]) a-p:has(a-t)");
    assert_eq!(words, ["Seen 1,000", "Tried 500", "For free", "Paid 100"]);
}

#[test]
fn a_drawing_that_powerpoint_would_paint_black_is_only_pixels() {
    let project = Project::with_deck(
        "---\nbibliography: refs.bib\n---\n![Plain](plain.svg)\n\n---\n\n![Faint](faint.svg) [@a]\n\n\
         ---\n\n:::references\n:::\n",
    );
    for (name, fill) in [("plain.svg", "#c00"), ("faint.svg", "RGBA(200, 0, 0, 0.5)")] {
        let square = format!("<rect width='9' height='9' fill='{fill}'/>");
        let svg =
            format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'>{square}</svg>");
        project.write(name, svg);
    }
    project.write("refs.bib", "@book{a, author={Ito, Dana}, title={Buses}, year={2020}}");
    let file = project.pptx(&[]);
    let parts = |number| ["p-pic", "asvg-svgBlip"].map(|it| file.slide(number).count(it));
    assert_eq!([1, 2].map(parts), [[1, 1], [1, 0]]);
    // A reference hangs by one and a half times its 20 pixels.
    assert_eq!(file.slide(3).count("a-pPr[marL='285750'][indent='-285750']"), 1);
}

/// With two cores or more, several tabs share a deck of this length.
#[test]
fn each_slide_of_a_long_deck_keeps_its_own_number_and_pictures() {
    let slide = |number: usize| {
        let colour = match number {
            1 => "#f00",
            120 => "#00f",
            _ => return format!("## Slide {number}\n"),
        };
        format!(
            "## Slide {number}\n\n<div style=\"width:80px;height:80px;rotate:5deg;\
             background:{colour}\"></div>\n\n$$\\color{{{colour}}}\\rule{{2em}}{{2em}}$$\n"
        )
    };
    let slides: Vec<_> = (1..=120).map(slide).collect();
    let deck = format!("---\nfooter-right: \"{{n}}\"\n---\n\n{}", slides.join("\n---\n\n"));
    let file = Project::with_deck(&deck).pptx_of("talk.slides", &[]);
    for number in 1..=120 {
        assert_eq!(file.slide(number).texts("a-r a-t")[0], format!("Slide {number}"));
        assert_eq!(file.slide(number).texts("a-fld[type=slidenum] a-t"), [number.to_string()]);
    }
    for (number, colour) in [(1, [255, 0, 0, 255]), (120, [0, 0, 255, 255])] {
        let pictures = file.targets(number, "[type$=image]");
        assert_eq!(pictures.len(), 2);
        for name in pictures {
            let bytes = &file.parts[&name.replace("..", "ppt")];
            let png = image::load_from_memory(bytes).unwrap().into_rgba8();
            assert_eq!(png.get_pixel(png.width() / 2, png.height() / 2).0, colour);
        }
    }
}
