/** A version of any scheme, split where all schemes agree. The parts keep their spelling. */
export interface Version {
  epoch: string;
  numbers: string[];
  /** With its separator: `-rc.1`, `rc1`, `.post2`, `-SNAPSHOT`. */
  suffix: string;
  /** What follows the `+`. */
  metadata: string;
}

const LABEL = "(?:alpha|beta|preview|pre|rc|dev|post|snapshot|final|release|milestone|cr|ga|sp)";
const WHOLE_VERSION = new RegExp(
  String.raw`^v?(?:(\d+)!)?(\d+(?:\.\d+){0,3})` +
    String.raw`(-[\da-z-]+(?:[._][\da-z-]+)*|[._]?(?:${LABEL}|rev|[abcmr])\d*(?:[._-][\da-z]+)*)?` +
    String.raw`(?:\+([\da-z-]+(?:[._][\da-z-]+)*))?$`,
  "i",
);
const MAX_LENGTH = 256;

/** A leading `v` is dropped. */
export function parseVersion(text: string): Version | undefined {
  const match = text.length <= MAX_LENGTH ? WHOLE_VERSION.exec(text) : null;
  if (!match) return undefined;
  const [, epoch = "", numbers = "", suffix = "", metadata = ""] = match;
  return { epoch, numbers: numbers.split("."), suffix, metadata };
}

export function formatVersion({ epoch, numbers, suffix, metadata }: Version): string {
  return `${epoch && `${epoch}!`}${numbers.join(".")}${suffix}${metadata && `+${metadata}`}`;
}

/** The same to the letter, metadata included. */
export function isSameText(a: Version, b: Version): boolean {
  return formatVersion(a) === formatVersion(b);
}

/** For places that may hold anything: there, a lone number or a date is not a version. */
export function looksLikeVersion(text: string): boolean {
  return (parseVersion(text)?.numbers.length ?? 0) > 1;
}

/** `0.0.0` and its kin stand in for a version that a build fills in. */
export function isStandIn(version: Version): boolean {
  return version.numbers.every((number) => Number(number) === 0);
}

export function withoutPadding(digits: string): string {
  return digits.replace(/^0+(?=\d)/, "");
}

/** At least `count` numbers, filled up with zeros. */
export function padded(numbers: readonly string[], count: number): string[] {
  return [...numbers, ...Array<string>(Math.max(count - numbers.length, 0)).fill("0")];
}

/** In running text, `1.0.0-beta` is a prerelease, but `1.0.0-blue` and `1.0.0-win64` are 1.0.0 and a word. */
const PRERELEASE_IN_TEXT = [
  String.raw`[-.]?(?:alpha|beta|preview|pre|rc|dev|post|RC)(?:[.-]?\d+)*(?![A-Za-z])`,
  String.raw`-(?:SNAPSHOT|snapshot|canary|next|nightly)(?:\.\d+)*(?![A-Za-z])`,
  String.raw`(?:[ab]|-M)\d+(?![A-Za-z\d])`,
  String.raw`-[A-Za-z]+(?:\.\d+)+(?![A-Za-z\d])`,
].join("|");

/** Regex sources: a version inside other text, and what may not touch a whole one. */
export const VERSION_IN_TEXT: string = String.raw`(?:\d{1,3}!)?\d{1,20}(?:\.\d{1,20}){1,3}(?:${PRERELEASE_IN_TEXT}){0,3}`;
export const NOT_AFTER_NUMBER: string = String.raw`(?<!\d|\d\.)`;
export const NOT_BEFORE_NUMBER: string = String.raw`(?!\d|\.\d)`;
export const NOT_BEFORE_PRERELEASE: string = `(?!${PRERELEASE_IN_TEXT})`;

/** How a copy of the version starts in running text: with its first three numbers, padded as they are or not at all. */
export function numbersInText({ numbers }: Version): string[] {
  return [numbers, numbers.map(withoutPadding)].map((form) => form.slice(0, 3).join("."));
}
