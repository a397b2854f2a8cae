// Error bars, and the band that they may make around a line.

import { through } from './geometry.js';

/** @import {Canvas} from './canvas.js' */
/** @import {Series} from './types.js' */

/** Half the width of a cap. */
const CAP = 7;

/**
 * The values at which a row's error starts and ends, or its value twice if it has none.
 * @param {Series} series
 * @param {number} row
 */
export function boundsOf({ values, bases, errors }, row) {
  const [end, [below, above]] = [(bases[row] ?? 0) + (values[row] ?? 0), errors[row] ?? [0, 0]];
  return [end - below, end + above];
}

/**
 * @param {Canvas} canvas
 * @param {Series} series
 * @param {(row: number) => number} middle
 * @param {(value: number) => number} at
 * @param {{colour?: number, horizontal?: boolean, room?: number}} look `room` is for its caps.
 */
export function drawErrorBars(canvas, series, middle, at, look) {
  const cap = Math.min(CAP, (look.room ?? Infinity) / 3);
  series.errors.forEach((error, row) => {
    if (!error) return;
    /** @type {(across: number, along: number) => number[]} */
    const point = (across, along) =>
      look.horizontal ? [along, middle(row) + across] : [middle(row) + across, along];
    const ends = boundsOf(series, row).map(at);
    const caps = ends.map((end) => [point(-cap, end), point(cap, end)]);
    const strokes = [ends.map((end) => point(0, end)), ...caps];
    canvas.enterRow(row);
    canvas.shape('path', 'error', { d: strokes.map(through).join('') }, look.colour);
    // A bar has its value beyond the end, but a point's value must find a place beside it.
    const [top, bottom] = [Math.min(...ends), Math.max(...ends)];
    if (look.colour !== undefined)
      canvas.reserve({ left: middle(row) - 1, right: middle(row) + 1, top, bottom });
  });
}

/**
 * @param {Canvas} canvas
 * @param {Series} series
 * @param {{x: number, row: number}[][]} runs The stretches of its line.
 * @param {(value: number) => number} at
 * @param {number} colour
 */
export function drawErrorBand(canvas, series, runs, at, colour) {
  canvas.isOverlay = true;
  for (const run of runs.filter((it) => it.some(({ row }) => series.errors[row]))) {
    const [low, high] = [0, 1].map((side) =>
      run.map(({ x, row }) => [x, at(boundsOf(series, row)[side])]),
    );
    canvas.enterRow(run[run.length - 1].row);
    canvas.shape('path', 'area', { d: `${through([...high, ...low.reverse()])}Z` }, colour);
  }
  canvas.isOverlay = false;
}
