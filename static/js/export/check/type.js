// Text that is too small to read.
//
// Sizes are measured after zoom and scaling. Subscripts, superscripts, formulas and the sizes that
// a template gives its own placeholders and tables are not judged.

import { hasRole } from '../../core/roles.js';
import { isSetByTemplate, placeOf, quoted, styledBy } from './survey.js';

/** @import {Finding, Run, Survey} from './survey.js' */

const SMALLEST_PX = 16;
/** A diagram's labels are the slide's content, so the size of a footer will not do. */
const SMALLEST_LABEL_PX = 18;
/** A long, low flowchart leaves most of its slide empty, so more can be asked of it. */
const SMALLEST_LABEL_IN_STRIP_PX = 20;
/** Such a flowchart is more than this many times as wide as it is high. */
const STRIP = 5;

/**
 * @param {Survey} survey
 * @returns {Finding[]}
 */
export function smallText({ slide, runs }) {
  const fit = Number(slide.dataset.fit ?? 1);
  // A chart or an author's drawing shrinks with the slide, but a diagram has only its own room.
  const isJudged = (/** @type {Run} */ { element }) => {
    const drawing = element.closest('svg');
    if (element.closest('sub, sup, svg.math')) return false;
    return !drawing || fit === 1 || hasRole(drawing.parentElement, 'diagram');
  };
  const judged = runs.filter((run) => isJudged(run) && !isSetByTemplate(run));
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
    const least = diagram ? smallestLabel(source) : SMALLEST_PX;
    const size = Math.round(sizeOf(run) * 10) / 10;
    if (size >= least) return [];
    const needed = Math.ceil((parseFloat(run.style.fontSize) * SMALLEST_PX) / sizeOf(run) - 0.05);
    const subject = diagram ? "the diagram's text" : quoted(run.node);
    const own = source instanceof Element;
    return {
      code: 'small-text',
      message: `${subject} is drawn at ${size} px, under the ${least} px that a room can read`,
      hint: diagram
        ? diagramRemedy(source, size / least)
        : `raise its font size to ${needed}px or more${own ? '' : ', in the theme or `<style>` that sets it'}`,
      place:
        own && !(source instanceof SVGElement && !diagram)
          ? placeOf(source)
          : placeOf(run.element, run.node.data),
      cause: own || slide.dataset.scope ? undefined : `size ${size}`,
    };
  });
}

/** @param {Element} svg */
function smallestLabel(svg) {
  const { width, height } = /** @type {SVGSVGElement} */ (svg).viewBox.baseVal;
  const isStrip = svg.matches('[data-kind="flowchart"]') && width > STRIP * height;
  return isStrip ? SMALLEST_LABEL_IN_STRIP_PX : SMALLEST_LABEL_PX;
}

/**
 * @param {Element} svg
 * @param {number} reached The size of its text, as a share of the size that it needs.
 */
function diagramRemedy(svg, reached) {
  const { width, height } = /** @type {SVGSVGElement} */ (svg).viewBox.baseVal;
  const room = svg.getBoundingClientRect();
  const wide = (svg.parentElement?.clientWidth ?? room.width) / width <= (room.height + 1) / height;
  const share = Math.ceil((1 - reached) * 100);
  return wide
    ? `it is too wide: cut ${share}% of its width by shorter labels or fewer nodes in a row, or split it`
    : `it is too tall: cut ${share}% of its rows, run it left to right, or give it a slide of its own`;
}
