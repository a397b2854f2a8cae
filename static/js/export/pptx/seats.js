// Which of a slide's text goes into the bodies of its layout: the paragraphs and lists that start
// the body or a column. All that follows them is in text boxes, which Reset leaves alone.

import { hasRole } from '../../core/roles.js';
import { contentOf, gaps, linesOf } from './geometry.js';

/** @import {Item, Rect} from './types.js' */

/**
 * @typedef {object} Seat One of a layout's bodies.
 * @property {number} column Which one.
 * @property {Element} holder The element that has its room.
 * @property {Element[]} members What is in it.
 * @property {Rect} [room] In a template, the width that its text box must have.
 * @property {Item[]} boxes The text boxes that its prose has become.
 */

const PROSE = 'p, ul, ol, h1, h2, h3, h4, h5, h6';
/** What a placeholder for content can hold in place of text. */
const OBJECTS = ['table', 'chart', 'picture'];

/** @type {WeakMap<Element, Seat>} By the top-level prose in each. */
const seats = new WeakMap();

/**
 * @param {Element} element
 * @returns {Seat | undefined}
 */
export function seatOf(element) {
  return seats.get(element) ?? (element.parentElement ? seatOf(element.parentElement) : undefined);
}

/**
 * Call it before the body is walked.
 * @param {HTMLElement} slide
 * @param {Element} body
 * @returns {Seat[]}
 */
export function findSeats(slide, body) {
  return holdersOf(slide, body).map(({ holder, members }, column) => {
    const room = slide.dataset.template ? contentOf(holder) : undefined;
    const seat = { column, holder, members, room, boxes: [] };
    const end = members.findIndex((member) => !member.matches(PROSE));
    for (const member of end < 0 ? members : members.slice(0, end)) seats.set(member, seat);
    return seat;
  });
}

/**
 * @param {HTMLElement} slide
 * @param {Element} body
 */
function holdersOf(slide, body) {
  // A block with a place of its own takes no room in the body.
  const inFlow = (/** @type {Element} */ holder) =>
    [...holder.children].filter((it) => !hasRole(it, 'placed'));
  const whole = (/** @type {Element} */ holder) => ({ holder, members: inFlow(holder) });
  const [first, ...rest] = inFlow(body);
  if (slide.dataset.fills === 'columns') {
    // A placeholder cannot be in a group.
    for (const named of [first, ...first.children]) named.removeAttribute('data-sw-name');
    return [...first.children].map(whole);
  }
  if (slide.dataset.fills !== 'stack') return [whole(body)];
  const lead = first.matches('p') ? [first] : [];
  return [
    { holder: first, members: lead },
    { holder: body, members: lead.length > 0 ? rest : [first, ...rest] },
  ];
}

/**
 * Gives the role of a body to the seat's first text box, or to the one object that it holds.
 * @param {Seat} seat
 * @param {Item[]} items The body's.
 */
export function fill({ column, holder, members, boxes }, items) {
  const [box] = boxes.filter((it) => items.includes(it));
  if (box?.kind === 'shape' && box.text) {
    const hasFootnotes = holder.closest('.slide')?.querySelector(':scope > .slide-footnotes');
    const alone = boxes.length === 1 && members.every((it) => it.matches(PROSE)) && !hasFootnotes;
    if (holder.matches('p')) box.rect = linesOf(holder);
    Object.assign(box, { role: 'body', name: 'Content', column, alone });
    if (holder.closest('[data-template]')) box.text.shrink = shrinkOf(holder);
    return;
  }
  const room = contentOf(holder);
  const inside = items.filter(({ rect }) => gaps(room, rect).every((gap) => gap > -2));
  if (members.length === 1 && inside.length === 1 && OBJECTS.includes(inside[0].kind))
    Object.assign(inside[0], { role: 'body', column });
}

/**
 * The share of the template's size that the text in an element has.
 * @param {Element} element
 */
export function shrinkOf(element) {
  return (
    Number(getComputedStyle(element).getPropertyValue('--shrink') || 1) * element.currentCSSZoom
  );
}
