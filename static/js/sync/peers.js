// Keeps the speaker's windows in one browser together, with no server between them.

import { canShow } from '../core/deck.js';
import { SHARED, isPresenting, state, subscribe, update } from '../core/state.js';
import { withStorage } from '../core/storage.js';
import { changeTalk, isAt, slideOf } from '../core/talk.js';
import { newerInks } from './sync.js';

/** @import {Letter, Shared, Talk} from '../core/types.js' */

/** How often a window calls on the one that opened it, which forgets it in a reload. */
const CALL_MS = 1000;

/**
 * Shares the talk, the laser and the pen with the other windows in the same room.
 *
 * A served page passes nothing: the server names a secret room to owners, and none to guests. A
 * page with no server passes a name that only its deck has, such as its URL without query and hash,
 * once the state holds the deck and the position from its link. It then also keeps
 * `state.presenting`, and the talk over a reload.
 * @param {string} [room]
 */
export function startPeers(room) {
  if (room !== undefined) return standAlone(room);
  /** @type {(() => void) | undefined} */
  let leave;
  subscribe(['room'], () => {
    leave?.();
    leave = state.room === null ? undefined : new Room(state.room, hear).leave;
  });
}

/** @param {Partial<Shared>} news */
function hear(news) {
  const { talk } = news;
  // A slide that a save has just added is still on its way here, and the socket brings the talk
  // along with it.
  const moved = talk && talk.clock > state.talk.clock && canShow(slideOf(talk.key));
  update({ ...newerInks(news), ...(moved ? { talk } : {}) });
}

/**
 * Does for a page with no server what the server does for the others.
 * @param {string} name
 */
function standAlone(name) {
  const link = state.talk.clock > 0 ? { key: state.talk.key, step: state.talk.step } : null;

  /**
   * Takes over a talk that is under way, whatever its clock, and moves it to this window's link.
   */
  function join(/** @type {Talk | null | undefined} */ talk) {
    if (!talk || !canShow(slideOf(talk.key))) return;
    update({ talk });
    if (link && !isAt(talk, link)) changeTalk(link);
  }

  const key = `slidewright-talk ${name}`;
  join(withStorage(() => JSON.parse(sessionStorage.getItem(key) ?? 'null')));
  addEventListener('pagehide', () =>
    withStorage(() => sessionStorage.setItem(key, JSON.stringify(state.talk))),
  );

  /** @type {Talk | null} The talk that this window came with, until another window is heard. */
  let arrival = state.talk;
  const notePresenting = () =>
    update({ presenting: isPresenting() || [...room.presenting.values()].includes(true) });
  const room = new Room(name, (letter) => {
    if (state.talk === arrival) join(letter.talk);
    arrival = null;
    hear(letter);
    notePresenting();
  });
  room.linkWindows();
  subscribe(['fullscreen'], notePresenting);
}

/** This window's side of the exchange of letters with the others. */
class Room {
  /** @type {Map<string, boolean>} The other windows by id, and whether each is presenting. */
  presenting = new Map();
  #id = Math.random().toString(36).slice(2);
  #name;
  #hear;
  #channel;
  #unsubscribe;
  /** @type {Map<Window, string>} With the id of the page in each. */
  #windows = new Map();
  /**
   * The clocks that the others are known to have. A newcomer listens before it tells them anything.
   */
  #known = { talk: state.talk.clock, laser: state.laser.clock, pen: state.pen.clock };

  /**
   * @param {string} name
   * @param {(letter: Letter) => void} onLetter
   */
  constructor(name, onLetter) {
    this.#name = name;
    this.#hear = onLetter;
    // Some browsers refuse a channel wherever they refuse storage.
    this.#channel = withStorage(() => new BroadcastChannel(`slidewright ${name}`));
    this.#channel?.addEventListener('message', ({ data }) => this.#read(data));
    let told = /** @type {boolean | null} */ (null);
    this.#unsubscribe = subscribe([...SHARED, 'fullscreen'], () => {
      const fresh = SHARED.filter((field) => state[field].clock > this.#known[field]);
      if (fresh.length > 0 || told !== isPresenting()) this.#send(fresh);
      told = isPresenting();
    });
  }

  leave = () => {
    this.#unsubscribe();
    this.#channel?.close();
  };

  /**
   * Also talks to the opener and to opened windows, since a channel may not join two pages that are
   * files.
   */
  linkWindows() {
    addEventListener('message', ({ data, origin, source }) => {
      const other = /** @type {Window | null} */ (source);
      // An embedded page is neither, and may have the same origin as a file: none.
      if (!other || (other !== opener && other.opener !== window) || !isOurs(origin)) return;
      if (data?.room !== this.#name) return;
      // After a reload it is another page.
      const before = this.#windows.get(other);
      if (before !== undefined && before !== data.from) this.presenting.delete(before);
      this.#windows.set(other, data.from);
      this.#read(data);
    });
    addEventListener('pagehide', () => this.#send([], false));
    const call = () => {
      if (opener) post(opener, this.#write([]));
      // The last message of a window that closes has no source, so it is not believed.
      for (const [other, from] of this.#windows) {
        if (other.closed && this.#windows.delete(other))
          this.#read({ room: this.#name, from, presenting: false });
      }
    };
    call();
    setInterval(call, CALL_MS);
  }

  /** @param {Letter} letter */
  #read(letter) {
    const isNew = !this.presenting.has(letter.from);
    this.presenting.set(letter.from, letter.presenting);
    for (const field of SHARED)
      this.#known[field] = Math.max(this.#known[field], letter[field]?.clock ?? 0);
    this.#hear(letter);
    if (isNew) this.#send(SHARED);
  }

  /** @param {readonly (keyof Shared)[]} fields */
  #send(fields, presenting = isPresenting()) {
    const letter = { ...this.#write(fields), presenting };
    for (const field of fields) this.#known[field] = state[field].clock;
    this.#channel?.postMessage(letter);
    for (const other of this.#windows.keys()) post(other, letter);
  }

  /**
   * @param {readonly (keyof Shared)[]} fields
   * @returns {Letter}
   */
  #write(fields) {
    const news = Object.fromEntries(fields.map((field) => [field, state[field]]));
    return { room: this.#name, from: this.#id, presenting: isPresenting(), ...news };
  }
}

/** A file has no origin that a message could name. */
function isFile() {
  return origin === 'null' || origin === 'file://';
}

/** @param {string} sender */
function isOurs(sender) {
  return sender === origin || (isFile() && sender === 'null');
}

/**
 * @param {Window} other
 * @param {Letter} letter
 */
function post(other, letter) {
  other.postMessage(letter, isFile() ? '*' : '/');
}
