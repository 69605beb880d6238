import { expect, test } from "vitest";
import { nearest } from "../../src/base/nearest.js";

test.each(["imnor", "mnior", "minro", "mino", "minorr", "manor", "MINRO"])("%s is one edit from minor", (word) => {
  expect(nearest(word, ["minor"], 1)).toBe("minor");
});

test.each(["imnro", "monir", "min", ""])("'%s' is more than one edit from minor", (word) => {
  expect(nearest(word, ["minor"], 1)).toBeUndefined();
});

test("swapped letters are nearer than two wrong ones", () => {
  expect(nearest("mnior", ["major", "minor"])).toBe("minor");
});

test("of choices that are equally near, the first wins", () => {
  expect(nearest("bet", ["get", "set"])).toBe("get");
});
