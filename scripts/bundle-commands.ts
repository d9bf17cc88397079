// Builds the scripts that `src/cli/bundles.ts` loads, each with the code that V8 compiles for it.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { BUNDLED, bundleUrl, cacheUrl, loadBundle } from "../dist/cli/bundles.js";

/** Every call needs these. A script has to `require` any other package, which it does when a module first needs it. */
const PACKAGES_INSIDE = ["@assemblyscript/loader", "commander", "quickselect", "tinyqueue"];

/** V8 compiles a function at its first call, so the cache holds only what such a run has used. */
const REHEARSALS: Readonly<Record<string, string[]>> = {
  solve: ["instances/plant", "--effort", "0.001", "--threads", "1"],
};

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const licences = PACKAGES_INSIDE.map((name) => `/*! ${name}\n\n${licenceOf(name)}*/\n`).join("");

function licenceOf(name: string): string {
  // The loader has the compiler's licence, and no copy of it.
  return readFileSync(`node_modules/${name.startsWith("@assemblyscript/") ? "assemblyscript" : name}/LICENSE`, "utf8");
}

async function scriptOf(command: string, adder: string): Promise<string> {
  const contents = `import { ${adder} } from "./${command}.js";
    import { runProgram } from "./program.js";
    export const run = (argv) => runProgram([${adder}], argv);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "dist/cli" },
    bundle: true,
    format: "cjs",
    platform: "node",
    // It stays in the package, so it takes what Node itself would.
    conditions: ["node-addons"],
    external: Object.keys(dependencies).filter((name) => !PACKAGES_INSIDE.includes(name)),
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    // Names are kept for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
    logLevel: "warning",
  });
  const body = `"use strict"; const module = {};\n${outputFiles[0].text}return module.exports;`;
  return `${licences}(function (require, bundleUrl) {\n${body}\n})\n`;
}

const { log } = console;
for (const [command, adder] of BUNDLED) {
  writeFileSync(bundleUrl(command), await scriptOf(command, adder));
  // V8 tells an outdated cache only by the length of its script.
  rmSync(cacheUrl(command), { force: true });
  const { script, run } = loadBundle(command);
  console.log = (): void => {};
  if (command in REHEARSALS) await run([command, ...REHEARSALS[command]]);
  console.log = log;
  writeFileSync(cacheUrl(command), script.createCachedData());
}
// A rehearsal that cannot run, as under a limit on address space, only leaves less in the cache.
process.exitCode = 0;
