// Measures the built program against its peers. docs/performance.md gives the method.
// node scripts/bench.mjs [WORK_FOLDER]; the folder keeps the large trees between runs.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const dist = fileURLToPath(new URL("../dist", import.meta.url));
const work = resolve(process.argv[2] ?? join(tmpdir(), "autoversion-bench"));
const identity = { NAME: "Bench", EMAIL: "bench@example.com" };
const env = {
  ...process.env,
  PATH: [dist, join(work, "peers/node_modules/.bin"), process.env.PATH].join(":"),
  npm_config_update_notifier: "false",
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
    "--warmup=1",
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
  row("Binary, one named file", binary, "`bumpversion patch`", bumpversion, 0.36);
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
  row("Binary, `patch` in an npm package", patch, "`bumpp`", bumpp);
  row("Binary, `patch` in an npm package", patch, "`npm version`", npm);
}

function commitAll(folder) {
  writeFileSync(join(folder, "planted.c"), '#define AUTOVERSION "1.0.0"\n');
  sh(folder, "git init -q && git config gc.auto 0 && git add -A && git commit -qm all");
}

function largeTree() {
  const whole = join(work, "whole");
  if (existsSync(join(whole, ".git"))) return whole;
  const archive = readdirSync("/usr/src").find((name) => /^linux-source-.*\.tar\.xz$/.test(name));
  sh(
    folderWith("whole", {}),
    String.raw`tar xf /usr/src/${archive} --strip-components=1 && sed -i '/^\/\*$/d' .gitignore`,
  );
  commitAll(whole);
  return whole;
}

function megabytesOf(folder, ...args) {
  const { stderr } = spawnSync("time", ["-f", "%M", "autoversion", "-q", ...args], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  return Math.round(stderr.trim().split("\n").at(-1) / 1024);
}

function searchJobs(folder) {
  const size = `${sh(folder, "git ls-files | wc -l").trim()} files`;
  sh(folder, "rm -f VERSION");
  const [count, inCode] = medians(folder, ["autoversion", "rg -l -F AUTOVERSION -g '*.c' -g '*.h'"], { runs: 10 });
  row(`Count, ${size}, in ${megabytesOf(folder)} MB`, count, "`rg -l -F` in C files", inCode, 1.3);

  const commands = ["autoversion patch --dry-run", "autoversion get", "autoversion hook install", "rg -l -F 6.1.0"];
  const prepare = ["sh -c 'echo 6.1.0 > VERSION'", "rm -f VERSION", "rm -f VERSION", "true"];
  const [dryRun, get, install, everywhere] = medians(folder, commands, { runs: 5, prepare });
  sh(folder, "echo 6.1.0 > VERSION");
  row(`\`patch --dry-run\`, in ${megabytesOf(folder, "patch", "--dry-run")} MB`, dryRun, "`rg -l -F`", everywhere, 2.5);
  sh(folder, "rm VERSION");
  row("`get` with no manifest", get, "`rg -l -F`", everywhere, 2.5);
  row("`hook install` with no manifest", install, "`rg -l -F`", everywhere, 2.5);
}

/** The least hook that can count knows its file, and only edits and stages it. */
function hookJob(folder) {
  const least = folderWith("least-hook", {});
  const script = String.raw`sed -i "s/\"1\.0\.[0-9]*\"/\"1.0.$$\"/" planted.c && git add planted.c`;
  writeFileSync(join(least, "pre-commit"), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  sh(folder, "git commit -qam counted --allow-empty --no-verify && autoversion hook install -q");
  const change = "sh -c 'echo // line >> notes.c && git add notes.c'";
  const commit = "commit -qm change";
  const commands = [`git ${commit}`, `git -c core.hooksPath=${least} ${commit}`, `git ${commit} --no-verify`];
  const [hooked, leastHook, plain] = medians(folder, commands, { runs: 20, prepare: commands.map(() => change) });
  row("`git commit` with the hook", hooked, "the least hook", leastHook, 1.5);
  row("`git commit` with the least hook", leastHook, "no hook", plain);
}

mkdirSync(join(work, "peers"), { recursive: true });
if (!existsSync(join(work, "peers/node_modules"))) sh(work, "npm install --silent --prefix peers bumpp");
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${sh(work, "git --version").trim()}\n`);
console.log("| Work | Median | Against | Median | Ratio | Target |\n| --- | --- | --- | --- | --- | --- |");
smallJobs();
const tree = largeTree();
searchJobs(tree);
hookJob(tree);
