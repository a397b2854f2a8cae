// Sends pasted and dropped pictures to the server, and says how a slide's source names them.

import { titleOf } from '../core/deck.js';
import { post } from '../core/request.js';
import { slideOf } from '../core/talk.js';
import { numberOf } from './api.js';

/** As in src/serve/picture.rs. A browser reports a refusal in mid-upload as a lost connection. */
const LARGEST_MB = 25;
/** What browsers call a picture from the clipboard. */
const NAMELESS = 'image';

/** A picture that is yet to be found, up to the bracket that closes its empty path. */
export const PLACEHOLDER = /!\[[^\]\n]*\]\((?=\))/;

/**
 * Saves each beside the deck.
 * @param {File[]} files
 * @param {string} key Of the slide that they are for, which may have been deleted.
 * @returns {Promise<{paths: string[], markdown: string}>}
 */
export async function savePictures(files, key) {
  const large = files.find(({ size }) => size > LARGEST_MB * 2 ** 20);
  if (large)
    throw new Error(`${large.name} is over the limit of ${LARGEST_MB} MB; make it smaller`);
  const slide = slideOf(key);
  const [paths, lines] = [/** @type {string[]} */ ([]), /** @type {string[]} */ ([])];
  for (const file of files) {
    const words = wordsOf(file);
    const query = new URLSearchParams({ name: words || (slide ? titleOf(slide) : '') });
    if (slide) query.set('slide', String(numberOf(key)));
    const { path } = await post(`picture?${query}`, file);
    paths.push(path);
    lines.push(`![${words}](${path})`);
  }
  return { paths, markdown: lines.join('\n') };
}

/**
 * The words of a file's name, without anything that would mean something to Markdown.
 * @param {File} file
 */
function wordsOf({ name }) {
  const words = name.replace(/\.\w+$/, '').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words.join(' ') === NAMELESS ? '' : words.join(' ');
}

/**
 * The files that a paste or a drop brings. Office puts a picture of copied text on the clipboard
 * too, and then the text is what is meant.
 * @param {DataTransfer | null} data
 */
export function filesOf(data) {
  const isCopiedText = data?.types.includes('text/html') && data.getData('text/plain').trim();
  return isCopiedText ? [] : [...(data?.files ?? [])];
}
