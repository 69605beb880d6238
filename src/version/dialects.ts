// The ecosystems that rank versions by rules of their own. A step has to go up in each one that reads the version.
import { compareVersions, isPrerelease, sameNumbers } from "./compare.js";
import { isMavenPrerelease } from "./maven.js";
import { toPep440 } from "./pep440.js";
import { formatVersion, type Version } from "./version.js";

export type Dialect = "pep440" | "maven";

/** Maven ranks 1.3-SNAPSHOT above 1.3-rc1. But a snapshot or a bare -dev is never released, so any prerelease may follow it. */
export function leavesSnapshot(current: Version, next: Version): boolean {
  return (
    /^[.-](?:snapshot|dev)$/i.test(current.suffix) &&
    sameNumbers(current, next) &&
    !/(?:snapshot|dev)$/i.test(next.suffix)
  );
}

/** Why the step is no step up in this dialect, if it is none. */
export function objectionTo(current: Version, next: Version, dialect: Dialect): string | undefined {
  const notAbove = (who: string, from: Version, to: Version): string | undefined =>
    compareVersions(to, from, dialect) > 0
      ? undefined
      : `${who} does not rank ${formatVersion(to)} above ${formatVersion(from)}`;
  if (dialect === "pep440") {
    const [from, to] = [current, next].map(toPep440);
    return from && to && notAbove("Python", from, to);
  }
  if (next.metadata && /snapshot$/i.test(next.suffix)) {
    return `Maven takes ${formatVersion(next)} for no snapshot: a snapshot's version ends in SNAPSHOT`;
  }
  const isOnOwnQualifier = isPrerelease(current) && !isMavenPrerelease(current.suffix);
  if (isPrerelease(next) && !isMavenPrerelease(next.suffix) && !isOnOwnQualifier) {
    return `Maven takes ${formatVersion(next)} for no prerelease: its qualifiers are alpha, beta, milestone, rc and SNAPSHOT`;
  }
  return leavesSnapshot(current, next) ? undefined : notAbove("Maven", current, next);
}
