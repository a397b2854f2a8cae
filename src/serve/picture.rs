//! Saves a picture that was pasted or dropped, in the browser or in a text editor.

use std::fs::{self, File};
use std::io::{Cursor, ErrorKind, Write};
use std::path::Path;
use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::{Query, State};
use axum::response::Response;
use image::{ImageFormat, ImageReader};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Shared, api};
use crate::diagnostic::{Failure, Outcome};
use crate::files;
use crate::strings::single_spaced;

/// As in `static/js/review/pictures.js`.
pub(super) const MAX_PICTURE: usize = 25 << 20;
/// Pictures go in a folder of this name, if the deck has one beside it.
const FOLDER: &str = "images";
/// What browsers and editors call a picture from the clipboard, before its extension.
const NAMELESS: &str = "image";

#[derive(Deserialize)]
pub(super) struct Upload {
    /// The number of the slide that it is for. A path is relative to the file that holds the slide.
    slide: Option<usize>,
    /// The name of the file that it came from. It never chooses the folder or the extension.
    name: String,
}

/// What a slide writes to show the picture.
#[derive(Serialize)]
pub(crate) struct Saved {
    pub(crate) path: String,
    /// The words of its former name, if it had one.
    alt: String,
}

pub(super) async fn upload(
    State(shared): State<Arc<Shared>>,
    Query(Upload { slide, name }): Query<Upload>,
    bytes: Bytes,
) -> Response {
    api::respond(move || {
        let build = shared.build();
        let index = slide.map(|number| build.deck.require(&number.to_string())).transpose()?;
        let version = index.map(|index| build.deck.slides[index].main());
        let (file, title) = version.map_or((0, ""), |it| (it.span.file, it.title()));
        Ok(json!(save(build.files.sources[file].folder(), &name, title, &bytes)?))
    })
    .await
}

/// Names the file after its former `name`, or else after the `title` of its slide.
pub(crate) fn save(beside: &Path, name: &str, title: &str, bytes: &[u8]) -> Outcome<Saved> {
    if bytes.len() > MAX_PICTURE {
        let message = format!("the picture is over the limit of {} MB", MAX_PICTURE >> 20);
        return Err(Failure::new(message, "make it smaller"));
    }
    let alt = words_of(name);
    let path = write(beside, if alt.is_empty() { title } else { &alt }, bytes)?;
    Ok(Saved { path, alt })
}

/// The words of a file's name, without anything that would mean something to Markdown.
fn words_of(name: &str) -> String {
    let stem = Path::new(name).file_stem().unwrap_or_default().to_string_lossy();
    let words = stem.replace(|c: char| c.is_ascii_punctuation() || c.is_control(), " ");
    if words == NAMELESS { String::new() } else { single_spaced(&words) }
}

/// Never replaces a file. One that already has that name and those bytes is used again.
fn write(beside: &Path, words: &str, bytes: &[u8]) -> Outcome<String> {
    let extension = extension(bytes).ok_or_else(|| {
        Failure::new("that file is not a picture", "use a PNG, JPEG, GIF, WebP, AVIF or SVG file")
    })?;
    // A link could lead out of the deck's root.
    let has_folder = beside.join(FOLDER).symlink_metadata().is_ok_and(|found| found.is_dir());
    let folder = if has_folder { format!("{FOLDER}/") } else { String::new() };
    let stem = files::slug(words, "picture");
    let numbered = (2_u32..).map(|number| format!("{stem}-{number}.{extension}"));
    let names = std::iter::once(format!("{stem}.{extension}")).chain(numbered);
    for name in names.filter(|name| files::is_fit_name(name)) {
        let relative = format!("{folder}{name}");
        let path = beside.join(&relative);
        let written = File::create_new(&path)
            .and_then(|mut file| file.write_all(bytes).inspect_err(|_| _ = fs::remove_file(&path)));
        match written {
            Ok(()) => return Ok(relative),
            Err(error) if error.kind() != ErrorKind::AlreadyExists => {
                let hint = "check the folder's permissions, and that the disk has room";
                return Err(Failure::new(format!("cannot write {relative}: {error}"), hint));
            }
            Err(_) if holds(&path, bytes) => return Ok(relative),
            Err(_) => {}
        }
    }
    Err(Failure::new(format!("every name for {stem} is taken"), "rename the picture"))
}

fn holds(path: &Path, bytes: &[u8]) -> bool {
    let is_as_long = |found: fs::Metadata| found.is_file() && found.len() == bytes.len() as u64;
    path.symlink_metadata().is_ok_and(is_as_long) && fs::read(path).is_ok_and(|it| it == bytes)
}

/// By the bytes alone, and only for what every browser can show.
fn extension(bytes: &[u8]) -> Option<&'static str> {
    let has_size = |format| ImageReader::with_format(Cursor::new(bytes), format).into_dimensions();
    match image::guess_format(bytes) {
        Ok(format @ ImageFormat::Png) => has_size(format).ok().map(|_| "png"),
        Ok(format @ ImageFormat::Jpeg) => has_size(format).ok().map(|_| "jpg"),
        Ok(ImageFormat::Gif) => Some("gif"),
        Ok(ImageFormat::WebP) => Some("webp"),
        Ok(ImageFormat::Avif) => Some("avif"),
        _ => is_svg(bytes).then_some("svg"),
    }
}

fn is_svg(bytes: &[u8]) -> bool {
    use quick_xml::events::Event;
    let mut reader = quick_xml::Reader::from_reader(bytes);
    loop {
        match reader.read_event() {
            Ok(Event::Start(root) | Event::Empty(root)) => {
                return root.local_name().as_ref() == "svg";
            }
            Ok(Event::Eof) | Err(_) => return false,
            Ok(_) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SVG: &[u8] = b"<?xml version='1.0'?>\n<!-- drawn -->\n<svg/>";

    #[test]
    fn the_bytes_tell_the_type() {
        assert_eq!(extension(SVG), Some("svg"));
        assert_eq!(extension(b"GIF89a\x01\0\x01\0"), Some("gif"));
        let cut_short = b"\x89PNG\r\n\x1a\n\0\0";
        for other in [&b""[..], b"words", b"<html><svg/></html>", b"%PDF-1.7", b"BM", cut_short] {
            assert_eq!(extension(other), None, "{other:?}");
        }
    }

    #[test]
    fn a_picture_without_a_name_takes_its_slides_title_and_a_large_one_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let save = |name, bytes| {
            save(folder.path(), name, "Our results", bytes).map(|it| [it.path, it.alt].join("|"))
        };
        let large = [SVG, &vec![b' '; MAX_PICTURE]].concat();
        assert!(save("large.svg", &large).unwrap_err().message.contains("limit of 25 MB"));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
        assert_eq!(save("image.png", SVG).unwrap(), "our-results.svg|");
        assert_eq!(save("Map [new]_2.svg", SVG).unwrap(), "map-new-2.svg|Map new 2");
    }

    #[test]
    fn a_name_is_readable_free_and_never_a_path() {
        let folder = tempfile::tempdir().unwrap();
        let save = |name, bytes| save(folder.path(), name, "", bytes).unwrap().path;
        assert_eq!(save("../Our Team!", SVG), "our-team.svg");
        assert_eq!(save("our team", SVG), "our-team.svg");
        assert_eq!(save("our team", b"<svg></svg>"), "our-team-2.svg");
        assert_eq!(save("CON", SVG), "con-2.svg");
        fs::create_dir(folder.path().join("images")).unwrap();
        assert_eq!(save("", SVG), "images/picture.svg");
        assert_eq!(fs::read(folder.path().join("our-team.svg")).unwrap(), SVG);
    }
}
