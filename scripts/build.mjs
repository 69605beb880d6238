// node scripts/build.mjs bundle | package | binary [--bytecode] [BUN_FLAG...]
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
  // Only the types that the library's own reach. The rest name Node's types, which a user may not have installed.
  const generator = "node_modules/dts-bundle-generator/dist/bin/dts-bundle-generator.js";
  const flags = ["--silent", "--no-check", "--no-banner", "--export-referenced-types=false"];
  run(process.execPath, generator, ...flags, "--out-file", "dist/types/index.d.ts", "src/index.ts");
}

const [product, ...args] = process.argv.slice(2);
const binary = () =>
  buildBinary({ bytecode: args.includes("--bytecode"), flags: args.filter((flag) => flag !== "--bytecode") });

await { bundle: buildBundle, package: buildPackage, binary }[product]();
