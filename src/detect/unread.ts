// What to say of a file that does not parse, where that stops no command.

import type { Failure } from "../base/failure.js";
import { folderOf, isInside } from "../base/paths.js";
import { escapeRegex } from "../base/regex.js";
import { type Manifest, SETTINGS } from "../formats/manifest.js";
import type { Site } from "../formats/site.js";
import { formatVersion, type Version } from "../version/version.js";
import type { Facts } from "./facts.js";
import { isForeign } from "./paths.js";

export type Unread = Manifest & { unread: Failure };

export function unreadIn({ manifests, root }: Facts): Unread[] {
  return manifests.filter((each): each is Unread => each.unread !== undefined && !isForeign(root, each.file.path, []));
}

/** Without a tool's settings, packages may be grouped and stepped in another way than the tool would. */
export function unreadWarnings(
  all: readonly Unread[],
  { folder, version }: { folder: string; version: Version },
  moving: readonly { site: Site }[],
): string[] {
  const mention = new RegExp(String.raw`(?<![\d.])${escapeRegex(formatVersion(version))}(?!\d)`);
  return all.flatMap(({ file, ecosystem, unread }) => {
    if (ecosystem === SETTINGS) return `settings are not followed: ${unread.message}`;
    const mayHoldIt = isInside(folder, folderOf(file.path)) && mention.test(file.text);
    const isReached = moving.some(({ site }) => site.file.path === file.path);
    return mayHoldIt && !isReached ? `a file with the version in it is not read: ${unread.message}` : [];
  });
}

/** The likely reason why a folder has no version. */
export function unreadCause(facts: Facts, folder: string): Failure | undefined {
  return unreadIn(facts).find(({ file }) => isInside(folder, file.path) && /version/i.test(file.text))?.unread;
}
