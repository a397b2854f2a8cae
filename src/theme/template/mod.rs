//! A PowerPoint template as a theme. Lengths are the file's own pixels, 96 to the inch.

mod arrangement;
mod artwork;
mod cache;
mod choice;
mod fitness;
mod fonts;
mod footer;
mod ground;
mod layout;
mod placing;
mod sheet;
mod text;

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

pub(crate) use self::arrangement::{Area, Arrangement};
pub(crate) use self::cache::Cache;
pub(crate) use self::choice::Choice;
pub(crate) use self::fonts::{Source as FontSource, weight as font_weight};
pub(crate) use self::layout::{Layout, Slot};
use self::sheet::Styled;
use super::Theme;
use crate::deck::{Deck, Placement};
use crate::diagnostic::{Diagnostic, Outcome, Problem, Span};
use crate::mutex::hold;
use crate::office::{Page, Presentation, Rect, TableStyle};

/// The last five cannot be read, but get a message that says how to convert them.
const EXTENSIONS: [&str; 10] =
    ["potx", "pptx", "potm", "pptm", "ppsx", "pot", "ppt", "odp", "otp", "key"];
/// Choosing among layouts and finding room on one take a time that grows with the square of these.
const MAX_LAYOUTS: usize = 2000;
const MAX_SHAPES: usize = 2000;
/// The shorter side of every canvas.
const CANVAS_SIDE: f64 = 720.0;

pub(crate) struct Template {
    /// As messages call it.
    name: String,
    path: PathBuf,
    pub(crate) file: Presentation,
    pub(crate) layouts: Vec<Layout>,
    pub(crate) choice: Choice,
    pub(crate) table: TableStyle,
    /// The footer's text and number, as a new slide in PowerPoint has them.
    usual_footer: crate::deck::Footer,
    /// Only the layouts that a deck uses are drawn, and each only once.
    styled: Mutex<HashMap<Placement, Arc<Styled>>>,
    artwork: artwork::Store,
    /// Most saves change neither the layouts in use nor the user's own rules.
    last_sheet: Mutex<Option<Sheet>>,
}

/// A deck's style sheet, and what it was made of.
struct Sheet {
    placements: BTreeSet<Placement>,
    own_rules: String,
    css: String,
}

impl std::fmt::Debug for Template {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Template({})", self.name)
    }
}

pub(crate) fn is_template(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, end)| EXTENSIONS.contains(&&*end.to_lowercase()))
}

/// The name of the layout that a plain slide gets from a template.
pub(crate) fn usual_layout(bytes: Vec<u8>) -> Option<String> {
    let mut template = Template::read("", PathBuf::new(), bytes).ok()?;
    Some(template.layouts.swap_remove(template.choice.content).name)
}

impl Template {
    fn read(name: &str, path: PathBuf, bytes: Vec<u8>) -> Result<Self, Problem> {
        let file = Presentation::open(name, bytes.into())?;
        let is_crowded = |page: &Arc<Page>| {
            page.root.get("p:cSld/p:spTree").is_some_and(|tree| tree.children().len() > MAX_SHAPES)
        };
        if file.layouts.len() > MAX_LAYOUTS
            || file.masters.iter().chain(&file.layouts).any(is_crowded)
        {
            let limit = format!("{MAX_LAYOUTS} layouts, or {MAX_SHAPES} shapes on one");
            let hint =
                "in PowerPoint, delete the layouts that you do not use, and group the shapes";
            return Err(Problem::error(
                "limit",
                format!("{name} is over the limit of {limit}"),
                hint,
            ));
        }
        let mut layouts: Vec<_> =
            file.layouts.iter().map(|page| Layout::read(page, &file)).collect();
        let samples = choice::samples(&file);
        samples.iter().for_each(|(layout, _)| layouts[*layout].uses += 1);
        let choice = Choice::among(&layouts, samples.first().map(|(layout, _)| *layout));
        let choice = choice.ok_or_else(|| {
            let hint = "in PowerPoint, add one under View, Slide Master";
            Problem::error("bad-file", format!("{name} has no slide layout"), hint)
        })?;
        let sample = samples.iter().find(|(layout, _)| *layout == choice.content);
        let sample = sample.and_then(|(_, part)| file.slide(part).ok());
        Ok(Self {
            name: name.to_owned(),
            path,
            usual_footer: footer::usual(&layouts[choice.content], sample.as_ref()),
            table: TableStyle::for_new_tables(&file, layouts[choice.content].page.palette()),
            file,
            layouts,
            choice,
            styled: Mutex::default(),
            artwork: artwork::Store::default(),
            last_sheet: Mutex::default(),
        })
    }

    /// Canvas pixels to one of the file.
    pub(crate) fn scale(&self) -> f64 {
        CANVAS_SIDE / self.file.size.0.min(self.file.size.1)
    }

    fn page(&self) -> Rect {
        Rect { x: 0.0, y: 0.0, width: self.file.size.0, height: self.file.size.1 }
    }

    /// In small whole numbers, if there are any that give it.
    pub(crate) fn aspect(&self) -> (f64, f64) {
        let ratio = self.file.size.0 / self.file.size.1;
        let pairs = (1..=20).map(f64::from).map(|height| ((height * ratio).round(), height));
        let mut exact = pairs.filter(|(width, height)| (width / height - ratio).abs() < 0.0003);
        exact.next().unwrap_or(((ratio * 10_000.0).round() / 10_000.0, 1.0))
    }

    /// That of the slides with nothing special about them.
    pub(crate) fn usual_placement(&self) -> Placement {
        Placement::plain(self.choice.content)
    }

    fn styled(&self, placement: Placement) -> Outcome<Arc<Styled>> {
        let mut known = hold(&self.styled);
        if let Some(styled) = known.get(&placement) {
            return Ok(styled.clone());
        }
        let styled = Arc::new(Styled::new(self, placement)?);
        known.insert(placement, styled.clone());
        Ok(styled)
    }

    /// What the preview cannot draw of a layout, and the fonts that its text has.
    pub(crate) fn needs(&self, layout: usize) -> Outcome<(BTreeSet<String>, BTreeSet<String>)> {
        let styled = self.styled(Placement::plain(layout))?;
        Ok((styled.losses.clone(), styled.fonts.clone()))
    }

    /// Puts each slide on a layout, and lays the style sheet of those layouts under the theme's.
    /// `origin` is where the theme was named.
    pub(super) fn apply(
        &self,
        deck: &mut Deck,
        theme: &mut Theme,
        origin: Span,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Outcome<()> {
        deck.meta.aspect = self.aspect();
        self.review_names(deck, diagnostics);
        let mut placements = placing::place_all(self, deck);
        placements.insert(self.usual_placement());
        let styled: Vec<_> =
            placements.iter().map(|it| self.styled(*it)).collect::<Outcome<_>>()?;
        let fonts: BTreeSet<&str> =
            styled.iter().flat_map(|it| &it.fonts).map(|it| &**it).collect();
        let losses: BTreeSet<&str> =
            styled.iter().flat_map(|it| &it.losses).map(|it| &**it).collect();
        let problems = [
            footer::fit(self, &mut deck.meta.footer),
            fonts::warning(&self.name, &fonts),
            self.undrawn(losses),
        ];
        diagnostics.extend(problems.into_iter().flatten().map(|problem| problem.at(origin)));
        let mut last = hold(&self.last_sheet);
        let own_rules = std::mem::take(&mut theme.css);
        let is_same = |it: &Sheet| it.placements == placements && it.own_rules == own_rules;
        theme.css = match last.take().filter(is_same) {
            Some(same) => same.css,
            None => {
                let usual = self.styled(self.usual_placement())?;
                sheet::whole(&own_rules, &usual, &styled, &fonts)?
            }
        };
        *last = Some(Sheet { placements, own_rules, css: theme.css.clone() });
        theme.assets.extend(styled.iter().flat_map(|it| it.artwork.iter().cloned()));
        Ok(())
    }

    fn undrawn(&self, losses: BTreeSet<&str>) -> Option<Problem> {
        let list = Vec::from_iter(losses).join(", ");
        let message = format!("{} has artwork that the preview and a PDF lack: {list}", self.name);
        let hint = "a PPTX has it; to see it everywhere, make it a picture in the template";
        (!list.is_empty()).then(|| Problem::warning("not-drawn", message, hint))
    }
}
