//! Pictures: their files in a form that a browser shows, cropped, tiled and recoloured.

use std::io::Cursor;

use base64::prelude::{BASE64_STANDARD, Engine};
use image::{ImageFormat, ImageReader};

use super::geometry::Path;
use super::{Drawing, numbers};
use crate::office::archive::{Archive, Relation};
use crate::office::colour::{Palette, Rgba};
use crate::office::shape::{Rect, Shape};
use crate::office::xml::{Element, el};

const MAX_PIXELS: u64 = 100_000_000;
const MAX_METAFILE_BYTES: usize = 16 << 20;
const LUMINANCE: [f64; 3] = [0.3, 0.59, 0.11];

/// A `blipFill`.
#[derive(Clone)]
pub(crate) struct Picture<'a> {
    fill: &'a Element,
    relations: &'a [Relation],
    /// What `phClr` stands for, if the fill is one of the theme's.
    given: Option<Rgba>,
}

impl<'a> Picture<'a> {
    pub(super) fn new(fill: &'a Element, relations: &'a [Relation], given: Option<Rgba>) -> Self {
        Self { fill, relations, given }
    }

    /// That of a `p:pic`. PowerPoint for Mac may offer a PDF first, and then a picture of it.
    pub(crate) fn of(shape: &Shape<'a>) -> Option<Self> {
        let fallback = || shape.element.get("mc:AlternateContent/mc:Fallback/p:blipFill");
        Some(Self::new(shape.child("blipFill").or_else(fallback)?, &shape.page.relations, None))
    }

    /// The shares that are cut off at the left, top, right and bottom. They may be negative.
    pub(crate) fn crop(&self) -> [f64; 4] {
        sides(self.fill.get("a:srcRect"))
    }

    /// Where all of it lies when it fills `rect`. The part that is not cut off is stretched over
    /// the fill's own rectangle.
    pub(crate) fn whole(&self, rect: Rect) -> Rect {
        let (room, crop) = (sides(self.fill.get("a:stretch/a:fillRect")), self.crop());
        let [(x, width), (y, height)] = [(0, rect.width), (1, rect.height)].map(|(axis, side)| {
            let shown = side * (1.0 - room[axis] - room[axis + 2]);
            let whole = shown / (1.0 - crop[axis] - crop[axis + 2]).max(0.001);
            (side * room[axis] - whole * crop[axis], whole)
        });
        Rect { x: rect.x + x, y: rect.y + y, width, height }
    }

    /// It is not tiled, faded or recoloured.
    pub(crate) fn is_plain(&self) -> bool {
        let mut changes = self.fill.get("a:blip").into_iter().flat_map(Element::children);
        let is_idle = |it: &Element| {
            it.name() == "a:extLst" || [el("a:lum"), el("a:alphaModFix")].contains(it)
        };
        self.fill.get("a:tile").is_none() && changes.all(is_idle)
    }

    /// The part that holds it, as SVG if it has that form. A linked picture has none.
    pub(crate) fn part(&self, archive: &Archive) -> Option<&'a str> {
        let forms =
            self.fill.descendants().filter(|it| matches!(it.name(), "a:blip" | "asvg:svgBlip"));
        let parts = forms.filter_map(|form| {
            let id = form.value("r:embed")?;
            self.relations.iter().find(|relation| relation.id == id)?.part()
        });
        parts.filter(|part| archive.has(part)).last()
    }

    /// Its extension and its bytes. The error names what it is.
    /// An SVG is as its author wrote it, so it is safe only where it is shown as a picture.
    pub(crate) fn file(&self, archive: &Archive) -> Result<(&'static str, Vec<u8>), String> {
        let part = self.part(archive).ok_or("a linked picture")?;
        let bytes = archive.bytes(part).map_err(|_| "a damaged or oversized picture")?;
        let extension = part.rsplit('.').next().unwrap_or_default().to_lowercase();
        if pixel_size(&bytes).is_some_and(|(w, h)| u64::from(w) * u64::from(h) > MAX_PIXELS) {
            return Err(format!("a picture of over {} megapixels", MAX_PIXELS / 1_000_000));
        }
        match (image::guess_format(&bytes), extension.as_str()) {
            (Ok(format), _) if is_for_browsers(format) => Ok((format.extensions_str()[0], bytes)),
            (_, "svg") => Ok(("svg", bytes)),
            (_, "emf" | "wmf") if let Some(svg) = metafile(&bytes) => Ok(("svg", svg)),
            _ => Err(format!(
                "a picture in the format .{}",
                extension.chars().take(8).collect::<String>()
            )),
        }
    }
}

fn is_for_browsers(format: ImageFormat) -> bool {
    use ImageFormat::{Bmp, Gif, Jpeg, Png, WebP};
    matches!(format, Png | Jpeg | Gif | Bmp | WebP)
}

fn pixel_size(bytes: &[u8]) -> Option<(u32, u32)> {
    ImageReader::new(Cursor::new(bytes)).with_guessed_format().ok()?.into_dimensions().ok()
}

fn metafile(bytes: &[u8]) -> Option<Vec<u8>> {
    let convert = || emf_core::converter::convert_to_svg(bytes).ok();
    (bytes.len() <= MAX_METAFILE_BYTES).then(|| std::panic::catch_unwind(convert).ok()?)?
}

fn sides(rect: Option<&Element>) -> [f64; 4] {
    ["l", "t", "r", "b"].map(|side| rect.and_then(|rect| rect.share(side)).unwrap_or(0.0))
}

impl Drawing<'_> {
    pub(super) fn picture(
        &mut self,
        picture: &Picture,
        paths: &[Path],
        (width, height): (f64, f64),
    ) {
        let (extension, bytes) = match picture.file(&self.file.archive) {
            Ok(file) => file,
            Err(what) => return self.lose(&what),
        };
        let (clip, filter) = (self.next_id(), self.recolouring(picture));
        self.out.open("clipPath").attr("id", &clip);
        for path in paths.iter().filter(|path| path.is_filled) {
            self.out.open("path").attr("d", &path.data).attr("clip-rule", "evenodd");
            self.out.close("path");
        }
        self.out.close("clipPath");
        let fading = picture.fill.get("a:blip/a:alphaModFix").and_then(|it| it.share("amt"));
        self.out.open("g").attr("clip-path", format!("url(#{clip})")).maybe("opacity", fading);
        self.out.open("g").maybe("filter", filter);
        if let Some((tile, (across, down))) = picture.fill.get("a:tile").zip(pixel_size(&bytes)) {
            let side = |pixels, name| f64::from(pixels) * tile.share(name).unwrap_or(1.0);
            let (id, tile) = (self.next_id(), [0.0, 0.0, side(across, "sx"), side(down, "sy")]);
            let mut pattern = self.out.open("pattern");
            pattern.attr("id", &id).attr("patternUnits", "userSpaceOnUse");
            pattern.number("width", tile[2]).number("height", tile[3]);
            drop(pattern);
            self.image((extension, &bytes), tile);
            self.out.close("pattern");
            let paint = format!("url(#{id})");
            self.out
                .open("rect")
                .number("width", width)
                .number("height", height)
                .attr("fill", paint);
            self.out.close("rect");
        } else {
            let Rect { x, y, width, height } =
                picture.whole(Rect { x: 0.0, y: 0.0, width, height });
            self.image((extension, &bytes), [x, y, width, height]);
        }
        self.out.close("g");
        self.out.close("g");
    }

    fn image(&mut self, (extension, bytes): (&str, &[u8]), [x, y, width, height]: [f64; 4]) {
        let kind = mime_guess::from_ext(extension).first_or_octet_stream();
        self.out
            .open("image")
            .number("x", x)
            .number("y", y)
            .number("width", width)
            .number("height", height)
            .attr("preserveAspectRatio", "none")
            .attr("href", format_args!("data:{kind};base64,{}", BASE64_STANDARD.encode(bytes)));
        self.out.close("image");
    }

    /// Defines a filter for the picture's changes of colour, and returns a reference to it.
    fn recolouring(&mut self, picture: &Picture) -> Option<String> {
        let palette = Palette { given: picture.given, ..self.palette };
        let mut matrices = Vec::new();
        for change in picture.fill.get("a:blip")?.children() {
            match change.name() {
                "a:alphaModFix" | "a:extLst" => {}
                _ if let Some(matrix) = matrix(change, palette) => matrices.push(matrix),
                _ => self.lose("an effect on a picture"),
            }
        }
        matrices.first()?;
        let id = self.next_id();
        self.out.open("filter").attr("id", &id).attr("color-interpolation-filters", "sRGB");
        for rows in matrices {
            let values = format!("{} 0 0 0 1 0", numbers(rows.as_flattened()));
            self.out.open("feColorMatrix").attr("values", values);
            self.out.close("feColorMatrix");
        }
        self.out.close("filter");
        Some(format!("url(#{id})"))
    }
}

/// The rows for red, green and blue of SVG's colour matrix.
fn matrix(change: &Element, palette: Palette) -> Option<[[f64; 5]; 3]> {
    let by_luminance = |slope: f64, start: f64| {
        let [red, green, blue] = LUMINANCE.map(|weight| weight * slope);
        [red, green, blue, 0.0, start]
    };
    let share = |name| change.share(name).unwrap_or(0.0);
    match change.name() {
        "a:grayscl" => Some([by_luminance(1.0, 0.0); 3]),
        "a:biLevel" => Some([by_luminance(100.0, -100.0 * share("thresh")); 3]),
        "a:duotone" => {
            let colour = |at| palette.colour(change.children().get(at)?);
            let [dark, light] =
                [colour(0)?, colour(1)?].map(|it| it.0.map(|part| f64::from(part) / 255.0));
            Some([0, 1, 2].map(|at| by_luminance(light[at] - dark[at], dark[at])))
        }
        "a:lum" => Some([0, 1, 2].map(|at| {
            let (mut row, slope) = ([0.0; 5], 1.0 + share("contrast"));
            (row[at], row[4]) =
                (slope, (1.0 - slope) / 2.0 + share("bright") * (1.0 + slope) / 2.0);
            row
        })),
        _ => None,
    }
}
