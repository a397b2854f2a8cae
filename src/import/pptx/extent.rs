//! How much of the slide a shape really takes, which may be more or less than its frame.

use unicode_width::UnicodeWidthStr;

use super::items::preset;
use super::text::Paragraph;
use crate::office::{Rect, Shape};

/// Where a speech bubble points, which is outside its frame.
pub(super) fn tip_of(shape: &Shape, frame: Rect) -> Option<Rect> {
    let guides = shape.property(&["a:prstGeom"]).filter(|_| preset(shape).starts_with("wedge"))?;
    let share = |name| {
        let guide = guides.all("a:avLst/a:gd").find(|it| it.value("name") == Some(name))?;
        Some(f64::from(guide.value("fmla")?.strip_prefix("val ")?.parse::<i32>().ok()?) / 100_000.0)
    };
    let ((x, y), flips) = (frame.centre(), shape.frame()?.flips);
    let reach =
        |share: f64, side: f64, is_flipped| if is_flipped { -share * side } else { share * side };
    let tip = (
        x + reach(share("adj1")?, frame.width, flips.0),
        y + reach(share("adj2")?, frame.height, flips.1),
    );
    Some(Rect::around(tip, 0.0, 0.0))
}

/// People move text in its box with empty lines above or below it. This is the box without those.
pub(super) fn without_blank_lines(shape: &Shape, paragraphs: &[Paragraph], frame: Rect) -> Rect {
    let lines = |it: &Paragraph| {
        it.text()
            .split('\n')
            .map(|line| (line.trim().is_empty(), it.size * 1.2))
            .collect::<Vec<_>>()
    };
    let lines: Vec<_> = paragraphs.iter().flat_map(lines).collect();
    let blank = |lines: &mut dyn Iterator<Item = &(bool, f64)>| {
        lines.take_while(|it| it.0).map(|it| it.1).sum::<f64>()
    };
    let (above, below) = (blank(&mut lines.iter()), blank(&mut lines.iter().rev()));
    let spare =
        (frame.height - (lines.iter().map(|it| it.1).sum::<f64>() - above - below)).max(0.0);
    let [above, below] = match shape.text_box().anchor {
        "t" => [above, 0.0],
        "b" => [0.0, below],
        _ => [(above - below).max(0.0), (below - above).max(0.0)],
    };
    frame.inset([0.0, above.min(spare), 0.0, below.min(spare)])
}

/// About the part of its box that text takes, if letters are half as wide as they are high.
pub(super) fn ink_of(shape: &Shape, paragraphs: &[Paragraph], frame: Rect) -> Rect {
    let text_box = shape.text_box();
    let room = frame.inset(text_box.insets);
    let end = paragraphs.iter().rposition(|it| !it.is_blank()).map_or(0, |last| last + 1);
    let start = paragraphs.iter().position(|it| !it.is_blank()).unwrap_or(0);
    let (mut width, mut height) = (0.0_f64, 0.0);
    for paragraph in &paragraphs[start..end] {
        for line in paragraph.text().trim_matches('\n').split('\n') {
            let length = line.trim_end().width() as f64 * paragraph.size / 2.0 + paragraph.margin;
            let lines =
                if text_box.wraps { (length / room.width.max(1.0)).ceil().max(1.0) } else { 1.0 };
            (width, height) = (width.max(length), height + lines * paragraph.size * 1.25);
        }
    }
    let (width, height) = (width.min(room.width), height.min(room.height.max(frame.height)));
    let share = |name| match name {
        "ctr" => 0.5,
        "r" | "b" => 1.0,
        _ => 0.0,
    };
    let aligns = || paragraphs.iter().filter(|it| !it.is_blank()).map(|it| share(it.align));
    let [left, right] = [aligns().fold(1.0, f64::min), aligns().fold(0.0, f64::max)]
        .map(|it| room.x + it * (room.width - width));
    let top = room.y + share(text_box.anchor) * (room.height - height);
    Rect::between(left, top, right + width, top + height)
}
