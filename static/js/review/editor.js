// Edits the source of one slide. Each key press is stored in the browser, so closing never asks and
// never loses.

import { closeDialog, defineDialog, dialogHeader, headerNote } from '../controls/dialog.js';
import { keyOf } from '../controls/keys.js';
import { describeSlide } from '../core/deck.js';
import { element, setText, textButton, withCode } from '../core/dom.js';
import { isRefused, reasonOf } from '../core/request.js';
import { state, subscribe, update } from '../core/state.js';
import { current, goTo, placeOf } from '../core/talk.js';
import { fetchSource, numberOf } from './api.js';
import { draftFor, homeOf, isUnsaved, keep, storedDrafts } from './drafts.js';
import { InsertMenu } from './insert.js';
import { Preview } from './preview.js';
import { Source } from './source.js';
import { endOfContent, replace } from './typing.js';
import { announce, write } from './writes.js';

/** @import {Draft} from './drafts.js' */

const DISCARDED = 'Your text was discarded';
const LAST_REMARK = /\s*<!--\s*(?:comment|reply|resolved)\b(?:(?!-->)[^])*-->\s*$/;

export function startEditor() {
  defineDialog('editor', 'Edit this slide', (dialog) => {
    const place = current();
    if (!place) return queueMicrotask(closeDialog);
    const editor = new Editor(dialog, draftFor(place.slide, place.version.name));
    const unsubscribe = subscribe(['deck', 'connection'], () => void editor.refresh());
    return () => {
      unsubscribe();
      editor.dispose();
    };
  });
}

class Editor {
  #source = new Source();
  #input = this.#source.input;
  #menu = new InsertMenu(this.#input);
  #theirs = element('textarea', { class: 'sw-source', readonly: '' });
  #conflict = element(
    'label',
    { class: 'sw-theirs', hidden: '' },
    element('span', { class: 'sw-label' }, 'In the file now'),
    this.#theirs,
  );
  #where = headerNote();
  #status = element('span', { class: 'sw-editor-status', role: 'status' });
  #banner = element('div', { class: 'sw-banner', role: 'alert' });
  #strays = element('div', { class: 'sw-strays' });
  #save = textButton('Save', () => void this.#commit(true), 'primary');
  #discard = textButton('Discard', () => this.#revert(), 'quiet');
  #preview = new Preview((text, marks) => this.#source.underline(text, marks));
  #saving = false;
  #dialog;
  #draft;

  /**
   * @param {HTMLDialogElement} dialog
   * @param {Draft} draft
   */
  constructor(dialog, draft) {
    this.#dialog = dialog;
    this.#draft = draft;
    this.#save.title = 'Ctrl-Enter saves and closes; Ctrl-S saves';
    const note = textButton('Add a note', () => this.#addNote(), 'quiet');
    const insert = textButton('Insert…', () => this.#menu.toggle());
    insert.title = 'A block or a layout (Ctrl-I)';
    const panes = [this.#source.root, this.#conflict, this.#preview.root, this.#menu.root];
    const actions = [insert, note, this.#status, this.#discard, this.#save];
    dialog.append(
      dialogHeader('Edit', this.#where),
      this.#strays,
      this.#banner,
      element('div', { class: 'sw-editor-body' }, ...panes),
      element('footer', { class: 'sw-editor-foot' }, ...actions),
    );
    this.#input.addEventListener('input', () => this.#change({ text: this.#input.value }));
    for (const type of /** @type {const} */ (['paste', 'drop']))
      dialog.addEventListener(type, (event) => this.#source.takePictures(event, this.#draft.key));
    dialog.addEventListener('keydown', (event) => {
      const key = keyOf(event).toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
      if (key === 's' || key === 'enter') void this.#commit(key === 'enter');
      else if (key === 'i' && !event.shiftKey) this.#menu.toggle();
      else return;
      event.preventDefault();
    });
    this.#open(draft);
  }

  dispose() {
    this.#preview.dispose();
    this.#menu.dispose();
    if (state.notice?.text === DISCARDED) update({ notice: null });
  }

  /** Follows the file for as long as nothing here is unsaved. */
  async refresh() {
    const [draft, home] = [this.#draft, homeOf(this.#draft)];
    this.#change(home ? { key: home.key, index: numberOf(home.key) - 1 } : {});
    if (!home || isUnsaved(draft) || this.#saving) return;
    try {
      const text = await fetchSource(home.key, draft.variant);
      if (draft !== this.#draft || isUnsaved(draft) || text === draft.base) return;
      this.#say('');
      this.#change({ base: text, text });
    } catch (error) {
      if (draft.base === null) this.#say(`Cannot read the slide: ${reasonOf(error)}`);
    }
  }

  /** @param {Draft} draft */
  #open(draft) {
    this.#draft = draft;
    this.#say('');
    const strays = storedDrafts().filter((other) => other.name !== draft.name && !homeOf(other));
    this.#strays.replaceChildren(
      ...strays.map((stray) => {
        const text = `You have unsaved text for “${stray.title || 'Untitled'}”, which is not in this deck now.`;
        const open = textButton('Open it', () => {
          this.#open(stray);
          void this.refresh();
        });
        return element('div', { class: 'sw-banner' }, element('p', {}, text), open);
      }),
    );
    this.#input.focus();
  }

  /** @param {Partial<Draft>} changes */
  #change(changes) {
    const draft = Object.assign(this.#draft, changes);
    if ('text' in changes) keep(draft);
    if (!this.#dialog.isConnected) return;
    const [home, unsaved] = [homeOf(draft), isUnsaved(draft)];
    if (this.#input.value !== draft.text) {
      const caret = this.#input.value ? this.#input.selectionStart : endOfContent(draft.text);
      this.#input.value = draft.text;
      this.#input.setSelectionRange(caret, caret);
      this.#source.follow();
    }
    this.#input.readOnly = draft.base === null;
    this.#discard.hidden = !unsaved;
    const where = describeSlide(draft.index, draft.variant);
    setText(this.#where, home ? where : 'This slide has been deleted');
    setText(this.#status, unsaved ? 'Unsaved' : '');
    setText(this.#save, home ? 'Save' : 'Save as a new slide');
    const index = Math.min(draft.index, state.deck.slides.length - 1);
    if (draft.base !== null)
      this.#preview.show({ index, variant: home ? draft.variant : '', text: draft.text });
  }

  /**
   * @param {string} text Empty to say nothing.
   * @param {...HTMLElement} actions Given only for a conflict.
   */
  #say(text, ...actions) {
    this.#banner.replaceChildren(
      ...(text ? [element('p', {}, ...withCode(text)), ...actions] : []),
    );
    this.#conflict.hidden = actions.length === 0;
    this.#preview.root.hidden = actions.length > 0;
    if (!this.#dialog.contains(document.activeElement)) this.#input.focus();
  }

  #addNote() {
    const input = this.#input;
    if (input.readOnly) return;
    replace(input, input.value.trimEnd().length, input.value.length, '\n\n<!-- note:  -->');
    const caret = input.value.length - ' -->'.length;
    input.setSelectionRange(caret, caret);
  }

  #revert() {
    const draft = this.#draft;
    const { base, text } = draft;
    const restore = () => {
      keep(Object.assign(draft, { base, text }));
      this.#open(draft);
      this.#change({});
      update({ notice: null });
    };
    this.#say('');
    this.#change({ text: base ?? '' });
    this.#input.focus();
    void this.refresh();
    announce({ text: DISCARDED, action: { label: 'Undo', run: restore } });
  }

  /** @param {boolean} leave Closes the editor afterwards. */
  async #commit(leave) {
    const { key, variant, base, text, index } = this.#draft;
    if (base === null) return;
    if (!homeOf(this.#draft)) {
      const after = () => Math.min(index, state.deck.slides.length);
      const place = after();
      const saved = await this.#write(
        'Slide added',
        () => ({ op: 'insert', after: after(), text }),
        true,
      );
      if (saved) goTo(placeOf(state.deck.slides[place], Infinity));
    } else if (isUnsaved(this.#draft)) {
      await this.#write(
        'Slide saved',
        () => ({ op: 'set_source', slide: numberOf(key), variant, base, text }),
        leave,
      );
    } else if (leave) {
      closeDialog();
    }
  }

  /**
   * @param {string} label
   * @param {Parameters<typeof write>[1]} change
   * @param {boolean} leave
   */
  async #write(label, change, leave) {
    if (this.#saving) return false;
    const draft = this.#draft;
    const { text } = draft;
    this.#saving = true;
    try {
      await write(label, change);
    } catch (error) {
      await this.#explain(error);
      return false;
    } finally {
      this.#saving = false;
    }
    // What was typed meanwhile stays unsaved.
    keep(Object.assign(draft, { base: text }));
    this.#say('');
    if (this.#dialog.isConnected && leave && !isUnsaved(draft)) closeDialog();
    else if (this.#dialog.isConnected) void this.refresh();
    return true;
  }

  /** @param {unknown} error */
  async #explain(error) {
    const { key, variant, base } = this.#draft;
    const text = `Not saved: ${reasonOf(error)}`;
    const theirs = isRefused(error) ? await fetchSource(key, variant).catch(() => base) : base;
    if (!this.#dialog.isConnected) return announce({ text, lasting: true });
    if (theirs === null || theirs === base) return this.#say(text);
    this.#theirs.value = theirs;
    const overwrite = textButton('Replace the file’s with mine', () => {
      this.#draft.base = theirs;
      void this.#commit(true);
    });
    this.#say(
      text,
      overwrite,
      textButton('Save mine as a variant', () => this.#saveAsVariant(), 'primary'),
    );
  }

  #saveAsVariant() {
    const { key, base } = this.#draft;
    let { text } = this.#draft;
    // The threads stay with the version that they were written on.
    for (let last; (last = LAST_REMARK.exec(text)) && base?.includes(last[0].trim());) {
      text = text.slice(0, last.index);
    }
    void this.#write(
      'Saved as a variant',
      () => {
        const taken = homeOf(this.#draft)?.versions.map(({ name }) => name) ?? [];
        let name = 'mine';
        for (let count = 2; taken.includes(name); count++) name = `mine-${count}`;
        return { op: 'add_variant', slide: numberOf(key), name, text };
      },
      true,
    );
  }
}
