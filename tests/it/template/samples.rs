//! Two templates: the example that the manual shows, and one with every trap that real ones have.

use crate::support::files::encoded;
use crate::support::template::{
    Layout, Master, Template, block, frame, group, picture, placeholder, shape, solid, styled,
};

const TITLE: &str = r#"type="title""#;
pub const SECRET: &str = "unreleased figures";

fn layout(name: &'static str, attributes: &'static str, shapes: &[String]) -> Layout {
    Layout { name, attributes, shapes: shapes.concat(), ..Layout::default() }
}

/// A disc and a ring, `size` pixels high.
fn emblem([x, y]: [i64; 2], size: i64) -> String {
    let members = block("donut", [0, 0, 100, 100], "accent1")
        + &block("ellipse", [70, 0, 100, 100], "accent2");
    group("", [x, y, size * 17 / 10, size], [0, 0, 170, 100], &members)
}

/// `examples/harbour.potx`.
pub fn harbour() -> Template {
    let small = |align, words| styled("ctr", align, 12, "tx2", words);
    let footer = |rects: [Option<[i64; 4]>; 2], styles: [String; 2]| {
        placeholder(r#"type="ftr" idx="11""#, rects[0], &styles[0])
            + &placeholder(r#"type="sldNum" idx="12""#, rects[1], &styles[1])
    };
    let master = [
        block("rect", [0, 664, 1280, 56], "bg2"),
        block("rect", [0, 52, 12, 64], "accent2"),
        emblem([1160, 676], 32),
        placeholder(
            TITLE,
            Some([62, 36, 1156, 96]),
            r#"<a:bodyPr anchor="ctr"><a:normAutofit/></a:bodyPr><a:p/>"#,
        ),
        placeholder(
            r#"type="body" idx="1""#,
            Some([62, 144, 1156, 500]),
            "<a:bodyPr><a:normAutofit/></a:bodyPr><a:p/>",
        ),
        footer(
            [Some([62, 674, 800, 36]), Some([1020, 674, 120, 36])],
            [small("l", "Harbour Cycles"), small("r", "")],
        ),
    ];
    let feet = footer(
        [None, None],
        ["<a:bodyPr/><a:p><a:r><a:t>Harbour Cycles</a:t></a:r></a:p>".into(), String::new()],
    );
    let (title, body) = (placeholder(TITLE, None, ""), |index, rect| {
        placeholder(&format!(r#"idx="{index}""#), rect, "")
    });
    let cover = [
        block("ellipse", [930, 330, 620, 620], "accent1"),
        block("donut", [1040, 150, 300, 300], "accent2"),
        emblem([90, 70], 56),
        placeholder(
            r#"type="ctrTitle""#,
            Some([80, 180, 860, 230]),
            &styled("b", "l", 52, "tx1", ""),
        ),
        placeholder(
            r#"type="subTitle" idx="1""#,
            Some([80, 424, 820, 200]),
            &styled("t", "l", 22, "tx2", ""),
        ),
    ];
    let section = [
        block("rect", [0, 0, 1280, 720], "bg2"),
        block("rect", [90, 410, 120, 8], "accent2"),
        emblem([1160, 676], 32),
        placeholder(TITLE, Some([80, 200, 1100, 190]), &styled("b", "l", 46, "tx2", "")),
        placeholder(
            r#"type="body" idx="1""#,
            Some([80, 436, 1100, 140]),
            &styled("t", "l", 22, "tx1", ""),
        ),
    ];
    let beside = [
        placeholder(TITLE, Some([62, 36, 620, 96]), ""),
        body(1, Some([62, 144, 620, 500])),
        placeholder(r#"type="pic" idx="13""#, Some([720, 0, 560, 664]), ""),
        feet.clone(),
    ];
    let layouts = vec![
        Layout { is_reversed: true, ..layout("Cover", r#"type="title" showMasterSp="0""#, &cover) },
        layout("Section", r#"type="secHead" showMasterSp="0""#, &section),
        layout("Content", r#"type="obj""#, &[title.clone(), body(1, None), feet.clone()]),
        layout(
            "Two Content",
            r#"type="twoObj""#,
            &[
                title.clone(),
                body(1, Some([62, 144, 564, 500])),
                body(2, Some([654, 144, 564, 500])),
                feet.clone(),
            ],
        ),
        layout("Picture", "", &beside),
        layout("Title Only", r#"type="titleOnly""#, &[title, feet]),
    ];
    let masters = vec![Master { shapes: master.concat(), layouts }];
    Template { size: (1280, 720), font: "Calibri", masters, ..Template::default() }
}

/// Red at the left, and green at the right.
fn logo() -> Vec<u8> {
    let pixels =
        image::RgbImage::from_fn(8, 4, |x, _| if x < 4 { [255, 0, 0] } else { [0, 255, 0] }.into());
    encoded(&pixels, image::ImageFormat::Png)
}

/// Its slides are 720 by 540 pixels, so that the canvas is a third larger. Its own slides use its
/// second master, whose layouts have no types, misleading names and odd indices.
pub fn awkward() -> Template {
    let words = |text: &str| {
        format!(r#"<a:bodyPr/><a:p><a:r><a:rPr sz="1200"/><a:t>{text}</a:t></a:r></a:p>"#)
    };
    let text_box = |rect, text: &str| shape("", &frame("", rect), text);
    let number = r#"<a:bodyPr/><a:p><a:r><a:rPr sz="1200"/><a:t>Folio </a:t></a:r><a:fld id="{5B1D3A52-7C0E-4E7B-9A64-0F2C8D1E6A01}" type="slidenum"><a:rPr sz="1200"/><a:t>#</a:t></a:fld></a:p>"#;
    let by_style = r#"<p:style><a:lnRef idx="0"><a:schemeClr val="tx1"/></a:lnRef><a:fillRef idx="1"><a:schemeClr val="accent3"><a:lumMod val="50000"/></a:schemeClr></a:fillRef><a:effectRef idx="0"><a:schemeClr val="tx1"/></a:effectRef><a:fontRef idx="minor"/></p:style><a:bodyPr/><a:p/>"#;
    let wedge = r#"<a:custGeom><a:pathLst><a:path w="2" h="2"><a:moveTo><a:pt x="0" y="0"/></a:moveTo><a:lnTo><a:pt x="2" y="0"/></a:lnTo><a:lnTo><a:pt x="0" y="2"/></a:lnTo><a:close/></a:path></a:pathLst></a:custGeom>"#;
    let shadow = r#"<a:effectLst><a:outerShdw blurRad="9525"><a:srgbClr val="000000"/></a:outerShdw></a:effectLst>"#;
    let master = [
        picture(r#"l="50000""#, [660, 0, 60, 30]),
        shape(
            "",
            &(frame("", [0, 510, 90, 30]) + r#"<a:prstGeom prst="rect"/>"# + shadow),
            by_style,
        ),
        group(
            r#"flipH="1""#,
            [120, 510, 120, 30],
            [0, 0, 4, 1],
            &block("rect", [0, 0, 1, 1], "accent4"),
        ),
        shape(
            "",
            &(frame(r#"rot="10800000""#, [270, 480, 60, 60]) + wedge + &solid("accent2")),
            "",
        ),
        text_box([600, 510, 110, 30], number),
        text_box([800, 0, 200, 50], &words(SECRET)),
        text_box([340, 510, 250, 30], &words("&lt;b&gt; &amp; Sons")),
        placeholder(TITLE, Some([45, 30, 600, 75]), ""),
        placeholder(r#"type="body" idx="1""#, Some([45, 120, 630, 345]), ""),
    ];
    let title = placeholder(TITLE, None, "");
    let body = |index: u32, rect| placeholder(&format!(r#"type="body" idx="{index}""#), rect, "");
    let gradient = r#"<p:bgPr><a:gradFill><a:gsLst><a:gs pos="0"><a:schemeClr val="bg1"/></a:gs><a:gs pos="100000"><a:schemeClr val="bg1"><a:shade val="20000"/></a:schemeClr></a:gs></a:gsLst><a:lin ang="5400000"/></a:gradFill><a:effectLst/></p:bgPr>"#;
    let cover = [
        placeholder(TITLE, Some([60, 180, 600, 120]), ""),
        placeholder(
            r#"type="body" idx="20""#,
            Some([60, 315, 600, 45]),
            &styled("t", "l", 20, "tx1", ""),
        ),
        placeholder(
            r#"type="body" idx="21""#,
            Some([60, 390, 600, 90]),
            &styled("t", "l", 14, "tx1", ""),
        ),
    ];
    let layouts = vec![
        layout("title and body", "", &[]),
        Layout {
            background: gradient.into(),
            is_reversed: true,
            ..layout("Blank", r#"showMasterSp="0""#, &cover)
        },
        layout("Title Slide", "", &[title.clone(), body(u32::MAX, None)]),
        layout(
            "Kaksi",
            "",
            &[
                title.clone(),
                body(15, Some([375, 120, 300, 345])),
                body(14, Some([45, 120, 300, 345])),
            ],
        ),
        layout("Note &lt;1&gt;", "", &[title, body(30, Some([360, 120, 315, 345]))]),
    ];
    let mut template = harbour();
    template.masters.push(Master { shapes: master.concat(), layouts });
    let slides = [8, 9, 9].map(|layout| (layout, placeholder(TITLE, None, &words(SECRET)))).into();
    Template { size: (720, 540), font: "Nonesuch Sans", slides, logo: logo(), ..template }
}
