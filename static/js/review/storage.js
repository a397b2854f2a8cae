// What the browser remembers across a reload. Where it refuses, or is full, the page remembers
// instead.

import { withStorage } from '../core/storage.js';

/** The decks of a folder share an origin, and each keeps its own texts. */
const DECK = /\/decks\/.+\.(?:slides|md)\/$/i.exec(location.pathname)?.[0] ?? '';
const PREFIX = `slidewright:${DECK}`;

/** @type {Map<string, string>} */
const unstored = new Map();

addEventListener('beforeunload', (event) => unstored.size > 0 && event.preventDefault());

/**
 * @param {string} name
 * @param {string} text Empty to forget it.
 */
export function remember(name, text) {
  unstored.delete(name);
  try {
    if (text) localStorage.setItem(PREFIX + name, text);
    else localStorage.removeItem(PREFIX + name);
  } catch {
    if (text) unstored.set(name, text);
  }
}

/** @param {string} name */
export function recall(name) {
  return unstored.get(name) ?? withStorage(() => localStorage.getItem(PREFIX + name)) ?? '';
}

/**
 * The names that have a text and start with `start`.
 * @param {string} start
 */
export function namesFrom(start) {
  const names = new Set(unstored.keys());
  const stored = withStorage(() => Object.keys(localStorage)) ?? [];
  for (const key of stored) if (key.startsWith(PREFIX)) names.add(key.slice(PREFIX.length));
  return [...names].filter((name) => name.startsWith(start)).sort();
}
