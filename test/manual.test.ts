// Keeps the manual's examples and tables true.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { describe, expect, test } from "vitest";
import { textFile } from "../src/base/text.js";
import { COMMANDS } from "../src/cli/definitions.js";
import { parseConfig } from "../src/config/parse.js";
import { CONFIG_SCHEMA } from "../src/config/schema.js";
import { MEMBER_ROWS } from "../src/detect/groups/members.js";
import { SITE_ROWS } from "../src/detect/sites/sites.js";
import { SOURCE_ROWS } from "../src/detect/source/sources.js";
import { CONSTANT_ROWS } from "../src/detect/survey/constants.js";
import { FORMATS } from "../src/formats/registry.js";
import * as library from "../src/index.js";
import { filesIn, sandbox } from "./support/sandbox.js";

const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)];
const read = (path) => readFileSync(path, "utf8");
const blocksIn = (page, language) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")), (match) => match[1]);

function rowsUnder(page, heading) {
  const table = /(?:^\|.*\n)+/m.exec(read(page).split(`# ${heading}\n`)[1])[0];
  return table
    .trim()
    .split("\n")
    .slice(2)
    .map((row) => row.replaceAll("`", "").slice(2, -2).split(" | "));
}

test.each(pages.flatMap((page) => blocksIn(page, "console").map((block) => [page, block])))(
  "a transcript in %s is real",
  (_, block) => {
    const box = sandbox();
    for (const [, command, output] of block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      expect(box.run(command)).toBe(output.trimEnd());
    }
  },
);

test.each(pages)("the links in %s lead somewhere", (page) => {
  const links = Array.from(read(page).matchAll(/\]\(([\w/.-]*)(?:#([\w-]+))?\)/g), ([, path, anchor]) => [
    path ? join(dirname(page), path) : page,
    anchor,
  ]);
  const headingsOf = (path) =>
    read(path)
      .toLowerCase()
      .replaceAll(" ", "-")
      .match(/(?<=^#+-).*/gm);
  expect(links.filter(([path, anchor]) => !existsSync(path) || (anchor && !headingsOf(path).includes(anchor)))).toEqual(
    [],
  );
});

test.each(rowsUnder("docs/commands.md", "Steps"))("%s: %s with `%s` gives %s", (scheme, from, command, to) => {
  expect(
    sandbox({ ".autoversion.toml": `scheme = "${scheme}"`, VERSION: from }).run(
      `autoversion ${command} -q; cat VERSION`,
    ),
  ).toBe(to);
});

test.each([
  ["docs/commands.md", "Display formats", "2.4.3"],
  ["docs/config.md", "Placeholders", "1.2.3-rc.1"],
])("in %s, the table of %s is true", (page, heading, version) => {
  const box = sandbox({ "package.json": JSON.stringify({ name: "demo", version }) });
  for (const [format, expected] of rowsUnder(page, heading)) {
    expect(box.run(`autoversion get --format '${format}'`)).toBe(expected);
  }
});

test("every command, flag, format and function is in the manual", () => {
  const help = sandbox().run(["", ...Object.keys(COMMANDS)].map((name) => `autoversion ${name} --help`).join(";"));
  const missing = (page, words) => words.filter((word) => !read(page).includes(`\`${word}`));
  expect(missing("docs/commands.md", [...Object.keys(COMMANDS), ...help.match(/--[a-z-]+/g)])).toEqual([]);
  expect(
    missing(
      "docs/formats.md",
      FORMATS.flatMap(({ names }) => names),
    ),
  ).toEqual([]);
  expect(
    missing(
      "docs/library.md",
      Object.keys(library).filter((name) => /^[a-z]/.test(name)),
    ),
  ).toEqual([]);
});

/** The verdicts that the manual has other words for. */
const VERDICT_WORDS = {
  true: "Yes",
  false: "No",
  stranger: "unrelated",
  "must-match": "Must match",
  follows: "Moves",
  "stays-in-range": "Moves if needed",
  "moves-if-equal": "Moves if equal",
  "stand-in": "Stays",
  left: "Stays",
};

test.each([
  ["What a constant says", CONSTANT_ROWS],
  ["Where the version comes from", SOURCE_ROWS],
  ["Which packages share it", MEMBER_ROWS],
  ["What a bump does to a line", SITE_ROWS],
])("the table under '%s' has the code's rows and verdicts, in order", (heading, rows) => {
  const written = rowsUnder("docs/whose-version.md", heading);
  expect(written.map(([code]) => code)).toEqual(rows.map(({ code }) => code));
  const inWords = (verdict) => VERDICT_WORDS[verdict] ?? verdict;
  expect(written.map((cells) => (cells.length > 2 ? cells[1] : undefined))).toEqual(
    rows.map(({ verdict }) => inWords(verdict)),
  );
});

test("the example config is valid and whole", async () => {
  const { settings } = await parseConfig(textFile("/.autoversion.toml", blocksIn("docs/config.md", "toml")[0]));
  const keysOf = (table) => Object.keys(table).sort();
  expect(keysOf(settings)).toEqual(keysOf(CONFIG_SCHEMA.properties));
  for (const name of ["git", "hooks"]) {
    expect(keysOf(settings[name])).toEqual(keysOf(CONFIG_SCHEMA.properties[name].properties));
  }
});

test("schema.json is the config's definition", () => {
  expect(`${sandbox().run("autoversion init --schema")}\n`).toBe(read("schema.json"));
});

test("the source files that the architecture page names exist", () => {
  const sources = ["src", "test"].flatMap((folder) => Object.keys(filesIn(folder)).map((path) => `/${folder}/${path}`));
  const madeUp = "src/codec/frame.ts";
  const named = read("docs/architecture.md").match(/[\w/.-]+\.ts\b/g);
  expect(named.filter((name) => name !== madeUp && !sources.some((path) => path.endsWith(`/${name}`)))).toEqual([]);
});

/** For each file below a folder, the files that it imports, types included. Paths are relative to the folder. */
function importsIn(folder) {
  const importsOf = (path, text) =>
    Array.from(text.matchAll(/(?:from |import ?\(?)"(\.[^"]*)"/g), ([, target]) =>
      posix.join(posix.dirname(path), target.replace(/\.js$/, ".ts")),
    );
  return new Map(Object.entries(filesIn(folder)).map(([path, text]) => [path, importsOf(path, text)]));
}

/** The imports of what a table lists further down, or not at all. A cell may list several names. */
function againstTable(heading, imports) {
  const rows = rowsUnder("docs/architecture.md", heading).map(([names]) => names.split(", "));
  const rankOf = (path) => rows.findIndex((names) => names.includes(path.split("/")[0]));
  return [...imports].flatMap(([path, targets]) =>
    targets
      .filter((target) => rankOf(target) < 0 || rankOf(target) > rankOf(path))
      .map((target) => `${path} -> ${target}`),
  );
}

function circlesIn(imports) {
  const seen = new Set();
  const from = (path, trail) => {
    if (trail.includes(path)) return [[...trail.slice(trail.indexOf(path)), path].join(" -> ")];
    if (seen.has(path)) return [];
    seen.add(path);
    return (imports.get(path) ?? []).flatMap((target) => from(target, [...trail, path]));
  };
  return [...imports.keys()].flatMap((path) => from(path, []));
}

describe("imports run one way", () => {
  const inDetect = new Map(
    Array.from(importsIn("src/detect"), ([path, targets]) => [path, targets.filter((to) => !to.startsWith("../"))]),
  );

  test("in the order of the table of layers", () => expect(againstTable("Layers", importsIn("src"))).toEqual([]));

  test("in the order of the table of src/detect", () =>
    expect(againstTable("The folders of detect", inDetect)).toEqual([]));

  test("and in no circle in src/detect", () => expect(circlesIn(inDetect)).toEqual([]));
});
