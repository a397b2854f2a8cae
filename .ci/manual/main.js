// Draws the manual's pictures, or those that the arguments name. `.ci/pictures` starts it.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { chromium } from 'playwright-core';

import { wantedPictures } from './pages.js';
import { sheet } from './sheet.js';
import { shoot } from './shots.js';

/** A window's text is smaller than a slide's. */
const WINDOW_WIDTH = 1280;

const chosen = process.argv.slice(2);
const all = wantedPictures();
const unknown = chosen.filter((name) => !all.some(({ names }) => names.includes(name)));
if (unknown.length) {
  console.error(`No picture, and no page with pictures, is named ${unknown.join(' or ')}`);
  process.exit(2);
}
const pictures = all.filter(({ names }) => !chosen.length || names.some((n) => chosen.includes(n)));

const executablePath = execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
const browser = await chromium.launch({ executablePath });
const folder = mkdtempSync(join(tmpdir(), 'slidewright-manual-'));
try {
  cpSync('examples', folder, { recursive: true });
  const page = await browser.newPage();
  for (const { path, sources } of pictures) {
    const shots = [];
    for (const source of sources) shots.push(...(await shoot(source, folder, browser)));
    const width = sources[0].options.window ? WINDOW_WIDTH : undefined;
    writeFileSync(path, await sheet(shots, page, width));
    console.log(path);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
