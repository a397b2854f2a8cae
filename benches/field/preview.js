// A tool's server with one browser page on it, and the time that a change takes to show there.

import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { launchBrowser } from './tools.js';

const PATIENCE_MS = 120_000;
const now = () => performance.timeOrigin + performance.now();

/**
 * @typedef {object} Preview
 * @property {number} launch Milliseconds from the start of the server to its first slide.
 * @property {() => Promise<number>} pictured Milliseconds from the start of the server until the
 *   first slide has all its pictures, a template's artwork included.
 * @property {number} group The server's process group.
 * @property {(text: string, mark: number) => Promise<number>} save Milliseconds until the mark
 *   shows.
 * @property {(mark: number) => Promise<number>} preview Milliseconds until our server has answered
 *   the page's request to preview a first slide with that mark.
 */

/**
 * @template T
 * @param {import('./tools.js').Tool} tool
 * @param {string} deck
 * @param {(preview: Preview) => Promise<T>} work
 */
export async function withPreview(tool, deck, work) {
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const marks = new EventEmitter();
  await page.exposeFunction('report', marks.emit.bind(marks));
  await page.addInitScript(reportMarks);
  /** @type {(mark: number) => Promise<number>} */
  const shown = async (mark) =>
    (await once(marks, `MARK${mark}`, { signal: AbortSignal.timeout(PATIENCE_MS) }))[0];
  const port = await freePort();
  const [url, [program, ...flags]] = [
    `http://localhost:${port}/${tool.page}`,
    tool.serve(deck, port),
  ];
  // A browser is busy for a moment after it starts, which is not the tool's doing.
  await sleep(1500);
  const started = now();
  // Slidev ends when its standard input does.
  const server = spawn(program, flags, {
    cwd: dirname(deck),
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const group = Number(server.pid);
  try {
    const first = shown(0);
    // It asks for the page as a browser would.
    while (
      !(await fetch(url, { headers: { accept: 'text/html' } }).then(
        ({ ok }) => ok,
        () => false,
      ))
    ) {
      if (server.exitCode !== null)
        throw new Error(`${program} ended with status ${server.exitCode}`);
      await sleep(4);
    }
    await page.goto(url, { waitUntil: 'commit' });
    const launch = (await first) - started;
    /** @type {Preview['save']} */
    const save = async (text, mark) => {
      const [arrival, saved] = [shown(mark), now()];
      writeFileSync(deck, text);
      return (await arrival) - saved;
    };
    /** @type {Preview['preview']} */
    const preview = (mark) => page.evaluate(timePreview, mark);
    const pictured = async () => (await page.evaluate(timePictures)) - started;
    return await work({ launch, pictured, group, save, preview });
  } finally {
    if (server.exitCode === null) process.kill(-group, 'SIGKILL');
    await browser.close();
  }
}

/** Runs in the browser. Reports the time just after the first frame in which a mark is visible. */
function reportMarks() {
  const seen = new Set();
  const query = '//body//text()[contains(., "MARK")][not(ancestor::script)]';
  const look = () => {
    const text = document.evaluate(
      query,
      document,
      null,
      XPathResult.FIRST_ORDERED_NODE_TYPE,
    ).singleNodeValue;
    const mark = text?.textContent?.match(/MARK\d+/)?.[0];
    if (!mark || seen.has(mark)) return;
    if (!text?.parentElement?.checkVisibility({ visibilityProperty: true, opacityProperty: true }))
      return lookSoon();
    seen.add(mark);
    setTimeout(() =>
      Reflect.get(window, 'report')(mark, performance.timeOrigin + performance.now()),
    );
  };
  let frame = 0;
  const lookSoon = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(look);
  };
  new MutationObserver(lookSoon).observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
  });
}

/**
 * Runs in the browser, and asks as the editor does.
 * @param {number} mark
 */
async function timePreview(mark) {
  const started = performance.now();
  const answer = await fetch('api/preview', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ slide: 1, text: `# Buses\n\nMARK${mark}` }),
  });
  if (!(await answer.text()).includes(`MARK${mark}`)) throw new Error('the preview has no mark');
  return performance.now() - started;
}

/** Runs in the browser. Gives the time just after the first frame with every picture. */
async function timePictures() {
  const first = /** @type {HTMLScriptElement} */ (document.querySelector('script[src]'));
  const { settle } = await import(new URL('../stage/stage.js', first.src).href);
  await settle(document.querySelector('.slide'));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.timeOrigin + performance.now();
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (probe.address());
  await once(probe.close(), 'close');
  return port;
}
