import { relative } from "node:path";
import { expect, test } from "vitest";
import { commandFiles } from "../../dist/experiments/own/command-files.js";
import { commandSources, expectUnchanged, moduleSources } from "../../dist/experiments/own/sources.js";
import { project } from "./support.js";

const NONE = { paths: [], written: [] };

const MODULE = {
  "mine.mjs": `import a from "./a b.mjs"; import "pkg";\nexport * from './lib/c.js'; const later = () => import("./d.mjs");`,
  "a b.mjs": `import "./mine.mjs"; import w from "./w.json" with { type: "json" };`,
  "w.json": "[1]",
  "lib/c.js": `require("../e")`,
  "e.js": "",
  "d.mjs": "",
};

test("a module's fingerprint changes with each file that it imports, and with nothing else", () => {
  const fingerprintWith = (changes = {}) =>
    moduleSources(project({ ...MODULE, ...changes }).path("mine.mjs"), NONE).fingerprint;
  const first = fingerprintWith();
  const changed = Object.entries(MODULE).map(([name, text]) => fingerprintWith({ [name]: `${text} ` }));
  expect(new Set([first, ...changed]).size).toBe(7);
  const crlf = MODULE["mine.mjs"].replace("\n", "\r\n");
  expect(fingerprintWith({ "notes.txt": "", "node_modules/pkg/index.js": "", "mine.mjs": crlf })).toBe(first);
});

test("an edit during a day counts only for a file that may still be read, and saving the same text for none", () => {
  const { path, write } = project(MODULE);
  const sources = moduleSources(path("mine.mjs"), NONE);
  write("e.js", "");
  expectUnchanged(sources, "start");
  write("w.json", "[2]");
  expect(() => expectUnchanged(sources, "start")).toThrow("w.json has changed");
  expectUnchanged(sources, "end");
  write("d.mjs", ";");
  expect(() => expectUnchanged(sources, "end")).toThrow("d.mjs has changed");
});

test("--depends adds a folder's files, but not caches, logs or our own output", () => {
  const fingerprintWith = (files: Record<string, string>) => {
    const { folder, path } = project({ "mine.mjs": "", "model/weights.bin": "1", ...files });
    return moduleSources(path("mine.mjs"), { paths: [folder], written: [path("out")] }).fingerprint;
  };
  const first = fingerprintWith({});
  expect(fingerprintWith({ "out/a": "", ".git/a": "", "model/__pycache__/a": "", "a.log": "" })).toBe(first);
  expect(fingerprintWith({ "model/weights.bin": "2" })).not.toBe(first);
  expect(() => commandSources("x", { paths: ["no such"], written: [] })).toThrow("--depends no such: no such file");
});

test.each([
  ["python 'my dir/main.py' --config=p.txt > out.txt 2>>out.txt", ["my dir/main.py", "p.txt"]],
  ['cd my\\ dir && python "main.py" <../p.txt | tee -a ../out.txt', ["my dir/main.py", "p.txt"]],
  ["sh -c './solve p.txt a.log'", ["solve", "p.txt"]],
  ["python -m pkg", ["pkg/__init__.py", "pkg/__main__.py"]],
  ["solver --fast", []],
])("%s names %j", (command, expected) => {
  const names = ["my dir/main.py", "p.txt", "out.txt", "a.log", "solve", "pkg/__init__.py", "pkg/__main__.py"];
  const { folder } = project(Object.fromEntries(names.map((name) => [name, ""])));
  expect(commandFiles(command, folder).map(({ path }) => relative(folder, path))).toEqual(expected);
});

test("a Python program is followed through its imports, and its command counts too", () => {
  const used = {
    "main.py": "import os, util as u\nfrom algorithm.demo import go  # , unused\n",
    "util.py": "",
    "algorithm/__init__.py": "",
    "algorithm/demo.py": "def go():\n    from . import (\n        moves,\n        cost)\n",
    "algorithm/moves.py": "from ..conf import X",
    "conf.py": "",
    "algorithm/cost.py": "",
  };
  const { folder, path } = project({ ...used, "unused.py": "", "algorithm/demo/unused.py": "" });
  const command = `python '${path("main.py")}'`;
  const { files, fingerprint } = commandSources(command, NONE);
  expect(files.map((file) => relative(folder, file.path))).toEqual(Object.keys(used));
  expect(commandSources(`${command} --fast`, NONE).fingerprint).not.toBe(fingerprint);
});
