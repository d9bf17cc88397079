// For dependency-cruiser, in webpack's form: each `#name` of `package.json` leads to its source, and not to `dist`.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

const { imports } = JSON.parse(readFileSync("package.json", "utf8"));
const twins = Object.entries(imports).filter(([, target]) => typeof target === "object");
const sourceOf = (/** @type {string} */ built) => resolve(built.replace(/^\.\/dist(.*)js$/, "src$1ts"));

export default {
  resolve: { alias: Object.fromEntries(twins.map(([name, target]) => [name, sourceOf(Object.values(target)[0])])) },
};
