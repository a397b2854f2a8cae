//! What a shape or a background is filled with.

use super::geometry::Path;
use super::picture::Picture;
use super::{Drawing, numbers};
use crate::office::archive::Relation;
use crate::office::colour::{Palette, Rgba};
use crate::office::presentation::Page;
use crate::office::shape::Shape;
use crate::office::xml::Element;

pub(super) const KINDS: [&str; 6] =
    ["a:noFill", "a:solidFill", "a:gradFill", "a:blipFill", "a:pattFill", "a:grpFill"];

#[derive(Clone)]
pub(crate) enum Fill<'a> {
    None,
    Solid(Rgba),
    /// Its `a:gradFill`, and its stops in order.
    Gradient(&'a Element, Vec<(f64, Rgba)>),
    Picture(Picture<'a>),
    /// The colour that it has from afar.
    Pattern(Rgba),
    OfGroup,
}

impl<'a> Fill<'a> {
    /// `element` is one of the kinds of fill, in a part that has these `relations`.
    pub(crate) fn read(
        element: &'a Element,
        relations: &'a [Relation],
        palette: Palette<'a>,
    ) -> Self {
        let colour = |path| palette.colour_in(element.get(path)?);
        let fill = match element.name() {
            "a:solidFill" => palette.colour_in(element).map(Self::Solid),
            "a:gradFill" => {
                let stop = |stop: &Element| Some((stop.share("pos")?, palette.colour_in(stop)?));
                let mut stops: Vec<_> = element.all("a:gsLst/a:gs").filter_map(stop).collect();
                stops.sort_by(|one, other| one.0.total_cmp(&other.0));
                (!stops.is_empty()).then_some(Self::Gradient(element, stops))
            }
            "a:blipFill" => Some(Self::Picture(Picture::new(element, relations, palette.given))),
            "a:pattFill" => colour("a:fgClr").map(|Rgba([red, green, blue, _])| {
                let ground = colour("a:bgClr").unwrap_or(Rgba::WHITE);
                Self::Pattern(Rgba([red, green, blue, 80]).over(ground))
            }),
            "a:grpFill" => Some(Self::OfGroup),
            _ => None,
        };
        fill.unwrap_or(Self::None)
    }

    /// The fill of the theme that an `a:fillRef` or a `p:bgRef` names.
    pub(crate) fn referred(reference: &Element, palette: Palette<'a>) -> Self {
        let (theme, palette) = (palette.theme, palette.for_style(reference));
        theme.fill(reference).map_or(Self::None, |it| Self::read(it, &theme.relations, palette))
    }

    /// One colour that stands for it, unless it is a picture or nothing.
    pub(crate) fn colour(&self) -> Option<Rgba> {
        match self {
            Self::Solid(colour) | Self::Pattern(colour) => Some(*colour),
            Self::Gradient(_, stops) => {
                let off_centre = |(at, _): &&(f64, Rgba)| ((at - 0.5).abs() * 1000.0) as i64;
                stops.iter().min_by_key(off_centre).map(|(_, colour)| *colour)
            }
            Self::None | Self::Picture(_) | Self::OfGroup => None,
        }
    }
}

impl<'a> Shape<'a> {
    pub(crate) fn fill(&self, palette: Palette<'a>) -> Fill<'a> {
        let fill = self.lineage().find_map(|shape| {
            if shape.element.switch("useBgFill") == Some(true) {
                return Some(self.page.background());
            }
            match shape.properties().and_then(|it| it.one_of(&KINDS)) {
                Some(own) => Some(Fill::read(own, &shape.page.relations, palette)),
                None => Some(Fill::referred(shape.child("style")?.get("a:fillRef")?, palette)),
            }
        });
        fill.unwrap_or(Fill::None)
    }
}

impl Page {
    pub(crate) fn background(&self) -> Fill<'_> {
        let palette = self.palette();
        let fill = self.lineage().find_map(|page| {
            let background = page.root.get("p:cSld/p:bg")?;
            Some(match background.get("p:bgRef") {
                Some(reference) => Fill::referred(reference, palette),
                None => {
                    Fill::read(background.get("p:bgPr")?.one_of(&KINDS)?, &page.relations, palette)
                }
            })
        });
        fill.unwrap_or_else(|| Fill::Solid(palette.named("bg1").unwrap_or(Rgba::WHITE)))
    }
}

impl Drawing<'_> {
    pub(super) fn fill(&mut self, fill: &Fill, paths: &[Path], size: (f64, f64)) {
        let paint = match fill {
            Fill::None | Fill::OfGroup => return,
            Fill::Picture(picture) => return self.picture(picture, paths, size),
            Fill::Solid(colour) => colour.to_string(),
            Fill::Pattern(colour) => {
                self.lose("a pattern");
                colour.to_string()
            }
            Fill::Gradient(element, stops) => self.gradient(element, stops, size),
        };
        for path in paths.iter().filter(|path| path.is_filled) {
            for paint in
                [Some(paint.clone()), path.shading.map(|it| it.to_string())].iter().flatten()
            {
                self.out
                    .open("path")
                    .attr("d", &path.data)
                    .attr("fill", paint)
                    .attr("fill-rule", "evenodd");
                self.out.close("path");
            }
        }
    }

    /// Defines a gradient, and returns the paint that refers to it.
    fn gradient(
        &mut self,
        element: &Element,
        stops: &[(f64, Rgba)],
        (width, height): (f64, f64),
    ) -> String {
        let (id, focus) = (self.next_id(), element.get("a:path"));
        let name = if focus.is_some() { "radialGradient" } else { "linearGradient" };
        let mut tag = self.out.open(name);
        tag.attr("id", &id).attr("gradientUnits", "userSpaceOnUse");
        if let Some(focus) = focus {
            let side =
                |name| focus.get("a:fillToRect").and_then(|it| it.share(name)).unwrap_or(0.0);
            let x = width * (1.0 + side("l") - side("r")) / 2.0;
            let y = height * (1.0 + side("t") - side("b")) / 2.0;
            tag.number("cx", x)
                .number("cy", y)
                .number("r", x.max(width - x).hypot(y.max(height - y)));
        } else {
            let line = element.get("a:lin");
            let angle = line.and_then(|it| it.degrees("ang")).unwrap_or(90.0);
            let (mut down, mut across) = angle.to_radians().sin_cos();
            if line.and_then(|it| it.switch("scaled")) == Some(true) {
                (across, down) = (across * height, down * width);
            }
            // The line runs through the centre, and is just long enough to reach the corners.
            let half = (width * across.abs() + height * down.abs()) / 2.0;
            let half = half / (across * across + down * down).max(f64::EPSILON);
            let (x, y) = (across * half, down * half);
            tag.number("x1", -x).number("y1", -y).number("x2", x).number("y2", y);
            tag.attr(
                "gradientTransform",
                format!("translate({})", numbers(&[width / 2.0, height / 2.0])),
            );
        }
        drop(tag);
        for (offset, colour) in stops {
            self.out.open("stop").attr("offset", offset).attr("stop-color", colour);
            self.out.close("stop");
        }
        self.out.close(name);
        format!("url(#{id})")
    }
}
