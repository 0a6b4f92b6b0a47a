// Nothing built is shipped, and npm cannot build during a global install from git. So the first run bundles the source,
// and keeps the bundle and V8's compiled code in the user's cache.

const { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } = require('node:fs');
const { extname, join } = require('node:path');
const { Script } = require('node:vm');

/** @type {string} */
const ROOT = join(__dirname, '..');
/** Besides the bundle's own sources, these decide what is in it. */
const SETTINGS = ['package.json', 'node_modules/.package-lock.json', 'bin/bundle.mjs'];
/** These get a bundle without the dialog, which loads sooner. */
const PLAIN_COMMANDS =
  /^(check|explain|export|migrate|build|boot|hmc|plan|why|report|compare|graph|iodf|dataset|batch|submit|floor|discover|io)$/;
/** For such a command, a larger heap and helper threads for its collection cost more than they save. */
const HEAP_FLAGS = ['--no-parallel-scavenge', '--semi-space-growth-factor=1', '--no-incremental-marking'];
/** Most of them end before optimised code would pay. A simulation does not. */
const SHORT_RUN_FLAGS = [
  '--interrupt-budget=400000',
  '--no-turbo-inlining',
  '--interrupt-budget-for-feedback-allocation=300',
  '--baseline-batch-compilation-threshold=1024',
];
/** V8 renames its flags between releases, and complains on standard error of one that it does not know. */
const TAKES_FLAGS = process.version.startsWith('v20.');
/** Of each extension, so that compiled code does not push out the bundle that it belongs to. */
const FILES_KEPT = 24;

/**
 * A simple hash, because loading node:crypto would take longer than all of this does.
 * @param {readonly string[]} files
 * @returns {string} What changes when one of the files does, or the program is moved.
 */
function stampOf(files) {
  const hashes = Uint32Array.of(0x811c9dc5, 0x01000193);
  /** @type {(number: number) => void} */
  const add = (number) => {
    hashes[0] = Math.imul((hashes[0] ?? 0) ^ number, 0x01000193);
    hashes[1] = Math.imul((hashes[1] ?? 0) ^ (hashes[0] >>> 7), 0x5bd1e995);
  };
  Buffer.from(ROOT).forEach(add);
  for (const file of files) {
    const status = statSync(`${ROOT}/${file}`, { throwIfNoEntry: false });
    add(status?.size ?? 0);
    add(status?.ctimeMs ?? 0);
  }
  return Buffer.from(hashes.buffer).toString('hex');
}

/**
 * @param {string} path
 * @returns {Buffer | undefined}
 */
function cached(path) {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/**
 * @param {string} directory
 * @param {string} name
 * @param {string | Buffer} content
 * @returns {void}
 */
function keep(directory, name, content) {
  // The threads of a server share one process number.
  const part = join(directory, `${process.pid}-${Math.random()}.part`);
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    writeFileSync(part, content, { flush: true });
    renameSync(part, join(directory, name));
    const files = readdirSync(directory)
      .filter((file) => [extname(name), '.part'].includes(extname(file)))
      .map((file) => ({ file, time: statSync(join(directory, file)).mtimeMs }));
    for (const { file } of files.sort((a, b) => b.time - a.time).slice(FILES_KEPT))
      rmSync(join(directory, file), { recursive: true });
  } catch {
    // Without a cache, zhcd only starts more slowly.
  }
}

/**
 * Beside each bundle lies the list of its sources, so that a start looks at no other file.
 * @param {string} directory
 * @param {import('./bundle.mjs').Kind} kind
 * @returns {Promise<{ key: string, source: string, isKept: boolean }>}
 */
async function bundleIn(directory, kind) {
  const listName = `${stampOf([])}-${kind}.txt`;
  /** @type {(sources: readonly string[]) => string} */
  const keyOf = (sources) => `${stampOf([...SETTINGS, ...sources])}-${kind}`;
  const known = keyOf(cached(join(directory, listName))?.toString().split('\n') ?? []);
  const kept = cached(join(directory, `${known}.js`))?.toString('latin1');
  if (kept) return { key: known, source: kept, isKept: true };
  const { code, sources } = await (await import('./bundle.mjs')).bundle(ROOT, kind);
  const key = keyOf(sources);
  keep(directory, `${key}.js`, code);
  keep(directory, listName, sources.join('\n'));
  return { key, source: code, isKept: false };
}

/**
 * Compiled code is kept for what has run so far. The less there is, the sooner it loads: so each command's apart, and
 * each report's.
 * @param {readonly string[]} args
 * @returns {string}
 */
function taskOf([command = '', ...rest]) {
  /** @type {(word: string) => boolean} */
  const isName = (word) => /^[a-z][a-z-]{0,29}$/.test(word);
  if (!isName(command)) return 'dialog';
  return command === 'report' ? `${command}-${rest.find(isName) ?? ''}` : command;
}

/**
 * @param {readonly string[]} args
 * @returns {Promise<typeof import('../src/cli/main.ts').main>}
 */
async function loadProgram(args) {
  const directory = join(
    process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(require('node:os').homedir(), '.cache'),
    'zhcd',
    'bundles',
  );
  const [command = ''] = args;
  const hasDialog = !PLAIN_COMMANDS.test(command);
  const kind = hasDialog ? 'whole' : command === 'check' ? 'check' : 'plain';
  const { key, source, isKept } = await bundleIn(directory, kind);
  const codeName = `${key}-${process.version}-${taskOf(args)}.bin`;
  if (!hasDialog && TAKES_FLAGS)
    for (const flag of command === 'io' ? HEAP_FLAGS : [...HEAP_FLAGS, ...SHORT_RUN_FLAGS])
      require('node:v8').setFlagsFromString(flag);
  const cachedData = cached(join(directory, codeName));
  const script = new Script(source, { filename: 'zhcd', cachedData });
  // A first run also creates the site, with code that later ones do not need.
  if (isKept && (!cachedData || script.cachedDataRejected)) {
    const keepCode = () => keep(directory, codeName, script.createCachedData());
    process.once('exit', keepCode);
    setTimeout(() => process.off('exit', keepCode) && keepCode(), 1000).unref();
  }
  return script.runInThisContext()(require);
}

module.exports = { loadProgram };
