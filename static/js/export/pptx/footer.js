// The foot of a slide as PowerPoint's three placeholders for it.

import { footerText } from '../../stage/stage.js';
import { WHITE } from './colour.js';
import { contentOf, linesOf, rectOf } from './geometry.js';
import { paragraphOf, textBox } from './paragraphs.js';
import { runsOf } from './runs.js';

/** @import {Item, Rect, Role, Run} from './types.js' */
/** @import {Meta} from '../../core/types.js' */

export const PARTS = /** @type {const} */ (['left', 'center', 'right']);
const ALIGNS = /** @type {const} */ (['l', 'ctr', 'r']);
/** @type {Role[]} With a template, the footer's texts have been put in this order. */
const TEMPLATE_ROLES = ['dt', 'ftr', 'sldNum'];
/** Keeps the boxes apart, with the slack that each is given. */
const GUTTER_PX = 3;
/** Stands for the slide number while a footer's text is cut up. */
const NUMBER = Number.MAX_SAFE_INTEGER;

/**
 * @param {Element} footer
 * @param {Meta} meta
 * @param {number} position The slide's number in the file.
 * @returns {Item[]}
 */
export function footerOf(footer, meta, position) {
  if (!footer.checkVisibility()) return [];
  const share = contentOf(footer)[2] / PARTS.length - GUTTER_PX;
  const isTemplate = footer.matches('[data-template] > *');
  const roles = isTemplate ? TEMPLATE_ROLES : rolesOf(meta);
  const patterns = footerText(
    { meta, number: NUMBER, total: NUMBER + 1 },
    footer.parentElement?.dataset.section,
  );
  return [...footer.children].flatMap((span, index) => {
    const [run] = runsOf([...span.childNodes], span, WHITE).runs;
    if (!run || !span.checkVisibility()) return [];
    const runs = withField(run, patterns[index], position);
    if (isTemplate)
      return [
        { ...textBox([paragraphOf(span, runs, linesOf(span), 0)], 'Footer'), role: roles[index] },
      ];
    const third = meta.dir === 'rtl' ? 2 - index : index;
    const words = new Range();
    words.selectNodeContents(span);
    const [[x, , width], [, y, , height]] = [rectOf(words), rectOf(span)];
    // The box grows to its share of the footer, away from the edge that the words keep to.
    const spare = Math.max(0, share - width);
    /** @type {Rect} */
    const rect = [x - (spare * third) / 2, y, width + spare, height];
    const { paragraph } = paragraphOf(span, runs, rect, 0);
    const box = textBox([{ paragraph: { ...paragraph, align: ALIGNS[third] }, rect }], 'Footer');
    return [{ ...box, role: roles[index], text: box.text && { ...box.text, wrap: false } }];
  });
}

/**
 * A role for each of the footer's parts.
 * @param {Meta} meta
 * @returns {Role[]}
 */
function rolesOf(meta) {
  const texts = PARTS.map((part) => meta.footer[part]);
  const numbered = texts.findIndex((text) => /\{(n|page)\}/.test(text));
  const number = numbered >= 0 ? numbered : ([2, 0, 1].find((index) => !texts[index]) ?? 2);
  const others = [1, 0, 2].filter((index) => index !== number);
  const footer = others.find((index) => texts[index]) ?? others[0];
  return PARTS.map((_, index) => (index === number ? 'sldNum' : index === footer ? 'ftr' : 'dt'));
}

/**
 * Makes a field of the slide's number, unless PowerPoint would count it otherwise, as when slides
 * are left out.
 * @param {Run} run
 * @param {string} pattern Its text, with `NUMBER` for the number.
 * @param {number} position
 * @returns {Run[]}
 */
function withField(run, pattern, position) {
  const [before, after] = pattern.split(String(NUMBER));
  const digits = run.text.startsWith(before)
    ? /^\d+/.exec(run.text.slice(before.length))?.[0]
    : undefined;
  if (after === undefined || digits !== String(position)) return [run];
  const pieces = [before, digits, run.text.slice(before.length + digits.length)];
  return pieces
    .map((text, index) => ({ ...run, text, slideNumber: index === 1 }))
    .filter(({ text }) => text);
}
