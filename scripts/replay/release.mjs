// Replays one release in a temporary repository. The clone is only read.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isScored, scoreFile } from "./score.mjs";

const program = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

function gitIn(cwd, env) {
  return (args, { input, encoding = "utf8" } = {}) =>
    execFileSync("git", args, { cwd, env, input, encoding, stdio: "pipe", maxBuffer: 2 ** 30 });
}

export function hasCommit(clone, commit) {
  return spawnSync("git", ["cat-file", "-e", `${commit}^`], { cwd: clone }).status === 0;
}

/** The tags in the parent's history, and the older ones off it. Any other would give the answer away. */
function tagsBefore(git, release) {
  const format = "--format=%(refname) %(objectname) %(creatordate:unix)";
  const tags = (...filters) =>
    git(["for-each-ref", ...filters, format, "refs/tags"])
      .split("\n")
      .filter(Boolean)
      .map((line) => line.split(" "));
  const releasedAt = Number(git(["log", "-1", "--format=%ct", release.commit]));
  const isNew = (name) => name.endsWith(release.new) && !/[\d.]$/.test(name.slice(0, -release.new.length));
  const offTheBranch = tags(`--no-merged=${release.commit}^`, `--no-contains=${release.commit}`);
  return [
    ...tags(`--merged=${release.commit}^`),
    ...offTheBranch.filter(([name, , time]) => Number(time) < releasedAt && !isNew(name)),
  ];
}

export function checkOutParent(clone, release, folder, env) {
  const [gitInClone, git] = [gitIn(clone), gitIn(folder, env)];
  const objects = resolve(clone, gitInClone(["rev-parse", "--git-path", "objects"]).trim());
  const parent = gitInClone(["rev-parse", `${release.commit}^`]).trim();
  const tags = tagsBefore(gitInClone, release).map(([name, object]) => `create ${name} ${object}\n`);
  git(["init", "--quiet", "--initial-branch=main"]);
  writeFileSync(join(folder, ".git/objects/info/alternates"), `${objects}\n`);
  git(["update-ref", "--stdin"], { input: tags.join("") });
  git(["reset", "--quiet", "--hard", parent]);
}

/** Runs the commands until one fails, and gives the reason for that. */
function refusalOf(commands, cwd, env) {
  for (const args of commands) {
    const run = spawnSync(process.execPath, [program, ...args], { cwd, env, encoding: "utf8", timeout: 120_000 });
    if (run.status === 0) continue;
    return run.error?.message ?? run.stderr.match(/error:.*/)?.[0] ?? `exit status ${run.status}`;
  }
  return undefined;
}

function scoreChanges(git, release) {
  git(["add", "--all"]);
  const trees = { before: `${release.commit}^`, released: release.commit, bumped: git(["write-tree"]).trim() };
  const pathsChangedIn = (tree, kinds) =>
    git(["diff", "--name-only", "-z", "--no-renames", `--diff-filter=${kinds}`, trees.before, tree]).split("\0");
  const paths = new Set([...pathsChangedIn(trees.released, "M"), ...pathsChangedIn(trees.bumped, "MD")]);
  // Latin-1 keeps every byte, whatever the encoding of the file is.
  const linesOf = (tree, path) => {
    const isFile = git(["ls-tree", tree, "--", path]).split(" ")[1] === "blob";
    return isFile ? git(["cat-file", "blob", `${tree}:${path}`], { encoding: "latin1" }).split("\n") : [];
  };

  const score = { wrong: [], missed: [] };
  for (const path of [...paths].filter((path) => path && isScored(path, release.ignore)).sort()) {
    const file = Object.fromEntries(Object.entries(trees).map(([state, tree]) => [state, linesOf(tree, path)]));
    const { wrong, missed } = scoreFile(file, release);
    score.wrong.push(...wrong.map((place) => ({ path, ...place })));
    score.missed.push(...missed.map((place) => ({ path, ...place })));
  }
  return score;
}

/** Gives the wrong lines, the missed lines and, if the program refused, its reason. */
export function replay(release, clone, { init }) {
  const home = mkdtempSync(join(tmpdir(), "autoversion-replay-"));
  try {
    // The folder is named as a clone would be, in case the name says which package is the project.
    const folder = join(home, basename(release.repo));
    mkdirSync(folder);
    writeFileSync(join(home, ".gitconfig"), "[user]\nname = Replay\nemail = replay@example.com\n");
    // No setting of the person who runs this may change the score.
    const env = { PATH: process.env.PATH, HOME: home, LANG: "C.UTF-8", GIT_CONFIG_NOSYSTEM: "1" };
    checkOutParent(clone, release, folder, env);
    const bump = ["set", release.new, "--no-commit"];
    const refusal = refusalOf(init ? [["init"], bump] : [bump], folder, env);
    return { refusal, ...scoreChanges(gitIn(folder, env), release) };
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
