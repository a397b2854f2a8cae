// Changes to the text of the editor, made so that the browser's own undo takes them back.

/** Its indent, its bullet or number, the space after that, and a task's box. */
const LIST_MARKER = /^([ \t]*)([-*+]|\d{1,9}[.)])([ \t]+)(\[[ xX]\][ \t]+)?/;

/**
 * @param {HTMLTextAreaElement} input
 * @param {number} start
 * @param {number} end
 * @param {string} text
 */
export function replace(input, start, end, text) {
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
 * Where a slide's content ends, before the notes and comments that follow it.
 * @param {string} source
 */
export function endOfContent(source) {
  let rest = source.trimEnd();
  while (rest.endsWith('-->')) {
    const start = rest.lastIndexOf('<!--');
    if (start < 0 || /^<!--\s*(pause|slide|include)\b/.test(rest.slice(start))) break;
    rest = rest.slice(0, start).trimEnd();
  }
  return rest.length;
}

/**
 * `lines` with the line ends that make them a paragraph of their own at that offset.
 * @param {string} text
 * @param {number} offset
 * @param {string} lines
 */
export function asParagraph(text, offset, lines) {
  const [before, after] = [text.slice(0, offset), text.slice(offset)];
  const missing = (/** @type {string} */ side, /** @type {RegExp} */ present) =>
    side ? '\n\n'.slice(present.exec(side)?.[0].length) : '';
  return missing(before.slice(-2), /\n*$/) + lines + missing(after, /^\n*/);
}

/**
 * Puts a paragraph after the line that the caret is in. Nothing that is selected is lost.
 * @param {HTMLTextAreaElement} input
 * @param {string} lines
 */
export function insertParagraph(input, lines) {
  const { end } = lineAt(input.value, input.selectionEnd);
  const text = asParagraph(input.value, end, lines);
  replace(input, end, end, text);
  const caret = end + text.trimEnd().length;
  input.setSelectionRange(caret, caret);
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
  const [marker, indent, bullet, space, task] = LIST_MARKER.exec(line) ?? [];
  if (!marker || caret !== selectionEnd || caret < start + marker.length) return false;

  const setIndent = (/** @type {string} */ wanted) => {
    replace(input, start, start + indent.length, wanted);
    const moved = caret + wanted.length - indent.length;
    input.setSelectionRange(moved, moved);
  };
  const above = value
    .slice(0, start)
    .split('\n')
    .map((other) => LIST_MARKER.exec(other));
  const parent = above.findLast((item) => item && item[1].length < indent.length);
  const sibling = above.findLast((item) => item?.[1] === indent);

  if (key === 'Tab' && caret === start + marker.length && (shiftKey ? indent : sibling)) {
    const deeper = ' '.repeat(`${sibling?.[2]}${sibling?.[3]}`.length);
    setIndent(shiftKey ? (parent?.[1] ?? '') : indent + deeper);
  } else if (key !== 'Enter' || shiftKey) {
    return false;
  } else if (line !== marker) {
    const next = bullet.replace(/\d+/, (number) => String(Number(number) + 1));
    replace(input, caret, caret, `\n${indent}${next}${space}${task ? '[ ] ' : ''}`);
  } else if (indent) {
    setIndent(parent?.[1] ?? '');
  } else {
    // Without an empty line, what follows would run on in the last item.
    replace(input, start, end, '\n');
  }
  return true;
}
