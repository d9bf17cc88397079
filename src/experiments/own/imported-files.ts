// The files that a source file imports. It is only read, not parsed: an import in a comment counts too, which is harmless.

import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isFile } from "../../files/path-kinds.js";

export interface Import {
  readonly path: string;
  /** Whether it may be read at any time, and not only at the start. */
  readonly isLate: boolean;
}

export const SCRIPT_ENDING = /\.[cm]?[jt]s$/i;
const SCRIPT_IMPORT = /\b(?:from|import|require)\s*(\(\s*)?(["'`])((?:\.{0,2}\/|file:)(?:(?!\2).)*)\2/g;
const PYTHON_IMPORT = /^[ \t]*(?:from[ \t]+([.\w]+)[ \t]+)?import[ \t]+(\([^)]*\)|.*)/gm;

/** Packages are left out. `pythonRoot` is where Python looks for a module first. */
export function importsOf(path: string, content: Buffer, pythonRoot: string): Import[] {
  if (SCRIPT_ENDING.test(path)) return scriptImports(path, content.toString());
  return path.endsWith(".py") ? pythonImports(path, content.toString(), pythonRoot) : [];
}

/** The files that Python runs for a dotted name. */
export function pythonFiles(root: string, name: string): string[] {
  const parts = name.split(".").filter((part) => part !== "");
  const stems = parts.map((_, index) => join(root, ...parts.slice(0, index + 1)));
  return stems.flatMap((stem) => [join(stem, "__init__.py"), `${stem}.py`]).filter(isFile);
}

function scriptImports(path: string, text: string): Import[] {
  return [...text.matchAll(SCRIPT_IMPORT)].flatMap(([, call, , specifier]) => {
    const plain = resolve(dirname(path), specifier);
    // `import` takes a URL, `require` completes a name, and TypeScript is imported by the name of its output.
    const completed = [".js", ".json", "/index.js"].map((ending) => plain + ending);
    const found = [asUrl(specifier, path), plain, ...completed, plain.replace(/js$/, "ts")].find(isFile);
    return found === undefined ? [] : [{ path: found, isLate: call !== undefined }];
  });
}

function asUrl(specifier: string, importer: string): string {
  try {
    return fileURLToPath(new URL(specifier, pathToFileURL(importer)));
  } catch {
    return "";
  }
}

function pythonImports(path: string, text: string, root: string): Import[] {
  return [...text.matchAll(PYTHON_IMPORT)].flatMap(([, from = "", list]) => {
    const dots = from.length - from.replace(/^\.+/, "").length;
    const base = dots === 0 ? root : resolve(path, "../".repeat(dots));
    const names = list.replace(/#.*/g, "").split(",");
    const files = names.flatMap((name) => pythonFiles(base, `${from}.${/[.\w]+/.exec(name) ?? ""}`));
    return files.map((file) => ({ path: file, isLate: true }));
  });
}
