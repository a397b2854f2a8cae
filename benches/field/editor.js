// An editor that types into a deck through the language server.

import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

import { OURS } from './tools.js';

/**
 * @typedef {object} Editor Its times are in milliseconds.
 * @property {number} opening From the start of the server to the deck's first diagnostics.
 * @property {(text: string, word: string) => Promise<number>} change From sending a new text to
 *   its diagnostics, of which one must have `word`.
 * @property {(line: number, character: number) => Promise<number>} complete
 */

/**
 * @template T
 * @param {string} deck
 * @param {(editor: Editor) => Promise<T>} work
 */
export async function withEditor(deck, work) {
  const started = performance.now();
  const server = spawn(OURS, ['lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const messages = messagesOf(server.stdout);
  const textDocument = { uri: pathToFileURL(deck).href, version: 0 };
  /** @param {object} message */
  const send = (message) => {
    const json = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
  };
  /** @type {(message: object, word: string) => Promise<number>} */
  const time = async (message, word) => {
    const sent = performance.now();
    send(message);
    const [answer] = await once(messages, 'message');
    if (!answer.includes(word)) throw new Error(`${word} is not in ${answer}`);
    return performance.now() - sent;
  };
  try {
    await time({ id: 1, method: 'initialize', params: { capabilities: {} } }, 'capabilities');
    const opened = { textDocument: { ...textDocument, text: readFileSync(deck, 'utf8') } };
    await time({ method: 'textDocument/didOpen', params: opened }, 'publishDiagnostics');
    return await work({
      opening: performance.now() - started,
      change(text, word) {
        textDocument.version++;
        const params = { textDocument, contentChanges: [{ text }] };
        return time({ method: 'textDocument/didChange', params }, word);
      },
      complete(line, character) {
        const params = { textDocument, position: { line, character } };
        return time({ id: 2, method: 'textDocument/completion', params }, 'textEdit');
      },
    });
  } finally {
    send({ id: 3, method: 'shutdown' });
    server.stdin.end();
    await once(server, 'exit');
  }
}

/**
 * Emits the JSON text of each message.
 * @param {import('node:stream').Readable} output
 */
function messagesOf(output) {
  const messages = new EventEmitter();
  let unread = Buffer.alloc(0);
  output.on('data', (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    for (;;) {
      const head = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString('latin1', 0, 40));
      const end = head ? head[0].length + Number(head[1]) : Infinity;
      if (!head || unread.length < end) return;
      messages.emit('message', unread.toString('utf8', head[0].length, end));
      unread = unread.subarray(end);
    }
  });
  return messages;
}
