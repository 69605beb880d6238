// How each kind of place writes the one version.
import validSemver from "semver/functions/valid.js";
import { unique } from "../base/lists.js";
import { isPrerelease, sameNumbers, sameVersion, wordsOf } from "./compare.js";
import { addOne } from "./increment.js";
import { parsePep440Suffix, toPep440 } from "./pep440.js";
import { type Component, componentOf, hexOf, isoDate, type PlaceholderValues } from "./placeholders.js";
import { formatVersion, isSameText, padded, parseVersion, type Version, withoutPadding } from "./version.js";

/** Spellings of the whole version. */
const WHOLE = {
  full: (version) => version,
  semver: toSemver,
  /** SemVer, with a build number after the `+` that must never be dropped. */
  flutter: toSemver,
  pep440: toPython,
  /** Python source, where PEP 440 is the custom but not a must. */
  python: (version) => (toPep440(version) ? toPython(version) : version),
  gem: toGem,
  /** Any count of numbers, and a prerelease as SemVer writes it. */
  nuget: withSemverSuffix,
} satisfies Record<string, (version: Version) => Version | undefined>;

export type Spelling =
  | keyof typeof WHOLE
  | Component
  /** The numbers only. */
  | "base"
  /** The numbers, filled up to as many as stand there now: .NET's `1.2.3.0`. */
  | "filled"
  /** As many numbers as stand there now: a requirement's `^1.2`. A prerelease needs the whole version. */
  | "short"
  /** The prerelease without its separator. */
  | "suffix"
  /** The prerelease with its separator: Maven's `${changelist}`. */
  | "tail"
  | "hex"
  | "date"
  /** A number of its own that goes up with each version, such as Android's `versionCode`. */
  | "serial"
  /** Free text, of which only the last number counts. */
  | "text";

export interface Spelt {
  text: string;
  spelling: Spelling;
  /** For a component: the least number of digits. */
  width?: number;
  /** For `short`: how the whole version is written when it has a suffix. By default, `semver`. */
  prereleaseSpelling?: Spelling;
}

export function isWhole(spelling: Spelling): spelling is keyof typeof WHOLE {
  return spelling in WHOLE;
}

function semverSuffix(suffix: string): string | undefined {
  if (/^(-|$)/.test(suffix)) return suffix;
  // A post-release is above its release; as a SemVer prerelease it would be below.
  if (parsePep440Suffix(suffix)?.post !== undefined) return undefined;
  const longNames: Record<string, string> = { a: "alpha", b: "beta" };
  return `-${wordsOf(suffix)
    .map((word) => longNames[word] ?? word)
    .join(".")}`;
}

function withSemverSuffix(version: Version): Version | undefined {
  const suffix = semverSuffix(version.suffix);
  return suffix === undefined ? undefined : { ...version, suffix };
}

function toSemver(version: Version): Version | undefined {
  const converted = withSemverSuffix({ ...version, numbers: padded(version.numbers, 3).map(withoutPadding) });
  return converted && validSemver(formatVersion(converted)) ? converted : undefined;
}

/** SemVer's prerelease `1.2.3-1` would be a post-release to Python. */
function toPython(version: Version): Version | undefined {
  const converted = toPep440(version);
  return converted && isPrerelease(converted) === isPrerelease(version) ? converted : undefined;
}

/** To RubyGems, a version is a prerelease if it has a letter. */
function toGem(version: Version): Version | undefined {
  const suffix = version.suffix.replace(/[-_]+/g, ".");
  const keepsRank = isPrerelease(version) ? /[a-z]/i.test(suffix) : !parsePep440Suffix(version.suffix)?.post;
  return keepsRank && !version.epoch && !/\.(\.|$)/.test(suffix) ? { ...version, suffix, metadata: "" } : undefined;
}

/** RubyGems reads `-beta.1` as `.pre.beta.1`, which is above `.beta.2`. So a place keeps the form that it has. */
function inGemFormOf(text: string, gem: Version): Version {
  const separator = /^[\d.]*\d(-|\.pre\.)[a-z]/i.exec(text)?.[1];
  return separator ? { ...gem, suffix: separator + gem.suffix.slice(1) } : gem;
}

/** Why a place of this spelling cannot hold the version, in its ecosystem's words. */
export function whyUnspellable(spelling: Spelling, version: Version): string {
  if (spelling === "gem") {
    return "cannot be written as a gem's version: RubyGems has no epoch or post-release, and a prerelease needs a letter";
  }
  if (spelling !== "pep440" && spelling !== "python") return "cannot be written as a SemVer version";
  const reason = toPep440(version)
    ? "Python would take it for a post-release"
    : "its labels are a, b, rc, dev and post";
  return `cannot be written as a PEP 440 version: ${reason}`;
}

/** R allows `1.2-3` for 1.2.3. */
export function parseBase(text: string): Version | undefined {
  return /^\d+([.-]\d+)*$/.test(text) ? parseVersion(text.replaceAll("-", ".")) : undefined;
}

/** What a place should hold for the new version, or undefined where it cannot hold it. */
export function spell(
  { text, spelling, width, prereleaseSpelling = "semver" }: Spelt,
  values: PlaceholderValues,
): string | undefined {
  const { version, previous, date } = values;
  const buildNumber = spelling === "flutter" && /\+(\d+)$/.exec(text)?.[1];
  if (buildNumber && !/^\d+$/.test(version.metadata)) {
    const metadata = spell({ text: buildNumber, spelling: "serial" }, values) ?? "";
    return spell({ text, spelling }, { ...values, version: { ...version, metadata } });
  }
  if (isWhole(spelling)) {
    // A place that left out the old version's metadata, such as Flutter's +N, goes on leaving it out.
    const omitsMetadata = previous?.metadata && !text.includes("+");
    const converted = WHOLE[spelling](omitsMetadata ? { ...version, metadata: "" } : version);
    const isGemPrerelease = spelling === "gem" && version.suffix.startsWith("-");
    return converted && formatVersion(isGemPrerelease ? inGemFormOf(text, converted) : converted);
  }
  switch (spelling) {
    case "base": {
      const separators = text.match(/[.-]/g) ?? [];
      return version.numbers.reduce((joined, number, index) => joined + (separators[index - 1] ?? ".") + number);
    }
    case "filled":
      return padded(version.numbers, text.split(".").length).join(".");
    case "short":
      if (version.suffix) return spell({ text, spelling: prereleaseSpelling }, values);
      return version.numbers.slice(0, text.split(".").length).join(".");
    case "suffix":
      return semverSuffix(version.suffix)?.slice(1);
    case "tail":
      return semverSuffix(version.suffix);
    case "hex": {
      const hex = hexOf({ ...version, numbers: padded(version.numbers, Math.floor((text.length - 2) / 2)) });
      return /[A-F]/.test(text) ? `0x${hex.slice(2).toUpperCase()}` : hex;
    }
    case "date":
      return isoDate(date);
    case "serial":
      return previous && isSameText(previous, version) ? text : addOne(text.replaceAll("_", ""));
    case "text":
      return text;
    default:
      return componentOf(version, spelling, width);
  }
}

/** The ways in which running text may write this version. */
export function wholeSpellingsOf(version: Version): string[] {
  const spellings = Object.values(WHOLE).flatMap((convert) => convert(version) ?? []);
  return unique([...spellings, { ...version, metadata: "" }].map(formatVersion));
}

/** Whether a place holds this version, as far as its spelling can tell. */
export function spellsVersion(spelt: Spelt, version: Version): boolean {
  const { text, spelling } = spelt;
  if (spelling === "date" || spelling === "serial") return true;
  if (spelling === "text") return false;
  if (isWhole(spelling)) {
    if (text === formatVersion(version)) return true;
    const held = parseVersion(text);
    return held !== undefined && sameVersion(held, version);
  }
  if (spelling === "base" || spelling === "filled") {
    const held = parseBase(text);
    return held !== undefined && sameNumbers(held, version);
  }
  const expected = spell(spelt, { version, date: new Date(0) }) ?? "";
  return withoutPadding(expected) === withoutPadding(text);
}
