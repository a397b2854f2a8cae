//! Builds a PowerPoint file from text. The fuzzer shares this.
//!
//! A line `=== NAME ID=KIND:TARGET …` starts a part and lists its relationships. A later part
//! replaces an earlier one of its name. Namespaces are declared, the slides are listed, and a slide
//! that starts with a shape gets the elements around its shapes.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

pub type Parts = BTreeMap<String, Vec<u8>>;

const DESIGN: &str = include_str!("design.parts");
const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const SPACES: &str = r#" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
    xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main"
    xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart"
    xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"
    xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"
    xmlns:dgm="http://schemas.openxmlformats.org/drawingml/2006/diagram"
    xmlns:a14="http://schemas.microsoft.com/office/drawing/2010/main"
    xmlns:p14="http://schemas.microsoft.com/office/powerpoint/2010/main"
    xmlns:p15="http://schemas.microsoft.com/office/powerpoint/2012/main"
    xmlns:p188="http://schemas.microsoft.com/office/powerpoint/2018/8/main"
    xmlns:ac="http://schemas.microsoft.com/office/drawing/2013/main/command""#;

/// A whole part from its root element.
pub fn declared(xml: &str) -> Vec<u8> {
    let (name, rest) = xml.split_at(xml.find([' ', '>']).unwrap_or(0));
    format!("{name}{SPACES}{rest}").into_bytes()
}

pub fn relation(id: &str, kind: &str, target: &str) -> String {
    let mode = if target.contains(':') { " TargetMode='External'" } else { "" };
    format!("<Relationship Id='{id}' Type='{OFFICE}/{kind}' Target='{target}'{mode}/>")
}

/// A small design, with the parts of `text` over it.
pub fn parts(text: &str) -> Parts {
    let text = format!("\n{DESIGN}\n{text}");
    let sections = text.split("\n=== ").skip(1).filter_map(|section| section.split_once('\n'));
    let is_slide = |head: &str| head.starts_with("ppt/slides/");
    let slides: Vec<_> = sections.clone().map(|(head, _)| head).filter(|it| is_slide(it)).collect();
    let (mut listed, mut related) = (String::new(), String::new());
    for (id, head) in (256..).zip(slides) {
        listed += &format!("<p:sldId id='{id}' r:id='s{id}'/>");
        related += &format!(" s{id}=slide:/{}", head.split(' ').next().unwrap_or_default());
    }
    let mut parts = Parts::new();
    for (head, xml) in sections {
        let head = head.replace(" SLIDES", &related);
        let (name, links) = head.split_once(' ').unwrap_or((&head, ""));
        let xml = match xml.trim().replace("SLIDES", &listed) {
            xml if is_slide(name) && !xml.starts_with("<p:sld") => {
                format!("<p:sld><p:cSld><p:spTree>{xml}</p:spTree></p:cSld></p:sld>")
            }
            xml => xml,
        };
        let links = links.split(' ').filter_map(|link| {
            let (id, (kind, target)) =
                link.split_once('=').and_then(|(id, to)| Some((id, to.split_once(':')?)))?;
            Some(relation(id, kind, target))
        });
        let list = format!(
            "<Relationships xmlns='{PACKAGE}/relationships'>{}</Relationships>",
            String::from_iter(links)
        );
        let (folder, file) = name.split_at(name.rfind('/').map_or(0, |at| at + 1));
        parts.insert(format!("{folder}_rels/{file}.rels"), list.into_bytes());
        parts.insert(name.to_owned(), declared(&xml));
    }
    parts
}

pub fn zip(parts: &Parts) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        if zip.start_file(name, zip::write::SimpleFileOptions::default()).is_ok() {
            zip.write_all(bytes).unwrap();
        }
    }
    zip.finish().unwrap().into_inner()
}
