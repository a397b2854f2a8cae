// Blending colours, and the contrast between two.

/** @typedef {string} Solid An opaque colour, as `#rrggbb`. */

export const LEAST_RATIO = 4.5;
export const [BLACK, WHITE] = ['#000000', '#ffffff'];

const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (
  new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })
);
/** @type {Map<string, Solid>} */
const blends = new Map();

/**
 * The browser does the blending, since a computed colour may be in any colour space.
 * @param {Solid} paper
 * @param {string} colour
 * @param {number} opacity
 */
export function blend(paper, colour, opacity) {
  const key = `${paper} ${colour} ${opacity}`;
  let solid = blends.get(key);
  if (!solid) {
    Object.assign(pen, { fillStyle: paper, globalAlpha: 1 }).fillRect(0, 0, 1, 1);
    Object.assign(pen, { fillStyle: colour, globalAlpha: opacity }).fillRect(0, 0, 1, 1);
    const channels = [...pen.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    solid = `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
    blends.set(key, solid);
  }
  return solid;
}

/**
 * As WCAG 2 defines it.
 * @param {Solid} solid
 */
export function luminance(solid) {
  const channels = [1, 3, 5].map((at) => parseInt(solid.slice(at, at + 2), 16) / 255);
  const [red, green, blue] = channels.map((it) =>
    it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/**
 * @param {Solid} one
 * @param {Solid} other
 */
export function contrast(one, other) {
  const [a, b] = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(a / b, b / a);
}

/**
 * The colour nearest to `ink` that is enough on `paper`.
 * @param {Solid} ink
 * @param {Solid} paper
 */
export function legible(ink, paper) {
  const pole = contrast(BLACK, paper) > contrast(WHITE, paper) ? BLACK : WHITE;
  const shades = Array.from({ length: 20 }, (_, step) => blend(ink, pole, step / 20));
  return shades.find((shade) => contrast(shade, paper) >= LEAST_RATIO) ?? pole;
}
