// Choosing among the scales that the plan offers.

import { clamp } from './geometry.js';

/** @import {Axis, Scale, Series} from './types.js' */

/** @typedef {Scale & {share: (value: number) => number}} Chosen */

/**
 * @typedef {object} Places
 * @property {(row: number) => number} middle Where a row lies along its axis.
 * @property {((value: number) => number)[]} at Where a value lies, for each axis.
 * @property {number[]} [across] The values at the two ends of a scatter chart's level axis.
 */

const FEWEST_STEPS = 2;

/**
 * The scale with about `count` steps, and how far along it a value lies.
 * @param {Axis} axis
 * @param {number} count
 * @returns {Chosen}
 */
export function scaleOf({ scales, isLog }, count) {
  const scale = scales[clamp(count - FEWEST_STEPS, 0, scales.length - 1)];
  const along = isLog ? Math.log10 : Number;
  const [first, last] = [scale.ticks[0], scale.ticks[scale.ticks.length - 1]].map(along);
  // A bar starts at zero, which a logarithmic axis has no place for.
  const share = (/** @type {number} */ value) =>
    isLog && value <= 0 ? 0 : (along(value) - first) / (last - first);
  return { ...scale, share };
}

/**
 * Where each value of a series starts and ends.
 * @param {Series} series
 */
export function spansOf({ values, bases }) {
  return values.flatMap((value, row) => {
    const from = bases[row] ?? 0;
    return value === null ? [] : { row, value, from, to: from + value };
  });
}
