//! What holds for the whole deck: its frontmatter, its template and its footer.

use std::collections::BTreeMap;

use super::Converter;
use super::items::Item;
use crate::diagnostic::Outcome;
use crate::import::translation::{Description, Loss};
use crate::import::words;
use crate::office::stamp::{self, Settings};
use crate::office::xml::Element;
use crate::office::{Page, Presentation, design};

/// The keys that a stamp may set. Anybody can forge one, so none of them names a file.
const CARRIED: [&str; 13] = [
    "date",
    "theme",
    "accent",
    "font-heading",
    "font-body",
    "terminal-variant",
    "footer",
    "footer-left",
    "footer-right",
    "transition",
    "incremental",
    "valign",
    "progress",
];
const COLOURS: [&str; 11] = [
    "bg1", "tx1", "bg2", "tx2", "accent1", "accent2", "accent3", "accent4", "accent5", "accent6",
    "hlink",
];
const USUAL_ASPECTS: [(u32, u32); 5] = [(16, 9), (4, 3), (16, 10), (1, 1), (9, 16)];

/// How many slides have each text, by the key of the frontmatter that would set it.
#[derive(Default)]
pub(super) struct Footers(BTreeMap<(&'static str, String), usize>);

impl Footers {
    pub(super) fn count(&mut self, items: &[Item]) {
        for item in items {
            let entry = match item.shape().placeholder().map(|it| it.family()) {
                Some("ftr") => ("footer", with_number_field(item)),
                Some("dt") => ("footer-left", item.text()),
                _ => ("footer-right", "{n}".to_owned()),
            };
            *self.0.entry(entry).or_default() += 1;
        }
    }
}

/// A footer's text, with `{n}` where it has the slide's number.
fn with_number_field(footer: &Item) -> String {
    let field =
        footer.shape().element.descendants().find(|it| it.value("type") == Some("slidenum"));
    let (text, number) = (footer.text(), field.and_then(|it| it.get("a:t")).map(Element::words));
    let around = number.filter(|it| !it.is_empty()).and_then(|number| text.rsplit_once(number));
    around.map_or(text.clone(), |(before, after)| format!("{before}{{n}}{after}"))
}

/// Whether a slide has a layout for the start of the talk or of a section.
pub(super) fn is_opener(slide: &Page) -> bool {
    let layout = slide.parent.as_deref();
    let has_cover_title =
        || slide.shapes().iter().any(|it| it.placeholder().is_some_and(|it| it.kind == "ctrTitle"));
    layout.is_some_and(|it| matches!(it.root.value("type"), Some("title" | "secHead")))
        || has_cover_title()
}

/// What our own export says of its frontmatter.
pub(super) fn carried(file: &Presentation) -> Option<Settings> {
    let mut settings: Settings = stamp::read(&file.root)?;
    settings.retain(|(key, value)| {
        let is_file = key.starts_with("font") && value.contains(['.', '/', '\\']);
        CARRIED.contains(&key.as_str())
            && !is_file
            && (key != "theme" || crate::theme::named(value).is_ok())
    });
    Some(settings)
}

impl Converter<'_> {
    /// `carried` takes the place of the footers that the slides have.
    pub(super) fn frontmatter(
        &mut self,
        file: &Presentation,
        carried: Option<Settings>,
    ) -> Outcome<String> {
        let properties = file.archive.xml("docProps/core.xml").unwrap_or_default();
        let property =
            |name| properties.get(name).map(Element::words).unwrap_or_default().trim().to_owned();
        // Other programs' properties are mostly those of the template that the deck began from.
        let own = |name| if carried.is_some() { property(name) } else { String::new() };
        let language =
            Some(property("dc:language")).filter(|it| !it.is_empty()).or_else(|| self.language());
        let mut settings =
            vec![("title".to_owned(), own("dc:title")), ("author".to_owned(), own("dc:creator"))];
        if self.has_template {
            let template = design::without_slides(file)?;
            self.layouts.usual = crate::theme::template::usual_layout(template.clone());
            let path = self.files.add("template", "potx", template)?;
            settings.push(("theme".into(), path));
        } else {
            settings.push((
                "aspect".into(),
                Some(aspect(file.size)).filter(|it| it != "16:9").unwrap_or_default(),
            ));
        }
        settings.push((
            "lang".into(),
            language.filter(|it| is_language(it) && !it.starts_with("en")).unwrap_or_default(),
        ));
        settings.extend((self.rtl_balance > 0).then(|| ("dir".into(), "rtl".into())));
        settings.extend(carried.unwrap_or_else(|| self.footer()));
        Ok(words::frontmatter(
            &settings.iter().map(|(key, value)| (&**key, &**value)).collect::<Vec<_>>(),
        ))
    }

    /// Of each part, the text that most slides have.
    fn footer(&mut self) -> Settings {
        let mut texts: Vec<_> = std::mem::take(&mut self.footers.0).into_iter().collect();
        texts.sort_by_key(|((key, _), count)| (*key, usize::MAX - count));
        let (mut settings, mut others) = (Settings::new(), Vec::new());
        for ((key, text), _) in texts {
            if settings.iter().any(|(taken, _)| taken == key) {
                others.push(format!("“{text}”"));
            } else {
                settings.push((key.to_owned(), text));
            }
        }
        let message = format!("the footer that most slides have replaces {}", others.join(", "));
        self.losses.extend((!others.is_empty()).then(|| Loss::of_deck(message)));
        settings
    }

    /// The one that most of the text is marked as.
    fn language(&self) -> Option<String> {
        self.languages.iter().max_by_key(|(_, length)| **length).map(|(tag, _)| tag.clone())
    }

    pub(super) fn count_languages(&mut self, slide: &Element) {
        let letters =
            slide.descendants().filter(|it| it.name() == "a:t").flat_map(|it| it.words().chars());
        let direction = |letter| if ('\u{590}'..='\u{8ff}').contains(&letter) { 1 } else { -1 };
        self.rtl_balance += letters.filter(|it| it.is_alphabetic()).map(direction).sum::<i64>();
        for run in slide.descendants().filter(|it| it.name() == "a:r") {
            if let Some((tag, text)) =
                run.get("a:rPr").and_then(|it| it.value("lang")).zip(run.get("a:t"))
            {
                *self.languages.entry(tag.to_owned()).or_default() += text.words().len();
            }
        }
    }
}

fn is_language(tag: &str) -> bool {
    let mut parts = tag.split('-');
    parts.next().is_some_and(|it| (2..=3).contains(&it.len()))
        && tag.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
}

fn aspect((width, height): (f64, f64)) -> String {
    let is_near = |(across, down): &(u32, u32)| {
        (f64::from(*across) / f64::from(*down) - width / height).abs() < 0.01
    };
    let own = (width.clamp(height / 10.0, height * 10.0).round() as u32, height.round() as u32);
    let (across, down) = USUAL_ASPECTS.into_iter().find(is_near).unwrap_or(own);
    format!("{across}:{down}")
}

/// Without its slides.
pub(super) fn describe(file: &Presentation) -> Description {
    let master = &file.masters[0];
    let mut fonts: Vec<_> =
        ["+mj-lt", "+mn-lt"].map(|role| master.theme.font(role).to_owned()).into();
    fonts.dedup();
    fonts.retain(|font| !font.is_empty());
    let colour = |name: &str| Some((name.to_owned(), master.palette().named(name)?.to_string()));
    Description {
        format: "pptx",
        layouts: file.layouts.iter().map(|layout| layout.name()).collect(),
        fonts,
        colours: COLOURS.into_iter().filter_map(colour).collect(),
        slides: Vec::new(),
    }
}
