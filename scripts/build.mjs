// node scripts/build.mjs bundle | package | binary [BUN_TARGET]
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const run = (program, ...args) => execFileSync(program, args, { stdio: ["ignore", 2, 2] });

/** Each is bundled alone, under the name that src/base/worker-file.ts gives it. */
const WORKERS = { "search-worker": "src/scan/search-worker.ts", "regex-worker": "src/base/regex-worker.ts" };

/** Bun's `import` of a built-in module loads all that the module could export, streams included. `require` does not. */
const requiredBuiltIns = {
  name: "required-built-ins",
  resolveId: (id, importer, { kind }) =>
    id.startsWith("node:") && kind === "import-statement" && !importer.includes("rolldown") ? `\0${id}` : null,
  load: (id) => (id.startsWith("\0node:") ? `module.exports = require("${id.slice(1)}");` : null),
};

/** Every library is bundled, in chunks that load when a command needs them. */
function bundle(input, output, ...plugins) {
  return build({
    input,
    platform: "node",
    // The CommonJS build of jsonc-parser cannot be bundled.
    resolve: { alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" } },
    // Nunjucks wants it only to watch templates.
    external: ["chokidar"],
    plugins,
    logLevel: "warn",
    checks: { eval: false },
    output: { format: "cjs", dynamicImportInCjs: false, minify: true, comments: { legal: true }, ...output },
  });
}

async function bundleWorkers(dir, ...plugins) {
  for (const [name, source] of Object.entries(WORKERS)) {
    await bundle({ [name]: source }, { dir, format: "esm", polyfillRequire: false }, ...plugins);
  }
}

async function buildBundle() {
  rmSync("dist/chunks", { recursive: true, force: true });
  const names = { dir: "dist", entryFileNames: "[name].cjs", chunkFileNames: "chunks/[name].cjs" };
  await bundle({ cli: "src/cli/main.ts", index: "src/index.ts" }, names);
  await bundleWorkers("dist/chunks");
  chmodSync("dist/cli.cjs", 0o755);
}

async function buildPackage() {
  await buildBundle();
  rmSync("dist/types", { recursive: true, force: true });
  run(
    process.execPath,
    "node_modules/typescript/bin/tsc",
    "--declaration",
    "--emitDeclarationOnly",
    "--outDir",
    "dist/types",
  );
}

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

async function buildBinary(target) {
  await bundle("src/cli/main.ts", { dir: "dist/binary", format: "esm", polyfillRequire: false }, requiredBuiltIns);
  await bundleWorkers("dist/binary", requiredBuiltIns);
  const entries = ["main", ...Object.keys(WORKERS)].map((name) => `dist/binary/${name}.js`);
  const compiled = ["--compile", "--bytecode", "--format=esm", "--splitting", "--minify", "--external=chokidar"];
  // A user's folder must not be able to configure the runtime.
  const sealed = ["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"];
  const output = ["--outfile", "dist/autoversion", ...(target ? [`--target=${target}`] : [])];
  run(findBun(), "build", ...entries, ...compiled, ...sealed, ...output);
  rmSync("dist/binary", { recursive: true });
}

const [what, target] = process.argv.slice(2);
await { bundle: buildBundle, package: buildPackage, binary: buildBinary }[what](target);
