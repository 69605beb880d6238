// yarn.lock, of Yarn 1 and of later versions. Only the entries of local packages are parsed.

import { compareText, groupBy, unique } from "../../base/lists.js";
import { absolute, folderOf } from "../../base/paths.js";
import type { Range, TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseYaml, parseYamlPart } from "../../documents/yaml.js";
import { groupsOf, idByName } from "../manifest.js";
import { connectNpm } from "./npm-connect.js";
import {
  catalogsIn,
  copiedFrom,
  lockedVersionOf,
  type NpmManifest,
  type NpmSite,
  namesTest,
  requirementOn,
  requirementsIn,
} from "./npm-requirements.js";

interface Entry extends Range {
  text: string;
  /** Every requirement that the entry answers, such as `core@npm:^1.2.3`. Yarn calls them descriptors. */
  descriptors: string[];
}

const ENTRY = /^[^\s#].*(?:\r?\n .*)+/gm;
const REGISTRY_KEY =
  /^"?(@?[^@\s"]+)@.*\r?\n {2}version:? "?(?!0\.0\.0).*\r?\n {2}(?:resolved "http|resolution: ".*@npm:)/gm;
const LOCAL_RESOLUTION = /^ {2}resolution: "@?[^@]+@(workspace|portal|file):(.*?)(?:[#"]|::)/m;
const WORKSPACE_KEY = /^"(.*@workspace:.*)":/;

const nameIn = (descriptor = ""): string => /^@?[^@]*/.exec(descriptor)?.[0] ?? "";

/** Yarn 4 writes `npm:` where Yarn 3 does not. */
const withoutProtocol = (descriptor: string): string => descriptor.replace("@npm:", "@");

const keyOf = (entry: string): string => /^.*/.exec(entry)?.[0].replace(/"|:$/g, "") ?? "";

function entriesOf(file: TextFile): Entry[] {
  return [...file.text.matchAll(ENTRY)].map(({ 0: text, index }) => ({
    start: index,
    end: index + text.length,
    text,
    descriptors: keyOf(text).split(", "),
  }));
}

/** Yarn 1 lists no workspace member, only the packages that it copies from a folder. */
function classicSitesOf(file: TextFile, { start, text, descriptors: [first = ""] }: Entry): NpmSite[] {
  const path = /^@?[^@]+@(?:file:|(?=\.))(.+)/.exec(first)?.[1];
  if (!path) return [];
  const folder = absolute(folderOf(file.path), path);
  const inFile = (range: Range): Range => ({ start: start + range.start, end: start + range.end });
  const requirements = [...text.matchAll(/^ {4}\S+ "([^"]+)"/dgm)].flatMap((match) => {
    const name = match[0].trim().split(" ")[0]?.replaceAll('"', "") ?? "";
    return requirementOn(file, groupsOf([match]).map(inFile)[0], name, "runtime");
  });
  const [version] = groupsOf(text.matchAll(/^ {2}version "([^"]+)"/dgm)).map(inFile);
  return [...lockedVersionOf(file, version, folder, "yarn lock"), ...requirements.map(copiedFrom(folder))];
}

interface LocalEntry extends Entry {
  protocol: string;
  folder: string;
  fields: Node;
}

function asLocal(file: TextFile, entry: Entry): LocalEntry[] {
  const [, protocol, path] = LOCAL_RESOLUTION.exec(entry.text) ?? [];
  if (!protocol || !path) return [];
  // A path starts at the member that requires it.
  const member = /locator=.*%40workspace%3A([^&"]*)/.exec(entry.text)?.[1]?.replaceAll("%2F", "/") ?? "";
  const fields = parseYamlPart(file, { start: file.text.indexOf("\n", entry.start) + 1, end: entry.end });
  return [{ ...entry, protocol, folder: absolute(folderOf(file.path), member, path), fields }];
}

/** What packages from a registry require of these names. */
function requiredBy(entries: readonly Entry[], names: ReadonlySet<string>): Set<string> {
  const tables = entries.flatMap(({ text }) => /^ {2}dependencies:(?:\r?\n {4}.*)+/m.exec(text) ?? []);
  const lines = tables.flatMap((table) => [...table.matchAll(/^ {4}"?([^"\s]+?)"?: "?([^"\r\n]*)/gm)]);
  return new Set(
    lines.filter(([, name = ""]) => names.has(name)).map(([, name, range]) => withoutProtocol(`${name}@${range}`)),
  );
}

/** An immutable install compares the text, so keys have to be as Yarn writes them: sorted, each descriptor once. */
function sortedEntries(text: string, kept: readonly string[]): string {
  const gap = text.includes("\r\n") ? "\r\n\r\n" : "\n\n";
  const sortedKey = (_: string, key: string): string =>
    `"${unique([...key.split(", "), ...kept])
      .sort()
      .join(", ")}":`;
  return text
    .split(gap)
    .map((entry) => entry.replace(WORKSPACE_KEY, sortedKey))
    .sort((a, b) => compareText(keyOf(a), keyOf(b)))
    .join(gap);
}

/** The requirements in a member's key. `namesakes` are the entries that it is sorted among, itself included. */
function keySitesOf(file: TextFile, member: LocalEntry, namesakes: Entry[], required: Set<string>): NpmSite[] {
  const kept = member.descriptors.filter((descriptor) => required.has(withoutProtocol(descriptor)));
  const tidying = {
    start: namesakes[0]?.start ?? member.start,
    end: namesakes.length > 1 ? (namesakes.at(-1) as Entry).end : member.start + member.text.search(/\r?\n/),
    tidy: (text: string): string => sortedEntries(text, kept),
  };
  let next = member.start + '"'.length;
  return member.descriptors.flatMap((descriptor) => {
    const name = nameIn(descriptor);
    const range = { start: next + `${name}@`.length, end: next + descriptor.length };
    next = range.end + ", ".length;
    if (descriptor.endsWith(`@workspace:${LOCAL_RESOLUTION.exec(member.text)?.[2]}`)) return [];
    const caution = kept.includes(descriptor)
      ? `a package from the registry requires ${descriptor}; if the new version is outside that range, run \`yarn install\``
      : undefined;
    return requirementOn(file, range, name, "runtime").map((site) => ({ ...site, tidying, caution }));
  });
}

function readBerry(file: TextFile, entries: Entry[]): Pick<NpmManifest, "sites" | "fromRegistry"> {
  const local = entries.flatMap((entry) => asLocal(file, entry));
  const members = local.filter(({ protocol }) => protocol === "workspace");
  const foreign = entries.filter(({ text }) => !LOCAL_RESOLUTION.test(text));
  const required = requiredBy(foreign, new Set(members.flatMap(({ descriptors }) => descriptors.map(nameIn))));
  const byName = groupBy(entries, ({ descriptors }) => nameIn(descriptors[0]));
  const inKeys = members.flatMap((member) =>
    keySitesOf(file, member, byName.get(nameIn(member.descriptors[0])) ?? [], required).map(copiedFrom(member.folder)),
  );
  const copies = local
    .filter(({ protocol }) => protocol === "file")
    .flatMap(({ fields, folder }) => lockedVersionOf(file, fields.at("version"), folder, "yarn lock"))
    .map((site) => ({ ...site, caution: "Yarn keeps a checksum of this package; run `yarn install` to renew it" }));
  const requirements = local.flatMap(({ fields, folder }) => requirementsIn(file, fields).map(copiedFrom(folder)));
  const inRegistry = new Set(foreign.flatMap(({ descriptors }) => descriptors.map(withoutProtocol)));
  const fromRegistry = members.flatMap(({ fields, folder }) =>
    fields
      .all("dependencies", "*")
      .filter(({ key, text }) => inRegistry.has(withoutProtocol(`${key}@${text}`)))
      .map(({ key }) => ({ folder, about: idByName("npm", key) })),
  );
  return { sites: [...inKeys, ...copies, ...requirements], fromRegistry };
}

export function readYarnLock(file: TextFile): NpmManifest {
  const entries = entriesOf(file);
  const read = /^__metadata:/m.test(file.text)
    ? readBerry(file, entries)
    : { sites: entries.flatMap((entry) => classicSitesOf(file, entry)) };
  const hasRegistryCopy = namesTest(file, REGISTRY_KEY);
  return {
    file,
    ecosystem: "npm",
    accessory: true,
    ...read,
    hasRegistryCopy,
    install: "yarn install",
    connect: connectNpm,
  };
}

export function readYarnSettings(file: TextFile): NpmManifest {
  const sites = catalogsIn(file, parseYaml(file)).map(copiedFrom(folderOf(file.path)));
  return { file, ecosystem: "npm", accessory: true, sites, connect: connectNpm };
}
