import type { TextFile } from "../../base/text.js";
import { parseIni } from "../../documents/ini.js";
import type { Node } from "../../documents/node.js";
import { parseToml } from "../../documents/toml.js";
import { lex } from "../../languages/lexer.js";
import { PYTHON } from "../../languages/syntaxes.js";
import { argumentOf, stringAfter, stringOrVariableAt } from "../calls.js";
import { type Manifest, sitesAt, versionsAt } from "../manifest.js";
import { bumperVersionsIn } from "./bumpers.js";
import { normalised, requirementsOfPyproject, requirementsOfSetupCfg } from "./python-requirements.js";

const PACKAGE = { ecosystem: "python", scheme: "pep440" } as const;
const VERSION = { kind: "python", spelling: "pep440" } as const;

/** The files that `attr: package.module.__version__` may mean. */
function filesOfAttribute(attribute: string | undefined): string[] {
  const module = attribute?.trim().split(".").slice(0, -1).join("/");
  return module ? [`{,*/}${module}{.py,/__init__.py}`] : [];
}

function versionFilesOf(root: Node): string[] {
  const setuptools = root.at("tool", "setuptools", "dynamic", "version");
  const paths = [
    setuptools?.textAt("file") ?? setuptools?.textAt("file", "0"),
    root.textAt("tool", "hatch", "version", "path"),
    root.textAt("tool", "pdm", "version", "path"),
  ];
  const flitModule = root.textAt("tool", "flit", "module", "name");
  const attribute = setuptools?.textAt("attr") ?? (flitModule && `${flitModule}.__version__`);
  return [...paths.flatMap((path) => path ?? []), ...filesOfAttribute(attribute)];
}

export function readPyproject(file: TextFile): Manifest {
  const root = parseToml(file);
  const [project, poetry, workspace] = [
    root.at("project"),
    root.at("tool", "poetry"),
    root.at("tool", "uv", "workspace"),
  ];
  const standard = project?.at("version");
  return {
    ...PACKAGE,
    file,
    name: normalised(project?.textAt("name") ?? poetry?.textAt("name")),
    sites: [
      ...sitesAt(file, standard, VERSION),
      ...sitesAt(file, poetry?.at("version"), { ...VERSION, kind: "poetry", seen: standard ? "extra" : "field" }),
      ...versionsAt(file, root.at("tool", "commitizen", "version"), { ...VERSION, kind: "commitizen", seen: "extra" }),
      ...bumperVersionsIn(file, root),
      ...requirementsOfPyproject(file, root),
    ],
    // With neither table, it only configures tools.
    accessory: !project && !poetry && !workspace && !root.at("build-system"),
    unpublished:
      poetry?.textAt("package-mode") === "false" ||
      root.textAt("tool", "uv", "package") === "false" ||
      project?.textsAt("classifiers").some((classifier) => classifier.startsWith("Private ::")),
    members: workspace && [...workspace.textsAt("members"), ...workspace.textsAt("exclude").map((path) => `!${path}`)],
    versionFiles: versionFilesOf(root),
  };
}

export function readSetupCfg(file: TextFile): Manifest {
  const root = parseIni(file);
  const metadata = root.at("metadata");
  const version = metadata?.at("version");
  const [, directive, target = ""] = /^(attr|file):\s*(.*)/.exec(version?.text ?? "") ?? [];
  const written = version && {
    start: version.start,
    end: version.start + (version.text?.split(/\s[#;]/)[0]?.trimEnd().length ?? 0),
  };
  return {
    ...PACKAGE,
    file,
    name: normalised(metadata?.textAt("name")),
    accessory: !metadata,
    sites: [
      ...(directive ? [] : sitesAt(file, written, VERSION)),
      ...bumperVersionsIn(file, root),
      ...requirementsOfSetupCfg(file, root),
    ],
    versionFiles: directive === "file" ? [target] : filesOfAttribute(target),
  };
}

export function readSetupPy(file: TextFile): Manifest {
  const source = lex(file, PYTHON);
  const keyword = (name: string): number | undefined => argumentOf(source, /\bsetup\s*\(/g, `${name}\\s*=\\s*`);
  const version =
    stringOrVariableAt(source, keyword("version")) ?? stringAfter(source, /^(?:VERSION|__version__) *= */gm);
  const name = normalised(stringOrVariableAt(source, keyword("name"))?.text);
  return { ...PACKAGE, file, name, sites: versionsAt(file, version, VERSION) };
}
