// Finds the program, and keeps its language server running.

const { execFile } = require('node:child_process');
const { homedir } = require('node:os');
const { join } = require('node:path');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

/** @import {ShowDocumentParams} from 'vscode-languageclient' */

/** @typedef {{program: string, client: LanguageClient}} Server */

/** @type {Promise<Server | undefined> | undefined} */
let starting;

/** Starts the server if need be. Resolves to nothing if the user has been told why it cannot. */
async function connect() {
  const attempt = (starting ??= start());
  const server = await attempt;
  // The next command tries again, since the program may have been installed by then.
  if (!server && starting === attempt) starting = undefined;
  return server;
}

/** The server, if one has been started. */
async function connected() {
  return starting;
}

async function disconnect() {
  const stopping = starting;
  starting = undefined;
  await (await stopping)?.client.dispose().catch(() => {});
}

/** @returns {Promise<Server | undefined>} */
async function start() {
  const settings = vscode.workspace.getConfiguration('slidewright');
  const chosen = settings.get('path', '').replace(/^~(?=[\\/])/, homedir);
  const program = await find(chosen);
  if (!program) return void explainMissing(chosen);
  const args = settings.get('checkLayout') ? ['lsp'] : ['lsp', '--no-browser'];
  /** @type {LanguageClient} */
  const client = new LanguageClient(
    'slidewright',
    'Slidewright',
    { command: program, args },
    {
      documentSelector: [{ language: 'slides', scheme: 'file' }],
      middleware: { window: { showDocument: (params) => reveal(client, params) } },
    },
  );
  // The client tells the user of its own failure.
  return client.start().then(
    () => ({ program, client }),
    () => undefined,
  );
}

/** @param {string} chosen */
async function find(chosen) {
  // An editor that was started from the desktop often lacks the shell's PATH.
  const usual = ['.cargo', '.local'].map((folder) => join(homedir(), folder, 'bin', 'slidewright'));
  for (const program of chosen ? [chosen] : ['slidewright', ...usual]) {
    const works = new Promise((resolve) =>
      execFile(program, ['lsp', '--help'], { cwd: homedir() }, (error) => resolve(!error)),
    );
    if (await works) return program;
  }
  return undefined;
}

/** @param {string} chosen */
async function explainMissing(chosen) {
  const fault = chosen
    ? `${chosen} is not a slidewright program with a language server.`
    : 'The preview, completion and exports need the slidewright program, which was not found.';
  const [how, set] = ['How to get it', 'Set its path'];
  const answer = await vscode.window.showErrorMessage(fault, how, set);
  if (answer === set)
    await vscode.commands.executeCommand('workbench.action.openSettings', 'slidewright.path');
  if (answer === how)
    await vscode.commands.executeCommand('extension.open', 'slidewright.slidewright');
}

/**
 * Shows a line where its file is already open. The client's own way would cover the preview, since
 * that is the active column after a click in it.
 * @param {LanguageClient} client
 * @param {ShowDocumentParams} params
 */
async function reveal(client, params) {
  const uri = client.protocol2CodeConverter.asUri(params.uri);
  const editors = vscode.window.visibleTextEditors;
  const { viewColumn = vscode.ViewColumn.One } =
    editors.find(({ document }) => `${document.uri}` === `${uri}`) ?? editors[0] ?? {};
  const selection = client.protocol2CodeConverter.asRange(params.selection);
  await vscode.window.showTextDocument(uri, { viewColumn, selection });
  return { success: true };
}

/**
 * The cursor of an editor, as the server reads it.
 * @param {Server} server
 * @param {vscode.TextEditor} editor
 */
function cursorOf({ client }, { document, selection }) {
  return client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active);
}

/**
 * The path of the deck that a document is, or is included by.
 * @param {Server} server
 * @param {vscode.TextDocument} document
 * @returns {Promise<string | null>}
 */
function deckOf({ client }, document) {
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  return client.sendRequest('slidewright/deck', { textDocument });
}

module.exports = { connect, connected, cursorOf, deckOf, disconnect };
