//! A shape's paths: a preset's, or those that the file draws itself with its guides.

use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

use ooxml_drawingml::{
    GeometryPathCommand as Command, PresetGeometryPath, PresetPathFill,
    preset_geometry_default_adjustments, preset_geometry_layers, preset_geometry_to_path,
};

use super::numbers;
use crate::office::colour::Rgba;
use crate::office::shape::Shape;
use crate::office::xml::{EMU_PER_PIXEL, Element};

/// A whole turn, in the unit of DrawingML's angles.
const TURN: f64 = 21_600_000.0;

pub(super) struct Path {
    /// As SVG's `d`, from the shape's top left corner.
    pub(super) data: String,
    pub(super) is_filled: bool,
    pub(super) is_stroked: bool,
    /// Laid over the fill, as on the sides of a cube.
    pub(super) shading: Option<Rgba>,
}

impl Path {
    pub(super) fn rectangle(width: f64, height: f64) -> Self {
        let data = format!("M0 0H{}V{}H0Z", numbers(&[width]), numbers(&[height]));
        Self { data, is_filled: true, is_stroked: true, shading: None }
    }
}

/// The error is the name of a preset that is not known.
pub(super) fn paths(shape: &Shape, size: (f64, f64)) -> Result<Vec<Path>, String> {
    match shape.property(&["a:prstGeom", "a:custGeom"]) {
        Some(geometry) if geometry.name() == "a:custGeom" => {
            let guides = Guides::new(geometry, size);
            Ok(geometry.all("a:pathLst/a:path").map(|path| custom(path, &guides, size)).collect())
        }
        Some(geometry) => preset(geometry, size),
        None => Ok(vec![Path::rectangle(size.0, size.1)]),
    }
}

fn preset(geometry: &Element, (width, height): (f64, f64)) -> Result<Vec<Path>, String> {
    let name = geometry.value("prst").unwrap_or("rect");
    if matches!(name, "line" | "straightConnector1") {
        let data = format!("M0 0L{}", numbers(&[width, height]));
        return Ok(vec![Path { data, is_filled: false, is_stroked: true, shading: None }]);
    }
    let mut adjustments = preset_geometry_default_adjustments(name);
    adjustments.extend(geometry.all("a:avLst/a:gd").filter_map(|guide| {
        let value: i32 = guide.value("fmla")?.strip_prefix("val ")?.trim().parse().ok()?;
        Some((guide.value("name")?.to_owned(), f64::from(value) / 100_000.0))
    }));
    let aspect = width.max(0.01) / height.max(0.01);
    let layers = preset_geometry_layers(name, &adjustments, aspect).or_else(|| {
        let commands = preset_geometry_to_path(name, &adjustments, aspect)?;
        let is_line = name.contains("Connector") && !name.starts_with("flowChart");
        let fill = if is_line { PresetPathFill::None } else { PresetPathFill::Normal };
        Some(vec![PresetGeometryPath { commands, fill, stroke: true }])
    });
    let point = |x: &f64, y: &f64| numbers(&[x * width, y * height]);
    let step = |command: &Command| match command {
        Command::Move { x, y } => format!("M{}", point(x, y)),
        Command::Line { x, y } => format!("L{}", point(x, y)),
        Command::Quad { cpx, cpy, x, y } => format!("Q{} {}", point(cpx, cpy), point(x, y)),
        Command::Cubic { cp1x, cp1y, cp2x, cp2y, x, y } => {
            format!("C{} {} {}", point(cp1x, cp1y), point(cp2x, cp2y), point(x, y))
        }
        Command::Close => "Z".into(),
    };
    let path = |layer: PresetGeometryPath| Path {
        data: layer.commands.iter().map(step).collect(),
        is_filled: layer.fill != PresetPathFill::None,
        is_stroked: layer.stroke,
        shading: match layer.fill {
            PresetPathFill::Darken => Some(Rgba([0, 0, 0, 102])),
            PresetPathFill::DarkenLess => Some(Rgba([0, 0, 0, 51])),
            PresetPathFill::Lighten => Some(Rgba([255, 255, 255, 102])),
            PresetPathFill::LightenLess => Some(Rgba([255, 255, 255, 51])),
            PresetPathFill::Normal | PresetPathFill::None => None,
        },
    };
    Ok(layers.ok_or(name)?.into_iter().map(path).collect())
}

fn custom(path: &Element, guides: &Guides, (width, height): (f64, f64)) -> Path {
    let scale = |name, side: f64| {
        path.number(name).filter(|own| *own > 0.0).map_or(1.0 / EMU_PER_PIXEL, |own| side / own)
    };
    let (across, down) = (scale("w", width), scale("h", height));
    let (mut data, mut at) = (String::new(), (0.0, 0.0));
    for step in path.children() {
        let value = |element: &Element, name| guides.value(element.value(name).unwrap_or("0"));
        let letter = match step.name() {
            "a:moveTo" => 'M',
            "a:lnTo" => 'L',
            "a:quadBezTo" => 'Q',
            "a:cubicBezTo" => 'C',
            "a:arcTo" => {
                let radii = (value(step, "wR"), value(step, "hR"));
                let [start, sweep] = ["stAng", "swAng"].map(|name| value(step, name) * TAU / TURN);
                // SVG cannot draw a whole ellipse as one arc.
                for half in [0.0, 0.5] {
                    let [from, to] =
                        [half, half + 0.5].map(|it| on_ellipse(radii, start + sweep * it));
                    at = (at.0 + (to.0 - from.0) * across, at.1 + (to.1 - from.1) * down);
                    let (radii, end) = ([radii.0 * across, radii.1 * down], [at.0, at.1]);
                    data += &format!(
                        "A{} 0 0 {} {}",
                        numbers(&radii),
                        u8::from(sweep > 0.0),
                        numbers(&end)
                    );
                }
                continue;
            }
            _ => 'Z',
        };
        let points = step.all("a:pt").flat_map(|point| {
            at = (value(point, "x") * across, value(point, "y") * down);
            [at.0, at.1]
        });
        data += &format!("{letter}{}", numbers(&Vec::from_iter(points)));
    }
    let (is_filled, is_stroked) =
        (path.value("fill") != Some("none"), path.switch("stroke") != Some(false));
    Path { data, is_filled, is_stroked, shading: None }
}

/// The point that is seen at `angle` from the centre.
fn on_ellipse((across, down): (f64, f64), angle: f64) -> (f64, f64) {
    let own = (across * angle.sin()).atan2(down * angle.cos());
    (across * own.cos(), down * own.sin())
}

/// The named values of a geometry, in English Metric Units.
struct Guides<'a>(HashMap<&'a str, f64>);

impl<'a> Guides<'a> {
    fn new(geometry: &'a Element, (width, height): (f64, f64)) -> Self {
        let (w, h) = (width * EMU_PER_PIXEL, height * EMU_PER_PIXEL);
        let sides = [("w", w), ("h", h), ("r", w), ("b", h), ("ss", w.min(h)), ("ls", w.max(h))];
        let others = [("hc", w / 2.0), ("vc", h / 2.0), ("c", TURN), ("3c", 3.0 * TURN)];
        let mut guides = Self(sides.into_iter().chain(others).collect());
        guides.0.extend([("5c", 5.0 * TURN), ("7c", 7.0 * TURN)]);
        for guide in geometry.all("a:avLst/a:gd").chain(geometry.all("a:gdLst/a:gd")) {
            let value = guides.work_out(guide.value("fmla").unwrap_or_default());
            guides.0.insert(guide.value("name").unwrap_or_default(), value);
        }
        guides
    }

    /// A number, a name, or a name that is divided, such as `wd2` for half the width.
    fn value(&self, word: &str) -> f64 {
        let divided = || {
            let (name, divisor) = word.rsplit_once('d')?;
            Some(self.0.get(name)? / divisor.parse::<f64>().ok()?)
        };
        let value = self.0.get(word).copied().or_else(|| word.parse().ok()).or_else(divided);
        value.filter(|value| value.is_finite()).unwrap_or(0.0)
    }

    fn work_out(&self, formula: &str) -> f64 {
        let mut words = formula.split_whitespace();
        let operator = words.next().unwrap_or_default();
        let [x, y, z] = [(); 3].map(|()| words.next().map_or(0.0, |word| self.value(word)));
        let angle = y * TAU / TURN;
        match operator {
            "*/" => x * y / z,
            "+-" => x + y - z,
            "+/" => (x + y) / z,
            "?:" if x > 0.0 => y,
            "?:" => z,
            "abs" => x.abs(),
            "at2" => y.atan2(x) * TURN / 2.0 / PI,
            "cat2" => x * z.atan2(y).cos(),
            "sat2" => x * z.atan2(y).sin(),
            "cos" => x * angle.cos(),
            "sin" => x * angle.sin(),
            "tan" => x * angle.tan(),
            "max" => x.max(y),
            "min" => x.min(y),
            "mod" => x.hypot(y).hypot(z),
            "pin" => y.max(x).min(z),
            "sqrt" => x.sqrt(),
            _ => x,
        }
    }
}

#[test]
fn a_custom_path_follows_its_guides_and_arcs() {
    let geometry = crate::office::parse::sample(
        "<a:custGeom><a:gdLst><a:gd name='x' fmla='*/ w 1 4'/></a:gdLst><a:path>\
         <a:moveTo><a:pt x='x' y='t'/></a:moveTo><a:lnTo><a:pt x='r' y='hd2'/></a:lnTo>\
         <a:arcTo wR='wd2' hR='hd2' stAng='0' swAng='cd2'/><a:close/></a:path></a:custGeom>",
    );
    let size = (200.0, 100.0);
    let path = custom(geometry.get("a:path").unwrap(), &Guides::new(&geometry, size), size);
    assert_eq!(path.data, "M50 0L200 50A100 50 0 0 1 100 100A100 50 0 0 1 0 50Z");
}
