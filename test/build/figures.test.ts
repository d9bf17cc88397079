import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { joinBlocks } from "../../bench/figures/markdown.js";
import { PAGE, pageText, withHeadline } from "../../bench/figures/page.js";
import { SECTIONS } from "../../bench/figures/sections.js";
import { readStore } from "../../bench/figures/store.js";
import { packageFile } from "../../dist/package-files.js";

const textOf = (path: string) => readFileSync(packageFile(path), "utf8");
/** The formatter pads the cells of tables. */
const unpadded = (text: string) => text.replace(/ +/g, " ").replace(/--+/g, "--");

test("the page of figures and the README's headline are what `npm run figures -- --render` writes", () => {
  const [store, readme] = [readStore(), textOf("README.md")];
  expect(unpadded(textOf(PAGE))).toBe(unpadded(pageText(store)));
  expect(unpadded(readme)).toBe(unpadded(withHeadline(readme, store)));
  expect(SECTIONS.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(store)));
});

test("wrapping a paragraph loses no word, and starts no list", () => {
  const text = `${"word ".repeat(24)}6. And ${"x".repeat(130)} - the end`;
  const wrapped = joinBlocks([text]);
  expect(wrapped.replaceAll("\n", " ")).toBe(text);
  expect(wrapped).not.toMatch(/^(6\.|-) /m);
});
