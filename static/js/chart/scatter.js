// Points on two scales.

import { drawLevelScale } from './axes.js';
import { GAP } from './canvas.js';
import { openFrame, uprightScales } from './frame.js';
import { clamp } from './geometry.js';
import { drawErrors, drawLine, drawTrend, pointsOf } from './lines.js';
import { INK, crosses, segmentsOf } from './points.js';
import { scaleOf, spansOf } from './scales.js';

/** @import {Plan} from './types.js' */
/** @import {Canvas} from './canvas.js' */
/** @import {Segment} from './geometry.js' */

/**
 * @param {Canvas} canvas
 * @param {Plan} plan
 */
export function drawScatter(canvas, plan) {
  const { series, x: across, xAxis } = plan;
  if (!across || !xAxis) return;
  const { box, finish } = openFrame(canvas, plan);
  const { room, draw } = uprightScales(canvas, plan, box);
  const level = scaleOf(xAxis, clamp(Math.round(canvas.width / 150), 2, 7));
  const bulge = Math.max(0, ...plan.radii);
  const plot = {
    left: room.left,
    top: box.top + Math.max(canvas.line / 2, bulge),
    right: box.right - Math.max(GAP, bulge, canvas.widest(level.texts) / 2),
    bottom: box.bottom - canvas.line * 1.5,
  };
  const at = draw(plot);
  const x = drawLevelScale(canvas, level, plot);
  const middle = (/** @type {number} */ row) => x(across.values[row] ?? 0);

  const points = series.flatMap((own, colour) =>
    spansOf(own).map(({ row, value }) => {
      const r = plan.radii[row] ?? (plan.isDense || plan.isJoined ? 4.5 : 7.5);
      return { row, cx: middle(row), cy: at[0](value), r, colour, text: own.wordings[0]?.[row] };
    }),
  );
  const lines = series.flatMap((own, colour) => {
    drawErrors(canvas, plan, colour, { middle, at: at[0] });
    const trend = drawTrend(canvas, own, middle, at[0], colour);
    const joined = plan.isJoined ? pointsOf(own, middle, at[0]) : [];
    drawLine(canvas, plan, joined, colour, false);
    return [...trend, ...segmentsOf(joined).filter(([from, to]) => from !== to)];
  });
  // A small bubble lies on a large one.
  for (const { row, cx, cy, r, colour } of points.toSorted((a, b) => b.r - a.r)) {
    canvas.enterRow(row);
    canvas.shape('circle', plan.radii.length > 0 ? 'bubble' : 'point', { cx, cy, r }, colour);
    canvas.reserve({ left: cx - r, right: cx + r, top: cy - r, bottom: cy + r });
  }
  canvas.step = 0;
  // The names of the points give way to the titles and the notes.
  finish(plot, { middle, at, across: [level.ticks[0], level.ticks[level.ticks.length - 1]] });
  for (const { row, text, ...point } of points) {
    canvas.enterRow(row);
    if (text) namePoint(canvas, canvas.shorten(text, canvas.width / 3), point, lines);
  }
}

/**
 * Writes at the first free place around a point, and on a line only if there is no other.
 * @param {Canvas} canvas
 * @param {string} text
 * @param {{cx: number, cy: number, r: number}} point
 * @param {Segment[]} lines
 */
function namePoint(canvas, text, { cx, cy, r }, lines) {
  const [halfWidth, halfHeight] = [canvas.widest([text]) / 2, (canvas.size * INK) / 2];
  const [aside, above] = [r + GAP * 0.75 + halfWidth, r + canvas.line / 2 + 1];
  const corners = [1, -1].flatMap((side) => [
    [side * halfWidth, above],
    [side * halfWidth, -above],
  ]);
  const offsets = [[aside, 0], [-aside, 0], [0, -above], [0, above], ...corners];
  const places = offsets.map(([across, down]) => ({ x: cx + across, y: cy + down }));
  const clear = places.filter(({ x, y }) => {
    const [left, right] = [x - halfWidth, x + halfWidth];
    const ink = { left, right, top: y - halfHeight, bottom: y + halfHeight };
    return !lines.some((line) => crosses(line, ink));
  });
  [...clear, ...places].some(({ x, y }) => canvas.label([text], x, y, { role: 'category' }));
}
