// The decks, in the Markdown that all three tools read.

import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { CACHE, PYTHON, launchBrowser } from './tools.js';

/** @type {[string, (n: number) => string][]} */
const LISTINGS = [
  [
    'rust',
    (n) =>
      `fn late(trips: &[Trip]) -> usize {\n    // In minutes.\n    trips.iter().filter(|t| t.delay > ${n}).count()\n}`,
  ],
  [
    'python',
    (n) =>
      `def late(trips: list[Trip]) -> int:\n    # In minutes.\n    return len([t for t in trips if t.delay > ${n}])`,
  ],
  [
    'javascript',
    (n) =>
      `function late(trips) {\n  // In minutes.\n  return trips.filter((t) => t.delay > ${n}).length;\n}`,
  ],
  [
    'go',
    (n) =>
      `func Late(trips []Trip) (n int) {\n\tfor _, t := range trips {\n\t\tn += t.Delay / ${n}\n\t}\n\treturn\n}`,
  ],
];

/**
 * @type {((n: number) => string)[]} No two slides are alike, so that no cache can hide the work.
 */
const BODIES = [
  (n) => {
    const [language, listing] = LISTINGS[(n / 5) % LISTINGS.length];
    return `\`\`\`${language}\n${listing(n)}\n\`\`\``;
  },
  (n) =>
    `Line ${n} is **on time** with the *new* [timetable](https://example.com/${n}).\n\n> Fewer stops help.`,
  (n) =>
    `- Count riders at \`stop-${n}\`\n- Merge two stops\n  - Keep the shelter\n  - Move the sign\n- Count again`,
  (n) => {
    const rows = [1, 2, 3, 4].map((stop) => `| No. ${stop} | ${n * stop} | ${stop}% |`);
    return `| Stop | Riders | Late |\n|---|--:|--:|\n${rows.join('\n')}`;
  },
  (n) => `The wait $w_{${n}}$ is\n\n$$\nw = \\sum_{k=1}^{${n}} \\frac{h_k^2}{\\sqrt{2h}}\n$$`,
];

/**
 * The first slide holds a mark, for a page to report when it shows.
 * @param {number} count
 * @param {{mark?: number, insert?: boolean, offline?: boolean}} options With `insert`, the mark is
 *   on one more slide after the first. `offline` keeps Slidev from fetching fonts.
 */
export function deckText(count, { mark = 0, insert = false, offline = false } = {}) {
  const slides = Array.from({ length: count - 1 }, (_, index) => {
    const n = index + 2;
    return `## Route ${n}\n\n${BODIES[n % BODIES.length](n)}\n\n<!-- note: Say why route ${n} matters. -->`;
  });
  const added = Array.from(
    { length: insert ? mark : 0 },
    (_, index) => `## Added\n\nMARK${mark - index}`,
  );
  const head = `---\ntitle: Buses\n${offline ? 'fonts:\n  provider: none\n' : ''}---\n\n`;
  return `${head}${[`# Buses\n\nMARK${insert ? 0 : mark}`, ...added, ...slides].join('\n\n---\n\n')}\n`;
}

/**
 * Every third slide cites a work, and the last lists them. The first slide holds a mark, and with
 * each mark it cites a work that the deck has not cited before.
 * @param {number} count
 * @param {string} style
 * @param {number} mark
 */
export function citingDeckText(count, style, mark) {
  /** @type {(heading: string, n: string) => string} */
  const cite = (heading, n) =>
    Number(n) % 3 ? heading : `${heading}\n\nAs in [@w${Number(n) / 3}].`;
  const text = deckText(count, { mark })
    .replace('title: Buses', `title: Buses\nbibliography: refs.bib\ncitation-style: ${style}`)
    .replace(`MARK${mark}`, `MARK${mark} [@w${count + mark}]`)
    .replace(/## Route (\d+)/g, cite);
  return `${text}\n---\n\n## References\n\n:::references\n:::\n`;
}

/**
 * Writes `refs.bib` beside a deck, with made-up works from `w0` on.
 * @param {string} deck
 * @param {number} count
 */
export function writeBibliography(deck, count) {
  const name = (/** @type {number} */ n) =>
    [...String(((n * 7919) % 997) + 1000)].map((digit) => 'bakelimonu'[Number(digit)]).join('');
  const works = Array.from({ length: count }, (_, n) => {
    const authors = `K${name(n)}, Ada and M${name(n + 1)}, Ben`;
    const where = `journal={Transit}, volume={${n}}, pages={1--9}, year={${1990 + (n % 30)}}`;
    return `@article{w${n}, author={${authors}}, title={Waiting for bus ${n}}, ${where}}`;
  });
  writeFileSync(join(deck, '..', 'refs.bib'), works.join('\n'));
}

/**
 * Writes a deck into a fresh folder, below the cache, where Slidev finds its theme.
 * @param {string} text
 */
export function writeDeck(text) {
  const folder = join(CACHE, 'work');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(join(folder, 'deck.md'), text);
  return join(folder, 'deck.md');
}

/**
 * A PowerPoint file that python-pptx makes, in a fresh folder.
 * @param {number} count
 */
export function writePptx(count) {
  const file = join(writeDeck(''), '..', 'deck.pptx');
  const script = fileURLToPath(new URL('make_pptx.py', import.meta.url));
  execFileSync(PYTHON, [script, `${count}`, file]);
  return file;
}

/**
 * Puts a template beside a deck, and returns its size in bytes.
 * @param {string} deck
 */
export function writeTemplate(deck) {
  const file = join(deck, '..', 'template.pptx');
  execFileSync(PYTHON, [fileURLToPath(new URL('make_template.py', import.meta.url)), file]);
  return statSync(file).size;
}

/**
 * A deck with one made-up 12-megapixel JPEG on each slide.
 * @param {number} count
 */
export async function writePhotoDeck(count) {
  const names = Array.from({ length: count }, (_, index) => `photo-${index}.jpg`);
  const deck = writeDeck(
    names.map((name) => `## ${name}\n\n![A scene](${name})\n`).join('\n---\n\n'),
  );
  const browser = await launchBrowser();
  const page = await browser.newPage();
  let bytes = 0;
  for (const name of names) {
    const photo = Buffer.from((await page.evaluate(paintPhoto)).split(',')[1], 'base64');
    writeFileSync(join(deck, '..', name), photo);
    bytes += photo.length;
  }
  await browser.close();
  return { deck, bytes };
}

/**
 * Runs in the browser. Discs of every size that hide each other have the edges and the spectrum of
 * a natural scene. A lens's blur and a sensor's noise go over them.
 */
function paintPhoto() {
  const [width, height, discs, smallest] = [4032, 3024, 45_000, 8];
  const blank = () => {
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    const context = canvas.getContext('2d', { willReadFrequently: true });
    return /** @type {CanvasRenderingContext2D} */ (context);
  };
  /** @type {(low: number, high: number) => number} */
  const between = (low, high) => low + Math.random() * (high - low);
  const [scene, photo, hue] = [blank(), blank(), between(0, 360)];
  for (let left = discs; left > 0; left--) {
    scene.fillStyle = `hsl(${hue + between(-40, 40)} ${between(10, 40)}% ${between(25, 70)}%)`;
    scene.beginPath();
    const radius = smallest * (discs / (discs - left + 1)) ** 0.6;
    scene.arc(between(0, width), between(0, height), radius, 0, 2 * Math.PI);
    scene.fill();
  }
  photo.filter = 'blur(1px)';
  photo.drawImage(scene.canvas, 0, 0);
  const pixels = photo.getImageData(0, 0, width, height);
  for (let at = 0; at < pixels.data.length; at += 4) {
    const noise = between(-3.5, 3.5);
    for (let channel = 0; channel < 3; channel++) pixels.data[at + channel] += noise;
  }
  photo.putImageData(pixels, 0, 0);
  return photo.canvas.toDataURL('image/jpeg', 0.95);
}
