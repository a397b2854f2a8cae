// Rectangles on the canvas. Every sheet lies at the page's origin, unscaled.

import { boundsInColumn } from './columns.js';

/** @import {Rect} from './types.js' */

/** In the order of every list of insets. */
export const SIDES = ['left', 'top', 'right', 'bottom'];

/** @param {number} value */
export function round(value) {
  return Math.round(value * 100) / 100;
}

/**
 * @param {Element | Range} thing
 * @returns {Rect}
 */
export function rectOf(thing) {
  const { x, y, width, height } = boundsInColumn(thing);
  return [round(x), round(y), round(width), round(height)];
}

/**
 * An element's rectangle, with whatever sticks out of it.
 * @param {Element} element
 */
export function withContents(element) {
  const range = new Range();
  range.selectNodeContents(element);
  const contents = rectOf(range);
  return contents[2] > 0 ? union([rectOf(element), contents]) : rectOf(element);
}

/**
 * Computed lengths leave out the zoom that fits a full slide.
 * @param {Element} element
 * @param {string} length
 */
export function pixels(element, length) {
  return round((parseFloat(length) || 0) * element.currentCSSZoom);
}

/**
 * @param {Rect} rect
 * @param {number[]} insets Left, top, right and bottom.
 * @returns {Rect}
 */
export function inset([x, y, width, height], [left, top, right, bottom]) {
  return [x + left, y + top, Math.max(0, width - left - right), Math.max(0, height - top - bottom)];
}

/**
 * @param {Rect} rect
 * @param {number} margin On every side.
 */
export function grown(rect, margin) {
  return inset(
    rect,
    SIDES.map(() => -margin),
  );
}

/**
 * The insets that lead from `outer` to `inner`.
 * @param {Rect} outer
 * @param {Rect} inner
 * @returns {[number, number, number, number]}
 */
export function gaps([x, y, width, height], inner) {
  return [
    inner[0] - x,
    inner[1] - y,
    x + width - inner[0] - inner[2],
    y + height - inner[1] - inner[3],
  ];
}

/**
 * An element's rectangle inside its border and padding.
 * @param {Element} element
 */
export function contentOf(element) {
  const style = getComputedStyle(element);
  const edge = (/** @type {string} */ side) =>
    pixels(element, style.getPropertyValue(`padding-${side}`)) +
    pixels(element, style.getPropertyValue(`border-${side}-width`));
  return inset(rectOf(element), SIDES.map(edge));
}

/**
 * @param {Rect[]} rects
 * @returns {Rect}
 */
export function union(rects) {
  const [left, top] = [0, 1].map((axis) => Math.min(...rects.map((rect) => rect[axis])));
  const [right, bottom] = [0, 1].map((axis) =>
    Math.max(...rects.map((rect) => rect[axis] + rect[axis + 2])),
  );
  return [left, top, right - left, bottom - top];
}

/**
 * The part of a rectangle that is on the slide.
 * @param {Rect} rect
 */
export function onSlide(rect) {
  return inset(
    rect,
    gaps(rect, [0, 0, innerWidth, innerHeight]).map((gap) => Math.max(0, gap)),
  );
}

/**
 * As wide as an element, and as tall as its text.
 * @param {Element} element
 * @returns {Rect}
 */
export function linesOf(element) {
  const words = new Range();
  words.selectNodeContents(element);
  const [[x, , width], [, y, , height]] = [rectOf(element), rectOf(words)];
  return [x, y, width, height];
}
