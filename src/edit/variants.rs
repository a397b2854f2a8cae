//! Adding, picking and dropping variants.

use super::SlideRef;
use super::given::Given;
use super::options::Relied;
use super::session::{Session, ensure};
use super::text::{Splice, append, core};
use crate::diagnostic::{Failure, Outcome, Span, counted};

/// What the main version is called once a variant has taken its place.
const FORMER: &str = "previous";

impl Session<'_> {
    pub(super) fn add_variant(&mut self, index: usize, name: &str, text: &str) -> Outcome<()> {
        let name = name.trim();
        if name.is_empty() || name.contains(|c: char| c.is_control() || ",\"'<>".contains(c)) {
            return Err(Failure::new(
                format!("`{name}` is not a name for a variant"),
                "use a short word, such as `bold`",
            ));
        }
        if self.deck.slides[index].require(name).is_ok() {
            let hint = "choose another name, or `replace` it by giving `variant`";
            return Err(Failure::new(
                format!("slide {} already has a variant `{name}`", self.number(index)),
                hint,
            ));
        }
        let text = format!("---variant: {name}\n\n{}", Given::single(text)?);
        let count = self.deck.slides.len();
        self.splice(&[index], vec![append(&self.files, self.extent(index)?, text.trim_end())])?;
        ensure(self.deck.slides.len() == count && self.deck.slides[index].require(name).is_ok())
    }

    /// Acts on the variant `name` of one slide, or of every slide that has it.
    pub(super) fn each_variant(
        &mut self,
        name: &str,
        slide: Option<&SlideRef>,
        act: fn(&mut Self, usize, usize) -> Outcome<()>,
    ) -> Outcome<()> {
        let count = self.deck.slides.len();
        let only = slide
            .map(|slide| self.version(slide, Some(name)))
            .transpose()?
            .map(|((index, _), _)| index);
        self.deck.require_variant(name)?;
        for index in only.map_or(0..count, |index| index..index + 1) {
            if let Ok(which) = self.deck.slides[index].require(name) {
                let relied = Relied::of(&self.deck.slides[index]);
                act(self, index, which)?;
                ensure(self.deck.slides.len() == count)?;
                self.keep_options(index, &relied)?;
            }
        }
        Ok(())
    }

    pub(super) fn pick(&mut self, index: usize, which: usize) -> Outcome<()> {
        let slide = &self.deck.slides[index];
        let (main, variant) = (slide.main(), &slide.versions[which]);
        let numbered = (2..).map(|count| format!("{FORMER}-{count}"));
        let is_free = |name: &String| *name == variant.name || slide.require(name).is_err();
        let former =
            [FORMER.to_owned()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
        let [old, new] = [main, variant]
            .map(|version| self.files.text(core(&self.files, version.span)).to_owned());
        let folder = |span: Span| self.files.sources[span.file].folder();
        // Paths are relative to the file that holds them, and the two texts change places.
        let has_paths = main.assets().chain(variant.assets()).next().is_some();
        ensure(!has_paths || folder(main.span) == folder(variant.span))?;
        let (count, opener) = (slide.versions.len(), variant.opener.unwrap_or_default());
        let inherited = main.notes.iter().filter(|_| variant.notes.is_empty());
        let inherited: Vec<_> =
            inherited.map(|note| (note.step, note.remark.text.clone())).collect();
        let mut done = format!("Slide {}: picked `{}`", self.number(index), variant.name);
        if !inherited.is_empty() {
            done += ", which had no notes and takes the slide's";
        }
        done += &format!(". The old version is now the variant `{former}`");
        if let open @ 1.. = main.open_comments().count() {
            done += &format!(", with {}", counted(open, "open comment"));
        }
        self.done.push(done + ".");
        let renamed = Splice::new(opener, format!("---variant: {former}\n"));
        self.splice(
            &[index],
            vec![self.rewritten((index, 0), &new), renamed, self.rewritten((index, which), &old)],
        )?;
        ensure(self.deck.slides.get(index).is_some_and(|slide| slide.versions.len() == count))?;
        if inherited.is_empty() { Ok(()) } else { self.write_notes((index, 0), &inherited) }
    }

    /// Copies a variant's open comments to the main version, and counts them.
    fn rescue_comments(&mut self, index: usize, which: usize) -> Outcome<usize> {
        let slide = &self.deck.slides[index];
        let open: Vec<_> = slide.versions[which].open_comments().collect();
        if open.is_empty() {
            return Ok(0);
        }
        let remarks = open.iter().flat_map(|thread| thread.remarks());
        let text =
            remarks.map(|remark| self.files.text(remark.span)).collect::<Vec<_>>().join("\n");
        let (count, before) = (open.len(), (slide.versions.len(), slide.main().comments.len()));
        self.splice(&[index], vec![append(&self.files, slide.main().span, &text)])?;
        let after = self
            .deck
            .slides
            .get(index)
            .map(|slide| (slide.versions.len(), slide.main().comments.len()));
        ensure(after == Some((before.0, before.1 + count)))?;
        Ok(count)
    }

    pub(super) fn drop_variant(&mut self, index: usize, which: usize) -> Outcome<()> {
        let moved = match self.rescue_comments(index, which)? {
            0 => String::new(),
            count => format!(", and moved {} to the main version", counted(count, "open comment")),
        };
        let variant = &self.deck.slides[index].versions[which];
        let number = self.number(index);
        self.done.push(format!("Slide {number}: dropped `{}`{moved}.", variant.name));
        ensure(variant.own_opener().is_some())?;
        let mut span =
            Span { start: variant.own_opener().unwrap_or_default().start, ..variant.frame };
        let text = &self.files.sources[span.file].text;
        span.start -= usize::from(span.end == text.len() && text[..span.start].ends_with("\n\n"));
        self.splice(&[index], vec![Splice::new(span, "")])
    }
}
