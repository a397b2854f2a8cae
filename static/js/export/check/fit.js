// A slide that holds too much. Each remedy is tried on the slide itself, so one that is named is
// known to work.

import { hasRole } from '../../core/roles.js';
import { BOXES, fit, lostWidth, spill } from '../../stage/fit.js';
import { layOut } from '../../stage/stage.js';
import { counted, placeOf, textNodes } from './survey.js';

/** @import {Finding, Place} from './survey.js' */

/**
 * @typedef {object} Trim One way to make a slide shorter, by degrees.
 * @property {number} most The greatest degree.
 * @property {(degree: number) => () => void} apply Returns what undoes it.
 * @property {() => boolean} [done] What must hold, besides that the slide fits.
 * @property {(degree: number) => {what: string, place: Place}[]} describe
 */

/**
 * What the children of Markdown's elements are called. A block says so itself, in `data-sw-parts`.
 */
const PARTS = [
  ['ul, ol', 'item', 'list'],
  ['tbody', 'row', 'table'],
  ['pre > code', 'line', 'code'],
  ['.slide-body', 'block', 'slide'],
  ['[data-sw-parts], blockquote, div[data-own]', 'block', 'box'],
];
const SERIES =
  '.slide-body :is(ul, ol, tbody, pre > code, [data-sw-parts]:not([data-sw-parts="block"]))';
const MOST_TRIED = 4;
/** A title with more lines is the first suspect. */
const TITLE_LINES = 2;
const TOLERANCE_PX = 2;

/**
 * @param {HTMLElement} slide
 * @param {Element[]} reported Inner boxes that are known to cut their content off.
 * @returns {Finding[]}
 */
export function misfit(slide, reported) {
  const [zoom, pixels] = [Number(slide.dataset.fit ?? 1), Number(slide.dataset.overflow ?? 0)];
  if ((zoom === 1 && pixels === 0) || reported.some((box) => spill(box) > TOLERANCE_PX)) return [];
  const percent = `${Math.round(zoom * 100)}%`;
  const figure = pixels
    ? {
        code: 'overflow',
        message: `the content overflows by ${pixels} px, even when shrunk to ${percent}`,
        pixels,
      }
    : { code: 'shrunk', message: `the content fits only when shrunk to ${percent}` };
  /** @type {HTMLElement | null} */ (
    slide.querySelector(':scope > .slide-body')
  )?.style.removeProperty('zoom');
  delete slide.dataset.fit;
  const finding = { ...figure, ...remedy(slide) };
  layOut(slide);
  return [finding];
}

/**
 * @param {HTMLElement} slide At full size.
 * @returns {Pick<Finding, 'hint' | 'place' | 'cuts'>}
 */
function remedy(slide) {
  const formula = [...slide.querySelectorAll('svg.math:not([data-own])')].find(
    (it) => lostWidth(it) > TOLERANCE_PX,
  );
  if (formula) {
    const lines = Math.ceil(1 + lostWidth(formula) / formula.getBoundingClientRect().width);
    const lost = Math.ceil(lostWidth(formula));
    const hint = `at full size the formula is ${lost} px too wide: break it into ${lines} lines`;
    return {
      hint: `${hint} with \`\\begin{aligned} … \\\\ … \\end{aligned}\``,
      place: placeOf(formula),
    };
  }
  const otherwise = resize(slide);
  for (const trim of trims(slide)) {
    const degree = leastDegree(slide, trim);
    if (!degree) continue;
    const cuts = trim.describe(degree);
    return { cuts, place: cuts[0].place, hint: 'move that to the notes, or to a new slide' };
  }
  return otherwise;
}

/**
 * For when no cut helps: names the innermost box that is too full, and its largest part.
 * @param {HTMLElement} slide
 */
function resize(slide) {
  const box = [slide, ...slide.querySelectorAll(BOXES)].findLast((it) => spill(it) > TOLERANCE_PX);
  const parts = [...((box ?? slide.querySelector(':scope > .slide-body'))?.children ?? [])];
  const edge = (box ?? slide).getBoundingClientRect();
  const wide = parts.find((part) => part.getBoundingClientRect().width > edge.width + TOLERANCE_PX);
  const culprit = wide ?? tallestFirst(parts)[0] ?? box ?? slide;
  const smaller = wide || parts.length === 0 ? 'narrower' : 'shorter';
  const hint = box
    ? `make this ${Math.ceil(spill(box))} px ${smaller}, or split it over two slides`
    : 'the text leaves a picture too little room; give the picture a slide of its own';
  return { hint, place: placeOf(culprit) };
}

/**
 * The ways that are worth a try, the least drastic first.
 * @param {HTMLElement} slide
 * @returns {Trim[]}
 */
function trims(slide) {
  const all = (/** @type {string} */ selector) => [...slide.querySelectorAll(selector)];
  const isWide = (/** @type {Element} */ table) =>
    table.scrollWidth > (table.parentElement?.clientWidth ?? 0) + 1;
  const titles = all('.slide-title:not([data-own])').filter(isLong);
  const largest = tallestFirst(all(`${SERIES}, .slide-body p`)).slice(0, MOST_TRIED);
  return [
    ...titles.map((title) => ({ ...lastWords(title, 'title'), done: () => !isLong(title) })),
    ...all('table').filter(isWide).map(lastColumns),
    ...largest.map((it) =>
      it.matches('p') ? lastWords(it, 'paragraph') : lastParts(spareParts(it)),
    ),
    lastParts(byDepth(slide)),
  ];
}

/** @param {Element} title */
function isLong(title) {
  return title.clientHeight / parseFloat(getComputedStyle(title).lineHeight) > TITLE_LINES + 0.8;
}

/** @param {Element[]} elements */
function tallestFirst(elements) {
  return elements.toSorted(
    (a, b) => b.getBoundingClientRect().height - a.getBoundingClientRect().height,
  );
}

/**
 * The parts that can go without leaving anything empty, from the top of the slide down, across all
 * its columns.
 * @param {HTMLElement} slide
 */
function byDepth(slide) {
  const parents = [...slide.querySelectorAll(PARTS.map(([selector]) => selector).join())];
  const parts = parents.flatMap(spareParts);
  return parts.sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top);
}

/**
 * All but the first, or all but the first row of a grid.
 * @param {Element} parent
 */
function spareParts(parent) {
  const parts = [...parent.children].filter((child) => child.matches('[data-n], .line'));
  return parts.slice(Number(parent.getAttribute('data-columns') ?? 1));
}

/**
 * The least degree at which the slide fits at full size, or 0. Only a degree that was seen to fit
 * is returned.
 * @param {HTMLElement} slide
 * @param {Trim} trim
 */
function leastDegree(slide, { most, apply, done = () => true }) {
  const fits = (/** @type {number} */ degree) => {
    const undo = apply(degree);
    fit([slide]);
    const enough = !slide.dataset.fit && !slide.dataset.overflow && done();
    undo();
    return enough;
  };
  if (most < 1 || !fits(most)) return 0;
  let [low, high] = [0, most];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (fits(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/**
 * Hiding would not do, since the type size follows how many children an element has.
 * @param {Element[]} elements
 */
function takeOut(elements) {
  const stubs = elements.map((element) => {
    const stub = new Comment();
    element.replaceWith(stub);
    return stub;
  });
  return () => stubs.forEach((stub, index) => stub.replaceWith(elements[index]));
}

/**
 * What one of an element's children is called, and what the element is.
 * @param {Element} parent
 */
function wordsFor(parent) {
  const [, part, whole] =
    PARTS.find(([selector]) => parent.matches(selector)) ?? PARTS[PARTS.length - 1];
  return [
    parent.getAttribute('data-sw-parts') ?? part,
    parent.getAttribute('data-sw-whole') ?? whole,
  ];
}

/** @param {Element} part */
function withArrow(part) {
  const before = part.previousElementSibling;
  return before && hasRole(before, 'connector') ? [before, part] : [part];
}

/**
 * @param {Element[]} parts
 * @returns {Trim}
 */
function lastParts(parts) {
  return {
    most: parts.length,
    apply: (degree) => takeOut(parts.slice(-degree).flatMap(withArrow)),
    describe(degree) {
      const gone = parts.slice(-degree);
      const outermost = gone.filter(
        (part) => !gone.some((other) => other !== part && other.contains(part)),
      );
      return [...Map.groupBy(outermost, (part) => /** @type {Element} */ (part.parentElement))].map(
        ([parent, own]) => {
          const [part, whole] = wordsFor(parent);
          const count = own.length > 1 ? counted(own.length, part) : part;
          return { what: `the last ${count} of the ${whole}`, place: placeOf(own[0]) };
        },
      );
    },
  };
}

/**
 * @param {Element} table
 * @returns {Trim}
 */
function lastColumns(table) {
  const rows = [...table.querySelectorAll('tr')];
  return {
    most: (rows[0]?.cells.length ?? 0) - 1,
    apply: (degree) => takeOut(rows.flatMap((row) => [...row.cells].slice(-degree))),
    describe: (degree) => [
      { what: `the last ${counted(degree, 'column')} of the table`, place: placeOf(table) },
    ],
  };
}

/**
 * @param {Element} element
 * @param {string} name
 * @returns {Trim}
 */
function lastWords(element, name) {
  const nodes = textNodes(element);
  const texts = nodes.map(({ data }) => data);
  const whole = texts.join('');
  const unspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u.test(whole);
  const starts = [...whole.matchAll(unspaced ? /\S/gu : /\S+/g)].map(({ index }) => index);
  const unit = unspaced ? 'character' : 'word';
  return {
    // A stump is no remedy: if so little must be left, the fault is elsewhere.
    most: starts.length - 4,
    apply(degree) {
      let left = starts[starts.length - degree];
      nodes.forEach((node, index) => {
        node.data = texts[index].slice(0, Math.max(left, 0));
        left -= texts[index].length;
      });
      return () => nodes.forEach((node, index) => (node.data = texts[index]));
    },
    describe: (degree) => [
      {
        what: `the last ${counted(degree, unit)} of the ${name}'s ${starts.length}`,
        place: placeOf(element),
      },
    ],
  };
}
