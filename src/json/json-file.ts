import { isAscii } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import type * as Jsonc from "jsonc-parser";
import { InputError } from "../model/errors.js";
import { parseJsonText, placeOf, type Token } from "./json-syntax.js";

/** Node cannot hold a longer string. */
const MOST_BYTES = 500 * 2 ** 20;

/** The content of a JSON file, in UTF-8 or UTF-16, with or without a byte-order mark. Its shape is not checked. */
export function readJsonFile(path: string, mostBytes: number = MOST_BYTES): unknown {
  return parseJson(path, decodeJson(path, readBytes(path, mostBytes)));
}

export function parseJson(source: string, text: string): unknown {
  return parseJsonText(source, text, firstWrongToken);
}

/** `JSON.parse` gives no position when a value is wrong, such as Python's NaN. */
function firstWrongToken(text: string): Token | undefined {
  const { visit } = createRequire(import.meta.url)("jsonc-parser") as typeof Jsonc;
  let token: Token | undefined;
  const onError = (_code: unknown, position: number, length: number): never => {
    token = { position, text: text.slice(position, position + length) };
    throw new Error("only the first fault is wanted");
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Without a token, the nesting was too deep for the stack.
  }
  return token;
}

function readBytes(path: string, mostBytes: number): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
    if (stats.size > mostBytes) throw new Error(`it has ${stats.size} bytes; the limit is ${mostBytes}`);
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot read ${path}: ${code === "ENOENT" ? "no such file" : message}`);
  }
}

/** JSON starts with an ASCII character, so a zero byte tells UTF-16 even without a mark. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

export function decodeJson(path: string, bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  // Many times faster than the strict decoder.
  if (encoding === "utf-8" && isAscii(bytes)) return bytes.toString("latin1");
  try {
    // Streaming drops a last character that is cut in two, which leaves the parser to call the file cut short.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const place = placeOf(text, text.indexOf("\uFFFD"));
    throw new InputError(`${path}, ${place}: not ${encoding.toUpperCase()} text; save the file as UTF-8`);
  }
}
