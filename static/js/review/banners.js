// What the editor says above the text: a failure, a conflict with the file, and unsaved texts whose
// slides have gone.

import { element, textButton, withCode } from '../core/dom.js';

/** @import {Draft} from './drafts.js' */

export class Banners {
  #strays = element('div', { class: 'sw-strays' });
  #message = element('div', { class: 'sw-banner', role: 'alert' });
  #theirs = element('textarea', { class: 'sw-source', readonly: '' });
  roots = [this.#strays, this.#message];
  /** The slide as the file has it. It takes the preview's place during a conflict. */
  conflict = element(
    'label',
    { class: 'sw-theirs', hidden: '' },
    element('span', { class: 'sw-label' }, 'In the file now'),
    this.#theirs,
  );
  #preview;
  #input;

  /**
   * @param {HTMLElement} preview
   * @param {HTMLElement} input It gets the focus when a button that had it goes.
   */
  constructor(preview, input) {
    this.#preview = preview;
    this.#input = input;
  }

  clear() {
    this.#show([], false);
  }

  /** @param {string} text */
  showFailure(text) {
    this.#show([element('p', {}, ...withCode(text))], false);
  }

  /**
   * @param {string} text
   * @param {string} theirs The slide's source in the file.
   * @param {{overwrite: () => void, keepBoth: () => void}} ways
   */
  showConflict(text, theirs, { overwrite, keepBoth }) {
    this.#theirs.value = theirs;
    const content = [
      element('p', {}, ...withCode(text)),
      textButton('Replace the file’s with mine', overwrite),
      textButton('Save mine as a variant', keepBoth, 'primary'),
    ];
    this.#show(content, true);
  }

  /**
   * @param {Draft[]} strays
   * @param {(stray: Draft) => void} open
   */
  offerStrays(strays, open) {
    const banners = strays.map((stray) => {
      const title = stray.title || 'Untitled';
      const text = `You have unsaved text for “${title}”, which is not in this deck now.`;
      const button = textButton('Open it', () => open(stray));
      return element('div', { class: 'sw-banner' }, element('p', {}, text), button);
    });
    this.#strays.replaceChildren(...banners);
  }

  /**
   * @param {HTMLElement[]} content
   * @param {boolean} isConflict
   */
  #show(content, isConflict) {
    this.#message.replaceChildren(...content);
    this.conflict.hidden = !isConflict;
    this.#preview.hidden = isConflict;
    if (!this.#input.closest('dialog')?.contains(document.activeElement)) this.#input.focus();
  }
}
