// One run of the command line: its global options, and all that it prints.
import { messageOf } from "../base/failure.js";
import { absolute, withSlash } from "../base/paths.js";
import { escapeRegex } from "../base/regex.js";
import { type Change, Failure, type Options, type Outcome, type Progress } from "../index.js";
import { writeLog } from "../write/log.js";
import { coloursFor, harmless, isTerminal, STDERR, STDOUT, type Stream, write } from "./terminal.js";

export interface GlobalFlags {
  dryRun?: boolean;
  json?: boolean;
  quiet?: boolean;
  verbose?: boolean;
  config?: string;
  C?: string;
  staged?: boolean;
}

const PROGRESS_AFTER_MILLISECONDS = 1000;
const CLEAR_LINE = "\r\x1b[K";

function lineOf({ path, line, kind, old, new: text }: Change): string {
  return /\n/.test(old + text) ? `${path}:${line}  ${kind} written` : `${path}:${line}  ${old} -> ${text}`;
}

export class Invocation {
  readonly options: Options;
  private nextProgressAt = Date.now() + PROGRESS_AFTER_MILLISECONDS;
  private showsProgress = false;

  constructor(readonly flags: GlobalFlags) {
    const { C: cwd, config, dryRun, staged } = flags;
    this.options = { cwd, config, dryRun, staged, onProgress: (progress) => this.progress(progress) };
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

  detail(...lines: string[]): void {
    if (this.flags.verbose) this.note(...lines);
  }

  warn(warnings: readonly string[]): void {
    this.note(...warnings.map((warning) => `warning: ${warning}`));
  }

  /** A check has found something. */
  fail(message: string): void {
    this.print(STDERR, [message]);
    process.exitCode = 1;
  }

  /** The changes a line each, or as a diff in a dry run. `more` follows them. */
  async outcome(outcome: Outcome, more: readonly string[] = []): Promise<void> {
    const lines = [...outcome.changes.map(lineOf), ...more];
    this.warn(outcome.warnings);
    if (outcome.diff && !this.flags.json && !this.flags.quiet) await this.diff(outcome.diff);
    this.result(outcome, outcome.dryRun ? more : lines);
    if (outcome.skipped) this.note(`Nothing to do: ${outcome.skipped}.`);
    if (outcome.dryRun) this.note("This was a dry run: nothing was changed.");
    else this.log(lines.length > 0 ? lines : ["nothing changed"]);
  }

  async diff(diff: string, stream: Stream = STDOUT): Promise<void> {
    const { bold, cyan, green, red } = await coloursFor(stream);
    const paint = (line: string): string => {
      if (/^(--- |\+\+\+ )/.test(line)) return bold(line);
      return ({ "@": cyan, "+": green, "-": red }[line.charAt(0)] ?? String)(line);
    };
    this.endProgress();
    write(stream, harmless(diff).split("\n").map(paint).join("\n"));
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

  private endProgress(): void {
    if (this.showsProgress) write(STDERR, CLEAR_LINE);
    this.showsProgress = false;
  }
}
