// actionlint on the project's own workflows, and on those that the manual gives. It runs shellcheck on their scripts.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox } from "./support/sandbox.js";
import { hasTool } from "./support/tools.js";

const read = (folder: string, ending: RegExp) =>
  readdirSync(folder)
    .filter((name) => ending.test(name))
    .map((name) => [`${folder}/${name}`, readFileSync(`${folder}/${name}`, "utf8")]);

const own = read(".github/workflows", /\.ya?ml$/);
const inManual = read("docs", /\.md$/).flatMap(([path, page]) =>
  Array.from(page.matchAll(/^```ya?ml\n(.*?)^```/gms))
    .filter(([, text]) => /^(on|jobs):/m.test(text))
    .map((block) => [`${path}:${page.slice(0, block.index).split("\n").length}`, block[1]]),
);

function lint(workflow: string) {
  const { status, stdout, stderr } = sandbox({ "workflow.yml": workflow }).attempt("actionlint -oneline workflow.yml");
  return { status, findings: stdout + stderr };
}

describe.runIf(hasTool("actionlint", "shellcheck"))("actionlint", () => {
  test.each([...own, ...inManual])("accepts %s", (_, workflow) => {
    expect(lint(workflow)).toEqual({ status: 0, findings: "" });
  });

  test("is given the manual's workflows, and finds a fault in a script", () => {
    const [, workflow] = inManual[0];
    expect(lint(workflow.replace("run: npm ci", "run: rm $FOLDER/x")).findings).toContain("shellcheck");
  });
});
