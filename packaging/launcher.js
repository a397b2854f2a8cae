#!/usr/bin/env node
// The npm package's command. It runs the binary of this platform's package, and ends as that ends.

import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';

const isWindows = process.platform === 'win32';
const platformPackage = `slidewright-${process.platform}-${process.arch}`;
/** @type {NodeJS.Signals[]} */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', isWindows ? 'SIGBREAK' : 'SIGQUIT'];

/**
 * @param {string} message
 * @param {string} remedy
 * @returns {never}
 */
function fail(message, remedy) {
  console.error(`error: ${message}\n  = help: ${remedy}`);
  process.exit(1);
}

function findBinary() {
  try {
    const file = isWindows ? 'slidewright.exe' : 'slidewright';
    return createRequire(import.meta.url).resolve(`${platformPackage}/${file}`);
  } catch {
    return fail(
      `the package ${platformPackage}, which holds the program, is not installed`,
      'install slidewright again without --omit=optional; if there is no such package, use Cargo',
    );
  }
}

const binary = findBinary();
const child = spawn(binary, process.argv.slice(2), { stdio: 'inherit' });
// A Windows console tells the child by itself, and `kill` would end it before it has cleaned up.
for (const signal of SIGNALS) process.on(signal, () => isWindows || child.kill(signal));

child.on('error', (error) => fail(`cannot run ${binary}: ${error.message}`, 'install it again'));
child.on('exit', (code, signal) => {
  process.exitCode = code ?? 1;
  if (!signal) return;
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
