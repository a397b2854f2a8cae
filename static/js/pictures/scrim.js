// Dims a slide's picture behind its text, and leaves the rest of it bright.
//
// In an exported PPTX, LibreOffice 7.4 draws only the two ends of the scrim's gradient.

/**
 * In percent of the slide's height: how far the scrim takes to fade, from the text and the footer.
 */
const [FADE, FOOTER_FADE] = [24, 10];
/** The strength halfway through a fade. Under a half, it hides the fade's outer edge. */
const HALFWAY = 0.4;
const TEXT = ':scope > :is(.slide-head, .slide-footnotes), :scope > .slide-body > *';

/** @typedef {[place: number, strength: number]} Stop */

/** @param {HTMLElement} slide */
export function shapeScrim(slide) {
  if (!slide.querySelector(':scope > .slide-backdrop')) return;
  const [text, footer] = [TEXT, ':scope > .slide-footer'].map((it) => spanOf(slide, it));
  const style = getComputedStyle(slide);
  // A theme that sets a scrim of its own gets it over the whole picture.
  const isOwn = style.getPropertyValue('--scrim') !== style.getPropertyValue('--usual-scrim');
  if (!text || isOwn || slide.hasAttribute('data-whole-scrim'))
    return void slide.style.removeProperty('--sw-scrim');
  const colours = stopsFor(text, footer?.[0]).map(
    ([place, strength]) =>
      `rgb(from var(--scrim) r g b / calc(alpha * ${strength.toFixed(2)})) ${place.toFixed(1)}%`,
  );
  slide.style.setProperty('--sw-scrim', `linear-gradient(${colours.join(', ')})`);
}

/**
 * From the top of the highest of some elements to the bottom of the lowest, in percent.
 * @param {HTMLElement} slide
 * @param {string} selector
 */
function spanOf(slide, selector) {
  const { top, height } = slide.getBoundingClientRect();
  const boxes = [...slide.querySelectorAll(selector)].map((it) => it.getBoundingClientRect());
  const edges = boxes.filter((box) => box.height > 0).flatMap((box) => [box.top, box.bottom]);
  if (edges.length === 0) return undefined;
  return [Math.min(...edges), Math.max(...edges)].map((y) => (100 * (y - top)) / height);
}

/**
 * At most ten, which is as many as PowerPoint's gradients have.
 * @param {number[]} text
 * @param {number | undefined} footer Its top.
 * @returns {Stop[]}
 */
function stopsFor([from, to], footer) {
  /** @type {(edge: number, way: number) => Stop[]} */
  const fade = (edge, way) => [
    [edge, 1],
    [edge + (way * FADE) / 2, HALFWAY],
    [edge + way * FADE, 0],
  ];
  /** @type {Stop[]} */
  let lower = fade(to, 1);
  if (footer !== undefined) {
    const isNear = to + FADE >= footer - FOOTER_FADE;
    lower = isNear ? [[100, 1]] : [...lower, [footer - FOOTER_FADE, 0], [footer, 1]];
  }
  const stops = [...fade(from, -1).reverse(), ...lower];
  const inside = stops.filter(([place]) => place > 0 && place < 100);
  return [[0, strengthAt(stops, 0)], ...inside, [100, strengthAt(stops, 100)]];
}

/**
 * @param {Stop[]} stops
 * @param {number} place
 */
function strengthAt(stops, place) {
  const before = stops.findLast(([at]) => at <= place) ?? stops[0];
  const after = stops.find(([at]) => at > place) ?? before;
  if (after === before) return before[1];
  return before[1] + ((after[1] - before[1]) * (place - before[0])) / (after[0] - before[0]);
}
