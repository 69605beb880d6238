// How Maven ranks what follows the numbers of a version.
import { compareText } from "../base/lists.js";

/** Lowest first. The empty one is the release. Any other word ranks above them all, and a number above any word. */
const QUALIFIERS = ["alpha", "beta", "milestone", "rc", "snapshot", "", "sp"];
const ALIASES: Record<string, string> = { cr: "rc", ga: "", final: "", release: "" };
/** These only count directly before a number: `M1`. */
const INITIALS: Record<string, string> = { a: "alpha", b: "beta", m: "milestone" };

function partsOf(suffix: string): string[] {
  return Array.from(suffix.toLowerCase().matchAll(/\d+|[a-z]+(?=(\d)?)/g), ([part, digit]) => {
    const meanings = new Map(Object.entries(digit ? { ...ALIASES, ...INITIALS } : ALIASES));
    return /^0+$/.test(part) ? "" : (meanings.get(part) ?? part);
  });
}

function rankOf(part: string): number {
  if (QUALIFIERS.includes(part)) return QUALIFIERS.indexOf(part);
  return QUALIFIERS.length + (/^\d/.test(part) ? Number(part) : 0);
}

export function compareMavenSuffixes(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const [x, y] = [left[index] ?? "", right[index] ?? ""];
    const order = rankOf(x) - rankOf(y) || (/^\d/.test(x) ? 0 : compareText(x, y));
    if (order) return order;
  }
  return 0;
}

export function isMavenPrerelease(suffix: string): boolean {
  return compareMavenSuffixes(suffix, "") < 0;
}
