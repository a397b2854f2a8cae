// Where the extension starts. It connects VS Code to `slidewright lsp`, which does the work.

const vscode = require('vscode');

const { exportDeck, FORMATS } = require('./export.js');
const { offerPasting } = require('./paste.js');
const { closePreviews, followCursor, openInBrowser, showPreview } = require('./preview.js');
const { connect, disconnect } = require('./server.js');

/** @import {Server} from './server.js' */

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  const exports = FORMATS.map((format) =>
    deckCommand(`slidewright.export.${format.extension}`, (server, editor) =>
      exportDeck(server, editor, format),
    ),
  );
  context.subscriptions.push(
    deckCommand('slidewright.showPreview', showPreview),
    deckCommand('slidewright.openInBrowser', openInBrowser),
    ...exports,
    vscode.commands.registerCommand('slidewright.restart', restart),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration('slidewright') && restart(),
    ),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => followCursor(textEditor)),
    vscode.window.onDidChangeActiveTextEditor(followCursor),
    offerPasting(),
  );
  void connect();
}

async function restart() {
  closePreviews();
  await disconnect();
  await connect();
}

/**
 * A command that acts on the deck in an editor.
 * @param {string} name
 * @param {(server: Server, editor: vscode.TextEditor) => Promise<unknown>} act
 */
function deckCommand(name, act) {
  return vscode.commands.registerCommand(name, async (/** @type {unknown} */ clicked) => {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    // A button in an editor's title passes that editor's file.
    const decks = [activeTextEditor ?? [], visibleTextEditors]
      .flat()
      .filter(({ document }) => document.languageId === 'slides');
    const editor = decks.find(({ document }) => `${document.uri}` === `${clicked}`) ?? decks[0];
    if (editor?.document.uri.scheme !== 'file')
      return void vscode.window.showErrorMessage('Open a deck that is saved as a .slides file.');
    const server = await connect();
    if (server) await act(server, editor);
  });
}

module.exports = { activate, deactivate: disconnect };
