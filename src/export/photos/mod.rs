//! A picture's file as it is handed out: with no more pixels than a 4K screen shows of it, and
//! nothing that tells where it was taken.

mod metadata;
mod scale;

use std::io::Read;

pub(super) use self::metadata::{is_turned, strip};
use crate::diagnostic::{Failure, Outcome};
use crate::files::Asset;

/// Pixels of a 4K screen to one of the canvas.
const DENSITY: f64 = 3.0;
const SCREEN_WIDTH: f64 = 3840.0;

/// How large a picture is on a slide. A box is a width and a height in canvas pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shown {
    /// All of it is inside this box.
    Within(f64, f64),
    /// It fills this box, and what is beyond may be cut off.
    Covering(f64, f64),
    AnySize,
}

/// What will read the file.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reader {
    /// It turns a photo as the file says, and a layout may depend on the picture's own size.
    Browser,
    /// These programs disagree about a photo that is stored on its side.
    Office,
}

impl Shown {
    /// Pixels of the screen to one of an upright picture of this size.
    fn scale(self, (width, height): (u32, u32)) -> f64 {
        let (width, height) = (f64::from(width), f64::from(height));
        match self {
            Self::Within(across, down) => DENSITY * (across / width).min(down / height),
            Self::Covering(across, down) => DENSITY * (across / width).max(down / height),
            Self::AnySize => (SCREEN_WIDTH / width).max(1.0),
        }
    }
}

/// All of a picture's or a video's file, or what has been drawn in its place.
pub(super) fn read(asset: &Asset) -> Outcome<Vec<u8>> {
    if let Some(picture) = &asset.drawn {
        return Ok(picture.to_vec());
    }
    let mut bytes = Vec::new();
    asset.open().and_then(|mut file| file.read_to_end(&mut bytes)).map_err(|error| {
        let message = format!("cannot read {}: {error}", asset.path.display());
        Failure::new(message, "check the file, and export again")
    })?;
    Ok(bytes)
}

/// The file to hand out, for a picture that is shown in those ways. A PNG may come back as a JPEG,
/// and what is no photo comes back with its pixels as they are.
pub(super) fn lighten(file: Vec<u8>, shown: &[Shown], reader: Reader) -> Vec<u8> {
    let file = strip(file);
    let must_turn = reader == Reader::Office && is_turned(&file);
    match scale::smaller_copy(&file, shown, reader, must_turn) {
        // Compressing again loses a little, so it has to gain much.
        Some(copy) if must_turn || copy.len() < file.len() / 4 * 3 => copy,
        _ => file,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_picture_that_is_cut_needs_more_pixels_than_a_whole_one() {
        assert_eq!(Shown::Within(400.0, 100.0).scale((1200, 1200)), 0.25);
        assert_eq!(Shown::Covering(400.0, 100.0).scale((2400, 2400)), 0.5);
        assert_eq!(Shown::AnySize.scale((8000, 6000)), 1.0);
    }

    #[test]
    fn a_file_that_is_cut_short_or_no_picture_comes_back_no_larger() {
        let mut jpeg = Vec::new();
        let pixels = image::RgbImage::from_fn(40, 30, |x, y| image::Rgb([x as u8, y as u8, 9]));
        image::codecs::jpeg::JpegEncoder::new(&mut jpeg).encode_image(&pixels).unwrap();
        let others = [&b"\x89PNG\r\n\x1a\n\xff\xff\xff\xffeXIf"[..], b"RIFF\x09\0\0\0WEBPEXIF\xff"];
        for file in (0..jpeg.len()).map(|end| &jpeg[..end]).chain(others) {
            let light = lighten(file.to_vec(), &[Shown::Within(2.0, 2.0)], Reader::Browser);
            assert!(light.len() <= file.len(), "{file:?}");
        }
    }
}
