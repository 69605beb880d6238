// `get --notes`.

import { Failure, UsageFailure } from "../../base/failure.js";
import type { Opened } from "../../detect/open.js";
import { knownTags } from "../../detect/timeline/series.js";
import { graphSince } from "../../git/ranges.js";
import { textOfParts } from "../../release/changelog/parts.js";
import { sectionOf } from "../../release/changelog/read.js";
import { releasesFor } from "../../release/due.js";
import { chooseVersion } from "../../release/next.js";
import { partsFromCommits } from "../../release/notes/entries.js";
import { standalone, styleOfNotes } from "../../release/notes/notes.js";
import { releaseOf } from "../../release/releases.js";
import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import type { StepName } from "../../version/step.js";
import { formatVersion, parseVersion, type Version } from "../../version/version.js";
import { changelogOf } from "../bump/changelog.js";
import { commitFinder, pastFinder, readHistory } from "../bump/history.js";
import { forgeAround, notesFor } from "../bump/notes.js";
import { type Context, repositoryOf } from "../context.js";

/** A past release's notes are its section of the changelog, or else what its commits say. */
export async function pastNotes(
  context: Context,
  { decisions, group }: Opened,
  name: string,
): Promise<{ version: Version; notes: string }> {
  const version = group.allTags.find((tag) => tag.name === name)?.version ?? parseVersion(name);
  if (!version)
    throw new UsageFailure(`"${name}" is not a version`, "Write it like 1.2.3. Put any file before --notes.");
  const changelog = await changelogOf(context, group, version);
  const section = sectionOf([...changelog.releases, ...changelog.open], version);
  if (section?.parts.length) return { version, notes: standalone(section.parts, changelog) };

  const tags = knownTags(decisions.facts, group);
  const tag = [...tags, ...group.allTags].find((candidate) => sameVersion(candidate.version, version));
  if (!tag && section) return { version, notes: "" };
  if (!tag) {
    throw new Failure(
      `${formatVersion(version)} has neither a section in the changelog nor a tag`,
      "`autoversion tags` lists the releases. Without a version, --notes gives those of the next one.",
    );
  }
  const isEarlier = (other: Version): boolean =>
    compareVersions(other, version) < 0 && (isPrerelease(version) || !isPrerelease(other));
  const start = tags.find((other) => isEarlier(other.version))?.commit;
  const graph = await graphSince(repositoryOf(context, "--notes"), tag.commit, [start]);
  const commits = (await commitFinder(decisions, [group], graph))(group, start);
  const parts = partsFromCommits(commits, group.config.settings, styleOfNotes(changelog), await forgeAround(context));
  return { version, notes: textOfParts(parts) };
}

/** Where nothing calls for a release, the notes are those of a patch, if one were made. */
export async function nextNotes(
  context: Context,
  { decisions, group }: Opened,
  step: StepName | "auto" | undefined,
  pre: string | undefined,
): Promise<{ version: Version; notes: string }> {
  const { today, repository } = context;
  const history = await readHistory(context, decisions, [group], "all");
  const target = { step: step ?? "auto", pre } as const;
  const pastOf = pastFinder(history, target.step === "auto" && Boolean(step || repository));
  const [called] = releasesFor([group], { target, today, pastOf, withDependents: false }).releases;
  const { next = group.version } = called ?? chooseVersion(group, { step: "patch" }, today, pastOf(group));
  const release = called ?? releaseOf(group, { next }, today);
  const { texts } = await notesFor(context, history, [release], { writes: () => false, needed: true });
  return { version: called?.values.version ?? group.version, notes: texts.get(release) ?? "" };
}
