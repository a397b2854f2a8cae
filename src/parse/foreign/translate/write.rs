//! Puts translated slides together as the text of a deck, in which nothing is left that our parser
//! would take for another tool's syntax.

use super::context::Context;
use super::piece::{Kind, Piece, Place};
use super::slide::Slide;
use super::{Relocate, Translated, arrange, code, map_references, styles};
use crate::diagnostic::{Diagnostic, Problem, Span};
use crate::files::{MAX_TEXT, is_remote};
use crate::markdown::PAUSE;
use crate::parse::foreign::dialect::is_reveal_comment;
use crate::parse::foreign::keys::{directives, is_slide_setting};
use crate::parse::foreign::tokens::{is_slot, note_label};
use crate::parse::settings::frontmatter;
use crate::parse::split::remark;

struct Writer<'a, 'r> {
    context: Context<'a>,
    relocate: Relocate<'r>,
    text: String,
    origins: Vec<Span>,
}

pub(crate) fn deck(mut slides: Vec<Slide>, context: Context, relocate: Relocate) -> Translated {
    // What is lost with a slide that has nothing else must still be told.
    let mut losses = Vec::new();
    while let Some(last) = slides.pop_if(|last| last.is_empty()) {
        losses.extend(last.losses);
    }
    let empty = slides.iter().take_while(|slide| slide.is_empty()).count();
    losses.extend(slides.drain(..empty).flat_map(|slide| slide.losses));
    let mut writer = Writer { context, relocate, text: String::new(), origins: Vec::new() };
    losses.append(&mut writer.context.losses);
    let mut losses: Vec<_> = losses.into_iter().map(|loss| writer.loss(loss, None)).collect();
    writer.frontmatter();
    let sheet = styles::Sheet::of_deck(&writer.context.style);
    let mut layouts = Vec::new();
    for (index, mut slide) in slides.into_iter().enumerate() {
        // The parser refuses a deck of this size, and says why.
        if writer.text.len() > MAX_TEXT {
            break;
        }
        if !slide.opener.as_ref().is_some_and(|line| line.to_lowercase().contains("variant")) {
            layouts.push(slide.layout.take());
        }
        let lost = std::mem::take(&mut slide.losses).into_iter();
        losses.extend(lost.map(|loss| writer.loss(loss, Some(layouts.len()))));
        styles::apply(&sheet, &mut slide);
        writer.slide(slide, index == 0);
    }
    writer.text.truncate(writer.text.trim_end().len());
    let Writer { context, text, origins, .. } = writer;
    Translated { tool: context.tool, text: text + "\n", origins, losses, layouts }
}

impl Writer<'_, '_> {
    fn span(&self, place: Place) -> Span {
        Span::new(place.file, self.context.files.sources[place.file].line_range(place.line))
    }

    fn loss(&self, (place, message): (Place, String), slide: Option<usize>) -> Diagnostic {
        let hint = "`slidewright import` writes a deck in which you can change that";
        Diagnostic {
            slide,
            ..Problem::warning("foreign-syntax", message, hint).at(self.span(place))
        }
    }

    fn push(&mut self, line: &str, place: Place) {
        self.text.extend([line, "\n"]);
        self.origins.push(self.span(place));
    }

    /// Like [`Self::push`], but never gives two empty lines in a row.
    fn line(&mut self, line: &str, place: Place) {
        if !line.trim().is_empty() {
            self.push(line, place);
        } else if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.push("", place);
        }
    }

    fn paragraph(&mut self, text: &str, place: Place) {
        self.line("", place);
        text.split('\n').for_each(|line| self.push(line, place));
        self.line("", place);
    }

    fn frontmatter(&mut self) {
        let start = self.context.start();
        self.push("---", start);
        for (key, mut value, place) in std::mem::take(&mut self.context.settings) {
            if ["logo", "bibliography"].contains(&key.as_str()) {
                value = self.reference(&value, place).unwrap_or(value);
            }
            self.push(&format!("{key}: {}", frontmatter::spell(&key, &value)), place);
        }
        self.push("---", start);
    }

    fn slide(&mut self, mut slide: Slide, is_first: bool) {
        if !is_first || slide.opener.is_some() {
            self.paragraph(slide.opener.as_deref().unwrap_or("---"), slide.place);
        }
        for piece in std::mem::take(&mut slide.pieces) {
            match piece.kind {
                Kind::Note => slide.note(&piece.text, piece.place),
                _ => slide.pieces.push(piece),
            }
        }
        arrange::place_backdrops(&mut slide, self.context.is_dark);
        arrange::centre(&mut slide, is_first);
        self.line("", slide.place);
        self.options(&slide);
        // A note after a pause would belong to that step alone.
        let has_steps = slide.get("incremental").is_some()
            || slide.pieces.iter().any(|piece| piece.text.contains(PAUSE));
        let mut notes = std::mem::take(&mut slide.notes);
        if has_steps {
            self.notes(&std::mem::take(&mut notes));
        }
        slide.pieces.into_iter().for_each(|piece| self.piece(piece));
        self.notes(&notes);
    }

    fn options(&mut self, slide: &Slide) {
        let mut words = Vec::new();
        for (key, value) in &slide.options {
            let moved = (*key == "bg-image").then(|| self.reference(value, slide.place)).flatten();
            let value = moved.as_ref().unwrap_or(value).replace(['"', '\n', '>', '<'], "");
            let quote = if value.contains([' ', ',']) { "\"" } else { "" };
            words.push(if value.is_empty() {
                key.to_string()
            } else {
                format!("{key}={quote}{value}{quote}")
            });
        }
        if !words.is_empty() {
            self.paragraph(&format!("<!-- slide: {} -->", words.join(" ")), slide.place);
        }
    }

    fn notes(&mut self, notes: &[(String, Place)]) {
        for (text, place) in notes {
            self.paragraph(&remark::write("note", None, None, text, false), *place);
        }
    }

    fn piece(&mut self, piece: Piece) {
        let place = piece.place;
        let piece = code::Code::of(&piece).map_or(piece, code::Code::piece);
        let mut moved = |text: &str| map_references(text, |path| self.reference(path, place));
        match piece.kind {
            Kind::Prose => {
                let line = moved(&as_plain_text(piece.text));
                self.line(&line, place);
            }
            Kind::Ours if !piece.text.trim_start().starts_with('<') => {
                moved(&piece.text).split('\n').for_each(|line| self.line(line, place));
            }
            Kind::Style { .. } => {
                let style = format!("<style>\n{}\n</style>", moved(&piece.text));
                self.paragraph(&style, place);
            }
            Kind::Comment { .. } => {
                let said = &piece.text;
                if !said.is_empty() && directives(said).is_none() && !is_reveal_comment(said) {
                    let comment = format!(
                        "<!-- {} -->",
                        said.replace("<!--", "&lt;!--").replace("-->", "--&gt;")
                    );
                    comment.split('\n').for_each(|line| self.push(line, place));
                }
            }
            Kind::Code | Kind::Math | Kind::Ours | Kind::Note => {
                for (offset, line) in piece.text.split('\n').enumerate() {
                    self.push(line, Place { line: place.line + offset, ..place });
                }
            }
        }
    }

    /// The path to write for one that the line at `place` has, if it differs.
    fn reference(&mut self, path: &str, place: Place) -> Option<String> {
        if path.is_empty() || is_remote(path) {
            return None;
        }
        let files = &mut *self.context.files;
        let (deck, own) = (files.sources[0].folder(), files.sources[place.file].folder());
        let from_deck = match own.strip_prefix(deck) {
            _ if path.starts_with('/') => None,
            Ok(below) if own.join(path).exists() => {
                (own != deck).then(|| below.join(path).to_string_lossy().replace('\\', "/"))
            }
            _ => deck.join("public").join(path).exists().then(|| format!("public/{path}")),
        };
        (self.relocate)(files, from_deck.as_deref().unwrap_or(path)).or(from_deck)
    }
}

/// Escapes a line that our parser would take for another tool's note, separator or setting.
fn as_plain_text(mut line: String) -> String {
    let is_setting = frontmatter::key(&line).is_some_and(|key| is_slide_setting(&key));
    let words = line.trim();
    let at = if note_label(&line).is_some() || is_setting {
        line.find(':')
    } else if words == "--" || words.starts_with("<<<") || is_slot(words) {
        line.find(words)
    } else {
        None
    };
    if let Some(at) = at {
        line.insert(at, '\\');
    }
    line
}
