// Reads commits as conventional commits, and drops those that were taken back.

import { CommitParser } from "conventional-commits-parser";
import { firstLineOf } from "../base/lines.js";
import { ancestorsOf, type Commit } from "../git/ranges.js";

export interface ParsedCommit extends Commit {
  subject: string;
  /** In lower case. Undefined where the subject has none. */
  type?: string;
  scope?: string;
  /** The subject without its type and scope. */
  description: string;
  /** What each BREAKING CHANGE footer says, or the description after a `!`. */
  breaking: string[];
  /** What its `Release-As` footer says. */
  releaseAs?: string;
}

// The parser's own patterns would take a sentence that starts "Breaking change" for a footer, and know no `!`.
const parser = new CommitParser({
  headerPattern: /^(\w+)(?:\(([^)]*)\))?: +(.*)$/,
  breakingHeaderPattern: /^(\w+)(?:\(([^)]*)\))?!: +(.*)$/,
  notesPattern: (keywords) => new RegExp(String.raw`^(${keywords}):(?:\s+|$)(.*)`),
  fieldPattern: undefined,
  issuePrefixes: undefined,
});

/** How git words the revert of a revert, now and before version 2.43. */
const REAPPLIED = /^(?:Reapply "(.*)"|Revert "Revert "(.*)"")/;

/** What Azure DevOps puts before the title of a pull request. */
const MERGE_PREFIX = /^Merged PR \d+: +(?=\S)/;

export function parseCommit(commit: Commit): ParsedCommit {
  const subject = firstLineOf(commit.message).trim();
  if (!subject) return { ...commit, subject, description: "", breaking: [] };
  // A commit that brings a change back is of that change's type.
  const message = commit.message.replace(MERGE_PREFIX, "").replace(REAPPLIED, "$1$2");
  const parsed = parser.parse(message);
  return {
    ...commit,
    subject,
    type: parsed.type?.toLowerCase() ?? (message.startsWith('Revert "') ? "revert" : undefined),
    scope: parsed.scope || undefined,
    description: parsed.subject ?? subject,
    breaking: parsed.notes.map(({ text }) => text.trim()),
    releaseAs: /\nRelease-As: *(\S+)[ \t]*\r?$/im.exec(message)?.[1],
  };
}

const withoutPullNumber = (subject: string): string => subject.replace(MERGE_PREFIX, "").replace(/\s*\([#!]\d+\)$/, "");

/** A revert names its targets by hash. After a squash or a rebase that is gone, and the subject has to do. */
function targetsOf(revert: ParsedCommit, older: readonly ParsedCommit[]): ParsedCommit[] {
  const named = revert.message.match(/(?<=^This reverts commit )[\da-f]{7,}/gm);
  // Other hashes in a message may only be mentioned, so they count in a footer alone.
  const footer = revert.type === "revert" ? /^(?:Refs|Reverts):? .*/im.exec(revert.message)?.[0] : undefined;
  const hashes: string[] = named ?? footer?.match(/\b[\da-f]{7,}\b/g) ?? [];
  const byHash = older.filter(({ hash }) => hashes.some((start) => hash.startsWith(start)));
  if (byHash.length > 0) return byHash;
  const quoted = /^revert(?:\([^)]*\))?!?:? +(.*)/i.exec(withoutPullNumber(revert.subject))?.[1];
  const subject = quoted && withoutPullNumber(quoted.replace(/^"(.*)"$/, "$1"));
  return older.filter((commit) => withoutPullNumber(commit.subject) === subject).slice(0, 1);
}

/** A squashed branch lists its commits. It may hold a revert and do more besides. */
function onlyReverts({ type, message }: ParsedCommit): boolean {
  return type === "revert" || !/^\* Revert "/m.test(message);
}

/** To revert a merge is to revert all that its branch brought. */
function broughtBy({ hash, parents }: Commit, known: ReadonlyMap<string, Commit>): string[] {
  if (parents.length < 2) return [hash];
  const mainLine = ancestorsOf(parents.slice(0, 1), known);
  return [...ancestorsOf([hash], known)].filter((ancestor) => !mainLine.has(ancestor));
}

/** The commits, newest first, less each revert together with what it took back. A revert that was reverted counts for nothing. */
export function withoutReverted(commits: readonly ParsedCommit[]): ParsedCommit[] {
  const byHash = new Map(commits.map((commit) => [commit.hash, commit]));
  const gone = new Set<string>();
  for (const [index, commit] of commits.entries()) {
    if (gone.has(commit.hash) || !/revert/i.test(commit.message)) continue;
    const older = commits.slice(index + 1).filter(({ hash }) => !gone.has(hash));
    const targets = targetsOf(commit, older);
    if (targets.length > 0 && onlyReverts(commit)) gone.add(commit.hash);
    for (const hash of targets.flatMap((target) => broughtBy(target, byHash))) gone.add(hash);
  }
  return commits.filter(({ hash }) => !gone.has(hash));
}
