// node scripts/archives.mjs [SYSTEM...]: writes the release archives and their checksums to dist/archives.
// It needs `tar` and `zip`, and downloads Bun for each system from the npm registry.
import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildBinary } from "./binary.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const SYSTEMS = ["linux-x64", "linux-arm64", "macos-x64", "macos-arm64", "windows-x64", "windows-arm64"];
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

/** Gives the archive's name. It holds no version, so that a link to the latest release never changes. */
async function buildArchive(system, folder) {
  const isWindows = system.startsWith("windows");
  const suffix = isWindows ? ".exe" : "";
  const target = `bun-${system.replace("macos", "darwin").replace("arm64", "aarch64")}`;
  downloadBun(target, folder);
  const program = `autoversion${suffix}`;
  await buildBinary({ file: join(folder, program), target, runtime: join(folder, `package/bin/bun${suffix}`) });

  const texts = ["LICENSE", "README.md"];
  for (const name of texts) copyFileSync(name, join(folder, name));
  const archive = `autoversion-${system}.${isWindows ? "zip" : "tar.gz"}`;
  const [packer, flags] = isWindows ? ["zip", "-q"] : ["tar", "-czf"];
  execFileSync(packer, [flags, join(OUTPUT, archive), program, ...texts], { cwd: folder });
  console.log(`${archive}: ${megabytes(join(OUTPUT, archive))}, program ${megabytes(join(folder, program))}`);
  return archive;
}

const systems = process.argv.length > 2 ? process.argv.slice(2) : SYSTEMS;
const unknown = systems.find((system) => !SYSTEMS.includes(system));
if (unknown) throw new Error(`Unknown system ${unknown}. Choose from ${SYSTEMS.join(", ")}.`);

rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(OUTPUT, { recursive: true });
const checksums = [];
for (const system of systems) {
  const folder = mkdtempSync(join(tmpdir(), "autoversion-archive-"));
  try {
    const archive = await buildArchive(system, folder);
    checksums.push(`${digest("sha256", join(OUTPUT, archive), "hex")}  ${archive}\n`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
writeFileSync(join(OUTPUT, "SHA256SUMS"), checksums.join(""));
