// Has Bun compile the program into one file that runs without Node. Paths are relative to the checkout.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundle, bundleWorkers, WORKERS } from "./bundle.mjs";

const BUN_FLAGS = [
  ...["--compile", "--bytecode", "--format=esm", "--splitting", "--minify", "--external=chokidar"],
  // Leaves out the parts of Bun that the program never calls. It is experimental, so package.json pins Bun exactly.
  ...["--trim", "--trim-locales=en"],
  // A user's folder must not be able to configure the runtime.
  ...["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"],
];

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

/** For another system, `target` is Bun's name for it and `runtime` is the path of its Bun. */
export async function buildBinary({ file = "dist/autoversion", target, runtime } = {}) {
  const dir = "dist/binary";
  await bundle("src/cli/main.ts", { dir, format: "esm", polyfillRequire: false }, requiredBuiltIns);
  await bundleWorkers(dir, requiredBuiltIns);
  const entries = ["main", ...Object.keys(WORKERS)].map((name) => `${dir}/${name}.js`);
  const system = target ? [`--target=${target}`, `--compile-executable-path=${runtime}`] : [];
  execFileSync(findBun(), ["build", ...entries, ...BUN_FLAGS, ...system, "--outfile", file], {
    stdio: ["ignore", 2, 2],
  });
  rmSync(dir, { recursive: true });
}
