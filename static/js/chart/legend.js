// What stands above a drawing: a key to several series, or the name of the only one.

import { GAP, PALE } from './canvas.js';
import { hasRulesInKey } from './notes.js';

/** @import {Canvas} from './canvas.js' */
/** @import {Box} from './geometry.js' */
/** @import {Plan} from './types.js' */

/** @typedef {{name: string, sign: 'box' | 'line' | 'rule', colour?: number, step: number}} Entry */

const SWATCH = 14;

/**
 * @param {Plan} plan
 * @param {boolean} hasSeries
 * @returns {Entry[]}
 */
export function keyOf(plan, hasSeries) {
  const series = hasSeries && plan.series.length > 1 ? plan.series : [];
  /** @type {Entry[]} */
  const entries = series.map(({ name, isLine, paleRows }, index) => {
    const colour = plan.palesToGrey && paleRows.length > 0 ? undefined : index;
    return { name, sign: isLine && plan.kind !== 'line' ? 'line' : 'box', colour, step: 0 };
  });
  for (const { text, step } of hasRulesInKey(plan) ? plan.rules : [])
    entries.push({ name: text, sign: 'rule', step });
  return entries;
}

/**
 * Returns the room that is left.
 * @param {Canvas} canvas
 * @param {Entry[]} entries
 * @param {string | null} heading It shows if there are no entries.
 * @returns {Box}
 */
export function drawLegend(canvas, entries, heading) {
  canvas.mirrored = canvas.rtl;
  const height = entries.length > 0 ? drawKey(canvas, entries) : drawHeading(canvas, heading);
  canvas.mirrored = false;
  canvas.step = 0;
  return { left: 0, top: height && height + GAP, right: canvas.width, bottom: canvas.height };
}

/**
 * @param {Canvas} canvas
 * @param {string | null} name
 */
function drawHeading(canvas, name) {
  if (!name) return 0;
  canvas.label([canvas.shorten(name, canvas.width)], 0, canvas.line / 2, {
    anchor: 'start',
    role: 'title',
  });
  return canvas.line;
}

/**
 * Names are shortened until the key takes no more than its share of the height.
 * @param {Canvas} canvas
 * @param {Entry[]} wanted
 */
function drawKey(canvas, wanted) {
  const indent = SWATCH + GAP;
  const flow = (/** @type {number} */ width) => {
    let [next, row] = [0, 0];
    return wanted.map(({ name }) => {
      const text = canvas.shorten(name, width - indent);
      const own = indent + canvas.widest([text]);
      if (next > 0 && next + own > canvas.width) [next, row] = [0, row + 1];
      const x = next;
      next += own + canvas.size;
      return { text, x, y: (row + 0.5) * canvas.line };
    });
  };
  let entries = flow(canvas.width);
  const height = () => entries[entries.length - 1].y + canvas.line / 2;
  for (let width = canvas.width; height() > canvas.height * 0.4 && width > 80; width *= 0.85)
    entries = flow(width);
  entries.forEach(({ text, x, y }, index) => {
    const { sign, colour, step } = wanted[index];
    const box = { x, y: y - SWATCH / 2, width: SWATCH, height: SWATCH, rx: 2 };
    canvas.step = step;
    const opacity = colour === undefined ? PALE : 1;
    if (sign === 'box') canvas.shape('rect', 'swatch', { ...box, opacity }, colour);
    else canvas.shape('path', sign, { d: `M${x} ${y}h${SWATCH}` }, colour);
    canvas.label([text], x + indent, y, { anchor: 'start', role: 'legend' });
  });
  return height();
}
