import { escapeRegex } from "../base/regex.js";
import { formatVersion, looksLikeVersion, padded, parseVersion, type Version, withoutPadding } from "./version.js";

export const PLACEHOLDER_NAMES = [
  "version",
  "base",
  "major",
  "minor",
  "patch",
  "build",
  "tuple",
  "hex",
  "date",
  "previous",
] as const;

export type PlaceholderName = (typeof PLACEHOLDER_NAMES)[number];

export interface Placeholder {
  name: PlaceholderName;
  /** The 2 of `{minor:02}`. */
  width?: number;
  start: number;
  end: number;
}

export const COMPONENTS = ["major", "minor", "patch", "build"] as const;

export type Component = (typeof COMPONENTS)[number];

const PLACEHOLDER = new RegExp(String.raw`\{(${PLACEHOLDER_NAMES.join("|")})(?::0([1-9]))?\}`, "g");

export function placeholdersIn(template: string): Placeholder[] {
  return [...template.matchAll(PLACEHOLDER)].map(({ 0: whole, 1: name, 2: width, index }) => ({
    name: name as PlaceholderName,
    width: width ? Number(width) : undefined,
    start: index,
    end: index + whole.length,
  }));
}

/** Without a width, a component keeps the padding that it has in the version. */
export function componentOf({ numbers }: Version, component: Component, width?: number): string {
  const digits = numbers[COMPONENTS.indexOf(component)] ?? "0";
  return width ? withoutPadding(digits).padStart(width, "0") : digits;
}

export function hexOf({ numbers }: Version): string {
  return `0x${numbers.map((number) => BigInt(number).toString(16).padStart(2, "0")).join("")}`;
}

export function isoDate(date: Date): string {
  return date.toISOString().slice(0, 10);
}

export interface PlaceholderValues {
  version: Version;
  previous?: Version;
  date: Date;
}

export function fillPlaceholders(template: string, { version, previous, date }: PlaceholderValues): string {
  return template.replace(PLACEHOLDER, (_, name: PlaceholderName, width?: string) => {
    switch (name) {
      case "version":
        return formatVersion(version);
      case "previous":
        return previous ? formatVersion(previous) : "";
      case "base":
        return version.numbers.join(".");
      case "tuple":
        return padded(version.numbers, 3).map(withoutPadding).join(", ");
      case "hex":
        return hexOf(version);
      case "date":
        return isoDate(date);
      default:
        return componentOf(version, name, Number(width) || undefined);
    }
  });
}

/** The version for which a template gives this name, such as a tag's. */
export function versionInName(name: string, template: string): Version | undefined {
  const placeholders = placeholdersIn(template);
  const literals = template.split(new RegExp(PLACEHOLDER.source.replace(/\((?!\?)/g, "(?:")));
  const values = new RegExp(`^${literals.map(escapeRegex).join(String.raw`(\d.*?)`)}$`).exec(name)?.slice(1) ?? [];
  const valuesFor = (wanted: PlaceholderName): string[] =>
    values.filter((_, index) => placeholders[index]?.name === wanted).slice(0, 1);
  const text = [...valuesFor("version"), ...valuesFor("base")][0] ?? COMPONENTS.flatMap(valuesFor).join(".");
  return looksLikeVersion(text) ? parseVersion(text) : undefined;
}
