// Plans a round of a run under the lock, writes its files, and takes its steps.

import type { FileChange } from "../../base/changes.js";
import { Failure } from "../../base/failure.js";
import { absolute, folderOf } from "../../base/paths.js";
import { sitesInRevision } from "../../detect/read/finders.js";
import { isSparse, type Repository } from "../../git/repository.js";
import type { Target } from "../../release/next.js";
import type { Performer } from "../../release/perform.js";
import type { Plan } from "../../release/plan.js";
import type { Progress } from "../../release/progress.js";
import { removeRecord } from "../../release/record.js";
import { gitStepsFor } from "../../release/settings.js";
import type { PlannedStep, Step } from "../../release/steps.js";
import { formatVersion } from "../../version/version.js";
import { type Context, type Options, openContext, repositoryOf } from "../context.js";
import { carryOut, type Planned } from "../outcome.js";
import { commandOf, gather, type ReleaseChoices, type Situation } from "./gather.js";
import type { MentionReport } from "./mentions.js";
import { nextDevPlan, type Round, type Rounds, roundsOf, type Stage } from "./planning.js";

export interface BumpOptions extends Options, ReleaseChoices {}

/** What a round did, or in a dry run would do. */
export interface Done {
  plan: Plan;
  steps: Step[];
  changes: FileChange[];
  mentions: MentionReport[];
  warnings: string[];
}

interface Turn extends Planned, Rounds {
  situation: Situation;
  /** The one that comes first. */
  round: Round;
  warnings: string[];
}

const isBeforeWrite = ({ step }: PlannedStep): boolean => step.type === "hook" && step.name === "before-write";
const hasGitSteps = ({ releases }: Plan): boolean => releases.some(({ settings }) => settings.steps.length > 0);

/** Where the files that a situation is about may be written. */
function plannedIn(
  { decisions, groups, group, named, context }: Situation,
  changes: FileChange[],
): Planned & { warnings: string[] } {
  return {
    changes,
    named,
    bounds: [decisions.facts.root],
    warnings: [...decisions.facts.warnings, ...groups.flatMap(({ warnings }) => warnings)],
    sitesIn: (file) => sitesInRevision(file, context, group, group?.learned),
  };
}

export class Run {
  private progress?: Progress;

  constructor(
    private readonly target: Target,
    private readonly options: BumpOptions,
  ) {}

  /** `version` is that of the first selected group, as the run found it. */
  async rounds(context: Context): Promise<{ version: string; rounds: Done[] }> {
    const first = await this.turn(context, {});
    const version = formatVersion(first.situation.group.version);
    if (context.dryRun) {
      const rounds = first.finishing && first.goesOn && first.fresh ? [first.finishing, first.fresh] : [first.round];
      return { version, rounds: rounds.map((round) => this.doneIn(first, round)) };
    }
    const rounds = [await this.perform(first)];
    this.progress = undefined;
    if (first.finishing && first.goesOn) {
      rounds.push(await this.perform(await this.turn(await openContext(this.options), { hasFinished: true })));
    }
    return { version, rounds };
  }

  private doneIn({ warnings }: Turn, { plan, mentions }: Round): Done {
    const steps = plan.steps.map(({ step }) => step);
    return { plan, steps, mentions, changes: plan.changes, warnings: [...warnings, ...plan.warnings] };
  }

  private async plan(context: Context, stage: Stage): Promise<Turn> {
    const situation = await gather(context, this.target, this.options);
    const rounds = await roundsOf(situation, stage);
    const round = (rounds.finishing ?? rounds.fresh) as Round;
    return { ...rounds, ...plannedIn(situation, rounds.fresh?.plan.changes ?? []), situation, round };
  }

  /** Files that are tracked but not on the disk matter in a sparse checkout, and to a commit. */
  private async planWhole(context: Context, stage: Stage): Promise<Turn> {
    const { repository, pending, config } = context;
    const plan = (planning: Context): Promise<Turn> => this.plan(planning, stage);
    if (!repository || pending) return plan(context);
    const withAbsent = async (): Promise<Turn | undefined> =>
      (await import("./sparse.js")).planWithAbsentFiles(context, repository, plan);
    if (isSparse(repository) || gitStepsFor(config.settings.git ?? {}, this.options).length > 0) {
      return (await withAbsent()) ?? plan(context);
    }
    const turn = await plan(context);
    // A package's own config may call for a commit.
    return (hasGitSteps(turn.round.plan) && (await withAbsent())) || turn;
  }

  private async checkGit({ situation, finishing, fresh, over }: Turn): Promise<void> {
    for (const round of [finishing, fresh]) {
      if (!round || !hasGitSteps(round.plan)) continue;
      const hasStopped = over.length > 0 || round.continues.length > 0;
      const repository = repositoryOf(situation.context, "a release commit");
      await (await import("./readiness.js")).checkGit(repository, round, this.options, hasStopped);
    }
  }

  private async begin({ situation: { context }, round: { plan, continues }, over }: Turn): Promise<void> {
    for (const { record } of over) removeRecord(context.repository as Repository, record);
    if (plan.steps.length === 0 && continues.length === 0) return;
    const { Progress } = await import("../../release/progress.js");
    const records = continues.map(({ record }) => record);
    this.progress = await Progress.begin(
      context.pending ? undefined : context.repository,
      plan,
      commandOf(this.target),
      records,
    );
  }

  /** Plans, checks and writes under one lock. A before-write hook has to run outside it, so then nothing is written yet. */
  private turn(context: Context, stage: Stage, prepared?: Plan): Promise<Turn> {
    const folders = this.options.files?.map((file) => folderOf(absolute(context.cwd, file))) ?? [];
    return carryOut(context, folders, async () => {
      const turn = await this.planWhole(context, stage);
      const { plan } = turn.round;
      if (prepared) refuseMoved(prepared, turn);
      else await this.checkGit(turn);
      if (context.signal?.aborted) throw new Failure("interrupted", "Nothing was changed.");
      if (context.dryRun) return turn;
      if (!prepared) await this.begin(turn);
      if (plan.steps.some(isBeforeWrite)) return { ...turn, changes: [] };
      if (!turn.finishing) this.progress?.writing(plan);
      return { ...turn, changes: plan.changes };
    }).catch((error) => {
      this.progress?.note({ owner: undefined, isWritten: false });
      throw error;
    });
  }

  private async performerOf(
    { situation: { context }, bounds, round: { plan } }: Turn,
    progress: Progress,
  ): Promise<Performer> {
    const { Performer } = await import("../../release/perform.js");
    const repository = hasGitSteps(plan) ? context.repository : undefined;
    const writeNextDev = (): Promise<Plan> => this.writeNextDev(plan);
    return new Performer(
      { root: bounds[0] ?? context.cwd, repository, progress, writeNextDev, signal: context.signal },
      plan,
    );
  }

  private async writeNextDev(released: Plan): Promise<Plan> {
    const context = await openContext(this.options);
    const written = await carryOut(context, [], async () => {
      const situation = await gather(context, this.target, this.options);
      const plan = await nextDevPlan(situation, released);
      return { ...plannedIn(situation, plan.changes), plan };
    });
    return written.plan;
  }

  private async perform(first: Turn): Promise<Done> {
    const { progress } = this;
    if (!progress) return this.doneIn(first, first.round);
    const hooks = first.round.plan.steps.filter(isBeforeWrite);
    if (hooks.length > 0) await (await this.performerOf(first, progress)).takeFirst(hooks);
    // Those hooks may have changed the files.
    const turn =
      hooks.length > 0
        ? await this.turn(await openContext(this.options), { done: progress.done }, first.round.plan)
        : first;
    const done = this.doneIn(turn, turn.round);
    const { steps, changes, warnings } = await (await this.performerOf(turn, progress)).takeRest(turn.round.plan.steps);
    return {
      ...done,
      steps: [...hooks.map(({ step }) => step), ...steps],
      changes: [...done.changes, ...changes],
      warnings: [...first.warnings, ...done.warnings, ...warnings],
    };
  }
}

function refuseMoved(prepared: Plan, { round, situation }: Turn): void {
  const versionsOf = ({ releases }: Plan): string => releases.map((release) => release.new).join();
  if (versionsOf(prepared) === versionsOf(round.plan)) return;
  throw new Failure(
    `the version moved to ${formatVersion(situation.group.version)} while the release was being prepared`,
    "Run again.",
  );
}
