// Sets shots side by side as one small WebP picture. Chromium does the scaling and the encoding.

/** The width of a shot in pixels, by the number of columns. */
const WIDTHS = [0, 720, 640, 520];
const GAP = 16;
const QUALITY = 0.86;

/**
 * @param {Buffer[]} shots PNG files, all of one shape.
 * @param {import('playwright-core').Page} page
 * @param {number} [width] In place of the usual one.
 */
export async function sheet(shots, page, width) {
  const columns = shots.length === 4 ? 2 : Math.min(shots.length, 3);
  const url = await page.evaluate(draw, {
    urls: shots.map((shot) => `data:image/png;base64,${shot.toString('base64')}`),
    columns,
    width: width ?? WIDTHS[columns],
    gap: GAP,
    quality: QUALITY,
  });
  return Buffer.from(url.split(',')[1], 'base64');
}

/**
 * Runs in the browser.
 * @param {{urls: string[], columns: number, width: number, gap: number, quality: number}} plan
 */
async function draw({ urls, columns, width, gap, quality }) {
  const images = urls.map((src) => Object.assign(new Image(), { src }));
  for (const image of images) await image.decode();
  const height = Math.round((width * images[0].height) / images[0].width);
  const canvas = document.createElement('canvas');
  canvas.width = columns * (width + gap) - gap;
  canvas.height = Math.ceil(images.length / columns) * (height + gap) - gap;
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  context.imageSmoothingQuality = 'high';
  // A grey edge sets a white slide off from a white page, and a black one from a dark page.
  context.strokeStyle = '#8888';
  images.forEach((image, index) => {
    const left = (index % columns) * (width + gap);
    const top = Math.floor(index / columns) * (height + gap);
    context.drawImage(image, left, top, width, height);
    context.strokeRect(left + 0.5, top + 0.5, width - 1, height - 1);
  });
  return canvas.toDataURL('image/webp', quality);
}
