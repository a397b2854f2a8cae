//! The pictures of the file, each stored once.

use std::collections::HashMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use futures_util::future::try_join_all;
use image::ImageFormat;
use serde_json::json;
use xxhash_rust::xxh3::xxh3_128;

use super::MODULE;
use super::package::Package;
use super::scene::{Item, Kind, Rect, Source};
use crate::browser::{Clip, Tab};
use crate::diagnostic::Outcome;
use crate::export::Extras;
use crate::export::photos::{self, Reader, Shown};
use crate::files::Asset;
use crate::threads::{self, off_thread};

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

/// A picture that PowerPoint cannot take as it is, so that the browser must give its pixels.
struct Foreign<'a> {
    wanted: &'a Wanted<'a>,
    svg: Option<Vec<u8>>,
}

impl Media {
    pub(super) fn get(&self, source: &Source) -> Option<&Stored> {
        self.by_key.get(&source.key)
    }

    pub(super) async fn gather(
        tabs: &mut [Tab<'_>],
        items: &[&Item],
        assets: &[&Asset],
        extras: Extras,
        package: &mut Package,
    ) -> Outcome<Self> {
        let mut media = Self::default();
        let wanted = wanted(items, assets, extras.full_pictures);
        let jobs: Vec<_> = wanted.iter().map(|it| (it.asset.cloned(), it.shown.clone())).collect();
        let files = off_thread(move || {
            threads::try_map(&jobs, |(asset, shown)| {
                asset.as_ref().map(|asset| Ok(lighten(photos::read(asset)?, shown))).transpose()
            })
        });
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
                    foreign.push(Foreign { wanted, svg: file.filter(|_| is_svg).or(inline) });
                }
            }
        }
        let painting = tabs.iter_mut().enumerate().map(|(index, tab)| {
            paint(tab, foreign.iter().filter(|it| it.wanted.source.tab == index).collect())
        });
        let mut painted: HashMap<_, _> =
            try_join_all(painting).await?.into_iter().flatten().collect();
        for Foreign { wanted, svg } in foreign {
            let (source, painted) = (wanted.source, painted.remove(&wanted.source.key));
            let is_cropped = painted.is_none();
            let file = match painted {
                Some(file) => file,
                None => photograph(&mut tabs[source.tab], wanted).await?,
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

/// The file for each key whose picture the page can paint itself.
async fn paint(tab: &mut Tab<'_>, pictures: Vec<&Foreign<'_>>) -> Outcome<Vec<(String, Vec<u8>)>> {
    let mut painted = Vec::new();
    for batch in pictures.chunks(BATCH) {
        let elements: Vec<usize> = batch.iter().map(|it| it.wanted.source.element).collect();
        let pngs: Vec<Option<String>> = tab.call(MODULE, "paint", &[json!(elements)]).await?;
        let shown = batch
            .iter()
            .map(|it| if it.svg.is_some() { Vec::new() } else { it.wanted.shown.clone() });
        let jobs: Vec<_> = pngs.into_iter().zip(shown).collect();
        let files = off_thread(move || {
            threads::try_map(&jobs, |(png, shown)| {
                let png = png.as_ref().and_then(|text| BASE64_STANDARD.decode(text).ok());
                Ok(png.map(|png| lighten(png, shown)))
            })
        });
        let keys = batch.iter().map(|it| it.wanted.source.key.clone());
        painted.extend(keys.zip(files.await?).filter_map(|(key, file)| Some((key, file?))));
    }
    Ok(painted)
}

/// A screenshot of the picture alone.
async fn photograph(tab: &mut Tab<'_>, wanted: &Wanted<'_>) -> Outcome<Vec<u8>> {
    tab.call::<()>(MODULE, "isolate", &[json!(wanted.source.element)]).await?;
    let [x, y, width, height] = wanted.rect;
    let clip = Clip { x, y, width: width.max(1.0), height: height.max(1.0) };
    tab.screenshot(clip, DENSITY, true).await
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
