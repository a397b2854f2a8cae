// Edits the source of one slide. Each key press is stored in the browser, so closing never asks and
// never loses.

import { closeDialog, defineDialog, dialogHeader, headerNote } from '../controls/dialog.js';
import { keyOf } from '../controls/keys.js';
import { describeSlide } from '../core/deck.js';
import { element, setText, textButton } from '../core/dom.js';
import { isRefused, reasonOf } from '../core/request.js';
import { state, subscribe, update } from '../core/state.js';
import { current, goTo, placeOf, slideOf } from '../core/talk.js';
import { fetchSource, numberOf } from './api.js';
import { Banners } from './banners.js';
import { draftFor, homeOf, isUnsaved, keep, storedDrafts } from './drafts.js';
import { InsertMenu } from './insert.js';
import { withoutThreadsOf } from './markdown.js';
import { Preview } from './preview.js';
import { Source } from './source.js';
import { insertNote } from './typing.js';
import { announce, write } from './writes.js';

/** @import {Plan} from './api.js' */
/** @import {Draft} from './drafts.js' */

const DISCARDED = 'Your text was discarded';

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
  #where = headerNote();
  #status = element('span', { class: 'sw-editor-status', role: 'status' });
  #save = textButton('Save', () => void this.#commit(true), 'primary');
  #discard = textButton('Discard', () => this.#revert(), 'quiet');
  #preview = new Preview((text, marks) => this.#source.underline(text, marks));
  #banners = new Banners(this.#preview.root, this.#input);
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
    const note = textButton('Add a note', () => insertNote(this.#input), 'quiet');
    const insert = textButton('Insert…', () => this.#menu.toggle());
    insert.title = 'A block or a layout (Ctrl-I)';
    const panes = [this.#source.root, this.#banners.conflict, this.#preview.root, this.#menu.root];
    const actions = [insert, note, this.#status, this.#discard, this.#save];
    dialog.append(
      dialogHeader('Edit', this.#where),
      ...this.#banners.roots,
      element('div', { class: 'sw-editor-body' }, ...panes),
      element('footer', { class: 'sw-editor-foot' }, ...actions),
    );
    this.#input.addEventListener('input', () => this.#change({ text: this.#input.value }));
    for (const type of /** @type {const} */ (['paste', 'drop']))
      dialog.addEventListener(type, (event) => this.#source.takePictures(event, this.#draft.key));
    dialog.addEventListener('keydown', (event) => this.#onKey(event));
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
    if (home) Object.assign(draft, { key: home.key, index: numberOf(home.key) - 1 });
    this.#draw();
    if (!home || isUnsaved(draft) || this.#saving) return;
    try {
      const text = await fetchSource(home.key, draft.variant);
      if (draft !== this.#draft || isUnsaved(draft) || text === draft.base) return;
      this.#banners.clear();
      this.#change({ base: text, text });
    } catch (error) {
      if (draft.base === null)
        this.#banners.showFailure(`Cannot read the slide: ${reasonOf(error)}`);
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const key = keyOf(event).toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    if (key === 's' || key === 'enter') void this.#commit(key === 'enter');
    else if (key === 'i' && !event.shiftKey) this.#menu.toggle();
    else return;
    event.preventDefault();
  }

  /** @param {Draft} draft */
  #open(draft) {
    this.#draft = draft;
    this.#banners.clear();
    const strays = storedDrafts().filter((other) => other.name !== draft.name && !homeOf(other));
    this.#banners.offerStrays(strays, (stray) => {
      this.#open(stray);
      void this.refresh();
    });
    this.#input.focus();
  }

  /**
   * Stores the draft with another text.
   * @param {{text: string, base?: string}} changes
   */
  #change(changes) {
    keep(Object.assign(this.#draft, changes));
    this.#draw();
  }

  #draw() {
    if (!this.#dialog.isConnected) return;
    const draft = this.#draft;
    const [home, unsaved] = [homeOf(draft), isUnsaved(draft)];
    this.#source.setText(draft.text);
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

  /** Goes back to the file's text, and offers to undo that. */
  #revert() {
    const draft = this.#draft;
    const { base, text } = draft;
    const restore = () => {
      keep(Object.assign(draft, { base, text }));
      this.#open(draft);
      this.#draw();
      update({ notice: null });
    };
    this.#banners.clear();
    this.#change({ text: base ?? '' });
    this.#input.focus();
    void this.refresh();
    announce({ text: DISCARDED, action: { label: 'Undo', run: restore } });
  }

  /** @param {boolean} leave Closes the editor afterwards. */
  async #commit(leave) {
    const { key, variant, base, text } = this.#draft;
    if (base === null) return;
    if (!homeOf(this.#draft)) return this.#saveAsSlide();
    const change = () => ({ op: 'set_source', slide: numberOf(key), variant, base, text });
    if (isUnsaved(this.#draft)) await this.#write('Slide saved', change, leave);
    else if (leave) closeDialog();
  }

  /** Puts the text of a slide that has been deleted back where the slide was. */
  async #saveAsSlide() {
    const { index, text } = this.#draft;
    const after = () => Math.min(index, state.deck.slides.length);
    const newIndex = after();
    const change = () => ({ op: 'insert', after: after(), text });
    const saved = await this.#write('Slide added', change, true);
    if (saved) goTo(placeOf(state.deck.slides[newIndex], Infinity));
  }

  #saveAsVariant() {
    const { key, base } = this.#draft;
    // The threads stay with the version that they were written on.
    const text = withoutThreadsOf(this.#draft.text, base ?? '');
    const change = () => ({ op: 'add_variant', slide: numberOf(key), name: freeName(key), text });
    void this.#write('Saved as a variant', change, true);
  }

  /**
   * Resolves to whether it was written.
   * @param {string} label
   * @param {Plan} change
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
    this.#banners.clear();
    if (this.#dialog.isConnected && leave && !isUnsaved(draft)) closeDialog();
    else if (this.#dialog.isConnected) void this.refresh();
    return true;
  }

  /**
   * Says why a save failed. If the file has another text by now, it shows that beside ours.
   * @param {unknown} error
   */
  async #explain(error) {
    const { key, variant, base } = this.#draft;
    const text = `Not saved: ${reasonOf(error)}`;
    const theirs = isRefused(error) ? await fetchSource(key, variant).catch(() => base) : base;
    if (!this.#dialog.isConnected) return announce({ text, lasting: true });
    if (theirs === null || theirs === base) return this.#banners.showFailure(text);
    const overwrite = () => {
      this.#draft.base = theirs;
      void this.#commit(true);
    };
    this.#banners.showConflict(text, theirs, { overwrite, keepBoth: () => this.#saveAsVariant() });
  }
}

/**
 * A name that none of a slide's variants has.
 * @param {string} key
 */
function freeName(key) {
  const taken = slideOf(key)?.versions.map(({ name }) => name) ?? [];
  let name = 'mine';
  for (let count = 2; taken.includes(name); count++) name = `mine-${count}`;
  return name;
}
