// Bundles the report's page into the two files that `reportHtml` puts inline.
import { bundlePage } from "./page-bundle.js";

await bundlePage({
  entryPoints: ["src/pages/report/page/main.tsx", "src/pages/report/page/style.css"],
  entryNames: "page",
  outdir: "dist/pages/report",
});
