import type { Step } from "../index.js";

export function describeStep(step: Step): string {
  if (step.type === "hook" || step.type === "command") {
    return `run ${step.type === "hook" ? step.name : "write"}: ${step.command}`;
  }
  if (step.type === "commit") return `commit: ${step.message}`;
  return step.type === "tag"
    ? `tag: ${step.name}`
    : `push: ${step.refs?.join(", ") ?? step.branch} and ${step.tag} to ${step.remote}`;
}
