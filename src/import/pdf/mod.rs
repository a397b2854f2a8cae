//! A PDF of slides. Its tags say what is what if it has any; otherwise size and position do.
//!
//! [`survey`] checks the limits and reads the tags. Each page is then [`record`]ed, loses its
//! [`furniture`], and is cut into [`figures`] and lines, which [`layout`] puts in reading order and
//! [`blocks`] writes as Markdown, unless that reading is in [`doubt`]. Last, [`overlays`] are
//! joined.

mod blocks;
mod bullets;
mod doubt;
mod draft;
mod figures;
mod furniture;
mod layout;
mod lines;
mod overlays;
mod page;
mod pictures;
mod read;
mod record;
mod survey;
mod tags;

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use self::blocks::{Block, Content};
use self::draft::Slide;
use self::read::Document;
use super::beside::Beside;
use super::translation::{Description, Loss, SlideSummary, Translation};
use super::words::PAUSE;
use super::{Job, picture_slide, words};
use crate::diagnostic::{Failure, Outcome};
use crate::files::PDF_STACK_BYTES;

const PAGE_DEADLINE: Duration = Duration::from_secs(60);
const DRAWN: &str = "This slide is one drawing, kept as a picture. Its words are the alt text.";
const UPRIGHT: &str = "its pages are upright, as a handout's are. Each is one slide, so any notes \
                       that are printed on it now show";

enum News {
    Progress(usize, usize),
    Done(Outcome<Document>),
}

pub(super) fn translate(job: &Job) -> Outcome<Translation> {
    let Document { settings, slides, fonts, running, is_upright } = read_apart(job)?;
    let settings: Vec<_> = settings.iter().map(|(key, value)| (*key, value.as_str())).collect();
    let mut translation = Translation {
        text: words::frontmatter(&settings),
        files: Beside::new(job.folder),
        losses: Vec::new(),
        description: Description { format: "pdf", fonts, ..Description::default() },
    };
    if !running.is_empty() {
        let message =
            format!("headers and footers are left out, such as “{}”", running.join("”, “"));
        translation.losses.push(Loss::of_deck(message));
    }
    translation.losses.extend(is_upright.then(|| Loss::of_deck(UPRIGHT)));
    let total = slides.len();
    for (slide, number) in slides.into_iter().zip(1..) {
        let text = write(slide, number, job, &mut translation)?;
        translation.text.extend([if number > 1 { "\n---\n\n" } else { "" }, text.trim(), "\n"]);
        if job.ocr {
            (job.progress)(number, total);
        }
    }
    Ok(translation)
}

/// On a thread that can be left behind, since a damaged file can make the libraries loop or panic.
fn read_apart(job: &Job) -> Outcome<Document> {
    let ((sender, receiver), bytes, name) = (channel(), job.bytes.to_vec(), job.name.to_owned());
    let work = move || {
        let tell = |done, total| sender.send(News::Progress(done, total)).is_ok();
        let document = read::document(bytes, &name, &tell);
        _ = sender.send(News::Done(document));
    };
    _ = std::thread::Builder::new().name("pdf".into()).stack_size(PDF_STACK_BYTES).spawn(work);
    loop {
        match receiver.recv_timeout(PAGE_DEADLINE) {
            Ok(News::Progress(done, total)) => (job.progress)(done, total),
            Ok(News::Done(document)) => return document,
            Err(RecvTimeoutError::Disconnected) => return Err(damaged(job.name)),
            Err(RecvTimeoutError::Timeout) => {
                return Err(over_limit(
                    job.name,
                    &format!("{} seconds for a page", PAGE_DEADLINE.as_secs()),
                ));
            }
        }
    }
}

fn damaged(name: &str) -> Failure {
    Failure::new(format!("{name} is damaged, or is no PDF"), "export or download it again")
}

fn over_limit(name: &str, limit: &str) -> Failure {
    let hint = "export fewer slides or smaller pictures, or import the PowerPoint file";
    Failure::new(format!("{name} is over the limit of {limit}"), hint)
}

fn write(slide: Slide, number: usize, job: &Job, translation: &mut Translation) -> Outcome<String> {
    let mut summary =
        SlideSummary { number, title: slide.title.clone(), ..SlideSummary::default() };
    let about =
        if slide.title.is_empty() { format!("slide {number}") } else { slide.title.clone() };
    let mut parts = Vec::new();
    if let Some(backdrop) = slide.backdrop {
        let path = translation.files.add(&about, backdrop.extension, backdrop.bytes)?;
        let tone = if slide.has_light_text { "" } else { " bg=white" };
        parts.push(format!("<!-- slide: bg-image={path}{tone} -->\n\n"));
    }
    if !slide.heading.is_empty() {
        parts.push(format!("{} {}", if number == 1 { "#" } else { "##" }, slide.heading));
    }
    let mut previous: Option<(&str, usize)> = None;
    for Block { content, step, .. } in slide.blocks {
        let kind = content.kind();
        let continues_list = kind == "list" && previous.is_some_and(|it| it.0 == "list");
        let follows_marker = previous.is_some_and(|it| it.0 == "grid");
        let gap = if continues_list || follows_marker { "\n" } else { "\n\n" };
        if step > previous.map_or(0, |it| it.1) {
            parts.push(format!("{gap}{PAUSE}"));
        }
        previous = Some((kind, step.max(previous.map_or(0, |it| it.1))));
        if !continues_list && kind != "grid" {
            summary.count(kind);
        }
        let text = match content {
            Content::Markdown(_, text) => text,
            Content::Picture(picture) => {
                if picture.is_drawing {
                    translation
                        .losses
                        .push(Loss::on(number, "a drawing or a formula is kept as a picture"));
                }
                let path =
                    translation.files.add(&about, picture.file.extension, picture.file.bytes)?;
                words::picture(&picture.alt, &path) + &picture.size
            }
            Content::Page(picture) if picture.is_drawing && !picture.alt.is_empty() => {
                let path =
                    translation.files.add(&about, picture.file.extension, picture.file.bytes)?;
                translation
                    .losses
                    .push(Loss::on(number, "it is one drawing, and is kept as a picture"));
                // The picture shows the title, and lists of slides still need it.
                let title = match words::line(&slide.title) {
                    title if title.is_empty() => title,
                    title => format!("\n\n## <span hidden>{title}</span>"),
                };
                let whole = picture_slide::whole(&path, &picture.alt);
                format!("{whole}{title}\n\n{}", words::ai_note(DRAWN))
            }
            Content::Page(picture) => {
                let pixels = if job.ocr { picture.file.bytes.clone() } else { Vec::new() };
                let path =
                    translation.files.add(&about, picture.file.extension, picture.file.bytes)?;
                let whole = picture_slide::write(job, &path, &picture.alt, &pixels)?;
                translation.losses.push(Loss::on(number, whole.loss));
                summary.title.push_str(&whole.title);
                whole.text + &whole.variant
            }
        };
        parts.push(format!("{gap}{text}"));
    }
    translation.losses.extend(slide.losses.into_iter().map(|message| Loss::on(number, message)));
    translation.description.slides.push(summary);
    Ok(parts.concat())
}
