// node scripts/build.mjs bundle | package | binary [BUN_TARGET]
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const run = (program, ...args) => execFileSync(program, args, { stdio: ["ignore", 2, 2] });

/** Commander loads this slow module for a feature that autoversion does not use. */
const withoutChildProcess = {
  name: "commander-without-child-process",
  transform: {
    filter: { id: /commander.lib.command\.js$/ },
    handler: (code) => code.replace("require('node:child_process')", "{}"),
  },
};

/** Every library is bundled, in chunks that load when a command needs them. */
function bundle(input, output) {
  return build({
    input,
    platform: "node",
    // The CommonJS build of jsonc-parser cannot be bundled.
    resolve: { alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" } },
    // Nunjucks wants it only to watch templates.
    external: ["chokidar"],
    plugins: [withoutChildProcess],
    logLevel: "warn",
    checks: { eval: false },
    output: { format: "cjs", dynamicImportInCjs: false, comments: { jsdoc: false, legal: true }, ...output },
  });
}

async function buildBundle() {
  rmSync("dist/chunks", { recursive: true, force: true });
  const names = { dir: "dist", entryFileNames: "[name].cjs", chunkFileNames: "chunks/[name].cjs" };
  await bundle({ cli: "src/cli/main.ts", index: "src/index.ts" }, names);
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
  await bundle("src/cli/main.ts", { file: "dist/binary/main.cjs", codeSplitting: false });
  // A user's folder must not be able to configure the runtime.
  const sealed = ["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"];
  const output = ["--outfile", "dist/autoversion", ...(target ? [`--target=${target}`] : [])];
  run(
    findBun(),
    "build",
    "dist/binary/main.cjs",
    "--compile",
    "--bytecode",
    "--external=chokidar",
    ...sealed,
    ...output,
  );
  rmSync("dist/binary", { recursive: true });
}

const [what, target] = process.argv.slice(2);
await { bundle: buildBundle, package: buildPackage, binary: buildBinary }[what](target);
