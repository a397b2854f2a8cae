// The grammar, run by the engine that VS Code uses.

const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { test } = require('node:test');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

const slides = require('../scripts/grammar.js');

/** Stands for a grammar of VS Code's own. */
const python = {
  scopeName: 'source.python',
  patterns: [
    { name: 'keyword.python', match: 'def' },
    { name: 'string.python', begin: '"""', end: '"""' },
  ],
};

const wasm = readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  async loadGrammar(scope) {
    const found = [slides, python].find(({ scopeName }) => scopeName === scope);
    return found && textmate.parseRawGrammar(JSON.stringify(found), 'grammar.json');
  },
});

/**
 * The innermost scope of the character after the `‸`.
 * @param {string} marked
 */
async function scopeAt(marked) {
  const grammar = await registry.loadGrammar('text.slides');
  assert.ok(grammar);
  let state = textmate.INITIAL;
  for (const line of marked.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line.replace('‸', ''), state);
    const column = line.indexOf('‸');
    if (column >= 0) return tokens.find(({ endIndex }) => endIndex > column)?.scopes.at(-1);
    state = ruleStack;
  }
  return undefined;
}

const CASES = {
  'entity.name.tag': ['---\n‸theme: paper\n---', '<‸div class="a">'],
  'string.unquoted': ['---\naccent: ‸#f60\n---', ':::card icon=‸clock', '![a](b.png){fit=‸cover}'],
  'keyword.control.separator': ['Text\n‸---', '---\na: b\n---\n‸---', 'A\n---‸variant: bold'],
  'entity.name.label': ['A\n--- ‸#pricing', 'A\n---variant: ‸very bold', 'A\n--- variant ‸b'],
  'meta.separator': ['A\n‸----'],
  'entity.name.function.block': ['Text\n:::‸card', '  ‸:::'],
  'entity.name.function.part': ['- Item\n::‸col'],
  'variable.parameter': [':::card ‸solid', '<!-- slide: bg=red, ‸hidden -->', '```py ‸lines'],
  'keyword.control.directive': ['- A <!-- ‸pause -->', '<!-- slide: hidden‸-->'],
  'storage.type.remark': ['<!-- ‸note: A -->', '<!-- ‸comment(@dana): A -->'],
  'comment.block': [
    '<!-- note: A\n‸---\n-->',
    '# A <!-- ‸b -->',
    '*a <!-- note: ‸b* -->',
    '$a <!-- ‸b$ -->',
  ],
  'markup.heading': ['## ‸Title'],
  'markup.bold': ['A **‸b** c'],
  'markup.italic': ['A *‸b* c', 'A _‸b_ c'],
  'markup.inline.raw': ['`<!-- ‸note: A -->`'],
  'markup.underline.link': ['[A](‸#pricing)'],
  'string.other.link': ['[see ‸@knuth]', 'A[^‸tax]'],
  'markup.raw.block': ['```unknown\n‸---\n```', '````\n```\n‸:::card\n````', '~~~\n```\n‸A'],
  'keyword.python': ['```python {1|2} lines\n‸def\n```', '- ```py\n  ‸def', '~~~Python\nA\n‸def'],
  'support.function.tex': ['A $‸\\alpha$', '$$\n---\n‸\\sum\n$$', 'A $$‸\\pi$$ b'],
  'text.slides': [
    'From $5 to ‸only $10',
    '$5‸-$10',
    'snake_‸case_name',
    '```python\n"""\n```\n‸After an open string',
    '```\nA\n```\n‸After code',
    '$$\na\n$$\n‸After math',
    '<!-- slide: hidden\n---\n‸After an open directive',
    'A\n---\n‸theme: not a setting',
    ':::stat\n::label ‸orders',
  ],
};

for (const [scope, texts] of Object.entries(CASES)) {
  test(scope, async () => {
    for (const text of texts) {
      const found = await scopeAt(text);
      assert.ok(found?.startsWith(scope), `${JSON.stringify(text)} is ${found}`);
    }
  });
}
