// Points on two scales.

import { drawLevelScale } from './axes.js';
import { GAP, clamp } from './canvas.js';
import { openFrame, uprightScales } from './frame.js';
import { drawErrors, drawLine, drawTrend, pointsOf } from './lines.js';
import { scaleOf, spansOf } from './scales.js';

/** @import {Plan} from './types.js' */
/** @import {Canvas} from './canvas.js' */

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
  series.forEach((own, colour) => {
    drawErrors(canvas, plan, colour, { middle, at: at[0] });
    drawTrend(canvas, own, middle, at[0], colour);
    if (plan.isJoined) drawLine(canvas, plan, pointsOf(own, middle, at[0]), colour, false);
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
  for (const { row, cx, cy, r, text } of points) {
    if (!text) continue;
    const [aside, above] = [r + GAP * 0.75, r + canvas.line / 2 + 1];
    const lines = [canvas.shorten(text, canvas.width / 3)];
    /** @type {[number, number, 'start' | 'middle' | 'end'][]} */
    const places = [
      [aside, 0, 'start'],
      [-aside, 0, 'end'],
      [0, -above, 'middle'],
      [0, above, 'middle'],
    ];
    canvas.enterRow(row);
    places.some(([dx, dy, anchor]) =>
      canvas.label(lines, cx + dx, cy + dy, { anchor, role: 'category' }),
    );
  }
}
