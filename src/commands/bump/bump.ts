import { unique } from "../../base/lists.js";
import { relativeTo } from "../../base/paths.js";
import type { Target } from "../../release/next.js";
import type { PlannedRelease } from "../../release/plan.js";
import type { Step } from "../../release/steps.js";
import { type Context, openContext } from "../context.js";
import { type Outcome, outcomeOf } from "../outcome.js";
import type { MentionReport } from "./mentions.js";
import { type BumpOptions, Run } from "./run.js";

export type { BumpOptions };

export interface ReleaseReport {
  name: string;
  /** Its folder, relative to the working folder. */
  path: string;
  old: string;
  new: string;
  /** The tag that it has, or would get with --tag. */
  tag: string;
  /** None of its packages is published. */
  private: boolean;
  prerelease: boolean;
  /** An earlier run had begun it. */
  finished: boolean;
  reason?: string;
  /** As Markdown. They are there with a changelog, or with the option `notes`. */
  notes?: string;
}

export interface BumpResult extends Outcome {
  /** Those that the run finishes, then the new ones. `old`, `new` and `reason` repeat the first new one, or else the first. */
  releases: ReleaseReport[];
  old: string;
  new: string;
  /** For `auto`: the commit that decided the step. */
  reason?: string;
  steps: Step[];
  /** Other lines that still hold the old version. They were left as they are. */
  mentions: MentionReport[];
}

function reportOf({ cwd }: Context, release: PlannedRelease): ReleaseReport {
  const { name, folder, old, tags, reason, notes } = release;
  return {
    name,
    path: relativeTo(cwd, folder) || ".",
    old,
    new: release.new,
    tag: tags[0] ?? "",
    private: release.isPrivate,
    prerelease: release.isPrerelease,
    finished: release.state !== undefined,
    reason,
    notes,
  };
}

export async function bump(target: Target, options: BumpOptions = {}): Promise<BumpResult> {
  const context = await openContext(options);
  const { version, rounds } = await new Run(target, options).rounds(context);
  const releases = rounds.flatMap(({ plan }) => plan.releases.map((release) => reportOf(context, release)));
  const main = releases.find(({ finished }) => !finished) ?? releases[0];
  const outcome = {
    changes: rounds.flatMap(({ changes }) => changes),
    skipped: rounds[0]?.plan.skipped,
    warnings: unique(rounds.flatMap(({ warnings }) => warnings)),
  };
  return {
    old: main?.old ?? version,
    new: main?.new ?? version,
    reason: main?.reason,
    releases,
    ...(await outcomeOf(context, outcome)),
    steps: rounds.flatMap(({ steps }) => steps),
    mentions: rounds.flatMap(({ mentions }) => mentions),
  };
}
