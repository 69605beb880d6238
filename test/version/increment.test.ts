import fc from "fast-check";
import { expect, test } from "vitest";
import { incrementLastNumber } from "../../src/version/increment.js";

test.each([
  ["16", "17"],
  ["v1.22.99", "v1.22.100"],
  ["version 0.9.32 NOT FOR RELEASE", "version 0.9.33 NOT FOR RELEASE"],
  ["1.007", "1.008"],
  ["099", "100"],
  ["none", "none"],
  ["", ""],
])("%j gives %j", (text, expected) => {
  expect(incrementLastNumber(text)).toBe(expected);
});

test("the last number goes up by exactly one, keeps its width, and nothing else changes", () => {
  const words = fc.string({ unit: "grapheme" }).map((text) => text.replace(/\d/g, ""));
  const property = fc.property(fc.string(), fc.stringMatching(/^\d{1,60}$/), words, (head, digits, tail) => {
    const raised = String(BigInt(digits) + 1n).padStart(digits.length, "0");
    expect(incrementLastNumber(`${head}.${digits}${tail}`)).toBe(`${head}.${raised}${tail}`);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
