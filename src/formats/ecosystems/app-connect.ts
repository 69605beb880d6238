// An app has a version in several files. This tells the one that is kept up from those that a template left behind.

import { isInside, nameOf } from "../../base/paths.js";
import { isOwnName } from "../components.js";
import { folderOfManifest, idByFolder, type Manifest, withIdle } from "../manifest.js";
import { type Site, textOf } from "../site.js";
import { asFollower, fieldOf, isTemplateValue } from "./app-sites.js";
import { joinXcodeFiles, type XcodeManifest } from "./xcode-targets.js";

const PLATFORM_FOLDERS = ["android", "ios", "macos"];

function versionIn(manifest: Manifest): string | undefined {
  const field = fieldOf(manifest);
  return field && textOf(field);
}

function isReactNative({ file }: Manifest): boolean {
  return nameOf(file.path) === "package.json" && /"(?:react-native|expo)"\s*:/.test(file.text);
}

function isFlutter({ ecosystem, file }: Manifest): boolean {
  return ecosystem === "pub" && /\bsdk:\s*["']?flutter\b/.test(file.text);
}

function isPlatformOf(host: Manifest, { ecosystem, file }: Manifest): boolean {
  return (
    ["gradle", "xcode"].includes(ecosystem) &&
    PLATFORM_FOLDERS.some((name) => isInside(`${folderOfManifest(host)}/${name}`, file.path))
  );
}

/** The sites that Flutter's, React Native's or Expo's template wrote, and that nobody has touched since. */
function leftoversAround(host: Manifest, manifests: readonly Manifest[]): Site[] {
  const version = versionIn(host);
  const folder = folderOfManifest(host);
  const platforms = manifests.filter((manifest) => isPlatformOf(host, manifest));
  const expo = manifests.find((manifest) => manifest.ecosystem === "expo" && folderOfManifest(manifest) === folder);
  const expoVersion = expo && versionIn(expo);
  const isKeptInPlatform = platforms.some((manifest) => ![undefined, "1.0"].includes(versionIn(manifest)));
  const native =
    version || expoVersion || isKeptInPlatform
      ? platforms.flatMap(({ sites }) => sites).filter((site) => isTemplateValue(site.goesWith ?? site))
      : [];
  if (!version || isFlutter(host)) return native;

  const isHostLeft = expoVersion
    ? ["0.0.1", "1.0.0"].includes(version) && expoVersion !== version
    : version === "0.0.1" && host.unpublished && isKeptInPlatform && !platforms.map(versionIn).includes(version);
  if (!isHostLeft) return expo && expoVersion === "1.0.0" && version !== "1.0.0" ? [...native, ...expo.sites] : native;
  const locked = manifests
    .flatMap(({ sites }) => sites)
    .filter(({ seen, about }) => seen === "lock" && about === idByFolder("npm", folder));
  return [...native, ...locked, ...host.sites.filter(({ seen }) => seen === "field")];
}

function withLeftoversIdle(manifests: readonly Manifest[]): Manifest[] {
  const hosts = manifests.filter((manifest) => isReactNative(manifest) || isFlutter(manifest));
  const leftovers = new Set(hosts.flatMap((host) => leftoversAround(host, manifests)));
  return manifests.map((manifest) => withIdle(manifest, "template-value", (site) => leftovers.has(site)));
}

/** It wraps up what another manifest builds. */
function isPackaging({ ecosystem, settings }: XcodeManifest): boolean {
  return settings !== undefined || ecosystem === "snap" || ecosystem === "appx";
}

/** Packaging states the version only where no other manifest does. */
function withPackagingFollowing(manifests: readonly Manifest[]): Manifest[] {
  const packages = manifests.filter((manifest) => !isPackaging(manifest) && fieldOf(manifest));
  return manifests.map((manifest) => {
    if (!isPackaging(manifest)) return manifest;
    const field = fieldOf(manifest);
    if (packages.length === 0 && field && !/^1\.0(\.0\.0)?$/.test(textOf(field))) return manifest;
    // With no version beside it, nothing says whose a build number is.
    const follower = withIdle(manifest, "lone-number", ({ seen, goesWith }) => seen === "build-number" && !goesWith);
    const namesake = packages.find(
      (other) =>
        other.name &&
        isOwnName(manifest.name ?? "", [other.name]) &&
        !isInside(folderOfManifest(other), manifest.file.path),
    );
    return asFollower(follower, namesake && idByFolder(namesake.ecosystem, folderOfManifest(namesake)));
  });
}

/** An app that lies beside a published package may have a version of its own, for the stores. */
function withExpoSecond(manifests: readonly Manifest[]): Manifest[] {
  const published = manifests.filter((other) => other.ecosystem === "npm" && !other.unpublished && fieldOf(other));
  const folders = new Set(published.map(folderOfManifest));
  return manifests.map((manifest) =>
    manifest.ecosystem === "expo" && folders.has(folderOfManifest(manifest))
      ? { ...manifest, unpublished: true }
      : manifest,
  );
}

export function connectApps(manifests: readonly Manifest[]): Manifest[] {
  return withPackagingFollowing(withExpoSecond(withLeftoversIdle(joinXcodeFiles(manifests))));
}
