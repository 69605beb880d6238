import { confirm, isCancel, multiselect, select, text } from "@clack/prompts";
import { ignoreFailure } from "../base/failure.js";
import { unique } from "../base/lists.js";
import { type BumpOptions, bump, get, type StepName, type Target, UsageFailure } from "../index.js";
import type { Invocation } from "./invocation.js";
import { describeStep } from "./steps.js";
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

async function chooseTarget(options: BumpOptions): Promise<Target | undefined> {
  const { version } = await get(options);
  const entries: { value: Target | "other"; label: string }[] = [];
  for (const target of MENU) {
    const next = await get({ ...options, next: target.step, pre: target.pre }).catch(ignoreFailure);
    if (next) {
      entries.push({ value: target, label: `${[target.step, target.pre].join(" ").padEnd(9)} ${next.version}` });
    }
  }
  const chosen = await select({
    message: `The version is ${version}. Which is next?`,
    options: [...entries, { value: "other", label: "another version" }],
    output,
  });
  if (chosen !== "other") return isCancel(chosen) ? undefined : chosen;
  const typed = await text({ message: "Version:", output });
  return isCancel(typed) ? undefined : { version: typed };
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
  const target = given ?? (await chooseTarget(options));
  if (!target) return undefined;
  const preview = await bump(target, { ...options, dryRun: true });
  if (preview.skipped) return { target, without: [] };
  await invocation.diff(preview.diff ?? "", STDERR);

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
  const question = [`Go from ${preview.old} to ${preview.new}?`, ...preview.steps.map(describeStep)].join("\n");
  const confirmed = await confirm({ message: harmless(question), output });
  return confirmed === true ? { target, without: paths.filter((path) => !kept.includes(path)) } : undefined;
}
