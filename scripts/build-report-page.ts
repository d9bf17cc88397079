// Bundles the report's page into the two files that `reportHtml` puts inline.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

// Every report carries these libraries, so it carries their licences too.
const BUNDLED_PACKAGES = ["preact", "uplot"];
const notices = BUNDLED_PACKAGES.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`);

await build({
  entryPoints: ["src/pages/report/page/main.tsx", "src/pages/report/page/style.css"],
  entryNames: "page",
  outdir: "dist/pages/report",
  bundle: true,
  minify: true,
  target: "es2022",
  // A browser turns CR LF into LF before it checks the script's hash.
  footer: { js: `/*\n${notices.join("\n").replaceAll("\r", "")}*/` },
  logLevel: "warning",
});
