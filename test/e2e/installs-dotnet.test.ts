import { describe, expect, test } from "vitest";
import { COMMIT, edit, madeBy, proveBumps, STEPS } from "../support/installs.js";
import { hasTool } from "../support/tools.js";

/** App refers to Core. Their version is in Directory.Build.props. */
function solution(properties: string) {
  const box = madeBy(
    "dotnet",
    `dotnet new buildprops; dotnet new classlib --no-restore -o Core; dotnet new classlib --no-restore -o App
    dotnet add App reference Core`,
    { ".gitignore": "bin\nobj\n" },
  );
  edit(box, "Directory.Build.props", "<PropertyGroup>", `<PropertyGroup>\n    ${properties}`);
  box.run(COMMIT);
  return box;
}

const reads = "dotnet msbuild Core -getProperty:Version";

describe.runIf(hasTool("dotnet"))("from `dotnet new`", () => {
  test("projects that share a Version", () => {
    const box = solution("<Version>1.0.0</Version>");
    proveBumps(box, { accepts: "dotnet restore App", reads }, STEPS["from 1.0.0"]);
    expect(box.run("dotnet pack App --no-restore -o ../out >&2; ls ../out")).toBe("App.2.0.1-rc.0.nupkg");
  });
});
