//! The frame of a slide: its options, title, body and footnotes.

use std::hash::{Hash, Hasher};

use super::sections::Surroundings;
use super::{Renderer, style};
use crate::css::own::{OWN, with_stand_ins};
use crate::deck::{
    Block, Body, Fills, Kind, Layout, Options, Page, PictureSlot, Placement, Script, Slots, Target,
    Version,
};
use crate::diagnostic::Problem;

/// A hash of everything that a version's HTML depends on.
pub(super) fn key(version: &Version, around: &Surroundings) -> u64 {
    let options = &version.options;
    let mut hasher = xxhash_rust::xxh3::Xxh3Default::new();
    (version.body.key, version.layout, &options.background, &options.classes, options.valign)
        .hash(&mut hasher);
    (options.backdrop.as_ref().map(Target::url), options.transition).hash(&mut hasher);
    (options.layout, options.split, options.scrim, options.whole_scrim).hash(&mut hasher);
    version.placement.hash(&mut hasher);
    around.hash(&mut hasher);
    hasher.finish()
}

impl Renderer {
    pub(super) fn slide(&mut self, version: &Version, key: u64) {
        let Version { body, options, .. } = version;
        let slots = version.slots();
        let side = slots.picture.map(|(slot, _)| slot);
        let has_backdrop = options.backdrop.is_some() || side == Some(PictureSlot::Full);
        self.report_unused(version, side, has_backdrop);
        let classes = options.classes.join(" ");
        let background = options.background.as_ref();
        let dark =
            background.and_then(|background| background.dark).or(has_backdrop.then_some(true));
        let scope = (!body.style.is_empty()).then(|| format!("{key:x}"));
        let named = |script: &Script| script.file.clone().filter(|_| !self.is_for_handing_out);
        let scripts: Vec<_> =
            body.scripts.iter().map(|it| Script { file: named(it), ..it.clone() }).collect();
        self.out
            .open("section")
            .class(&format!("slide {classes}"))
            .maybe(OWN, Some(&classes).filter(|classes| !classes.is_empty()))
            .attr("data-layout", version.layout.name())
            .maybe("data-template", version.placement.map(Placement::key))
            .maybe("data-fills", version.fills().map(Fills::name))
            .maybe("data-picture", side.map(PictureSlot::name))
            .flag("data-whole-scrim", options.whole_scrim)
            .maybe("data-valign", options.valign.or(self.around.valign))
            .flag("data-steady", self.around.valign == Some("top"))
            .maybe("data-section", self.around.section.as_ref())
            .maybe("data-transition", options.transition)
            .maybe("data-tone", dark.map(|dark| if dark { "dark" } else { "light" }))
            .maybe("data-contrast", background.and_then(|background| background.contrast))
            .maybe("data-scripts", (!scripts.is_empty()).then(|| serde_json::json!(scripts)))
            .maybe("data-scope", scope.as_ref())
            .style(variables(options));
        if let Some(backdrop) = &options.backdrop {
            self.out
                .open("img")
                .class("slide-backdrop")
                .attr("src", backdrop.url())
                .attr("alt", "");
        }
        self.slots(version, &slots);
        self.footnotes(body);
        slots.placed.iter().for_each(|block| self.block(block));
        if let Some(scope) = scope {
            let style = with_stand_ins(&body.style, self.out.written());
            self.out.open("style");
            self.out.raw(&style::confine(&style, &scope));
            self.out.close("style");
        }
        self.out.close("section");
    }

    fn slots(&mut self, version: &Version, slots: &Slots) {
        if let Some(title @ Block { kind: Kind::Heading { level, text }, .. }) = slots.title {
            self.out.open("header").class("slide-head").attr("data-slot", "title");
            slots.emblem.into_iter().for_each(|emblem| self.block(emblem));
            self.phrase(&format!("h{level}"), "slide-title", title, text);
            self.out.close("header");
        }
        let is_free = version.options.layout.is_none() && version.layout == Layout::Content;
        self.out
            .open("div")
            .class("slide-body")
            .attr("data-slot", "body")
            .flag("data-sw-may-split", is_free && slots.is_illustrated_prose());
        slots.body.iter().for_each(|block| self.block(block));
        self.out.close("div");
        if let Some((slot, picture)) = slots.picture {
            let behind = if slot == PictureSlot::Full { "slide-backdrop" } else { "" };
            self.out
                .open("div")
                .class(&format!("slide-picture {behind}"))
                .attr("data-slot", "picture");
            self.block(picture);
            self.out.close("div");
        }
    }

    /// Warns of options that have no picture to work on.
    fn report_unused(&mut self, version: &Version, side: Option<PictureSlot>, has_backdrop: bool) {
        let options = &version.options;
        let wants_picture = options.layout.is_some_and(|layout| layout.picture.is_some());
        let is_split = matches!(side, Some(PictureSlot::Left | PictureSlot::Right));
        let (message, hint) = if wants_picture && side.is_none() {
            (
                "this layout has no picture to show",
                "put `![what it shows](a.jpg)` between two empty lines",
            )
        } else if options.split.is_some() && !is_split {
            (
                "`split` has no effect on this slide",
                "add `layout=image-right` or `layout=image-left`",
            )
        } else if (options.scrim.is_some() || options.whole_scrim) && !has_backdrop {
            ("`scrim` has no effect on this slide", "add `layout=image` or `bg-image=…`")
        } else {
            return;
        };
        let first = version.body.blocks.first().map_or(0, |block| block.id);
        self.problems.push((first, Problem::warning("bad-value", message, hint)));
    }

    pub(super) fn footnotes(&mut self, body: &Body) {
        if body.footnotes.is_empty() && body.sources.is_empty() {
            return;
        }
        self.out.open("aside").class("slide-footnotes");
        for (index, footnote) in body.footnotes.iter().enumerate() {
            self.out.open("p").class("footnote").step(footnote.step);
            self.out.leaf("sup", "", &(index + 1).to_string());
            self.out.text(" ");
            self.inlines(&footnote.text);
            self.out.close("p");
        }
        for source in &body.sources {
            (self as &mut dyn Page).part("div", "block-footnote", Some(source));
        }
        self.out.close("aside");
    }
}

fn variables(options: &Options) -> [Option<String>; 3] {
    [
        options.background.as_ref().map(|background| format!("--slide-bg: {}", background.css)),
        options.split.map(|share| format!("--split: {share}")),
        options.scrim.map(|strength| format!("--scrim-strength: {strength}%")),
    ]
}
