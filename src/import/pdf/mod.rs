//! A PDF of slides. Its tags say what is what if it has any; otherwise size and position do.
//!
//! [`survey`] checks the limits and reads the tags. Each page is then [`record`]ed as [`lines`] and
//! shapes, with what no letter can say as [`signs`] in its line. It loses its [`furniture`], and is
//! cut into [`figures`] with their [`labels`], and text. [`layout`] puts those in reading order,
//! and [`blocks`] makes Markdown of them. What [`misreading`] finds stays a picture, and where there
//! is [`doubt`], the page's picture is kept beside the text. Last, [`overlays`] are joined, each
//! [`slide`] gets its pictures, and [`write`] puts it all together.

mod blocks;
mod bullets;
mod collections;
mod crop;
mod doubt;
mod draft;
mod figures;
mod fonts;
mod formulas;
mod fullness;
mod furniture;
mod glyphs;
mod labels;
mod layout;
mod lines;
mod listings;
mod misreading;
mod outlines;
mod overlays;
mod page;
mod panels;
mod pictures;
mod read;
mod record;
mod roles;
mod signs;
mod slide;
mod survey;
mod tags;
mod wrapping;
mod write;

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use self::read::Document;
use super::beside::Beside;
use super::translation::{Description, Loss, Translation};
use super::{Job, words};
use crate::diagnostic::{Failure, Outcome};
use crate::files::PDF_STACK_BYTES;

const PAGE_DEADLINE: Duration = Duration::from_secs(60);
const ARTWORK: &str = "logos and other pictures that many pages share are left out";
const UPRIGHT: &str = "its pages are upright, as a handout's are. Each is one slide, so any notes \
                       that are printed on it now show";

enum News {
    Progress(usize, usize),
    Done(Outcome<Document>),
}

pub(super) fn translate(job: &Job) -> Outcome<Translation> {
    let Document { settings, slides, fonts, furniture, is_upright } = read_apart(job)?;
    let settings: Vec<_> = settings.iter().map(|(key, value)| (*key, value.as_str())).collect();
    let mut translation = Translation {
        text: words::frontmatter(&settings),
        files: Beside::new(job.folder),
        losses: Vec::new(),
        description: Description { format: "pdf", fonts, ..Description::default() },
    };
    if !furniture.examples.is_empty() {
        let message = format!(
            "headers and footers are left out, such as “{}”",
            furniture.examples.join("”, “")
        );
        translation.losses.push(Loss::of_deck(message));
    }
    translation.losses.extend(furniture.has_pictures.then(|| Loss::of_deck(ARTWORK)));
    translation.losses.extend(is_upright.then(|| Loss::of_deck(UPRIGHT)));
    let total = slides.len();
    for (slide, number) in slides.into_iter().zip(1..) {
        let text = write::slide(slide, number, job, &mut translation)?;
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
