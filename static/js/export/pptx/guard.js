// Holds a scene against the page that it was made from: every word must be in it, and every shape
// on the slide.

import { withRole } from '../../core/roles.js';
import { textNodes } from '../check/survey.js';
import { gaps, rectOf } from './geometry.js';
import { ungroup } from './groups.js';
import { nodeOf } from './pictures.js';
import { subjectOf } from './sources.js';
import { generatedText, opacityOf, styleOf } from './style.js';

/** @import {Item, Loss, Rect, Scene, Source} from './types.js' */
/**
 * @typedef {{element: Element, text: string, rect: Rect}} Shown Some text, and the element that it
 *   is in.
 */

/** A text box is a little larger than its words. */
const TOLERANCE_PX = 8;
const QUOTED_WORDS = 8;
/** Charts and formulas are written from the model, in PowerPoint's own signs. */
const FROM_MODEL = `:is(${withRole('chart')} svg, svg.math):not([data-own])`;
/** White space, and the marks of direction. */
const UNSEEN = /[\s\u200e\u200f]+/g;

/**
 * @param {HTMLElement} slide
 * @param {Scene} scene
 * @returns {Loss[]}
 */
export function lossesOf(slide, { ornament, items }) {
  const own = items.flatMap(ungroup);
  return [...lostWords(slide, [...ornament.flatMap(ungroup), ...own]), ...strayShape(slide, own)];
}

/**
 * A word is lost if the page has it more often than the shapes do.
 * @param {HTMLElement} slide
 * @param {Item[]} items
 * @returns {Loss[]}
 */
function lostWords(slide, items) {
  const pictures = items.filter((item) => 'source' in item);
  const isDrawn = (/** @type {Shown} */ shown) =>
    pictures.some((picture) => depicts(picture, shown));
  const shown = [...writtenTexts(slide), ...generatedTexts(slide)].filter((it) => !isDrawn(it));
  const [page, shapes] = [shown.map(({ text }) => text).join(' '), items.map(lettersOf).join('')];
  const isScarce = (/** @type {string} */ word) =>
    page.split(word).length > shapes.split(word).length;
  const scarce = new Set([...new Set(page.split(UNSEEN))].filter((word) => word && isScarce(word)));
  const suspects = shown.flatMap((place) =>
    place.text.split(UNSEEN).map((word) => ({ ...place, word })),
  );
  const doubtful = suspects.filter(({ word }) => scarce.has(word));
  // The count cannot tell which place has lost a word, but no shape lies there that has it.
  const isUnheld = (/** @type {Shown & {word: string}} */ { word, rect }) =>
    !items.some((item) => holds(item.rect, rect) && lettersOf(item).includes(word));
  const culprits = [...Map.groupBy(doubtful, ({ word }) => word).values()].flatMap((places) =>
    places.some(isUnheld) ? places.filter(isUnheld) : places.slice(-1),
  );
  /** @type {Map<number, string[]>} */
  const lost = new Map();
  for (const { element, word } of doubtful.filter((place) => culprits.includes(place))) {
    lost.set(nodeOf(element), [...(lost.get(nodeOf(element)) ?? []), word]);
  }
  return [...lost].map(([node, words]) => ({ node, words: quoted(words) }));
}

/** @param {string[]} words */
function quoted(words) {
  return `\`${words.slice(0, QUOTED_WORDS).join(' ')}${words.length > QUOTED_WORDS ? ' …' : ''}\``;
}

/**
 * @param {HTMLElement} slide
 * @returns {Shown[]}
 */
function writtenTexts(slide) {
  const [range, canvas] = [new Range(), rectOf(slide)];
  return textNodes(slide).flatMap((node) => {
    const element = /** @type {Element} */ (node.parentElement);
    if (
      !node.data.trim() ||
      element.closest(`${FROM_MODEL}, .slide-number`) ||
      element.matches('details:not([open])')
    )
      return [];
    range.selectNodeContents(node);
    const rect = rectOf(range);
    return rect[2] > 0 && isVisible(element) && overlap(canvas, rect)
      ? [{ element, text: node.data, rect }]
      : [];
  });
}

/**
 * The words that a style sheet adds. Signs without a letter are ornament.
 * @param {HTMLElement} slide
 * @returns {Shown[]}
 */
function generatedTexts(slide) {
  return [...slide.querySelectorAll(':not(svg *, pre *, .slide-number)')].flatMap((element) =>
    /** @type {const} */ (['before', 'after']).flatMap((part) => {
      const text = generatedText(element, part);
      if (!/\p{L}/u.test(text) || !isVisible(element)) return [];
      const { display, visibility } = styleOf(element, part);
      const isShown =
        display !== 'none' && visibility === 'visible' && opacityOf(element, part) > 0;
      return isShown ? [{ element, text, rect: rectOf(element) }] : [];
    }),
  );
}

/**
 * The sheet around a slide is transparent, so the browser's own test of opacity is of no use.
 * @param {Element} element
 */
function isVisible(element) {
  const { display, visibility } = getComputedStyle(element);
  return (
    (display === 'contents' || element.checkVisibility()) &&
    visibility === 'visible' &&
    opacityOf(element) > 0
  );
}

/**
 * Whether a picture shows some text, or as much of it as the page does.
 * @param {Item & {source: Source}} picture
 * @param {Shown} shown
 */
function depicts({ source, rect }, shown) {
  const subject = subjectOf(source);
  if (source.part === 'box') return false;
  if (source.part !== 'all')
    return subject === shown.element && generatedText(subject, source.part) === shown.text;
  if (!subject.contains(shown.element)) return false;
  const { overflow, clipPath } = getComputedStyle(subject);
  return overflow !== 'visible' || clipPath !== 'none' || holds(rect, shown.rect);
}

/**
 * The text of an item, without its white space.
 * @param {Item} item
 */
function lettersOf(item) {
  const cells = item.kind === 'table' ? item.rows.flatMap((row) => row.cells) : [];
  const texts = item.kind === 'shape' && item.text ? [item.text] : cells.map((cell) => cell.text);
  const runs = texts.flatMap((text) => text.paragraphs).flatMap((paragraph) => paragraph.runs);
  return runs
    .map((run) => (run.formula === undefined ? run.text : ''))
    .join('')
    .replace(UNSEEN, '');
}

/**
 * Whether the middle of `inner` is in `outer`.
 * @param {Rect} outer
 * @param {Rect} inner
 */
function holds(outer, [x, y, width, height]) {
  return gaps(outer, [x + width / 2, y + height / 2, 0, 0]).every((gap) => gap >= 0);
}

/**
 * @param {Rect} one
 * @param {Rect} other
 */
function overlap(one, other) {
  return [0, 1].every(
    (axis) => one[axis] < other[axis] + other[axis + 2] && other[axis] < one[axis] + one[axis + 2],
  );
}

/**
 * The first shape that leaves the slide, since all that follows it often does too. Ornament may run
 * off on purpose.
 * @param {HTMLElement} slide
 * @param {Item[]} items
 * @returns {Loss[]}
 */
function strayShape(slide, items) {
  const canvas = rectOf(slide);
  const leaves = (/** @type {Rect} */ rect) =>
    gaps(canvas, rect).some((gap) => gap < -TOLERANCE_PX);
  const stray = items.find((item) => item.name !== 'Ornament' && leaves(item.rect));
  if (!stray) return [];
  const elements = [...slide.querySelectorAll('[data-n]')];
  const culprit = elements.find(
    (element) => leaves(rectOf(element)) && overlap(rectOf(element), stray.rect),
  );
  const likest = culprit ?? elements.find((element) => holds(stray.rect, rectOf(element)));
  return [{ node: likest && nodeOf(likest) }];
}
