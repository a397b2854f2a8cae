// Points on two scales.

import { drawLevelScale } from './axes.js';
import { GAP, clamp } from './canvas.js';
import { drawErrorBars } from './errors.js';
import { openFrame, uprightScales } from './frame.js';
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
  const plot = {
    left: room.left,
    top: box.top + canvas.line / 2,
    right: box.right - Math.max(GAP, canvas.widest(level.texts) / 2),
    bottom: box.bottom - canvas.line * 1.5,
  };
  const at = draw(plot);
  const x = drawLevelScale(canvas, level, plot);
  const middle = (/** @type {number} */ row) => x(across.values[row] ?? 0);

  const points = series.flatMap((own, colour) =>
    spansOf(own).map(({ row, value }) => {
      return { row, cx: middle(row), cy: at[0](value), colour, text: own.wordings[0]?.[row] };
    }),
  );
  series.forEach((own, colour) => drawErrorBars(canvas, own, middle, at[0], { colour }));
  const r = plan.isDense ? 4.5 : 7.5;
  for (const { row, cx, cy, colour } of points) {
    canvas.enterRow(row);
    canvas.shape('circle', 'point', { cx, cy, r }, colour);
    canvas.reserve({ left: cx - r, right: cx + r, top: cy - r, bottom: cy + r });
  }
  canvas.step = 0;
  // The names of the points give way to the titles and the notes.
  finish(plot, { middle, at, across: [level.ticks[0], level.ticks[level.ticks.length - 1]] });
  for (const { row, cx, cy, text } of points) {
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
