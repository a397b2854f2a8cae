//! Tells a line that only wrapped from one that its author ended.

use super::lines::Line;
use super::page::{Rect, union};
use super::tags::Tags;

/// In letters: a shorter line was not full, and a shorter one is not of a text with wide leading.
const FULL: usize = 25;
const LONG: usize = 45;

/// What the lines of one column tell of where they wrap.
pub(super) struct Wrapping<'a> {
    tags: &'a Tags,
    /// Where the longest line ends.
    edge: f64,
    /// The frames whose lines each stand for themselves.
    rows: Vec<Rect>,
}

impl<'a> Wrapping<'a> {
    /// The lines are in the order of reading.
    pub(super) fn of(lines: &[Line], tags: &'a Tags) -> Self {
        let runs = lines.chunk_by(|a, b| a.frame == b.frame && a.marker == b.marker);
        let rows = runs.filter(|run| are_rows(run)).map(|run| run[0].frame).collect();
        Self { tags, edge: union(lines.iter().map(|line| line.rect)).x1, rows }
    }

    /// Whether two lines are of one paragraph or listing.
    pub(super) fn goes_on(&self, above: &Line, below: &Line) -> bool {
        let drop = (below.baseline - above.baseline) / above.size;
        if drop < -0.3 {
            return false;
        }
        if above.is_code() && below.is_code() {
            return drop < 5.0 && !above.dwarfs(below);
        }
        if drop.abs() < 0.3 || below.marker.is_some() {
            return below.marker.is_none();
        }
        if above.is_formula || below.is_formula || self.was_ended(above, below) {
            return false;
        }
        // A tall formula pushes the lines apart.
        let overhang = (above.ink.y1 - above.rect.y1) + (below.rect.y0 - below.ink.y0);
        let drop = drop - overhang / above.size;
        let was_full = above.rect.x1 + first_word(below) > self.edge && above.text().len() > FULL;
        let is_open = was_full && !above.text().ends_with(['.', ':', '?', '!']);
        let is_cut_sentence = is_open && (below.starts_small() || ends_in_a_little_word(above));
        match above.paragraph(self.tags).zip(below.paragraph(self.tags)) {
            Some((own, other)) if own == other => return drop < if is_open { 3.0 } else { 2.0 },
            // A file that was converted from a PDF has a paragraph for each line.
            Some(_) if !is_cut_sentence => return false,
            _ => {}
        }
        let is_centred = (below.rect.center().x - above.rect.center().x).abs() < 0.3 * above.size;
        let is_hanging = below.rect.x0 > above.rect.x0 && below.starts_small();
        let is_listing = below.is_code() && (below.text().contains(' ') || !was_full);
        let runs_on = was_full
            || above.marker.is_some()
            || below.starts_small() && !has_room_left(above, below);
        let widest_drop = if is_cut_sentence && above.text().len() > LONG {
            2.3
        } else if is_hanging && above.marker.is_some() {
            1.9
        } else {
            1.45
        };
        drop < widest_drop
            && (above.size - below.size).abs() < 0.1 * above.size
            && (is_aligned(above, below) || is_centred || is_hanging)
            && runs_on
            && !is_listing
            && !above.is_code()
    }

    /// Whether something shows that the author broke the line, whatever the tags say.
    fn was_ended(&self, above: &Line, below: &Line) -> bool {
        let is_heading = above.marker.is_none()
            && above.words() < 6
            && above.colour.zip(below.colour).is_some_and(|(own, other)| own != other)
            && below.runs.iter().all(|run| run.style.link.is_none());
        let is_row = above.marker.is_none() && self.rows.contains(&above.frame);
        let starts_anew =
            below.text().starts_with(|first: char| first.is_uppercase() || first == '$');
        let are_equations =
            [above, below].iter().all(|line| line.text().contains(" = ") && line.words() < 3);
        is_heading || is_row || are_equations || starts_anew && has_room_left(above, below)
    }
}

/// Of three lines or more that wrap, one starts with a small letter, if the text has such letters.
fn are_rows(lines: &[Line]) -> bool {
    let has_small_words =
        |line: &Line| line.text().split(' ').any(|word| word.starts_with(char::is_lowercase));
    lines.len() >= 3
        && lines[0].marker.is_none()
        && !lines.iter().any(Line::starts_small)
        && lines.iter().filter(|line| has_small_words(line)).count() * 2 > lines.len()
}

/// Such as `the` or `of`.
fn ends_in_a_little_word(line: &Line) -> bool {
    let is_little = |word: &str| word.len() <= 3 && word.ends_with(char::is_lowercase);
    line.text().rsplit_once(' ').is_some_and(|(_, last)| is_little(last))
}

fn is_aligned(above: &Line, below: &Line) -> bool {
    (below.rect.x0 - above.indent).abs() < 0.5 * above.size
}

/// Whether the first word below would easily have fitted above.
fn has_room_left(above: &Line, below: &Line) -> bool {
    is_aligned(above, below)
        && above.rect.x1 + first_word(below) + 3.0 * above.size < above.frame.x1
}

/// About its width, with a space.
fn first_word(line: &Line) -> f64 {
    let text = line.text();
    line.rect.width() * (text.find(' ').unwrap_or(text.len()) + 1) as f64 / text.len().max(1) as f64
}
