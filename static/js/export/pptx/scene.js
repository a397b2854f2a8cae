// A laid-out slide as a scene: its ornament, and its items with their roles in the layout.

import { boxOf } from './boxes.js';
import { WHITE, fillOf, over, tone } from './colour.js';
import { footerOf } from './footer.js';
import { contentOf, rectOf } from './geometry.js';
import { ungroup } from './groups.js';
import { ornamentOf } from './ornament.js';
import { paragraphOf, singleLine, textBox } from './paragraphs.js';
import { lookOf, runsOf } from './runs.js';
import { fill, findSeats, shrinkOf } from './seats.js';
import { itemsOf } from './walk.js';

/** @import {Item, Rect, Scene, Shape} from './types.js' */
/** @import {Meta} from '../../core/types.js' */

/** A title's box is this much taller than its text, so that no program finds it too full. */
const TITLE_SLACK_PX = 10;
/** Between a text box that has taken the free height and what lies below it. */
const CLEARANCE_PX = 4;

/**
 * @param {HTMLElement} slide
 * @param {Meta} meta
 * @param {number} position Its number in the file. A sample for a layout has 0.
 * @returns {Scene}
 */
export function sceneOf(slide, meta, position) {
  const background = fillOf(getComputedStyle(slide)) ?? null;
  const ground = over(tone(background), WHITE);
  const own = boxOf(slide, { name: 'Background', rect: rectOf(slide), step: 0 });
  const beyondFill = own.filter((item) => item.kind !== 'shape' || item.stroke);
  const backdrop = [...slide.querySelectorAll(':scope > .slide-backdrop')].flatMap((image) =>
    itemsOf(image, ground),
  );
  const ornament = [...beyondFill, ...backdrop, ...ornamentOf(slide, 0)];
  /** @type {Item[]} */
  const items = [];
  // A template's own artwork has the number.
  for (const child of slide.querySelectorAll(':scope > :not(.slide-backdrop, .slide-number)')) {
    if (child.matches('.slide-footer')) {
      items.push(...footerOf(child, meta, position));
    } else if (child.matches('.slide-logo')) {
      ornament.push(...itemsOf(child, ground));
    } else if (child.matches('.slide-head')) {
      for (const part of headOf(child, ground, position === 0))
        (part.role || !isDecoration(part) ? items : ornament).push(part);
    } else if (child.matches('.slide-body')) {
      const seats = findSeats(slide, child);
      const parts = itemsOf(child, ground);
      seats.forEach((seat) => fill(seat, parts));
      items.push(...parts);
    } else if (child.matches('.slide-picture')) {
      items.push(...(position === 0 ? [pictureSample(child)] : pictureOf(child, ground)));
    } else {
      items.push(...itemsOf(child, ground));
    }
  }
  takeFreeHeight(slide, items);
  return { background, ornament, items };
}

/**
 * @param {Element} head
 * @param {string} ground
 * @param {boolean} isSample
 */
function headOf(head, ground, isSample) {
  const isTemplate = head.matches('[data-template] > *');
  const heading = head.firstElementChild;
  const isTurned = isTemplate && getComputedStyle(head).writingMode !== 'horizontal-tb';
  const parts =
    isTurned && heading ? [turnedTitle(heading, ground)] : itemsOf(head, ground).flatMap(ungroup);
  const title = parts
    .filter((it) => it.kind === 'shape')
    .find((it) => it.text && it.name !== 'Ornament');
  if (!title?.text) return parts;
  Object.assign(title, { role: 'title', name: 'Title' });
  if (isSample) title.rect = fullWidth(title, contentOf(head));
  if (isTemplate) {
    title.text.shrink = shrinkOf(head);
  } else if (!title.fill && !title.stroke) {
    title.text.shrink = 1;
    title.rect[3] += TITLE_SLACK_PX;
  }
  return parts;
}

/**
 * A template's placeholder turns the text itself.
 * @param {Element} heading
 * @param {string} ground
 */
function turnedTitle(heading, ground) {
  const { runs } = runsOf([...heading.childNodes], heading, ground);
  return textBox([paragraphOf(heading, runs, rectOf(heading), 0)], 'Title');
}

/**
 * @param {Element} slot
 * @param {string} ground
 */
function pictureOf(slot, ground) {
  const parts = itemsOf(slot, ground);
  const pictures = parts.filter((item) => item.kind === 'picture');
  if (pictures.length === 1) pictures[0].role = 'picture';
  return parts;
}

/**
 * @param {Element} slot
 * @returns {Shape}
 */
function pictureSample(slot) {
  const text = singleLine({ text: '', look: lookOf(slot) }, 'ctr', 0);
  return { kind: 'shape', name: 'Picture', rect: rectOf(slot), step: 0, role: 'picture', text };
}

/**
 * Lets each plain text box reach down to what lies below it, so that more can be typed into it. A
 * template's placeholder has a height of its own.
 * @param {HTMLElement} slide
 * @param {Item[]} items
 */
function takeFreeHeight(slide, items) {
  const [, top, , height] = contentOf(slide);
  for (const box of items) {
    if (box.kind !== 'shape' || !box.text || !['Text', 'Content'].includes(box.name)) continue;
    if (box.text.shrink !== undefined || !box.text.wrap) continue;
    const [x, y, width, own] = box.rect;
    const beside = items.filter(
      ({ rect }) =>
        rect !== box.rect &&
        rect[0] < x + width - CLEARANCE_PX &&
        rect[0] + rect[2] > x + CLEARANCE_PX,
    );
    // What lies around the box, such as a frame, ends it at its own edge.
    const edges = beside.flatMap(({ rect }) => [rect[1], rect[1] + rect[3]]);
    const below = edges.filter((edge) => edge > y + own - CLEARANCE_PX);
    const bottom = Math.min(top + height, ...below.map((edge) => edge - CLEARANCE_PX));
    if (bottom < y + own + CLEARANCE_PX) continue;
    box.rect[3] = Math.round(bottom - y);
    box.text.shrink = 1;
  }
}

/**
 * A sample's title may have shrunk to its one word, but a layout needs room for any.
 * @param {Shape} title
 * @param {Rect} room
 * @returns {Rect}
 */
function fullWidth({ rect: [x, y, width, height], text }, [left, , room]) {
  const align = text?.paragraphs[0].align;
  const start = align === 'l' ? x : Math.min(x, left);
  const end = align === 'r' ? x + width : Math.max(x + width, left + room);
  return [start, y, end - start, height];
}

/** @param {Item} item */
function isDecoration({ name, step }) {
  return step === 0 && ['Ornament', 'Rule', 'Box'].includes(name);
}
