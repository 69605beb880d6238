import { Command, CommanderError } from "commander";
import { UsageFailure } from "../index.js";
import { action } from "./action.js";
import { COMMANDS, HIDDEN_COMMANDS, MENU_COMMAND } from "./definitions.js";
import { Invocation } from "./invocation.js";
import { STDOUT, write } from "./terminal.js";
import { VERSION } from "./version.js";

const EXAMPLES = `
Examples:
  autoversion                  count up each AutoVersion definition below this folder
  autoversion main.go          only in this file
  autoversion hook install     count at every commit
  autoversion minor --dry-run  show what the next minor version changes
  autoversion patch --push     bump, commit, tag and push`;

function createProgram(args: readonly string[]): Command {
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
  // Defining every command would take a sixth of a count's time.
  const showsAll = args.some((arg) => /^(-\w*h\w*|--help|completion)$/.test(arg));
  for (const [name, define] of Object.entries({ ...COMMANDS, ...HIDDEN_COMMANDS })) {
    if (showsAll || args.includes(name)) define(program.command(name, { hidden: name in HIDDEN_COMMANDS }));
  }
  return program;
}

/** `autoversion -i` takes a release's flags, which a count must refuse. */
function withMenu(args: string[]): string[] {
  const hasCommand = Object.keys(COMMANDS).some((name) => args.includes(name));
  return !hasCommand && args.some((arg) => arg === "-i" || arg === "--interactive") ? [MENU_COMMAND, ...args] : args;
}

export async function run(given: string[]): Promise<void> {
  const args = withMenu(given);
  // After `--`, every word is a path.
  const program = createProgram(args.includes("--") ? args.slice(0, args.indexOf("--")) : args);
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && (error.exitCode === 0 || error.code === "commander.help")) {
      process.exitCode = error.exitCode && 2;
    } else {
      const usage =
        error instanceof CommanderError &&
        new UsageFailure(error.message.replace(/^error: /, ""), "`autoversion --help` shows how to call it.");
      await new Invocation(program.opts()).error(usage || error);
    }
  }
}
