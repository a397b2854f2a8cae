//! The HTML in another tool's slides: steps, components, icons, frames and utility classes.

use super::context::Context;
use super::pictures::Size;
use super::piece::{Kind, Piece, Place};
use super::slide::{Backdrop, Slide};
use super::tag::{self, Tag};
use super::{Tool, components, inline, steps, styles, utilities};
use crate::markdown::PAUSE;
use crate::parse::markdown::tags;
use crate::strings::splice;

/// These only hold or arrange what is in them.
const WRAPPERS: [&str; 12] = [
    "vclick",
    "vclicks",
    "vafter",
    "vswitch",
    "vmark",
    "vdrag",
    "template",
    "transform",
    "autofittext",
    "link",
    "button",
    "textarea",
];
/// Markdown goes on after one of these, even at the start of a line.
const INLINE: [&str; 10] = ["a", "b", "i", "em", "strong", "span", "img", "small", "kbd", "code"];
const MAX_OPEN: usize = 128;

/// An element whose tags are left out.
struct Wrapper {
    name: String,
    /// That of its start tag.
    indent: usize,
    /// How much further its content is indented, once that is known.
    excess: Option<usize>,
    /// Each item or block in it takes a step.
    steps_each: bool,
}

struct Rewriter<'a> {
    slide: &'a mut Slide,
    tool: Tool,
    wrappers: Vec<Wrapper>,
    /// Markdown does not read what stands here, since a block of HTML is open.
    in_html: bool,
    in_svg: bool,
    /// How many of the author's `<div>`s are open.
    depth: usize,
}

pub(crate) fn rewrite(slide: &mut Slide, context: &Context) {
    let pieces = components::diagrams(std::mem::take(&mut slide.pieces));
    let mut rewriter = Rewriter {
        slide,
        tool: context.tool,
        wrappers: Vec::new(),
        in_html: false,
        in_svg: false,
        depth: 0,
    };
    pieces.into_iter().for_each(|piece| rewriter.piece(piece));
}

impl Rewriter<'_> {
    fn piece(&mut self, mut piece: Piece) {
        let (is_content, place) = (piece.shows() && piece.kind != Kind::Ours, piece.place);
        for wrapper in self.wrappers.iter_mut().filter(|_| is_content) {
            piece.outdent(
                *wrapper.excess.get_or_insert(piece.indent().saturating_sub(wrapper.indent)),
            );
        }
        if is_content && self.takes_a_step(&piece) {
            self.slide.pieces.push(steps::pause(place));
        }
        let Some(line) = piece.prose().filter(|_| is_content) else {
            self.in_html &= !piece.is_blank();
            return self.slide.pieces.push(piece);
        };
        let tags = tag::tags(line);
        let is_only_breaks = tags.iter().all(|tag| tag.name.eq_ignore_ascii_case("br"))
            && splice(line, tags.iter().map(|tag| (tag.range.clone(), String::new())))
                .trim()
                .is_empty();
        if is_only_breaks && !self.in_html {
            // People push things apart with these, which our layout does for them.
            return self.slide.pieces.push(Piece::blank(place));
        }
        if let [only] = tags.as_slice()
            && only.is_alone_on(line)
            && !self.in_html
            && self.depth == 0
            && self.lone_picture(only, place)
        {
            return;
        }
        self.in_html |= tags.first().is_some_and(|first| {
            let is_inline = INLINE.contains(&first.name) && !first.is_alone_on(line);
            first.range.start == piece.indent()
                && tags::element(first.name, false).is_some()
                && !is_inline
        });
        let edits: Vec<_> = (tags.iter())
            .filter_map(|tag| Some((tag.range.clone(), self.tag(tag, line, place)?)))
            .collect();
        // Markdown's marks must hug their words, also where an icon has gone from between them.
        let line = if edits.is_empty() { line.to_owned() } else { hugging(splice(line, edits)) };
        // An empty line would end a block of HTML.
        if !line.trim().is_empty() || !self.in_html {
            self.slide.pieces.push(Piece { text: line, ..piece });
        }
    }

    /// Takes an `<img>` that only has a size or a side, so that our layout can place it.
    fn lone_picture(&mut self, tag: &Tag, place: Place) -> bool {
        let attributes = &tag.attributes;
        let style = attributes.get("style").unwrap_or_default().replace(' ', "");
        let is_plain = tag.name == "img"
            && self.tool != Tool::Slidev
            && attributes.get("class").is_none()
            && !["position", "filter", "background", "transform"]
                .iter()
                .any(|key| style.contains(key));
        let Some(path) =
            attributes.get("src").filter(|path| is_plain && !path.contains(['(', ')']))
        else {
            return false;
        };
        let is_side = |side: &&str| {
            attributes.get("align") == Some(side) || style.contains(&format!("float:{side}"))
        };
        match ["left", "right"]
            .into_iter()
            .find(is_side)
            .filter(|_| self.slide.backdrops.is_empty())
        {
            side @ Some(_) => {
                self.slide.backdrops.push(Backdrop {
                    side,
                    share: Some(35),
                    is_whole: true,
                    ..Backdrop::new(path, place)
                });
            }
            None => {
                let mut size = Size::default();
                size.set_from(attributes);
                let alt = attributes.get("alt").unwrap_or_default().replace(['[', ']'], "");
                self.slide.pieces.push(Piece::new(Kind::Prose, size.picture(&alt, path), place));
            }
        }
        true
    }

    fn takes_a_step(&self, piece: &Piece) -> bool {
        let Some(wrapper) = self.wrappers.last().filter(|it| it.steps_each) else { return false };
        let starts_block = self.slide.pieces.last().is_none_or(|above| !above.shows());
        let line = piece.text.trim_start();
        piece.indent() <= wrapper.indent
            && (steps::is_item(piece) || (starts_block && !line.starts_with("</")))
            || line.starts_with("<li")
    }

    /// What to write in the tag's place, if it changes.
    fn tag(&mut self, tag: &Tag, line: &str, place: Place) -> Option<String> {
        if tag.name == "div" && !tag.closes_itself {
            self.depth = if tag.is_end { self.depth.saturating_sub(1) } else { self.depth + 1 };
        }
        if tag.name == "svg" {
            self.in_svg = !tag.is_end && !tag.closes_itself;
        }
        if let Some(index) = self.wrappers.iter().rposition(|it| tag.is_end && it.name == tag.name)
        {
            self.wrappers.truncate(index);
            return Some(String::new());
        }
        let name = tag.name.to_lowercase().replace('-', "");
        let is_capitalised = tag.name.starts_with(char::is_uppercase) && self.tool == Tool::Slidev;
        let is_element = tags::element(tag.name, self.in_svg || tag.name == "svg").is_some();
        if tag.is_end {
            return (name == "iframe").then(String::new);
        }
        let is_step = name == "vclick"
            || tag.attributes.has_class("fragment")
            || tag
                .attributes
                .0
                .iter()
                .any(|(key, _)| key.starts_with("v-click") && !key.contains("hide"));
        let starts_line = line[..tag.range.start].trim().is_empty();
        if is_step && starts_line {
            self.slide.pieces.push(steps::pause(place));
        }
        let pause = if is_step && !starts_line { PAUSE } else { "" };
        let written = if let Some(icon) = self.icon(tag) {
            icon
        } else if let Some(block) = components::block(tag, &name) {
            self.slide.pieces.push(Piece::ours(format!("\n{block}\n"), place));
            String::new()
        } else if is_element && !is_capitalised {
            return self.element(tag, is_step).map(|written| format!("{pause}{written}"));
        } else if self.is_component(tag, &name) {
            self.leave_out(tag, name, line, place)
        } else {
            return None;
        };
        Some(format!("{pause}{written}"))
    }

    fn is_component(&self, tag: &Tag, name: &str) -> bool {
        let is_bare = tag.attributes.0.is_empty() && !tag.closes_itself;
        self.tool == Tool::Slidev && !self.in_svg
            || (tag.name.contains('-') || WRAPPERS.contains(&name)) && !is_bare
            || tag.name.starts_with("pba-")
    }

    /// A component gives its text, and never its tags.
    fn leave_out(&mut self, tag: &Tag, name: String, line: &str, place: Place) -> String {
        if !WRAPPERS.contains(&name.as_str()) {
            self.slide
                .lose(place, format!("of the component `<{}>`, only its words are kept", tag.name));
        }
        if !tag.closes_itself && self.wrappers.len() < MAX_OPEN {
            self.wrappers.push(Wrapper {
                name: tag.name.to_owned(),
                indent: line.len() - line.trim_start().len(),
                excess: (!tag.is_alone_on(line)).then_some(0),
                steps_each: name == "vclicks",
            });
        }
        let words =
            ["title", "label", "text", "name", "description"].map(|key| tag.attributes.get(key));
        let words: Vec<_> = words.into_iter().flatten().filter(|_| name != "button").collect();
        words.iter().map(|it| format!("{} ", it.replace('<', "&lt;"))).collect()
    }

    /// Ours if we have it, and otherwise nothing, since an icon is an ornament.
    fn icon(&mut self, tag: &Tag) -> Option<String> {
        let from_class = tag.attributes.classes().filter_map(|it| it.strip_prefix("fa-"));
        let from_class = from_class.filter(|_| tag.name == "i").collect::<Vec<_>>();
        let from_name = tag.name.split_once([':', '-']).filter(|(set, _)| {
            self.tool == Tool::Slidev && tag.closes_itself && *set != "v" && !self.in_svg
        });
        let names = from_name.map_or(from_class, |(_, name)| vec![name]);
        if names.is_empty() {
            return None;
        }
        if !tag.closes_itself && self.wrappers.len() < MAX_OPEN {
            let name = tag.name.to_owned();
            self.wrappers.push(Wrapper { name, indent: 0, excess: Some(0), steps_each: false });
        }
        // In a grid of the author's, it must still take up its cell.
        let in_html = self.in_html.then(|| "<span></span>".to_owned());
        Some(in_html.or_else(|| names.into_iter().find_map(inline::icon)).unwrap_or_default())
    }

    /// An element of HTML, without Vue's attributes, and with its utilities as a style.
    fn element(&self, tag: &Tag, is_step: bool) -> Option<String> {
        let is_lazy = tag.attributes.get("data-src").is_some();
        let is_slidev = self.tool == Tool::Slidev && !tag.attributes.0.is_empty();
        if !is_slidev && !is_step && !is_lazy {
            return None;
        }
        let (mut kept, mut classes, mut style) = (Vec::new(), Vec::new(), String::new());
        for (key, value) in &tag.attributes.0 {
            let grouped =
                if is_slidev { utilities::in_attribute(tag, key, value) } else { Vec::new() };
            match key.as_str() {
                "class" => classes.extend(value.split_whitespace().map(str::to_owned)),
                "style" => style = value.clone(),
                "data-src" => kept.push(("src".to_owned(), value.clone())),
                _ if key.starts_with(['@', ':', '#']) || key.starts_with("v-") => {}
                _ if !grouped.is_empty() && !self.in_svg => classes.extend(grouped),
                _ => kept.push((key.clone(), value.clone())),
            }
        }
        let classes: Vec<_> =
            classes.iter().map(String::as_str).filter(|it| *it != "fragment").collect();
        let (declarations, others) =
            if is_slidev { utilities::declarations(&classes) } else { (Vec::new(), classes) };
        let style = [styles::spell(&declarations), style].into_iter().filter(|it| !it.is_empty());
        let added = [("class", others.join(" ")), ("style", style.collect::<Vec<_>>().join("; "))];
        kept.extend(
            added.into_iter().filter(|(_, it)| !it.is_empty()).map(|(key, it)| (key.into(), it)),
        );
        Some(tag::start_tag(tag.name, &kept, tag.closes_itself))
    }
}

/// Without the space after a `**` or a `~~` that starts it.
fn hugging(line: String) -> String {
    let mark =
        ["**", "~~"].into_iter().find(|mark| line.trim_start().starts_with(&format!("{mark} ")));
    mark.map_or(line.clone(), |mark| line.replacen(&format!("{mark} "), mark, 1))
}
