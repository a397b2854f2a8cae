// The part of a picture's layout that takes its size or its pixels. A deck with none never loads
// it.

import { chooseSides } from './beside.js';
import { fitFrames, loosenFrames } from './frames.js';
import { placeMarks } from './marks.js';
import { choosePlates } from './plates.js';
import { shapeScrim } from './scrim.js';

/**
 * @param {HTMLElement[]} slides
 * @param {(slide: HTMLElement) => boolean} fits Whether a slide holds its content as it now is.
 */
export function beforeFit(slides, fits) {
  slides.forEach(loosenFrames);
  slides.forEach(choosePlates);
  slides.forEach(weighLogos);
  chooseSides(slides, fits);
}

/** @param {HTMLElement[]} slides */
export function afterFit(slides) {
  slides.forEach(fitFrames);
  slides.forEach(placeMarks);
  slides.forEach(shapeScrim);
  slides.forEach(measureLogo);
}

/**
 * The footer makes room for a logo in one of its corners.
 * @param {HTMLElement} slide
 */
function measureLogo(slide) {
  const logo = slide.querySelector(/** @type {'img'} */ (':scope > [data-corner^="bottom"]'));
  if (logo) slide.style.setProperty('--logo-width', `${logo.offsetWidth}px`);
}

/**
 * With their shapes, the style sheet gives all logos one area.
 * @param {HTMLElement} slide
 */
function weighLogos(slide) {
  const logos = /** @type {'img'} */ ('[data-style="logos"]:not([data-own]) img');
  for (const logo of slide.querySelectorAll(logos)) {
    const aspect = logo.naturalWidth / logo.naturalHeight;
    if (aspect > 0) logo.style.setProperty('--aspect', aspect.toFixed(3));
  }
}
