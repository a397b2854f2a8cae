// Puts a plate behind a transparent picture whose ink would be lost on the slide.

/** @typedef {{dark: number, light: number}} Ink The shares of a picture's outline in each tone. */

/** A picture is judged from a copy of this many pixels a side. */
const SIDE = 128;
/** More solid than this, it is a photo or a screenshot with a shadow, which has its own ground. */
const MOST_SOLID = 0.7;
/** Less solid than this, it is lines and letters. */
const LEAST_PANELS = 0.2;
/** The share of the outline that may be lost, as a few dark details are. */
const MOST_LOST = 0.3;
/**
 * Ink below the first lightness is lost on a dark slide, and ink above the second on a light one.
 */
const [DARK, LIGHT] = [0.3, 0.85];
const NO_INK = { dark: 0, light: 0 };

/** @type {Map<string, Ink>} By URL. */
const inks = new Map();
/** @type {CanvasRenderingContext2D | undefined} */
let canvas;

/** @param {HTMLElement} slide */
export function choosePlates(slide) {
  const pictures = /** @type {'img'} */ (
    ':is(.media img, .slide-logo):not([data-plate="off"], .slide-backdrop *)'
  );
  for (const image of slide.querySelectorAll(pictures)) {
    // The background may be a gradient, but the text always contrasts with it.
    const isSlideDark = lightnessOf(getComputedStyle(slide).color) > 0.5;
    const ink = inkOf(image);
    if (image.dataset.plate === 'on' || (isSlideDark ? ink.dark : ink.light) > MOST_LOST) {
      image.dataset.swPlate = ink.light > Math.max(ink.dark, MOST_LOST) ? 'dark' : 'light';
    } else {
      delete image.dataset.swPlate;
    }
  }
}

function cleanCanvas() {
  canvas ??= /** @type {CanvasRenderingContext2D} */ (
    Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE }).getContext(
      '2d',
      { willReadFrequently: true },
    )
  );
  canvas.clearRect(0, 0, SIDE, SIDE);
  return canvas;
}

/**
 * @param {Uint8ClampedArray} pixels
 * @param {number} at
 */
function lightnessAt(pixels, at) {
  return (0.3 * pixels[at] + 0.59 * pixels[at + 1] + 0.11 * pixels[at + 2]) / 255;
}

/** @param {string} colour */
function lightnessOf(colour) {
  const context = Object.assign(cleanCanvas(), { fillStyle: colour });
  context.fillRect(0, 0, 1, 1);
  return lightnessAt(context.getImageData(0, 0, 1, 1).data, 0);
}

/** @param {HTMLImageElement} image */
function inkOf(image) {
  if (!image.complete || image.naturalWidth === 0) return NO_INK;
  const ink = inks.get(image.currentSrc) ?? measure(image);
  inks.set(image.currentSrc, ink);
  return ink;
}

/**
 * @param {HTMLImageElement} image
 * @returns {Ink}
 */
function measure(image) {
  const context = Object.assign(cleanCanvas(), { imageSmoothingQuality: 'medium' });
  try {
    context.drawImage(image, 0, 0, SIDE, SIDE);
    return outlineInk(context.getImageData(0, 0, SIDE, SIDE).data);
  } catch {
    // A picture from another server may not be read, and has spoiled the canvas for others.
    canvas = undefined;
    return NO_INK;
  }
}

/**
 * Only ink that touches the background can be lost in it: text inside a white box is safe.
 * @param {Uint8ClampedArray} pixels
 * @returns {Ink}
 */
function outlineInk(pixels) {
  const [solid, outline] = [0, 1].map(() => ({ all: 0, dark: 0, light: 0 }));
  for (let at = 0; at < pixels.length; at += 4) {
    const around = [0, -4, 4, -4 * SIDE, 4 * SIDE].map((step) => pixels[at + step + 3] ?? 255);
    if (around[0] <= 24) continue;
    const counts = around.every((alpha) => alpha > 240) ? solid : outline;
    counts.all++;
    counts.dark += Number(lightnessAt(pixels, at) < DARK);
    counts.light += Number(lightnessAt(pixels, at) > LIGHT);
  }
  if (outline.all === 0 || solid.all > MOST_SOLID * SIDE * SIDE) return NO_INK;
  /** @param {'dark' | 'light'} tone */
  const lost = (tone) => {
    // Large panels of one tone, with details in another, were drawn for a ground like them.
    const share = solid[tone] / solid.all;
    const isPanels = solid.all > LEAST_PANELS * SIDE * SIDE && share > 0.5 && share < 0.98;
    return isPanels ? 0 : outline[tone] / outline.all;
  };
  return { dark: lost('dark'), light: lost('light') };
}
