//! Leaves on each slide what `import` and `comment --from` need to bring it back.

use super::scene::{Item, Kind};
use super::source::{self, Source};
use super::{Page, Shared};
use crate::deck::{Font, Meta, Version};
use crate::office::package::{Package, Relations};
use crate::office::stamp::{self, Settings, Skeleton, Stamp, Wording, tokens};
use crate::office::xml::{Element, el};
use crate::{theme, threads};

/// PowerPoint cuts a property of the document at 255 characters.
const SUMS_IN_A_PROPERTY: usize = 36;
const SLIDES_A_THREAD: usize = 8;

/// A slide's part as it was written.
struct Written<'a> {
    name: String,
    page: &'a Page,
    root: Element,
    wording: Wording,
}

/// What is added to a slide's part.
struct Stamped {
    name: String,
    stamp: Stamp,
    /// The sum of its words as a program without equations reads them.
    fallbacks: u32,
}

/// Comes after the slides, since it reads them as an import will.
pub(super) fn write(shared: &Shared, package: &mut Package, pages: &[Page]) {
    let numbered: Vec<_> = pages.iter().zip(1..).collect();
    let slides: Vec<_> =
        numbered.chunk_by(|(a, _), (b, _)| a.choice.slide == b.choice.slide).collect();
    let stamped = threads::map(&slides, SLIDES_A_THREAD, |pages| stamps_of(shared, package, pages));
    let mut sums = Vec::new();
    for Stamped { name, stamp, fallbacks } in stamped.into_iter().flatten() {
        sums.extend([stamp.sums.words, fallbacks].map(|it| format!("{it:x}")));
        package.extend(&name, &stamp::extension(&stamp));
    }
    sums.dedup();
    package.extend("ppt/presentation.xml", &stamp::extension(&settings(shared)));
    let property = |(sums, number): (&[String], usize)| {
        el("property")
            .attr("fmtid", "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}")
            .attr("pid", number + 1)
            .attr("name", format!("{}{number}", stamp::SUMS))
            .child(el("vt:lpwstr").text(sums.join(" ")))
    };
    let properties = el("Properties")
        .attr("xmlns", "http://schemas.openxmlformats.org/officeDocument/2006/custom-properties")
        .spaces(&["vt"])
        .with(sums.chunks(SUMS_IN_A_PROPERTY).zip(1..).map(property));
    package.xml("docProps/custom.xml", "custom-properties", &properties, Relations::default());
}

/// For the pages of one slide, each with its number in the file.
fn stamps_of(shared: &Shared, package: &Package, pages: &[(&Page, usize)]) -> Vec<Stamped> {
    let (deck, choice) = (&shared.build.deck, pages[0].0.choice);
    let written: Vec<_> =
        pages.iter().map(|(page, number)| Written::read(package, page, *number)).collect();
    let mut skeleton = skeleton(shared, choice.of(deck), &written);
    let stamped = written.into_iter().enumerate().map(|(index, page)| {
        let mut stamp = Stamp::of(&page.wording);
        stamp.id = deck.slides[choice.slide].id.clone();
        (stamp.page, stamp.skeleton) = ((index, pages.len()), skeleton.take());
        Stamped { name: page.name, stamp, fallbacks: Wording::sum_of_fallbacks(&page.root) }
    });
    stamped.collect()
}

impl<'a> Written<'a> {
    fn read(package: &Package, page: &'a Page, number: usize) -> Self {
        let name = format!("ppt/slides/slide{number}.xml");
        let root = package.tree(&name).unwrap_or_default();
        let relations =
            package.tree(&format!("ppt/slides/_rels/slide{number}.xml.rels")).unwrap_or_default();
        let targets = |kind: &'static str| {
            let is_wanted =
                move |it: &&Element| it.value("Type").is_some_and(|it| it.ends_with(kind));
            relations.children().iter().filter(is_wanted).filter_map(|it| it.value("Target"))
        };
        let parts = targets("/chart").chain(targets("/notesSlide"));
        let parts: Vec<_> = parts.filter_map(|it| package.tree(&it.replace("..", "ppt"))).collect();
        let wording = Wording::of(&root, &parts, &targets("/hyperlink").collect::<Vec<_>>());
        Self { name, page, root, wording }
    }

    /// The id of the shape that shows a file. The slide's own pictures are the last of its part.
    fn picture(&self, url: &str) -> Option<String> {
        fn gather<'a>(items: &'a [Item], urls: &mut Vec<Option<&'a str>>) {
            for item in items {
                match &item.kind {
                    Kind::Picture(picture) => urls.push(picture.source.url.as_deref()),
                    Kind::Group { items, .. } => gather(items, urls),
                    _ => {}
                }
            }
        }
        let mut urls = Vec::new();
        gather(&self.page.scene.ornament, &mut urls);
        gather(&self.page.scene.items, &mut urls);
        let shapes: Vec<_> = self.root.descendants().filter(|it| it.name() == "p:pic").collect();
        let mut pairs = urls.iter().rev().zip(shapes.iter().rev());
        let (_, shape) = pairs.find(|(own, _)| own.is_some_and(|own| own.ends_with(url)))?;
        Some(shape.get("*/p:cNvPr")?.value("id")?.to_owned())
    }
}

/// None unless the pages show every word of the slide, so that nothing that is hidden from view,
/// or is only a picture, travels as text.
fn skeleton(shared: &Shared, version: &Version, pages: &[Written]) -> Option<Skeleton> {
    let lines = || pages.iter().flat_map(|page| &page.wording.lines);
    let shown: String = lines().map(|line| line.text.to_lowercase()).collect();
    let text = version.body.words().to_lowercase();
    if shown.is_empty() || !tokens::words(&text).all(|word| shown.contains(word)) {
        return None;
    }
    let Source { markdown, pictures } = source::of(shared, version)?;
    let shape =
        |url| pages.iter().enumerate().find_map(|(index, page)| Some((index, page.picture(url)?)));
    let pictures = pictures.into_iter().map(shape).collect::<Option<_>>()?;
    let notes = version.notes.iter().map(|note| tokens::words(&note.body.words()).count());
    let exported: Vec<_> = lines().flat_map(|line| tokens::hashes(&line.text)).collect();
    Some(Skeleton::new(&markdown, &exported, pictures, notes.collect()))
}

/// The frontmatter that shows on the slides. A look that takes files comes back as a template.
fn settings(shared: &Shared) -> Settings {
    let (meta, name) = (&shared.build.deck.meta, shared.build.theme.name);
    let (footer, brand) = (&meta.footer, &meta.brand);
    let families = |font: &Option<Font>| match font {
        Some(Font::Families(names)) => names.join(", "),
        _ => String::new(),
    };
    let is_built_in = theme::named(name).is_ok() && brand.logo.is_none();
    let when = |is_set: bool, value: &str| if is_set { value.to_owned() } else { String::new() };
    let has_date =
        [&footer.left, &footer.center, &footer.right].iter().any(|it| it.contains("{date}"));
    let all = [
        ("date", when(has_date, &meta.date)),
        ("theme", when(is_built_in, name)),
        ("accent", when(is_built_in, brand.accent.as_deref().unwrap_or_default())),
        ("font-heading", when(is_built_in, &families(&brand.heading_font))),
        ("font-body", when(is_built_in, &families(&brand.body_font))),
        ("terminal-variant", when(meta.palette != Meta::default().palette, meta.palette)),
        ("footer", footer.center.clone()),
        ("footer-left", footer.left.clone()),
        ("footer-right", footer.right.clone()),
        ("transition", when(meta.transition != "none", meta.transition)),
        ("incremental", when(meta.incremental == Some(true), "true")),
        ("valign", meta.valign.unwrap_or_default().to_owned()),
        ("progress", when(meta.progress, "true")),
    ];
    all.into_iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(key, value)| (key.into(), value))
        .collect()
}
