//! Reads the parts of an Office file, with their types and relationships.

use std::collections::HashMap;
use std::io::{Cursor, Read};
use std::sync::{Arc, Mutex};

use percent_encoding::percent_decode_str;
use zip::ZipArchive;

use super::parse;
use super::xml::Element;
use crate::diagnostic::Problem;
use crate::mutex::hold;

const MAX_PARTS: usize = 20_000;
const MAX_UNPACKED_BYTES: u64 = 1 << 30;
const MAX_PART_BYTES: u64 = 128 << 20;
const MAX_XML_BYTES: u64 = 32 << 20;
/// Elements and attributes in one part. Each takes about 150 bytes of memory.
pub(super) const MAX_NODES: usize = 1_500_000;
/// How both an encrypted file and one from before 2007 start.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const SAVE_AGAIN: &str = "open it in PowerPoint, and save it again as .pptx";
const MAKE_SMALLER: &str = "save a copy without its videos and its largest pictures";

pub(crate) struct Archive {
    /// The file, as messages call it.
    name: String,
    zip: Mutex<ZipArchive<Cursor<Arc<[u8]>>>>,
    /// By name in lower case, since letter case does not matter in a part's name.
    parts: HashMap<String, usize>,
    /// By `/name` or by extension, in lower case.
    types: HashMap<String, String>,
    /// Parts that were added or replaced in memory, by name in lower case.
    added: HashMap<String, Vec<u8>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub(crate) id: String,
    pub(crate) uri: String,
    /// The name of a part, or an address if it is external.
    pub(crate) target: String,
    pub(crate) is_external: bool,
}

impl Relation {
    /// The end of its type, such as `slideLayout`.
    pub(crate) fn kind(&self) -> &str {
        self.uri.rsplit('/').next().unwrap_or_default()
    }

    /// The part that it leads to, unless that is outside the file.
    pub(crate) fn part(&self) -> Option<&str> {
        (!self.is_external).then_some(&self.target)
    }
}

impl Archive {
    pub(crate) fn open(name: &str, bytes: Arc<[u8]>) -> Result<Self, Problem> {
        if bytes.starts_with(COMPOUND_FILE) {
            let message = format!("{name} is encrypted, or in the format of PowerPoint 2003");
            let hint = "open it in PowerPoint, and save a copy as .pptx without a password";
            return Err(Problem::error("bad-file", message, hint));
        }
        let too_many = || over_limit(name, &format!("{MAX_PARTS} parts"));
        if count_entries(&bytes) > 2 * MAX_PARTS {
            return Err(too_many());
        }
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| {
            let message = format!("{name} is not a PowerPoint file, or is cut short");
            Problem::error("bad-file", message, SAVE_AGAIN)
        })?;
        if zip.len() > MAX_PARTS {
            return Err(too_many());
        }
        let (mut parts, mut unpacked) = (HashMap::new(), 0_u64);
        for index in 0..zip.len() {
            let Ok(entry) = zip.by_index_raw(index) else { continue };
            unpacked = unpacked.saturating_add(entry.size());
            parts.insert(key(&String::from_utf8_lossy(entry.name_raw())), index);
        }
        if unpacked > MAX_UNPACKED_BYTES {
            return Err(over_limit(name, &format!("{} GB unpacked", MAX_UNPACKED_BYTES >> 30)));
        }
        let mut archive = Self {
            name: name.to_owned(),
            zip: Mutex::new(zip),
            parts,
            types: HashMap::new(),
            added: HashMap::new(),
        };
        if !archive.has("[Content_Types].xml") {
            let hint = "in Keynote or LibreOffice, export it as PowerPoint (.pptx)";
            return Err(Problem::error(
                "bad-file",
                format!("{name} is not a PowerPoint file"),
                hint,
            ));
        }
        let types = archive.xml("[Content_Types].xml")?;
        let types = types.children().iter().filter_map(|entry| {
            let name = entry.value("PartName").or(entry.value("Extension"))?;
            Some((key(name), entry.value("ContentType")?.to_owned()))
        });
        archive.types = types.collect();
        Ok(archive)
    }

    pub(crate) fn has(&self, part: &str) -> bool {
        self.parts.contains_key(&key(part)) || self.added.contains_key(&key(part))
    }

    pub(super) fn put(&mut self, part: &str, content_type: &str, bytes: Vec<u8>) {
        self.types.insert(key(part), content_type.to_owned());
        self.added.insert(key(part), bytes);
    }

    pub(crate) fn content_type(&self, part: &str) -> Option<&str> {
        let part = key(part);
        let by_extension = || self.types.get(part.rsplit('.').next()?);
        self.types.get(&part).or_else(by_extension).map(String::as_str)
    }

    pub(crate) fn bytes(&self, part: &str) -> Result<Vec<u8>, Problem> {
        self.unpack(part, MAX_PART_BYTES)
    }

    pub(crate) fn xml(&self, part: &str) -> Result<Element, Problem> {
        self.xml_within(part, &mut MAX_NODES.clone())
    }

    /// For parts that are all kept in memory, and so share the `room` of one.
    pub(super) fn xml_within(&self, part: &str, room: &mut usize) -> Result<Element, Problem> {
        parse::tree(&self.text(part)?, room).map_err(|fault| self.damaged(part, &fault))
    }

    pub(super) fn text(&self, part: &str) -> Result<String, Problem> {
        Ok(parse::text_of(&self.unpack(part, MAX_XML_BYTES)?).into_owned())
    }

    /// Those of a part, or of the file itself if `part` is empty.
    pub(crate) fn relations(&self, part: &str) -> Result<Vec<Relation>, Problem> {
        let (folder, file) = part.split_at(part.rfind('/').map_or(0, |at| at + 1));
        let list = format!("{folder}_rels/{file}.rels");
        if !self.has(&list) {
            return Ok(Vec::new());
        }
        let relation = |entry: &Element| {
            let (target, is_external) =
                (entry.value("Target")?, entry.value("TargetMode") == Some("External"));
            Some(Relation {
                id: entry.value("Id")?.to_owned(),
                uri: entry.value("Type")?.to_owned(),
                target: if is_external { target.to_owned() } else { resolve(folder, target) },
                is_external,
            })
        };
        Ok(self.xml(&list)?.children().iter().filter_map(relation).collect())
    }

    /// `fault` ends a sentence about the part.
    pub(crate) fn damaged(&self, part: &str, fault: &str) -> Problem {
        let message = format!("{} cannot be read: its part {part} {fault}", self.name);
        Problem::error("bad-file", message, SAVE_AGAIN)
    }

    fn unpack(&self, part: &str, most: u64) -> Result<Vec<u8>, Problem> {
        if let Some(bytes) = self.added.get(&key(part)) {
            return Ok(bytes.clone());
        }
        let index = self.parts.get(&key(part)).ok_or_else(|| self.damaged(part, "is missing"))?;
        let mut zip = hold(&self.zip);
        let broken =
            |error: &dyn std::fmt::Display| self.damaged(part, &format!("is damaged ({error})"));
        let entry = zip.by_index(*index).map_err(|error| broken(&error))?;
        let size = entry.size();
        if size > most {
            return Err(over_limit(&self.name, &format!("{} MB for its part {part}", most >> 20)));
        }
        // A part may hold more than it says.
        let mut bytes = Vec::with_capacity(size as usize);
        entry.take(size + 1).read_to_end(&mut bytes).map_err(|error| broken(&error))?;
        if bytes.len() as u64 > size {
            return Err(broken(&"it is longer than it says"));
        }
        Ok(bytes)
    }
}

/// At least as many as the ZIP's directory lists, which is read whole before it can be counted.
fn count_entries(bytes: &[u8]) -> usize {
    memchr::memmem::find_iter(bytes, b"PK\x01\x02").count()
}

fn over_limit(name: &str, limit: &str) -> Problem {
    Problem::error("limit", format!("{name} is over the limit of {limit}"), MAKE_SMALLER)
}

fn key(part: &str) -> String {
    let decoded = percent_decode_str(part).decode_utf8_lossy();
    decoded.replace('\\', "/").trim_start_matches('/').to_lowercase()
}

fn resolve(folder: &str, target: &str) -> String {
    let start = if target.starts_with('/') { "" } else { folder };
    let mut steps = Vec::new();
    for step in start.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop(),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

#[test]
fn a_target_never_leaves_the_file() {
    assert_eq!(resolve("ppt/slides/", "../media/a.png"), "ppt/media/a.png");
    assert_eq!(resolve("ppt/slides/", "/ppt/a.xml"), "ppt/a.xml");
    assert_eq!(resolve("ppt/", "../../../etc/passwd"), "etc/passwd");
}
