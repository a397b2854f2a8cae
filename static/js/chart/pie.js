// Pies and donuts. Slices are named beside them, or in a key where the box is too small for that.

import { GAP, PALE } from './canvas.js';
import { clamp, spread, through } from './geometry.js';
import { drawLegend } from './legend.js';

/** @import {Plan} from './types.js' */
/** @import {Canvas} from './canvas.js' */
/** @import {Box} from './geometry.js' */
/** @import {Entry} from './legend.js' */

/**
 * @typedef {{row: number, name: string, figure: string, from: number, to: number, angle: number}}
 *   Slice Its angles are radians from the top.
 */
/** @typedef {{x: number, y: number, radius: number}} Disc */

/** The share of a donut's radius that is empty. */
const HOLE = 0.6;
/** From the rim to a label. */
const LEADER = 40;
/** The space between slices. */
const SEAM = 2;

/**
 * @param {Canvas} canvas
 * @param {Plan} plan
 */
export function drawPie(canvas, { pie, categories, heading, kind, series }) {
  if (!pie) return;
  let turned = pie.start * 2 * Math.PI;
  const slices = pie.slices.map(({ row, share, figure }) => {
    const from = turned;
    turned += share * 2 * Math.PI;
    return { row, name: categories[row], figure, from, to: turned, angle: (from + turned) / 2 };
  });
  const sides = [1, -1].map((sign) => slices.filter(({ angle }) => sideOf(angle) === sign));
  const crowd = Math.max(...sides.map((side) => side.length));
  const figures = canvas.widest(
    slices.map(({ figure }) => figure),
    true,
  );
  const names = canvas.widest(slices.map(({ name }) => name));
  const rows = Math.floor((canvas.height - canvas.line - GAP) / crowd / canvas.line);
  const lines = Math.min(rows, crowd > 4 ? 1 : 2);
  const wanted = lines > 1 ? Math.max(names, figures) : names + figures + GAP;
  const margin = Math.min(wanted, canvas.width * 0.26) + LEADER;
  const beside =
    lines > 0 &&
    margin - LEADER >= Math.min(wanted, canvas.size * 6) &&
    canvas.width - 2 * margin >= 150;

  /** @type {Entry[]} */
  const key = slices.map(({ row, name, figure }, colour) => {
    return { name: `${figure} ${name}`, sign: 'box', colour, step: canvas.rowSteps[row] ?? 0 };
  });
  const box = drawLegend(canvas, beside ? [] : key, heading);
  const radius = Math.min(
    (box.bottom - box.top) / 2 - GAP,
    canvas.width / 2 - (beside ? margin : 0),
  );
  const disc = {
    x: canvas.width / 2,
    y: (box.top + box.bottom) / 2,
    radius: Math.max(radius, GAP),
  };
  const hole = kind === 'donut' ? disc.radius * HOLE : 0;
  slices.forEach((slice, colour) => {
    canvas.enterRow(slice.row);
    const opacity = series[0].paleRows.includes(slice.row) ? PALE : 1;
    canvas.shape('path', 'slice', { d: outline(slice, disc, hole), opacity }, colour);
  });
  if (beside) for (const side of sides) labelSide(canvas, side, disc, box, lines > 1);
  canvas.enterRow(categories.length - 1);
  const sum = pie.sums.find((text) => canvas.widest([text], true) < hole * 1.7);
  const size = Math.min(hole * 0.5, (canvas.size * hole * 1.4) / canvas.widest([sum ?? ''], true));
  if (sum) canvas.headline(sum, disc.x, disc.y, Math.max(size, canvas.size));
}

/** @param {number} angle */
function sideOf(angle) {
  return Math.sin(angle) >= 0 ? 1 : -1;
}

/**
 * @param {Disc} disc
 * @param {number} angle
 * @param {number} radius
 */
export function polar({ x, y }, angle, radius) {
  return [x + Math.sin(angle) * radius, y - Math.cos(angle) * radius];
}

/**
 * The seam is left out of the shape, since a stroke could not match a gradient or a picture behind
 * it.
 * @param {Slice} slice
 * @param {Disc} disc
 * @param {number} hole
 */
function outline({ from, to, angle }, disc, hole) {
  const seam = to - from > 2 * Math.PI - 1e-6 ? 0 : SEAM / 2;
  /**
   * @type {(radius: number, sweep: number) => string} Two halves, because one arc cannot close a
   *   circle.
   */
  const arc = (radius, sweep) => {
    const inset = Math.min(seam / radius, (to - from) / 3);
    const ends = [from + inset, angle, to - inset].map((each) =>
      polar(disc, each, radius).join(' '),
    );
    return (sweep ? ends : ends.reverse()).join(`A${radius} ${radius} 0 0 ${sweep} `);
  };
  const tip = polar(
    disc,
    angle,
    Math.min(seam / Math.sin(Math.min(to - from, Math.PI) / 2) || 0, disc.radius / 2),
  );
  return `M${arc(disc.radius, 1)}L${hole ? arc(hole, 0) : tip.join(' ')}Z`;
}

/**
 * @param {Canvas} canvas
 * @param {Slice[]} slices Those of the left or of the right half.
 * @param {Disc} disc
 * @param {Box} box
 * @param {boolean} under Each figure goes under its name, and not beside it.
 */
function labelSide(canvas, slices, disc, box, under) {
  const room = disc.x - disc.radius - LEADER;
  let spareLines =
    Math.floor((box.bottom - box.top) / canvas.line) - slices.length * (under ? 2 : 1);
  const tags = slices.map(({ row, name, figure, angle }) => {
    const indent = under ? 0 : canvas.widest([figure], true) + GAP;
    const lines = name ? canvas.wrap(name, room - indent, 1 + clamp(spareLines, 0, 2)) : [];
    spareLines -= Math.max(lines.length - 1, 0);
    const height = (under ? lines.length + 1 : Math.max(lines.length, 1)) * canvas.line;
    return {
      row,
      lines,
      figure,
      angle,
      indent,
      height,
      y: polar(disc, angle, disc.radius + GAP * 1.5)[1],
    };
  });
  const spare = box.bottom - box.top - tags.reduce((sum, { height }) => sum + height, 0);
  const air = Math.max(0, Math.min(GAP, spare / tags.length));
  for (const tag of tags) tag.height += air;
  spread(tags, box.top, box.bottom);
  for (const { row, lines, figure, angle, indent, y } of tags) {
    canvas.enterRow(row);
    const sign = sideOf(angle);
    const anchor = sign > 0 ? 'start' : 'end';
    const x = disc.x + sign * (disc.radius + LEADER);
    // A leader meets its label's line outside the rim, and no nearer the middle than where it
    // started.
    const start = polar(disc, angle, disc.radius + 3);
    const clear = Math.sqrt(Math.max(0, (disc.radius + GAP * 1.5) ** 2 - (y - disc.y) ** 2));
    const outward =
      Math.abs(start[0] - disc.x) + Math.abs(y - start[1]) * Math.abs(Math.sin(angle));
    const bend = [
      disc.x + sign * Math.min(Math.max(clear, outward), disc.radius + LEADER - GAP),
      y,
    ];
    canvas.shape('path', 'leader', { d: through([start, bend, [x - sign * GAP, y]]) });
    const below = indent ? 0 : canvas.line / 2;
    canvas.label(lines, x + sign * indent, y - below, { anchor, role: 'category' });
    canvas.label([figure], x, y + below * lines.length, { anchor, role: 'value', strong: true });
  }
}
