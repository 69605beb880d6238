// What a site holds after a release, or why it cannot hold the version, and which version would do.

import { Failure } from "../base/failure.js";
import type { DecidedGroup } from "../detect/decide.js";
import { type Grammar, isUnquotedValue, obeys, YAML_NUMBER } from "../formats/grammars.js";
import { placeOfSite, type Site, type Span, textOf } from "../formats/site.js";
import { compareVersions } from "../version/compare.js";
import type { PlaceholderValues } from "../version/placeholders.js";
import { spell, whyUnspellable } from "../version/spelling.js";
import { inScheme } from "../version/step.js";
import { formatVersion, isSameText, type Version, withoutPadding } from "../version/version.js";

/** The grammar that forbids this new text at a site. */
function brokenBy(text: string, site: Site): Grammar | undefined {
  const { file, spans, grammar } = site;
  if (text === textOf(site)) return undefined;
  const isBinding = grammar && (!grammar.isOptional || obeys(textOf(site).replaceAll("_", ""), grammar));
  if (isBinding && !obeys(text, grammar)) return grammar;
  return !obeys(text, YAML_NUMBER) && spans.some((span) => isUnquotedValue(file, span)) ? YAML_NUMBER : undefined;
}

/** The site's spans with their new texts. The failure's remedy is the rule that the version breaks, if there is one. */
export function respelt(site: Site, values: PlaceholderValues): Span[] | Failure {
  const { version } = values;
  const refusal = (why: string, rule = ""): Failure =>
    new Failure(`${placeOfSite(site)}: ${formatVersion(version)} ${why}`, rule);
  const numbers = site.grammar?.dropsZeros ? version.numbers.map(withoutPadding) : version.numbers;
  const spans: Span[] = [];
  for (const span of site.spans) {
    const text = spell(span, { ...values, version: { ...version, numbers } });
    if (text === undefined) return refusal(whyUnspellable(span.spelling, version));
    spans.push({ ...span, text });
  }
  const broken = brokenBy(textOf({ ...site, spans }), site);
  return broken ? refusal("cannot be written here", broken.rule) : spans;
}

/** Whether every site that may move with the group can hold the version. */
export function canHold({ taken, version: previous }: DecidedGroup, version: Version): boolean {
  const values = { version, previous, date: new Date(0) };
  return taken.every(({ site }) => site.external || !(respelt(site, values) instanceof Failure));
}

/** Other ways to write what was meant: without metadata, and then with a plainer prerelease. */
function plainerThan(version: Version): Version[] {
  const { suffix } = version;
  const label = /[a-z]+/i.exec(suffix)?.[0] ?? "rc";
  const number = Number(/\d+$/.exec(suffix)?.[0] ?? 0);
  const others = [`-${label}.${number}`, `-${label}${number}`, `-${label}`, `-rc.${number}`, `-rc${number}`];
  return [suffix, ...(suffix ? others : [])].map((each) => ({ ...version, suffix: each, metadata: "" }));
}

/** Adds a version that every file would take, if there is one like that which was refused. */
export function withAdvice({ message, remedy }: Failure, group: DecidedGroup, refused: Version): Failure {
  const { version, scheme } = group;
  const isUpward = compareVersions(refused, version, scheme) > 0;
  const advised = plainerThan(refused)
    .flatMap((each) => inScheme(each, scheme) ?? [])
    .filter((each) => !isSameText(each, version) && (!isUpward || compareVersions(each, version, scheme) > 0))
    .find((each) => canHold(group, each));
  const advice = advised ? `Every file can hold ${formatVersion(advised)}: use \`autoversion set\` for that.` : "";
  return new Failure(message, `${remedy} ${advice}`.trim() || "Choose a version that every file can hold.");
}
