// Bundles the planning board's worker and page into the three files that `boardHtml` puts inline.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import { bundlePage } from "./page-bundle.js";

const { imports, version } = JSON.parse(readFileSync("package.json", "utf8"));

/** Each `#name` leads to its twin's source. Through `dist`, the library would be in the bundle twice. */
const twinsFromSource: Plugin = {
  name: "twins-from-source",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^#/ }, ({ path }) => {
      const twin: string | undefined = imports[path]?.default;
      return twin ? { path: resolve(twin.replace(/^\.\/dist(.*)js$/, "src$1ts")) } : undefined;
    }),
};

const common: BuildOptions = {
  outdir: "dist/pages/board",
  plugins: [twinsFromSource],
  define: { DOCKROUTE_VERSION: JSON.stringify(version) },
};

await bundlePage({
  ...common,
  entryPoints: { worker: "src/pages/board/page/worker-main.ts" },
});
await bundlePage({
  ...common,
  entryPoints: ["src/pages/board/page/main.tsx", "src/pages/board/page/style.css"],
  entryNames: "page",
});
