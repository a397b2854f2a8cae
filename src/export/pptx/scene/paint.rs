//! Colours, fills, outlines and shadows.

use serde::Deserialize;

/// Red, green, blue and alpha. In JSON it is eight hexadecimal digits: RRGGBBAA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(try_from = "String")]
pub(crate) struct Colour(pub(crate) [u8; 4]);

impl TryFrom<String> for Colour {
    type Error = std::num::ParseIntError;

    fn try_from(hex: String) -> Result<Self, Self::Error> {
        u32::from_str_radix(&hex, 16).map(|value| Self(value.to_be_bytes()))
    }
}

impl Colour {
    pub(crate) fn hex(self) -> String {
        let [red, green, blue, _] = self.0;
        format!("{red:02X}{green:02X}{blue:02X}")
    }

    pub(crate) fn with_alpha(self, alpha: u8) -> Self {
        let [red, green, blue, _] = self.0;
        Self([red, green, blue, alpha])
    }

    /// From 0 for black to 2550 for white.
    pub(crate) fn lightness(self) -> u32 {
        self.0.iter().zip([2, 7, 1]).map(|(part, weight)| u32::from(*part) * weight).sum()
    }

    /// The same but for alpha, and for what converting between colour spaces loses.
    pub(crate) fn resembles(self, other: Self) -> bool {
        self.0.iter().zip(other.0).take(3).all(|(a, b)| a.abs_diff(b) <= 2)
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(untagged)]
pub(crate) enum Fill {
    Solid {
        colour: Colour,
    },
    /// The angle is CSS's: clockwise from the top.
    Gradient {
        angle: f64,
        stops: Vec<(f64, Colour)>,
    },
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Stroke {
    pub(crate) width: f64,
    pub(crate) colour: Colour,
    /// A CSS border style.
    pub(crate) style: String,
}

impl Stroke {
    pub(crate) fn solid(width: f64, colour: Colour) -> Self {
        Self { width, colour, style: "solid".into() }
    }

    pub(crate) fn dashed(width: f64, colour: Colour) -> Self {
        Self { width, colour, style: "dashed".into() }
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Shadow {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) blur: f64,
    pub(crate) colour: Colour,
}
