// The server's preview page, in a panel beside the text or in a browser.

const { basename } = require('node:path');
const vscode = require('vscode');

const { connected, cursorOf, deckOf } = require('./server.js');

/** @import {Server} from './server.js' */

/** @type {Map<string, vscode.WebviewPanel>} By the page's URL. */
const panels = new Map();

/**
 * @param {Server} server
 * @param {vscode.TextEditor} editor
 */
async function showPreview(server, editor) {
  const url = await start(server, editor);
  const open = panels.get(url);
  if (open) return open.reveal(undefined, true);
  const deck = (await deckOf(server, editor.document)) ?? editor.document.fileName;
  const panel = vscode.window.createWebviewPanel(
    'slidewright.preview',
    `Preview ${basename(deck)}`,
    { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
    { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] },
  );
  panels.set(url, panel);
  panel.onDidDispose(() => panels.delete(url));
  // In a remote window, this forwards the port.
  panel.webview.html = frame(await vscode.env.asExternalUri(vscode.Uri.parse(url)));
}

/**
 * @param {Server} server
 * @param {vscode.TextEditor} editor
 */
async function openInBrowser(server, editor) {
  await vscode.env.openExternal(vscode.Uri.parse(await start(server, editor)));
}

/**
 * @param {Server} server
 * @param {vscode.TextEditor} editor
 * @returns {Promise<string>} The page's URL.
 */
async function start(server, editor) {
  const url = await server.client.sendRequest('workspace/executeCommand', {
    command: 'slidewright.preview',
    arguments: [cursorOf(server, editor).textDocument.uri, { open: false }],
  });
  await followCursor(editor);
  return String(url);
}

/** @param {vscode.Uri} page */
function frame(page) {
  const address = new URL(page.toString(true));
  // Some hosts drop the query when they forward a port.
  address.search = 'editor';
  return `<!doctype html>
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; frame-src ${address.origin}">
<style>iframe { position: fixed; inset: 0; width: 100%; height: 100%; border: 0 }</style>
<iframe src="${address}" title="Slides" allow="autoplay; clipboard-write"></iframe>`;
}

/** @param {vscode.TextEditor | undefined} editor */
async function followCursor(editor) {
  if (editor?.document.languageId !== 'slides' || editor.document.uri.scheme !== 'file') return;
  const server = await connected();
  if (server?.client.isRunning())
    await server.client.sendNotification('slidewright/cursor', cursorOf(server, editor));
}

/** Their pages end with the server. */
function closePreviews() {
  for (const panel of [...panels.values()]) panel.dispose();
}

module.exports = { closePreviews, followCursor, openInBrowser, showPreview };
