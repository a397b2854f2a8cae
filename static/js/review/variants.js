// The versions of one slide side by side, to pick the main one.

import { closeDialog, defineDialog, dialogHeader, headerNote } from '../controls/dialog.js';
import { element, setText, textButton, thumbnailBox } from '../core/dom.js';
import { state, subscribe } from '../core/state.js';
import { changeTalk, slideOf, withVariant } from '../core/talk.js';
import { Screen } from '../stage/screen.js';
import { numberOf } from './api.js';
import { tryWrite } from './writes.js';

/** @type {Record<string, number | undefined>} */
const MOVES = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

export function startVariants() {
  defineDialog('variants', 'Variants', (dialog) => {
    const { key } = state.talk;
    const where = headerNote();
    const list = element('div', { class: 'sw-choices', tabindex: '-1' });
    dialog.append(dialogHeader('Variants', where), list);
    /** @type {Map<string, Choice>} By name. */
    const choices = new Map();

    const unsubscribe = subscribe(['deck', 'meta'], () => {
      const [slide, index] = [slideOf(key), state.deck.indexes.get(key) ?? 0];
      for (const [name, choice] of choices) {
        if (slide?.versions.some((version) => version.name === name)) continue;
        choice.dispose();
        choices.delete(name);
      }
      slide?.versions.forEach((version, at) => {
        const choice = choices.get(version.name) ?? new Choice(key, version.name);
        choices.set(version.name, choice);
        if (list.children[at] !== choice.root)
          list.insertBefore(choice.root, list.children[at] ?? null);
        choice.screen.show({ index, slide, version, step: version.steps - 1 });
      });
      list.dataset.count = String(choices.size);
      setText(where, slide ? `Slide ${index + 1}` : 'This slide has been deleted');
      if (!dialog.contains(document.activeElement)) list.focus();
    });
    choices.get(state.talk.variants[key] ?? '')?.pick.focus();

    dialog.addEventListener('keydown', (event) => {
      const move = MOVES[event.key];
      if (!move || event.altKey || event.metaKey) return;
      event.preventDefault();
      const at = [...list.children].findIndex((choice) => choice.contains(document.activeElement));
      const next = list.children[Math.max(0, at + move)];
      [...choices.values()].find(({ root }) => root === next)?.pick.focus();
      next?.scrollIntoView({ block: 'nearest' });
    });
    return () => {
      unsubscribe();
      for (const choice of choices.values()) choice.dispose();
    };
  });
}

class Choice {
  #busy = false;

  /**
   * @param {string} key
   * @param {string} name Empty for the main version.
   */
  constructor(key, name) {
    const showMain = () => {
      if (state.talk.variants[key])
        changeTalk({ variants: withVariant(state.talk.variants, key, '') });
      if (state.dialog === 'variants') closeDialog();
    };
    const pick = async () =>
      (!name || (await this.#write('Variant picked', 'pick', key, name))) && showMain();
    this.pick = textButton(name ? 'Pick' : 'Keep', () => void pick(), name ? 'primary' : 'plain');
    this.pick.setAttribute('aria-label', name ? `Pick ${name}` : 'Keep the main version');
    const drop = textButton(
      'Drop',
      () => void this.#write('Variant dropped', 'drop', key, name),
      'quiet',
    );
    drop.setAttribute('aria-label', `Drop ${name}`);

    const box = thumbnailBox();
    const label = element('h3', { class: 'sw-choice-name', dir: 'auto' }, name || 'Main version');
    const overflow = element('span', { class: 'sw-tag sw-choice-overflow' }, 'Overflows');
    const caption = element(
      'div',
      { class: 'sw-choice-caption' },
      label,
      overflow,
      name ? drop : '',
      this.pick,
    );
    this.root = element('section', { class: 'sw-choice', 'data-name': name }, box, caption);
    this.screen = new Screen(box);
  }

  /**
   * One at a time: a pick makes the main version a variant, which a second click could pick back.
   * @param {string} label
   * @param {'pick' | 'drop'} op
   * @param {string} key
   * @param {string} name
   */
  async #write(label, op, key, name) {
    if (this.#busy) return false;
    this.#busy = true;
    const saved = await tryWrite(label, () => ({ op, name, slide: numberOf(key) }));
    this.#busy = false;
    return saved;
  }

  dispose() {
    this.screen.dispose();
    this.root.remove();
  }
}
