import { type Version, withoutPadding } from "./version.js";

/** What follows the numbers in a PEP 440 version. */
export interface Pep440Suffix {
  pre?: { label: string; number: string };
  post?: string;
  dev?: string;
}

const PRE_LABELS: Record<string, string> = {
  a: "a",
  alpha: "a",
  b: "b",
  beta: "b",
  c: "rc",
  rc: "rc",
  pre: "rc",
  preview: "rc",
};

const SUFFIX = new RegExp(
  String.raw`^(?:[-_.]?(?<label>${Object.keys(PRE_LABELS).join("|")})[-_.]?(?<pre>\d*))?` +
    String.raw`(?:-(?<barePost>\d+)|[-_.]?(?:post|rev|r)[-_.]?(?<post>\d*))?` +
    String.raw`(?:[-_.]?dev[-_.]?(?<dev>\d*))?$`,
);

export function parsePep440Suffix(suffix: string): Pep440Suffix | undefined {
  const groups = SUFFIX.exec(suffix.toLowerCase())?.groups;
  if (!groups) return undefined;
  const number = (digits?: string): string | undefined =>
    digits === undefined ? digits : withoutPadding(digits || "0");
  const label = PRE_LABELS[groups.label ?? ""];
  return {
    pre: label ? { label, number: number(groups.pre) ?? "0" } : undefined,
    post: number(groups.barePost ?? groups.post),
    dev: number(groups.dev),
  };
}

export function formatPep440Suffix({ pre, post, dev }: Pep440Suffix): string {
  return `${pre ? pre.label + pre.number : ""}${post ? `.post${post}` : ""}${dev ? `.dev${dev}` : ""}`;
}

/** The normal form, or undefined where PEP 440 has no such version. Zero padding stays, for calendar versions. */
export function toPep440(version: Version): Version | undefined {
  const suffix = parsePep440Suffix(version.suffix);
  if (!suffix) return undefined;
  const metadata = version.metadata.toLowerCase().replace(/[-_]/g, ".");
  return { ...version, suffix: formatPep440Suffix(suffix), metadata };
}

/** Numbers that sort as PEP 440 orders suffixes: dev, a, b, rc, none, post. */
export function pep440Rank({ pre, post, dev }: Pep440Suffix): number[] {
  const onlyDev = dev !== undefined && post === undefined;
  const stage = pre ? ["a", "b", "rc"].indexOf(pre.label) : onlyDev ? -1 : 3;
  return [stage, Number(pre?.number ?? 0), Number(post ?? -1), Number(dev ?? Number.MAX_SAFE_INTEGER)];
}
