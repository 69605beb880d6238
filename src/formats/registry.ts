// Every built-in format. A reader loads when a file needs it, and its parser with it.
import { nameOf } from "../base/paths.js";
import type { Reader } from "./manifest.js";

export interface Format {
  /** File names, in any letter case. `*` stands for any text. */
  names: readonly string[];
  load: () => Promise<Reader>;
}

function formatsOf<Key extends string>(
  load: () => Promise<Record<NoInfer<Key>, Reader>>,
  readers: Record<Key, string[]>,
): Format[] {
  return (Object.keys(readers) as Key[]).map((key) => ({ names: readers[key], load: async () => (await load())[key] }));
}

export const FORMATS: readonly Format[] = [
  ...formatsOf(() => import("./ecosystems/javascript.js"), {
    readPackageJson: ["package.json"],
    readPackageLock: ["package-lock.json", "npm-shrinkwrap.json"],
    readDeno: ["deno.json", "deno.jsonc", "jsr.json", "jsr.jsonc"],
    readLerna: ["lerna.json"],
    readBower: ["bower.json"],
    readExtension: ["manifest.json"],
    readTauri: ["tauri.conf.json"],
    readReleasePlease: [".release-please-manifest.json"],
  }),
  ...formatsOf(() => import("./ecosystems/pnpm.js"), {
    readPnpmWorkspace: ["pnpm-workspace.yaml"],
    readPnpmLock: ["pnpm-lock.yaml"],
  }),
  ...formatsOf(() => import("./ecosystems/rust.js"), { readCargoToml: ["Cargo.toml"], readCargoLock: ["Cargo.lock"] }),
  ...formatsOf(() => import("./ecosystems/python.js"), {
    readPyproject: ["pyproject.toml"],
    readSetupCfg: ["setup.cfg"],
    readSetupPy: ["setup.py"],
    readUvLock: ["uv.lock"],
  }),
  ...formatsOf(() => import("./ecosystems/maven.js"), { readPom: ["pom.xml"] }),
  ...formatsOf(() => import("./ecosystems/gradle.js"), {
    readGradleBuild: ["build.gradle", "build.gradle.kts"],
    readGradleProperties: ["gradle.properties"],
  }),
  ...formatsOf(() => import("./ecosystems/dotnet.js"), {
    readMsBuild: ["*.csproj", "*.fsproj", "*.vbproj", "Directory.Build.props"],
  }),
  ...formatsOf(() => import("./ecosystems/native.js"), {
    readCMake: ["CMakeLists.txt"],
    readMeson: ["meson.build"],
    readAutoconf: ["configure.ac"],
    readBazel: ["MODULE.bazel"],
    readMakefile: ["Makefile"],
    readDoxyfile: ["Doxyfile"],
  }),
  ...formatsOf(() => import("./ecosystems/xcode.js"), { readXcodeProject: ["project.pbxproj"] }),
  ...formatsOf(() => import("./ecosystems/go.js"), { readGoMod: ["go.mod"] }),
  ...formatsOf(() => import("./ecosystems/php.js"), { readComposer: ["composer.json"] }),
  ...formatsOf(() => import("./ecosystems/dart.js"), { readPubspec: ["pubspec.yaml"] }),
  ...formatsOf(() => import("./ecosystems/elixir.js"), { readMix: ["mix.exs"] }),
  ...formatsOf(() => import("./ecosystems/ruby.js"), {
    readGemspec: ["*.gemspec"],
    readGemfileLock: ["Gemfile.lock"],
    readPodspec: ["*.podspec"],
  }),
  ...formatsOf(() => import("./ecosystems/helm.js"), { readChart: ["Chart.yaml"] }),
  ...formatsOf(() => import("./ecosystems/r.js"), { readDescription: ["DESCRIPTION"] }),
  ...formatsOf(() => import("./ecosystems/docker.js"), {
    readDockerfile: ["Dockerfile", "Dockerfile.*", "*.Dockerfile", "Containerfile"],
  }),
  ...formatsOf(() => import("./ecosystems/plain.js"), {
    readVersionFile: ["VERSION", "VERSION.txt"],
    readCitation: ["CITATION.cff"],
  }),
  ...formatsOf(() => import("./ecosystems/bumpers.js"), {
    readBumperJson: ["vbt.config.json"],
    readBumperIni: [".bumpversion.cfg"],
    readBumperToml: [".bumpversion.toml", "tbump.toml", ".tag.toml"],
  }),
];

const NAMED = FORMATS.flatMap((format) => format.names.map((name): [string, Format] => [name.toLowerCase(), format]));
const BY_NAME = new Map(NAMED);
const WILDCARDS = NAMED.filter(([name]) => name.includes("*")).map(([name, format]) => ({
  ends: name.split("*"),
  format,
}));

export function formatOf(path: string): Format | undefined {
  const name = nameOf(path).toLowerCase();
  return (
    BY_NAME.get(name) ??
    WILDCARDS.find(({ ends: [start = "", end = ""] }) => name.startsWith(start) && name.endsWith(end))?.format
  );
}
