// The named formats of `get --format`, which templates have as variables.
import { COMPONENTS, hexOf, isoDate } from "./placeholders.js";
import { formatVersion, padded, type Version, withoutPadding } from "./version.js";

export interface Displayed {
  name: string;
  version: Version;
  date: Date;
}

export const DISPLAY_FORMATS = {
  dotted: ({ version }) => formatVersion(version),
  hex: ({ version }) => hexOf(version),
  libtool: ({ version }) => {
    const [major = 0n, minor = 0n, patch = 0n] = version.numbers.map(BigInt);
    return `${major * 10n + minor}:${20n + patch}`;
  },
  tuple: ({ version }) => `(${version.numbers.map(withoutPadding).join(", ")})`,
  dict: ({ version }) => {
    const pairs = padded(version.numbers, 3).map(
      (number, index) => `"${COMPONENTS[index]}": ${withoutPadding(number)}`,
    );
    return `{${pairs.join(", ")}}`;
  },
  web: ({ name, version }) => `${name}/${formatVersion(version)}`,
  date: ({ date }) => isoDate(date),
} satisfies Record<string, (displayed: Displayed) => string>;

export type DisplayFormat = keyof typeof DISPLAY_FORMATS;

export function isDisplayFormat(name: string): name is DisplayFormat {
  return Object.hasOwn(DISPLAY_FORMATS, name);
}
