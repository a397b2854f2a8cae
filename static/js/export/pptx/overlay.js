// What PowerPoint's charts cannot draw, such as a band or a bracket, as shapes that lie on one.

import { colour, faded } from './colour.js';
import { pixels, rectOf, union } from './geometry.js';
import { singleLine } from './paragraphs.js';
import { lookOf } from './runs.js';

/** @import {Item, Rect} from './types.js' */

/**
 * The chart, held to the page's plot, with its shades behind it and its notes in front.
 * @param {Element} plot
 * @param {Item} chart
 * @param {(node: Node) => number} stepOf
 * @returns {Item[]}
 */
export function withOverlay(plot, chart, stepOf) {
  const area = plot.querySelector('[data-ranges]');
  if (!area || chart.kind !== 'chart') return [chart];
  const ranges = JSON.parse(area.getAttribute('data-ranges') ?? '');
  const parts = /** @type {SVGGraphicsElement[]} */ ([...plot.querySelectorAll('[data-overlay]')]);
  const items = parts.flatMap((part) => itemsOf(part, stepOf(part)));
  const isShade = (/** @type {Item} */ item) => item.kind === 'shape' && !item.text;
  const held = { ...chart, plot: { rect: rectOf(area), ranges } };
  return [...items.filter(isShade), held, ...items.filter((item) => !isShade(item))];
}

/**
 * @param {SVGGraphicsElement} part
 * @param {number} step
 * @returns {Item[]}
 */
function itemsOf(part, step) {
  const [style, rect] = [getComputedStyle(part), rectOf(part)];
  if (style.fill === 'none') {
    const width = pixels(part, style.strokeWidth);
    const stroke = { width, colour: colour(style.stroke), style: 'solid' };
    const corners = cornersOf(part);
    return corners.slice(1).map((to, index) => {
      const from = corners[index];
      const way = { backwards: to[0] < from[0], upwards: to[1] < from[1] };
      return { kind: 'line', name: 'Chart line', rect: union([from, to]), step, stroke, ...way };
    });
  }
  const paint = faded(colour(style.fill), Number(style.fillOpacity));
  if (part.matches('text')) {
    const look = { ...lookOf(part), size: Number(part.getAttribute('font-size')), colour: paint };
    const text = singleLine({ text: part.textContent ?? '', look }, 'ctr', step);
    return [{ kind: 'shape', name: 'Chart note', rect, step, text }];
  }
  /** @type {[number, number][]} */
  const outline = cornersOf(part).map(([x, y]) => [
    (x - rect[0]) / rect[2] || 0,
    (y - rect[1]) / rect[3] || 0,
  ]);
  return [{ kind: 'shape', name: 'Chart band', rect, step, fill: { colour: paint }, outline }];
}

/**
 * Of a path of straight lines, each as a rectangle with no size.
 * @param {SVGGraphicsElement} path
 * @returns {Rect[]}
 */
function cornersOf(path) {
  const pairs = (path.getAttribute('d') ?? '').split(/[MLZ]/).filter(Boolean);
  return pairs.map((pair) => {
    const point = new DOMPoint(...pair.split(' ').map(Number));
    const { x, y } = point.matrixTransform(path.getScreenCTM() ?? undefined);
    return [x, y, 0, 0];
  });
}
