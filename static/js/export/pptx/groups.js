// Items that move as one.

import { union } from './geometry.js';

/** @import {Item, Rect} from './types.js' */

const UNGROUPABLE = ['table', 'chart', 'equation'];

/**
 * PowerPoint cannot group a table, nor show one member of a group before another.
 * @param {Item[]} items
 * @param {string} name
 * @returns {Item[]}
 */
export function grouped(items, name) {
  const isLoose = items.some((item) => UNGROUPABLE.includes(item.kind));
  if (items.length < 2 || isLoose || new Set(items.flatMap(stepsOf)).size > 1) return items;
  return [
    {
      kind: 'group',
      name,
      rect: union(items.map((item) => item.rect)),
      step: items[0].step,
      items,
    },
  ];
}

/**
 * A group for each step, all turned about the middle of `rect`. What cannot be grouped cannot be
 * turned either, and then all stay upright.
 * @param {Item[]} items
 * @param {string} name
 * @param {Rect} rect
 * @param {number} turn
 * @returns {Item[]}
 */
export function turned(items, name, rect, turn) {
  if (items.some((item) => UNGROUPABLE.includes(item.kind))) return items;
  return [...Map.groupBy(items, (item) => item.step)].map(([step, members]) => {
    const bounds = union(members.map((item) => item.rect));
    // A group turns about its own middle, so that is first carried round to its place.
    const [x, y] = [0, 1].map((it) => bounds[it] - rect[it] + (bounds[it + 2] - rect[it + 2]) / 2);
    const carried = new DOMMatrix().rotate(turn).transformPoint({ x, y });
    /** @type {[number, number]} */
    const shift = [carried.x - x, carried.y - y];
    return {
      kind: 'group',
      name,
      rect: bounds,
      step,
      items: members,
      turn: { degrees: turn, shift },
    };
  });
}

/** @param {Item} item */
function stepsOf(item) {
  return item.kind === 'shape' && item.text
    ? item.text.paragraphs.map(({ step }) => step)
    : [item.step];
}

/**
 * @param {Item} item
 * @returns {Item[]}
 */
export function ungroup(item) {
  return item.kind === 'group' ? item.items.flatMap(ungroup) : [item];
}
