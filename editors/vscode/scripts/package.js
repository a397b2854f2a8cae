// Makes the .vsix: `npm run package -- --out FILE`. Each dependency goes in with its own licence.

const { execSync } = require('node:child_process');
const { copyFileSync, existsSync, mkdirSync, writeFileSync } = require('node:fs');
const { dirname, join, resolve } = require('node:path');
const { parseArgs } = require('node:util');

const grammar = require('./grammar.js');

const home = dirname(__dirname);
const { out = 'slidewright.vsix' } = parseArgs({ options: { out: { type: 'string' } } }).values;
// npm runs a script in the package's folder, and says where it was called from.
const packagePath = resolve(process.env.INIT_CWD ?? '.', out);

if (!existsSync(join(home, 'node_modules')))
  execSync('npm ci --no-audit --no-fund', { cwd: home, stdio: 'inherit' });
copyFileSync(join(home, '../../LICENSE'), join(home, 'LICENSE'));
mkdirSync(join(home, 'generated'), { recursive: true });
writeFileSync(join(home, 'generated/slides.tmLanguage.json'), JSON.stringify(grammar));
mkdirSync(dirname(packagePath), { recursive: true });
void require('@vscode/vsce').createVSIX({ cwd: home, packagePath, allowMissingRepository: true });
