import { readdirSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { expect, test } from 'vitest';
import { program } from '../support/program.ts';

/** The program after its first run, with a cache that no other test writes to. */
function programWithCache() {
  const { home, env, run } = program();
  env.XDG_CACHE_HOME = join(home, 'cache');
  const directory = join(env.XDG_CACHE_HOME, 'zhcd', 'bundles');
  const report = (name) => run(['report', 'SYS1.IODF00', name]);
  expect(report('paths').status).toBe(0);
  const kept = (extension) => readdirSync(directory).filter((file) => extname(file) === extension);
  return { directory, report, kept };
}

test('each report has compiled code of its own, and comes out the same with it', () => {
  const { report, kept } = programWithCache();
  const compiled = report('availability').stdout;
  report('paths');
  expect(kept('.bin').toSorted()).toEqual([
    expect.stringMatching(/-report-availability\.bin$/),
    expect.stringMatching(/-report-paths\.bin$/),
  ]);
  expect(report('availability')).toMatchObject({ status: 0, stdout: compiled });
});

test('old compiled code makes room for new, and the bundle stays', () => {
  const { directory, report, kept } = programWithCache();
  const bundles = kept('.js');
  for (let number = 0; number < 40; number++) writeFileSync(join(directory, `old-${number}.bin`), '');
  report('paths');
  expect(kept('.bin')).toHaveLength(24);
  expect(kept('.bin')).toContainEqual(expect.stringMatching(/-report-paths\.bin$/));
  expect(bundles).toHaveLength(1);
  expect(kept('.js')).toEqual(bundles);
});
