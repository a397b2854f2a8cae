// Lets the author add, delete and reorder slides in the overview.

import { hasModifier, keyOf } from '../controls/keys.js';
import { element, iconButton } from '../core/dom.js';
import { REVIEWER, canReview, state, subscribe } from '../core/state.js';
import { numberOf } from './api.js';
import { startDragging } from './drag.js';
import { addSlide, deleteSlide, moveSlide } from './slides.js';
import './style.js';

/** @import {Grid} from '../controls/overview.js' */

/**
 * @param {HTMLDialogElement} dialog
 * @param {Grid} grid
 * @param {AbortSignal} signal Aborted when the overview closes.
 */
export function arrange(dialog, grid, signal) {
  if (signal.aborted) return;
  const selected = () => grid.places[grid.selected]?.slide.key ?? '';

  /**
   * @param {string} key
   * @param {(number: number) => number} after As for `moveSlide`.
   */
  async function move(key, after) {
    const saved = await moveSlide(key, after);
    if (saved) grid.select(state.deck.indexes.get(key) ?? grid.selected);
  }
  /** @param {number} by How many places later the selected slide goes, or earlier if negative. */
  function shift(by) {
    void move(selected(), (number) => {
      const target = Math.max(1, Math.min(number + by, state.deck.slides.length));
      // It follows the slide that is there now, or goes before it if it comes from further on.
      return by < 0 ? target - 1 : target;
    });
  }
  /** @param {string} key */
  async function add(key) {
    const saved = await addSlide(key);
    if (saved) grid.select((state.deck.indexes.get(key) ?? grid.selected) + 1);
  }
  /** @param {string} key */
  const remove = (key) => void deleteSlide(key);

  const tools = element(
    'div',
    { class: 'sw-arrange', role: 'group', 'aria-label': 'Change the selected slide' },
    iconButton('back', 'Move earlier (Shift ←)', () => shift(-1)),
    iconButton('next', 'Move later (Shift →)', () => shift(1)),
    iconButton('larger', 'Add a slide after it (n)', () => void add(selected())),
    iconButton('trash', 'Delete it (Delete)', () => remove(selected())),
  );

  // A click on a slide goes to it, so the mouse gets buttons on whichever it is over.
  const hovered = () => hoverTools.parentElement?.dataset.key ?? '';
  const hoverTools = element('div', { class: 'sw-cell-tools', 'aria-hidden': 'true' });
  hoverTools.append(
    iconButton('larger', 'Add a slide after this', () => void add(hovered())),
    iconButton('trash', 'Delete this slide', () => remove(hovered())),
  );
  for (const button of hoverTools.children) button.setAttribute('tabindex', '-1');
  for (const type of ['click', 'pointerdown'])
    hoverTools.addEventListener(type, (event) => event.stopPropagation());
  grid.scroller.addEventListener('pointerover', ({ target, pointerType }) => {
    const cell = target instanceof Element && target.closest('.sw-cell');
    if (cell && canReview() && pointerType === 'mouse' && !cell.contains(hoverTools))
      cell.append(hoverTools);
  });

  grid.scroller.addEventListener(
    'keydown',
    (event) => {
      if (!canReview() || hasModifier(event)) return;
      /** @type {Record<string, number | undefined>} */
      const moves = {
        ArrowRight: 1,
        ArrowLeft: -1,
        ArrowDown: grid.columns,
        ArrowUp: -grid.columns,
      };
      const by = event.shiftKey && moves[event.key];
      const adds = keyOf(event).toLowerCase() === 'n';
      if (!by && !adds && event.key !== 'Delete' && event.key !== 'Backspace') return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (event.repeat) return;
      if (by) shift(by);
      else if (adds) void add(selected());
      else remove(selected());
    },
    { capture: true },
  );

  startDragging(grid.scroller, signal, (key, target, before) => {
    void move(key, () => numberOf(target) - (before ? 1 : 0));
  });
  const unsubscribe = subscribe(REVIEWER, () => {
    if (canReview()) dialog.querySelector('.sw-dialog-note')?.after(tools);
    else [tools, hoverTools].forEach((part) => part.remove());
  });
  signal.addEventListener('abort', unsubscribe);
}
