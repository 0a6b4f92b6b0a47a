// Times whole commands against `node -e 0`, in turns, so that a busy moment touches all alike.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { largeDeck } from './decks.js';
import { home, LAUNCHER, median, ratio, timed } from './support.js';

const ROUNDS = 21;
const PRODUCTION_DECK = join(import.meta.dirname, '../../../shared/data/z10.iocp');
const deck = existsSync(PRODUCTION_DECK) ? PRODUCTION_DECK : '1.iocp';
const zhcd = (...args) => [LAUNCHER, ...args];

for (const scale of [1, 10]) writeFileSync(join(home, `${scale}.iocp`), largeDeck(scale));
timed(zhcd('init', '--empty'));
timed(zhcd('migrate', deck, '--iodf', 'SYS1.IODF01.WORK'));
timed(zhcd('migrate', '10.iocp', '--iodf', 'SYS1.IODF02.WORK'));
const paths = (iodf) => zhcd('report', iodf, 'paths', '--format', 'html', '--output', 'paths.html');
const real = deck === PRODUCTION_DECK ? 'the real deck' : 'a deck of the real size';
const measures = [
  ['node -e 0', ['-e', '0']],
  [`check, ${real}`, zhcd('check', deck)],
  ['check, ten times the size', zhcd('check', '10.iocp')],
  [`paths as HTML, the IODF of ${real}`, paths('SYS1.IODF01.WORK')],
  ['paths as HTML, ten times the size', paths('SYS1.IODF02.WORK')],
  [`availability, the IODF of ${real}`, zhcd('report', 'SYS1.IODF01.WORK', 'availability')],
];
const rounds = Array.from({ length: ROUNDS + 2 }, () => measures.map(([, args]) => timed(args).milliseconds)).slice(2);
const medians = measures.map((_, index) => median(rounds.map((round) => round[index])));
for (const [index, [name]] of measures.entries())
  console.log(`${name}: ${medians[index].toFixed(0)} ms, ${ratio(medians[index], medians[0])} times node -e 0`);
