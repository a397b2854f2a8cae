// The menu that downloads the deck as a file, and saves the theme that is being tried.

import { closeDialog, defineDialog, dialogHeader, headerNote } from '../controls/dialog.js';
import { problemRow, summarize } from '../controls/problems.js';
import { element, textButton, withCode } from '../core/dom.js';
import { reasonOf } from '../core/request.js';
import { state, subscribe } from '../core/state.js';
import { download } from './download.js';
import { announce, tryWrite } from './writes.js';

const FORMATS = [
  { format: 'pdf', name: 'PDF', about: 'A page for each slide. No notes.' },
  { format: 'pptx', name: 'PowerPoint', about: 'Editable text and charts, with your notes.' },
  { format: 'html', name: 'Web page', about: 'One HTML file that plays offline. No notes.' },
];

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
        await runExport(format, status, closed.signal);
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
async function runExport(format, status, signal) {
  const progress = element('p', {}, 'Starting…');
  status.replaceChildren(progress, element('progress', { 'aria-label': 'Exporting' }));
  try {
    const request = { format, theme: state.talk.theme };
    const report = (/** @type {string} */ text) => progress.replaceChildren(`${text}…`);
    const { name, problems } = await download(request, report, signal);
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
