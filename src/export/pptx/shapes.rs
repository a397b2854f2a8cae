//! Shapes, connectors, pictures and displayed equations.

use super::math::{self, Form};
use super::scene::{Line, Picture, Rect, Shadow, Shape, Source, Text};
use super::theme::Theme;
use super::tree::{Seated, Tree, geometry, placeholder_locks, seat};
use super::units::{angle, emu, thousandths, transform};
use super::xml::{Element, el, extension};

impl Tree<'_> {
    pub(super) fn shape(
        &mut self,
        (identity, slot): Seated,
        rect: Rect,
        shape: &Shape,
        form: Form,
    ) -> Element {
        let theme = self.shared.theme;
        let is_plain = shape.fill.is_none() && shape.stroke.is_none();
        let kind = match slot {
            Some(_) => placeholder_locks(),
            None => el("p:cNvSpPr").flag("txBox", is_plain),
        };
        let identity = if shape.text.is_none() { decorative(identity) } else { identity };
        let names = el("p:nvSpPr").with([identity, kind, seat(slot)]);
        let outline = match shape.outline.as_slice() {
            [] if shape.ellipse => geometry("ellipse", None),
            [] => rounded(rect, shape.radius),
            corners => polygon(corners),
        };
        let properties = match slot {
            Some(slot) if is_plain && slot.fill.is_none() => {
                el("p:spPr").with((slot.rect != rect).then(|| transform("a:xfrm", rect)))
            }
            _ => el("p:spPr")
                .with([transform("a:xfrm", rect), outline])
                .with([theme.fill(shape.fill.as_ref()), theme.line("a:ln", shape.stroke.as_ref())])
                .with(shape.shadow.as_ref().map(|it| shadow(theme, it))),
        };
        let text = shape.text.as_ref().map(|text| self.text_body(text, slot, form));
        // PowerPoint gives every shape a body, though the schema does not ask for one.
        let text =
            text.unwrap_or_else(|| el("p:txBody").with(["a:bodyPr", "a:lstStyle", "a:p"].map(el)));
        el("p:sp").with([names, properties, text])
    }

    pub(super) fn line(&mut self, identity: Element, rect: Rect, line: &Line) -> Element {
        // A rectangle's connection sites count anticlockwise from its top.
        let sites = if rect[2] < rect[3] {
            [2, 0]
        } else if line.backwards {
            [1, 3]
        } else {
            [3, 1]
        };
        let ends = line.joins.iter().flatten().zip(["a:stCxn", "a:endCxn"]).zip(sites);
        let ends = ends.filter_map(|((node, name), site)| {
            Some(el(name).attr("id", self.boxes.get(node)?).attr("idx", site))
        });
        let names = el("p:nvCxnSpPr").with([
            decorative(identity),
            el("p:cNvCxnSpPr").with(ends),
            el("p:nvPr"),
        ]);
        let is_arrow = line.joins.is_some() || line.points;
        let head = is_arrow
            .then(|| el("a:tailEnd").attr("type", "triangle").attr("w", "lg").attr("len", "lg"));
        let properties = el("p:spPr")
            .child(
                transform("a:xfrm", rect).flag("flipH", line.backwards).flag("flipV", line.upwards),
            )
            .child(geometry(if is_arrow { "straightConnector1" } else { "line" }, None))
            .child(self.shared.theme.line("a:ln", Some(&line.stroke)).with(head));
        el("p:cxnSp").child(names).child(properties)
    }

    pub(super) fn picture(
        &mut self,
        (identity, slot): Seated,
        rect: Rect,
        picture: &Picture,
    ) -> Element {
        let identity = identity.with(picture.link.as_deref().and_then(|link| self.link(link)));
        let identity = if picture.alt.is_empty() {
            decorative(identity)
        } else {
            identity.attr("descr", &picture.alt)
        };
        let locks = el("p:cNvPicPr").child(el("a:picLocks").attr("noChangeAspect", 1));
        let is_in_place =
            slot.is_some_and(|slot| slot.rect.iter().zip(rect).all(|(a, b)| (a - b).abs() < 1.0));
        let place =
            (!is_in_place).then(|| [transform("a:xfrm", rect), rounded(rect, picture.radius)]);
        el("p:pic")
            .child(el("p:nvPicPr").with([identity, locks, seat(slot)]))
            .child(self.picture_fill("p:blipFill", &picture.source, picture.crop))
            .child(el("p:spPr").with(place.into_iter().flatten()))
    }

    fn picture_fill(&mut self, name: &'static str, source: &Source, crop: [f64; 4]) -> Element {
        let stored = self.shared.media.get(source);
        let mut embed = |file: &String| self.relations.to("image", format!("../media/{file}"));
        let blip = el("a:blip").maybe("r:embed", stored.map(|stored| embed(&stored.pixels)));
        let vector = stored.and_then(|stored| stored.vector.as_ref()).map(|file| {
            extension(
                "{96DAC541-7B7A-43D3-8B79-37D633B846F1}",
                el("asvg:svgBlip").spaces(&["asvg"]).attr("r:embed", embed(file)),
            )
        });
        let crop = if stored.is_some_and(|stored| stored.is_cropped) { [0.0; 4] } else { crop };
        let sides = ["l", "t", "r", "b"]
            .into_iter()
            .zip(crop.map(thousandths))
            .filter(|(_, share)| *share > 0);
        let cut = sides.fold(el("a:srcRect"), |cut, (side, share)| cut.attr(side, share));
        el(name).with([blip.with(vector), cut, el("a:stretch").child(el("a:fillRect"))])
    }

    pub(super) fn equation(
        &mut self,
        identity: Element,
        rect: Rect,
        text: &Text,
        source: &Source,
    ) -> Element {
        let shape = |tree: &mut Self, form, fill| {
            let properties =
                el("p:spPr").with([transform("a:xfrm", rect), geometry("rect", None), fill]);
            let names = el("p:nvSpPr").with([
                identity.clone(),
                el("p:cNvSpPr").attr("txBox", 1),
                el("p:nvPr"),
            ]);
            el("p:sp").with([names, properties, tree.text_body(text, None, form)])
        };
        // As PowerPoint itself writes it: the same shape, filled with a picture of the equation.
        let picture = self.picture_fill("a:blipFill", source, [0.0; 4]);
        let fallback = shape(self, Form::Omitted, picture);
        if self.body.is_some_and(|body| math::is_native(body, text)) {
            math::or_else(shape(self, Form::Displayed, el("a:noFill")), fallback)
        } else {
            fallback
        }
    }
}

/// Screen readers pass over it.
fn decorative(identity: Element) -> Element {
    identity.child(extension(
        "{C183D7F6-B498-43B3-948B-1728B52AA6E4}",
        el("adec:decorative").spaces(&["adec"]).attr("val", 1),
    ))
}

fn rounded([.., width, height]: Rect, radius: f64) -> Element {
    let share = (radius / width.min(height).max(1.0)).min(0.5);
    if share > 0.0 {
        geometry("roundRect", Some(thousandths(share)))
    } else {
        geometry("rect", None)
    }
}

fn polygon(corners: &[[f64; 2]]) -> Element {
    let lines = corners.iter().enumerate().map(|(index, [x, y])| {
        let point = el("a:pt").attr("x", thousandths(*x)).attr("y", thousandths(*y));
        el(if index == 0 { "a:moveTo" } else { "a:lnTo" }).child(point)
    });
    let side = thousandths(1.0);
    let path = el("a:path").attr("w", side).attr("h", side).with(lines).child(el("a:close"));
    el("a:custGeom").with([el("a:avLst"), el("a:pathLst").child(path)])
}

fn shadow(theme: &Theme, shadow: &Shadow) -> Element {
    let outer = el("a:outerShdw")
        .attr("blurRad", emu(shadow.blur))
        .attr("dist", emu(shadow.x.hypot(shadow.y)))
        .attr("dir", angle(shadow.y.atan2(shadow.x).to_degrees()));
    el("a:effectLst").child(outer.child(theme.colour(shadow.colour)))
}
