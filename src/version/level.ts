import type { Version } from "./version.js";

export const LEVELS = ["major", "minor", "patch"] as const;

export type Level = (typeof LEVELS)[number];

/** The highest of the three numbers that differs. */
export function levelBetween(a: Version, b: Version): Level | undefined {
  return LEVELS.find((_, index) => Number(a.numbers[index] ?? 0) !== Number(b.numbers[index] ?? 0));
}
