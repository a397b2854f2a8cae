// The frame that every dialog shares. The native element traps the focus and gives it back.

import { element, iconButton } from '../core/dom.js';
import { state, subscribe, update } from '../core/state.js';
import { noticeArea } from './notice.js';

/** @import {State} from '../core/state.js' */

export function closeDialog() {
  update({ dialog: null });
}

/**
 * @param {string} title
 * @param {...Node} extras What follows the title.
 */
export function panelHeader(title, ...extras) {
  const heading = element('h2', { class: 'sw-dialog-title' }, title);
  return element('header', { class: 'sw-dialog-head' }, heading, ...extras);
}

/**
 * A header that ends in the dialog's Close button.
 * @param {string} title
 * @param {...Node} extras
 */
export function dialogHeader(title, ...extras) {
  return panelHeader(title, ...extras, iconButton('close', 'Close', closeDialog));
}

/** The quiet words beside a header's title. */
export function headerNote(text = '') {
  return element('span', { class: 'sw-dialog-note' }, text);
}

/**
 * Puts a dialog in the page for as long as the state names it.
 * @param {NonNullable<State['dialog']>} name
 * @param {string} label
 * @param {(dialog: HTMLDialogElement) => (() => void) | void} fill Adds the content; may return how
 *   to clean up.
 */
export function defineDialog(name, label, fill) {
  /** @type {(() => void) | undefined} */
  let close;

  subscribe(['dialog'], () => {
    close?.();
    close = undefined;
    if (state.dialog !== name) return;

    const dialog = element('dialog', { class: `sw-ui sw-dialog sw-${name}`, 'aria-label': label });
    // Escape in a text field, and the Back gesture of a phone, close it behind the state's back.
    const closed = () => dialog.isConnected && closeDialog();
    dialog.addEventListener('cancel', closed);
    dialog.addEventListener('close', closed);
    closeOnBackdrop(dialog);
    document.body.append(dialog);
    dialog.showModal();
    const cleanUp = fill(dialog);
    dialog.append(noticeArea);
    close = () => {
      cleanUp?.();
      if (dialog.contains(noticeArea)) document.body.append(noticeArea);
      dialog.close();
      dialog.remove();
    };
  });
}

/**
 * The content fills a dialog, so a press on the element itself is on its backdrop. The click alone
 * does not tell: a selection that is dragged out of a text field ends in one on the dialog too.
 * @param {HTMLDialogElement} dialog
 */
function closeOnBackdrop(dialog) {
  let isOnBackdrop = false;
  dialog.addEventListener('pointerdown', ({ target }) => (isOnBackdrop = target === dialog));
  dialog.addEventListener('click', ({ target }) => {
    if (isOnBackdrop && target === dialog) closeDialog();
  });
}
