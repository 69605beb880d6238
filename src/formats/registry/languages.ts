// The manifests of languages and plug-ins whose lockfiles are not edited.

import { type Format, formatsOf } from "./format.js";

export const LANGUAGE_FORMATS: readonly Format[] = [
  ...formatsOf(() => import("../ecosystems/dotnet.js"), {
    readMsBuild: ["*.csproj", "*.fsproj", "*.vbproj", "Directory.Build.props"],
    readProps: { names: ["*.props"], telltales: ["Version>", "VersionPrefix>", "<Import"] },
    readTargets: { names: ["Directory.Build.targets"], telltales: ["Assembly"] },
    readNuGetLock: { names: ["packages.lock.json"], telltales: ['"Project"'] },
    readNuspec: { names: ["*.nuspec"], telltales: ["<metadata"] },
    readAssemblyInfo: {
      names: ["*AssemblyInfo.cs", "*VersionInfo.cs", "SolutionInfo.cs", "*AssemblyVersion.cs"],
      telltales: ["assembly"],
    },
  }),
  ...formatsOf(() => import("../ecosystems/php.js"), {
    readComposer: ["composer.json"],
    readComposerLock: { names: ["composer.lock"], telltales: ['"content-hash"'] },
  }),
  ...formatsOf(() => import("../ecosystems/elixir.js"), { readMix: ["mix.exs"] }),
  ...formatsOf(() => import("../ecosystems/r.js"), { readDescription: ["DESCRIPTION"] }),
  ...formatsOf(() => import("../ecosystems/manifest-json.js"), { readManifestJson: ["manifest.json"] }),
  ...formatsOf(() => import("../ecosystems/plugin-json.js"), {
    readPluginJson: { names: ["plugin.json"], telltales: ['"version"'] },
    readMarketplace: { names: ["marketplace.json"], telltales: ['"plugins"'] },
  }),
  ...formatsOf(() => import("../ecosystems/powershell.js"), {
    readModuleManifest: { names: ["*.psd1"], telltales: ["ModuleVersion", "moduleVersion", "moduleversion"] },
  }),
  ...formatsOf(() => import("../ecosystems/haskell.js"), {
    readCabal: ["*.cabal"],
    readHpack: { names: ["package.yaml"], telltales: ["version"] },
  }),
  ...formatsOf(() => import("../ecosystems/julia.js"), {
    readJuliaProject: { names: ["Project.toml", "JuliaProject.toml"], telltales: ["uuid", "[sources]"] },
  }),
  ...formatsOf(() => import("../ecosystems/gleam.js"), { readGleam: ["gleam.toml"] }),
  ...formatsOf(() => import("../ecosystems/zig.js"), { readZon: ["build.zig.zon"] }),
  ...formatsOf(() => import("../ecosystems/crystal.js"), { readShard: { names: ["shard.yml"], telltales: ["name:"] } }),
  ...formatsOf(() => import("../ecosystems/clojure.js"), { readLeiningen: ["project.clj"] }),
  ...formatsOf(() => import("../ecosystems/sbt.js"), { readSbt: ["build.sbt", "version.sbt"] }),
  ...formatsOf(() => import("../ecosystems/erlang.js"), { readAppSource: ["*.app.src"] }),
  ...formatsOf(() => import("../ecosystems/rpm.js"), {
    readRpmSpec: { names: ["*.spec"], telltales: ["Version", "version:"] },
  }),
  ...formatsOf(() => import("../ecosystems/wordpress.js"), {
    readPlugin: { names: ["*.php"], telltales: ["Plugin Name:", "Plugin name:", "plugin name:"] },
    readTheme: { names: ["style.css", "style.scss"], telltales: ["Theme Name:", "Theme name:"] },
    readStableTag: { names: ["readme.txt", "README.md"], telltales: ["Stable tag", "Stable Tag"] },
  }),
  ...formatsOf(() => import("../ecosystems/ansible.js"), {
    readGalaxy: { names: ["galaxy.yml"], telltales: ["namespace"] },
  }),
  ...formatsOf(() => import("../ecosystems/arduino.js"), {
    readLibraryProperties: ["library.properties"],
    readLibraryJson: { names: ["library.json"], telltales: ['"version"'] },
  }),
];
