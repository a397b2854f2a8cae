//! An exported PowerPoint file: its parts queried with CSS selectors, and the file as other
//! programs read it.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::process::Command;

use scraper::{ElementRef, Html, Selector};
use serde_json::{Value, json};

use super::Project;
use super::files::in_repository;
use super::pdf::Pdf;

pub struct Pptx {
    /// Every file in the ZIP, by name.
    pub parts: BTreeMap<String, Vec<u8>>,
    /// What the export had to say.
    pub warnings: String,
    /// Holds a copy, which outlives the project and the next export.
    copy: Project,
}

/// An XML part. In selectors and attribute names a hyphen stands for the colon:
/// `p-sp:has(p-ph[type=title]) a-t`.
pub struct Xml(Html);

impl Project {
    /// Exports `talk.slides`, which must succeed without a word.
    #[track_caller]
    pub fn pptx(&self, flags: &[&str]) -> Pptx {
        let file = self.pptx_of("talk.slides", flags);
        assert_eq!(file.warnings, "");
        file
    }

    /// Exports any deck. It may have warnings, but none of a lost word or of a shape that leaves
    /// its slide.
    #[track_caller]
    pub fn pptx_of(&self, deck: &str, flags: &[&str]) -> Pptx {
        let file = self.lossy_pptx(deck, flags);
        assert!(
            !["[lost-text]", "[off-slide]"].iter().any(|code| file.warnings.contains(code)),
            "{}",
            file.warnings
        );
        file
    }

    /// Exports any deck, whatever it warns of.
    #[track_caller]
    pub fn lossy_pptx(&self, deck: &str, flags: &[&str]) -> Pptx {
        let run = self.run(&[&["export", deck, "-o", "out.pptx"], flags].concat());
        assert_eq!(run.code, 0, "{}", run.stderr);
        let (bytes, copy) = (std::fs::read(self.path("out.pptx")).unwrap(), Project::empty());
        copy.write("deck.pptx", &bytes);
        Pptx { parts: unzip(&bytes), warnings: run.stderr, copy }
    }
}

pub fn unzip(bytes: &[u8]) -> BTreeMap<String, Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let count = archive.len();
    let part = |index| {
        let (mut file, mut content) = (archive.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut content).unwrap();
        (String::from_utf8(file.name_raw().to_vec()).unwrap(), content)
    };
    (0..count).map(part).collect()
}

impl Pptx {
    #[track_caller]
    pub fn xml(&self, name: &str) -> Xml {
        Xml::parse(self.parts.get(name).unwrap_or_else(|| panic!("there is no part {name}")))
    }

    /// Counted from 1.
    #[track_caller]
    pub fn slide(&self, number: usize) -> Xml {
        self.xml(&format!("ppt/slides/slide{number}.xml"))
    }

    /// Where the relationships of a slide that match a selector lead, such as `[id=rId2]` or
    /// `[type$=image]`.
    pub fn targets(&self, number: usize, selector: &str) -> Vec<String> {
        self.xml(&format!("ppt/slides/_rels/slide{number}.xml.rels")).values(selector, "target")
    }

    /// The pixels of one of a slide's pictures, counted from 0.
    pub fn picture(&self, number: usize, index: usize) -> image::RgbaImage {
        let id = &self.slide(number).values("p-pic a-blip", "r-embed")[index];
        let name = self.targets(number, &format!("[id={id}]")).concat().replace("..", "ppt");
        image::load_from_memory(&self.parts[&name]).unwrap().into_rgba8()
    }

    /// The names of the parts that start so.
    pub fn names(&self, start: &str) -> Vec<&str> {
        self.parts.keys().map(String::as_str).filter(|name| name.starts_with(start)).collect()
    }

    /// Fails if openxml-audit or our own rules find a fault. Gives the text of each slide as
    /// python-pptx reads it.
    #[track_caller]
    pub fn audit(&self) -> Vec<String> {
        let mut command = Command::new(in_repository(".ci/venv/bin/python"));
        let output = command
            .arg(in_repository(".ci/audit_pptx.py"))
            .arg(self.copy.path("deck.pptx"))
            .output();
        let output = output.expect("these tests need the Python packages that .ci/test installs");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(report["faults"], json!([]));
        serde_json::from_value(report["slides"].clone()).unwrap()
    }

    /// As LibreOffice draws it. This takes seconds.
    pub fn rendered(&self) -> Pdf {
        let profile =
            format!("-env:UserInstallation=file://{}", self.copy.path("profile").display());
        let mut command = Command::new("soffice");
        command
            .args([&profile, "--headless", "--convert-to", "pdf", "deck.pptx"])
            .current_dir(self.copy.path(""));
        let output = command.output().expect("these tests need libreoffice-impress");
        assert!(self.copy.path("deck.pdf").exists(), "{output:?}");
        self.copy.pdf("deck.pdf")
    }
}

impl Xml {
    /// Fails unless it is well-formed.
    #[track_caller]
    pub fn parse(bytes: &[u8]) -> Self {
        let document = roxmltree::Document::parse(std::str::from_utf8(bytes).unwrap()).unwrap();
        Self(Html::parse_document(&as_html(document.root_element())))
    }

    pub fn all(&self, selector: &str) -> Vec<ElementRef<'_>> {
        self.0.select(&Selector::parse(selector).unwrap()).collect()
    }

    pub fn count(&self, selector: &str) -> usize {
        self.all(selector).len()
    }

    pub fn texts(&self, selector: &str) -> Vec<String> {
        self.all(selector).iter().map(|element| element.text().collect()).collect()
    }

    /// An attribute of each match, or the empty string.
    pub fn values(&self, selector: &str, attribute: &str) -> Vec<String> {
        let attribute = attribute.to_lowercase();
        self.all(selector)
            .iter()
            .map(|element| element.attr(&attribute).unwrap_or_default().to_owned())
            .collect()
    }
}

fn as_html(node: roxmltree::Node) -> String {
    let escape =
        |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
    if !node.is_element() {
        return escape(node.text().unwrap_or_default());
    }
    let name =
        |space: Option<&str>, local: &str| match space.and_then(|uri| node.lookup_prefix(uri)) {
            Some(prefix) => format!("{prefix}-{local}"),
            None => local.to_owned(),
        };
    let tag = name(node.tag_name().namespace(), node.tag_name().name());
    let attribute = |it: roxmltree::Attribute| {
        format!(" {}=\"{}\"", name(it.namespace(), it.name()), escape(it.value()))
    };
    let attributes: String = node.attributes().map(attribute).collect();
    format!("<{tag}{attributes}>{}</{tag}>", node.children().map(as_html).collect::<String>())
}
