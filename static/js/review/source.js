// The editor's text. A textarea with unseen letters lies over a coloured copy of them, so undo,
// selection and input methods stay the browser's own. All that it knows of the syntax comes from
// the server.

import { hasModifier } from '../controls/keys.js';
import { element } from '../core/dom.js';
import { latestOnly, post, reasonOf } from '../core/request.js';
import { Completions } from './completions.js';
import { endOfContent } from './markdown.js';
import { PLACEHOLDER, filesOf, savePictures } from './pictures.js';
import { continueList, insertParagraph, lineAt, replaceText, setCaret } from './typing.js';
import { announce } from './writes.js';

/** @import {Mark} from './api.js' */

export class Source {
  input = element('textarea', {
    class: 'sw-source sw-mine',
    'aria-label': 'Source and notes',
    spellcheck: 'false',
    autocapitalize: 'off',
  });
  #paint = element('div', { class: 'sw-source sw-paint', 'aria-hidden': 'true' });
  #completions = new Completions(this.input, (offset) => this.#boxAt(offset));
  root = element(
    'div',
    { class: 'sw-writing' },
    element('div', { class: 'sw-layers' }, this.#paint, this.input),
    this.#completions.root,
  );
  /** The text that the tokens and the underlines refer to. */
  #text = '';
  /** @type {Mark[]} */
  #tokens = [];
  /** @type {Mark[]} */
  #underlines = [];

  /** @type {(request: {text: string, caret?: number}) => void} With a caret, it completes too. */
  #ask = latestOnly(async ({ text, caret }) => {
    // Without the server, the text is still there to read.
    const answer = await post('assist', { text, caret }).catch(() => undefined);
    if (!answer) return;
    this.#tokens = moved(answer.tokens, text, this.#text);
    this.#draw();
    if (text === this.#text && caret === this.input.selectionEnd)
      this.#completions.offer(answer.completions);
  });

  constructor() {
    const { input } = this;
    input.addEventListener('input', (event) => this.#follow(this.#invitesCompletion(event)));
    input.addEventListener('keydown', (event) => {
      if (!event.isComposing && !input.readOnly && this.#takeKey(event)) event.preventDefault();
    });
    this.root.addEventListener('scroll', () => this.#completions.place());
  }

  /**
   * The caret stays where it is. In the first text, it goes to the end of the slide's content.
   * @param {string} text
   */
  setText(text) {
    const { input } = this;
    if (input.value === text) return;
    const caret = input.value ? input.selectionStart : endOfContent(text);
    input.value = text;
    setCaret(input, caret);
    this.#follow();
  }

  /**
   * Catches up with the textarea's value.
   * @param {boolean} completes Offers what could come at the caret.
   */
  #follow(completes = false) {
    const [before, text] = [this.#text, this.input.value];
    if (text === before && !completes) return;
    this.#text = text;
    this.#tokens = moved(this.#tokens, before, text);
    this.#underlines = moved(this.#underlines, before, text);
    this.#draw();
    if (completes) this.#completions.expect();
    else this.#completions.close();
    this.#ask({ text, caret: completes ? this.input.selectionEnd : undefined });
  }

  /**
   * @param {string} text The one that the marks were found in.
   * @param {Mark[]} marks
   */
  underline(text, marks) {
    this.#underlines = moved(marks, text, this.#text);
    this.#draw();
  }

  /**
   * Takes the pictures of a paste or a drop. One fills a placeholder in the caret's line.
   * @param {ClipboardEvent | DragEvent} event
   * @param {string} key Of the slide.
   */
  async takePictures(event, key) {
    const files = filesOf('clipboardData' in event ? event.clipboardData : event.dataTransfer);
    if (files.length === 0 || this.input.readOnly) return;
    event.preventDefault();
    event.stopPropagation();
    try {
      const { paths, markdown } = await savePictures(files, key);
      if (!this.input.isConnected) throw new Error(`the editor was closed; it is in ${paths[0]}`);
      const { start, line } = lineAt(this.input.value, this.input.selectionEnd);
      const empty = paths.length === 1 && PLACEHOLDER.exec(line);
      if (!empty) return insertParagraph(this.input, markdown);
      const gap = start + empty.index + empty[0].length;
      replaceText(this.input, gap, gap, paths[0]);
    } catch (error) {
      announce({ text: `No picture added: ${reasonOf(error)}`, lasting: true });
    }
  }

  /**
   * Whether a change of the text should bring up the completions. A typed letter does, and so does
   * a completed folder or `key=`. A paste or an undo does not.
   * @param {Event} event
   */
  #invitesCompletion(event) {
    if (!(event instanceof InputEvent) || event.isComposing) return false;
    if (event.inputType === 'insertText') return /^.$|[=/]$/u.test(event.data ?? '');
    return event.inputType === 'deleteContentBackward' && this.#completions.isOpen;
  }

  /** @param {KeyboardEvent} event */
  #takeKey(event) {
    if (event.ctrlKey && event.key === ' ') {
      this.#follow(true);
      return true;
    }
    if (hasModifier(event)) return false;
    if (this.#completions.takeKey(event)) return true;
    const { start, line } = lineAt(this.input.value, this.input.selectionEnd);
    const first = markAt(this.#tokens, start + line.search(/\S/));
    const isCode = first?.kind === 'code' || first?.kind === 'math';
    return !isCode && continueList(this.input, event);
  }

  #draw() {
    const text = this.#text;
    const edges = [...this.#tokens, ...this.#underlines].flatMap(({ start, end }) => [start, end]);
    const cuts = [...new Set([0, ...edges, text.length])].sort((a, b) => a - b);
    const pieces = cuts.slice(0, -1).map((start, at) => {
      const piece = element('span', {}, text.slice(start, cuts[at + 1]));
      const [token, problem] = [markAt(this.#tokens, start), markAt(this.#underlines, start)];
      if (token) piece.dataset.token = token.kind;
      if (problem) piece.dataset.problem = problem.kind;
      return piece;
    });
    // A last line that is empty takes room in a textarea, and otherwise none here.
    this.#paint.replaceChildren(...pieces, element('span', {}, '\u200b'));
  }

  /**
   * Where a character is in the window.
   * @param {number} offset
   */
  #boxAt(offset) {
    const range = new Range();
    for (const { firstChild: node } of this.#paint.children) {
      if (!(node instanceof Text)) continue;
      if (offset < node.length) {
        range.setStart(node, offset);
        range.setEnd(node, offset + 1);
        break;
      }
      offset -= node.length;
    }
    return range.getClientRects()[0] ?? this.root.getBoundingClientRect();
  }
}

/**
 * @param {Mark[]} marks
 * @param {number} offset
 */
function markAt(marks, offset) {
  return marks.find(({ start, end }) => start <= offset && offset < end);
}

/**
 * Keeps marks on their words over a change, so that nothing flickers until the server has answered.
 * @param {Mark[]} marks
 * @param {string} before
 * @param {string} after
 */
function moved(marks, before, after) {
  if (before === after) return marks;
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const growth = after.length - before.length;
  const shift = (/** @type {number} */ offset) =>
    offset >= before.length - tail ? offset + growth : Math.min(offset, head);
  return marks
    .map(({ start, end, kind }) => ({ start: shift(start), end: shift(end), kind }))
    .filter(({ start, end }) => start < end);
}
