//! The pictures, videos and fonts in the file, each once.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use base64::prelude::{BASE64_STANDARD, Engine};

use super::broken;
use crate::diagnostic::{Failure, Outcome};
use crate::export::photos::{self, Reader, Shown};
use crate::files::Asset;
use crate::threads;
use crate::{css, embedded};

/// A browser reads the whole page into memory before it shows a slide, and holds no text much
/// longer than this.
const MAX_BYTES: u64 = 256 << 20;
/// So many files are read before their size is checked against the limit.
const BATCH: usize = 8;

#[derive(Default)]
pub(super) struct Payload {
    files: Vec<File>,
    /// Indices into `files`, by a hash of the bytes and the type.
    by_content: HashMap<(u128, &'static str), usize>,
    urls: HashSet<String>,
    size: u64,
}

struct File {
    /// Copies of one picture have a URL each.
    urls: Vec<String>,
    mime: &'static str,
    bytes: Cow<'static, [u8]>,
}

impl Payload {
    /// `shown` tells how large the picture at a URL is, or nothing if it must stay as it is.
    pub(super) fn add_assets<'a>(
        &mut self,
        assets: &[&Asset],
        shown: impl Fn(&str) -> Option<&'a [Shown]> + Sync,
    ) -> Outcome<()> {
        let fresh: Vec<_> =
            assets.iter().filter(|asset| self.urls.insert(asset.route().to_owned())).collect();
        for batch in fresh.chunks(BATCH) {
            let files = threads::try_map(batch, |asset| {
                if asset.drawn.is_some() {
                    return photos::read(asset);
                }
                if asset.path.metadata().is_ok_and(|file| file.len() > MAX_BYTES) {
                    return Err(too_large(asset));
                }
                let file = photos::read(asset)?;
                Ok(match shown(asset.route()) {
                    Some(shown) => photos::lighten(file, shown, Reader::Browser),
                    None => file,
                })
            })?;
            for (asset, file) in batch.iter().zip(files) {
                self.add(asset.route(), file.into());
                if self.size > MAX_BYTES {
                    return Err(too_large(asset));
                }
            }
        }
        Ok(())
    }

    /// Adds the built-in fonts that a style sheet names.
    pub(super) fn add_fonts(&mut self, sheet: &str) -> Outcome<()> {
        for (_, reference) in css::urls(sheet) {
            let path = reference.strip_prefix("../").map(|path| path.trim_start_matches("static/"));
            let path = path.filter(|path| path.starts_with("fonts/"));
            if let Some(path) = path.filter(|path| self.urls.insert((*path).to_owned())) {
                self.add(
                    path,
                    embedded::file(path).ok_or_else(|| broken(&format!("{path} is missing")))?,
                );
            }
        }
        Ok(())
    }

    fn add(&mut self, url: &str, bytes: Cow<'static, [u8]>) {
        let mime = match image::guess_format(&bytes) {
            // It may have been a PNG.
            Ok(image::ImageFormat::Jpeg) => "image/jpeg",
            _ => mime_guess::from_path(url).first_raw().unwrap_or("application/octet-stream"),
        };
        let index = *self
            .by_content
            .entry((xxhash_rust::xxh3::xxh3_128(&bytes), mime))
            .or_insert(self.files.len());
        if index == self.files.len() {
            self.size += bytes.len() as u64;
            self.files.push(File { urls: Vec::new(), mime, bytes });
        }
        self.files[index].urls.push(url.to_owned());
    }

    /// An element for each file, between the two halves of the page. No URL or type needs escaping.
    pub(super) fn between(self, before: &str, after: &str) -> String {
        let room = self.files.iter().map(|file| file.bytes.len() * 4 / 3 + 256).sum::<usize>();
        let mut out = String::with_capacity(before.len() + room + after.len());
        out.push_str(before);
        for File { urls, mime, bytes } in self.files {
            out.extend([
                "<script type=\"text/plain\" data-type=\"",
                mime,
                "\" data-urls=\"",
                &urls.join(" "),
                "\">",
            ]);
            BASE64_STANDARD.encode_string(bytes, &mut out);
            out.push_str("</script>\n");
        }
        out + after
    }
}

fn too_large(asset: &Asset) -> Failure {
    Failure::new(
        format!(
            "with {}, the deck's files are over the limit of {} MB",
            asset.path.display(),
            MAX_BYTES >> 20
        ),
        "make the largest videos smaller, or put them on the web and give their addresses",
    )
}
