// The most readable of the plan's wordings that the bars have room for.

import { GAP } from './canvas.js';

/** @import {Canvas} from './canvas.js' */
/** @import {Plan, Series} from './types.js' */

/**
 * @typedef {object} Lettering
 * @property {number} wording An index into each series' wordings.
 * @property {number} size
 * @property {boolean} turned
 * @property {number} fill
 */

/** The share of a category's band that its bars fill. */
export const FILL = 0.72;
/** The same, where the values need the room. */
const TIGHT_FILL = 0.86;
export const THICKEST = { upright: 132, level: 56 };
/** The index of the wording that leaves the unit to the axis. */
const UNITLESS = 2;

/** @param {Plan} plan */
export function barsOf({ series }) {
  return series.filter(({ isLine }) => !isLine);
}

/**
 * @param {(Series | null)[]} series
 * @param {number} wording
 */
export function textsOf(series, wording) {
  return series.flatMap((it) => it?.wordings[wording]?.filter(Boolean) ?? []);
}

/**
 * For values that must be no wider than their upright bars.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {number} band
 * @param {number} height That of the plot.
 * @param {boolean} scaled There is a scale, which has any unit that the series share.
 * @returns {Lettering | undefined}
 */
export function uprightLettering(canvas, plan, band, height, scaled) {
  const [bars, { stacked, abreast }] = [barsOf(plan), plan];
  const room = (/** @type {number} */ fill) =>
    abreast > 1 || stacked
      ? Math.min((band * fill) / abreast, THICKEST.upright) - (stacked ? GAP / 2 : 0)
      : band - GAP / 2;
  const wordings = [...(bars[0]?.wordings.keys() ?? [])].filter((it) => scaled || it !== UNITLESS);
  const smallest = Math.min(...canvas.sizes);
  if (room(TIGHT_FILL) < smallest) return undefined;
  for (const turned of [false, true]) {
    for (const wording of wordings) {
      const texts = textsOf(bars, wording);
      for (const size of turned ? [smallest] : canvas.sizes) {
        const width = canvas.widest(texts, true, size);
        const fill = [FILL, TIGHT_FILL].find(
          (it) => (turned ? canvas.lineAt(size) : width) <= room(it),
        );
        if (turned ? width <= height * 0.3 : fill)
          return { wording, size, turned, fill: fill ?? TIGHT_FILL };
      }
    }
  }
  return undefined;
}

/**
 * For horizontal bars, where only the height of a line is in question.
 * @param {Canvas} canvas
 * @param {Plan} plan
 * @param {number} band
 * @returns {Lettering | undefined}
 */
export function levelLettering(canvas, { abreast }, band) {
  const room = (/** @type {number} */ fill) => (abreast === 1 ? band : (band * fill) / abreast);
  const choices = canvas.sizes.flatMap((size) =>
    [FILL, TIGHT_FILL].map((fill) => ({ wording: 0, size, turned: false, fill })),
  );
  return (
    choices.find(({ size, fill }) => canvas.lineAt(size) <= room(fill)) ??
    choices.slice(-1).find(({ size, fill }) => size <= room(fill))
  );
}
