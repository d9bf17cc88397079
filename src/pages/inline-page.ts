// A built page and its data as one file. Users' text enters it only as JSON, and its policy forbids every request.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { packageFile } from "../package-files.js";

/** `name` is the page's folder, and `data` goes by the ids of its elements. */
export function inlinePage(name: "report" | "board", data: Readonly<Record<string, unknown>>): string {
  const [script, style] = ["page.js", "page.css"].map((file) => builtFile(name, file));
  const kernel = name === "board" ? " 'wasm-unsafe-eval'; worker-src blob:; form-action 'none'; base-uri 'none'" : "";
  // The board shows the drivers' sheets in a frame, which is under its policy and has styles of its own.
  const styles = name === "board" ? "'unsafe-inline'" : hashSource(style);
  const policy = `default-src 'none'; img-src data:; script-src ${hashSource(script)}${kernel}; style-src ${styles}`;
  // With no "<" in it, the data can neither close its element nor open a comment.
  const elements = Object.entries(data).map(
    ([id, value]) =>
      `<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll("<", "\\u003c")}</script>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>dockroute ${name}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This ${name} needs JavaScript. It makes no network request.</noscript>
<div id="app"></div>
${elements.join("\n")}
<script>${script}</script>
</body>
</html>
`;
}

export function builtFile(page: string, file: string): string {
  return readFileSync(packageFile(`dist/pages/${page}/${file}`), "utf8");
}

/** For a content security policy. */
function hashSource(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
