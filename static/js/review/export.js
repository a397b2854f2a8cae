// The menu that downloads the deck as a file, and saves the theme that is being tried.

import { closeDialog, defineDialog, dialogHeader, headerNote } from '../controls/dialog.js';
import { problemRow, summarize } from '../controls/problems.js';
import { element, textButton, withCode } from '../core/dom.js';
import { reasonOf, send } from '../core/request.js';
import { state, subscribe } from '../core/state.js';
import { announce, tryWrite } from './writes.js';

/** @import {Diagnostic} from '../core/types.js' */

/**
 * @typedef {object} Line Of the server's answer, as in src/serve/download.rs.
 * @property {string} [progress]
 * @property {string} [failure]
 * @property {string} name
 * @property {number} bytes
 * @property {Diagnostic[]} problems
 */

const FORMATS = [
  { format: 'pdf', name: 'PDF', about: 'A page for each slide. No notes.' },
  { format: 'pptx', name: 'PowerPoint', about: 'Editable text and charts, with your notes.' },
  { format: 'html', name: 'Web page', about: 'One HTML file that plays offline. No notes.' },
];
const LINE_END = 10;
/** The browser reads a download from its URL some time after the click. */
const KEEP_URL_MS = 60_000;

export function startExport() {
  defineDialog('export', 'Export', (dialog) => {
    const closed = new AbortController();
    const status = element('div', { class: 'sw-export-status', role: 'status' });
    const theme = element('div', { class: 'sw-export-theme' });
    const choices = FORMATS.map(({ format, name, about }) => {
      const button = element(
        'button',
        { type: 'button', class: 'sw-format', 'data-format': format },
        element('span', { class: 'sw-format-badge', 'aria-hidden': 'true' }, format),
        element('span', { class: 'sw-format-name' }, name),
        element('span', { class: 'sw-format-about' }, about),
      );
      button.addEventListener('click', async () => {
        if (button.ariaDisabled === 'true') return;
        for (const choice of choices) choice.ariaDisabled = 'true';
        await download(format, status, closed.signal);
        for (const choice of choices) choice.ariaDisabled = null;
      });
      return button;
    });
    const list = element('div', { class: 'sw-formats' }, ...choices);
    list.addEventListener('keydown', (event) => {
      const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      const at = choices.findIndex((choice) => choice === event.target);
      if (by) choices.at((at + by) % choices.length)?.focus();
    });
    const hasChosenVariants = Object.keys(state.talk.variants).length > 0;
    const note = hasChosenVariants ? 'Each slide in its main version' : '';
    const header = dialogHeader('Export', headerNote(note));
    dialog.append(header, list, status, theme);
    choices[0].focus();
    const unsubscribe = subscribe(['talk'], () => theme.replaceChildren(...themeOffer()));
    return () => {
      closed.abort();
      unsubscribe();
    };
  });
}

function themeOffer() {
  const { theme } = state.talk;
  if (!theme) return [];
  const text = `You are trying the theme \`${theme}\`, and exports use it.`;
  const save = textButton('Save it in the deck', () => void saveTheme(theme));
  return [element('p', {}, ...withCode(text)), save];
}

/** @param {string} name */
async function saveTheme(name) {
  closeDialog();
  const saved = await tryWrite('Theme saved', () => ({
    op: 'set_meta',
    key: 'theme',
    value: name,
  }));
  if (saved && state.meta.themes[0].name !== name) {
    announce({
      text: 'Theme saved. It shows once the server runs without --theme.',
      lasting: true,
    });
  }
}

/**
 * @param {string} format
 * @param {HTMLElement} status Where it tells how it is going.
 * @param {AbortSignal} signal Stops the export.
 */
async function download(format, status, signal) {
  const progress = element('p', {}, 'Starting…');
  status.replaceChildren(progress, element('progress', { 'aria-label': 'Exporting' }));
  try {
    const response = await send('export', { format, theme: state.talk.theme }, signal);
    const { name, problems, file } = await readExport(response, (text) =>
      progress.replaceChildren(`${text}…`),
    );
    const href = URL.createObjectURL(file);
    element('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
    const found = problems.length > 0 ? `, with ${summarize(problems)}` : '';
    status.replaceChildren(
      element('p', {}, `Downloaded ${name}${found}.`),
      element('ul', { class: 'sw-problem-list' }, ...problems.map(problemRow)),
    );
  } catch (error) {
    const text = withCode(`Not exported: ${reasonOf(error)}`);
    status.replaceChildren(element('p', { class: 'sw-export-failure' }, ...text));
  }
}

/**
 * @param {Response} response
 * @param {(text: string) => void} report
 */
async function readExport(response, report) {
  const reader = /** @type {NonNullable<Response['body']>} */ (response.body).getReader();
  const readMore = async () => {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (!value) throw new Error('the server stopped before it was done; try again');
    return value;
  };
  let unread = new Uint8Array();
  const readLine = async () => {
    while (!unread.includes(LINE_END)) {
      unread = new Uint8Array(await new Blob([unread, await readMore()]).arrayBuffer());
    }
    const end = unread.indexOf(LINE_END);
    const text = new TextDecoder().decode(unread.subarray(0, end));
    unread = unread.subarray(end + 1);
    return /** @type {Line} */ (JSON.parse(text));
  };

  let line = await readLine();
  for (; line.progress; line = await readLine()) report(line.progress);
  if (line.failure) throw new Error(line.failure);
  let file = new Blob([unread]);
  while (file.size < line.bytes) file = new Blob([file, await readMore()]);
  return { ...line, file };
}
