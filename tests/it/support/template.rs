//! PowerPoint templates, built from their parts. Lengths are pixels, 96 to the inch.

use super::files::zipped;

const SPACES: &str = "xmlns:a=\"http://schemas.openxmlformats.org/drawingml/2006/main\" \
    xmlns:p=\"http://schemas.openxmlformats.org/presentationml/2006/main\" \
    xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"";
const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const OFFICE: &str = "application/vnd.openxmlformats-officedocument";
const COLOUR_MAP: &str = "accent1=\"accent1\" accent2=\"accent2\" accent3=\"accent3\" \
    accent4=\"accent4\" accent5=\"accent5\" accent6=\"accent6\" hlink=\"hlink\" folHlink=\"folHlink\"";

#[derive(Clone, Default)]
pub struct Template {
    pub size: (u32, u32),
    pub font: &'static str,
    pub masters: Vec<Master>,
    /// Each with the number of its layout, counted from 1 through all masters, and its shapes.
    pub slides: Vec<(usize, String)>,
    /// A PNG that every master and layout knows as `logo`.
    pub logo: Vec<u8>,
    pub is_strict: bool,
    pub is_utf16: bool,
}

#[derive(Clone, Default)]
pub struct Master {
    pub shapes: String,
    pub layouts: Vec<Layout>,
}

#[derive(Clone, Default)]
pub struct Layout {
    pub name: &'static str,
    /// Those of its root, such as its `type`.
    pub attributes: &'static str,
    /// What is in its `p:bg`.
    pub background: String,
    pub shapes: String,
    /// Its colour map swaps light and dark.
    pub is_reversed: bool,
}

pub fn frame(attributes: &str, [x, y, width, height]: [i64; 4]) -> String {
    let [x, y, width, height] = [x, y, width, height].map(|pixels| pixels * 9525);
    format!(
        r#"<a:xfrm {attributes}><a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>"#
    )
}

pub fn solid(colour: &str) -> String {
    format!(r#"<a:solidFill><a:schemeClr val="{colour}"/></a:solidFill>"#)
}

/// `id` gets a number when the file is packed.
fn identity(name: &str) -> String {
    format!(r#"<p:cNvPr id="ID" name="{name}"/>"#)
}

/// `text` is its `a:bodyPr`, its `a:lstStyle` and its paragraphs.
pub fn shape(mark: &str, properties: &str, text: &str) -> String {
    let name = identity(if mark.is_empty() { "Shape" } else { "Placeholder" });
    let text = if text.is_empty() { "<a:bodyPr/><a:p/>" } else { text };
    let (style, text) = text.split_at(text.find("<a:bodyPr").unwrap());
    format!(
        "<p:sp><p:nvSpPr>{name}<p:cNvSpPr/><p:nvPr>{mark}</p:nvPr></p:nvSpPr>\
         <p:spPr>{properties}</p:spPr>{style}<p:txBody>{text}</p:txBody></p:sp>"
    )
}

pub fn block(preset: &str, rect: [i64; 4], colour: &str) -> String {
    shape("", &format!(r#"{}<a:prstGeom prst="{preset}"/>{}"#, frame("", rect), solid(colour)), "")
}

/// `mark` is the attributes of its `p:ph`. Without a rectangle, it inherits one.
pub fn placeholder(mark: &str, rect: Option<[i64; 4]>, text: &str) -> String {
    shape(&format!("<p:ph {mark}/>"), &rect.map(|it| frame("", it)).unwrap_or_default(), text)
}

/// The text of a placeholder without bullets, whose size is in points.
pub fn styled(anchor: &str, align: &str, size: u32, colour: &str, words: &str) -> String {
    let run =
        if words.is_empty() { String::new() } else { format!("<a:r><a:t>{words}</a:t></a:r>") };
    format!(
        r#"<a:bodyPr anchor="{anchor}"/><a:lstStyle><a:lvl1pPr marL="0" indent="0" algn="{align}"><a:buNone/><a:defRPr sz="{size}00">{}</a:defRPr></a:lvl1pPr></a:lstStyle><a:p>{run}</a:p>"#,
        solid(colour)
    )
}

pub fn picture(crop: &str, rect: [i64; 4]) -> String {
    format!(
        r#"<p:pic><p:nvPicPr>{}<p:cNvPicPr/><p:nvPr/></p:nvPicPr><p:blipFill><a:blip r:embed="logo"/><a:srcRect {crop}/><a:stretch><a:fillRect/></a:stretch></p:blipFill><p:spPr>{}<a:prstGeom prst="rect"/></p:spPr></p:pic>"#,
        identity("Logo"),
        frame("", rect)
    )
}

/// `inner` is `rect` in the units of the members.
pub fn group(attributes: &str, rect: [i64; 4], inner: [i64; 4], members: &str) -> String {
    let inner = frame("", inner).replace("a:off", "a:chOff").replace("a:ext", "a:chExt");
    let both = frame(attributes, rect).replace("</a:xfrm>", &inner.replace("<a:xfrm >", ""));
    let names = format!("<p:nvGrpSpPr>{}<p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr>", identity("Group"));
    format!("<p:grpSp>{names}<p:grpSpPr>{both}</p:grpSpPr>{members}</p:grpSp>")
}

fn content(name: &str, background: &str, shapes: &str) -> String {
    let numbered = shapes.split("id=\"ID\"").enumerate().map(|(index, piece)| match index {
        0 => piece.to_owned(),
        _ => format!("id=\"{}\"{piece}", index + 1),
    });
    let background =
        if background.is_empty() { String::new() } else { format!("<p:bg>{background}</p:bg>") };
    format!(
        r#"<p:cSld name="{name}">{background}<p:spTree><p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>{}</p:spTree></p:cSld>"#,
        String::from_iter(numbered)
    )
}

fn text_styles() -> String {
    let run = |size: u32, colour, font| {
        let bold = u8::from(font == "mj");
        format!(
            r#"<a:defRPr sz="{size}00" b="{bold}">{}<a:latin typeface="+{font}-lt"/></a:defRPr>"#,
            solid(colour)
        )
    };
    let level = |(number, (size, mark)): (u32, (u32, &str))| {
        let bullet =
            format!(r#"<a:buClr><a:schemeClr val="accent1"/></a:buClr><a:buChar char="{mark}"/>"#);
        format!(
            r#"<a:lvl{number}pPr marL="{}" indent="-285750"><a:spcBef><a:spcPts val="{}"/></a:spcBef>{bullet}{}</a:lvl{number}pPr>"#,
            285_750 * number,
            1200 / number,
            run(size, "tx1", "mn")
        )
    };
    let levels: String =
        (1..).zip([(26, "•"), (22, "–"), (18, "•"), (18, "–"), (18, "•")]).map(level).collect();
    format!(
        "<p:txStyles><p:titleStyle><a:lvl1pPr>{}</a:lvl1pPr></p:titleStyle>\
         <p:bodyStyle>{levels}</p:bodyStyle><p:otherStyle/></p:txStyles>",
        run(32, "tx2", "mj")
    )
}

fn theme(font: &str) -> String {
    let colours = [
        ("dk2", "0B3C49"),
        ("lt2", "EEF4F3"),
        ("accent1", "0F766E"),
        ("accent2", "E8A020"),
        ("accent3", "2563A8"),
        ("accent4", "B4472F"),
        ("accent5", "6B7F86"),
        ("accent6", "7A5EA8"),
        ("hlink", "0F766E"),
        ("folHlink", "6B7F86"),
    ];
    let colours: String = colours
        .iter()
        .map(|(name, hex)| format!(r#"<a:{name}><a:srgbClr val="{hex}"/></a:{name}>"#))
        .collect();
    let faces =
        |latin| format!(r#"<a:latin typeface="{latin}"/><a:ea typeface=""/><a:cs typeface=""/>"#);
    let fills = solid("phClr").repeat(3);
    let lines = format!(r#"<a:ln w="9525">{}</a:ln>"#, solid("phClr")).repeat(3);
    let effects = "<a:effectStyle><a:effectLst/></a:effectStyle>".repeat(3);
    format!(
        r#"<a:theme {SPACES} name="Harbour"><a:themeElements><a:clrScheme name="Harbour"><a:dk1><a:srgbClr val="1B2426"/></a:dk1><a:lt1><a:sysClr val="window" lastClr="FFFFFF"/></a:lt1>{colours}</a:clrScheme><a:fontScheme name="Harbour"><a:majorFont>{}</a:majorFont><a:minorFont>{}</a:minorFont></a:fontScheme><a:fmtScheme name="Harbour"><a:fillStyleLst>{fills}</a:fillStyleLst><a:lnStyleLst>{lines}</a:lnStyleLst><a:effectStyleLst>{effects}</a:effectStyleLst><a:bgFillStyleLst>{fills}</a:bgFillStyleLst></a:fmtScheme></a:themeElements></a:theme>"#,
        faces("Georgia"),
        faces(font)
    )
}

/// Its name under `ppt/`, its type, its XML, and its relationships: each an id, a kind and a target.
type Part = (String, String, String, Vec<(String, &'static str, String)>);

impl Template {
    fn parts(&self) -> Vec<Part> {
        let (mut parts, mut listed, mut master_ids): (Vec<Part>, _, _) =
            (Vec::new(), Vec::new(), String::new());
        let logo = (!self.logo.is_empty())
            .then(|| ("logo".to_owned(), "image", "../media/image1.png".to_owned()));
        let (mut layouts, mut ids) = (1.., 2_147_483_648_u32..);
        for (master, number) in self.masters.iter().zip(1..) {
            let (name, theme_name) = (
                format!("slideMasters/slideMaster{number}.xml"),
                format!("theme/theme{number}.xml"),
            );
            master_ids +=
                &format!(r#"<p:sldMasterId id="{}" r:id="m{number}"/>"#, ids.next().unwrap());
            let mut relations = Vec::from_iter(logo.clone());
            relations.push(("theme".into(), "theme", format!("../{theme_name}")));
            let mut list = String::new();
            for (layout, at) in master.layouts.iter().zip(&mut layouts) {
                let own = format!("slideLayouts/slideLayout{at}.xml");
                list += &format!(r#"<p:sldLayoutId id="{}" r:id="l{at}"/>"#, ids.next().unwrap());
                relations.push((format!("l{at}"), "slideLayout", format!("../{own}")));
                let up = logo.clone().into_iter().chain([(
                    "master".into(),
                    "slideMaster",
                    format!("../{name}"),
                )]);
                parts.push((own, "presentationml.slideLayout".into(), layout.xml(), up.collect()));
            }
            let xml = format!(
                r#"<p:sldMaster {SPACES}>{}<p:clrMap bg1="lt1" tx1="dk1" bg2="lt2" tx2="dk2" {COLOUR_MAP}/><p:sldLayoutIdLst>{list}</p:sldLayoutIdLst><p:hf hdr="0" dt="0"/>{}</p:sldMaster>"#,
                content(
                    "",
                    r#"<p:bgRef idx="1001"><a:schemeClr val="bg1"/></p:bgRef>"#,
                    &master.shapes
                ),
                text_styles()
            );
            listed.push((format!("m{number}"), "slideMaster", name.clone()));
            parts.push((name, "presentationml.slideMaster".into(), xml, relations));
            parts.push((theme_name, "theme".into(), theme(self.font), Vec::new()));
        }
        let mut slide_ids = String::new();
        for ((layout, shapes), number) in self.slides.iter().zip(1..) {
            let name = format!("slides/slide{number}.xml");
            slide_ids += &format!(r#"<p:sldId id="{}" r:id="s{number}"/>"#, 255 + number);
            listed.push((format!("s{number}"), "slide", name.clone()));
            let xml = format!("<p:sld {SPACES}>{}</p:sld>", content("", "", shapes));
            let up = (
                "layout".into(),
                "slideLayout",
                format!("../slideLayouts/slideLayout{layout}.xml"),
            );
            parts.push((name, "presentationml.slide".into(), xml, vec![up]));
        }
        listed.push(("theme".into(), "theme", "theme/theme1.xml".into()));
        let [width, height] = [self.size.0, self.size.1].map(|side| side * 9525);
        let xml = format!(
            r#"<p:presentation {SPACES}><p:sldMasterIdLst>{master_ids}</p:sldMasterIdLst><p:sldIdLst>{slide_ids}</p:sldIdLst><p:sldSz cx="{width}" cy="{height}"/><p:notesSz cx="6858000" cy="9144000"/></p:presentation>"#
        );
        parts.push(("presentation.xml".into(), "presentationml.template.main".into(), xml, listed));
        parts
    }

    /// Every file of the ZIP.
    pub fn files(&self) -> Vec<(String, Vec<u8>)> {
        let list = |relations: &[(String, &str, String)]| {
            let entry = |(id, kind, target): &(String, &str, String)| {
                format!(
                    r#"<Relationship Id="{id}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>"#
                )
            };
            let entries: String = relations.iter().map(entry).collect();
            self.encoded(&format!(r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{entries}</Relationships>"#))
        };
        let mut files = vec![(
            "_rels/.rels".into(),
            list(&[("main".into(), "officeDocument", "ppt/presentation.xml".into())]),
        )];
        let mut types = String::new();
        for (name, kind, xml, relations) in self.parts() {
            let name = format!("ppt/{name}");
            types +=
                &format!(r#"<Override PartName="/{name}" ContentType="{OFFICE}.{kind}+xml"/>"#);
            let (folder, file) = name.rsplit_once('/').unwrap();
            files.extend(
                (!relations.is_empty())
                    .then(|| (format!("{folder}/_rels/{file}.rels"), list(&relations))),
            );
            files.push((name, self.encoded(&xml)));
        }
        files.extend(
            (!self.logo.is_empty()).then(|| ("ppt/media/image1.png".into(), self.logo.clone())),
        );
        let types = format!(
            r#"<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="png" ContentType="image/png"/><Default Extension="xml" ContentType="application/xml"/><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>"#
        );
        files.insert(0, ("[Content_Types].xml".into(), self.encoded(&types)));
        files
    }

    fn encoded(&self, xml: &str) -> Vec<u8> {
        let mut xml = xml.to_owned();
        for family in
            ["drawingml", "presentationml", "officeDocument"].iter().filter(|_| self.is_strict)
        {
            let usual = format!("http://schemas.openxmlformats.org/{family}/2006");
            xml = xml.replace(&usual, &format!("http://purl.oclc.org/ooxml/{family}"));
        }
        let name = if self.is_utf16 { "UTF-16" } else { "UTF-8" };
        let xml = format!(r#"<?xml version="1.0" encoding="{name}" standalone="yes"?>{xml}"#);
        if !self.is_utf16 {
            return xml.into_bytes();
        }
        [0xfeff].into_iter().chain(xml.encode_utf16()).flat_map(u16::to_le_bytes).collect()
    }

    pub fn bytes(&self) -> Vec<u8> {
        zipped(self.files())
    }
}

impl Layout {
    fn xml(&self) -> String {
        let map = if self.is_reversed {
            format!(
                r#"<a:overrideClrMapping bg1="dk2" tx1="lt1" bg2="dk1" tx2="lt2" {COLOUR_MAP}/>"#
            )
        } else {
            "<a:masterClrMapping/>".into()
        };
        let content = content(self.name, &self.background, &self.shapes);
        format!(
            "<p:sldLayout {SPACES} {}>{content}<p:clrMapOvr>{map}</p:clrMapOvr></p:sldLayout>",
            self.attributes
        )
    }
}
