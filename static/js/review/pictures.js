// Sends pasted and dropped pictures to the server, and says how a slide's source names them.

import { post } from '../core/request.js';
import { slideOf } from '../core/talk.js';
import { numberOf } from './api.js';

/** As in src/serve/picture.rs. A browser reports a refusal in mid-upload as a lost connection. */
const LARGEST_MB = 25;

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
    const query = new URLSearchParams({ name: file.name });
    if (slide) query.set('slide', String(numberOf(key)));
    const { path, alt } = await post(`picture?${query}`, file);
    paths.push(path);
    lines.push(`![${alt}](${path})`);
  }
  return { paths, markdown: lines.join('\n') };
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
