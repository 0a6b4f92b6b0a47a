import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bundle } from '../../bin/bundle.mjs';
import { packageRoot } from '../../src/package-root.ts';
import { LAUNCHER, program } from '../support/program.ts';

// One `import { z } from 'zod'` brings in all of them, and every start pays for it.
test.each(['whole', 'plain'])("the %s bundle has zod's messages in English alone", async (kind) => {
  const { code } = await bundle(packageRoot, kind);
  expect(['Unrecognized key', 'Ung\\xFCltige Eingabe'].map((text) => code.includes(text))).toEqual([true, false]);
});

test('V8 knows every flag that it is given', () => {
  expect(program().run(['explain', 'ZHCD861W'])).toMatchObject({ status: 0, stderr: '' });
});

/** Runs the launcher as that version of Node.js would, and has it write each V8 flag and forced exit to standard error. */
function runAs(version, args) {
  const { home, env } = program();
  const preload = join(home, 'preload.cjs');
  writeFileSync(
    preload,
    `Object.defineProperty(process, 'version', { value: '${version}' });
    require('node:v8').setFlagsFromString = (flag) => console.error(flag);
    process.exit = () => console.error('exit');`,
  );
  return spawnSync(process.execPath, ['-r', preload, LAUNCHER, ...args], { env, encoding: 'utf8' });
}

test('a later Node.js is given no flag, and is left to end by itself', () => {
  expect(runAs('v22.0.0', ['explain', 'ZHCD861W'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('availability report'),
    stderr: '',
  });
});

test('a simulation keeps the small heap and the whole optimiser', () => {
  const flags = (command) => runAs('v20.0.0', [command, '--help']).stderr;
  expect(flags('report')).toContain('--no-turbo-inlining');
  expect(flags('io')).not.toContain('--no-turbo-inlining');
  expect(flags('io')).toContain('--semi-space-growth-factor=1');
});
