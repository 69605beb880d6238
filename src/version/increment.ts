import type { Range } from "../base/text.js";

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= "0" && character <= "9";
}

/** Adds one to a run of digits of any length. Zero padding keeps its width. */
export function addOne(digits: string): string {
  let firstNine = digits.length;
  while (digits[firstNine - 1] === "9") firstNine--;
  const raised = Number(digits[firstNine - 1] ?? 0) + 1;
  return digits.slice(0, Math.max(firstNine - 1, 0)) + raised + "0".repeat(digits.length - firstNine);
}

export function lastNumberIn(text: string): Range | undefined {
  let end = text.length;
  while (end > 0 && !isDigit(text[end - 1])) end--;
  let start = end;
  while (isDigit(text[start - 1])) start--;
  return end > 0 ? { start, end } : undefined;
}

/** What a count leaves as it is. */
export function withoutLastNumber(text: string): string {
  const number = lastNumberIn(text);
  return number ? text.slice(0, number.start) + text.slice(number.end) : text;
}

/**
 * Adds one to the last number in `text`; text without a number comes back as it is.
 * `visible` is the same text with everything blanked out that must not count, such as escapes.
 */
export function incrementLastNumber(text: string, visible: string = text): string {
  const number = lastNumberIn(visible);
  if (!number) return text;
  return text.slice(0, number.start) + addOne(text.slice(number.start, number.end)) + text.slice(number.end);
}
