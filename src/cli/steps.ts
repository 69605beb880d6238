import type { ReleaseReport, Step } from "../index.js";

export function describeStep(step: Step): string {
  if (step.type === "hook" || step.type === "command") {
    return `run ${step.type === "hook" ? [step.name, step.package].filter(Boolean).join(" for ") : "write"}: ${step.command}`;
  }
  if (step.type === "commit") return `commit: ${step.message}`;
  return step.type === "tag"
    ? `tag: ${step.name}`
    : `push: ${step.refs?.join(", ") ?? step.branch} and ${step.tags?.join(", ") ?? step.tag} to ${step.remote}`;
}

/** A line for each release. A package is named where the user has chosen among several. */
export function describeReleases(releases: readonly ReleaseReport[], withNames: boolean): string[] {
  return releases.map(
    ({ name, old, new: next, reason }) =>
      `${withNames ? `${name} ` : ""}${old} -> ${next}${reason ? ` (${reason})` : ""}`,
  );
}
