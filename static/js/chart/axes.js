// Gridlines, ticks and category labels. Each axis takes its room from a box, and returns what is
// left.

import { GAP } from './canvas.js';
import { clamp } from './geometry.js';

/** @import {Canvas} from './canvas.js' */
/** @import {Box} from './geometry.js' */
/** @import {Chosen as Scale} from './scales.js' */

const MOST_LINES = 3;
/** Thinned by one of these, months and quarters keep their place in the year. */
const STRIDES = [1, 2, 3, 4, 6, 12, 24, 36, 48, 60];

/**
 * How many steps an upright scale should have.
 * @param {Box} box
 */
export function stepsIn({ top, bottom }) {
  return clamp(Math.round((bottom - top) / 75), 2, 6);
}

/**
 * The room at the left that an upright scale needs.
 * @param {Canvas} canvas
 * @param {Scale} scale
 */
export function ticksWidth(canvas, scale) {
  return canvas.widest(scale.texts) + GAP * 1.5;
}

/**
 * Draws level gridlines across `plot`, with their ticks left of it. A second scale has only ticks,
 * at the right. Returns the height of a value.
 * @param {Canvas} canvas
 * @param {Scale} scale
 * @param {Box} plot
 * @param {{isSecond: boolean, colour?: number}} look
 */
export function drawUprightScale(canvas, scale, plot, { isSecond, colour }) {
  const y = (/** @type {number} */ value) =>
    plot.bottom - scale.share(value) * (plot.bottom - plot.top);
  scale.ticks.forEach((tick, index) => {
    const [text, role] = [[scale.texts[index]], colour === undefined ? 'tick' : 'name'];
    if (isSecond) {
      canvas.label(text, plot.right + GAP * 1.5, y(tick), { anchor: 'start', role, colour });
      return;
    }
    canvas.shape('path', tick === 0 ? 'zero' : 'grid', {
      d: `M${plot.left} ${y(tick)}H${plot.right}`,
    });
    canvas.label(text, plot.left - GAP * 1.5, y(tick), { anchor: 'end', role, colour });
  });
  return y;
}

/**
 * Draws upright gridlines across `plot`, with their ticks under it. Returns the position of a
 * value.
 * @param {Canvas} canvas
 * @param {Scale} scale
 * @param {Box} plot
 */
export function drawLevelScale(canvas, scale, plot) {
  const x = (/** @type {number} */ value) =>
    plot.left + scale.share(value) * (plot.right - plot.left);
  const every = Math.ceil(
    (canvas.widest(scale.texts) + GAP) / Math.abs(x(scale.ticks[1]) - x(scale.ticks[0])),
  );
  const zero = Math.max(scale.ticks.indexOf(0), 0);
  scale.ticks.forEach((tick, index) => {
    canvas.shape('path', tick === 0 ? 'zero' : 'grid', {
      d: `M${x(tick)} ${plot.top}V${plot.bottom}`,
    });
    if ((index - zero) % every !== 0) return;
    canvas.label([scale.texts[index]], x(tick), plot.bottom + canvas.line, { nudge: true });
  });
  return x;
}

/**
 * Labels along the foot: wrapped if they fit; else thinned out if a reader can fill in the rest;
 * else slanted.
 * @param {Canvas} canvas
 * @param {string[]} names
 * @param {Box} box
 * @param {boolean} ordered The categories are a sequence, whatever their names.
 * @returns {Box}
 */
export function drawFootLabels(canvas, names, box, ordered) {
  const band = (box.right - box.left) / names.length;
  const most = clamp(Math.floor((box.bottom - box.top) / 4 / canvas.line), 1, MOST_LINES);
  const wrapped = (/** @type {number} */ every) =>
    names.map((name) => canvas.wrap(name, band * every - GAP, most));
  const widest = canvas.widest(names);
  const roomy = band >= canvas.size * 7;
  let [every, labels] = [1, band > canvas.size ? wrapped(1) : []];
  const isCut = (/** @type {string[]} */ lines, /** @type {number} */ row) =>
    lines.some(
      (line) => (line.includes('…') && !names[row].includes(line)) || (!line && names[row]),
    );
  if (!roomy && (labels.length === 0 || labels.some(isCut))) {
    const sequence = ordered || names.every((name) => /\d/.test(name) && name.length <= 12);
    if (!sequence) return drawSlantedLabels(canvas, names, box);
    const least = Math.ceil((Math.min(widest, canvas.size * 8) + GAP * 3) / band);
    every = STRIDES.find((stride) => stride >= least) ?? least;
    labels = names.map((name, row) =>
      row % every ? [] : canvas.wrap(name, band * every - GAP, most),
    );
  }
  const bottom =
    box.bottom - Math.max(...labels.map((lines) => lines.length)) * canvas.line - canvas.line / 2;
  labels.forEach((lines, row) => {
    const x = box.left + (row + 0.5) * band;
    const y = bottom + ((lines.length + 1) * canvas.line) / 2;
    const shown = canvas.label(lines, x, y, { role: 'category', nudge: true });
    if (shown && every > 1) canvas.shape('path', 'zero', { d: `M${x} ${bottom}v${GAP * 0.75}` });
  });
  return { ...box, bottom };
}

/**
 * @param {Canvas} canvas
 * @param {string[]} names
 * @param {Box} box
 * @returns {Box}
 */
function drawSlantedLabels(canvas, names, box) {
  const reach = (/** @type {number} */ length) => (length + canvas.line) * Math.SQRT1_2;
  const longest = Math.min(
    canvas.widest(names),
    (box.bottom - box.top) * 0.45,
    canvas.width * 0.55,
  );
  const texts = names.map((name) => canvas.shorten(name, longest));
  // The first labels lean out to the left, and the last is as wide as it is thick.
  const right = Math.min(box.right, canvas.width - reach(0) / 2);
  const needed = texts.map((text, row) => {
    const share = (row + 0.5) / names.length;
    return (reach(canvas.widest([text])) - share * right) / (1 - share);
  });
  const left = Math.max(box.left, ...needed);
  const band = (right - left) / names.length;
  const every = Math.ceil((canvas.line * Math.SQRT2) / band);
  const bottom = box.bottom - reach(longest) - GAP;
  canvas.reserve({ left, right, top: bottom + GAP, bottom: box.bottom });
  texts.forEach((text, row) => {
    if (row % every === 0)
      canvas.slanted(text, left + (row + 0.5) * band, bottom + GAP + reach(0) / 2);
  });
  return { ...box, left, right, bottom };
}

/**
 * Labels down the side, for horizontal bars.
 * @param {Canvas} canvas
 * @param {string[]} names
 * @param {Box} box
 * @returns {Box}
 */
export function drawSideLabels(canvas, names, box) {
  const band = (box.bottom - box.top) / names.length;
  const every = Math.ceil(canvas.line / band);
  const most = clamp(Math.floor((band - 2) / canvas.line), 1, MOST_LINES);
  const labels = names.map((name, row) =>
    row % every ? [] : canvas.wrap(name, canvas.width * 0.36, most),
  );
  const edge = box.left + canvas.widest(labels.flat());
  labels.forEach((lines, row) => {
    canvas.label(lines, edge, box.top + (row + 0.5) * band, {
      anchor: 'end',
      role: 'category',
      nudge: true,
    });
  });
  return { ...box, left: edge + GAP * 1.5 };
}
