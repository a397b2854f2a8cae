//! Pictures and video.

use lucide_static_svg::Icon;

use super::Renderer;
use crate::deck::{Image, Length, Look, Picture};
use crate::markup::StartTag;

impl Renderer {
    pub(super) fn image(&mut self, image: &Image) {
        let title = Some(&image.title).filter(|title| !title.is_empty());
        match &image.picture {
            Picture::Still(target) => {
                let mut tag = self.out.open("img");
                tag.node(image.id, image.step)
                    .attr("src", target.url())
                    .attr("alt", &image.alt)
                    .maybe("title", title);
                tag.look(&image.look).maybe("data-plate", plate(&image.look, target.url()));
                // In an HTML export, the URL does not tell.
                tag.maybe(
                    "data-drawing",
                    target.url().to_lowercase().contains(".svg").then_some(""),
                );
            }
            Picture::Video(target) => {
                let mut tag = self.out.open("video");
                tag.node(image.id, image.step)
                    .attr("src", target.url())
                    .attr("aria-label", &image.alt)
                    .maybe("title", title);
                tag.look(&image.look).attr("preload", "metadata").attr("playsinline", "");
                drop(tag);
                self.out.close("video");
            }
            Picture::Placeholder => {
                self.out.open("span").class("image-placeholder").node(image.id, image.step);
                self.out.icon(Some(Icon::Image), "block-icon");
                self.out.leaf("span", "", &image.alt);
                self.out.close("span");
            }
            Picture::Missing(_) if self.is_for_handing_out => {}
            Picture::Missing(path) => {
                self.out.open("span").class("problem").node(image.id, image.step);
                self.out.text(&format!("cannot show {path}"));
                self.out.close("span");
            }
        }
    }
}

/// The page looks at the ink of a picture that may be transparent.
fn plate(look: &Look, url: &str) -> Option<&'static str> {
    let is_opaque = [".jpg", ".jpeg"].iter().any(|ending| url.ends_with(ending));
    match look.plate {
        Some(wanted) => Some(if wanted { "on" } else { "off" }),
        None => is_opaque.then_some("off"),
    }
}

impl StartTag<'_> {
    fn look(&mut self, look: &Look) -> &mut Self {
        let across = |length| match length {
            // A circle's height is the same length, and there a percentage would not be.
            Length::Percent(share) if look.round => format!("{share}cqi"),
            Length::Percent(share) => format!("{share}%"),
            Length::Pixels(pixels) => format!("{pixels}px"),
        };
        let down = |length| match length {
            Length::Percent(share) => format!("calc(var(--slide-height) * {share} / 100)"),
            Length::Pixels(pixels) => format!("{pixels}px"),
        };
        let variables = [
            look.width.map(|width| format!("--width: {}", across(width))),
            look.height.map(|height| format!("--height: {}", down(height))),
            look.focus.map(|(across, down)| format!("--focus: {across}% {down}%")),
        ];
        self.flag("data-width", look.width.is_some())
            .flag("data-height", look.height.is_some())
            .maybe("data-crop", look.fit)
            .maybe("data-frame", look.frame)
            .flag("data-round", look.round)
            .style(variables)
    }
}
