// Bars: grouped, stacked or floating, upright or horizontal, and any lines over them.

import { drawFootLabels, drawLevelScale, drawSideLabels } from './axes.js';
import { GAP, PALE } from './canvas.js';
import { boundsOf, drawErrorBars } from './errors.js';
import { openFrame, uprightScales } from './frame.js';
import { clamp } from './geometry.js';
import { FILL, THICKEST, barsOf, levelLettering, textsOf, uprightLettering } from './lettering.js';
import { drawLine, pointsOf } from './lines.js';
import { labelOnPlates } from './points.js';
import { scaleOf, spansOf } from './scales.js';

/** @import {Canvas} from './canvas.js' */
/** @import {Box} from './geometry.js' */
/** @import {Lettering} from './lettering.js' */
/** @import {Axis, Bar, Plan, Series} from './types.js' */

/**
 * @typedef {object} Layout
 * @property {Box} plot
 * @property {number} start Where the first category's band starts.
 * @property {number} band
 * @property {((value: number) => number)[]} at The position of a value, for each axis.
 * @property {Lettering} [lettering] None if no values are written.
 */

/**
 * @typedef {object} Placed A bar. `middle` lies along the rows, and `from` and `to` along the
 *   values.
 * @property {number} row
 * @property {number} value
 * @property {number} colour
 * @property {number} middle
 * @property {number} thickness
 * @property {number} from
 * @property {number} to
 * @property {number} tip Where its error bar ends, or else `to`.
 * @property {boolean} isPale
 * @property {string} text
 */

/** @type {Bar[]} The kinds of a waterfall's bars, in the order of their colours. */
const WATERFALL = ['total', 'rise', 'fall'];

/**
 * @param {Canvas} canvas
 * @param {Plan} plan
 */
export function drawBars(canvas, plan) {
  const { series, horizontal, totals } = plan;
  const { box, finish } = openFrame(canvas, plan);
  const layout = (horizontal ? levelLayout : uprightLayout)(canvas, plan, box);
  const { plot, start, band, at, lettering } = layout;
  const middle = (/** @type {number} */ row) => start + (row + 0.5) * band;

  const bars = placeBars(plan, layout);
  for (const bar of bars) {
    canvas.enterRow(bar.row);
    const opacity = bar.isPale ? PALE : 1;
    const colour = bar.isPale && plan.palesToGrey ? undefined : bar.colour;
    canvas.shape('rect', 'bar', { ...rectOf(bar, horizontal), opacity }, colour);
  }
  if (plan.kind === 'waterfall') drawLinks(canvas, bars);
  for (const own of series) {
    const place = (/** @type {number} */ row) => middle(row) + offsetOf(plan, layout, own);
    drawErrorBars(canvas, own, place, at[own.axis], { horizontal, room: slotOf(plan, layout) });
  }
  canvas.step = 0;
  const [zero, span] = [at[0](0), band * plan.categories.length];
  canvas.shape('path', 'zero', {
    d: horizontal ? `M${zero} ${start}v${span}` : `M${start} ${zero}h${span}`,
  });

  const lines = series.map((it) => (it.isLine ? pointsOf(it, middle, at[it.axis]) : []));
  lines.forEach((points, colour) =>
    drawLine(canvas, plan, points, colour, band >= plan.dottedBand),
  );
  labelOnPlates(canvas, plan, lines, band);
  if (lettering) {
    for (const bar of bars) labelBar(canvas, plan, lettering, clearOfZero(bar, zero, canvas.line));
    for (const { row, value } of totals ? spansOf(totals) : []) {
      const text = totals?.wordings[lettering.wording][row] ?? '';
      labelEnd(canvas, plan, lettering, {
        row,
        value,
        text,
        middle: middle(row),
        tip: Math[horizontal ? 'max' : 'min'](
          ...bars.flatMap((it) => (it.row === row ? it.tip : [])),
        ),
      });
    }
  }
  canvas.step = 0;
  finish(plot, { middle, at });
}

/**
 * The room of one bar, with the gap to its neighbour.
 * @param {Plan} plan
 * @param {Layout} layout
 */
function slotOf({ abreast, horizontal }, { band, lettering }) {
  const thickest = THICKEST[horizontal ? 'level' : 'upright'];
  return Math.min((band * (lettering?.fill ?? FILL)) / abreast, thickest);
}

/**
 * How far the bars of a series stand from the middle of their rows.
 * @param {Plan} plan
 * @param {Layout} layout
 * @param {Series} series
 */
function offsetOf(plan, layout, series) {
  if (plan.abreast === 1 || series.isLine) return 0;
  return (barsOf(plan).indexOf(series) - (plan.abreast - 1) / 2) * slotOf(plan, layout);
}

/**
 * @param {Plan} plan
 * @param {Layout} layout
 * @returns {Placed[]}
 */
function placeBars(plan, layout) {
  const [{ start, band, at, lettering }, slot] = [layout, slotOf(plan, layout)];
  const thickness = slot - (plan.abreast > 1 ? Math.min(3, slot * 0.1) : 0);
  return barsOf(plan).flatMap((series) => {
    const [offset, pale] = [offsetOf(plan, layout, series), new Set(series.paleRows)];
    return spansOf(series).map(({ row, value, from, to }) => ({
      row,
      value,
      colour: series.bars[row] ? WATERFALL.indexOf(series.bars[row]) : plan.series.indexOf(series),
      middle: start + (row + 0.5) * band + offset,
      thickness,
      from: at[series.axis](from),
      to: at[series.axis](to),
      tip: at[series.axis](boundsOf(series, row)[value < 0 ? 0 : 1]),
      isPale: pale.has(row),
      text: lettering ? series.wordings[lettering.wording][row] : '',
    }));
  });
}

/**
 * @param {Placed} bar
 * @param {boolean} horizontal
 */
function rectOf({ middle, thickness, from, to }, horizontal) {
  const [near, side, length] = [Math.min(from, to), middle - thickness / 2, Math.abs(to - from)];
  return horizontal
    ? { x: near, y: side, width: length, height: thickness }
    : { x: side, y: near, width: thickness, height: length };
}

/**
 * The lines that carry a waterfall's level from each bar to the next.
 * @param {Canvas} canvas
 * @param {Placed[]} bars
 */
function drawLinks(canvas, bars) {
  bars.slice(1).forEach(({ row, middle, thickness }, index) => {
    const before = bars[index];
    canvas.enterRow(row);
    canvas.shape('path', 'leader', {
      d: `M${before.middle + thickness / 2} ${before.to}H${middle - thickness / 2}`,
    });
  });
}

/**
 * A floating bar that ends just short of zero has its value at its other end, off the line there.
 * @param {Placed} bar
 * @param {number} zero
 * @param {number} room
 * @returns {Placed}
 */
function clearOfZero(bar, zero, room) {
  const ahead = (zero - bar.to) * Math.sign(bar.to - bar.from);
  return ahead > 0 && ahead < room
    ? { ...bar, value: -bar.value, from: bar.to, to: bar.from, tip: bar.from }
    : bar;
}

/**
 * A part of a stack has its value in its middle. Under a line, a bar has it at its foot if it can,
 * where the line is least likely to be.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Lettering} lettering
 * @param {Placed} bar
 */
function labelBar(canvas, plan, lettering, bar) {
  const { x, y, width, height } = rectOf(bar, plan.horizontal);
  const { turned } = lettering;
  const [along, across] = turned ? [height, width] : [width, height];
  const lengthAt = (/** @type {number} */ size) => canvas.widest([bar.text], true, size);
  const fits = (/** @type {number} */ size) =>
    size <= lettering.size && lengthAt(size) + GAP / 2 <= along && size + 2 <= across;
  const isUnderLine = plan.series.some(({ isLine }) => isLine);
  const size = plan.stacked || isUnderLine ? canvas.sizes.find(fits) : undefined;
  if (size) {
    const tall = Math.min(height, (turned ? lengthAt(size) : size) + GAP * 2);
    const level = plan.stacked ? y + height / 2 : bar.from - (Math.sign(bar.value) * tall) / 2;
    const role = bar.isPale ? 'value' : 'inside';
    const look = { role, colour: bar.colour, strong: true, size, turned };
    canvas.enterRow(bar.row);
    if (canvas.label([bar.text], x + width / 2, level, look)) return;
  }
  if (!plan.stacked) labelEnd(canvas, plan, lettering, bar);
}

/**
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Lettering} lettering
 * @param {Pick<Placed, 'row' | 'value' | 'text' | 'middle' | 'tip'>} bar
 */
function labelEnd(canvas, { horizontal }, { size, turned }, { row, value, text, middle, tip }) {
  const [look, sign] = [{ role: 'value', strong: true, size, turned }, value < 0 ? -1 : 1];
  const height = turned ? canvas.widest([text], true, size) + GAP / 2 : canvas.lineAt(size);
  canvas.enterRow(row);
  if (horizontal)
    canvas.label([text], tip + sign * GAP, middle, { ...look, anchor: sign < 0 ? 'end' : 'start' });
  else canvas.label([text], middle, tip - sign * (height / 2 + 2), look);
}

/**
 * Where the values replace the scale, the bars take all the room.
 * @param {Axis} axis
 * @param {number} from
 * @param {number} to
 */
function bareScale({ range: [low, high] }, from, to) {
  return (/** @type {number} */ value) => from + ((value - low) / (high - low)) * (to - from);
}

/**
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Box} box
 * @returns {Layout}
 */
function uprightLayout(canvas, plan, box) {
  const [{ categories, labels, axes }, bars] = [plan, barsOf(plan)];
  const { room, draw } = uprightScales(canvas, plan, box);
  const fill = plan.kind === 'waterfall' ? 1 : FILL;
  const slot = Math.min(
    ((room.right - room.left) * fill) / categories.length / plan.abreast,
    THICKEST.upright,
  );
  const bare = plan.isAxisOptional && canvas.widest(textsOf(bars, 0), true) <= slot;
  const plot = drawFootLabels(canvas, categories, bare ? box : room, false);
  const band = (plot.right - plot.left) / categories.length;
  const lettering = labels
    ? uprightLettering(canvas, plan, band, plot.bottom - plot.top, !bare)
    : undefined;
  const headroom = lettering?.turned
    ? canvas.widest(textsOf([...bars, plan.totals], lettering.wording), true, lettering.size) +
      GAP / 2
    : canvas.line;
  plot.top += lettering ? headroom + 2 : canvas.line / 2;
  if (lettering && fallsToFoot(plan)) plot.bottom -= headroom;
  const at = bare ? [bareScale(axes[0], plot.bottom, plot.top)] : draw(plot);
  return { plot, start: plot.left, band, at, lettering };
}

/**
 * Whether a value may have to be written under the lowest point of the axis.
 * @param {Plan} plan
 */
function fallsToFoot(plan) {
  const nearZero = plan.axes[0].range[1] / 10;
  return barsOf(plan).some((it) => spansOf(it).some(({ value, to }) => value < 0 && to < nearZero));
}

/**
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Box} box
 * @returns {Layout}
 */
function levelLayout(canvas, plan, box) {
  const { series, categories, labels, stacked, axes } = plan;
  const slot =
    ((box.bottom - box.top) / categories.length) * (plan.abreast > 1 ? FILL / plan.abreast : 1);
  const bare = plan.isAxisOptional && slot >= canvas.line;
  const plot = drawSideLabels(canvas, categories, {
    ...box,
    bottom: box.bottom - (bare ? 0 : canvas.line * 1.5),
  });
  const wanted = labels
    ? canvas.widest(textsOf([...series, plan.totals], 0), true) + GAP
    : canvas.size * 1.5;
  const margin = Math.min(wanted, (plot.right - plot.left) * 0.4);
  plot.right -= margin;
  if (labels && !stacked && fallsToFoot(plan)) plot.left += margin;
  const scale = scaleOf(axes[0], clamp(Math.round((plot.right - plot.left) / 130), 2, 6));
  const at = bare ? bareScale(axes[0], plot.left, plot.right) : drawLevelScale(canvas, scale, plot);
  const band = (plot.bottom - plot.top) / categories.length;
  const lettering = labels ? levelLettering(canvas, plan, band) : undefined;
  return { plot, start: plot.top, band, at: [at], lettering };
}
