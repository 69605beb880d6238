// Requirements in the ecosystems whose operators do not mean what npm's do.

import type { Range, TextFile } from "../../base/text.js";
import { type Spelling, spell } from "../../version/spelling.js";
import { parseVersion } from "../../version/version.js";
import { type Need, type Site, siteOf, spanOf } from "../site.js";

export interface Dialect {
  spelling: Spelling;
  /** `<2` admits 2.0.0-rc.1. */
  isPrereleaseBelow?: boolean;
  /** `^0.0.3` admits 0.0.4. */
  hasWideCaret?: boolean;
}

export const PYTHON_RULES: Dialect = { spelling: "pep440" };
export const GEM_RULES: Dialect = { spelling: "gem", isPrereleaseBelow: true };
export const PUB_RULES: Dialect = { spelling: "semver", hasWideCaret: true };

/** One operator, which may be empty, and one version. The range is the version's. */
interface Clause extends Range {
  operator: string;
  version: string;
}

const CLAUSE = /(===?|~[=>]?|\^|[<>!]=|[<>=])?\s*v?(\d[\w.!+*-]*)/g;
const EXACT = ["", "=", "==", "==="];
const MOVABLE = [...EXACT, "~", "~=", "~>", "^", ">="];

/** A version as npm's ranges write it. */
export function asSemver(text: string): string | undefined {
  const version = parseVersion(text);
  return version && spell({ text: "", spelling: "semver" }, { version, date: new Date(0) });
}

/** Below every version that comes after those which start with these numbers, and below its prereleases. */
function endOf(numbers: readonly string[]): string {
  return `${asSemver([...numbers.slice(0, -1), Number(numbers.at(-1)) + 1].join("."))}-0`;
}

/** What a clause admits, as npm ranges of which one has to fit. */
function alternativesOf({ operator, version }: Clause, dialect: Dialect): string[] {
  const stem = version.replace(/(?:\.\*)+$/, "");
  const { numbers = [], suffix } = parseVersion(stem) ?? {};
  const full = asSemver(stem);
  if (!full) return [];
  if (stem !== version) {
    return operator === "!=" ? [`<${full}-0`, `>=${endOf(numbers)}`] : [`>=${full}-0 <${endOf(numbers)}`];
  }
  switch (operator) {
    case "~=":
    case "~>":
      return [`>=${full} <${endOf(numbers.slice(0, Math.max(numbers.length - 1, 1)))}`];
    case "~":
      return [`>=${full} <${endOf(numbers.slice(0, 2))}`];
    case "^": {
      const fixed = numbers.findIndex((number) => Number(number) > 0) + 1 || numbers.length;
      return [`>=${full} <${endOf(numbers.slice(0, dialect.hasWideCaret ? Math.min(fixed, 2) : fixed))}`];
    }
    case "!=":
      return [`<${full}`, `>${full}`];
    case "<":
      return [suffix || dialect.isPrereleaseBelow ? `<${full}` : `<${full}-0`];
    default:
      return [`${EXACT.includes(operator) ? "=" : operator}${full}`];
  }
}

/** With more clauses than anyone writes, each `!=` would double the length of the range. */
const MAX_CLAUSES = 10;

function clausesIn(text: string, start: number): Clause[] {
  return Array.from(text.matchAll(CLAUSE), ({ 0: whole, 1: operator = "", 2: version = "", index }) => {
    const end = start + index + whole.length;
    return { operator, version, start: end - version.length, end };
  }).slice(0, MAX_CLAUSES);
}

function rangeOf(clauses: readonly Clause[], dialect: Dialect): string[] {
  return clauses.reduce(
    (ranges, clause) =>
      ranges.flatMap((range) => alternativesOf(clause, dialect).map((next) => `${range} ${next}`.trim())),
    [""],
  );
}

/** npm reads an empty range as "any version". */
const NO_VERSION = "<0.0.0-0";

/**
 * Pins and lower bounds can be moved, each by itself, as in `"~> 1.2", ">= 1.2.3"`. A constraint with an upper bound,
 * a wildcard or alternatives is the maintainer's to change.
 */
export function constraintAt(
  file: TextFile,
  place: Range | undefined,
  dialect: Dialect,
  details: { about: string; need: Need },
): Site[] {
  const written = place ? file.text.slice(place.start, place.end) : "";
  if (!place || !/\d/.test(written) || !/^[\s,|"']*$/.test(written.replace(CLAUSE, ""))) return [];
  const requirement = { ...details, file, seen: "requirement", admitsPrereleases: true } as const;
  const clauses = clausesIn(written, place.start);
  if (/[|*]/.test(written) || clauses.some(({ operator }) => !MOVABLE.includes(operator))) {
    const ranges = written.split(/\|+/).flatMap((part) => rangeOf(clausesIn(part, 0), dialect));
    return [
      {
        ...siteOf(file, place, "text", "range", "requirement"),
        ...requirement,
        range: ranges.join(" || ") || NO_VERSION,
      },
    ];
  }
  return clauses.map((clause) => {
    const isShort = /^\d+(\.\d+)?$/.test(clause.version) && !EXACT.includes(clause.operator);
    const span = {
      ...spanOf(file, clause, isShort ? "short" : dialect.spelling),
      prereleaseSpelling: dialect.spelling,
    };
    return { ...requirement, kind: "requirement", spans: [span], range: rangeOf([clause], dialect)[0] ?? NO_VERSION };
  });
}

/** The same for a requirement and for its copy in a lockfile. */
export function meaningOf({ about, range, spans }: Site): string {
  return `${about}\0${spans[0]?.spelling === "text" ? "text" : range}`;
}
