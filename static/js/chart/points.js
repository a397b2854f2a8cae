// The values at the points of lines and areas, each at the nearest place that no line runs through.

import { GAP } from './canvas.js';
import { clamp } from './geometry.js';

/** @import {Plan} from './types.js' */
/** @import {Canvas} from './canvas.js' */
/** @import {Box, Place, Segment} from './geometry.js' */

/** @typedef {{x: number, y: number, base: number, row: number}} Point */

export const DOT = 5;
/** The height of digits, as a share of their size. */
export const INK = 0.74;
/** Half a line's thickness, and a little air. */
const CLEARANCE = 3;

/**
 * Labels the last points, then the first, then those between. Only an end may have its label on a
 * line.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Point[][]} lines
 * @param {Box & {band: number}} plot
 * @param {{trends: Segment[], lastAreWritten: boolean}} drawn What else is there.
 */
export function labelPoints(canvas, plan, lines, plot, { trends, lastAreWritten }) {
  const { series } = plan;
  const segments = [...lines.flatMap(segmentsOf), ...trends];
  const texts = lines.map((points, colour) =>
    points.map(({ row }) => series[colour].wordings[0][row]),
  );

  /** @type {(colour: number, index: number, isEnd: boolean) => void} */
  const label = (colour, index, isEnd) => {
    const [points, text] = [lines[colour], texts[colour][index]];
    if (text === undefined) return;
    const stacked = plan.stacked && !series[colour].isLine;
    canvas.enterRow(points[index].row);
    const [point, reach] = [points[index], canvas.widest([text], true) + GAP * 2];
    const near = segments.filter(
      ([from, to]) => from.x < point.x + reach && to.x > point.x - reach,
    );
    const dips =
      point.y > ((points[index - 1] ?? point).y + (points[index + 1] ?? point).y) / 2 + GAP * 3;
    const choices = canvas.sizes.flatMap((size) => {
      const [width, height] = [canvas.widest([text], true, size), size * INK];
      const places = stacked ? within(point, width, height) : around(point, width, height, dips);
      const [left, right] = stacked
        ? [points[0].x + GAP / 2, points[points.length - 1].x]
        : [plot.left, canvas.width];
      if (right - left < width) return [];
      return places.flatMap((place) => {
        const [x, y] = [clamp(place.x, left + width / 2, right - width / 2), place.y];
        const ink = {
          left: x - width / 2,
          right: x + width / 2,
          top: y - height / 2,
          bottom: y + height / 2,
        };
        const crossed = near.filter((segment) => crosses(segment, ink));
        const hidesDot = crossed.some(([from, to]) => from === to);
        return hidesDot || ink.bottom > plot.bottom
          ? []
          : { x, y, size, isClear: crossed.length === 0 };
      });
    });
    const role = stacked ? 'inside' : series.length > 1 ? 'name' : 'value';
    const usable = [
      ...choices.filter(({ isClear }) => isClear),
      ...(isEnd && !stacked ? choices : []),
    ];
    usable.some(({ x, y, size }) =>
      canvas.label([text], x, y, { role, colour, size, strong: true }),
    );
  };

  if (!lastAreWritten) lines.forEach((points, colour) => label(colour, points.length - 1, true));
  lines.forEach((points, colour) => points.length > 1 && label(colour, 0, true));
  lines.forEach((points, colour) => {
    const every = Math.ceil((canvas.widest(texts[colour], true) + GAP) / plot.band);
    for (let index = points.length - 1 - every; index >= every; index -= every)
      label(colour, index, false);
  });
}

/**
 * Labels the points of lines that run over bars. Each value lies on its point, on a plate in its
 * line's colour, so that it can be read whatever is behind it.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Point[][]} lines
 * @param {number} band
 */
export function labelOnPlates(canvas, { series }, lines, band) {
  const size = Math.min(...canvas.sizes);
  lines.forEach((points, colour) => {
    const [texts = []] = series[colour].wordings;
    const every = Math.ceil((canvas.widest(texts, true, size) + GAP * 2) / band);
    for (let index = points.length - 1; index >= 0 && texts.length > 0; index -= every) {
      const { x, y, row } = points[index];
      const [width, height] = [canvas.widest([texts[row]], true, size) + GAP, size + GAP];
      canvas.enterRow(row);
      if (!canvas.label([texts[row]], x, y, { role: 'inside', colour, strong: true, size }))
        continue;
      const plate = { x: x - width / 2, y: y - height / 2, width, height, rx: GAP * 0.75 };
      canvas.shape('rect', 'plate', plate, colour);
    }
  });
}

/**
 * The pieces of a line. A dot is a piece with no length.
 * @param {Point[]} points
 * @returns {Segment[]}
 */
export function segmentsOf(points) {
  return points.flatMap((point, index) => {
    const ends = points[index + 1]?.row === point.row + 1 ? [point, points[index + 1]] : [point];
    return ends.map((end) => /** @type {Segment} */ ([point, end]));
  });
}

/**
 * Where the middle of a label may be, best first: on the side that the line bends away from, then
 * on the other.
 * @param {Point} point
 * @param {number} width
 * @param {number} height
 * @param {boolean} dips
 * @returns {Place[]}
 */
function around({ x, y }, width, height, dips) {
  return (dips ? [1, -1] : [-1, 1]).flatMap((side) =>
    [0, width / 2 - DOT, DOT - width / 2, width / 2 + DOT, -DOT - width / 2].flatMap((shift) =>
      [GAP, 2, GAP * 1.5].map((air) => ({ x: x + shift, y: y + side * (height / 2 + DOT + air) })),
    ),
  );
}

/**
 * The same for a layer of a stack, whose label lies in it.
 * @param {Point} point
 * @param {number} width
 * @param {number} height
 * @returns {Place[]}
 */
function within({ x, y, base }, width, height) {
  if (Math.abs(base - y) < height + CLEARANCE * 2) return [];
  return [0, width / 2 + GAP, -width / 2 - GAP].map((shift) => ({
    x: x + shift,
    y: (y + base) / 2,
  }));
}

/**
 * @param {Segment} segment
 * @param {Box} box
 */
export function crosses(segment, box) {
  const [from, to] = segment.toSorted((a, b) => a.x - b.x);
  const pad = from === to ? DOT + 1 : CLEARANCE;
  const [left, right] = [Math.max(from.x, box.left - pad), Math.min(to.x, box.right + pad)];
  if (left > right) return false;
  const heightAt = (/** @type {number} */ x) =>
    from.y + ((x - from.x) * (to.y - from.y)) / (to.x - from.x);
  const heights = from.x === to.x ? [from.y, to.y] : [left, right].map(heightAt);
  return Math.min(...heights) < box.bottom + pad && Math.max(...heights) > box.top - pad;
}
