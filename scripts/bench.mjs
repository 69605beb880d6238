// Measures the built program against its peers. docs/performance.md gives the method.
// node scripts/bench.mjs [--earlier BINARY] [WORK_FOLDER]; the folder keeps the large trees between runs.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const dist = fileURLToPath(new URL("../dist", import.meta.url));
const { values, positionals } = parseArgs({ options: { earlier: { type: "string" } }, allowPositionals: true });
const work = resolve(positionals[0] ?? join(tmpdir(), "autoversion-bench"));
/** A link to the binary to compare with, alone in its folder so that a hook can find it on the PATH. */
const earlier = values.earlier && join(work, "earlier/autoversion");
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
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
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
  const against = peer ? `${peer} | ${theirs.toFixed(0)} ms | ${ratio.toFixed(2)}×` : "- | - | -";
  console.log(`| ${name} | ${ours.toFixed(0)} ms | ${against} | ${verdict} |`);
}

/** Runs a command with each binary in turn, and prints the row. Without an earlier binary it does nothing. */
function againstEarlier(name, cwd, command, { runs, prepare = "true" }) {
  if (!earlier) return;
  const commands = [dist, dirname(earlier)].map((folder) =>
    command.startsWith("autoversion") ? `'${folder}'/${command}` : `env 'PATH=${folder}:${env.PATH}' ${command}`,
  );
  const [now, before] = medians(cwd, commands, { runs, prepare: [prepare, prepare] });
  row(name, now, "the earlier binary", before);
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
  againstEarlier("Binary, one named file", single, commands[0], { runs: 100 });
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
  againstEarlier("Binary, `patch` in an npm package", pack, bumps[0], { runs: 30, prepare: "autoversion set 1.0.0" });
}

/** Each package has a tag and a fix since, and requires the package whose number is half its own. */
function workspaceJob() {
  const names = Array.from({ length: 500 }, (_, number) => `p${number}`);
  const manifests = names.map((name, number) => {
    const dependencies = number > 0 ? { [names[number >> 1]]: "^1.0.0" } : {};
    return [`packages/${name}/package.json`, JSON.stringify({ name, version: "1.0.0", dependencies }, null, 2)];
  });
  const folder = folderWith("workspace", {
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
    ...Object.fromEntries(manifests),
  });
  sh(
    folder,
    `git init -q && git config gc.auto 0 && git add -A && git commit -qm start
    for name in ${names.join(" ")}; do git tag $name@1.0.0; done
    for name in ${names.join(" ")}; do echo >packages/$name/index.js; git add -A; git commit -qm "fix: mend $name"; done
    git gc -q`,
  );
  const [runs, prepare] = [20, "git checkout -q ."];
  // The dry run leaves out the wait for the disk, which no build changes.
  for (const args of ["auto --all --dry-run", "auto --all"]) {
    const name = `\`${args}\`, 500 packages, in ${megabytesOf(folder, ...args.split(" "))} MB`;
    if (earlier) againstEarlier(name, folder, `autoversion ${args}`, { runs, prepare });
    else row(name, ...medians(folder, [`autoversion ${args}`], { runs, prepare: [prepare] }));
  }
}

/** A release with one fix, beside a changelog of two sections and beside one of 2 MB. */
function changelogJob() {
  const entries = "- Mend a *thing*, with [a link](https://example.com/thing) and some `code`\n".repeat(12);
  const [short, long] = [2, 2200].map((count) => {
    const sections = Array.from(
      { length: count },
      (_, index) => `## 1.${count - index}.0 - 2026-01-01\n\n${entries}\n`,
    );
    const folder = folderWith(`changelog-${count}`, { VERSION: `1.${count}.0\n`, "CHANGELOG.md": sections.join("") });
    sh(folder, `git init -q && git add -A && git commit -qm start && git tag v1.${count}.0`);
    sh(folder, "git commit -qm 'fix: mend' --allow-empty");
    return folder;
  });
  const commands = [long, short].map((folder) => `env -C '${folder}' autoversion auto --changelog`);
  const prepare = [long, short].map((folder) => `git -C '${folder}' checkout -q .`);
  const [beside, base] = medians(work, commands, { runs: 30, prepare });
  sh(long, "git checkout -q .");
  const name = `\`auto --changelog\` beside 2 MB, in ${megabytesOf(long, "auto", "--changelog")} MB`;
  row(name, beside, "a short changelog", base, 3);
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
  againstEarlier("Count", folder, "autoversion", { runs: 10 });

  const commands = ["autoversion patch --dry-run", "autoversion get", "autoversion hook install", "rg -l -F 6.1.0"];
  const prepare = ["sh -c 'echo 6.1.0 > VERSION'", "rm -f VERSION", "rm -f VERSION", "true"];
  const [dryRun, get, install, everywhere] = medians(folder, commands, { runs: 5, prepare });
  sh(folder, "echo 6.1.0 > VERSION");
  row(`\`patch --dry-run\`, in ${megabytesOf(folder, "patch", "--dry-run")} MB`, dryRun, "`rg -l -F`", everywhere, 2.5);
  sh(folder, "rm VERSION");
  row("`get` with no manifest", get, "`rg -l -F`", everywhere, 2.5);
  row("`hook install` with no manifest", install, "`rg -l -F`", everywhere, 2.5);
  for (const [index, command] of commands.slice(0, -1).entries()) {
    againstEarlier(`\`${command}\``, folder, command, { runs: 5, prepare: prepare[index] });
  }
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
  againstEarlier("`git commit` with the hook", folder, commands[0], { runs: 20, prepare: change });
}

mkdirSync(join(work, "peers"), { recursive: true });
if (!existsSync(join(work, "peers/node_modules"))) sh(work, "npm install --silent --prefix peers bumpp");
if (earlier) symlinkSync(resolve(values.earlier), join(folderWith("earlier", {}), "autoversion"));
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${sh(work, "git --version").trim()}\n`);
console.log("| Work | Median | Against | Median | Ratio | Target |\n| --- | --- | --- | --- | --- | --- |");
smallJobs();
changelogJob();
workspaceJob();
const tree = largeTree();
searchJobs(tree);
hookJob(tree);
console.log(
  `\nLoad in the last 1 and 5 minutes: ${loadavg().slice(0, 2).join(", ")}. The benchmark makes 1 to 2 of that.`,
);
