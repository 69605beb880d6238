import { padded, type Version } from "./version.js";

export const LEVELS = ["major", "minor", "patch"] as const;

export type Level = (typeof LEVELS)[number];

export function isBeforeOne({ numbers }: Version): boolean {
  return Number(numbers[0]) === 0;
}

/** The highest of the three numbers that differs. */
export function levelBetween(a: Version, b: Version): Level | undefined {
  return LEVELS.find((_, index) => Number(a.numbers[index] ?? 0) !== Number(b.numbers[index] ?? 0));
}

/** Whether a version has the same three numbers, or those that a single step leads to. */
export function isOneStepFrom(released: Version, version: Version): boolean {
  const numbersOf = ({ numbers }: Version): number[] => padded(numbers, 3).slice(0, 3).map(Number);
  const [before, after] = [numbersOf(released), numbersOf(version)];
  const index = after.findIndex((number, at) => number !== before[at]);
  return (
    index < 0 || (after[index] === Number(before[index]) + 1 && after.slice(index + 1).every((number) => number === 0))
  );
}
