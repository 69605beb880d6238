// Plans for a project that exists only in memory, made by the real readers, decisions and planner.
import { resultOf } from "../../src/base/changes.js";
import { relativeTo } from "../../src/base/paths.js";
import { decide } from "../../src/detect/decide.js";
import { releasableIn } from "../../src/detect/select.js";
import { nameOfGroup } from "../../src/detect/survey/names.js";
import { parseCommit } from "../../src/release/conventional.js";
import { releasesFor } from "../../src/release/due.js";
import { planOf } from "../../src/release/plan.js";
import { settingsFor } from "../../src/release/settings.js";
import { factsOf, npm, ROOT } from "./facts.js";
import { tagsIn, timelineAfter } from "./timeline.js";

export const TODAY = new Date("2030-01-15T12:00:00Z");

/** The files of one package, and its config if it has one. */
export const app = (version, config) => ({
  "package.json": npm("app", version),
  ...(config && { ".autoversion.toml": config }),
});

/** A source file with a counter. */
export const counter = (version) => ({ "v.go": `const AutoVersion = "${version}"\n` });

/** The files of a workspace. Each member is `[version, further fields]`, by its name. */
export const workspace = (members) => ({
  "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
  ...Object.fromEntries(
    Object.entries(members).map(([name, fields]) => [`packages/${name}/package.json`, npm(name, ...fields)]),
  ),
});

/** `history` is a list of events, as in timeline.ts, or for a workspace such a list by each member's name. */
export async function projectOf(files, history = []) {
  const tags = Object.values(Array.isArray(history) ? { history } : history).flatMap(tagsIn);
  const facts = await factsOf({ files, tags: tags.reverse() });
  const groups = releasableIn(decide(facts));
  const timelineOf = (group) =>
    timelineAfter(Array.isArray(history) ? history : (history[nameOfGroup(group)] ?? []), {
      version: group.version,
      scheme: group.scheme,
    });
  return { facts, groups, timelineOf };
}

/**
 * - `call`: a step with its prerelease label if any, such as `minor rc`, or `set VERSION`.
 * - `history`: as for `projectOf`.
 * - `commits`: the messages since the last release, oldest first. In a workspace they are those of `core`.
 * - `only`: the one member that is asked for. `git`: the flags. `begun`: how far an earlier run took each release.
 * - Anything else is a wish.
 */
export async function planFor(files, call, { history, commits = [], only, git = {}, begun, ...more } = {}) {
  const { facts, groups, timelineOf } = await projectOf(files, history);
  const [step, word] = call.split(" ");
  const parsed = commits.map((message, index) => parseCommit({ hash: `abcdef${index}00`, message })).reverse();
  const wishes = {
    target: step === "set" ? { version: word } : { step, pre: word },
    today: TODAY,
    groups,
    pastOf: (group) => ({
      timeline: timelineOf(group),
      commits: groups.length > 1 && nameOfGroup(group) !== "core" ? [] : parsed,
    }),
    settingsOf: (group) => settingsFor(facts, group, git),
    withDependents: !only,
    without: new Set(),
    upstream: { remote: "origin", branch: "main" },
    skips: () => false,
    ...more,
  };
  const { releases, reason } = releasesFor(
    only ? groups.filter((group) => nameOfGroup(group) === only) : groups,
    wishes,
  );
  return releases.length > 0
    ? planOf(
        releases.map((release) => ({ ...release, begun })),
        wishes,
      )
    : { releases, skipped: reason };
}

/** Such as `core 1.1.0`. */
export const versionsIn = ({ releases }) => releases.map((release) => `${release.name} ${release.new}`);

/** The name of each hook, and the type of each other step. */
export const stepsIn = ({ steps }) => steps.map(({ step }) => (step.type === "hook" ? step.name : step.type));

export const stepOf = ({ steps }, type) => steps.find(({ step }) => step.type === type)?.step;

/** The new text of each changed file, by its path. */
export const textsIn = ({ changes }) =>
  Object.fromEntries(changes.map((change) => [relativeTo(ROOT, change.file.path), resultOf(change).text]));
