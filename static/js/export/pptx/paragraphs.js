// Paragraphs, and the text boxes that they flow in.

import { CLEAR, colour } from './colour.js';
import { directionOf } from './direction.js';
import { contentOf, gaps, pixels, rectOf, round, union } from './geometry.js';

/** @import {Bullet, Paragraph, Rect, Run, Shape, Text} from './types.js' */

/**
 * @typedef {object} Laid
 * @property {Paragraph} paragraph
 * @property {Rect} rect The room that its lines have.
 * @property {'tight' | 'loose'} [lines] It has one line, which nearly fills that room or does not.
 */

/** Programs round the widths of letters differently, and a line that just fits must not wrap. */
const SLACK_PX = 3;
/** A line that takes this share of its room would wrap in the widest of the usual fonts. */
const TIGHT = 0.72;
/** PowerPoint's single spacing, as a multiple of the type size. */
export const SINGLE = 1.2;
/**
 * Half the line height, as a multiple of the type size, at which PowerPoint and CSS set the letters
 * equally high.
 */
const HALF_LINE = 0.58;
/**
 * How far inside its corners the text area of a rounded rectangle starts, as a share of their
 * radius.
 */
const CORNER_INSET = 1 - Math.SQRT1_2;
/** @type {[RegExp, string][]} CSS's counter styles, and PowerPoint's names for them. */
const NUMBERINGS = [
  [/upper-roman/, 'romanUcPeriod'],
  [/lower-roman/, 'romanLcPeriod'],
  [/upper-(alpha|latin)/, 'alphaUcPeriod'],
  [/lower-(alpha|latin)/, 'alphaLcPeriod'],
];

/**
 * @param {Element} element The block that holds the runs.
 * @param {Run[]} runs
 * @param {Rect} rect
 * @param {number} step
 * @returns {Laid}
 */
export function paragraphOf(element, runs, rect, step) {
  const style = getComputedStyle(element);
  const rtl = directionOf(element) === 'rtl';
  const side = style.textAlign.replace('-webkit-', '');
  const isRight = side === 'right' || side === (rtl ? 'start' : 'end');
  const align = side === 'center' ? 'ctr' : side === 'justify' ? 'just' : isRight ? 'r' : 'l';
  const size = Math.max(...runs.map((run) => run.look.size));
  const lineHeight = (size && round(pixels(element, style.lineHeight) / size)) || SINGLE;
  let level = -1;
  for (let item = element.closest('li'); item; item = item.parentElement?.closest('li') ?? null)
    level++;
  const bullet = bulletOf(element, rect, rtl);
  return {
    paragraph: {
      runs,
      align,
      rtl,
      level: Math.max(0, level),
      listed: level >= 0,
      lineHeight,
      before: 0,
      margin: 0,
      hang: Math.max(0, -pixels(element, style.textIndent)),
      step,
      bullet,
    },
    rect: widened(element, rect, align),
  };
}

/**
 * A template's font may be missing here or at the reader's, and a label must not wrap for that.
 * @param {Laid} laid
 * @param {Node[]} nodes
 * @returns {Laid['lines']}
 */
export function linesIn({ paragraph, rect }, nodes) {
  const range = new Range();
  range.setStartBefore(nodes[0]);
  range.setEndAfter(nodes[nodes.length - 1]);
  const [, , width, height] = rectOf(range);
  if (height > 1.8 * Math.max(...paragraph.runs.map((run) => run.look.size))) return undefined;
  return width > TIGHT * rect[2] ? 'tight' : 'loose';
}

/**
 * One run in the middle of a box of its own size.
 * @param {Run} run
 * @param {Paragraph['align']} align
 * @param {number} step
 * @returns {Text}
 */
export function singleLine(run, align, step) {
  const paragraph = {
    runs: [run],
    align,
    rtl: false,
    level: 0,
    lineHeight: SINGLE,
    before: 0,
    margin: 0,
    step,
  };
  return { paragraphs: [paragraph], insets: [0, 0, 0, 0], anchor: 'ctr', wrap: false };
}

/**
 * A block that has shrunk to its words gets the rest of its column, so that more can be typed into
 * it.
 * @param {Element} element
 * @param {Rect} rect
 * @param {Paragraph['align']} align
 * @returns {Rect}
 */
function widened(element, rect, align) {
  const [parent, own] = [element.parentElement, getComputedStyle(element)];
  if (!parent || colour(own.backgroundColor) !== CLEAR || own.borderLeftStyle !== 'none')
    return rect;
  const style = getComputedStyle(parent);
  const isColumn =
    style.display === 'flex' ? style.flexDirection === 'column' : parent.childNodes.length === 1;
  const hasColumns = style.columnCount !== 'auto' || style.columnWidth !== 'auto';
  if (!isColumn || hasColumns || parent.matches('li')) return rect;
  const [left, , right] = gaps(contentOf(parent), rect).map((gap) => Math.max(0, gap));
  const both = Math.min(left, right);
  const [before, after] = align === 'ctr' ? [both, both] : align === 'r' ? [left, 0] : [0, right];
  return [rect[0] - before, rect[1], rect[2] + before + after, rect[3]];
}

/** @type {WeakSet<Element>} The list items whose first paragraph has had its bullet. */
const marked = new WeakSet();

/**
 * @param {Element} element
 * @param {Rect} rect
 * @param {boolean} rtl
 * @returns {Bullet | undefined}
 */
function bulletOf(element, rect, rtl) {
  const item = element.closest('li');
  const list = item?.parentElement;
  if (!item || !list || marked.has(item)) return undefined;
  marked.add(item);
  const drawn = getComputedStyle(item, '::before');
  const isDrawn = drawn.content !== 'none';
  if (!isDrawn && getComputedStyle(item).listStyleType === 'none') return undefined;
  const hang =
    gaps(rectOf(item), rect)[rtl ? 2 : 0] + pixels(list, getComputedStyle(list).paddingInlineStart);
  const paints = isDrawn
    ? [drawn.backgroundColor, drawn.borderTopColor]
    : [getComputedStyle(item, '::marker').color];
  const bullet = {
    hang,
    colour: paints.map(colour).find((hex) => hex !== CLEAR) ?? colour(drawn.color),
  };
  if (item.matches('.task')) return { ...bullet, mark: item.matches('.done') ? '☑' : '☐' };
  if (list instanceof HTMLOListElement) {
    const counter = isDrawn ? drawn.content : getComputedStyle(item).listStyleType;
    const mark = NUMBERINGS.find(([pattern]) => pattern.test(counter))?.[1] ?? 'arabicPeriod';
    return { ...bullet, mark, number: list.start + [...list.children].indexOf(item) };
  }
  const isDash = parseFloat(drawn.width) > 2 * parseFloat(drawn.height);
  return { ...bullet, mark: isDash ? '–' : drawn.rotate === 'none' ? '•' : '›' };
}

/**
 * Whether `next` can follow the paragraphs of a box as one more.
 * @param {Laid[]} box
 * @param {Laid} next
 */
export function follows(box, next) {
  const last = box.at(-1);
  if (!last) return true;
  const [left, , right] = gaps(last.rect, next.rect);
  const sameEnd = Math.abs(next.paragraph.rtl ? left : right) < 2;
  const isCentred = next.paragraph.align === 'ctr' || last.paragraph.align === 'ctr';
  return (
    next.rect[1] > last.rect[1] + last.rect[3] - 1 &&
    sameEnd &&
    (!isCentred || Math.abs(left - right) < 2)
  );
}

/**
 * One text box for paragraphs that lie one below the other.
 * @param {Laid[]} box
 * @param {string} name
 * @param {Rect} [room] The box has its left and its width, if it is given.
 * @returns {Shape}
 */
export function textBox(box, name, room) {
  /** @type {(laid: Laid) => Rect} */
  const withBullet = ({ rect: [x, y, width, height], paragraph }) => {
    const hang = paragraph.bullet?.hang ?? paragraph.hang ?? 0;
    return [x - (paragraph.rtl ? 0 : hang), y, width + hang, height];
  };
  const rect = union(box.map(withBullet));
  if (room) [rect[0], rect[2]] = [room[0], room[2]];
  const paragraphs = box.map(({ paragraph, rect: own }, index) => {
    const above = box[index - 1];
    const before = above
      ? own[1] - drop(paragraph) - (above.rect[1] + above.rect[3] - drop(above.paragraph))
      : 0;
    return {
      ...paragraph,
      before: round(Math.max(0, before)),
      margin: round(gaps(rect, own)[paragraph.rtl ? 2 : 0]),
    };
  });
  const [{ align }] = paragraphs;
  const slack = room ? 0 : SLACK_PX;
  rect[0] -= align === 'ctr' ? slack / 2 : align === 'r' ? slack : 0;
  rect[1] -= drop(paragraphs[0]);
  rect[2] += slack;
  const isLabel = box.every(({ lines }) => lines) && box.some(({ lines }) => lines === 'tight');
  const step = Math.min(...paragraphs.map((paragraph) => paragraph.step));
  return {
    kind: 'shape',
    name,
    rect,
    step,
    text: { paragraphs, insets: [0, 0, 0, 0], anchor: 't', wrap: !isLabel },
  };
}

/**
 * How much lower PowerPoint sets a line: it puts the spare height above the letters, where CSS puts
 * half below.
 * @param {Paragraph} paragraph
 */
function drop({ lineHeight, runs }) {
  return (lineHeight / 2 - HALF_LINE) * Math.max(...runs.map((run) => run.look.size));
}

/**
 * Moves the text of a box into the shape behind it, as one would type it there.
 * @param {Shape} shape
 * @param {Shape} box
 * @returns {Shape}
 */
export function enclose(shape, { rect, text }) {
  if (!text) return shape;
  const corner = Math.min(shape.radius ?? 0, shape.rect[2] / 2, shape.rect[3] / 2) * CORNER_INSET;
  const [left, top, right, bottom] = gaps(shape.rect, rect).map((gap) =>
    round(Math.max(0, gap - corner)),
  );
  const [{ align, runs }] = text.paragraphs;
  const isCentred = align === 'ctr' && Math.abs(top - bottom) < runs[0].look.size / 2;
  const edge = Math.min(top, bottom, left);
  /** @type {typeof text.insets} */
  const insets = isCentred ? [left, edge, right, edge] : [left, top, right, edge];
  return { ...shape, text: { ...text, insets, anchor: isCentred ? 'ctr' : 't' } };
}
