//! The pictures of the file, each stored once.

use std::collections::HashMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use image::ImageFormat;
use serde_json::json;
use xxhash_rust::xxh3::xxh3_128;

use super::MODULE;
use super::package::Package;
use super::scene::{Item, Kind, Rect, Source};
use crate::browser::{Clip, Tab};
use crate::diagnostic::{Failure, Outcome};
use crate::export::photos::{self, Reader, Shown};
use crate::export::{Extras, off_thread};
use crate::files::Asset;

/// Pixels of a screenshot to one of the canvas.
const DENSITY: f64 = 2.0;
/// How many pictures the page paints for one message.
const BATCH: usize = 16;
/// PowerPoint is reported to paint black whatever has one of these in an SVG.
const PAINTED_BLACK: [&str; 8] =
    ["rgba(", "hsla(", "transparent", "var(", "<filter", "filter:", "filter=", "<mask"];

/// The names of a picture's files under `ppt/media/`.
pub(super) struct Stored {
    pub(super) pixels: String,
    pub(super) vector: Option<String>,
    /// It is a screenshot, and so shows only what the slide shows.
    pub(super) is_cropped: bool,
}

#[derive(Default)]
pub(super) struct Media {
    by_key: HashMap<String, Stored>,
    by_content: HashMap<u128, String>,
}

/// A picture, with all the places that show it.
struct Wanted<'a> {
    source: &'a Source,
    /// Of the first place.
    rect: Rect,
    asset: Option<&'a Asset>,
    /// Empty if its pixels must stay as they are.
    shown: Vec<Shown>,
}

impl Media {
    pub(super) fn get(&self, source: &Source) -> Option<&Stored> {
        self.by_key.get(&source.key)
    }

    pub(super) async fn gather(
        tab: &mut Tab<'_>,
        items: &[&Item],
        assets: &[&Asset],
        extras: Extras,
        package: &mut Package,
    ) -> Outcome<Self> {
        let mut media = Self::default();
        let wanted = wanted(items, assets, extras.full_pictures);
        let jobs: Vec<_> = wanted.iter().map(|it| (it.asset.cloned(), it.shown.clone())).collect();
        let files = off_thread(move || {
            photos::for_each(&jobs, |(asset, shown)| {
                asset.as_ref().map(|asset| Ok(lighten(read(asset)?, shown))).transpose()
            })
        });
        // PowerPoint cannot take these as they are, so the browser must give their pixels.
        let mut foreign = Vec::new();
        for (wanted, file) in wanted.iter().zip(files.await?) {
            match file.as_deref().and_then(native) {
                Some(extension) => media.keep(
                    package,
                    wanted.source,
                    (extension, file.unwrap_or_default()),
                    None,
                    false,
                ),
                None => {
                    let is_svg = wanted.asset.is_some_and(|asset| asset.route().ends_with(".svg"));
                    let inline = wanted.source.svg.clone().map(String::into_bytes);
                    foreign.push((wanted, file.filter(|_| is_svg).or(inline)));
                }
            }
        }
        let mut painted = Vec::new();
        for batch in foreign.chunks(BATCH) {
            let elements: Vec<usize> = batch.iter().map(|(it, _)| it.source.element).collect();
            let pngs: Vec<Option<String>> = tab.call(MODULE, "paint", &[json!(elements)]).await?;
            let shown = batch
                .iter()
                .map(|(it, svg)| if svg.is_some() { Vec::new() } else { it.shown.clone() });
            let jobs: Vec<_> = pngs.into_iter().zip(shown).collect();
            let files = off_thread(move || {
                photos::for_each(&jobs, |(png, shown)| {
                    let png = png.as_ref().and_then(|text| BASE64_STANDARD.decode(text).ok());
                    Ok(png.map(|png| lighten(png, shown)))
                })
            });
            painted.extend(files.await?);
        }
        for ((Wanted { source, rect, .. }, svg), painted) in foreign.into_iter().zip(painted) {
            let is_cropped = painted.is_none();
            let file = match painted {
                Some(file) => file,
                None => {
                    tab.call::<()>(MODULE, "isolate", &[json!(source.element)]).await?;
                    let [x, y, width, height] = *rect;
                    tab.screenshot(
                        Clip { x, y, width: width.max(1.0), height: height.max(1.0) },
                        DENSITY,
                        true,
                    )
                    .await?
                }
            };
            media.keep(
                package,
                source,
                (native(&file).unwrap_or("png"), file),
                svg.filter(|svg| source.url.is_none() || (!is_cropped && office_can_paint(svg))),
                is_cropped,
            );
        }
        Ok(media)
    }

    fn keep(
        &mut self,
        package: &mut Package,
        source: &Source,
        pixels: (&str, Vec<u8>),
        svg: Option<Vec<u8>>,
        is_cropped: bool,
    ) {
        let mut store = |extension: &str, bytes: Vec<u8>| {
            let number = self.by_content.len() + 1;
            let stored = self.by_content.entry(xxh3_128(&bytes)).or_insert_with(|| {
                let name = format!("image{number}.{extension}");
                let kind = if extension == "svg" { "svg+xml" } else { extension };
                package.file(format!("ppt/media/{name}"), &format!("image/{kind}"), bytes);
                name
            });
            stored.clone()
        };
        let stored = Stored {
            pixels: store(pixels.0, pixels.1),
            vector: svg.map(|svg| store("svg", svg)),
            is_cropped,
        };
        self.by_key.insert(source.key.clone(), stored);
    }
}

/// Each picture once, in the order of the slides.
fn wanted<'a>(items: &[&'a Item], assets: &[&'a Asset], full_pictures: bool) -> Vec<Wanted<'a>> {
    let assets: HashMap<&str, &Asset> =
        assets.iter().map(|asset| (asset.url.as_str(), *asset)).collect();
    let (mut wanted, mut places) = (Vec::new(), HashMap::new());
    for (source, item) in items.iter().filter_map(|item| Some((item.source()?, item))) {
        let at = *places.entry(&source.key).or_insert(wanted.len());
        if at == wanted.len() {
            let asset = source.url.as_deref().and_then(|url| assets.get(url).copied());
            wanted.push(Wanted { source, rect: item.rect, asset, shown: Vec::new() });
        }
        if let Kind::Picture(picture) = &item.kind
            && source.url.is_some()
            && !full_pictures
        {
            // The part that is cut off stays in the file, so that the crop can be changed.
            let ([_, _, width, height], [left, top, right, bottom]) = (item.rect, picture.crop);
            let whole =
                Shown::Covering(width / (1.0 - left - right), height / (1.0 - top - bottom));
            wanted[at].shown.push(whole);
        }
    }
    wanted
}

fn office_can_paint(svg: &[u8]) -> bool {
    let markup = String::from_utf8_lossy(svg).to_ascii_lowercase();
    !PAINTED_BLACK.iter().any(|word| markup.contains(word))
}

fn lighten(file: Vec<u8>, shown: &[Shown]) -> Vec<u8> {
    if shown.is_empty() { file } else { photos::lighten(file, shown, Reader::Office) }
}

fn read(asset: &Asset) -> Outcome<Vec<u8>> {
    if let Some(picture) = &asset.drawn {
        return Ok(picture.to_vec());
    }
    let failure = |error| {
        Failure::new(format!("cannot read {}: {error}", asset.path.display()), "export again")
    };
    std::fs::read(&asset.path).map_err(failure)
}

/// The extension for a file that can go in as it is. Programs disagree about a photo that is stored
/// on its side.
fn native(bytes: &[u8]) -> Option<&'static str> {
    match image::guess_format(bytes).ok()? {
        ImageFormat::Png => Some("png"),
        ImageFormat::Gif => Some("gif"),
        ImageFormat::Jpeg if !photos::is_turned(bytes) => Some("jpeg"),
        _ => None,
    }
}
