//! What a PDF's tags add to its pages.

use lopdf::{Object, dictionary};

use super::{element, imported_with_tags, line, marked, text, title};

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
