//! A shape's text as SVG text. No font is at hand, so lines break by the usual widths of letters.

use unicode_width::UnicodeWidthChar;

use super::Drawing;
use crate::office::shape::{Frame, Rect, Shape};
use crate::office::text::{TextStyle, is_fixed_width};
use crate::office::xml::Element;

/// How far below the top of a single-spaced line its letters stand, as a share of its height.
const BASELINE: f64 = 0.8;

/// Words in one style.
struct Piece {
    text: String,
    style: TextStyle,
}

struct Line {
    pieces: Vec<Piece>,
    /// The paragraph's, at the size of the line's largest letters.
    style: TextStyle,
    start: f64,
    /// The room above it.
    before: f64,
}

impl<'a> Drawing<'a> {
    pub(super) fn text(&mut self, shape: &Shape<'a>, frame: &Frame) {
        if shape.words().trim().is_empty() {
            return;
        }
        let text_box = shape.text_box();
        // SmartArt gives the text a place of its own.
        let own = shape.child("txXfrm").and_then(|it| shape.frame_from(it));
        let Rect { width, height, .. } = own.map_or(frame.rect, |own| own.rect);
        let (width, height) = if text_box.turn == 0 { (width, height) } else { (height, width) };
        // Text is never mirrored, but a shape that is flipped top to bottom has it upside down.
        let rotation = frame.rotation
            + own.map_or(0.0, |own| own.rotation)
            + f64::from(text_box.turn)
            + if frame.flips.1 { 180.0 } else { 0.0 };
        let rect = Rect::around(own.unwrap_or(*frame).rect.centre(), width, height);
        let room = Rect { x: 0.0, y: 0.0, width, height }.inset(text_box.insets);
        let longest = if text_box.wraps { room.width } else { f64::INFINITY };
        let paragraphs = shape.paragraphs();
        let mut lines: Vec<_> = paragraphs
            .flat_map(|it| lines(self.pieces(shape, it, text_box.scale), longest))
            .collect();
        lines.iter_mut().take(1).for_each(|first| first.before = 0.0);
        let spare = room.height - lines.iter().map(|it| it.before + it.height()).sum::<f64>();
        let mut top = room.y
            + match text_box.anchor {
                "ctr" => spare / 2.0,
                "b" => spare,
                _ => 0.0,
            };
        self.within(&Frame { rect, rotation, flips: (false, false) }, |drawing| {
            for line in &lines {
                top += line.before;
                drawing.line(line, room, top + line.height() * BASELINE);
                top += line.height();
            }
        });
    }

    /// A paragraph's runs, after its bullet. There is at least one.
    fn pieces(&self, shape: &Shape<'a>, paragraph: &'a Element, scale: f64) -> Vec<Piece> {
        let style = |run: Option<&'a Element>| {
            let style = shape.run_style(paragraph, run, self.palette);
            let has_colour = run.is_some_and(|run| run.get("a:rPr/a:solidFill").is_some());
            let colour = self.cell_ink.filter(|_| !has_colour).unwrap_or(style.colour);
            TextStyle { size: style.size * scale, colour, ..style }
        };
        let runs = paragraph.children().iter().filter_map(|run| {
            let text = if run.name() == "a:br" { "\n" } else { run.get("a:t")?.words() };
            let style = style(Some(run));
            Some(Piece {
                text: if style.capitals { text.to_uppercase() } else { text.into() },
                style,
            })
        });
        let mut pieces: Vec<_> = runs.collect();
        match pieces.first().map(|first| (first.style.bullet.clone(), first.style.clone())) {
            None => pieces.push(Piece { text: String::new(), style: style(None) }),
            Some((Some(bullet), first)) => {
                let style = TextStyle { colour: bullet.colour, underline: false, ..first };
                pieces.insert(0, Piece { text: format!("{} ", bullet.mark), style });
            }
            Some((None, _)) => {}
        }
        pieces
    }

    fn line(&mut self, line: &Line, room: Rect, baseline: f64) {
        let (anchor, x) = match line.style.align {
            "ctr" => ("middle", room.centre().0 + line.start / 2.0),
            "r" => ("end", room.right()),
            _ => ("start", room.x + line.start),
        };
        self.out.open("text").number("x", x).number("y", baseline).attr("text-anchor", anchor);
        for Piece { text, style } in &line.pieces {
            self.out
                .open("tspan")
                .attr("font-family", families(&style.font))
                .number("font-size", style.size)
                .attr("fill", style.colour)
                .maybe("font-weight", style.bold.then_some("bold"))
                .maybe("font-style", style.italic.then_some("italic"))
                .maybe("text-decoration", style.underline.then_some("underline"))
                .maybe("letter-spacing", (style.tracking != 0.0).then_some(style.tracking));
            self.out.text(&text.replace(char::is_control, " "));
            self.out.close("tspan");
        }
        self.out.close("text");
    }
}

impl Line {
    fn height(&self) -> f64 {
        self.style.line.pixels(self.style.size)
    }
}

fn lines(pieces: Vec<Piece>, longest: f64) -> Vec<Line> {
    let Some(style) = pieces.first().map(|first| first.style.clone()) else { return Vec::new() };
    let next = |start, before| Line { pieces: Vec::new(), style: style.clone(), start, before };
    let before = style.before.pixels(style.size) + style.after.pixels(style.size);
    let (mut done, mut line) = (Vec::new(), next((style.margin + style.indent).max(0.0), before));
    let mut reached = line.start;
    for Piece { text, style: own } in &pieces {
        let mut is_begun = false;
        for word in text.split_inclusive(|c: char| " -\n".contains(c) || c.width() == Some(2)) {
            let is_full =
                reached + width(word.trim_end(), own) > longest && !line.pieces.is_empty();
            if is_full || word == "\n" {
                done.push(std::mem::replace(&mut line, next(style.margin, 0.0)));
                (reached, is_begun) = (style.margin, false);
            }
            match line.pieces.last_mut().filter(|_| is_begun) {
                Some(piece) => piece.text.push_str(word),
                None => line.pieces.push(Piece { text: word.into(), style: own.clone() }),
            }
            line.style.size =
                if line.pieces.len() == 1 { own.size } else { line.style.size.max(own.size) };
            (reached, is_begun) = (reached + width(word, own), true);
        }
    }
    done.push(line);
    done
}

/// About as wide as in Arial. Calibri is a tenth narrower.
fn width(text: &str, style: &TextStyle) -> f64 {
    let letter = |c: char| match c {
        'i' | 'j' | 'l' | '\'' | '|' => 0.22,
        ' ' | 'f' | 't' | 'I' | '.' | ',' | ':' | ';' | '!' | '/' => 0.28,
        'r' | '-' | '(' | ')' => 0.33,
        'm' | 'M' | 'W' => 0.84,
        _ if c.width() == Some(2) => 1.0,
        _ if c.is_uppercase() || c == 'w' => 0.69,
        _ => 0.53,
    };
    let family = if style.font.starts_with("Calibri") { 0.9 } else { 1.0 };
    let weight = if style.bold { 1.06 } else { 1.0 };
    text.chars().map(|c| letter(c) * style.size * family * weight + style.tracking).sum()
}

fn families(font: &str) -> String {
    let last = if is_fixed_width(font) { "monospace" } else { "Arial, sans-serif" };
    format!("{}, {last}", crate::css::string(font))
}
