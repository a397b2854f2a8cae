// Puts pictures that are pasted or dropped on the stage, or on a thumbnail, into that slide.

import { state } from '../core/state.js';
import { goTo, placeOf, slideOf } from '../core/talk.js';
import { fetchSource, numberOf } from './api.js';
import { endOfContent, withParagraph } from './markdown.js';
import { PLACEHOLDER, savePictures } from './pictures.js';
import { tryWrite } from './writes.js';
import './style.js';

/** Browsers repeat `dragover` at least this often, and send nothing when a drag is given up. */
const DRAG_GONE_MS = 600;

/** @type {{target?: Element, timer?: number}} */
let marked = {};

/**
 * @param {Event} event A `paste`, a `drop`, or a drag that may end in one.
 * @param {File[]} files
 */
export function receiveFiles(event, files) {
  const target = targetOf(event);
  const isDragging = event.type.startsWith('drag');
  mark(isDragging ? target : undefined);
  if (target && !isDragging && files.length > 0)
    void addPictures(files, target.getAttribute('data-key') ?? state.talk.key);
}

/** @param {Event} event */
function targetOf({ type, target }) {
  if (!state.dialog) return document.querySelector('.sw-stage') ?? undefined;
  if (type === 'paste') return document.querySelector('.sw-cell[aria-selected=true]') ?? undefined;
  return (target instanceof Element && target.closest('.sw-cell')) || undefined;
}

/** @param {Element | undefined} target Where the picture would go. */
function mark(target) {
  clearTimeout(marked.timer);
  marked.target?.classList.remove('sw-drop-target');
  target?.classList.add('sw-drop-target');
  marked = target ? { target, timer: setTimeout(mark, DRAG_GONE_MS, undefined) } : {};
}

/**
 * @param {File[]} files
 * @param {string} key
 */
async function addPictures(files, key) {
  const variant = placeOf(slideOf(key), 0)?.version.name ?? '';
  /** @type {Awaited<ReturnType<typeof savePictures>> | undefined} */
  let saved;
  const isWritten = await tryWrite(
    files.length > 1 ? 'Pictures added' : 'Picture added',
    async () => {
      saved ??= await savePictures(files, key);
      const base = await fetchSource(key, variant);
      return {
        op: 'set_source',
        slide: numberOf(key),
        variant,
        base,
        text: withPictures(base, saved),
      };
    },
  );
  // After a pause, it shows only on the last step.
  if (isWritten && key === state.talk.key) goTo(placeOf(slideOf(key), Infinity));
}

/**
 * One picture fills the slide's first placeholder. Otherwise they follow its content.
 * @param {string} source
 * @param {{paths: string[], markdown: string}} pictures
 */
function withPictures(source, { paths, markdown }) {
  const end = endOfContent(source);
  const [content, rest] = [source.slice(0, end), source.slice(end)];
  if (paths.length === 1 && PLACEHOLDER.test(content))
    return content.replace(PLACEHOLDER, (opening) => opening + paths[0]) + rest;
  return withParagraph(source, markdown);
}
