// Bumps the parent of each real release commit in a list, and compares the result with that commit.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { hasCommit, replay } from "./replay/release.mjs";

const defaultList = fileURLToPath(new URL("replay/releases.tsv", import.meta.url));

const command = new Command("npm run replay --")
  .requiredOption("--clones <dir>", "the folder that holds each clone, as OWNER+NAME or OWNER+NAME/repo")
  .option("--init", "run `init` before each bump")
  .option("--only <name>", "replay only the repositories whose name contains this", "")
  .option("--list <file>", "a tab-separated table with the columns repo, commit, old, new and ignore", defaultList)
  .parse();
const options = command.opts();

const stop = (message) => command.error(`error: ${message}`, { exitCode: 2 });

function readReleases(list) {
  if (!existsSync(list)) stop(`${list} does not exist`);
  const lines = readFileSync(list, "utf8").trim().split(/\r?\n/);
  const [columns, ...rows] = lines.map((line) => line.split("\t"));
  return rows.map((cells, index) => {
    const row = Object.fromEntries(columns.map((column, place) => [column, cells[place]]));
    const lacking = ["repo", "commit", "old", "new"].find((column) => !row[column]);
    if (lacking) stop(`${list}:${index + 2} has nothing in the column "${lacking}"`);
    return { ...row, ignore: (row.ignore ?? "").split(",").filter((glob) => glob && glob !== "-") };
  });
}

function cloneOf({ repo }) {
  const folder = resolve(options.clones, repo.replace("/", "+"));
  return existsSync(join(folder, "repo")) ? join(folder, "repo") : folder;
}

/** The git command that would bring in the release, unless it is there. */
function commandToGet(release) {
  const clone = cloneOf(release);
  const address = `https://github.com/${release.repo}.git`;
  if (!existsSync(clone)) return [`git clone --bare ${address} "${clone}"`];
  return hasCommit(clone, release.commit) ? [] : [`git -C "${clone}" fetch --tags ${address} ${release.commit}`];
}

const isExact = ({ wrong, missed, refusal }) => wrong.length === 0 && missed.length === 0 && !refusal;

function report(release, score) {
  console.log(`${release.repo} ${release.old} -> ${release.new}: ${isExact(score) ? "exact" : "not exact"}`);
  if (score.refusal) console.log(`  refused ${score.refusal}`);
  for (const kind of ["wrong", "missed"]) {
    for (const { path, line, text } of score[kind])
      console.log(`  ${kind} ${path}:${line}: ${text.trim().slice(0, 100)}`);
  }
}

const releases = readReleases(options.list).filter(({ repo }) => repo.includes(options.only));
if (releases.length === 0) stop(`no release in ${options.list} matches`);
const commands = releases.flatMap(commandToGet);
if (commands.length > 0) stop(`some releases are not in ${options.clones}. To get them, run:\n${commands.join("\n")}`);

const scores = releases.map((release) => {
  const score = replay(release, cloneOf(release), options);
  report(release, score);
  return score;
});
const count = (test) => scores.filter(test).length;
const [wrong, refused] = [count((score) => score.wrong.length > 0), count((score) => score.refusal)];
console.log(`${count(isExact)} of ${scores.length} exact; ${wrong} with a wrong edit; ${refused} refused`);
