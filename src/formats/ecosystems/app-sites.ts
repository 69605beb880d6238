// What the readers of apps share: an app shows its users a version, and gives its store a build number.

import type { Range, TextFile } from "../../base/text.js";
import { ANDROID_VERSION_CODE, APPLE_STORE } from "../grammars.js";
import { holdsStandIn } from "../held.js";
import { type Manifest, THE_PROJECT } from "../manifest.js";
import { type Site, siteOf, textOf } from "../site.js";

/** What Xcode and Android Studio give a new target or module. */
export function isTemplateValue(site: Site): boolean {
  return textOf(site) === "1.0";
}

/** Apple's store takes numbers only. Where a suffix stands already, the app does not go there. */
export function storeVersionAt(file: TextFile, range: Range | undefined, kind: string): Site[] {
  const text = range ? file.text.slice(range.start, range.end) : "";
  const match = /^\d+(?:\.\d+)+(-[\w.-]+)?$/.exec(text);
  return range && match
    ? [{ ...siteOf(file, range, match[1] ? "full" : "base", kind, "field"), grammar: APPLE_STORE }]
    : [];
}

export function buildNumberAt(file: TextFile, range: Range | undefined, kind: string, goesWith?: Site): Site[] {
  const isNumber = range && /^\d[\d_]*$/.test(file.text.slice(range.start, range.end));
  return isNumber ? [{ ...siteOf(file, range, "serial", kind, "build-number"), goesWith }] : [];
}

export function versionCodeAt(file: TextFile, range: Range | undefined, goesWith?: Site): Site[] {
  return buildNumberAt(file, range, "versionCode", goesWith).map((site) => ({
    ...site,
    grammar: ANDROID_VERSION_CODE,
  }));
}

/** Apple lets each version start again at build 1. An app that is past its first version and still there does so. */
export function appleBuildNumber(site: Site, goesWith: Site | undefined): Site {
  const staysAtOne = goesWith !== undefined && textOf(site) === "1" && !/^1\.0(\.0)?$/.test(textOf(goesWith));
  return { ...site, goesWith, countsWithinVersion: staysAtOne };
}

export function fieldOf({ sites }: Manifest): Site | undefined {
  return sites.find((site) => site.seen === "field" && !holdsStandIn(site));
}

/** A file that describes no package, and only repeats the version of the one that `about` names. */
export function asFollower(manifest: Manifest, about: string = THE_PROJECT): Manifest {
  const sites = manifest.sites.map(
    (site): Site => ({ ...site, about, seen: site.seen === "field" ? "extra" : site.seen }),
  );
  return { ...manifest, accessory: true, sites };
}
