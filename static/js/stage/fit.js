// Shrinks the body of a slide that holds too much. The result is left on the slide: `data-fit` is
// the zoom, if below 1, and `data-overflow` how many canvas pixels still do not fit.

import { capFigures } from './full-height.js';
import { videoSize } from './video.js';

/** Coarse enough that rounding, which differs from screen to screen, seldom changes the choice. */
const ZOOMS = [1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7];
/** Browsers round `scrollHeight` and `clientHeight` separately. */
const TOLERANCE_PX = 1.5;
/** A picture gives up room down to this height; after that, the text shrinks to make way. */
const SMALLEST_PICTURE_PX = 180;
/** A step must give a squeezed picture this much, or it is not the text that keeps it small. */
const WORTHWHILE_PX = 8;
const PICTURES = '.media > :is(img, video), .block-diagram > svg';
/** The boxes that content must stay inside. The author's own HTML may overlap as it likes. */
export const BOXES =
  '.slide-body, .slide-body :is([data-n], [class^="block-"], td, th, pre .line):not(svg, svg *)';

/**
 * Each round writes to all slides and then reads from all, so it costs one layout however many
 * there are.
 * @param {HTMLElement[]} slides
 */
export function fit(slides) {
  // `best` is the zoom to end on, and `picture` the height of the most squeezed picture there.
  const trials = slides.map((slide) => ({ slide, best: 1, excess: Infinity, picture: 0 }));
  let open = trials;
  for (const zoom of ZOOMS) {
    for (const { slide } of open) setZoom(slide, zoom);
    capFigures(open.map(({ slide }) => slide));
    open = open.filter((trial) => {
      const { excess, picture } = measure(trial.slide, zoom);
      if (trial.excess === 0 && (excess > 0 || picture < trial.picture + WORTHWHILE_PX))
        return false;
      Object.assign(trial, { best: zoom, excess, picture });
      return excess > 0 || picture < SMALLEST_PICTURE_PX;
    });
  }
  for (const { slide, best, excess } of trials) {
    setZoom(slide, best);
    if (excess > 0) slide.dataset.overflow = String(excess);
    else delete slide.dataset.overflow;
  }
  capFigures(slides);
}

/** @param {HTMLElement} slide */
export function restoreSize(slide) {
  setZoom(slide, 1);
}

/** @param {HTMLElement} slide At full size. */
export function fitsAsItIs(slide) {
  return measure(slide, 1).excess === 0;
}

/**
 * @param {HTMLElement} slide
 * @param {number} zoom
 */
function setZoom(slide, zoom) {
  if (Number(slide.dataset.fit ?? 1) === zoom) return;
  const body = /** @type {HTMLElement | null} */ (slide.querySelector(':scope > .slide-body'));
  body?.style.setProperty('zoom', zoom < 1 ? String(zoom) : null);
  if (zoom < 1) slide.dataset.fit = String(zoom);
  else delete slide.dataset.fit;
}

/**
 * In canvas pixels: the furthest that anything sticks out of its box, and the height of the most
 * squeezed picture.
 * @param {HTMLElement} slide
 * @param {number} zoom
 */
function measure(slide, zoom) {
  const scale = slide.getBoundingClientRect().width / slide.offsetWidth;
  // It is not displayed.
  if (!(scale > 0)) return { excess: 0, picture: Infinity };
  let excess = 0;
  for (const box of [slide, ...slide.querySelectorAll(BOXES)])
    excess = Math.max(excess, spill(box) / scale);
  for (const formula of slide.querySelectorAll('.slide-body svg.math:not([data-own])')) {
    excess = Math.max(excess, lostWidth(formula) * zoom);
  }
  const picture = Math.min(...[...slide.querySelectorAll(PICTURES)].map(squeezedHeight)) * zoom;
  return { excess: excess > TOLERANCE_PX ? Math.round(excess) : 0, picture };
}

/**
 * The height of a picture that would be taller with more room; `Infinity` for any other.
 * @param {Element} picture
 */
function squeezedHeight(picture) {
  const [width, height] = ownSize(picture);
  const room =
    (picture.parentElement?.clientWidth ?? 0) / (picture.parentElement?.childElementCount ?? 1);
  const wanted = height * Math.min(1, room / width);
  return picture.clientHeight < wanted - WORTHWHILE_PX ? picture.clientHeight : Infinity;
}

/** @param {Element} picture */
function ownSize(picture) {
  if (picture instanceof HTMLImageElement) return [picture.naturalWidth, picture.naturalHeight];
  if (picture instanceof HTMLVideoElement) return videoSize(picture);
  const { width, height } = /** @type {SVGSVGElement} */ (picture).viewBox.baseVal;
  return [width, height];
}

/**
 * How far content sticks out of a box, in screen pixels. The scroll size is a quick first test, but
 * it also counts ornament and the empty tops and tails of glyphs.
 * @param {Element} box
 */
export function spill(box) {
  const [tall, wide] = [box.scrollHeight > box.clientHeight, box.scrollWidth > box.clientWidth];
  if (!tall && !wide) return 0;
  const edge = box.getBoundingClientRect();
  let furthest = 0;
  for (const child of box.childNodes) {
    const style = child instanceof Element ? getComputedStyle(child) : undefined;
    if (style && /absolute|fixed/.test(style.position)) continue;
    // A merged cell reaches into the rows below its own.
    if (child instanceof HTMLTableCellElement && child.rowSpan !== 1) continue;
    const { left, right, bottom, width } = boundsOf(child);
    if (width === 0) continue;
    if (wide) furthest = Math.max(furthest, right - edge.right, edge.left - left);
    if (tall && style && style.display !== 'inline')
      furthest = Math.max(furthest, bottom - edge.bottom);
  }
  return furthest;
}

/** @param {Node} node */
function boundsOf(node) {
  if (node instanceof Element) return node.getBoundingClientRect();
  const range = new Range();
  range.selectNode(node);
  return range.getBoundingClientRect();
}

/**
 * A formula cannot wrap, so its style sheet scales it down to the width that there is. Returns the
 * width that it lost.
 * @param {Element} formula
 */
export function lostWidth(formula) {
  const { width, fontSize } = getComputedStyle(formula);
  return (
    parseFloat(formula.getAttribute('width') ?? '') * parseFloat(fontSize) - parseFloat(width) || 0
  );
}
