// Each command's arguments and flags. What a command does loads only when it runs.
import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import { action } from "./action.js";

type Definition = (command: Command) => Command;

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

function bumping(command: Command, run: "runStep" | "runPre" | "runSet" | "runMenu"): Command {
  return command
    .option("--commit", "commit the changed files")
    .option("--tag", "commit, and tag the commit")
    .option("--push", "commit, tag, and push both")
    .option("--no-commit", "take no git step, whatever the config says")
    .option("--no-tag", "neither tag nor push")
    .option("--no-push", "do not push")
    .option("--sign", "sign the commit and the tag")
    .option("--allow-dirty", "release although tracked files have uncommitted changes")
    .action(action(async () => (await import("./commands/bump.js"))[run]));
}

function withMetadata(command: Command): Command {
  return command.option("--metadata <text>", "add +text");
}

function withLabels(command: Command): Command {
  return withMetadata(command.option("--pre <label>", "make it a prerelease, such as rc"));
}

function step(description: string, withFlags: Definition = (command) => command): Definition {
  return (command) => bumping(withFlags(command.description(description).arguments("[file...]")), "runStep");
}

export const COMMANDS: Record<string, Definition> = {
  major: step("1.2.3 to 2.0.0", withLabels),
  minor: step("1.2.3 to 1.3.0", withLabels),
  patch: step("1.2.3 to 1.2.4", withLabels),
  build: step("the fourth number, or +N"),
  pre: (command) =>
    bumping(
      withMetadata(command.description("start or advance a prerelease").arguments("[label] [file...]")),
      "runPre",
    ),
  release: step("drop the prerelease"),
  auto: (command) => bumping(withLabels(command.description("the step that conventional commits call for")), "runStep"),
  set: (command) =>
    bumping(command.description("set the version, and mend any drift").arguments("<version> [file...]"), "runSet"),
  get: (command) =>
    command
      .description("print the project's version")
      .arguments("[file...]")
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
        ]),
      )
      .option("--pre <label>", "with --next: the prerelease label")
      .action(action(async () => (await import("./commands/get.js")).runGet)),
  check: (command) =>
    command
      .description("list every place that holds the version, and fail on drift")
      .option("--since <ref>", "also fail unless the version is higher than at this revision")
      .action(action(async () => (await import("./commands/check.js")).runCheck)),
  tags: (command) =>
    command
      .description("list the version tags, highest first")
      .option("--limit <n>", "list at most this many", wholeNumber)
      .action(action(async () => (await import("./commands/tags.js")).runTags)),
  init: (command) =>
    command
      .description("write .autoversion.toml from past releases, or from another tool's config")
      .option("--force", "replace a config that is there")
      .option("--schema", "only print the config's JSON Schema")
      .action(action(async () => (await import("./commands/init.js")).runInit)),
  hook: (command) => {
    command
      .command("install")
      .description("count at every commit, and merge versions without conflicts")
      .action(action(async () => (await import("./commands/hook.js")).runInstall));
    command
      .command("uninstall")
      .description("put back what was there before")
      .action(action(async () => (await import("./commands/hook.js")).runUninstall));
    return command.description("install or uninstall the pre-commit hook and the merge driver");
  },
  docs: (command) => {
    command
      .command("check")
      .description("list the versions that no tag covers")
      .action(action(async () => (await import("./commands/docs.js")).runDocsCheck));
    command
      .command("set <name=version...>")
      .description("update these components")
      .action(action(async () => (await import("./commands/docs.js")).runDocsSet));
    return command.description("check or set the versions under AUTOVERSION tags in Markdown");
  },
  generate: (command) =>
    command
      .description("write a version file that every bump renders again")
      .arguments("<file>")
      .option("--type <template>", "a template's name or path; by default, the file's extension")
      .option("--name <name>", "the project's name in the file")
      .option("--shtool", "write the identifying line as shtool does")
      .action(action(async () => (await import("./commands/generate.js")).runGenerate)),
  completion: (command) =>
    command
      .description("print a shell's completion script")
      .addArgument(new Argument("<shell>").choices(["bash", "zsh", "fish"]))
      .action(action(async () => (await import("./commands/completion.js")).runCompletion)),
};

export const MENU_COMMAND = "choose-step";

export const HIDDEN_COMMANDS: Record<string, Definition> = {
  [MENU_COMMAND]: (command) => bumping(command, "runMenu"),
  "merge-driver": (command) =>
    command
      .arguments("<base> <ours> <theirs> <path>")
      .action(action(async () => (await import("./commands/hook.js")).runMergeDriver)),
};
