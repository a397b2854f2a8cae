//! From Mermaid text to finished SVG, on a thread whose failure costs only the diagram.

mod bounds;
mod engine;
mod kinds;
mod labels;
mod markers;
mod markup;
mod paint;
mod restyling;
mod steps;
mod tree;

use std::sync::Mutex;
use std::sync::mpsc::{RecvTimeoutError, channel};

use self::tree::Element;
use super::{Drawn, Fault};
use crate::deck::Diagram;
use crate::markup::{Writer, round};
use crate::mutex::hold;

/// With [`STACK_BYTES`], this bounds merman's recursion: a stack overflow cannot be caught.
const MAX_BYTES: usize = 20_000;
/// Address space only: pages that are not touched cost nothing.
const STACK_BYTES: usize = 256 << 20;
/// The size of a label, in the picture's units.
const LABEL_SIZE: f64 = 16.0;
/// The size that a label grows to where there is room, as a share of the text around the diagram.
const FULL_SIZE: f64 = 0.9;

pub(super) fn draw(Diagram { source, pauses, .. }: &Diagram) -> Result<Drawn, Fault> {
    if source.len() > MAX_BYTES {
        return Err(engine::over_limit(&format!("{MAX_BYTES} bytes")));
    }
    // One at a time, since several such stacks would pass a cap on address space.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = hold(&TURN);
    let (sender, receiver) = channel();
    let (source, pauses) =
        (kinds::quadrant::with_colour_classes(markup::words_only(source)), pauses.clone());
    let work = move || _ = sender.send(in_steps(&source, &pauses));
    std::thread::Builder::new()
        .name("diagram".into())
        .stack_size(STACK_BYTES)
        .spawn(work)
        .map_err(|_| failed())?;
    match receiver.recv_timeout(engine::DEADLINE) {
        Ok(result) => result,
        Err(RecvTimeoutError::Timeout) => Err(engine::too_slow()),
        Err(RecvTimeoutError::Disconnected) => Err(failed()),
    }
}

fn failed() -> Fault {
    Fault::new("the diagram could not be drawn", "take out its latest change, or simplify it")
}

fn laid_out(source: &str) -> Result<Element, Fault> {
    tree::parse(&engine::lay_out(source)?).ok_or_else(failed)
}

fn in_steps(source: &str, pauses: &[(usize, usize)]) -> Result<Drawn, Fault> {
    let mut whole = laid_out(source)?;
    // Mermaid refuses some beginnings, such as a chart without data. They show nothing new.
    let before = |&(line, step): &(usize, usize)| {
        (laid_out(&steps::before(source, line)).unwrap_or_default(), step)
    };
    if !pauses.is_empty() {
        let mut earlier: Vec<_> = pauses.iter().map(before).collect();
        steps::assign(&mut whole, &mut earlier);
        restyling::add_earlier_looks(&mut whole, &earlier);
    }
    let mut idle = pauses.to_vec();
    whole.visit(&mut |shape| idle.retain(|(_, step)| *step != shape.step));
    Ok(Drawn { svg: rewrite(whole)?, idle_pauses: idle.iter().map(|(line, _)| *line).collect() })
}

fn rewrite(mut root: Element) -> Result<String, Fault> {
    let kind = &kinds::name(root.get("aria-roledescription")).to_owned();
    let alternative = alternative(&root, kind);
    markers::inline(&mut root);
    kinds::prepare(&mut root, kind);
    labels::settle(&mut root);
    kinds::adjust(&mut root, kind);
    paint::apply(&mut root, kind);
    let [x, y, width, height] =
        bounds::view(&root, kinds::has_slack(kind)).ok_or_else(failed)?.map(round);

    let mut out = Writer::default();
    let em = |length: f64| format!("{}em", round(length / LABEL_SIZE * FULL_SIZE));
    out.open("svg")
        .attr("data-kind", kind)
        .attr("role", "img")
        .attr("aria-label", alternative)
        .attr("viewBox", format!("{x} {y} {width} {height}"))
        .attr("width", em(width))
        .attr("height", em(height));
    out.open("g").number("font-size", LABEL_SIZE);
    root.children.iter().for_each(|child| child.write(&mut out));
    out.close("g");
    out.close("svg");
    Ok(out.finish())
}

/// `accTitle` and `accDescr`, or else the kind.
fn alternative(root: &Element, kind: &str) -> String {
    let given =
        root.children.iter().filter(|child| matches!(child.name.as_str(), "title" | "desc"));
    let given: Vec<_> = given.map(Element::words).collect();
    if given.is_empty() { format!("{kind} diagram") } else { given.join(". ") }
}
