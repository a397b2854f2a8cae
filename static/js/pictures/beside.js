// Sets a slide's one picture beside its text, where it would be a thumbnail under it.

import { shownRect } from './shown.js';

/** How many times as wide the picture must become. */
const WORTHWHILE = 1.5;

/**
 * Each round writes to all slides and then reads from all, so it costs one layout.
 * @param {HTMLElement[]} slides At full size.
 * @param {(slide: HTMLElement) => boolean} fits
 */
export function chooseSides(slides, fits) {
  const trials = slides.flatMap((slide) => {
    const body = slide.querySelector(':scope:not(.centered) > [data-sw-may-split]');
    const picture = body?.lastElementChild?.querySelector(/** @type {'img'} */ ('img, video'));
    return body && picture ? [{ slide, body, picture }] : [];
  });
  for (const { body } of trials) body.removeAttribute('data-beside');
  const under = trials.map(({ picture }) => shownRect(picture).width);
  for (const { body } of trials) body.setAttribute('data-beside', '');
  const worse = trials.filter(
    ({ slide, picture }, index) =>
      !(
        shownRect(picture).width >= gainWanted(picture) * under[index] &&
        under[index] > 0 &&
        fits(slide)
      ),
  );
  for (const { body } of worse) body.removeAttribute('data-beside');
}

/**
 * A phone is so narrow that it always looks better beside the text.
 * @param {HTMLElement} picture
 */
function gainWanted(picture) {
  return picture.dataset.frame === 'phone' ? 1 : WORTHWHILE;
}
