import { Command, CommanderError } from "commander";
import { UsageFailure } from "../index.js";
import { COMMANDS, HIDDEN_COMMANDS, MENU_COMMAND, MERGE_COMMAND } from "./definitions.js";
import { type GlobalFlags, Invocation } from "./invocation.js";
import { refuseMistypedCommand, withLikelySuggestion } from "./mistyped.js";
import { STDOUT, write } from "./terminal.js";
import { VERSION } from "./version.js";

const EXAMPLES = `
Examples:
  autoversion                  count up each AutoVersion definition below this folder
  autoversion main.go          only in this file
  autoversion hook install     count at every commit
  autoversion minor --dry-run  show what the next minor version changes
  autoversion patch --push     bump, commit, tag and push`;

const DEFINITIONS = { ...COMMANDS, ...HIDDEN_COMMANDS };

type Program = Command<[string[]], GlobalFlags>;

/** It has no commands yet: defining them all would take a sixth of a count's time. */
function createProgram(): Program {
  return new Command("autoversion")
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
    .exitOverride();
}

/** The first word that is neither a global flag nor a flag's value, if it names a command. After `--` it is a path. */
function commandIn(program: Program, args: string[]): string | undefined {
  const { operands } = program.passThroughOptions().parseOptions(args);
  program.passThroughOptions(false);
  const [word = ""] = operands;
  return Object.hasOwn(DEFINITIONS, word) && args.at(-operands.length - 1) !== "--" ? word : undefined;
}

function define(program: Program, invocation: Invocation, isWanted: (name: string) => boolean): void {
  for (const [name, definition] of Object.entries(DEFINITIONS)) {
    if (isWanted(name)) definition(program.command(name, { hidden: name in HIDDEN_COMMANDS }), invocation);
  }
}

/** Defines what this call needs, and gives the arguments to run it with. */
function prepare(program: Program, invocation: Invocation, args: string[]): string[] {
  const command = commandIn(program, args);
  if (command) {
    // Git passes the merge driver a path as it is, and that may look like a flag.
    program.enablePositionalOptions(command === MERGE_COMMAND);
    program.hook("preAction", () => {
      if (program.opts().lang) invocation.ignored(["--lang"], "it lists the languages only without a command");
    });
    define(program, invocation, (name) => name === command || (command === "completion" && name in COMMANDS));
    return args;
  }
  const { operands, unknown } = program.parseOptions(args);
  const { interactive, lang, C: folder } = program.opts();
  if (!lang) refuseMistypedCommand(operands[0] ?? "", Object.keys(COMMANDS), folder);
  // The menu takes a release's flags, which a count must refuse.
  if (interactive && !lang) return prepare(program, invocation, [MENU_COMMAND, ...args]);
  // To commander, --help is among the unknown flags.
  if (unknown.length > 0) define(program, invocation, (name) => name in COMMANDS);
  return args;
}

export async function run(args: string[]): Promise<void> {
  const program = createProgram();
  const invocation = new Invocation(() => program.opts());
  program.action(async (paths) => (await import("./commands/count.js")).runCount(invocation, paths));
  try {
    await program.parseAsync(prepare(program, invocation, args), { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && (error.exitCode === 0 || error.code === "commander.help")) {
      process.exitCode = error.exitCode && 2;
    } else {
      const usage =
        error instanceof CommanderError &&
        new UsageFailure(
          withLikelySuggestion(error.message.replace(/^error: /, "")),
          "`autoversion --help` shows how to call it.",
        );
      await invocation.error(usage || error);
    }
  }
}
