// The decks of a folder. Each has a theme of its own, and so its first slide is in a frame.

import { counted, element, part, setChildren, setText } from '../core/dom.js';
import { post, reasonOf } from '../core/request.js';

/** How often the folder is looked at for files that have come or gone. */
const POLL_MS = 1000;
const FIRST_NAME = 'talk';

class Card {
  frame = element('iframe', { class: 'sw-deck-cover', loading: 'lazy', inert: '' });
  #failure = element('p', { class: 'sw-deck-failure' });
  #title = element('span', { class: 'sw-deck-title', dir: 'auto' });
  #count = element('span', { class: 'sw-deck-count' });
  #saved = 0;

  /** @param {string} name */
  constructor(name) {
    this.frame.src = `${urlOf(name)}cover`;
    this.frame.title = `The first slide of ${name}`;
    this.frame.addEventListener('load', () => {
      // A deck that cannot be read is answered with the reason, as plain text.
      const page = this.frame.contentDocument;
      setText(this.#failure, page?.contentType === 'text/plain' ? page.body.textContent : '');
    });
    const link = element(
      'a',
      { class: 'sw-deck', href: urlOf(name) },
      element('div', { class: 'sw-deck-picture' }, this.frame, this.#failure),
      this.#title,
      element('span', { class: 'sw-deck-file', dir: 'auto' }, name),
      this.#count,
    );
    this.root = element('li', {}, link);
  }

  /** @param {{title: string, slides: number}} deck As its cover tells it. */
  describe({ title, slides }) {
    setText(this.#title, title);
    setText(this.#count, counted(slides, 'slide'));
  }

  /**
   * A deck that could not be read is tried again after each save.
   * @param {number} saved When its file was last written.
   */
  retryIfSaved(saved) {
    if (saved !== this.#saved && this.#failure.textContent)
      this.frame.contentWindow?.location.reload();
    this.#saved = saved;
  }
}

const list = part('.sw-decks');
const note = part('.sw-folder-note');
const newName = /** @type {HTMLInputElement} */ (part('.sw-new-name'));
/** @type {Map<string, Card>} By the file's name. */
let cards = new Map();

addEventListener('message', ({ source, origin: from, data }) => {
  const card = [...cards.values()].find(({ frame }) => frame.contentWindow === source);
  if (from === origin) card?.describe(data);
});

part('.sw-new-deck').addEventListener('submit', async (event) => {
  event.preventDefault();
  const name = newName.value.trim();
  if (!name) return newName.focus();
  try {
    location.assign(urlOf((await post('new', { name })).name));
  } catch (error) {
    setText(part('.sw-new-failure'), reasonOf(error).replaceAll('`', ''));
  }
});

void poll();

async function poll() {
  if (!document.hidden) {
    await post('decks', {}).then(show, (error) => setText(note, `Not live: ${reasonOf(error)}`));
  }
  setTimeout(poll, POLL_MS);
}

/** @param {{folder: string, decks: {name: string, saved: number}[]}} listing */
function show({ folder, decks }) {
  document.title = folder;
  setText(part('.sw-folder-name'), folder);
  const count = counted(decks.length, 'deck');
  setText(note, decks.length > 0 ? count : 'There is no deck in this folder yet. Start one:');
  const wasEmpty = document.body.classList.contains('sw-no-decks');
  if (document.body.classList.toggle('sw-no-decks', decks.length === 0) && !wasEmpty) {
    newName.value ||= FIRST_NAME;
    newName.focus();
    newName.select();
  }

  cards = new Map(decks.map(({ name }) => [name, cards.get(name) ?? new Card(name)]));
  const items = [...cards.values()].map(({ root }) => root);
  setChildren(list, items);
  for (const { name, saved } of decks) cards.get(name)?.retryIfSaved(saved);
}

/** @param {string} name */
function urlOf(name) {
  return `decks/${name.split('/').map(encodeURIComponent).join('/')}/`;
}
