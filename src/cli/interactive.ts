import { confirm, isCancel, log, multiselect, select, text } from "@clack/prompts";
import { ignoreFailure } from "../base/failure.js";
import { unique } from "../base/lists.js";
import { type BumpOptions, bump, get, type StepName, type Target, UsageFailure } from "../index.js";
import type { Invocation } from "./invocation.js";
import { describeReleases, describeStep } from "./steps.js";
import { harmless, isTerminal, STDERR } from "./terminal.js";

const output = process.stderr;

const MENU: { step: StepName; pre?: string }[] = [
  { step: "patch" },
  { step: "minor" },
  { step: "major" },
  { step: "release" },
  { step: "pre", pre: "rc" },
  { step: "minor", pre: "rc" },
  { step: "major", pre: "rc" },
];

const MAX_PACKAGES_SHOWN = 3;

/** Asks until the answer is a version that the project can take. */
async function typeVersion(invocation: Invocation, options: BumpOptions): Promise<Target | undefined> {
  for (;;) {
    const version = await text({ message: "Version:", output });
    if (isCancel(version)) return undefined;
    try {
      await bump({ version }, { ...options, dryRun: true });
      return { version };
    } catch (error) {
      if (!(error instanceof UsageFailure)) throw error;
      invocation.endProgress();
      log.error(harmless(`${error.message}. ${error.remedy}`), { output });
    }
  }
}

/** With several packages, each has its own next version, so the menu shows what the step would do to each. */
async function chooseForPackages(invocation: Invocation, options: BumpOptions): Promise<Target | undefined> {
  const entries: { value: Extract<Target, { step: string }>; label: string }[] = [];
  for (const target of [{ step: "auto" } as const, ...MENU]) {
    const { releases = [] } =
      (await bump(target, { ...options, dryRun: true, commit: false, push: false, changelog: false }).catch(
        ignoreFailure,
      )) ?? {};
    const shown = releases.slice(0, MAX_PACKAGES_SHOWN).map(({ name, new: next }) => `${name} ${next}`);
    const more = releases.length > shown.length ? ` and ${releases.length - shown.length} more` : "";
    if (shown.length > 0)
      entries.push({
        value: target,
        label: harmless(`${Object.values(target).join(" ").padEnd(9)} ${shown.join(", ")}${more}`),
      });
  }
  // Where no step works, the error of the plainest one says why.
  if (entries.length === 0) return { step: "patch" };
  invocation.endProgress();
  const chosen = await select({ message: "Which step?", options: entries, output });
  return isCancel(chosen) ? undefined : chosen;
}

async function chooseTarget(invocation: Invocation, options: BumpOptions): Promise<Target | undefined> {
  const versionAfter = async (next: StepName | "auto", pre?: string): Promise<string | undefined> =>
    (await get({ ...options, next, pre }).catch(ignoreFailure))?.version;
  const { version } = await get(options);
  const calledFor = await versionAfter("auto");
  const entries: { value: Target | "other"; label: string; hint?: string }[] = [];
  for (const target of MENU) {
    const next = await versionAfter(target.step, target.pre);
    if (!next) continue;
    const label = `${[target.step, target.pre].join(" ").padEnd(9)} ${next}`;
    entries.push({ value: target, label, hint: next === calledFor ? "the commits call for this" : undefined });
  }
  invocation.endProgress();
  const chosen = await select({
    message: `The version is ${version}. Which is next?`,
    options: [...entries, { value: "other", label: "another version" }],
    initialValue: entries.find(({ hint }) => hint)?.value,
    output,
  });
  if (chosen === "other") return typeVersion(invocation, options);
  return isCancel(chosen) ? undefined : chosen;
}

async function warnOfDrift(invocation: Invocation, options: BumpOptions, without: string[]): Promise<void> {
  const { sites = [] } = (await get(options).catch(ignoreFailure)) ?? {};
  const drifting = without.filter((left) =>
    sites.some(({ path, status }) => path === left && ["ok", "drift"].includes(status)),
  );
  invocation.endProgress();
  if (drifting.length === 0) return;
  const effect =
    "`check` fails and the next step refuses, until `autoversion set VERSION` writes one version everywhere";
  log.warn(harmless(`Without ${drifting.join(", ")} the version will drift: ${effect}.`), { output });
}

/** Undefined where the user cancels. */
export async function interview(
  invocation: Invocation,
  options: BumpOptions,
  given?: Target,
): Promise<{ target: Target; without: string[] } | undefined> {
  if (!process.stdin.isTTY || !isTerminal(STDERR)) {
    throw new UsageFailure("--interactive needs a terminal", "Name the step instead, such as `autoversion minor`.");
  }
  const isChosen = Boolean(options.all || options.packages);
  const target = given ?? (await (isChosen ? chooseForPackages : chooseTarget)(invocation, options));
  if (!target) return undefined;
  const preview = await bump(target, { ...options, dryRun: true });
  if (preview.skipped) return { target, without: [] };
  await invocation.diff(preview, STDERR);

  const paths = unique(preview.changes.map(({ path }) => path));
  const entries = paths.map((path) => ({ value: path, label: harmless(path) }));
  const kept =
    paths.length > 1
      ? await multiselect({
          message: "Files to change (space leaves one out)",
          options: entries,
          initialValues: paths,
          output,
        })
      : paths;
  if (isCancel(kept)) return undefined;
  const without = paths.filter((path) => !kept.includes(path));
  if (without.length > 0) await warnOfDrift(invocation, options, without);
  const question = [
    ...(isChosen
      ? ["Release these?", ...describeReleases(preview.releases, true)]
      : [`Go from ${preview.old} to ${preview.new}?`]),
    ...preview.steps.map(describeStep),
  ].join("\n");
  const confirmed = await confirm({ message: harmless(question), output });
  return confirmed === true ? { target, without } : undefined;
}
