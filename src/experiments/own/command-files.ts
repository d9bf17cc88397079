// The files that a shell command names. Nothing is run, and so a name that only the shell can work out is missed.
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { isFile } from "../../files/path-kinds.js";
import { pythonFiles } from "./imported-files.js";

export interface NamedFile {
  readonly path: string;
  readonly pythonRoot: string;
}

const TOKEN = /(?:"[^"]*"|'[^']*'|\\.|[^\s;&|<>()"'\\])+|[;&|<>()]/g;
const QUOTED_OR_PLAIN = /'([^']*)'|"([^"]*)"|\\(.)|([^"'\\]+)/g;
const BEFORE_OUTPUT = /^(>|tee( -a)?)$/;

/** Those that it plainly writes are left out. */
export function commandFiles(command: string, startFolder: string): NamedFile[] {
  const tokens = command.match(TOKEN) ?? [];
  let folder = startFolder;
  return tokens.flatMap((token, index): NamedFile[] => {
    const word = wordOf(token);
    const [before, twoBefore] = [tokens[index - 1] ?? "", `${tokens[index - 2]} ${tokens[index - 1]}`];
    if (before === "-c" && !isFile(resolve(folder, word))) return commandFiles(word, folder);
    if (BEFORE_OUTPUT.test(before) || BEFORE_OUTPUT.test(twoBefore) || word.endsWith(".log")) return [];
    if (before === "cd") folder = resolve(folder, word);
    const modules = before === "-m" ? pythonFiles(folder, `${word}.__main__`) : [];
    if (modules.length > 0) return modules.map((path) => ({ path, pythonRoot: folder }));
    const path = [word, word.replace(/^[^=]*=/, "")].map((name) => resolve(folder, name)).find(isFile);
    return path === undefined ? [] : [{ path, pythonRoot: dirname(path) }];
  });
}

function wordOf(token: string): string {
  const unquoted = (whole: string, single?: string, double?: string, escaped?: string, plain?: string): string => {
    if (escaped !== undefined) return process.platform === "win32" ? whole : escaped;
    return single ?? (double ?? plain ?? "").replace(/\$\{?(\w+)\}?/g, (_, name: string) => process.env[name] ?? "");
  };
  const word = token.replace(QUOTED_OR_PLAIN, unquoted);
  return token.startsWith("~/") ? homedir() + word.slice(1) : word;
}
