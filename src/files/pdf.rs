//! One page of a PDF as an SVG picture. Only that picture is ever served or exported.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, OnceLock, Weak};
use std::time::Duration;

use hayro_svg::hayro_interpret::{InterpreterSettings, InterpreterWarning, RenderContent};
use hayro_svg::hayro_syntax::{LoadPdfError, Pdf};
use hayro_svg::{RenderCache, SvgRenderSettings};

use super::read::unreadable;
use super::{Stamp, held};
use crate::diagnostic::{Problem, counted};
use crate::mutex::hold;

const MAX_FILE_BYTES: u64 = 100 << 20;
const MAX_SVG_BYTES: usize = 32 << 20;
const DEADLINE: Duration = Duration::from_secs(20);
/// Address space only. Forms and patterns nest, and a stack overflow cannot be caught.
pub(crate) const STACK_BYTES: usize = 64 << 20;
/// In pixels. A figure is made a few inches wide for a paper, and is to fill its room on a slide.
const LONGER_SIDE: f32 = 1600.0;
/// How near to its end a whole file says that it ends.
const TRAILER_BYTES: usize = 4096;
const AS_PICTURE: &str = "save that page as a PNG picture";

/// What came of each page of each file. A picture is kept for as long as a build shows it.
type Drawn = BTreeMap<(PathBuf, usize), (Stamp, Result<Weak<str>, Problem>)>;
static DRAWN: Mutex<Drawn> = Mutex::new(BTreeMap::new());

/// The number in `page=2`, from 1. A viewer's other settings, such as `zoom`, change no page.
pub(super) fn page_number(fragment: Option<&str>) -> Result<usize, Problem> {
    let Some(fragment) = fragment.filter(|fragment| !fragment.is_empty()) else { return Ok(1) };
    let number = fragment.split('&').find_map(|setting| setting.strip_prefix("page="));
    number.and_then(|number| number.parse().ok()).filter(|number| *number > 0).ok_or_else(|| {
        let hint = "write `#page=2` for the second page";
        Problem::error("bad-value", format!("`#{fragment}` names no page of a PDF"), hint)
    })
}

pub(super) fn page(path: &Path, name: &str, number: usize) -> Result<Arc<str>, Problem> {
    let (key, stamp) = ((path.to_owned(), number), Stamp::of(path));
    let mut drawn = hold(&DRAWN);
    match drawn.get(&key).filter(|(then, _)| *then == stamp) {
        Some((_, Err(problem))) => return Err(problem.clone()),
        Some((_, Ok(kept))) if let Some(svg) = kept.upgrade() => return Ok(svg),
        _ => {}
    }
    let outcome = draw_apart(read(path, name)?, name, number).map(Arc::from);
    drawn.retain(|_, (_, kept)| !kept.as_ref().is_ok_and(|svg| svg.strong_count() == 0));
    drawn.insert(key, (stamp, outcome.as_ref().map(Arc::downgrade).map_err(Problem::clone)));
    outcome
}

fn read(path: &Path, name: &str) -> Result<Vec<u8>, Problem> {
    if path.metadata().is_ok_and(|file| file.len() > MAX_FILE_BYTES) {
        let message = format!("{name} is over the limit of {} MB", MAX_FILE_BYTES >> 20);
        return Err(Problem::error("limit", message, "save that page as a file of its own"));
    }
    held::patiently(|| std::fs::read(path)).map_err(|error| unreadable(path, name, &error))
}

/// On a thread whose failure costs only the picture.
fn draw_apart(bytes: Vec<u8>, name: &str, number: usize) -> Result<String, Problem> {
    let ((sender, receiver), own_name) = (channel(), name.to_owned());
    let work = move || _ = sender.send(draw(bytes, &own_name, number));
    // If the system grants no thread, the channel is closed at once.
    _ = std::thread::Builder::new().name("pdf".into()).stack_size(STACK_BYTES).spawn(work);
    match receiver.recv_timeout(DEADLINE) {
        Ok(outcome) => outcome,
        Err(RecvTimeoutError::Timeout) => {
            Err(over_limit(name, number, &format!("{} seconds", DEADLINE.as_secs())))
        }
        Err(RecvTimeoutError::Disconnected) => Err(damaged(name)),
    }
}

fn draw(bytes: Vec<u8>, name: &str, number: usize) -> Result<String, Problem> {
    if is_cut_short(&bytes) {
        return Err(damaged(name));
    }
    let pdf = Pdf::new(bytes).map_err(|error| match error {
        LoadPdfError::Decryption(_) => {
            let hint = "save a copy that has no password";
            Problem::error("bad-file", format!("{name} is encrypted"), hint)
        }
        LoadPdfError::Invalid => damaged(name),
    })?;
    let page = pdf.pages().get(number - 1).ok_or_else(|| match pdf.pages().len() {
        0 => damaged(name),
        count => {
            let hint = format!("it has {}", counted(count, "page"));
            Problem::error("bad-value", format!("{name} has no page {number}"), hint)
        }
    })?;
    let lost = Arc::new(OnceLock::new());
    let sink = lost.clone();
    let settings = InterpreterSettings {
        // Annotations are a reader's highlights and comments.
        render_content: RenderContent::PAGE,
        warning_sink: Arc::new(move |warning| {
            let is_font = matches!(warning, InterpreterWarning::UnsupportedFont);
            _ = sink.set(if is_font { "a font" } else { "a picture" });
        }),
        ..InterpreterSettings::default()
    };
    let svg =
        hayro_svg::convert(page, &RenderCache::new(), &settings, &SvgRenderSettings::default());
    let fault = |cause: &str, hint| {
        Err(Problem::error("bad-file", format!("page {number} of {name} {cause}"), hint))
    };
    if let Some(part) = lost.get() {
        return fault(&format!("has {part} that cannot be drawn"), AS_PICTURE);
    }
    if !["<path", "<rect", "<image", "<use"].iter().any(|shape| svg.contains(shape)) {
        return fault("is blank or damaged", "name another page, or export the figure again");
    }
    if svg.len() > MAX_SVG_BYTES {
        return Err(over_limit(name, number, &format!("{} MB as SVG", MAX_SVG_BYTES >> 20)));
    }
    Ok(enlarged(&svg, page.render_dimensions()))
}

/// The parser would draw what is left of it, with whatever fonts and pictures that still has.
fn is_cut_short(pdf: &[u8]) -> bool {
    let from_the_end = pdf.windows(5).rev().skip_while(|bytes| bytes[4] == 0);
    !from_the_end.take(TRAILER_BYTES).any(|bytes| bytes == b"%%EOF")
}

fn enlarged(svg: &str, (width, height): (f32, f32)) -> String {
    let scale = LONGER_SIDE / width.max(height);
    let size = |scale: f32| format!(r#"width="{}" height="{}""#, width * scale, height * scale);
    svg.replacen(&size(1.0), &size(scale), 1)
}

fn damaged(name: &str) -> Problem {
    Problem::error(
        "bad-file",
        format!("{name} is damaged, or is no PDF"),
        "export the figure again",
    )
}

fn over_limit(name: &str, number: usize, limit: &str) -> Problem {
    let message = format!("page {number} of {name} is over the limit of {limit}");
    Problem::error("limit", message, AS_PICTURE)
}
