// Preloaded into the fault test's services, which spend much of their lives starting. It remembers where each module was
// found and what V8 compiled of it. They run the same files as ever. Node 22 has the second half built in, and Node 20 has not.
/* eslint-disable @typescript-eslint/no-require-imports */
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const Module = require('node:module');
const { dirname } = require('node:path');
const { deserialize, serialize } = require('node:v8');
const { constants, Script } = require('node:vm');

const SAVE_MS = 15_000;
const file = process.env.START_CACHE;

function load() {
  try {
    return deserialize(readFileSync(file));
  } catch {
    return { paths: new Map(), code: new Map() };
  }
}

const { paths, code } = load();
const uncached = new Map();

const resolve = Module._resolveFilename;
Module._resolveFilename = function (request, parent, isMain, options) {
  if (!parent?.path || options?.paths) return resolve.apply(this, arguments);
  const key = `${parent.path}\0${request}`;
  if (!paths.has(key)) paths.set(key, resolve.apply(this, arguments));
  return paths.get(key);
};

function scriptOf(source, filename) {
  try {
    return new Script(Module.wrap(source.replace(/^#!.*/, '')), {
      filename,
      cachedData: code.get(filename),
      importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
    });
  } catch {
    return undefined;
  }
}

const compile = Module.prototype._compile;
Module.prototype._compile = function (source, filename, format) {
  // An ES module, or what does not compile as a script, is left to Node.
  const script = format !== 'module' && scriptOf(source, filename);
  if (!script) return compile.apply(this, arguments);
  if (script.cachedDataRejected !== false) uncached.set(filename, script);
  const required = Object.assign((id) => this.require(id), {
    resolve: (id, options) => Module._resolveFilename(id, this, false, options),
    main: process.mainModule,
    cache: Module._cache,
  });
  return script.runInThisContext().call(this.exports, this.exports, required, this, filename, dirname(filename));
};

/** Other processes save theirs too, so it adds to what is there now. */
function save() {
  const saved = load();
  for (const [key, path] of paths) saved.paths.set(key, path);
  for (const [filename, script] of uncached) saved.code.set(filename, script.createCachedData());
  uncached.clear();
  writeFileSync(`${file}.${process.pid}`, serialize(saved));
  renameSync(`${file}.${process.pid}`, file);
}

// Not at exit, since these processes are killed. By then the functions that have run are compiled too.
setInterval(() => {
  try {
    if (uncached.size > 0) save();
  } catch {
    // The next process starts more slowly.
  }
}, SAVE_MS).unref();
