// Characters that no font can draw.

import { placeOf } from './survey.js';

/** @import {Finding, Survey} from './survey.js' */

const MOST_NAMED = 5;
/** No font has this, so it shows what a missing glyph looks like. */
const NONCHARACTER = '\u{10ffff}';

/**
 * @param {Survey} survey
 * @returns {Finding[]}
 */
export function missingGlyphs({ runs }) {
  const lacking = runs.flatMap((run) => {
    const unusual = run.node.data.match(/[^\p{ASCII}\p{M}\p{Z}\p{Cc}\p{Cf}\p{DI}]/gu) ?? [];
    return unusual
      .filter((character) => isMissing(character, run.style))
      .map((character) => ({ run, character }));
  });
  if (lacking.length === 0) return [];
  const all = [...new Set(lacking.map(({ character }) => character))];
  const hex = (/** @type {string} */ text) =>
    text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  const named = all
    .slice(0, MOST_NAMED)
    .map((character) => `U+${hex(character)}`)
    .join(', ');
  const [{ run, character }] = lacking;
  return [
    {
      code: 'missing-glyph',
      message: `no font here can draw ${named}${all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : ''}`,
      hint: 'write it another way, or install a font that has it, such as Noto, or name its file as `font-body`',
      place: placeOf(run.element, character),
      // A script with no font would be reported on every slide.
      cause: /\p{L}/u.test(character) ? 'letters' : named,
    },
  ];
}

/**
 * Whether the page's first slide has a font for each.
 * @param {string[]} characters
 */
export function canDraw(characters) {
  const style = getComputedStyle(document.querySelector('.slide') ?? document.body);
  return characters.map((character) => !isMissing(character, style));
}

const SAMPLE_PX = 24;
const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (
  new OffscreenCanvas(2 * SAMPLE_PX, 2 * SAMPLE_PX).getContext('2d', { willReadFrequently: true })
);
/** @type {Map<string, string>} */
const drawings = new Map();

/**
 * @param {string} character
 * @param {CSSStyleDeclaration} style
 */
function isMissing(character, { fontStyle, fontWeight, fontFamily }) {
  const font = `${fontStyle} ${fontWeight} ${SAMPLE_PX}px ${fontFamily}`;
  return drawing(character, font) === drawing(NONCHARACTER, font);
}

/**
 * @param {string} character
 * @param {string} font
 */
function drawing(character, font) {
  let pixels = drawings.get(character + font);
  if (pixels === undefined) {
    pen.reset();
    pen.font = font;
    pen.fillText(character, SAMPLE_PX / 2, 1.4 * SAMPLE_PX);
    pixels = new TextDecoder('latin1').decode(
      pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height).data,
    );
    drawings.set(character + font, pixels);
  }
  return pixels;
}
