// Content that shrinking cannot help: cut off by a box or by the slide's edge, or lying on other
// content.

import { hasRole } from '../../core/roles.js';
import { isInFooter, isVisible, lineage, placeOf, quoted } from './survey.js';

/** @import {Finding, Survey} from './survey.js' */

/**
 * @typedef {object} Drawn Text or a picture.
 * @property {Element} element
 * @property {DOMRect[]} boxes
 * @property {Text} [node]
 * @property {Element} [placed] The element around it that was taken out of its usual place.
 */

const TOLERANCE_PX = 2;
const LEAST_OVERLAP_PX = 4;
const AWAY = { left: 'right', right: 'left', top: 'down', bottom: 'up' };

/**
 * Also returns the inner boxes that cut text off.
 * @param {Survey} survey
 */
export function clipped(survey) {
  const { slide } = survey;
  /** @type {Map<Element, Finding>} */
  const findings = new Map();
  /** @type {Element[]} */
  const boxes = [];
  const edge = slide.getBoundingClientRect();
  for (const drawn of drawnOn(survey)) {
    // A box may crop a picture on purpose.
    const frames = lineage(drawn.element, slide).slice(0, -1).filter(clips);
    const box = frames.find(
      (frame) => excess(drawn.boxes, frame.getBoundingClientRect()).pixels > TOLERANCE_PX,
    );
    if (box) {
      if (!drawn.node || findings.has(box)) continue;
      findings.set(box, cutByBox(box, drawn));
      boxes.push(box);
    } else if (
      excess(drawn.boxes, edge).pixels > TOLERANCE_PX &&
      (drawn.placed || !slide.dataset.overflow)
    ) {
      const culprit = drawn.placed ?? drawn.element;
      const found = cutByEdge(culprit, drawn, edge);
      if ((found.pixels ?? 0) > (findings.get(culprit)?.pixels ?? 0)) findings.set(culprit, found);
    }
  }
  return { findings: [...findings.values()], boxes };
}

/** @param {Element} element */
function clips(element) {
  const { overflow, display } = getComputedStyle(element);
  // A box of a pixel holds text for screen readers.
  return overflow !== 'visible' && display !== 'inline' && element.clientWidth > 1;
}

/**
 * @param {Element} box
 * @param {Drawn} drawn
 * @returns {Finding}
 */
function cutByBox(box, { boxes, node }) {
  const { side, pixels: seen } = excess(boxes, box.getBoundingClientRect());
  const tall = side === 'top' || side === 'bottom';
  const [full, shown] = tall
    ? [box.scrollHeight, box.clientHeight]
    : [box.scrollWidth, box.clientWidth];
  const pixels = full - shown || Math.round(seen);
  const inFooter = isInFooter(box);
  const share = Math.ceil((100 * pixels) / (shown + pixels));
  const resize = `make the box ${pixels} px ${tall ? 'taller' : 'wider'}, take away its fixed size, or `;
  return {
    code: 'overflow',
    message: `${inFooter ? 'the footer' : 'this box'} cuts off ${pixels} px at its ${side}, in ${quoted(node ?? box)}`,
    hint: `${inFooter ? '' : resize}cut ${share}% of its text`,
    place: placeOf(box),
    pixels,
    cause: inFooter ? 'footer' : undefined,
  };
}

/**
 * @param {Element} culprit
 * @param {Drawn} drawn
 * @param {DOMRect} edge
 * @returns {Finding}
 */
function cutByEdge(culprit, drawn, edge) {
  const { side } = excess(drawn.boxes, edge);
  const pixels = Math.ceil(
    excess([...drawn.boxes, culprit.getBoundingClientRect()], edge, side).pixels,
  );
  const inFooter = isInFooter(culprit);
  const move = `move it ${Math.ceil(pixels / culprit.currentCSSZoom)} px ${AWAY[side]}, or make it smaller`;
  return {
    code: 'overflow',
    message: `${nameOf(drawn)} reaches ${pixels} px past the ${side} edge of the slide`,
    hint: inFooter
      ? 'shorten the footer'
      : `${move}; the slide is ${edge.width} by ${edge.height} px`,
    place: placeOf(culprit),
    pixels,
    cause: inFooter ? 'footer' : undefined,
  };
}

/**
 * The side of `frame` that the boxes stick out of furthest.
 * @param {DOMRect[]} boxes
 * @param {DOMRect} frame
 * @param {keyof typeof AWAY} [only]
 */
function excess(boxes, frame, only) {
  const sides = only ? [only] : /** @type {const} */ (['bottom', 'right', 'left', 'top']);
  const all = sides.map((side) => {
    const sign = side === 'left' || side === 'top' ? -1 : 1;
    return { side, pixels: Math.max(...boxes.map((box) => sign * (box[side] - frame[side]))) };
  });
  return all.reduce((worst, each) => (each.pixels > worst.pixels ? each : worst));
}

/**
 * Text on other text, or under a picture. Text that was placed on a picture is a caption.
 * @param {Survey} survey
 * @returns {Finding[]}
 */
export function overlaps(survey) {
  if (survey.slide.dataset.overflow) return [];
  const isShown = (/** @type {Drawn} */ { element, boxes }) =>
    lineage(element, survey.slide)
      .filter(clips)
      .every((it) => excess(boxes, it.getBoundingClientRect()).pixels <= 0);
  const all = drawnOn(survey);
  /** @type {Map<Element, Finding>} */
  const findings = new Map();
  all.forEach((later, index) => {
    for (const earlier of all.slice(0, index)) {
      const pixels = depth(earlier.boxes, later.boxes);
      if (
        pixels < LEAST_OVERLAP_PX ||
        !collide(earlier, later) ||
        !isShown(earlier) ||
        !isShown(later)
      )
        continue;
      const isOwn = (/** @type {Drawn} */ drawn) => drawn.placed?.hasAttribute('data-n');
      const [top, under] = isOwn(earlier) && !isOwn(later) ? [earlier, later] : [later, earlier];
      const culprit = isOwn(top) ? (top.placed ?? top.element) : under.element;
      if (findings.has(culprit)) continue;
      const clear = Math.ceil(
        Math.max(...under.boxes.map((box) => box.bottom)) - top.boxes[0].top + LEAST_OVERLAP_PX,
      );
      findings.set(culprit, {
        code: 'overlap',
        message: `${nameOf(top)} lies ${pixels} px over ${nameOf(under)}`,
        hint: isOwn(top)
          ? `move it ${clear} px down, or take away its position and set the two side by side with \`:::grid\``
          : `shorten ${nameOf(under)} by a line, or take away the style that moves one of them`,
        place: placeOf(culprit),
        pixels,
        cause: isInFooter(culprit) ? 'footer' : undefined,
      });
    }
  });
  return [...findings.values()];
}

/**
 * @param {Drawn} one
 * @param {Drawn} other
 */
function collide(one, other) {
  // Whatever draws a picture arranges its labels, which may be slanted.
  const drawing = one.element.closest('svg');
  if (drawing && drawing === other.element.closest('svg')) return false;
  if (one.placed && one.placed === other.placed && hasRole(one.placed, 'placed')) return false;
  // A stamp is meant to lie on things.
  if ([one, other].some(({ placed }) => placed?.matches('[data-stamp]:not([data-own])')))
    return false;
  if (one.node && other.node) return one.element !== other.element;
  const [text, picture] = one.node ? [one, other] : [other, one];
  if (!text.node || !picture.placed || text.placed) return false;
  return !(Number(getComputedStyle(picture.placed).zIndex) < 0);
}

/**
 * How far two sets of boxes reach into each other.
 * @param {DOMRect[]} these
 * @param {DOMRect[]} those
 */
function depth(these, those) {
  let deepest = 0;
  for (const a of these) {
    for (const b of those) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      deepest = Math.max(
        deepest,
        Math.min(across, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top)),
      );
    }
  }
  return Math.round(deepest);
}

/** @param {Drawn} drawn */
function nameOf({ element, node }) {
  if (isInFooter(element)) return `the footer's ${quoted(element)}`;
  if (node) return quoted(node);
  return element.matches('.slide-logo:not([data-own])') ? 'the logo' : 'the picture';
}

/**
 * @param {Survey} survey
 * @returns {Drawn[]}
 */
function drawnOn({ slide, runs }) {
  // An empty `alt` in HTML marks an ornament, which may run off the slide or lie under text.
  const pictures = [...slide.querySelectorAll('img:not([alt=""]), video, .slide-logo')].filter(
    isVisible,
  );
  const all = [
    ...runs.map(({ element, node, lines }) => ({ element, node, boxes: lines })),
    ...pictures.map((element) => ({ element, boxes: [element.getBoundingClientRect()] })),
  ];
  return all.map((drawn) => ({
    ...drawn,
    placed: lineage(drawn.element, slide).slice(0, -1).find(isPlaced),
  }));
}

/** @param {Element} element */
function isPlaced(element) {
  if (element.parentElement?.closest('svg')) return false;
  const { position, transform, marginTop, marginLeft } = getComputedStyle(element);
  if (position === 'absolute' || position === 'fixed') return true;
  const moved =
    position === 'relative' || transform !== 'none' || `${marginTop}${marginLeft}`.includes('-');
  return moved && element.matches('[data-n][style]');
}
