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

test('a later Node.js is given no flag, and is left to end by itself', () => {
  const { home, env } = program();
  const later = join(home, 'later.cjs');
  writeFileSync(
    later,
    `Object.defineProperty(process, 'version', { value: 'v22.0.0' });
    require('node:v8').setFlagsFromString = (flag) => console.error(flag);
    process.exit = () => console.error('exit');`,
  );
  expect(
    spawnSync(process.execPath, ['-r', later, LAUNCHER, 'explain', 'ZHCD861W'], { env, encoding: 'utf8' }),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('availability report'),
    stderr: '',
  });
});
