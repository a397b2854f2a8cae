//! A PowerPoint template as a theme.

mod faults;
mod samples;

use serde_json::{Value, json};

use self::samples::{SECRET, awkward, harbour};
use crate::support::browser::Browser;
use crate::support::files::blank_svg;
use crate::support::pptx::{Pptx, unzip};
use crate::support::template::{Template, block, picture};
use crate::support::{Project, wait_until};

const DECK: &str = "---\ntheme: firm.potx\n---\n\n# Cover\n\nFirst\n\nSecond\n\n---\n\n## List\n\nLead\n\n\
    - One **bold**\n  - Two\n\n---\n\n## Columns\n\n:::grid\n::col\nLeft\n::col\nRight\n:::\n\n---\n\n\
    <!-- slide: layout=\"note <1>\" -->\n## Named\n\nAside\n";

fn project(deck: &str, template: &Template) -> Project {
    let project = Project::with_deck(deck);
    project.write("firm.potx", template.bytes());
    project
}

fn layout_of(file: &Pptx, slide: usize) -> String {
    let part = file.targets(slide, "[type$=slideLayout]")[0].replace("..", "ppt");
    file.xml(&part).values("p-cSld", "name").concat()
}

fn codes(report: &Value) -> Vec<&str> {
    report["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["code"].as_str().unwrap())
        .collect()
}

#[test]
fn the_example_is_the_template_that_these_tests_build() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/harbour.potx");
    if std::env::var_os("RENEW_DOCS").is_some() {
        std::fs::write(path, harbour().bytes()).unwrap();
    }
    let is_current = unzip(&std::fs::read(path).unwrap()) == unzip(&harbour().bytes());
    assert!(is_current, "run `RENEW_DOCS=1 cargo test template::`");
}

#[test]
fn layouts_are_chosen_by_their_placeholders_however_the_file_is_encoded() {
    for (is_strict, is_utf16) in [(false, false), (true, false), (false, true)] {
        let project = project(DECK, &Template { is_strict, is_utf16, ..awkward() });
        let report = project.json(&["themes", "firm.potx", "--json"]);
        let layouts = report["layouts"].as_array().unwrap();
        let chosen = |kind: &str| {
            let has =
                |layout: &&Value| layout["usedFor"].as_array().unwrap().contains(&json!(kind));
            layouts.iter().find(has).unwrap()["name"].as_str().unwrap()
        };
        assert_eq!(
            ["title", "content", "two columns"].map(chosen),
            ["Blank", "Title Slide", "Kaksi"]
        );
        assert_eq!((&report["aspect"], layouts.len()), (&json!("4:3"), 11));
        assert_eq!(layouts[8]["notDrawn"], json!(["a shadow or a glow"]));
        assert_eq!(report["fonts"][1], json!({"name": "Nonesuch Sans", "source": "missing"}));
        let context = project.context();
        assert_eq!(codes(&context), ["missing-font", "not-drawn"], "each is named once");
        assert_eq!(context["meta"]["aspect"], "4:3");
    }
}

#[test]
fn the_pdf_has_the_artwork_and_the_places_that_libreoffice_gives_the_pptx() {
    let project =
        project(DECK, &Template { is_strict: true, is_utf16: true, font: "Arial", ..awkward() });
    assert_eq!(project.run(&["export", "talk.slides", "-o", "ours.pdf"]).code, 0);
    let file = project.pptx_of("talk.slides", &[]);
    assert_eq!(file.audit().len(), 4);
    let (ours, theirs) = (project.pdf("ours.pdf"), file.rendered());
    let points = [
        ("the cropped picture", 2, [690, 15], [0, 255, 0]),
        ("the fill from a style", 2, [45, 525], [18, 49, 84]),
        ("the member of a flipped group", 2, [225, 525], [180, 71, 47]),
        ("where it would be unflipped", 2, [135, 525], [255, 255, 255]),
        ("the turned wedge", 2, [320, 530], [232, 160, 32]),
        ("where it would be unturned", 2, [280, 490], [255, 255, 255]),
        ("the top of the reversed gradient", 1, [690, 6], [11, 60, 73]),
    ];
    for (maker, pdf) in [("ours", &ours), ("LibreOffice's", &theirs)] {
        for (what, page, [x, y], wanted) in points {
            let picture = pdf.picture(page);
            let seen = picture[(x * picture.width() / 720, y * picture.height() / 540)].0;
            let is_near = seen.iter().zip(wanted).all(|(seen, wanted)| seen.abs_diff(wanted) < 12);
            assert!(is_near, "{maker}: {what} is {seen:?}");
        }
        let page = &pdf.pages()[1];
        assert!(page.contains("Folio 2") && page.contains("<b> & Sons"), "{maker}: {page}");
    }
    let places = [&ours, &theirs].map(|pdf| {
        let boxes = pdf.word_boxes();
        let number = |line: &str, name: &str| -> f64 {
            line.split_once(&format!("{name}=\""))
                .unwrap()
                .1
                .split('"')
                .next()
                .unwrap()
                .parse()
                .unwrap()
        };
        let scale =
            720.0 / number(boxes.lines().find(|line| line.contains("<page")).unwrap(), "width");
        ["Cover", "First", "Second", "List", "Lead", "One", "Two", "Left", "Right", "Aside"].map(
            |word| {
                let line =
                    boxes.lines().find(|line| line.contains(&format!(">{word}</word>"))).unwrap();
                (word, ["xMin", "yMin"].map(|name| number(line, name) * scale))
            },
        )
    });
    for ((word, ours), (_, theirs)) in places[0].iter().zip(places[1]) {
        let is_near = ours.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() < 7.0);
        assert!(is_near, "{word} is at {ours:?}, and in LibreOffice at {theirs:?}");
    }
}

#[test]
fn the_pptx_keeps_the_whole_design_and_its_text_inherits() {
    let file = project(DECK, &awkward()).pptx_of("talk.slides", &[]);
    assert_eq!(
        [1, 2, 3, 4].map(|at| layout_of(&file, at)),
        ["Blank", "Title Slide", "Kaksi", "Note <1>"]
    );
    let count = |start| file.names(start).iter().filter(|name| name.ends_with(".xml")).count();
    assert_eq!(["ppt/slideMasters/", "ppt/slideLayouts/", "ppt/slides/"].map(count), [2, 11, 4]);
    assert_eq!(file.xml("ppt/presentation.xml").values("p-sldSz", "cx"), ["6858000"]);
    let seats =
        |slide, index: &str| file.slide(slide).texts(&format!("p-sp:has(p-ph[idx='{index}']) a-p"));
    assert_eq!([seats(1, "20"), seats(1, "21")], [["First"], ["Second"]]);
    assert_eq!(seats(2, "4294967295"), ["Lead", "One bold", "Two"]);
    assert_eq!([seats(3, "14"), seats(3, "15"), seats(4, "30")], [["Left"], ["Right"], ["Aside"]]);
    for number in 1..=4 {
        let own = "p-sp:not(:has(p-ph)), p-pic, p-bg, a-xfrm, a-bodyPr > *, a-pPr > :not(a-buNone), a-rPr > *, [sz]";
        assert_eq!(Vec::from_iter(file.slide(number).all(own).iter().map(|it| it.html())), [""; 0]);
        assert!(!file.slide(number).texts("a-t").concat().contains(SECRET));
    }
    assert_eq!(file.slide(2).values("a-pPr", "lvl"), ["", "", "", "1"]);
    assert_eq!(file.slide(2).texts("a-p:has(a-buNone), a-r:has([b='1'])"), ["Lead", "bold"]);
}

#[test]
fn pictures_tables_charts_and_footers_take_the_templates_places_and_styles() {
    let long = "- A line of a list that is too long for its box\n".repeat(11);
    let deck = format!(
        "---\ntheme: house.css\n---\n\n<!-- slide: layout=image-right -->\n## Side\n\n- Words\n\n![A](a.svg)\n\n---\n\n\
         ## Table\n\n| a | b |\n|---|---|\n| c | d |\n| e | f |\n\n---\n\n## Chart\n\n:::chart bar\n\
         | k | x | y |\n|---|---|---|\n| p | 1 | 2 |\n:::\n\n---\n\n## Card\n\n:::card\nIn\n:::\n\n---\n\n\
         ## Full\n\n{long}\n---\n\n<!-- slide: bg=#123456 loud -->\n## Own\n\nText\n"
    );
    let project = project(&deck, &harbour());
    project.write("house.css", "@import 'firm.potx';\n.slide.loud .slide-title { color: #ff0 }");
    project.write("a.svg", blank_svg(40, 40));
    let file = project.pptx(&[]);
    file.audit();
    assert_eq!(
        [1, 2, 3, 4].map(|at| layout_of(&file, at)),
        ["Picture", "Content", "Content", "Title Only"]
    );
    assert_eq!(file.slide(1).count("p-pic:has(p-ph[type=pic]):not(:has(a-xfrm))"), 1);
    assert_eq!(file.slide(1).texts("p-sp:has(p-ph[type=ftr]) a-t"), ["Harbour Cycles"]);
    assert_eq!(file.slide(2).texts("p-sp:has(p-ph[type=sldNum]) a-fld"), ["2"]);
    assert_eq!(file.slide(2).count("p-graphicFrame p-ph[idx='1']"), 1);
    assert_eq!(file.slide(2).count("a-tcPr > *, a-tc a-solidFill"), 0);
    assert_eq!(
        file.xml("ppt/tableStyles.xml").values("a-tblStyle", "styleId"),
        file.slide(2).texts("a-tableStyleId")
    );
    let chart = file.xml(file.names("ppt/charts/chart")[0]);
    assert_eq!(chart.values("c-ser > c-spPr > a-solidFill > *", "val"), ["accent1", "accent2"]);
    assert_eq!(
        (file.slide(5).count("a-normAutofit[fontScale]"), file.slide(5).count("[sz]")),
        (1, 0)
    );
    assert_eq!(
        file.slide(6).values("p-bg a-srgbClr, p-sp:has([type=title]) a-srgbClr", "val"),
        ["123456", "FFFF00"]
    );
    assert_eq!(file.slide(6).values("p-sld", "showMasterSp"), ["0"]);
}

#[test]
fn check_measures_against_the_templates_body() {
    let list = "- A line\n".repeat(13);
    let deck =
        format!("---\ntheme: firm.potx\n---\n\n## Fits\n\n- One\n\n---\n\n## Full\n\n{list}");
    let project = project(&deck, &Template { font: "Arial", ..awkward() });
    let report: Value =
        serde_json::from_str(&project.run(&["check", "talk.slides", "--json"]).stdout).unwrap();
    assert_eq!(codes(&report), ["not-drawn", "overflow"], "{report}");
    assert_eq!(report["diagnostics"][1]["slide"], 2);
}

#[test]
fn guests_and_an_html_file_get_the_artwork_alone_and_a_broken_save_keeps_the_last_theme() {
    let project = project(DECK, &awkward());
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let css = server.get("/themes/custom.css", &[]).body;
    let urls: Vec<_> =
        css.split("url(\"../").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
    assert!(urls.len() >= 2, "{urls:?}");
    for url in urls {
        let artwork = server.get(&format!("/{url}"), &[]).body;
        assert!(artwork.starts_with("<svg") && !artwork.contains(SECRET));
    }
    assert_eq!(server.get("/firm.potx", &[]).status, 404);

    let window = browser.open(&format!("{}#2", server.url));
    window.expect_texts(".sw-stage .slide-number", &["2"]);
    window.await_connection();
    project.write("firm.potx", "PK half a file");
    window.expect_count(".sw-problems h2", 1);
    assert_eq!(server.get("/themes/custom.css", &[]).body, css);
    project.write("firm.potx", harbour().bytes());
    window.expect_count(".sw-stage .slide:is([data-template^='1-'], [data-template^='3-'])", 1);
    assert!(server.get("/themes/custom.css", &[]).body.contains("Calibri"));

    project.write("talk.slides", "---\ntheme: firm.potx\n---\n\n# Cover\n");
    assert_eq!(project.run(&["export", "talk.slides", "-o", "talk.html"]).code, 0);
    let exported = browser.open(&project.url("talk.html"));
    exported.resize(1280, 720);
    exported.expect_texts(".sw-stage .slide-title", &["Cover"]);
    wait_until("the cover's disc", || exported.colour_at(1150, 560) == [15, 118, 110]);
    let html = project.read("talk.html");
    assert!(html.contains("fonts/gelasio-latin-700-normal") && !html.contains("fonts/tinos"));
}

#[test]
fn a_large_picture_is_a_file_of_its_own_between_the_shapes_around_it() {
    let mut random = fastrand::Rng::with_seed(1);
    let pixels =
        image::RgbImage::from_fn(400, 400, |_, _| [random.u8(..8), random.u8(..8), 200].into());
    let mut png = std::io::Cursor::new(Vec::new());
    pixels.write_to(&mut png, image::ImageFormat::Png).unwrap();
    let mut template = Template { logo: png.into_inner(), ..harbour() };
    template.masters[0].shapes +=
        &(picture("", [800, 400, 400, 300]) + &block("rect", [1100, 400, 100, 100], "accent2"));
    let project = project("---\ntheme: firm.potx\n---\n\n## A\n\n- b\n", &template);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let sheet = server.get("/themes/custom.css", &[]).body;
    let (always, at_first) = sheet.split_once(".sw-first-frame").unwrap();
    assert_eq!([always, at_first].map(|css| css.matches(".png\")").count()), [1, 0]);
    let window = browser.open(&server.url);
    window.resize(1280, 720);
    wait_until("the photo, after the first frame", || window.colour_at(900, 600)[2] == 200);
    let page = project.export(&[]).picture(1);
    let at = |x: u32, y: u32| page[(x * page.width() / 1280, y * page.height() / 720)].0;
    assert_eq!([at(900, 690)[2], at(700, 690)[2]], [200, 243], "it lies over the footer's band");
    assert_eq!(at(1150, 450), [232, 160, 32]);
}

#[test]
fn the_insert_menu_offers_the_templates_layouts() {
    let project = project(DECK, &harbour());
    let (_, answer) = project.serve(&[]).post("inserts", &json!({}));
    let inserts = answer["inserts"].as_array().unwrap();
    let offered = inserts.iter().find(|it| it["name"] == "Two Content").unwrap();
    assert!(offered["example"].as_str().unwrap().contains(r#"layout="Two Content""#));
    assert!(offered["shown"]["html"].as_str().unwrap().contains(r#"data-template="4-"#));
}

#[test]
fn a_drawn_table_has_the_fills_and_the_inks_of_its_style() {
    let cell = "<a:tr h='1'><a:tc><a:txBody><a:p><a:r><a:t>Cell</a:t></a:r></a:p></a:txBody></a:tc></a:tr>";
    let mut template = harbour();
    template.masters[0].shapes += &format!(
        "<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id='90' name=''/></p:nvGraphicFramePr>\
         <p:xfrm><a:off x='0' y='0'/><a:ext cx='2000000' cy='1000000'/></p:xfrm><a:graphic>\
         <a:graphicData uri='http://schemas.openxmlformats.org/drawingml/2006/table'><a:tbl>\
         <a:tblPr firstRow='1'><a:tableStyleId>{{5C22544A-7EE6-4342-B048-85BDC9FD1C3A}}\
         </a:tableStyleId></a:tblPr><a:tblGrid><a:gridCol w='1'/></a:tblGrid>{cell}{cell}</a:tbl>\
         </a:graphicData></a:graphic></p:graphicFrame>"
    );
    let page =
        project("---\ntheme: firm.potx\n---\n\n- a\n- b\n", &template).export(&[]).picture(1);
    let at = |x: u32, y: u32| page[(x * page.width() / 1280, y * page.height() / 720)].0;
    assert_eq!(at(180, 20), [15, 118, 110]);
    assert!((12..50).any(|x| (8..30).any(|y| at(x, y)[0] > 150)), "the header's text is white");
}
