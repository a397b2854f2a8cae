//! Writes an Office file: a ZIP of parts, with their content types and relationships.

use std::collections::{BTreeMap, HashMap};
use std::io::{Cursor, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::parse;
use super::xml::{Element, RELATIONSHIPS, el};
use crate::diagnostic::{Failure, Outcome};
use crate::threads;

const OFFICE: &str = "application/vnd.openxmlformats-officedocument.";
const PARTS_A_RUN: usize = 100;

/// Content types are recorded as parts are added, so none can be listed for a part that is absent.
#[derive(Default)]
pub(crate) struct Package {
    parts: Vec<(String, Vec<u8>)>,
    /// By part name.
    overrides: Vec<(String, String)>,
    /// By extension.
    defaults: BTreeMap<String, String>,
    workbooks: Vec<(String, Package)>,
}

/// The relationships of one part: each with its type, its target, and whether that is outside the
/// package, and the number in its id.
#[derive(Default)]
pub(crate) struct Relations(HashMap<(String, String, bool), usize>);

impl Relations {
    /// The id of a relationship to a part. `kind` is the end of a standard type, or a whole URI.
    pub(crate) fn to(&mut self, kind: &str, target: impl Into<String>) -> String {
        self.id(kind, target.into(), false)
    }

    pub(crate) fn link(&mut self, url: String) -> String {
        self.id("hyperlink", url, true)
    }

    fn id(&mut self, kind: &str, target: String, external: bool) -> String {
        let kind =
            if kind.contains(':') { kind.to_owned() } else { format!("{RELATIONSHIPS}/{kind}") };
        let next = self.0.len() + 1;
        format!("rId{}", self.0.entry((kind, target, external)).or_insert(next))
    }
}

pub(super) fn relation(id: &str, kind: &str, target: &str, is_external: bool) -> Element {
    let relation = el("Relationship").attr("Id", id).attr("Type", kind).attr("Target", target);
    relation.maybe("TargetMode", is_external.then_some("External"))
}

/// The name and the root of the part that lists those relationships of `part`.
pub(super) fn relations_part(part: &str, list: Vec<Element>) -> (String, Element) {
    let root = el("Relationships")
        .attr("xmlns", "http://schemas.openxmlformats.org/package/2006/relationships");
    let (folder, file) = part.split_at(part.rfind('/').map_or(0, |at| at + 1));
    (format!("{folder}_rels/{file}.rels"), root.with(list))
}

impl Package {
    /// Adds an XML part. `kind` is the middle of an Office content type, as in
    /// `presentationml.slide`, or all of it.
    pub(crate) fn xml(&mut self, name: &str, kind: &str, root: &Element, relations: Relations) {
        let kind = if kind.contains('/') { kind.to_owned() } else { format!("{OFFICE}{kind}+xml") };
        self.overrides.push((format!("/{name}"), kind));
        self.parts.push((name.to_owned(), root.document()));
        self.relate(name, relations);
    }

    /// Adds a part as another file had it, with the ids that its relationships had there.
    pub(super) fn copy(&mut self, name: &str, kind: &str, bytes: Vec<u8>, relations: Vec<Element>) {
        if kind.starts_with("image/") && mime_guess::from_path(name).first_raw() == Some(kind) {
            self.file(name.to_owned(), kind, bytes);
        } else {
            self.overrides.push((format!("/{name}"), kind.to_owned()));
            self.parts.push((name.to_owned(), bytes));
        }
        self.add_relations(name, relations);
    }

    pub(crate) fn file(&mut self, name: String, content_type: &str, bytes: Vec<u8>) {
        self.defaults.insert(
            name.rsplit('.').next().unwrap_or_default().to_owned(),
            content_type.to_owned(),
        );
        self.parts.push((name, bytes));
    }

    /// An XML part that has been added, as a reader will see it.
    pub(crate) fn tree(&self, name: &str) -> Option<Element> {
        let (_, bytes) = self.parts.iter().find(|(own, _)| own == name)?;
        parse::tree(&parse::text_of(bytes), &mut usize::MAX.clone()).ok()
    }

    /// Adds a `p:ext` to the root of a part that has been added.
    pub(crate) fn extend(&mut self, name: &str, extension: &Element) {
        let Some((_, bytes)) = self.parts.iter_mut().find(|(own, _)| own == name) else { return };
        let (text, own) = (String::from_utf8_lossy(bytes), extension.fragment());
        let (content, end) = text.split_at(text.rfind("</").unwrap_or(0));
        let extended = match content.strip_suffix("</p:extLst>") {
            Some(content) => format!("{content}{own}</p:extLst>{end}"),
            None => format!("{content}<p:extLst>{own}</p:extLst>{end}"),
        };
        *bytes = extended.into_bytes();
    }

    /// Adds a workbook, and gives its number and the name of its file.
    pub(crate) fn embed(&mut self, workbook: Self) -> (usize, String) {
        let number = self.workbooks.len() + 1;
        let file = format!("Microsoft_Excel_Worksheet{number}.xlsx");
        self.workbooks.push((format!("ppt/embeddings/{file}"), workbook));
        (number, file)
    }

    /// Adds the relationships of a part, or of the package itself if `name` is empty.
    pub(crate) fn relate(&mut self, name: &str, relations: Relations) {
        let mut list = Vec::from_iter(relations.0);
        list.sort_by_key(|(_, number)| *number);
        let list = list.into_iter().map(|((kind, target, external), number)| {
            relation(&format!("rId{number}"), &kind, &target, external)
        });
        self.add_relations(name, list.collect());
    }

    fn add_relations(&mut self, name: &str, list: Vec<Element>) {
        if list.is_empty() {
            return;
        }
        let (name, root) = relations_part(name, list);
        let content_type = "application/vnd.openxmlformats-package.relationships+xml";
        self.file(name, content_type, root.document());
    }

    pub(crate) fn finish(mut self) -> Outcome<Vec<u8>> {
        for (name, workbook) in std::mem::take(&mut self.workbooks) {
            self.file(name, &format!("{OFFICE}spreadsheetml.sheet"), workbook.finish()?);
        }
        self.defaults.insert("xml".into(), "application/xml".into());
        let defaults = self
            .defaults
            .iter()
            .map(|(end, kind)| el("Default").attr("Extension", end).attr("ContentType", kind));
        let overrides = self
            .overrides
            .iter()
            .map(|(name, kind)| el("Override").attr("PartName", name).attr("ContentType", kind));
        let types = el("Types")
            .attr("xmlns", "http://schemas.openxmlformats.org/package/2006/content-types");
        self.parts.insert(
            0,
            ("[Content_Types].xml".into(), types.with(defaults).with(overrides).document()),
        );
        pack(self.parts).map_err(|error| {
            Failure::new(
                format!("cannot pack the file: {error}"),
                "export fewer slides with `--pages`",
            )
        })
    }
}

/// Each thread packs a run of the parts, and the runs are then joined.
fn pack(parts: Vec<(String, Vec<u8>)>) -> ZipResult<Vec<u8>> {
    if parts.len() <= PARTS_A_RUN {
        return Ok(pack_run(&parts)?.into_inner().into_inner());
    }
    let runs: Vec<_> = parts.chunks(PARTS_A_RUN).collect();
    let packed = threads::map(&runs, 1, |run| pack_run(run));
    // Photos would otherwise be held three times.
    drop(parts);
    let mut whole = ZipWriter::new(Cursor::new(Vec::new()));
    for run in packed {
        whole.merge_archive(run?)?;
    }
    whole.finish().map(Cursor::into_inner)
}

fn pack_run(parts: &[(String, Vec<u8>)]) -> ZipResult<ZipArchive<Cursor<Vec<u8>>>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        let is_text = [".xml", ".rels", ".svg"].iter().any(|end| name.ends_with(end));
        let method = if is_text { CompressionMethod::Deflated } else { CompressionMethod::Stored };
        zip.start_file(name, SimpleFileOptions::default().compression_method(method))?;
        zip.write_all(bytes)?;
    }
    zip.finish_into_readable()
}
