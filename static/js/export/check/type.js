// Text that is too small to read, or that no font can draw.
//
// Sizes are measured after zoom and scaling. Subscripts, superscripts, formulas and the sizes that
// a template gives its own placeholders and tables are not judged.

import { hasRole } from '../../core/roles.js';
import { isTemplates, placeOf, quoted, styledBy } from './survey.js';

/** @import {Finding, Run, Survey} from './survey.js' */

const SMALLEST_PX = 16;
/** A diagram's labels are the slide's content, so the size of a footer will not do. */
const SMALLEST_LABEL_PX = 18;
const MOST_NAMED = 5;
/** No font has this, so it shows what a missing glyph looks like. */
const NONCHARACTER = '\u{10ffff}';

/**
 * @param {Survey} survey
 * @returns {Finding[]}
 */
export function smallText({ slide, runs }) {
  const fit = Number(slide.dataset.fit ?? 1);
  const unjudged = fit < 1 ? 'sub, sup, svg' : 'sub, sup, svg.math';
  const judged = runs.filter((run) => !run.element.closest(unjudged) && !isTemplates(run));
  // What is small only because the slide was shrunk is reported as that.
  const sizeOf = (/** @type {Run} */ run) =>
    run.size / (run.element.closest('.slide-body') ? fit : 1);
  const origin = (/** @type {Run} */ { element }) =>
    element.closest('svg') ??
    styledBy(element, /^(font-size|zoom|transform)$/) ??
    getComputedStyle(element).fontSize;
  return [...Map.groupBy(judged, origin)].flatMap(([source, all]) => {
    const diagram = source instanceof Element && hasRole(source.parentElement, 'diagram');
    const sorted = all.toSorted((a, b) => sizeOf(a) - sizeOf(b));
    // A diagram's lesser marks, such as cardinalities, are not the author's to size.
    const run = sorted[diagram ? Math.floor(sorted.length / 2) : 0];
    const least = diagram ? SMALLEST_LABEL_PX : SMALLEST_PX;
    const size = Math.round(sizeOf(run) * 10) / 10;
    if (size >= least) return [];
    const factor = (Math.ceil((least / size) * 10) / 10).toFixed(1);
    const needed = Math.ceil((parseFloat(run.style.fontSize) * SMALLEST_PX) / sizeOf(run) - 0.05);
    const subject = diagram ? "the diagram's text" : quoted(run.node);
    const own = source instanceof Element;
    return {
      code: 'small-text',
      message: `${subject} is drawn at ${size} px, under the ${least} px that a room can read`,
      hint: diagram
        ? diagramRemedy(source, factor)
        : `raise its font size to ${needed}px or more${own ? '' : ', in the theme or `<style>` that sets it'}`,
      place:
        own && !(source instanceof SVGElement && !diagram)
          ? placeOf(source)
          : placeOf(run.element, run.node.data),
      cause: own || slide.dataset.scope ? undefined : `size ${size}`,
    };
  });
}

/**
 * @param {Element} svg
 * @param {string} factor
 */
function diagramRemedy(svg, factor) {
  const { width, height } = /** @type {SVGSVGElement} */ (svg).viewBox.baseVal;
  const room = svg.getBoundingClientRect();
  const wide = (svg.parentElement?.clientWidth ?? room.width) / width <= (room.height + 1) / height;
  const share = Math.ceil((1 - 1 / Number(factor)) * 100);
  return wide
    ? `it is too wide: cut ${share}% of its width by shorter labels or fewer nodes in a row, or split it`
    : `it is too tall: cut ${share}% of its rows, run it left to right, or give it a slide of its own`;
}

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
