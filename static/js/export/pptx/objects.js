// The parts of a slide that PowerPoint has an object for: code boxes, charts, equations and
// connectors.

import { boxOf } from './boxes.js';
import { colour, variable } from './colour.js';
import { isInColumn } from './columns.js';
import { contentOf, pixels, rectOf } from './geometry.js';
import { layerOf, layersOf } from './layers.js';
import { enclose, paragraphOf, singleLine, textBox } from './paragraphs.js';
import { formulaSource, nodeOf } from './pictures.js';
import { inksOf, lookOf, runsOf } from './runs.js';
import { isOurs } from './style.js';

/** @import {Laid} from './paragraphs.js' */
/** @import {Item, Rect} from './types.js' */

const CHART_TEXT_PX = 18;
/** Of the fonts that every office suite has, the nearest to that of a formula. */
const TAG_FONT = 'Times New Roman';

/**
 * Whether an element is code with all its text in lines. Any other `<pre>` is a box of text like
 * the rest.
 * @param {Element} element
 */
export function isListing(element) {
  if (!isOurs(element, 'pre.code')) return false;
  const lines = [...element.querySelectorAll(':scope > code > .line')];
  return lines.length > 0 && lines.map((line) => line.textContent).join('') === element.textContent;
}

/**
 * A listing as one box, with a band under each marked line.
 * @param {Element} pre
 * @param {string} ground
 * @param {(node: Node) => number} stepOf
 * @returns {Item[]}
 */
export function listing(pre, ground, stepOf) {
  const step = stepOf(pre);
  const lines = [...pre.querySelectorAll(':scope > code > .line')].filter(isInColumn);
  const [x, , width] = contentOf(pre);
  const digits = lines.at(-1)?.getAttribute('data-number')?.length ?? 0;
  /** @type {(line: Element) => Laid} */
  const lay = (line) => {
    const { runs } = runsOf([...line.childNodes], line, ground);
    const number = line.getAttribute('data-number');
    if (number)
      runs.unshift({ text: `${number.padStart(digits)}  `, look: lookOf(line, 'before') });
    if (runs.length === 0) runs.push({ text: '', look: lookOf(line) });
    const [, y, , height] = rectOf(line);
    const { paragraph } = paragraphOf(line, runs, rectOf(line), stepOf(line));
    return {
      paragraph: { ...paragraph, level: 0, hang: 0, bullet: undefined },
      rect: [x, y, width, height],
    };
  };
  const frame = boxOf(pre, { name: 'Code', rect: rectOf(pre), step });
  if (lines.length === 0) return frame;
  const text = textBox(lines.map(lay), 'Code');
  const bands = lines.flatMap((line) =>
    boxOf(line, { name: 'Marked line', rect: rectOf(line), step: stepOf(line) }),
  );
  const [first, ...rest] = frame;
  return first?.kind === 'shape' && bands.length === 0
    ? [enclose(first, text), ...rest]
    : [...frame, ...bands, text];
}

/**
 * @param {Element} plot
 * @param {number} step
 * @returns {Item}
 */
export function chart(plot, step) {
  return {
    kind: 'chart',
    name: 'Chart',
    rect: rectOf(plot),
    step,
    node: nodeOf(plot),
    alt: plot.getAttribute('aria-label') ?? '',
    colours: [1, 2, 3, 4, 5, 6, 7, 8].map((number) => variable(plot, `--chart-${number}`)),
    look: { ...lookOf(plot), size: CHART_TEXT_PX },
    dim: variable(plot, '--dim'),
    rule: variable(plot, '--rule'),
    rtl: getComputedStyle(plot).direction === 'rtl',
  };
}

/**
 * A displayed formula. One with pauses is an equation for each step, all in one place.
 * @param {SVGSVGElement} svg
 * @param {number} step
 * @returns {Item[]}
 */
export function equation(svg, step) {
  const [rect, look] = [rectOf(svg), lookOf(svg)];
  // One that is too wide has been scaled down.
  look.size *=
    Math.min(1, rect[2] / (parseFloat(svg.getAttribute('width') ?? '') * look.size)) || 1;
  const alt = svg.getAttribute('aria-label') ?? '';
  return layersOf(svg).map((part) => {
    const own = part || step;
    const text = singleLine(
      { text: '', look, formula: nodeOf(svg), inks: inksOf(svg), part },
      'ctr',
      own,
    );
    const source = formulaSource(svg, part);
    return { kind: 'equation', name: 'Equation', rect, step: own, text, source, alt };
  });
}

/**
 * The numbers of a displayed formula, each as text at the right margin.
 * @param {SVGSVGElement} svg
 * @param {number} first The formula's step.
 * @returns {Item[]}
 */
export function equationNumbers(svg, first) {
  const [[left, , width], look] = [rectOf(svg), { ...lookOf(svg), font: TAG_FONT, bold: false }];
  return [...svg.children].map((number, tag) => {
    const [[, y, , height], step] = [rectOf(number), layerOf(number) || first];
    const text = singleLine(
      { text: '', look, formula: nodeOf(svg), inks: inksOf(svg), tag },
      'r',
      step,
    );
    return { kind: 'shape', name: 'Equation number', rect: [left, y, width, height], step, text };
  });
}

/**
 * An arrow of a flow, from the edge of the box before it to that of the box after it.
 * @param {Element} arrow
 * @param {number} step
 * @returns {Item[]}
 */
export function connector(arrow, step) {
  const [from, to] = [arrow.previousElementSibling, arrow.nextElementSibling];
  if (!from || !to) return [];
  const [start, end, style] = [rectOf(from), rectOf(to), getComputedStyle(arrow)];
  const backwards = end[0] + end[2] <= start[0];
  const [left, right] = backwards ? [end, start] : [start, end];
  const isVertical = end[1] >= start[1] + start[3];
  /** @type {Rect} */
  const rect = isVertical
    ? [start[0] + start[2] / 2, start[1] + start[3], 0, end[1] - start[1] - start[3]]
    : [left[0] + left[2], left[1] + left[3] / 2, right[0] - left[0] - left[2], 0];
  const dashes = arrow.hasAttribute('data-dashed') ? 'dashed' : 'solid';
  const stroke = { width: 2, colour: colour(style.borderTopColor), style: dashes };
  return [
    {
      kind: 'line',
      name: 'Arrow',
      rect,
      step,
      stroke,
      joins: [nodeOf(from), nodeOf(to)],
      backwards,
    },
  ];
}

/**
 * An arrow on a picture.
 * @param {Element} arrow
 * @param {number} step
 * @returns {Item}
 */
export function pointer(arrow, step) {
  const style = getComputedStyle(arrow);
  const [left, top] = rectOf(arrow.parentElement ?? arrow);
  const [x, y] = [left + pixels(arrow, style.left), top + pixels(arrow, style.top)];
  const [length, angle] = [pixels(arrow, style.width), (parseFloat(style.rotate) * Math.PI) / 180];
  const [across, down] = [length * Math.cos(angle), length * Math.sin(angle)];
  /** @type {Rect} */
  const rect = [x + Math.min(across, 0), y + Math.min(down, 0), Math.abs(across), Math.abs(down)];
  const stroke = { width: 5, colour: colour(style.backgroundColor), style: 'solid' };
  const way = { backwards: across < 0, upwards: down < 0, points: true };
  return { kind: 'line', name: 'Arrow', rect, step, stroke, ...way };
}
