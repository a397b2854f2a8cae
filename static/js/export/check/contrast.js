// Text that is too faint for what lies behind it. Where that may be one of several colours, as on a
// gradient or a picture, the most favourable one counts, so that a warning is never a guess.
//
// Translucent layers behind the text are blended. Text with an outline, a filter or a blend mode is
// skipped, and the colours of a template's own placeholders and tables are not judged.

import { BLACK, LEAST_RATIO, WHITE, blend, contrast, legible, luminance } from './colours.js';
import { isSetByTemplate, isVisible, lineage, placeOf, quoted, styledBy } from './survey.js';

/** @import {Solid} from './colours.js' */
/** @import {Finding, Run, Survey} from './survey.js' */

/** Whatever a picture holds, the best contrast on it is that on one of these. */
const UNKNOWN = [BLACK, WHITE];
const NONE = 'rgba(0, 0, 0, 0)';
const COLOURS = /\b(?:rgba?|(?:ok)?l(?:ab|ch)|color)\([^()]*\)/g;

/**
 * @param {Survey} survey
 * @returns {Finding[]}
 */
export function lowContrast({ slide, runs }) {
  const painted = [...slide.querySelectorAll(':not(svg *)')].filter(paints);
  const underlays = painted.map((element) => ({ element, box: element.getBoundingClientRect() }));
  /** @type {Map<Element | string, Finding>} */
  const findings = new Map();
  for (const run of runs.filter((it) => !isSetByTemplate(it))) {
    const worst = /[\p{L}\p{N}]/u.test(run.node.data) ? judge(run, slide, underlays) : undefined;
    if (!worst || worst.ratio >= LEAST_RATIO) continue;
    const { ratio, ink, paper } = worst;
    const own = styledBy(run.element, /^(color|fill|opacity|background-.*)$/);
    const origin = own ?? run.element.closest('svg') ?? ink;
    if (findings.has(origin)) continue;
    const figure = (Math.floor(ratio * 10) / 10).toFixed(1);
    const where =
      own || slide.dataset.scope || run.element.closest('svg')
        ? ''
        : ' (see `accent` and the theme)';
    findings.set(origin, {
      code: 'low-contrast',
      message: `${quoted(run.node)} has a contrast of ${figure} to 1 (${ink} on ${paper}), under ${LEAST_RATIO}`,
      hint: `colour it ${legible(ink, paper)} at full opacity, or change its background${where}`,
      place: own ? placeOf(own) : placeOf(run.element, run.node.data),
      cause: origin === ink && !slide.dataset.scope ? `colour ${ink}` : undefined,
    });
  }
  return [...findings.values()];
}

/** @param {Element} element */
function paints(element) {
  const { backgroundColor, backgroundImage } = getComputedStyle(element);
  const filled =
    element.matches('img, video, svg') || backgroundColor !== NONE || backgroundImage !== 'none';
  return filled && isVisible(element);
}

/**
 * @param {Run} run
 * @param {HTMLElement} slide
 * @param {{element: Element, box: DOMRect}[]} underlays
 */
function judge({ element, style, lines: [line] }, slide, underlays) {
  const drawn = element instanceof SVGElement;
  const colour = drawn ? style.fill : style.webkitTextFillColor;
  const outlined = drawn ? style.stroke !== 'none' : parseFloat(style.webkitTextStrokeWidth) > 0;
  if (outlined || colour === NONE || !isColour(colour) || styledBy(element, /^text-shadow$/))
    return undefined;
  const point = new DOMPoint(line.x + line.width / 2, line.y + line.height / 2);
  if (!holds(slide.getBoundingClientRect(), point)) return undefined;
  const beside = underlays.filter(
    (other) => holds(other.box, point) && !other.element.contains(element),
  );
  const chain = lineage(element, slide).reverse();
  const isInBody = element.closest('[data-layout="content"] > .slide-body') !== null;
  let papers = [WHITE];
  let opacity = 1;
  for (const [depth, layer] of chain.entries()) {
    const own = getComputedStyle(layer);
    if (own.mixBlendMode !== 'normal' || own.filter !== 'none' || own.backgroundClip === 'text')
      return undefined;
    opacity *= Number(own.opacity);
    papers = cover(papers, own, opacity);
    const branchesHere = (/** @type {Element} */ other) =>
      layer.contains(other) && !chain[depth + 1]?.contains(other);
    if (beside.some((other) => branchesHere(other.element))) papers = UNKNOWN;
    // A template knows whether its artwork leaves the body a plain ground.
    const isClear = layer === slide && own.getPropertyValue('--plain-ground') && isInBody;
    for (const ornament of isClear ? [] : ornaments(layer, own, point))
      papers = cover(papers, ornament, opacity * +ornament.opacity);
  }
  if (drawn) papers = shapesUnder(element, point, papers);
  const pairs = papers.map((paper) => {
    const ink = blend(paper, colour, opacity * (drawn ? Number(style.fillOpacity) : 1));
    return { ink, paper, ratio: contrast(ink, paper) };
  });
  return pairs.reduce((best, pair) => (pair.ratio > best.ratio ? pair : best));
}

/**
 * The styles of the `::before` and `::after` that lie at a point.
 * @param {Element} owner
 * @param {CSSStyleDeclaration} style The owner's.
 * @param {DOMPoint} point
 */
function ornaments(owner, style, point) {
  if (style.position === 'static') return [];
  const [{ x, y }, zoom] = [owner.getBoundingClientRect(), owner.currentCSSZoom];
  return ['::before', '::after']
    .map((pseudo) => getComputedStyle(owner, pseudo))
    .filter((pseudo) => {
      if (pseudo.content === 'none' || pseudo.position !== 'absolute') return false;
      const lengths = [pseudo.left, pseudo.top, pseudo.width, pseudo.height];
      const [left, top, width, height] = lengths.map((length) => parseFloat(length) * zoom);
      return holds(new DOMRect(x + left, y + top, width, height), point);
    });
}

/**
 * What `papers` may look like under an element's background.
 * @param {Solid[]} papers
 * @param {CSSStyleDeclaration} style
 * @param {number} opacity
 */
function cover(
  papers,
  { backgroundColor, backgroundImage, backgroundSize, maskImage, clipPath },
  opacity,
) {
  let result =
    backgroundColor === NONE
      ? papers
      : papers.map((paper) => blend(paper, backgroundColor, opacity));
  if (backgroundImage.includes('url(')) return UNKNOWN;
  if (backgroundImage !== 'none') {
    const under = result;
    result = (backgroundImage.match(COLOURS) ?? []).flatMap((stop) =>
      under.map((it) => blend(it, stop, opacity)),
    );
    if (result.length === 0 || !backgroundSize.startsWith('auto')) result.push(...under);
  }
  if (maskImage !== 'none' || clipPath !== 'none') result = [...result, ...papers];
  // Only the darkest and the lightest can be the most favourable.
  const sorted = result.toSorted((a, b) => luminance(a) - luminance(b));
  return [...new Set([sorted[0], sorted[sorted.length - 1]])];
}

/**
 * @param {Element} text
 * @param {DOMPoint} point
 * @param {Solid[]} papers
 */
function shapesUnder(text, point, papers) {
  for (const shape of text.closest('svg')?.querySelectorAll('*') ?? []) {
    if (shape === text) break;
    if (!(shape instanceof SVGGraphicsElement) || !holds(shape.getBoundingClientRect(), point))
      continue;
    if (shape.matches('image, use')) papers = UNKNOWN;
    if (!(shape instanceof SVGGeometryElement)) continue;
    const { fill, fillOpacity, opacity, stroke } = getComputedStyle(shape);
    const own = point.matrixTransform(shape.getScreenCTM()?.inverse());
    if (fill !== 'none' && shape.isPointInFill(own)) {
      papers = isColour(fill)
        ? papers.map((paper) => blend(paper, fill, +fillOpacity * +opacity))
        : UNKNOWN;
    } else if (stroke !== 'none' && shape.isPointInStroke(own)) papers = UNKNOWN;
  }
  return papers;
}

/** @param {string} paint */
function isColour(paint) {
  return paint.match(COLOURS)?.[0] === paint;
}

/**
 * @param {DOMRect} box
 * @param {DOMPoint} point
 */
function holds({ left, right, top, bottom }, { x, y }) {
  return left <= x && x <= right && top <= y && y <= bottom;
}
