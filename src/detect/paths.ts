// What a path says about whose file it is.

import { absolute, extensionOf, folderOf, foldersBetween, nameOf, relativeTo } from "../base/paths.js";
import { bareName, isOwnName, lastPartOf } from "../formats/components.js";
import { LANGUAGES } from "../languages/registry.js";

const FOREIGN_FOLDER = new RegExp(
  "^(?:_*(?:tests?|specs?|fixtures?|mocks?|snapshots?|vendor(?:ed)?)_*|.*[._-](?:tests?|fixtures|examples)|test[-_]?(?:data|cases|suite|resources|projects?)|" +
    "testing|e2e|cypress|_?examples?|samples?|(?:example|sample)s?[-_](?:apps|packages|projects)|demos?|playgrounds?|bench(?:es|marks?)?|templates?|migrations|dist|build|target|" +
    "extern(?:als?)?|deps|contrib|subprojects|(?:3rd|third)[-_]?party)$",
  "i",
);
const TEST_FILE = /^test_|^conftest\.|[._-](?:tests?|spec|min|stories|cy)\.\w+$|[a-z](?:Tests?|Spec)\.\w+$/;
const ASIDE_FOLDER =
  /^(?:\..*|scripts?|tools?|hack|ci|docker|packaging|static|public|assets|www(?:root)?|docs?|documentation|manual)$/i;
const PLAIN_FOLDER = /^(?:src|sources?|lib|pkg|internal|include|inc|app|cmd|bin|main|python|version|build|buildinfo)$/i;

/** Tests, fixtures, examples, build output and other people's code. */
export function isForeign(root: string, path: string, projectNames: readonly string[]): boolean {
  const folders = foldersBetween(root, path);
  // `com/example` is a Java package.
  const packageStart = folders.findIndex((folder) => /^(com|org|net|io)$/.test(folder));
  // Below `internal` or `src`, a folder named `build` holds source code.
  const telling = folders
    .slice(0, packageStart < 0 ? undefined : packageStart)
    .filter((folder, index) => folder !== "build" || !PLAIN_FOLDER.test(folders[index - 1] ?? ""));
  return (
    TEST_FILE.test(nameOf(path)) ||
    telling.some((folder) => FOREIGN_FOLDER.test(folder) && !isOwnName(folder, projectNames))
  );
}

const SAMPLE_FOLDER = /^(?:.*[._-])?(?:fixtures?|examples?|samples?|testdata)_*$/i;

/** Whether a folder lies in one for fixtures or examples. */
export function isSample(root: string, folder: string): boolean {
  const folders = foldersBetween(root, `${folder}/`);
  return (
    folders.slice(0, -1).some((name) => SAMPLE_FOLDER.test(name)) || /^(?:example|fixture)s?$/i.test(nameOf(folder))
  );
}

/** Scripts, assets and documentation, where other programs' versions are at home too. */
export function isAside(folder: string, path: string, projectNames: readonly string[]): boolean {
  return foldersBetween(folder, path).some((name) => ASIDE_FOLDER.test(name) && !isOwnName(name, projectNames));
}

/** The words of a name, whatever joins them: `@scope/myApp-cli` gives `scope`, `my`, `app` and `cli`. */
export function wordsOfName(name: string): string[] {
  return name.split(/[^a-zA-Z\d]+|(?<=[a-z])(?=[A-Z])/).filter(Boolean);
}

/** Whether a name starts or ends with another, in whole words: `app-cli` does with `app`, and `score` not with `core`. */
function hasPart(name: string, part: string): boolean {
  const words = wordsOfName(lastPartOf(name));
  const ends = words.flatMap((_, index) => [words.slice(0, index + 1), words.slice(index)]);
  return bareName(part).length > 2 && ends.some((end) => bareName(end.join("")) === bareName(part));
}

/** `dateutil` in python-dateutil, `yaml` in PyYAML, or `app-cli` beside `app`. */
export function isRelatedName(word: string, projectNames: readonly string[]): boolean {
  return (
    isOwnName(word, projectNames) ||
    projectNames.some((name) => hasPart(name, word) || hasPart(word, name) || bareName(name) === `py${bareName(word)}`)
  );
}

/** How many folders between a package and its file say that the file is about something narrower than the package. */
export function distanceFrom(folder: string, path: string, projectNames: readonly string[]): number {
  return foldersBetween(folder, path).filter((name) => !PLAIN_FOLDER.test(name) && !isRelatedName(name, projectNames))
    .length;
}

const RECORD =
  /(?:^|\/)(?:change(?:s|log|logs|set)|\.changeset|history|news|release[-_ ]?notes|releases|whats[-_]?new|upgrad(?:e|ing))(?:[./_-][^/]*)?(?:\/|$)|[.-]lock(?:\.\w+|b|file)?$|(?:^|\/)(?:go\.sum|npm-shrinkwrap\.json)$/i;

const CODE_EXTENSIONS = new Set(LANGUAGES.flatMap(({ extensions }) => extensions));

/** Changelogs and lockfiles, where an old version is in its right place. `src/history/index.ts` is neither. */
export function isRecord(root: string, path: string): boolean {
  const isCode = CODE_EXTENSIONS.has(extensionOf(path)) && !/upgrad|change|release/i.test(relativeTo(root, path));
  return !isCode && RECORD.test(relativeTo(root, path));
}

/** The name of a package that only builds a project's website. */
export function isNamedForDocs(name: string): boolean {
  return /^(?:docs?|documentation|site|website|www)$/i.test(wordsOfName(name).at(-1) ?? "");
}

/** The names of changelogs, the likeliest first. */
const CHANGELOG_NAMES = ["changelog", "changes", "history", "news", "release[-_]?notes|releases"].map(
  (stem) => new RegExp(`^(?:${stem})(?:\\.(?:md|markdown|mdx|rst|txt|adoc|asciidoc))?$`, "i"),
);

/** Where a package keeps its changelog, relative to its own folder. */
export const CHANGELOG_FOLDERS: readonly string[] = [".", "docs", "doc"];

/** How likely a file is a package's changelog by its path. 0 is the likeliest, and undefined is not at all. */
export function rankAsChangelog(folder: string, path: string): number | undefined {
  const byName = CHANGELOG_NAMES.findIndex((pattern) => pattern.test(nameOf(path)));
  const byFolder = byName < 0 ? -1 : CHANGELOG_FOLDERS.findIndex((name) => absolute(folder, name) === folderOf(path));
  return byFolder < 0 ? undefined : byFolder * CHANGELOG_NAMES.length + byName;
}
