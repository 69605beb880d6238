// The manifests of languages and plug-ins that have no lockfile to keep level.

import type { Format } from "./format.js";
import { formatsOf } from "./format.js";

export const LANGUAGE_FORMATS: readonly Format[] = [
  ...formatsOf(() => import("../ecosystems/dotnet.js"), {
    readMsBuild: ["*.csproj", "*.fsproj", "*.vbproj", "Directory.Build.props"],
  }),
  ...formatsOf(() => import("../ecosystems/php.js"), { readComposer: ["composer.json"] }),
  ...formatsOf(() => import("../ecosystems/elixir.js"), { readMix: ["mix.exs"] }),
  ...formatsOf(() => import("../ecosystems/r.js"), { readDescription: ["DESCRIPTION"] }),
  ...formatsOf(() => import("../ecosystems/manifest-json.js"), { readExtension: ["manifest.json"] }),
];
