// `get --notes`.

import { Failure, UsageFailure } from "../../base/failure.js";
import { knownTags } from "../../detect/decide/series.js";
import type { Opened } from "../../detect/open.js";
import { chooseVersion } from "../../release/next.js";
import { partsFromCommits, textOfParts } from "../../release/notes/entries.js";
import { standalone } from "../../release/notes/notes.js";
import { sectionOf } from "../../release/notes/read-changelog.js";
import { releaseOf } from "../../release/releases.js";
import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import { formatVersion, parseVersion, type Version } from "../../version/version.js";
import { commitsFrom, startAt } from "../bump/commits.js";
import { changelogOf, forgeAround, notesFor } from "../bump/notes.js";
import type { Context } from "../context.js";

/** A past release's notes are its section of the changelog, or else what its commits say. */
export async function pastNotes(
  context: Context,
  { decisions, group }: Opened,
  name: string,
): Promise<{ version: Version; notes: string }> {
  const version = group.tags.find((tag) => tag.name === name)?.version ?? parseVersion(name);
  if (!version)
    throw new UsageFailure(`"${name}" is not a version`, "Write it like 1.2.3. Put any file before --notes.");
  const changelog = await changelogOf(context, group);
  const section = sectionOf(changelog, version);
  if (section?.parts.length) return { version, notes: standalone(section.parts, changelog) };

  const tags = knownTags(decisions.facts, group);
  const tag = tags.find((candidate) => sameVersion(candidate.version, version));
  if (!tag && section) return { version, notes: "" };
  if (!tag) {
    throw new Failure(
      `${formatVersion(version)} has neither a section in the changelog nor a tag`,
      "`autoversion tags` lists the releases. Without a version, --notes gives those of the next one.",
    );
  }
  const previous = tags.find(
    (other) => compareVersions(other.version, version) < 0 && (isPrerelease(version) || !isPrerelease(other.version)),
  );
  const ranges = await commitsFrom(
    context,
    decisions,
    [{ group, start: previous ? startAt(previous) : { version } }],
    tag.commit,
  );
  const parts = partsFromCommits(
    ranges.get(group)?.commits ?? [],
    group.config.settings,
    changelog.style,
    await forgeAround(context),
  );
  return { version, notes: textOfParts(parts) };
}

/** Where nothing calls for a release, the notes are those of a patch, if one were made. */
export async function nextNotes(
  context: Context,
  { decisions, group }: Opened,
  next: Version | undefined,
): Promise<string> {
  const choice = next ? { next } : chooseVersion(group, { step: "patch" }, context.today);
  const releases = releaseOf(group, choice, context.today);
  const { texts } = await notesFor(context, decisions, releases, { writes: () => false, needed: true });
  return [...texts.values()].join("");
}
