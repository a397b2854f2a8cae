// The editor's right half: the slide as it is being typed, with its problems and its notes.

import { problemRow } from '../controls/problems.js';
import { element, setText, thumbnailBox } from '../core/dom.js';
import { latestOnly, reasonOf } from '../core/request.js';
import { state } from '../core/state.js';
import { Screen } from '../stage/screen.js';
import { fetchPreview } from './api.js';
import { useTemplateSheet } from './template-sheet.js';

/** @import {Mark} from './api.js' */

/** @typedef {{index: number, variant: string, text: string}} Request */

export class Preview {
  #box = thumbnailBox();
  #fit = element('p', { class: 'sw-preview-warning' });
  #failure = element('p', { class: 'sw-preview-warning' });
  #problems = element('ul', { class: 'sw-problem-list' });
  #notes = element('div', { class: 'sw-preview-notes', dir: 'auto' });
  root = element(
    'section',
    { class: 'sw-preview', 'aria-label': 'Preview' },
    this.#box,
    element('div', { role: 'status' }, this.#fit, this.#failure, this.#problems),
    element('h3', { class: 'sw-label' }, 'Speaker notes'),
    this.#notes,
  );
  #screen = new Screen(this.#box);
  #observer = new MutationObserver(() => this.#showFit());
  #disposed = false;
  #underline;

  /** @type {(request: Request) => void} */
  show = latestOnly((request) =>
    this.#render(request).catch((error) =>
      setText(this.#failure, `No preview: ${reasonOf(error)}`),
    ),
  );

  /** @param {(text: string, marks: Mark[]) => void} underline Hears where the problems are. */
  constructor(underline) {
    this.#underline = underline;
    const attributeFilter = ['data-fit', 'data-overflow'];
    this.#observer.observe(this.#box, { subtree: true, childList: true, attributeFilter });
  }

  dispose() {
    this.#disposed = true;
    this.#observer.disconnect();
    this.#screen.dispose();
  }

  /** @param {Request} request */
  async #render({ index, variant, text }) {
    const slide = state.deck.slides[index];
    const { shown, diagnostics, underlines, sheet } = await fetchPreview(index + 1, variant, text);
    if (!this.#disposed) await useTemplateSheet(this.root, sheet);
    if (this.#disposed) return;
    this.#underline(text, underlines);
    this.#screen.show({ index, slide, version: shown, step: shown.steps - 1 });
    setText(this.#failure, '');
    this.#problems.replaceChildren(
      ...diagnostics.map((found) => problemRow({ ...found, slide: null })),
    );
    this.#notes.innerHTML = (shown.notes ?? []).map(({ html }) => html).join('');
  }

  #showFit() {
    const { fit, overflow } = this.#screen.slide?.dataset ?? {};
    const shrunk = fit ? `Shrunk to ${Math.round(Number(fit) * 100)}% to fit.` : '';
    setText(
      this.#fit,
      overflow ? `Overflows by ${overflow} pixels. Split it, or cut something.` : shrunk,
    );
  }
}
