// Makes the plans of a run: one that finishes what earlier runs began, and one for the new releases.

import type { Replacement } from "../../base/changes.js";
import { ignoreFailure } from "../../base/failure.js";
import { absolute, isInside } from "../../base/paths.js";
import { releasableIn } from "../../detect/select.js";
import { refuseDrift } from "../../detect/status.js";
import type { Package } from "../../detect/survey/layout.js";
import { lastPartOf } from "../../formats/components.js";
import { isDue, releasesFor } from "../../release/due.js";
import { runningHooks } from "../../release/hooks.js";
import { idlePlan, type Plan, planOf, settled, type Wishes } from "../../release/plan.js";
import { moves, type Release, releaseOf } from "../../release/releases.js";
import { lacks } from "../../release/steps.js";
import type { StoppedRun } from "../../release/unfinished.js";
import { isDevelopment } from "../../version/step.js";
import { formatVersion, parseVersion } from "../../version/version.js";
import { repositoryOf } from "../context.js";
import type { Earlier } from "./earlier.js";
import { reasonToLeave, type Situation } from "./gather.js";
import { pastFinder } from "./history.js";
import { brokenByNamed } from "./left-behind.js";
import { type MentionReport, otherMentions } from "./mentions.js";
import type { WrittenNotes } from "./notes.js";
import { noticesOf, unfinishedWarnings } from "./notices.js";
import { usedUpBy } from "./using-up.js";

/** A plan, with what else it takes to check it and to report it. */
export interface Round {
  plan: Plan;
  /** The stopped runs that it goes on from. */
  continues: StoppedRun[];
  mentions: MentionReport[];
}

export interface Rounds {
  finishing?: Round;
  /** Undefined where the run only finishes, or can tell only after finishing whether it goes on. */
  fresh?: Round;
  /** Whether new releases may follow the finishing. */
  goesOn: boolean;
  /** The stopped runs whose records are of no more use. */
  over: StoppedRun[];
}

/** What the run has done so far. */
export interface Stage {
  /** The keys of the hooks that it has run. */
  done?: readonly string[];
  hasFinished?: boolean;
}

function wishesOf(
  { context, target, choices, decisions, settingsOf }: Situation,
  done: readonly string[] = [],
): Wishes {
  const skipped = new Set([...done, ...runningHooks()]);
  return {
    target,
    settingsOf,
    today: context.today,
    groups: releasableIn(decisions),
    isShallow: decisions.facts.isShallow,
    without: new Set(choices.without?.map((path) => absolute(context.cwd, path))),
    skips: (key) => skipped.has(key),
  };
}

/** Empty unless a changelog is kept or the notes are asked for. */
async function notesOfReleases(
  { context, target, choices, history, settingsOf }: Situation,
  releases: readonly Release[],
): Promise<WrittenNotes> {
  const keepsChangelog = ({ group }: Release): boolean =>
    choices.changelog ?? group.config.settings.changelog !== undefined;
  const real = releases.filter(({ next, group }) => !context.pending && !isDevelopment(next, group.scheme));
  // Where the version stays, it was written earlier, and only a tag or the flag makes this run its release.
  const isRelease = (release: Release): boolean =>
    moves(release) || settingsOf(release.group).steps.includes("tag") || choices.changelog === true;
  const writes = (release: Release): boolean => !release.begun && keepsChangelog(release) && isRelease(release);
  if (!real.some((release) => choices.notes || release.begun || writes(release))) {
    return { texts: new Map(), edits: [], files: [], warnings: [] };
  }
  const wanted = { writes, needed: choices.changelog, isSet: "version" in target };
  return (await import("./notes.js")).notesFor(context, history, real, wanted);
}

async function renderGenerated({ group, values, begun }: Release): Promise<Replacement[]> {
  if (begun || !group.configured?.generated.length) return [];
  return (await import("../generate/regenerate.js")).regenerate(group, values.version, values.date);
}

/** By its name or its folder under --package, or else by the working folder. */
function namedTest({
  choices: { packages = [], all },
  context: { cwd },
  decisions,
}: Situation): (pkg: Package) => boolean {
  const folders = packages.flatMap((word) => [cwd, decisions.facts.root].map((folder) => absolute(folder, word)));
  return ({ name = "", folder }) =>
    packages.length > 0 || all
      ? folders.includes(folder) || packages.includes(name) || packages.includes(lastPartOf(name))
      : isInside(folder, cwd);
}

async function roundOf(
  situation: Situation,
  releases: Release[],
  continues: StoppedRun[],
  stage: Stage,
  earlier?: Earlier,
): Promise<Round> {
  const { context, choices, named } = situation;
  const wishes = wishesOf(situation, [...(stage.done ?? []), ...continues.flatMap(({ record }) => record.done)]);
  const generated = (await Promise.all(releases.map(renderGenerated))).flat();
  const notes = await notesOfReleases(situation, releases);
  const pushed = releases.map((release) => settled(release, wishes)).filter((release) => lacks(release, "push"));
  const upstream =
    pushed.length > 0
      ? await (await import("./remote.js")).upstreamFor(
          repositoryOf(context, "--push"),
          pushed,
          choices.branch,
          earlier?.remote,
        )
      : undefined;
  const waiting = releases.some(({ begun }) => begun && !begun.commit)
    ? continues.flatMap(({ record }) => record.files)
    : [];
  const changeFiles = usedUpBy(situation, releases, notes.edits.length > 0);
  const rendered = {
    edits: [...generated, ...notes.edits, ...changeFiles.edits],
    files: [...notes.files, ...waiting, ...changeFiles.files],
    notes: notes.texts,
  };
  const plan = planOf(releases, { ...wishes, upstream }, rendered);
  const [first] = releases.filter(moves);
  const broken = first && named && !context.pending ? await brokenByNamed(context, first).catch(ignoreFailure) : [];
  return {
    plan: {
      ...plan,
      warnings: [...plan.warnings, ...notes.warnings, ...(broken ?? []), ...changeFiles.warnings],
    },
    continues,
    mentions: named || context.pending ? [] : otherMentions(context, releases, plan.changes),
  };
}

function idleRound(reason: string, warnings: string[] = []): Round {
  return { plan: idlePlan(reason, warnings), continues: [], mentions: [] };
}

/** A run that was undone is taken up again, so that its hooks are not repeated, if nothing has changed since. */
function isTakenUp({ record, isAtStart, editedSince }: StoppedRun, releases: readonly Release[]): boolean {
  const recorded = record.releases.map((release) => [release.id, release.new]);
  const planned = releases.map(({ group, values }) => [group.id, formatVersion(values.version)]);
  return !record.isWritten && isAtStart && editedSince.length === 0 && recorded.join() === planned.join();
}

async function freshRound(situation: Situation, stage: Stage, others: readonly StoppedRun[]): Promise<Round> {
  const { context, target, choices, groups, decisions, history, isAuto } = situation;
  const hint =
    !choices.all && releasableIn(decisions).length > groups.length ? "; --all looks at the other packages too" : "";
  if (choices.finish) return idleRound(`no release is waiting for its tag${hint}`, unfinishedWarnings(situation));
  // With --all, drift stops only a package that is due.
  if ("step" in target && !choices.all) groups.forEach(refuseDrift);
  const pastOf = pastFinder(history, isAuto);
  const wishes = {
    target,
    pastOf,
    today: context.today,
    withDependents: choices.all ?? false,
    bringsNeeds: (group: Situation["group"]): boolean => situation.settingsOf(group).nextDev !== undefined,
    isCount: Boolean(context.pending),
    isNamed: namedTest(situation),
  };
  const { releases, reason, warnings } = releasesFor(groups, wishes);
  if (releases.length === 0) return idleRound(`${reason}${hint}`, warnings);
  return roundOf(
    situation,
    releases,
    others.filter((run) => isTakenUp(run, releases)),
    stage,
  );
}

async function earlierOf(situation: Situation, stage: Stage): Promise<Earlier | undefined> {
  const { context, records, isAuto, groups, settingsOf, history, target } = situation;
  const mayFind = records.length > 0 || (isAuto && groups.some((group) => settingsOf(group).steps.includes("tag")));
  if (!context.repository || stage.hasFinished || stage.done || !mayFind) return undefined;
  const wishes = { target, today: context.today, pastOf: pastFinder(history, isAuto), withDependents: false };
  const dueAgain = (group: Situation["group"]): boolean => isDue(group, wishes);
  return (await import("./earlier.js")).readEarlier(situation, context.repository, dueAgain);
}

export async function roundsOf(situation: Situation, stage: Stage = {}): Promise<Rounds> {
  const { target, choices, isAuto } = situation;
  const leftAlone = "step" in target ? await reasonToLeave(situation) : undefined;
  if (leftAlone) return { fresh: idleRound(leftAlone), goesOn: false, over: [] };

  const earlier = await earlierOf(situation, stage);
  const { releases = [], runs = [], others = [] } = earlier ?? {};
  const finishing = releases.length > 0 ? await roundOf(situation, releases, runs, stage, earlier) : undefined;
  const mayGoOn = !finishing || (isAuto && !choices.finish);
  // What is written and has no commit yet would be taken for a new release.
  const canTell = releases.every(({ begun }) => begun?.commit);
  const fresh = mayGoOn && canTell ? await freshRound(situation, stage, others) : undefined;
  const first = (finishing ?? fresh)?.plan;
  first?.warnings.push(...noticesOf(situation, first, finishing?.continues));
  return {
    finishing,
    fresh,
    goesOn: mayGoOn && fresh?.plan.skipped === undefined,
    over: others.filter((run) => !fresh?.continues.includes(run)),
  };
}

/** The plan that writes the development versions which follow a plan's releases. */
export async function nextDevPlan(situation: Situation, { releases }: Plan): Promise<Plan> {
  const { context, decisions, groups } = situation;
  const wanted = releases.flatMap(({ id, nextDev }) => {
    const group = [...groups, ...decisions.groups].find((each) => each.id === id);
    const next = parseVersion(nextDev ?? "");
    return group && next ? releaseOf(group, { next }, context.today) : [];
  });
  const settingsOf: Wishes["settingsOf"] = (group) => ({
    ...situation.settingsOf(group),
    steps: ["tag"],
    nextDev: undefined,
  });
  const edits = (await Promise.all(wanted.map(renderGenerated))).flat();
  return planOf(wanted, { ...wishesOf(situation), settingsOf }, { edits });
}
