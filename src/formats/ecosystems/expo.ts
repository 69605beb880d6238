import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Manifest } from "../manifest.js";
import { type Site, seenAs } from "../site.js";
import { connectApps } from "./app-connect.js";
import { appleBuildNumber, buildNumberAt, storeVersionAt, versionCodeAt } from "./app-sites.js";

/** Many files are called `app.json`. Expo's has its settings under `expo`, or at the top beside a `slug`. */
export function readExpo(file: TextFile): Manifest {
  const root = parseJson(file);
  const app = root.at("expo") ?? (root.at("slug") && (root.at("ios") ?? root.at("android")) ? root : undefined);
  const versionAt = (...keys: string[]): Site[] => {
    const node = app?.at(...keys);
    return node?.isString ? storeVersionAt(file, node, keys.join(".")) : [];
  };
  const [version] = versionAt("version");
  if (!app || !version) return { file, ecosystem: "expo", accessory: true, sites: [] };

  const [ios, android] = [versionAt("ios", "version"), versionAt("android", "version")];
  const sites = [
    version,
    ...[...ios, ...android, ...versionAt("ios", "buildNumber")].map(seenAs("extra")),
    ...buildNumberAt(file, app.at("ios", "buildNumber"), "buildNumber").map((site) =>
      appleBuildNumber(site, ios[0] ?? version),
    ),
    ...versionCodeAt(file, app.at("android", "versionCode"), android[0] ?? version),
  ];
  return { file, ecosystem: "expo", sites, connect: connectApps };
}
