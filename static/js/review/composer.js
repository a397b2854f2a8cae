// A new comment: its text, its author, and the words that it is pinned to.

import { element } from '../core/dom.js';
import { slideOf } from '../core/talk.js';
import { numberOf } from './api.js';
import { Field } from './field.js';
import { recall, remember } from './storage.js';
import { pinnable, selectedWords, wordsAt } from './words.js';
import { tryWrite } from './writes.js';

export class Composer {
  field = new Field('Add a comment', (text) => this.#save(text));
  #pin = element('select', { class: 'sw-composer-pin', 'aria-label': 'Pin the comment to' });
  root = element('footer', { class: 'sw-composer' }, this.#pin, this.field.root);
  #key = '';
  #variant = '';
  /** @type {HTMLElement | null} */
  #slide = null;
  #changed;

  /**
   * @param {HTMLElement} stage
   * @param {AbortSignal} signal
   * @param {() => void} changed Called when the user changes `words`.
   */
  constructor(stage, signal, changed) {
    this.#changed = changed;
    const author = element('input', {
      class: 'sw-composer-author',
      placeholder: 'Your name',
      value: recall('author'),
    });
    author.addEventListener('input', () => remember('author', author.value.trim()));
    this.root.append(element('label', { class: 'sw-composer-as' }, 'Commenting as', author));
    this.#pin.addEventListener('change', () => this.pinTo(this.#pin.value));
    // A finger selects without a click.
    document.addEventListener(
      'selectionchange',
      () => this.#selection() && this.pinTo(this.#selection()),
      { signal },
    );
    stage.addEventListener(
      'click',
      (event) => {
        // A link is pinned to, not followed.
        event.preventDefault();
        event.stopPropagation();
        this.pinTo(
          this.#selection() || wordsAt(event.target instanceof Element ? event.target : null),
        );
        if (this.words) this.field.input.focus();
      },
      { signal, capture: true },
    );
  }

  get words() {
    return recall(`pin:${this.#key}`);
  }

  /**
   * @param {string} key
   * @param {string} variant
   * @param {HTMLElement | null} slide
   */
  show(key, variant, slide) {
    if (key === this.#key && variant === this.#variant && slide === this.#slide) return;
    // Text for a slide that has been deleted would be out of reach.
    const stranded = slideOf(this.#key) ? '' : this.field.take();
    [this.#key, this.#variant, this.#slide] = [key, variant, slide];
    this.field.bind(`comment:${key}`);
    this.field.add(stranded);
    this.#listPins();
  }

  /** @param {string} words Empty for the whole slide. */
  pinTo(words) {
    remember(`pin:${this.#key}`, words);
    this.#listPins();
    this.#changed();
  }

  #listPins() {
    const choices = new Set(['', ...(this.#slide ? pinnable(this.#slide) : []), this.words]);
    this.#pin.replaceChildren(
      ...[...choices].map((it) => new Option(it ? `On “${it}”` : 'On the whole slide', it)),
    );
    this.#pin.value = this.words;
    this.#pin.classList.toggle('sw-set', this.words !== '');
  }

  #selection() {
    const selection = getSelection();
    if (!selection || selection.isCollapsed || !this.#slide?.contains(selection.anchorNode))
      return '';
    return selectedWords(this.#slide, selection.getRangeAt(0));
  }

  /** @param {string} text */
  async #save(text) {
    const [key, variant, on] = [this.#key, this.#variant, this.words];
    const saved = await tryWrite('Comment added', () => ({
      op: 'comment',
      slide: numberOf(key),
      variant,
      author: recall('author'),
      on,
      text,
    }));
    if (!saved) return false;
    if (recall(`pin:${key}`) === on) remember(`pin:${key}`, '');
    this.pinTo(this.words);
    return true;
  }
}
