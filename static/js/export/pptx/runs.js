// Inline content as runs of text.

import { CLEAR, colour, faded, over } from './colour.js';
import { isInColumn, textInColumn } from './columns.js';
import { directionOf, isolation } from './direction.js';
import { familyOf } from './fonts.js';
import { pixels, rectOf } from './geometry.js';
import { effectOf, generatedText, isOurs, opacityOf, styleOf } from './style.js';

/** @import {Look, Part, Run} from './types.js' */

/**
 * @typedef {object} Setting What a node takes from the elements around it.
 * @property {Look} look
 * @property {'ltr' | 'rtl'} direction
 * @property {boolean} keepsSpace
 * @property {boolean} isCovered It lies under a picture of itself.
 */

/** What only a browser can draw. */
export const WIDGETS = 'video, audio, progress, meter, math, input, select, textarea';
/** What sits in a line of text and is not text. */
export const ATOMS = `img, svg, .image-placeholder, ${WIDGETS}`;
const HARD_SPACE = '\u00a0';
/** The width of a space as a share of the type size. */
const SPACE = { proportional: 0.278, fixed: 0.6 };

/**
 * @param {Element} element
 * @param {Part} [part]
 * @returns {Look}
 */
export function lookOf(element, part) {
  const style = styleOf(element, part);
  return {
    font: familyOf(style.fontFamily),
    size: pixels(element, style.fontSize),
    colour: faded(colour(style.color), opacityOf(element, part)),
    bold: Number(style.fontWeight) > 500,
    italic: style.fontStyle !== 'normal',
    underline: style.textDecorationLine.includes('underline'),
    strike: style.textDecorationLine.includes('line-through'),
    capitals: style.textTransform === 'uppercase',
    spacing: pixels(element, style.letterSpacing),
    shift: 0,
    code: element.closest('pre, code, kbd') !== null,
  };
}

/**
 * The runs of some sibling nodes, and the pictures among them, for which the runs leave room.
 * @param {Node[]} nodes
 * @param {Element} parent
 * @param {string} ground The colour behind them: a highlight cannot be translucent.
 */
export function runsOf(nodes, parent, ground) {
  /** @type {Run[]} */
  const runs = [];
  /** @type {Element[]} */
  const atoms = [];
  /** @type {(text: string, look: Look) => void} */
  const add = (text, look) => {
    const last = runs.at(-1);
    const joins = last && last.formula === undefined && last.text !== '\n' && text !== '\n';
    if (joins && JSON.stringify(last.look) === JSON.stringify(look)) last.text += text;
    else if (text) runs.push({ text, look });
  };
  const isRtlSlide = parent.closest('.sw-sheet > .slide')?.getAttribute('dir') === 'rtl';
  /** @type {(node: Node, around: Setting) => void} */
  const visit = (node, around) => {
    const { look, isCovered } = around;
    if (node instanceof Text) {
      const data = textInColumn(node);
      if (around.keepsSpace)
        return data.split(/(\n)/).forEach((piece) => add(piece.replaceAll('\t', '    '), look));
      const text = data.replace(/[ \t\n]+/g, ' ');
      return add(/[ \n]$/.test(runs.at(-1)?.text ?? ' ') ? text.replace(/^ /, '') : text, look);
    }
    // The numbers of a formula in a line are written with it.
    if (!(node instanceof Element) || !isInColumn(node) || isOurs(node, '.math-tags')) return;
    const style = getComputedStyle(node);
    if (style.display === 'none') return;
    if (style.visibility !== 'visible')
      return [...node.children].forEach((child) => visit(child, around));
    if (node.matches('br')) return add('\n', look);
    const isFormula = isOurs(node, 'svg.math');
    const isPicture = !isFormula && (node.matches(ATOMS) || effectOf(style) !== undefined);
    if (isPicture && !isCovered) atoms.push(node);
    if (isPicture && node.matches(ATOMS)) {
      return add(
        gap(
          rectOf(node)[2] + pixels(node, style.marginLeft) + pixels(node, style.marginRight),
          look,
        ),
        look,
      );
    }
    const { direction, before, after } = isolation(node, parent, around.direction);
    const turned = isRtlSlide && direction === 'ltr';
    add(before, look);
    if (isFormula) {
      runs.push({
        text: 'x',
        look: { ...look, turned },
        formula: Number(node.getAttribute('data-n')),
        inks: inksOf(node),
      });
    } else {
      const inner = { ...within(node, style, look, ground), turned };
      // Unseen under their picture, words keep their room and wrap as they did.
      if (isPicture || isCovered) Object.assign(inner, { colour: CLEAR, highlight: undefined });
      const padding = node.matches('.inline-badge')
        ? gap(pixels(node, style.paddingLeft), inner)
        : '';
      const setting = {
        look: inner,
        direction,
        keepsSpace: preserves(style),
        isCovered: isPicture || isCovered,
      };
      add(padding + generatedText(node, 'before'), inner);
      node.childNodes.forEach((child) => visit(child, setting));
      add(generatedText(node, 'after') + padding + (isOurs(node, '.sign') ? ' ' : ''), inner);
    }
    add(after, look);
  };
  const [direction, style] = [directionOf(parent), getComputedStyle(parent)];
  const link = parent.closest('a')?.getAttribute('href') ?? undefined;
  const look = { ...lookOf(parent), link, turned: isRtlSlide && direction === 'ltr' };
  const shown =
    style.visibility === 'visible' ? nodes : nodes.filter((node) => node instanceof Element);
  shown.forEach((node) =>
    visit(node, { look, direction, keepsSpace: preserves(style), isCovered: false }),
  );
  const last = runs.at(-1);
  if (last) last.text = last.text.replace(/[ \n]+$/, '');
  return { runs: runs.filter((run) => run.text), atoms };
}

/**
 * The theme's colours that a formula names.
 * @param {Element} formula
 * @returns {[string, string][]}
 */
export function inksOf(formula) {
  const parts = [...formula.querySelectorAll('[data-colour]')];
  const byName = new Map(parts.map((part) => [part.getAttribute('data-colour') ?? '', part]));
  return [...byName].map(([name, part]) => [name, colour(getComputedStyle(part).color)]);
}

/** @param {CSSStyleDeclaration} style */
function preserves(style) {
  return style.getPropertyValue('white-space-collapse') !== 'collapse';
}

/**
 * @param {number} width
 * @param {Look} look
 */
function gap(width, look) {
  const space = /mono|courier|consol/i.test(look.font) ? SPACE.fixed : SPACE.proportional;
  return HARD_SPACE.repeat(Math.max(0, Math.ceil(width / (Math.max(1, look.size) * space) - 0.3)));
}

/**
 * The look inside an inline element, with what CSS draws across its children without their
 * inheriting it.
 * @param {Element} element
 * @param {CSSStyleDeclaration} style
 * @param {Look} outer
 * @param {string} ground
 * @returns {Look}
 */
function within(element, style, outer, ground) {
  const look = lookOf(element);
  const shift =
    Number(style.verticalAlign === 'super') - Number(style.verticalAlign === 'sub') || outer.shift;
  const background = colour(style.backgroundColor);
  return {
    ...look,
    // PowerPoint makes a raised or lowered run smaller by itself.
    size: shift ? outer.size : look.size,
    shift,
    underline: look.underline || outer.underline,
    strike: look.strike || outer.strike,
    highlight: background === CLEAR ? outer.highlight : over(background, ground),
    link: (element.matches('a') && element.getAttribute('href')) || outer.link,
  };
}
