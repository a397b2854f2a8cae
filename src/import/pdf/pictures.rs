//! A page's pictures and drawings as files.

use hayro_interpret::hayro_syntax::Filter;
use hayro_interpret::{ImageData, LumaData, RasterImage};
use image::imageops::{FilterType, resize};
use image::{DynamicImage, GrayImage, ImageFormat, RgbImage};

use super::page::Rect;

pub(super) struct File {
    pub(super) extension: &'static str,
    pub(super) bytes: Vec<u8>,
    /// It is pixels, through some of which the page shows.
    pub(super) is_clear: bool,
}

pub(super) struct Picture {
    pub(super) file: File,
    pub(super) alt: String,
    /// In pixels, unless the slide's layout is to choose.
    pub(super) height: Option<f64>,
    pub(super) is_drawing: bool,
    /// Our slide has the tone that it was made for, so a plate could only hide its ink.
    pub(super) refuses_plate: bool,
}

/// `shown` is the part that the page does not crop away, in the picture's pixels.
pub(super) fn unpack(raster: &RasterImage, shown: Rect) -> Option<File> {
    let stream = raster.stream();
    let is_jpeg = matches!(stream.filters().as_slice(), [Filter::DctDecode]);
    let is_whole = shown.area() > 0.97 * f64::from(raster.width()) * f64::from(raster.height());
    let is_plain = ["SMask", "Mask", "Decode"].iter().all(|key| !stream.dict().contains_key(key));
    if is_jpeg && is_whole && is_plain {
        return Some(File {
            extension: "jpg",
            bytes: stream.raw_data().into_owned(),
            is_clear: false,
        });
    }
    let mut decoded = None;
    raster.with_rgba(|colours, alpha| decoded = with_alpha(colours, alpha), None);
    let image = decoded?;
    let shown =
        shown.scale_from_origin(f64::from(image.width()) / f64::from(raster.width())).round();
    let image = image.crop_imm(
        shown.x0 as u32,
        shown.y0 as u32,
        shown.width().max(1.0) as u32,
        shown.height().max(1.0) as u32,
    );
    let (format, extension) = if is_jpeg && !image.has_alpha() {
        (ImageFormat::Jpeg, "jpg")
    } else {
        (ImageFormat::Png, "png")
    };
    let mut bytes = std::io::Cursor::new(Vec::new());
    image.write_to(&mut bytes, format).ok()?;
    let is_clear = image.as_rgba8().is_some_and(|image| {
        image.pixels().filter(|pixel| pixel[3] == 0).count() * 10 > image.pixels().len()
    });
    Some(File { extension, bytes: bytes.into_inner(), is_clear })
}

fn with_alpha(colours: ImageData, alpha: Option<LumaData>) -> Option<DynamicImage> {
    let (width, height) = (colours.width(), colours.height());
    let image: DynamicImage = match colours {
        ImageData::Rgb(rgb) => RgbImage::from_raw(width, height, rgb.data)?.into(),
        ImageData::Luma(grey) => GrayImage::from_raw(width, height, grey.data)?.into(),
    };
    let Some(alpha) = alpha else { return Some(image) };
    let mut mask = GrayImage::from_raw(alpha.width, alpha.height, alpha.data)?;
    if mask.dimensions() != (width, height) {
        mask = resize(&mask, width, height, FilterType::Triangle);
    }
    let mut image = image.into_rgba8();
    image.pixels_mut().zip(mask.pixels()).for_each(|(pixel, alpha)| pixel[3] = alpha[0]);
    Some(image.into())
}
