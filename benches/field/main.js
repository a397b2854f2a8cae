// Each part of the benchmark, as a Markdown table. docs/performance.md has the figures and the
// targets.

import { statSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

import { screenshotTimes } from './agent.js';
import {
  citingDeckText,
  deckText,
  writeBibliography,
  writeDeck,
  writePhotoDeck,
  writePptx,
  writeTemplate,
} from './decks.js';
import { withEditor } from './editor.js';
import { blankPagesTime, browserFlags } from './floor.js';
import { withPreview } from './preview.js';
import { CHROMIUM, EXPORTERS, MARKITDOWN, OURS, SERVERS } from './tools.js';
import { timed, usageOf } from './usage.js';

const RUNS = 7;
const SAVES = 21;
const SOAK_SAVES = 1000;
const IDLE_MS = 20_000;
const FORMATS = /** @type {const} */ (['pdf', 'pptx', 'html']);

/** @param {(string | number)[]} cells */
function row(...cells) {
  const text = (/** @type {string | number} */ cell) =>
    typeof cell === 'number' ? Math.round(cell) : cell;
  console.log(`| ${cells.map(text).join(' | ')} |`);
}

/** @param {string[]} names */
function header(...names) {
  console.log();
  row(...names);
  console.log(`|---|${'--:|'.repeat(names.length - 1)}`);
}

/**
 * The median of each figure. What one run measures takes turns, so a machine whose speed drifts
 * slows all alike.
 * @param {number} count
 * @param {(run: number) => Promise<number[]>} measure Runs count from 1.
 */
async function medians(count, measure) {
  /** @type {number[][]} */
  const runs = [];
  for (let run = 1; run <= count; run++) runs.push(await measure(run));
  return runs[0].map(
    (_, column) => runs.map((figures) => figures[column]).sort((a, b) => a - b)[count >> 1],
  );
}

/** @param {(name: 'ours' | 'marp') => Promise<number>} measure */
function race(measure) {
  return medians(RUNS, async () => [await measure('ours'), await measure('marp')]);
}

/**
 * @param {keyof typeof SERVERS} name
 * @param {number} count
 */
function launchTime(name, count) {
  const text = deckText(count, { offline: name === 'slidev' });
  return withPreview(SERVERS[name], writeDeck(text), async ({ launch }) => launch);
}

/**
 * @param {keyof typeof SERVERS} name
 * @param {number} count
 * @param {boolean} insert
 */
function saveTime(name, count, insert = false) {
  const text = (/** @type {number} */ mark) =>
    deckText(count, { mark, insert, offline: name === 'slidev' });
  return timeSaves(name, writeDeck(text(0)), text);
}

/**
 * Each save cites a new work on the first of 300 slides, which cite 100 others.
 * @param {string} style
 */
function citationTime(style) {
  const text = (/** @type {number} */ mark) => citingDeckText(300, style, mark);
  const deck = writeDeck(text(0));
  writeBibliography(deck, 301 + SAVES);
  return timeSaves('ours', deck, text);
}

/**
 * @param {keyof typeof SERVERS} name
 * @param {string} deck
 * @param {(mark: number) => string} text
 */
function timeSaves(name, deck, text) {
  return withPreview(SERVERS[name], deck, async ({ save, group }) => {
    await sleep(SERVERS[name].settle);
    const [ms] = await medians(SAVES, async (mark) => {
      const next = text(mark);
      // Spread over the phases of a frame.
      await sleep(SERVERS[name].rest + mark);
      return [await save(next, mark)];
    });
    return { ms, megabytes: usageOf(group).megabytes };
  });
}

/**
 * Milliseconds until the server answers the editor's first preview, and its second.
 * @param {number} count
 */
function previewTimes(count) {
  return withPreview(SERVERS.ours, writeDeck(deckText(count)), async ({ preview }) => {
    await sleep(SERVERS.ours.settle);
    return [await preview(1), await preview(2)];
  });
}

/** @type {Record<string, () => Promise<void>>} */
const PARTS = {
  async launch() {
    header('Launch, slides', 'Ours, ms', 'Marp, ms', 'Ratio', 'Slidev, ms');
    for (const count of [30, 300]) {
      const [ours, marp] = await race((name) => launchTime(name, count));
      row(count, ours, marp, (ours / marp).toFixed(3), await launchTime('slidev', count));
    }
  },

  async live() {
    header('Live preview', 'Slides', 'Save, ms', 'Server, MB');
    for (const count of [30, 300]) {
      for (const name of /** @type {const} */ (['ours', 'marp', 'slidev'])) {
        const { ms, megabytes } = await saveTime(name, count);
        row(name, count, ms, megabytes);
      }
    }
    header('A new citation among 100, style', 'Slides', 'Save, ms', 'Server, MB');
    for (const style of ['apa', 'ieee']) {
      const { ms, megabytes } = await citationTime(style);
      row(style, 300, ms, megabytes);
    }
    header("Editor's preview, slides", 'First, ms', 'Next, ms');
    for (const count of [30, 300]) row(count, ...(await medians(RUNS, () => previewTimes(count))));
  },

  async exports() {
    header('Export', 'Slides', 'Ours, ms', 'Marp, ms', 'Ratio', 'Blank pages, ms');
    for (const format of FORMATS) {
      for (const count of [30, 300]) {
        const deck = writeDeck(deckText(count));
        const time = async (/** @type {'ours' | 'marp'} */ name) =>
          (await timed(EXPORTERS[name](deck, format, `${deck}.${format}`))).ms;
        const flags = format === 'pdf' ? browserFlags(deck) : undefined;
        const [ours, marp, floor] = await medians(RUNS, async () => [
          await time('ours'),
          await time('marp'),
          flags ? await blankPagesTime(flags, count) : 0,
        ]);
        row(format, count, ours, marp, (ours / marp).toFixed(3), floor || '');
      }
    }
  },

  async agent() {
    header('Slides', 'check, ms', 'PDF, ms', 'First screenshot, ms', 'Next screenshot, ms');
    const deck = writeDeck(deckText(30));
    const figures = await medians(RUNS, async () => {
      const check = await timed([OURS, 'check', deck, '--browser', CHROMIUM]);
      const pdf = await timed(EXPORTERS.ours(deck, 'pdf', `${deck}.pdf`));
      const { cold, warm } = await screenshotTimes(deck);
      return [check.ms, pdf.ms, cold, warm];
    });
    row(30, ...figures);
  },

  async lsp() {
    header('Language server, slides', 'Open, ms', 'Diagnostics, ms', 'Completion, ms');
    for (const count of [30, 300, 3000]) {
      const text = deckText(count);
      const line = text.split('\n').indexOf('MARK0');
      await withEditor(writeDeck(text), async ({ opening, change, complete }) => {
        // Each change writes a new dead link, and completion is asked for after its `#`.
        const times = await medians(SAVES, async (mark) => [
          await change(text.replace('MARK0', `[a](#dead${mark})`), `#dead${mark}`),
          await complete(line, '[a](#'.length),
        ]);
        row(count, opening, ...times.map((ms) => ms.toFixed(1)));
      });
    }
  },

  async scale() {
    const exports = FORMATS.map((format) => `${format}, ms (MB)`);
    header('Slides', 'Launch, ms', 'Save, ms', 'Insert, ms', 'Server, MB', ...exports);
    for (const count of [30, 300, 3000]) {
      const [saved, inserted] = [
        await saveTime('ours', count),
        await saveTime('ours', count, true),
      ];
      const [launch] = await medians(RUNS, async () => [await launchTime('ours', count)]);
      const cells = [launch, saved.ms, inserted.ms, saved.megabytes];
      const deck = writeDeck(deckText(count));
      const costs = [];
      for (const format of FORMATS)
        costs.push(await timed(EXPORTERS.ours(deck, format, `${deck}.${format}`)));
      row(
        count,
        ...cells,
        ...costs.map(({ ms, megabytes }) => `${ms.toFixed()} (${megabytes.toFixed()})`),
      );
    }
  },

  async soak() {
    header('Saves of 300 slides', 'Server, MB');
    await withPreview(SERVERS.ours, writeDeck(deckText(300)), async ({ save, group }) => {
      for (let mark = 1; mark <= SOAK_SAVES; mark++) {
        await save(deckText(300, { mark }), mark);
        if ([10, 100, SOAK_SAVES / 2, SOAK_SAVES].includes(mark))
          row(mark, usageOf(group).megabytes.toFixed(1));
      }
      const before = usageOf(group).busyMs;
      await sleep(IDLE_MS);
      console.log(
        `\nIdle for ${IDLE_MS} ms, the server used ${usageOf(group).busyMs - before} ms of processor time.`,
      );
    });
  },

  async import() {
    header('PPTX import, slides', 'Ours, ms', 'markitdown, ms', 'Ratio', 'Ours, MB');
    for (const count of [100, 1000]) {
      const file = writePptx(count);
      const [ours, theirs, megabytes] = await medians(RUNS, async (run) => {
        const own = await timed([OURS, 'import', file, '-o', `${file}.${run}.slides`]);
        const other = await timed([MARKITDOWN, file, '-o', `${file}.md`]);
        return [own.ms, other.ms, own.megabytes];
      });
      row(count, ours, theirs, (ours / theirs).toFixed(3), megabytes);
    }
  },

  async template() {
    header('30 slides', 'Launch, ms', 'With pictures, ms', 'Save, ms', 'Server, MB');
    const plain = (/** @type {number} */ mark) => deckText(30, { mark });
    const themed = (/** @type {number} */ mark) =>
      plain(mark).replace('title:', 'theme: template.pptx\ntitle:');
    const deck = writeDeck('');
    const megabytes = writeTemplate(deck) / 1e6;
    const launch = (/** @type {typeof plain} */ text) => {
      writeFileSync(deck, text(0));
      return withPreview(SERVERS.ours, deck, async (it) => [it.launch, await it.pictured()]);
    };
    const launches = await medians(RUNS, async () => [
      ...(await launch(plain)),
      ...(await launch(themed)),
    ]);
    for (const [index, text] of [plain, themed].entries()) {
      writeFileSync(deck, text(0));
      const saves = await timeSaves('ours', deck, text);
      const name = index ? `A template of ${megabytes.toFixed(1)} MB` : 'The default theme';
      row(name, ...launches.slice(2 * index, 2 * index + 2), saves.ms, saves.megabytes);
    }
  },

  async photos() {
    const { deck, bytes } = await writePhotoDeck(8);
    const title = `Eight photos, ${(bytes / 1e6).toFixed()} MB`;
    header(title, 'Time, ms', 'Memory, MB', 'File, MB', 'Share of the photos');
    for (const format of FORMATS) {
      const { ms, megabytes } = await timed(EXPORTERS.ours(deck, format, `${deck}.${format}`));
      const { size } = statSync(`${deck}.${format}`);
      row(format, ms, megabytes, (size / 1e6).toFixed(1), (size / bytes).toFixed(3));
    }
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`there is no part "${unknown}"; choose from ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}
for (const name of wanted) await PARTS[name]();
