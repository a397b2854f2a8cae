// What stands around a plot that has axes: its key, the titles of its axes, and its notes.

import { drawUprightScale, stepsIn, ticksWidth } from './axes.js';
import { GAP } from './canvas.js';
import { drawLegend, keyOf } from './legend.js';
import { makeRoomForNotes } from './notes.js';
import { scaleOf } from './scales.js';

/** @import {Canvas} from './canvas.js' */
/** @import {Box} from './geometry.js' */
/** @import {Places} from './scales.js' */
/** @import {Plan} from './types.js' */

/** The room that a title takes, in lines. */
const TITLE_LINES = 1.1;

/**
 * Draws the key, and returns the room that is left for the plot and its ticks. `finish` draws the
 * rest, once the plot is drawn.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {boolean} isKeyed The series are not named anywhere else.
 */
export function openFrame(canvas, plan, isKeyed = true) {
  const outer = drawLegend(canvas, keyOf(plan, isKeyed), plan.heading);
  canvas.mirrored = plan.horizontal && canvas.rtl;
  const [side, foot] = plan.horizontal ? [plan.xTitle, plan.yTitle] : [plan.yTitle, plan.xTitle];
  const { box, drawNotes } = makeRoomForNotes(canvas, plan, {
    ...outer,
    left: outer.left + (side ? canvas.line + GAP : 0),
    bottom: outer.bottom - (foot ? canvas.line * TITLE_LINES : 0),
  });
  /** @type {(plot: Box, places: Places) => void} */
  const finish = (plot, places) => {
    const look = { role: 'title', nudge: true };
    const [x, y] = [(plot.left + plot.right) / 2, (plot.top + plot.bottom) / 2];
    if (foot) {
      const text = canvas.shorten(foot, plot.right - plot.left);
      canvas.label([text], x, outer.bottom - canvas.line / 2, look);
    }
    if (side) {
      const text = canvas.shorten(side, box.bottom - outer.top);
      const middle = Math.max(y, outer.top + canvas.widest([text]) / 2);
      canvas.label([text], canvas.line / 2, middle, { ...look, turned: true });
    }
    drawNotes(plot, places);
    if (plan.isOverlaid) recordPlot(canvas, plan, plot, places);
  };
  return { box, finish };
}

/**
 * Leaves an unseen box where the plot is, with the values at its edges. PowerPoint's chart is held
 * to these, so that the shapes that lie on it are in their places.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Box} plot
 * @param {Places} places
 */
function recordPlot(canvas, plan, plot, { middle, at, across }) {
  const edges = plan.horizontal ? [plot.left, plot.right] : [plot.bottom, plot.top];
  const ranges = plan.axes.map(({ range: [low, high], isLog }, axis) =>
    edges.map((edge) => {
      const top = high > low ? high : low * 10;
      const share = (edge - at[axis](low)) / (at[axis](top) - at[axis](low));
      const value = isLog ? low * (top / low) ** share : low + (top - low) * share;
      // Without the noise of the way back from pixels.
      return !isLog && Math.abs(value) < (top - low) * 1e-9 ? 0 : Number(value.toPrecision(10));
    }),
  );
  const isPointed = plan.kind === 'line' || plan.kind === 'area';
  const [x, right] = isPointed
    ? [middle(0), middle(plan.categories.length - 1)]
    : [plot.left, plot.right];
  const box = { x, y: plot.top, width: right - x, height: plot.bottom - plot.top };
  const all = across ? [...ranges, across] : ranges;
  canvas.shape('rect', 'plot', { ...box, 'data-ranges': JSON.stringify(all) });
}

/**
 * The upright scales of a plan. `room` is the box less their ticks, and `draw` returns the height
 * of a value on each.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Box} box
 */
export function uprightScales(canvas, { axes, series }, box) {
  const scales = axes.map((axis) => scaleOf(axis, stepsIn(box)));
  const [left, right = 0] = scales.map((scale) => ticksWidth(canvas, scale));
  const draw = (/** @type {Box} */ plot) =>
    scales.map((scale, axis) => {
      const own = series.flatMap((it, colour) => (it.axis === axis ? colour : []));
      // Of two axes, one that has a single series takes its colour.
      const colour = scales.length > 1 && own.length === 1 ? own[0] : undefined;
      return drawUprightScale(canvas, scale, plot, { isSecond: axis > 0, colour });
    });
  return { room: { ...box, left: box.left + left, right: box.right - right }, draw };
}
