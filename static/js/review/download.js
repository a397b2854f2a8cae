// Has the server export the deck, and hands the file to the browser. The answer is a line of JSON
// for each stage of the work, and then the file's bytes.

import { element } from '../core/dom.js';
import { send } from '../core/request.js';

/** @import {Diagnostic} from '../core/types.js' */

/**
 * @typedef {object} Line Of the server's answer, as in src/serve/download.rs.
 * @property {string} [progress]
 * @property {string} [failure]
 * @property {string} name
 * @property {number} bytes
 * @property {Diagnostic[]} problems
 */

const LINE_END = 10;
/** The browser reads a download from its URL some time after the click. */
const KEEP_URL_MS = 60_000;

/**
 * Resolves to the file's name and the deck's problems.
 * @param {{format: string, theme: string | null}} request
 * @param {(progress: string) => void} report
 * @param {AbortSignal} signal Stops the export.
 */
export async function download(request, report, signal) {
  const answer = new Answer(await send('export', request, signal));
  let line = await answer.readLine();
  while (line.progress) {
    report(line.progress);
    line = await answer.readLine();
  }
  if (line.failure) throw new Error(line.failure);
  const href = URL.createObjectURL(await answer.readFile(line.bytes));
  element('a', { href, download: line.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
  return line;
}

class Answer {
  #reader;
  #unread = new Uint8Array();

  /** @param {Response} response */
  constructor({ body }) {
    this.#reader = /** @type {NonNullable<Response['body']>} */ (body).getReader();
  }

  /** @returns {Promise<Line>} */
  async readLine() {
    while (!this.#unread.includes(LINE_END)) {
      const joined = new Blob([this.#unread, await this.#readMore()]);
      this.#unread = new Uint8Array(await joined.arrayBuffer());
    }
    const end = this.#unread.indexOf(LINE_END);
    const text = new TextDecoder().decode(this.#unread.subarray(0, end));
    this.#unread = this.#unread.subarray(end + 1);
    return JSON.parse(text);
  }

  /** @param {number} bytes */
  async readFile(bytes) {
    const pieces = [this.#unread];
    let size = this.#unread.length;
    while (size < bytes) {
      const piece = await this.#readMore();
      pieces.push(piece);
      size += piece.length;
    }
    return new Blob(pieces);
  }

  async #readMore() {
    const { value } = await this.#reader.read().catch(() => ({ value: undefined }));
    if (!value) throw new Error('the server stopped before it was done; try again');
    return value;
  }
}
