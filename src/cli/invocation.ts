// One run of the command line: its global options, and all that it prints.
import { messageOf } from "../base/failure.js";
import { absolute, withSlash } from "../base/paths.js";
import { escapeRegex } from "../base/regex.js";
import { DIFF_BYTES, type OutcomeWithBytes } from "../commands/outcome.js";
import { type Change, Failure, type Options, type Outcome, type Progress, UsageFailure } from "../index.js";
import { writeLog } from "../write/log.js";
import { coloursFor, harmless, isTerminal, STDERR, STDOUT, type Stream, write } from "./terminal.js";

export type GlobalFlags = {
  dryRun?: boolean;
  json?: boolean;
  quiet?: boolean;
  verbose?: boolean;
  config?: string;
  C?: string;
  staged?: boolean;
  interactive?: boolean;
  lang?: boolean;
};

const PROGRESS_AFTER_MILLISECONDS = 1000;
const CLEAR_LINE = "\r\x1b[K";

function lineOf({ path, line, kind, old, new: text }: Change): string {
  if (text === "" && line === 1 && /\n/.test(old)) return `${path}  ${kind} deleted`;
  return /\n/.test(old + text) ? `${path}:${line}  ${kind} written` : `${path}:${line}  ${old} -> ${text}`;
}

const MAX_CHANGES_IN_LINE = 3;

function inOneLine(changes: readonly string[]): string[] {
  const rest = changes.length - MAX_CHANGES_IN_LINE;
  const line = [...changes.slice(0, MAX_CHANGES_IN_LINE), ...(rest > 0 ? [`and ${rest} more`] : [])].join(", ");
  return line ? [line] : [];
}

export class Invocation {
  private nextProgressAt = Date.now() + PROGRESS_AFTER_MILLISECONDS;
  private showsProgress = false;

  /** The flags are asked for when they are needed, since a run starts before they are parsed. */
  constructor(private readonly parsedFlags: () => GlobalFlags) {}

  get flags(): GlobalFlags {
    return this.parsedFlags();
  }

  get options(): Options {
    const { C: cwd, config, dryRun, staged } = this.flags;
    return { cwd, config, dryRun, staged, onProgress: (progress) => this.progress(progress) };
  }

  /** A commit hook is heard at every commit, so it says little. */
  get isTerse(): boolean {
    const { staged, verbose, dryRun } = this.flags;
    return process.env.GIT_INDEX_FILE !== undefined && staged !== false && !verbose && !dryRun;
  }

  /** For a command that writes and has no prompt. */
  refuseInteractive(): void {
    if (!this.flags.interactive || this.flags.dryRun) return;
    throw new UsageFailure(
      "--interactive works only alone or with a step, and this command would write without asking",
      "Leave it out. --dry-run shows what the command would change.",
    );
  }

  /** What the user asked for. It is printed even with --quiet. */
  answer(data: unknown, lines: readonly string[]): void {
    this.print(STDOUT, this.flags.json ? [JSON.stringify(data, undefined, 2)] : lines);
  }

  /** What a job did. */
  result(data: unknown, lines: readonly string[]): void {
    this.answer(data, this.flags.quiet ? [] : lines);
  }

  note(...lines: string[]): void {
    if (!this.flags.quiet) {
      this.print(
        STDERR,
        lines.map((line) => this.shortened(line)),
      );
    }
  }

  /** The user named this file and expects a change, so this is printed even with --quiet. */
  unchanged(path: string, reason: string): void {
    this.print(STDERR, [this.shortened(`${path}: unchanged: ${reason}`)]);
  }

  detail(...lines: string[]): void {
    if (this.flags.verbose) this.note(...lines);
  }

  warn(warnings: readonly string[]): void {
    this.note(...warnings.map((warning) => `warning: ${warning}`));
  }

  /** The user typed something that has no effect, so this is printed even with --quiet. */
  ignored(words: readonly string[], reason: string): void {
    this.print(STDERR, [`warning: ${words.join(" ")} had no effect: ${reason}`]);
  }

  /** A check has found something. */
  fail(message: string): void {
    this.print(STDERR, [message]);
    process.exitCode = 1;
  }

  /** The changes a line each, or as a diff in a dry run. `more` follows them. */
  async outcome(outcome: Outcome, more: readonly string[] = []): Promise<void> {
    const changes = outcome.changes.map(lineOf);
    const lines = [...changes, ...more];
    this.warn(outcome.warnings);
    if (outcome.diff && !this.flags.json && !this.flags.quiet) await this.diff(outcome);
    this.result(outcome, outcome.dryRun ? more : this.isTerse ? [...inOneLine(changes), ...more] : lines);
    if (outcome.skipped && !this.isTerse) this.note(`Nothing to do: ${outcome.skipped}.`);
    if (outcome.dryRun) this.note("This was a dry run: nothing was changed.");
    else this.log(lines.length > 0 ? lines : ["nothing changed"]);
  }

  /** A terminal gets it clipped and escaped. A file or a pipe gets the bytes that `git apply` needs. */
  async diff({ diff = "", [DIFF_BYTES]: bytes, changes }: OutcomeWithBytes, stream: Stream = STDOUT): Promise<void> {
    const colours = await coloursFor(stream);
    this.endProgress();
    if (isTerminal(stream) || colours.isColorSupported) {
      write(stream, (await import("./readable-diff.js")).readableDiff(diff, colours));
      return;
    }
    write(stream, bytes ?? diff);
    if (changes.some(({ path }) => path.startsWith("../"))) {
      this.note("Some files lie outside this folder. Run `git apply` at the top, or it passes them over.");
    }
  }

  async error(error: unknown): Promise<void> {
    const failure =
      error instanceof Failure
        ? error
        : new Failure(`unexpected error: ${messageOf(error)}`, "Please report it, with the output of --verbose.");
    const [message, remedy] = [this.shortened(failure.message), this.shortened(failure.remedy)];
    const { red } = await coloursFor(STDERR);
    this.answer({ error: { message, remedy } }, []);
    write(STDERR, `${red("error:")} ${harmless(`${message}\n${remedy}`)}\n`);
    if (failure !== error && error instanceof Error) this.detail(error.stack ?? "");
    process.exitCode = failure.exitCode;
  }

  private log(lines: readonly string[]): void {
    const heading = `${new Date().toISOString()}  autoversion ${process.argv.slice(2).join(" ")}  (in ${this.folder()})`;
    writeLog([heading, ...lines].map(harmless));
  }

  private print(stream: Stream, lines: readonly string[]): void {
    this.endProgress();
    if (lines.length > 0) write(stream, `${harmless(lines.join("\n"))}\n`);
  }

  private folder(): string {
    return absolute(this.flags.C ?? ".");
  }

  /** Messages name files in full. The user wants them as seen from the working folder. */
  private shortened(text: string): string {
    return text.replace(new RegExp(`(?<![\\w/.-])${escapeRegex(withSlash(this.folder()))}`, "g"), "");
  }

  private progress({ done, total }: Progress): void {
    if (Date.now() < this.nextProgressAt) return;
    this.showsProgress = !this.flags.quiet && isTerminal(STDERR);
    this.nextProgressAt = this.showsProgress ? Date.now() + 100 : Infinity;
    if (this.showsProgress) write(STDERR, `${CLEAR_LINE}Searching: ${done} of ${total} files`);
  }

  endProgress(): void {
    if (this.showsProgress) write(STDERR, CLEAR_LINE);
    this.showsProgress = false;
  }
}
