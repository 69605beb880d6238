import { attempt, Failure } from "../../base/failure.js";
import { unique } from "../../base/lists.js";
import type { TextFile } from "../../base/text.js";
import type { Manifest } from "../../formats/manifest.js";
import { formatOf } from "../../formats/registry.js";
import type { Facts } from "../facts.js";

export type ReadManifests = Pick<Facts, "manifests" | "broken">;

/** Reads each file by the format that its name says. */
export async function manifestsIn(files: readonly TextFile[]): Promise<ReadManifests> {
  const manifests: Manifest[] = [];
  const broken = new Map<string, Failure>();
  for (const file of files) {
    const reader = await formatOf(file.path)?.load();
    const read = reader && attempt(() => reader(file));
    if (read instanceof Failure) broken.set(file.path, read);
    else if (read) manifests.push(read);
  }
  const connects = unique(manifests.flatMap(({ connect }) => connect ?? []));
  return { manifests: connects.reduce((connected, connect) => connect(connected), manifests), broken };
}
