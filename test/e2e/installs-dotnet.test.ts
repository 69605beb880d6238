import { describe, expect, test } from "vitest";
import { COMMIT, edit, madeBy, proveBumps, STEPS } from "../support/installs.js";
import { hasTool } from "../support/tools.js";

function libraries(names: string[]) {
  const script = names.map((name) => `dotnet new classlib --no-restore -o ${name}`).join("\n");
  return madeBy("dotnet", `dotnet new buildprops\n${script}`, { ".gitignore": "bin\nobj\n" });
}

const addTo = (box, path: string, properties: string) => edit(box, path, "<PropertyGroup>", `$&\n    ${properties}`);
const reads = "dotnet msbuild Core -getProperty:Version";

describe.runIf(hasTool("dotnet"))("from `dotnet new`", () => {
  test("projects that share a Version, with lockfiles", () => {
    const box = libraries(["Core", "Api", "App"]);
    addTo(box, "Directory.Build.props", "<Version>1.0.0</Version>");
    box.run(
      `dotnet add Api reference Core; dotnet add App reference Api; dotnet restore App --use-lock-file; ${COMMIT}`,
    );
    // Locked mode overlooks the versions of projects, so the lockfiles are also made anew.
    const accepts = "dotnet restore App --locked-mode; dotnet restore App --force-evaluate";
    proveBumps(box, { renewsIn: "App", accepts, reads }, STEPS["from 1.0.0"]);
    expect(box.read("App/packages.lock.json")).toContain('"[2.0.1-rc.0, )"');
  });

  test("a VersionPrefix, with its VersionSuffix in Directory.Build.props", () => {
    const box = libraries(["Core"]);
    addTo(box, "Core/Core.csproj", "<VersionPrefix>1.4.0</VersionPrefix>");
    addTo(box, "Directory.Build.props", "<VersionSuffix>beta.1</VersionSuffix>");
    proveBumps(box, { accepts: "dotnet restore Core", reads }, [
      ["pre", "1.4.0-beta.2"],
      ["release", "1.4.0"],
      ["pre rc", "1.4.1-rc.0"],
    ]);
  });

  test("the highest number that a bump writes is the highest that compiles", () => {
    const box = libraries(["Core"]);
    addTo(box, "Core/Core.csproj", "<Version>1.0.0</Version>");
    expect(box.run("autoversion set 1.0.65534 >&2; dotnet pack Core -o ../out >&2; ls ../out")).toBe(
      "Core.1.0.65534.nupkg",
    );
    expect(box.fail("autoversion patch")).toContain("65534");
    expect(box.fail("dotnet build Core --no-restore -p:Version=1.0.65535 >&2")).toContain("CS7034");
  });
});
