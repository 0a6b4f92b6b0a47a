import { expect, test } from 'vitest';
import { bundle } from '../../bin/bundle.mjs';
import { packageRoot } from '../../src/package-root.ts';

// One `import { z } from 'zod'` brings in all of them, and every start pays for it.
test.each(['whole', 'plain'])("the %s bundle has zod's messages in English alone", async (kind) => {
  const { code } = await bundle(packageRoot, kind);
  expect(['Unrecognized key', 'Ung\\xFCltige Eingabe'].map((text) => code.includes(text))).toEqual([true, false]);
});
