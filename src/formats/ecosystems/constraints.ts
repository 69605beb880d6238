// Requirements, such as `^1.2` or `>=1.0, <2`, and what they admit in each ecosystem.

import type { Range, TextFile } from "../../base/text.js";
import { type Spelling, spell } from "../../version/spelling.js";
import { parseVersion } from "../../version/version.js";
import { type Need, type Site, spanOf } from "../site.js";

export interface Dialect {
  spelling: Spelling;
  /** Only where the operators mean what npm's do: the one that a version without any stands for. */
  npmOperator?: string;
  /** `<2` admits 2.0.0-rc.1. */
  isPrereleaseBelow?: boolean;
  /** `^0.0.3` admits 0.0.4. */
  hasWideCaret?: boolean;
  /** `~1.2` admits 1.3. */
  hasWideTilde?: boolean;
  /** What a version without an operator stands for, where that is not `=`. */
  bareOperator?: string;
  /** What stands between alternatives, where that is not `||`. */
  or?: RegExp;
  /** For an exact pin that has build metadata. */
  pinSpelling?: Spelling;
}

export const NPM_RULES: Dialect = { spelling: "semver", npmOperator: "=" };
export const CARGO_RULES: Dialect = { spelling: "semver", npmOperator: "^" };
export const PYTHON_RULES: Dialect = { spelling: "pep440" };
export const GEM_RULES: Dialect = { spelling: "gem", isPrereleaseBelow: true };
export const PUB_RULES: Dialect = { spelling: "semver", hasWideCaret: true, pinSpelling: "flutter" };
export const COMPOSER_RULES: Dialect = { spelling: "full", hasWideTilde: true };
export const MIX_RULES: Dialect = { spelling: "semver", isPrereleaseBelow: true, or: /\bor\b/ };
export const JULIA_RULES: Dialect = { spelling: "base", bareOperator: "^", or: /,/ };

/** One operator, which may be empty, and one version. The range is the version's. */
interface Clause extends Range {
  operator: string;
  version: string;
}

const CLAUSE = /(===?|~[=>]?|\^|[<>!]=|[<>=])?\s*v?(\d[\w.!+*-]*)/g;
const HYPHEN_RANGE = /(\d[\d.]*) - (\d[\d.]*)/g;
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
    if (operator === "<=") return [`<${endOf(numbers)}`];
    return operator === "!=" ? [`<${full}-0`, `>=${endOf(numbers)}`] : [`>=${full}-0 <${endOf(numbers)}`];
  }
  switch (operator === "~" && dialect.hasWideTilde ? "~>" : operator) {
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

function clausesIn(text: string, start: number, { bareOperator = "" }: Dialect): Clause[] {
  return Array.from(text.matchAll(CLAUSE), ({ 0: whole, 1: operator = bareOperator, 2: version = "", index }) => {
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

/** What a whole requirement admits, as an npm range. */
function admittedBy(written: string, dialect: Dialect): string {
  if (dialect.npmOperator) return written.replaceAll(",", " ");
  const ranges = written
    .replace(HYPHEN_RANGE, ">=$1 <=$2.*")
    .split(dialect.or ?? /\|+/)
    .flatMap((part) => rangeOf(clausesIn(part, 0, dialect), dialect));
  return ranges.join(" || ") || NO_VERSION;
}

/**
 * A pin or a lower bound can be moved. Where the operators are not npm's, so can several, as in `"~> 1.2", ">= 1.2.3"`.
 * Any other requirement, such as one with an upper bound, a wildcard or alternatives, is the maintainer's to change.
 */
export function requirementAt(
  file: TextFile,
  place: Range | undefined,
  dialect: Dialect,
  details: { about: string; need: Need },
): Site[] {
  const { npmOperator, spelling } = dialect;
  const written = place ? file.text.slice(place.start, place.end) : "";
  const hasOnlyClauses =
    /\d/.test(written) && /^(?:[\s,|"']|and|or)*$/.test(written.replace(HYPHEN_RANGE, "").replace(CLAUSE, ""));
  if (!place || !(npmOperator ? /^[\s^~<>=v]*\d/.test(written) : hasOnlyClauses)) return [];
  const requirement = { ...details, file, seen: "requirement", admitsPrereleases: !npmOperator } as const;
  const clauses = clausesIn(written, place.start, dialect);
  const isMovable =
    hasOnlyClauses &&
    !/[|*]| - |^[^-+]*\.x\b/i.test(written) &&
    !dialect.or?.test(written) &&
    clauses.every(({ operator }) => MOVABLE.includes(operator)) &&
    (!npmOperator || clauses.length === 1);
  if (!isMovable) {
    const range = admittedBy(written, dialect);
    return [{ ...requirement, kind: "range", spans: [spanOf(file, place, "text")], range }];
  }
  return clauses.map((clause) => {
    const { operator, version } = clause;
    // For npm, `=1.2` admits every 1.2.x.
    const isShort = /^\d+(\.\d+)?$/.test(version) && (npmOperator || !EXACT.includes(operator));
    const pinSpelling = EXACT.includes(operator) && version.includes("+") ? dialect.pinSpelling : undefined;
    const span = {
      ...spanOf(file, clause, isShort ? "short" : (pinSpelling ?? spelling)),
      prereleaseSpelling: spelling,
    };
    const asNpm = operator.replace(/(?<=[=~])=+/, "") || npmOperator;
    return {
      ...requirement,
      kind: "requirement",
      spans: [span],
      range: admittedBy((npmOperator ? asNpm : operator) + version, dialect),
    };
  });
}

/** The same for a requirement and for its copy in a lockfile. */
export function meaningOf({ about, range, spans }: Site): string {
  return `${about}\0${spans[0]?.spelling === "text" ? "text" : range}`;
}
