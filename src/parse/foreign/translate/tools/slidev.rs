//! Slidev: a frontmatter for each slide, layouts with slots, and the last comment as the note.
//! Components and utility classes are in `html` and `utilities`.

use crate::deck::Selection;
use crate::files::source::Source;
use crate::parse::foreign::keys::is_slide_setting;
use crate::parse::foreign::tokens::{is_slot, is_snippet};
use crate::parse::foreign::translate::code::{self, Code};
use crate::parse::foreign::translate::context::Context;
use crate::parse::foreign::translate::head::{Head, Setting};
use crate::parse::foreign::translate::piece::{self, Kind, Piece};
use crate::parse::foreign::translate::slide::{self, Backdrop, Slide};
use crate::parse::foreign::translate::{components, inline, pictures, spans, steps, utilities};
use crate::parse::settings::frontmatter::key;
use crate::parse::split::lines::dedent;
use crate::terms::value;

const CENTRED: [&str; 8] =
    ["cover", "center", "section", "statement", "fact", "quote", "end", "title"];

pub(super) fn slides(pieces: Vec<Piece>, head: &Head, context: &mut Context) -> Vec<Slide> {
    let scheme = head.get("colorschema").or(head.get("theme")).unwrap_or_default();
    context.set_tone(super::is_dark_name(&scheme));
    if let Some(ratio) = head.get("aspectratio").map(|ratio| ratio.replace('/', ":")) {
        let place = context.start();
        value::aspect(&ratio).into_iter().for_each(|_| context.set("aspect", &ratio, place));
    }
    let deck = context.files.sources[0].clone();
    for name in ["style.css", "styles/index.css"] {
        let sheet = context.files.read(deck.folder(), name);
        context.style.extend(sheet.map(|source| source.text + "\n"));
    }
    // The deck's transition is not the first slide's own, and a first slide is a cover.
    let mut first: Vec<_> =
        head.entries.iter().filter(|it| it.key != "transition").cloned().collect();
    first.splice(..0, Setting::new("layout: cover", context.start()));
    file(pieces, first, context)
}

fn file(pieces: Vec<Piece>, first: Vec<Setting>, context: &mut Context) -> Vec<Slide> {
    let is_ruler = |piece: &Piece, _: Option<&Piece>| {
        piece.prose().is_some_and(|line| {
            line.starts_with("---") && line.trim_end().trim_matches('-').is_empty()
        })
    };
    let mut parts = slide::split(pieces, context.start(), is_ruler).into_iter().peekable();
    let (mut slides, mut settings) = (Vec::new(), Some(first));
    while let Some(mut slide) = parts.next() {
        // Where the first slide was deleted, the next one's settings follow the deck's.
        let is_in_place = |own: &Vec<Setting>| {
            settings.is_none() || slides.is_empty() && own.iter().any(is_known)
        };
        if parts.peek().is_some()
            && let Some(own) = frontmatter(&slide.pieces).filter(is_in_place)
        {
            settings.get_or_insert_default().extend(own);
            continue;
        }
        let head = Head { entries: settings.take().unwrap_or_default(), end: 0 };
        slide.place = head.entries.first().map_or(slide.place, |first| first.place);
        match head.find("src") {
            Some(source) => slides.extend(included_slides(source, &head, context)),
            None => slides.push(translate(slide, &head, context)),
        }
    }
    slides
}

fn is_known(setting: &Setting) -> bool {
    key(&setting.written).is_some_and(|key| is_slide_setting(&key))
}

/// The settings that a part holds, if it is YAML that starts right under its `---` or has a key
/// that Slidev knows.
fn frontmatter(pieces: &[Piece]) -> Option<Vec<Setting>> {
    let mut settings: Vec<Setting> = Vec::new();
    for piece in pieces {
        let line = piece.prose()?;
        match settings.last_mut() {
            _ if key(line).is_some() && line.starts_with(char::is_lowercase) => {
                settings.extend(Setting::new(line, piece.place));
            }
            _ if line.trim().is_empty() || line.starts_with('#') => {}
            Some(last) if line.starts_with([' ', '\t', '-']) => last.written.extend(["\n", line]),
            _ => return None,
        }
    }
    let is_meant = |it: &Setting| !pieces[0].is_blank() || is_known(it);
    (pieces.is_empty() || settings.iter().any(is_meant)).then_some(settings)
}

/// The slides of the file that `src` names. The settings beside it hold for the first.
fn included_slides(source: &Setting, outer: &Head, context: &mut Context) -> Vec<Slide> {
    let given = source.value();
    let (name, range) = given.split_once('#').unwrap_or((&given, "1-"));
    let read = |context: &mut Context, source: &Source, index| {
        let head = Head::read(source, index);
        let inherited = outer.entries.iter().filter(|it| it.key != "src").cloned();
        let first = inherited.chain(head.entries).collect();
        file(piece::cut(source, index, head.end), first, context)
    };
    let mut slides = context.include((name, source.place), read);
    slides.pop_if(|last| last.is_empty());
    let selection = Selection { pages: range.parse().ok(), variants: Vec::new() };
    let mut indices = 0..;
    slides.retain(|_| indices.next().is_some_and(|index| selection.keeps(index)));
    if is_hidden(outer) {
        slides.iter_mut().for_each(|slide| slide.set("hidden", ""));
    }
    slides
}

fn is_hidden(head: &Head) -> bool {
    ["hide", "disabled"].iter().any(|key| head.get(key).is_some_and(|value| value == "true"))
}

fn translate(mut slide: Slide, head: &Head, context: &mut Context) -> Slide {
    let last = slide.pieces.iter().rposition(|it| it.shows() || it.comment().is_some());
    if let Some(index) = last.filter(|index| slide.pieces[*index].comment().is_some()) {
        let comment = slide.pieces.remove(index);
        slide.note(&dedent(&comment.text), comment.place);
    }
    for piece in std::mem::take(&mut slide.pieces) {
        content(piece, &mut slide, context);
    }
    let layout = head.get("layout").unwrap_or_default();
    let classes = head.get("class").unwrap_or_default();
    slide.classes = classes.split_whitespace().map(str::to_owned).collect();
    slide.is_centred = CENTRED.contains(&layout.as_str()) || classes.contains("text-center");
    slots(&mut slide, &layout);
    let picture =
        head.get("image").or(head.get("background")).filter(|it| !slide.set_background(it));
    if let Some(path) = picture {
        slide.backdrops.push(Backdrop {
            side: ["left", "right"].into_iter().find(|side| layout.contains(side)),
            is_whole: head.get("backgroundsize").is_some_and(|size| size != "cover"),
            is_dimmed: true,
            ..Backdrop::new(&path, slide.place)
        });
    }
    if let Some(address) = head.get("url").filter(|_| layout.starts_with("iframe")) {
        slide.pieces.push(Piece::ours(format!("\n{}\n", components::embed(&address)), slide.place));
    }
    if is_hidden(head) {
        slide.set("hidden", "");
    }
    slide.set_id(&head.get("routealias").unwrap_or_default());
    slide.set_transition(&head.get("transition").unwrap_or_default());
    slide.layout = Some(layout).filter(|layout| !layout.is_empty());
    slide
}

fn content(mut piece: Piece, slide: &mut Slide, context: &mut Context) {
    let place = piece.place;
    if let Some(code) = Code::of(&piece).filter(|code| code.info.contains("magic-move")) {
        return magic_move(&code, &piece, slide);
    }
    match piece.kind {
        Kind::Prose if is_snippet(&piece.text) => {
            let code = snippet(&piece, slide, context);
            return slide.pieces.extend(code.map(Code::piece));
        }
        Kind::Prose => {
            piece.text = inline::replace_between(&piece.text, ("{{", "}}"), |it| {
                it.contains('$').then(String::new)
            });
            piece.text = spans::translate(&sized_pictures(&piece.text));
        }
        Kind::Math
            if let Some(rest) =
                piece.text.strip_prefix("$$ {").or(piece.text.strip_prefix("$${")) =>
        {
            let (first, rest) = rest.split_once('\n').unwrap_or((rest, ""));
            if first.trim_end().ends_with('}') && !first.contains('\\') {
                piece.text = format!("$$\n{rest}");
                slide.lose(place, "a formula shows at once, and not line by line");
            }
        }
        Kind::Ours if piece.text.starts_with("<script") => {
            return slide.lose(place, "a script is left out");
        }
        _ => {}
    }
    slide.pieces.push(piece);
}

/// Keeps the size from the braces after a picture, as in `{width=200px lazy}` or `{.w-40}`.
fn sized_pictures(line: &str) -> String {
    pictures::replace_with_braces(line, |picture, attributes| {
        let mut size = pictures::Size::default();
        let (declarations, _) = utilities::declarations(&attributes.classes().collect::<Vec<_>>());
        for (pairs, scale) in [(&attributes.0, utilities::SCALE), (&declarations, 1.0)] {
            let sides = pairs.iter().filter(|(key, _)| key == "width" || key == "height");
            sides.for_each(|(key, length)| size.set(key, length, scale));
        }
        size.picture(picture.alt, picture.path)
    })
}

fn magic_move(code: &Code, piece: &Piece, slide: &mut Slide) {
    let Ok(inner) =
        Source::new(Default::default(), String::new(), code.lines.join("\n").into_bytes())
    else {
        return;
    };
    let start = slide.pieces.len();
    for mut version in
        piece::cut(&inner, piece.place.file, 0).into_iter().filter(|it| it.kind == Kind::Code)
    {
        version.place.line += piece.place.line;
        slide.pieces.extend((slide.pieces.len() > start).then(|| steps::pause(version.place)));
        slide.pieces.push(version);
    }
    slide.enclose(start, ":::swap", piece.place);
}

/// `<<< @/file.ts#region ts {2,3}`
fn snippet(piece: &Piece, slide: &mut Slide, context: &mut Context) -> Option<Code> {
    let given = piece.text[3..].trim();
    let (path, options) = given.split_at(given.find([' ', '{']).unwrap_or(given.len()));
    let (name, region) = path.split_once('#').unwrap_or((path, ""));
    let pick = |lines: &[&str]| {
        let opener = format!("#region {region}");
        let start = lines.iter().position(|line| line.trim_end().ends_with(&opener));
        let length = |start: usize| {
            lines[start..].iter().take_while(|it| !it.contains("#endregion")).count()
        };
        start.map_or(0..lines.len(), |start| start + 1..start + length(start))
    };
    let lines = code::from_file((name, piece.place), pick, slide, context)?;
    let has_language = options.trim_start().starts_with(char::is_alphabetic);
    let language = name.rsplit('.').next().filter(|_| !has_language).unwrap_or_default();
    Some(Code::new(&format!("{language} {options}"), lines, piece.place))
}

/// Sets the slots `left` and `right` side by side. Any other follows in line.
fn slots(slide: &mut Slide, layout: &str) {
    let name = |piece: &Piece| {
        let words = piece.prose()?.trim();
        let name = words.trim_start_matches("<template").trim_start_matches([' ', '#', ':']);
        (is_slot(words) && words != "</template>").then(|| {
            name.trim_start_matches("v-slot:").trim_end_matches([':', '>', ' ']).to_owned()
        })
    };
    let (mut above, mut left, mut right, mut below) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut slot = String::new();
    for piece in std::mem::take(&mut slide.pieces) {
        let piece = match name(&piece) {
            Some(next) => {
                slot = next;
                Piece::blank(piece.place)
            }
            None if piece.text.trim() == "</template>" => Piece::blank(piece.place),
            None => piece,
        };
        match slot.as_str() {
            "left" => left.push(piece),
            "right" => right.push(piece),
            "" | "default" | "title" | "header" | "top" => above.push(piece),
            _ => below.push(piece),
        }
    }
    let opens_with_heading = |pieces: &[Piece]| {
        let first = pieces.iter().position(Piece::shows)?;
        Some((first, pieces[first].heading()?.0))
    };
    if !right.is_empty() && left.is_empty() && !layout.contains("header") {
        // A heading over the left side alone is the slide's title.
        let title = opens_with_heading(&above).filter(|(_, level)| {
            opens_with_heading(&right).is_none_or(|(_, other)| other > *level)
        });
        left = above.split_off(title.map_or(0, |(index, _)| index + 1));
    }
    slide.pieces = above;
    if right.is_empty() {
        slide.pieces.extend(left);
    } else {
        let start = slide.pieces.len();
        for column in [left, right] {
            slide
                .pieces
                .push(Piece::ours("::col", column.first().map_or(slide.place, |it| it.place)));
            slide.pieces.extend(column);
        }
        slide.enclose(start, ":::grid", slide.place);
    }
    slide.pieces.extend(below);
}
