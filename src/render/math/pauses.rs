//! Pauses inside a formula. It is laid out whole, so nothing moves. To learn what lies after each
//! pause, a copy is laid out with a mark there.

use ratex_types::display_item::{DisplayItem, DisplayList};

use super::shapes::bytes;
use crate::deck::{Formula, tex_command};

/// The colour of a mark, which is a full stop.
pub(crate) const MARK: [u8; 4] = [0xfe, 0x01, 0xfd, 0xff];
/// What draws nothing where it stands, and may allow no mark before it.
const SILENT: [&str; 7] = ["\\\\", "\\hline", "\\nonumber", "\\notag", "\\tag", "\\end", "\\begin"];
/// Environments that draw nothing at their start.
const BARE: [&str; 6] = ["align*", "gather*", "equation*", "aligned", "gathered", "split"];

impl Formula {
    /// The copy, and the step that each of its marks starts.
    pub(crate) fn marked(&self) -> (Self, Vec<usize>) {
        let (mut tex, mut steps, mut from) = (String::new(), Vec::new(), 0);
        let [red, green, blue, _] = MARK;
        for &(offset, step) in &self.pauses {
            let rest = past_silence(self.tex.get(offset..).unwrap_or_default());
            if !rest.is_empty() {
                let at = (self.tex.len() - rest.len()).max(from);
                tex.push_str(&self.tex[from..at]);
                tex.push_str(&format!("\\textcolor{{#{red:02x}{green:02x}{blue:02x}}}{{.}}"));
                steps.push(step);
                from = at;
            }
        }
        (Self { tex: tex + &self.tex[from..], pauses: Vec::new(), ..self.clone() }, steps)
    }
}

fn past_silence(mut tex: &str) -> &str {
    loop {
        tex = tex.trim_start_matches(|c: char| c.is_whitespace() || c == '&');
        let Some((command, rest)) = tex_command(tex).filter(|(it, _)| SILENT.contains(it)) else {
            return tex;
        };
        let group =
            rest.trim_start_matches('*').strip_prefix('{').and_then(|it| it.split_once('}'));
        tex = match (command, group) {
            ("\\begin", Some((name, after))) if BARE.contains(&name) => after,
            ("\\begin", _) => return tex,
            ("\\tag" | "\\end", Some((_, after))) => after,
            ("\\\\", _) if rest.starts_with('[') => rest.split_once(']').map_or(rest, |it| it.1),
            _ => rest,
        };
    }
}

/// The step of each item of `whole`, from the drawing of the marked copy. 0 is the formula's own.
pub(super) fn steps(
    whole: &DisplayList,
    marked: &DisplayList,
    starts: &[usize],
) -> Option<Vec<usize>> {
    let (mut starts, mut step, mut steps) = (starts.iter(), 0, Vec::new());
    for item in &marked.items {
        match item {
            DisplayItem::GlyphPath { color, .. } if bytes(color) == MARK => {
                step = *starts.next()?
            }
            _ => steps.push(step),
        }
    }
    (steps.len() == whole.items.len() && starts.next().is_none()).then_some(steps)
}

/// The first step that shows anything on the baseline at `height`, or nearest to it.
pub(super) fn step_of_line(whole: &DisplayList, steps: &[usize], height: f64) -> usize {
    let glyphs = whole.items.iter().zip(steps).filter_map(|(item, step)| match item {
        DisplayItem::GlyphPath { y, .. } => Some((((y - height).abs() * 2.0) as usize, *step)),
        _ => None,
    });
    glyphs.min().map_or(0, |(_, step)| step)
}
