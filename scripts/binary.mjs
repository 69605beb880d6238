// Has Bun compile the program into one file that runs without Node. Paths are relative to the checkout.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundle, bundleWorkers, WORKERS } from "./bundle.mjs";

const BUN_FLAGS = [
  ...["--compile", "--format=esm", "--splitting", "--minify", "--external=chokidar"],
  // Leaves out the parts of Bun that the program never calls. It is experimental, so package.json pins Bun exactly.
  ...["--trim", "--trim-locales=en"],
  // A user's folder must not be able to configure the runtime.
  ...["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"],
];

/** Bun warns of each regex that is made at run time, and of the threads, whose files it gets as entry points. */
const EXPECTED_WARNING = /^warn: TS1000(58|82):/m;

/** Bun's `import` of a built-in module loads all that the module could export, streams included. `require` does not. */
const requiredBuiltIns = {
  name: "required-built-ins",
  resolveId: (id, importer, { kind }) =>
    id.startsWith("node:") && kind === "import-statement" && !importer.includes("rolldown") ? `\0${id}` : null,
  load: (id) => (id.startsWith("\0node:") ? `module.exports = require("${id.slice(1)}");` : null),
};

/** Bun's own install script would only move this file, so it need not have run. */
function findBun() {
  const platformPackages = existsSync("node_modules/@oven") ? readdirSync("node_modules/@oven").sort() : [];
  const folders = ["node_modules/bun", ...platformPackages.map((name) => `node_modules/@oven/${name}`)];
  const works = (path) => {
    try {
      return /^\d/.test(execFileSync(path, ["--version"], { encoding: "utf8", stdio: "pipe" }));
    } catch {
      return false;
    }
  };
  const bun = folders.flatMap((folder) => [join(folder, "bin/bun"), join(folder, "bin/bun.exe")]).find(works);
  if (!bun) throw new Error("Bun is missing from node_modules. Run `npm ci` with optional dependencies.");
  return bun;
}

function runBun(bun, args) {
  const { status, error, stdout, stderr } = spawnSync(bun, args, { encoding: "utf8", maxBuffer: 2 ** 26 });
  if (error) throw error;
  if (status !== 0) throw new Error(`Bun could not compile the program:\n${stderr}${stdout}`);
  const messages = stderr.split(/\r?\n\r?\n/).filter((message) => !EXPECTED_WARNING.test(message));
  process.stderr.write(messages.join("\n\n") + stdout);
}

/**
 * Compiles to machine code, or with `bytecode` to a program that starts more slowly. `flags` go to Bun as they are.
 * Only bytecode can be built for another system.
 */
export async function buildBinary({ file = "dist/autoversion", bun = findBun(), bytecode = false, flags = [] }) {
  const dir = "dist/binary";
  await bundle("src/cli/main.ts", { dir, format: "esm", polyfillRequire: false }, requiredBuiltIns);
  await bundleWorkers(dir, requiredBuiltIns);
  const entries = ["main", ...Object.keys(WORKERS)].map((name) => `${dir}/${name}.js`);
  runBun(bun, ["build", ...entries, ...BUN_FLAGS, bytecode ? "--bytecode" : "--aot", ...flags, "--outfile", file]);
  rmSync(dir, { recursive: true });
}
