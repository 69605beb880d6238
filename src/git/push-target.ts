// Where `git push` would send the current branch. Git has no command that says so without contacting the remote.

import { Failure, UsageFailure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import { unique } from "../base/lists.js";
import { absolute } from "../base/paths.js";
import type { PushTarget } from "./push.js";
import type { Repository } from "./repository.js";
import { ask, commitOf, currentBranch, withoutCredentials } from "./run.js";

const HEADS = "refs/heads/";

function refusal(message: string, remedy: string): Failure {
  return new Failure(message, `${remedy}, or pass --no-push.`);
}

async function valuesOf(repository: Repository, key: string): Promise<string[]> {
  return (await ask(repository, "config", "--get-all", key))?.split("\n") ?? [];
}

async function isOn(repository: Repository, key: string): Promise<boolean> {
  return (await ask(repository, "config", "--bool", key)) === "true";
}

/** Whether a name that no remote has is a URL or a path. */
async function isAddress(repository: Repository, name: string): Promise<boolean> {
  if (name.startsWith("-")) return false;
  const url = (await ask(repository, "ls-remote", "--get-url", name)) ?? name;
  return /[:/\\]/.test(url) || [url, `${url}.git`].some((path) => statusOf(absolute(repository.top, path)));
}

interface Remote {
  /** A remote's name, a URL or a path. */
  name: string;
  /** The setting that gives it. */
  key?: string;
  /** The branch also fetches from it. */
  isFetchedFrom: boolean;
}

async function remoteFor(repository: Repository, branch: string): Promise<Remote> {
  const keys = [`branch.${branch}.pushRemote`, "remote.pushDefault", `branch.${branch}.remote`];
  const values = await Promise.all(keys.map((key) => ask(repository, "config", key)));
  const remotes = (await ask(repository, "remote"))?.split("\n").filter(Boolean) ?? [];
  const usual = (remotes.length === 1 && remotes[0]) || "origin";
  const key = keys[values.findIndex(Boolean)];
  const name = values.find(Boolean) ?? usual;
  if (name === ".") {
    throw refusal(
      `${key} is ".", so \`git push\` would not leave this repository`,
      `Name a remote with \`git config branch.${branch}.pushRemote REMOTE\``,
    );
  }
  if (remotes.includes(name) || (key && (await isAddress(repository, name)))) {
    return { name, key, isFetchedFrom: name === (values[2] || usual) };
  }
  if (key) throw refusal(`${key} is "${name}", and there is no remote of that name`, "Correct it with `git config`");
  throw refusal("there is no remote to push to", "Add one with `git remote add origin URL`");
}

/** What `*` stands for where a refspec's source names the branch, or else undefined. */
function matchOf(source: string, branch: string): string | undefined {
  const ref = HEADS + branch;
  const [start = "", end] = source.split("*");
  if (end === undefined) return ["HEAD", "@", branch, `heads/${branch}`, ref].includes(source) ? "" : undefined;
  const fits = ref.length >= start.length + end.length && ref.startsWith(start) && ref.endsWith(end);
  return fits ? ref.slice(start.length, ref.length - end.length) : undefined;
}

/** The refs that push refspecs give a branch. `:` takes only a branch that the remote has. A `+` is not followed. */
export function refsBySpecs(specs: readonly string[], branch: string, isOnRemote: boolean): string[] {
  if (specs.some((spec) => spec.startsWith("^") && matchOf(spec.slice(1), branch) !== undefined)) return [];
  const unforced = specs.map((spec) => spec.replace(/^\+/, ""));
  const refs = unforced.flatMap((spec) => {
    const [source = "", destination] = spec.split(":");
    const match = matchOf(source, branch);
    return match === undefined ? [] : [destination?.replace("*", () => match) || HEADS + branch];
  });
  if (refs.length === 0 && isOnRemote && unforced.includes(":")) return [HEADS + branch];
  return unique(refs.map((ref) => (ref.startsWith("refs/") ? ref : HEADS + ref.replace(/^heads\//, ""))));
}

async function refsFor(repository: Repository, branch: string, { name, isFetchedFrom }: Remote): Promise<string[]> {
  const [own, shown] = [HEADS + branch, withoutCredentials(name)];
  const [specs, merges, mode = "simple"] = await Promise.all([
    valuesOf(repository, `remote.${name}.push`),
    valuesOf(repository, `branch.${branch}.merge`),
    ask(repository, "config", "push.default"),
  ]);
  const upstreams = isFetchedFrom ? merges.map((ref) => (ref.startsWith("refs/") ? ref : HEADS + ref)) : [];
  if (specs.length > 0 || mode === "matching") {
    const isOnRemote =
      upstreams.includes(own) || Boolean(await commitOf(repository, `refs/remotes/${shown}/${branch}`));
    const refs = refsBySpecs(specs.length > 0 ? specs : [":"], branch, isOnRemote);
    if (refs.length > 0) return refs;
    throw specs.length > 0
      ? refusal(`no refspec in remote.${shown}.push sends ${branch}`, "Add one with `git config --add`")
      : refusal(
          `push.default is matching, and ${shown} is not known to have ${branch}`,
          "Push the branch once by name",
        );
  }
  if (mode === "nothing") {
    throw refusal("push.default is nothing, so `git push` sends no branch", "Run `git config push.default simple`");
  }
  if (mode === "current") return [own];
  if (mode === "simple") {
    // A branch without an upstream goes where git would propose to set one.
    if (upstreams.every((ref) => ref === own)) return [own];
    throw refusal(
      `the upstream of ${branch} is ${upstreams.join(" and ").replaceAll(HEADS, "")}, so \`git push\` would refuse`,
      "Choose between them with `git config push.default upstream` or `git config push.default current`",
    );
  }
  if (upstreams.length === 1) return upstreams;
  if (isFetchedFrom && merges.length === 0 && (await isOn(repository, "push.autoSetupRemote"))) return [own];
  throw refusal(
    `push.default is ${mode}, and ${branch} has no single upstream on ${shown}`,
    `Set one with \`git push -u ${shown} ${branch}\``,
  );
}

/** For a push of tags alone, which needs no branch. */
export async function tagsTargetOf(repository: Repository, named?: string): Promise<PushTarget> {
  const branch = named?.replace(HEADS, "") ?? (await currentBranch(repository)) ?? "";
  const { name, key } = await remoteFor(repository, branch || "HEAD");
  const remote = withoutCredentials(name);
  return { remote, branch, refs: [], ...(remote !== name && { remoteSetting: key }) };
}

/** A `named` branch is pushed to whatever git's settings say, though they still choose the remote. */
export async function pushTargetOf(repository: Repository, named?: string): Promise<PushTarget> {
  const branch = named?.replace(HEADS, "") ?? (await currentBranch(repository));
  if (branch === undefined)
    throw refusal("HEAD is detached, so there is no branch to push", "Name one with --branch, switch to one");
  if (
    named !== undefined &&
    (/^(-|refs\/|HEAD$)/.test(branch) || (await ask(repository, "check-ref-format", HEADS + branch)) === undefined)
  ) {
    throw new UsageFailure(`"${named}" is not the name of a branch`, "Write it like --branch main.");
  }
  const remote = await remoteFor(repository, branch);
  const shown = withoutCredentials(remote.name);
  if (await isOn(repository, `remote.${remote.name}.mirror`)) {
    throw refusal(
      `${shown} is a mirror, so a push would overwrite and delete other refs there`,
      `Name another remote with \`git config branch.${branch}.pushRemote REMOTE\``,
    );
  }
  const refs = named ? [HEADS + branch] : await refsFor(repository, branch, remote);
  const [first = ""] = refs;
  return {
    remote: shown,
    branch: first.replace(/^refs\/heads\//, ""),
    ...((refs.length > 1 || !first.startsWith(HEADS)) && { refs }),
    ...(shown !== remote.name && { remoteSetting: remote.key }),
  };
}
