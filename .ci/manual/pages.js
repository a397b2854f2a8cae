// Finds the pictures that the manual's pages ask for, and what each is made from.

import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const EXAMPLE = /^(?<fence>`{3,})slides\n(?<example>[^]*?)^\k<fence>$/;
const PICTURE = /(?<comments>(?:<!-- picture: [^>]*-->\s*)*)!\[[^\]]*\]\((?<path>[^)]+\.webp)\)/;
const EITHER = new RegExp(`${EXAMPLE.source}|${PICTURE.source}`, 'gm');

/**
 * @typedef {object} Source
 * @property {string} text The deck.
 * @property {Record<string, string>} options The rest of its comment. A bare word's value is empty.
 *
 * @typedef {object} Picture
 * @property {string[]} names Its page's and its own, by which the command line chooses it.
 * @property {string} path
 * @property {Source[]} sources
 */

/** @returns {Picture[]} */
export function wantedPictures() {
  const inDocs = readdirSync('docs').filter((name) => name.endsWith('.md'));
  return ['README.md', ...inDocs.map((name) => join('docs', name))].flatMap(picturesOf);
}

/**
 * A picture with neither an example nor a comment just before it is one that is drawn elsewhere.
 * @param {string} page
 */
function picturesOf(page) {
  const text = readFileSync(page, 'utf8');
  /** @type {string[]} */
  const examples = [];
  /** @type {Picture[]} */
  const pictures = [];
  let exampleEnd = 0;
  for (const match of text.matchAll(EITHER)) {
    const { example, comments, path } = match.groups ?? {};
    if (example) {
      examples.push(example);
      exampleEnd = match.index + match[0].length;
    } else if (comments || !text.slice(exampleEnd, match.index).trim()) {
      const lists = comments ? [...comments.matchAll(/picture: (.*?) -->/g)] : [['', '']];
      pictures.push({
        names: [basename(page, '.md'), basename(path, '.webp')],
        path: join(dirname(page), path),
        sources: lists.map(([, words]) => source(words, examples)),
      });
    }
  }
  return pictures;
}

/**
 * @param {string} words Such as `theme=paper steps`.
 * @param {string[]} examples Those above the picture.
 * @returns {Source}
 */
function source(words, examples) {
  const pairs = [...words.matchAll(/(\w+)=?(\S*)/g)].map(([, name, value]) => [name, value]);
  const { deck, joined, ...options } = Object.fromEntries(pairs);
  if (deck) return { text: readFileSync(join('examples', deck), 'utf8'), options };
  const chosen = joined === undefined ? examples.slice(-1) : examples;
  return { text: chosen.join('\n---\n\n'), options };
}
