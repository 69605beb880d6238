// What to tell the user where a release has stopped part of the way: what exists, and how to finish it or to undo it.

import { PartlyCommitted } from "../git/committed.js";
import { PushBehind, pullByHand, pushByHand } from "../git/push.js";
import { argumentsFor } from "../git/release.js";
import { SHELL } from "../git/shells.js";
import { variablesFor } from "./hooks.js";
import type { Plan, PlannedRelease } from "./plan.js";
import type { PlannedStep } from "./steps.js";

export interface Stop {
  root: string;
  plan: Plan;
  /** The steps that this run took, and those that it did not. */
  done: readonly PlannedStep[];
  left: readonly PlannedStep[];
  /** The commits that this run made, oldest first. */
  commits: readonly string[];
  head?: string;
  /** A record was kept, by which the same command can go on. */
  canRerun: boolean;
  error: unknown;
}

/** Undefined for a step that no short command takes. */
function byHand({ root, plan }: Stop, { step, release: index }: PlannedStep): string | undefined {
  const release = plan.releases[index] as PlannedRelease;
  if (step.type === "hook" || step.type === "command") {
    return SHELL.script(step.command, variablesFor(root, release), release.isMember ? release.folder : undefined);
  }
  if (step.type === "push") return pushByHand(step);
  if (step.type === "commit" || step.type === "next-dev") return undefined;
  const words = argumentsFor(step).filter((word) => !/^--(cleanup|no-)/.test(word));
  return ["git", ...words.map(SHELL.word)].join(" ");
}

/** Only what this run made may be undone, and its commits only while nobody has built on them. */
function undoing({ commits, head }: Stop, tags: string): string[] {
  const canReset = commits.length > 0 && commits.at(-1) === head;
  return [...(tags ? [`git tag -d ${tags}`] : []), ...(canReset ? [`git reset --keep HEAD~${commits.length}`] : [])];
}

/** What this run and the earlier ones have made of the release. */
function madeSoFar({ plan: { releases }, done, commits }: Stop, ownTags: readonly string[], isPushed: boolean): string {
  const isCommitted =
    releases.some(({ commit }) => commit) || (commits.length > 0 && done.some(({ step }) => step.type === "commit"));
  const earlierTags = releases.flatMap(({ state, tags }) => (state === "tagged" || state === "pushed" ? tags : []));
  const tags = [...earlierTags, ...ownTags].join(" ");
  const made = [isCommitted && "the release commit", tags && `the tag ${tags}`].filter(Boolean).join(" and ");
  if (!made) return "The files hold the new version.";
  return `Made so far: ${made}. ${isPushed ? "The push went through." : "Nothing was pushed."}`;
}

export function wayOn(stop: Stop): string {
  const { plan, done, left, canRerun, error } = stop;
  const tags = done.flatMap(({ step }) => (step.type === "tag" ? step.name : []));
  const isPushed =
    done.some(({ step }) => step.type === "push") ||
    plan.releases.every(({ state, settings }) => state === "pushed" && settings.steps.includes("push"));
  const undo = isPushed ? [] : undoing(stop, tags.join(" "));
  const behind = error instanceof PushBehind ? error : undefined;
  // A merge keeps the tagged commit in the branch, which a rebase would not.
  const merging = behind ? [pullByHand(behind.push, "merge")] : [];
  const finishing = [...merging, ...left.map((step) => byHand(stop, step))];
  const canFinish = finishing.length > 0 && finishing.every(Boolean) && !behind?.isTagTaken;
  const restarting = behind && undo.length > 0 && [...undo, pullByHand(behind.push, "rebase")].join(" && ");
  return [
    error instanceof PartlyCommitted && error.remedy,
    madeSoFar(stop, tags, isPushed),
    behind?.isTagTaken &&
      !restarting &&
      "Someone else has released this version, so yours cannot be pushed. Release from a new clone, with your other commits.",
    canRerun && !behind && "Fix the cause and run the same command again: it goes on from here.",
    restarting && `To release with those commits, run this and then the release again: ${restarting}`,
    canFinish && `${error instanceof PartlyCommitted ? "Then, to" : "To"} finish: ${finishing.join(" && ")}`,
    undo.length > 0 && `To undo: ${undo.join(" && ")}`,
    canFinish && SHELL.notice,
  ]
    .filter(Boolean)
    .join("\n");
}
