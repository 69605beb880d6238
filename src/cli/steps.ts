import type { ReleaseReport, Step } from "../index.js";

export function describeStep(step: Step): string {
  if (step.type === "hook" || step.type === "command") {
    return `run ${step.type === "hook" ? [step.name, step.package].filter(Boolean).join(" for ") : "write"}: ${step.command}`;
  }
  if (step.type === "commit" || step.type === "next-dev") return `commit: ${step.message}`;
  if (step.type === "tag") return `tag: ${step.name}${step.commit ? ` at ${step.commit.slice(0, 7)}` : ""}`;
  const pushed = [step.refs?.join(", ") ?? step.branch, step.tags?.join(", ") ?? step.tag];
  return `push: ${pushed.filter(Boolean).join(" and ")} to ${step.remote}`;
}

/** A line for each release. A package is named where the user has chosen among several. */
export function describeReleases(releases: readonly ReleaseReport[], withNames: boolean): string[] {
  return releases.map(({ name, old, new: next, reason, finished }) => {
    const why = finished ? "finishing the release that an earlier run began" : reason;
    return `${withNames ? `${name} ` : ""}${old} -> ${next}${why ? ` (${why})` : ""}`;
  });
}
