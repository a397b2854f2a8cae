// Shrinks the text of a template's placeholders until it fits, as PowerPoint does. The result is
// `--shrink` on each. If a body is still too full at its `--snug` size, `fit.js` takes over.

import { restoreSize } from './fit.js';

const STEP = 0.05;
/** A title or a subtitle shrinks this far, and a body no further than `--snug`. */
const LEAST = 0.5;
const SMALLEST_PX = 18;
const TOLERANCE_PX = 2;
const PLACEHOLDERS = [
  '.slide-head',
  '.slide-body:not([data-fills="columns"] > *)',
  ':is([data-fills="columns"] > .slide-body > .block-grid) > .block-cell',
  ':is([data-fills="stack"] > .slide-body) > p:first-child',
].join();

/**
 * Each round writes to all slides and then reads from all, so it costs one layout.
 * @param {HTMLElement[]} slides
 */
export function shrinkToFit(slides) {
  const placed = slides.filter((slide) => slide.dataset.template);
  placed.forEach(restoreSize);
  const boxes = /** @type {HTMLElement[]} */ (
    placed.flatMap((slide) => [...slide.querySelectorAll(PLACEHOLDERS)])
  );
  for (const box of boxes) box.style.removeProperty('--shrink');
  let open = boxes.filter(isTooFull).map((box) => ({ box, ...rangeOf(box) }));
  while (open.length > 0) {
    open = open.filter(({ shrink, least }) => shrink > least);
    for (const trial of open) {
      trial.shrink = Math.max(trial.least, trial.shrink - STEP);
      trial.box.style.setProperty('--shrink', trial.shrink.toFixed(3));
    }
    open = open.filter(({ box }) => isTooFull(box));
  }
}

/** @param {HTMLElement} box */
function rangeOf(box) {
  const style = getComputedStyle(box);
  const shrink = Number(style.getPropertyValue('--shrink') || 1);
  const isDisplay = box.matches('.slide-head, :is([data-layout=title], [data-layout=section]) *');
  if (!isDisplay) return { shrink, least: Number(style.getPropertyValue('--snug') || 1) };
  const text = box.matches('p') ? box : (box.firstElementChild ?? box);
  const size = parseFloat(getComputedStyle(text).fontSize);
  return { shrink, least: Math.max(LEAST * shrink, (SMALLEST_PX / size) * shrink) };
}

/**
 * One line always fits: designers draw boxes that are lower than their type.
 * @param {HTMLElement} box
 */
function isTooFull(box) {
  const style = getComputedStyle(box);
  // Another theme is being tried, and has no placeholders.
  if (!style.getPropertyValue('--anchor')) return false;
  const isTurned = style.writingMode !== 'horizontal-tb';
  const depth = (/** @type {HTMLElement} */ it) => (isTurned ? it.offsetWidth : it.offsetHeight);
  if (box.matches('.slide-head')) {
    const title = /** @type {HTMLElement} */ (box.firstElementChild);
    const line = parseFloat(getComputedStyle(title).lineHeight);
    return depth(title) > Math.max(depth(box), line) + TOLERANCE_PX;
  }
  const line = box.matches('p') ? parseFloat(style.lineHeight) * 1.3 : 0;
  return box.scrollHeight > Math.max(box.clientHeight, line) + TOLERANCE_PX;
}
