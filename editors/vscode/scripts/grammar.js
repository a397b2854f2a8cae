// The TextMate grammar. It is written here and not in JSON, because each language of fenced code
// takes a rule of its own. VS Code's grammar for Markdown would read `---` under a line of text as
// a heading, and a `::part` line as more of a paragraph.

const raw = String.raw;

/** The words that open a fence, by the scope of the grammar that colours its code. */
const LANGUAGES = {
  'source.c': 'c|h',
  'source.cpp': raw`cpp|c\+\+|cxx`,
  'source.cs': 'cs|csharp|c#',
  'source.css': 'css',
  'source.dart': 'dart',
  'source.diff': 'diff|patch',
  'source.dockerfile': 'dockerfile|docker',
  'source.go': 'go|golang',
  'source.haskell': 'haskell|hs',
  'source.ini': 'ini',
  'source.java': 'java',
  'source.js': 'js|javascript|jsx|mjs',
  'source.json': 'json|jsonc',
  'source.julia': 'julia|jl',
  'source.kotlin': 'kotlin|kt',
  'source.lua': 'lua',
  'source.makefile': 'makefile|make',
  'source.mermaid': 'mermaid',
  'source.php': 'php',
  'source.powershell': 'powershell|ps1',
  'source.python': 'python|py',
  'source.r': 'r',
  'source.ruby': 'ruby|rb',
  'source.rust': 'rust|rs',
  'source.scala': 'scala',
  'source.shell': 'sh|bash|shell|zsh',
  'source.sql': 'sql',
  'source.swift': 'swift',
  'source.toml': 'toml',
  'source.ts': 'ts|typescript',
  'source.tsx': 'tsx',
  'source.yaml': 'yaml|yml',
  'text.html.basic': 'html',
  'text.tex.latex': 'latex|tex',
  'text.xml': 'xml|svg',
};

/** As in `src/parse/split/lines.rs`. */
const SEPARATOR = raw`^(---)\s*(?:(#\S+)|((?i:variant))(?:\s*:\s*(.*)|[ =]\s*(\S+))?)?\s*$`;
const LINE_START = raw`^(?:[ \t>]|[-*+][ \t]|\d+[.)][ \t])*`;
const CLOSING_FENCE = '[ \\t>]*(?:`{3,}|~{3,})\\s*$';

/** @param {string[]} names The scope of each group, from the first. */
function groups(...names) {
  return Object.fromEntries(names.map((name, index) => [index + 1, { name }]));
}

/** @param {string[]} names */
function include(...names) {
  return names.map((name) => ({ include: `#${name}` }));
}

/**
 * @param {string} language A pattern for the first word after the fence.
 * @param {object} content
 */
function fence(language, content) {
  return {
    name: 'markup.fenced_code.block.slides',
    begin: raw`${LINE_START}((${'`'})\2{2,}(?=[^${'`'}]*$)|~{3,})\s*((?i:${language}))(?=[\s:{,]|$)(.*)$`,
    end: raw`^[ \t>]*(\1[${'`'}~]*)\s*$`,
    beginCaptures: {
      1: { name: 'punctuation.definition.raw.slides' },
      3: { name: 'entity.name.type.language.slides' },
      4: { patterns: include('arguments') },
    },
    endCaptures: groups('punctuation.definition.raw.slides'),
    ...content,
  };
}

/** The `while` ends an open string or comment of the language with its fence. */
const fences = Object.entries(LANGUAGES).map(([scope, names]) =>
  fence(names, {
    patterns: [
      {
        begin: `^(?!${CLOSING_FENCE})`,
        while: `^(?!${CLOSING_FENCE})`,
        contentName: 'meta.embedded.block.slides',
        patterns: [{ include: scope }],
      },
    ],
  }),
);

/**
 * @param {string} mark
 * @param {string} name
 */
function between(mark, name) {
  return { name, match: raw`${mark}(?=[^\s*_])(?:(?!<!--).)*?(?<=[^\s\\])${mark}` };
}

const repository = {
  frontmatter: {
    name: 'meta.frontmatter.slides',
    begin: raw`\A(---)\s*$`,
    end: raw`^(---)\s*(#\S+)?\s*$`,
    captures: groups('keyword.control.separator.slides', 'entity.name.label.slides'),
    patterns: [
      { name: 'comment.line.slides', match: raw`(?:^|(?<=\s))# .*` },
      {
        match: raw`^\s*([\w-]+)(:)(.*?)(?= # |$)`,
        captures: groups(
          'entity.name.tag.slides',
          'punctuation.separator.slides',
          'string.unquoted.slides',
        ),
      },
      ...include('comments'),
    ],
  },
  separator: {
    match: SEPARATOR,
    captures: groups(
      'keyword.control.separator.slides',
      'entity.name.label.slides',
      'keyword.control.separator.slides',
      'entity.name.label.slides',
      'entity.name.label.slides',
    ),
  },
  fences: {
    patterns: [...fences, fence(raw`[^\s:{,]*`, { contentName: 'markup.raw.block.slides' })],
  },
  blocks: {
    patterns: [
      {
        begin: raw`^\s*(:{3,}\s*[\w-]*)`,
        end: '$',
        beginCaptures: groups('entity.name.function.block.slides'),
        patterns: include('comments', 'arguments'),
      },
      {
        begin: raw`^\s*(::[\w-]*)`,
        end: '$',
        beginCaptures: groups('entity.name.function.part.slides'),
        patterns: include('inline', 'setting'),
      },
    ],
  },
  setting: {
    match: raw`([\w-]+)(=)("[^"]*"|(?:(?!-->)[^\s,}])*)`,
    captures: groups(
      'entity.other.attribute-name.slides',
      'punctuation.separator.slides',
      'string.unquoted.slides',
    ),
  },
  arguments: {
    patterns: [
      ...include('setting'),
      { name: 'variable.parameter.slides', match: raw`(?:(?!-->)[^\s,}])+` },
    ],
  },
  comments: {
    patterns: [
      { name: 'keyword.control.directive.slides', match: raw`<!--\s*(?i:pause)\s*-->` },
      {
        name: 'meta.directive.slides',
        begin: raw`<!--\s*(?i:slide|include)\s*:`,
        end: raw`-->|(?=${SEPARATOR})`,
        captures: { 0: { name: 'keyword.control.directive.slides' } },
        patterns: include('arguments'),
      },
      {
        name: 'comment.block.slides',
        begin: raw`<!--\s*(?:((?i:notes?|ai|comment|reply|resolved))(?=\s*[:(]))?`,
        end: '-->',
        beginCaptures: groups('storage.type.remark.slides'),
      },
    ],
  },
  tex: {
    patterns: [
      ...include('comments'),
      { name: 'support.function.tex.slides', match: raw`\\(?:[a-zA-Z]+|.)` },
      { name: 'constant.numeric.slides', match: raw`\d+(?:\.\d+)?` },
      { name: 'keyword.operator.slides', match: '[-+=^_&<>]' },
    ],
  },
  math: {
    patterns: [
      {
        name: 'markup.math.block.slides',
        begin: raw`(?:^\s*\$\$|\$\$(?=.*\$\$))`,
        end: raw`\$\$`,
        captures: { 0: { name: 'string.other.math.slides' } },
        patterns: include('tex'),
      },
      {
        // A price has a space before the next dollar sign, or a digit after it.
        name: 'markup.math.inline.slides',
        match: raw`(\$)(?=[^\s$])((?:\\.|(?!<!--)[^$\\])+)(?<=\S)(\$)(?!\d)`,
        captures: {
          1: { name: 'string.other.math.slides' },
          2: { patterns: include('tex') },
          3: { name: 'string.other.math.slides' },
        },
      },
    ],
  },
  inline: {
    patterns: [
      { name: 'constant.character.escape.slides', match: raw`\\[^\w\s<]` },
      { name: 'markup.inline.raw.slides', match: '(?<!`)(`+)(?!`).+?(?<!`)\\1(?!`)' },
      ...include('comments', 'math'),
      between(raw`\*\*`, 'markup.bold.slides'),
      between(raw`\*`, 'markup.italic.slides'),
      between('~~', 'markup.strikethrough.slides'),
      { name: 'markup.italic.slides', match: raw`\b_(?=[^\s_])[^<]*?(?<=\S)_\b` },
      {
        match: raw`!?\[([^\[\]]*)\]\(([^()]*)\)(?:\{([^}]*)\})?`,
        captures: {
          ...groups('string.other.link.title.slides', 'markup.underline.link.slides'),
          3: { patterns: include('arguments') },
        },
      },
      {
        name: 'string.other.link.slides',
        match: raw`\[\^[^\]\s]+\]|\[(?:[^\[\]@]*\s)?@[^\[\]]+\]`,
      },
      { name: 'entity.name.function.span.slides', match: raw`(?<!\w)\.[a-z][a-z-]*(?=\{)` },
      {
        match: raw`</?([a-zA-Z][\w-]*)((?:\s[^<>]*)?)>`,
        captures: { ...groups('entity.name.tag.slides'), 2: { patterns: include('setting') } },
      },
    ],
  },
  lines: {
    patterns: [
      {
        name: 'markup.heading.slides',
        begin: raw`^\s*#{1,6}\s`,
        end: '$',
        patterns: include('inline'),
      },
      { name: 'meta.separator.slides', match: raw`^\s*([-*_])(?:\s*\1){2,}\s*$` },
      {
        match: raw`^\s*([-*+]|\d+[.)])\s`,
        captures: groups('punctuation.definition.list.begin.markdown'),
      },
      { match: raw`^\s*(>)`, captures: groups('punctuation.definition.quote.begin.markdown') },
    ],
  },
};

module.exports = {
  name: 'Slides',
  scopeName: 'text.slides',
  patterns: include('frontmatter', 'separator', 'fences', 'blocks', 'lines', 'inline'),
  repository,
};
