use super::TITLE;
use crate::support::Project;
use crate::support::files::blank_svg;
use crate::support::pptx::Xml;

const THEME: &str = "ppt/theme/theme1.xml";

#[test]
fn slides_fill_the_placeholders_of_their_layouts_and_take_colours_and_fonts_from_the_theme() {
    let project = Project::with_deck(
        "---\ntitle: Talk\naspect: 4:3\naccent: \"#e8a020\"\nlogo: logo.svg\nfooter: \
         Acme\nfooter-right: \"{n} / {total}\"\n---\n\n# Cover\n\nBelow\n\n---\n\n# \
         Part\n\n---\n\n## List\n\n- One\n- Two\n\n---\n\n## Table\n\n| a |\n|---|\n| b |\n",
    );
    project.write("logo.svg", blank_svg(40, 40));
    let file = project.pptx(&[]);
    file.audit();
    let expected = [("Cover", "title"), ("Part", "secHead"), ("List", "obj"), ("Table", "obj")];
    for ((title, kind), number) in expected.into_iter().zip(1..) {
        let slide = file.slide(number);
        let layout = file.xml(&file.targets(number, "[type$=slideLayout]")[0].replace("..", "ppt"));
        assert_eq!(layout.values("p-sldLayout", "type"), [kind]);
        assert_eq!(slide.texts(TITLE), [title]);
        assert_eq!(slide.texts("p-sp:has(p-ph[type=ftr]) a-t"), ["Acme"]);
        assert_eq!(slide.texts("p-sp:has(p-ph[type=sldNum]) a-fld"), [number.to_string()]);
        assert_eq!(
            slide.count("p-sp:has(p-ph) :is(a-solidFill, a-latin), p-bg, [showMasterSp]"),
            0,
            "{title}"
        );
        assert_eq!(slide.count("a-rPr a-srgbClr, a-latin:not([typeface^='+'])"), 0, "{title}");
        // A cover has the logo in a place of its own, and all others inherit the master's.
        let logos = (slide.count("p-pic"), layout.count("p-pic asvg-svgBlip"));
        assert_eq!(logos, (0, usize::from(number == 1)), "the logo of {title}");
        if number > 2 {
            assert_eq!(layout.count("p-sp:has(p-ph) :is(a-xfrm, a-lvl1pPr), [showMasterSp]"), 0);
        }
    }
    assert_eq!(file.slide(1).texts("p-sp:has(p-ph[type=subTitle]) a-p"), ["Below"]);
    assert_eq!(file.slide(3).texts("p-sp:has(p-ph[idx='1']) a-p"), ["One", "Two"]);

    let master = file.xml("ppt/slideMasters/slideMaster1.xml");
    assert_eq!(master.count("p-pic asvg-svgBlip"), 1);
    assert_eq!(master.values("p-bg a-schemeClr", "val"), ["bg1"]);
    assert_eq!(
        master.values("p-titleStyle a-latin, a-lvl2pPr a-latin", "typeface"),
        ["+mj-lt", "+mn-lt"]
    );
    assert_eq!(master.texts("p-sp:has(p-ph[type=ftr]) a-t"), ["Acme"]);
    assert_eq!(master.count("p-hf[ftr='1'][sldNum='1'][dt='0']"), 1);
    let margins: Vec<u32> =
        master.values("p-bodyStyle > *", "marL").iter().map(|it| it.parse().unwrap()).collect();
    assert!(margins.len() == 9 && margins.is_sorted_by(|a, b| a < b), "{margins:?}");
    assert_eq!(file.xml(THEME).values("a-accent1 > *", "val"), ["E8A020"]);

    let presentation = file.xml("ppt/presentation.xml");
    assert_eq!(presentation.values("p-sldSz", "cx"), ["9144000"]);
    assert_eq!(presentation.values("p14-section", "name"), ["Cover", "Part"]);
    assert_eq!(
        presentation.values("p14-section[name=Part] p14-sldId", "id"),
        presentation.values("p-sldId", "id")[1..]
    );
}

#[test]
fn fonts_are_those_of_office_unless_the_themes_own_are_kept() {
    let project = Project::with_deck(
        "---\ntheme: corporate\n---\n\n## 日本語のタイトル\n\nText and `code`\n",
    );
    let cases: [(&[&str], _); 2] = [
        (&[], ["Times New Roman", "Arial", "Courier New"]),
        (&["--keep-fonts"], ["Source Serif 4", "IBM Plex Sans", "JetBrains Mono"]),
    ];
    for (flags, [heading, body, code]) in cases {
        let file = project.pptx(flags);
        assert_eq!(file.xml(THEME).values("a-latin", "typeface"), [heading, body]);
        assert_eq!(file.xml(THEME).values("a-ea", "typeface"), ["Yu Gothic"; 2]);
        assert_eq!(file.slide(1).values("a-latin", "typeface"), [code]);
    }
}

#[test]
fn every_theme_gives_a_valid_file_that_names_only_fonts_of_office() {
    let project = Project::with_deck(
        "# Cover\n\nBelow\n\n---\n\n## All\n\n> Said\n\n:::quote\nWords\n:::\n\n`code`\n",
    );
    for theme in
        ["default", "light", "corporate", "minimal", "paper", "terminal", "neon", "vibrant"]
    {
        let file = project.pptx(&["--theme", theme]);
        file.audit();
        for part in file.names("ppt/").into_iter().filter(|name| name.ends_with(".xml")) {
            let fonts = file.xml(part).values("a-latin:not([typeface^='+'])", "typeface");
            let is_office = |font: &String| {
                ["Arial", "Times New Roman", "Courier New"].contains(&font.as_str())
            };
            assert!(fonts.iter().all(is_office), "{theme}, {part}: {fonts:?}");
        }
    }
}

#[test]
fn the_footer_keeps_its_place_where_a_theme_moves_it() {
    let project = Project::with_deck(
        "---\nfooter-right: \"{n}\"\n---\n\n## A\n\n<style>.slide-footer > :last-child { \
         margin-right: 300px }</style>\n",
    );
    let right_edge = |slide: Xml| {
        let length = |(name, side)| {
            slide.values(&format!("p-sp:has(p-ph[type=sldNum]) {name}"), side).concat()
        };
        [("a-off", "x"), ("a-ext", "cx")]
            .map(length)
            .iter()
            .map(|it| it.parse::<i64>().unwrap())
            .sum::<i64>()
    };
    let file = project.pptx(&[]);
    let moved =
        right_edge(file.xml("ppt/slideMasters/slideMaster1.xml")) - right_edge(file.slide(1));
    assert_eq!((moved as f64 / 9525.0).round(), 300.0);
}

#[test]
fn a_slide_keeps_its_own_background() {
    let project = Project::with_deck(
        "<!-- slide: bg=#123456 -->\n## A\n\n---\n\n<!-- slide: bg=linear-gradient(to right, #f00 \
         50%, #00f 0%) -->\n## B\n",
    );
    let file = project.pptx(&[]);
    assert_eq!(file.slide(1).values("p-bg a-srgbClr", "val"), ["123456"]);
    assert_eq!(file.slide(2).values("p-bg a-gs a-srgbClr", "val"), ["FF0000", "0000FF"]);
    assert_eq!(file.slide(2).values("p-bg a-gs", "pos"), ["50000", "50000"]);
    assert_eq!(file.slide(2).values("p-bg a-lin", "ang"), ["0"]);
}

#[test]
fn prose_columns_and_pictures_are_placeholders_and_tables_have_a_style() {
    let project = Project::with_deck(
        "## Two\n\n:::grid\n::col\n- Left\n::col\nRight `x`\n:::\n\n---\n\n## Card\n\n:::card\nIn\n:::\n\n\
         After\n\n---\n\n<!-- slide: layout=image-left -->\n## Side\n\nWords\n\n![A](a.svg)\n\n---\n\n\
         ## Table\n\nAbove\n\n| a | b |\n|---|---|\n| c | d |\n| e | f |\n\n---\n\n> Alone\n",
    );
    project.write("a.svg", blank_svg(40, 40));
    let file = project.pptx(&[]);
    file.audit();
    let layout = |number| {
        let part = file.targets(number, "[type$=slideLayout]")[0].replace("..", "ppt");
        file.xml(&part).values("p-cSld", "name").concat()
    };
    assert_eq!(
        [1, 2, 3, 4, 5].map(layout),
        ["Two columns", "Title only", "Picture left", "Content", "Blank"]
    );
    assert_eq!(file.slide(1).texts("p-sp:has(p-ph[idx]) a-p"), ["Left", "Right x"]);
    assert_eq!(file.slide(1).texts("a-r:has([noProof='1'])"), ["x"]);
    assert_eq!(file.slide(2).count("p-ph[idx]"), 0, "Reset would move it onto the card");
    assert_eq!(file.slide(2).texts("p-sp:has(a-normAutofit)"), ["After"]);
    assert_eq!(file.slide(3).count("p-pic:has(p-ph[type=pic]):not(:has(a-xfrm))"), 1);

    let edge = |slide: &Xml, name: &str, side| slide.values(name, side)[0].parse::<i64>().unwrap();
    let (slide, body) = (file.slide(4), "p-sp:has(p-ph[idx='1'])");
    let bottom = edge(&slide, &format!("{body} a-off"), "y")
        + edge(&slide, &format!("{body} a-ext[cy]"), "cy");
    let gap = edge(&slide, "p-xfrm a-off", "y") - bottom;
    assert!((0..6 * 9525).contains(&gap), "the body reaches down to the table: {gap}");
    assert_eq!(slide.count("a-tcPr > *, a-tc a-solidFill"), 0);
    let styles = file.xml("ppt/tableStyles.xml");
    assert_eq!(styles.values("a-tblStyleLst", "def"), slide.texts("a-tableStyleId"));
    assert_eq!(styles.values("a-firstRow a-bottom a-schemeClr", "val").len(), 1);
}
