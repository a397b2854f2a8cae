//! Sizes, layouts, galleries, marks and plates, as the PowerPoint export measures them on the page.

use std::cmp::Ordering;

use serde_json::json;

use crate::support::Project;
use crate::support::pptx::Xml;

const WIDE: &str = "<svg xmlns='http://www.w3.org/2000/svg' width='1600' height='1000'>\
    <rect width='1600' height='1000' fill='teal'/></svg>";
const INK: &str = "<svg xmlns='http://www.w3.org/2000/svg' width='600' height='300'>\
    <circle cx='300' cy='150' r='99' fill='none' stroke='#000' stroke-width='6'/></svg>";

fn project(deck: &str) -> Project {
    let project = Project::with_deck(deck);
    project.write("a.svg", WIDE);
    project.write("ink.svg", INK);
    project
}

/// The left, top, width and height of each shape that the selector finds, in canvas pixels.
fn rects(slide: &Xml, selector: &str) -> Vec<[i64; 4]> {
    let side = |(element, name)| slide.values(&format!("{selector} a-xfrm {element}"), name);
    let sides = [("a-off", "x"), ("a-off", "y"), ("a-ext", "cx"), ("a-ext", "cy")].map(side);
    let pixels = |emu: &String| (emu.parse::<f64>().unwrap() / 9525.0).round() as i64;
    (0..sides[0].len()).map(|at| sides.each_ref().map(|side| pixels(&side[at]))).collect()
}

fn messages(project: &Project) -> Vec<String> {
    let found = project.context()["diagnostics"].as_array().unwrap().clone();
    found.iter().map(|it| format!("{}: {}", it["line"], it["message"].as_str().unwrap())).collect()
}

#[test]
fn braces_size_crop_and_round_a_picture() {
    let file = project(
        "![a](a.svg){width=400 height=100 fit=cover focus=top} ![b|200](a.svg) \
         ![c](a.svg){.round height=120}\n\n![d](a.svg){x, y} stays",
    )
    .pptx(&[]);
    let slide = file.slide(1);
    let sizes: Vec<_> = rects(&slide, "p-pic").iter().map(|[.., w, h]| [*w, *h]).collect();
    assert_eq!(sizes[..3], [[400, 100], [200, 125], [120, 120]]);
    assert_eq!(slide.values("p-pic:has([descr=a]) a-srcRect:not([t])", "b"), ["60000"]);
    assert_eq!(slide.values("p-pic:has([descr=c]) a-gd", "fmla"), ["val 50000"]);
    assert_eq!(slide.texts("a-p:has(a-t)").concat().trim(), "{x, y} stays");
}

#[test]
fn a_picture_bleeds_to_one_side_and_the_rest_has_the_other() {
    let project = project(
        "---\nfooter-right: End\n---\n<!-- slide: layout=image-right split=40% -->\n![a](a.svg)\n\n\
         ## Right\n\n- Text\n---\n<!-- slide: layout=image-left -->\n## Left\n\n![a](a.svg)\n---\n\
         <!-- slide: layout=image scrim=80 -->\n## Full\n\n![a](a.svg)\n",
    );
    assert_eq!(project.each("layout"), json!(["image-right", "image-left", "image"]));
    let file = project.pptx(&[]);
    file.audit();
    assert_eq!(file.warnings, "");
    // A picture at one side inherits its place.
    let layout =
        |number| file.xml(&file.targets(number, "[type$=slideLayout]")[0].replace("..", "ppt"));
    let place = |number, own: &str, inherited: &str| {
        [rects(&file.slide(number), own), rects(&layout(number), inherited)].concat()[0]
    };
    let pictures = [1, 2, 3].map(|number| place(number, "p-pic", "p-sp:has(p-ph[type=pic])"));
    assert_eq!(pictures, [[768, 0, 512, 720], [0, 0, 640, 720], [0, 0, 1280, 720]]);
    let text = rects(&file.slide(1), "p-sp:has(a-t)");
    assert!(text.len() == 3 && text.iter().all(|[x, _, width, _]| x + width < 768), "{text:?}");
    let title = "p-sp:has(p-ph[type=title])";
    assert!(place(2, title, title)[0] > 640);
    let scrim = file.slide(3).values("p-sp a-gs a-alpha", "val");
    assert_eq!([&scrim[0], &scrim[scrim.len() - 1]], ["0", "80000"]);
    assert!(scrim.len() <= 10);
}

#[test]
fn a_picture_moves_beside_its_text_only_if_it_gains_and_no_layout_is_named() {
    let (list, picture) = ("- a\n- b\n- c\n- d", "![a](a.svg)");
    let (left, middle, right) = (Ordering::Less, Ordering::Equal, Ordering::Greater);
    let cases = [
        (format!("{list}\n\n{picture}"), right),
        (format!("{list}\n{picture}"), right),
        (format!("{list}\n- e\n- f\n\n<img src=a.svg alt=a>"), right),
        (format!("{list}\n\n{picture}\n\nSource"), right),
        (format!("{list}\n\n:::image\n{picture}\n::caption Bay\n:::"), right),
        (format!("{picture}\n\n{list}"), left),
        (format!("<!-- slide: layout=content -->\n{list}\n\n{picture}"), middle),
        (format!("{list}\n\n{picture}{{height=200}}"), middle),
        (format!("One\n\n{picture}"), middle),
    ];
    let slides = cases.clone().map(|(body, _)| format!("## T\n\n{body}\n"));
    let file = project(&slides.join("---\n")).pptx(&[]);
    for ((body, side), number) in cases.into_iter().zip(1..) {
        let [x, _, width, _] = rects(&file.slide(number), "p-pic")[0];
        assert_eq!(((x + width / 2 - 640) / 2).cmp(&0), side, "{body}");
        assert!(width > 550 || side == middle, "{body}: {width}");
    }
}

#[test]
fn tiles_are_equal_and_logos_have_one_area() {
    let project = project(
        "# Cover\n\n:::gallery logos\n![a](a.svg) ![b](ink.svg){plate=off}\n:::\n---\n## Tiles\n\n\
         :::gallery 2\n![a](a.svg) One\n![b](ink.svg){plate=off}\nTwo\n\n- ![c](a.svg) Three\n:::\n",
    );
    assert_eq!(project.each("layout"), json!(["title", "content"]));
    let file = project.pptx(&[]);
    let areas: Vec<_> = rects(&file.slide(1), "p-pic").iter().map(|[.., w, h]| w * h).collect();
    assert!((areas[0] - areas[1]).abs() < areas[0] / 20, "{areas:?}");
    let tiles = rects(&file.slide(2), "p-pic");
    assert!(tiles.iter().all(|tile| tile[2..] == tiles[0][2..]), "{tiles:?}");
    assert!((tiles[2][0] + tiles[2][2] / 2 - 640).abs() <= 1, "{tiles:?}");
    let captions = file.slide(2).texts("p-grpSp:has(> * > [name^=Tile]) a-p");
    assert_eq!(captions, ["One", "Two", "Three"]);
}

#[test]
fn marks_lie_on_the_picture_as_it_is_shown() {
    let file = project(
        "## M\n\n:::image\n![a](a.svg)\n::box 10,20 50,40 Here\n<!-- pause -->\n\
         ::arrow 90,90 70,50 <b>There</b>\n:::\n",
    )
    .pptx(&[]);
    file.audit();
    assert_eq!(file.warnings, "");
    let slide = file.slide(1);
    let [x, y, width, height] = rects(&slide, "p-pic")[0];
    let is_at = |found: [i64; 4], [left, top, across, down]: [i64; 4]| {
        let wanted = [
            x + width * left / 100,
            y + height * top / 100,
            width * across / 100,
            height * down / 100,
        ];
        assert!(found.iter().zip(wanted).all(|(a, b)| (a - b).abs() <= 5), "{found:?} {wanted:?}");
    };
    is_at(rects(&slide, "p-sp:has(a-ln[w='38100'])")[0], [10, 20, 50, 40]);
    is_at(rects(&slide, "p-cxnSp:has([flipH][flipV]):has(a-tailEnd)")[0], [70, 50, 20, 40]);
    assert_eq!(slide.texts("a-p:has(a-t)"), ["M", "Here", "There"]);
    assert_eq!(slide.count("[nodeType=clickEffect]"), 1);
}

#[test]
fn only_ink_that_would_be_lost_gets_a_plate() {
    let project = project("![a](ink.svg)\n---\n![a](ink.svg){plate=off}\n---\n![a](dark.svg)");
    project.write("dark.svg", include_str!("../../../examples/images/outputs.svg"));
    let plates = |theme| {
        let file = project.pptx(&["--theme", theme]);
        [1, 2, 3].map(|number| file.slide(number).count("[name^=Plate]"))
    };
    assert_eq!([plates("default"), plates("light")], [[1, 0, 0], [0, 0, 0]]);
}

#[test]
fn a_path_from_the_top_starts_at_the_root_or_at_public() {
    let project = project("![a](/a.svg) ![b](/b.svg)\n\n![c](/gone.svg)\n\n![d](/../x.svg)");
    project.write("public/b.svg", WIDE);
    let found = messages(&project);
    assert!(
        found.len() == 2 && found[0].starts_with("3: ") && found[1].starts_with("5: "),
        "{found:?}"
    );
}

#[test]
fn each_mistake_is_named_at_its_line() {
    let deck = format!(
        "![a](a.svg){{width=wide rond}}\n---\n:::image\n![a](a.svg)\n::box 80,10 30,10\n:::\n---\n\
         <!-- slide: layout=image-left -->\n# None\n---\n:::qr\n:::\n:::qr {}\n:::\n---\n\
         :::gallery\nWords\n:::\n---\n<!-- slide: split=95% scrim=20 -->\nText\n",
        "a".repeat(501)
    );
    let wanted = [
        "1: `wide` is not a valid `width`",
        "1: a picture takes no `rond`",
        "5: this box lies outside its picture",
        "9: this layout has no picture to show",
        "11: `:::qr` needs an address",
        "13: this is over the limit of 500 bytes for a QR code",
        "16: this gallery has no pictures",
        "20: `95%` is not a valid `split`",
        "21: `scrim` has no effect on this slide",
    ];
    assert_eq!(messages(&project(&deck)), wanted);
}

#[test]
fn a_qr_code_scans_from_the_pdf() {
    let address = "https://example.com/a,b?red&x=<1>";
    let project = project(&format!("## Ask\n\n:::qr {address}\nScan this\n:::\n"));
    assert_eq!(project.run(&["export", "talk.slides", "-o", "qr.pdf"]).code, 0);
    let run = |program: &str, args: &[&str]| {
        let mut command = std::process::Command::new(program);
        command.args(args).current_dir(project.path("")).output().expect(program).stdout
    };
    run("pdftoppm", &["-r", "50", "-singlefile", "-png", "qr.pdf", "qr"]);
    assert_eq!(
        String::from_utf8(run("zbarimg", &["-q", "--raw", "--nodbus", "qr.png"])).unwrap().trim(),
        address
    );
}

#[test]
fn a_label_may_be_a_picture_and_may_lie_on_code_and_a_caption_may_hold_a_logo() {
    let project = project(
        "# Cover\n\n:::qr https://example.com\n:::\n---\n:::image\n```\nsend()\n```\n\
         ::label 50,50 ![b](a.svg){width=80}\n:::\n---\n:::gallery\n![a](a.svg) ![b](a.svg){height=30}\n:::\n",
    );
    assert_eq!((messages(&project), &project.each("layout")[0]), (vec![], &json!("title")));
    let file = project.pptx(&[]);
    let [x, _, width, _] = rects(&file.slide(2), "p-pic")[0];
    assert_eq!((x, width), (600, 80));
    assert_eq!(rects(&file.slide(3), "p-pic:has([descr=b])")[0][3], 30);
}

#[test]
fn a_cropped_picture_in_an_image_block_fills_its_room_around_its_focus() {
    let project = Project::with_deck(
        "## A\n\n:::image\n![Tall](tall.svg){fit=cover focus=top}\n:::\n\n---\n\n\
         ## B\n\n:::image fit=cover\n![Tall](tall.svg){focus=top}\n:::\n",
    );
    project.write(
        "tall.svg",
        "<svg xmlns='http://www.w3.org/2000/svg' width='100' height='400'>\
         <path d='M0 0h100v400H0z' fill='blue'/><path d='M0 0h100v100H0z' fill='red'/></svg>",
    );
    let pdf = project.export(&[]);
    for page in [pdf.picture(1), pdf.picture(2)] {
        let at = |y: u32| page[(page.width() / 2, y * page.height() / 720)].0;
        assert_eq!([at(200), at(600)], [[255, 0, 0]; 2]);
    }
}

#[test]
fn an_icon_stands_beside_the_words_of_a_banner_and_over_those_of_another_card() {
    let slides = [
        "Lead\n:::card\nGo\n:::",
        "Lead\n:::card icon=clock\nGo\n:::",
        ":::card icon=clock\nGo\n:::",
    ];
    let file = project(&slides.map(|body| format!("## T\n\n{body}\n")).join("---\n")).pptx(&[]);
    let [plain, banner, alone] = [1, 2, 3].map(|number| {
        let shapes = rects(&file.slide(number), "p-sp:not(:has(p-ph))");
        shapes.into_iter().map(|[.., height]| height).max().unwrap()
    });
    assert!(banner <= plain + 2 && alone > plain + 40, "{plain} {banner} {alone}");
}
