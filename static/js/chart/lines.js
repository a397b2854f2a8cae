// Lines and areas. Where there is room, each is named at its end, which saves the eye a trip to a
// legend.

import { drawFootLabels } from './axes.js';
import { GAP, PALE, washOf } from './canvas.js';
import { drawErrorBand, drawErrorBars } from './errors.js';
import { openFrame, uprightScales } from './frame.js';
import { spread, through } from './geometry.js';
import { DOT, labelPoints } from './points.js';
import { spansOf } from './scales.js';

/** @import {Plan, Series} from './types.js' */
/** @import {Canvas} from './canvas.js' */
/** @import {Box, Segment} from './geometry.js' */
/** @import {Point} from './points.js' */

/**
 * @param {Canvas} canvas
 * @param {Plan} plan
 */
export function drawLines(canvas, plan) {
  const { series, categories, stacked, labels } = plan;
  const names = series.map(({ name }) => name);
  const margin = canvas.widest(names, true) + GAP * 2;
  const direct =
    canBeNamedAtEnds(plan) &&
    margin < canvas.width * 0.22 &&
    series.length * canvas.line < canvas.height * 0.5;
  const lasts = series.map(({ wordings }) => wordings[0]?.at(-1) ?? '');
  const lastsWidth = canvas.widest(lasts, true) + GAP;
  // The last values stand between the lines and their names, where they have room however close the
  // lines end.
  const listed = direct && labels && margin + lastsWidth < canvas.width * 0.33;
  const column = listed ? lastsWidth : 0;
  const { box, finish } = openFrame(canvas, plan, !direct);
  const { room, draw } = uprightScales(canvas, plan, box);
  room.right -= direct ? margin + column : DOT;
  const bands = drawFootLabels(canvas, categories, widened(canvas, categories, room), true);
  const band = (bands.right - bands.left) / categories.length;
  const plot = { ...room, bottom: bands.bottom };
  plot.top += labels ? canvas.line + GAP : canvas.line / 2;
  const lastX = bands.right - band / 2;
  const at = draw(direct ? { ...plot, right: lastX } : plot);
  const middle = (/** @type {number} */ row) => bands.left + (row + 0.5) * band;
  const lines = series.map((own) => pointsOf(own, middle, at[own.axis]));

  const areas = series.filter(({ isLine }) => !isLine).length;
  const opacity = stacked ? 1 : washOf(areas, labels);
  lines.forEach((points, colour) => {
    if (!series[colour].isLine) drawArea(canvas, points, colour, stacked, opacity);
  });
  const trends = series.flatMap((own, colour) => {
    drawErrors(canvas, plan, colour, { middle, at: at[own.axis], room: band });
    return drawTrend(canvas, own, middle, at[own.axis], colour);
  });
  // The first series matters most, so it lies on top.
  for (const [colour, points] of [...lines.entries()].reverse())
    drawLine(
      canvas,
      plan,
      points,
      colour,
      band >= plan.dottedBand && (series[colour].isLine || labels),
    );
  if (direct) {
    const tags = lines.map((points, colour) => {
      const { y, base } = points[points.length - 1];
      return { y: stacked && !series[colour].isLine ? (y + base) / 2 : y, height: canvas.line };
    });
    spread(tags, box.top, plot.bottom);
    tags.forEach(({ y }, colour) => {
      const [x, look] = [lastX + GAP * 2, { role: 'name', colour, strong: true }];
      if (listed) canvas.label([lasts[colour]], x, y, { ...look, anchor: 'start' });
      canvas.label([names[colour]], x + column, y, { ...look, anchor: 'start', strong: !listed });
    });
  }
  if (labels)
    labelPoints(canvas, plan, lines, { ...plot, band }, { trends, lastAreWritten: listed });
  canvas.step = 0;
  finish(plot, { middle, at });
}

/**
 * All reach the right edge from the start, and nothing else needs the room there.
 * @param {Plan} plan
 */
function canBeNamedAtEnds({ series, axes, rules, steps, isOverlaid }) {
  const isEdgeFree = axes.length === 1 && rules.length === 0 && !isOverlaid;
  const allReachIt = steps.length === 0 && series.every(({ values }) => values.at(-1) !== null);
  return series.length > 1 && isEdgeFree && allReachIt;
}

/**
 * Points lie in the middle of their bands. With the outer bands overhanging, a line runs from edge
 * to edge.
 * @param {Canvas} canvas
 * @param {string[]} categories
 * @param {Box} box
 */
function widened(canvas, categories, box) {
  const [width, count] = [box.right - box.left, categories.length];
  const inset = Math.max(canvas.widest([categories[0], categories[count - 1]]) / 2, canvas.size);
  const overhang = count > 1 ? Math.max(0, (width - 2 * inset) / (count - 1) / 2 - inset) : 0;
  return { ...box, left: box.left - overhang, right: box.right + overhang };
}

/**
 * @param {Series} series
 * @param {(row: number) => number} middle
 * @param {(value: number) => number} at
 * @returns {Point[]}
 */
export function pointsOf(series, middle, at) {
  return spansOf(series).map(({ row, from, to }) => {
    return { x: middle(row), y: at(to), base: at(from), row };
  });
}

/**
 * Those of one series, as a band or as bars.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {number} colour The index of the series.
 * @param {{middle: (row: number) => number, at: (value: number) => number, room?: number}} places
 */
export function drawErrors(canvas, { series, shadesErrors }, colour, { middle, at, room }) {
  const own = series[colour];
  if (shadesErrors)
    drawErrorBand(canvas, own, runsOf(canvas, pointsOf(own, middle, at)), at, colour);
  else drawErrorBars(canvas, own, middle, at, { colour, room });
}

/**
 * It comes with the last of the rows that it is fitted to.
 * @param {Canvas} canvas
 * @param {Series} series
 * @param {(row: number) => number} middle
 * @param {(value: number) => number} at
 * @param {number} colour
 * @returns {Segment[]} The line, if the series has one.
 */
export function drawTrend(canvas, { trend, values }, middle, at, colour) {
  if (!trend) return [];
  canvas.enterRow(values.length - 1);
  const ends = trend.map(([row, value]) => [middle(row), at(value)]);
  canvas.shape('path', 'trend', { d: through(ends) }, colour);
  const [from, to] = ends.map(([x, y]) => ({ x, y }));
  return [[from, to]];
}

/**
 * A point with no neighbour always has a dot.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Point[]} points
 * @param {number} colour The index of its series.
 * @param {boolean} isDotted
 */
export function drawLine(canvas, { series, forecast }, points, colour, isDotted) {
  const opacity = series[colour].paleRows.length > 0 ? PALE : 1;
  for (const run of runsOf(canvas, points, forecast)) {
    const { row } = run[run.length - 1];
    const role = row >= (forecast ?? Infinity) ? 'line chart-forecast' : 'line';
    canvas.enterRow(row);
    canvas.shape('path', role, { d: through(run.map(({ x, y }) => [x, y])), opacity }, colour);
    if (run.length > 1 && !isDotted) continue;
    for (const { x, y } of run)
      canvas.shape('circle', 'dot', { cx: x, cy: y, r: DOT, opacity }, colour);
  }
}

/**
 * @param {Canvas} canvas
 * @param {Point[]} points
 * @param {number} colour
 * @param {boolean} stacked
 * @param {number} opacity
 */
function drawArea(canvas, points, colour, stacked, opacity) {
  for (const run of runsOf(canvas, points)) {
    const outline = [
      ...run.map(({ x, y }) => [x, y]),
      ...run.map(({ x, base }) => [x, base]).reverse(),
    ];
    canvas.enterRow(run[run.length - 1].row);
    canvas.shape(
      'path',
      stacked ? 'layer' : 'area',
      { d: `${through(outline)}Z`, opacity },
      colour,
    );
  }
}

/**
 * The stretches between gaps and pauses. After a pause, one starts where the last ended.
 * @param {Canvas} canvas
 * @param {Point[]} points
 * @param {number | null} cut One more row at which a stretch starts so.
 */
function runsOf({ rowSteps }, points, cut = null) {
  /** @type {Point[][]} */
  const runs = [];
  points.forEach((point, index) => {
    const before = points[index - 1];
    if (before?.row !== point.row - 1) runs.push([point]);
    else if (rowSteps[before.row] !== rowSteps[point.row] || point.row === cut)
      runs.push([before, point]);
    else runs[runs.length - 1].push(point);
  });
  return runs;
}
