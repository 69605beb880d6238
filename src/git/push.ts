// The push of a release, and the commands that help where it fails.

import { Failure } from "../base/failure.js";
import type { Repository } from "./repository.js";
import { ask, type GitOptions, gitFailure, tryGit } from "./run.js";
import { shellWord } from "./scripts.js";
import { SHELL } from "./shells.js";

export interface PushTarget {
  /** A remote's name, a path, or a URL without its credentials. */
  remote: string;
  /** The branch on the remote, or the whole name of a ref that is no branch. */
  branch: string;
  /** Every ref that the commit goes to, where that is not just one branch. With none, only tags are pushed. */
  refs?: string[];
  /** The git setting that holds the whole URL, where `remote` leaves credentials out. */
  remoteSetting?: string;
}

export type Push = PushTarget & {
  /** Empty where no package of the release gets one. */
  tag: string;
  /** All tags, where there are several. */
  tags?: string[];
};

/** The remote's branch has commits that this one lacks. */
export class PushBehind extends Failure {
  constructor(
    readonly push: Push,
    /** The remote also has a tag of this name. */
    readonly isTagTaken: boolean,
  ) {
    const tag = isTagTaken ? `, and has ${push.tags ? "one of the tags" : `a tag ${push.tag}`} already` : "";
    super(
      `the push was rejected: ${push.remote} has commits on ${push.branch} that you lack${tag}`,
      "Pull them first.",
    );
  }
}

function refspecsOf({ branch, refs = [`refs/heads/${branch}`], tag, tags = tag ? [tag] : [] }: Push): string[] {
  return [...refs.map((ref) => `HEAD:${ref}`), ...tags.map((name) => `refs/tags/${name}`)];
}

/** A shell reads a URL with credentials from git's config, so that they are never printed. */
function withRemote(command: string, { remote, remoteSetting }: PushTarget, words: string[]): string {
  if (!remoteSetting) return [command, ...[remote, ...words].map(SHELL.word)].join(" ");
  return SHELL.posix([command, `"$(git config ${shellWord(remoteSetting)})"`, ...words.map(shellWord)].join(" "));
}

export function pushByHand(push: Push): string {
  return withRemote("git push --atomic", push, refspecsOf(push));
}

export function pullByHand(push: PushTarget, way: "merge" | "rebase"): string {
  const flags = way === "merge" ? "--no-rebase --ff --no-edit" : "--rebase";
  return withRemote(`git pull ${flags}`, push, [push.branch]);
}

async function addressOf(repository: Repository, { remote, remoteSetting }: PushTarget): Promise<string> {
  return (remoteSetting && (await ask(repository, "config", remoteSetting))) || remote;
}

/** The remote's branches and tags, each with its commit. Undefined where it does not answer. */
export async function remoteRefs(repository: Repository, target: PushTarget): Promise<Map<string, string> | undefined> {
  const remote = await addressOf(repository, target);
  const pushUrl = (await tryGit(repository, ["remote", "get-url", "--push", remote])).stdout.toString().trim();
  const fetchUrl = await ask(repository, "ls-remote", "--get-url", remote);
  // By its name, a remote keeps its own settings, such as a proxy.
  const address = pushUrl && pushUrl !== fetchUrl ? pushUrl : remote;
  const { status, stdout } = await tryGit(repository, ["ls-remote", "--heads", "--tags", address]);
  if (status !== 0) return undefined;
  // An annotated tag comes twice, and the second line has its commit.
  const lines = stdout.toString().matchAll(/^(\w+)\t([^^\s]+)/gm);
  return new Map(Array.from(lines, ([, commit = "", ref = ""]) => [ref, commit]));
}

export async function runPush(repository: Repository, push: Push, options: GitOptions): Promise<void> {
  const args = ["--no-follow-tags", await addressOf(repository, push), ...refspecsOf(push)];
  const finished = await tryGit(repository, ["push", "--atomic", ...args], options);
  if (finished.status === 0) return;
  // Git's words went to the terminal. Where it did reach the remote, a dry run gives the reason in a fixed form.
  if (finished.status === 1 && !options.signal?.aborted) {
    const dryRun = ["push", "--dry-run", "--porcelain", "--no-verify", "--no-recurse-submodules", ...args];
    const { stdout } = await tryGit(repository, dryRun, { signal: options.signal, env: { GIT_TERMINAL_PROMPT: "0" } });
    const report = stdout.toString();
    if (/^!\tHEAD:.*\((fetch first|non-fast-forward)\)/m.test(report)) {
      throw new PushBehind(push, /^!\trefs\/tags\//m.test(report));
    }
  }
  throw gitFailure("push", finished.stderr);
}
