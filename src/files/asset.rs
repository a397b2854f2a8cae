//! Pictures, media and fonts: the only files of the user's that a browser may fetch.

use std::fs::File;
use std::hash::BuildHasher;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use xxhash_rust::xxh3::Xxh3DefaultBuilder;

use super::place::{below, is_on_network};
use super::{Files, Stamp, pdf};
use crate::diagnostic::Problem;

pub(crate) const FONT_EXTENSIONS: &[&str] = &["woff2", "woff", "ttf", "otf"];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Asset {
    pub(crate) path: PathBuf,
    /// Relative to the page. It changes when the file does, and needs no escaping.
    pub(crate) url: String,
    /// The SVG of a PDF's page, or a picture of a template's artwork. If it is there, the file
    /// itself must never be handed out.
    pub(crate) drawn: Option<Arc<[u8]>>,
}

impl Files {
    /// Resolves a reference to a picture, a video, a sound or a font.
    pub(crate) fn asset(&mut self, folder: &Path, reference: &str) -> Result<Asset, Problem> {
        let (name, fragment) = match reference.find(['?', '#']) {
            Some(at) if is_on_network(reference) || !folder.join(reference).exists() => {
                (&reference[..at], reference.split_once('#').map(|(_, fragment)| fragment))
            }
            _ => (reference, None),
        };
        let (folder, name) = self.site_folder(folder, name).unwrap_or((folder.to_owned(), name));
        let path = self.resolve(&folder, name)?;
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if extension == "pdf" {
            let page = pdf::page_number(fragment)?;
            let (url, svg) = (url(&path, page, "svg"), pdf::page(&path, name, page)?);
            return Ok(Asset { path, url, drawn: Some(svg.into()) });
        }
        if !is_media(&extension) {
            let message = format!("{name} is not a picture, video, sound or font");
            return Err(Problem::error(
                "bad-file",
                message,
                "use a file such as .png, .jpg, .svg, .pdf, .mp4 or .woff2",
            ));
        }
        let mut url = url(&path, 0, &extension);
        if let Some(fragment) = fragment {
            url.push('#');
            url.extend(
                fragment.chars().filter(|c| c.is_ascii_alphanumeric() || "-_=,.:".contains(*c)),
            );
        }
        Ok(Asset { path, url, drawn: None })
    }

    /// As on a web site, `/a.png` starts at the root, or at a folder `public`. Returns the folder
    /// that has it, and the path from there.
    fn site_folder<'a>(&mut self, folder: &Path, name: &'a str) -> Option<(PathBuf, &'a str)> {
        let rest = name.strip_prefix('/').filter(|_| !is_on_network(name))?;
        if below(&self.root, Path::new(name)).is_some() && Path::new(name).exists() {
            return None;
        }
        // In a repository, the site may be the deck's own folder.
        let sites =
            [self.root.clone(), self.root.join("public"), folder.join("public"), folder.to_owned()];
        for site in sites {
            if site.join(rest).exists() {
                return Some((site, rest));
            }
            self.touched.push((site.join(rest), Stamp::MISSING));
        }
        None
    }
}

impl Asset {
    /// The URL as a request names it, without a fragment.
    pub(crate) fn route(&self) -> &str {
        self.url.split('#').next().unwrap_or_default()
    }

    /// Since the build, the file may have been swapped for a link that leads out of the root.
    pub(crate) fn open(&self) -> io::Result<File> {
        if dunce::canonicalize(&self.path)? != self.path {
            return Err(io::ErrorKind::NotFound.into());
        }
        File::open(&self.path)
    }
}

fn url(path: &Path, page: usize, extension: &str) -> String {
    let hash = Xxh3DefaultBuilder.hash_one((path, Stamp::of(path), page));
    format!("files/{hash:016x}.{extension}")
}

/// Anything else could be the deck itself, notes and all, or a secret beside it.
pub(crate) fn is_media(extension: &str) -> bool {
    let kind = mime_guess::from_ext(extension).first_raw().and_then(|mime| mime.split('/').next());
    matches!(kind, Some("image" | "video" | "audio" | "font"))
        || FONT_EXTENSIONS.contains(&extension)
}

/// Whether a reference is left to the browser, and not looked for on disk.
pub(crate) fn is_remote(reference: &str) -> bool {
    let starts = |prefix: &str| {
        reference.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
    };
    ["http://", "https://", "//", "data:", "#"].into_iter().any(starts)
}
