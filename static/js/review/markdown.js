// Pure functions over the source of one slide.

export const NEW_SLIDE = '## New slide';

const OPTIONS = /<!--\s*slide:(.*?)\s*-->/s;
const LAYOUT = /\blayout=("[^"]*"|\S+)/;
const PICTURE = /^!\[.*/m;
const LAST_REMARK = /\s*<!--\s*(?:comment|reply|resolved)\b(?:(?!-->)[^])*-->\s*$/;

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
  const opening = !before || before.endsWith('\n\n') ? '' : before.endsWith('\n') ? '\n' : '\n\n';
  const closing = !after || after.startsWith('\n\n') ? '' : after.startsWith('\n') ? '\n' : '\n\n';
  return opening + lines + closing;
}

/**
 * Adds a paragraph to a slide's content, before its notes and comments.
 * @param {string} source
 * @param {string} lines
 */
export function withParagraph(source, lines) {
  const end = endOfContent(source);
  return source.slice(0, end) + asParagraph(source, end, lines) + source.slice(end);
}

/**
 * A slide with nothing in it yet becomes the layout's example. Any other keeps all its text, and
 * gets the layout, and a placeholder if that needs a picture.
 * @param {string} source
 * @param {string} example
 */
export function withLayout(source, example) {
  if (['', NEW_SLIDE].includes(source.trim())) return example;
  const layout = LAYOUT.exec(OPTIONS.exec(example)?.[1] ?? '')?.[0] ?? '';
  const [picture] = PICTURE.exec(example) ?? [];
  if (picture && !PICTURE.test(source)) source = withParagraph(source, picture);
  if (!OPTIONS.test(source)) return `<!-- slide: ${layout} -->\n\n${source}`;
  return source.replace(OPTIONS, (_, options) => {
    const others = options.replace(LAYOUT, '').trim();
    return `<!-- slide: ${[layout, others].filter(Boolean).join(' ')} -->`;
  });
}

/**
 * Takes from the end of `source` the comments and replies that `base` has too.
 * @param {string} source
 * @param {string} base
 */
export function withoutThreadsOf(source, base) {
  let rest = source;
  let last = LAST_REMARK.exec(rest);
  while (last && base.includes(last[0].trim())) {
    rest = rest.slice(0, last.index);
    last = LAST_REMARK.exec(rest);
  }
  return rest;
}
