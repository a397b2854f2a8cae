// Shrinks the element of a framed picture to the picture, so that its border lies against it.

import { edgeOf, shownRect } from './shown.js';

const FRAMED = /** @type {'img'} */ (
  '.media :is(img, video)[data-frame]:not([data-own], [data-crop="cover"], [data-round])'
);
const SIDES = /** @type {const} */ (['width', 'height']);

/** @param {HTMLElement} slide */
export function loosenFrames(slide) {
  for (const picture of slide.querySelectorAll(FRAMED))
    SIDES.forEach((side) => picture.style.removeProperty(`--fitted-${side}`));
}

/** @param {HTMLElement} slide */
export function fitFrames(slide) {
  for (const picture of slide.querySelectorAll(FRAMED)) {
    const scale = picture.getBoundingClientRect().width / picture.offsetWidth;
    if (!(scale > 0) || getComputedStyle(picture).objectFit !== 'contain') continue;
    const [shown, edges] = [shownRect(picture), 2 * edgeOf(picture)];
    for (const side of SIDES)
      picture.style.setProperty(`--fitted-${side}`, `${shown[side] / scale + edges}px`);
  }
}
