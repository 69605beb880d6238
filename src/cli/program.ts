// The commands and their flags. What a command does loads only when it runs.
import { Argument, Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { UsageFailure } from "../index.js";
import { type GlobalFlags, Session } from "./session.js";
import { STDOUT, write } from "./terminal.js";
import { VERSION } from "./version.js";

const EXAMPLES = `
Examples:
  autoversion                  count up each AutoVersion definition below this folder
  autoversion main.go          only in this file
  autoversion hook install     count at every commit
  autoversion minor --dry-run  show what the next minor version changes
  autoversion patch --push     bump, commit, tag and push`;

/** Makes a commander action that hands over the session, the command's own flags and its arguments. */
function action<Flags, Args extends unknown[]>(
  load: () => Promise<(session: Session, flags: Flags, ...args: Args) => Promise<void>>,
): (this: Command) => Promise<void> {
  return async function (this: Command): Promise<void> {
    const session = new Session(this.optsWithGlobals<GlobalFlags>());
    await (await load())(
      session,
      { ...this.optsWithGlobals(), command: this } as Flags,
      ...(this.processedArgs as Args),
    );
  };
}

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

function withReleaseFlags(command: Command): Command {
  return command
    .option("--commit", "commit the changed files")
    .option("--tag", "commit, and tag the commit")
    .option("--push", "commit, tag, and push both")
    .option("--no-commit", "take no git step, whatever the config says")
    .option("--no-tag", "neither tag nor push")
    .option("--no-push", "do not push")
    .option("--sign", "sign the commit and the tag")
    .option("--allow-dirty", "release although tracked files have uncommitted changes");
}

function addBumpCommands(program: Command): void {
  const bumps = (): Promise<typeof import("./commands/bump.js")> => import("./commands/bump.js");
  const step = (usage: string, description: string): Command => program.command(usage).description(description);
  const withLabels = (command: Command): Command =>
    command.option("--pre <label>", "make it a prerelease, such as rc").option("--metadata <text>", "add +text");
  const steps = [
    withLabels(step("major [file...]", "1.2.3 to 2.0.0")),
    withLabels(step("minor [file...]", "1.2.3 to 1.3.0")),
    withLabels(step("patch [file...]", "1.2.3 to 1.2.4")),
    step("build [file...]", "the fourth number, or +N"),
    step("release [file...]", "drop the prerelease"),
    withLabels(step("auto", "the step that conventional commits call for")),
  ];
  for (const command of steps) withReleaseFlags(command).action(action(async () => (await bumps()).runStep));
  withReleaseFlags(
    step("pre [label] [file...]", "start or advance a prerelease").option("--metadata <text>", "add +text"),
  ).action(action(async () => (await bumps()).runPre));
  withReleaseFlags(step("set <version> [file...]", "set the version, and mend any drift")).action(
    action(async () => (await bumps()).runSet),
  );
  withReleaseFlags(program.command("choose-step", { hidden: true })).action(
    action(async () => (await bumps()).runMenu),
  );
}

function addReadingCommands(program: Command): void {
  program
    .command("get [file...]")
    .description("print the project's version")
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
    .action(action(async () => (await import("./commands/get.js")).runGet));
  program
    .command("check")
    .description("list every place that holds the version, and fail on drift")
    .option("--since <ref>", "also fail unless the version is higher than at this revision")
    .action(action(async () => (await import("./commands/check.js")).runCheck));
  program
    .command("tags")
    .description("list the version tags, highest first")
    .option("--limit <n>", "list at most this many", wholeNumber)
    .action(action(async () => (await import("./commands/tags.js")).runTags));
}

function addSetupCommands(program: Command): void {
  program
    .command("init")
    .description("write .autoversion.toml from past releases, or from another tool's config")
    .option("--force", "replace a config that is there")
    .option("--schema", "only print the config's JSON Schema")
    .action(action(async () => (await import("./commands/init.js")).runInit));
  const hook = program.command("hook").description("install or uninstall the pre-commit hook and the merge driver");
  hook
    .command("install")
    .description("count at every commit, and merge versions without conflicts")
    .action(action(async () => (await import("./commands/hook.js")).runInstall));
  hook
    .command("uninstall")
    .description("put back what was there before")
    .action(action(async () => (await import("./commands/hook.js")).runUninstall));
  program
    .command("merge-driver <base> <ours> <theirs> <path>", { hidden: true })
    .action(action(async () => (await import("./commands/hook.js")).runMergeDriver));
  const docs = program.command("docs").description("check or set the versions under AUTOVERSION tags in Markdown");
  docs
    .command("check")
    .description("list the versions that no tag covers")
    .action(action(async () => (await import("./commands/docs.js")).runDocsCheck));
  docs
    .command("set <name=version...>")
    .description("update these components")
    .action(action(async () => (await import("./commands/docs.js")).runDocsSet));
  program
    .command("generate <file>")
    .description("write a version file that every bump renders again")
    .option("--type <template>", "a template's name or path; by default, the file's extension")
    .option("--name <name>", "the project's name in the file")
    .option("--shtool", "write the identifying line as shtool does")
    .action(action(async () => (await import("./commands/generate.js")).runGenerate));
  program
    .command("completion")
    .description("print a shell's completion script")
    .addArgument(new Argument("<shell>").choices(["bash", "zsh", "fish"]))
    .action(action(async () => (await import("./commands/completion.js")).runCompletion));
}

export function createProgram(): Command {
  const program = new Command("autoversion")
    .description(
      "With no command, adds one to each AutoVersion definition. The commands move a project's whole version.",
    )
    .usage("[options] [path...]\n       autoversion <command> [options]")
    .argument("[path...]", "files and folders to count in; by default, this folder")
    .version(VERSION)
    .option("--lang", "list the languages and their definitions")
    .option("-n, --dry-run", "show what would change, and change nothing")
    .option("--json", "print the result as JSON")
    .option("-q, --quiet", "print only errors and what was asked for")
    .option("--verbose", "say more about what was found")
    .option("-c, --config <file>", "use this config")
    .option("-C <dir>", "run in this folder")
    .option("--staged", "work on the commit being made (the default in a commit hook)")
    .option("--no-staged", "work on the files, also in a commit hook")
    .option("-i, --interactive", "choose the next version from a menu, or review a bump before it is made")
    .addHelpText("after", EXAMPLES)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: (text) => write(STDOUT, text), outputError: () => {} })
    .exitOverride()
    .action(action(async () => (await import("./commands/count.js")).runCount));
  for (const add of [addBumpCommands, addReadingCommands, addSetupCommands]) add(program);
  return program;
}

/** `autoversion -i` takes a release's flags, which a count must refuse. */
function withMenu(program: Command, args: string[]): string[] {
  const hasCommand = program.commands.some((command) => args.includes(command.name()));
  return !hasCommand && args.some((arg) => arg === "-i" || arg === "--interactive") ? ["choose-step", ...args] : args;
}

export async function run(args: string[]): Promise<void> {
  const program = createProgram();
  try {
    await program.parseAsync(withMenu(program, args), { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && (error.exitCode === 0 || error.code === "commander.help"))
      process.exitCode = error.exitCode && 2;
    else {
      const usage =
        error instanceof CommanderError &&
        new UsageFailure(error.message.replace(/^error: /, ""), "`autoversion --help` shows how to call it.");
      await new Session(program.opts()).error(usage || error);
    }
  }
}
