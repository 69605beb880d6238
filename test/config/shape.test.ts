import { expect, test } from "vitest";
import { either, exactly, list, TEXT, table, tableOf } from "../../src/config/shape.js";
import { firstProblemIn } from "../../src/config/validate.js";

const schema = table("A test.", {
  rows: list("Lists of names.", list("Names.", TEXT)),
  sizes: tableOf("A size for each name.", either("A size.", [exactly("small"), exactly("large")])),
});

test("lists nest, and a table may take any key", () => {
  expect(firstProblemIn({ rows: [["a", "b"], []], sizes: { any: "small" } }, schema)).toBeUndefined();
});

test.each([
  [{ rows: ["a"] }, ["rows", 0], "each item of `rows` must be a list"],
  [{ rows: [["a", 1]] }, ["rows", 0, 1], "each item of each item of `rows` must be text in quotes"],
  [{ sizes: { 7: "huge" } }, ["sizes", "7"], '`sizes.7` must be "small" or "large"'],
])("%j is refused at its place", (data, keys, message) => {
  expect(firstProblemIn(data, schema)).toMatchObject({ keys, message });
});
