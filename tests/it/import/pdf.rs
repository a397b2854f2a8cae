//! PDFs that are put together here, a drawing operation at a time.

use std::process::Command;

use lopdf::{Dictionary, Document, Object, Stream, dictionary};
use serde_json::{Value, json};

use crate::support::Project;
use crate::support::mcp::each;

const SMALL: &[u8] = include_bytes!("small.pdf");
const FONTS: [(&str, &str); 3] = [("R", "Helvetica"), ("B", "Helvetica-Bold"), ("M", "Courier")];

/// At so many points from the top left of a page of 720 by 405.
fn text(font: &str, size: u32, (left, top): (u32, u32), words: &str) -> String {
    format!("BT /{font} {size} Tf {left} {} Td ({words}) Tj ET\n", 405 - top)
}

fn picture(width: i64, height: i64, pixels: Vec<u8>) -> Stream {
    let about = dictionary! {
        "Subtype" => "Image", "Width" => width, "Height" => height,
        "ColorSpace" => "DeviceGray", "BitsPerComponent" => 8,
    };
    Stream::new(about, pixels)
}

/// Each page can draw `picture` as `/P`.
fn document(pages: &[String], picture: Stream) -> Document {
    let mut document = Document::with_version("1.7");
    let (tree, picture) = (document.new_object_id(), document.add_object(picture));
    let mut fonts = Dictionary::new();
    for (index, (key, name)) in FONTS.into_iter().enumerate() {
        let widths = vec![Object::from([560, 580, 600][index]); 224];
        let font = dictionary! {
            "Type" => "Font", "Subtype" => "Type1", "BaseFont" => name,
            "Encoding" => "WinAnsiEncoding", "FirstChar" => 32, "LastChar" => 255, "Widths" => widths,
        };
        fonts.set(key, document.add_object(font));
    }
    let resources = dictionary! {"Font" => fonts, "XObject" => dictionary! {"P" => picture}};
    let mut kids = Vec::new();
    for page in pages {
        let content =
            document.add_object(Stream::new(Dictionary::new(), page.clone().into_bytes()));
        kids.push(Object::from(document.add_object(dictionary! {
            "Type" => "Page", "Parent" => tree, "Contents" => content, "Resources" => resources.clone(),
            "MediaBox" => [0, 0, 720, 405].map(Object::from).to_vec(),
        })));
    }
    let count = kids.len() as i64;
    document
        .objects
        .insert(tree, dictionary! {"Type" => "Pages", "Count" => count, "Kids" => kids}.into());
    let catalog = document.add_object(dictionary! {"Type" => "Catalog", "Pages" => tree});
    document.trailer.set("Root", catalog);
    document
}

fn with_pdf(mut document: Document) -> Project {
    let project = Project::empty();
    document.save(project.path("talk.pdf")).unwrap();
    project
}

#[test]
fn size_and_position_give_titles_lists_code_pictures_and_steps() {
    let item = |left, top, words: &str| text("R", 18, (left, top), &format!("\\225 {words}"));
    let first = title("The hive") + &item(40, 120, "Ten frames") + &item(70, 150, "Of cedar");
    let pages = [
        text("B", 44, (100, 200), "Keeping bees"),
        first.clone(),
        first + &item(40, 180, "One queen"),
        title("Honey") + &item(40, 140, "Twelve jars") + "q 200 0 0 200 450 100 cm /P Do Q",
        title("Counting")
            + &text("M", 15, (40, 120), "for hive in hives:")
            + &text("M", 15, (76, 138), "count += 1"),
        title("Flight")
            + "100 100 m 300 250 500 50 600 250 c S\n"
            + &text("R", 14, (300, 240), "Noon"),
        title("Odd words")
            + &text("R", 18, (40, 120), "---")
            + &text("R", 18, (40, 170), "<!-- ai: $x$ :smile: -->"),
        "q 720 0 0 405 0 0 cm /P Do Q".into(),
    ];
    let footer = |(page, number): (&String, u32)| {
        page.clone() + " " + &text("R", 10, (600, 395), &format!("Bee club {number}"))
    };
    let pages: Vec<_> = pages.iter().zip(1..).map(footer).collect();
    let project = with_pdf(document(&pages, picture(2, 2, vec![0, 80, 160, 240])));
    let report = project.json(&["import", "talk.pdf", "--json"]);
    let written = project.read("talk.slides");
    assert_eq!(
        project.each("title"),
        json!(["Keeping bees", "The hive", "Honey", "Counting", "Flight", "Odd words", ""]),
        "{written}"
    );
    for wanted in [
        "- Ten frames\n  - Of cedar\n<!-- pause -->\n- One queen",
        "::col\n- Twelve jars\n\n::col\n![](talk-files/honey.png)",
        "```\nfor hive in hives:\n    count += 1\n```",
        "![Noon](talk-files/flight.svg)",
    ] {
        assert!(written.contains(wanted), "no {wanted} in {written}");
    }
    assert!(
        !written.contains("Bee club")
            && report["not_carried"][0]["message"].to_string().contains("Bee club")
    );
    assert_eq!(project.slides().texts("p").split_off(4), ["---", "<!-- ai: $x$ :smile: -->"]);
    assert!(project.each("ai_notes")[6][0].to_string().contains("only a picture"));
    assert_eq!(
        (&report["slides"][2]["held"], &report["fonts"][0]),
        (&json!({"list": 1, "picture": 1}), &json!("Courier"))
    );
    assert_eq!(project.problems(), [""; 0]);
}

/// The text of the deck that some pages become, the report, and the project.
fn imported(pages: &[String]) -> (String, Value, Project) {
    let project = with_pdf(document(pages, picture(2, 2, vec![0, 80, 160, 240])));
    let report = project.json(&["import", "talk.pdf", "--json"]);
    (project.read("talk.slides"), report, project)
}

fn title(words: &str) -> String {
    text("B", 32, (40, 60), words)
}

/// Each of its letters is 10 points wide.
fn line(left: u32, top: u32, words: &str) -> String {
    text("R", 18, (left, top), words)
}

fn curve(left: u32) -> String {
    format!("{left} 100 m {left} 200 {} 50 {0} 200 c S\n", left + 100)
}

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

fn marked(id: usize, content: &str) -> String {
    format!("/P <</MCID {id}>> BDC {content} EMC\n")
}

fn element(kind: &str, kids: Vec<Object>) -> Object {
    dictionary! {"S" => kind, "K" => kids}.into()
}

/// The text of the deck that one page with those elements becomes.
fn imported_with_tags(page: String, elements: Vec<Object>) -> String {
    let mut document = document(&[page], picture(1, 1, vec![9]));
    let first = document.page_iter().next().unwrap();
    let root = document.add_object(dictionary! {"Pg" => first, "K" => elements});
    document.catalog_mut().unwrap().set("StructTreeRoot", root);
    text_of(document)
}

fn text_of(document: Document) -> String {
    let project = with_pdf(document);
    project.json(&["import", "talk.pdf", "--json"]);
    project.read("talk.slides")
}

#[test]
fn tags_name_the_title_the_cells_and_the_alt_text() {
    let page = [
        text("R", 14, (40, 380), "Small title"),
        text("R", 30, (40, 60), "Year"),
        text("R", 30, (200, 60), "Jars"),
        text("R", 30, (200, 110), "12"),
        "q 150 0 0 150 40 90 cm /P Do Q".into(),
        text("R", 9, (40, 395), "Keynote"),
    ];
    let page = page.iter().enumerate().map(|(id, content)| marked(id, content)).collect();
    let row = |ids: [i64; 2]| element("TR", ids.map(|id| element("TD", vec![id.into()])).to_vec());
    let kids = vec![
        element("H1", vec![0.into()]),
        element("H1", vec![5.into()]),
        element("Table", vec![row([1, 2]), row([9, 3])]),
        dictionary! {"S" => "Figure", "K" => 4, "Alt" => Object::string_literal("A jar")}.into(),
    ];
    let written = imported_with_tags(page, kids);
    for wanted in [
        "# Small title\n",
        "\nKeynote",
        "| Year | Jars |\n|------|------|\n|      | 12   |",
        "![A jar](",
    ] {
        assert!(written.contains(wanted), "no {wanted} in {written}");
    }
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

#[cfg(unix)]
#[test]
fn each_limit_is_a_refusal_within_a_gigabyte() {
    let mut packed = Stream::new(Dictionary::new(), vec![b' '; 33 << 20]);
    packed.compress().unwrap();
    let one = || vec![String::new()];
    for (pages, extra, words) in [
        (one(), picture(100_000, 100_000, vec![0]), "million pixels"),
        (one(), packed, "unpacked"),
        (vec![String::new(); 2001], picture(1, 1, vec![0]), "2,000 pages"),
    ] {
        let project = with_pdf(document(&pages, extra));
        let script = "ulimit -v 1048576; exec \"$0\" import talk.pdf";
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_slidewright")]).current_dir(project.path(""));
        let output = shell.output().unwrap();
        assert!(String::from_utf8_lossy(&output.stderr).contains(words), "{output:?}");
        assert_eq!(project.path("").read_dir().unwrap().count(), 1);
    }
}

#[test]
fn a_narrow_gap_parts_two_words_and_a_kerned_pair_does_not() {
    let words =
        "BT /R 18 Tf 40 280 Td [(Clover) -125 (makes) -250 (pale) -250 (hon) -70 (ey)] TJ ET";
    let (written, ..) = imported(&[title("Forage") + words]);
    assert!(written.contains("Clover makes pale honey"), "{written}");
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
fn lines_that_wrapped_are_joined_and_those_that_were_ended_are_not() {
    let rows = |rows: &[&str], leading: u32| -> String {
        rows.iter().zip(0..).map(|(words, row)| line(40, 140 + leading * row, words)).collect()
    };
    let pages = [
        title("Rows")
            + &rows(
                &["Is the hive near water? Yes", "Is the hive near roads? No", "Is it dry? Yes"],
                22,
            ),
        title("Wide")
            + &rows(
                &["The bees fly out at dawn and come back with the", "Dutch clover's nectar."],
                36,
            ),
        title("Coloured")
            + &format!("q 0 0 1 rg {}Q\n", line(40, 140, "Definition"))
            + &line(40, 162, "a hive"),
        title("Rings") + &text("M", 18, (40, 140), "o") + &line(62, 140, "Hollow"),
        text("M", 32, (40, 60), "hive.py")
            + &text("M", 15, (40, 120), "a = 1")
            + &text("M", 15, (40, 138), "b = 2"),
    ];
    let (written, ..) = imported(&pages);
    for wanted in [
        "water? Yes\n\nIs the hive near roads? No\n\nIs it dry",
        "with the Dutch",
        "Definition\n\na hive",
        "## Rings\n\n- Hollow",
        "## hive.py\n\n```\na = 1\nb = 2\n```",
    ] {
        assert!(written.contains(wanted), "no {wanted} in {written}");
    }
}

#[test]
fn a_title_that_is_drawn_as_shapes_gets_its_words_from_the_tags() {
    let shape = |left: u32| format!("{left} 345 m {left} 375 {0} 375 {0} 345 c f\n", left + 80);
    let page = marked(0, &shape(40)) + &marked(1, &shape(135)) + &line(40, 140, "\\225 Text");
    let span = |id: i64, words: &str| {
        Object::from(
            dictionary! {"S" => "Span", "K" => id, "ActualText" => Object::string_literal(words)},
        )
    };
    let heading = element("H2", vec![span(0, "Sweet"), span(1, "<b>honey")]);
    let written = imported_with_tags(page, vec![heading]);
    assert!(written.ends_with("# Sweet &lt;b>honey\n\n- Text\n"), "{written}");
}

#[test]
fn a_japanese_font_that_names_no_letters_is_read_by_its_collection() {
    let imported_in = |ordering: &str| {
        // In Adobe-Japan1, the hiragana start at 842.
        let page = "BT /J 32 Tf 40 345 Td <034B034D034F> Tj ET".to_owned();
        let mut document = document(&[page], picture(1, 1, vec![0]));
        let program = ratex_katex_fonts::ttf_bytes("KaTeX_Main-Regular.ttf").unwrap().to_vec();
        let program = document.add_object(Stream::new(Dictionary::new(), program));
        let system = dictionary! {
            "Registry" => Object::string_literal("Adobe"), "Supplement" => 6,
            "Ordering" => Object::string_literal(ordering),
        };
        let glyphs = document.add_object(Stream::new(Dictionary::new(), [0, 40].repeat(900)));
        let descendant = dictionary! {
            "Type" => "Font", "Subtype" => "CIDFontType2", "BaseFont" => "Kana", "CIDToGIDMap" => glyphs,
            "CIDSystemInfo" => system, "FontDescriptor" => dictionary! {"FontFile2" => program},
        };
        let font = document.add_object(dictionary! {
            "Type" => "Font", "Subtype" => "Type0", "BaseFont" => "Kana", "Encoding" => "Identity-H",
            "DescendantFonts" => vec![descendant.into()],
        });
        let page = document.page_iter().next().unwrap();
        let resources = dictionary! {"Font" => dictionary! {"J" => font}};
        document.get_dictionary_mut(page).unwrap().set("Resources", resources);
        text_of(document)
    };
    let (known, unknown) = (imported_in("Japan1"), imported_in("Private"));
    assert!(known.contains("# あいう"), "{known}");
    assert!(unknown.contains("layout=image"), "{unknown}");
}

#[test]
fn pages_that_differ_only_in_a_formula_are_no_overlays() {
    let page = |width: u32, more: &str| {
        title("Same")
            + &line(40, 140, "\\225 We find")
            + &format!("q {width} 0 0 18 135 263 cm /P Do Q\n")
            + more
    };
    let (written, ..) = imported(&[page(14, ""), page(40, &line(40, 170, "\\225 More"))]);
    assert_eq!(written.matches("# Same").count(), 2, "{written}");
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

#[test]
fn a_list_in_a_cell_keeps_its_items_apart() {
    let cells = [
        line(40, 120, "Kind"),
        line(300, 120, "Flowers"),
        line(40, 160, "Pale"),
        line(300, 160, "\\225 Clover") + &line(300, 185, "\\225 Lime"),
    ];
    let page: String = cells.iter().enumerate().map(|(id, cell)| marked(id, cell)).collect();
    let row = |ids: [i64; 2]| element("TR", ids.map(|id| element("TD", vec![id.into()])).to_vec());
    let table = element("Table", vec![row([0, 1]), row([2, 3])]);
    let written = imported_with_tags(title("Honey") + &page, vec![table]);
    assert!(written.contains("| • Clover<br>• Lime |"), "{written}");
}
