// Shaded stretches of rows or of values, and brackets over rows.

import { GAP } from './canvas.js';
import { clamp, through } from './geometry.js';

/** @import {Canvas} from './canvas.js' */
/** @import {Box} from './geometry.js' */
/** @import {Places} from './scales.js' */
/** @import {Band, Plan} from './types.js' */

/**
 * Where a band starts and ends along its axis.
 * @param {Plan} plan
 * @param {Band} band
 * @param {Box} plot
 * @param {Places} places
 */
export function edgesOf(plan, { kind, ends, axis }, plot, { middle, at }) {
  if (kind === 'values') return ends.map(at[axis]).sort((a, b) => a - b);
  // A band holds whole bars, and runs along a line from point to point.
  const isWide = plan.kind === 'bar' || plan.kind === 'waterfall' || ends[0] === ends[1];
  const half = isWide ? (plan.x ? GAP * 2 : (middle(1) - middle(0)) / 2) : 0;
  const [first, last] = ends.map(middle).sort((a, b) => a - b);
  const [least, most] = plan.horizontal ? [plot.top, plot.bottom] : [plot.left, plot.right];
  return [first - half, last + half].map((edge) => clamp(edge, least, most));
}

/**
 * It lies behind all else, and reaches out of the plot to hold its name.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Band} band
 * @param {number[]} edges
 * @param {{plot: Box, outer: Box}} room
 */
export function shade(canvas, plan, { kind, text }, [from, to], { plot, outer }) {
  const isUpright = (kind === 'rows') !== plan.horizontal;
  const top = text ? outer.top : plot.top;
  const right = text && plan.axes.length === 1 ? outer.right : plot.right;
  const box = isUpright
    ? { x: from, y: top, width: to - from, height: plot.bottom - top }
    : { x: plot.left, y: from, width: right - plot.left, height: to - from };
  canvas.shapes.prepend(canvas.shape('rect', 'band', box));
}

/**
 * The shorter first, each with the indexes of the earlier ones that it must clear.
 * @param {Plan} plan
 */
function bracketsOf({ bands }) {
  const length = (/** @type {Band} */ { ends }) => ends[1] - ends[0];
  const all = bands.filter(({ kind }) => kind === 'bracket').sort((a, b) => length(a) - length(b));
  return all.map((band, index) => {
    const meets = (/** @type {number} */ other) =>
      other < index && all[other].ends[0] <= band.ends[1] && band.ends[0] <= all[other].ends[1];
    return { ...band, under: [...all.keys()].filter(meets) };
  });
}

/** @param {Canvas} canvas */
function storey(canvas) {
  return canvas.line + GAP * 1.5;
}

/**
 * The room that the brackets need above the plot, if they stand on its highest value.
 * @param {Canvas} canvas
 * @param {Plan} plan
 */
export function bracketsHeight(canvas, plan) {
  /** @type {number[]} */
  const levels = [];
  for (const { under } of bracketsOf(plan))
    levels.push(1 + Math.max(0, ...under.map((other) => levels[other])));
  return Math.max(0, ...levels) * storey(canvas);
}

/**
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Places['middle']} middle
 * @param {(row: number) => number} topOf The height of a row's highest bar or point.
 */
export function drawBrackets(canvas, plan, middle, topOf) {
  /** @type {number[]} */
  const heights = [];
  for (const { ends, text, step, under } of bracketsOf(plan)) {
    const rows = [...plan.categories.keys()].slice(ends[0], ends[1] + 1);
    const clear = Math.min(...rows.map(topOf)) - (plan.labels ? canvas.line : 0) - GAP * 2;
    const y = Math.min(clear, ...under.map((other) => heights[other] - storey(canvas)));
    const [left, right] = ends.map(middle);
    const corners = [left, left, right, right].map((x, at) => [x, at % 3 ? y : y + GAP]);
    canvas.step = step;
    canvas.shape('path', 'pointer', { d: through(corners) });
    const words = [canvas.shorten(text, canvas.width / 2)];
    canvas.label(words, (left + right) / 2, y - canvas.line / 2 - 1, { role: 'note', nudge: true });
    heights.push(y);
  }
}
