// AUTOVERSION tags in the Markdown files below the config's folder, or else the working folder.

import { changesFrom } from "../base/changes.js";
import { Failure, UsageFailure } from "../base/failure.js";
import { unique } from "../base/lists.js";
import { nearest } from "../base/nearest.js";
import { extensionOf, relativeTo } from "../base/paths.js";
import {
  complaintFailure,
  isDocsVersion,
  MARKDOWN_EXTENSIONS,
  type MarkdownReading,
  type Mention,
  readMarkdown,
} from "../formats/markdown/versions.js";
import { replacementsFor } from "../formats/site.js";
import { type Context, type Options, openContext } from "./context.js";
import { carryOut, type Outcome, outcomeOf, type Planned } from "./outcome.js";

export interface DocsCheckResult {
  ok: boolean;
  /** Versions that no tag covers. */
  uncovered: Mention[];
  warnings: string[];
}

function rootOf({ config, cwd }: Context): string {
  return config.source ? config.folder : cwd;
}

async function readDocs(context: Context): Promise<MarkdownReading[]> {
  const { tree, scope, config } = context;
  const paths = await tree.find(
    rootOf(context),
    (path) => MARKDOWN_EXTENSIONS.includes(extensionOf(path)) && scope.includes(path),
  );
  return (await tree.read(paths)).map((file) => readMarkdown(file, config.settings.docs?.also));
}

function warningsOf(readings: MarkdownReading[]): string[] {
  return readings
    .flatMap(({ unused }) => unused)
    .map(({ path, line, text }) => `${path}:${line}: the search "${text}" matches nothing`);
}

export async function checkDocs(options: Options = {}): Promise<DocsCheckResult> {
  const context = await openContext({ ...options, dryRun: true });
  const readings = await readDocs(context);
  const uncovered = readings
    .flatMap((reading) => reading.uncovered)
    .map((mention) => ({ ...mention, path: relativeTo(context.cwd, mention.path) }));
  return { ok: uncovered.length === 0, uncovered, warnings: warningsOf(readings) };
}

async function planDocs(context: Context, versions: Map<string, string>): Promise<Planned> {
  const readings = await readDocs(context);
  const known = unique(readings.flatMap(({ components }) => components));
  for (const [name, version] of versions) {
    if (!known.includes(name)) {
      throw new Failure(
        `no AUTOVERSION tag uses the name "${name}"`,
        known.length > 0 ? `Did you mean "${nearest(name, known)}"?` : "Add a tag that names it.",
      );
    }
    // The tags would not find such a text again.
    if (!isDocsVersion(version, context.config.settings.docs?.also)) {
      throw new UsageFailure(
        `"${version}" is not a version`,
        "Write it like 1.2.3 or 1.2.x, or list it in `also` under [docs].",
      );
    }
  }
  const complaints = readings
    .flatMap((reading) => reading.complaints)
    .filter(({ component = "" }) => versions.has(component));
  if (complaints.length > 0) throw complaintFailure(complaints);
  const sites = readings.flatMap((reading) => reading.sites);
  const changes = changesFrom(
    sites.flatMap((site) => replacementsFor(site, ({ text }) => versions.get(site.about ?? "") ?? text)),
  );
  return {
    changes,
    bounds: [rootOf(context)],
    skipped: changes.length === 0 ? "the docs hold these versions already" : undefined,
  };
}

export async function setDocs(versions: Record<string, string>, options: Options = {}): Promise<Outcome> {
  const context = await openContext({ ...options, staged: false });
  return outcomeOf(context, await carryOut(context, [], () => planDocs(context, new Map(Object.entries(versions)))));
}
