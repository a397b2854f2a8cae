//! Turns what the browser printed into the finished PDF: exact page size, links, bookmarks and
//! document properties.

use lopdf::{Dictionary, Document, Object, ObjectId, dictionary, text_string};

use super::join::join;
use crate::deck::{Deck, Meta};
use crate::diagnostic::{Failure, Outcome};
use crate::export::{Extras, photos};
use crate::sheets::{Choice, page_count};
use crate::threads::off_thread;

/// With a sheet's index after it, the URL of a link within the deck. The browser sees only one
/// batch of the pages.
pub(super) const PAGE_LINK: &str = "slidewright-page:";
/// Likewise, of a link that stands on the sheet's own page, where nothing else tells which page
/// that is.
pub(super) const SHEET_MARK: &str = "slidewright-sheet:";
const POINTS_PER_PIXEL: f32 = 0.75;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Paging {
    /// Each sheet is a page.
    Sheets,
    /// Each sheet starts a page of paper, and what comes below it may take more.
    Flowing,
}

pub(super) fn finish(
    batches: Vec<Document>,
    deck: &Deck,
    choices: &[Choice],
    paging: Paging,
    extras: Extras,
) -> Outcome<Vec<u8>> {
    let mut pdf = join(batches).map_err(broken)?;
    let pages = match paging {
        Paging::Sheets => pdf.page_iter().collect(),
        Paging::Flowing => marked_pages(&pdf),
    };
    let wanted = page_count(choices);
    if pages.len() != wanted {
        let message = format!("the browser printed {} pages in place of {wanted}", pages.len());
        return Err(Failure::new(
            message,
            "take `@page` rules, and rules for `html` and `body`, out of the theme",
        ));
    }
    if paging == Paging::Sheets {
        crop(&mut pdf, &pages, deck.meta.canvas()).map_err(broken)?;
    }
    link_pages(&mut pdf, &pages);
    add_bookmarks(&mut pdf, &pages, deck, choices).map_err(broken)?;
    map_roles(&mut pdf);
    if !extras.full_pictures {
        strip_photos(&mut pdf);
    }
    describe(&mut pdf, &deck.meta).map_err(broken)?;
    let mut bytes = Vec::new();
    // Object streams halve a tagged file.
    pdf.save_modern(&mut bytes).map_err(|error| broken(error.into()))?;
    Ok(bytes)
}

/// A batch, as the browser printed it.
pub(super) async fn read(batch: Vec<u8>) -> Outcome<Document> {
    off_thread(move || Document::load_mem(&batch).map_err(broken)).await
}

fn broken(error: lopdf::Error) -> Failure {
    Failure::new(
        format!("cannot read the PDF that the browser printed: {error}"),
        "update the browser",
    )
}

/// The first page that has each sheet's mark.
fn marked_pages(pdf: &Document) -> Vec<ObjectId> {
    let mut pages = Vec::new();
    for page in pdf.page_iter() {
        let links = pdf.get_page_annotations(page).unwrap_or_default();
        if links.iter().any(|link| sheet_of(link, SHEET_MARK) == Some(pages.len())) {
            pages.push(page);
        }
    }
    pages
}

fn sheet_of(link: &Dictionary, prefix: &str) -> Option<usize> {
    let url = link.get(b"A").ok()?.as_dict().ok()?.get(b"URI").ok()?.as_str().ok()?;
    str::from_utf8(url).ok()?.strip_prefix(prefix)?.parse().ok()
}

/// The paper to print on. Chromium rounds its size to whole points and to dots at 300 dpi, which
/// would cut the slide or leave a white sliver. Multiples of 8 pixels are both, so we print on
/// those and crop.
pub(super) fn paper(meta: &Meta) -> (u32, u32) {
    let (width, height) = meta.canvas();
    (width.next_multiple_of(8), height.next_multiple_of(8))
}

/// Keeps the top left corner of each page. A PDF measures from the bottom left.
fn crop(pdf: &mut Document, pages: &[ObjectId], (width, height): (u32, u32)) -> lopdf::Result<()> {
    let [width, height] = [width, height].map(|pixels| pixels as f32 * POINTS_PER_PIXEL);
    for page in pages {
        let page = pdf.get_dictionary_mut(*page)?;
        let top = page.get(b"MediaBox")?.as_array()?.last().map_or(Ok(height), Object::as_float)?;
        page.set("MediaBox", [0.0, top - height, width, top].map(Object::from).to_vec());
    }
    Ok(())
}

fn link_pages(pdf: &mut Document, pages: &[ObjectId]) {
    let target = |link: &Dictionary| {
        pages.get(sheet_of(link, PAGE_LINK).or_else(|| sheet_of(link, SHEET_MARK))?)
    };
    for link in pdf.objects.values_mut().filter_map(|object| object.as_dict_mut().ok()) {
        if let Some(page) = target(link) {
            link.remove(b"A");
            link.set("Dest", destination(*page));
        }
    }
}

fn destination(page: ObjectId) -> Vec<Object> {
    vec![page.into(), "Fit".into()]
}

/// One for each slide. Chromium's own outline has one for each heading, and none for a slide
/// without any.
fn add_bookmarks(
    pdf: &mut Document,
    pages: &[ObjectId],
    deck: &Deck,
    choices: &[Choice],
) -> lopdf::Result<()> {
    let root = pdf.new_object_id();
    let ids: Vec<_> = choices.iter().map(|_| pdf.new_object_id()).collect();
    let (Some(first), Some(last)) = (ids.first(), ids.last()) else { return Ok(()) };
    let mut page = 0;
    for (index, choice) in choices.iter().enumerate() {
        let title = match choice.of(deck).title() {
            "" => text(&format!("Slide {}", choice.slide + 1)),
            title => text(title),
        };
        let mut bookmark =
            dictionary! { "Title" => title, "Parent" => root, "Dest" => destination(pages[page]) };
        for (key, neighbour) in [("Prev", index.checked_sub(1)), ("Next", Some(index + 1))] {
            if let Some(neighbour) = neighbour.and_then(|at| ids.get(at)) {
                bookmark.set(key, *neighbour);
            }
        }
        pdf.set_object(ids[index], bookmark);
        page += choice.pages;
    }
    let outline = dictionary! {
        "Type" => "Outlines", "First" => *first, "Last" => *last, "Count" => ids.len() as i64,
    };
    pdf.set_object(root, outline);
    pdf.catalog_mut()?.set("Outlines", root);
    Ok(())
}

/// Chromium writes tags of PDF 2.0 into a file of an earlier version, whose readers then skip their
/// text.
fn map_roles(pdf: &mut Document) {
    let root = pdf.catalog().and_then(|catalog| catalog.get(b"StructTreeRoot")?.as_reference());
    if let Ok(root) = root.and_then(|root| pdf.get_dictionary_mut(root)) {
        root.set("RoleMap", dictionary! { "Strong" => "Span", "Em" => "Span", "Aside" => "Sect" });
    }
}

/// Chromium copies a JPEG's whole file, with the place where it was taken.
fn strip_photos(pdf: &mut Document) {
    for stream in pdf.objects.values_mut().filter_map(|object| object.as_stream_mut().ok()) {
        if stream.dict.get(b"Filter").and_then(Object::as_name).is_ok_and(|it| it == b"DCTDecode") {
            let file = std::mem::take(&mut stream.content);
            stream.set_content(photos::strip(file));
        }
    }
}

fn describe(pdf: &mut Document, meta: &Meta) -> lopdf::Result<()> {
    let info = pdf.trailer.get(b"Info")?.as_reference()?;
    let info = pdf.get_dictionary_mut(info)?;
    info.set("Title", text(&meta.title));
    info.set("Creator", text(concat!("slidewright ", env!("CARGO_PKG_VERSION"))));
    if !meta.author.is_empty() {
        info.set("Author", text(&meta.author));
    }
    let catalog = pdf.catalog_mut()?;
    catalog.set("Lang", text(&meta.lang));
    let direction = if meta.rtl { "R2L" } else { "L2R" };
    catalog.set(
        "ViewerPreferences",
        dictionary! { "DisplayDocTitle" => true, "Direction" => direction },
    );
    Ok(())
}

/// Viewers show a line break in a title as a box.
fn text(text: &str) -> Object {
    text_string(&text.replace(char::is_control, " "))
}
