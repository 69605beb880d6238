// What `get` and `check` say about a group.

import { groupBy } from "../../base/lists.js";
import { relativeTo } from "../../base/paths.js";
import type { DecidedGroup } from "../../detect/decide.js";
import type { Opened } from "../../detect/open.js";
import type { Reason } from "../../detect/rows.js";
import type { Decision } from "../../detect/sites/sites.js";
import { type Status, statusOfSite } from "../../detect/status.js";
import { nameOfGroup } from "../../detect/survey/names.js";
import { readStamp, type Stamp } from "../../formats/generated.js";
import { lineOf, placeOfSite, textOf } from "../../formats/site.js";
import { formatVersion } from "../../version/version.js";
import type { Context } from "../context.js";

export interface SiteReport extends Partial<Reason> {
  path: string;
  line: number;
  kind: string;
  version: string;
  status: Status;
}

/** A line that holds the version, and that a bump leaves as it is. */
export interface LeftLine extends Reason {
  path: string;
  line: number;
}

export interface Report {
  name: string;
  /** Where there is drift, the version that most manifests state. */
  version: string;
  drift: boolean;
  sites: SiteReport[];
  /** With `explain`. */
  left?: LeftLine[];
  warnings: string[];
}

export function stampOf({ taken }: DecidedGroup): Stamp | undefined {
  return taken.filter(({ site }) => site.seen === "generated").map(({ site }) => readStamp(site.file))[0];
}

export function reportOf({ cwd }: Context, { decisions, group }: Opened, explains = false): Report {
  const placeOf = ({ site }: Decision): { path: string; line: number } => ({
    path: relativeTo(cwd, site.file.path) || ".",
    line: lineOf(site),
  });
  const reasonOf = ({ code, reason }: Decision): Reason => ({ code, reason });
  const sites = group.taken.map((decision) => ({
    ...placeOf(decision),
    kind: decision.site.kind,
    version: textOf(decision.site),
    status: statusOfSite(decision, group),
    ...(explains && reasonOf(decision)),
  }));
  const leftLines = [...groupBy(group.left, ({ site }) => placeOfSite(site)).values()].flatMap((same) =>
    same.slice(0, 1),
  );
  return {
    name: stampOf(group)?.name ?? nameOfGroup(group),
    version: formatVersion(group.version),
    drift: sites.some(({ status }) => status === "drift"),
    sites,
    ...(explains && { left: leftLines.map((decision) => ({ ...placeOf(decision), ...reasonOf(decision) })) }),
    warnings: [...decisions.facts.warnings, ...group.warnings],
  };
}
