//! What the name of a font tells of its letters.

use lopdf::{Dictionary, Document};

use crate::office::is_fixed_width;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Face {
    pub(super) is_bold: bool,
    pub(super) is_italic: bool,
    pub(super) is_mono: bool,
    pub(super) is_math: bool,
    /// Its glyphs are pictures, whatever Unicode it claims for them.
    pub(super) is_symbols: bool,
    /// Its letters are in script, Fraktur or blackboard bold, and so mean more than plain ones.
    pub(super) is_ornate: bool,
}

impl Face {
    /// TeX's fonts have short names, such as `CMSSBX10`.
    pub(super) fn named(name: &str) -> Self {
        let name = name.to_lowercase();
        let has = |parts: &str| parts.split(' ').any(|part| name.contains(part));
        let is_ornate = has("cmsy cmbsy mathsymbols txsy pxsy msam msbm eufm eusm rsfs bbm dsrom");
        let is_extension = has("cmex mathextension txex pxex stixsize stixintegrals");
        Self {
            is_bold: has("bold black heavy demi -medi cmbx ssbx sfbx sfsx"),
            is_italic: has("italic oblique ital cmti cmssi sfsi sfti"),
            is_mono: is_fixed_width(&name) || has("monl code inconsolata cmtt sftt txtt"),
            is_math: has("math cmmi stixgeneral stixvariants") || is_ornate || is_extension,
            is_symbols: has("dings dingbat awesome") || is_extension,
            is_ornate,
        }
    }
}

pub(super) fn font_name(document: &Document, font: &Dictionary) -> Option<String> {
    let name = String::from_utf8_lossy(font.get_deref(b"BaseFont", document).ok()?.as_name().ok()?);
    // A subset's name starts with six letters and a plus.
    Some(name.split_once('+').map_or(&*name, |(_, name)| name).to_owned())
}
