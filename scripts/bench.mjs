// Measures the built program against its peers. docs/performance.md gives the method.
// node scripts/bench.mjs [WORK_FOLDER]; the folder keeps the large trees between runs.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const dist = fileURLToPath(new URL("../dist", import.meta.url));
const work = resolve(process.argv[2] ?? join(tmpdir(), "autoversion-bench"));
const identity = { NAME: "Bench", EMAIL: "bench@example.com" };
const env = {
  ...process.env,
  PATH: [dist, join(work, "peers/node_modules/.bin"), process.env.PATH].join(":"),
  XDG_CONFIG_HOME: join(work, "config"),
  ...Object.fromEntries(
    ["AUTHOR", "COMMITTER"].flatMap((role) =>
      Object.entries(identity).map(([key, value]) => [`GIT_${role}_${key}`, value]),
    ),
  ),
};

const sh = (cwd, script) =>
  execFileSync("sh", ["-ec", script], { cwd, env, encoding: "utf8", maxBuffer: 2 ** 28, stdio: ["ignore", "pipe", 2] });

function folderWith(name, files) {
  const folder = join(work, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  return folder;
}

/** Median milliseconds. Short rounds take turns, so that a drifting machine affects all commands alike. */
function medians(cwd, commands, { runs, prepare = commands.map(() => "true") }) {
  const rounds = 5;
  const report = join(work, "hyperfine.json");
  const options = [
    "-N",
    "--style=none",
    "--warmup=2",
    `--runs=${runs / rounds}`,
    `--export-json=${report}`,
    ...prepare.map((line) => `--prepare=${line}`),
  ];
  const times = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    execFileSync("hyperfine", [...options, ...commands], { cwd, env, stdio: "pipe" });
    for (const [index, result] of JSON.parse(readFileSync(report, "utf8")).results.entries()) {
      times[index].push(...result.times);
    }
  }
  return times.map((all) => all.sort((a, b) => a - b)[Math.floor(all.length / 2)] * 1000);
}

function row(name, ours, peer, theirs, target) {
  const ratio = ours / theirs;
  const verdict = target ? `${target}×${ratio <= target ? "" : " (missed)"}` : "-";
  console.log(
    `| ${name} | ${ours.toFixed(0)} ms | ${peer} | ${theirs.toFixed(0)} ms | ${ratio.toFixed(2)}× | ${verdict} |`,
  );
}

function smallJobs() {
  const source = 'const AutoVersion = "1.0.0"\n';
  const single = folderWith("single", {
    "a.go": source,
    "b.go": source,
    ".bumpversion.cfg": "[bumpversion]\ncurrent_version = 1.0.0\n\n[bumpversion:file:b.go]\n",
  });
  const commands = ["autoversion a.go", "bumpversion patch", `node ${dist}/cli.cjs a.go`, "node -e 0"];
  const [binary, bumpversion, bundle, node] = medians(single, commands, { runs: 100 });
  row("Binary, one named file", binary, "`bumpversion patch`", bumpversion, 0.33);
  row("Node bundle, one named file", bundle, "`node -e 0`", node, 1.4);

  const manifest = { name: "app", version: "1.0.0" };
  const lock = { ...manifest, lockfileVersion: 3, packages: { "": manifest } };
  const pack = folderWith("package", {
    "package.json": JSON.stringify(manifest, null, 2),
    "package-lock.json": JSON.stringify(lock, null, 2),
  });
  const bumps = [
    "autoversion patch",
    "bumpp patch --yes --no-commit --no-tag --no-push",
    "npm version patch --no-git-tag-version",
  ];
  const [patch, bumpp, npm] = medians(pack, bumps, { runs: 30, prepare: bumps.map(() => "autoversion set 1.0.0") });
  row("Binary, `patch` in an npm package", patch, "`bumpp`", bumpp, 0.2);
  row("Binary, `patch` in an npm package", patch, "`npm version`", npm, 0.2);
}

function commitAll(folder) {
  writeFileSync(join(folder, "planted.c"), '#define AUTOVERSION "1.0.0"\n');
  sh(folder, "git init -q && git config gc.auto 0 && git add -A && git commit -qm all");
}

function largeTrees() {
  const [whole, tenth] = [join(work, "whole"), join(work, "tenth")];
  if (existsSync(join(tenth, ".git"))) return [whole, tenth];
  const archive = readdirSync("/usr/src").find((name) => /^linux-source-.*\.tar\.xz$/.test(name));
  sh(
    folderWith("whole", {}),
    String.raw`tar xf /usr/src/${archive} --strip-components=1 && sed -i '/^\/\*$/d' .gitignore`,
  );
  commitAll(whole);
  folderWith("tenth", {});
  const names = sh(whole, "git ls-files -z").split("\0").slice(0, -1);
  for (const name of names.filter((_, index) => index % 10 === 0)) {
    mkdirSync(dirname(join(tenth, name)), { recursive: true });
    cpSync(join(whole, name), join(tenth, name), { verbatimSymlinks: true });
  }
  commitAll(tenth);
  return [whole, tenth];
}

function treeJobs(folder, isWhole) {
  const size = `${sh(folder, "git ls-files | wc -l").trim()} files`;
  const [scan, ripgrep] = medians(folder, ["autoversion", "rg -l -F AUTOVERSION -g '*.c' -g '*.h'"], { runs: 20 });
  const kilobytes = spawnSync("time", ["-f", "%M", "autoversion", "-q"], { cwd: folder, env, encoding: "utf8" }).stderr;
  row(`Binary, ${size}, in ${Math.round(kilobytes / 1024)} MB`, scan, "`rg -l -F`", ripgrep, isWhole && 1.3);

  sh(folder, "git commit -qam counted --no-verify && autoversion hook install -q");
  const change = "sh -c 'echo // line >> notes.c && git add notes.c'";
  const [hooked, plain] = medians(folder, ["git commit -qm change", "git commit -qm change --no-verify"], {
    runs: 20,
    prepare: [change, change],
  });
  row(`\`git commit\` with the hook, ${size}`, hooked, "without it", plain, isWhole && 2);
}

mkdirSync(join(work, "peers"), { recursive: true });
if (!existsSync(join(work, "peers/node_modules"))) sh(work, "npm install --silent --prefix peers bumpp");
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${sh(work, "git --version").trim()}\n`);
console.log("| Work | Median | Against | Median | Ratio | Target |\n| --- | --- | --- | --- | --- | --- |");
smallJobs();
for (const [index, folder] of largeTrees().entries()) treeJobs(folder, index === 0);
