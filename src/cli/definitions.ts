// Each command's arguments and flags. What a command does loads only when it runs.
import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import type { StepName } from "../index.js";
import type { ReleaseFlags, SelectionFlags } from "./commands/bump.js";
import type { Invocation } from "./invocation.js";

type Definition = (command: Command, invocation: Invocation) => void;

const loadBump = () => import("./commands/bump.js");
const loadDocs = () => import("./commands/docs.js");
const loadHook = () => import("./commands/hook.js");

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

function withSelection(command: Command, all: string): Command<[], SelectionFlags> {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .option("-p, --package <name>", "a package of the workspace, by name or folder", collect)
    .option("--all", all);
}

function withReleaseFlags(command: Command): Command<[], ReleaseFlags> {
  return withSelection(command, "every package; with auto, those whose commits call for it, and their dependents")
    .option("--commit", "commit the changed files")
    .option("--tag", "commit, and tag the commit")
    .option("--push", "commit, tag, and push both")
    .option("--no-commit", "take no git step, whatever the config says")
    .option("--no-tag", "neither tag nor push")
    .option("--no-push", "do not push")
    .option("--branch <name>", "with --push: the branch to push to, as from a detached HEAD")
    .addOption(
      new Option("--next-dev <step>", "after the tag, commit the next development version").choices([
        "major",
        "minor",
        "patch",
      ] as const),
    )
    .option("--no-next-dev", "commit no development version, whatever the config says")
    .option("--changelog", "write the release's notes, by default to CHANGELOG.md")
    .option("--no-changelog", "leave the changelog, whatever the config says")
    .option("--sign", "sign the commit and the tag")
    .option("--allow-dirty", "release although tracked files have uncommitted changes");
}

function withMetadata(command: Command): Command<[], ReleaseFlags & { metadata?: string }> {
  return withReleaseFlags(command).option("--metadata <text>", "add +text");
}

function withLabels(command: Command): Command<[], ReleaseFlags & { metadata?: string; pre?: string }> {
  return withMetadata(command).option("--pre <label>", "make it a prerelease, such as rc");
}

function step(name: StepName, description: string, withFlags: typeof withLabels): Definition {
  return (command, invocation) =>
    withFlags(command)
      .description(description)
      .argument("[file...]")
      .action(async (files, flags) => (await loadBump()).runStep(invocation, name, flags, files));
}

export const COMMANDS: Record<string, Definition> = {
  major: step("major", "1.2.3 to 2.0.0", withLabels),
  minor: step("minor", "1.2.3 to 1.3.0", withLabels),
  patch: step("patch", "1.2.3 to 1.2.4", withLabels),
  build: step("build", "the fourth number, or +N", withReleaseFlags),
  pre: (command, invocation) =>
    withMetadata(command)
      .description("start or advance a prerelease")
      .argument("[label]")
      .argument("[file...]")
      .action(async (label, files, flags) => (await loadBump()).runPre(invocation, flags, label, files)),
  release: step("release", "drop the prerelease", withReleaseFlags),
  auto: (command, invocation) =>
    withLabels(command)
      .description("the step that conventional commits call for")
      .option("--finish", "only tag, and with --push push, what is committed and has no tag")
      .action(async (flags) => (await loadBump()).runStep(invocation, "auto", flags, [])),
  set: (command, invocation) =>
    withReleaseFlags(command)
      .description("set the version, and mend any drift")
      .argument("<version>")
      .argument("[file...]")
      .action(async (version, files, flags) => (await loadBump()).runBump(invocation, { version }, flags, files)),
  get: (command, invocation) =>
    withSelection(command, "list each package's version, last tag and next version")
      .description("print the project's version")
      .argument("[file...]")
      .option(
        "--format <name|template>",
        "dotted, hex, libtool, tuple, dict, web, date, or a template such as {major}.{minor}",
      )
      .addOption(
        new Option("--next <step>", "print what this step would give").choices([
          "major",
          "minor",
          "patch",
          "build",
          "pre",
          "release",
          "auto",
        ] as const),
      )
      .option("--pre <label>", "with --next: the prerelease label")
      .option("--notes [version]", "print the next release's notes, or a past one's")
      .action(async (files, flags) => (await import("./commands/get.js")).runGet(invocation, flags, files)),
  check: (command, invocation) =>
    withSelection(command, "check every package")
      .description("list every place that holds the version, and fail on drift")
      .option("--explain", "say why each place is taken, and why each other line that holds the version is left")
      .option("--since <ref>", "also fail unless the version is higher than at this revision")
      .action(async (flags) => (await import("./commands/check.js")).runCheck(invocation, flags)),
  tags: (command, invocation) =>
    command
      .description("list the version tags, highest first (at the root of independent packages, newest first)")
      .option("--limit <n>", "list at most this many", wholeNumber)
      .action(async (flags) => (await import("./commands/tags.js")).runTags(invocation, flags)),
  init: (command, invocation) =>
    command
      .description("write .autoversion.toml from past releases, or from another tool's config")
      .option("--all", "write it at the root, for all packages of the workspace")
      .option("--force", "replace a config that is there")
      .option("--schema", "only print the config's JSON Schema")
      .hook("preAction", () => invocation.refuseInteractive())
      .action(async (flags) => (await import("./commands/init.js")).runInit(invocation, flags)),
  hook: (command, invocation) => {
    command
      .description("install or uninstall the pre-commit hook and the merge driver")
      .hook("preAction", () => invocation.refuseInteractive());
    command
      .command("install")
      .description("count at every commit, and merge versions without conflicts")
      .action(async () => (await loadHook()).runInstall(invocation));
    command
      .command("uninstall")
      .description("put back what was there before")
      .action(async () => (await loadHook()).runUninstall(invocation));
  },
  docs: (command, invocation) => {
    command.description("check or set the versions under AUTOVERSION tags in Markdown");
    command
      .command("check")
      .description("list the versions that no tag covers")
      .action(async () => (await loadDocs()).runDocsCheck(invocation));
    command
      .command("set")
      .description("update these components")
      .argument("<name=version...>")
      .hook("preAction", () => invocation.refuseInteractive())
      .action(async (assignments) => (await loadDocs()).runDocsSet(invocation, assignments));
  },
  generate: (command, invocation) =>
    command
      .description("write a version file that every bump renders again")
      .argument("<file>")
      .option("--type <template>", "a template's name or path; by default, the file's extension")
      .option("--name <name>", "the project's name in the file")
      .option("--shtool", "write the identifying line as shtool does")
      .hook("preAction", () => invocation.refuseInteractive())
      .action(async (file, flags) => (await import("./commands/generate.js")).runGenerate(invocation, flags, file)),
  completion: (command, invocation) =>
    command
      .description("print a shell's completion script")
      .addArgument(new Argument("<shell>").choices(["bash", "zsh", "fish"] as const))
      .action(async (shell) =>
        (await import("./commands/completion.js")).runCompletion(invocation, command.parent ?? command, shell),
      ),
};

export const MENU_COMMAND = "choose-step";
export const MERGE_COMMAND = "merge-driver";

export const HIDDEN_COMMANDS: Record<string, Definition> = {
  [MENU_COMMAND]: (command, invocation) =>
    withReleaseFlags(command)
      .argument("[file...]")
      .action(async (files, flags) => (await loadBump()).runBump(invocation, undefined, flags, files)),
  [MERGE_COMMAND]: (command, invocation) =>
    command
      .passThroughOptions()
      .argument("<base>")
      .argument("<ours>")
      .argument("<theirs>")
      .argument("<path>")
      .hook("preAction", () => invocation.refuseInteractive())
      .action(async (base, ours, theirs, path) =>
        (await loadHook()).runMergeDriver(invocation, { base, ours, theirs, path }),
      ),
};
