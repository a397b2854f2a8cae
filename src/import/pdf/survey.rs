//! A first look at the file, with lopdf, which can bound what it unpacks. The interpreter cannot,
//! so it sees only a file that has passed.

use lopdf::{DecompressError, Dictionary, Document, Error, LoadOptions, Object};

use super::collections::Collections;
use super::fonts::{Face, font_name};
use super::tags::{self, Tags};
use super::{damaged, over_limit};
use crate::diagnostic::{Failure, Outcome};

const MAX_FILE: usize = 100 << 20;
pub(super) const MAX_PAGES: usize = 2000;
/// Unpacked. A picture may be larger, since it is let go of before the next is unpacked.
const MAX_STREAM: usize = 32 << 20;
const MAX_STREAMS: usize = 256 << 20;
const MAX_PICTURES: usize = 2 << 30;
pub(super) const MAX_PIXELS: usize = 40_000_000;
const MAX_FONTS: usize = 500;

pub(super) struct Survey {
    pub(super) title: String,
    pub(super) author: String,
    pub(super) is_beamer: bool,
    /// By pdfTeX, whose bitmap fonts have their own order of letters.
    pub(super) is_tex: bool,
    /// It is from a program whose users set words wide, and never spread a listing as LaTeX does.
    pub(super) is_from_office: bool,
    /// For each page.
    pub(super) tags: Vec<Tags>,
    pub(super) fonts: Vec<Font>,
    pub(super) collections: Collections,
}

/// The interpreter does not tell the name of a Type 1 font, so it is known by its widths.
pub(super) struct Font {
    pub(super) name: String,
    pub(super) face: Face,
    first: usize,
    widths: Vec<f32>,
}

impl Font {
    pub(super) fn has(&self, code: u32, width: f32) -> bool {
        let own = (code as usize).checked_sub(self.first).and_then(|index| self.widths.get(index));
        own.is_some_and(|own| (own - width).abs() < 0.05)
    }
}

pub(super) fn survey(bytes: &[u8], name: &str) -> Outcome<Survey> {
    if bytes.len() > MAX_FILE {
        return Err(over_limit(name, &format!("{} MB", MAX_FILE >> 20)));
    }
    let encrypted =
        || Failure::new(format!("{name} is encrypted"), "save a copy that has no password");
    let options = LoadOptions::with_max_decompressed_size(MAX_STREAM);
    let document =
        Document::load_mem_with_options(bytes, options).map_err(|error| match error {
            Error::Decompress(DecompressError::MemoryLimitExceeded { .. }) => too_much(name),
            Error::InvalidPassword | Error::Decryption(_) => encrypted(),
            _ => damaged(name),
        })?;
    if document.is_encrypted() {
        return Err(encrypted());
    }
    let pages: Vec<_> = document.page_iter().take(MAX_PAGES + 1).collect();
    if pages.len() > MAX_PAGES {
        return Err(over_limit(name, "2,000 pages"));
    }
    check_streams(&document, name)?;
    let info = document.trailer.get_deref(b"Info", &document).and_then(Object::as_dict).ok();
    let about = |key| info.and_then(|info| text(&document, info, key)).unwrap_or_default();
    let dictionaries = document.objects.values().filter_map(|object| object.as_dict().ok());
    let mut fonts: Vec<_> =
        dictionaries.filter_map(|it| font(&document, it)).take(MAX_FONTS).collect();
    // Where the widths fit several fonts, the plainest is the likeliest.
    fonts.sort_by_key(|font| (font.face.is_italic, font.face.is_bold));
    Ok(Survey {
        title: about(b"Title"),
        author: about(b"Author"),
        is_beamer: ["Beamer", "LaTeX"].iter().any(|name| about(b"Creator").contains(name)),
        is_tex: about(b"Producer").contains("pdfTeX"),
        is_from_office: ["PowerPoint", "Keynote"]
            .iter()
            .any(|name| about(b"Creator").contains(name)),
        tags: tags::read(&document, &pages),
        fonts,
        collections: Collections::read(&document),
    })
}

fn too_much(name: &str) -> Failure {
    over_limit(
        name,
        &format!(
            "{} MB for one unpacked part, or {} MB for all",
            MAX_STREAM >> 20,
            MAX_STREAMS >> 20
        ),
    )
}

fn check_streams(document: &Document, name: &str) -> Outcome<()> {
    let (mut others, mut pictures) = (MAX_STREAMS, MAX_PICTURES);
    for stream in document.objects.values().filter_map(|object| object.as_stream().ok()) {
        let side = |key| {
            stream.dict.get_deref(key, document).and_then(Object::as_float).unwrap_or(0.0) as usize
        };
        let pixels = side(b"Width").saturating_mul(side(b"Height"));
        if pixels > MAX_PIXELS {
            return Err(over_limit(name, "40 million pixels for a picture"));
        }
        let left = if pixels > 0 { &mut pictures } else { &mut others };
        match stream.decompressed_content_with_limit(MAX_STREAM.max(pixels * 5).min(*left)) {
            Ok(content) => *left -= content.len().min(*left),
            Err(Error::Decompress(
                DecompressError::MemoryLimitExceeded { .. }
                | DecompressError::TooManyFilters { .. },
            )) => {
                return Err(too_much(name));
            }
            // JPEG and the like are bounded by their pixels.
            Err(_) => {}
        }
    }
    Ok(())
}

pub(super) fn text(document: &Document, dictionary: &Dictionary, key: &[u8]) -> Option<String> {
    lopdf::decode_text_string(dictionary.get_deref(key, document).ok()?).ok()
}

fn font(document: &Document, dictionary: &Dictionary) -> Option<Font> {
    let get = |key| dictionary.get_deref(key, document).ok();
    let name = font_name(document, dictionary)?;
    let widths = get(b"Widths").and_then(|it| it.as_array().ok()).into_iter().flatten().take(256);
    Some(Font {
        face: Face::named(&name),
        name,
        first: get(b"FirstChar").and_then(|it| it.as_i64().ok()).unwrap_or(0) as usize,
        widths: widths.map(|width| width.as_float().unwrap_or(0.0)).collect(),
    })
}
