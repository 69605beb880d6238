// Reads commits as conventional commits, and drops those that were taken back.

import { CommitParser } from "conventional-commits-parser";
import { firstLineOf } from "../base/lines.js";
import type { Commit } from "../git/ranges.js";
import { ancestorsOf } from "../git/ranges.js";

export interface ParsedCommit extends Commit {
  subject: string;
  /** In lower case. Undefined where the subject has none. */
  type?: string;
  scope?: string;
  /** The subject without its type and scope. */
  description: string;
  /** What each BREAKING CHANGE footer says, or the description after a `!`. */
  breaking: string[];
}

// The parser's own patterns would take a sentence that starts "Breaking change" for a footer, and know no `!`.
const parser = new CommitParser({
  headerPattern: /^(\w+)(?:\(([^)]*)\))?: +(.*)$/,
  breakingHeaderPattern: /^(\w+)(?:\(([^)]*)\))?!: +(.*)$/,
  notesPattern: (keywords) => new RegExp(String.raw`^(${keywords}):(?:\s+|$)(.*)`),
  fieldPattern: undefined,
  issuePrefixes: undefined,
});

export function parseCommit(commit: Commit): ParsedCommit {
  const subject = firstLineOf(commit.message).trim();
  if (!subject) return { ...commit, subject, description: "", breaking: [] };
  const parsed = parser.parse(commit.message);
  return {
    ...commit,
    subject,
    type: parsed.type?.toLowerCase() ?? (subject.startsWith('Revert "') ? "revert" : undefined),
    scope: parsed.scope || undefined,
    description: parsed.subject ?? subject,
    breaking: parsed.notes.map(({ text }) => text.trim()),
  };
}

const withoutPullNumber = (subject: string): string => subject.replace(/\s*\([#!]\d+\)$/, "");

/** A revert names its target by hash. After a squash or a rebase that is gone, and the subject has to do. */
function targetOf(revert: ParsedCommit, older: readonly ParsedCommit[]): ParsedCommit | undefined {
  const named = /^This reverts commit ([\da-f]{7,})/m.exec(revert.message)?.[1];
  if (!named && revert.type !== "revert") return undefined;
  const hashes = named ? [named] : (revert.message.match(/\b[\da-f]{7,}\b/g) ?? []);
  const subject = withoutPullNumber(withoutPullNumber(revert.description).replace(/^(?:Revert )?"(.*)"$/, "$1"));
  return (
    older.find(({ hash }) => hashes.some((start) => hash.startsWith(start))) ??
    older.find((commit) => withoutPullNumber(commit.subject) === subject)
  );
}

/** The commits, newest first, less each revert together with what it took back. A revert that was reverted counts for nothing. */
export function withoutReverted(commits: readonly ParsedCommit[]): ParsedCommit[] {
  const byHash = new Map(commits.map((commit) => [commit.hash, commit]));
  const gone = new Set<string>();
  for (const [index, commit] of commits.entries()) {
    const mayRevert = !gone.has(commit.hash) && /revert/i.test(commit.message);
    const target =
      mayRevert &&
      targetOf(
        commit,
        commits.slice(index + 1).filter(({ hash }) => !gone.has(hash)),
      );
    if (!target) continue;
    // To revert a merge is to revert all that its branch brought.
    const [mainLine, branch] = [target.parents.slice(0, 1), target.parents.slice(1)].map((starts) =>
      ancestorsOf(starts, byHash),
    );
    for (const hash of [commit.hash, target.hash, ...(branch ?? [])]) if (!mainLine?.has(hash)) gone.add(hash);
  }
  return commits.filter(({ hash }) => !gone.has(hash));
}
