import type { Version } from "./version.js";

export const LEVELS = ["major", "minor", "patch"] as const;

export type Level = (typeof LEVELS)[number];

/** The step that a conventional commit calls for. */
export function levelOfCommit(message: string, current: Version): Level | undefined {
  const [, type = "", bang] = /^(\w+)(?:\([^)\n]*\))?(!)?: /.exec(message) ?? [];
  if (bang || /\nBREAKING[ -]CHANGE: /.test(`\n${message}`)) {
    return Number(current.numbers[0]) === 0 ? "minor" : "major";
  }
  return /^feat$/i.test(type) ? "minor" : /^(fix|perf)$/i.test(type) ? "patch" : undefined;
}

/** The highest of the three numbers that differs. */
export function levelBetween(a: Version, b: Version): Level | undefined {
  return LEVELS.find((_, index) => Number(a.numbers[index] ?? 0) !== Number(b.numbers[index] ?? 0));
}
