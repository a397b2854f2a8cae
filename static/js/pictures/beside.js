// Sets a slide's one picture beside its text, where it would be a thumbnail under or over it.

import { shownRect } from './shown.js';

/** How many times as wide the picture must become: any picture, and one that is a thumbnail. */
const [WORTHWHILE, WORTHWHILE_FOR_THUMBNAIL] = [1.5, 1.1];
/** A picture that has less than this share of the body's width leaves half of the slide empty. */
const THUMBNAIL = 0.45;
/** Its author has given it a size or a place, or has left room around it for marks. */
const SETTLED =
  '[data-width], [data-height], [data-crop], [data-round], img:is([width], [height]), ' +
  '.block-image:is([style], [data-cover], :not([data-align="center"]))';

/**
 * Each round writes to all slides and then reads from all, so it costs one layout.
 * @param {HTMLElement[]} slides At full size.
 * @param {(slide: HTMLElement) => boolean} fits
 */
export function chooseSides(slides, fits) {
  const trials = slides.flatMap((slide) => {
    const body = slide.querySelector(':scope:not(.centered) > [data-sw-may-split]');
    const picture = body && freePicture(body);
    return picture ? [{ slide, body, picture }] : [];
  });
  for (const { body } of trials) body.removeAttribute('data-beside');
  const wanted = trials.map(({ body, picture }) => widthWanted(body, picture));
  for (const { body } of trials) body.setAttribute('data-beside', '');
  const worse = trials.filter(
    ({ slide, picture }, index) => shownRect(picture).width < wanted[index] || !fits(slide),
  );
  for (const { body } of worse) body.removeAttribute('data-beside');
}

/**
 * The body's picture, if it has only one, and that may take any size.
 * @param {Element} body
 */
function freePicture(body) {
  const figure = body.querySelector(':scope > figure');
  const pictures = figure?.querySelectorAll(/** @type {'img'} */ ('.media :is(img, video)'));
  const isFree = pictures?.length === 1 && !figure?.matches(SETTLED);
  return isFree && !figure?.querySelector(SETTLED) ? pictures[0] : undefined;
}

/**
 * How wide a picture that is not beside its text must become, for the move to be worth it.
 * @param {Element} body
 * @param {HTMLImageElement} picture
 */
function widthWanted(body, picture) {
  const { width } = shownRect(picture);
  if (!(width > 0)) return Infinity;
  // A phone is so narrow that it always looks better beside the text.
  if (picture.dataset.frame === 'phone') return width;
  const isThumbnail = width < THUMBNAIL * body.getBoundingClientRect().width;
  return width * (isThumbnail ? WORTHWHILE_FOR_THUMBNAIL : WORTHWHILE);
}
