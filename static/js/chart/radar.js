// A spoke for each category, and a ring for each tick.

import { GAP, washOf } from './canvas.js';
import { through } from './geometry.js';
import { drawLegend, keyOf } from './legend.js';
import { polar } from './pie.js';
import { scaleOf } from './scales.js';

/** @import {Plan} from './types.js' */
/** @import {Canvas} from './canvas.js' */

const DOT = 4;

/**
 * @param {Canvas} canvas
 * @param {Plan} plan
 */
export function drawRadar(canvas, plan) {
  const { series, categories, labels } = plan;
  const box = drawLegend(canvas, keyOf(plan, true), plan.heading);
  const words = categories.flatMap((name) => canvas.wrap(name, canvas.width * 0.24, 2));
  const margin = canvas.widest(words) + GAP * 1.5;
  const tallest = (box.bottom - box.top) / 2 - canvas.line - GAP * 1.5;
  const radius = Math.max(GAP, Math.min(tallest, canvas.width / 2 - margin));
  const disc = { x: canvas.width / 2, y: (box.top + box.bottom) / 2, radius };
  const scale = scaleOf(plan.axes[0], radius > 130 ? 4 : 2);
  const angles = categories.map((_, row) => (row / categories.length) * 2 * Math.PI);
  /** @type {(row: number, value: number, beyond?: number) => number[]} */
  const at = (row, value, beyond = 0) =>
    polar(disc, angles[row], scale.share(value) * radius + beyond);

  for (const tick of scale.ticks.slice(1)) {
    canvas.shape('path', 'grid', { d: `${through(angles.map((_, row) => at(row, tick)))}Z` });
  }
  angles.forEach((angle, row) => {
    canvas.shape('path', 'grid', { d: through([[disc.x, disc.y], polar(disc, angle, radius)]) });
    const [x, y] = polar(disc, angle, radius + GAP * 1.5);
    const upright = Math.abs(Math.sin(angle)) < 0.01;
    const room = upright ? canvas.width * 0.6 : Math.min(x, canvas.width - x);
    const lines = canvas.wrap(categories[row], room, upright || categories.length > 12 ? 1 : 2);
    const middle = y - (Math.cos(angle) * lines.length * canvas.line) / 2;
    const anchor = upright ? 'middle' : x > disc.x ? 'start' : 'end';
    canvas.label(lines, x, middle, { anchor, role: 'category', nudge: true });
  });
  const opacity = washOf(series.length, labels);
  series.forEach(({ values }, colour) => {
    const points = values.map((value, row) => (value === null ? null : at(row, value)));
    const whole = points.flatMap((point) => (point ? [point] : []));
    canvas.enterRow(points.length - 1);
    if (whole.length === points.length)
      canvas.shape('path', 'area', { d: `${through(whole)}Z`, opacity }, colour);
    for (const [row, point] of points.entries()) {
      if (!point) continue;
      const [[cx, cy], after] = [point, (row + 1) % points.length];
      const next = points[after];
      canvas.enterRow(Math.max(row, after));
      if (next) canvas.shape('path', 'line', { d: through([point, next]) }, colour);
      canvas.enterRow(row);
      canvas.shape('circle', 'dot', { cx, cy, r: DOT }, colour);
      if (labels) canvas.reserve({ left: cx - 1, right: cx + 1, top: cy - 1, bottom: cy + 1 });
    }
  });
  series.forEach(({ values, wordings }, colour) => {
    values.forEach((value, row) => {
      if (value === null || !labels) return;
      canvas.enterRow(row);
      [canvas.line * 0.8, -canvas.line, canvas.line * 1.4].some((beyond) => {
        const [x, y] = at(row, value, beyond);
        return canvas.label([wordings[0][row]], x, y, { role: 'name', colour, strong: true });
      });
    });
  });
  if (labels) return;
  canvas.step = 0;
  // Between two spokes, the ticks are clear of the dots.
  const half = angles[1] / 2;
  for (const [index, tick] of [...scale.ticks.entries()].slice(1).reverse()) {
    const [x, y] = polar(disc, -half, scale.share(tick) * radius * Math.cos(half));
    canvas.label([scale.texts[index]], x, y);
  }
}
