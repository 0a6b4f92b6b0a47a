#!/usr/bin/env node
// This folder is CommonJS, because starting Node's module loader would add an eighth to every command.
const { loadProgram } = require('./bundle-cache.js');

// No process.exit at the end: it can wait for ever on a compiler thread that waits for the collector.
const args = process.argv.slice(2);
loadProgram(args)
  .then((main) => main(args))
  .catch((error) => {
    process.stderr.write(`zhcd cannot start: ${error instanceof Error ? error.message : error}\n`);
    process.exitCode = 1;
  });
