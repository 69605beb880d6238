// node scripts/archives.mjs [--bytecode] [SYSTEM...]: writes the release archives and their checksums to dist/archives.
// It needs `tar`, and outside Windows `zip`. It downloads Bun for each system from the npm registry.
import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildBinary } from "./binary.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const SYSTEMS = ["linux-x64", "linux-arm64", "macos-x64", "macos-arm64", "windows-x64", "windows-arm64"];
const THIS_SYSTEM = `${{ darwin: "macos", win32: "windows" }[process.platform] ?? process.platform}-${process.arch}`;
const OUTPUT = resolve("dist/archives");

const digest = (algorithm, path, encoding) => createHash(algorithm).update(readFileSync(path)).digest(encoding);
const megabytes = (path) => `${(statSync(path).size / 1e6).toFixed(1)} MB`;

/** Unpacks the version that the lockfile names into `folder`. `npm ci` installs only this machine's Bun. */
function downloadBun(target, folder) {
  const name = `@oven/${target}`;
  const { version, integrity } = JSON.parse(readFileSync("package-lock.json", "utf8")).packages[`node_modules/${name}`];
  const pack = `npm pack ${name}@${version} --prefer-offline --loglevel=error --pack-destination "${folder}"`;
  const tarball = execSync(pack, { encoding: "utf8" }).trim();
  if (`sha512-${digest("sha512", join(folder, tarball), "base64")}` !== integrity) {
    throw new Error(`${tarball} does not match its checksum in package-lock.json.`);
  }
  execFileSync("tar", ["-xzf", tarball], { cwd: folder });
}

/** Windows has no `zip`, but its own `tar` writes that format. The `tar` on the PATH may be git's, which does not. */
function packerFor(archive) {
  if (!archive.endsWith(".zip")) return ["tar", "-czf"];
  return process.platform === "win32" ? [join(process.env.SystemRoot, "System32/tar.exe"), "-acf"] : ["zip", "-q"];
}

/** Gives the archive's name. It holds no version, so that a link to the latest release never changes. */
async function buildArchive(system, folder, bytecode) {
  const isWindows = system.startsWith("windows");
  const suffix = isWindows ? ".exe" : "";
  const target = `bun-${system.replace("macos", "darwin").replace("arm64", "aarch64")}`;
  downloadBun(target, folder);
  const program = `autoversion${suffix}`;
  const file = join(folder, program);
  const bun = join(folder, `package/bin/bun${suffix}`);
  if (system === THIS_SYSTEM) await buildBinary({ file, bun, bytecode });
  else await buildBinary({ file, bytecode: true, flags: [`--target=${target}`, `--compile-executable-path=${bun}`] });

  const texts = ["LICENSE", "README.md"];
  for (const name of texts) copyFileSync(name, join(folder, name));
  const archive = `autoversion-${system}.${isWindows ? "zip" : "tar.gz"}`;
  const [packer, flags] = packerFor(archive);
  // Without this variable, the `tar` of macOS adds a file for each file's attributes.
  const env = { ...process.env, COPYFILE_DISABLE: "1" };
  execFileSync(packer, [flags, join(OUTPUT, archive), program, ...texts], { cwd: folder, env });
  console.log(`${archive}: ${megabytes(join(OUTPUT, archive))}, program ${megabytes(file)}`);
  return archive;
}

const { values, positionals } = parseArgs({ options: { bytecode: { type: "boolean" } }, allowPositionals: true });
const systems = positionals.length > 0 ? positionals : SYSTEMS;
const unknown = systems.find((system) => !SYSTEMS.includes(system));
if (unknown) throw new Error(`Unknown system ${unknown}. Choose from ${SYSTEMS.join(", ")}.`);

rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(OUTPUT, { recursive: true });
const checksums = [];
for (const system of systems) {
  const folder = mkdtempSync(join(tmpdir(), "autoversion-archive-"));
  try {
    const archive = await buildArchive(system, folder, values.bytecode);
    checksums.push(`${digest("sha256", join(OUTPUT, archive), "hex")}  ${archive}\n`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
writeFileSync(join(OUTPUT, "SHA256SUMS"), checksums.join(""));
