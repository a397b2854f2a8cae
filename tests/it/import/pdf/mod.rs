//! PDFs that are put together here, a drawing operation at a time.

#[cfg(unix)]
mod limits;
mod pictures;
mod tags;
mod words;

use lopdf::{Dictionary, Document, Object, Stream, dictionary};
use serde_json::Value;

use crate::support::Project;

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
