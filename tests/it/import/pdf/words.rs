//! Titles, lists, code and steps, as size and position tell them.

use lopdf::{Dictionary, Object, Stream, dictionary};
use serde_json::json;

use super::{document, imported, line, picture, text, text_of, title, with_pdf};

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

#[test]
fn a_narrow_gap_parts_two_words_and_a_kerned_pair_does_not() {
    let words =
        "BT /R 18 Tf 40 280 Td [(Clover) -125 (makes) -250 (pale) -250 (hon) -70 (ey)] TJ ET";
    let (written, ..) = imported(&[title("Forage") + words]);
    assert!(written.contains("Clover makes pale honey"), "{written}");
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
