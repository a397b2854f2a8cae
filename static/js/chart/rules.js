// The dashed line of a rule. On a bar or a layer, it takes the ink that a label has there.

import { distance, stretchesWhere, through } from './geometry.js';

/** @import {Canvas} from './canvas.js' */

/** @typedef {{outline: Path2D, colour: string, step: number}} Ground */

const SOLID = ':is(.chart-bar, .chart-layer)[opacity="1"]';

/** @type {CanvasRenderingContext2D | undefined} */
let tester;

/**
 * @param {Canvas} canvas Its step is the rule's.
 * @param {number[][][]} stretches
 */
export function drawRule(canvas, stretches) {
  const { step } = canvas;
  canvas.shape('path', 'rule', { d: stretches.map(through).join('') });
  for (const ground of groundsOf(canvas)) {
    canvas.step = Math.max(step, ground.step);
    for (const [from, to] of stretches) drawOver(canvas, ground, from, to);
  }
  canvas.step = step;
}

/**
 * Draws the dashes of a stretch once more, where they lie on the ground.
 * @param {Canvas} canvas
 * @param {Ground} ground
 * @param {number[]} from
 * @param {number[]} to
 */
function drawOver(canvas, { outline, colour }, from, to) {
  tester ??= /** @type {CanvasRenderingContext2D} */ (
    document.createElement('canvas').getContext('2d')
  );
  const covered = stretchesWhere(
    from,
    to,
    ([x, y]) => tester?.isPointInPath(outline, x, y) ?? false,
  );
  for (const piece of covered.filter(([start, end]) => start !== end)) {
    const look = { d: through(piece), 'stroke-dashoffset': distance(from, piece[0]) };
    canvas.shape('path', 'rule chart-covered', look).style.setProperty('--series', colour);
  }
}

/**
 * The solid shapes that have been drawn, joined by their colour and their step.
 * @param {Canvas} canvas
 */
function groundsOf(canvas) {
  /** @type {Map<string, Ground>} */
  const grounds = new Map();
  for (const shape of canvas.shapes.querySelectorAll(/** @type {'rect'} */ (SOLID))) {
    const [colour, step] = [shape.style.getPropertyValue('--series'), shape.dataset.step ?? 0];
    const key = `${colour} ${step}`;
    const ground = grounds.get(key) ?? { outline: new Path2D(), colour, step: Number(step) };
    const side = (/** @type {string} */ name) => Number(shape.getAttribute(name));
    const path = shape.getAttribute('d');
    if (path) ground.outline.addPath(new Path2D(path));
    else ground.outline.rect(side('x'), side('y'), side('width'), side('height'));
    grounds.set(key, ground);
  }
  return grounds.values();
}
