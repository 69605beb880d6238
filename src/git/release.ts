// The git steps of a release. Git gets the terminal, for a passphrase and for its hooks' output.

import { isInside } from "../base/paths.js";
import { inTrackedCase } from "./letter-case.js";
import { type Push, runPush } from "./push.js";
import type { Repository } from "./repository.js";
import { commitOf, fieldsOf, type GitOptions, git, nameIn, pathIn, pathspecs, tryGit } from "./run.js";
import { RELEASING } from "./staging.js";

export type GitStep =
  | { type: "commit"; message: string; sign: boolean }
  /** Without a message, the tag is lightweight. Without a commit, it goes on HEAD. */
  | { type: "tag"; name: string; message?: string; sign: boolean; commit?: string }
  | ({ type: "push" } & Push);

type StepOf<Type> = Extract<GitStep, { type: Type }>;

/** The arguments for git, which also tell a user how to take the step by hand. */
export function argumentsFor(step: StepOf<"commit" | "tag">): string[] {
  const tag = step.type === "tag" && [step.name, ...(step.commit ? [step.commit] : [])];
  if (tag && step.message === undefined) return ["tag", "--no-sign", ...tag];
  const message = [
    "--cleanup=whitespace",
    ...(step.sign ? [step.type === "tag" ? "--sign" : "--gpg-sign"] : []),
    "-m",
    step.message ?? "",
  ];
  return tag ? ["tag", ...message, ...tag] : ["commit", "--quiet", ...message];
}

function attachedTo({ top }: Repository, signal?: AbortSignal): GitOptions {
  return { attached: true, signal, env: { GIT_EDITOR: ":", [RELEASING]: top } };
}

export async function runGitStep(
  repository: Repository,
  step: StepOf<"tag" | "push">,
  signal?: AbortSignal,
): Promise<void> {
  if (step.type === "push") await runPush(repository, step, attachedTo(repository, signal));
  else await git(repository, argumentsFor(step), attachedTo(repository, signal));
}

/** Those of the files that differ from HEAD or are new. Ignored files are not among them. */
export async function changedAmong(
  repository: Repository,
  files: readonly string[],
  globs: readonly string[] = [],
): Promise<{ path: string; isNew: boolean }[]> {
  const [, ...literal] = pathspecs(
    repository,
    files.filter((path) => isInside(repository.top, path)),
  );
  const specs = [...literal, ...globs.map((glob) => `:(glob)${nameIn(repository, glob)}`)];
  if (specs.length === 0) return [];
  const status = await git(repository, [
    "status",
    "--porcelain",
    "-z",
    "--untracked-files=all",
    "--no-renames",
    "--",
    ...specs,
  ]);
  return fieldsOf(status).map((field) => ({ path: pathIn(repository, field.slice(3)), isNew: field.startsWith("??") }));
}

/** Commits these files and nothing else, and leaves the index as it was if that fails. With no change, it does nothing. */
export async function commitFiles(
  repository: Repository,
  step: StepOf<"commit">,
  files: string[],
  globs: string[],
  signal?: AbortSignal,
): Promise<void> {
  const changed = await changedAmong(repository, await inTrackedCase(repository, files), globs);
  if (changed.length === 0) return;
  const head = await commitOf(repository, "HEAD");
  const added = changed.filter(({ isNew }) => isNew).map(({ path }) => path);
  if (added.length > 0) await git(repository, ["add", "--intent-to-add", ...pathspecs(repository, added)]);
  try {
    await git(
      repository,
      [
        ...argumentsFor(step),
        "--only",
        ...pathspecs(
          repository,
          changed.map(({ path }) => path),
        ),
      ],
      attachedTo(repository, signal),
    );
  } catch (error) {
    if (added.length > 0 && head === (await commitOf(repository, "HEAD"))) {
      await tryGit(repository, ["rm", "-qf", "--cached", ...pathspecs(repository, added)]);
    }
    throw error;
  }
}
