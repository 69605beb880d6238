import nunjucks from "nunjucks";
import { Failure, messageOf, UsageFailure } from "../../base/failure.js";
import { folderOf, nameOf } from "../../base/paths.js";
import { magicLine, type Stamp } from "../../formats/generated.js";
import { DISPLAY_FORMATS } from "../../version/display.js";
import { isoDate } from "../../version/placeholders.js";
import { strftime } from "../../version/strftime.js";
import { padded, withoutPadding } from "../../version/version.js";
import { BUILT_IN_TEMPLATES } from "./built-in.js";
import { type Template, templatesNamed } from "./lookup.js";

export interface Rendering extends Stamp {
  /** The generated file. */
  path: string;
  /** For Go: the package of the files beside it. */
  goPackage: string;
  /** Without it, each use of the time gives `UNKNOWN_TIME`. */
  now?: Date;
}

export const UNKNOWN_TIME = "\uE000";

function dateObject(date: Date | undefined, usualFormat: string): object {
  const format = (pattern: string): string => (date ? strftime(date, pattern) : UNKNOWN_TIME);
  const fields = Object.entries({ year: "%Y", month: "%-m", day: "%-d", hour: "%-H", minute: "%-M", second: "%-S" });
  return {
    ...Object.fromEntries(fields.map(([name, pattern]) => [name, date ? Number(format(pattern)) : UNKNOWN_TIME])),
    strftime: format,
    isoformat: () => format(usualFormat.replace(" ", "T")),
    toString: () => format(usualFormat),
  };
}

/** The clock on the wall, as if it were UTC. */
function inLocalTime(date: Date): Date {
  return process.env.SOURCE_DATE_EPOCH ? date : new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
}

function variablesFor(rendering: Rendering): object {
  const { name, path, version, date, now, goPackage } = rendering;
  const displayed = Object.fromEntries(
    Object.entries(DISPLAY_FORMATS).map(([format, display]) => [format, display(rendering)]),
  );
  const [major, minor, patch, build] = padded(version.numbers, 4).map(withoutPadding).map(Number);
  const words = name
    .split("/")
    .at(-1)
    ?.match(/[A-Za-z][A-Za-z\d]*/g) ?? ["App"];
  return {
    ...displayed,
    magic: magicLine(rendering),
    name,
    filename: nameOf(path),
    major,
    minor,
    patch,
    micro: patch,
    build,
    tuple: Object.assign(version.numbers.map(Number), { toString: () => displayed.tuple }),
    resolution: version.numbers.length,
    dateobj: dateObject(new Date(isoDate(date)), "%F"),
    now: dateObject(now && inLocalTime(now), "%F %T"),
    utcnow: dateObject(now, "%F %T"),
    package: goPackage,
    module: words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(""),
  };
}

/** `folder` is what a template's path is relative to. */
export function findTemplate(name: string, folder: string): Template {
  const [template] = templatesNamed(name, folder);
  if (template) return template;
  throw new UsageFailure(
    `there is no template "${name}"`,
    `Choose one with --type: ${Object.keys(BUILT_IN_TEMPLATES).join(", ")}, or the path of your own.`,
  );
}

export function render(template: Template, folder: string, rendering: Rendering): string {
  const loader = {
    // A template may extend the one that it hides.
    getSource: (name: string): nunjucks.LoaderSource => {
      const parent = templatesNamed(name, template.path ? folderOf(template.path) : folder).find(
        ({ path }) => !path || path !== template.path,
      );
      if (!parent) throw new Error(`there is no template "${name}"`);
      return { src: parent.text, path: parent.path ?? name, noCache: false };
    },
  };
  nunjucks.installJinjaCompat();
  const environment = new nunjucks.Environment(loader, { autoescape: false });
  environment.addFilter("regexp", (text: unknown, pattern: string, replacement: string) =>
    String(text).replace(new RegExp(pattern, "g"), replacement.replaceAll("$", "$$$$").replace(/\\(\d)/g, "$$$1")),
  );
  try {
    return environment.renderString(template.text, variablesFor(rendering));
  } catch (error) {
    const cause = messageOf(error).replace("(unknown path)", "").replace(/\s+/g, " ").trim();
    throw new Failure(`${template.path ?? rendering.path}: the template failed: ${cause}`, "Correct the template.");
  }
}
