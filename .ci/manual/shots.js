// Pictures of a deck, as PNG: its exported slides, or a window of `serve`.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';

const SLIDEWRIGHT = resolve(process.env.SLIDEWRIGHT ?? '');
const DECK = 'talk.slides';
const VIEWPORT = { width: 1024, height: 576 };

/** @type {Record<string, {route?: string, key?: string, shows: string}>} */
const WINDOWS = {
  comments: { key: 'c', shows: '.sw-composer' },
  variants: { key: 'Shift+V', shows: '.sw-choice .slide' },
  presenter: { route: 'presenter', shows: '.sw-presenter .slide' },
};

/**
 * @param {import('./pages.js').Source} source
 * @param {string} folder Holds the files that examples name.
 * @param {import('playwright-core').Browser} browser
 */
export async function shoot({ text, options }, folder, browser) {
  writeFileSync(join(folder, DECK), text);
  return options.window ? [await served(options, folder, browser)] : exported(options, folder);
}

/**
 * @param {Record<string, string>} options Flags of `export`.
 * @param {string} folder
 */
function exported(options, folder) {
  const flags = Object.entries(options).map(([name, value]) => `--${name}${value && '='}${value}`);
  const command = ['export', DECK, '--strict', '--format=png', ...flags];
  const paths = execFileSync(SLIDEWRIGHT, command, { cwd: folder, encoding: 'utf8' }).trim();
  return paths.split('\n').map((path) => readFileSync(resolve(folder, path)));
}

/**
 * @param {Record<string, string>} options
 * @param {string} folder
 * @param {import('playwright-core').Browser} browser
 */
async function served({ window, slide = '1' }, folder, browser) {
  const { route, key, shows } = WINDOWS[window];
  const server = spawn(SLIDEWRIGHT, ['serve', DECK, '--no-open', '--port=0'], { cwd: folder });
  try {
    const lines = createInterface(server.stdout);
    const [url] = await once(lines, 'line', { signal: AbortSignal.timeout(30_000) });
    const page = await browser.newPage({ viewport: VIEWPORT, deviceScaleFactor: 2 });
    await page.goto(`${url}#${slide}`, { waitUntil: 'networkidle' });
    if (route) await page.goto(url + route);
    if (key) await page.keyboard.press(key);
    await page.waitForSelector(shows);
    // Panels slide in, and the slide beside them is then scaled again.
    await page.waitForTimeout(1000);
    const shot = await page.screenshot();
    await page.close();
    return shot;
  } finally {
    server.kill();
  }
}
