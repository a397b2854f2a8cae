//! A PowerPoint file as a deck. Each slide's shapes become items, of which some are gathered into
//! drawings; the items are arranged in rows and columns, and written as Markdown.

mod arrange;
mod assemble;
mod body;
mod chart;
mod comments;
mod cover;
mod extent;
mod figures;
mod formula;
mod items;
mod layouts;
mod look;
mod notes;
mod numbering;
mod own;
mod pages;
mod pictures;
mod prose;
pub(crate) mod review;
mod roles;
mod slide;
mod smart_art;
mod source;
mod table;
mod text;
mod timing;
mod transition;

use std::collections::{BTreeMap, HashMap};

use self::assemble::Converted;
use self::comments::Authors;
use self::layouts::Layouts;
use self::look::Footers;
use self::own::Exported;
use self::pages::for_each_slide;
use self::prose::{Norm, Pauses};
use self::slide::Written;
use self::source::Source;
use super::beside::Beside;
use super::translation::{Loss, SlideSummary, Translation};
use super::{Job, words};
use crate::diagnostic::{Failure, Outcome};
use crate::files::{MAX_TEXT, too_much_text};
use crate::markdown::join;
use crate::office::xml::Element;
use crate::office::{Page, Presentation};

/// How many are listed for one slide.
const MAX_LOSSES: usize = 50;

/// What is gathered while the slides are written.
struct Converter<'a> {
    job: &'a Job<'a>,
    /// The deck gets the file's design, so a slide may name a layout of it.
    has_template: bool,
    files: Beside,
    losses: Vec<Loss>,
    layouts: Layouts,
    footers: Footers,
    /// How much text is marked as each language.
    languages: BTreeMap<String, usize>,
    /// How many more letters run from right to left than the other way.
    rtl_balance: i64,
    /// The rest are of the slide that is being written.
    slide: SlideSummary,
    pauses: Pauses,
    norm: Norm,
    slide_bytes: usize,
    has_footer: bool,
}

pub(super) fn translate(job: &Job) -> Outcome<Translation> {
    let mut file = Presentation::open(job.name, job.bytes.into())?;
    let carried = look::carried(&file);
    let has_own_theme = carried.iter().flatten().any(|(key, _)| key == "theme");
    let mut converter = Converter::new(job, !job.has_theme && !has_own_theme);
    let (authors, sections) = (Authors::of(&file)?, sections(&file.root));
    let (mut slides, mut numbers, mut bytes) = (Vec::<Converted>::new(), Vec::new(), 0);
    let total = file.slides().count();
    for_each_slide(&file, |entry, pages| {
        let is_own = carried.is_some();
        let section = entry.value("id").and_then(|id| sections.get(id)).filter(|_| !is_own);
        for (slide, pages) in converter.convert(pages, &authors, section.copied(), slides.len())? {
            bytes += slide.text.len();
            slides.push(slide);
            numbers.extend(std::iter::repeat_n(slides.len(), pages));
        }
        (job.progress)(numbers.len(), total);
        if bytes > MAX_TEXT { Err(too_much_text("the imported deck").into()) } else { Ok(()) }
    })?;
    if slides.is_empty() {
        let hint = format!("to use it as a template, write `theme: {}` in a deck", job.name);
        return Err(Failure::new(format!("{} has no slides", job.name), hint));
    }
    file.add_layouts(&converter.layouts.added)?;
    let has_footer = carried.is_none() && slides.iter().any(|slide| slide.has_footer);
    let mut head = converter.frontmatter(&file, carried)?;
    if let Some(transition) = assemble::take_shared_transition(&mut slides) {
        head = words::with_setting(&head, "transition", transition);
    }
    assemble::drop_usual_layout(&mut slides, converter.layouts.usual.as_deref());
    let text = head + &assemble::joined(&slides, &numbers, has_footer);
    let mut description = look::describe(&file);
    description.slides = slides.into_iter().map(|slide| slide.summary).collect();
    Ok(Translation { text, files: converter.files, losses: converter.losses, description })
}

impl<'a> Converter<'a> {
    fn new(job: &'a Job, has_template: bool) -> Self {
        Self {
            job,
            has_template,
            files: Beside::new(job.folder),
            losses: Vec::new(),
            layouts: Layouts::default(),
            footers: Footers::default(),
            languages: BTreeMap::new(),
            slide: SlideSummary::default(),
            rtl_balance: 0,
            pauses: Pauses::default(),
            norm: Norm::colourless(),
            slide_bytes: 0,
            has_footer: true,
        }
    }

    fn lose(&mut self, message: impl Into<String>) {
        let loss = Loss::on(self.slide.number, message);
        let own = || self.losses.iter().rev().take_while(|it| it.slide == loss.slide);
        let loss = if own().count() < MAX_LOSSES {
            loss.clone()
        } else {
            Loss::on(self.slide.number, "and more")
        };
        if !own().any(|it| *it == loss) {
            self.losses.push(loss);
        }
    }

    /// Refuses as soon as the deck is too long, since one chart may be shown many times.
    fn count_text(&mut self, text: &str) -> Outcome<()> {
        self.slide_bytes += text.len();
        if self.slide_bytes > MAX_TEXT {
            Err(too_much_text("the imported deck").into())
        } else {
            Ok(())
        }
    }

    fn begin(&mut self, source: &Source, number: usize) {
        let layout = source.page.parent.as_deref().map(Page::name);
        self.slide = SlideSummary { number, layout, ..SlideSummary::default() };
        (self.pauses, self.has_footer, self.slide_bytes) = (Pauses::default(), true, 0);
        self.count_languages(&source.page.root);
    }

    /// The slides that some pages become, each with the number of pages that it stands for.
    fn convert(
        &mut self,
        pages: &[Source],
        authors: &Authors,
        section: Option<&str>,
        before: usize,
    ) -> Outcome<Vec<(Converted, usize)>> {
        let exported = Exported::read(pages)?;
        let mut id = exported.as_ref().and_then(|it| it.stamps[0].id.clone());
        self.begin(&pages[0], before + 1);
        if let Some(exported) = &exported
            && let Some(text) = self.own_slide(pages, exported)?
        {
            let slide = self.finish(pages, Written { text, ..Written::default() }, authors)?;
            return Ok(vec![(Converted { id, ..slide }, pages.len())]);
        }
        let mut slides = Vec::new();
        for (index, page) in pages.iter().enumerate() {
            self.begin(page, before + 1 + index);
            let mut written = self.slide(page)?;
            if exported.as_ref().is_some_and(|it| it.stamps[0].skeleton.is_some()) {
                self.lose("it was changed since the export, so it is read from its shapes");
            }
            let note = notes::write(&notes::paragraphs(page)?);
            if !note.is_empty() {
                self.slide.count("note");
            }
            let start = section.map(|name| words::aside("Section", name));
            written.text = join([start.unwrap_or_default(), written.text, note]);
            let slide = self.finish(&pages[index..=index], written, authors)?;
            let id = id.take().or(section.map(|name| crate::files::slug(name, "section")));
            slides.push((Converted { id, ..slide }, 1));
        }
        Ok(slides)
    }

    /// Adds the options and the comments.
    fn finish(
        &mut self,
        pages: &[Source],
        written: Written,
        authors: &Authors,
    ) -> Outcome<Converted> {
        let Written { layout, mut options, text, variant } = written;
        options.extend((pages[0].page.root.switch("show") == Some(false)).then(|| "hidden".into()));
        let transition = self.transition(&pages[0].page.root);
        let mut threads = Vec::new();
        for page in pages {
            threads.extend(comments::threads(page, authors)?.iter().map(comments::write));
        }
        threads.iter().for_each(|_| self.slide.count("comment"));
        let (text, summary) =
            (join([text, threads.join("\n")]) + &variant, std::mem::take(&mut self.slide));
        let has_footer = self.has_footer;
        Ok(Converted { id: None, layout, options, transition, has_footer, text, summary })
    }
}

/// The name of each section, by the id of its first slide. A lone section divides nothing.
fn sections(presentation: &Element) -> HashMap<&str, &str> {
    let sections = presentation.find("p14:sectionLst").map_or(&[][..], Element::children);
    let starts =
        sections.iter().filter_map(|it| it.find("p14:sldId")?.value("id").zip(it.value("name")));
    starts.filter(|_| sections.len() > 1).collect()
}
