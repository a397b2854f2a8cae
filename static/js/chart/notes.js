// Marks, rules and bands. Their words stand above the plot or beside it, where nothing else is
// drawn.

import { bracketsHeight, drawBrackets, edgesOf, shade } from './bands.js';
import { GAP } from './canvas.js';
import { boundsOf } from './errors.js';
import { clamp, spread, through } from './geometry.js';
import { drawRule } from './rules.js';

/** @import {Canvas} from './canvas.js' */
/** @import {Box} from './geometry.js' */
/** @import {Places} from './scales.js' */
/** @import {Band, Plan} from './types.js' */

/**
 * @typedef {object} Tag A note's words. `y` and `height` run along its edge of the plot.
 * @property {string[]} lines
 * @property {number} y
 * @property {number} height
 */

/** The shares of the width that one note above the plot, and all beside it, may take. */
const [WIDEST_ABOVE, WIDEST_BESIDE] = [0.4, 0.2];
/** From the words of a note to the plot. */
const REACH = GAP * 2;

/**
 * A second axis stands where the words of the rules would, so then the key has them.
 * @param {Plan} plan
 */
export function hasRulesInKey(plan) {
  return plan.axes.length > 1;
}

/**
 * Returns the room that is left, and a function to call when all else is drawn.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {Box} outer
 */
export function makeRoomForNotes(canvas, plan, outer) {
  const { marks, rules, horizontal } = plan;
  const named = hasRulesInKey(plan) ? [] : rules;
  const [ofRows, ofValues] = ['rows', 'values'].map((kind) =>
    plan.bands.filter((band) => band.kind === kind && band.text),
  );
  const [alongRows, alongValues] = [
    [...marks, ...ofRows],
    [...named, ...ofValues],
  ];
  const [above, beside] = horizontal ? [alongValues, alongRows] : [alongRows, alongValues];
  const [width, height] = [outer.right - outer.left, outer.bottom - outer.top];
  const most = (/** @type {number} */ room) => clamp(Math.floor(room / canvas.line), 1, 3);
  const each = Math.min(width * WIDEST_ABOVE, width / above.length) - GAP * 2;
  const upper = above.map(({ text }) => canvas.wrap(text, each, most(height / 4)));
  const outside = beside.map(({ text }) =>
    canvas.wrap(
      text,
      Math.max(width * WIDEST_BESIDE, canvas.size * 6),
      most(height / beside.length),
    ),
  );
  const strip = Math.max(0, ...upper.map((lines) => lines.length)) * canvas.line;
  const margin = canvas.widest(outside.flat());
  const box = {
    ...outer,
    top: outer.top + (strip && strip + REACH) + bracketsHeight(canvas, plan),
    right: outer.right - (margin && margin + REACH),
  };

  /** @type {(plot: Box, places: Places) => void} */
  const drawNotes = (plot, places) => {
    const { middle, at } = places;
    const edges = (/** @type {Band} */ band) => edgesOf(plan, band, plot, places);
    const centre = (/** @type {Band} */ band) => (edges(band)[0] + edges(band)[1]) / 2;
    const rulePlaces = rules.map(({ axis, value }) => at[axis](value));
    const rowPlaces = [...marks.map(({ row }) => middle(row)), ...ofRows.map(centre)];
    const valuePlaces = [...rulePlaces.slice(0, named.length), ...ofValues.map(centre)];
    const [xs, ys] = horizontal ? [valuePlaces, rowPlaces] : [rowPlaces, valuePlaces];
    /** @type {Tag[]} */
    const upperTags = upper.map((lines, index) => {
      return { lines, y: xs[index], height: canvas.widest(lines) + GAP * 2 };
    });
    /** @type {Tag[]} */
    const outsideTags = outside.map((lines, index) => {
      return { lines, y: ys[index], height: lines.length * canvas.line };
    });
    spread(upperTags, outer.left - GAP, outer.right + GAP);
    spread(outsideTags, box.top, outer.bottom);
    const [foot, edge] = [outer.top + strip, outer.right - margin];

    // Each writes a note's words, and returns the start of its line.
    const writeAbove = (/** @type {number} */ index) => {
      const { lines, y: x } = upperTags[index];
      canvas.label(lines, x, foot - (lines.length * canvas.line) / 2, {
        role: 'note',
        nudge: true,
      });
      const reach = canvas.widest(lines) / 2;
      const start = clamp(xs[index], x - reach, x + reach);
      return [
        [start, foot + 2],
        [xs[index], box.top + GAP / 2],
      ];
    };
    const writeBeside = (/** @type {number} */ index) => {
      const { lines, y } = outsideTags[index];
      canvas.label(lines, edge, y, { role: 'note', anchor: 'start', nudge: true });
      return [
        [edge - GAP / 2, y],
        [box.right, ys[index]],
      ];
    };

    const [writeMark, writeRule] = horizontal
      ? [writeBeside, writeAbove]
      : [writeAbove, writeBeside];
    canvas.isOverlay = plan.isOverlaid;
    drawBrackets(canvas, plan, middle, (row) => farEnd(plan, row, at) ?? plot.bottom);
    for (const band of plan.bands.filter(({ kind }) => kind !== 'bracket')) {
      canvas.step = band.step;
      shade(canvas, plan, band, edges(band), { plot, outer });
      if (ofRows.includes(band)) writeMark(marks.length + ofRows.indexOf(band));
      if (ofValues.includes(band)) writeRule(named.length + ofValues.indexOf(band));
    }
    marks.forEach(({ row, step }, index) => {
      canvas.step = step;
      const end = farEnd(plan, row, at) ?? (horizontal ? plot.left : plot.bottom);
      const target = horizontal ? [end + GAP, middle(row)] : [middle(row), end - GAP];
      const [start, bend] = writeMark(index);
      const [[, stop]] = canvas.clearStretches(bend, target);
      canvas.shape('path', 'pointer', { d: through([start, bend, stop]) });
    });
    canvas.isOverlay = false;
    rules.forEach(({ step }, index) => {
      canvas.step = step;
      const place = rulePlaces[index];
      const [start, bend] = named.length > 0 ? writeRule(index) : [undefined, [plot.right, place]];
      const end = horizontal ? [place, plot.bottom] : [plot.left, place];
      const stretches = canvas.clearStretches(bend, end);
      if (start) stretches.unshift([start, bend]);
      drawRule(canvas, stretches);
    });
    canvas.step = 0;
  };
  return { box, drawNotes };
}

/**
 * The position of the highest bar or point of a row, if it has any.
 * @param {Plan} plan
 * @param {number} row
 * @param {Places['at']} at
 */
function farEnd({ series, kind, horizontal }, row, at) {
  const ends = series.flatMap((own) => {
    const { values, bases, axis, isLine } = own;
    const [value, base] = [values[row], bases[row] ?? 0];
    if (value === null) return [];
    const isBar = !isLine && (kind === 'bar' || kind === 'waterfall');
    return at[axis](Math.max(isBar ? base : -Infinity, boundsOf(own, row)[1]));
  });
  if (ends.length === 0) return undefined;
  return horizontal ? Math.max(...ends) : Math.min(...ends);
}
