// Changes to the text of the editor, made so that the browser's own undo takes them back.

import { asParagraph } from './markdown.js';

/** An item's indent, its bullet or number, the space after that, and a task's box. */
const LIST_MARKER = /^([ \t]*)([-*+]|\d{1,9}[.)])([ \t]+)(\[[ xX]\][ \t]+)?/;

/**
 * @param {HTMLTextAreaElement} input
 * @param {number} start
 * @param {number} end
 * @param {string} text
 */
export function replaceText(input, start, end, text) {
  if (input.readOnly) return;
  input.focus();
  input.setSelectionRange(start, end);
  if (start === end && !text) return;
  // It is deprecated, and still the only change by script that joins the undo history.
  if (document.execCommand(text ? 'insertText' : 'delete', false, text)) return;
  input.setRangeText(text, start, end, 'end');
  input.dispatchEvent(new Event('input'));
}

/**
 * @param {HTMLTextAreaElement} input
 * @param {number} offset
 */
export function setCaret(input, offset) {
  input.setSelectionRange(offset, offset);
}

/**
 * The line that an offset is in.
 * @param {string} text
 * @param {number} offset
 */
export function lineAt(text, offset) {
  const start = text.slice(0, offset).lastIndexOf('\n') + 1;
  const [line] = text.slice(start).split('\n', 1);
  return { start, end: start + line.length, line };
}

/**
 * Puts a paragraph after the line that the caret is in. Nothing that is selected is lost.
 * @param {HTMLTextAreaElement} input
 * @param {string} lines
 */
export function insertParagraph(input, lines) {
  const { end } = lineAt(input.value, input.selectionEnd);
  const text = asParagraph(input.value, end, lines);
  replaceText(input, end, end, text);
  setCaret(input, end + text.trimEnd().length);
}

/**
 * Adds an empty note at the end, and puts the caret in it.
 * @param {HTMLTextAreaElement} input
 */
export function insertNote(input) {
  if (input.readOnly) return;
  replaceText(input, input.value.trimEnd().length, input.value.length, '\n\n<!-- note:  -->');
  setCaret(input, input.value.length - ' -->'.length);
}

/**
 * The start of a list's item, in its parts. Nothing for any other line.
 * @param {string} line
 */
function markerOf(line) {
  const match = LIST_MARKER.exec(line);
  if (!match) return undefined;
  const [whole, indent, bullet, space, task] = match;
  return { whole, indent, bullet, space, isTask: Boolean(task) };
}

/**
 * Enter starts the next item of a list, and in an empty item ends the list or its level. Right
 * after the marker, Tab and Shift-Tab change the level; elsewhere they move the focus as ever.
 * @param {HTMLTextAreaElement} input
 * @param {KeyboardEvent} event
 * @returns {boolean} Whether it took the key.
 */
export function continueList(input, { key, shiftKey }) {
  const { value, selectionStart: caret, selectionEnd } = input;
  const { start, end, line } = lineAt(value, caret);
  const marker = markerOf(line);
  if (!marker || caret !== selectionEnd || caret < start + marker.whole.length) return false;
  const { whole, indent, bullet, space, isTask } = marker;

  const setIndent = (/** @type {string} */ wanted) => {
    replaceText(input, start, start + indent.length, wanted);
    setCaret(input, caret + wanted.length - indent.length);
  };
  const above = value.slice(0, start).split('\n').map(markerOf);
  const parent = above.findLast((item) => item && item.indent.length < indent.length);
  const sibling = above.findLast((item) => item?.indent === indent);
  const isTab = key === 'Tab' && caret === start + whole.length;

  if (isTab && shiftKey && indent) {
    setIndent(parent?.indent ?? '');
  } else if (isTab && !shiftKey && sibling) {
    setIndent(indent + ' '.repeat(sibling.bullet.length + sibling.space.length));
  } else if (key !== 'Enter' || shiftKey) {
    return false;
  } else if (line !== whole) {
    const next = bullet.replace(/\d+/, (number) => String(Number(number) + 1));
    replaceText(input, caret, caret, `\n${indent}${next}${space}${isTask ? '[ ] ' : ''}`);
  } else if (indent) {
    setIndent(parent?.indent ?? '');
  } else {
    // Without an empty line, what follows would run on in the last item.
    replaceText(input, start, end, '\n');
  }
  return true;
}
