import type { TextFile } from "../../base/text.js";
import { parseYaml } from "../../documents/yaml.js";
import { padded, type Version } from "../../version/version.js";
import { CABAL } from "../grammars.js";
import { idByFile, type Manifest, versionsAt } from "../manifest.js";
import { firstGroup, packageOf } from "../simple.js";
import { type Site, siteOf } from "../site.js";

const HPACK_KEYS = ["library", "executable", "executables", "internal-libraries", "tests", "ghc-options"];

const CLAUSE = String.raw`(?:\^>=|[<>=]=|[<>])\s*\d[\d.*]*`;
const BOUND = new RegExp(
  String.raw`(?<![\w.-])([A-Za-z][\w-]*)(?::[\w-]+|:\{[^}]*\})?\s*\(?\s*(${CLAUSE}(?:\s*(?:&&|\|\|)\s*${CLAUSE})*)`,
  "dg",
);

/** Cabal compares lists of numbers, so 1.4 is below 1.4.0. */
function compareNumbers(a: readonly string[], b: readonly string[]): number {
  const differences = a.slice(0, b.length).map((number, index) => Number(number) - Number(b[index]));
  return differences.find(Boolean) ?? a.length - b.length;
}

function fitsClause(numbers: readonly string[], clause: string): boolean {
  const [, operator = "", text = "", wildcard] = /([<>=^]+)\s*([\d.]*\d)(\.\*)?/.exec(clause) ?? [];
  const bound = text.split(".");
  const order = compareNumbers(wildcard ? numbers.slice(0, bound.length) : numbers, bound);
  if (operator === "^>=") return order >= 0 && compareNumbers(numbers.slice(0, 2), padded(bound, 2).slice(0, 2)) <= 0;
  return operator.includes(order < 0 ? "<" : order > 0 ? ">" : "=");
}

/** A bound is the maintainer's promise about an API, so it is only warned of, and never moved. */
function boundsIn(file: TextFile, packages: readonly Manifest[]): Site[] {
  const code = file.text.replace(/^[ \t]*(?:--|#).*/gm, (comment) => " ".repeat(comment.length));
  return [...code.matchAll(BOUND)].flatMap(({ 1: name, 2: bound = "", indices }) => {
    const [start = 0, end = 0] = indices?.[2] ?? [];
    const required = packages.find((each) => each.name === name);
    if (!required) return [];
    const admits = ({ numbers }: Version): boolean =>
      bound.split("||").some((part) => part.split("&&").every((clause) => fitsClause(numbers, clause)));
    const about = idByFile("cabal", required.file.path);
    return { ...siteOf(file, { start, end }, "text", "range", "requirement"), about, need: "runtime", admits };
  });
}

function connectBounds(manifests: readonly Manifest[]): Manifest[] {
  const packages = manifests.filter(({ ecosystem, accessory }) => ecosystem === "cabal" && !accessory);
  return manifests.map((each) =>
    packages.includes(each) ? { ...each, sites: [...each.sites, ...boundsIn(each.file, packages)] } : each,
  );
}

/** Field names are in any letter case, and a value may stand on the next line. */
export function readCabal(file: TextFile): Manifest {
  const version = firstGroup(file.text, /^version[ \t]*:\s*(\d[\d.]*)(?=\s|$)/dim);
  const sites = versionsAt(file, version, { kind: "cabal", spelling: "base", grammar: CABAL });
  return { ...packageOf(file, "cabal", /^name[ \t]*:\s*(\S+)/im.exec(file.text)?.[1], sites), connect: connectBounds };
}

export function readHpack(file: TextFile): Manifest {
  const root = parseYaml(file);
  const version = HPACK_KEYS.some((key) => root.at(key)) ? root.at("version") : undefined;
  const sites = versionsAt(file, version, { kind: "hpack", spelling: "base", grammar: CABAL });
  return { ...packageOf(file, "cabal", root.textAt("name"), sites), connect: connectBounds };
}
