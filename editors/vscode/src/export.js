// Runs `slidewright export` on the deck of an editor.

const { execFile } = require('node:child_process');
const { homedir } = require('node:os');
const { basename, dirname, join, parse } = require('node:path');
const vscode = require('vscode');

const { deckOf } = require('./server.js');

/** @import {ExecFileException} from 'node:child_process' */
/** @import {Server} from './server.js' */

const FORMATS = [
  { name: 'PDF', extension: 'pdf' },
  { name: 'PowerPoint', extension: 'pptx' },
  { name: 'HTML', extension: 'html' },
];

/**
 * @param {Server} server
 * @param {vscode.TextEditor} editor
 * @param {typeof FORMATS[number]} format
 */
async function exportDeck(server, editor, { name, extension }) {
  const deck = await deckOf(server, editor.document);
  if (!deck) throw new Error('This deck cannot be read. The Problems panel says why.');
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.file(join(dirname(deck), `${parse(deck).name}.${extension}`)),
    filters: { [name]: [extension] },
    saveLabel: 'Export',
  });
  if (!target || !(await saveFilesOf(server, deck))) return;
  const file = basename(target.fsPath);
  const args = ['export', deck, '--format', extension, '--output', target.fsPath];
  const { error, messages } = await vscode.window.withProgress(
    {
      location: vscode.ProgressLocation.Notification,
      title: `Exporting ${file}`,
      cancellable: true,
    },
    (_, cancellation) => run(server.program, args, cancellation),
  );
  if (error?.killed) return;
  const { outputChannel } = server.client;
  outputChannel.append(messages);
  const [open, details] = ['Open', 'Show the messages'];
  const reason =
    messages
      .split(/^error: /m)
      .at(-1)
      ?.trim() || error?.message;
  const hasProblems = /^(error|warning)/m.test(messages);
  const answer = await (error
    ? vscode.window.showErrorMessage(`${file} was not written: ${reason}`, details)
    : vscode.window.showInformationMessage(
        hasProblems ? `Exported ${file}, but the deck has problems.` : `Exported ${file}.`,
        ...(hasProblems ? [open, details] : [open]),
      ));
  if (answer === details) outputChannel.show(true);
  if (answer !== open) return;
  if (vscode.env.remoteName) await vscode.commands.executeCommand('revealInExplorer', target);
  else await vscode.env.openExternal(target);
}

/**
 * An export reads the files. Resolves to whether all of the deck's are saved.
 * @param {Server} server
 * @param {string} deck
 */
async function saveFilesOf(server, deck) {
  for (const document of vscode.workspace.textDocuments) {
    if (!document.isDirty || document.languageId !== 'slides') continue;
    if ((await deckOf(server, document)) === deck && !(await document.save())) return false;
  }
  return true;
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {vscode.CancellationToken} cancellation
 * @returns {Promise<{error: ExecFileException | null, messages: string}>}
 */
function run(program, args, cancellation) {
  return new Promise((resolve) => {
    const options = { maxBuffer: Infinity, cwd: homedir() };
    const child = execFile(program, args, options, (error, _, messages) =>
      resolve({ error, messages }),
    );
    cancellation.onCancellationRequested(() => child.kill());
  });
}

module.exports = { exportDeck, FORMATS };
