// What the builds of the pages share.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type BuildOptions, build } from "esbuild";

/** Every copy of a page carries the packages in its script, so the script ends with their licences. */
export async function bundlePage(options: BuildOptions): Promise<void> {
  const common = { bundle: true, minify: true, target: "es2022", logLevel: "warning" } as const;
  const { outputFiles, metafile } = await build({ ...common, ...options, write: false, metafile: true });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  // A browser turns CR LF into LF before it checks the script's hash.
  const notices = [...new Set(folders)].sort().map(noticeOf).join("\n").replaceAll("\r", "").replaceAll("*/", "* /");
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, path.endsWith(".js") ? `${text}/*\n${notices}*/\n` : text);
  }
}

function noticeOf(folder: string): string {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : `${license}\n`}`;
}
