// The panel beside the slide: the threads of all its versions, and a box for a new one.

import { headerNote, panelHeader } from '../controls/dialog.js';
import { hasModifier } from '../controls/keys.js';
import { countOpen, describeSlide } from '../core/deck.js';
import { element, iconButton, part, setChildren, setText, textButton } from '../core/dom.js';
import { ON_STAGE, state, subscribe, update } from '../core/state.js';
import { current, goTo, placeOf, takeStep } from '../core/talk.js';
import { Composer } from './composer.js';
import { Pins } from './pins.js';
import { Card } from './thread.js';
import { findWords } from './words.js';

/** @import {Place} from '../core/talk.js' */
/** @import {Pin} from './pins.js' */

/**
 * @type {Record<string, 1 | -1 | undefined>} The keys that still turn the page from an empty box.
 */
const PAGING = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

const close = () => update({ commenting: false });

export function startComments() {
  /** @type {AbortController | undefined} */
  let closed;
  subscribe(['commenting'], () => {
    closed?.abort();
    closed = state.commenting ? new AbortController() : undefined;
    if (closed) new Panel(closed.signal).focus();
  });
}

class Panel {
  #stage = part('.sw-stage');
  #root = element('aside', { class: 'sw-ui sw-review', 'aria-label': 'Comments', tabindex: '-1' });
  #where = headerNote();
  #open = element('div', { class: 'sw-cards sw-cards-open' });
  #resolved = element('div', { class: 'sw-cards' });
  #summary = element('summary', { class: 'sw-fold-summary' });
  #fold = element('details', { class: 'sw-fold' }, this.#summary, this.#resolved);
  #empty = element(
    'p',
    { class: 'sw-review-empty' },
    element('b', {}, 'No open comments'),
    'Select words or click something on the slide to pin a comment to it.',
  );
  #elsewhere = textButton('', goToNextOpen, 'quiet');
  /** @type {Map<string, Card>} By thread id. */
  #cards = new Map();
  #key = '';
  #composer;
  #pins;
  #signal;

  /** @param {AbortSignal} signal Closes it. */
  constructor(signal) {
    const root = this.#root;
    this.#signal = signal;
    this.#composer = new Composer(this.#stage, signal, () => this.#draw());
    this.#pins = new Pins(this.#stage, signal);
    const body = [this.#empty, this.#open, this.#fold, this.#elsewhere];
    root.append(
      panelHeader('Comments', this.#where, iconButton('close', 'Close (Esc)', close)),
      element('div', { class: 'sw-review-body' }, ...body),
      this.#composer.root,
    );
    root.addEventListener('keydown', (event) => this.#onKey(event));
    // A swipe in the panel turns no page.
    root.addEventListener('touchstart', (event) => event.stopPropagation(), { passive: true });
    root.addEventListener('input', () => this.#draw());
    // Moving a card while the focus is on its way would lose it.
    for (const type of ['focusin', 'focusout'])
      root.addEventListener(type, () => setTimeout(() => this.#draw()));
    document.body.append(root);
    const unsubscribe = subscribe(ON_STAGE, () => this.#draw());
    signal.addEventListener('abort', () => {
      unsubscribe();
      root.remove();
      update({ typing: false });
    });
  }

  focus() {
    // A phone's keyboard would cover the threads.
    (matchMedia('(pointer: coarse)').matches ? this.#root : this.#composer.field.input).focus();
  }

  #draw() {
    const place = current();
    if (this.#signal.aborted) return;
    if (!place) return close();
    const slide = /** @type {HTMLElement | null} */ (this.#stage.querySelector('.slide'));
    const hadFocus = this.#root.contains(document.activeElement);
    this.#composer.show(place.slide.key, place.version.name, slide);

    const hasStayed = this.#key === place.slide.key;
    this.#key = place.slide.key;
    const before = this.#cards;
    const { open, resolved, pins } = this.#updateCards(place, slide);
    const { field, words } = this.#composer;
    // A reply to a thread that has been deleted would be out of reach.
    for (const [id, card] of before)
      if (hasStayed && !this.#cards.has(id)) field.add(card.reply.take());
    if (words) pins.push({ words, label: '+', active: true, open: () => field.input.focus() });
    this.#pins.show(pins);

    const added = open.findLast((card) => !card.isConnected);
    setChildren(this.#open, open);
    if (hasStayed && document.activeElement === field.input)
      added?.scrollIntoView({ block: 'nearest' });
    setChildren(this.#resolved, resolved);
    if (hadFocus && !this.#root.contains(document.activeElement)) this.focus();
    this.#drawCounts(place);
    const boxes = [...this.#root.querySelectorAll('textarea')];
    update({ typing: boxes.some(({ value }) => value !== '') });
  }

  /**
   * Keeps a card for each thread of the slide. Returns their elements, and the pins that they have.
   * @param {Place} place
   * @param {HTMLElement | null} slide As it is on stage.
   */
  #updateCards(place, slide) {
    const before = this.#cards;
    this.#cards = new Map();
    /** @type {[HTMLElement[], HTMLElement[], Pin[]]} */
    const [open, resolved, pins] = [[], [], []];
    for (const version of place.slide.versions) {
      const isOnStage = version === place.version;
      for (const thread of version.comments ?? []) {
        const card = before.get(thread.id) ?? new Card(thread.id);
        this.#cards.set(thread.id, card);
        const words = isOnStage && !thread.resolved ? thread.on : null;
        const lost = Boolean(words && slide && !findWords(slide, words));
        const number = words && !lost ? String(pins.length + 1) : '';
        const wasFolded = card.root.parentNode === this.#resolved;
        const isFolded = thread.resolved && (wasFolded || !card.isBusy);
        const origin = !isOnStage && (version.name || 'Main');
        const tags = [thread.resolved && !isFolded && 'Resolved', origin];
        card.show(thread, { number, lost, tag: tags.filter(Boolean).join(' · ') });
        (isFolded ? resolved : open).push(card.root);
        const active = card.root.contains(document.activeElement);
        if (words && number)
          pins.push({ words, label: number, active, open: () => card.reply.input.focus() });
      }
    }
    return { open, resolved, pins };
  }

  /** @param {Place} place */
  #drawCounts({ index, slide, version }) {
    const others = state.deck.slides.filter((other) => other !== slide);
    const elsewhere = others.reduce((sum, other) => sum + countOpen(other), 0);
    const resolved = this.#resolved.childElementCount;
    setText(this.#where, describeSlide(index, version.name));
    setText(this.#summary, `${resolved} resolved`);
    setText(this.#elsewhere, `${elsewhere} open on other slides →`);
    this.#empty.hidden = this.#open.childElementCount > 0;
    this.#fold.hidden = resolved === 0;
    this.#elsewhere.hidden = elsewhere === 0;
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const { input } = this.#composer.field;
    const direction = PAGING[event.key];
    if (event.isComposing || hasModifier(event)) return;
    if (event.key === 'Escape' && this.#composer.words && !input.value) this.#composer.pinTo('');
    else if (event.key === 'Escape') close();
    else if (direction && event.target === input && !input.value) takeStep(direction);
    else return;
    event.preventDefault();
  }
}

function goToNextOpen() {
  const { slides } = state.deck;
  const after = (current()?.index ?? 0) + 1;
  goTo(placeOf([...slides.slice(after), ...slides.slice(0, after)].find(countOpen), Infinity));
}
