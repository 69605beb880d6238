// A repository with an npm workspace.
import { repository } from "./sandbox.js";

/** Each package is `[version, more fields]`, and gets the tag `name@version`. */
export function workspace(packages, files = {}, tagOf = (name, version) => `${name}@${version}`) {
  const entries = Object.entries(packages);
  const manifests = entries.map(([name, [version, more]]) => [
    `p/${name}/package.json`,
    JSON.stringify({ name, version, ...more }),
  ]);
  const box = repository({
    "package.json": '{"private":true,"workspaces":["p/*"]}',
    ...Object.fromEntries(manifests),
    ...files,
  });
  box.run(
    entries
      .flatMap(([name, [version]]) => tagOf(name, version) ?? [])
      .map((tag) => `git tag ${tag}`)
      .join(";") || "true",
  );
  return box;
}

export const work = (name, message) => `echo >> p/${name}/work; git add -A; git commit -qm '${message}'`;
export const TAGS = "git tag --points-at HEAD | xargs";
