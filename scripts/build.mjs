// node scripts/build.mjs bundle | package | binary
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildBinary } from "./binary.mjs";
import { bundle, bundleWorkers } from "./bundle.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const run = (program, ...args) => execFileSync(program, args, { stdio: ["ignore", 2, 2] });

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

await { bundle: buildBundle, package: buildPackage, binary: buildBinary }[process.argv[2]]();
