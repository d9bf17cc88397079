// Replaces the compiled schemas by a bundle of them and the part of zod that they use, which loads ten times as fast.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

await build({
  entryPoints: ["src/json/schemas.ts"],
  outfile: "dist/json/schemas.js",
  bundle: true,
  format: "esm",
  platform: "node",
  external: ["../text/shown.js"],
  // Zod keeps its settings in globals, which a program that imports us and a zod of its own must not share.
  define: { globalThis: "zodGlobals" },
  banner: { js: `/*! zod\n\n${readFileSync("node_modules/zod/LICENSE", "utf8")}*/\nconst zodGlobals = {};` },
  logLevel: "warning",
});

// Users have no zod, and the library's types lead here.
const TYPES = "dist/json/schemas.d.ts";
const opaqueSchema = "declare namespace z { interface ZodMiniType<Value> { readonly output: Value } }";
writeFileSync(TYPES, readFileSync(TYPES, "utf8").replace('import * as z from "zod/mini";', opaqueSchema));
