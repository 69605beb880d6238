import { test } from "vitest";
import { proveWith } from "../support/installs.js";
import { sandbox } from "../support/sandbox.js";
import { hasTool, withTool } from "../support/tools.js";

test.runIf(hasTool("mvn"))("Maven's reactor", () => {
  const pom = (body) => `<project><modelVersion>4.0.0</modelVersion>\n${body}\n</project>\n`;
  const named = (name, version) =>
    `<groupId>test.tally</groupId><artifactId>${name}</artifactId>${version ? `<version>${version}</version>` : ""}`;
  const module = (name, more = "") =>
    pom(
      `<parent>${named("tally", "1.2.3")}</parent>\n<artifactId>${name}</artifactId><packaging>pom</packaging>\n${more}`,
    );
  const needs = (name, version) =>
    `<dependencies><dependency>${named(name, version)}<type>pom</type></dependency></dependencies>`;
  const files = {
    "pom.xml": pom(`${named("tally", "1.2.3")}<packaging>pom</packaging>
<modules><module>app</module><module>cli</module><module>api</module><module>core</module></modules>
<properties><core.version>1.2.3</core.version></properties>
<dependencyManagement>${needs("cli", "1.2.3")}</dependencyManagement>`),
    "app/pom.xml": module("app", needs("cli")),
    "cli/pom.xml": module("cli", needs("api", "[1.2.3]")),
    "api/pom.xml": module("api", needs("core", `\${core.version}`)),
    "core/pom.xml": module("core"),
  };
  const box = withTool("mvn", sandbox(files));
  // No plugin is needed for this. A module is built before another only if that one's requirement fits it.
  const inOrder = `mvn -B -Dmaven.repo.local="$HOME/m2" validate | grep -o 'Building [a-z]*' | xargs | grep 'core Building api Building cli Building app'`;
  proveWith(box, inOrder, ["patch", "set 2.0.0-SNAPSHOT"]);
});
