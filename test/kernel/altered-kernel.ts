import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { Engine } from "../../dist/engine/engine.js";

/** A TypeScript engine whose files that match `filter` are edited. They can call `hook`. */
export async function alteredEngine(filter: RegExp, edit: (source: string) => string, hook?: unknown) {
  const load = ({ path }) => {
    const source = readFileSync(path, "utf8");
    if (edit(source) === source) throw new Error(`the edit no longer fits ${path}`);
    return { contents: edit(source), loader: "ts" as const };
  };
  const { outputFiles } = await build({
    entryPoints: ["assembly/index.ts"],
    bundle: true,
    write: false,
    globalName: "kernel",
    resolveExtensions: [".portable.ts", ".ts"],
    plugins: [{ name: "edit", setup: (bundler) => bundler.onLoad({ filter }, load) }],
  });
  const engine = new Engine(new Function("hook", `${outputFiles[0].text}; return kernel;`)(hook), "portable", 1);
  engine.setDeadline(Infinity);
  return engine;
}
