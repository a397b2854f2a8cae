//! Anybody's slide as Markdown: its title, its backdrop, what is set aside, and then its body.

use super::arrange::{arrange, count_grids};
use super::figures::{self, share_within};
use super::items::{Item, Kind};
use super::layouts::Parts;
use super::look::is_opener;
use super::pictures::alt_of;
use super::prose::Norm;
use super::roles::{self, WHOLE};
use super::source::Source;
use super::{Converter, cover, join};
use crate::diagnostic::{Outcome, counted};
use crate::import::{picture_slide, words};
use crate::office::{Fill, Picture};

/// A slide that would need more is better drawn.
const MAX_GRIDS: usize = 2;

#[derive(Default)]
pub(super) struct Written {
    /// The name of a layout of the template.
    pub(super) layout: Option<String>,
    /// For `<!-- slide: … -->`.
    pub(super) options: Vec<String>,
    pub(super) text: String,
    /// It follows the notes and comments.
    pub(super) variant: String,
}

impl Converter<'_> {
    pub(super) fn slide(&mut self, source: &Source) -> Outcome<Written> {
        let mut items = source.items();
        let aside = self.set_aside(source, &mut items);
        let footers: Vec<_> = items.extract_if(.., |it| roles::is_footer(it)).collect();
        self.footers.count(&footers);
        self.has_footer = !footers.is_empty();
        let is_cover =
            (self.slide.number == 1 || is_opener(source.page)) && cover::is_plain_enough(&items);
        let title = roles::take_title(source, &mut items)
            .or_else(|| is_cover.then(|| cover::take_title(&mut items))?);
        self.slide.title = title.as_ref().map(Item::text).unwrap_or_default();
        if let ([only], None) = (items.as_slice(), &title)
            && only.kind == Kind::Picture
            && roles::is_backdrop(source, only)
            && let Some(written) = self.only_picture(source, only)?
        {
            return Ok(Written { text: join([written.text, aside]), ..written });
        }
        if items.len() > figures::MAX_ITEMS {
            figures::draw_together(&mut items);
        }
        let mut scenery: Vec<_> =
            items.extract_if(.., |it| roles::is_backdrop(source, it)).collect();
        let strays = (is_cover && self.has_template)
            .then(|| cover::take_strays(source, title.as_ref(), &mut items))
            .flatten();
        let sources: Vec<_> = items.extract_if(.., |it| roles::is_fine_print(source, it)).collect();
        if self.has_template {
            scenery.extend(roles::take_grounds(source, title.as_ref(), &mut items));
        }
        let mut sorted = figures::sort(items, title.as_ref().map(|it| it.ink), source.bounds());
        self.left_out(sorted.annotations, "that pointed at its content");
        scenery.append(&mut sorted.ornaments);
        if count_grids(&arrange(sorted.items.clone())) > MAX_GRIDS {
            figures::draw_together(&mut sorted.items);
        }
        let texts = sorted.items.iter().filter(|it| it.kind == Kind::Text);
        self.norm = Norm::of(&texts.flat_map(|it| it.paragraphs.clone()).collect::<Vec<_>>(), None);

        let (mut written, mut picture) = (Written::default(), None);
        if self.has_template {
            picture = roles::take_placed_picture(source, title.as_ref(), &mut sorted.items);
            if strays.is_some() {
                self.lose("text boxes that stand apart keep their places in a drawing");
                picture = picture.into_iter().chain(strays).reduce(figures::merged);
            }
            scenery.extend(roles::take_logos(source, picture.is_some(), &mut sorted.items));
            let body: Vec<_> = sorted.items.iter().collect();
            let (artwork, lost) = roles::artwork(source, scenery, title.as_ref(), &body);
            self.left_out(lost, "of ornament");
            let picture = picture.as_ref().map(|it| it.frame.intersection(&source.bounds()));
            let parts = Parts {
                title: title.as_ref(),
                body,
                fine_print: &sources,
                picture,
                artwork,
                has_lost_panels: lost > 0,
            };
            written.layout = self.layouts.choose(source, &parts);
        } else {
            written.options = self.background(source, &scenery)?;
        }

        let heading = title.map(|title| {
            let line = Norm::of_heading(&title.paragraphs, None).lines(title.worded());
            format!("{} {line}", if is_opener(source.page) { "#" } else { "##" })
        });
        let picture = picture.map(|item| self.whole_picture(source, &item)).transpose()?;
        // A layout's slot takes the first picture of a slide.
        let is_first = sorted.items.iter().any(|it| {
            !matches!(it.kind, Kind::Text | Kind::Box)
                || it.click > 0
                || it.worded().any(|it| it.click > 0)
        });
        let [before, after] =
            if is_first { [picture, None] } else { [None, picture] }.map(Option::unwrap_or_default);
        let style = self.numbering(&sorted.items);
        let body = self.nodes(source, &arrange(sorted.items), false)?;
        if self.pauses.is_out_of_order {
            self.lose("its clicks follow the order of reading");
        }
        if !source.clicks.others.is_empty() {
            self.lose("animations that move, stress or remove something are left out");
        }
        // Fine print is small by itself.
        self.norm.size = 0.0;
        let foot = match join(sources.iter().map(|item| self.text(source, item, false))) {
            text if text.is_empty() => text,
            text => format!(":::footnote\n{text}\n:::"),
        };
        written.text = join([heading.unwrap_or_default(), before, body, after, foot, style, aside]);
        Ok(written)
    }

    fn left_out(&mut self, count: usize, what: &str) {
        if count > 0 {
            self.lose(format!("left out: {} {what}", counted(count, "shape")));
        }
    }

    /// Takes out what the audience does not see. Its words are kept in a plain comment.
    fn set_aside(&mut self, source: &Source, items: &mut Vec<Item>) -> String {
        let unseen: Vec<_> = items.extract_if(.., |it| roles::is_unseen(source, it)).collect();
        let text = join(unseen.iter().map(Item::text));
        let kept = if text.is_empty() { "" } else { "; the words are in a comment" };
        self.left_out(unseen.len(), &format!("hidden or off the slide{kept}"));
        if text.is_empty() {
            return text;
        }
        words::aside("Out of sight", &text)
    }

    fn only_picture<'a>(
        &mut self,
        source: &Source<'a>,
        item: &Item<'a>,
    ) -> Outcome<Option<Written>> {
        let Some(file) = self.picture_file(source, item) else { return Ok(None) };
        let (alt, is_readable) = (alt_of(item.shape()), matches!(file.0, "png" | "jpg"));
        let pixels = if self.job.ocr && is_readable { file.1.clone() } else { Vec::new() };
        let path = self.keep(&alt, file)?;
        self.slide.count("picture");
        if self.job.ocr && !is_readable {
            return Ok(Some(Written {
                text: picture_slide::whole(&path, &alt),
                ..Written::default()
            }));
        }
        let slide = picture_slide::write(self.job, &path, &alt, &pixels)?;
        self.lose(slide.loss);
        self.slide.title = slide.title;
        Ok(Some(Written { text: slide.text, variant: slide.variant, ..Written::default() }))
    }

    /// In a theme of the user's choice, a slide keeps only a picture that fills it.
    fn background<'a>(
        &mut self,
        source: &Source<'a>,
        scenery: &[Item<'a>],
    ) -> Outcome<Vec<String>> {
        let fills = |it: &&Item| {
            it.kind == Kind::Picture && share_within(&source.bounds(), &it.frame) > WHOLE
        };
        let own = match source.page.background() {
            Fill::Picture(picture) if source.page.root.get("p:cSld/p:bg").is_some() => {
                Some(picture)
            }
            _ => None,
        };
        let backdrop = scenery.iter().rfind(fills);
        self.left_out(scenery.len() - usize::from(backdrop.is_some()), "of ornament");
        let picture = backdrop.and_then(|it| Picture::of(it.shape())).or(own);
        Ok(match picture.map(|it| it.file(&source.file.archive)) {
            Some(Ok(file)) => vec![format!("bg-image={}", self.keep("background", file)?)],
            Some(Err(what)) => {
                self.lose(format!("its background, {what}, is left out"));
                Vec::new()
            }
            None => Vec::new(),
        })
    }
}
