// Every scanner, on damaged copies of the fixtures. `npm run fuzz` runs this for longer, with a new seed.
import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { resultOf } from "../../src/base/changes.js";
import { decode, encode } from "../../src/base/encoding.js";
import { Failure } from "../../src/base/failure.js";
import { textFile } from "../../src/base/text.js";
import { planCount } from "../../src/commands/count/plan.js";
import { readConstants } from "../../src/formats/constants.js";
import { readCounter } from "../../src/formats/counter.js";
import { readStamp } from "../../src/formats/generated.js";
import { readMarkdown } from "../../src/formats/markdown/versions.js";
import { readMarkers } from "../../src/formats/markers.js";
import { formatOf } from "../../src/formats/registry.js";
import { searchMatches } from "../../src/formats/rules.js";
import { LanguageSet } from "../../src/languages/language-set.js";
import { filesIn } from "../support/sandbox.js";

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 3000) };
const languages = new LanguageSet();
const samples = readdirSync("fixtures").flatMap((name) => Object.entries(filesIn(`fixtures/${name}/before`)));

const PIECES = [
  ...`"'\`\\/*#{}[]()<>$%=:,;-.|&!@\t\n\r 09vé`,
  "/*",
  "*/",
  '"""',
  "${",
  "<!--",
  "-->",
  "```",
  "1.2.3",
  "version",
  "\u{1F680}",
];
const damage = fc.record({
  at: fc.nat(),
  drop: fc.nat(6),
  piece: fc.constantFrom(...PIECES),
  times: fc.constantFrom(0, 1, 1, 1, 2, 300),
});
const damaged = fc
  .tuple(fc.constantFrom(...samples), fc.array(damage, { maxLength: 5 }))
  .map(([[path, text], damages]) => {
    const apply = (whole, { at, drop, piece, times }) =>
      whole.toSpliced(at % (whole.length + 1), drop, piece.repeat(times));
    return textFile(`/project/${path}`, damages.reduce(apply, [...text]).join(""));
  });

async function sitesIn(file) {
  const language = languages.of(file.path);
  try {
    return [
      ...((await formatOf(file.path)?.load())?.(file).sites ?? []),
      ...(language ? readConstants(file, language, ["app"]) : []),
      ...readCounter(file, languages).sites,
      ...readMarkers(file, "autoversion:sync", []),
      ...searchMatches(file, "{major}.{minor} (", []),
      ...[readStamp(file)?.site ?? []].flat(),
      ...readMarkdown(file).sites,
    ];
  } catch (error) {
    if (error instanceof Failure) return [];
    throw error;
  }
}

test("no scanner crashes, and each site is what the file holds there", { timeout: 0 }, async () => {
  const property = fc.asyncProperty(damaged, async (file) => {
    for (const { start, end, text } of (await sitesIn(file)).flatMap(({ spans }) => spans)) {
      expect([start >= 0, end >= start, file.text.slice(start, end)]).toEqual([true, true, text]);
    }
  });
  await fc.assert(property, settings);
});

test("a count changes the digits of one number, and no other byte", { timeout: 0 }, () => {
  const encoding = fc.constantFrom("utf8", "utf16le", "utf16be", "latin1");
  const property = fc.property(damaged, encoding, (sample, chosen) => {
    const text = chosen === "latin1" ? Buffer.from(sample.text, "latin1").toString("latin1") : sample.text;
    const bytes = encode({ ...sample, text, encoding: chosen, byteOrderMark: chosen.startsWith("utf16") });
    const file = decode(sample.path, bytes);
    fc.pre(file !== undefined && !/(\$\{){50}/.test(file.text));
    expect(encode(file).equals(bytes)).toBe(true);
    for (const change of planCount(readCounter(file, languages).sites)) {
      const [before, after] = [file, resultOf(change)].map(({ text }) => text.split(/(\d+)/));
      const differences = before.flatMap((piece, index) =>
        piece === after[index] ? [] : [BigInt(after[index]) - BigInt(piece)],
      );
      expect([differences.length, after.length]).toEqual([1, before.length]);
    }
  });
  fc.assert(property, settings);
});

test("any bytes that are read as text are written back the same", () => {
  const property = fc.property(
    fc.uint8Array(),
    fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]),
    (body, mark) => {
      const bytes = Buffer.from([...mark, ...body]);
      const file = decode("/a", bytes);
      fc.pre(file !== undefined);
      expect(encode(file)).toEqual(bytes);
    },
  );
  fc.assert(property, { ...settings, numRuns: 3000 });
});

// At this size a scanner that takes quadratic time would run for hours, so the tests would never end.
test.each([
  ["setup.cfg", "[metadata]\nversion = 1", " "],
  ["configure.ac", "AC_INIT(", " "],
  ["gradle.properties", "version", " "],
  ["a.md", '<!--AUTOVERSION: "a"/a/complain', " "],
  ["a.js", "", "var version=a;"],
])("%s with one very long line is read to its end", async (name, head, filler) => {
  expect(
    await sitesIn(textFile(`/project/${name}`, `${head}${filler.repeat(3_000_000 / filler.length)}x`)),
  ).toHaveLength(name === "setup.cfg" ? 1 : 0);
});
