// Calendar versions, with the tokens of calver.org. All dates are UTC.
import { addOne } from "./increment.js";
import { padded } from "./version.js";

const DAY = 86_400_000;
const COUNTERS = ["MAJOR", "MINOR", "MICRO"];

export const CALENDAR_TOKENS: readonly string[] = ["YYYY", "YY", "0Y", "MM", "0M", "WW", "0W", "DD", "0D", ...COUNTERS];

const DATE_TOKEN = new RegExp(CALENDAR_TOKENS.filter((token) => !COUNTERS.includes(token)).join("|"), "g");

export function isCalendarPattern(pattern: string): boolean {
  const parts = pattern.split(".");
  const dateParts = parts.filter((part) => !COUNTERS.includes(part));
  return parts.length <= 4 && dateParts.length > 0 && dateParts.every((part) => part && !part.replace(DATE_TOKEN, ""));
}

function dateValues(pattern: string, today: Date): Record<string, number> {
  // A week belongs to the year of its Thursday (ISO 8601); with the plain year, New Year could step backwards.
  const thursday = new Date(today.getTime() + (4 - (today.getUTCDay() || 7)) * DAY);
  const year = (pattern.includes("W") ? thursday : today).getUTCFullYear();
  const week = Math.floor((thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0, 1)) / (7 * DAY)) + 1;
  return { YYYY: year, Y: year - 2000, M: today.getUTCMonth() + 1, W: week, D: today.getUTCDate() };
}

/** Today's value for each date part of the pattern, and undefined for each counter. */
function dateParts(pattern: string, today: Date): (string | undefined)[] {
  const values = dateValues(pattern, today);
  const fill = (token: string): string =>
    String(values[token] ?? values[token.charAt(1)]).padStart(token.startsWith("0") ? 2 : 1, "0");
  return pattern.split(".").map((part) => (COUNTERS.includes(part) ? undefined : part.replace(DATE_TOKEN, fill)));
}

/**
 * Today's numbers. The counters after a date part that moved restart. Where the date stands still, `step` moves its
 * own counter or else the last one; without a `step`, none moves.
 */
export function calendarNumbers(pattern: string, current: string[], today: Date, step?: string): string[] {
  const parts = pattern.split(".");
  const dates = dateParts(pattern, today);
  const numbers = padded(current, parts.length);
  const moved = dates.findIndex((date, index) => date !== undefined && Number(date) !== Number(numbers[index]));
  const own = parts.indexOf(step?.toUpperCase().replace("PATCH", "MICRO") ?? "");
  const last = step && moved < 0 ? dates.lastIndexOf(undefined) : -1;
  const raised = own >= 0 && (moved < 0 || own < moved) ? own : last;
  const restartAfter = Math.min(...[moved, raised].filter((index) => index >= 0));
  return dates.map((date, index) => {
    const number = numbers[index] ?? "0";
    return date ?? (index > restartAfter ? "0" : index === raised ? addOne(number) : number);
  });
}

/** Restores the zero padding that a manifest such as package.json cannot hold. */
export function inCalendarSpelling(pattern: string, numbers: string[]): string[] {
  const parts = pattern.split(".");
  const kept = numbers.filter((number, index) => index < parts.length || number !== "0");
  return kept.map((number, index) => (parts[index]?.startsWith("0") ? number.padStart(2, "0") : number));
}
